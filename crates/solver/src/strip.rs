//! A game without what is only seen or heard, whose rounds are quicker.

use tilecode_core::{
    Command, Facing, Game, Row,
    table::{Effect, Word},
};

/// A copy of a game without its camera, facing, sounds, banners and messages. The same inputs win and lose in it.
pub fn without_presentation(game: &Game) -> Game {
    // A value in a text may draw, and so change the draws that follow.
    let matters = |command: &Command| !command.has(Effect::Cosmetic) || command.expressions().any(|it| game.draws(it));
    let mut game = game.clone();
    game.follow = None;
    game.sprites.iter_mut().for_each(|kind| kind.facing = Facing::Fixed);
    // A `once` rule is spent when any of its commands takes effect, even a sound, so such a rule keeps them all.
    for rule in game.rules.iter_mut().filter(|rule| !rule.once) {
        Row::ALL.into_iter().for_each(|row| rule.row_mut(row).retain(matters));
    }
    game.handlers.iter_mut().flat_map(|handler| &mut handler.rows).for_each(|row| row.commands.retain(matters));
    game
}
