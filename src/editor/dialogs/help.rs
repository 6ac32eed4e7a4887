//! The list of keys and of what the mouse does.

use bevy_egui::egui::{Grid, Ui};

use super::buttons::dismissed;
use crate::editor::{
    command::{EditorCommand, PageCommand},
    icons,
    platform::Platform,
    theme, widgets,
};

type Section = (&'static str, &'static [(&'static str, &'static str)]);

const SECTIONS: [[Section; 2]; 2] = [
    [
        (
            "Everywhere",
            &[
                ("Ctrl+Z, Ctrl+Y", "Undo, redo"),
                ("Ctrl+S", "Save (Shift: save as)"),
                ("Ctrl+E", "Share as a web page"),
                ("Ctrl+N, O, I", "New, open, import"),
                ("Ctrl+W, Ctrl+Q", "Close, quit"),
                ("Ctrl+1 to 5", "The tabs"),
                ("Tab, then arrows", "Go from button to button"),
                ("Space, Esc", "Press it, back to the game"),
                ("Ctrl+plus, minus", "Larger, smaller"),
            ],
        ),
        (
            "Playing",
            &[
                ("Arrows or WASD", "The d-pad"),
                ("Space, X", "Buttons A and B"),
                ("Enter, F5", "Play or pause, restart"),
                ("Comma, period", "A round back, a round on"),
            ],
        ),
    ],
    [
        (
            "Drawing",
            &[
                ("B, L, R, O", "Brush, line, block, outline"),
                ("G, E, I", "Fill, erase, pick"),
                ("Page Up, Page Down", "Another kind"),
                ("F2, arrows, Space", "Draw by keyboard"),
                ("Shift+click", "Stack a sprite on others"),
                ("Right click", "Art: pick a color"),
            ],
        ),
        (
            "The map",
            &[
                ("M, P", "Select, play from a tile"),
                ("Ctrl+C, X, V", "Copy, cut, paste"),
                ("H, V, T", "Mirror, flip, turn"),
                ("Wheel, plus, minus", "Zoom"),
                ("Right drag", "Pan"),
                ("Right click", "Start a rule from a sprite"),
            ],
        ),
    ],
];

/// False once it is closed.
pub(super) fn show(ui: &mut Ui, platform: &dyn Platform) -> bool {
    ui.horizontal(|ui| {
        ui.heading("Keys and mouse");
        if platform.offers(&EditorCommand::Page(PageCommand::Download)) {
            widgets::hint(ui, "Here Ctrl+S downloads the game, and Ctrl+N, W and Q are the browser's.");
        }
    });
    ui.columns(2, |columns| {
        for (ui, sections) in columns.iter_mut().zip(SECTIONS) {
            for (title, lines) in sections {
                ui.add_space(6.0);
                widgets::heading(ui, title);
                Grid::new(title).min_col_width(130.0).min_row_height(18.0).show(ui, |ui| {
                    for &(keys, effect) in lines {
                        ui.colored_label(theme::ACCENT, keys);
                        ui.label(effect);
                        ui.end_row();
                    }
                });
            }
        }
    });
    !dismissed(ui, icons::CHECK, "OK")
}
