//! All that the engine keeps: from round to round, and from one step of a round to the next.
//!
//! The steps read and write it, and nothing here runs a rule. The host has each sprite's direction, mind and fields.
//! Everything else is in [`EngineState`].

mod actor;
mod cells;
mod chance;
mod crowds;
mod free_tiles;
mod grid;
mod pool;
mod recorder;
mod scratch;
mod surveys;
mod texts;
mod trails;

use alloc::vec::Vec;

pub(super) use actor::{Actor, Proposal, ProposalKind, SpriteDraft, flag};
pub(super) use cells::{BITS, Cell, CellSet, NOWHERE, set_bits};
#[cfg(not(target_os = "none"))]
pub use chance::Fork;
pub(super) use chance::{Dice, DrawPurpose, DrawSite, MovePicker};
pub(super) use crowds::{CrowdCache, FEW};
use free_tiles::FreeTiles;
pub(super) use grid::{Grid, Life, SpriteSlot, Tile};
use pool::Pool;
pub(super) use pool::PooledToken;
use recorder::Recorder;
pub(super) use scratch::SenseCache;
use scratch::{JoinState, PushQueue, SmashQueue};
use surveys::Surveys;
pub(super) use texts::Texts;
pub use trails::Trail;
pub(super) use trails::Trails;

use crate::{
    BackgroundId, Direction, Excess, Halt, KindSet, LevelId, Mind, Notice, Outcome, Position, Source, SpriteId, Status,
    engine::compile::{
        CompiledRules,
        gate::{self, Gates},
    },
    index::{Index, NONE},
    play::RoundMemory,
    sorting::Sort,
};

/// A sprite that was destroyed in the last round.
#[derive(Clone, Copy)]
pub(crate) struct Dying {
    pub id: SpriteId,
    pub direction: Direction,
    pub mind: Mind,
    /// Its place in `dying_fields`.
    pub fields: Index,
}

/// A command that ends the level for another, or for a fresh start.
#[derive(Clone, Copy)]
pub(crate) struct Departure {
    pub to: LevelId,
    /// False for a restart, which does not remember the level.
    pub leaves: bool,
    /// The sprite that is taken along, and the tile on which it arrives.
    pub traveler: Option<(SpriteId, Position)>,
    pub source: Source,
}

/// The sets of cells that rules for tiles need. In a game with no such rule they have no memory.
#[derive(Clone, Default)]
pub(crate) struct TileSets {
    /// The cells that count as near a change in this round or, between rounds, in the next besides those around the
    /// changed cells.
    pub awake: CellSet,
    /// The cells for which a press rule fired in this round.
    pub pressed: CellSet,
    /// The cells that a step is about to try.
    pub due: CellSet,
}

/// What the commands of a round have asked for the game as a whole.
#[derive(Clone, Default)]
pub(crate) struct GameRequests {
    /// What won, if anything did.
    pub won: Option<Source>,
    pub lost: bool,
    pub blocked: KindSet,
    pub departure: Option<Departure>,
    pub again: Option<Source>,
    pub last_spawn: Option<Source>,
    /// A bit for each `once` rule with no center that matched in this round.
    pub matched: u64,
    /// Those among them that took effect.
    pub spent: u64,
    /// How many rows the app has sent.
    pub sends: u32,
}

#[derive(Clone)]
pub(crate) struct EngineState {
    pub status: Status,
    pub memory: RoundMemory,
    pub grid: Grid,
    /// Cells whose sprites count as near a change in the next round, besides those around the changed cells.
    pub awake: CellSet,
    /// Cells with a sprite that the next round must visit though nothing near it changed, such as one that speaks.
    pub visit: CellSet,
    pub tiles: TileSets,
    /// Whether any sprite may have a mind that is not the default.
    pub has_minds: bool,
    /// Sorted by id.
    pub dying: Vec<Dying>,
    pub dying_fields: Vec<i32>,
    /// Sprites that the app has removed. Their ids stay taken until a round has cleared away what names them.
    pub gone: Vec<SpriteId>,
    pub pool: Pool,
    pub texts: Texts,
    pub trails: Trails,
    /// How many messages there were since the last round that counted, and whether there was a checkpoint.
    pub messages: u32,
    pub has_checkpoint: bool,
    /// For each never view, the cell where it last matched.
    pub last_matches: Vec<Cell>,
    pub notices: Vec<Notice>,
    pub recorder: Recorder,

    // The rest lasts for one round.
    pub in_round: bool,
    pub hidden: bool,
    /// It is no round, but an app's deed.
    pub acting: bool,
    /// Whether the moves have been resolved.
    pub resolved: bool,
    /// The gates of the buttons that were pressed, held or released.
    pub buttons: Gates,
    /// The cell that was clicked, and the gate that this opens there.
    pub clicked: (Cell, Gates),
    pub requests: GameRequests,
    pub score_at_start: i32,
    pub counters_at_start: Vec<i32>,
    pub dice: Dice,
    /// The first `gathered` were awake at the round's start, and are in board order.
    pub actors: Vec<Actor>,
    pub gathered: usize,
    /// The actors that commands woke later and sent a move, while the resolve step sorts them into board order.
    pub latecomers: Vec<Index>,
    /// The actors that have a move, in board order.
    pub movers: Vec<Index>,
    /// The cell and the actor of each sprite that is new or dying.
    pub off_board: Vec<(Cell, Index)>,
    /// How many sprites were spawned.
    pub unborn: u32,
    pub drafts: Vec<SpriteDraft>,
    pub draft_fields: Vec<i32>,
    pub proposals: Vec<Proposal>,
    pub paints: Vec<(Cell, BackgroundId)>,
    pub crowds: CrowdCache,
    pub free_tiles: FreeTiles,
    pub surveys: Surveys,
    pub sense_cache: SenseCache,
    pub pushes: PushQueue,
    pub smashes: SmashQueue,
    pub joining: JoinState,
}

impl EngineState {
    pub fn new(rules: &CompiledRules, status: Status, memory: RoundMemory) -> Self {
        Self {
            status,
            memory,
            grid: Grid::new(rules.tracked, rules.has_many_kinds),
            awake: CellSet::default(),
            visit: CellSet::default(),
            tiles: TileSets::default(),
            has_minds: rules.needs_minds,
            dying: Vec::new(),
            dying_fields: Vec::new(),
            gone: Vec::new(),
            pool: Pool::default(),
            texts: Texts::default(),
            trails: Trails::default(),
            messages: 0,
            has_checkpoint: false,
            last_matches: alloc::vec![NOWHERE; rules.centerless.len()],
            notices: Vec::new(),
            recorder: Recorder::default(),
            in_round: false,
            hidden: false,
            acting: false,
            resolved: false,
            buttons: 0,
            clicked: (NOWHERE, 0),
            requests: GameRequests::default(),
            score_at_start: 0,
            counters_at_start: Vec::new(),
            dice: Dice::default(),
            actors: Vec::new(),
            gathered: 0,
            latecomers: Vec::new(),
            movers: Vec::new(),
            off_board: Vec::new(),
            unborn: 0,
            drafts: Vec::new(),
            draft_fields: Vec::new(),
            proposals: Vec::new(),
            paints: Vec::new(),
            crowds: CrowdCache::default(),
            free_tiles: FreeTiles::default(),
            surveys: Surveys::default(),
            sense_cache: SenseCache::default(),
            pushes: PushQueue::default(),
            smashes: SmashQueue::default(),
            joining: JoinState::default(),
        }
    }

    /// Whether the fast paths may be taken.
    #[inline]
    pub fn may_hurry(&self) -> bool {
        !(self.recorder.on | self.acting) && self.grid.has_few_kinds()
    }

    /// Whether a round has begun, and neither ended nor halted.
    #[inline]
    pub fn running(&self) -> bool {
        self.in_round && self.status.outcome == Outcome::Playing
    }

    /// Makes room for a level's sprites at once, where doubling would leave up to half of it unused.
    pub fn reserve(&mut self, sprites: usize) {
        // The bound on a microcontroller's heap counts on lists that double from nothing.
        if !cfg!(target_os = "none") {
            self.grid.reserve(sprites);
            self.actors.reserve_exact(sprites);
            self.movers.reserve_exact(sprites);
        }
    }

    /// Resets what a round shares with the hidden rounds after it.
    #[inline]
    pub fn open_step(&mut self) {
        (self.memory.hidden_rounds, self.memory.work, self.messages, self.has_checkpoint) = Default::default();
        if self.trails.on {
            self.trails.clear();
        }
    }

    /// Starts a round with no buttons and no actors.
    #[inline]
    pub fn open_round(&mut self) {
        (self.in_round, self.resolved, self.requests) = (true, false, GameRequests::default());
        (self.buttons, self.clicked, self.score_at_start) = (0, (NOWHERE, 0), self.status.score);
        self.counters_at_start.clone_from(&self.status.counters);
        self.grid.refresh();
        self.pool.end_round(|id| self.grid.placed(id).is_some());
    }

    /// Empties the lists that last for one round, and keeps their memory for the next.
    #[inline]
    pub fn clear_round(&mut self) {
        self.actors.drain(..).for_each(|actor| self.grid.clear_marks(&actor));
        if !self.acting {
            self.gone.drain(..).for_each(|id| self.grid.release(id));
            self.tiles.awake.clear();
        }
        (self.in_round, self.gathered, self.unborn) = (false, 0, 0);
        self.movers.clear();
        self.off_board.clear();
        self.drafts.clear();
        self.draft_fields.clear();
        self.proposals.clear();
        self.paints.clear();
        self.crowds.clear();
        self.free_tiles.clear();
        self.sense_cache.clear();
        self.surveys.clear();
        self.joining.clear();
        self.tiles.pressed.clear();
    }

    /// The gates that this round opens wherever a center is.
    #[inline]
    pub fn open_everywhere(&self) -> Gates {
        self.buttons | gate::ANY_CHANGE | gate::ALWAYS | if self.hidden { 0 } else { gate::TIMER }
    }

    /// The gates that this round's buttons and click open on a cell.
    #[inline]
    pub fn input_on(&self, cell: Cell) -> Gates {
        self.buttons | if cell == self.clicked.0 { self.clicked.1 } else { 0 }
    }

    #[cold]
    pub fn halt(&mut self, excess: Excess, limit: u32, source: Source) {
        self.status.halt.get_or_insert(Halt { excess, limit, source });
        self.status.outcome = Outcome::Halted;
    }

    /// Counts work, and tells whether the round goes on.
    #[inline]
    pub fn count_work(&mut self, work: usize, source: Source) -> bool {
        self.memory.work += work as u64;
        if self.memory.work > self.memory.limits.work.into() {
            self.halt(Excess::Work, self.memory.limits.work, source);
        }
        self.status.outcome == Outcome::Playing
    }

    /// Whether one more may join a list of things that wait for the round's end. If not, the game halts.
    #[inline]
    pub fn has_room(&mut self, waiting: usize, source: Source) -> bool {
        let room = waiting < self.memory.limits.waiting as usize;
        if !room {
            self.halt(Excess::Waiting, self.memory.limits.waiting, source);
        }
        room
    }

    #[inline]
    pub fn draw(&mut self, site: DrawSite, options: usize) -> usize {
        self.dice.draw(&self.memory, self.status.rounds, site, options as u32) as usize
    }

    #[inline]
    pub fn notify(&mut self, notice: Notice) {
        if self.notices.len() < self.memory.limits.waiting as usize {
            self.notices.push(notice);
        }
    }

    #[inline]
    pub fn actor_of(&self, id: SpriteId) -> Option<&Actor> {
        self.actors.get(self.grid[id].actor as usize)
    }

    /// An actor's key in board order.
    #[inline]
    pub fn order(&self, actor: Index) -> u64 {
        let actor = &self.actors[actor as usize];
        self.grid.order(actor.id, actor.direction)
    }

    #[inline]
    pub fn draft_of(&self, id: SpriteId) -> Option<usize> {
        self.actor_of(id).filter(|actor| actor.draft != NONE).map(|actor| actor.draft as usize)
    }

    /// Lets the sprites that were made so far take part in the step that begins.
    #[inline]
    pub fn sort_newcomers(&mut self) {
        self.off_board.put_in_order();
        self.smashes.early = self.off_board.len();
    }

    /// The actors on a cell that are not on the board, as of [`Self::sort_newcomers`].
    #[inline]
    pub fn newcomers_on(&self, cell: Cell) -> impl Iterator<Item = &Actor> {
        let early = &self.off_board[..self.smashes.early];
        let from_cell = early[early.partition_point(|it| it.0 < cell)..].iter();
        from_cell.take_while(move |it| it.0 == cell).map(|it| &self.actors[it.1 as usize])
    }

    pub fn find_dying(&self, id: SpriteId) -> Option<&Dying> {
        self.dying.binary_search_by_key(&id, |dying| dying.id).ok().map(|index| &self.dying[index])
    }
}
