//! All the pictures of a game, and the one that a tile or a sprite shows.

use alloc::vec::Vec;

use super::{Art, Bitmap, Direction, Dot, Facing, Game, Kind, MediaFile, Picture, SpriteKind};
use crate::Look;

impl Game {
    /// A kind's [frames](Self::frames), and then its pictures for each direction. An edit counts them in this order.
    pub fn pictures(&self, kind: impl Into<Kind>) -> impl Iterator<Item = &Art> {
        let kind = kind.into();
        let turned = kind.sprite().and_then(|id| self.sprites.get(id.index())?.turned.get());
        self.frames(kind).chain(turned.into_iter().flatten().flatten())
    }

    /// The same pictures as [`Self::pictures`], of a kind that the game has.
    pub(crate) fn pictures_mut(&mut self, kind: Kind) -> impl Iterator<Item = &mut Art> {
        let (art, frames, turned) = match kind {
            Kind::Background(id) => {
                let kind = &mut self.backgrounds[id.index()];
                (&mut kind.art, &mut kind.frames, None)
            }
            Kind::Sprite(id) => {
                let SpriteKind { art, frames, turned, .. } = &mut self.sprites[id.index()];
                (art, frames, turned.get_mut())
            }
        };
        core::iter::once(art).chain(frames).chain(turned.into_iter().flatten().flatten())
    }

    /// Every picture of its kinds and its scenery.
    #[doc(hidden)]
    pub fn all_art(&self) -> impl Iterator<Item = &Art> {
        self.kinds().flat_map(|kind| self.pictures(kind)).chain(self.scenery.iter().map(|it| &it.art))
    }

    /// Changes each of [`Self::all_art`].
    #[doc(hidden)]
    pub fn change_art(&mut self, mut change: impl FnMut(&mut Art)) {
        self.kinds().for_each(|kind| self.pictures_mut(kind).for_each(&mut change));
        self.scenery.iter_mut().for_each(|it| change(&mut it.art));
    }

    /// The images and recordings that it names, each once.
    pub fn files(&self) -> Vec<&MediaFile> {
        let images = self.all_art().filter_map(|art| Some(&art.cell()?.file));
        let mut seen = hashbrown::HashSet::new();
        let all = images.chain(self.sounds.iter().filter_map(|sound| sound.recording()));
        all.filter(|&file| seen.insert(file)).collect()
    }

    /// Whether it differs from another game, and only in what their images and recordings hold.
    #[doc(hidden)]
    pub fn is_retouched(&self, other: &Self) -> bool {
        let without_files = |game: &Self| {
            let mut game = game.clone();
            game.change_art(|art| *art = art.cell().map_or_else(|| art.clone(), |_| Art::default()));
            game.sounds.iter_mut().for_each(|sound| sound.recording = Default::default());
            game
        };
        self.files() != other.files() && without_files(self) == without_files(other)
    }

    /// Whether anything in it looks other than it would on a screen of 16 colors with tiles of 16 pixels.
    #[doc(hidden)]
    pub fn has_own_look(&self) -> bool {
        usize::from(self.tile_size) != Picture::SIZE
            || !self.palette.is_empty()
            || !self.scenery.is_empty()
            || self.levels.iter().any(|level| !level.scenery().is_empty())
            || self.sprites.iter().any(|kind| kind.turned.get().is_some())
            || self.all_art().any(|art| !art.is_plain())
    }

    /// What a tile or a sprite shows at a frame, which is counted round and round. It is in true colors, and of the
    /// size that its art has.
    #[doc(hidden)]
    pub fn shown(&self, kind: Kind, frame: usize, look: Look) -> Bitmap {
        let sprite = kind.sprite().and_then(|id| self.sprites.get(id.index()));
        let facing = sprite.map_or(Facing::Fixed, |kind| kind.facing);
        let way = if matches!((facing, look.facing), (Facing::Fixed, _) | (_, Direction::Resting)) {
            Direction::Right
        } else {
            look.facing
        };
        let turned = sprite.map_or(&[][..], |kind| kind.art_toward(way));
        let (art, facing) = match turned.len() {
            0 => (self.frames(kind).nth(frame % self.frames(kind).count().max(1)), facing),
            count => (turned.get(frame % count), Facing::Fixed),
        };
        let Some(art) = art else { return Bitmap::from(&Picture::default()) };
        let [color, glow] = [look.color, look.glow].map(|color| color.map(|it| Dot(Dot::from(it).rgba(&self.palette))));
        let dressed = color.or(glow).map(|_| art.bitmap().dressed(art.picture.main_color(), color, glow));
        dressed.as_ref().unwrap_or(&art.bitmap()).faced(facing, way).in_palette(&self.palette)
    }

    /// The kinds that a title shows: the sprite kinds or, in a game with none, the backgrounds.
    #[doc(hidden)]
    pub fn portraits(&self) -> impl Iterator<Item = &Art> {
        let backgrounds = self.backgrounds.iter().filter(|_| self.sprites.is_empty()).map(|kind| &kind.art);
        self.sprites.iter().map(|kind| &kind.art).chain(backgrounds).filter(|art| art.picture != Picture::default())
    }
}
