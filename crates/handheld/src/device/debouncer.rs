//! Steady buttons from switches that bounce.

use crate::{Key, Keys};

/// How long a switch may bounce, in milliseconds.
const BOUNCE_MS: u32 = 20;

/// Turns readings of the switches into presses.
///
/// A change counts at once, and the switch is then ignored while it may bounce. So no press is late, however seldom
/// the switches are read.
#[derive(Clone, Debug, Default)]
pub struct Debouncer {
    switches: [Switch; Key::ALL.len()],
}

#[derive(Clone, Copy, Debug, Default)]
struct Switch {
    down: bool,
    changed_ms: u32,
    /// What [`Debouncer::keys`] last said.
    told: bool,
    /// Whether it has been otherwise since.
    differed: bool,
}

impl Debouncer {
    /// Takes a reading of the switches that are closed. The clock may wrap.
    pub fn read(&mut self, closed: Keys, now_ms: u32) {
        for (switch, key) in self.switches.iter_mut().zip(Key::ALL) {
            if switch.down != closed.contains(key) && now_ms.wrapping_sub(switch.changed_ms) >= BOUNCE_MS {
                (switch.down, switch.changed_ms) = (!switch.down, now_ms);
                switch.differed |= switch.down != switch.told;
            }
        }
    }

    /// The buttons that are down. A tap that came and went since the last call is down in this one.
    pub fn keys(&mut self) -> Keys {
        for switch in &mut self.switches {
            switch.told ^= switch.differed;
            switch.differed = switch.down != switch.told;
        }
        Key::ALL.into_iter().zip(self.switches).filter_map(|(key, switch)| switch.told.then_some(key)).collect()
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::String;

    use super::*;

    /// Reads A's switch every 5 ms from `start_ms`, and asks for the keys after each word.
    fn heard(readings: &str, start_ms: u32) -> String {
        let (mut debouncer, mut now_ms) = (Debouncer::default(), start_ms);
        let frame = |word: &str| {
            for reading in word.chars() {
                debouncer.read(if reading == 'A' { Key::A.into() } else { Keys::NONE }, now_ms);
                now_ms = now_ms.wrapping_add(5);
            }
            if debouncer.keys() == Key::A.into() { 'A' } else { '.' }
        };
        readings.split(' ').map(frame).collect()
    }

    #[test]
    fn a_press_that_bounces_at_both_ends_counts_once_and_at_once() {
        for start_ms in [1_000, u32::MAX - 12] {
            assert_eq!(heard(". A . A . A A . A . A . .", start_ms), ".AAAAAA......");
        }
    }

    #[test]
    fn a_tap_or_a_gap_within_one_slow_frame_is_not_lost() {
        assert_eq!(heard(".AAAAA..... . .", 1_000), "A..");
        assert_eq!(heard("AAAAA .....AAAAA A A", 1_000), "A.AA");
    }
}
