//! The parts of a game that a microcontroller has no room for.

#[cfg(not(target_os = "none"))]
use alloc::sync::Arc;

/// A value that may be missing, and that the copies of a game share. On a microcontroller it is always missing and
/// takes no room, so a game there is no larger for what a desktop can add to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Extra<T: Eq>(
    #[cfg(not(target_os = "none"))] Option<Arc<T>>,
    #[cfg(target_os = "none")] core::marker::PhantomData<T>,
);

impl<T: Eq> Default for Extra<T> {
    fn default() -> Self {
        Self(Default::default())
    }
}

#[cfg(not(target_os = "none"))]
impl<T: Clone + Eq> Extra<T> {
    pub fn new(value: Option<T>) -> Self {
        Self(value.map(Arc::new))
    }

    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.0.as_deref()
    }

    pub fn get_mut(&mut self) -> Option<&mut T> {
        self.0.as_mut().map(Arc::make_mut)
    }
}

#[cfg(target_os = "none")]
impl<T: Clone + Eq> Extra<T> {
    pub fn new(_: Option<T>) -> Self {
        Self::default()
    }

    #[inline]
    pub fn get(&self) -> Option<&T> {
        None
    }

    pub fn get_mut(&mut self) -> Option<&mut T> {
        None
    }
}
