//! The strip under the map that offers harder levels like it.

use std::{collections::BTreeSet, sync::Arc};

use bevy_egui::egui::{Align, Align2, Color32, FontId, Layout, Painter, Rect, Ui, Vec2, vec2};
use tilecode_core::edit::Edit;
use tilecode_core::{Game, Level, LevelId, Position, SceneryLayer, Setup};

use crate::editor::edit_context::EditContext;
use crate::editor::pictures::{self, CellGrid};
use crate::editor::work::{Job, Variants, Vary};
use crate::editor::{icons, theme, widgets};

const CARD: Vec2 = vec2(132.0, 112.0);

#[derive(Default)]
pub(super) struct Suggestions {
    pub is_open: bool,
    /// Whether a click on the map locks a tile, in place of drawing.
    pub is_locking: bool,
    /// The level that all this is about, and its tiles that must stay.
    level: LevelId,
    locked: BTreeSet<Position>,
    /// What a drag over the map does: the opposite of what its first tile was.
    locks: Option<bool>,
    job: Option<Job<Vary>>,
    /// Each with its moves.
    found: Vec<(Level, usize)>,
    /// That of the level which they are made from.
    scenery: Vec<SceneryLayer>,
    /// The game in which they can be won.
    made_for: Option<Arc<Game>>,
    /// Each search has another seed, so that to ask again gives other levels.
    searches: u64,
}

impl Suggestions {
    pub fn begin_stroke(&mut self) {
        self.locks = None;
    }

    pub fn lock(&mut self, at: Position) {
        match *self.locks.get_or_insert(!self.locked.contains(&at)) {
            true => self.locked.insert(at),
            false => self.locked.remove(&at),
        };
    }

    pub fn paint_locks(&self, painter: &Painter, grid: CellGrid) {
        for rect in self.locked.iter().filter(|_| self.is_open).map(|&at| grid.cell_rect(at)) {
            painter.rect_filled(rect, 0, Color32::from_black_alpha(110));
            icons::LOCK.paint(painter, rect.shrink(rect.width() / 4.0), theme::WARN);
        }
    }

    /// Drops what was about another level or other rules, and takes what a search has found.
    pub fn follow(&mut self, editing: &mut EditContext) {
        let game = editing.game();
        if std::mem::replace(&mut self.level, editing.level) != editing.level {
            self.locked.clear();
        }
        self.locked.retain(|&at| game.levels[editing.level.index()].contains(at));
        self.is_locking &= self.is_open;
        let is_stale =
            |old: &mut Arc<Game>| !Arc::ptr_eq(old, &game) && !crate::editor::solve::has_same_laws(old, &game);
        if !self.is_open || self.made_for.take_if(is_stale).is_some() {
            (self.job, self.found) = (None, Vec::new());
        }
        match self.job.take_if(|job| job.is_done()).map(Job::result) {
            Some(Some(Ok(Variants { holder, moves }))) if !moves.is_empty() => {
                self.found = holder.levels.into_iter().zip(moves).collect();
                self.found.iter_mut().for_each(|(level, _)| level.set_scenery(self.scenery.clone()));
            }
            Some(Some(Err(error))) => editing.complain(format!("This level can't be searched: {error}.")),
            Some(_) => editing.complain("No variant was found that can be won. Small levels work best."),
            None => {}
        }
    }

    pub fn show(&mut self, ui: &mut Ui, editing: &mut EditContext) {
        ui.horizontal(|ui| {
            self.controls(ui, editing);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                self.is_open &= !widgets::icon_clicked(ui, icons::CLOSE, "Close the suggestions", true);
            });
        });
        if self.found.is_empty() {
            widgets::hint(ui, "It moves this level's walls and sprites about, and offers the hardest that can be won.");
            return;
        }
        let (game, width) = (editing.game(), (ui.available_width() / self.found.len() as f32 - 6.0).min(CARD.x));
        let cards =
            ui.horizontal(|ui| (0..self.found.len()).filter(|&nth| card(ui, &game, &self.found[nth], width)).last());
        if let Some((level, _)) = cards.inner.map(|nth| self.found.remove(nth)) {
            let id = LevelId(game.levels.len() as u16);
            if editing.edit(Edit::Add(level.into())) {
                editing.level = id;
            }
        }
    }

    fn controls(&mut self, ui: &mut Ui, editing: &mut EditContext) {
        if let Some(job) = &self.job {
            if widgets::primary_button(ui, icons::CHECK, "That will do").clicked() {
                job.wind_up();
            }
            ui.spinner();
            let (tried, moves) = job.progress();
            widgets::hint(ui, format!("{tried} tried, the hardest of {moves} moves"));
            return;
        }
        if widgets::primary_button(ui, icons::DICE, "Find harder levels").clicked() {
            self.start(editing);
        }
        let tip = "Click the tiles of the map that must stay as they are";
        self.is_locking ^= widgets::chip(ui, icons::LOCK, "Lock tiles", self.is_locking).on_hover_text(tip).clicked();
    }

    fn start(&mut self, editing: &mut EditContext) {
        let (game, mut setup) = (editing.game(), Setup::new(editing.level));
        self.scenery = game.levels[editing.level.index()].scenery().into();
        (setup.seed, self.searches) = (self.searches, self.searches + 1);
        (self.made_for, self.found, self.is_locking) = (Some(game.clone()), Vec::new(), false);
        let job =
            editing.workers.start(Vary { game, setup, locked: self.locked.iter().map(|at| (at.x, at.y)).collect() });
        self.job = job.map_err(|error| editing.complain(format!("The search can't start: {error}."))).ok();
    }
}

/// True if it was clicked.
fn card(ui: &mut Ui, game: &Game, (level, moves): &(Level, usize), width: f32) -> bool {
    let text = format!("{moves} moves");
    let response = widgets::tile(ui, vec2(width, CARD.y), format!("Add the level of {text}"), false);
    let inside = response.rect.shrink(5.0);
    let picture = Rect::from_min_max(inside.min, inside.max - vec2(0.0, 20.0));
    pictures::paint_thumbnail(&ui.painter_at(inside), picture, game, level);
    ui.painter().text(inside.center_bottom(), Align2::CENTER_BOTTOM, text, FontId::proportional(14.0), theme::TEXT);
    response.on_hover_text("Add it as a new level").clicked()
}
