//! Errors and warnings in the expressions that stand outside rules: functions, labels and frames.

use core::slice;

use super::{
    Cause, Chains, Checked, Findings, Item, Limit, Part, at_most,
    commands::{appearance_permitted, expression_effective, expression_permitted},
    context::Context,
    declarations::{UniqueNames, unreserved_word, word},
    require,
};
use crate::{CounterRef, Expr, Game, Kind, Limits, NamedFunction, SpriteKindId, Template, expression::is_built_in};

pub(super) fn errors(game: &Game, chains: Chains, found: &mut Findings) {
    let mut names = UniqueNames::default();
    let functions = found.limited(&game.functions, Limits::NAMES, Limit::Functions, Item::Function);
    // Each call checks the body again where it stands. Here it may use every name that a rule has.
    let anywhere = Context::appearance(game, SpriteKindId(0).into()).with(chains);
    for (index, function) in functions.iter().enumerate() {
        found.note(Item::Function(index), Part::Name, heading(game, function, &mut names));
        found.note(
            Item::Function(index),
            Part::Body,
            expression_permitted(&function.body, &anywhere.in_function(index)),
        );
    }
    for (item, context, label, frame) in appearances(game) {
        let context = context.with(chains);
        let letters = label.parts().flat_map(|(words, _)| words.chars()).take(Limits::LABEL_LETTERS + 1).count();
        found.note(item, Part::Label, at_most(letters, Limits::LABEL_LETTERS, Limit::LabelLetters));
        found.note(item, Part::Label, appearance_permitted(label.values(), &context));
        found.note(item, Part::Frame, appearance_permitted(frame, &context));
    }
}

pub(super) fn warnings(game: &Game, found: &mut Findings) {
    for (item, context, label, frame) in appearances(game) {
        for (part, expressions) in [(Part::Label, label.values()), (Part::Frame, frame)] {
            found.note(item, part, expressions.iter().try_for_each(|it| expression_effective(it, &context)));
        }
        found.note(item, Part::Label, label.parts().try_for_each(|(words, _)| super::texts::can_be_drawn(words)));
    }
}

fn heading<'a>(game: &Game, function: &'a NamedFunction, functions: &mut UniqueNames<'a>) -> Checked {
    word(&function.name)?;
    require(!is_built_in(&function.name), Cause::Reserved(function.name.clone()))?;
    functions.add(&function.name)?;
    at_most(function.parameters.len(), Limits::ARGUMENTS, Limit::Parameters)?;
    let mut parameters = UniqueNames::default();
    function.parameters.iter().try_for_each(|name| {
        unreserved_word(name)?;
        // A parameter may hide a counter, unless the body reads that: it could not be written down.
        let hidden = game.counter(name).map(CounterRef::Global);
        let reads_it = &mut |term: &Expr| matches!(*term, Expr::Counter(it) | Expr::Changed(it) if Some(it) == hidden);
        require(hidden.is_none() || !function.body.any(reads_it), Cause::NameTaken(name.clone()))?;
        parameters.add(name)
    })
}

/// Each kind that has a label or a frame, with what holds for them.
fn appearances(game: &Game) -> impl Iterator<Item = (Item, Context<'_>, &Template, &[Expr])> {
    game.kinds().take(2 * crate::KindSet::ROOM).filter_map(move |kind| {
        let (label, frame) = game.label_and_frame(kind)?;
        let item = match kind {
            Kind::Background(id) => Item::Background(id.index()),
            Kind::Sprite(id) => Item::Sprite(id.index()),
        };
        Some((item, Context::appearance(game, kind), label, frame.map_or(&[][..], slice::from_ref)))
    })
}
