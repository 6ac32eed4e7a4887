//! The shop, which a rule opens. What is bought there is undone and saved like a move.

use bevy::prelude::*;
use bevy_tilecode::prelude::*;

use crate::{
    Doing,
    art::Brush,
    widgets::{Choice, label},
};

/// A counter of the game, and its price in coins.
#[derive(Clone, Copy, PartialEq)]
pub struct Ware(&'static str, i32);

const WARES: [(&str, Ware); 2] = [("A plank: 2 coins", Ware("planks", 2)), ("A hammer: 1 coin", Ware("hammers", 1))];

#[derive(Component)]
struct Keeper;

pub fn plugin(app: &mut App) {
    app.add_observer(open).add_observer(buy).add_systems(OnEnter(Doing::Shopping), show);
}

fn open(call: On<Emitted>, mut doing: ResMut<NextState<Doing>>) {
    if call.name == "shop" {
        doing.set(Doing::Shopping);
    }
}

fn show(mut commands: Commands, mut brush: Brush) {
    commands.spawn((DespawnOnExit(Doing::Shopping), brush.panel(500.0, 360.0))).with_children(|shop| {
        shop.spawn(label("The stall", 32.0, Vec2::new(0.0, 115.0)));
        shop.spawn((Keeper, label("What will it be?", 18.0, Vec2::new(0.0, 68.0))));
        for ((words, ware), y) in WARES.into_iter().zip([15.0, -40.0]) {
            shop.spawn(brush.button(words, Choice::Buy(ware), Vec2::new(0.0, y), 300.0));
        }
        shop.spawn(brush.button("Leave", Choice::LeaveShop, Vec2::new(0.0, -112.0), 140.0));
    });
}

fn buy(
    choice: On<Choice>,
    mut commands: Commands,
    board: Single<(Entity, &BoardState)>,
    mut keeper: Single<&mut Text2d, With<Keeper>>,
    mut doing: ResMut<NextState<Doing>>,
) {
    let (board, state) = *board;
    match *choice {
        Choice::Buy(Ware(counter, price)) if state.counter("coins") >= Some(price) => {
            commands.queue(Act::on(board).add("coins", -price).add(counter, 1));
            keeper.0 = "Thank you. Anything else?".into();
        }
        Choice::Buy(_) => keeper.0 = "You have too few coins for that.".into(),
        Choice::LeaveShop => doing.set(Doing::Playing),
        _ => {}
    }
}
