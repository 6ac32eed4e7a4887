//! Firing a view.

use tilecode_core::*;

use super::{
    Model, Sprite,
    rules::{Center, Witnesses},
    view::{Tile, View},
};

const NO_TILE: Tile = (-9, -9);

impl Model<'_> {
    /// Fires a view if its guard holds, and tells whether it did.
    pub(super) fn fire(&mut self, view: &View, center: Center, witnesses: &Witnesses) -> bool {
        if view.guard.as_ref().is_some_and(|guard| self.value(guard, center, false, &[]) == 0) {
            return false;
        }
        for (offset, commands) in &view.rows {
            let witness = witnesses.iter().find(|witness| witness.0 == *offset).map(|witness| witness.1);
            let tile = center.tile.map_or(NO_TILE, |tile| self.beside(tile, *offset));
            self.run_row(commands, (view.event, center), tile, witness);
        }
        true
    }

    fn run_row(
        &mut self,
        commands: &[Command],
        (event, center): (Event, Center),
        mut tile: Tile,
        witness: Option<usize>,
    ) {
        let mut subject = witness;
        for command in commands {
            let is_on_map = self.background(tile).is_some();
            let values: Vec<i32> = command.expressions().map(|value| self.value(value, center, true, &[])).collect();
            match (command, subject, witness) {
                (Command::Move(_), Some(sprite), _) if event == Event::Push && !self.has_no_move(sprite) => {}
                (&Command::Move(direction), Some(sprite), _) if event == Event::Push => {
                    self.give_move(sprite, direction)
                }
                (&Command::Move(direction), Some(sprite), _) => self.room.sprites[sprite].log.push(direction),
                (Command::Stop, Some(sprite), _) => self.stop(sprite),
                (Command::Destroy, _, Some(sprite)) => self.room.sprites[sprite].is_destroyed = true,
                (&Command::Paint(background), ..) if is_on_map => self.paints.push((tile, background)),
                (&Command::Spawn(kind), ..) => {
                    subject = is_on_map.then_some(self.room.sprites.len());
                    self.room.sprites.extend(subject.map(|_| Sprite { is_new: true, ..self.new_sprite(tile, kind) }));
                }
                (&Command::Portal(background), ..) => {
                    let mut free = self.tiles();
                    free.retain(|&it| self.background(it) == Some(background));
                    free.retain(|&it| self.room.sprites.iter().all(|sprite| sprite.tile != it));
                    let Some(chosen) = self.choose(free) else { return };
                    tile = chosen;
                }
                (Command::At(..), ..) => tile = (values[0], values[1]),
                (Command::Slide(..), Some(sprite), _) if self.background((values[0], values[1])).is_some() => {
                    self.room.sprites[sprite].jumps.push((values[0], values[1]));
                }
                (&Command::Block(kind), ..) => self.blocked_next.push(kind),
                (Command::Score(points), ..) => self.score = self.score.saturating_add(*points),
                (Command::Set(CounterRef::Global(id), _), ..) => self.counters[id.index()] = values[0],
                (Command::Set(CounterRef::Field(..), _), ..) => {
                    self.room.sprites[center.sprite.unwrap()].field = values[0]
                }
                (Command::Win, ..) => self.is_won = true,
                (Command::Lose, ..) => self.is_lost = true,
                (Command::GoTo(level), ..) => _ = self.departure.get_or_insert((level.index(), false, None)),
                (Command::Restart, ..) => _ = self.departure.get_or_insert((self.room.level, true, None)),
                (Command::Travel(id, ..), Some(sprite), _) => {
                    let (level, x, y) = (&self.game.levels[id.index()], values[0], values[1]);
                    if (0..level.width().into()).contains(&x) && (0..level.height().into()).contains(&y) {
                        self.departure.get_or_insert((id.index(), false, Some((sprite, (x, y)))));
                    }
                }
                (Command::ShowValues(words), ..) => self.room.banner = filled(words, &values),
                (Command::Message(words), ..) => self.told.push(filled(words, &values)),
                (Command::Checkpoint, ..) if !self.told.contains(&"checkpoint".into()) => {
                    self.told.push("checkpoint".into())
                }
                (Command::Emit(name), ..) => {
                    let kind = subject.map(|sprite| self.room.sprites[sprite].kind);
                    self.told.push(format!("{name} {kind:?} {:?}", is_on_map.then_some(tile)));
                }
                _ => {}
            }
        }
    }
}

fn filled(words: &Template, values: &[i32]) -> String {
    let values = values.iter().map(i32::to_string).chain([String::new()]);
    words.parts().zip(values).map(|((words, _), value)| words.to_owned() + &value).collect()
}
