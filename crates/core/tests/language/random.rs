//! Properties that hold for any game, tried on seeded random ones.

use tilecode_core::*;
use tilecode_testkit::{classic, extended};

#[test]
fn random_games_are_valid() {
    for seed in 0..1000 {
        for game in [classic(seed), extended(seed)] {
            assert_eq!(check::errors(&game, &Limits::DESKTOP), [], "seed {seed}");
        }
    }
}
