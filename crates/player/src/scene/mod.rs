//! The picture of a level: gliding sprites under a camera, at any size.

mod follower;
mod painter;
mod pictures;
mod scenery;
mod timeline;

pub use follower::Follower;
pub use painter::{Speech, scroll};
pub use pictures::PictureCache;
pub use scenery::draw_scenery;
pub use timeline::Scene;
