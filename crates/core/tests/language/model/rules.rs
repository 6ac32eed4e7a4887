//! The never, press and change steps.

use tilecode_core::*;

use super::{
    Model, Sprite,
    view::{CENTER, Tile, View},
};

/// What a view is tried for.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Center {
    pub tile: Option<Tile>,
    pub sprite: Option<usize>,
}

/// The sprite, if any, at each offset from a rule's center.
pub type Witnesses = Vec<(Tile, usize)>;

impl Model<'_> {
    pub(super) fn center_of(&self, sprite: usize) -> Center {
        Center { tile: Some(self.room.sprites[sprite].tile), sprite: Some(sprite) }
    }

    pub(super) fn try_rules(&mut self, views: &[View], buttons: Buttons) {
        let sprites: Vec<Center> = self.board_order().into_iter().map(|sprite| self.center_of(sprite)).collect();
        let tiles = self.tiles().into_iter().map(|tile| Center { tile: Some(tile), sprite: None });
        let mut centers: Vec<Center> = sprites.into_iter().chain(tiles).collect();
        for view in views {
            let is_due = match view.event {
                Event::Never => centers.iter().all(|&center| self.witnesses(view, center).is_none()),
                Event::Start => self.room.rounds == 0,
                _ => view.for_game && self.is_due(view, Center::default(), buttons),
            };
            if is_due {
                self.fire(view, Center::default(), &Vec::new());
            }
        }
        centers.retain(|center| center.sprite.is_none_or(|sprite| !self.is_blocked(sprite)));
        let (later, input): (Vec<&View>, _) =
            views.iter().partition(|view| matches!(view.event, Event::Change | Event::Always | Event::Every(_)));
        let mut pressed = Vec::new();
        for &center in &centers {
            for view in &input {
                if self.try_view(view, center, buttons) && matches!(view.event, Event::Press(_) | Event::PressAny) {
                    pressed.push(center);
                }
            }
        }
        for &center in &centers {
            for view in later.iter().filter(|view| view.event != Event::Change || !pressed.contains(&center)) {
                self.try_view(view, center, buttons);
            }
        }
    }

    fn try_view(&mut self, view: &View, center: Center, buttons: Buttons) -> bool {
        let witnesses = self.witnesses(view, center).filter(|_| self.is_due(view, center, buttons));
        witnesses.is_some_and(|witnesses| self.fire(view, center, &witnesses))
    }

    fn is_due(&self, view: &View, center: Center, buttons: Buttons) -> bool {
        let is_clicked = |click| {
            buttons.clicked().map(|(how, at)| (how, Some((at.x.into(), at.y.into())))) == Some((click, center.tile))
        };
        let is_near =
            |tile: Tile| Place::ALL.iter().any(|it| self.room.changed.contains(&self.beside(tile, it.offset())));
        match view.event {
            Event::Press(button) => buttons.is_pressed(button),
            Event::PressAny => Button::EVERY.iter().any(|&button| buttons.is_pressed(button)),
            Event::Held(button) => buttons.is_down(button),
            Event::Release(button) => self.buttons_before.is_down(button) && !buttons.is_down(button),
            Event::Click => is_clicked(Click::Main),
            Event::AltClick => is_clicked(Click::Alt),
            Event::Always => true,
            Event::Every(period) => (self.room.rounds + 1).is_multiple_of(period),
            Event::Change => {
                view.guard.as_ref().is_some_and(|guard| !self.reads_only_around(guard))
                    || center.tile.is_some_and(is_near)
            }
            _ => false,
        }
    }

    /// The witnesses, if the tiles of a view match around a center.
    fn witnesses(&self, view: &View, center: Center) -> Option<Witnesses> {
        let mut witnesses = Vec::new();
        for &(offset, Predicate { include, also, exclude, direction, .. }) in &view.when {
            if offset != CENTER && include.is_empty() && also.is_empty() && exclude.is_empty() {
                continue;
            }
            let tile = self.beside(center.tile?, offset);
            let background = self.background(tile)?;
            let fits = |sprite: &Sprite| match direction {
                DirectionTest::Is(wanted) => sprite.direction == wanted,
                DirectionTest::Moving => sprite.direction != Direction::Resting,
                DirectionTest::Any => true,
            };
            let witness = self.board_order().into_iter().find(|&index| {
                let it = &self.room.sprites[index];
                let is_here = it.tile == tile && !it.is_new && (offset != CENTER || center.sprite == Some(index));
                is_here && include.contains(it.kind) && fits(it)
            });
            let is_included = match offset {
                CENTER if center.sprite.is_some() => witness.is_some(),
                CENTER => include.contains(background),
                _ => witness.is_some() || include.is_empty() || include.contains(background),
            };
            if !is_included || !(also.is_empty() || self.has(tile, also)) || self.has(tile, exclude) {
                return None;
            }
            witnesses.extend(witness.map(|index| (offset, index)));
        }
        Some(witnesses)
    }
}
