//! A line under the map that tells a beginner what to do next.

use bevy_egui::egui::{Label, RichText, Ui};
use tilecode_core::{Command, Game, Kind, KindSet, Place, SpriteKindId, table::Effect};

use crate::editor::edit_context::EditContext;
use crate::editor::{icons, theme, widgets};

/// The text, and the version of the game that it is about.
#[derive(Default)]
pub(super) struct Advice(Option<(u64, String)>);

impl Advice {
    pub(super) fn show(&mut self, ui: &mut Ui, editing: &EditContext) {
        self.0.take_if(|(version, _)| *version != editing.version());
        let (_, text) = self.0.get_or_insert_with(|| (editing.version(), next_step(&editing.game())));
        widgets::sign(ui, icons::BULB, theme::WARN);
        ui.add_space(4.0);
        ui.add(Label::new(RichText::new(&*text).size(12.5)).wrap());
    }
}

fn next_step(game: &Game) -> String {
    let placed: KindSet = game.levels.iter().flat_map(|level| level.sprites()).map(|&(_, kind)| kind).collect();
    let is_made =
        |kind: SpriteKindId| game.commands().any(|it| [Command::Spawn(kind), Command::Become(kind)].contains(it));
    let missing = game.kinds().filter_map(Kind::sprite).find(|&kind| !placed.contains(kind) && !is_made(kind));
    if let Some(name) = missing.and_then(|kind| game.kind_name(kind)) {
        return format!("Choose the {name}, and click on the map to place it.");
    }
    if game.uses(Effect::Ends) || game.uses(Effect::Travels) {
        return "The wheel zooms, and a right drag pans. Right-click a sprite to start a rule.".into();
    }
    if game.sprites.len() == 1 {
        return "Try the arrow keys! Then add something to collect: press + under Sprites.".into();
    }
    let asked = game.rules.iter().flat_map(|rule| Place::ALL.map(|place| rule.when(place).include));
    let in_rules = asked.fold(KindSet::EMPTY, |all, kinds| all | kinds);
    let unused = game.kinds().find(|&kind| kind.sprite().is_some() && !in_rules.contains(kind));
    match unused.and_then(|kind| game.kind_name(kind)) {
        Some(name) => format!("No rule knows the {name} yet. Ask above: what does it do?"),
        None => "The game has no end yet. Make something the goal.".into(),
    }
}
