//! The handheld's screen in a window, with the keyboard as its six buttons.

use std::{cell::RefCell, collections::VecDeque, rc::Rc, time::Duration};

use bevy::{input::keyboard::KeyboardInput, prelude::*};
use tilecode_handheld::{Frame, Key, Keys};

use super::WindowError;
use crate::{
    KeyHint,
    hud::name_of_key,
    render::{crisp_image, hint_image, note_image},
    simulator::Simulator,
};

const SCREEN: Vec2 = Vec2::new(Frame::WIDTH as f32, Frame::HEIGHT as f32);
/// The height of the key hints under the screen, in the window's logical pixels.
const FOOT: f32 = 48.0;
/// How long to wait before a write that failed is tried again.
const RETRY: Duration = Duration::from_secs(2);

fn key_of(code: KeyCode) -> Option<Key> {
    match code {
        KeyCode::ArrowLeft | KeyCode::KeyA => Some(Key::Left),
        KeyCode::ArrowUp | KeyCode::KeyW => Some(Key::Up),
        KeyCode::ArrowRight | KeyCode::KeyD => Some(Key::Right),
        KeyCode::ArrowDown | KeyCode::KeyS => Some(Key::Down),
        KeyCode::Space | KeyCode::Enter | KeyCode::KeyZ => Some(Key::A),
        KeyCode::Escape | KeyCode::Backspace | KeyCode::KeyX => Some(Key::B),
        _ => None,
    }
}

/// Shared because an app's world is gone once it has run.
struct Device(Rc<RefCell<Simulator>>);

/// Cmd+Q on macOS clears the world and ends the process, so that `run` never returns.
impl Drop for Device {
    fn drop(&mut self) {
        if let Ok(mut simulator) = self.0.try_borrow_mut() {
            // Where `run` does return, closing is tried again, and its error is told.
            simulator.close().ok();
        }
    }
}

#[derive(Component, Clone, Copy)]
enum Part {
    Screen,
    Hints,
    Warning,
}

#[derive(Resource)]
struct Screen {
    image: Handle<Image>,
    shown: Frame,
}

/// Runs the handheld until the window closes. The flash's file is written after each change.
pub fn handheld(simulator: Simulator) -> Result<(), WindowError> {
    let mut app = super::titled("TileCode handheld", Frame::WIDTH as u32 * 5, Frame::HEIGHT as u32 * 5 + FOOT as u32)?;
    let simulator = Rc::new(RefCell::new(simulator));
    app.insert_non_send(Device(simulator.clone()))
        .add_systems(Startup, set_up)
        .add_systems(Update, (press_keys, show_screen, write_flash, lay_out).chain());
    #[cfg(audio)]
    if crate::audio::add_tunes(&mut app) {
        app.add_systems(Update, sound.after(press_keys));
    }
    app.run();
    Ok(simulator.borrow_mut().close()?)
}

fn image_of(frame: &Frame) -> Image {
    crisp_image(Frame::WIDTH as u32, Frame::HEIGHT as u32, frame.to_rgba(1))
}

fn set_up(mut commands: Commands, mut images: ResMut<Assets<Image>>) {
    let hint = |keys: &[KeyCode], does: &str| KeyHint {
        keys: keys.iter().copied().map(name_of_key).collect(),
        does: does.into(),
        action: None,
    };
    let hints = [
        hint(&[KeyCode::ArrowLeft, KeyCode::ArrowUp, KeyCode::ArrowDown, KeyCode::ArrowRight], "D-pad"),
        hint(&[KeyCode::Space, KeyCode::Enter], "Button A"),
        hint(&[KeyCode::Escape, KeyCode::KeyX], "Button B"),
    ];
    commands.spawn((Camera2d, Msaa::Off));
    commands.spawn((Part::Hints, Sprite::from_image(images.add(hint_image(&hints)))));
    let image = images.add(image_of(&Frame::new()));
    commands.spawn((Part::Screen, Sprite::from_image(image.clone())));
    commands.insert_resource(Screen { image, shown: Frame::new() });
}

/// Gives the device one change of its buttons in a frame, so that it misses no tap that is shorter than one.
fn press_keys(
    device: NonSend<Device>,
    time: Res<Time>,
    mut events: MessageReader<KeyboardInput>,
    (mut down, mut changes): (Local<Vec<KeyCode>>, Local<VecDeque<Keys>>),
) {
    let keys = |down: &[KeyCode]| down.iter().filter_map(|&code| key_of(code)).collect::<Keys>();
    for event in events.read().filter(|event| !event.repeat && key_of(event.key_code).is_some()) {
        down.retain(|&code| code != event.key_code);
        down.extend(event.state.is_pressed().then_some(event.key_code));
        changes.push_back(keys(&down));
    }
    // Whole milliseconds of the running time, so that no fraction is lost.
    let elapsed = time.elapsed().as_millis() - (time.elapsed() - time.delta()).as_millis();
    device.0.borrow_mut().device.update(changes.pop_front().unwrap_or_else(|| keys(&down)), elapsed as u32);
}

fn show_screen(device: NonSend<Device>, mut screen: ResMut<Screen>, mut images: ResMut<Assets<Image>>) {
    let mut frame = Frame::new();
    device.0.borrow().device.draw(&mut frame);
    if frame != screen.shown
        && let Some(mut image) = images.get_mut(&screen.image)
    {
        *image = image_of(&frame);
        screen.shown = frame;
    }
}

#[cfg(audio)]
fn sound(device: NonSend<Device>, camera: Single<Entity, With<Camera>>, mut speaker: crate::audio::Speaker) {
    let simulator = device.0.borrow();
    simulator.device.sounds().for_each(|sound| speaker.play(*camera, sound));
    speaker.keep_looping(*camera, simulator.device.looping());
}

fn write_flash(
    mut commands: Commands,
    device: NonSend<Device>,
    time: Res<Time<Real>>,
    mut images: ResMut<Assets<Image>>,
    mut warning: Local<Option<(Entity, Duration)>>,
) {
    if let Some((shown, _)) = warning.take_if(|(_, since)| time.elapsed() > *since + RETRY) {
        commands.entity(shown).despawn();
    }
    if warning.is_none()
        && let Err(error) = device.0.borrow_mut().flush()
    {
        let note = Sprite::from_image(images.add(note_image(&format!("Not saved. {error}"))));
        *warning = Some((commands.spawn((Part::Warning, note)).id(), time.elapsed()));
    }
}

fn lay_out(window: Single<&Window>, mut parts: Query<(&Part, &mut Transform)>) {
    let pixel = window.scale_factor().recip();
    let whole = |scale: f32| (scale / pixel).floor().max(1.0) * pixel;
    let room = window.size() - Vec2::Y * FOOT;
    for (part, mut transform) in &mut parts {
        let (y, z, scale) = match part {
            Part::Screen => (FOOT / 2.0, 0.0, whole((room / SCREEN).min_element())),
            Part::Hints => (-room.y / 2.0, 1.0, whole(2.0)),
            Part::Warning => (0.0, 2.0, whole(2.0)),
        };
        // Off the middle of a pixel, where rounding could go either way in a window of odd size.
        *transform = Transform::from_xyz(pixel / 4.0, y + pixel / 4.0, z).with_scale(Vec3::new(scale, scale, 1.0));
    }
}
