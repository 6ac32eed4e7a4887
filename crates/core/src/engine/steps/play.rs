//! A whole round at once, for a host that does nothing between the steps.

use crate::{
    Buttons,
    engine::{Round, WriteBoard},
};

impl<H: WriteBoard> Round<'_, H> {
    /// Plays one whole round.
    pub fn play(&mut self, buttons: Buttons) {
        self.begin(buttons);
        self.never();
        self.press();
        self.change();
        self.ignite();
        self.resolve();
        self.push();
        self.smash();
        self.apply();
    }

    /// Plays a round and the hidden rounds after it.
    #[inline]
    pub fn step(&mut self, buttons: Buttons) {
        // Hidden rounds may be left over from a round that was played alone. They must not swallow these buttons.
        self.finish_hidden();
        self.play(buttons);
        self.finish_hidden();
    }

    /// Plays the hidden rounds that are due.
    #[inline]
    pub fn finish_hidden(&mut self) {
        while self.state.status.again {
            self.play(Buttons::NONE);
        }
    }
}
