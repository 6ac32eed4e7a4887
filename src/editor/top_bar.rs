//! The bar along the top, its menu, and the shortcuts for their commands.

use bevy_egui::egui::{Align, Align2, Context, FontId, Key, KeyboardShortcut, Label, Layout, Margin, Modifiers};
use bevy_egui::egui::{Panel, Popup, RichText, Ui, vec2};

use super::command::{EditorCommand, PageCommand};
use super::edit_context::{EditContext, Tab};
use super::icons::{self, Icon};
use super::intent::Source;
use super::platform::{Platform, Safety};
use super::{theme, widgets};

const fn ctrl(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND, key)
}

const fn ctrl_shift(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND.plus(Modifiers::SHIFT), key)
}

/// Those with Shift come first, since egui lets a shortcut match with more keys down than it names.
const SHORTCUTS: [(KeyboardShortcut, EditorCommand); 18] = [
    (ctrl_shift(Key::S), EditorCommand::SaveAs),
    (ctrl_shift(Key::Z), EditorCommand::Redo),
    (ctrl(Key::N), EditorCommand::Open(Source::New)),
    (ctrl(Key::O), EditorCommand::Browse),
    (ctrl(Key::I), EditorCommand::Import),
    (ctrl(Key::S), EditorCommand::Save),
    (ctrl(Key::S), EditorCommand::Page(PageCommand::Download)),
    (ctrl(Key::E), EditorCommand::Share),
    (ctrl(Key::W), EditorCommand::Close),
    (ctrl(Key::Q), EditorCommand::Quit),
    (ctrl(Key::Z), EditorCommand::Undo),
    (ctrl(Key::Y), EditorCommand::Redo),
    (ctrl(Key::Num1), EditorCommand::Show(Tab::Map)),
    (ctrl(Key::Num2), EditorCommand::Show(Tab::Art)),
    (ctrl(Key::Num3), EditorCommand::Show(Tab::Rules)),
    (ctrl(Key::Num4), EditorCommand::Show(Tab::Sounds)),
    (ctrl(Key::Num5), EditorCommand::Show(Tab::Game)),
    (KeyboardShortcut::new(Modifiers::NONE, Key::F1), EditorCommand::Help),
];

impl EditorCommand {
    fn keys(&self, ctx: &Context) -> String {
        SHORTCUTS
            .iter()
            .rfind(|(_, command)| command == self)
            .map(|(keys, _)| ctx.format_shortcut(keys))
            .unwrap_or_default()
    }
}

/// The command whose keys were pressed. A field that has the focus keeps undo for itself, and is left for any other.
pub(super) fn shortcut(ctx: &Context, platform: &dyn Platform) -> Option<EditorCommand> {
    let typing = ctx.text_edit_focused();
    let mut offered = SHORTCUTS
        .into_iter()
        .filter(|(_, command)| platform.offers(command))
        .filter(|(_, command)| !(typing && matches!(command, EditorCommand::Undo | EditorCommand::Redo)));
    let (_, command) = offered.find(|(keys, _)| ctx.input_mut(|input| input.consume_shortcut(keys)))?;
    ctx.memory_mut(|memory| memory.stop_text_input());
    Some(command)
}

pub(super) fn show(ui: &mut Ui, editing: &EditContext, platform: &dyn Platform) -> Option<EditorCommand> {
    let mut chosen = None;
    let frame = theme::panel().inner_margin(Margin::symmetric(10, 7));
    Panel::top("top bar").resizable(false).frame(frame).show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.set_height(30.0);
            chosen = file_buttons(ui, editing, platform);
            ui.add_space(18.0);
            for (tab, icon, name, about) in [
                (Tab::Map, icons::MAP, "Map", "Draw the levels"),
                (Tab::Art, icons::PENCIL, "Art", "Add and paint backgrounds and sprites"),
                (Tab::Rules, icons::RULES, "Rules", "Say what happens"),
                (Tab::Sounds, icons::SOUND, "Sounds", "Choose, draw and hear the sounds"),
                (Tab::Game, icons::GEAR, "Game", "Title, speed and camera"),
            ] {
                let tip = format!("{about} ({})", EditorCommand::Show(tab).keys(ui.ctx()));
                if widgets::chip(ui, icon, name, editing.tab == tab).on_hover_text(tip).clicked() {
                    chosen = Some(EditorCommand::Show(tab));
                }
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if widgets::icon_button(ui, icons::HELP, "Keys and mouse").clicked() {
                    chosen = Some(EditorCommand::Help);
                }
                let tip = format!("Save the game as one web page ({})", EditorCommand::Share.keys(ui.ctx()));
                if widgets::button(ui, icons::SHARE, "Share").on_hover_text(tip).clicked() {
                    chosen = Some(EditorCommand::Share);
                }
                if platform.offers(&EditorCommand::Page(PageCommand::CopyLink)) {
                    let tip = "Copy a link that has the whole game in it, and opens it in this editor";
                    if widgets::button(ui, icons::LINK, "Copy link").on_hover_text(tip).clicked() {
                        chosen = Some(EditorCommand::Page(PageCommand::CopyLink));
                    }
                }
                status(ui, editing, platform);
            });
        });
    });
    chosen
}

fn file_buttons(ui: &mut Ui, editing: &EditContext, platform: &dyn Platform) -> Option<EditorCommand> {
    let editor = editing.document.editor();
    let mut chosen = Popup::menu(&widgets::icon_button(ui, icons::MENU, "Menu"))
        .show(|ui| menu(ui, platform))
        .and_then(|menu| menu.inner);
    let buttons = [
        (EditorCommand::Close, icons::HOME, "Start screen", true),
        (EditorCommand::Save, icons::SAVE, "Save", true),
        (EditorCommand::Page(PageCommand::Download), icons::SAVE, "Download the game", true),
        (EditorCommand::Undo, icons::UNDO, "Undo", editor.can_undo()),
        (EditorCommand::Redo, icons::REDO, "Redo", editor.can_redo()),
    ];
    for (command, icon, name, enabled) in buttons.into_iter().filter(|button| platform.offers(&button.0)) {
        let button = ui.add_enabled(enabled, |ui: &mut Ui| widgets::icon_button(ui, icon, name));
        if button.on_hover_text(RichText::new(command.keys(ui.ctx())).weak()).clicked() {
            chosen = Some(command);
        }
    }
    chosen
}

fn menu(ui: &mut Ui, platform: &dyn Platform) -> Option<EditorCommand> {
    const LINES: [(EditorCommand, Icon, &str); 7] = [
        (EditorCommand::Open(Source::New), icons::PLUS, "New game"),
        (EditorCommand::Browse, icons::FOLDER, "Open…"),
        (EditorCommand::Import, icons::IMPORT, "Import…"),
        (EditorCommand::SaveAs, icons::SAVE, "Save as…"),
        (EditorCommand::Page(PageCommand::Download), icons::SAVE, "Download"),
        (EditorCommand::Close, icons::HOME, "Close the game"),
        (EditorCommand::Quit, icons::CLOSE, "Quit"),
    ];
    ui.set_width(240.0);
    ui.spacing_mut().item_spacing.y = 2.0;
    let clicked = LINES.into_iter().filter(|line| platform.offers(&line.0)).filter_map(|(command, icon, name)| {
        let row = widgets::row(ui, icon, name, false);
        let (at, keys) = (row.rect.right_center() - vec2(8.0, 0.0), command.keys(ui.ctx()));
        ui.painter().text(at, Align2::RIGHT_CENTER, keys, FontId::proportional(12.0), theme::FAINT);
        row.clicked().then_some(command)
    });
    clicked.last()
}

/// From right to left: the state of the file, and the title.
fn status(ui: &mut Ui, editing: &EditContext, platform: &dyn Platform) {
    let (text, safety) = platform.status(&editing.document);
    let color = match safety {
        Safety::Safe => theme::FAINT,
        Safety::Unsaved => theme::WARN,
        Safety::Failing => theme::BAD,
    };
    let state = ui.add(Label::new(RichText::new(text).size(13.0).color(color)).truncate());
    if let Some(path) = editing.path() {
        state.on_hover_text(path.display().to_string());
    }
    ui.add_space(4.0);
    ui.add(Label::new(RichText::new(editing.game().title.lines().next().unwrap_or_default()).size(16.0)).truncate());
}
