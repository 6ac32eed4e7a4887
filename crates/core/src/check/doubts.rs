//! Warnings about a command that another of the same rule or handler undoes.

use alloc::vec::Vec;

use super::{
    Cause, Checked, Findings, Item, Part, require,
    texts::{self, is_speech},
};
use crate::{
    Command, Conflicts, Event, Game, KindSet, Place, Row, Rule, SpriteKindId,
    table::{Effect, Word},
};

pub(super) fn check(game: &Game, found: &mut Findings) {
    // A nested rule fires only with all the rules that it is nested in.
    let mut outer: Vec<(&Rule, Together)> = Vec::new();
    for (index, rule) in game.rules.iter().enumerate() {
        outer.truncate(rule.depth.into());
        let together = Together::of(rule.commands(), outer.last().map(|parent| parent.1));
        for row in Row::ALL {
            let mut sprite = Addressee::of(rule.when(row.place().unwrap_or(Place::Center)).include, rule.row(row));
            sprite.is_destroyed |= rule.event == Event::Destroyed && row == Row::Center;
            outer.iter().for_each(|(parent, _)| sprite.inherit(game, parent, row));
            for (place, command) in rule.row(row).iter().enumerate() {
                found.note(Item::Rule(index), Part::Command(row, place), together.spares(game, command, &mut sprite));
            }
        }
        outer.push((rule, together));
    }
    for (index, handler) in game.handlers.iter().enumerate() {
        let together = Together::of(handler.commands(), None);
        for (row, commands) in handler.rows.iter().map(|row| &row.commands).enumerate() {
            let mut sprite = Addressee::of(game.kinds().collect(), commands);
            for (place, command) in commands.iter().enumerate() {
                let checked = together.spares(game, command, &mut sprite);
                found.note(Item::Handler(index), Part::HandlerCommand(row, place), checked);
            }
        }
    }
}

/// What commands that run together do to the game as a whole.
#[derive(Clone, Copy, Default)]
struct Together<'a> {
    wins: bool,
    loses: bool,
    first_start: Option<&'a Command>,
    last_banner: Option<&'a Command>,
}

impl<'a> Together<'a> {
    fn of(commands: impl Iterator<Item = &'a Command>, parent: Option<Self>) -> Self {
        commands.fold(parent.unwrap_or_default(), |so_far, command| Self {
            wins: so_far.wins || *command == Command::Win,
            loses: so_far.loses || *command == Command::Lose,
            first_start: so_far.first_start.or(Some(command).filter(|it| starts_level(it))),
            last_banner: Some(command).filter(|it| shows_banner(it)).or(so_far.last_banner),
        })
    }

    /// Requires one of the commands to have its effect. `sprite` has seen those before it in its row.
    fn spares(&self, game: &Game, command: &'a Command, sprite: &mut Addressee<'a>) -> Checked {
        let is_first = |first: &mut Option<&'a Command>| *first.get_or_insert(command) == command;
        texts::can_be_read(command, self.first_start.is_some())?;
        match *command {
            Command::Win => unless_superseded(!self.loses, "the same rule loses, and a loss beats a win"),
            Command::Spawn(kind) => {
                *sprite = Addressee { kinds: KindSet::of(kind), ..Addressee::default() };
                Ok(())
            }
            Command::SwitchTo(_) => {
                unless_superseded(is_first(&mut sprite.first_switch), "a sprite's first switch in a round wins")
            }
            _ if starts_level(command) => {
                unless_superseded(!self.loses, "the same rule loses, which overrides this")?;
                require(!self.wins, Cause::EndOverrides)?;
                unless_superseded(
                    self.first_start == Some(command),
                    "only the first start of a level in a round counts",
                )
            }
            _ if is_move(command) => agree(game, sprite.kinds, sprite.first_move.get_or_insert(command), command),
            _ if shows_banner(command) => {
                unless_superseded(self.last_banner == Some(command), "a later banner of the same rule takes its place")
            }
            _ if is_speech(command) => {
                require(!sprite.is_destroyed, Cause::SpeakerDestroyed)?;
                unless_superseded(is_first(&mut sprite.first_speech), "a sprite has one bubble, and keeps the first")
            }
            _ => Ok(()),
        }
    }
}

/// The sprite to which a row's commands go, and what it has been sent so far.
#[derive(Default)]
struct Addressee<'a> {
    kinds: KindSet,
    is_destroyed: bool,
    first_move: Option<&'a Command>,
    first_switch: Option<&'a Command>,
    first_speech: Option<&'a Command>,
}

impl<'a> Addressee<'a> {
    fn of(kinds: KindSet, row: &[Command]) -> Self {
        Self { kinds, is_destroyed: row.contains(&Command::Destroy), ..Self::default() }
    }

    /// Takes over the move of a rule that its own is nested in, unless the kinds have another way to choose than chance.
    fn inherit(&mut self, game: &Game, parent: &'a Rule, row: Row) {
        self.kinds |= parent.when(row.place().unwrap_or(Place::Center)).include;
        let mut own = parent.row(row).iter().take_while(|command| !command.has(Effect::Spawns));
        let step = own.find(|command| command.has(Effect::Steps)).filter(|_| is_by_chance(game, self.kinds));
        self.first_move = self.first_move.or(step);
    }
}

fn unless_superseded(holds: bool, why_not: &'static str) -> Checked {
    require(holds, Cause::Superseded(why_not))
}

fn starts_level(command: &Command) -> bool {
    command.has(Effect::Restarts) || command.has(Effect::Travels)
}

fn is_move(command: &Command) -> bool {
    command.has(Effect::Steps) || command.has(Effect::Jumps)
}

fn shows_banner(command: &Command) -> bool {
    command.words().is_some() && !is_speech(command) && !command.has(Effect::Waits)
}

fn is_by_chance(game: &Game, kinds: KindSet) -> bool {
    let conflicts = |kind: SpriteKindId| game.sprites.get(kind.index()).map(|kind| kind.conflicts);
    kinds.sprites().all(|kind| conflicts(kind) == Some(Conflicts::Chance))
}

/// Requires two moves of one sprite to be the same.
fn agree(game: &Game, kinds: KindSet, first: &Command, later: &Command) -> Checked {
    let settled = match [first, later].map(|command| command.has(Effect::Jumps)) {
        [false, false] if is_by_chance(game, kinds) => "one of these is taken by chance",
        [true, false] | [false, true] => "the jump or the slide beats the step",
        _ => "only one of these is taken",
    };
    require(first == later, Cause::TwoMoves(settled))
}
