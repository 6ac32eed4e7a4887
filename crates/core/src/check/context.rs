//! What a guard or a command can rely on where it stands: the event, and which names can be sprites.

use alloc::{string::String, vec::Vec};

use super::{Cause, Chains, Checked, require};
use crate::{
    Command, Derive, Direction, Event, Game, HandlerRow, Join, Kind, KindSet, Row, Rule, Who,
    expression::{Scope, print_who},
    table::{Effect, Subject, Word},
};

const SIDES: [Row; 4] = [Row::Left, Row::Above, Row::Below, Row::Right];

/// What a rule is tried for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum TriedFor {
    Sprites,
    Tiles,
    Game,
}

#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub game: &'a Game,
    /// The event of the outermost rule; none in a handler.
    pub event: Option<Event>,
    pub tried_for: TriedFor,
    joins: &'a [Join],
    /// In the body of a function, how many parameters that has.
    parameters: usize,
    /// How many of the game's functions can be called.
    pub callable: usize,
    /// The kinds that `self` may have; empty if that is not known.
    pub center: KindSet,
    /// Whether each row can have a witness.
    witnesses: [bool; 6],
    /// How many views the rule has, with those of the rules around it multiplied in.
    pub views: usize,
    /// Whether an earlier command of the firing spawns.
    spawned: bool,
    pub chains: Chains,
}

/// A place in a row, between two commands.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub context: Context<'a>,
    /// The row of a rule; the center's in a handler.
    pub row: Row,
    pub has_tile: bool,
    /// Whether an earlier command of this row spawns.
    pub spawned: bool,
}

/// Each rule, with what holds for its guard.
pub(super) fn rules_in_context(game: &Game) -> impl Iterator<Item = (&Rule, Context<'_>)> {
    let mut around: Vec<Context> = Vec::new();
    game.rules.iter().map(move |rule| {
        around.truncate(rule.depth.into());
        let context = around.last().map_or_else(|| Context::outermost(game, rule), |parent| parent.nested(rule));
        around.push(context);
        (rule, context)
    })
}

impl<'a> Context<'a> {
    /// What holds for a handler's guard.
    pub fn handler(game: &'a Game, joins: &'a [Join]) -> Self {
        let (event, center, witnesses, parameters, spawned) = Default::default();
        let (tried_for, callable) = (TriedFor::Sprites, game.functions.len());
        Self {
            game,
            event,
            tried_for,
            joins,
            parameters,
            callable,
            center,
            witnesses,
            views: 1,
            spawned,
            chains: Chains::Flat,
        }
    }

    pub fn with(self, chains: Chains) -> Self {
        Self { chains, ..self }
    }

    /// What holds for the label and the frame of a kind.
    pub fn appearance(game: &'a Game, kind: Kind) -> Self {
        Self::outermost(game, &Rule::new(Event::Always, KindSet::of(kind)))
    }

    /// What holds in the body of the function with this index, when it is called from here.
    pub fn in_function(self, index: usize) -> Self {
        Self { parameters: self.game.functions[index].parameters.len(), callable: index, ..self }
    }

    fn outermost(game: &'a Game, rule: &Rule) -> Self {
        let tried_for = match rule.has_center() {
            true if rule.is_for_tiles() => TriedFor::Tiles,
            true => TriedFor::Sprites,
            false => TriedFor::Game,
        };
        let mut context = Self { event: Some(rule.event), tried_for, ..Self::handler(game, &[]) }.nested(rule);
        if rule.event.has(Effect::LooksAhead) {
            for side in SIDES {
                context.witnesses[side as usize] &= side.place() == rule.heading().map(Direction::place);
            }
        }
        context
    }

    fn nested(mut self, rule: &Rule) -> Self {
        self.views = self.views.saturating_mul(rule.derive.turns().len());
        if self.is_centerless() {
            return self;
        }
        // A nested rule that derives its own views can be turned so that any of its sides lies on a parent's witness.
        let turns_to_witness = rule.derive != Derive::None && SIDES.iter().any(|&side| self.has_witness(side));
        for side in SIDES {
            let includes_sprite = side.place().is_some_and(|place| !rule.when(place).include.only_sprites().is_empty());
            self.witnesses[side as usize] |= includes_sprite || turns_to_witness;
        }
        self.witnesses[Row::Center as usize] = self.tried_for == TriedFor::Sprites;
        self.witnesses[Row::It as usize] |= rule.sense.as_ref().is_some_and(|sense| !sense.not);
        if !rule.center_kinds().is_empty() {
            self.center = rule.center_kinds();
        }
        self
    }

    /// Whether it is under a rule that fires for no sprite and no tile.
    pub fn is_centerless(&self) -> bool {
        self.tried_for == TriedFor::Game
    }

    pub fn has_witness(&self, row: Row) -> bool {
        self.witnesses[row as usize]
    }

    /// The start of a rule's row.
    pub fn row(self, row: Row) -> Cursor<'a> {
        let has_tile = if row == Row::It { self.has_witness(row) } else { !self.is_centerless() };
        Cursor { context: self, row, has_tile, spawned: false }
    }

    /// The start of a handler's row.
    pub fn handler_row(mut self, row: &HandlerRow) -> Cursor<'a> {
        self.witnesses[Row::Center as usize] = row.who.is_some();
        Cursor { context: self, row: Row::Center, has_tile: row.who.is_some(), spawned: false }
    }

    /// It is an error to use a name that the place does not have at all.
    pub fn name_exists(&self, who: Who) -> Checked {
        let join = |place: u8| self.joins.get(usize::from(place));
        let named = |name: Option<&String>| require(name.is_some_and(|name| !name.is_empty()), Cause::NameNotJoined);
        let reason = match (who, self.event) {
            (Who::Owner(place), _) => return named(join(place).map(|join| &join.owner)),
            (Who::Argument(place, index), _) => {
                return named(join(place).and_then(|join| join.arguments.get(usize::from(index))));
            }
            (Who::Parameter(place), _) if usize::from(place) < self.parameters => return Ok(()),
            (Who::Parameter(_), _) => "only the body of a function has parameters",
            (Who::Row(_), Some(Event::Start)) => "a start rule has no sprite, but for `new` after a spawn",
            (Who::Row(_), Some(Event::Never)) => "a never rule has no sprite",
            (Who::Row(_), _) if self.is_centerless() => "a rule of the game's own has no sprite",
            (Who::SELF, None) if self.has_witness(Row::Center) => return Ok(()),
            (Who::Row(_), None) => "use a name that the handler's joins give",
            _ => return Ok(()),
        };
        Err(Cause::NameOutOfPlace { name: self.spell(who), reason })
    }

    /// It gets a warning to use a name that exists, but can never be a sprite.
    pub fn name_is_bound(&self, who: Who) -> Checked {
        let reason = match who {
            Who::New if !self.spawned => "no spawn comes before it",
            Who::IT if !self.has_witness(Row::It) => "the rule has no sense that finds one",
            Who::SELF if self.tried_for == TriedFor::Tiles => "the rule is tried for tiles",
            Who::Row(row) if !self.has_witness(row) => "that tile is asked for no sprite kind",
            _ => return Ok(()),
        };
        Err(Cause::NameIsNothing { name: self.spell(who), reason })
    }

    fn spell(&self, who: Who) -> String {
        print_who(who, &Scope::rule(self.game))
    }
}

impl<'a> Cursor<'a> {
    /// Goes past the commands, and shows `visit` each with its index and the place before it.
    pub fn walk(mut self, commands: &[Command], mut visit: impl FnMut(usize, &Command, &Self)) -> Self {
        for (index, command) in commands.iter().enumerate() {
            visit(index, command, &self);
            self.spawned |= command.has(Effect::Spawns);
            self.context.spawned |= self.spawned;
            self.has_tile |= command.definition().subject == Subject::Row;
        }
        self
    }
}
