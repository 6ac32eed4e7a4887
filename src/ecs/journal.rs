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

/// What is looked up by a sprite's id. It is small, so that those of a large board stay in the cache.
#[derive(Clone, Copy)]
struct Tab {
    /// The place of its page, or one past any if it has none in this round.
    page: u32,
    /// A copy of the component. The hooks keep it right when an app replaces that.
    direction: Direction,
    untold: u8,
}

const BLANK: Tab = Tab { page: u32::MAX, direction: Direction::Resting, untold: 0 };

/// What this round has done to a sprite.
#[derive(Clone, Copy)]
struct Page {
    id: SpriteId,
    position: Position,
    winner: Direction,
    entries: FirstEntries,
}

#[derive(Default)]
pub(super) struct Journal {
    /// By sprite.
    tabs: Vec<Tab>,
    /// In the order in which the round first came to their sprites, which each later step follows too.
    pages: Vec<Page>,
    /// The entries that the pages have no room for, by sprite.
    further: HashMap<usize, Vec<Logged>>,
    /// By actor.
    ballots: Vec<Ballot>,
    untold: Vec<SpriteId>,
}

impl Journal {
    #[inline]
    pub fn direction(&self, id: SpriteId) -> Direction {
        self.tabs.get(id.index()).map_or(Direction::Resting, |tab| tab.direction)
    }

    /// Takes note of a direction that the sprite's entity has already, or is spawned with.
    pub fn learn_direction(&mut self, id: SpriteId, direction: Direction) {
        if self.tabs.len() <= id.index() {
            self.tabs.resize(id.index() + 1, BLANK);
        }
        self.tabs[id.index()].direction = direction;
    }

    /// The sprites whose logs are not empty.
    pub fn logged(&self) -> impl Iterator<Item = SpriteId> {
        self.pages.iter().filter(|page| page.entries.count > 0).map(|page| page.id)
    }

    /// Empties the logs.
    pub fn begin(&mut self) {
        for page in self.pages.drain(..) {
            let tab = &mut self.tabs[page.id.index()];
            self.untold.extend((tab.untold == 0).then_some(page.id));
            (tab.page, tab.untold) = (BLANK.page, tab.untold | (u8::from(page.entries.count > 0) * LOG));
        }
        self.further.clear();
        self.ballots.clear();
    }

    #[inline]
    fn change(&mut self, id: SpriteId, parts: u8) -> Option<&mut Page> {
        let tab = self.tabs.get_mut(id.index())?;
        if tab.untold == 0 {
            self.untold.push(id);
        }
        tab.untold |= parts;
        if tab.page == BLANK.page {
            tab.page = self.pages.len() as u32;
            self.pages.push(Page { id, position: default(), winner: Direction::Resting, entries: default() });
        }
        self.pages.get_mut(tab.page as usize)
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
            page.position = position.unwrap_or_default();
            self.tabs[id.index()].direction = direction;
        }
    }

    /// Writes the logs that have changed, and lists the moves and turns for the commit.
    pub fn tell(&mut self, index: &EntityIndex, logs: &mut Query<&mut CommandLog>, writes: &mut PendingWrites) {
        let Self { tabs, pages, further, untold, .. } = self;
        // A level that is being left keeps its sprites where they were.
        let wanted = if writes.new_map.is_some() { LOG } else { LOG | PLACE | TURN };
        let mut tell = |id: usize, tab: &mut Tab| {
            let parts = std::mem::take(&mut tab.untold) & wanted;
            let Some(entity) = index.sprites().get(id).copied().flatten() else { return };
            let (entries, winner, position) =
                pages.get(tab.page as usize).map(|page| (page.entries, page.winner, page.position)).unwrap_or_default();
            if parts & LOG != 0
                && let Ok(mut log) = logs.get_mut(entity)
            {
                log.rewrite(entries, winner);
                if usize::from(entries.count) == FirstEntries::ROOM {
                    further.get(&id).into_iter().flatten().for_each(|it| _ = log.push(it.order, it.source));
                }
            }
            match (parts & PLACE != 0, parts & TURN != 0) {
                (true, false) => writes.placed.push((entity, position)),
                (true, true) => writes.placed_and_turned.push((entity, (position, tab.direction))),
                (false, true) => writes.turned.push((entity, tab.direction)),
                (false, false) => {}
            }
        };
        // Entities are spawned in the order of their ids. To go through all of them pays unless few have changed.
        if untold.len() > tabs.len() / 8 {
            tabs.iter_mut().enumerate().for_each(|(id, tab)| tell(id, tab));
        } else {
            untold.iter().for_each(|&id| tell(id.index(), &mut tabs[id.index()]));
        }
        untold.clear();
    }
}
