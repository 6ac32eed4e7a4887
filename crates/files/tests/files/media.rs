//! Art from images, palettes, scenery and recordings.

use std::path::{Path, PathBuf};

use png::{BitDepth::*, ColorType::*};
use tilecode_core::{edit::*, *};
use tilecode_files::{Folder, GameDraft, Recording, load_game, read_game, save_game, write_game, write_page};
use tilecode_testkit::Dice;

use crate::{gallery, workshop::*};

/// The game and the packed game there must open for ever: never edit them.
fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/files/samples/media").join(name)
}

fn everything() -> Game {
    load_game(sample("version-2.ron"), &gallery()).unwrap().game
}

fn pixels(game: &Game) -> Vec<Bitmap> {
    game.all_art().map(|art| art.bitmap().into_owned()).collect()
}

#[test]
fn the_sample_is_written_as_it_was_read() {
    let text = std::fs::read_to_string(sample("version-2.ron")).unwrap();
    assert_eq!(write_game(&everything()).unwrap(), text.replace("\r\n", "\n"));
}

#[test]
fn the_packed_sample_has_the_pixels_and_the_sounds_and_no_names_of_files() {
    let (game, bytes) = (everything(), std::fs::read(sample("version-2.bin")).unwrap());
    assert_eq!(pack::pack(&game), bytes);
    let unpacked = pack::unpack(&bytes, 1 << 20).unwrap();
    assert_eq!((pixels(&unpacked), &unpacked.levels, &unpacked.palette), (pixels(&game), &game.levels, &game.palette));
    assert_eq!(unpacked.sounds[1].recording().unwrap().bytes(), game.sounds[1].recording().unwrap().bytes());
    assert!(!bytes.windows(5).any(|word| word == b"sheet"));
    assert_eq!(pack::cover(&bytes), Ok(pack::Cover::of(&game)));
}

#[test]
fn a_game_that_was_packed_is_written_with_names_for_its_recordings() {
    let text = write_game(&pack::unpack(&pack::pack(&everything()), 1 << 20).unwrap()).unwrap();
    assert!(text.contains(r#"file: "beep.wav""#) && text.contains(r#"file: "tune.ogg""#), "{text}");
}

#[test]
fn a_page_gives_back_a_game_that_can_be_saved_with_its_sounds() {
    let (game, shop) = (everything(), Workshop::new());
    save_game(shop.path("a.ron"), &read_game(write_page(&game).unwrap().as_bytes(), &gallery()).unwrap().game).unwrap();
    let again = load_game(shop.path("a.ron"), &gallery()).unwrap().game;
    assert_eq!((pixels(&again), &again.sounds), (pixels(&game), &game.sounds));
}

#[test]
fn every_sort_of_png_is_read() {
    let indexed = |encoder: &mut png::Encoder<&mut Vec<u8>>| {
        encoder.set_palette(vec![1, 2, 3, 4, 5, 6]);
        encoder.set_trns(vec![0, 200]);
    };
    let keyed = |encoder: &mut png::Encoder<&mut Vec<u8>>| encoder.set_trns(vec![0, 9, 0, 9, 0, 9]);
    for (image, expected) in [
        (encoded((2, 1), (Indexed, One), &[0b0100_0000], indexed), [[0; 4], [4, 5, 6, 200]]),
        (encoded((2, 1), (Grayscale, Two), &[0b0111_0000], |_| {}), [[85, 85, 85, 255], [255; 4]]),
        (encoded((2, 1), (Grayscale, Sixteen), &[7, 1, 9, 1], |_| {}), [[7, 7, 7, 255], [9, 9, 9, 255]]),
        (encoded((2, 1), (GrayscaleAlpha, Eight), &[7, 50, 9, 0], |_| {}), [[7, 7, 7, 50], [0; 4]]),
        (encoded((2, 1), (Rgb, Eight), &[1, 2, 3, 9, 9, 9], keyed), [[1, 2, 3, 255], [0; 4]]),
        (
            encoded((2, 1), (Rgba, Sixteen), &[[1, 0, 2, 0, 3, 0, 4, 0], [255; 8]].concat(), |_| {}),
            [[1, 2, 3, 4], [255; 4]],
        ),
    ] {
        let shop = Workshop::new();
        shop.write("game/a.png", image);
        let game = shop.game(r#"Image("a.png")"#, "").unwrap();
        assert_eq!([hero_pixel(&game, 0, 1), hero_pixel(&game, 1, 1)], expected);
    }
}

#[test]
fn a_cell_is_found_past_margins_and_spacing_and_is_mirrored() {
    let shop = Workshop::new();
    shop.write("game/a.png", png(80, 60, |x, y| [x as u8, y as u8, 0, 255]));
    let corners = |cell: &str| {
        let game = shop.game(&format!("Image({cell})"), ", tile_size: 24").unwrap();
        [(0, 0), (23, 0)].map(|(x, y)| hero_pixel(&game, x, y)).map(|[x, y, ..]| (x, y))
    };
    assert_eq!(corners(r#""a.png", at: (1, 0)"#), [(24, 0), (47, 0)]);
    assert_eq!(corners(r#"file: "a.png", at: (2, 1), margin: 3, spacing: (1, 2)"#), [(53, 29), (76, 29)]);
    assert_eq!(corners(r#""a.png", at: (0, 0), flip: Horizontal"#), [(23, 0), (0, 0)]);
    assert_eq!(corners(r#""a.png", at: (0, 0), flip: [Diagonal, Horizontal]"#), [(0, 23), (0, 0)]);
    assert_eq!(corners(r#""a.png", at: (0, 0), size: 48"#), [(0, 0), (46, 0)]);
}

#[test]
fn a_file_that_is_of_no_use_is_named_with_the_place_and_the_cause() {
    let (shop, good) = (Workshop::new(), plain(RED));
    let mut huge = good.clone();
    huge[16..24].copy_from_slice(&[0, 1, 0, 0, 0, 1, 0, 0]);
    let checksum = crc32(&huge[12..29]);
    huge[29..33].copy_from_slice(&checksum.to_be_bytes());
    let mut flipped = good.clone();
    flipped[20] ^= 1;
    for (bytes, cause) in [
        (&good[..50], "the PNG is cut short"),
        (&flipped, "the PNG is damaged: CRC error"),
        (&huge, "it has 65536×65536 pixels, and the limit is as many as 4096×4096"),
        (b"\xff\xd8\xff", "it is a JPEG: save it as a PNG"),
        (b"", "it is no PNG image"),
        (&good, "the cell (1, 0) is outside it: in its 16×16 pixels, the last cell of 16×16 is (0, 0)"),
    ] {
        shop.write("game/a.png", bytes);
        let message = shop.refusal(r#"Image("a.png", at: (1, 0))"#, "");
        assert!(message.starts_with(&format!("2:31: cannot use `a.png`: {cause}")), "{message}");
    }
    assert_eq!(shop.refusal(r#"Image("b.png")"#, ""), "2:31: cannot use `b.png`: there is no such file");
    let ogg = std::fs::read(sample("tune.ogg")).unwrap();
    for (bytes, cause) in [
        (&b"ID3"[..], "it is an MP3"),
        (b"RIFF\0\0", "the WAV is cut short"),
        (&ogg[..ogg.len() - 9], "the Ogg is cut short"),
        (&[&ogg[..ogg.len() - 1], &[!ogg[ogg.len() - 1]]].concat(), "the Ogg is damaged"),
    ] {
        shop.write("game/a.ogg", bytes);
        let message = shop.refusal("Pixels([])", r#", sounds: [(name: "a", file: "a.ogg")]"#);
        assert!(message.starts_with(&format!("2:118: cannot use `a.ogg`: {cause}")), "{message}");
    }
}

fn crc32(bytes: &[u8]) -> u32 {
    let step = |sum: u32, _| if sum & 1 == 0 { sum >> 1 } else { sum >> 1 ^ 0xedb8_8320 };
    !bytes.iter().fold(!0, |sum, &byte| (0..8).fold(sum ^ u32::from(byte), step))
}

#[test]
fn a_mistake_in_art_or_scenery_is_pointed_at() {
    let level = |layer: &str| {
        format!(r##", scenery: {{ 'a': Color("#000000") }}, levels: [(map: ["@ "], scenery: [{layer}])]"##)
    };
    for (art, fields, message) in [
        ("Pixels([])", ", tile_size: 3".into(), "expected a whole number from 4 to 128"),
        (r#"Pixels(["1234"])"#, ", tile_size: 5".into(), "a row has 5 pixels, and this one has 4"),
        (r#"Color("red")"#, String::new(), "expected a color in hexadecimal digits"),
        (r#"Image("a.png", at: 1)"#, String::new(), "expected two numbers in brackets"),
        (r#"Image("a.png", (1, 0))"#, String::new(), r#"`Image` is written like `Image("sheet.png", at: (1, 0))`"#),
        (r#"Image("a.png", margin: 1)"#, String::new(), "so say which: `at: (column, row)`"),
        ("Pixels([])", r##", palette: ["#00000080"]"##.into(), "this color can have no alpha"),
        ("Pixels([])", ", scenery: { '.': Pixels([]) }".into(), "the scenery cannot use the letter '.'"),
        ("Pixels([])", level(r#"(map: ["b"])"#), "'b' is not in the game's `scenery`"),
        ("Pixels([])", level(r#"(map: ["aaa"])"#), "this is past the level's map, which has 2 columns"),
        ("Pixels([])", level(r#"(map: ["", ""])"#), "this row is below the level's map"),
    ] {
        let found = Workshop::new().refusal(art, &fields);
        assert!(found.starts_with("2:") && found.contains(message), "{found}");
    }
}

#[test]
fn with_placeholders_a_game_still_names_what_it_lacks() {
    let bytes = std::fs::read(sample("version-2.ron")).unwrap();
    let nowhere = Folder::of(sample("nowhere/a.ron"));
    let (loaded, trouble) =
        GameDraft::read(&bytes, None, &gallery()).unwrap().finish_with_placeholders(|it| nowhere.read(it));
    assert_eq!(trouble.unwrap().diagnostics().len(), 3, "each file is told of once");
    assert_eq!(write_game(&loaded.game), write_game(&everything()));
}

#[test]
fn recordings_give_their_samples() {
    for (sound, expected) in everything().sounds.iter().zip([(1, 8_000, 44), (2, 8_000, 110)]) {
        let recording = Recording::open(sound.recording().unwrap()).unwrap();
        let (channels, rate, samples) = (recording.channels, recording.rate, recording.collect::<Vec<_>>());
        let first: Vec<_> = samples.iter().step_by(channels.into()).take(4_000).collect();
        let rises = first.windows(2).filter(|pair| *pair[0] < 0.2 && *pair[1] >= 0.2).count();
        assert_eq!((channels, rate, rises), expected);
    }
}

#[test]
fn a_wav_may_have_other_chunks_and_an_unknown_length_but_must_be_whole() {
    let whole = std::fs::read(sample("beep.wav")).unwrap();
    let samples = |parts: &[&[u8]]| Recording::open(&MediaFile::new("a.wav", parts.concat())).map(Vec::from_iter);
    let (header, data) = whole.split_at(36);
    for parts in [
        [header, b"LIST\x03\0\0\0odd\0", data],
        [header, b"fact\x08\0\0\0eight...", data],
        [header, b"data\xff\xff\xff\xff", &data[8..]],
        [header, data, b"id3 \x02\0\0\0.."],
    ] {
        assert_eq!(samples(&parts).unwrap(), samples(&[&whole]).unwrap());
    }
    assert_eq!(samples(&[&whole[..whole.len() / 2]]).unwrap_err(), "the WAV is cut short");
    let as_adpcm = [&header[..20], &[0x11, 0], &header[22..32], &[0, 1], &header[34..], data];
    assert!(samples(&as_adpcm).unwrap_err().starts_with("the WAV is compressed"));
}

#[test]
fn no_damage_to_a_file_causes_a_panic() {
    let (text, mut dice) = (std::fs::read(sample("version-2.ron")).unwrap(), Dice::new(15));
    let mut damaged = |mut bytes: Vec<u8>| {
        let at = dice.below(bytes.len().min(200));
        bytes[at] = dice.below(256) as u8;
        bytes
    };
    let refused = (0..300).filter(|_| {
        let draft = GameDraft::read(&text, None, &gallery()).unwrap();
        let (loaded, trouble) =
            draft.finish_with_placeholders(|path| Ok(damaged(std::fs::read(sample(path)).unwrap())));
        let recordings = loaded.game.sounds.iter().filter_map(|sound| Recording::open(sound.recording()?).ok());
        assert!(recordings.flatten().all(|sample| sample.abs() <= 1.0));
        trouble.is_some()
    });
    assert!(refused.count() > 250);
}

#[test]
fn a_sprite_shows_its_art_for_a_way_and_else_is_mirrored() {
    let (game, hero) = (everything(), Kind::Sprite(SpriteKindId(0)));
    let shown = |facing, frame| {
        let mut look = Look::default();
        look.facing = facing;
        game.shown(hero, frame, look)
    };
    assert_eq!(shown(Direction::Right, 0).get(1, 0).rgba(&[]), [0x10, 0x20, 0x30, 255], "the palette's first");
    assert_eq!(shown(Direction::Left, 0).get(3, 0).rgba(&[]), [255, 128, 0, 255]);
    assert_eq!([0, 1, 2].map(|frame| shown(Direction::Down, frame).side()), [16, 1, 16]);
}

#[test]
fn painting_is_at_the_size_of_a_tile_and_a_resize_takes_the_scenery_along() {
    let mut editor = Editor::new(everything(), Limits::DESKTOP).unwrap();
    let (kind, corner) = (Kind::Background(BackgroundId(0)), Area::Point(Position::new(3, 3)));
    for frame in [0, 2] {
        editor.apply(Edit::Paint { kind, frame, change: Paint::Brush(corner, Dot::from_rgba(RED)) }).unwrap();
        let art = editor.game().pictures(kind).nth(frame).unwrap();
        assert_eq!((art.cell(), art.bitmap().side(), art.bitmap().get(3, 3)), (None, 4, Dot::from_rgba(RED)));
    }
    editor
        .apply(Edit::Resize { level: LevelId(0), width: 3, height: 2, shift: (1, 1), fill: BackgroundId(0) })
        .unwrap();
    let layer = &editor.game().levels[0].scenery()[1];
    assert_eq!([(1, 1), (2, 1), (2, 0)].map(|(x, y)| layer.get(Position::new(x, y))), [None, Some(0), None]);
    while editor.undo() {}
    assert_eq!(editor.game(), &everything());
}

#[test]
fn an_ogg_whose_header_asks_for_vast_memory_is_refused() {
    let whole = std::fs::read(sample("tune.ogg")).unwrap();
    // The length of the first comment, and the sizes of the first codebook.
    for (header, sizes) in [(3, 7..11), (5, 11..16)] {
        let (mut reader, mut writer) =
            (ogg::PacketReader::new(std::io::Cursor::new(&whole)), ogg::PacketWriter::new(Vec::new()));
        while let Some(mut packet) = reader.read_packet().unwrap() {
            if packet.data[0] == header {
                packet.data[sizes.clone()].fill(0xff);
            }
            writer.write_packet(packet.data.into(), 1, ogg::PacketWriteEndInfo::EndPage, 0).unwrap();
        }
        let refusal = Recording::open(&tilecode_core::MediaFile::new("a.ogg", writer.into_inner())).err();
        assert_eq!(refusal.unwrap(), "the Ogg is damaged: a header states a size that cannot be right");
    }
}

#[test]
fn a_png_whose_palette_ends_inside_a_color_is_refused() {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 1, 1);
    encoder.set_color(Indexed);
    encoder.set_palette(vec![9; 4]);
    encoder.write_header().unwrap().write_image_data(&[0]).unwrap();
    let draft = GameDraft::read(&std::fs::read(sample("version-2.ron")).unwrap(), None, &gallery()).unwrap();
    let refusal = draft.finish(|_| Ok(bytes.clone())).unwrap_err().to_string();
    assert!(refusal.contains("its palette is no list of up to 256 colors"), "{refusal}");
}
