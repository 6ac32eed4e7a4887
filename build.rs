//! Names the conditions that would be long to repeat.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    cfg_aliases::cfg_aliases! {
        browser: { target_family = "wasm" },
        // The systems are those of `tilecode-devices`.
        devices: { all(feature = "devices", any(windows, target_os = "macos", browser)) },
        audio: { any(feature = "audio", devices) },
        gamepad: { any(feature = "gamepad", devices) },
    }
}
