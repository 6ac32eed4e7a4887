//! Puts off what must not happen in the middle of a round, a start or an undo.
//!
//! An app's observers and commands run at any time, also while the plugin has changed a board but not yet its history.

use std::collections::VecDeque;

use bevy::prelude::*;

/// The most jobs that other jobs may bring on, as when an observer answers each act with another.
const MOST_CHAINED: usize = 10_000;

type Job = Box<dyn FnOnce(&mut World) + Send + Sync>;

#[derive(Resource, Default)]
struct Waiting {
    is_busy: bool,
    jobs: VecDeque<Job>,
}

/// Does some work on boards, and then the jobs that had to wait for it.
pub(crate) fn busy<T>(world: &mut World, work: impl FnOnce(&mut World) -> T) -> T {
    if std::mem::replace(&mut world.get_resource_or_init::<Waiting>().is_busy, true) {
        return work(world);
    }
    let result = work(world);
    for _ in 0..world.resource::<Waiting>().jobs.len() + MOST_CHAINED {
        let Some(job) = world.resource_mut::<Waiting>().jobs.pop_front() else { break };
        job(world);
    }
    if !std::mem::take(&mut *world.resource_mut::<Waiting>()).jobs.is_empty() {
        error!("acts have brought on more than {MOST_CHAINED} further acts at once, so the rest are dropped");
    }
    result
}

/// Does a job now or, if the plugin is [`busy`], as soon as it no longer is.
pub(crate) fn when_idle(world: &mut World, job: impl FnOnce(&mut World) + Send + Sync + 'static) {
    match world.get_resource_mut::<Waiting>().filter(|waiting| waiting.is_busy) {
        Some(mut waiting) => waiting.jobs.push_back(Box::new(job)),
        None => busy(world, job),
    }
}
