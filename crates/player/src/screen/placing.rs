//! Where words go over a level, so that they hide neither one another nor the player.

use crate::draw::Rect;

/// Where a bubble of this size goes, and whether that is above its speaker.
///
/// It is above or else below, whichever keeps it nearer once it has moved past the areas that are `taken`.
pub fn place_bubble(size: Rect, speaker: Rect, view: Rect, taken: &[Rect]) -> (Rect, bool) {
    let x = speaker.centered(size.width, 0).kept_in(view).x;
    let near = |is_above| Rect { x, y: if is_above { speaker.y - size.height } else { speaker.bottom() }, ..size };
    let clear = |is_above: bool| {
        let mut area = near(is_above);
        while let Some(other) = taken.iter().find(|other| !other.overlap(area).is_empty()) {
            area.y = if is_above { other.y - size.height } else { other.bottom() };
        }
        (area.kept_in(view).y == area.y).then_some((area, is_above))
    };
    let options = [true, false].into_iter().filter_map(clear);
    options.min_by_key(|&(area, is_above)| area.y.abs_diff(near(is_above).y)).unwrap_or_else(|| {
        let is_above = speaker.y - view.y >= view.bottom() - speaker.bottom();
        (near(is_above).kept_in(view), is_above)
    })
}

/// Where a banner of this size goes: at the top of the view, or at its foot if only that leaves the player in sight.
pub fn place_banner(size: Rect, player: Option<Rect>, view: Rect) -> Rect {
    let top = Rect { y: view.y, ..view.centered(size.width, size.height) };
    let foot = Rect { y: view.bottom() - size.height, ..top };
    let hides = |area: Rect| player.is_some_and(|player| !player.overlap(area).is_empty());
    if hides(top) && !hides(foot) { foot } else { top }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    const VIEW: Rect = Rect::new(0, 0, 160, 112);
    const WORDS: Rect = Rect::new(0, 0, 80, 14);

    #[test]
    fn the_bubbles_of_neighbors_go_above_below_and_then_further_off() {
        let mut taken = Vec::new();
        for x in [48, 64, 80] {
            taken.push(place_bubble(WORDS, Rect::tile(x, 48), VIEW, &taken).0);
        }
        assert_eq!(taken.iter().map(|area| (area.x, area.y)).collect::<Vec<_>>(), [(16, 34), (32, 64), (48, 20)]);
    }

    #[test]
    fn a_bubble_stays_in_view_also_when_there_is_no_room() {
        assert_eq!(place_bubble(WORDS, Rect::tile(0, 0), VIEW, &[]), (Rect::new(0, 16, 80, 14), false));
        assert_eq!(place_bubble(WORDS, Rect::tile(144, 96), VIEW, &[VIEW]), (Rect::new(80, 82, 80, 14), true));
    }

    #[test]
    fn a_banner_makes_way_for_the_player() {
        let rows = [None, Some(Rect::tile(64, 0)), Some(Rect::tile(0, 0))].map(|it| place_banner(WORDS, it, VIEW).y);
        assert_eq!(rows, [0, 98, 0]);
    }
}
