//! Plays a game's sounds through Bevy's audio.

use std::time::Duration;

use bevy::{
    audio::{AddAudioSource, AudioPlugin, ChannelCount, Decodable, SampleRate, Source},
    ecs::system::SystemParam,
    prelude::*,
};
use tilecode_core::Sound;
use tilecode_files::Recording;
use tilecode_player::synth;

use crate::{Board, BoardSystems, Phase, SoundPlayed, board::BoardParts};

/// A sound as an asset.
#[derive(Asset, TypePath, Clone)]
pub(crate) struct Tune(Sound);

/// The samples of a sound, as Bevy's audio reads them.
pub(crate) struct Samples {
    channels: u16,
    rate: u32,
    samples: Box<dyn Iterator<Item = f32> + Send>,
}

impl Decodable for Tune {
    type Decoder = Samples;

    fn decoder(&self) -> Samples {
        match self.0.recording().and_then(|file| Recording::open(file).ok()) {
            Some(recording) => {
                Samples { channels: recording.channels, rate: recording.rate, samples: Box::new(recording) }
            }
            None => Samples {
                channels: 1,
                rate: synth::RATE,
                samples: Box::new(synth::Samples::new(self.0.wave, &self.0.notes)),
            },
        }
    }
}

impl Iterator for Samples {
    type Item = f32;

    fn next(&mut self) -> Option<f32> {
        self.samples.next()
    }
}

impl Source for Samples {
    fn current_span_len(&self) -> Option<usize> {
        None
    }

    fn channels(&self) -> ChannelCount {
        ChannelCount::new(self.channels).unwrap_or(ChannelCount::MIN)
    }

    fn sample_rate(&self) -> SampleRate {
        SampleRate::new(self.rate).unwrap_or(SampleRate::MIN)
    }

    fn total_duration(&self) -> Option<Duration> {
        None
    }
}

/// A sound that is being played. It is a child of what makes it, and so ends with that.
#[derive(Component)]
pub(crate) struct Voice {
    sound: Sound,
    loops: bool,
}

#[derive(SystemParam)]
pub(crate) struct Speaker<'w, 's> {
    commands: Commands<'w, 's>,
    tunes: ResMut<'w, Assets<Tune>>,
    voices: Query<'w, 's, (Entity, &'static Voice, &'static ChildOf)>,
}

impl Speaker<'_, '_> {
    /// Plays a sound once. If it is playing already it starts over, so that voices do not pile up.
    pub fn play(&mut self, owner: Entity, sound: &Sound) {
        self.stop(owner, |voice| !voice.loops && voice.sound == *sound);
        self.start(owner, sound, false);
    }

    /// Has this sound loop, or none.
    pub fn keep_looping(&mut self, owner: Entity, sound: Option<&Sound>) {
        let now = self.voices.iter().find(|(_, voice, parent)| voice.loops && parent.parent() == owner);
        if now.map(|(_, voice, _)| &voice.sound) != sound {
            self.stop(owner, |voice| voice.loops);
            sound.into_iter().for_each(|sound| self.start(owner, sound, true));
        }
    }

    fn start(&mut self, owner: Entity, sound: &Sound, loops: bool) {
        // To loop a sound of no length would never give a sample.
        let tune = Tune(sound.clone());
        if !loops || tune.decoder().next().is_some() {
            let player = AudioPlayer(self.tunes.add(tune));
            let settings = if loops { PlaybackSettings::LOOP } else { PlaybackSettings::DESPAWN };
            self.commands.spawn((player, settings, Voice { sound: sound.clone(), loops }, ChildOf(owner)));
        }
    }

    fn stop(&mut self, owner: Entity, which: impl Fn(&Voice) -> bool) {
        for (entity, ..) in self.voices.iter().filter(|(_, voice, parent)| parent.parent() == owner && which(voice)) {
            self.commands.entity(entity).try_despawn();
        }
    }
}

/// Does nothing in an app that has no audio.
pub(crate) fn plugin(app: &mut App) {
    if add_tunes(app) {
        app.add_systems(PostUpdate, sound_boards.in_set(BoardSystems::Draw));
    }
}

/// Gives whether the app has audio, so that its systems may use a [`Speaker`].
pub(crate) fn add_tunes(app: &mut App) -> bool {
    let has_audio = app.is_plugin_added::<AudioPlugin>();
    if has_audio {
        app.add_audio_source::<Tune>();
    }
    has_audio
}

fn sound_boards(
    mut speaker: Speaker,
    mut played: MessageReader<SoundPlayed>,
    boards: Query<(Entity, BoardParts), With<Board>>,
) {
    let mut heard: Vec<_> = played.read().map(|played| (played.board, played.sound)).collect();
    heard.sort_unstable();
    heard.dedup();
    for (board, parts) in &boards {
        let Some(readout) = parts.readout() else { continue };
        let sounds = &readout.game.sounds;
        // The rounds of a saved run are played again in silence. The last of them leaves the board waiting.
        let is_silent = matches!(parts.phase, Phase::Resuming | Phase::Waiting);
        let own = heard.iter().filter(|heard| heard.0 == board && !is_silent);
        own.filter_map(|(_, sound)| sounds.get(sound.index())).for_each(|sound| speaker.play(board, sound));
        speaker.keep_looping(board, readout.looping().and_then(|sound| sounds.get(sound.index())));
    }
}
