//! A task that has been started, wherever it runs.

use std::sync::Arc;

use super::remote::{PageWorkers, RemoteJob};
use super::tasks::Task;
use crate::background;

/// Where tasks run.
#[derive(Clone)]
pub(in crate::editor) enum Workers {
    Threads,
    Page(Arc<PageWorkers>),
}

impl Workers {
    pub(in crate::editor) fn start<T: Task>(&self, task: T) -> Result<Job<T>, String> {
        match self {
            Self::Threads => background::Job::start(move |progress| task.run(progress))
                .map(Job::Thread)
                .map_err(|error| error.to_string()),
            Self::Page(workers) => postcard::to_allocvec(&task)
                .map(|bytes| Job::Remote(workers.start(T::NAME, bytes)))
                .map_err(|error| error.to_string()),
        }
    }
}

/// To drop it cancels it.
pub(in crate::editor) enum Job<T: Task> {
    Thread(background::Job<T::Output>),
    Remote(RemoteJob),
}

impl<T: Task> Job<T> {
    /// The states and the depth of the task's `Progress`.
    pub(in crate::editor) fn progress(&self) -> (u64, u32) {
        match self {
            Self::Thread(job) => (job.progress.states(), job.progress.depth()),
            Self::Remote(job) => job.progress(),
        }
    }

    /// Has it end soon, with what it has so far.
    pub(in crate::editor) fn wind_up(&self) {
        match self {
            Self::Thread(job) => job.progress.cancel(),
            Self::Remote(job) => job.wind_up(),
        }
    }

    pub(in crate::editor) fn is_done(&self) -> bool {
        match self {
            Self::Thread(job) => job.is_done(),
            Self::Remote(job) => job.is_done(),
        }
    }

    /// None if the work has failed.
    pub(in crate::editor) fn result(self) -> Option<T::Output> {
        match self {
            Self::Thread(job) => job.result(),
            Self::Remote(job) => postcard::from_bytes(&job.result()?).ok(),
        }
    }
}
