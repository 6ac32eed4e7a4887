//! The controls around the board: play, pause, step, speed, and the timeline.

use bevy_egui::egui::{
    self, Popup, Rect, RichText, Sense, Stroke, Ui, WidgetInfo, WidgetType, emath::remap_clamp, pos2, vec2,
};
use tilecode_core::{Command, Game, Outcome, Setup};
use tilecode_player::playthrough::Traits;

use super::{context::PanelContext, export::Export, outlook::Outlook};
use crate::editor::{
    focus, icons,
    rules::{fields, symbols},
    session::{Motion, Run},
    theme, widgets,
};

const SPEEDS: [(f32, &str); 6] = [(0.1, "×0.1"), (0.25, "×0.25"), (0.5, "×0.5"), (1.0, "×1"), (2.0, "×2"), (8.0, "×8")];

pub(super) struct Transport {
    speed: f32,
    outlook: Outlook,
}

impl Default for Transport {
    fn default() -> Self {
        Self { speed: 1.0, outlook: Outlook::default() }
    }
}

impl Transport {
    pub fn speed(&self) -> f32 {
        self.speed
    }

    pub fn show(&mut self, ui: &mut Ui, panel: &mut PanelContext) {
        self.outlook.follow(panel);
        timeline(ui, panel, self.outlook.lost_at());
        let (position, length) = (panel.run.position(), panel.run.timeline.inputs().len());
        let round =
            if position < length { format!("Round {position} of {length}") } else { format!("Round {position}") };
        let left = |ui: &mut Ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            buttons(ui, panel);
            let speeds = SPEEDS.map(|(speed, name)| (speed, name.to_owned()));
            ui.spacing_mut().combo_width = 30.0;
            fields::menu(ui, "Speed", &mut self.speed, speeds.into());
        };
        let right = |ui: &mut Ui| drop(widgets::hint(ui, round));
        egui::Sides::new().height(30.0).shrink_right().truncate().show(ui, left, right);
        if let Some(round) = self.outlook.lost_at().filter(|&round| position >= round && !panel.run.has_ended()) {
            hopeless(ui, panel, round);
        }
        if !panel.run.is_moving() && position > 0 && has_hidden_rounds(&panel.edition.game) {
            hidden_rounds(ui, panel);
        }
    }
}

/// Says that the level cannot be won, as it could not after this round.
fn hopeless(ui: &mut Ui, panel: &mut PanelContext, round: usize) {
    ui.horizontal(|ui| {
        ui.label(RichText::new("From here it cannot be won.").color(theme::BAD));
        let tip = "Go to just before the first round that is known to spoil it";
        if round > 0 && widgets::chip(ui, icons::UNDO, "Go back", false).on_hover_text(tip).clicked() {
            panel.run.seek(panel.world, round - 1);
        }
    });
}

fn buttons(ui: &mut Ui, panel: &mut PanelContext) {
    let (position, length) = (panel.run.position(), panel.run.timeline.inputs().len());
    if widgets::icon_button(ui, icons::RESTART, "Restart (F5)").clicked() {
        panel.start_over();
    }
    if widgets::icon_clicked(ui, icons::BACK, "One round back (comma)", position > 0) {
        step_back(panel);
    }
    let (icon, label) =
        if panel.run.is_moving() { (icons::PAUSE, "Pause (Enter)") } else { (icons::PLAY, "Play (Enter)") };
    if widgets::icon_toggle(ui, icon, label, true).clicked() {
        play_or_pause(panel);
    }
    if widgets::icon_clicked(ui, icons::STEP, "One round on (period)", !panel.run.has_ended()) {
        panel.drive(Run::step);
    }
    if widgets::icon_clicked(ui, symbols::AGAIN, "Replay the moves ahead", position < length && !panel.run.has_ended())
    {
        panel.drive(Run::replay);
    }
}

pub(super) fn step_back(panel: &mut PanelContext) {
    panel.run.seek(panel.world, panel.run.position().saturating_sub(1));
}

pub(super) fn play_or_pause(panel: &mut PanelContext) {
    if panel.run.is_moving() {
        panel.run.pause(panel.world);
    } else if panel.run.has_ended() {
        panel.start_over();
    } else {
        panel.drive(Run::play);
    }
}

/// How the run stands, and what can be done with it as a whole.
pub(super) fn heading(ui: &mut Ui, panel: &mut PanelContext, export: &mut Export) {
    let status = panel.run.status().clone();
    let has_clicks = Traits::of(&panel.edition.game).has_clicks();
    let (text, color) = match (status.outcome, panel.run.motion()) {
        (Outcome::Won, _) => ("You win!", theme::GOOD),
        (Outcome::Lost, _) => ("You lose", theme::BAD),
        (Outcome::Halted, _) => ("Halted", theme::BAD),
        (_, Motion::Ready | Motion::Playing) if focus::was_taken(ui.ctx()) => {
            ("Esc gives the keys to the game", theme::FAINT)
        }
        (_, Motion::Ready) if has_clicks => ("Click a tile to play", theme::TEXT),
        (_, Motion::Playing) if has_clicks => ("Playing: click, and Space for A", theme::FAINT),
        (_, Motion::Ready) => ("Press an arrow key to play", theme::TEXT),
        (_, Motion::Playing) => ("Playing: arrows, and Space for A", theme::FAINT),
        (_, Motion::Replaying) => ("Replaying", theme::ACCENT),
        (_, Motion::Paused) => ("Paused: a key plays one round", theme::WARN),
    };
    let title = |ui: &mut Ui| drop(ui.label(RichText::new(text).color(color)));
    egui::Sides::new().height(30.0).shrink_left().truncate().show(ui, title, |ui| {
        Popup::menu(&widgets::icon_button(ui, icons::MORE, "More for this run"))
            .width(230.0)
            .show(|ui| menu(ui, panel, export));
        if export.is_busy() {
            ui.spinner().on_hover_text("Making the file");
        }
        if let Some(next) = panel.edition.game.level_after(status.level).filter(|_| status.outcome == Outcome::Won) {
            if widgets::primary_button(ui, icons::RIGHT, "Next level").clicked() {
                let mut setup = Setup::new(next);
                setup.carried = Some(status.carried());
                panel.restart = Some(setup);
            }
        } else if panel.run.has_ended() && widgets::primary_button(ui, icons::RESTART, "Play again").clicked() {
            panel.start_over();
        }
    });
    if let Some(at) = panel.editing.start_tile()
        && widgets::chip(ui, icons::CLOSE, format!("Starting from {}, {}", at.x, at.y), true)
            .on_hover_text("Start as the level does")
            .clicked()
    {
        panel.editing.play_from_the_start();
    }
    if let Some(halt) = status.halt {
        ui.label(RichText::new(fields::capital(&halt.describe(&panel.edition.game)) + ".").color(theme::BAD));
    }
}

fn menu(ui: &mut Ui, panel: &mut PanelContext, export: &mut Export) {
    ui.add_enabled_ui(
        panel.run.timeline.cursor() > 0 && !export.is_busy() && panel.editing.start_tile().is_none(),
        |ui| {
            if widgets::row(ui, icons::SAVE, "Save the run as a replay", false).clicked() {
                export.replay(panel);
            }
            if widgets::row(ui, icons::FILM, "Save the run as a GIF", false).clicked() {
                export.gif(panel);
            }
        },
    );
    let mut setup = panel.run.timeline.setup().clone();
    let help = format!("Chance now follows seed {}, so the same moves always lead to the same end.", setup.seed);
    if widgets::row(ui, icons::DICE, "Restart with other luck", false).on_hover_text(help).clicked() {
        setup.seed = setup.seed.wrapping_add(1);
        panel.restart = Some(setup);
    }
}

/// A slider with a tick for each press, and a mark where the rules changed. It is red where the level is lost.
fn timeline(ui: &mut Ui, panel: &mut PanelContext, lost_at: Option<usize>) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 20.0), Sense::CLICK | Sense::DRAG);
    let (track, length) = (rect.shrink2(vec2(7.0, 7.0)), panel.run.timeline.inputs().len());
    let end = length.max(1) as f32;
    if let Some(pointer) = response.interact_pointer_pos().filter(|_| length > 0) {
        let round = remap_clamp(pointer.x, track.x_range(), 0.0..=end).round() as usize;
        if round != panel.run.position() || panel.run.is_moving() {
            panel.run.seek(panel.world, round);
        }
    }
    let (painter, run) = (ui.painter(), &*panel.run);
    let x = |round: usize| remap_clamp(round as f32, 0.0..=end, track.x_range());
    painter.rect_filled(track, 3.0, theme::RAISED);
    painter.rect_filled(track.with_max_x(x(run.position())), 3.0, theme::ACCENT.gamma_multiply(0.45));
    if let Some(round) = lost_at {
        painter.rect_filled(track.with_min_x(x(round)), 3.0, theme::BAD.gamma_multiply(0.7));
    }
    // A long run has many rounds to a tick.
    let stride = (length as f32 * 3.0 / track.width().max(1.0)).ceil().max(1.0) as usize;
    for (index, rounds) in run.timeline.inputs().chunks(stride).enumerate() {
        if rounds.iter().take(64).any(|buttons| buttons.any_pressed()) {
            painter.vline(x(index * stride + 1), track.y_range(), Stroke::new(1.0, theme::FAINT));
        }
    }
    for round in run.timeline.edits() {
        painter.rect_filled(Rect::from_center_size(pos2(x(round), rect.center().y), vec2(2.0, 16.0)), 1.0, theme::WARN);
    }
    painter.circle(pos2(x(run.position()), rect.center().y), 6.5, theme::ACCENT, Stroke::new(1.5, theme::PANEL));
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Slider, true, "Timeline"));
    response.on_hover_text(
        "Drag to go back in time. A tick is a press, a yellow mark a change of the rules, and red cannot be won.",
    );
}

fn has_hidden_rounds(game: &Game) -> bool {
    game.commands().any(|command| *command == Command::Again)
}

/// Steps through the hidden rounds that followed the last round.
fn hidden_rounds(ui: &mut Ui, panel: &mut PanelContext) {
    let Some(hidden) = panel.run.round().ok().map(|round| round.hidden).filter(|&hidden| hidden > 0) else { return };
    let part = panel.run.part();
    let earlier = part.map_or(Some(0), |part| part.checked_sub(1));
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        let label = if part.is_some() { "One hidden round back" } else { "Go into the hidden rounds" };
        if widgets::icon_clicked(ui, icons::LEFT, label, earlier.is_some()) {
            panel.drive(|run, world| run.show_part(world, earlier));
        }
        if widgets::icon_clicked(ui, icons::RIGHT, "One hidden round on", part.is_some()) {
            panel.drive(|run, world| run.show_part(world, part.map(|part| part + 1).filter(|&next| next <= hidden)));
        }
        ui.label(match part {
            None if hidden == 1 => "1 hidden round followed".into(),
            None => format!("{hidden} hidden rounds followed"),
            Some(0) => "Before the hidden rounds".into(),
            Some(part) => format!("Hidden round {part} of {hidden}"),
        });
    });
}
