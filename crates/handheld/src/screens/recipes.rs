//! "What does it do?": the recipes that suit a kind, and their questions.

use alloc::{boxed::Box, format, rc::Rc, string::String, vec::Vec};

use tilecode_core::{
    Art, Direction, Game, Kind, LevelId, Limits, SpriteKind, SpriteKindId,
    edit::{
        Cast, fresh_name,
        recipes::{Answers, Asked, Choice, recipes},
    },
};

use crate::{
    context::ScreenContext,
    draw::icons,
    popups, slots,
    ui::{Go, Layer, Step, capitalized, kind_name, kind_picture},
};

/// A recipe that is being given to a kind.
#[derive(Clone)]
struct Order {
    book: Rc<Game>,
    recipe: usize,
    kind: Kind,
    answers: Answers,
}

fn gallery_art(name: &str, context: &ScreenContext) -> Art {
    let mut all = context.gallery.sprites().iter().chain(context.gallery.backgrounds().iter());
    all.find(|art| art.gallery.as_deref() == Some(name)).unwrap_or_default()
}

/// The book is unpacked only for as long as its list is open.
pub(super) fn offer(kind: Kind, context: &ScreenContext) -> Step {
    let (book, game) = (Rc::new(slots::unpack(context.recipes)?), context.game());
    let cast = Cast::of(game);
    let suited = recipes(&book).enumerate().filter(|(_, recipe)| recipe.suits(&cast, kind));
    let lines: Vec<_> = suited
        .map(|(index, recipe)| {
            let picture =
                if recipe.is_on(game, kind) { icons::CHECK } else { gallery_art(recipe.picture, context).picture };
            (index, picture, capitalized(recipe.name))
        })
        .collect();
    let title = format!("What does {} do?", kind_name(game, kind));
    let pick = move |(recipe, ..): (usize, _, String), context: &mut ScreenContext| {
        Order { book: book.clone(), recipe, kind, answers: Answers::default() }.go_on(context)
    };
    Ok(Go::Open(popups::list(title, (lines, 0), |(_, picture, name), _| (*picture, name.clone()), pick)))
}

impl Order {
    fn answered(&self, answer: impl FnOnce(&mut Answers), context: &mut ScreenContext) -> Step {
        let mut order = self.clone();
        answer(&mut order.answers);
        order.go_on(context)
    }

    /// Asks the next question, or else makes the edit. A recipe that the kind has is taken from it.
    fn go_on(self, context: &mut ScreenContext) -> Step {
        let book = self.book.clone();
        let Some(recipe) = recipes(&book).nth(self.recipe) else { return Ok(Go::Done) };
        if recipe.is_on(context.game(), self.kind) {
            let removal = recipe.removal(context.game(), self.kind).ok_or("Change its rules to take that away")?;
            return context.edit(removal).map(|()| Go::Done);
        }
        let Some((asked, title)) = recipe.next_question(&self.answers) else {
            let edit = recipe.edit(context.game(), self.kind, self.answers);
            return edit.map_or(Ok(()), |edit| context.edit(edit)).map(|()| Go::Done);
        };
        Ok(Go::Open(match asked {
            Asked::Sprite(picture) => self.ask_for_sprite(title, gallery_art(picture, context), context),
            Asked::Way => {
                let describe =
                    |&way: &Direction, _: &ScreenContext| (icons::pointing(&icons::ARROW, way), format!("{way:?}"));
                popups::grid(title, (Direction::MOVES.into(), 2), describe, move |way, context| {
                    self.answered(|answers| answers.way = Some(way), context)
                })
            }
            Asked::Words => popups::keyboard(title, "Hello!".into(), move |words, context| {
                self.answered(|answers| answers.words = Some(words), context)
            }),
            Asked::Level => {
                let describe = |&index: &usize, context: &ScreenContext| {
                    (icons::MAP, format!("Level {}: {}", index + 1, context.game().levels[index].name))
                };
                popups::list(title, ((0..context.game().levels.len()).collect(), 0), describe, move |index, context| {
                    self.answered(|answers| answers.level = Some(Choice::Known(LevelId(index as u16))), context)
                })
            }
        }))
    }

    /// Offers the game's other sprite kinds and, if none has that art, a new one.
    fn ask_for_sprite(self, title: &str, art: Art, context: &ScreenContext) -> Box<dyn Layer> {
        let (game, players) = (context.game(), Cast::of(context.game()).players);
        let name: String = fresh_name(game, art.gallery.as_deref().unwrap_or_default());
        let is_new =
            game.sprites.len() < Limits::KINDS && game.sprites.iter().all(|kind| kind.art.gallery != art.gallery);
        let others = game.kinds().filter(|&kind| kind != self.kind && !players.contains(kind)).filter_map(Kind::sprite);
        let choices: Vec<Option<SpriteKindId>> = is_new.then_some(None).into_iter().chain(others.map(Some)).collect();
        let (picture, label) = (art.picture, format!("A new {name}"));
        let describe = move |choice: &Option<SpriteKindId>, context: &ScreenContext| match *choice {
            Some(kind) => (kind_picture(context.game(), kind), kind_name(context.game(), kind)),
            None => (picture, label.clone()),
        };
        popups::grid(title, (choices, 0), describe, move |choice, context| {
            let choice = choice.map_or_else(|| Choice::New(SpriteKind::new(name.clone(), art.clone())), Choice::Known);
            self.answered(|answers| answers.sprite = Some(choice), context)
        })
    }
}
