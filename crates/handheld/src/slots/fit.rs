//! Whether a game fits the handheld.

use tilecode_core::{
    Game, Level, Limits,
    check::{self, Cause, Limit, Problem},
    pack,
};

use super::{error::Misfit, layout::SLOT_BYTES, reduce::reduced};

/// The size of the firmware's heap.
pub const HEAP_BYTES: usize = 256 * 1024;
/// The heap that is left for the screens and their undo history, beside a game that [`fits`] and one run of it.
pub const EDITOR_BYTES: usize = 24 * 1024;

/// The most heap for a game itself, as [`pack::measure`] counts it.
const GAME_BYTES: usize = 84 * 1024;
/// The most by which [`memory`] has grown for a game of version 1.
const GROWTH_BYTES: usize = 16 * 1024;
/// The rule editor spells rules out, and a name may stand in one many times.
const NAME_BYTES: usize = 96;
/// With wider pointers and sets of kinds, the same game takes more.
pub(super) const UNPACK_BUDGET: usize = GAME_BYTES * if cfg!(target_os = "none") { 1 } else { 4 };

/// The limits of the handheld. A game is played within [`limits`], which may be narrower.
pub const LIMITS: Limits = {
    let mut limits = Limits::DESKTOP;
    limits.kinds = Limits::KINDS as u32;
    limits.map_side = 255;
    limits.map_tiles = 64 * 48;
    limits.sprites = 1_024;
    limits.present = 1_024;
    limits.rules = 255;
    limits.views = 512;
    limits.levels = 255;
    limits.fields = 16;
    limits.tokens = 1_024;
    limits.waiting = 4_096;
    limits.firings = 4_096;
    limits.messages = 16;
    limits.remembered = 8 * 1024;
    limits.work = 1 << 21;
    limits
};

/// Ever narrower limits: the most sprites, and the most of each thing that waits for the end of a round.
const NARROWINGS: [(u32, u32); 11] = [
    (1_024, 4_096),
    (1_024, 2_048),
    (1_024, 1_024),
    (1_024, 512),
    (1_024, 256),
    (1_024, 160),
    (1_024, 144),
    (512, 256),
    (256, 256),
    (256, 128),
    (128, 128),
];

/// The widest limits within which a game cannot run out of heap. If it passes one in play, it halts and names the rule.
pub fn limits(game: &Game) -> Limits {
    budget(&reduced(game)).0
}

/// The most heap that the handheld can need for a game, its screens included.
pub fn memory(game: &Game) -> usize {
    budget(&reduced(game)).1
}

/// The widest limits that fit the heap or else the narrowest that hold the game's levels, and the heap that they need.
fn budget(game: &Game) -> (Limits, usize) {
    let (own, placed) = (pack::measure(game).memory + EDITOR_BYTES, largest(game, |level| level.sprites().len()));
    let mut found = (LIMITS, usize::MAX);
    for (sprites, waiting) in NARROWINGS.into_iter().filter(|&(sprites, _)| sprites as usize >= placed) {
        let mut limits = LIMITS;
        (limits.sprites, limits.present) = (sprites, sprites);
        (limits.waiting, limits.tokens) = (waiting, waiting.min(LIMITS.tokens));
        found = (limits, limits.memory(game).saturating_add(own));
        if found.1 <= HEAP_BYTES {
            break;
        }
    }
    found
}

fn largest(game: &Game, size: fn(&Level) -> usize) -> usize {
    game.levels.iter().map(size).max().unwrap_or(0)
}

fn longest_name(game: &Game) -> usize {
    let names = (game.backgrounds.iter().map(|kind| &kind.name))
        .chain(game.sprites.iter().map(|kind| &kind.name))
        .chain(game.counters.iter().map(|counter| &counter.name))
        .chain(game.fields.iter().map(|field| &field.name))
        .chain(game.sounds.iter().map(|sound| &sound.name))
        .chain(game.functions.iter().map(|function| &function.name))
        .chain(&game.pages)
        .chain(&game.tokens);
    names.map(|name| name.len()).max().unwrap_or(0)
}

impl Misfit {
    pub(super) const OVER_BUDGET: Self = Self { limit: "bytes of memory", needed: GAME_BYTES + 1, most: GAME_BYTES };
}

/// Whether the handheld can save, edit and play a game, once that is [`reduced`]. Every machine gives the same answer.
pub fn fits(game: &Game) -> Result<(), Misfit> {
    fits_within(&reduced(game), HEAP_BYTES)
}

/// Whether a stored game opens. Earlier firmware needed a little less heap for a game, and what it stored must open.
pub(super) fn opens(game: &Game) -> Result<(), Misfit> {
    fits(game).or_else(|misfit| fits_within(game, HEAP_BYTES + GROWTH_BYTES).map_err(|_| misfit))
}

fn fits_within(game: &Game, heap_bytes: usize) -> Result<(), Misfit> {
    let size = pack::measure(game);
    let is_too_deep = |problem: &Problem| matches!(problem.cause, Cause::TooMany { limit: Limit::ExpressionDepth, .. });
    let depth = Limits::EXPRESSION_DEPTH + usize::from(check::errors_on_device(game, &LIMITS).iter().any(is_too_deep));
    let needs = [
        ("backgrounds", game.backgrounds.len(), Limits::KINDS),
        ("sprite kinds", game.sprites.len(), Limits::KINDS),
        ("tiles along a map", largest(game, |level| level.width().max(level.height()).into()), LIMITS.map_side.into()),
        ("tiles in a map", largest(game, |level| level.tiles().len()), LIMITS.map_tiles as usize),
        ("sprites in a level", largest(game, |level| level.sprites().len()), LIMITS.sprites as usize),
        ("levels", game.levels.len(), LIMITS.levels as usize),
        ("rules", game.rules.len(), LIMITS.rules as usize),
        ("handlers", game.handlers.len(), LIMITS.rules as usize),
        ("fields", game.fields.len(), LIMITS.fields as usize),
        ("operators inside or after one another in an expression", depth, Limits::EXPRESSION_DEPTH),
        ("bytes in a name", longest_name(game), NAME_BYTES),
        ("bytes in a slot", size.bytes, SLOT_BYTES),
        ("bytes of memory", size.memory, GAME_BYTES),
        ("bytes of memory in play", memory(game), heap_bytes),
    ];
    needs
        .into_iter()
        .try_for_each(|(limit, needed, most)| if needed <= most { Ok(()) } else { Err(Misfit { limit, needed, most }) })
}
