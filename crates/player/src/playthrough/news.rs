//! What a step tells the playthrough.

use alloc::{string::String, vec::Vec};

use tilecode_core::{Notice, engine::Engine};

/// What a round and its hidden rounds did that is not on the board.
#[derive(Clone, Debug, Default)]
pub struct News {
    /// Something was heard or told, so a round like it may not be skipped.
    pub(super) was_noticed: bool,
    pub(super) messages: Vec<String>,
    pub(super) has_checkpoint: bool,
    /// Another level was started after the first message.
    pub(super) left_after_message: bool,
}

impl News {
    /// The news in an engine's notices.
    pub fn of(engine: &Engine) -> Self {
        let mut news = Self::default();
        news.add(engine);
        news
    }

    /// Takes the notices of one more round.
    pub fn add(&mut self, engine: &Engine) {
        for notice in engine.notices() {
            match *notice {
                Notice::Message(text) => self.messages.push(engine.text(text).into()),
                Notice::Checkpoint => self.has_checkpoint = true,
                Notice::LevelStarted(_) => self.left_after_message |= !self.messages.is_empty(),
                _ => {}
            }
            self.was_noticed |= matches!(notice, Notice::Sound(_) | Notice::Message(_) | Notice::Emitted(_));
        }
    }
}
