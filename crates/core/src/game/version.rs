//! Which version of the stored formats a game needs.

use super::{
    Button, Event, Expr, Facing, Game, Place, Rule, Template,
    table::{Subject, Word},
};

/// How many commands and events the tables had in version 1.
const FIRST_COMMANDS: u8 = 34;
const FIRST_EVENTS: u8 = 10;

impl Game {
    /// The first version of the file format and of the packed format that can hold it: 1 or 2.
    ///
    /// A game is stored with this version, so that one which uses nothing new still opens in an older release.
    pub fn version(&self) -> u8 {
        let is_shown = |label: &Template, frame: &Option<Expr>| !label.is_empty() || frame.is_some();
        let guards = self.rules.iter().map(|rule| &rule.guard).chain(self.handlers.iter().map(|it| &it.guard));
        let mut expressions = guards.flatten().chain(self.commands().flat_map(|command| command.expressions()));
        let is_newer = self.sprites.is_empty() && !self.levels.is_empty()
            || self.has_many_kinds()
            || self.has_own_look()
            || self.sprites.iter().any(|kind| kind.facing == Facing::Drawn)
            || self.sounds.iter().any(|sound| sound.recording().is_some())
            || !self.functions.is_empty()
            || self.backgrounds.iter().any(|kind| is_shown(&kind.label, &kind.frame))
            || self.sprites.iter().any(|kind| is_shown(&kind.label, &kind.frame))
            || self.levels.iter().any(|level| level.remember || level.next.is_some())
            || self.handlers.iter().any(|handler| handler.derive != Default::default())
            || self.commands().any(|command| command.definition().tag >= FIRST_COMMANDS)
            || expressions.any(|expression| expression.any(&mut is_new_term))
            || self.rules.chunk_by(|_, next| next.depth > 0).any(has_new_rule);
        if is_newer { 2 } else { 1 }
    }
}

fn is_new_term(term: &Expr) -> bool {
    matches!(term, Expr::Around(_) | Expr::CountTiles(_) | Expr::Apply(..) | Expr::Beside(..))
}

/// Looks through a rule and those nested in it.
fn has_new_rule(family: &[Rule]) -> bool {
    family.iter().any(|rule| {
        let needs_tile = || rule.commands().any(|command| command.definition().subject != Subject::Game);
        rule.for_game
            || rule.event.definition().tag >= FIRST_EVENTS
            || rule.event.button() == Some(Button::B)
            || !rule.when(Place::Center).include.only_backgrounds().is_empty()
            || family[0].event == Event::Never && needs_tile()
    })
}
