//! Saves the run up to the cursor as a replay or a GIF. Both play it again, which may take a while, in the background.

use std::path::{Path, PathBuf};

use tilecode_files::{game_reference, read_replay, write_replay};

use super::context::PanelContext;
use crate::editor::edit_context::EditContext;
use crate::editor::work::{Film, Job, Medium};

#[derive(Default)]
pub(super) struct Export(Option<Making>);

struct Making {
    title: &'static str,
    file_name: String,
    /// The file that a replay names, by a way that depends on where it is saved.
    game_file: Option<PathBuf>,
    job: Job<Film>,
}

impl Export {
    pub fn is_busy(&self) -> bool {
        self.0.is_some()
    }

    pub fn replay(&mut self, panel: &mut PanelContext) {
        let (game_file, stem) = (panel.editing.path().map(Path::to_owned), panel.editing.file_stem());
        if game_file.is_none() {
            panel.editing.say(format!("A replay needs its game: save that as {stem}.ron, in the same folder."));
        } else if panel.editing.document.is_unsaved() {
            panel.editing.say("A replay is played on the game's file, so save the game too.");
        }
        self.start(panel, "Save the replay", "replay.ron", Medium::Replay(format!("{stem}.ron")), game_file);
    }

    pub fn gif(&mut self, panel: &mut PanelContext) {
        self.start(panel, "Save the GIF", "gif", Medium::Gif, None);
    }

    /// Hands a finished file to the user.
    pub fn finish(&mut self, editing: &mut EditContext) {
        let Some(Making { title, file_name, game_file, job }) = self.0.take_if(|it| it.job.is_done()) else { return };
        match job.result().unwrap_or_else(|| Err("the work on it stopped".into())) {
            Ok(bytes) => editing.save_file_with(title, &file_name, move |path| {
                let named = game_file.as_ref().and_then(|game_file| naming(&bytes, game_reference(game_file, path)));
                named.unwrap_or_else(|| bytes.clone())
            }),
            Err(why) => editing.complain(format!("{file_name} could not be made: {why}.")),
        }
    }

    fn start(
        &mut self,
        panel: &mut PanelContext,
        title: &'static str,
        extension: &str,
        medium: Medium,
        game_file: Option<PathBuf>,
    ) {
        panel.run.pause(panel.world);
        let timeline = &panel.run.timeline;
        if !timeline.was_played_with(panel.edition) {
            panel
                .editing
                .say("The rules changed during this run. Its moves are saved as they play out under the rules of now.");
        }
        let (game, setup, inputs) =
            (panel.editing.game(), timeline.setup().clone(), timeline.inputs()[..timeline.cursor()].to_vec());
        let file_name = format!("{}.{extension}", panel.editing.file_stem());
        match panel.editing.workers.start(Film { game, setup, inputs, medium }) {
            Ok(job) => self.0 = Some(Making { title, file_name, game_file, job }),
            Err(error) => panel.editing.complain(format!("{file_name} could not be made: {error}.")),
        }
    }
}

/// The bytes of a replay, with another name for its game.
fn naming(replay: &[u8], game: String) -> Option<Vec<u8>> {
    let mut replay = read_replay(replay).ok()?;
    replay.game = game;
    Some(write_replay(&replay).into_bytes())
}
