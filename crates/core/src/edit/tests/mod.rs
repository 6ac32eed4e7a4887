mod examples;
mod property;

use alloc::{boxed::Box, string::ToString, vec};

use super::*;
use crate::*;

const GRASS: BackgroundId = BackgroundId(0);
const WALL: BackgroundId = BackgroundId(1);
const HERO: SpriteKindId = SpriteKindId(0);
const APPLE: SpriteKindId = SpriteKindId(1);
const FIRST: LevelId = LevelId(0);

/// The starter game, with more of everything and every sort of reference.
fn rich_game() -> Game {
    let mut game = starter(&Gallery::default());
    game.backgrounds.push(Background::new("sand", Art::default()));
    game.sprites.extend(["apple", "ghost"].map(|name| SpriteKind::new(name, Art::default())));
    let (sand, ghost) = (BackgroundId(2), SpriteKindId(2));
    game.counters = vec![Counter::new("lives"), Counter::new("time")];
    game.fields = vec![Field::new("age", KindSet::of(APPLE)), Field::new("mood", KindSet::from_iter([HERO, ghost]))];
    game.pages = vec!["calm".to_string(), "angry".to_string()];
    game.tokens = vec!["hit".to_string(), "safe".to_string()];
    game.sounds = ["ding", "dong"].map(|name| Sound::new(name, Wave::Saw, vec![Note::new(Some(60), 50)])).into();
    game.levels[0].set_sprites_at(Position::new(5, 3), [APPLE, ghost]);
    game.levels.push(Level::new("Beach", 3, 2, sand));
    game.legend.push(Symbol::new('a', sand, vec![APPLE, ghost]));

    let mut plant = Rule::new(Event::Press(Button::A), KindSet::from_iter([HERO, ghost]));
    plant.when_mut(Place::Right).include = KindSet::of(GRASS) | KindSet::of(APPLE);
    plant.when_mut(Place::Above).also = KindSet::of(sand);
    *plant.row_mut(Row::Center) = vec![Command::Sound(SoundId(1)), Command::Portal(sand), Command::Spawn(APPLE)];
    *plant.row_mut(Row::Right) =
        vec![Command::Destroy, Command::Set(CounterRef::Field(Who::New, FieldId(0)), Expr::Count(ghost))];
    let mut chase = Rule::new(Event::Always, KindSet::of(ghost));
    chase.sense = Some(Sense { blocked_by: KindSet::of(WALL), ..Sense::new(SenseVerb::See, KindSet::of(HERO)) });
    chase.page = Some(PageId(1));
    chase.row_mut(Row::Center).push(Command::Toward(Steer { onto: KindSet::of(GRASS), ..Steer::default() }));
    let mut nested = Rule::new(Event::Always, KindSet::of(ghost));
    nested.depth = 1;
    nested.guard = Some(Expr::Counter(CounterRef::Global(CounterId(1))));
    *nested.row_mut(Row::Center) =
        vec![Command::SwitchTo(PageId(0)), Command::Throw(TokenId(0), Owner::Sprite, vec![])];
    let mut leave = Rule::new(Event::Never, KindSet::of(APPLE));
    let origin = || Box::new(Expr::Number(0));
    leave.guard = Some(Expr::Has(origin(), origin(), WALL.into()));
    leave.row_mut(Row::Center).push(Command::GoTo(LevelId(1)));
    game.rules.extend([plant, chase, nested, leave]);

    let mut handler = Handler::new(vec![Join::new(TokenId(0), "a")]);
    handler.guard = Some(Expr::Exists(None, TokenId(1)));
    let commands = vec![Command::Become(APPLE), Command::Add(CounterRef::Global(CounterId(0)), Expr::Number(-1))];
    handler.rows.push(HandlerRow::new(Some(Who::Owner(0)), commands));
    game.handlers.push(handler);

    let crowded = Expr::binary(Operator::Add, Expr::Around(APPLE.into()), Expr::CountTiles(sand));
    let call = |index| Expr::Apply(FunctionId(index), vec![]);
    game.functions = vec![NamedFunction::new("crowd", vec![], crowded), NamedFunction::new("same", vec![], call(0))];
    game.sprites[2].label.push_value(call(1));
    game.backgrounds[1].frame = Some(Expr::Counter(CounterRef::Global(CounterId(1))));
    (game.levels[0].remember, game.levels[0].next) = (true, Some(LevelId(1)));
    game
}

fn editor() -> Editor {
    Editor::new(rich_game(), Limits::DESKTOP).unwrap()
}
