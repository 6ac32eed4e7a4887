//! "What does it do?": the strip of recipes for the chosen kind, and their questions.

use bevy_egui::egui::{Align, Align2, FontId, Key, Rect, RichText, ScrollArea, Sides, TextEdit, Ui, Vec2};
use bevy_egui::egui::{text::LayoutJob, vec2};
use tilecode_core::edit::recipes::{Answers, Asked, Choice, Recipe, recipes};
use tilecode_core::edit::{Item, fresh_name};
use tilecode_core::{Direction, Game, Kind, LevelId, SpriteKind, sentence};

use super::levels::blank_like;
use crate::bundled;
use crate::editor::edit_context::EditContext;
use crate::editor::rules::{fields, picture};
use crate::editor::{focus, icons, pictures, theme, widgets};

const TILE: Vec2 = vec2(58.0, 62.0);
const COLUMNS: f32 = 8.0;
/// What a kind that talks says, unless it is given other words.
const GREETING: &str = "Hello!";

#[derive(Default)]
pub(super) struct Recipes {
    pub is_open: bool,
    /// Whether the focus should come to the first of its buttons.
    pub wants_focus: bool,
    /// The recipes that suit a kind and whether it has each, as of a version of the game.
    offers: Option<((Kind, u64), Vec<Offer>)>,
    /// A recipe whose questions are being asked.
    asking: Option<(Recipe<'static>, Answers)>,
    /// A recipe that the kind has, and that was clicked again.
    reviewing: Option<Recipe<'static>>,
    words: String,
}

type Offer = (Recipe<'static>, bool);

impl Recipes {
    pub(super) fn show(&mut self, ui: &mut Ui, editing: &mut EditContext) {
        let (game, kind, cast) = (editing.game(), editing.kind, editing.cast());
        if self.offers.take_if(|(about, _)| *about != (kind, editing.version())).is_some() {
            (self.asking, self.reviewing) = (None, None);
        }
        let (_, offers) = self.offers.get_or_insert_with(|| {
            let suited = recipes(bundled::recipes()).filter(|recipe| recipe.suits(&cast, kind));
            ((kind, editing.version()), suited.map(|recipe| (recipe, recipe.is_on(&game, kind))).collect())
        });
        // The strip keeps its height, so that the map stays under the pointer.
        ui.set_min_height(2.0 * TILE.y + 2.0);
        ui.spacing_mut().item_spacing = Vec2::splat(2.0);
        if self.asking.is_some() {
            return self.ask(ui, editing);
        } else if let Some(recipe) = self.reviewing {
            return self.review(ui, editing, recipe);
        }
        if std::mem::take(&mut self.wants_focus) {
            focus::lead_to(ui.ctx(), ui.cursor().min + TILE / 2.0);
        }
        let width = ((ui.available_width() + 2.0) / COLUMNS - 2.0).floor().min(84.0);
        let clicked = ui.horizontal_wrapped(|ui| {
            ui.set_max_width(COLUMNS * (width + 2.0));
            offers.iter().copied().filter(|&offer| tile(ui, &game, offer, width)).last()
        });
        match clicked.inner {
            Some((recipe, true)) => (self.reviewing, self.wants_focus) = (Some(recipe), true),
            Some((recipe, false)) => {
                (self.asking, self.words) = (Some((recipe, Answers::default())), String::new());
                self.finish(editing);
                self.wants_focus = self.asking.is_some();
            }
            None => {}
        }
    }

    fn ask(&mut self, ui: &mut Ui, editing: &mut EditContext) {
        let Some((recipe, answers)) = &mut self.asking else { return };
        let Some((asked, question)) = recipe.next_question(answers) else { return };
        let (is_dropped, is_new) = (heading(ui, question), std::mem::take(&mut self.wants_focus));
        if is_new {
            focus::lead_to(ui.ctx(), ui.cursor().min);
        }
        let options = ScrollArea::vertical().max_height(2.0 * TILE.y - 32.0);
        options.show(ui, |ui| {
            ui.horizontal_wrapped(|ui| match asked {
                Asked::Sprite(picture) => answers.sprite = sprite(ui, editing, picture),
                Asked::Way => {
                    let button = |way: &Direction| {
                        widgets::button(ui, icons::arrow(*way), fields::capital(sentence::direction(*way))).clicked()
                    };
                    answers.way = Direction::MOVES.into_iter().filter(button).last();
                }
                Asked::Words => {
                    let field = TextEdit::singleline(&mut self.words).hint_text(GREETING).margin(vec2(6.0, 5.0));
                    let field = widgets::named(ui.add(field), "Its words");
                    if is_new {
                        field.request_focus();
                    }
                    let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
                    let is_done = widgets::primary_button(ui, icons::CHECK, "Say this").clicked() || is_entered;
                    answers.words = is_done
                        .then(|| if self.words.trim().is_empty() { GREETING.into() } else { self.words.clone() });
                }
                Asked::Level => answers.level = level(ui, editing),
            })
        });
        let has_moved_on = recipe.next_question(answers).is_some_and(|(next, _)| next != asked);
        self.wants_focus = has_moved_on;
        self.asking.take_if(|_| is_dropped);
        self.finish(editing);
    }

    /// Offers to read the rules of a recipe that the kind has, or to take it away.
    fn review(&mut self, ui: &mut Ui, editing: &mut EditContext, recipe: Recipe) {
        let (game, kind) = (editing.game(), editing.kind);
        let name = game.kind_name(kind).unwrap_or_default();
        let mut is_done = heading(ui, &format!("The {name} {}.", recipe.name));
        if std::mem::take(&mut self.wants_focus) {
            focus::lead_to(ui.ctx(), ui.cursor().min);
        }
        let Some(&first) = recipe.rules_in(&game, kind).first() else {
            widgets::hint(ui, "That comes from rules that no recipe wrote. Change them under Rules.");
            self.reviewing.take_if(|_| is_done);
            return;
        };
        ui.horizontal(|ui| {
            if widgets::button(ui, icons::RULES, "Read its rules").clicked() {
                editing.open_rule(Item::rule(first));
                is_done = true;
            }
            if widgets::button(ui, icons::TRASH, "Take it away").clicked() {
                match recipe.removal(&game, kind) {
                    Some(edit) => _ = editing.edit(edit),
                    None => editing.complain("It is the only player. First let another kind walk."),
                }
            }
        });
        self.reviewing.take_if(|_| is_done);
    }

    /// Makes the edit, once no question is left.
    fn finish(&mut self, editing: &mut EditContext) {
        let is_answered = |(recipe, answers): &mut (Recipe, Answers)| recipe.next_question(answers).is_none();
        let Some((recipe, answers)) = self.asking.take_if(is_answered) else { return };
        if let Some(edit) = recipe.edit(&editing.game(), editing.kind, answers) {
            editing.edit(edit);
        }
    }
}

/// A line over the answers to choose from. True if the user wants none of them.
fn heading(ui: &mut Ui, text: &str) -> bool {
    let title = |ui: &mut Ui| drop(ui.label(RichText::new(text).size(16.0)));
    let close = |ui: &mut Ui| widgets::chip(ui, icons::CLOSE, "Never mind", false).clicked();
    let (_, is_closed) = Sides::new().height(30.0).shrink_left().truncate().show(ui, title, close);
    ui.spacing_mut().item_spacing = Vec2::splat(4.0);
    is_closed || ui.input(|input| input.key_pressed(Key::Escape))
}

/// True if it was clicked.
fn tile(ui: &mut Ui, game: &Game, (recipe, is_on): Offer, width: f32) -> bool {
    let response = widgets::tile(ui, vec2(width, TILE.y), fields::capital(recipe.name), is_on);
    let (painter, top) = (ui.painter(), response.rect.center_top());
    let square = Rect::from_center_size(top + vec2(0.0, 19.0), Vec2::splat(32.0));
    bundled::gallery().art(recipe.picture).into_iter().for_each(|art| pictures::paint(painter, square, game, art));
    let lay_out = |room: f32| {
        let mut job =
            LayoutJob::simple(recipe.name.into(), FontId::proportional((width / 6.3).min(11.0)), theme::TEXT, room);
        (job.halign, job.wrap.max_rows) = (Align::Center, 2);
        job.sections.iter_mut().for_each(|section| section.format.line_height = Some(11.5));
        painter.layout_job(job)
    };
    // On a small screen, the longest name needs its margins too.
    let words = Some(lay_out(width - 4.0)).filter(|words| !words.elided).unwrap_or_else(|| lay_out(width + 1.0));
    let place = Align2::CENTER_CENTER.anchor_size(top + vec2(0.0, 48.0), words.size());
    painter.galley(place.center_top(), words, theme::TEXT);
    if is_on {
        picture::badge(painter, response.rect.right_top() + vec2(-9.0, 9.0), 7.0, icons::CHECK, theme::ACCENT);
    }
    response.on_hover_text(if is_on { "Read its rules, or take it away" } else { recipe.name }).clicked()
}

/// Offers a new kind with this picture, if the game has none, and the kinds that it has.
fn sprite(
    ui: &mut Ui,
    editing: &EditContext,
    picture: &str,
) -> Option<Choice<tilecode_core::SpriteKindId, SpriteKind>> {
    let (game, mut chosen) = (editing.game(), None);
    let is_new = game.sprites.iter().all(|kind| kind.art.gallery.as_deref() != Some(picture));
    if let Some(art) = bundled::gallery().art(picture).filter(|_| is_new) {
        let button = widgets::picture_button(ui, &game, art, 56.0, format!("A new {picture}"), false);
        picture::badge(ui.painter(), button.rect.right_top() + vec2(-9.0, 9.0), 8.0, icons::PLUS, theme::ACCENT);
        chosen = button.clicked().then(|| Choice::New(SpriteKind::new(fresh_name(&game, picture), art.clone())));
    }
    let others = game.kinds().filter(|&kind| kind != editing.kind && !editing.cast().players.contains(kind));
    for (id, kind) in others.filter_map(|kind| Some((kind.sprite()?, kind))) {
        let (art, label) = (&game.sprites[id.index()].art, format!("The {}", game.kind_name(kind).unwrap_or_default()));
        if widgets::picture_button(ui, &game, art, 56.0, label, false).clicked() {
            chosen = Some(Choice::Known(id));
        }
    }
    chosen
}

fn level(ui: &mut Ui, editing: &EditContext) -> Option<Choice<LevelId, tilecode_core::Level>> {
    let game = editing.game();
    let is_new = widgets::primary_button(ui, icons::PLUS, "A new level").clicked();
    let known = fields::levels(&game).filter(|(_, name)| widgets::button(ui, icons::MAP, name).clicked()).last();
    let new = is_new.then(|| Choice::New(blank_like(&game, &game.levels[editing.level.index()])));
    new.or(known.map(|(id, _)| Choice::Known(id)))
}
