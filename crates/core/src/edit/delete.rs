//! Deleting an item, and what cannot do without it.

use alloc::vec::Vec;
use core::fmt;

use super::change::{Change, EditResult};
use super::patch::{GameSetting, Patch, TileRun};
use super::references::{Visit, in_command, in_condition, in_expression, in_joins};
use super::{EditError, Item, List};
use crate::{
    BackgroundId, Command, Expr, Kind, LevelId, Row, Template, Who,
    table::{Effect, Subject, Word},
};

/// What a delete takes with it, apart from the item itself.
///
/// A rule or handler goes if its condition needs the item, or if it is left with nothing to do. A command goes if it
/// names the item, and so do those that built on it, such as the move of a sprite that is no longer spawned.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Losses {
    /// Rules that go.
    pub rules: usize,
    /// Handlers that go.
    pub handlers: usize,
    /// Commands that go from rules and handlers that stay.
    pub commands: usize,
    /// Sprites that go from maps.
    pub sprites: usize,
    /// Tiles that get the first of the other backgrounds.
    pub tiles: usize,
    /// Rules that stay, and no longer list the kind among others.
    pub changed_rules: usize,
    /// Functions that go.
    pub functions: usize,
    /// Labels, and expressions that pick a frame, that go.
    pub appearances: usize,
    /// Levels whose win led to it, and now leads to the level that follows.
    pub exits: usize,
}

impl Losses {
    /// Whether nothing else goes or changes.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

impl fmt::Display for Losses {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = [
            (self.rules, "", "rule", ""),
            (self.handlers, "", "handler", ""),
            (self.functions, "", "function", ""),
            (self.appearances, "", "label or frame", ""),
            (self.exits, "the way on from ", "level", ""),
            (self.commands, "", "command", ""),
            (self.sprites, "", "sprite", " on maps"),
            (self.tiles, "", "tile", " of maps"),
            (self.changed_rules, "its mention in ", "rule", ""),
        ];
        let total = parts.iter().filter(|part| part.0 > 0).count();
        for (index, (count, before, noun, after)) in parts.into_iter().filter(|part| part.0 > 0).enumerate() {
            let joint = match index {
                0 => "",
                _ if index + 1 == total => " and ",
                _ => ", ",
            };
            write!(f, "{joint}{before}{count} {noun}{}{after}", if count == 1 { "" } else { "s" })?;
        }
        if total == 0 { f.write_str("nothing") } else { Ok(()) }
    }
}

impl Change<'_> {
    pub(super) fn delete(&mut self, item: Item) -> Result<Losses, EditError> {
        self.require(item)?;
        if item.list.len(self.game) == 1 && matches!(item.list, List::Backgrounds | List::Levels) {
            return Err(EditError::Last(item.list));
        }
        if !item.list.is_named() {
            return Ok(Losses { rules: self.remove_with_nested(item) - 1, ..Losses::default() });
        }
        let mut losses = Losses::default();
        self.delete_named(item, &mut losses)?;
        Ok(losses)
    }

    fn delete_named(&mut self, item: Item, losses: &mut Losses) -> EditResult {
        // A function is called only by later ones, so deleting from the end leaves the earlier ones where they are.
        for index in (0..self.game.functions.len()).rev() {
            if !can_do_without(item, &self.game.functions[index].body) {
                losses.functions += 1;
                self.delete_named(Item::new(List::Functions, index), losses)?;
            }
        }
        self.purge_rules(item, losses)?;
        self.purge_handlers(item, losses)?;
        self.purge_appearances(item, losses)?;
        self.purge_exits(item, losses)?;
        if let Some(kind) = item.kind() {
            self.purge_maps(kind, losses);
            self.purge_settings(kind)?;
        }
        let count = item.list.len(self.game);
        self.rotate(item.list, item.index..count, 1);
        self.patch(Patch::Remove(Item::new(item.list, count - 1)));
        Ok(())
    }

    fn purge_appearances(&mut self, item: Item, losses: &mut Losses) -> EditResult {
        let mut purge = |label: &mut Template, frame: &mut Option<Expr>| {
            if !label.values().iter().all(|value| can_do_without(item, value)) {
                *label = Template::default();
                losses.appearances += 1;
            }
            losses.appearances += usize::from(frame.take_if(|frame| !can_do_without(item, frame)).is_some());
        };
        for index in 0..self.game.backgrounds.len() {
            let mut kind = self.game.backgrounds[index].clone();
            purge(&mut kind.label, &mut kind.frame);
            self.replace(index, kind.into())?;
        }
        for index in 0..self.game.sprites.len() {
            let mut kind = self.game.sprites[index].clone();
            purge(&mut kind.label, &mut kind.frame);
            self.replace(index, kind.into())?;
        }
        Ok(())
    }

    fn purge_exits(&mut self, item: Item, losses: &mut Losses) -> EditResult {
        for index in 0..self.game.levels.len() {
            if self.game.levels[index].next.map(Item::from) == Some(item) {
                losses.exits += usize::from(index != item.index);
                self.set_links(LevelId(index as u16), |(_, next)| *next = None)?;
            }
        }
        Ok(())
    }

    fn remove_with_nested(&mut self, item: Item) -> usize {
        let extent = self.extent(item);
        extent.clone().rev().for_each(|index| self.patch(Patch::Remove(Item::new(item.list, index))));
        extent.len()
    }

    fn purge_rules(&mut self, item: Item, losses: &mut Losses) -> EditResult {
        let mut index = 0;
        while let Some(old) = self.game.rules.get(index) {
            let (mut rule, mut purge) = (old.clone(), Purge::new(item));
            let can_match = survives(item, |visit| in_condition(&mut rule, visit));
            Row::ALL.into_iter().for_each(|row| purge.row(rule.row_mut(row)));
            let idle = purge.dropped > 0 && rule.commands().next().is_none() && self.game.nested_in(index).is_empty();
            if can_match && !idle {
                losses.commands += purge.dropped;
                losses.changed_rules += usize::from(purge.dropped == 0 && rule != *old);
                self.replace(index, rule.into())?;
                index += 1;
            } else {
                losses.rules += self.remove_with_nested(Item::rule(index));
            }
        }
        Ok(())
    }

    fn purge_handlers(&mut self, item: Item, losses: &mut Losses) -> EditResult {
        for index in (0..self.game.handlers.len()).rev() {
            let (mut handler, mut purge) = (self.game.handlers[index].clone(), Purge::new(item));
            let can_match = survives(item, |visit| in_joins(&mut handler, visit));
            handler.rows.iter_mut().for_each(|row| purge.row(&mut row.commands));
            if can_match && (purge.dropped == 0 || handler.commands().next().is_some()) {
                losses.commands += purge.dropped;
                self.replace(index, handler.into())?;
            } else {
                losses.handlers += self.remove_with_nested(Item::handler(index));
            }
        }
        Ok(())
    }

    fn purge_maps(&mut self, kind: Kind, losses: &mut Losses) {
        for index in 0..self.game.levels.len() {
            let (id, level) = (LevelId(index as u16), &self.game.levels[index]);
            match kind {
                Kind::Background(gone) => {
                    let other = BackgroundId(u8::from(gone.0 == 0));
                    let tiles = level.tiles().iter().enumerate().filter(|&(_, &tile)| tile == gone);
                    losses.tiles += tiles.clone().count();
                    self.set_tiles(id, TileRun::pack(tiles.map(|(offset, _)| (offset, other))));
                }
                Kind::Sprite(gone) => {
                    let removed: Vec<_> = level.sprites().iter().copied().filter(|sprite| sprite.1 == gone).collect();
                    losses.sprites += removed.len();
                    self.exchange_sprites(id, removed, Vec::new());
                }
            }
        }
    }

    /// Takes a kind out of the legend and the fields, and stops the camera from following it.
    fn purge_settings(&mut self, kind: Kind) -> EditResult {
        let mut legend = self.game.legend.clone();
        legend.retain(|symbol| match kind {
            Kind::Background(gone) => symbol.background != gone,
            Kind::Sprite(gone) => !symbol.sprites.contains(&gone),
        });
        if legend != self.game.legend {
            self.patch(Patch::Legend(legend));
        }
        for index in 0..self.game.fields.len() {
            let mut field = self.game.fields[index].clone();
            field.kinds.remove(kind);
            self.replace(index, field.into())?;
        }
        self.set(GameSetting::Follow(self.game.follow.filter(|&followed| Kind::from(followed) != kind)))
    }
}

/// Takes an item out of the sets that `walk` visits. False if any reference cannot do without it.
fn survives(item: Item, walk: impl FnOnce(Visit)) -> bool {
    let mut survives = true;
    walk(&mut |reference| survives &= reference.forget(item));
    survives
}

fn can_do_without(item: Item, expression: &Expr) -> bool {
    survives(item, |visit| in_expression(&mut expression.clone(), visit))
}

/// Takes the commands that need an item out of the rows of one rule or handler.
struct Purge {
    item: Item,
    dropped: usize,
    /// The latest spawn was dropped, so `new` no longer means what it did.
    lost_new: bool,
}

impl Purge {
    fn new(item: Item) -> Self {
        Self { item, dropped: 0, lost_new: false }
    }

    fn row(&mut self, commands: &mut Vec<Command>) {
        // Without its spawn, portal or `at`, the rest of a row would act on the wrong sprite or tile, so it goes too.
        let mut derailed = false;
        commands.retain_mut(|command| {
            let mut stays = !derailed && survives(self.item, |visit| in_command(command, visit));
            command.visit_names_mut(&mut |who| stays &= !(self.lost_new && *who == Who::New));
            derailed |= !stays && (command.has(Effect::Spawns) || command.definition().subject == Subject::Row);
            if command.has(Effect::Spawns) {
                self.lost_new = !stays;
            }
            self.dropped += usize::from(!stays);
            stays
        });
    }
}
