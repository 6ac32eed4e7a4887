//! Adding a kind from the gallery, changing its picture, and deleting it.

use alloc::{boxed::Box, format, string::String, vec::Vec};

use tilecode_core::{
    Art, Background, Color, Game, Kind, Limits, Picture, SpriteKind,
    edit::{self, Edit, Entry},
    pack::Shelf,
};

use super::{paint, recipes};
use crate::{
    context::ScreenContext,
    draw::{colors::TEAL, icons},
    popups,
    ui::{Go, Layer, Step, kind_name},
};

/// Backgrounds or sprites.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sort {
    Background,
    Sprite,
}

impl Sort {
    fn of(kind: Kind) -> Self {
        if kind.sprite().is_some() { Self::Sprite } else { Self::Background }
    }

    pub fn noun(self) -> &'static str {
        if self == Self::Sprite { "sprite" } else { "background" }
    }

    pub fn kinds(self, game: &Game) -> impl Iterator<Item = Kind> + use<> {
        game.kinds().filter(move |&kind| Self::of(kind) == self)
    }

    fn shelf<'a>(self, context: &ScreenContext<'a>) -> Shelf<'a, Art> {
        if self == Self::Sprite { context.gallery.sprites() } else { context.gallery.backgrounds() }
    }

    /// The gallery's pictures that are not a further frame of another.
    fn pictures(self, context: &ScreenContext) -> impl Iterator<Item = Choice> {
        let is_frame = |art: &Art| name_of(art).rsplit_once('-').is_some_and(|(_, end)| end.parse::<u8>().is_ok());
        self.shelf(context).iter().enumerate().filter(move |(_, art)| !is_frame(art)).map(|(at, _)| Choice::Gallery(at))
    }

    /// A picture of the gallery, and its further frames: `name-2`, `name-3` and so on.
    fn art(self, at: usize, context: &ScreenContext) -> (Art, Vec<Art>) {
        let art = self.shelf(context).get(at).unwrap_or_default();
        let named = |name: String| self.shelf(context).iter().find(|other| name_of(other) == name);
        let frames =
            (2..).map_while(|number| named(format!("{}-{number}", name_of(&art)))).take(Limits::FRAMES).collect();
        (art, frames)
    }
}

fn name_of(art: &Art) -> &str {
    art.gallery.as_deref().unwrap_or_default()
}

#[derive(Clone, Copy, PartialEq)]
enum Choice {
    Recipes,
    Paint,
    Delete,
    Gallery(usize),
}

fn describe(sort: Sort) -> impl Fn(&Choice, &ScreenContext) -> (Picture, String) {
    move |choice, context| match *choice {
        Choice::Recipes => (icons::BULB, "What does it do?".into()),
        Choice::Paint => (icons::BRUSH, "Paint it yourself".into()),
        Choice::Delete => (icons::TRASH, format!("Delete this {}", sort.noun())),
        Choice::Gallery(at) => {
            let art = sort.shelf(context).get(at).unwrap_or_default();
            (art.picture, art.gallery.unwrap_or_default())
        }
    }
}

/// The gallery, from which to add a kind.
pub(super) fn add(sort: Sort, context: &ScreenContext) -> Box<dyn Layer> {
    let choices = [Choice::Paint].into_iter().chain(sort.pictures(context)).collect();
    popups::grid(format!("Add a {}", sort.noun()), (choices, 0), describe(sort), move |choice, context| {
        let blank = if sort == Sort::Sprite { Color::CLEAR } else { TEAL };
        let (art, frames) = match choice {
            Choice::Gallery(at) => sort.art(at, context),
            _ => (Art::new(Picture::from_fn(|_, _| blank)), Vec::new()),
        };
        let name = edit::fresh_name(context.game(), art.gallery.as_deref().unwrap_or(sort.noun()));
        let entry = match sort {
            Sort::Background => Entry::Background(Background::new(name, Art::default())),
            Sort::Sprite => Entry::Sprite(SpriteKind::new(name, Art::default())),
        };
        context.edit(Edit::Add(dressed(entry, art, frames)))?;
        context.selected.kind = sort.kinds(context.game()).last().unwrap_or(context.selected.kind);
        Ok(if choice == Choice::Paint { Go::Open(paint::screen()) } else { Go::Done })
    })
}

/// The gallery, from which to give a kind another picture.
pub(super) fn change(kind: Kind, context: &ScreenContext) -> Box<dyn Layer> {
    let sort = Sort::of(kind);
    let recipes = (!context.recipes.is_empty()).then_some(Choice::Recipes);
    let choices = recipes.into_iter().chain([Choice::Paint, Choice::Delete]).chain(sort.pictures(context)).collect();
    let title = format!("A picture for {}", kind_name(context.game(), kind));
    popups::grid(title, (choices, 0), describe(sort), move |choice, context| match choice {
        Choice::Paint => {
            context.selected.kind = kind;
            Ok(Go::Open(paint::screen()))
        }
        Choice::Recipes => recipes::offer(kind, context),
        Choice::Delete => ask_delete(kind, context),
        Choice::Gallery(at) => take_picture(kind, at, context),
    })
}

fn dressed(mut entry: Entry, art: Art, frames: Vec<Art>) -> Entry {
    match &mut entry {
        Entry::Background(kind) => (kind.art, kind.frames) = (art, frames),
        Entry::Sprite(kind) => (kind.art, kind.frames) = (art, frames),
        _ => {}
    }
    entry
}

/// A kind that is named after its picture takes the new picture's name too.
fn take_picture(kind: Kind, at: usize, context: &mut ScreenContext) -> Step {
    let (game, (art, frames)) = (context.game(), Sort::of(kind).art(at, context));
    let (index, entry) = match kind {
        Kind::Background(id) => (id.index(), Entry::Background(game.backgrounds[id.index()].clone())),
        Kind::Sprite(id) => (id.index(), Entry::Sprite(game.sprites[id.index()].clone())),
    };
    let old_picture = game.art(kind).and_then(|old| old.gallery.as_deref());
    let renamed = old_picture == game.kind_name(kind) && old_picture != Some(name_of(&art));
    let rename = renamed.then(|| Edit::Rename(kind.into(), edit::fresh_name(game, name_of(&art))));
    context.edit(Edit::All([Edit::Replace(index, dressed(entry, art, frames))].into_iter().chain(rename).collect()))?;
    Ok(Go::Done)
}

fn ask_delete(kind: Kind, context: &mut ScreenContext) -> Step {
    let (losses, name) = (context.losses(kind.into())?, kind_name(context.game(), kind));
    let question =
        if losses.is_empty() { format!("Delete {name}?") } else { format!("Delete {name}, and with it {losses}?") };
    Ok(Go::Open(popups::question(question, move |context| context.edit(Edit::Delete(kind.into())).map(|()| Go::Done))))
}
