//! Expressions about numbers, the center and the board.

use tilecode_core::*;

use super::{Model, Sprite, rules::Center};

impl Model<'_> {
    /// With `is_live` it reads counters as they are now, and else as the round found them.
    pub(super) fn value(&self, expression: &Expr, center: Center, is_live: bool, arguments: &[i32]) -> i32 {
        let value = |inner: &Expr| self.value(inner, center, is_live, arguments);
        let (score, counters) =
            if is_live { (self.score, &self.counters) } else { (self.at_start.0, &self.at_start.1) };
        let field = |sprite: &Sprite| if is_live || sprite.is_new { sprite.field } else { sprite.field_at_start };
        let (x, y) = center.tile.unwrap_or_default();
        match *expression {
            Expr::Number(number) => number,
            Expr::Counter(CounterRef::Score) => score,
            Expr::Counter(CounterRef::Global(id)) => counters[id.index()],
            Expr::Counter(CounterRef::Field(Who::SELF, _)) => {
                center.sprite.map_or(0, |it| field(&self.room.sprites[it]))
            }
            Expr::X(Who::SELF) => x,
            Expr::Y(Who::SELF) => y,
            Expr::Name(Who::Parameter(place)) => arguments[usize::from(place)],
            Expr::Count(kind) => self.room.sprites.iter().filter(|it| it.kind == kind && !it.is_new).count() as i32,
            Expr::CountTiles(kind) => self.room.map.iter().flatten().filter(|&&it| it == kind).count() as i32,
            Expr::Around(kind) => {
                let around = Place::ALL.into_iter().filter(|&place| place != Place::Center);
                around.filter(|place| self.has(self.beside((x, y), place.offset()), KindSet::of(kind))).count() as i32
            }
            Expr::Apply(id, ref given) => {
                let arguments: Vec<i32> = given.iter().map(value).collect();
                self.value(&self.game.functions[id.index()].body, center, is_live, &arguments)
            }
            Expr::Binary(operator, ref left, ref right) => match (operator, value(left), value(right)) {
                (Operator::Add, a, b) => a.saturating_add(b),
                (Operator::Subtract, a, b) => a.saturating_sub(b),
                (Operator::Equal, a, b) => (a == b).into(),
                (Operator::Less, a, b) => (a < b).into(),
                (Operator::Or, a, b) => (a != 0 || b != 0).into(),
                _ => panic!("the model has no {operator:?}"),
            },
            _ => panic!("the model has no {expression:?}"),
        }
    }

    pub(super) fn reads_only_around(&self, guard: &Expr) -> bool {
        let (mut left, mut reads) = (vec![guard], Vec::new());
        while let Some(term) = left.pop() {
            match term {
                Expr::Number(_) | Expr::Binary(..) | Expr::Name(Who::Parameter(_)) => {}
                Expr::Apply(id, _) => left.push(&self.game.functions[id.index()].body),
                _ => reads.push(matches!(term, Expr::Around(_))),
            }
            left.extend(term.children());
        }
        reads.contains(&true) && !reads.contains(&false)
    }
}
