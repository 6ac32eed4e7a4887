//! A state as one line of JSON.

use alloc::string::{String, ToString};
use core::fmt::{self, Display, Formatter, Write};

use crate::{Game, Snapshot, SpriteId, Value};

impl Snapshot {
    /// The state as one line of JSON, as `tilecode run --trace` prints it.
    pub fn trace_line(&self, game: &Game) -> String {
        Trace { snapshot: self, game }.to_string()
    }
}

struct Trace<'a> {
    snapshot: &'a Snapshot,
    game: &'a Game,
}

impl Display for Trace<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { snapshot, game } = self;
        let (status, height) = (&snapshot.status, usize::from(snapshot.height));
        write!(f, r#"{{"round":{},"score":{},"outcome":"{}","tiles":["#, status.rounds, status.score, status.outcome)?;
        let digits = if game.backgrounds.len() > 16 { 2 } else { 1 };
        list(f, 0..height, |f, y| {
            f.write_char('"')?;
            snapshot.tiles.iter().skip(y).step_by(height).try_for_each(|tile| write!(f, "{:0digits$x}", tile.0))?;
            f.write_char('"')
        })?;
        f.write_str(r#"],"sprites":["#)?;
        let order = snapshot.board_order();
        list(f, order.iter().map(|&index| &snapshot.sprites[index]), |f, it| {
            write!(f, r#"[{},{},{},"{}"]"#, it.position.x, it.position.y, it.kind.0, it.direction.letter())
        })?;
        f.write_char(']')?;
        if !game.counters.is_empty() {
            f.write_str(r#","counters":{"#)?;
            let counters = game.counters.iter().zip(&status.counters);
            list(f, counters, |f, (counter, value)| write!(f, "{}:{value}", Quoted(&counter.name)))?;
            f.write_char('}')?;
        }
        if !game.tokens.is_empty() {
            self.tokens(f, &snapshot.places(&order))?;
        }
        f.write_char('}')
    }
}

impl Trace<'_> {
    fn tokens(&self, f: &mut Formatter<'_>, place_of: &impl Fn(SpriteId) -> Option<usize>) -> fmt::Result {
        f.write_str(r#","tokens":["#)?;
        list(f, &self.snapshot.tokens, |f, token| {
            let name = Quoted(self.game.tokens.get(token.name.index()).map_or("", String::as_str));
            match token.owner.and_then(place_of) {
                Some(owner) => write!(f, r#"{{"name":{name},"owner":{owner},"arguments":["#)?,
                None => write!(f, r#"{{"name":{name},"owner":null,"arguments":["#)?,
            }
            list(f, token.arguments(), |f, argument| match (argument, argument.sprite().and_then(place_of)) {
                (Value::Number(number), _) => write!(f, "{number}"),
                (_, Some(place)) => write!(f, r#"{{"sprite":{place}}}"#),
                _ => f.write_str("null"),
            })?;
            f.write_str("]}")
        })?;
        f.write_char(']')
    }
}

fn list<T>(
    f: &mut Formatter<'_>,
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut Formatter<'_>, T) -> fmt::Result,
) -> fmt::Result {
    items.into_iter().enumerate().try_for_each(|(index, item)| {
        f.write_str(if index == 0 { "" } else { "," })?;
        write(f, item)
    })
}

struct Quoted<'a>(&'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        self.0.chars().try_for_each(|letter| match letter {
            '"' | '\\' | '\0'..' ' => write!(f, "\\u{:04x}", u32::from(letter)),
            _ => f.write_char(letter),
        })?;
        f.write_char('"')
    }
}
