//! Whether a command or an expression may stand in a place, and whether it can have an effect there.

use core::slice;

use super::{
    Cause, Chains, Checked, Limit, at_most,
    context::{Context, Cursor, TriedFor},
    declarations::{kind, kinds, none_of},
    in_list, require,
};
use crate::{
    Command, CounterRef, Direction, Event, Expr, Function, Game, Limits, Row, Who,
    expression::{TERMS, goes_on_with},
    table::{Effect, Operand, Subject, Word},
};

/// The error in a command, if it has one.
pub(super) fn permitted(command: &Command, at: &Cursor) -> Checked {
    let (event, subject) = (at.context.event, command.definition().subject);
    require(command.operands().all(|operand| operand != Operand::Direction(&Direction::Resting)), Cause::RestingMove)?;
    require(!command.has(Effect::Stops) || event == Some(Event::Smash), Cause::StopOutsideSmash)?;
    require(!command.has(Effect::Steps) || event != Some(Event::Smash), Cause::MoveInSmash)?;
    match event {
        Some(Event::Never) => has_subject(subject, at)
            .map_err(|lack| if lack == Cause::NoTile { Cause::NeedsTileInNever } else { Cause::NeedsSpriteInNever })?,
        Some(Event::Start) => require(at.row == Row::Center, Cause::RowInStart)?,
        _ => require(at.row == Row::Center || !at.context.is_centerless(), Cause::RowInGameRule)?,
    }
    command.operands().try_for_each(|operand| {
        let (name, expressions) = operand.name_and_expressions();
        operand_refers_to_game(operand, at.context.game)?;
        name.map_or(Ok(()), |who| at.context.name_exists(who))?;
        match operand {
            Operand::Template(_) => expressions_permitted(expressions, &at.context),
            _ => expressions.iter().try_for_each(|expr| expression_permitted(expr, &at.context)),
        }
    })
}

fn has_subject(subject: Subject, at: &Cursor) -> Checked {
    match subject {
        Subject::Tile => require(at.has_tile, Cause::NoTile),
        Subject::Witness => require(at.context.has_witness(at.row), Cause::NoSprite),
        Subject::Sprite => require(at.context.has_witness(at.row) || at.spawned, Cause::NoSprite),
        Subject::Game | Subject::Row => Ok(()),
    }
}

/// The warning about a command without errors, if it gets one.
pub(super) fn effective(command: &Command, at: &Cursor) -> Checked {
    let context = &at.context;
    if at.row == Row::It {
        context.name_is_bound(Who::IT)?;
    }
    has_subject(command.definition().subject, at)?;
    let is_for_center_of = |event| context.event == Some(event) && at.row == Row::Center && !at.spawned;
    let moves = command.has(Effect::Steps) || command.has(Effect::Jumps);
    require(!(is_for_center_of(Event::Destroyed) && moves), Cause::MoveWhenDestroyed)?;
    require(!(is_for_center_of(Event::Push) && command.has(Effect::Steps)), Cause::PusherMoves)?;
    if let Command::Travel(level, Expr::Number(x), Expr::Number(y)) = *command
        && let Some(level) = context.game.levels.get(level.index())
    {
        require(
            (0..level.width().into()).contains(&x) && (0..level.height().into()).contains(&y),
            Cause::OffMap(x, y),
        )?;
    }
    command.operands().try_for_each(|operand| {
        let (name, expressions) = operand.name_and_expressions();
        name.map_or(Ok(()), |who| context.name_is_bound(who))?;
        if let Operand::Counter(counter) = operand {
            field_is_owned(*counter, context)?;
        }
        expressions.iter().try_for_each(|expr| expression_effective(expr, context))
    })
}

/// The error in an expression, if it has one.
pub(super) fn expression_permitted(expr: &Expr, context: &Context) -> Checked {
    expressions_permitted(slice::from_ref(expr), context)
}

/// The error in expressions that share one limit on their terms, as those of a text do.
pub(super) fn expressions_permitted(expressions: &[Expr], context: &Context) -> Checked {
    each_term(expressions, context, &mut |term, context| {
        term_refers_to_game(term, context.game)?;
        let name = match term {
            Expr::Around(_) => "around",
            Expr::X(Who::SELF) => "x",
            Expr::Y(Who::SELF) => "y",
            _ => return term_names(term).try_for_each(|who| context.name_exists(who)),
        };
        // The message names the word that was typed, and not the `self` behind it.
        match context.name_exists(Who::SELF) {
            Err(Cause::NameOutOfPlace { reason, .. }) => Err(Cause::NameOutOfPlace { name: name.into(), reason }),
            other => other,
        }
    })
}

/// The error in a kind's label or frame, if it has one.
pub(super) fn appearance_permitted(expressions: &[Expr], context: &Context) -> Checked {
    expressions_permitted(expressions, context)?;
    each_term(expressions, context, &mut |term, _| {
        require(!matches!(term, Expr::Call(Function::Random, _)), Cause::RandomInAppearance)
    })
}

/// The warning about an expression without errors, if it gets one.
pub(super) fn expression_effective(expr: &Expr, context: &Context) -> Checked {
    each_term(slice::from_ref(expr), context, &mut |term, context| match term {
        Expr::X(Who::SELF) | Expr::Y(Who::SELF) if context.tried_for == TriedFor::Tiles => Ok(()),
        _ => {
            if let Expr::Counter(counter) | Expr::Changed(counter) = term {
                field_is_owned(*counter, context)?;
            }
            term_names(term).try_for_each(|who| context.name_is_bound(who))
        }
    })
}

type TermCheck<'a> = &'a mut dyn FnMut(&Expr, &Context) -> Checked;

/// Checks each term of some expressions and of the functions that they call, and goes no deeper and no further than
/// the limits. So however functions call one another, an expression that passes is quick to work out.
fn each_term(expressions: &[Expr], context: &Context, check: TermCheck) -> Checked {
    fn visit(expr: &Expr, context: &Context, depth: usize, terms: &mut usize, check: TermCheck) -> Checked {
        *terms += 1;
        at_most(depth, Limits::EXPRESSION_DEPTH, Limit::ExpressionDepth)?;
        at_most(*terms, TERMS, Limit::ExpressionTerms)?;
        check(expr, context)?;
        let is_chain =
            context.chains == Chains::Flat && matches!(expr, Expr::Binary(it, left, _) if goes_on_with(*it, left));
        for (nth, child) in expr.children().enumerate() {
            visit(child, context, depth + usize::from(!is_chain || nth > 0), terms, check)?;
        }
        let Expr::Apply(id, _) = expr else { return Ok(()) };
        require(id.index() < context.callable, Cause::LaterFunction)?;
        visit(&context.game.functions[id.index()].body, &context.in_function(id.index()), depth + 1, terms, check)
    }
    let mut terms = 0;
    expressions.iter().try_for_each(|expr| visit(expr, context, 1, &mut terms, check))
}

fn operand_refers_to_game(operand: Operand, game: &Game) -> Checked {
    use Operand::*;
    match operand {
        Background(background) => kind(game, *background),
        Sprite(sprite) => kind(game, *sprite),
        Steer(steer) => kinds(game, steer.onto).and(none_of(game, steer.onto.only_sprites(), Cause::NotABackground)),
        Counter(counter) => counter_exists(*counter, game),
        Page(page) => in_list(&game.pages, page.index(), "page"),
        Sound(sound) => in_list(&game.sounds, sound.index(), "sound"),
        Level(level) => in_list(&game.levels, level.index(), "level"),
        Token(token) => in_list(&game.tokens, token.index(), "token"),
        Arguments(arguments) => at_most(arguments.len(), Limits::ARGUMENTS, Limit::Arguments),
        Direction(_) | Button(_) | Number(_) | Rounds(_) | Color(_) | Glow(_) | Owner(_) | Text(_) | Who(_)
        | Value(_) | Template(_) | Name(_) => Ok(()),
    }
}

fn term_refers_to_game(term: &Expr, game: &Game) -> Checked {
    match term {
        Expr::Counter(counter) | Expr::Changed(counter) => counter_exists(*counter, game),
        Expr::Has(_, _, wanted) | Expr::Around(wanted) => kind(game, *wanted),
        Expr::Count(sprite) => kind(game, *sprite),
        Expr::CountTiles(background) => kind(game, *background),
        Expr::Beside(_, _, side) => require(*side != Direction::Resting, Cause::RestingSide),
        Expr::Exists(_, token) => in_list(&game.tokens, token.index(), "token"),
        Expr::Call(function, arguments) => arity(arguments.len(), function.arity()),
        Expr::Apply(id, arguments) => {
            in_list(&game.functions, id.index(), "function")?;
            arity(arguments.len(), game.functions[id.index()].parameters.len())
        }
        _ => Ok(()),
    }
}

fn arity(given: usize, takes: usize) -> Checked {
    require(given == takes, Cause::Arity { given, takes })
}

fn counter_exists(counter: CounterRef, game: &Game) -> Checked {
    match counter {
        CounterRef::Score => Ok(()),
        CounterRef::Global(id) => in_list(&game.counters, id.index(), "counter"),
        CounterRef::Field(_, id) => in_list(&game.fields, id.index(), "field"),
    }
}

fn field_is_owned(counter: CounterRef, context: &Context) -> Checked {
    let CounterRef::Field(Who::SELF, id) = counter else { return Ok(()) };
    match context.game.fields.get(id.index()) {
        Some(field) if !context.center.is_empty() && !field.kinds.meets(context.center) => {
            Err(Cause::FieldNotOwned(field.name.clone()))
        }
        _ => Ok(()),
    }
}

/// The names that a term has outside its children.
fn term_names(term: &Expr) -> impl Iterator<Item = Who> {
    let names = match *term {
        Expr::Name(who)
        | Expr::X(who)
        | Expr::Y(who)
        | Expr::Counter(CounterRef::Field(who, _))
        | Expr::Changed(CounterRef::Field(who, _))
        | Expr::Exists(Some(who), _) => [Some(who), None],
        Expr::Distance(first, second) | Expr::Touching(first, second) | Expr::Beside(first, second, _) => {
            [Some(first), Some(second)]
        }
        _ => [None, None],
    };
    names.into_iter().flatten()
}
