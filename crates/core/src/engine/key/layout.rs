//! Which parts of a state go into its key.

use alloc::vec::Vec;

use super::survey::{CounterKey, Survey};
use crate::{
    Click, Direction, Event, Flat, Game, KindSet, LevelId, SpriteKindId,
    engine::compile::{
        CompiledRules,
        gate::{self, Gates},
    },
};

/// With fewer sprites of a kind in a level, to list them all is quicker than to find those that have changed.
const MANY: usize = 24;

/// How much of a sprite's direction matters.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum DirectionDetail {
    #[default]
    None,
    /// Only whether it moved, as its tile counts as changed when it comes to rest.
    Moving,
    Exact,
}

impl DirectionDetail {
    /// The direction that stands for all those that no rule can tell from this one.
    #[inline]
    pub fn canonical(self, direction: Direction) -> Direction {
        match self {
            Self::Exact => direction,
            Self::Moving if direction != Direction::Resting => Direction::Left,
            _ => Direction::Resting,
        }
    }
}

/// The parts of a sprite's mind and fields that can both change and matter.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Details {
    pub dying: bool,
    pub fresh: bool,
    pub spent: bool,
    pub page: bool,
    pub colors: bool,
    pub speech: bool,
    pub glide: bool,
    /// It can hold or be held, or a token can name it.
    pub named: bool,
    /// The rounds after which all its timers repeat.
    pub timers: Option<u64>,
    /// The gates that it may remember until its turn.
    pub remembered: Gates,
    /// One bit for each field.
    pub fields: u32,
    pub changed_fields: u32,
}

/// What a key holds of each sprite of a kind.
#[derive(Clone, Copy, Default)]
pub(super) struct KindLayout {
    /// Its place in [`KeyLayout::groups`]; none if the kind stays as the level has it.
    pub group: Option<u8>,
    pub direction: DirectionDetail,
    /// It matters whether a tile near it changed.
    pub wakes: bool,
    pub details: Details,
}

/// Sprites that are listed together.
#[derive(Clone, Copy)]
pub(super) enum Group {
    /// Those of a kind with no details, in board order. Any two of them can trade places unnoticed.
    Alike(SpriteKindId),
    /// Those of a kind with details, oldest first, since age breaks ties in board order.
    Aged(SpriteKindId),
    /// As `Aged`, for all the kinds that become each other.
    Morphs,
}

#[derive(Clone)]
pub(super) struct KeyLayout {
    pub kinds: Vec<KindLayout>,
    pub groups: Vec<Group>,
    /// The kinds whose sprites are left out while they rest where the level puts them. See [`super::homes`].
    pub homed: KindSet,
    /// The buttons of which it matters whether they were down in the last round.
    pub held: u8,
    /// For each of [`Click::BOTH`], the kinds on which a rule hears it.
    pub clickable: [KindSet; 2],
    /// The rounds after which the timers for tiles and for the game repeat.
    pub level_timers: Option<u64>,
    /// The rounds after which paces and [`Chance::Cycle`](crate::Chance::Cycle) repeat.
    pub period: u64,
    /// Each global counter that is read, or none for the score, and whether `changed` is asked of it.
    pub counters: Vec<(Option<usize>, bool)>,
    pub level: bool,
    pub tiles: bool,
    pub blocked: bool,
    pub started: bool,
    pub spent: bool,
    pub hands: bool,
    pub wakes: bool,
    /// Levels are remembered. A room holds details that a key leaves out, so a key must then set the whole level.
    pub rooms: bool,
}

impl KeyLayout {
    pub fn new(flat: &Flat<&Game>, survey: &Survey, cycle: u64) -> Self {
        let (game, rules, level) = (flat.game, &flat.engine.rules, flat.status().level);
        let counters = survey.read.iter().filter_map(|counter| match *counter {
            CounterKey::Score => Some((None, survey.changes_read.contains(counter))),
            CounterKey::Global(index) => Some((Some(index), survey.changes_read.contains(counter))),
            CounterKey::Field(_) => None,
        });
        let (heard, any_press) = (|sort| gate::buttons_among(rules.heard, sort), rules.heard & gate::ANY_PRESS != 0);
        let rooms = game.levels.iter().any(|level| level.remember);
        let mut layout = Self {
            kinds: game.sprites.iter().map(|_| KindLayout::default()).collect(),
            groups: Vec::new(),
            homed: KindSet::EMPTY,
            held: heard(gate::RELEASES) | heard(gate::HOLDS) & if any_press { u8::MAX } else { heard(gate::PRESSES) },
            clickable: Click::BOTH.map(|click| kinds_hearing(rules, gate::of_click(click))),
            level_timers: rules.level_timers.iter().map(|&period| period.max(1).into()).reduce(common_multiple),
            rooms,
            period: game.sprites.iter().fold(cycle, |period, kind| common_multiple(period, kind.pace.max(1).into())),
            counters: counters.collect(),
            level: !survey.gone_to.is_empty() || rooms,
            tiles: survey.paints,
            blocked: survey.blocks,
            started: game.rules.iter().any(|rule| rule.event == Event::Start),
            spent: game.rules.iter().any(|rule| rule.once),
            hands: !survey.hands.is_empty(),
            wakes: !rules.kinds_behind(gate::NEAR_CHANGE).is_empty(),
        };
        layout.add_kinds(game, rules, survey, level);
        layout
    }

    fn add_kinds(&mut self, game: &Game, rules: &CompiledRules, survey: &Survey, level: LevelId) {
        let kinds = || (0..game.sprites.len() as u8).map(SpriteKindId);
        kinds().for_each(|kind| self.kinds[kind.index()].details = details_of(kind, game, rules, survey));
        let aged =
            survey.widen(kinds().filter(|kind| self.kinds[kind.index()].details != Details::default()).collect());
        let mobile = survey.mobile();
        // Direction also matters where it decides the board order of two sprites of a kind, and in a holder, which
        // gives its direction to what it holds.
        let ordered = aged & if self.rooms { KindSet::SPRITES } else { several(game, survey, level) };
        let exact = survey.widen(survey.directions_read | survey.touching | survey.hands | ordered);
        let changing = mobile | aged | survey.spawned | survey.destroyed | survey.morphs;
        let (mut morphs, mut placed) = (None, [0; KindSet::ROOM]);
        game.levels[level.index()].sprites().iter().for_each(|(_, kind)| placed[kind.index()] += 1);
        for kind in kinds() {
            let kind_layout = &mut self.kinds[kind.index()];
            kind_layout.direction = match mobile.contains(kind) {
                true if exact.contains(kind) => DirectionDetail::Exact,
                true if self.wakes => DirectionDetail::Moving,
                _ => DirectionDetail::None,
            };
            kind_layout.wakes = rules.kinds_behind(gate::NEAR_CHANGE).contains(kind)
                || kind_layout.details.remembered & gate::NEAR_CHANGE != 0;
            let mut add = |group| {
                self.groups.push(group);
                self.groups.len() as u8 - 1
            };
            kind_layout.group = match aged.contains(kind) {
                true if survey.morphs.contains(kind) => Some(*morphs.get_or_insert_with(|| add(Group::Morphs))),
                true => Some(add(Group::Aged(kind))),
                false => (changing.contains(kind) || kind_layout.wakes || self.rooms).then(|| add(Group::Alike(kind))),
            };
            if kind_layout.group.is_some() && !aged.contains(kind) && !self.rooms && placed[kind.index()] >= MANY {
                self.homed.insert(kind);
            }
        }
    }
}

fn details_of(kind: SpriteKindId, game: &Game, rules: &CompiledRules, survey: &Survey) -> Details {
    let among = |kinds: KindSet| survey.widen(kinds).contains(kind);
    let (mut gates, mut timers) = (0, None);
    for index in rules.outermost(0..rules.views.len()).filter(|&index| among(rules.views[index].center)) {
        let view = &rules.views[index];
        gates = rules.views[index..view.end.into()].iter().fold(gates, |all, nested| all | nested.gate);
        if let Event::Every(period) = game.rules[usize::from(view.rule)].event {
            timers = Some(common_multiple(timers.unwrap_or(1), period.max(1).into()));
        }
    }
    let fields_in = |counters: &alloc::collections::BTreeSet<CounterKey>| {
        let matters = |&field: &usize| {
            counters.contains(&CounterKey::Field(field)) && among(survey.set[field] & game.fields[field].kinds)
        };
        (0..game.fields.len()).filter(matters).fold(0, |all, field| all | 1 << field)
    };
    Details {
        dying: rules.kinds_behind(gate::DESTROYED).contains(kind),
        fresh: rules.kinds_behind(gate::CREATED).contains(kind),
        spent: among(survey.once),
        page: survey.reads_pages && among(survey.switched),
        colors: survey.reads_colors && among(survey.colored),
        speech: survey.reads_speech && among(survey.speakers),
        glide: among(survey.touching) && among(rules.paced | survey.hands),
        named: among(survey.hands | survey.in_tokens),
        timers,
        remembered: if among(rules.paced) { gates & (gate::INPUT | gate::NEAR_CHANGE) } else { 0 },
        fields: fields_in(&survey.read),
        changed_fields: fields_in(&survey.changes_read),
    }
}

/// The kinds that have a view behind a gate, or a view with one nested in it that is.
fn kinds_hearing(rules: &CompiledRules, gate: Gates) -> KindSet {
    let hears = |&index: &usize| rules.views[index..rules.views[index].end.into()].iter().any(|it| it.gate == gate);
    rules
        .outermost(0..rules.views.len())
        .filter(hears)
        .fold(KindSet::EMPTY, |all, index| all | rules.views[index].center)
}

/// The kinds of which there can be two sprites at once.
fn several(game: &Game, survey: &Survey, level: LevelId) -> KindSet {
    let mut several = survey.spawned | survey.morphs;
    for level in survey.gone_to.iter().chain([&level]) {
        let mut seen = KindSet::EMPTY;
        for &(_, kind) in game.levels[level.index()].sprites() {
            several |= seen & KindSet::of(kind);
            seen.insert(kind);
        }
    }
    several
}

/// The least common multiple. `u64::MAX` stands for any that is too large, and no count of rounds reaches it.
pub(super) fn common_multiple(first: u64, second: u64) -> u64 {
    let (mut divisor, mut rest) = (first, second);
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    (first / divisor).saturating_mul(second)
}
