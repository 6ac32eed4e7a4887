//! Turns a recipe into the edits that give it to a kind.

use alloc::{format, string::String, vec::Vec};

use super::{
    Answers, Choice, Recipe,
    roles::{Roles, as_copied, change_sets, named, sets, standing_for},
};
use crate::{
    Command, Conflicts, Derive, Direction, Game, Kind, KindSet, LevelId, Row, Rule, SpriteKindId,
    edit::{
        Cast, Edit, Entry, List, fresh_name,
        references::{Reference, in_command, in_condition},
    },
};

struct Addition<'a> {
    book: &'a Game,
    game: &'a Game,
    roles: Roles<'a>,
    /// The kind that gets the recipe, and the one that was asked for.
    newcomers: KindSet,
    other: (SpriteKindId, String),
    level: LevelId,
    way: Direction,
    words: Option<String>,
    /// What is added to the game's lists, but for rules.
    added: Vec<Entry>,
    /// The rules as they will be. Those of the game are copied only when they change.
    rules: Vec<(Option<usize>, Option<Rule>)>,
}

pub(super) fn edit<'a>(recipe: &Recipe<'a>, game: &'a Game, kind: Kind, answers: Answers) -> Edit {
    let mut addition = Addition::new(recipe.book, game, kind, answers);
    addition.roles.join(recipe.joins, KindSet::of(kind));
    // Whether a rule comes with this recipe. None for one that comes with its roles.
    let is_brought = |model: &Rule| {
        let spawns = model.commands().any(|command| matches!(command, Command::Spawn(_)));
        let is_particular = spawns || ["this", "other"].iter().any(|role| named(recipe.book, model, role).is_some());
        is_particular.then(|| recipe.owns(model))
    };
    // Its own rules may make a kind a player or a mover.
    let mut cast = Cast::default();
    recipe.rules().filter(|model| is_brought(model).is_some()).for_each(|model| cast.learn(&addition.copy(model)));
    addition.roles.take(cast);
    for (place, model) in recipe.book.rules.iter().enumerate() {
        let has_copy = addition.grow_copies(model);
        if is_brought(model).unwrap_or_else(|| !has_copy && addition.is_called_for(model)) {
            addition.add(model, &recipe.book.rules[place + 1..]);
        }
    }
    let Addition { added, rules, level, .. } = addition;
    let rules = rules.into_iter().enumerate().filter_map(|(index, (old, rule))| {
        Some(if old.is_some() { Edit::Replace(index, rule?.into()) } else { Edit::Insert(index, rule?.into()) })
    });
    let room = recipe.has_habit("remembered").then_some(Edit::Remember(level, true));
    Edit::All(
        added.into_iter().map(Edit::Add).chain(rules).chain(with_habits(recipe, game, kind)).chain(room).collect(),
    )
}

fn with_habits(recipe: &Recipe, game: &Game, kind: Kind) -> Option<Edit> {
    let id = kind.sprite().filter(|_| !recipe.habits.is_empty())?;
    let mut sprite = game.sprites[id.index()].clone();
    sprite.pace = sprite.pace.max(recipe.pace().unwrap_or(1));
    if recipe.has_habit("earliest") {
        sprite.conflicts = Conflicts::Earliest;
    }
    Some(Edit::Replace(id.index(), sprite.into()))
}

impl<'a> Addition<'a> {
    fn new(book: &'a Game, game: &'a Game, kind: Kind, Answers { sprite, way, words, level }: Answers) -> Self {
        let (mut roles, mut added) = (Roles::of(book, game), Vec::new());
        let other = sprite.map(|choice| match choice {
            Choice::Known(id) => (id, game.kind_name(id).unwrap_or_default().into()),
            Choice::New(sprite) => {
                added.push(sprite.clone().into());
                (SpriteKindId(game.sprites.len() as u8), sprite.name)
            }
        });
        let level = level.map_or(LevelId(0), |choice| match choice {
            Choice::Known(id) => id,
            Choice::New(level) => {
                added.push(level.into());
                LevelId(game.levels.len() as u16)
            }
        });
        let others: KindSet = other.iter().map(|other| other.0).collect();
        roles.join("this", KindSet::of(kind));
        roles.join("other", others);
        let (newcomers, other, way) =
            (others | KindSet::of(kind), other.unwrap_or_default(), way.unwrap_or(Direction::Right));
        let rules = (0..game.rules.len()).map(|index| (Some(index), None)).collect();
        Self { book, game, roles, newcomers, other, level, way, words, added, rules }
    }

    fn rule(&self, index: usize) -> &Rule {
        let (old, new) = &self.rules[index];
        new.as_ref().unwrap_or_else(|| &self.game.rules[old.unwrap_or_default()])
    }

    /// Adds the newcomers to the game's copies of a rule, where they have a role. Tells whether there is a copy.
    fn grow_copies(&mut self, model: &Rule) -> bool {
        let mut has_copy = false;
        for index in 0..self.rules.len() {
            let Some(model) = as_copied(model, self.rule(index)) else { continue };
            let (mut grown, mut named) = (self.rule(index).clone(), sets(&model).into_iter());
            change_sets(&mut grown, |set, _| {
                let named = named.next().unwrap_or_default();
                let shared = named - standing_for(self.book, named, "this") - standing_for(self.book, named, "other");
                *set |= self.roles.fill(shared) & self.newcomers;
            });
            if grown != *self.rule(index) {
                self.rules[index].1 = Some(grown);
            }
            has_copy = true;
        }
        has_copy
    }

    /// Whether a newcomer has a role in a rule, and no role that the rule needs is empty.
    fn is_called_for(&self, model: &Rule) -> bool {
        let (mut is_whole, mut is_wanted) = (true, false);
        change_sets(&mut model.clone(), |named, is_needed| {
            let kinds = self.roles.fill(*named);
            is_whole &= !is_needed || named.is_empty() || !kinds.is_empty();
            is_wanted |= kinds.meets(self.newcomers);
        });
        is_whole && is_wanted
    }

    /// Adds a rule before any copy of those that follow it in the book. One that differs only in `this` takes it in.
    fn add(&mut self, model: &Rule, later: &[Rule]) {
        let (new, model) = (self.copy(model), self.turned(model));
        for index in (0..self.rules.len()).filter(|&index| self.rule(index).note == new.note) {
            let (mut theirs, mut ours) = (new.clone(), self.rule(index).clone());
            for (rule, with) in [(&mut theirs, sets(self.rule(index))), (&mut ours, sets(&new))] {
                let mut more = sets(&model).into_iter().zip(with);
                change_sets(rule, |set, _| {
                    let is_this = |(named, _): &(KindSet, KindSet)| !standing_for(self.book, *named, "this").is_empty();
                    *set |= more.next().filter(is_this).unwrap_or_default().1;
                });
            }
            if theirs == ours {
                self.rules[index].1 = Some(ours);
                return;
            }
        }
        let follows = |&index: &usize| later.iter().any(|model| model.note == self.rule(index).note);
        let place = (0..self.rules.len()).filter(follows).find(|&index| self.rule(index).depth == 0);
        self.rules.insert(place.unwrap_or(self.rules.len()), (None, Some(new)));
    }

    /// A rule of the book that has one direction takes the one that was asked for.
    fn turned(&self, model: &Rule) -> Rule {
        let turn = Derive::AllTurns.turns().iter().find(|turn| turn.direction(Direction::Right) == self.way);
        turn.filter(|_| model.derive == Derive::None).map_or_else(|| model.clone(), |&turn| model.turned(turn))
    }

    /// A rule of the book, with the game's kinds and names and the answers in it.
    fn copy(&mut self, model: &Rule) -> Rule {
        let (mut rule, words) = (self.turned(model), self.words.clone());
        let visit = &mut |reference: Reference<'_>| match reference {
            Reference::AnyOf(set) | Reference::NoneOf(set) => *set = self.roles.fill(*set),
            Reference::Level(level) => *level = self.level,
            Reference::One(List::Sprites, index) => *index = self.other.0.0,
            Reference::One(list, index) => *index = self.place_of(list, usize::from(*index)) as u8,
        };
        in_condition(&mut rule, visit);
        for row in Row::ALL {
            for command in rule.row_mut(row) {
                in_command(command, visit);
                words.iter().for_each(|words| command.set_words(words.as_str().into()));
            }
        }
        rule
    }

    /// Where the game has a sound or a counter of the book. One that it lacks is added.
    fn place_of(&mut self, list: List, index: usize) -> usize {
        let (known, entry): (_, Entry) = if list == List::Sounds {
            let sound = &self.book.sounds[index];
            (self.game.sounds.iter().position(|known| known.name == sound.name), sound.clone().into())
        } else {
            let mut counter = self.book.counters[index].clone();
            let word = self.other.1.replace(|letter: char| !letter.is_alphanumeric(), "_");
            let word = if word.starts_with(char::is_alphabetic) { word } else { format!("key_{word}") };
            let name = counter.name.replace("other", &word);
            counter.name = fresh_name(self.game, &name);
            (self.game.counter(&name).map(|id| id.index()), counter.into())
        };
        known.unwrap_or_else(|| {
            if !self.added.contains(&entry) {
                self.added.push(entry.clone());
            }
            let earlier = self.added.iter().take_while(|added| **added != entry);
            list.len(self.game) + earlier.filter(|added| added.list() == list).count()
        })
    }
}
