//! Who is who in a game, as far as its rules show it.

use crate::{
    Command, Event, Game, KindSet, Row, Rule,
    table::{Effect, Word},
};

/// The parts that kinds play. It is a guess, good for advice and for recipes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cast {
    /// The sprite kinds that answer buttons or, if none does, the one that the camera follows.
    pub players: KindSet,
    /// Those, and the others that rules send moves.
    pub movers: KindSet,
    /// The backgrounds onto which a player cannot walk.
    pub walls: KindSet,
}

impl Cast {
    /// Reads a game's rules.
    pub fn of(game: &Game) -> Self {
        let mut cast = Self::of_rules(&game.rules);
        if cast.players.is_empty() {
            cast.players = game.followed().into_iter().collect();
        }
        let backgrounds = game.kinds().collect::<KindSet>().only_backgrounds();
        let own = || game.rules.iter().filter(|rule| rule.center_kinds().meets(cast.players));
        let closed = own().filter_map(|rule| closed_to(rule, backgrounds)).reduce(|all, closed| all & closed);
        let stops = own().filter(|rule| rule.event == Event::Smash && rule.guard.is_none() && rule.page.is_none());
        let stops = stops.filter(|rule| rule.row(Row::Center).contains(&Command::Stop));
        let ahead = stops.filter_map(|rule| Some(rule.when(rule.heading()?.place()).include.only_backgrounds()));
        Self {
            walls: ahead.fold(closed.unwrap_or_default(), |all, more| all | more),
            movers: cast.movers | cast.players,
            ..cast
        }
    }

    /// The kinds that these rules have answer buttons, and those that they send moves.
    pub(super) fn of_rules<'a>(rules: impl IntoIterator<Item = &'a Rule>) -> Self {
        let mut cast = Self::default();
        rules.into_iter().for_each(|rule| cast.learn(rule));
        cast
    }

    pub(super) fn learn(&mut self, rule: &Rule) {
        for (row, place) in Row::ALL.into_iter().filter_map(|row| Some((row, row.place()?))) {
            let mut sprite = rule.when(place).include.only_sprites();
            for command in rule.row(row) {
                match *command {
                    Command::Spawn(kind) => sprite = KindSet::of(kind),
                    _ if command.has(Effect::Steps) => self.movers |= sprite,
                    _ => {}
                }
            }
        }
        // Of a rule in which one pushes another, the center may be either, so only a rule about one sprite counts.
        let is_alone =
            crate::Place::ALL.into_iter().filter(|&place| !rule.when(place).include.only_sprites().is_empty());
        if rule.event.button().is_some() && is_alone.count() == 1 {
            self.players |= rule.center_kinds();
        }
    }
}

/// If the rule walks its sprite onto a free tile, the backgrounds for which it does not.
fn closed_to(rule: &Rule, backgrounds: KindSet) -> Option<KindSet> {
    let way = rule.event.button()?.direction();
    let ahead = rule.when(way.place());
    let walks = rule.row(Row::Center).contains(&Command::Move(way)) && ahead.include.only_sprites().is_empty();
    let unasked = if ahead.include.is_empty() { KindSet::EMPTY } else { backgrounds - ahead.include };
    walks.then(|| ahead.exclude.only_backgrounds() | unasked)
}
