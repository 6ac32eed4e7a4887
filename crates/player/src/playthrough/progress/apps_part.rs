//! What progress holds of a run in which a Bevy app had a hand.

use alloc::{collections::VecDeque, vec::Vec};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use tilecode_core::{Buttons, Deed, Snapshot};

use super::{
    Progress, Rounds,
    format::{SavedRun, Win},
    rounds::MOST_ROUNDS,
};

/// The deeds between the run's rounds or else, if those do not tell it all, the board to which it led.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct AppsPart {
    pub deeds: VecDeque<Deed>,
    pub board: Option<Snapshot>,
    pub checkpoint: Option<Snapshot>,
    pub moves: u32,
}

/// Progress with no field left out, as formats that do not name their fields need it.
#[derive(Serialize, Deserialize)]
struct Save {
    version: u32,
    won: Vec<Win>,
    run: Option<SavedRun>,
    rooms: Vec<(u16, Vec<u8>)>,
    app: Option<AppsPart>,
}

impl Progress {
    pub(crate) fn can_hold(inputs: &[Buttons]) -> bool {
        inputs.len() <= MOST_ROUNDS
    }

    /// Gives its run this seed, these rounds and this part.
    pub(crate) fn set_apps_part(&mut self, seed: u64, inputs: &[Buttons], part: AppsPart) {
        if let Some(run) = &mut self.run {
            (run.seed, run.inputs) = (seed, Rounds::write(inputs, usize::MAX).unwrap_or_default());
            (self.version, self.app) = (2, Some(part));
        }
    }

    pub(crate) fn set_game(&mut self, checksum: u32) {
        self.run.iter_mut().for_each(|run| run.game = checksum);
    }

    /// Writes it in a form that suits any format of serde.
    pub fn serialize_whole<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { version, won, run, rooms, app } = self.clone();
        Save { version, won, run, rooms, app }.serialize(serializer)
    }

    /// Reads and checks what [`Self::serialize_whole`] wrote.
    pub fn deserialize_whole<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Save { version, won, run, rooms, app } = Save::deserialize(deserializer)?;
        let progress = Self { version, won, run, rooms, app }.checked();
        progress.map_err(|cause| D::Error::custom(format_args!("cannot use the save: {cause}")))
    }
}
