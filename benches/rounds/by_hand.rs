//! The swarm game written directly in Rust, with no rules: the baseline. It takes options as `Chance::Cycle` does.

use bevy_tilecode::core::{Level, Position};

use crate::games::FLOOR;

const REST: u8 = 4;
const NONE: u8 = 5;

/// Every list runs column by column, so that the order of indices is board order.
pub struct Swarm {
    height: usize,
    floor: Vec<bool>,
    occupied: Vec<u64>,
    last: Vec<u8>,
    go: Vec<u8>,
    arrivals: Vec<u8>,
    bugs: Vec<usize>,
    round: usize,
}

impl Swarm {
    pub fn new(level: &Level) -> Self {
        let (height, tiles) = (usize::from(level.height()), level.tiles().len());
        let mut occupied = vec![0; tiles.div_ceil(64)];
        for at in level.sprites().iter().map(|(at, _)| usize::from(at.x) * height + usize::from(at.y)) {
            occupied[at / 64] |= 1 << (at % 64);
        }
        let floor = level.positions().map(|at| level.background(at) == Some(FLOOR)).collect();
        let (last, go, arrivals) = (vec![REST; tiles], vec![NONE; tiles], vec![0; tiles]);
        Self { height, floor, occupied, last, go, arrivals, bugs: Vec::new(), round: 0 }
    }

    pub fn positions(&self) -> impl Iterator<Item = Position> {
        let tiles = (0..self.floor.len()).filter(|at| self.occupied[at / 64] >> (at % 64) & 1 == 1);
        tiles.map(|at| Position::new((at / self.height) as u16, (at % self.height) as u16))
    }

    pub fn step(&mut self) {
        let step = [self.height.wrapping_neg(), usize::MAX, self.height, 1, 0];
        let ahead = |at: usize, way: u8| -> usize { at.wrapping_add(step[usize::from(way)]) };
        let (floor, occupied, bugs) = (&self.floor[..], &mut self.occupied[..], &mut self.bugs);
        let (last, go, arrivals) = (&mut self.last[..], &mut self.go[..], &mut self.arrivals[..]);
        bugs.clear();
        for (index, word) in occupied.iter_mut().enumerate() {
            while *word != 0 {
                bugs.push(index * 64 + word.trailing_zeros() as usize);
                *word &= *word - 1;
            }
        }
        for &at in bugs.iter() {
            let way = last[at];
            go[at] = if way != REST && floor[ahead(at, way)] {
                way
            } else {
                let (mut options, mut count) = ([REST; 4], 0);
                for turn in 0..4 {
                    if floor[ahead(at, turn)] && (way == REST || (turn ^ way) & 1 == 1) {
                        options[count] = turn;
                        count += 1;
                    }
                }
                options[self.round % count.max(1)]
            };
            arrivals[ahead(at, go[at])] += 1;
        }
        let mut again = true;
        while std::mem::take(&mut again) {
            for &at in bugs.iter() {
                let (way, to) = (go[at], ahead(at, go[at]));
                if way != REST && (arrivals[to] > 1 || go[to] == (way + 2) % 4) {
                    arrivals[to] -= 1;
                    arrivals[at] += 1;
                    go[at] = REST;
                    again = true;
                }
            }
        }
        for &at in bugs.iter() {
            let way = std::mem::replace(&mut go[at], NONE);
            let to = ahead(at, way);
            arrivals[to] = 0;
            last[to] = way;
            occupied[to / 64] |= 1 << (to % 64);
        }
        self.round += 1;
    }
}
