//! Making a rule by showing it: a few tiles as they are before, and as they are after.

mod infer;

use bevy_egui::egui::{Align, Label, Layout, RichText, ScrollArea, Sense, Ui, UiBuilder, Vec2};
use tilecode_core::edit::{Edit, Item};
use tilecode_core::{Button, Command, Derive, Event, Game, Kind, KindSet, Place, Rule, sentence};

use self::infer::{Tile, Tiles};
use super::buttons::answer;
use crate::editor::edit_context::EditContext;
use crate::editor::rules::{fields, picture, symbols};
use crate::editor::{icons, pictures, theme, widgets};

const SIDE: f32 = 168.0;

#[derive(Clone, Copy, PartialEq)]
enum Trigger {
    Itself,
    Arrow,
    ButtonA,
}

#[derive(Default)]
pub(in crate::editor) struct Example {
    before: Tiles,
    after: Tiles,
    /// What a click puts on a tile. With none, it clears the tile.
    brush: Option<Kind>,
    /// What the user has chosen, in place of what seems likely.
    trigger: Option<Trigger>,
    all_ways: Option<bool>,
}

impl Example {
    pub(in crate::editor) fn new(editing: &EditContext) -> Self {
        let first = editing.game().kinds().find(|kind| kind.sprite().is_some());
        Self { brush: editing.kind.sprite().map(Kind::from).or(first), ..Self::default() }
    }

    /// False once it is done.
    pub(super) fn show(&mut self, ui: &mut Ui, editing: &mut EditContext) -> bool {
        let game = editing.game();
        // Another program may have changed the game's file meanwhile.
        self.brush.take_if(|kind| game.art(*kind).is_none());
        ui.heading("Show what happens");
        ScrollArea::vertical().max_height(84.0).show(ui, |ui| ui.horizontal_wrapped(|ui| self.palette(ui, &game)));
        ui.horizontal_top(|ui| {
            for is_after in [false, true] {
                ui.vertical(|ui| self.grid(ui, &game, is_after));
                if !is_after {
                    let (_, gap) = ui.allocate_space(Vec2::new(36.0, SIDE + 26.0));
                    icons::RIGHT.paint(ui.painter(), gap.translate(Vec2::new(0.0, 13.0)), theme::ACCENT);
                }
            }
            ui.add_space(14.0);
            ui.vertical(|ui| self.choices(ui, editing));
        });
        let rule = self.rule(editing);
        let words = match &rule {
            Ok(rule) => RichText::new(sentence::rule(&game, rule) + ".").size(15.5),
            Err(advice) => RichText::new(*advice).color(theme::WARN),
        };
        ui.allocate_ui_with_layout(Vec2::new(ui.available_width(), 56.0), Layout::top_down(Align::Min), |ui| {
            ui.set_min_height(56.0);
            ui.add(Label::new(words).wrap());
        });
        let offers = [(icons::PLUS, "Add the rule", true), (icons::CLOSE, "Cancel", false)];
        match (answer(ui, &offers[usize::from(rule.is_err())..]), rule) {
            (Some(true), Ok(rule)) => {
                let is_added = editing.edit(Edit::Add(rule.into()));
                is_added.then(|| editing.open_rule(Item::rule(game.rules.len()))).is_none()
            }
            (chosen, _) => chosen.is_none(),
        }
    }

    fn palette(&mut self, ui: &mut Ui, game: &Game) {
        ui.spacing_mut().item_spacing = Vec2::splat(3.0);
        let (sprites, backgrounds): (Vec<Kind>, _) = game.kinds().partition(|kind| kind.sprite().is_some());
        for kind in sprites.into_iter().chain(backgrounds) {
            let (art, label) = (
                game.art(kind).cloned().unwrap_or_default(),
                format!("Put down {}", game.kind_name(kind).unwrap_or_default()),
            );
            if widgets::picture_button(ui, game, &art, 38.0, label, self.brush == Some(kind)).clicked() {
                self.brush = Some(kind);
            }
        }
        let eraser = widgets::tile(ui, Vec2::splat(38.0), "Take away", self.brush.is_none()).on_hover_text("Take away");
        icons::ERASER.paint(ui.painter(), eraser.rect.shrink(8.0), theme::TEXT);
        self.brush.take_if(|_| eraser.clicked());
    }

    fn grid(&mut self, ui: &mut Ui, game: &Game, is_after: bool) {
        let title = if is_after { "After" } else { "Before" };
        ui.label(RichText::new(title).strong());
        let (_, square) = ui.allocate_space(Vec2::splat(SIDE));
        let mut places = Place::ALL;
        places.sort_by_key(|place| (place.offset().1, place.offset().0));
        for place in places {
            let (rect, at) = (picture::cell(square, place), place as usize);
            let mut cell = ui.new_child(UiBuilder::new().max_rect(rect).id_salt((title, at)));
            let button =
                fields::raised_tile(&mut cell, rect.size(), &format!("{title}, {}", sentence::place(place)), false);
            let button = button.interact(Sense::click());
            if button.clicked() || button.secondary_clicked() {
                self.touch(at, is_after, self.brush.filter(|_| button.clicked()));
            }
            let Tile { background, sprite } = if is_after { self.after[at] } else { self.before[at] };
            let kinds = background.map(Kind::from).into_iter().chain(sprite.map(Kind::from));
            kinds.for_each(|kind| pictures::paint_kind(ui.painter(), rect.shrink(2.0), game, kind));
        }
    }

    /// A second click with a kind takes it away again. What has not been changed after follows what is before.
    fn touch(&mut self, at: usize, is_after: bool, brush: Option<Kind>) {
        let old = if is_after { self.after[at] } else { self.before[at] };
        let new = match brush {
            Some(Kind::Sprite(kind)) => Tile { sprite: Some(kind).filter(|_| old.sprite != Some(kind)), ..old },
            Some(Kind::Background(id)) => Tile { background: Some(id).filter(|_| old.background != Some(id)), ..old },
            None if old.sprite.is_some() => Tile { sprite: None, ..old },
            None => Tile::default(),
        };
        if is_after || self.after[at] == old {
            self.after[at] =
                Tile { background: new.background.or(self.before[at].background.filter(|_| is_after)), ..new };
        }
        if !is_after {
            self.before[at] = new;
        }
    }

    /// What is shown happens on an arrow if it has the player in it, and then in every direction.
    fn settings(&self, editing: &EditContext) -> (Trigger, bool) {
        let has_player =
            self.before.iter().filter_map(|tile| tile.sprite).any(|kind| editing.cast().players.contains(kind));
        let trigger = self.trigger.unwrap_or(if has_player { Trigger::Arrow } else { Trigger::Itself });
        (trigger, self.all_ways.unwrap_or(trigger == Trigger::Arrow))
    }

    fn choices(&mut self, ui: &mut Ui, editing: &EditContext) {
        let (chosen, all_ways) = self.settings(editing);
        ui.spacing_mut().item_spacing.y = 3.0;
        ui.label(RichText::new("It happens").strong());
        for (trigger, event, name) in [
            (Trigger::Itself, Event::Change, "by itself"),
            (Trigger::Arrow, Event::Press(Button::Right), "on an arrow key"),
            (Trigger::ButtonA, Event::Press(Button::A), "on button A"),
        ] {
            let icon = if trigger == Trigger::ButtonA { symbols::button(Button::A) } else { symbols::event(event) };
            if widgets::row(ui, icon, name, trigger == chosen).clicked() {
                self.trigger = Some(trigger);
            }
        }
        ui.add_space(10.0);
        if widgets::row(ui, symbols::derive(Derive::AllTurns), "turned every way", all_ways).clicked() {
            self.all_ways = Some(!all_ways);
        }
    }

    fn rule(&self, editing: &EditContext) -> Result<Rule, &'static str> {
        let (trigger, all_ways) = self.settings(editing);
        let in_the_way = editing.game().kinds().collect::<KindSet>().only_sprites() | editing.cast().walls;
        let mut rule = infer::rule(&self.before, &self.after, in_the_way)?;
        // The arrow is that of the first move, or else the one that points at the other tile.
        let moved =
            rule.commands().find_map(|command| if let Command::Move(way) = *command { Some(way) } else { None });
        let points = |button: &&Button| {
            moved.map_or(!rule.when(button.direction().place()).asks_nothing(), |way| way == button.direction())
        };
        rule.event = match trigger {
            Trigger::Itself => Event::Change,
            Trigger::Arrow => Event::Press(*Button::ALL[..4].iter().find(points).unwrap_or(&Button::Right)),
            Trigger::ButtonA => Event::Press(Button::A),
        };
        rule.derive = if all_ways { Derive::AllTurns } else { Derive::None };
        Ok(rule)
    }
}
