//! Keeps a quick shortcut from being taken for a plain key.
//!
//! `bevy_egui` gives every key of a frame the modifiers that are down at the frame's end. On a slow frame, Ctrl may
//! already be up again, and Ctrl+S would type an "s" and save nothing.

use bevy::input::keyboard::{Key, KeyboardInput};
use bevy::prelude::*;
use bevy_egui::helpers::{bevy_to_egui_key, bevy_to_egui_physical_key};
use bevy_egui::{EguiInput, PrimaryEguiContext, egui::Event, input::ModifierKeysState};

/// Gives each key the modifiers that were down when it was pressed.
pub(super) fn put_in_order(
    mut keys: MessageReader<KeyboardInput>,
    mut held: Local<ModifierKeysState>,
    at_the_end: Res<ModifierKeysState>,
    mut input: Single<&mut EguiInput, With<PrimaryEguiContext>>,
) {
    let mut next = 0;
    for message in keys.read() {
        let is_down = message.state.is_pressed();
        match message.logical_key {
            Key::Shift => held.shift = is_down,
            Key::Control => held.ctrl = is_down,
            Key::Alt => held.alt = is_down,
            Key::Super | Key::Meta => held.win = is_down,
            _ => {}
        }
        let sent = bevy_to_egui_key(&message.logical_key).or(bevy_to_egui_physical_key(&message.key_code));
        let found = input.events.iter_mut().enumerate().skip(next).find_map(|(index, event)| match event {
            Event::Key { key, pressed, modifiers, .. } if (Some(*key), *pressed) == (sent, is_down) => {
                Some((index, modifiers))
            }
            _ => None,
        });
        let Some((index, modifiers)) = found else { continue };
        *modifiers = held.to_egui_modifiers();
        let was_typed = is_down && at_the_end.text_input_is_allowed() && index > next;
        if was_typed && !held.text_input_is_allowed() && matches!(input.events[index - 1], Event::Text(_)) {
            input.events.remove(index - 1);
            next = index;
        } else {
            next = index + 1;
        }
    }
    *held = *at_the_end;
}
