//! What the script is told, as JSON. `page/src/views.ts` has the same types.

use std::rc::Rc;

use serde::Serialize;
use tilecode_core::{Art, Game, LevelId, Outcome, pack::Cover};
use tilecode_player::{
    Phase,
    flat_play::FlatPlay,
    playthrough::{Card, CardKind, Request, Traits, game_checksum},
};

use crate::layout::Layout;

/// The script's word for each request.
pub(crate) const REQUESTS: [(&str, Request); 7] = [
    ("confirm", Request::Confirm),
    ("pause", Request::Pause),
    ("restart", Request::Restart),
    ("undo", Request::Undo),
    ("next", Request::NextLevel),
    ("previous", Request::PreviousLevel),
    ("levels", Request::Levels),
];
/// The most sprites that the title shows.
const MOST_PORTRAITS: usize = 8;

pub(crate) fn json(view: &impl Serialize) -> String {
    serde_json::to_string(view).unwrap_or_default()
}

/// What does not change in play.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct GameView<'a> {
    title: &'a str,
    checksum: u32,
    round_ms: u16,
    has_pad: bool,
    has_a: bool,
    has_b: bool,
    has_click: bool,
    has_alt_click: bool,
    has_levels: bool,
    sounds: usize,
    /// The page's icon and the title's sprites, each as a square of red, green, blue and alpha.
    icon: Vec<u8>,
    portraits: Vec<Vec<u8>>,
}

impl<'a> GameView<'a> {
    pub fn of(game: &'a Game) -> Self {
        let (traits, rgba) = (Traits::of(game), |art: &Art| art.bitmap().rgba(&game.palette));
        Self {
            title: &game.title,
            checksum: game_checksum(game),
            round_ms: game.round_ms.max(1),
            has_pad: traits.d_pad,
            has_a: traits.button_a,
            has_b: traits.button_b,
            has_click: traits.click,
            has_alt_click: traits.alt_click,
            has_levels: traits.levels,
            sounds: game.sounds.len(),
            icon: rgba(
                game.portraits().next().filter(|art| !art.is_plain()).unwrap_or(&Art::new(Cover::of(game).icon)),
            ),
            portraits: game.portraits().take(MOST_PORTRAITS).map(rgba).collect(),
        }
    }
}

/// The words and sounds of a frame.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct FrameView<'a> {
    level_number: Option<String>,
    level_name: &'a str,
    numbers: Vec<(String, i32)>,
    banner: Option<&'a str>,
    note: Option<&'static str>,
    card: Option<CardView>,
    can_undo: bool,
    is_resuming: bool,
    stands_still: bool,
    sounds: Vec<usize>,
    looping: Option<usize>,
    calls: Vec<CallView<'a>>,
}

/// What an `Emit` tells.
#[derive(Serialize)]
struct CallView<'a> {
    name: &'a str,
    sprite: Option<&'a str>,
    tile: Option<[u16; 2]>,
}

impl<'a> FrameView<'a> {
    pub fn of(play: &'a FlatPlay<Rc<Game>>) -> Self {
        let readout = play.readout();
        let calls = play.calls().iter().map(|call| CallView {
            name: &call.name,
            sprite: call
                .kind
                .zip(readout)
                .and_then(|(kind, it)| Some(it.game.sprites.get(kind.index())?.name.as_str())),
            tile: call.position.map(|at| [at.x, at.y]),
        });
        Self {
            level_number: readout.and_then(|readout| readout.level_number()),
            level_name: readout.map_or("", |readout| readout.level_name()),
            numbers: readout.map(|readout| readout.numbers()).unwrap_or_default(),
            banner: play.level().and_then(|(flat, _)| Some(flat.text(flat.status().banner?))),
            note: readout.and_then(|readout| readout.note()),
            card: play.card().map(CardView::of),
            can_undo: readout.is_some_and(|readout| readout.parts.history.can_undo()),
            is_resuming: *play.phase() == Phase::Resuming,
            stands_still: readout.is_none_or(|readout| readout.stands_still()),
            sounds: play.sounds().iter().map(|sound| sound.index()).collect(),
            looping: readout.and_then(|readout| readout.looping()).map(|sound| sound.index()),
            calls: calls.collect(),
        }
    }
}

#[derive(Serialize)]
struct CardView {
    kind: &'static str,
    heading: String,
    text: String,
    /// The request and the label of each.
    choices: Vec<(&'static str, &'static str)>,
    /// The number of the level that is selected in the menu.
    selected: Option<usize>,
}

impl CardView {
    fn of(Card { kind, heading, text, choices }: Card) -> Self {
        let (kind, selected) = match kind {
            CardKind::Title => ("title", None),
            CardKind::Pause => ("pause", None),
            CardKind::Levels(level) => ("levels", Some(level.index() + 1)),
            CardKind::Message { hides_level } => (if hides_level { "interlude" } else { "message" }, None),
            CardKind::End(Outcome::Won) => ("won", None),
            CardKind::End(_) => ("lost", None),
            CardKind::Failure => ("failure", None),
        };
        let word_for = |request| REQUESTS.iter().find(|&&(_, known)| known == request).map(|&(word, _)| word);
        let choices = choices.iter().filter_map(|choice| Some((word_for(choice.request)?, choice.label))).collect();
        Self { kind, heading, text, choices, selected }
    }
}

/// The name of each level, and the moves in which it was won.
pub(crate) fn levels(play: &FlatPlay<Rc<Game>>) -> Vec<(String, Option<String>)> {
    let rows = (0..=u16::MAX).map_while(|level| play.readout()?.level_row(LevelId(level)));
    rows.map(|row| (row.name, row.won_in)).collect()
}

/// The canvas, and what is being said on it.
#[derive(Serialize)]
pub(crate) struct PictureView<'a> {
    pub layout: Layout,
    /// The words, and the speaker's left, top and side on the canvas.
    pub speech: Vec<(&'a str, [i32; 3])>,
    /// The same of the followed sprite.
    pub player: Option<[i32; 3]>,
}
