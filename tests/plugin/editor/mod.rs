//! The editor, driven by clicks and keys in an app with no window.

mod debug;
mod in_page;
mod keyboard;
mod lose_nothing;
mod making;
mod map_tools;
mod monkey;
mod opening;
mod own_art;
mod rig;
mod rules;
mod solving;
mod walk;

use rig::Rig;
