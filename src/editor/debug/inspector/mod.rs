//! Takes the last round apart: what happened to a sprite or a tile and why, the counters, and the tokens.

mod log;
mod memo;
mod parts;
mod pick;
mod reasons;
mod state;
mod tokens;
mod why;

use std::sync::Arc;

use bevy_egui::egui::{ScrollArea, Ui};
use tilecode_core::{Firing, Position, Source, engine::Center};
use tilecode_player::playthrough::Traits;

use self::{
    memo::Memo,
    pick::{Inspected, choose},
};
use super::context::PanelContext;
use crate::editor::{
    icons,
    rules::{RulesTab, symbols},
    session::{ReplayedRound, item_of},
    widgets,
};

/// Room for what a sprite is doing, and for one of its commands.
const LEAST_LOG: f32 = 80.0;

#[derive(Clone, Copy, Default, PartialEq)]
enum Page {
    #[default]
    Inspect,
    Counters,
    Tokens,
}

#[derive(Default)]
pub(super) struct Inspector {
    page: Page,
    pick: Option<Inspected>,
    why: Memo<(usize, Center, u64), why::Explanation>,
    handlers: Memo<(), Vec<(bool, String)>>,
}

impl Inspector {
    pub fn position(&self) -> Option<Position> {
        self.pick.filter(|_| self.page == Page::Inspect).map(|pick| pick.position)
    }

    /// Picks the top sprite of a tile, or the tile. The game pauses, so that what is shown can be read.
    pub fn pick(&mut self, panel: &mut PanelContext, at: Option<Position>) {
        if at.is_some() && panel.run.is_moving() {
            panel.run.pause(panel.world);
        }
        let top = |position| Some(panel.run.round().ok()?.after.sprites_at(position).last()?.id);
        self.pick = at.map(|position| Inspected { position, sprite: Some(position).and_then(top) });
        self.page = Page::Inspect;
    }

    pub fn show_breakpoint(&mut self, firing: &Firing, rules: &mut RulesTab) {
        item_of(firing.source).into_iter().for_each(|item| rules.select(item));
        self.pick = firing.position.map(|position| Inspected { position, sprite: firing.sprite });
        self.page = if matches!(firing.source, Source::Handler(_)) { Page::Tokens } else { Page::Inspect };
    }

    pub fn show(&mut self, ui: &mut Ui, panel: &mut PanelContext) {
        ui.separator();
        ui.spacing_mut().item_spacing.y = 4.0;
        ui.spacing_mut().interact_size.y = 20.0;
        self.pages(ui, panel);
        if self.page == Page::Inspect && self.pick.is_none() {
            let clicks = if Traits::of(&panel.edition.game).has_clicks() {
                ["Shift+click", "Shift+right-click"]
            } else {
                ["Click", "Right-click"]
            };
            widgets::hint(ui, format!("{} a sprite or a tile to see what the rules did to it.", clicks[0]));
            widgets::hint(ui, format!("{} a sprite to start a rule from what is around it.", clicks[1]));
            return;
        }
        let Ok(round) = panel.run.round() else { return };
        ScrollArea::vertical().id_salt(self.page as u8).auto_shrink(false).show(ui, |ui| match self.page {
            Page::Inspect => self.picked(ui, panel, &round),
            Page::Counters => state::counters(ui, panel, &round),
            Page::Tokens => tokens::show(ui, panel, &round, &mut self.handlers),
        });
    }

    /// A game with no counters and no tokens has only the first page, and no need to choose.
    fn pages(&mut self, ui: &mut Ui, panel: &PanelContext) {
        let game = &panel.edition.game;
        let pages = [
            (Page::Inspect, icons::EYE, "Inspect", true),
            (Page::Counters, symbols::COUNTER, "Counter values", !game.counters.is_empty()),
            (Page::Tokens, symbols::TOKEN, "Token pool", !game.tokens.is_empty()),
        ];
        let pages: Vec<_> = pages.into_iter().filter(|(.., is_offered)| *is_offered).collect();
        if pages.iter().all(|(page, ..)| *page != self.page) {
            self.page = Page::Inspect;
        }
        if pages.len() > 1 {
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                for (page, icon, name, _) in pages {
                    if widgets::chip(ui, icon, name, self.page == page).clicked() {
                        self.page = page;
                    }
                }
            });
        }
    }

    fn picked(&mut self, ui: &mut Ui, panel: &mut PanelContext, round: &Arc<ReplayedRound>) {
        let Some(mut pick) = self.pick else { return };
        let sprite = pick.sprite.and_then(|sprite| round.sprite(sprite));
        (pick.sprite, pick.position) = (sprite.map(|it| it.id), sprite.map_or(pick.position, |it| it.position));
        self.pick = choose(ui, panel, round, pick);
        let has_tile_rules = panel.edition.game.rules.iter().any(|rule| rule.is_for_tiles() || rule.for_game);
        let tile = round
            .after
            .background(pick.position)
            .filter(|_| has_tile_rules)
            .map(|it| (Center::Tile(pick.position), it.into()));
        let subject = sprite.map(|it| (Center::Sprite(it.id), it.kind.into())).or(tile);
        // A long log scrolls by itself, so that it does not push the four directions of a rule out of sight.
        let room = ui.available_height() - if subject.is_some() { why::HEIGHT } else { 0.0 };
        ScrollArea::vertical().id_salt("log").max_height(room.max(LEAST_LOG)).auto_shrink([false, true]).show(
            ui,
            |ui| {
                sprite.iter().for_each(|sprite| state::sprite(ui, panel, round, sprite));
                log::show(ui, panel, round, pick);
            },
        );
        if let Some(subject) = subject {
            why::show(ui, panel, round, subject, &mut self.why);
        }
    }
}
