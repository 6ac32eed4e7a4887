//! Looks through Tiled's XML before the `tiled` crate does, which trusts the sizes in it.
//!
//! What comes out has its tiles uncompressed, so the crate needs no Zstandard, and no small file can fill the memory.

use std::io::Read;

use base64::{Engine, engine::general_purpose::STANDARD};
use quick_xml::{
    Reader,
    events::{BytesStart, Event},
};

use crate::{
    error::{Error, ErrorKind, Fault, excerpt},
    syntax,
    text::decode,
};

const MOST_DEPTH: usize = 40;
/// The most tiles of all layers and tilesets together, and the farthest that a chunk lies from the origin.
const MOST_TILES: u64 = 16 << 20;
const MOST_IN_TILESET: u64 = 1 << 16;
const FARTHEST: u64 = 1 << 20;

/// What is counted over a map and the files that it names.
#[derive(Default)]
pub(super) struct Screen {
    tiles: u64,
}

/// How the tiles of the layer or the chunk that is being read are written, and how many there must be.
#[derive(Default)]
struct Layout {
    is_infinite: bool,
    tiles: u64,
    /// With none, each tile is an element, as early versions of Tiled wrote them.
    encoding: Option<String>,
    compression: Option<String>,
}

/// Whether an import has a use for an element inside another. The rest never reach the crate.
fn is_needed(outer: &str, name: &str) -> bool {
    let inner: &[&str] = match outer {
        "" => &["map", "tileset", "template"],
        "map" => &["tileset", "layer", "objectgroup", "imagelayer", "group", "properties"],
        "group" => &["layer", "objectgroup", "imagelayer", "group", "properties"],
        "template" => &["tileset", "object"],
        "tileset" => &["image", "tileoffset", "tile"],
        "tile" => &["image", "animation", "properties"],
        "animation" => &["frame"],
        "layer" => &["data", "properties"],
        "data" => &["chunk"],
        "imagelayer" => &["image", "properties"],
        "objectgroup" => &["object", "properties"],
        "object" => &["ellipse", "capsule", "point", "polygon", "polyline", "text", "properties"],
        "properties" => &["property"],
        _ => &[],
    };
    inner.contains(&name)
}

/// The crate expects some elements that have nothing inside to end in `/>`.
fn close(out: &mut Vec<u8>, name: &str, is_bare: bool) {
    if is_bare {
        out.pop();
    }
    out.extend(if is_bare { "/>".into() } else { format!("</{name}>") }.bytes());
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    tag.try_get_attribute(name).ok()?.map(|found| String::from_utf8_lossy(&found.value).into_owned())
}

fn number(tag: &BytesStart, name: &str) -> u64 {
    attribute(tag, name).map_or(0, |digits| digits.parse::<i64>().map_or(u64::MAX, i64::unsigned_abs))
}

impl Screen {
    pub fn pass(&mut self, bytes: &[u8]) -> Result<Vec<u8>, Error> {
        let text = decode(bytes)?;
        self.copy(&text).map_err(|fault| fault.within(&text))
    }

    fn copy(&mut self, text: &str) -> syntax::Read<Vec<u8>> {
        let (mut reader, mut out) = (Reader::from_str(text), Vec::new());
        reader.expand_empty_elements(true);
        let (mut open, mut is_bare) = (Vec::<String>::new(), false);
        let mut layout = Layout::default();
        loop {
            let offset = reader.buffer_position();
            let fault = |message: String| Fault::new(offset, message);
            let broken =
                |cause: quick_xml::Error| fault(format!("the XML is damaged: {cause}")).of_kind(ErrorKind::Syntax);
            let tag = match reader.read_event().map_err(broken)? {
                Event::Start(tag) => tag,
                Event::End(_) => {
                    close(&mut out, &open.pop().unwrap_or_default(), std::mem::take(&mut is_bare));
                    continue;
                }
                Event::Eof if open.is_empty() => return Ok(out),
                Event::Eof => return Err(fault("the file is cut short".into()).of_kind(ErrorKind::Syntax)),
                _ => continue,
            };
            let name = String::from_utf8_lossy(tag.name().as_ref()).into_owned();
            if !is_needed(open.last().map_or("", String::as_str), &name) {
                reader.read_to_end(tag.name()).map_err(broken)?;
                continue;
            }
            tag.attributes().try_for_each(|it| it.map(drop)).map_err(|cause| broken(cause.into()))?;
            if open.len() == MOST_DEPTH
                || open.first().is_some_and(|root| root != "map") && attribute(&tag, "template").is_some()
            {
                return Err(fault("groups or templates are nested too deeply".into()).of_kind(ErrorKind::TooLarge));
            }
            self.check(&name, &tag, &mut layout).map_err(fault)?;
            let inside = match &*name {
                "data" => r#"data encoding="base64""#.into(),
                // It is only noted that there are properties.
                "property" => r#"property name="" value="""#.into(),
                // The crate joins paths as this system does, which may not know Windows' backslashes.
                _ => String::from_utf8_lossy(&tag).replace('\\', "/"),
            };
            out.extend(format!("<{inside}>").bytes());
            is_bare = true;
            if name == "chunk" || name == "data" && !layout.is_infinite {
                let tiles = layout.plain(&reader.read_text(tag.name()).map_err(broken)?).map_err(fault)?;
                self.count(layout.tiles, MOST_TILES, "a layer").map_err(fault)?;
                out.extend(STANDARD.encode(tiles).bytes());
                close(&mut out, &name, false);
                is_bare = false;
            } else {
                open.push(name);
            }
        }
    }

    fn check(&mut self, name: &str, tag: &BytesStart, layout: &mut Layout) -> Result<(), String> {
        match name {
            "map" => {
                layout.is_infinite = attribute(tag, "infinite").as_deref() == Some("1");
                check_grid(tag)
            }
            "tileset" => self.count(number(tag, "tilecount"), MOST_IN_TILESET, "a tileset"),
            "chunk" if number(tag, "x").max(number(tag, "y")) > FARTHEST => {
                Err(format!("this chunk is more than {FARTHEST} tiles from the origin"))
            }
            "layer" if layout.is_infinite => Ok(()),
            "layer" | "chunk" => {
                layout.tiles = number(tag, "width").max(1).saturating_mul(number(tag, "height").max(1));
                self.count(layout.tiles.max(256), 1 << 20, "a layer")
            }
            "data" => {
                (layout.encoding, layout.compression) = (attribute(tag, "encoding"), attribute(tag, "compression"));
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn count(&mut self, tiles: u64, most: u64, what: &str) -> Result<(), String> {
        self.tiles = self.tiles.saturating_add(tiles);
        match tiles {
            _ if tiles > most => Err(format!("too many tiles in {what}: the limit is {most}")),
            _ if self.tiles > 2 * MOST_TILES => Err(format!("too many tiles in all layers: the limit is {MOST_TILES}")),
            _ => Ok(()),
        }
    }
}

fn check_grid(map: &BytesStart) -> Result<(), String> {
    let (orientation, width, height) =
        (attribute(map, "orientation"), number(map, "tilewidth"), number(map, "tileheight"));
    match orientation.filter(|orientation| orientation != "orthogonal") {
        Some(other) => {
            Err(format!("this map is {}, and a game needs a square grid: an orthogonal map", excerpt(&other)))
        }
        None if width != height => Err(format!("this map's tiles are {width}×{height}, and a game's must be square")),
        None => Ok(()),
    }
}

impl Layout {
    /// Four bytes for each tile.
    fn plain(&self, text: &str) -> Result<Vec<u8>, String> {
        let plain = match self.encoding.as_deref() {
            Some("base64") => self.unpacked(text)?,
            Some("csv") => numbered(text.split(',').map(str::trim).filter(|word| !word.is_empty()))?,
            Some(other) => return Err(format!("the encoding `{}` is not known", excerpt(other))),
            None => numbered(ids_of_elements(text)?.iter().map(String::as_str))?,
        };
        match (plain.len() as u64).cmp(&(4 * self.tiles)) {
            std::cmp::Ordering::Equal => Ok(plain),
            std::cmp::Ordering::Less => {
                Err(format!("there are {} tiles here, and there must be {}", plain.len() / 4, self.tiles))
            }
            std::cmp::Ordering::Greater => {
                Err(format!("there are more tiles here than the {} that there must be", self.tiles))
            }
        }
    }

    fn unpacked(&self, text: &str) -> Result<Vec<u8>, String> {
        let packed = STANDARD.decode(text.split_whitespace().collect::<String>()).map_err(damaged)?;
        let (packed, mut plain) = (&packed[..], Vec::new());
        let reader: Box<dyn Read> = match self.compression.as_deref().unwrap_or_default() {
            "" => Box::new(packed),
            "zlib" => Box::new(flate2::read::ZlibDecoder::new(packed)),
            "gzip" => Box::new(flate2::read::GzDecoder::new(packed)),
            "zstd" => Box::new(ruzstd::decoding::StreamingDecoder::new(packed).map_err(damaged)?),
            other => return Err(format!("the compression `{}` is not known", excerpt(other))),
        };
        reader.take(4 * self.tiles + 4).read_to_end(&mut plain).map_err(damaged)?;
        Ok(plain)
    }
}

fn damaged(cause: impl std::fmt::Display) -> String {
    format!("these tiles are damaged: {cause}")
}

fn numbered<'a>(words: impl Iterator<Item = &'a str>) -> Result<Vec<u8>, String> {
    let tile = |word: &str| word.parse().map_err(|_| damaged(format!("`{}` is no tile", excerpt(word))));
    Ok(words.map(|word| tile(word).map(u32::to_le_bytes)).collect::<Result<Vec<_>, _>>()?.concat())
}

fn ids_of_elements(text: &str) -> Result<Vec<String>, String> {
    let (mut reader, mut ids) = (Reader::from_str(text), Vec::new());
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) => ids.push(attribute(&tag, "gid").unwrap_or_else(|| "0".into())),
            Event::Eof => return Ok(ids),
            _ => {}
        }
    }
}
