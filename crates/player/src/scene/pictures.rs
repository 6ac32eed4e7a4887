//! The pictures of one frame, each made once.

use alloc::vec::Vec;

use tilecode_core::{Art, Bitmap, Color, Direction, Facing, Game, Kind, Look, Picture};

use crate::draw::{Label, halved};

/// The most pictures that are kept.
const ROOM: usize = 32;

#[derive(Clone, Copy, PartialEq)]
struct Variant {
    kind: Kind,
    frame: Option<usize>,
    color: Option<Color>,
    glow: Option<Color>,
    facing: Direction,
    half: bool,
}

/// A kind, its frame, and the color that a command gave it.
type GroundKey = (Kind, Option<usize>, Option<Color>);

/// Hands out the pictures of a game's kinds at one moment. Coloring, turning and halving cost far more than drawing,
/// so it keeps what it has made.
pub struct PictureCache<'a> {
    game: &'a Game,
    beat: usize,
    made: Vec<(Variant, Picture)>,
    grounds: Vec<(GroundKey, Option<Color>)>,
    /// For each background, and then each sprite kind, what has been made of it in true colors.
    bitmaps: Vec<Vec<(Option<usize>, Look, Bitmap)>>,
}

impl<'a> PictureCache<'a> {
    /// The pictures as they are `clock` milliseconds after the start.
    pub fn new(game: &'a Game, clock: u32) -> Self {
        Self {
            game,
            beat: (clock / Art::FRAME_MS) as usize,
            made: Vec::new(),
            grounds: Vec::new(),
            bitmaps: Vec::new(),
        }
    }

    /// The picture of a kind that the game has, at its full size or at half.
    pub fn picture(&mut self, kind: impl Into<Kind>, look: Option<Look>, half: bool) -> &Picture {
        self.picked(kind.into(), None, look, half)
    }

    /// As [`Self::picture`], but it is this `frame` if an expression has picked one.
    pub fn picked(&mut self, kind: Kind, frame: Option<usize>, look: Option<Look>, half: bool) -> &Picture {
        let (drawn, turning) = self.drawn(kind, frame);
        let facing = look.filter(|_| turning != Facing::Fixed).map_or(Direction::Right, |look| look.facing);
        let (color, glow) = look.map_or((None, None), |look| (look.color, look.glow));
        let dressed = color.is_some() || glow.is_some();
        if !dressed && !half && matches!(facing, Direction::Right | Direction::Resting) {
            return drawn;
        }
        let variant = Variant { kind, frame, color, glow, facing, half };
        let index = self.made.iter().position(|(made, _)| *made == variant).unwrap_or_else(|| {
            let picture = if dressed { drawn.dressed(color, glow) } else { *drawn }.faced(turning, facing);
            self.made.truncate(ROOM - 1);
            self.made.push((variant, if half { halved(&picture) } else { picture }));
            self.made.len() - 1
        });
        &self.made[index].1
    }

    /// As [`Self::picked`], in the art's own size and colors.
    pub fn bitmap(&mut self, kind: Kind, frame: Option<usize>, look: Option<Look>) -> &Bitmap {
        let (game, look) = (self.game, look.unwrap_or_default());
        self.bitmaps.resize_with(game.backgrounds.len() + game.sprites.len(), Vec::new);
        let made = &mut self.bitmaps[match kind {
            Kind::Background(id) => id.index(),
            Kind::Sprite(id) => game.backgrounds.len() + id.index(),
        }];
        let index = made.iter().position(|it| (it.0, it.1) == (frame, look)).unwrap_or_else(|| {
            made.truncate(ROOM - 1);
            made.push((frame, look, game.shown(kind, frame.unwrap_or(self.beat), look)));
            made.len() - 1
        });
        &made[index].2
    }

    /// What [`Label::plain_ground`] says of a picture.
    pub fn ground(&mut self, kind: Kind, frame: Option<usize>, look: Option<Look>) -> Option<Color> {
        let key = (kind, frame, look.and_then(|look| look.color));
        self.grounds.iter().find(|known| known.0 == key).map(|known| known.1).unwrap_or_else(|| {
            let ground = Label::plain_ground(self.picked(kind, frame, look, false));
            self.grounds.truncate(ROOM - 1);
            self.grounds.push((key, ground));
            ground
        })
    }

    fn drawn(&self, kind: Kind, frame: Option<usize>) -> (&'a Picture, Facing) {
        let (art, frames, facing) = match kind {
            Kind::Background(id) => {
                let background = &self.game.backgrounds[id.index()];
                (&background.art, &background.frames, Facing::Fixed)
            }
            Kind::Sprite(id) => {
                let sprite = &self.game.sprites[id.index()];
                (&sprite.art, &sprite.frames, sprite.facing)
            }
        };
        let further = (frame.unwrap_or(self.beat) % (frames.len() + 1)).checked_sub(1);
        (&further.map_or(art, |frame| &frames[frame]).picture, facing)
    }
}
