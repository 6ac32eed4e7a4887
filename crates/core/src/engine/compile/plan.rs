//! How a handler will search the pool, worked out from its guard.
//!
//! A handler that joins `a.ship` and `b.rock` would have to try every pair of tokens. If its guard is `touching(a, b)`,
//! it is enough to look, for each `a`, at the sprites that touch it. The whole guard is still tested afterwards.

use alloc::vec::Vec;

use crate::{Command, Expr, Game, Handler, Limits, Operator, Who};

/// How the guard narrows the tokens of a join, given a name from an earlier one.
#[derive(Clone, Copy)]
pub(crate) enum Lookup {
    Owner(Who),
    Touching(Who),
    Within(Who, i32),
}

/// What is known of a handler before it runs.
#[derive(Clone)]
pub(crate) struct JoinPlan {
    pub lookups: [Option<Lookup>; Limits::JOINS],
    /// The guard draws, so each combination gets one try.
    pub guard_draws: bool,
    /// A firing can make another combination fit, so a sweep that fired is followed by another.
    pub repeats: bool,
}

impl JoinPlan {
    pub fn new(game: &Game, handler: &Handler) -> Self {
        let guard = handler.guard.as_ref();
        let guard_draws = guard.is_some_and(|guard| game.draws(guard));
        let is_live = &mut |part: &Expr| matches!(part, Expr::Counter(_) | Expr::Exists(..));
        let reads_live = guard.is_some_and(|guard| game.any_term(guard, is_live));
        let rethrows = handler.commands().any(
            |command| matches!(command, Command::Throw(name, ..) if handler.joins.iter().any(|join| join.token == *name)),
        );
        let mut plan = Self { lookups: [None; Limits::JOINS], guard_draws, repeats: reads_live || rethrows };
        guard.into_iter().for_each(|guard| plan.learn(game, guard, &[]));
        plan
    }

    /// Finds lookups in the terms of a guard such as `touching(a, b) && a.x > 3`. In the body of a function,
    /// `arguments` has the names that its parameters stand for.
    ///
    /// It stops at the first term that calls `random`. A lookup from a later term would skip combinations for which the
    /// guard draws, and so change the draws that follow.
    fn learn(&mut self, game: &Game, term: &Expr, arguments: &[Option<Who>]) {
        let name =
            |who: &Who| if let Who::Parameter(place) = *who { arguments[usize::from(place)] } else { Some(*who) };
        let mut relate = |first, second, lookup: &dyn Fn(Who) -> Lookup| {
            name(first).zip(name(second)).into_iter().for_each(|(first, second)| self.relate(first, second, lookup));
        };
        match term {
            Expr::Touching(first, second) => relate(first, second, &Lookup::Touching),
            Expr::Beside(first, second, _) => relate(first, second, &|who| Lookup::Within(who, 1)),
            Expr::Apply(id, given) if !given.iter().any(|argument| game.draws(argument)) => {
                let names = given.iter().map(|argument| if let Expr::Name(who) = argument { name(who) } else { None });
                self.learn(game, &game.functions[id.index()].body, &names.collect::<Vec<_>>());
            }
            Expr::Binary(operator, left, right) => match (operator, &**left, &**right) {
                (Operator::And, ..) if game.draws(left) => self.learn(game, left, arguments),
                (Operator::And, ..) => [left, right].into_iter().for_each(|side| self.learn(game, side, arguments)),
                (Operator::Equal, Expr::Name(first), Expr::Name(second)) => relate(first, second, &Lookup::Owner),
                (
                    Operator::Less | Operator::LessOrEqual | Operator::Equal,
                    Expr::Distance(first, second),
                    Expr::Number(bound),
                ) => {
                    let reach = bound.saturating_sub((*operator == Operator::Less).into());
                    relate(first, second, &|who| Lookup::Within(who, reach.clamp(0, 1 << 12)));
                }
                _ => {}
            },
            _ => {}
        }
    }

    fn relate(&mut self, first: Who, second: Who, lookup: impl Fn(Who) -> Lookup) {
        for pair in [(first, second), (second, first)] {
            if let (known @ (Who::Owner(earlier) | Who::Argument(earlier, _)), Who::Owner(later)) = pair
                && earlier < later
                && let Some(slot) = self.lookups.get_mut(usize::from(later))
            {
                slot.get_or_insert(lookup(known));
            }
        }
    }
}

impl Lookup {
    /// Whether it looks at so few tiles that it beats a search of this many tokens.
    pub fn beats(self, tokens: usize) -> bool {
        !matches!(self, Self::Within(_, reach @ 4..) if reach as usize * reach as usize > tokens)
    }
}
