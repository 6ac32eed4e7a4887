//! A system as a rule: the fish of "Hello" swims away from the cat. Another system hears of the smash that catches it.

use bevy::prelude::*;
use bevy_tilecode::{core::Command, prelude::*};

fn main() {
    let assets = AssetPlugin { file_path: "games".into(), ..default() };
    App::new()
        .add_plugins((DefaultPlugins.set(assets), TileCodePlugin::default()))
        .add_systems(Startup, |mut commands: Commands, assets: Res<AssetServer>| {
            commands.spawn(Camera2d);
            commands.spawn(Board::new(assets.load("hello.ron")));
        })
        .add_systems(Round, flee.in_set(RoundSet::Change))
        .add_systems(Update, report_smashes)
        .run();
}

/// In every third round, the fish takes the step onto grass that leads farthest from a cat that is near.
fn flee(mut round: RoundCommands, things: Query<(&Kind, &Position)>) {
    let Some(state) = round.state().filter(|state| state.status().rounds % 3 == 0) else { return };
    let first = |name| state.first_of(state.game().kind(name)?.sprite()?);
    let (Some(cat), Some(fish)) = (first("cat"), first("fish")) else { return };
    let Ok([(_, &danger), (_, &here)]) = things.get_many([cat, fish]) else { return };

    let step = |direction: Direction| {
        let (dx, dy) = direction.offset();
        let to = Position::new(here.x.checked_add_signed(dx as i16)?, here.y.checked_add_signed(dy as i16)?);
        let (&background, _) = things.get(state.tile(to)?).ok()?;
        (state.game().kind_name(background)? == "grass").then_some((to.distance(danger), direction))
    };
    if let Some((distance, direction)) = Direction::MOVES.into_iter().filter_map(step).max()
        && (here.distance(danger) + 1..6).contains(&distance)
    {
        round.send(fish, Command::Move(direction));
    }
}

fn report_smashes(mut smashes: MessageReader<Smashed>, boards: Query<&BoardState>) {
    for smash in smashes.read() {
        let Ok(state) = boards.get(smash.board) else { continue };
        let name = |kind: Kind| state.game().kind_name(kind).unwrap_or_default();
        info!("the {} caught the {} at {:?}", name(smash.kind.into()), name(smash.hit), smash.position);
    }
}
