//! The command log of a sprite or a tile: which rule sent what, and what came of it.

use std::time::Duration;

use bevy_egui::egui::{RichText, Sides, Ui, vec2};
use tilecode_core::{
    Entry, Fate, Source, sentence,
    table::{Subject, Word},
};
use web_time::Instant;

use super::{
    parts::{few, source_link},
    pick::Inspected,
};
use crate::editor::{
    debug::context::PanelContext,
    icons,
    rules::{commands::Face, fields},
    session::ReplayedRound,
    theme, widgets,
};

/// How long a search for an earlier command may hold up the editor.
const SEARCH_BUDGET: Duration = Duration::from_secs(2);

impl Inspected {
    fn is_about(self, entry: &Entry) -> bool {
        let is_for_tile = entry.command.definition().subject == Subject::Tile;
        match self.sprite {
            Some(_) => entry.sprite == self.sprite,
            None => entry.position == Some(self.position) && (is_for_tile || entry.sprite.is_none()),
        }
    }
}

pub(super) fn show(ui: &mut Ui, panel: &mut PanelContext, round: &ReplayedRound, pick: Inspected) {
    if round.number == 0 {
        widgets::hint(ui, "No round has been played yet.");
        return;
    }
    let report = round.after.report();
    let entries: Vec<&Entry> = report.entries.iter().filter(|entry| pick.is_about(entry)).collect();
    let heading = format!("{} in round {}", if entries.is_empty() { "No commands" } else { "Commands" }, round.number);
    let search = |ui: &mut Ui| widgets::icon_clicked(ui, icons::BACK, "Back to its last command", round.number > 1);
    if Sides::new().height(30.0).show(ui, |ui| widgets::heading(ui, heading), search).1 {
        go_back(panel, pick);
    }
    few(ui, entries, |ui, entry| {
        let source = report.firings.get(entry.firing).map_or(Source::App, |firing| firing.source);
        line(ui, panel, round, entry, source);
    });
    if report.cut_short {
        widgets::hint(ui, "The round had more commands than the log holds.");
    }
}

fn go_back(panel: &mut PanelContext, pick: Inspected) {
    let deadline = Instant::now() + SEARCH_BUDGET;
    match panel.run.timeline.find_back(deadline, |report| report.entries.iter().any(|entry| pick.is_about(entry))) {
        Some(round) => panel.run.seek(panel.world, round),
        None if Instant::now() > deadline => {
            panel.editing.say("It got no command lately. Drag the timeline back to look further.")
        }
        None => panel.editing.say("It got no command before this round."),
    }
}

fn line(ui: &mut Ui, panel: &mut PanelContext, round: &ReplayedRound, entry: &Entry, source: Source) {
    let game = &round.edition.game;
    let handler = if let Source::Handler(index) = source { game.handlers.get(usize::from(index)) } else { None };
    let words = fields::capital(&sentence::command(game, &entry.command, handler));
    let (fate, color) = match entry.fate {
        Fate::Done => ("done", theme::GOOD),
        Fate::Outvoted => ("lost to another command", theme::WARN),
        Fate::Stopped(_) => ("stopped by", theme::BAD),
        _ => ("had no effect", theme::FAINT),
    };
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(5.0, 0.0);
        let (icon, tint) = Face::icon(&entry.command);
        widgets::sign(ui, icon, tint);
        ui.label(words);
        widgets::hint(ui, "from");
        source_link(ui, panel, round, source);
        ui.label(RichText::new(fate).size(13.0).color(color));
        if let Fate::Stopped(by) = entry.fate {
            source_link(ui, panel, round, by);
        }
    });
}
