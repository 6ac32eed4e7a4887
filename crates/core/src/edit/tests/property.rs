//! Random series of edits, many of them senseless.

use alloc::{vec, vec::Vec};

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::edit::Entry;

const SMALL: Limits = Limits { map_side: 12, map_tiles: 120, sprites: 60, rules: 12, levels: 4, ..Limits::DESKTOP };

fn item() -> impl Strategy<Value = Item> {
    (proptest::sample::select(List::ALL), 0..4usize).prop_map(|(list, index)| Item::new(list, index))
}

fn kind() -> impl Strategy<Value = Kind> {
    prop_oneof![(0..4u8).prop_map(|id| BackgroundId(id).into()), (0..4u8).prop_map(|id| SpriteKindId(id).into())]
}

fn area() -> impl Strategy<Value = Area> {
    let at = || (0..18u16, 0..9u16).prop_map(|(x, y)| Position::new(if x == 17 { u16::MAX } else { x }, y));
    (at(), at(), 0..4usize)
        .prop_map(|(a, b, sort)| [Area::Point(a), Area::Line(a, b), Area::Rectangle(a, b), Area::Flood(a)][sort])
}

/// An entry of the rich game, which may or may not fit the game as it has become.
fn entry() -> impl Strategy<Value = Entry> {
    (item(), "[a-c]{0,2}").prop_map(|(item, name)| {
        let (mut game, list) = (rich_game(), item.list);
        let item = Item::new(list, item.index % list.len(&game));
        *item.name_mut(&mut game) = name;
        item.cloned(&game)
    })
}

fn paint() -> impl Strategy<Value = Paint> {
    prop_oneof![
        3 => (area(), 0..16u8).prop_map(|(area, color)| Paint::Pencil(area, Color::new(color))),
        1 => proptest::sample::select(vec![Paint::FlipVertical, Paint::TurnLeft, Paint::Shift(Direction::Up)]),
    ]
}

fn single_edit() -> impl Strategy<Value = Edit> {
    let level = || (0..3u16).prop_map(LevelId);
    let ink =
        prop_oneof![kind().prop_map(Ink::from), (0..4u8).prop_map(|id| Ink::Stack(SpriteKindId(id))), Just(Ink::Erase)];
    prop_oneof![
        2 => entry().prop_map(Edit::Add),
        2 => (0..4usize, entry()).prop_map(|(index, entry)| Edit::Insert(index, entry)),
        2 => (0..4usize, entry()).prop_map(|(index, entry)| Edit::Replace(index, entry)),
        1 => (item(), "[a-c ]{0,2}").prop_map(|(item, name)| Edit::Rename(item, name)),
        3 => (item(), 0..5usize).prop_map(|(item, to)| Edit::Move(item, to)),
        2 => item().prop_map(Edit::Copy),
        3 => item().prop_map(Edit::Delete),
        1 => prop_oneof![
            "[a-c]?".prop_map(Edit::Title),
            "[a-c]?".prop_map(Edit::About),
            (0..200u16).prop_map(Edit::RoundMs),
            (0..3u16).prop_map(Edit::SpeechRounds),
            kind().prop_map(|kind| Edit::Follow(kind.sprite())),
            level().prop_map(|level| Edit::Edge(level, Edge::Wrap)),
        ],
        2 => (kind(), 0..2usize, paint()).prop_map(|(kind, frame, change)| Edit::Paint { kind, frame, change }),
        1 => kind().prop_map(|kind| Edit::AddFrame(kind, Art::default())),
        1 => (kind(), 0..3usize).prop_map(|(kind, frame)| Edit::DeleteFrame(kind, frame)),
        4 => (level(), area(), ink).prop_map(|(level, area, ink)| Edit::Draw { level, area, ink }),
        1 => (level(), 0..14u16, 0..14u16, (-3..3, -3..3), 0..4u8).prop_map(|(level, width, height, shift, fill)| {
            Edit::Resize { level, width, height, shift, fill: BackgroundId(fill) }
        }),
    ]
}

/// Strokes of a few edits each.
fn strokes() -> impl Strategy<Value = Vec<Vec<Edit>>> {
    let edit = prop_oneof![8 => single_edit(), 1 => proptest::collection::vec(single_edit(), 0..3).prop_map(Edit::All)];
    proptest::collection::vec(proptest::collection::vec(edit, 1..4), 1..25)
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() })]

    #[test]
    fn edits_leave_a_valid_game_and_undoing_them_gives_back_the_first(strokes in strokes()) {
        let mut editor = Editor::new(rich_game(), SMALL).unwrap();
        let mut states = vec![(rich_game(), 0)];
        for stroke in strokes {
            editor.begin_stroke();
            for edit in stroke {
                let before = editor.game().clone();
                let result = editor.apply(edit.clone());
                prop_assert_eq!(check::errors(editor.game(), &SMALL), []);
                prop_assert!(result.is_ok() || *editor.game() == before);
                let wrongly_refused = matches!((&edit, &result), (Edit::Delete(_), Err(EditError::Invalid(_))));
                prop_assert!(!wrongly_refused, "{:?}: {:?}", edit, result);
            }
            if editor.version() != states.last().unwrap().1 {
                states.push((editor.game().clone(), editor.version()));
            }
        }
        for (game, version) in states.iter().rev().skip(1) {
            prop_assert!(editor.undo());
            prop_assert_eq!((editor.game(), editor.version()), (game, *version));
        }
        prop_assert!(!editor.undo());
        for (game, version) in &states[1..] {
            prop_assert!(editor.redo());
            prop_assert_eq!((editor.game(), editor.version()), (game, *version));
        }
        prop_assert!(!editor.redo());
    }

    #[test]
    fn a_bounded_history_keeps_its_bound_and_goes_back_to_real_states(strokes in strokes(), limit in 0..3_000usize) {
        let mut editor = Editor::new(rich_game(), SMALL).unwrap();
        editor.set_history_limit(limit);
        let mut states = vec![rich_game()];
        for stroke in strokes {
            editor.begin_stroke();
            for edit in stroke {
                let _ = editor.apply(edit);
                prop_assert!(editor.history_bytes() <= limit);
            }
            states.push(editor.game().clone());
        }
        while editor.undo() {
            prop_assert!(editor.history_bytes() <= limit && states.contains(editor.game()));
        }
    }
}
