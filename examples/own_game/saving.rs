//! Keeps the game in a file when the player goes to the menu or closes the window.

use std::{fs, path::PathBuf};

use bevy::{prelude::*, window::ExitSystems};
use bevy_tilecode::{files, prelude::*};

use crate::{Screen, widgets::Choice};

pub fn plugin(app: &mut App) {
    app.add_observer(leave).add_systems(Last, store.after(ExitSystems).run_if(on_message::<AppExit>));
}

/// A real game would use the folder that its system has for saves.
fn path() -> PathBuf {
    std::env::temp_dir().join("pearl-pond.save.ron")
}

pub fn load() -> Option<Save> {
    ron::de::from_bytes(&fs::read(path()).ok()?).inspect_err(|cause| error!("{}: {cause}", path().display())).ok()
}

fn store(world: &World, boards: Query<Entity, With<Board>>) {
    for save in boards.iter().filter_map(|board| Save::of(world, board)) {
        let write = || -> Result { Ok(files::save(path(), ron::to_string(&save)?.as_bytes())?) };
        write().unwrap_or_else(|cause| error!("the game was not saved: {cause}"));
    }
}

fn leave(choice: On<Choice>, mut commands: Commands, mut screen: ResMut<NextState<Screen>>) {
    match *choice {
        Choice::Menu => {
            commands.run_system_cached(store);
            screen.set(Screen::Menu);
        }
        Choice::Quit => _ = commands.write_message(AppExit::Success),
        _ => {}
    }
}
