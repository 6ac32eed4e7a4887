//! Random expressions, with small values so that guards go both ways.

use tilecode_core::{Operator::*, *};

use crate::classic::Maker;

impl Maker {
    pub fn token(&mut self) -> TokenId {
        TokenId(self.dice.index(&self.game.tokens))
    }

    pub fn counter(&mut self, names: &[Who]) -> CounterRef {
        match self.dice.below(5) {
            0 => CounterRef::Score,
            1 | 2 if !names.is_empty() => {
                CounterRef::Field(self.dice.pick(names), FieldId(self.dice.index(&self.game.fields)))
            }
            _ => CounterRef::Global(CounterId(self.dice.index(&self.game.counters))),
        }
    }

    pub fn number(&mut self) -> Expr {
        Expr::Number(if self.dice.one_in(30) {
            self.dice.pick(&[i32::MIN, i32::MAX])
        } else {
            self.dice.below(7) as i32 - 1
        })
    }

    /// An expression for a number or, at times, a sprite.
    pub fn value(&mut self, names: &[Who], depth: u8) -> Expr {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(names) };
        match self.dice.below(9) {
            0..3 => {
                let operator = self.dice.pick(&[Add, Subtract, Multiply, Divide, Remainder]);
                Expr::binary(operator, self.value(names, depth), self.value(names, depth))
            }
            3 | 4 => {
                let function = self.dice.pick(&[Function::Abs, Function::Min, Function::Max, Function::Random]);
                Expr::Call(function, (0..function.arity()).map(|_| self.value(names, depth)).collect())
            }
            5 => Expr::Negate(Box::new(self.value(names, depth))),
            6 if !self.game.functions.is_empty() => {
                let id = FunctionId(self.dice.index(&self.game.functions));
                let count = self.game.functions[id.index()].parameters.len();
                Expr::Apply(id, (0..count).map(|_| self.leaf(names)).collect())
            }
            _ => self.leaf(names),
        }
    }

    fn leaf(&mut self, names: &[Who]) -> Expr {
        match self.dice.below(if names.is_empty() { 6 } else { 11 }) {
            0..3 => self.number(),
            3 | 4 => Expr::Counter(self.counter(names)),
            5 if self.dice.one_in(3) => Expr::CountTiles(self.background()),
            5 => Expr::Count(self.sprite()),
            6 => Expr::X(self.dice.pick(names)),
            7 => Expr::Y(self.dice.pick(names)),
            8 => Expr::Name(self.dice.pick(names)),
            9 if names.contains(&Who::SELF) => Expr::Around(self.kind()),
            _ => Expr::Distance(self.dice.pick(names), self.dice.pick(names)),
        }
    }

    pub fn condition(&mut self, names: &[Who], depth: u8) -> Expr {
        match self.dice.below(12) {
            0 | 1 if depth > 0 => {
                let operator = self.dice.pick(&[And, Or]);
                Expr::binary(operator, self.condition(names, depth - 1), self.condition(names, depth - 1))
            }
            2 if depth > 0 => Expr::Not(Box::new(self.condition(names, depth - 1))),
            3 => Expr::Has(Box::new(self.leaf(names)), Box::new(self.leaf(names)), self.kind()),
            4 => Expr::Changed(self.counter(names)),
            5 => Expr::Exists((!names.is_empty() && self.dice.one_in(2)).then(|| self.dice.pick(names)), self.token()),
            6 => Expr::Call(Function::Random, vec![Expr::Number(3)]),
            7 if !names.is_empty() => self.relation(names),
            _ => {
                let operator = self.dice.pick(&[Equal, NotEqual, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual]);
                Expr::binary(operator, self.value(names, 2), self.leaf(names))
            }
        }
    }

    /// A condition between two names, of the sorts that the pool has an index for, and their near misses.
    pub fn relation(&mut self, names: &[Who]) -> Expr {
        let first = self.dice.below(names.len());
        let second = (first + 1 + self.dice.below(names.len().max(2) - 1)) % names.len();
        let (first, second) = (names[first], names[second]);
        match self.dice.below(4) {
            3 if self.dice.one_in(2) => Expr::Beside(first, second, self.dice.pick(&Direction::MOVES)),
            3 if !self.game.functions.is_empty() => Expr::Apply(FunctionId(0), [first, second].map(Expr::Name).into()),
            0 => Expr::Touching(first, second),
            1 => {
                let operator = self.dice.pick(&[Less, Less, LessOrEqual, LessOrEqual, Equal, Greater]);
                Expr::binary(operator, Expr::Distance(first, second), self.number())
            }
            _ => Expr::binary(self.dice.pick(&[Equal, Equal, NotEqual]), Expr::Name(first), Expr::Name(second)),
        }
    }
}

/// `guard && more`, or `more` alone.
pub(crate) fn and(guard: Option<Expr>, more: Expr) -> Option<Expr> {
    guard.into_iter().chain([more]).reduce(|left, right| Expr::binary(And, left, right))
}
