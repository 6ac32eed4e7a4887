//! The game that a maker starts from.

use crate::{
    Art, Background, BackgroundId, Button, Color, Command, Derive, Direction, Edge, Event, Facing, Gallery, Game,
    KindSet, Level, Picture, Place, Position, Row, Rule, SpriteKind, SpriteKindId, Symbol,
};

/// A walled field of 10×7 tiles, and a hero whom the d-pad walks. Art that the gallery lacks is a plain square.
pub fn starter(gallery: &Gallery) -> Game {
    let art = |name, color| gallery.art(name).cloned().unwrap_or(Art::new(Picture::from_fn(|_, _| Color::new(color))));
    let (grass, wall, hero) = (BackgroundId(0), BackgroundId(1), SpriteKindId(0));
    let mut game = Game::new("My game");
    game.backgrounds = [Background::new("grass", art("grass", 7)), Background::new("wall", art("brick", 14))].into();
    game.sprites.push(SpriteKind { facing: Facing::Flip, ..SpriteKind::new("hero", art("hero", 2)) });
    let symbols = [('.', grass, None), ('#', wall, None), ('@', grass, Some(hero))];
    game.legend = symbols.map(|(letter, tile, sprite)| Symbol::new(letter, tile, sprite.into_iter().collect())).into();

    let mut walk = Rule::new(Event::Press(Button::Right), KindSet::of(hero));
    (walk.note, walk.derive) = ("Walks: the arrows move it.".into(), Derive::AllTurns);
    walk.when_mut(Place::Right).exclude = KindSet::of(wall);
    walk.row_mut(Row::Center).push(Command::Move(Direction::Right));
    game.rules.push(walk);

    let mut level = Level::new("Level 1", 10, 7, wall);
    level.edge = Edge::Stop;
    let inside = level.positions().filter(|at| (1..9).contains(&at.x) && (1..6).contains(&at.y));
    inside.for_each(|at| level.set_background(at, grass));
    level.set_sprites([(Position::new(2, 3), hero)]);
    game.levels.push(level);
    game
}
