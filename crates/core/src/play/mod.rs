//! What a game in play looks like from outside.

mod appearance;
mod deed;
mod flat;
mod notice;
mod report;
mod rooms;
mod setup;
mod snapshot;
mod sprite;
mod status;
mod token;
mod trace;
mod verdict;

pub use appearance::Appearance;
pub use deed::{Deed, DeedRow};
pub use flat::Flat;
pub use notice::{Emission, Notice};
pub use report::{Entry, Fate, Firing, Report, Source};
pub use rooms::Rooms;
pub use setup::{Carried, Chance, Setup, StartError};
pub use snapshot::Snapshot;
pub(crate) use snapshot::{Fnv, Lives, RoundMemory, SavedSprite};
pub use sprite::{Glide, Look, Mind, SpriteId, SpriteView, TextId};
pub(crate) use sprite::{Hands, Voice};
pub use status::{Excess, Halt, Outcome, Status};
pub use token::{Token, Value};
pub use verdict::{HandlerVerdict, TileSet, Verdict};
