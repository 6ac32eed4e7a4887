//! Labels and buttons.

use bevy::prelude::*;
use bevy_tilecode::prelude::*;

use crate::{
    art::{Brush, CREAM, DEEP, Shape, color},
    shop::Ware,
};

/// What a button or a key asks for.
#[derive(Event, Clone, Copy, PartialEq)]
pub enum Choice {
    NewGame,
    Continue,
    Quit,
    Menu,
    Hint,
    Control(Action),
    Buy(Ware),
    LeaveShop,
}

#[derive(Component)]
pub struct Button {
    pub size: Vec2,
    pub choice: Choice,
}

pub fn label(words: impl Into<String>, size: f32, at: Vec2) -> impl Bundle {
    let font = TextFont::from_font_size(size);
    (Text2d::new(words), font, TextColor(color(CREAM)), Transform::from_translation(at.extend(2.0)))
}

impl Brush<'_> {
    pub fn button(&mut self, words: &str, choice: Choice, at: Vec2, width: f32) -> impl Bundle + use<> {
        let size = Vec2::new(width, 44.0);
        let text = (Text2d::new(words), TextColor(color(DEEP)), Transform::from_xyz(0.0, 0.0, 0.1));
        (Button { size, choice }, self.shape(Shape::Slab(CREAM, at.into(), size.into()), 2.0), children![text])
    }

    /// A dark box in the middle of the screen, over all else.
    pub fn panel(&mut self, width: f32, height: f32) -> impl Bundle + use<> {
        self.shape(Shape::Slab(DEEP, [0.0, 0.0], [width, height]), 10.0)
    }
}
