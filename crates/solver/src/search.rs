//! Breadth-first search on whole states.

use std::{
    collections::{HashMap, VecDeque},
    time::Instant,
};

use tilecode_core::{Button, Buttons, Flat, Game, Outcome, Snapshot};

use crate::{Answer, Limit, Options, Progress};

pub fn run(start: &Flat<&Game>, options: &Options, progress: &Progress, began: Instant) -> Answer {
    let size = 2048 + 16 * usize::from(start.width()) * usize::from(start.height()) + 128 * start.sprites().count();
    let mut queue = VecDeque::from([(start.clone(), Vec::new())]);
    let (mut seen, mut states) = (HashMap::<u64, Vec<Snapshot>>::new(), 1);
    while let Some((flat, inputs)) = queue.pop_front() {
        progress.report(states as u64, inputs.len() as u32, states * size);
        if progress.is_cancelled() {
            return Answer::GaveUp(Limit::Cancelled);
        } else if options.time.is_some_and(|time| began.elapsed() >= time) {
            return Answer::GaveUp(Limit::Time);
        } else if states * size > options.memory {
            return Answer::GaveUp(Limit::Memory);
        }
        let down = Button::ALL.into_iter().find(|&it| inputs.last().is_some_and(|last: &Buttons| last.is_down(it)));
        for buttons in [Buttons::NONE].into_iter().chain(Button::ALL.map(Buttons::press)).chain(down.map(Buttons::hold))
        {
            let (mut next, inputs) = (flat.clone(), [&inputs[..], &[buttons]].concat());
            next.step(buttons);
            let snapshot = next.snapshot();
            let alike = seen.entry(snapshot.hash()).or_default();
            if next.status().outcome == Outcome::Won {
                return Answer::Wins(inputs);
            } else if next.status().outcome == Outcome::Playing && !alike.contains(&snapshot) {
                alike.push(snapshot);
                states += 1;
                queue.push_back((next, inputs));
            }
        }
    }
    Answer::Unwinnable
}
