//! Work for the solver that goes on between frames.

use std::{
    io,
    sync::Arc,
    thread::{self, JoinHandle},
};

use tilecode_solver::Progress;

/// To drop it cancels it.
pub(crate) struct Job<T> {
    pub(crate) progress: Arc<Progress>,
    thread: Option<JoinHandle<T>>,
}

impl<T: Send + 'static> Job<T> {
    pub(crate) fn start(work: impl FnOnce(&Progress) -> T + Send + 'static) -> io::Result<Self> {
        let progress = Arc::new(Progress::default());
        let shared = progress.clone();
        Ok(Self { progress, thread: Some(thread::Builder::new().spawn(move || work(&shared))?) })
    }

    pub(crate) fn is_done(&self) -> bool {
        self.thread.as_ref().is_none_or(JoinHandle::is_finished)
    }

    /// None if the work has failed.
    pub(crate) fn result(mut self) -> Option<T> {
        self.thread.take()?.join().ok()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

/// One core is left for the editor.
#[cfg(feature = "editor")]
pub(crate) fn spare_threads() -> usize {
    thread::available_parallelism().map_or(1, |cores| cores.get().saturating_sub(1).max(1))
}
