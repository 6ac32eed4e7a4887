//! A game on each host, ready to be stepped.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_tilecode::{
    Smashed,
    core::{Chance, Flat, Setup},
    prelude::*,
};

use crate::by_hand::Swarm;

pub trait Host {
    const NAME: &str;
    fn start(game: &Arc<Game>) -> Self;
    fn round(&mut self);
}

fn setup() -> Setup {
    let mut setup = Setup::default();
    setup.chance = Chance::Cycle;
    setup
}

impl Host for Swarm {
    const NAME: &str = "by hand";

    fn start(game: &Arc<Game>) -> Self {
        Self::new(&game.levels[0])
    }

    fn round(&mut self) {
        self.step();
    }
}

pub type FlatHost = Flat<Arc<Game>>;

impl Host for FlatHost {
    const NAME: &str = "flat";

    fn start(game: &Arc<Game>) -> Self {
        Self::new(game.clone(), &setup()).unwrap()
    }

    fn round(&mut self) {
        self.step(Buttons::NONE);
        assert_eq!(self.status().outcome, Outcome::Playing);
    }
}

/// The flat host with Mogemoge's search of the whole pool.
pub struct Linear(FlatHost);

impl Host for Linear {
    const NAME: &str = "linear search";

    fn start(game: &Arc<Game>) -> Self {
        let mut flat = FlatHost::start(game);
        flat.set_linear_pool(true);
        Self(flat)
    }

    fn round(&mut self) {
        self.0.round();
    }
}

pub struct BevyHost(pub App, Entity);

impl Host for BevyHost {
    const NAME: &str = "bevy";

    fn start(game: &Arc<Game>) -> Self {
        let mut app = App::new();
        let world = app.add_plugins((MinimalPlugins, TileCodePlugin::default())).world_mut();
        let board = world.spawn_empty().id();
        world.start_board(board, game.clone(), &setup()).unwrap();
        Self(app, board)
    }

    fn round(&mut self) {
        let world = self.0.world_mut();
        world.step_board(self.1, Buttons::NONE);
        // A frame would do this.
        world.resource_mut::<Messages<Smashed>>().update();
    }
}
