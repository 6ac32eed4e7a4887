//! What a round has done to each sprite, until the components are told.
//!
//! The steps go through the sprites in board order, which is not the order of Bevy's tables. To find an entity in each
//! of them would cost more than the rules do. So they write here, and each entity is found once, in the tables' order.

use bevy::{platform::collections::HashMap, prelude::*};
use tilecode_core::{
    Direction, Position, SpriteId,
    engine::{ActorRef, Ballot},
};

use super::{CommandLog, Logged, entity_index::EntityIndex, log::FirstEntries, writes::PendingWrites};

/// The parts of a sprite that its components are yet to be told of.
const LOG: u8 = 1;
const PLACE: u8 = 2;
const TURN: u8 = 4;

/// Stands for no page.
const NONE: u32 = u32::MAX;

/// What is looked up by a sprite's id. It is small, so that those of a large board stay in the cache.
#[derive(Clone, Copy)]
struct Tab {
    /// The place of its last page. If that is not the sprite's any more, its component still has an old log.
    page: u32,
    /// A copy of the component. The hooks keep it right when an app replaces that.
    direction: Direction,
}

/// What this round has done to a sprite.
#[derive(Clone, Copy, Default)]
struct Page {
    /// None until the round does something to the actor.
    sprite: Option<SpriteId>,
    position: Position,
    ballot: Ballot,
    winner: Direction,
    untold: u8,
    entries: FirstEntries,
}

#[derive(Default)]
pub(super) struct Journal {
    /// By sprite.
    tabs: Vec<Tab>,
    /// By actor, which is the order that each step follows.
    pages: Vec<Page>,
    /// The entries that the pages have no room for, by actor.
    further: HashMap<usize, Vec<Logged>>,
    /// The sprites whose components may be out of date. One may stand twice.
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
            self.tabs.resize(id.index() + 1, Tab { page: NONE, direction: Direction::Resting });
        }
        self.tabs[id.index()].direction = direction;
    }

    /// The sprites whose logs are not empty.
    pub fn logged(&self) -> impl Iterator<Item = SpriteId> {
        self.pages.iter().filter(|page| page.entries.count > 0).filter_map(|page| page.sprite)
    }

    /// Empties the logs.
    pub fn begin(&mut self) {
        self.untold.extend(self.pages.iter().filter_map(|page| page.sprite));
        self.pages.clear();
        self.further.clear();
    }

    /// An actor's page, in which these parts are about to change.
    #[inline(always)]
    fn page(&mut self, actor: ActorRef, parts: u8) -> &mut Page {
        if self.pages.get(actor.index).is_none_or(|page| page.untold == 0) {
            self.open(actor);
        }
        let page = &mut self.pages[actor.index];
        page.untold |= parts | LOG;
        page
    }

    #[inline]
    fn open(&mut self, ActorRef { id, index }: ActorRef) {
        while self.pages.len() <= index {
            self.pages.push(Page::default());
        }
        self.pages[index].sprite = Some(id);
        self.untold.push(id);
        if let Some(tab) = self.tabs.get_mut(id.index()) {
            tab.page = index as u32;
        }
    }

    /// Logs some moves if `cast` can count them on the actor's ballot, and tells whether it could.
    #[inline(always)]
    pub fn vote(
        &mut self,
        actor: ActorRef,
        cast: impl FnOnce(&mut Ballot) -> bool,
        moves: impl Iterator<Item = Logged>,
    ) -> bool {
        self.page(actor, LOG);
        let page = &mut self.pages[actor.index];
        let is_counted = cast(&mut page.ballot);
        moves.filter(|_| is_counted).for_each(|logged| add_entry(page, &mut self.further, actor, logged));
        is_counted
    }

    #[inline]
    pub fn log(&mut self, actor: ActorRef, logged: Logged) {
        self.page(actor, LOG);
        add_entry(&mut self.pages[actor.index], &mut self.further, actor, logged);
    }

    #[inline(always)]
    pub fn pick_winner(&mut self, actor: ActorRef, pick: impl FnOnce(Ballot) -> Direction) -> Direction {
        let page = self.page(actor, LOG);
        page.winner = pick(std::mem::take(&mut page.ballot));
        page.winner
    }

    #[inline(always)]
    pub fn place(&mut self, actor: ActorRef, position: Option<Position>, before: Direction, direction: Direction) {
        let parts = (u8::from(position.is_some()) * PLACE) | (u8::from(direction != before) * TURN);
        self.page(actor, parts).position = position.unwrap_or_default();
        if let Some(tab) = self.tabs.get_mut(actor.id.index()) {
            tab.direction = direction;
        }
    }

    /// Writes the logs that have changed, and lists the moves and turns for the commit.
    pub fn tell(&mut self, index: &EntityIndex, logs: &mut Query<&mut CommandLog>, writes: &mut PendingWrites) {
        let Self { tabs, pages, further, untold } = self;
        // A level that is being left keeps its sprites where they were.
        let wanted = if writes.new_map.is_some() { LOG } else { LOG | PLACE | TURN };
        // Entities are spawned in the order of their ids. To go through all of them pays unless few have changed.
        let takes_all = untold.len() > tabs.len() / 4;
        let id_of = |nth: usize| if takes_all { nth } else { untold[nth].index() };
        for id in (0..if takes_all { tabs.len() } else { untold.len() }).map(id_of) {
            let Some(tab) = tabs.get_mut(id).filter(|tab| tab.page != NONE) else { continue };
            let Some(entity) = index.sprites().get(id).copied().flatten() else { continue };
            let is_own = |page: &&mut Page| page.sprite.is_some_and(|sprite| sprite.index() == id);
            let Some(page) = pages.get_mut(tab.page as usize).filter(is_own) else {
                tab.page = NONE;
                logs.get_mut(entity).iter_mut().filter(|log| !log.is_blank()).for_each(|log| log.clear());
                continue;
            };
            let parts = std::mem::take(&mut page.untold) & wanted;
            if parts != 0
                && let Ok(mut log) = logs.get_mut(entity)
                && (page.entries.count > 0 || !log.is_blank())
            {
                log.rewrite(page.entries, page.winner);
                if usize::from(page.entries.count) == FirstEntries::ROOM {
                    further
                        .get(&(tab.page as usize))
                        .into_iter()
                        .flatten()
                        .for_each(|it| _ = log.push(it.order, it.source));
                }
            }
            match (parts & PLACE != 0, parts & TURN != 0) {
                (true, false) => writes.placed.push((entity, page.position)),
                (true, true) => writes.placed_and_turned.push((entity, (page.position, tab.direction))),
                (false, true) => writes.turned.push((entity, tab.direction)),
                (false, false) => {}
            }
        }
        untold.clear();
    }
}

#[inline(always)]
fn add_entry(page: &mut Page, further: &mut HashMap<usize, Vec<Logged>>, actor: ActorRef, logged: Logged) {
    let FirstEntries { count, list } = &mut page.entries;
    match list.get_mut(usize::from(*count)) {
        Some(free) => (*free, *count) = (logged, *count + 1),
        None => add_further(further, actor.index, logged),
    }
}

#[cold]
fn add_further(further: &mut HashMap<usize, Vec<Logged>>, actor: usize, logged: Logged) {
    let list = further.entry(actor).or_default();
    list.extend((FirstEntries::ROOM + list.len() < CommandLog::CAPACITY).then_some(logged));
}
