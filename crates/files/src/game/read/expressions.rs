//! The expressions that stand outside rules: functions, labels and frames.

use tilecode_core::{
    Expr, Game, Limits, NamedFunction, Template,
    expression::{self, Scope},
};

use super::commands;
use crate::syntax::{Read, RonValue};

/// Gives a game the functions of a map from headings to bodies.
pub(super) fn add_functions(map: RonValue, game: &mut Game) -> Read<()> {
    // All the headings come first, so that a call of a later function is not taken for a misspelling.
    for (heading, _) in map.entries()? {
        if game.functions.len() == Limits::NAMES {
            return Err(heading.past_limit(Limits::NAMES, "functions"));
        }
        let (name, parameters) =
            commands::parsed(heading, &Scope::rule(game), |text, _| expression::parse_heading(text))?;
        game.functions.push(NamedFunction::new(name, parameters, Expr::default()));
    }
    for (index, (_, body)) in map.entries()?.enumerate() {
        let scope = Scope::function(game, index, &game.functions[index].parameters);
        game.functions[index].body = commands::expression(body, &scope)?;
    }
    Ok(())
}

/// Gives a game's kinds the labels and the frames that the file has for them.
pub(super) fn add_appearances(root: RonValue, game: &mut Game) -> Read<()> {
    let kinds = |list| root.field(list).into_iter().flat_map(RonValue::children).enumerate();
    for (index, kind) in kinds("backgrounds") {
        let (label, frame) = appearance(kind, game)?;
        (game.backgrounds[index].label, game.backgrounds[index].frame) = (label, frame);
    }
    for (index, kind) in kinds("sprites") {
        let (label, frame) = appearance(kind, game)?;
        (game.sprites[index].label, game.sprites[index].frame) = (label, frame);
    }
    Ok(())
}

fn appearance(kind: RonValue, game: &Game) -> Read<(Template, Option<Expr>)> {
    let scope = Scope::rule(game);
    let label = kind.field("label").map(|label| commands::parsed(label, &scope, expression::parse_template));
    let frame = kind.field("frame").map(|frame| frame.optional(|frame| commands::expression(frame, &scope)));
    Ok((label.transpose()?.unwrap_or_default(), frame.transpose()?.flatten()))
}
