//! The never, press and change steps, which try views and fire those that match.

use super::fast_paths;
use crate::{
    Event, Verdict,
    engine::{
        LogCommands, Round,
        compile::{
            CompiledView, RuleStep, Shortcut,
            gate::{self, Gates},
        },
        conditions::RuleContext,
        state::{Actor, DrawPurpose, EngineState, flag},
    },
};

impl<H: LogCommands> Round<'_, H> {
    /// Fires the never views that nothing matches, the game's own views and, in a level's first round, the start views.
    pub fn never(&mut self) {
        let rules = self.rules;
        for (hint, &index) in rules.centerless.iter().enumerate() {
            if !self.state.running() {
                return;
            }
            if let Ok(mut context) = self.centerless_matches(&rules.views[usize::from(index)], hint) {
                self.fire(index.into(), &mut context);
            }
        }
    }

    /// Tests the view that has the place `hint` among those with no center.
    #[inline]
    pub(crate) fn centerless_matches(&mut self, view: &CompiledView, hint: usize) -> Result<RuleContext, Verdict> {
        let rule = &self.game.rules[usize::from(view.rule)];
        let context = RuleContext { gates: self.state.buttons, ..RuleContext::new(DrawPurpose::Never, view) };
        match rule.event {
            Event::Start if self.state.memory.started => Err(Verdict::NotNow),
            Event::Never if self.anything_matches(view, hint) => Err(Verdict::Matched),
            _ if view.gate & !self.state.open_everywhere() != 0 => Err(gate::verdict(view.gate)),
            _ if !self.timer_is_due(view, None) => Err(Verdict::NotNow),
            _ if !self.guard_holds(rule, &context) => Err(Verdict::Guard),
            _ => Ok(context),
        }
    }

    /// Fires the views of buttons and clicks.
    pub fn press(&mut self) {
        if self.state.buttons | self.state.clicked.1 == 0 && self.rules.paced.is_empty() {
            return;
        }
        for index in 0..self.state.gathered {
            if self.state.running() && !self.state.actors[index].is(flag::GONE | flag::DYING) {
                self.try_actor(index, RuleStep::Press, DrawPurpose::Press, 0);
            }
        }
        if !self.rules.ruled_tiles.is_empty() {
            self.press_tiles();
        }
    }

    /// Fires the change, always, every, created and destroyed views.
    pub fn change(&mut self) {
        let mut index = 0;
        while index < self.state.gathered && self.state.running() {
            if self.state.may_hurry() {
                let EngineState { grid, actors, gathered, memory, .. } = self.state;
                let work;
                (index, work) = fast_paths::change(grid, self.rules, &mut actors[..*gathered], self.host, index);
                memory.work += work;
            }
            if let Some(actor) = self.state.actors[..self.state.gathered].get(index)
                && !actor.is(flag::GONE | flag::SWITCHED)
            {
                let held_off = if actor.is(flag::FIRED_PRESS) { gate::NEAR_CHANGE | gate::ANY_CHANGE } else { 0 };
                self.try_actor(index, RuleStep::Change, DrawPurpose::Change, held_off);
            }
            index += 1;
        }
        if !self.rules.ruled_tiles.is_empty() {
            self.change_tiles();
        }
    }

    /// Tries an actor's views of a step, except those whose gate is in `held_off`.
    #[inline(always)]
    fn try_actor(&mut self, index: usize, step: RuleStep, purpose: DrawPurpose, held_off: Gates) {
        let (rules, actor) = (self.rules, self.state.actors[index]);
        let list = rules.list(step, actor.kind, actor.direction);
        let Some(&last) = list.last() else { return };
        for &at in list {
            let view = &rules.views[usize::from(at)];
            if view.gate & actor.gates & !held_off == 0 || !self.tiles_fit(view, actor.cell) {
                continue;
            }
            let fired = match view.shortcut {
                Some(Shortcut::Move(direction)) if !self.state.recorder.on => {
                    self.vote(index, direction, view.source())
                }
                _ => self.try_view(at.into(), &actor, purpose),
            };
            let flags = &mut self.state.actors[index].flags;
            if fired && view.gate & gate::HOLDS_OFF != 0 {
                *flags |= flag::FIRED_PRESS;
            }
            if *flags & flag::SWITCHED != 0 {
                break;
            }
        }
        self.state.count_work(list.len(), rules.views[usize::from(last)].source());
    }

    /// Tries a view whose gate is open and whose tiles fit, and tells whether it fired.
    #[inline(never)]
    fn try_view(&mut self, index: usize, actor: &Actor, purpose: DrawPurpose) -> bool {
        let view = &self.rules.views[index];
        let mut context = RuleContext::of(purpose, view, actor);
        self.timer_is_due(view, Some(actor.id))
            && self.conditions_hold(view, &mut context).is_ok()
            && self.fire(index, &mut context)
    }
}
