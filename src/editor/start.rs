//! The start screen.

use std::path::Path;

use bevy_egui::egui::{Align, Align2, CentralPanel, FontId, Frame, Layout, Rect, RichText, ScrollArea, Sense, Ui};
use bevy_egui::egui::{UiBuilder, Vec2, vec2};
use tilecode_core::{Game, edit};

use super::command::{EditorCommand, PageCommand};
use super::intent::Source;
use super::page::KeptGame;
use super::pictures::{self, CellGrid};
use super::platform::{OwnGames, Platform};
use super::storage::file_name;
use super::{icons, theme, widgets};
use crate::bundled;

const SIDE_WIDTH: f32 = 290.0;
const GAP: f32 = 12.0;

/// The games on the start screen. One more is read in each pass, so that the window opens at once.
#[derive(Default)]
pub(super) struct StartGames {
    games: Vec<(&'static str, Option<Game>)>,
    starter: Option<Game>,
}

pub(super) fn show(ui: &mut Ui, start_games: &mut StartGames, platform: &dyn Platform) -> Option<EditorCommand> {
    start_games.games.extend(bundled::names().nth(start_games.games.len()).map(|name| (name, bundled::game(name))));
    let starter = start_games.starter.get_or_insert_with(|| edit::starter(bundled::gallery()));
    let panel = CentralPanel::default().frame(Frame::new().fill(theme::BACKDROP)).show(ui, |ui| {
        let (side, rest) = ui.max_rect().split_left_right_at_x(ui.max_rect().left() + SIDE_WIDTH + 56.0);
        ui.painter().rect_filled(side, 0, theme::PANEL);
        let within = |rect: Rect| UiBuilder::new().max_rect(rect.shrink(28.0)).layout(Layout::top_down(Align::Min));
        let chosen = ui.scope_builder(within(side), |ui| own_games(ui, starter, platform)).inner;
        chosen.or(ui.scope_builder(within(rest), |ui| bundled_games(ui, &start_games.games)).inner)
    });
    panel.inner
}

fn own_games(ui: &mut Ui, starter: &Game, platform: &dyn Platform) -> Option<EditorCommand> {
    let mut chosen = None;
    ui.horizontal(|ui| {
        let logo = ui.allocate_response(Vec2::splat(48.0), Sense::hover()).rect;
        starter.sprites.iter().take(1).for_each(|hero| pictures::paint(ui.painter(), logo, starter, &hero.art));
        ui.label(RichText::new("TileCode").size(36.0));
    });
    widgets::hint(ui, "Draw a world, give it rules, and play it.");
    ui.add_space(14.0);
    if card(ui, vec2(SIDE_WIDTH, 230.0), "New game", starter, true) {
        chosen = Some(EditorCommand::Open(Source::New));
    }
    ui.add_space(4.0);
    ui.horizontal(|ui| {
        if widgets::button(ui, icons::FOLDER, "Open…").on_hover_text("Open a game file").clicked() {
            chosen = Some(EditorCommand::Browse);
        }
        let import = widgets::button(ui, icons::IMPORT, "Import…");
        if import.on_hover_text("Bring in a game from Microsoft's TileCode, or Sokoban levels").clicked() {
            chosen = Some(EditorCommand::Import);
        }
        if platform.offers(&EditorCommand::Page(PageCommand::Gallery))
            && widgets::button(ui, icons::PLAY, "Play").on_hover_text("Just play the bundled games").clicked()
        {
            chosen = Some(EditorCommand::Page(PageCommand::Gallery));
        }
    });
    widgets::hint(ui, "Or drop a file on this window.");
    match platform.own_games() {
        OwnGames::Recent(paths) => list(ui, "Recent", paths, |ui, path| recent_file(ui, path)),
        OwnGames::Kept(games) => list(ui, "Your games in this browser", games, kept_game),
    }
    .or(chosen)
}

fn list<T>(
    ui: &mut Ui,
    heading: &str,
    entries: &[T],
    row: impl Fn(&mut Ui, &T) -> Option<EditorCommand>,
) -> Option<EditorCommand> {
    if !entries.is_empty() {
        ui.add_space(14.0);
        widgets::heading(ui, heading);
    }
    let area = ScrollArea::vertical().id_salt("own games").show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        entries.iter().filter_map(|entry| row(ui, entry)).last()
    });
    area.inner
}

fn recent_file(ui: &mut Ui, path: &Path) -> Option<EditorCommand> {
    let row = widgets::row(ui, icons::FILE, file_name(path), false);
    row.on_hover_text(path.display().to_string()).clicked().then(|| EditorCommand::Open(Source::File(path.into())))
}

fn kept_game(ui: &mut Ui, game: &KeptGame) -> Option<EditorCommand> {
    let title = game.title.lines().next().filter(|title| !title.trim().is_empty()).unwrap_or("No title");
    let line =
        ui.allocate_ui_with_layout(vec2(ui.available_width(), 30.0), Layout::right_to_left(Align::Center), |ui| {
            let is_deleted = widgets::icon_button(ui, icons::TRASH, format!("Delete {title}")).clicked();
            ui.label(RichText::new(&game.note).size(12.0).color(theme::FAINT));
            match widgets::row(ui, icons::FILE, title, false).clicked() {
                true => Some(EditorCommand::Page(PageCommand::OpenKept(game.clone()))),
                false => is_deleted.then(|| EditorCommand::AskToForget(game.clone())),
            }
        });
    line.inner
}

fn bundled_games(ui: &mut Ui, games: &[(&str, Option<Game>)]) -> Option<EditorCommand> {
    let mut chosen = None;
    ui.heading("Or start from a game");
    widgets::hint(ui, "Play it, see how its rules work, and change it. You get a copy of your own.");
    ui.add_space(8.0);
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        let room = ui.available_width() - 10.0 + GAP;
        let columns = (room / 210.0).floor().clamp(1.0, 5.0);
        let width = (room / columns - GAP).floor();
        ui.spacing_mut().item_spacing = Vec2::splat(GAP);
        ui.horizontal_wrapped(|ui| {
            for (name, game) in games.iter().filter_map(|(name, game)| Some((name, game.as_ref()?))) {
                if card(ui, vec2(width, (width * 0.88).round()), &game.title, game, false) {
                    chosen = Some(EditorCommand::Open(Source::Bundled((*name).into())));
                }
            }
        });
    });
    chosen
}

/// A picture of a game over a caption. True if it was clicked.
fn card(ui: &mut Ui, size: Vec2, caption: &str, game: &Game, is_primary: bool) -> bool {
    let response = widgets::tile(ui, size, caption, is_primary);
    if ui.is_rect_visible(response.rect) {
        let (picture, foot) = response.rect.shrink(6.0).split_top_bottom_at_y(response.rect.bottom() - 32.0);
        cover(ui, picture, game);
        let (size, color) = if is_primary { (17.0, theme::ACCENT) } else { (14.5, theme::TEXT) };
        let at = foot.left_center() + vec2(4.0, 2.0);
        let text = ui.painter_at(foot).text(at, Align2::LEFT_CENTER, caption, FontId::proportional(size), color);
        if !is_primary {
            paint_sprite_row(ui, game, foot.with_min_x(text.right() + 8.0).translate(vec2(-2.0, 2.0)));
        }
    }
    if game.about.is_empty() { response } else { response.on_hover_text(&game.about) }.clicked()
}

/// Fills a rectangle with the part of the first level that is around the player.
fn cover(ui: &Ui, rect: Rect, game: &Game) {
    let Some(level) = game.levels.first() else { return };
    let tiles = vec2(level.width().into(), level.height().into());
    let cell = ((rect.size() / tiles).max_elem() / 16.0).ceil() * 16.0;
    let mut grid = CellGrid::centered(rect.center(), cell, level.width(), level.height());
    if let Some(&(player, _)) = level.sprites().iter().find(|&&(_, kind)| Some(kind) == game.follow) {
        let slack = ((grid.rect().size() - rect.size()) / 2.0).max(Vec2::ZERO);
        grid.origin += (rect.center() - grid.cell_rect(player).center()).clamp(-slack, slack).round();
    }
    pictures::paint_level(&ui.painter_at(rect), game, level, level.scenery(), grid);
}

/// Lines up the first sprites of a game at the right of a rectangle. Some games start with few on the map.
fn paint_sprite_row(ui: &Ui, game: &Game, rect: Rect) {
    const STEP: f32 = 19.0;
    let shown = &game.sprites[..game.sprites.len().min((rect.width() / STEP) as usize).min(5)];
    for (place, kind) in shown.iter().rev().enumerate() {
        let center = rect.right_center() - vec2(8.0 + place as f32 * STEP, 0.0);
        pictures::paint(ui.painter(), Rect::from_center_size(center, Vec2::splat(16.0)), game, &kind.art);
    }
}
