//! The meaning of a game: each step of the round, written once for every host.
//!
//! This is the seam between `tilecode-core` and the hosts of this project. It is not part of the promised API.
//!
//! A *host* holds the sprites: in plain arrays, or as Bevy entities. It implements the traits of `host.rs`, keeps an
//! [`Engine`], and calls the steps of a [`Round`] in order. Each folder uses only those above it in this table.
//!
//! | folder | what it does | when |
//! |---|---|---|
//! | `compile` | turns rules into masks, lists and tables | before a level starts |
//! | `state` | keeps the map, the tokens, and what a round has done so far | all along |
//! | `conditions` | tests the *When* of a rule | during a step |
//! | `commands` | runs the *Do* of a rule | during a step |
//! | `steps` | plays a round, from waking sprites to moving them | one after the other |
//! | `api` | starts, saves, reads and edits a level for a host | mostly between rounds |
//! | `key` | packs a state into a few bits for the solver | between rounds |
//!
//! Words that all of them use:
//!
//! | word | meaning |
//! |---|---|
//! | view | a rule as it was written, or one of the turned or flipped copies that it derives |
//! | center | the sprite or the tile for which a view is being tried |
//! | witness | the sprite that made a tile of a view fit; the commands of that tile's row go to it |
//! | board order | by `x`, then `y`, kind, direction and age; the only order on which a result may depend |
//! | cell | the number of a tile, or of a place in the empty border around the map |
//! | actor | the record of a sprite that takes part in this round; a sprite that sleeps has none |
//! | gate | a bit for an occasion, such as "Left was pressed"; a view is tried only if the actor has its bit |
//! | draft | a copy of a sprite's kind, mind and fields, which commands change while the sprite itself stays as it was |
//! | hidden round | an extra round that `Again` asks for; it has no buttons, and is neither counted nor shown |
//! | work | a rough count of operations, whose limit halts a game that would otherwise hang |

mod api;
mod arrays;
mod commands;
mod compile;
mod conditions;
mod heap;
mod host;
#[cfg(not(target_os = "none"))]
pub mod key;
mod round;
mod state;
mod steps;

pub use api::{Center, Digest, Engine, Probe};
pub(crate) use arrays::Arrays;
pub use host::{ActorRef, Ballot, LevelSink, LogCommands, LogTarget, NewSprite, ReadSprites, Smash, Votes, WriteBoard};
pub use round::Round;
pub use state::Trail;
pub use steps::room_fits;
