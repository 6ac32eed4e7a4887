//! An open game, with its tabs and its play panel.

use bevy::prelude::World;
use bevy_egui::egui::{CentralPanel, Frame, Panel, Ui};

use super::debug::{self, PlayPanel};
use super::edit_context::{EditContext, Tab};
use super::rules::{self, RulesTab};
use super::session::Debugger;
use super::solve::Solver;
use super::storage::Document;
use super::work::Workers;
use super::{art, map, pictures, settings, theme};

/// The narrowest that the play panel can be.
const LEAST_PLAY: f32 = 320.0;

/// An open game, and the state of each part that shows it.
pub(super) struct Project {
    pub(super) editing: EditContext,
    map: map::MapTab,
    art: art::ArtTab,
    rules: RulesTab,
    debugger: Debugger,
    play_panel: PlayPanel,
    solver: Solver,
}

impl Project {
    pub(super) fn new(document: Document, workers: Workers) -> Self {
        let (map, art, rules, debugger, play_panel, solver) = Default::default();
        Self { editing: EditContext::new(document, workers), map, art, rules, debugger, play_panel, solver }
    }

    /// Takes its board out of the world.
    pub(super) fn close(mut self, world: &mut World) {
        self.play_panel.close(&mut self.debugger, world);
    }

    pub(super) fn show(&mut self, ui: &mut Ui, world: &mut World) {
        let Self { editing, map, art, rules, debugger, play_panel, solver } = self;
        pictures::use_palette(ui.ctx(), &editing.game());
        rules.keep_up_with(editing);
        solver.update(editing, debugger);
        let width = ui.available_width();
        // The panel's id changes with the window's size, so that it takes its share of a window that has grown.
        let play = Panel::right(format!("play {}", (width / 200.0) as u32)).frame(theme::panel());
        let play = play
            .default_size((width * 0.3125).max(LEAST_PLAY))
            .size_range(LEAST_PLAY..=(width - 704.0).max(LEAST_PLAY));
        play.show(ui, |ui| debug::show(ui, editing, rules, debugger, play_panel, world));
        CentralPanel::default().frame(Frame::new().fill(theme::BACKDROP)).show(ui, |ui| match editing.tab {
            Tab::Map => map::show(ui, editing, map, rules, solver),
            Tab::Art => art::show(ui, editing, art),
            Tab::Rules => rules::show(ui, editing, rules, debugger),
            Tab::Sounds => rules::show_sounds(ui, editing, rules, debugger),
            Tab::Game => settings::show(ui, editing),
        });
        editing.end_pass(ui.ctx());
    }
}
