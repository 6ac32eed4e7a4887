//! Making an engine for a level or from a snapshot, and taking a snapshot.

use alloc::vec::Vec;

use super::engine::Engine;
use crate::{
    Carried, Extra, FieldId, Game, Limits, Setup, Snapshot, StartError, Status, TextId, check,
    engine::{
        LevelSink, ReadSprites,
        compile::CompiledRules,
        state::{EngineState, Life, Texts},
        steps::{Arrival, MOST_FIELDS, room_fits},
    },
    index::Index,
    play::{Hands, Lives, RoundMemory, SavedSprite, Voice},
};

impl Engine {
    /// Checks a game, and lays a level of it out on a host.
    pub fn start(game: &Game, setup: &Setup, host: &mut impl LevelSink) -> Result<Self, StartError> {
        let Carried { score, counters, rooms } = setup.carried.clone().unwrap_or_default();
        let status = Status { level: setup.level, score, counters, rooms, ..Status::default() };
        let memory =
            RoundMemory { seed: setup.seed, chance: setup.chance, limits: setup.limits, ..RoundMemory::default() };
        let mut engine = Self::new(game, status, memory)?;
        let EngineState { status, memory, .. } = &engine.state;
        if let Some((level, _)) = status.rooms.iter().find(|room| !room_fits(game, &memory.limits, room.0, room.1)) {
            return Err(StartError::OtherRoom(level));
        }
        engine.round(game, host).enter_level(setup.level, Arrival::Start);
        Ok(engine)
    }

    /// Checks a game, and lays a snapshot out on a host. On an error the host is as it was.
    pub fn restore(game: &Game, snapshot: &Snapshot, host: &mut impl LevelSink) -> Result<Self, StartError> {
        let mut engine = Self::new(game, snapshot.status.clone(), snapshot.memory.clone())?;
        if snapshot.tiles.iter().any(|tile| tile.index() >= game.backgrounds.len())
            || snapshot.sprites.iter().any(|sprite| sprite.kind.index() >= game.sprites.len())
        {
            return Err(StartError::OtherGame);
        }
        engine.round(game, host).load_snapshot(snapshot);
        Ok(engine)
    }

    fn new(game: &Game, mut status: Status, mut memory: RoundMemory) -> Result<Self, StartError> {
        memory.limits = indexable(memory.limits);
        if let Some(problem) = check::errors(game, &memory.limits).into_iter().next() {
            return Err(StartError::Invalid(problem));
        }
        if status.level.index() >= game.levels.len() {
            return Err(StartError::NoSuchLevel { level: status.level, levels: game.levels.len() });
        }
        status.counters.truncate(game.counters.len());
        status.counters.extend(game.counters[status.counters.len()..].iter().map(|counter| counter.start));
        status.looping = status.looping.filter(|sound| sound.index() < game.sounds.len());
        memory.counters_changed.resize(game.counters.len(), false);
        let rules = CompiledRules::new(game);
        Ok(Self { state: EngineState::new(&rules, status, memory), rules })
    }

    /// The whole state, between rounds.
    pub fn snapshot<R: ReadSprites>(&self, game: &Game, host: &R) -> Snapshot {
        let (state, grid) = (&self.state, &self.state.grid);
        let mut awake = state.awake.clone();
        grid.near_changes(&mut awake);
        // Undo keeps many snapshots in a small heap, so their lists have no room to spare.
        let (mut sprites, mut texts) = (Vec::with_capacity(grid.present()), Texts::default());
        let mut fields = Vec::with_capacity(grid.present() * game.fields.len());
        let mut tiles = Vec::with_capacity(usize::from(grid.width) * usize::from(grid.height));
        tiles.extend(grid.backgrounds().map(|(_, background)| background));
        let mut resting = Vec::new();
        if self.rules.wakes_tiles() {
            let mut awake = state.tiles.awake.clone();
            grid.tiles_near_changes(&mut awake);
            resting.reserve_exact(tiles.len());
            resting.extend(grid.cells().filter(|&cell| grid.on_map(cell)).map(|cell| !awake.contains(cell)));
        }
        let mut tokens = Vec::with_capacity(state.pool.len());
        tokens.extend(self.tokens());
        // Only the texts in use are kept, so that equal states give equal snapshots.
        let mut keep = |text: TextId| texts.intern(self.text(text));
        let status = Status { banner: state.status.banner.map(&mut keep), ..state.status.clone() };
        for id in grid.by_age().into_iter().filter(|&id| grid[id].life != Life::Unborn) {
            let (slot, dying, count) = (&grid[id], state.find_dying(id), game.fields.len());
            match dying {
                Some(dying) => fields.extend(&state.dying_fields[dying.fields as usize * count..][..count]),
                None => fields.extend((0..count as u8).map(|field| host.field(id, FieldId(field)))),
            }
            let (direction, mut mind) =
                dying.map_or_else(|| (host.direction(id), host.mind(id)), |it| (it.direction, it.mind));
            if mind.partner().is_some_and(|other| grid.placed(other).is_none()) {
                mind.hands = Hands::Empty;
            }
            if mind.voice != Voice::Silent {
                mind.text = keep(mind.text);
            }
            let (position, dying) = (grid.position(slot.cell()), dying.is_some());
            let awake = !dying && awake.contains(slot.cell());
            sprites.push(SavedSprite { id, kind: slot.kind, position, direction, mind, awake, dying });
        }
        let lives = R::HAS_LIVES.then(|| sprites.iter().map(|sprite| host.life(sprite.id)).collect());
        Snapshot {
            status,
            memory: state.memory.clone(),
            width: grid.width,
            height: grid.height,
            tiles,
            resting,
            sprites,
            fields,
            tokens,
            texts: texts.into_words(),
            lives: Lives(Extra::new(lives)),
        }
    }
}

/// Lowers the limits to what the engine's indices can count.
fn indexable(limits: Limits) -> Limits {
    let (most, links) = (Limits::DESKTOP, (1 << (Index::BITS - 2)) - 1);
    Limits {
        map_side: limits.map_side.min(most.map_side),
        map_tiles: limits.map_tiles.min(links),
        sprites: limits.sprites.min(links),
        rules: limits.rules.min(most.rules),
        views: limits.views.min(most.views),
        fields: limits.fields.min(MOST_FIELDS),
        tokens: limits.tokens.min(links),
        waiting: limits.waiting.min(links),
        messages: limits.messages.min(links),
        ..limits
    }
}
