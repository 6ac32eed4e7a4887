//! The push and smash steps.

use std::collections::BTreeSet;

use tilecode_core::*;

use super::{
    Model,
    view::{CENTER, View, step},
};

impl Model<'_> {
    pub(super) fn has_no_move(&self, sprite: usize) -> bool {
        let it = &self.room.sprites[sprite];
        it.next == Direction::Resting && !it.was_stopped && it.jumps.is_empty()
    }

    pub(super) fn give_move(&mut self, sprite: usize, direction: Direction) {
        self.room.sprites[sprite].next = direction;
        if self.edge() == Edge::Stop && self.background(self.destination(&self.room.sprites[sprite])).is_none() {
            self.stop(sprite);
        }
    }

    pub(super) fn stop(&mut self, sprite: usize) {
        (self.room.sprites[sprite].next, self.room.sprites[sprite].was_stopped) = (Direction::Resting, true);
    }

    pub(super) fn push(&mut self, views: &[View]) {
        let (early, mut have_pushed) = (self.board_order(), BTreeSet::new());
        let waits = |model: &Self, sprite: usize| model.room.sprites[sprite].next != Direction::Resting;
        while let Some(sprite) = self.board_order().into_iter().find(|&it| waits(self, it) && have_pushed.insert(it)) {
            let mover = self.room.sprites[sprite].clone();
            let mut others = early.clone();
            others.retain(|&it| self.room.sprites[it].tile == self.destination(&mover) && self.has_no_move(it));
            others.retain(|&it| self.room.sprites[it].tile != mover.tile);
            for (view, wanted) in self.views_for(views, Event::Push, sprite) {
                for &other in &others {
                    if wanted.contains(self.room.sprites[other].kind) {
                        self.fire(
                            &views[view],
                            self.center_of(sprite),
                            &vec![(CENTER, sprite), (step(mover.next), other)],
                        );
                    }
                }
            }
        }
    }

    pub(super) fn smash(&mut self, views: &[View]) {
        let (order, mut fired) = (self.board_order(), BTreeSet::new());
        let moving =
            |model: &Self| model.room.sprites.iter().filter(|sprite| sprite.next != Direction::Resting).count();
        loop {
            let before = moving(self);
            for &sprite in &order {
                let next = self.room.sprites[sprite].next;
                for (view, other) in self.hits(views, sprite, &order) {
                    if fired.insert((view, sprite, other)) {
                        let witnesses = [(CENTER, sprite)].into_iter().chain(other.map(|other| (step(next), other)));
                        self.fire(&views[view], self.center_of(sprite), &witnesses.collect());
                    }
                }
            }
            if moving(self) == before {
                return;
            }
        }
    }

    /// The views of an event that fit a sprite's kind and move, each with its Include set ahead.
    fn views_for(&self, views: &[View], event: Event, index: usize) -> Vec<(usize, KindSet)> {
        let sprite = &self.room.sprites[index];
        let fits = |view: &View| {
            let center = view.predicate(CENTER);
            view.event == event
                && center.include.contains(sprite.kind)
                && center.direction == DirectionTest::Is(sprite.next)
        };
        let may_fire = sprite.next != Direction::Resting && !self.is_blocked(index);
        let fitting = views.iter().enumerate().filter(|(_, view)| may_fire && fits(view));
        fitting.map(|(number, view)| (number, view.predicate(step(sprite.next)).include)).collect()
    }

    /// Each view that a sprite's move sets off, and the sprite that it hits.
    fn hits(&self, views: &[View], index: usize, order: &[usize]) -> Vec<(usize, Option<usize>)> {
        let (sprite, mut hits) = (&self.room.sprites[index], Vec::new());
        let ahead = self.destination(sprite);
        let Some(background) = self.background(ahead) else { return hits };
        for (number, wanted) in self.views_for(views, Event::Smash, index) {
            if wanted.contains(background) {
                hits.push((number, None));
                continue;
            }
            for &other in order {
                let it = &self.room.sprites[other];
                let meets = self.destination(it) == ahead || (it.tile == ahead && it.next == sprite.next.opposite());
                if wanted.contains(it.kind) && it.tile != sprite.tile && meets && it.jumps.is_empty() {
                    hits.push((number, Some(other)));
                }
            }
        }
        hits
    }
}
