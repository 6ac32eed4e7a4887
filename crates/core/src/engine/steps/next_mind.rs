//! Part of the apply step: what a sprite's mind is once the round is over.

use crate::{
    Direction, Facing, FieldId, Glide, Mind, SpriteKindId,
    engine::{
        LogCommands, Round,
        compile::gate,
        state::{Actor, flag},
    },
    play::Voice,
};

impl<H: LogCommands> Round<'_, H> {
    /// An actor's mind after the round, in which it `stepped` or not. The count of rounds must already include this
    /// one.
    pub(crate) fn next_mind(&self, actor: &Actor, kind: SpriteKindId, direction: Direction, stepped: bool) -> Mind {
        let state = &*self.state;
        let draft = state.drafts.get(actor.draft as usize);
        let mut mind = draft.map_or_else(|| self.host.mind(actor.id), |draft| draft.mind);
        let art = &self.game.sprites[kind.index()];
        if art.facing != Facing::Fixed {
            mind.look.facing = art.facing.after(mind.look.facing, self.way_to_face(actor, art.facing, direction));
        }
        mind.glide = match (direction, stepped) {
            (Direction::Resting, _) => Glide::default(),
            (_, true) => Glide { round: 0, of: if art.pace > 1 { art.pace } else { 0 } },
            (_, false) => Glide { round: mind.glide.round.saturating_add(u8::from(!state.hidden)), ..mind.glide },
        };
        let near = if actor.is(flag::NEAR_CHANGE) { gate::NEAR_CHANGE } else { 0 };
        mind.remembered =
            if actor.is(flag::OFF_TURN) { mind.remembered | state.input_on(actor.cell) | near } else { 0 };
        if !(state.hidden || actor.is(flag::OFF_TURN) || state.memory.blocked.contains(actor.kind)) {
            let held_off = if actor.is(flag::FIRED_PRESS) { self.rules.once_on_change } else { 0 };
            mind.spent &= held_off | draft.map_or(0, |draft| draft.matched);
        }
        if actor.is(flag::SWITCHED) {
            (mind.spent, mind.entered) = (0, self.rules.first_mind(mind, kind, state.status.rounds).entered);
        }
        if !state.acting {
            (mind.changed_fields, mind.fresh) = (0, false);
            if !actor.is(flag::SPOKE) {
                pass_speech(&mut mind, state.hidden);
            }
        }
        if actor.is(flag::UNBORN) {
            return self.rules.first_mind(mind, kind, state.status.rounds);
        }
        if draft.is_some() {
            for (field, &value) in (0..).map(FieldId).zip(self.drafted_fields(actor)) {
                mind.changed_fields |= u32::from(value != self.host.field(actor.id, field)) << field.0;
            }
        }
        mind
    }

    /// The direction of its move or, after a slide, the one that is nearest to the slide's among those that it can face.
    fn way_to_face(&self, actor: &Actor, facing: Facing, direction: Direction) -> Direction {
        if !actor.slides() {
            return direction;
        }
        let (dx, dy) = self.state.grid.position(actor.cell).offset_to(self.state.grid.position(actor.to));
        let step = if facing == Facing::Flip || dx.abs() >= dy.abs() { (dx.signum(), 0) } else { (0, dy.signum()) };
        Direction::MOVES.into_iter().find(|way| way.offset() == step).unwrap_or(Direction::Resting)
    }
}

fn pass_speech(mind: &mut Mind, hidden: bool) {
    if mind.speech().is_none() {
        (mind.voice, mind.text) = (Voice::Silent, crate::TextId::default());
        return;
    }
    mind.speech_left = mind.speech_left.saturating_sub(u16::from(!hidden));
    mind.voice = if mind.speech_left == 0 { Voice::Ended } else { Voice::Speaking };
}
