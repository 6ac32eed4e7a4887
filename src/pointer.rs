//! The mouse and fingers, on the boards that cameras show in windows.

use std::time::Duration;

use bevy::{
    camera::{NormalizedRenderTarget, RenderTarget},
    ecs::system::SystemParam,
    input::{mouse::MouseButtonInput, touch::TouchPhase},
    prelude::*,
    window::PrimaryWindow,
};
use tilecode_core::Click;

use crate::{
    Action, BoardCamera, ButtonQueue, Control, Controls, HudPart, HudReader,
    board::{BoardParts, Hold},
};

/// How long a finger rests on a tile to make the other click.
const LONG_TOUCH: Duration = Duration::from_millis(400);
/// How far a finger may slip and still click, in logical pixels.
const SLIP: f32 = 24.0;

/// A click at a point of a window, in logical pixels.
type WindowClick = (Click, Entity, Vec2);

#[derive(SystemParam)]
pub(crate) struct Pointers<'w, 's> {
    mouse: MessageReader<'w, 's, MouseButtonInput>,
    touches: MessageReader<'w, 's, TouchInput>,
    /// The finger that is down and has not clicked yet, and when it went down.
    finger: Local<'s, Option<(TouchInput, Duration)>>,
    time: Res<'w, Time<Real>>,
    windows: Query<'w, 's, &'static Window>,
}

impl Pointers<'_, '_> {
    fn clicks(&mut self) -> Vec<WindowClick> {
        let presses = self.mouse.read().filter(|input| input.state.is_pressed()).filter_map(|input| {
            let click = match input.button {
                MouseButton::Left => Click::Main,
                MouseButton::Right => Click::Alt,
                _ => return None,
            };
            Some((click, input.window, self.windows.get(input.window).ok()?.cursor_position()?))
        });
        let (mut clicks, now): (Vec<_>, _) = (presses.collect(), self.time.elapsed());
        for touch in self.touches.read() {
            match (touch.phase, self.finger.filter(|(start, _)| start.id == touch.id)) {
                (TouchPhase::Started, _) => *self.finger = Some((*touch, now)),
                (TouchPhase::Moved, Some((start, _))) if start.position.distance(touch.position) < SLIP => {}
                (phase, Some((start, _))) => {
                    clicks.extend((phase == TouchPhase::Ended).then_some((Click::Main, start.window, start.position)));
                    *self.finger = None;
                }
                (_, None) => {}
            }
        }
        let rested = self.finger.take_if(|&mut (_, since)| now - since >= LONG_TOUCH);
        clicks.extend(rested.map(|(start, _)| (Click::Alt, start.window, start.position)));
        clicks
    }
}

pub(crate) fn read_clicks(
    mut commands: Commands,
    mut pointers: Pointers,
    cameras: Query<(&BoardCamera, &Camera, &RenderTarget)>,
    primary: Query<Entity, With<PrimaryWindow>>,
    boards: Query<(&Controls, BoardParts)>,
    (hud, hold): (HudReader, Hold),
) {
    for (click, window, point) in pointers.clicks().into_iter().filter(|_| !hold.is_on()) {
        let point = point * pointers.windows.get(window).map_or(1.0, Window::scale_factor);
        let is_there = |(_, camera, target): &(&BoardCamera, &Camera, &RenderTarget)| {
            let target = target.normalize(primary.single().ok());
            let is_in_window = matches!(target, Some(NormalizedRenderTarget::Window(it)) if it.entity() == window);
            let area = camera.physical_viewport_rect().unwrap_or_default();
            camera.is_active && is_in_window && area.as_rect().contains(point)
        };
        let Some((aimed, camera, _)) = cameras.iter().filter(is_there).max_by_key(|it| it.1.order) else { continue };
        let (board, corner) = (aimed.board(), camera.physical_viewport_rect().unwrap_or_default().min.as_vec2());
        let readout = boards.get(board).ok().filter(|it| it.0.enabled).and_then(|it| it.1.readout());
        let Some(readout) = readout.filter(|it| !it.parts.clock.is_paused_by_app()) else { continue };
        let goes_on = |part| match part {
            // A click is more likely meant for the app's own buttons if it draws the card itself, or in a game of keys.
            _ if !hud.settings(board).is_some_and(|settings| settings.shows(part)) => false,
            HudPart::Title | HudPart::End | HudPart::Pause => readout.parts.session.traits().has_clicks(),
            _ => part == HudPart::Message,
        };
        match (hud.read(board).and_then(|text| text.card), aimed.tile_at(point - corner)) {
            (Some(card), _) if click == Click::Main && goes_on(card.part) => {
                commands.write_message(Control::new(board, Action::Confirm));
            }
            (None, Some(tile)) => {
                commands.entity(board).entry::<ButtonQueue>().and_modify(move |mut queue| queue.click(click, tile));
            }
            _ => {}
        }
    }
}
