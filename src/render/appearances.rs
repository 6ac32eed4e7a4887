//! Works out the `frame` and the `label` of the tiles and sprites in view. They may read anything, so all are worked out
//! again whenever the board changes.

use bevy::{ecs::entity::EntityHashMap, prelude::*};
use tilecode_core::{Appearance, Kind, KindSet, Position, engine::Center};

use super::{sprites::DirtySprites, stage::Stage, tiles::Floor, view::View};
use crate::{BoardState, ecs::probe};

/// How many tiles past the view's edge are worked out, since the view is that of the last frame.
const MARGIN: f32 = 3.0;

#[derive(Component, Default)]
pub(super) struct Appearances {
    pub all: EntityHashMap<Appearance>,
    /// The tiles for which they were worked out.
    area: URect,
}

impl Appearances {
    pub fn frame(&self, entity: Entity) -> Option<usize> {
        self.all.get(&entity)?.frame
    }
}

type Boards<'a> = QueryState<(Entity, &'a Stage, &'a View, &'a Appearances, Ref<'a, BoardState>)>;

pub(super) fn evaluate(world: &mut World, boards: &mut Boards<'static>) {
    let news = boards.iter(world).filter_map(|(board, stage, view, old, state)| {
        let game = state.game();
        let kinds: KindSet = game.kinds().filter(|&kind| game.label_and_frame(kind).is_some()).collect();
        let seen = if stage.news.entities { stage.map } else { view.field.inflate(MARGIN * stage.tile()) };
        let area = if kinds.is_empty() { URect::default() } else { stage.tiles_in(seen) };
        let is_stale = area != old.area || !kinds.is_empty() && (state.is_changed() || stage.news.entities);
        Some((board, Appearances { all: is_stale.then(|| appearances(world, board, kinds, area))??, area }))
    });
    for (board, new) in news.collect::<Vec<_>>() {
        let Some(old) = world.get::<Appearances>(board) else { continue };
        let changed = new.all.keys().copied().filter(|&entity| new.frame(entity) != old.frame(entity));
        let (tiles, sprites): (Vec<_>, Vec<_>) =
            changed.partition(|&it| matches!(world.get(it), Some(Kind::Background(_))));
        let mut board = world.entity_mut(board);
        board.get_mut::<Floor>().into_iter().zip([tiles]).for_each(|(mut floor, tiles)| floor.replaced.extend(tiles));
        if let Some(mut dirty) = board.get_mut::<DirtySprites>() {
            sprites.into_iter().for_each(|sprite| dirty.note(sprite, None));
        }
        board.insert(new);
    }
}

fn appearances(world: &World, board: Entity, kinds: KindSet, area: URect) -> Option<EntityHashMap<Appearance>> {
    let (level, state) = (probe(world, board)?, world.get::<BoardState>(board)?);
    let column = |x: u32| (area.min.y..area.max.y).map(move |y| Position::new(x as u16, y as u16));
    let things = (area.min.x..area.max.x).flat_map(column).flat_map(|at| {
        let sprites =
            state.sprites_at(at).filter_map(|sprite| Some((sprite, Center::Sprite(state.sprite_id(sprite)?))));
        sprites.chain(state.tile(at).map(|tile| (tile, Center::Tile(at))))
    });
    let computed = things.filter(|&(entity, _)| world.get::<Kind>(entity).is_some_and(|&kind| kinds.contains(kind)));
    Some(computed.map(|(entity, center)| (entity, level.appearance(center))).collect())
}
