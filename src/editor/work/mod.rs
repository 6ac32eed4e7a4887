//! Work that goes on between frames: on threads or, in a web page, in its workers.

mod job;
mod remote;
mod tasks;

pub(super) use job::{Job, Workers};
pub(super) use remote::PageWorkers;
pub use tasks::work;
pub(super) use tasks::{Film, Medium, Search, Trail, Variants, Vary};
