//! Random deeds of an app.

use tilecode_core::*;

use crate::Dice;

/// A few commands for the sprites and tiles of a level: some of the game's own, and some that it may lack.
pub fn deed<G: std::borrow::Borrow<Game>>(dice: &mut Dice, flat: &Flat<G>) -> Deed {
    let (game, mut deed) = (flat.game(), Deed::default());
    let kind = SpriteKindId(dice.index(&game.sprites));
    let mut commands: Vec<_> = game.commands().cloned().collect();
    commands.extend([Command::Spawn(kind), Command::Become(kind), Command::Destroy, Command::Say("Hi".into())]);
    commands.extend(Direction::MOVES.map(Command::Move));
    commands.push(Command::Paint(BackgroundId(dice.index(&game.backgrounds))));
    let tiles: Vec<_> = flat.sprites().map(|sprite| sprite.position).chain([Position::new(0, 0)]).collect();
    for _ in 0..dice.between(1, 3) {
        let (tile, sprite) = (Some(dice.pick(&tiles)), dice.pick(&[None, Some(0), Some(0), Some(0), Some(1)]));
        deed.rows.push(DeedRow {
            tile,
            sprite,
            commands: (0..dice.between(1, 2)).map(|_| dice.pick(&commands)).collect(),
        });
    }
    deed
}
