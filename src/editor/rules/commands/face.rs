//! What a command looks like: an icon, and the picture, color or words that set it apart.

use bevy_egui::egui::{Color32, FontId, Rect, Response, Ui, Vec2, text::LayoutJob, vec2};
use tilecode_core::{
    Color, Command, Game, Glow, Kind,
    edit::Item,
    expression::{self, Scope},
    table::{Operand, Word},
};

use crate::editor::{
    icons::{self, Icon},
    pictures,
    rules::{fields, symbols},
    theme,
};

pub const HEIGHT: f32 = 36.0;
const ICON: f32 = 20.0;
const PICTURE: f32 = 32.0;
const MOST_TEXT: f32 = 170.0;

pub struct Face {
    pub icon: Icon,
    pub tint: Color32,
    kind: Option<Kind>,
    text: String,
}

impl Face {
    pub fn of(game: &Game, scope: &Scope, command: &Command) -> Self {
        let (icon, tint) = Self::icon(command);
        let name = |item: Item| item.name(game).unwrap_or_default().to_owned();
        let (mut kind, mut parts, mut separator) = (None, Vec::new(), ", ");
        for operand in command.operands() {
            use Operand::*;
            match operand {
                Background(&id) => kind = Some(id.into()),
                Sprite(&id) => kind = Some(id.into()),
                Number(number) => parts.push(format!("{number:+}")),
                Value(value) => parts.push(expression::print(value, scope)),
                Counter(&counter) => {
                    parts.push(expression::print_counter(counter, scope));
                    separator = ": ";
                }
                Steer(steer) => parts.push(expression::print_who(steer.target, scope)),
                Who(&who) => parts.push(expression::print_who(who, scope)),
                Text(text) | Name(text) => parts.push(text.clone()),
                Template(words) => parts.push(expression::print_template(words, scope)),
                Page(&id) => parts.push(name(id.into())),
                Sound(&id) => parts.push(name(id.into())),
                Token(&id) => parts.push(name(id.into())),
                Level(id) => parts.push((id.index() + 1).to_string()),
                Direction(_) | Button(_) | Rounds(_) | Color(_) | Glow(_) | Owner(_) | Arguments(_) => {}
            }
        }
        Self { icon, tint, kind, text: parts.join(separator) }
    }

    /// A command that has no icon of its own gets a gear.
    pub fn icon(command: &Command) -> (Icon, Color32) {
        let visible = |color: Color| if color == Color::BLACK { theme::FAINT } else { pictures::usual_color(color) };
        match command {
            Command::Move(direction) => (icons::arrow(*direction), theme::ACCENT),
            Command::Toward(_) => (symbols::TOWARD, theme::ACCENT),
            Command::Away(_) => (symbols::AWAY, theme::ACCENT),
            Command::Forward => (symbols::FORWARD, theme::ACCENT),
            Command::Jump(..) => (symbols::JUMP, theme::ACCENT),
            Command::Slide(..) => (symbols::SLIDE, theme::ACCENT),
            Command::Stop => (symbols::STOP, theme::BAD),
            Command::Destroy => (symbols::DESTROY, theme::BAD),
            Command::Lose => (symbols::LOSE, theme::BAD),
            Command::Spawn(_) => (symbols::SPAWN, theme::GOOD),
            Command::Become(_) => (symbols::BECOME, theme::GOOD),
            Command::Paint(_) => (icons::BUCKET, theme::GOOD),
            Command::Score(_) => (symbols::SCORE, theme::WARN),
            Command::Win => (symbols::WIN, theme::WARN),
            Command::Set(..) => (symbols::SET, theme::WARN),
            Command::Add(..) => (symbols::ADD, theme::WARN),
            Command::Color(color) => (symbols::COLOR, color.map_or(theme::TEXT, visible)),
            Command::Glow(Glow::With(color)) => (symbols::GLOW, visible(*color)),
            Command::Glow(Glow::Off) => (symbols::GLOW, theme::FAINT),
            Command::Glow(Glow::Own) => (symbols::GLOW, theme::TEXT),
            Command::Portal(_) => (symbols::PORTAL, theme::TEXT),
            Command::At(..) => (symbols::AT, theme::TEXT),
            Command::Block(_) => (symbols::BLOCK, theme::TEXT),
            Command::SwitchTo(_) => (symbols::PAGE, theme::TEXT),
            Command::Grab(_) => (symbols::GRAB, theme::TEXT),
            Command::Give(_) => (symbols::GIVE, theme::TEXT),
            Command::Drop => (symbols::DROP, theme::TEXT),
            Command::Say(_) | Command::SayValues(_) => (symbols::SAY, theme::TEXT),
            Command::Show(_) | Command::ShowValues(_) => (symbols::SHOW, theme::TEXT),
            Command::Message(_) => (symbols::MESSAGE, theme::TEXT),
            Command::Travel(..) => (symbols::TRAVEL, theme::TEXT),
            Command::Checkpoint => (icons::FLAG, theme::TEXT),
            Command::Emit(_) => (symbols::HEAR, theme::TEXT),
            Command::Sound(_) => (icons::SOUND, theme::TEXT),
            Command::Loop(_) => (symbols::LOOP, theme::TEXT),
            Command::Silence => (symbols::SILENCE, theme::TEXT),
            Command::GoTo(_) => (icons::MAP, theme::TEXT),
            Command::Restart => (icons::RESTART, theme::TEXT),
            Command::Again => (symbols::AGAIN, theme::TEXT),
            Command::Throw(..) => (symbols::TOKEN, theme::TEXT),
            Command::Dispose(..) => (symbols::DISPOSE, theme::TEXT),
            _ => (icons::GEAR, theme::TEXT),
        }
    }

    /// The icon with a caption, as the palette shows a command.
    pub fn captioned(command: &Command, caption: &str) -> Self {
        let (icon, tint) = Self::icon(command);
        Self { tint, ..Self::plain(icon, caption.to_owned()) }
    }

    pub fn plain(icon: Icon, text: String) -> Self {
        Self { icon, tint: theme::TEXT, kind: None, text }
    }

    pub fn button(self, ui: &mut Ui, game: &Game, label: &str, selected: bool) -> Response {
        let has_text = !self.text.is_empty();
        let mut job = LayoutJob::simple(self.text, FontId::proportional(13.0), theme::TEXT, MOST_TEXT);
        (job.wrap.max_rows, job.wrap.break_anywhere) = (1, true);
        let text = ui.painter().layout_job(job);
        let extra = match self.kind {
            Some(_) => PICTURE,
            None if has_text => text.size().x + 6.0,
            None => 0.0,
        };
        let response = fields::raised_tile(ui, vec2(HEIGHT + extra, HEIGHT), label, selected);
        let (head, tail) = response.rect.split_left_right_at_x(response.rect.left() + HEIGHT);
        self.icon.paint(ui.painter(), Rect::from_center_size(head.center(), Vec2::splat(ICON)), self.tint);
        match self.kind {
            Some(kind) => {
                let spot = Rect::from_center_size(tail.center() - vec2(2.0, 0.0), Vec2::splat(PICTURE));
                pictures::paint_kind(ui.painter(), spot, game, kind);
            }
            None => ui.painter().galley(tail.left_center() - vec2(2.0, text.size().y / 2.0), text, theme::TEXT),
        }
        response
    }
}
