//! A game as one web page, which carries the player and the packed game.

use base64::{Engine, engine::general_purpose::STANDARD};
use tilecode_core::{
    Gallery, Game,
    pack::{self, UnpackError},
};

use crate::{
    error::{Error, ErrorKind},
    gallery::detach_from_gallery,
    media::name_recordings,
    text::check_size,
};

/// The page with its style and script, and the program that it runs. `.ci/web player` builds both from `crates/web`.
const TEMPLATE: &str = include_str!("../player/page.html");
const PLAYER: &[u8] = include_bytes!("../player/player.wasm.gz");

/// The version that is written, and the newest that is read.
const VERSION: u32 = 1;
/// The type of the `script` element that holds the game.
const GAME_TYPE: &str = "application/x-tilecode";
/// The most memory that a page's game may take once it is unpacked.
const MOST_MEMORY: usize = 256 << 20;

/// A web page that plays the game, with no server and no other file. [`read_game`](crate::read_game) gives the game back.
///
/// It fails for a game with errors, and for one that takes over 256 MiB in memory or over 64 MiB as a page.
pub fn write_page(game: &Game) -> Result<String, Error> {
    Error::unless_valid(game)?;
    if pack::measure(game).memory > MOST_MEMORY {
        return Err(too_large());
    }
    let gaps = [
        ("title", escaped(&game.title)),
        ("about", escaped(&game.about)),
        ("version", VERSION.to_string()),
        ("game", STANDARD.encode(pack::pack(game))),
        ("player", base85(PLAYER)),
    ];
    // The template is gone through once, so that a title which looks like a gap is not filled in its turn.
    let mut pieces = TEMPLATE.split("{{");
    let mut page = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let filled = gaps.iter().find_map(|(name, text)| Some([text, piece.strip_prefix(name)?.strip_prefix("}}")?]));
        page.extend(filled.unwrap_or(["{{", piece]));
    }
    check_size(page.len())?;
    Ok(page)
}

/// Five letters for each four bytes, which makes a page a sixteenth smaller than base64 would. As in Ascii85, a last
/// short group loses as many letters as it lacks bytes. The digits start at `(`, and `~` stands in for `<`.
fn base85(bytes: &[u8]) -> String {
    let letters = bytes.chunks(4).flat_map(|group| {
        let number = (0..4).fold(0, |number, place| number << 8 | u32::from(group.get(place).copied().unwrap_or(0)));
        (0..5).rev().map(move |power| b'(' + (number / 85u32.pow(power) % 85) as u8).take(group.len() + 1)
    });
    letters.map(|letter| if letter == b'<' { '~' } else { char::from(letter) }).collect()
}

/// A text that stays text, in an element or in a quoted attribute.
fn escaped(text: &str) -> String {
    let mut html = String::new();
    for letter in text.chars() {
        match letter {
            '&' | '<' | '>' | '"' | '\'' | '\r' => html += &format!("&#{};", u32::from(letter)),
            '\0' => html.push(char::REPLACEMENT_CHARACTER),
            _ => html.push(letter),
        }
    }
    html
}

/// The game in a text, if that is a page of ours. A browser or a host may have laid the page out anew.
pub(crate) fn read(text: &str, gallery: &Gallery) -> Option<Result<Game, Error>> {
    // The game's own words all come earlier in the page, so the last such element is the true one.
    let mut scripts = text.rsplit("<script").filter_map(|script| script.split_once('>'));
    let (tag, rest) = scripts.find(|(tag, _)| attribute(tag, "type") == Some(GAME_TYPE))?;
    Some(unpack(tag, rest).map(|game| with_own_copies(game, gallery)))
}

/// What to say of a text that is a web page, but none of ours.
pub(crate) fn without_game(text: &str) -> Option<Error> {
    let message = "this is a web page with no game in it: only a page that TileCode exported can be opened";
    text.trim_start().starts_with('<').then(|| Error::new(ErrorKind::Syntax, message))
}

fn attribute<'a>(tag: &'a str, name: &str) -> Option<&'a str> {
    tag.split_whitespace().find_map(|pair| Some(pair.strip_prefix(name)?.strip_prefix('=')?.trim_matches(['"', '\''])))
}

fn unpack(tag: &str, rest: &str) -> Result<Game, Error> {
    let damaged = |how: &str| Error::new(ErrorKind::Syntax, format!("the game in this page is {how}"));
    let version = attribute(tag, "data-version").and_then(|digits| digits.parse::<u32>().ok());
    let version = version.filter(|&version| version > 0).ok_or_else(|| damaged("damaged: it has no version"))?;
    if version > VERSION {
        let message =
            format!("this page is version {version}, but only versions up to {VERSION} can be read: update TileCode");
        return Err(Error::new(ErrorKind::NewerVersion, message));
    }
    let (letters, _) = rest.split_once("</script").ok_or_else(|| damaged("cut short: download it again"))?;
    let packed = STANDARD.decode(letters.split_whitespace().collect::<String>()).map_err(|_| damaged("damaged"))?;
    pack::unpack(&packed, MOST_MEMORY).map_err(|error| match error {
        UnpackError::Newer(_) => Error::new(ErrorKind::NewerVersion, error.to_string()),
        UnpackError::OverBudget(_) => too_large(),
        _ => damaged(&format!("damaged: {error}")),
    })
}

fn too_large() -> Error {
    Error::new(ErrorKind::TooLarge, format!("a page's game may take at most {} MiB in memory", MOST_MEMORY >> 20))
}

/// A page's game needs no gallery and no file of ours.
fn with_own_copies(mut game: Game, gallery: &Gallery) -> Game {
    detach_from_gallery(&mut game, gallery);
    name_recordings(&mut game);
    game
}
