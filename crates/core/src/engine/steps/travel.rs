//! The end of a round that leads to another level, with or without a sprite.

use alloc::vec::Vec;

use super::rooms::Arrival;
use crate::{
    Direction, Excess, FieldId, Mind, Notice, Position, SpriteId, SpriteKindId,
    engine::{
        NewSprite, ReadSprites, Round, WriteBoard,
        state::{Departure, GameRequests},
    },
    play::Hands,
};

/// A sprite on its way to another level.
struct Traveler {
    id: SpriteId,
    kind: SpriteKindId,
    mind: Mind,
    fields: Vec<i32>,
}

impl<H: WriteBoard> Round<'_, H> {
    /// A sprite that travels as it walks off the map must not be removed on its way.
    #[inline]
    pub(super) fn keep_traveler_on_map(&mut self) {
        let state = &mut *self.state;
        if let GameRequests { departure: Some(departure), won: None, lost: false, .. } = state.requests
            && let Some((id, _)) = departure.traveler
            && let Some(actor) = state.actors.get_mut(state.grid[id].actor as usize)
            && !state.grid.on_map(actor.to)
        {
            actor.stop();
        }
    }

    /// Starts the level of a departure. It gives `None` if the game halts instead.
    pub(super) fn change_level(&mut self, Departure { to, leaves, traveler, source }: Departure) -> Option<()> {
        let party = traveler.map_or_else(Vec::new, |(id, _)| self.party_of(id));
        if leaves {
            self.remember_level(&party.iter().map(|traveler| traveler.id).collect::<Vec<_>>(), source)?;
        }
        self.enter_level(to, party.first().map_or(Arrival::Alone, |traveler| Arrival::With(traveler.kind)));
        self.state.notices.push(Notice::LevelStarted(to));
        let most = self.state.memory.limits.sprites;
        if self.state.grid.present() + party.len() > most as usize {
            self.state.halt(Excess::Sprites, most, source);
            return None;
        }
        traveler.map(|(_, at)| self.arrive(&party, at)).unwrap_or(Some(()))
    }

    /// A sprite and its load, as this round leaves them; none if the round has destroyed it.
    fn party_of(&self, id: SpriteId) -> Vec<Traveler> {
        let sprites = self.host.written();
        let traveler = |id: SpriteId| {
            let kind = self.state.grid.placed(id)?.kind;
            let Mind { spent, entered, page, look, fresh, hands, .. } = sprites.mind(id);
            let fields = (0..self.game.fields.len() as u8).map(|field| sprites.field(id, FieldId(field))).collect();
            Some(Traveler {
                id,
                kind,
                mind: Mind { spent, entered, page, look, fresh, hands, ..Mind::default() },
                fields,
            })
        };
        let first = traveler(id);
        let load = first.as_ref().and_then(|first| traveler(first.mind.holds()?));
        first.into_iter().chain(load).collect()
    }

    fn arrive(&mut self, party: &[Traveler], position: Position) -> Option<()> {
        let cell = self.state.grid.cell(position)?;
        let ids: Vec<SpriteId> = party.iter().map(|traveler| self.state.grid.create(traveler.kind, cell)).collect();
        self.state.notices.extend(ids.first().copied().map(Notice::Arrived));
        let hands =
            if let [holder, load] = ids[..] { [Hands::Holds(load), Hands::HeldBy(holder)] } else { Default::default() };
        for ((Traveler { kind, mind, fields, .. }, id), hands) in party.iter().zip(ids).zip(hands) {
            let (mind, direction) = (Mind { hands, ..*mind }, Direction::Resting);
            self.add_to_board(id, NewSprite { kind: *kind, position, direction, mind, fields });
        }
        Some(())
    }
}
