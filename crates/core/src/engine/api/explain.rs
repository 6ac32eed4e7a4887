//! Why a rule or a handler fires or does not, found by playing the next round on a copy.

use alloc::{vec, vec::Vec};

use super::{engine::Engine, probe::Center};
use crate::{
    Buttons, DirectionTest, Event, Firing, Game, HandlerVerdict, Position, Row, Source, TokenId, Verdict,
    engine::{
        Arrays, Round,
        compile::{CompiledView, gate},
        conditions::RuleContext,
        state::{Actor, DrawPurpose, flag},
    },
    table::{Effect, Word},
};

impl Engine {
    /// Plays the next round on a copy, with recording, up to the ignite step, and then hands it to `look`.
    fn play_on_copy<T>(
        &self,
        game: &Game,
        arrays: &Arrays,
        buttons: Buttons,
        look: impl FnOnce(&mut Round<'_, Arrays>) -> T,
    ) -> Option<T> {
        let (mut engine, mut arrays) = (self.clone(), arrays.clone());
        engine.clear_step();
        engine.set_recording(true);
        let mut round = engine.round(game, &mut arrays);
        round.begin(buttons);
        round.never();
        round.press();
        round.change();
        round.state.in_round.then(|| look(&mut round))
    }

    pub(crate) fn explain(
        &self,
        game: &Game,
        arrays: &Arrays,
        rule: usize,
        center: Center,
        buttons: Buttons,
    ) -> Vec<Verdict> {
        let views = game.rules.get(rule).map_or(0, |rule| rule.derive.turns().len());
        let verdicts = self.play_on_copy(game, arrays, buttons, |round| {
            round.ignite();
            round.resolve();
            round.push();
            round.smash();
            (0..views as u8).map(|view| round.verdict(Source::Rule { rule: rule as u16, view }, center)).collect()
        });
        verdicts.unwrap_or_else(|| vec![Verdict::NotInPlay; views])
    }

    pub(crate) fn explain_handler(
        &self,
        game: &Game,
        arrays: &Arrays,
        index: usize,
        buttons: Buttons,
    ) -> HandlerVerdict {
        let Some(handler) = game.handlers.get(index) else { return HandlerVerdict::NotInPlay };
        let needed = |name: TokenId| handler.joins.iter().filter(|join| join.token == name).count();
        let lacking = |round: &Round<'_, Arrays>| {
            handler.joins.iter().map(|join| join.token).find(|&name| round.state.pool.count(name) < needed(name))
        };
        let verdict = self.play_on_copy(game, arrays, buttons, |round| {
            let mut verdict = lacking(round).map(HandlerVerdict::Missing);
            for earlier in 0..index {
                round.ignite_handler(earlier);
                verdict = lacking(round).map(|name| verdict.unwrap_or(HandlerVerdict::Taken(name, earlier as u16)));
            }
            let before = round.state.recorder.report.firings.len();
            round.ignite_handler(index);
            match round.state.recorder.report.firings.len() - before {
                0 => verdict.unwrap_or(HandlerVerdict::Guard),
                firings => HandlerVerdict::Fires(firings),
            }
        });
        verdict.unwrap_or(HandlerVerdict::NotInPlay)
    }
}

impl Round<'_, Arrays> {
    /// A rule for tiles that is asked about a sprite answers for the sprite's tile.
    fn tile_of(&self, center: Center) -> Option<Position> {
        match center {
            Center::Sprite(id) => self.state.grid.slot(id).map(|slot| self.state.grid.position(slot.cell())),
            Center::Tile(at) => Some(at),
        }
    }

    fn verdict(&mut self, source: Source, center: Center) -> Verdict {
        let is_here = |firing: &Firing| match firing.sprite {
            Some(id) => center == Center::Sprite(id),
            None => firing.position.is_none() || firing.position == self.tile_of(center),
        };
        if self.state.recorder.report.firings.iter().any(|firing| firing.source == source && is_here(firing)) {
            return Verdict::Fires;
        }
        let rules = self.rules;
        // A nested view is compiled once under each view of its parent. Take the verdict of a copy whose parent
        // matches.
        let mut verdict = Verdict::Parent;
        for outer in rules.outermost(0..rules.views.len()) {
            let range = outer..usize::from(rules.views[outer].end);
            for target in range.filter(|&index| rules.views[index].source() == source) {
                if verdict == Verdict::Parent {
                    verdict = self.verdict_within(outer, target, center);
                }
            }
        }
        verdict
    }

    /// The verdict on a view that did not fire, and that is `outer` or nested in it.
    fn verdict_within(&mut self, mut outer: usize, target: usize, center: Center) -> Verdict {
        let rules = self.rules;
        let mut matched = self.outer_matches(outer, center);
        while let (Ok(context), true) = (&mut matched, outer != target) {
            let mut nested = rules.outermost(outer + 1..rules.views[outer].end.into());
            outer = nested.find(|&index| target < rules.views[index].end.into()).unwrap_or(target);
            matched = self.nested_matches(&rules.views[outer], context).map(|()| *context);
        }
        match matched {
            Err(_) if outer != target => Verdict::Parent,
            Err(verdict) => verdict,
            Ok(context) => {
                let spent = context.center().map_or(self.state.memory.spent, |id| self.read().mind(id).spent);
                match spent & rules.views[target].once_bit() {
                    0 if self.has_switched(&context) => Verdict::SwitchedPage,
                    // Only a guard that draws can hold now and have failed in the round.
                    0 => Verdict::Guard,
                    _ => Verdict::Spent,
                }
            }
        }
    }

    fn outer_matches(&mut self, index: usize, center: Center) -> Result<RuleContext, Verdict> {
        let view = &self.rules.views[index];
        let rule = &self.game.rules[usize::from(view.rule)];
        if let Some(hint) = self.rules.centerless.iter().position(|&centerless| usize::from(centerless) == index) {
            return self.centerless_matches(view, hint);
        }
        if rule.is_for_tiles() {
            let cell = self.tile_of(center).and_then(|at| self.state.grid.cell(at));
            return self.tile_matches(view, cell.ok_or(Verdict::NotInPlay)?);
        }
        let Center::Sprite(id) = center else { return Err(Verdict::OtherKind) };
        let slot = *self.state.grid.slot(id).ok_or(Verdict::NotInPlay)?;
        if !view.center.contains(slot.kind) {
            return Err(Verdict::OtherKind);
        }
        let actor = self.actor_for(id);
        let actor = self.state.actors[actor];
        if self.state.memory.blocked.contains(slot.kind) && view.gate & (gate::CREATED | gate::DESTROYED) == 0 {
            return Err(Verdict::Blocked);
        }
        let mut context = RuleContext::of(DrawPurpose::Change, view, &actor);
        if rule.event.has(Effect::LooksAhead) {
            return self.hit_matches(view, &actor, context);
        }
        self.gate_is_open(view, &actor)?;
        self.center_fits(view, id)?;
        self.first_misfit(view, slot.cell()).map_or(Ok(()), Err)?;
        self.conditions_hold(view, &mut context).map(|()| context)
    }

    fn gate_is_open(&self, view: &CompiledView, actor: &Actor) -> Result<(), Verdict> {
        let on_change = view.gate & (gate::NEAR_CHANGE | gate::ANY_CHANGE) != 0;
        let timed = view.gate & (gate::TIMER | gate::CREATED | gate::DESTROYED) != 0;
        Err(match view.gate & actor.gates {
            _ if on_change && actor.is(flag::FIRED_PRESS) => Verdict::FiredPress,
            0 if timed => Verdict::NotNow,
            0 if actor.is(flag::DYING) => Verdict::NotInPlay,
            0 if actor.is(flag::OFF_TURN) => Verdict::NotItsTurn,
            0 => gate::verdict(view.gate),
            _ if !self.timer_is_due(view, Some(actor.id)) => Verdict::NotNow,
            _ => return Ok(()),
        })
    }

    fn hit_matches(
        &mut self,
        view: &CompiledView,
        actor: &Actor,
        mut context: RuleContext,
    ) -> Result<RuleContext, Verdict> {
        if actor.to == actor.cell || view.direction != DirectionTest::Is(actor.won) {
            return Err(Verdict::OtherMove);
        }
        let is_own = |firing: &Firing| (firing.source, firing.sprite) == (context.source, context.center());
        let (fired, mut others) = (self.state.recorder.report.firings.iter().any(is_own), Vec::new());
        let rule = &self.game.rules[usize::from(view.rule)];
        context.gates |= self.state.input_on(actor.cell);
        if rule.event == Event::Push {
            self.find_pushed(actor, &mut others);
            // The step is over, so what the view has pushed has its move by now.
            others.extend(self.state.grid.occupants(actor.to).filter(|_| fired));
        } else {
            self.find_others(&Actor { go: actor.won, ..*actor }, &mut others);
        }
        let other = others.into_iter().find(|&other| view.ahead.contains(self.state.grid[other].kind));
        let ground = self.state.grid.kinds(actor.to).only_backgrounds().meets(view.ahead) && rule.event == Event::Smash;
        let row = Row::at(actor.won.place()).filter(|_| ground || other.is_some()).ok_or(Verdict::NoHit)?;
        context.witnesses[row as usize] = other.filter(|_| !ground);
        context.site.purpose = DrawPurpose::Smash;
        self.conditions_hold(view, &mut context)?;
        // `find_others` sees the board after the smash step. If the view has no condition that could fail and yet did
        // not fire, the other sprite came to be in the way only after this one was stopped.
        if fired || rule.guard.is_some() || rule.once { Ok(context) } else { Err(Verdict::NoHit) }
    }
}
