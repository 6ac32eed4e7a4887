//! Whether a command or an expression may stand in a place, and whether it can have an effect there.

use super::{
    Cause, Limit, Verdict, at_most,
    context::{Context, Cursor},
    declarations::{kind, kinds, none_of},
    in_list, require,
};
use crate::{Command, CounterRef, Direction, Event, Expr, Game, Limits, Row, Who, expression::TERMS};

/// What a command acts on.
#[derive(PartialEq)]
enum Subject {
    Game,
    /// It chooses the row's tile.
    Row,
    Tile,
    Witness,
    /// The witness, or the newest sprite of the row.
    Sprite,
}

fn subject(command: &Command) -> Subject {
    use Command::*;
    match command {
        Portal(_) | At(..) => Subject::Row,
        Paint(_) | Spawn(_) => Subject::Tile,
        Destroy => Subject::Witness,
        Move(_) | Stop | Toward(_) | Away(_) | Forward | Jump(..) | Become(_) | Color(_) | Glow(_) | SwitchTo(_)
        | Grab(_) | Give(_) | Drop | Say(_) => Subject::Sprite,
        Block(_) | Score(_) | Win | Lose | Set(..) | Add(..) | Show(_) | Sound(_) | Loop(_) | Silence | GoTo(_)
        | Restart | Again | Throw(..) | Dispose(..) => Subject::Game,
    }
}

fn is_move(command: &Command) -> bool {
    matches!(command, Command::Move(_) | Command::Toward(_) | Command::Away(_) | Command::Forward)
}

/// The error in a command, if it has one.
pub(super) fn permitted(command: &Command, at: &Cursor) -> Verdict {
    let event = at.context.event;
    require(*command != Command::Move(Direction::Resting), Cause::RestingMove)?;
    require(*command != Command::Stop || event == Some(Event::Smash), Cause::StopOutsideSmash)?;
    require(!is_move(command) || event != Some(Event::Smash), Cause::MoveInSmash)?;
    require(subject(command) == Subject::Game || event != Some(Event::Never), Cause::NeedsSpriteInNever)?;
    require(at.row == Row::Center || event != Some(Event::Start), Cause::RowInStart)?;
    command_refers_to_game(command, at.context.game)?;
    command_name(command).map_or(Ok(()), |who| at.context.name_exists(who))?;
    command.expressions().try_for_each(|expr| expression_permitted(expr, &at.context))
}

/// The warning about a command without errors, if it gets one.
pub(super) fn effective(command: &Command, at: &Cursor) -> Verdict {
    let context = &at.context;
    if at.row == Row::It {
        context.name_is_bound(Who::IT)?;
    }
    match subject(command) {
        Subject::Tile => require(at.has_tile, Cause::NoTile)?,
        Subject::Witness => require(context.has_witness(at.row), Cause::NoSprite)?,
        Subject::Sprite => require(context.has_witness(at.row) || at.spawned, Cause::NoSprite)?,
        Subject::Game | Subject::Row => {}
    }
    let is_for_destroyed = context.event == Some(Event::Destroyed) && at.row == Row::Center && !at.spawned;
    require(
        !(is_for_destroyed && (is_move(command) || matches!(command, Command::Jump(..)))),
        Cause::MoveWhenDestroyed,
    )?;
    command_name(command).map_or(Ok(()), |who| context.name_is_bound(who))?;
    if let Command::Set(counter, _) | Command::Add(counter, _) = command {
        field_is_owned(*counter, context)?;
    }
    command.expressions().try_for_each(|expr| expression_effective(expr, context))
}

/// The error in an expression, if it has one.
pub(super) fn expression_permitted(expr: &Expr, context: &Context) -> Verdict {
    each_term(expr, &mut |term| {
        term_refers_to_game(term, context.game)?;
        term_names(term).try_for_each(|who| context.name_exists(who))
    })
}

/// The warning about an expression without errors, if it gets one.
pub(super) fn expression_effective(expr: &Expr, context: &Context) -> Verdict {
    each_term(expr, &mut |term| {
        if let Expr::Counter(counter) | Expr::Changed(counter) = term {
            field_is_owned(*counter, context)?;
        }
        term_names(term).try_for_each(|who| context.name_is_bound(who))
    })
}

/// Checks each term of an expression, and goes no deeper and no further than the limits.
fn each_term(expr: &Expr, check: &mut dyn FnMut(&Expr) -> Verdict) -> Verdict {
    fn visit(expr: &Expr, depth: usize, terms: &mut usize, check: &mut dyn FnMut(&Expr) -> Verdict) -> Verdict {
        *terms += 1;
        at_most(depth, Limits::EXPRESSION_DEPTH, Limit::ExpressionDepth)?;
        at_most(*terms, TERMS, Limit::ExpressionTerms)?;
        check(expr)?;
        expr.children().try_for_each(|child| visit(child, depth + 1, terms, check))
    }
    visit(expr, 1, &mut 0, check)
}

fn command_refers_to_game(command: &Command, game: &Game) -> Verdict {
    match command {
        Command::Paint(background) | Command::Portal(background) => kind(game, *background),
        Command::Spawn(sprite) | Command::Block(sprite) | Command::Become(sprite) => kind(game, *sprite),
        Command::Toward(steer) | Command::Away(steer) => {
            kinds(game, steer.onto).and(none_of(game, steer.onto.only_sprites(), Cause::NotABackground))
        }
        Command::Set(counter, _) | Command::Add(counter, _) => counter_exists(*counter, game),
        Command::SwitchTo(page) => in_list(&game.pages, page.index(), "page"),
        Command::Sound(sound) | Command::Loop(sound) => in_list(&game.sounds, sound.index(), "sound"),
        Command::GoTo(level) => in_list(&game.levels, level.index(), "level"),
        Command::Dispose(token, _) => in_list(&game.tokens, token.index(), "token"),
        Command::Throw(token, _, arguments) => {
            in_list(&game.tokens, token.index(), "token")?;
            at_most(arguments.len(), Limits::ARGUMENTS, Limit::Arguments)
        }
        _ => Ok(()),
    }
}

fn term_refers_to_game(term: &Expr, game: &Game) -> Verdict {
    match term {
        Expr::Counter(counter) | Expr::Changed(counter) => counter_exists(*counter, game),
        Expr::Has(_, _, wanted) => kind(game, *wanted),
        Expr::Count(sprite) => kind(game, *sprite),
        Expr::Exists(_, token) => in_list(&game.tokens, token.index(), "token"),
        Expr::Call(function, arguments) => {
            let (given, takes) = (arguments.len(), function.arity());
            require(given == takes, Cause::Arity { given, takes })
        }
        _ => Ok(()),
    }
}

fn counter_exists(counter: CounterRef, game: &Game) -> Verdict {
    match counter {
        CounterRef::Score => Ok(()),
        CounterRef::Global(id) => in_list(&game.counters, id.index(), "counter"),
        CounterRef::Field(_, id) => in_list(&game.fields, id.index(), "field"),
    }
}

fn field_is_owned(counter: CounterRef, context: &Context) -> Verdict {
    let CounterRef::Field(Who::SELF, id) = counter else { return Ok(()) };
    match context.game.fields.get(id.index()) {
        Some(field) if !context.center.is_empty() && !field.kinds.meets(context.center) => {
            Err(Cause::FieldNotOwned(field.name.clone()))
        }
        _ => Ok(()),
    }
}

/// The name that a command has outside its expressions.
fn command_name(command: &Command) -> Option<Who> {
    match *command {
        Command::Toward(steer) | Command::Away(steer) => Some(steer.target),
        Command::Grab(who)
        | Command::Give(who)
        | Command::Set(CounterRef::Field(who, _), _)
        | Command::Add(CounterRef::Field(who, _), _) => Some(who),
        _ => None,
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
        Expr::Distance(first, second) | Expr::Touching(first, second) => [Some(first), Some(second)],
        _ => [None, None],
    };
    names.into_iter().flatten()
}
