//! Saves the run up to the cursor as a replay or a GIF. Both play it again, which may take a while, on a thread.

use std::thread::JoinHandle;

use tilecode_core::{Buttons, Game, Setup};
use tilecode_files::Replay;

use super::Desk;
use crate::{editor::bench::Bench, gif};

#[derive(Default)]
pub(super) struct Export(Option<Job>);

struct Job {
    title: &'static str,
    file_name: String,
    thread: JoinHandle<Result<Vec<u8>, String>>,
}

impl Export {
    pub fn is_busy(&self) -> bool {
        self.0.is_some()
    }

    pub fn replay(&mut self, desk: &mut Desk) {
        // The folder of the replay is not known yet, and it is most at home beside its game.
        let name = desk.bench.path().and_then(|path| path.file_name()).map(|name| name.to_string_lossy().into_owned());
        let game_file = name.unwrap_or_else(|| format!("{}.ron", desk.bench.file_stem()));
        self.start(desk, "Save the replay beside its game", "replay.ron", |game, setup, inputs| {
            let replay = Replay::record(game_file, game, setup, inputs).map_err(|error| error.to_string())?;
            Ok(tilecode_files::write_replay(&replay).into_bytes())
        });
    }

    pub fn gif(&mut self, desk: &mut Desk) {
        self.start(desk, "Save the GIF", "gif", |game, setup, inputs| {
            gif::record(game, setup, &inputs, &gif::Options::default()).map_err(|error| error.to_string())
        });
    }

    /// Hands a finished file to the user.
    pub fn finish(&mut self, bench: &mut Bench) {
        let Some(job) = self.0.take_if(|job| job.thread.is_finished()) else { return };
        match job.thread.join().unwrap_or_else(|_| Err("its thread stopped".into())) {
            Ok(bytes) => bench.save_file(job.title, &job.file_name, bytes),
            Err(why) => bench.complain(format!("{} could not be made: {why}.", job.file_name)),
        }
    }

    fn start(
        &mut self,
        desk: &mut Desk,
        title: &'static str,
        extension: &str,
        make: impl FnOnce(&Game, &Setup, Vec<Buttons>) -> Result<Vec<u8>, String> + Send + 'static,
    ) {
        desk.run.pause(desk.world);
        let timeline = &desk.run.timeline;
        if !timeline.was_played_with(desk.edition) {
            desk.bench
                .say("The rules changed during this run. Its moves are saved as they play out under the rules of now.");
        }
        let (game, setup, inputs) =
            (desk.bench.game(), timeline.setup().clone(), timeline.inputs()[..timeline.cursor()].to_vec());
        let file_name = format!("{}.{extension}", desk.bench.file_stem());
        match std::thread::Builder::new().spawn(move || make(&game, &setup, inputs)) {
            Ok(thread) => self.0 = Some(Job { title, file_name, thread }),
            Err(error) => desk.bench.complain(format!("{file_name} could not be made: {error}.")),
        }
    }
}
