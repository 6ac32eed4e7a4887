//! Random commands and events, drawn from their tables, so that a new word is tried as soon as it is defined.

use tilecode_core::{
    table::{Effect, OperandMut, Word},
    *,
};

use crate::classic::Maker;

pub(crate) const TEXTS: [&str; 3] = ["Hi", "Grüß \"dich\"", "こんにちは"];
pub(crate) const COLORS: [Color; 2] = [Color::new(2), Color::new(8)];

impl Maker {
    pub fn event(&mut self) -> Event {
        self.word(&[], |event| match event {
            Event::Always => 3,
            Event::Change => 2,
            _ => 1,
        })
    }

    /// A command that uses these names. Those that cut a level short, or that no rule can notice, are rare.
    pub fn command(&mut self, names: &[Who]) -> Command {
        use Command::*;
        self.word(names, |command: &Command| match command {
            Move(_) | Spawn(_) | Grab(_) | Again | Throw(..) => 36,
            Stop | Toward(_) | At(..) | Set(..) | Add(..) | SwitchTo(_) | Say(_) => 24,
            _ if command.has(Effect::Ends) => 1,
            Travel(..) => 8,
            _ if [Effect::Travels, Effect::Restarts, Effect::Cosmetic].iter().any(|&it| command.has(it)) => 3,
            _ => 12,
        })
    }

    /// Words with braces in them, and a value.
    pub fn template(&mut self, names: &[Who]) -> Template {
        let mut words = Template::from(self.dice.pick(&["", "{a} "]));
        words.push_value(self.value(names, 1));
        words.push_words(self.dice.pick(&["", "}!"]));
        words
    }

    /// Draws a word in proportion to its `weight`, and gives it random operands.
    fn word<W: Word>(&mut self, names: &[Who], weight: fn(&W) -> usize) -> W {
        let bag: Vec<_> = W::TABLE.iter().flat_map(|it| std::iter::repeat_n(it.start, weight(&(it.start)()))).collect();
        let mut word = self.dice.pick(&bag)();
        word.operands_mut().for_each(|operand| self.fill(operand, names));
        word
    }

    fn fill(&mut self, operand: OperandMut, names: &[Who]) {
        let (color, depth) = (self.dice.pick(&COLORS), self.dice.pick(&[1, 1, 2]));
        let others: Vec<Who> = names.iter().copied().filter(|&who| who != Who::SELF).collect();
        let other = if others.is_empty() || self.dice.one_in(8) { Who::SELF } else { self.dice.pick(&others) };
        match operand {
            OperandMut::Direction(direction) => *direction = self.dice.pick(&Direction::MOVES),
            OperandMut::Button(button) => *button = self.dice.pick(Button::EVERY),
            OperandMut::Number(number) => *number = self.dice.between(1, 20).into(),
            OperandMut::Rounds(rounds) => *rounds = self.dice.between(1, 4).into(),
            OperandMut::Color(picked) => *picked = self.dice.pick(&[None, Some(color), Some(color)]),
            OperandMut::Glow(glow) => *glow = self.dice.pick(&[Glow::Off, Glow::Own, Glow::With(color)]),
            OperandMut::Owner(owner) => *owner = self.dice.pick(&[Owner::Sprite, Owner::Sprite, Owner::Game]),
            OperandMut::Text(text) => *text = self.dice.pick(&TEXTS).into(),
            OperandMut::Name(name) => *name = self.dice.pick(&TEXTS).into(),
            OperandMut::Template(words) => *words = self.template(names),
            OperandMut::Background(id) => *id = self.background(),
            OperandMut::Sprite(id) => *id = self.sprite(),
            OperandMut::Page(id) => id.0 = self.dice.index(&self.game.pages),
            OperandMut::Sound(id) => id.0 = self.dice.index(&self.game.sounds),
            OperandMut::Level(id) => id.0 = self.dice.index(&self.game.levels).into(),
            OperandMut::Token(id) => *id = self.token(),
            OperandMut::Who(who) => *who = other,
            OperandMut::Steer(steer) => {
                (steer.target, steer.no_turning_back) = (other, self.dice.one_in(3));
                steer.onto = (0..self.dice.below(3)).map(|_| self.background()).collect();
            }
            OperandMut::Counter(counter) => *counter = self.counter(names),
            OperandMut::Value(value) => *value = self.value(names, depth),
            OperandMut::Arguments(values) => *values = (0..self.dice.below(3)).map(|_| self.value(names, 0)).collect(),
        }
    }
}
