//! The engine's verdicts in words.

use tilecode_core::{
    Click, DirectionTest, Edge, Event, Game, KindSet, Place, Position, Rule, TileSet, Verdict,
    engine::Center,
    expression::{self, Scope},
    sentence,
};

use crate::editor::{rules::fields::capital, session::FlatState};

/// One view of a rule, tried for one sprite or tile.
pub(super) struct Case<'a> {
    /// As the round finds it.
    pub state: &'a FlatState,
    pub game: &'a Game,
    pub view: &'a Rule,
    pub center: Center,
    /// Whether the round has been played.
    pub is_past: bool,
}

/// The tile itself, or that of a sprite which is there.
pub(super) fn position(state: &FlatState, center: Center) -> Option<Position> {
    match center {
        Center::Sprite(id) => state.sprite(id).map(|sprite| sprite.position),
        Center::Tile(at) => Some(at),
    }
}

impl Case<'_> {
    pub fn reason(&self, verdict: Verdict) -> String {
        format!("{}.", capital(&self.clause(verdict)))
    }

    /// A further sentence, for the verdict that a press or a click would bring.
    pub fn if_pressed(&self, verdict: Verdict) -> String {
        let input = if matches!(self.view.event, Event::Click | Event::AltClick) { "click" } else { "press" };
        match verdict {
            Verdict::Fires => format!(" With a {input} it fires."),
            Verdict::NotPressed(_) | Verdict::NotHeld(_) | Verdict::NotClicked(_) => String::new(),
            _ => format!(" A {input} is not enough: {}.", self.clause(verdict)),
        }
    }

    /// Whether the view, as it lies, can be the one that got this verdict.
    pub fn fits(&self, verdict: Verdict) -> bool {
        let Verdict::Tile(place, set) = verdict else { return true };
        let (asked, found) = (self.view.when(place), self.kinds_at(place).unwrap_or_default());
        let lacks = |wanted: KindSet| !wanted.is_empty() && !wanted.meets(found);
        match set {
            TileSet::Include => lacks(asked.include),
            TileSet::Also => lacks(asked.also),
            TileSet::Exclude => asked.exclude.meets(found),
            TileSet::Direction => asked.direction != DirectionTest::Any,
            _ => !asked.asks_nothing(),
        }
    }

    fn tense(&self, present: &'static str, past: &'static str) -> &'static str {
        if self.is_past { past } else { present }
    }

    fn clause(&self, verdict: Verdict) -> String {
        let (game, view, is) = (self.game, self.view, self.tense("is", "was"));
        let button = |event| sentence::event(event).replace(" is ", &format!(" {is} not "));
        match verdict {
            Verdict::Fires => self.tense("it fires", "it fired").into(),
            Verdict::NotInPlay => "the sprite is out of play".into(),
            Verdict::OtherKind if view.event == Event::Start => "a start rule is for no sprite".into(),
            Verdict::OtherKind => {
                format!("the rule is only for: {}", sentence::kinds(game, view.when(Place::Center).include))
            }
            Verdict::Blocked => format!("its kind {is} blocked for the round"),
            Verdict::NotItsTurn => format!("it {is} between two turns of its pace"),
            Verdict::Asleep => format!("it {is} asleep, as nothing next to it changed in the round before"),
            Verdict::FiredPress => {
                format!("it {} a press rule, which holds off change rules", self.tense("fires", "fired"))
            }
            Verdict::NotPressed(wanted) => button(Event::Press(wanted)),
            Verdict::NotReleased(wanted) => button(Event::Release(wanted)),
            Verdict::NotHeld(wanted) => button(Event::Held(wanted)),
            Verdict::NoPress => format!("no button {is} pressed"),
            Verdict::NotClicked(click) => button(if click == Click::Alt { Event::AltClick } else { Event::Click }),
            Verdict::NotNow => match view.event {
                Event::Every(_) => format!("its timer {is} not due"),
                Event::Created => format!("it {is} not in its first round"),
                Event::Destroyed => format!("it {is} not just destroyed"),
                Event::Start => format!("it {is} not the level's first round"),
                _ => format!("its event {is} not due"),
            },
            Verdict::Tile(place, set) => self.tile(place, set),
            Verdict::OtherPage(page) => {
                format!("it {is} on page \"{}\"", game.pages.get(page.index()).map_or("?", String::as_str))
            }
            Verdict::Sense => {
                let sense = view.sense.as_ref().map(|sense| sentence::sense(game, sense)).unwrap_or_default();
                format!("it {is} not so that it {sense}")
            }
            Verdict::Guard => {
                let guard = view.guard.as_ref().map(|guard| expression::print(guard, &Scope::rule(game)));
                format!("the condition {} {is} false", guard.unwrap_or_default())
            }
            Verdict::Spent => format!("the rule acts once, and {is} spent"),
            Verdict::SwitchedPage => format!("an earlier rule {} its page", self.tense("switches", "switched")),
            Verdict::Parent => format!("the rule around this one {} not match", self.tense("does", "did")),
            Verdict::OtherMove => match view.when(Place::Center).direction {
                DirectionTest::Is(way) => format!("it {is} not about to move {}", sentence::direction(way)),
                _ => "the rule does not say which way it goes".into(),
            },
            Verdict::NoHit if view.event == Event::Push => {
                format!("it {} into no sprite that the rule names and that has no move", self.tense("runs", "ran"))
            }
            Verdict::NoHit => format!("it {} into nothing that the rule names", self.tense("runs", "ran")),
            Verdict::Matched => format!("something {} the picture", self.tense("matches", "matched")),
            _ => format!("it {} not fire", self.tense("does", "did")),
        }
    }

    fn tile(&self, place: Place, set: TileSet) -> String {
        let (asked, has, is) = (self.view.when(place), self.tense("has", "had"), self.tense("is", "was"));
        let tile =
            if place == Place::Center { "its own tile".into() } else { format!("the tile {}", sentence::place(place)) };
        let names = |kinds| sentence::kinds(self.game, kinds);
        match set {
            TileSet::OffMap => format!("{tile} {is} off the map"),
            TileSet::Include => format!("{tile} {has} no {}", names(asked.include)),
            TileSet::Also => format!("{tile} {has} no {}", names(asked.also)),
            TileSet::Exclude => {
                let found = self.kinds_at(place).map(|kinds| kinds & asked.exclude).filter(|found| !found.is_empty());
                format!("{tile} {has} {}, which it must not have", names(found.unwrap_or(asked.exclude)))
            }
            _ => {
                let who = match place {
                    Place::Center => "it".into(),
                    _ => format!("the {} {}", names(asked.include.only_sprites()), sentence::place(place)),
                };
                match asked.direction {
                    DirectionTest::Is(way) if way.place() != Place::Center => {
                        format!("{who} {is} not moving {}", sentence::direction(way))
                    }
                    DirectionTest::Is(_) => format!("{who} {is} not resting"),
                    _ => format!("{who} {is} not moving"),
                }
            }
        }
    }

    fn kinds_at(&self, place: Place) -> Option<KindSet> {
        let (state, (dx, dy)) = (self.state, place.offset());
        let wraps = self.game.levels.get(state.status().level.index())?.edge == Edge::Wrap;
        let step = |from: u16, by: i32, side: u16| {
            let to = i32::from(from) + by;
            u16::try_from(if wraps { to.rem_euclid(side.into()) } else { to }).ok()
        };
        let center = position(state, self.center)?;
        let at = Position::new(step(center.x, dx, state.width())?, step(center.y, dy, state.height())?);
        Some(KindSet::of(state.background(at)?) | state.sprites_at(at).map(|sprite| sprite.kind).collect())
    }
}
