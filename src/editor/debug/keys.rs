//! The keyboard: the player's buttons, and the keys that pause and step.

use bevy_egui::egui::{Context, Event, Key};
use tilecode_core::Button;

use super::{context::PanelContext, transport};
use crate::editor::{focus, session::Run};

/// By where the key lies, so that WASD is the same four keys on any layout.
fn button(key: Key) -> Option<Button> {
    match key {
        Key::ArrowLeft | Key::A => Some(Button::Left),
        Key::ArrowUp | Key::W => Some(Button::Up),
        Key::ArrowRight | Key::D => Some(Button::Right),
        Key::ArrowDown | Key::S => Some(Button::Down),
        Key::Space => Some(Button::A),
        Key::X => Some(Button::B),
        _ => None,
    }
}

pub(super) fn hear(ctx: &Context, panel: &mut PanelContext) {
    let events = ctx.input(|input| input.events.clone());
    // The arrows, Space and Enter belong to a button that was reached with Tab.
    let has_focus = ctx.memory(|memory| memory.focused().is_some());
    let is_free = |panel: &PanelContext, key| {
        panel.editing.keys_are_free()
            && !(button(key).is_some() && focus::has_arrows(ctx))
            && !(has_focus
                && matches!(
                    key,
                    Key::Space | Key::Enter | Key::ArrowLeft | Key::ArrowUp | Key::ArrowRight | Key::ArrowDown
                ))
    };
    for event in events {
        match event {
            Event::Key { key, physical_key, pressed, repeat, modifiers } => match button(physical_key.unwrap_or(key)) {
                Some(button) if !pressed => release(panel, &[button]),
                _ if !pressed || modifiers.command || !is_free(panel, key) => {}
                Some(button) if !repeat => press(panel, button),
                Some(_) => {}
                None => command(panel, key, repeat),
            },
            Event::WindowFocused(false) => release(panel, Button::EVERY),
            _ => {}
        }
    }
    if !panel.editing.keys_are_free() {
        release(panel, Button::EVERY);
    }
}

fn press(panel: &mut PanelContext, button: Button) {
    panel.give(|queue| queue.press(button));
}

fn release(panel: &mut PanelContext, buttons: &[Button]) {
    if let Some(mut queue) = panel.run.queue(panel.world) {
        buttons.iter().for_each(|&button| queue.release(button));
    }
}

fn command(panel: &mut PanelContext, key: Key, is_repeat: bool) {
    match key {
        Key::Period => panel.drive(Run::step),
        Key::Comma => transport::step_back(panel),
        Key::Enter if !is_repeat => transport::play_or_pause(panel),
        Key::F5 if !is_repeat => panel.start_over(),
        _ => {}
    }
}
