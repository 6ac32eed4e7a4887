//! Runs the search with the level's own seed and, once that has drawn, another in which chance goes every way.
//!
//! With a seed, each round that draws makes a new state, so those of a game of chance never run out. Without one they
//! may, and the level is then proved to be lost with any luck. The two take turns.

use tilecode_core::{Buttons, Flat, Game, engine::key::Keyed};
use web_time::Instant;

use crate::{
    Answer, Limit, Luck, Options, Progress,
    expand::{Interrupts, Stop},
    search::Search,
};

/// The second plays this many rounds for each of the first. It ends at any win, and so seldom holds up one.
const SHARE: u64 = 4;

/// The answer, what chance has to do with it, and the first inputs that halted the game.
pub type Verdict = (Answer, Luck, Option<Vec<Buttons>>);

pub fn run(start: &Flat<&Game>, options: &Options, progress: &Progress, began: Instant) -> Verdict {
    let search = |cycle, is_guided, forks| {
        Search::new(Keyed::new(start.clone(), cycle), options.thread_count(), is_guided, forks)
    };
    let (mut seeded, mut forked) = (search(1, options.any_win, false), None::<Search<'_>>);
    // What the seeded search has come to, while the other goes on.
    let (mut answer, mut has_forked, mut peak) = (None, false, 0);
    loop {
        if seeded.has_drawn && !std::mem::replace(&mut has_forked, true) {
            forked = Some(search(1, true, true));
        }
        let time = options.time.into_iter().chain(options.time_with_chance.filter(|_| has_forked)).min();
        let interrupts = Interrupts { progress, deadline: time.and_then(|time| began.checked_add(time)) };
        let mut proved = None;
        if let Some(other) = forked.as_mut().filter(|other| answer.is_some() || other.rounds < SHARE * seeded.rounds) {
            let stop = other.advance(options.memory.saturating_sub(seeded.bytes()), interrupts).err();
            peak = peak.max(other.peak + seeded.bytes());
            proved = matches!(stop, Some(Stop::Exhausted)).then(|| other.states());
            forked.take_if(|_| stop.is_some());
        } else if answer.is_none() {
            let taken = forked.as_ref().map_or(0, Search::bytes);
            match seeded.advance(options.memory.saturating_sub(taken), interrupts) {
                Ok(()) => {}
                Err(Stop::Won(at, input)) => {
                    (answer, forked, has_forked) = (Some(Answer::Wins(seeded.inputs_to(at, input))), None, true)
                }
                Err(Stop::Cycle(longer)) => seeded = search(longer, options.any_win, false),
                Err(Stop::Exhausted) => answer = Some(Answer::Unwinnable),
                Err(Stop::Limit(Limit::Time)) if time != options.time => answer = Some(Answer::GaveUp(Limit::Chance)),
                Err(Stop::Limit(limit)) => answer = Some(Answer::GaveUp(limit)),
            }
            peak = peak.max(seeded.peak + taken);
        }
        progress.report(proved.unwrap_or(seeded.states()), seeded.depth(), peak);
        match answer {
            _ if proved.is_some() => return (Answer::Unwinnable, Luck::Any, seeded.halt),
            Some(answer) if forked.is_none() && (has_forked || !seeded.has_drawn) => {
                return (answer, if seeded.has_drawn { Luck::ThisSeed } else { Luck::Unused }, seeded.halt);
            }
            _ => {}
        }
    }
}
