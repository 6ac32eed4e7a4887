//! Turns on sound and gamepads for `bevy_tilecode` on Windows, on macOS and in a browser.
//!
//! Linux needs headers for both, so a default build leaves them out there. Cargo cannot make a
//! feature depend on the system, but it can make a crate's dependencies do so. That is all this
//! crate is for, and it has no code.
