//! The tasks that a page's workers have been given, and what has been heard of each.

use std::collections::HashMap;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::editor::page::{Page, Request};

#[derive(Default)]
struct Heard {
    progress: (u64, u32),
    is_done: bool,
    output: Option<Vec<u8>>,
}

pub(in crate::editor) struct PageWorkers {
    page: Arc<dyn Page>,
    started: AtomicU32,
    jobs: Mutex<HashMap<u32, Heard>>,
}

impl PageWorkers {
    pub(in crate::editor) fn new(page: Arc<dyn Page>) -> Self {
        Self { page, started: AtomicU32::new(0), jobs: Mutex::default() }
    }

    pub(super) fn start(self: &Arc<Self>, name: &'static str, task: Vec<u8>) -> RemoteJob {
        let job = self.started.fetch_add(1, Relaxed);
        self.jobs().insert(job, Heard::default());
        self.page.ask(Request::Work { job, name, task });
        RemoteJob { workers: self.clone(), job }
    }

    pub(in crate::editor) fn hear_progress(&self, job: u32, states: u64, depth: u32) {
        self.jobs().entry(job).and_modify(|heard| heard.progress = (states, depth));
    }

    pub(in crate::editor) fn hear_end(&self, job: u32, output: Option<Vec<u8>>) {
        self.jobs().entry(job).and_modify(|heard| (heard.is_done, heard.output) = (true, output));
    }

    fn jobs(&self) -> MutexGuard<'_, HashMap<u32, Heard>> {
        self.jobs.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(in crate::editor) struct RemoteJob {
    workers: Arc<PageWorkers>,
    job: u32,
}

impl RemoteJob {
    pub(super) fn progress(&self) -> (u64, u32) {
        self.workers.jobs().get(&self.job).map(|heard| heard.progress).unwrap_or_default()
    }

    pub(super) fn wind_up(&self) {
        self.workers.page.ask(Request::WindUp { job: self.job });
    }

    pub(super) fn is_done(&self) -> bool {
        self.workers.jobs().get(&self.job).is_none_or(|heard| heard.is_done)
    }

    pub(super) fn result(self) -> Option<Vec<u8>> {
        self.workers.jobs().remove(&self.job)?.output
    }
}

impl Drop for RemoteJob {
    fn drop(&mut self) {
        if self.workers.jobs().remove(&self.job).is_some_and(|heard| !heard.is_done) {
            self.workers.page.ask(Request::Cancel { job: self.job });
        }
    }
}
