//! Every place in which one part of a game refers to another.

use super::{Item, List};
use crate::{
    Command, CounterRef, Expr, Game, Handler, Kind, KindSet, LevelId, Place, Row, Rule,
    table::{OperandMut, Word},
};

/// A reference that can be read and changed.
pub(super) enum Reference<'a> {
    /// To one entry of a list.
    One(List, &'a mut u8),
    Level(&'a mut LevelId),
    /// To a set of kinds of which one must be there. It must not lose its last kind, as an empty set matches anything.
    AnyOf(&'a mut KindSet),
    /// To kinds of which none may be there.
    NoneOf(&'a mut KindSet),
}

impl Reference<'_> {
    /// Takes an item out of a set. False if the reference cannot do without the item.
    pub(super) fn forget(self, item: Item) -> bool {
        let gone = item.kind().map_or(KindSet::EMPTY, KindSet::of);
        match self {
            Self::One(list, index) => Item::new(list, usize::from(*index)) != item,
            Self::Level(level) => Item::from(*level) != item,
            Self::AnyOf(set) if !set.is_empty() && *set == gone => false,
            Self::AnyOf(set) | Self::NoneOf(set) => {
                *set = *set - gone;
                true
            }
        }
    }
}

pub(super) type Visit<'a> = &'a mut dyn FnMut(Reference<'_>);

/// Updates every reference to a list's entries after those entries have moved.
pub(super) fn renumber(game: &mut Game, list: List, new_index: impl Fn(usize) -> usize) {
    let follow = |of: List, index: &mut u8| {
        if of == list {
            *index = new_index(usize::from(*index)) as u8;
        }
    };
    let visit = &mut |reference: Reference<'_>| match reference {
        Reference::One(of, index) => follow(of, index),
        Reference::Level(level) if list == List::Levels => level.0 = new_index(level.index()) as u16,
        Reference::Level(_) => {}
        Reference::AnyOf(set) | Reference::NoneOf(set) => {
            let moved = set.iter().map(|mut kind| {
                let (of, index) = kind_index(&mut kind);
                follow(of, index);
                kind
            });
            *set = moved.collect();
        }
    };
    for rule in &mut game.rules {
        in_condition(rule, visit);
        Row::ALL
            .into_iter()
            .for_each(|row| rule.row_mut(row).iter_mut().for_each(|command| in_command(command, visit)));
    }
    for handler in &mut game.handlers {
        in_joins(handler, visit);
        handler.rows.iter_mut().flat_map(|row| &mut row.commands).for_each(|command| in_command(command, visit));
    }
    game.functions.iter_mut().for_each(|function| in_expression(&mut function.body, visit));
    let backgrounds = game.backgrounds.iter_mut().map(|kind| (&mut kind.label, &mut kind.frame));
    for (label, frame) in backgrounds.chain(game.sprites.iter_mut().map(|kind| (&mut kind.label, &mut kind.frame))) {
        label.values_mut().iter_mut().chain(frame).for_each(|value| in_expression(value, visit));
    }
    game.levels.iter_mut().filter_map(|level| level.next.as_mut()).for_each(|next| visit(Reference::Level(next)));
    game.fields.iter_mut().for_each(|field| visit(Reference::AnyOf(&mut field.kinds)));
    game.follow.iter_mut().for_each(|kind| follow(List::Sprites, &mut kind.0));
    for symbol in &mut game.legend {
        follow(List::Backgrounds, &mut symbol.background.0);
        symbol.sprites.iter_mut().for_each(|kind| follow(List::Sprites, &mut kind.0));
        symbol.sprites.sort_unstable();
    }
    for level in &mut game.levels {
        if list == List::Backgrounds {
            level.tiles_mut().iter_mut().for_each(|tile| follow(list, &mut tile.0));
        } else if list == List::Sprites {
            let mut sprites = level.sprites().to_vec();
            sprites.iter_mut().for_each(|(_, kind)| follow(list, &mut kind.0));
            level.set_sprites(sprites);
        }
    }
}

/// Visits the references of all that decides whether a rule fires.
pub(super) fn in_condition(rule: &mut Rule, visit: Visit) {
    for place in Place::ALL {
        let predicate = rule.when_mut(place);
        visit(Reference::AnyOf(&mut predicate.include));
        visit(Reference::AnyOf(&mut predicate.also));
        visit(Reference::NoneOf(&mut predicate.exclude));
    }
    if let Some(sense) = &mut rule.sense {
        visit(Reference::AnyOf(&mut sense.kinds));
        visit(Reference::NoneOf(&mut sense.blocked_by));
    }
    rule.page.iter_mut().for_each(|page| visit(Reference::One(List::Pages, &mut page.0)));
    rule.guard.iter_mut().for_each(|guard| in_expression(guard, visit));
}

/// Visits the references of all that decides whether a handler fires.
pub(super) fn in_joins(handler: &mut Handler, visit: Visit) {
    handler.joins.iter_mut().for_each(|join| visit(Reference::One(List::Tokens, &mut join.token.0)));
    handler.guard.iter_mut().for_each(|guard| in_expression(guard, visit));
}

pub(super) fn in_command(command: &mut Command, visit: Visit) {
    use OperandMut::*;
    for operand in command.operands_mut() {
        match operand {
            Background(id) => visit(Reference::One(List::Backgrounds, &mut id.0)),
            Sprite(id) => visit(Reference::One(List::Sprites, &mut id.0)),
            Page(id) => visit(Reference::One(List::Pages, &mut id.0)),
            Sound(id) => visit(Reference::One(List::Sounds, &mut id.0)),
            Token(id) => visit(Reference::One(List::Tokens, &mut id.0)),
            Level(level) => visit(Reference::Level(level)),
            Steer(steer) => visit(Reference::AnyOf(&mut steer.onto)),
            Counter(counter) => in_counter(counter, visit),
            Value(value) => in_expression(value, visit),
            Arguments(values) => values.iter_mut().for_each(|value| in_expression(value, visit)),
            Template(words) => words.values_mut().iter_mut().for_each(|value| in_expression(value, visit)),
            Direction(_) | Button(_) | Number(_) | Rounds(_) | Color(_) | Glow(_) | Owner(_) | Text(_) | Name(_)
            | Who(_) => {}
        }
    }
}

pub(super) fn in_expression(expression: &mut Expr, visit: Visit) {
    use Expr::*;
    match expression {
        Counter(counter) | Changed(counter) => in_counter(counter, visit),
        Has(_, _, kind) | Around(kind) => {
            let (list, index) = kind_index(kind);
            visit(Reference::One(list, index));
        }
        Count(id) => visit(Reference::One(List::Sprites, &mut id.0)),
        CountTiles(id) => visit(Reference::One(List::Backgrounds, &mut id.0)),
        Apply(id, _) => visit(Reference::One(List::Functions, &mut id.0)),
        Exists(_, id) => visit(Reference::One(List::Tokens, &mut id.0)),
        Number(_) | Name(_) | X(_) | Y(_) | Negate(_) | Not(_) | Binary(..) | Call(..) | Distance(..)
        | Touching(..) | Beside(..) => {}
    }
    expression.children_mut().for_each(|child| in_expression(child, visit));
}

fn in_counter(counter: &mut CounterRef, visit: Visit) {
    match counter {
        CounterRef::Score => {}
        CounterRef::Global(id) => visit(Reference::One(List::Counters, &mut id.0)),
        CounterRef::Field(_, id) => visit(Reference::One(List::Fields, &mut id.0)),
    }
}

fn kind_index(kind: &mut Kind) -> (List, &mut u8) {
    match kind {
        Kind::Background(id) => (List::Backgrounds, &mut id.0),
        Kind::Sprite(id) => (List::Sprites, &mut id.0),
    }
}
