//! What a round has done to each sprite, until the components are told.
//!
//! The steps go through the sprites in board order, which is not the order of Bevy's tables. To find an entity in each
//! of them would cost more than the rules do. So they write here, and each entity is found once, in the tables' order.

use bevy::{platform::collections::HashMap, prelude::*};
use tilecode_core::{Direction, Position, SpriteId, engine::Ballot};

use super::{CommandLog, Logged, entity_index::EntityIndex, log::FirstEntries, writes::PendingWrites};

/// The parts of a sprite that its components are yet to be told of.
const LOG: u8 = 1;
const PLACE: u8 = 2;
const TURN: u8 = 4;

#[derive(Clone, Copy, Default)]
struct Page {
    /// A copy of the component. The hooks keep it right when an app replaces that.
    direction: Direction,
    position: Position,
    winner: Direction,
    untold: u8,
    entries: FirstEntries,
}

#[derive(Default)]
pub(super) struct Journal {
    /// By sprite.
    pages: Vec<Page>,
    /// The entries that the pages have no room for.
    further: HashMap<usize, Vec<Logged>>,
    /// By actor.
    ballots: Vec<Ballot>,
    /// The sprites whose logs are not empty, in the order in which they got their first entries.
    logged: Vec<SpriteId>,
    untold: Vec<SpriteId>,
}

impl Journal {
    #[inline]
    pub fn direction(&self, id: SpriteId) -> Direction {
        self.pages.get(id.index()).map_or(Direction::Resting, |page| page.direction)
    }

    /// Takes note of a direction that the sprite's entity has already, or is spawned with.
    pub fn learn_direction(&mut self, id: SpriteId, direction: Direction) {
        if self.pages.len() <= id.index() {
            self.pages.resize(id.index() + 1, Page::default());
        }
        self.pages[id.index()].direction = direction;
    }

    pub fn logged(&self) -> &[SpriteId] {
        &self.logged
    }

    /// Empties the logs.
    pub fn begin(&mut self) {
        let mut logged = std::mem::take(&mut self.logged);
        for id in logged.drain(..) {
            if let Some(page) = self.change(id, LOG) {
                (page.entries.count, page.winner) = (0, Direction::Resting);
            }
        }
        self.logged = logged;
        self.further.clear();
        self.ballots.clear();
    }

    #[inline]
    fn change(&mut self, id: SpriteId, parts: u8) -> Option<&mut Page> {
        let page = self.pages.get_mut(id.index())?;
        if page.untold == 0 {
            self.untold.push(id);
        }
        page.untold |= parts;
        Some(page)
    }

    #[inline]
    pub fn ballot(&mut self, actor: usize) -> &mut Ballot {
        if self.ballots.len() <= actor {
            self.ballots.resize(actor + 256, Ballot::default());
        }
        &mut self.ballots[actor]
    }

    #[inline]
    pub fn log(&mut self, id: SpriteId, logged: Logged) {
        let Some(FirstEntries { count, list }) = self.change(id, LOG).map(|page| &mut page.entries) else { return };
        let Some(free) = list.get_mut(usize::from(*count)) else { return self.log_further(id, logged) };
        (*free, *count) = (logged, *count + 1);
        if *count == 1 {
            self.logged.push(id);
        }
    }

    #[cold]
    fn log_further(&mut self, id: SpriteId, logged: Logged) {
        let further = self.further.entry(id.index()).or_default();
        further.extend((FirstEntries::ROOM + further.len() < CommandLog::CAPACITY).then_some(logged));
    }

    #[inline]
    pub fn set_winner(&mut self, id: SpriteId, winner: Direction) {
        if let Some(page) = self.change(id, LOG) {
            page.winner = winner;
        }
    }

    #[inline]
    pub fn place(&mut self, id: SpriteId, position: Option<Position>, before: Direction, direction: Direction) {
        let parts = (u8::from(position.is_some()) * PLACE) | (u8::from(direction != before) * TURN);
        if let Some(page) = (parts != 0).then(|| self.change(id, parts)).flatten() {
            (page.position, page.direction) = (position.unwrap_or_default(), direction);
        }
    }

    /// Writes the logs that have changed, and lists the moves and turns for the commit.
    pub fn tell(&mut self, index: &EntityIndex, logs: &mut Query<&mut CommandLog>, writes: &mut PendingWrites) {
        let Self { pages, further, untold, .. } = self;
        // A level that is being left keeps its sprites where they were.
        let wanted = if writes.new_map.is_some() { LOG } else { LOG | PLACE | TURN };
        let mut tell = |id: usize, page: &mut Page| {
            let (parts, Some(entity)) =
                (std::mem::take(&mut page.untold) & wanted, index.sprites().get(id).copied().flatten())
            else {
                return;
            };
            if parts & LOG != 0
                && let Ok(mut log) = logs.get_mut(entity)
            {
                log.rewrite(page.entries, page.winner);
                if !further.is_empty() {
                    further.get(&id).into_iter().flatten().for_each(|it| _ = log.push(it.order, it.source));
                }
            }
            match (parts & PLACE != 0, parts & TURN != 0) {
                (true, false) => writes.placed.push((entity, page.position)),
                (true, true) => writes.placed_and_turned.push((entity, (page.position, page.direction))),
                (false, true) => writes.turned.push((entity, page.direction)),
                (false, false) => {}
            }
        };
        // Entities are spawned in the order of their ids. To go through all of them pays unless few have changed.
        if untold.len() > pages.len() / 8 {
            pages.iter_mut().enumerate().for_each(|(id, page)| tell(id, page));
        } else {
            untold.iter().for_each(|&id| tell(id.index(), &mut pages[id.index()]));
        }
        untold.clear();
    }
}
