//! Writes the rule that turns a few tiles from how they are before into how they are after.

use tilecode_core::{BackgroundId, Command, Direction, Event, KindSet, Place, Row, Rule, SpriteKindId};

/// With no background, any will do.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Tile {
    pub background: Option<BackgroundId>,
    pub sprite: Option<SpriteKindId>,
}

/// By [`Place`].
pub(super) type Tiles = [Tile; 9];

/// The commands for each tile, and the tiles that something comes to.
#[derive(Default)]
struct Changes {
    commands: [Vec<Command>; 9],
    is_entered: [bool; 9],
}

fn moved(place: Place, (dx, dy): (i32, i32)) -> Option<Place> {
    Place::at(place.offset().0 + dx, place.offset().1 + dy)
}

impl Changes {
    fn between(before: &Tiles, after: &Tiles) -> Self {
        let (mut changes, mut last_way) = (Self::default(), None);
        let differs = |place: &Place| before[*place as usize].sprite != after[*place as usize].sprite;
        let mut stuck = Vec::new();
        for from in Place::ALL.into_iter().filter(|place| differs(place) && before[*place as usize].sprite.is_some()) {
            // A row of one kind that moves on seems to change only at its ends.
            let path = |way: Direction| {
                let mut path = vec![from];
                loop {
                    let next = moved(*path.last()?, way.offset()).filter(|&it| !changes.is_entered[it as usize])?;
                    (after[next as usize].sprite == before[from as usize].sprite).then(|| path.push(next))?;
                    if differs(&next) {
                        return Some((way, path));
                    }
                }
            };
            let Some((way, path)) = last_way.into_iter().chain(Direction::MOVES).find_map(path) else {
                stuck.push(from as usize);
                continue;
            };
            for step in path.windows(2) {
                changes.commands[step[0] as usize].push(Command::Move(way));
                changes.is_entered[step[1] as usize] = true;
            }
            last_way = Some(way);
        }
        for place in Place::ALL {
            let (at, commands) = (place as usize, &mut changes.commands[place as usize]);
            let new = after[at].sprite.filter(|_| differs(&place) && !changes.is_entered[at]);
            commands.extend(match (stuck.contains(&at), new) {
                (true, new) => Some(new.map_or(Command::Destroy, Command::Become)),
                (false, new) => new.map(Command::Spawn),
            });
            changes.is_entered[at] |= new.is_some();
            commands.extend(after[at].background.filter(|&new| Some(new) != before[at].background).map(Command::Paint));
        }
        changes
    }
}

/// A tile that is empty before something comes to it must have none of the kinds that are `in_the_way`.
pub(super) fn rule(before: &Tiles, after: &Tiles, in_the_way: KindSet) -> Result<Rule, &'static str> {
    let changes = Changes::between(before, after);
    if before.iter().all(|tile| *tile == Tile::default()) {
        return Err("Choose a sprite above, and put it on a tile under Before.");
    } else if changes.commands.iter().all(Vec::is_empty) {
        return Err("Now change the tiles under After: move a sprite, take it away, or paint.");
    }
    let around = |center: Place| {
        let tile = before[center as usize];
        let kinds = tile.sprite.map(KindSet::of).or(tile.background.map(KindSet::of))?;
        let (mut rule, (x, y)) = (Rule::new(Event::Change, kinds), center.offset());
        for place in Place::ALL {
            let (Tile { background, sprite }, commands) = (before[place as usize], &changes.commands[place as usize]);
            let (ground, is_entered) =
                (background.into_iter().collect::<KindSet>(), changes.is_entered[place as usize]);
            if sprite.is_none() && ground.is_empty() && !is_entered && commands.is_empty() {
                continue;
            }
            let there = moved(place, (-x, -y))?;
            let asked = rule.when_mut(there);
            (asked.include, asked.also) = sprite.map_or((ground, KindSet::EMPTY), |kind| (KindSet::of(kind), ground));
            if is_entered && sprite.is_none() {
                asked.exclude = if ground.is_empty() { in_the_way } else { in_the_way.only_sprites() };
            }
            if !commands.is_empty() {
                rule.row_mut(Row::at(there)?).clone_from(commands);
            }
        }
        Some(rule)
    };
    // A rule is best about a sprite, and best seen as it was laid out.
    let mut centers = Place::ALL;
    centers.sort_by_key(|&place| (before[place as usize].sprite.is_none(), place != Place::Center));
    centers
        .into_iter()
        .find_map(around)
        .ok_or("A rule changes one tile and the four beside it. Put the sprites closer together.")
}

#[cfg(test)]
mod tests {
    use tilecode_core::{Flat, Level, Position, Setup, SpriteKind, edit::starter};

    use super::*;

    /// A digit is a sprite, `g` and `w` are grass and wall, and a dot is any ground.
    fn tiles(text: &str) -> Tiles {
        let (letters, mut tiles): (Vec<char>, _) = (text.replace(' ', "").chars().collect(), Tiles::default());
        for place in Place::ALL {
            let letter = letters[(place.offset().1 * 3 + place.offset().0 + 4) as usize];
            let (background, sprite) = ("gw".find(letter), letter.to_digit(10));
            tiles[place as usize] = Tile {
                background: background.map(|it| BackgroundId(it as u8)),
                sprite: sprite.map(|it| SpriteKindId(it as u8)),
            };
        }
        tiles
    }

    #[test]
    fn the_rule_turns_before_into_after() {
        for (before, after) in [
            ("... .1. ...", "... ... .1."),
            ("... 01. ...", "... .01 ..."),
            ("... 11. ...", "... .11 ..."),
            ("01. ... ...", ".0. ... ..."),
            ("... .01 ...", "... .02 ..."),
            ("... .0. ...", ".1. .0. ..."),
            ("... .0w ...", "... .0g ..."),
            ("... .gw ...", "... .ww ..."),
            (".1. .2. ...", "... ... ..."),
            ("... .01 ...", "... .10 ..."),
        ] {
            let mut game = starter(&Default::default());
            game.sprites.extend(["one", "two"].map(|name| SpriteKind::new(name, Default::default())));
            game.rules = vec![rule(&tiles(before), &tiles(after), KindSet::of(BackgroundId(1))).unwrap()];
            let at = |place: Place| Position::new((place.offset().0 + 1) as u16, (place.offset().1 + 1) as u16);
            game.levels = vec![Level::new("", 3, 3, BackgroundId(0))];
            for (place, tile) in Place::ALL.map(|place| (at(place), tiles(before)[place as usize])) {
                game.levels[0].set_background(place, tile.background.unwrap_or_default());
                game.levels[0].set_sprites_at(place, tile.sprite);
            }
            let mut flat = Flat::new(&game, &Setup::default()).unwrap();
            flat.step(Default::default());
            for (place, tile) in Place::ALL.map(|place| (at(place), tiles(after)[place as usize])) {
                assert!(flat.sprites_at(place).map(|it| it.kind).eq(tile.sprite), "{before} to {after}");
                assert_eq!(flat.background(place), Some(tile.background.unwrap_or_default()), "{before} to {after}");
            }
        }
    }

    #[test]
    fn what_no_rule_can_say_is_explained() {
        let why = |before, after| rule(&tiles(before), &tiles(after), KindSet::EMPTY).unwrap_err();
        assert!(why("... ... ...", "... .1. ...").starts_with("Choose a sprite"));
        assert!(why("... .1. ...", "... .1. ...").starts_with("Now change"));
        assert!(why("1.. ... ..1", "... ... ...").starts_with("A rule changes one tile"));
    }
}
