//! From a sketch to a game.

use std::{cmp::Reverse, collections::HashMap};

use tilecode_core::{
    Art, Background, BackgroundId, Bitmap, Dot, Edge, Gallery, Game, Kind, Level, Limits, Position, SpriteKind,
    SpriteKindId, edit::fresh_name,
};

use super::{
    ImportedMap, MapImport,
    levels::{plain_name, take_levels},
    pictures::{PictureId, Pictures},
    scenery::{drop_costliest_layers, keep_used_scenery, set_layers},
    sketch::{EMPTY, LevelSketch, Sketch},
};
use crate::error::Error;

const MOST_KINDS: usize = Limits::DESKTOP.kinds as usize;
/// The most looks of a background among which the art that a game has for it is sought.
const MOST_LOOKS: usize = 64;

/// The pictures that make a tile's look, the lowest first, each with its opacity.
type Look = Vec<(PictureId, u8)>;

/// What one of the sketch's backgrounds has become, and the look that needs no scenery there.
struct Ground {
    kind: Kind,
    plain: Option<Look>,
}

pub(super) fn game(mut sketch: Sketch, import: &MapImport) -> Result<ImportedMap, Error> {
    let mut game = import.into.cloned().unwrap_or_else(|| Game::new(sketch.title.clone()));
    game.tile_size = sketch.pictures.tile;
    let grounds = backgrounds(&mut sketch, &mut game)?;
    let sprites = sprite_kinds(&mut sketch, &mut game, import.gallery);
    match import.into {
        None if game.sprites.first().is_none_or(|first| !is_player(&first.name)) => game.follow = None,
        None => {}
        Some(old) => {
            let added = game.kinds().filter(|&kind| old.kind_name(kind).is_none());
            let names: Vec<_> = added.filter_map(|kind| game.kind_name(kind)).collect();
            if !names.is_empty() {
                sketch.note(format!("the game had no kinds of these names, so they are new: {}", names.join(", ")));
            }
        }
    }
    let old_pictures = game.scenery.len();
    let new = sketch.levels.iter().map(|it| level(it, &sketch.pictures, (&grounds, &sprites), old_pictures));
    let mut new: Vec<_> = new.collect();
    drop_costliest_layers(&mut new, &mut sketch);
    let kept = take_levels(&mut game, new, import.keeps_levels);
    if !kept.is_empty() {
        sketch.note(format!("rules lead to these levels, which the map lacks, so they stay: {}", kept.join(", ")));
    }
    keep_used_scenery(&mut game, &sketch.pictures);
    Error::unless_valid(&game)?;
    Ok(ImportedMap { game, notes: sketch.notes })
}

fn is_player(name: &str) -> bool {
    ["player", "hero"].iter().any(|word| name.to_lowercase().contains(word))
}

fn known_kind(game: &Game, name: &str) -> Option<Kind> {
    let is_alike = |&kind: &Kind| game.kind_name(kind).is_some_and(|known| plain_name(known) == plain_name(name));
    game.kind(name).or_else(|| game.kinds().find(is_alike))
}

/// The part of a tile's look that can be seen, and the first of the layers that it comes from.
fn look_at(level: &LevelSketch, pictures: &Pictures, at: Position, look: &mut Look) -> usize {
    look.clear();
    let mut first = 0;
    for (index, layer) in level.layers[..level.ground[level.offset(at)].1].iter().enumerate() {
        if let Some(picture) = layer.get(at).filter(|_| !layer.over) {
            if layer.opacity == 100 && pictures.is_opaque(picture) {
                look.clear();
                first = index;
            }
            look.push((picture, layer.opacity));
        }
    }
    first
}

/// For each background, how many tiles have it, and its looks, the commonest first.
fn usual_looks(sketch: &Sketch) -> Vec<(usize, Vec<Look>)> {
    let (mut counts, mut look) = (vec![HashMap::<Look, usize>::new(); sketch.backgrounds.all.len()], Look::new());
    for (level, at) in sketch.levels.iter().flat_map(|level| level.positions().map(move |at| (level, at))) {
        look_at(level, &sketch.pictures, at, &mut look);
        let counts = &mut counts[level.ground[level.offset(at)].0];
        match counts.get_mut(&look) {
            Some(count) => *count += 1,
            None => drop(counts.insert(look.clone(), 1)),
        }
    }
    let usual = |counts: HashMap<Look, usize>| {
        let total = counts.values().sum();
        let mut looks: Vec<_> = counts.into_iter().map(|(look, count)| (Reverse(count), look)).collect();
        looks.sort_unstable();
        (total, looks.into_iter().take(MOST_LOOKS).map(|(_, look)| look).collect())
    };
    counts.into_iter().map(usual).collect()
}

/// Each background looks as most of its tiles do. Where there are too many, the rarest share one.
fn backgrounds(sketch: &mut Sketch, game: &mut Game) -> Result<Vec<Ground>, Error> {
    let (looks, names) = (usual_looks(sketch), sketch.backgrounds.all.clone());
    let floor =
        game.legend.iter().find(|symbol| symbol.letter == ' ').or(game.legend.iter().find(|it| it.letter == '.'));
    let floor = floor.map(|symbol| Kind::from(symbol.background));
    let known: Vec<_> = names.iter().map(|name| known_kind(game, name).or(floor.filter(|_| name == EMPTY))).collect();
    let mut new: Vec<_> = (0..names.len()).filter(|&number| known[number].is_none() && looks[number].0 > 0).collect();
    let room = MOST_KINDS.saturating_sub(game.backgrounds.len());
    if new.len() > room {
        new.sort_by_key(|&number| (number > 0, Reverse(looks[number].0)));
        let rest = new.split_off(room.saturating_sub(1)).len();
        sketch.note(format!(
            "a game has at most {MOST_KINDS} backgrounds, so the {rest} rarest share one, under scenery"
        ));
        new.sort_unstable();
    }
    let mut grounds: Vec<Option<Ground>> = names.iter().map(|_| None).collect();
    for number in (0..names.len()).filter(|number| known[*number].is_some() || new.binary_search(number).is_ok()) {
        let looks = &looks[number].1;
        let kind = match known[number] {
            Some(kind) => kind,
            None => add_background(game, &names[number], art_of(&looks[0], &mut sketch.pictures)?),
        };
        let plain = game.art(kind).map_or(Ok(None), |art| look_shown_by(art, looks, &mut sketch.pictures))?;
        grounds[number] = Some(Ground { kind, plain });
    }
    let is_left = |number: usize| grounds[number].is_none() && looks[number].0 > 0;
    let other = match (0..names.len()).any(is_left) && room > 0 || game.backgrounds.is_empty() {
        true => add_background(game, "other", Art::default()),
        false => BackgroundId(0).into(),
    };
    Ok(grounds.into_iter().map(|ground| ground.unwrap_or(Ground { kind: other, plain: None })).collect())
}

/// Which of its looks a background's art stands for. Scenery covers the others.
fn look_shown_by(art: &Art, looks: &[Look], pictures: &mut Pictures) -> Result<Option<Look>, Error> {
    for look in looks {
        if art_of(look, pictures)?.bitmap() == art.bitmap() {
            return Ok(Some(look.clone()));
        }
    }
    // Art that was drawn for the game is seen, unless the map's varies. A cell is from an earlier import, and outdated.
    Ok(looks.first().filter(|_| looks.len() == 1 && art.cell().is_none()).cloned())
}

/// A background is drawn on black, so a picture on black can stay the cell that it is.
fn art_of(look: &[(PictureId, u8)], pictures: &mut Pictures) -> Result<Art, Error> {
    let black = pictures.flat([0; 3])?;
    let id = pictures.blend(look.strip_prefix(&[(black, 100)]).filter(|rest| !rest.is_empty()).unwrap_or(look))?;
    Ok(pictures.art(id).clone())
}

fn add_background(game: &mut Game, name: &str, art: Art) -> Kind {
    game.backgrounds.push(Background::new(fresh_name(game, name), art));
    BackgroundId(game.backgrounds.len() as u8 - 1).into()
}

/// What each of the sketch's sprites has become. A player comes first, so that it is on top and the camera follows it.
fn sprite_kinds(sketch: &mut Sketch, game: &mut Game, gallery: &Gallery) -> Vec<Option<Kind>> {
    let names = sketch.sprites.all.clone();
    let mut kinds: Vec<_> = names.iter().map(|name| known_kind(game, name)).collect();
    let mut new: Vec<_> = (0..names.len()).filter(|&number| kinds[number].is_none()).collect();
    new.sort_by_key(|&number| !is_player(&names[number]));
    for number in new {
        let name = &names[number];
        if game.sprites.len() == MOST_KINDS {
            sketch.note(format!("a game has at most {MOST_KINDS} sprite kinds, so `{name}` is left out"));
            continue;
        }
        let like = gallery.art(&name.to_lowercase()).filter(|art| gallery.sprites.contains(art));
        let like = like.or(gallery.art("hero").filter(|_| is_player(name)));
        let art = sketch.figures[number].clone().unwrap_or_else(|color| like.cloned().unwrap_or_else(|| marker(color)));
        kinds[number] = Some(SpriteKindId(game.sprites.len() as u8).into());
        game.sprites.push(SpriteKind::new(fresh_name(game, name), art));
    }
    kinds
}

/// A disk with a dark rim.
fn marker([red, green, blue]: [u8; 3]) -> Art {
    Art::from_bitmap(Bitmap::from_fn(16, |x, y| match (2 * x).abs_diff(15).pow(2) + (2 * y).abs_diff(15).pow(2) {
        ..130 => Dot::from_rgba([red, green, blue, 255]),
        130..180 => Dot::from_rgba([red / 3, green / 3, blue / 3, 255]),
        _ => Dot::CLEAR,
    }))
}

/// Its scenery counts the sketch's pictures from `first_picture` on.
fn level(
    sketch: &LevelSketch,
    pictures: &Pictures,
    (grounds, kinds): (&[Ground], &[Option<Kind>]),
    first_picture: usize,
) -> Level {
    let mut level =
        Level::new(sketch.name.clone(), sketch.width, sketch.height, grounds[0].kind.background().unwrap_or_default());
    let (mut layers, mut sprites, mut look) = (sketch.layers.clone(), Vec::new(), Look::new());
    // A name may be of the other sort in the game: a goal, say, which the map has as an object.
    let mut put = |level: &mut Level, at, kind| match kind {
        Kind::Background(background) => level.set_background(at, background),
        Kind::Sprite(kind) => sprites.push((at, kind)),
    };
    for at in sketch.positions() {
        let (number, depth) = sketch.ground[sketch.offset(at)];
        put(&mut level, at, grounds[number].kind);
        let first_seen = look_at(sketch, pictures, at, &mut look);
        let needless = if grounds[number].plain.as_ref() == Some(&look) { depth } else { first_seen };
        for (index, layer) in layers.iter_mut().enumerate() {
            let kept = layer.get(at).filter(|_| index >= needless || layer.over);
            layer.set(at, kept.map(|picture| first_picture + picture));
        }
    }
    for (at, kind) in sketch.sprites.iter().filter_map(|&(at, number)| Some((at, kinds[number]?))) {
        put(&mut level, at, kind);
        layers
            .iter_mut()
            .filter(|layer| kind.background().is_some() && !layer.over)
            .for_each(|layer| layer.set(at, None));
    }
    level.edge = Edge::Stop;
    level.set_sprites(sprites);
    set_layers(&mut level, layers);
    level
}
