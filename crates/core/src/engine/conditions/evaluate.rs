//! The values of expressions.

use alloc::string::String;
use core::fmt::Write;

use super::context::RuleContext;
use crate::{
    CounterRef, Expr, FieldId, Function, FunctionId, Limits, Operator, Position, SpriteId, Template, Value, Who,
    engine::{
        LogCommands, ReadSprites, Round,
        round::Reading,
        state::{Cell, Dice, Life, NOWHERE},
    },
};

/// Works expressions out. It only reads the state, so that labels can be worked out between rounds too.
pub(crate) struct Evaluation<'a, H> {
    board: Reading<'a, H>,
    context: &'a RuleContext,
    /// Those of the function whose body is being worked out.
    arguments: [Value; Limits::ARGUMENTS],
    /// A copy of the round's dice, and the work done. A round takes both back afterwards.
    dice: Dice,
    work: u64,
}

impl<H: LogCommands> Round<'_, H> {
    /// For questions that neither draw nor count as work.
    #[inline]
    pub(crate) fn evaluation<'a>(&'a self, context: &'a RuleContext) -> Evaluation<'a, H> {
        Evaluation::new(self.read(), context)
    }

    #[inline]
    pub(crate) fn evaluate<T>(&mut self, context: &RuleContext, ask: impl FnOnce(&mut Evaluation<'_, H>) -> T) -> T {
        let mut evaluation = self.evaluation(context);
        let answer = ask(&mut evaluation);
        let Evaluation { dice, work, .. } = evaluation;
        self.state.dice = dice;
        self.state.memory.work += work;
        answer
    }

    pub(crate) fn number(&mut self, expression: &Expr, context: &RuleContext) -> i32 {
        self.evaluate(context, |evaluation| evaluation.number(expression))
    }

    pub(crate) fn text(&mut self, template: &Template, context: &RuleContext) -> String {
        self.evaluate(context, |evaluation| evaluation.text(template))
    }
}

impl<'a, H: ReadSprites> Evaluation<'a, H> {
    #[inline]
    pub fn new(board: Reading<'a, H>, context: &'a RuleContext) -> Self {
        Self { dice: board.state.dice, board, context, arguments: Default::default(), work: 0 }
    }

    pub fn text(&mut self, template: &Template) -> String {
        let mut text = String::new();
        for (words, value) in template.parts() {
            text.push_str(words);
            let _infallible = value.map(|value| write!(text, "{}", self.number(value)));
        }
        self.work += text.len() as u64;
        text.shrink_to_fit();
        text
    }

    #[inline]
    pub fn value(&mut self, expression: &Expr) -> Value {
        match expression {
            Expr::Name(who) => self.named(*who),
            Expr::Apply(function, arguments) => self.apply(*function, arguments),
            _ => Value::Number(self.number(expression)),
        }
    }

    pub fn number(&mut self, expression: &Expr) -> i32 {
        self.work += 1;
        let (state, live) = (self.board.state, self.context.live);
        match expression {
            Expr::Number(number) => *number,
            Expr::Counter(counter) => self.counter(*counter),
            Expr::Name(_) | Expr::Apply(..) => self.value(expression).number(),
            Expr::X(who) => self.cell_of(*who).map_or(0, |cell| state.grid.position(cell).x.into()),
            Expr::Y(who) => self.cell_of(*who).map_or(0, |cell| state.grid.position(cell).y.into()),
            Expr::Negate(inner) => self.number(inner).saturating_neg(),
            Expr::Not(inner) => (self.number(inner) == 0).into(),
            Expr::Binary(operator, left, right) => self.binary(*operator, left, right),
            Expr::Call(function, arguments) => self.call(*function, arguments),
            Expr::Distance(first, second) => {
                self.positions_of(*first, *second).map_or(i32::MAX, |(first, second)| first.distance(second) as i32)
            }
            Expr::Beside(first, second, side) => {
                let offset = |(to, from): (Position, Position)| from.offset_to(to);
                (self.positions_of(*first, *second).map(offset) == Some(self.context.turn.direction(*side).offset()))
                    .into()
            }
            Expr::Touching(first, second) => {
                let pair = self.named(*first).sprite().zip(self.named(*second).sprite());
                pair.is_some_and(|(first, second)| self.touching(first, second)).into()
            }
            Expr::Has(x, y, kind) => {
                let (x, y) = (self.number(x), self.number(y));
                state.grid.cell_at(x, y).is_some_and(|cell| state.grid.kinds(cell).contains(*kind)).into()
            }
            Expr::Around(kind) => self.center_cell().map_or(0, |cell| state.grid.around(cell, *kind) as i32),
            Expr::Count(kind) => state.grid.counts[kind.index()] as i32,
            Expr::CountTiles(background) => state.grid.tile_counts[background.index()] as i32,
            Expr::Changed(counter) => self.changed(*counter).into(),
            Expr::Exists(None, token) => state.pool.has_any(*token, live).into(),
            Expr::Exists(Some(who), token) => {
                self.named(*who).sprite().is_some_and(|owner| state.pool.has(*token, Some(owner), live)).into()
            }
        }
    }

    fn binary(&mut self, operator: Operator, left: &Expr, right: &Expr) -> i32 {
        let left = self.value(left);
        match (operator, left.number() != 0) {
            (Operator::And, false) => return 0,
            (Operator::Or, true) => return 1,
            _ => {}
        }
        let right = self.value(right);
        let (a, b) = (left.number(), right.number());
        match operator {
            Operator::Add => a.saturating_add(b),
            Operator::Subtract => a.saturating_sub(b),
            Operator::Multiply => a.saturating_mul(b),
            Operator::Divide if b == 0 => 0,
            Operator::Divide => a.saturating_div(b),
            Operator::Remainder => a.checked_rem(b).unwrap_or(0),
            Operator::Equal => (a == b && left.sprite() == right.sprite()).into(),
            Operator::NotEqual => (a != b || left.sprite() != right.sprite()).into(),
            Operator::Less => (a < b).into(),
            Operator::LessOrEqual => (a <= b).into(),
            Operator::Greater => (a > b).into(),
            Operator::GreaterOrEqual => (a >= b).into(),
            Operator::And | Operator::Or => (b != 0).into(),
        }
    }

    fn call(&mut self, function: Function, arguments: &[Expr]) -> i32 {
        let [a, b] = [0, 1].map(|nth| arguments.get(nth).map_or(0, |argument| self.number(argument)));
        let state = self.board.state;
        match function {
            Function::Abs => a.saturating_abs(),
            Function::Min => a.min(b),
            Function::Max => a.max(b),
            Function::Random if a < 2 => 0,
            Function::Random => self.dice.draw(&state.memory, state.status.rounds, self.context.site, a as u32) as i32,
        }
    }

    #[inline(never)]
    fn apply(&mut self, function: FunctionId, given: &[Expr]) -> Value {
        let mut arguments = [Value::Nothing; Limits::ARGUMENTS];
        arguments.iter_mut().zip(given).for_each(|(argument, given)| *argument = self.value(given));
        let outer = core::mem::replace(&mut self.arguments, arguments);
        let value = self.value(&self.board.game.functions[function.index()].body);
        self.arguments = outer;
        value
    }

    pub fn counter(&self, counter: CounterRef) -> i32 {
        let (Reading { game, state, .. }, live) = (&self.board, self.context.live);
        match counter {
            CounterRef::Score if live => state.status.score,
            CounterRef::Score => state.score_at_start,
            CounterRef::Global(id) if live => state.status.counters[id.index()],
            CounterRef::Global(id) => state.counters_at_start[id.index()],
            CounterRef::Field(who, field) => match self.field_owner(who, field) {
                None => 0,
                Some(id) => match state.draft_of(id).filter(|_| live || state.grid[id].life == Life::Unborn) {
                    Some(draft) => state.draft_fields[draft * game.fields.len() + field.index()],
                    None => self.board.field(id, field),
                },
            },
        }
    }

    /// The sprite of that name, if its kind has the field.
    pub fn field_owner(&self, who: Who, field: FieldId) -> Option<SpriteId> {
        let kinds = self.board.game.fields[field.index()].kinds;
        self.named(who).sprite().filter(|&id| kinds.contains(self.board.state.grid[id].kind))
    }

    fn changed(&self, counter: CounterRef) -> bool {
        let memory = &self.board.state.memory;
        match counter {
            CounterRef::Score => memory.score_changed,
            CounterRef::Global(id) => memory.counters_changed[id.index()],
            CounterRef::Field(who, field) => {
                self.field_owner(who, field).is_some_and(|id| self.board.mind(id).changed_fields >> field.0 & 1 != 0)
            }
        }
    }

    /// The cell of the sprite of that name. In a rule for tiles, `x` and `y` are those of the tile.
    #[inline]
    fn cell_of(&self, who: Who) -> Option<Cell> {
        let tile = (self.context.is_for_tile && who == Who::SELF).then_some(self.context.cell);
        tile.or_else(|| self.named(who).sprite().map(|id| self.board.state.grid[id].cell()))
    }

    /// A handler's row has no cell of its own, but that of the sprite to which it is addressed.
    #[inline]
    fn center_cell(&self) -> Option<Cell> {
        if self.context.cell == NOWHERE { self.cell_of(Who::SELF) } else { Some(self.context.cell) }
    }

    #[inline]
    pub fn position_of(&self, who: Who) -> Option<Position> {
        let grid = &self.board.state.grid;
        self.named(who).sprite().map(|id| grid.position(grid[id].cell()))
    }

    fn positions_of(&self, first: Who, second: Who) -> Option<(Position, Position)> {
        self.position_of(first).zip(self.position_of(second))
    }

    fn touching(&self, first: SpriteId, second: SpriteId) -> bool {
        let (board, grid) = (&self.board, &self.board.state.grid);
        let (here, there) = (grid[first].cell(), grid[second].cell());
        here == there || (board.came_from(first) == Some(there) && board.came_from(second) == Some(here))
    }

    /// What a name stands for.
    #[inline]
    pub fn named(&self, who: Who) -> Value {
        let (state, context) = (self.board.state, self.context);
        let joined = |join: u8| state.joining.joined.get(usize::from(join));
        let value = match who {
            Who::Row(row) => context.witnesses[context.turn.row(row) as usize].into(),
            Who::New => context.newest.into(),
            Who::Owner(join) => joined(join).and_then(|token| token.owner).into(),
            Who::Argument(join, nth) => {
                joined(join).and_then(|token| token.arguments().get(usize::from(nth))).copied().unwrap_or_default()
            }
            Who::Parameter(place) => self.arguments[usize::from(place)],
        };
        if value.sprite().is_some_and(|id| state.grid[id].life == Life::Gone) { Value::Nothing } else { value }
    }
}
