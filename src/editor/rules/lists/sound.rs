//! Sounds: taking them from the gallery, and drawing their notes.

use bevy_egui::egui::{
    Key, Label, Painter, Popup, Rect, RichText, ScrollArea, Sense, Ui, WidgetInfo, WidgetType, emath::remap_clamp, vec2,
};
use tilecode_core::{Game, Limits, Note, Sound, SoundId, Wave, edit::fresh_name};

use crate::editor::{
    focus, icons,
    rules::{RulesTab, draft::DraftEdits, fields},
    session::Debugger,
    theme, widgets,
};

/// The pitches that the picture spans, from C2 to C8.
const LOWEST: f32 = 36.0;
const HIGHEST: f32 = 108.0;
const FIRST_NOTE: Note = Note::new(Some(72), 80);

/// Adds a copy of a sound, or a plain beep, and gives its index.
pub fn add_sound(draft: &mut DraftEdits, model: Option<&Sound>) -> usize {
    let mut sound = model.cloned().unwrap_or_else(|| Sound::new("beep", Wave::Square, vec![FIRST_NOTE]));
    sound.name = fresh_name(&draft.game, &sound.name);
    draft.add(sound.into())
}

/// Gives the index of the sound that was added.
pub fn gallery_menu(ui: &mut Ui, draft: &mut DraftEdits) -> Option<usize> {
    let mut added = None;
    Popup::menu(&widgets::button(ui, icons::GALLERY, "From the gallery")).show(|ui| {
        ScrollArea::vertical().max_height(320.0).show(ui, |ui| {
            for sound in &crate::bundled::gallery().sounds {
                if ui.button(&sound.name).clicked() {
                    added = Some(add_sound(draft, Some(sound)));
                }
            }
        });
    });
    added
}

/// A small picture of the notes, which opens them.
pub fn summary(ui: &mut Ui, game: &Game, tab: &mut RulesTab, debugger: &mut Debugger, index: usize) {
    let sound = &game.sounds[index];
    if let Some(file) = sound.recording() {
        ui.add_sized([140.0, 30.0], Label::new(RichText::new(&file.path).color(theme::FAINT)).truncate());
    } else {
        let label = format!("Edit the notes of {}", sound.name);
        let response = widgets::tile(ui, vec2(140.0, 30.0), &label, tab.sound == index);
        paint(ui.painter(), response.rect.shrink(4.0), &sound.notes, None);
        if response.on_hover_text(label).clicked() {
            tab.sound = index;
        }
    }
    let play =
        ui.add_enabled_ui(cfg!(audio), |ui| widgets::icon_button(ui, icons::PLAY, format!("Play {}", sound.name)));
    if play
        .inner
        .on_disabled_hover_text("This build is silent. Build it with --features audio to hear sounds.")
        .clicked()
    {
        debugger.play_sound(SoundId(index as u8));
    }
}

pub fn show(ui: &mut Ui, draft: &mut DraftEdits, index: usize) {
    let game = draft.game.clone();
    let mut sound = game.sounds[index].clone();
    if sound.recording().is_some() {
        return;
    }
    let waves = [(Wave::Square, "Bright"), (Wave::Triangle, "Soft"), (Wave::Saw, "Buzzing"), (Wave::Noise, "Noise")];
    fields::line(ui, "Tone", |ui| fields::choice(ui, &mut sound.wave, waves));

    let memory = ui.make_persistent_id("note");
    let mut picked: usize = ui.data(|data| data.get_temp(memory)).unwrap_or_default();
    roll(ui, draft, &mut sound.notes, &mut picked);
    picked = picked.min(sound.notes.len().saturating_sub(1));
    if let Some(note) = sound.notes.get_mut(picked) {
        fields::line(ui, &format!("Note {}: {}", picked + 1, name(note.pitch)), |ui| {
            fields::number(ui, draft, "Length in milliseconds", &mut note.ms, 1..=u16::MAX);
            ui.label("ms");
            let mut is_rest = note.pitch.is_none();
            if ui.checkbox(&mut is_rest, "Rest").changed() {
                note.pitch = FIRST_NOTE.pitch.filter(|_| !is_rest);
            }
        });
    }
    fields::line(ui, "", |ui| {
        let notes = &mut sound.notes;
        if notes.len() < Limits::NOTES && widgets::button(ui, icons::PLUS, "Add a note").clicked() {
            let note = notes.get(picked).copied().unwrap_or(FIRST_NOTE);
            picked = notes.len().min(picked + 1);
            notes.insert(picked, note);
        }
        if notes.len() > 1 && widgets::button(ui, icons::MINUS, "Remove this note").clicked() {
            notes.remove(picked);
        }
    });
    ui.data_mut(|data| data.insert_temp(memory, picked));
    draft.replace(index, &game.sounds[index], sound);
}

/// The notes as bars. A click picks one, and a drag sets the pitch of those that it passes.
fn roll(ui: &mut Ui, draft: &mut DraftEdits, notes: &mut [Note], picked: &mut usize) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 150.0), Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Other, true, "Notes"));
    ui.painter().rect_filled(rect, 6.0, theme::BACKDROP);
    let field = rect.shrink(6.0);
    let pointer = response.interact_pointer_pos();
    let under = pointer.and_then(|pointer| bars(field, notes).position(|bar| bar.x_range().contains(pointer.x)));
    if let Some((pointer, index)) = pointer.zip(under) {
        *picked = index;
        if response.dragged() {
            notes[index].pitch =
                Some(remap_clamp(pointer.y, field.bottom()..=field.top(), LOWEST..=HIGHEST).round() as u8);
            draft.typing = Some(response.clone());
        }
    }
    focus::keep_arrows(&response);
    let step =
        |less: Key, more: Key| ui.input(|input| i8::from(input.key_pressed(more)) - i8::from(input.key_pressed(less)));
    if response.has_focus() {
        *picked = picked.saturating_add_signed(step(Key::ArrowLeft, Key::ArrowRight).into());
        if let Some(pitch) = notes.get_mut(*picked).and_then(|note| note.pitch.as_mut()) {
            *pitch = pitch.saturating_add_signed(step(Key::ArrowDown, Key::ArrowUp)).min(127);
        }
    }
    paint(ui.painter(), field, notes, Some(*picked));
    response.on_hover_text("Drag over the notes to set how high they are, or use the arrow keys");
}

/// Each note's bar: its width shows the note's length, and its height the pitch.
fn bars(field: Rect, notes: &[Note]) -> impl Iterator<Item = Rect> {
    let scale = field.width() / notes.iter().map(|note| f32::from(note.ms)).sum::<f32>().max(1.0);
    notes.iter().scan(field.left(), move |left, note| {
        let top = remap_clamp(note.pitch.map_or(0.0, f32::from), LOWEST..=HIGHEST, field.bottom() - 2.0..=field.top());
        let bar = Rect::from_x_y_ranges(*left..=*left + f32::from(note.ms) * scale, top..=field.bottom());
        *left = bar.right();
        Some(bar)
    })
}

fn paint(painter: &Painter, field: Rect, notes: &[Note], picked: Option<usize>) {
    for (index, bar) in bars(field, notes).enumerate() {
        let color = if picked == Some(index) { theme::ACCENT } else { theme::ACCENT.gamma_multiply(0.45) };
        painter.rect_filled(bar.with_max_x((bar.right() - 1.5).max(bar.left() + 0.5)), 2.0, color);
    }
}

fn name(pitch: Option<u8>) -> String {
    const NAMES: [&str; 12] = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"];
    pitch.map_or("rest".into(), |pitch| format!("{}{}", NAMES[usize::from(pitch % 12)], i16::from(pitch / 12) - 1))
}
