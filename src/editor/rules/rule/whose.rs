//! Whose a rule is: that of sprites, of tiles, or of the game.

use tilecode_core::{
    BackgroundId, Event, Game, Kind, KindSet, Place, Predicate, Rule,
    table::{Effect, Word},
};

use super::event::change_event;
use crate::editor::{
    icons::{self, Icon},
    rules::symbols,
};

#[derive(Clone, Copy, PartialEq)]
pub enum Whose {
    Sprites,
    Tiles,
    Game,
}

impl Whose {
    pub const ALL: [Self; 3] = [Self::Sprites, Self::Tiles, Self::Game];

    pub fn of(rule: &Rule) -> Self {
        match rule.is_for_tiles() {
            true => Self::Tiles,
            false if rule.for_game => Self::Game,
            false => Self::Sprites,
        }
    }

    /// Its button's icon, name and tooltip.
    pub fn words(self) -> (Icon, &'static str, &'static str) {
        match self {
            Self::Sprites => (symbols::SPAWN, "Make it for sprites", "Try it for each sprite of some kinds"),
            Self::Tiles => (icons::MAP, "Make it for tiles", "Try it for each tile that has some background"),
            Self::Game => (icons::GEAR, "Make it the game's", "Try it once in a round, for no sprite and no tile"),
        }
    }

    /// Whether such a rule can have the event. Start and never rules are nobody's, and any rule can become one.
    pub fn can_have(self, event: Event) -> bool {
        matches!(event, Event::Start | Event::Never)
            || match self {
                Self::Sprites => true,
                Self::Tiles => event.has(Effect::ForTiles),
                Self::Game => event.has(Effect::ForGame),
            }
    }

    /// Whether a rule can be given to it.
    pub fn is_offered(self, game: &Game, rule: &Rule) -> bool {
        let is_someones = rule.depth == 0 && !matches!(rule.event, Event::Start | Event::Never);
        is_someones && self != Self::of(rule) && (self != Self::Sprites || !game.sprites.is_empty())
    }

    /// Gives it a rule, and clears what the rule can then no longer have.
    pub fn take(self, game: &Game, rule: &mut Rule) {
        let center = *rule.when(Place::Center);
        let include = match self {
            Self::Sprites => likely_center(game),
            Self::Tiles => KindSet::of(center.also.backgrounds().next().unwrap_or_default()),
            Self::Game => KindSet::EMPTY,
        };
        (*rule.when_mut(Place::Center), rule.for_game) = (Predicate::including(include), self == Self::Game);
        rule.page.take_if(|_| self != Self::Sprites);
        change_event(game, rule, if self.can_have(rule.event) { rule.event } else { Event::Always });
    }
}

/// What a new rule is about: the player, or else the first sprite kind, or else the first background.
pub fn likely_center(game: &Game) -> KindSet {
    let sprite = game.followed().or_else(|| game.kinds().find_map(Kind::sprite));
    sprite.map_or(KindSet::of(BackgroundId(0)), KindSet::of)
}
