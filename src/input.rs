//! Keys and gamepads, through `leafwing-input-manager`.

use bevy::{
    input::{InputPlugin, keyboard::KeyboardInput},
    prelude::*,
};
use leafwing_input_manager::{InputControlKind, plugin::InputManagerSystem, prelude::*};

use crate::{
    Action, Board, BoardSystems, ButtonQueue, Clock, Control, Phase,
    board::Hold,
    hud::{KeyLabels, learn_labels},
};

/// Whether a board hears keys, gamepads and clicks. Every board has it, and an `InputMap<Action>` that says which keys.
///
/// Switch it off while the player types elsewhere. The buttons that were held are then let go.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn start_typing(mut controls: Single<&mut Controls>) {
///     **controls = Controls::OFF;
/// }
#[doc = in_rig!(runs(start_typing))]
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Eq)]
#[reflect(Component, Debug, Default, PartialEq, no_auto_register)]
#[require(KeysDown)]
#[non_exhaustive]
pub struct Controls {
    /// Whether it hears them.
    pub enabled: bool,
}

impl Controls {
    /// It hears them.
    pub const ON: Self = Self { enabled: true };
    /// It does not.
    pub const OFF: Self = Self { enabled: false };
}

impl Default for Controls {
    fn default() -> Self {
        Self::ON
    }
}

/// The actions whose keys were down in the last frame.
#[derive(Component, Default)]
struct KeysDown(Vec<Action>);

impl Actionlike for Action {
    fn input_control_kind(&self) -> InputControlKind {
        InputControlKind::Button
    }
}

impl Action {
    /// The usual keys, and with the `gamepad` feature the usual buttons. To remap them, change the `InputMap` of a
    /// board, or spawn it with another.
    pub fn default_map() -> InputMap<Self> {
        let map = InputMap::default()
            .with_one_to_many(Self::Left, [KeyCode::ArrowLeft, KeyCode::KeyA])
            .with_one_to_many(Self::Up, [KeyCode::ArrowUp, KeyCode::KeyW])
            .with_one_to_many(Self::Right, [KeyCode::ArrowRight, KeyCode::KeyD])
            .with_one_to_many(Self::Down, [KeyCode::ArrowDown, KeyCode::KeyS])
            .with(Self::A, KeyCode::Space)
            .with(Self::B, KeyCode::KeyX)
            .with_one_to_many(Self::Confirm, [KeyCode::Enter, KeyCode::NumpadEnter])
            .with_one_to_many(Self::Pause, [KeyCode::KeyP, KeyCode::Escape])
            .with(Self::Restart, KeyCode::KeyR)
            .with(Self::Levels, KeyCode::KeyL)
            .with_one_to_many(Self::Undo, [KeyCode::KeyZ, KeyCode::Backspace])
            .with_one_to_many(Self::NextLevel, [KeyCode::PageDown, KeyCode::BracketRight])
            .with_one_to_many(Self::PreviousLevel, [KeyCode::PageUp, KeyCode::BracketLeft]);
        #[cfg(gamepad)]
        let map = with_gamepad(map);
        map
    }
}

#[cfg(gamepad)]
fn with_gamepad(map: InputMap<Action>) -> InputMap<Action> {
    // Past the middle of a diagonal, so that a stick gives one direction at a time.
    const TILT: f32 = 0.72;
    map.with_multiple([
        (Action::Left, GamepadButton::DPadLeft),
        (Action::Up, GamepadButton::DPadUp),
        (Action::Right, GamepadButton::DPadRight),
        (Action::Down, GamepadButton::DPadDown),
        (Action::A, GamepadButton::South),
        (Action::B, GamepadButton::West),
        (Action::Pause, GamepadButton::Start),
        (Action::Levels, GamepadButton::Select),
        (Action::Restart, GamepadButton::North),
        (Action::Undo, GamepadButton::East),
        (Action::NextLevel, GamepadButton::RightTrigger),
        (Action::PreviousLevel, GamepadButton::LeftTrigger),
    ])
    .with_multiple([
        (Action::Left, GamepadControlDirection::LEFT_LEFT.threshold(TILT)),
        (Action::Up, GamepadControlDirection::LEFT_UP.threshold(TILT)),
        (Action::Right, GamepadControlDirection::LEFT_RIGHT.threshold(TILT)),
        (Action::Down, GamepadControlDirection::LEFT_DOWN.threshold(TILT)),
    ])
}

pub(crate) fn plugin(app: &mut App) {
    app.register_required_components::<Board, Controls>().register_type::<Controls>().init_resource::<KeyLabels>();
    // An app with no `InputPlugin` has no keys, and leafwing's systems would fail in it.
    if !app.is_plugin_added::<InputPlugin>() {
        return;
    }
    if !app.is_plugin_added::<InputManagerPlugin<Action>>() {
        app.add_plugins(InputManagerPlugin::<Action>::default());
    }
    app.register_required_components_with::<Board, InputMap<Action>>(Action::default_map)
        .configure_sets(PreUpdate, BoardSystems::Input.after(InputManagerSystem::ManualControl))
        .add_systems(PreUpdate, (learn_labels, read_actions).in_set(BoardSystems::Input));
    #[cfg(feature = "render")]
    app.add_systems(PreUpdate, crate::pointer::read_clicks.after(read_actions).in_set(BoardSystems::Input));
}

/// The single keys that stand for an action, leaving out chords and gamepads.
pub(crate) fn keys_of(map: &InputMap<Action>, action: Action) -> impl Iterator<Item = KeyCode> {
    let bindings = map.get_buttonlike(&action).into_iter().flatten();
    bindings.filter_map(|binding| Reflect::as_any(&**binding).downcast_ref().copied())
}

/// What a board's bindings did in this frame.
struct Heard {
    /// In order, and as often as each went down.
    presses: Vec<Action>,
    down: Vec<Action>,
}

/// leafwing tells what is down at the frame's end. A key that also came up within the frame is found in `strokes`.
fn hear(
    map: &InputMap<Action>,
    state: &ActionState<Action>,
    before: &[Action],
    strokes: &[KeyCode],
    keys: &ButtonInput<KeyCode>,
) -> Heard {
    let mut heard = Heard { presses: Vec::new(), down: state.get_pressed() };
    for &key in strokes {
        for &action in map.buttonlike_actions().filter(|&&action| keys_of(map, action).any(|bound| bound == key)) {
            if state.action_disabled(&action) || !state.pressed(&action) && !keys.just_released(key) {
                continue;
            }
            heard.presses.push(action);
            if keys.pressed(key) && !heard.down.contains(&action) {
                heard.down.push(action);
            }
        }
    }
    let others: Vec<_> = heard.down.iter().filter(|it| !before.contains(it) && !heard.presses.contains(it)).collect();
    heard.presses.extend(others);
    heard
}

type Listener<'a> = (&'a Board, &'a Controls, &'a InputMap<Action>, &'a ActionState<Action>, &'a Clock, &'a Phase);

fn read_actions(
    mut events: MessageReader<KeyboardInput>,
    keys: Res<ButtonInput<KeyCode>>,
    mut boards: Query<(Entity, Listener, &mut KeysDown, &mut ButtonQueue)>,
    mut controls: MessageWriter<Control>,
    (hold, mut was_held): (Hold, Local<bool>),
) {
    // A hold shows only after the next fixed step, so a key may have come through before it did.
    if !std::mem::replace(&mut *was_held, hold.is_on()) && hold.is_on() {
        boards.iter_mut().for_each(|(.., mut queue)| queue.forget_player());
    }
    let strokes = events.read().filter(|event| event.state.is_pressed() && !event.repeat);
    let strokes: Vec<KeyCode> = strokes.map(|event| event.key_code).collect();
    for (entity, (board, switch, map, state, clock, phase), mut before, mut queue) in &mut boards {
        let Heard { presses, down } = hear(map, state, &before.0, &strokes, &keys);
        // In the app's own pause, keys must not lead anywhere. The game's buttons are kept for a single step.
        let is_paused = clock.is_paused_by_app();
        let hears = switch.enabled && !hold.is_on() && (!is_paused || matches!(phase, Phase::Playing | Phase::Waiting));
        for &action in presses.iter().filter(|_| hears) {
            match action.button() {
                Some(button) => queue.press(button),
                None if board.is_bare() || is_paused => {}
                None => drop(controls.write(Control::new(entity, action))),
            }
        }
        if is_paused && !presses.is_empty() {
            // The same key may have the app end its pause in this frame, and must not then count as a move.
            queue.note_pause(true);
        }
        let lifted = before.0.iter().chain(&presses).filter(|action| !hears || !down.contains(action));
        lifted.filter_map(|action| action.button()).for_each(|button| queue.release(button));
        before.0 = down;
    }
}
