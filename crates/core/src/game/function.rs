//! Functions that a game names, after those of MakerGame.

use alloc::{string::String, vec::Vec};

use super::{Expr, FunctionId, Game};

/// A name for an expression. It may call the functions before it in [`Game::functions`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NamedFunction {
    /// Its name in expressions.
    pub name: String,
    /// What its body calls its arguments: see [`Who::Parameter`](super::Who::Parameter).
    pub parameters: Vec<String>,
    /// Its value. Names such as `self` mean what they do where it is called.
    pub body: Expr,
}

impl NamedFunction {
    /// A function of these parameters.
    pub fn new(name: impl Into<String>, parameters: Vec<String>, body: Expr) -> Self {
        Self { name: name.into(), parameters, body }
    }
}

impl Game {
    /// As [`Expr::any`], but it also looks into the functions that are called. The game must have no errors.
    #[doc(hidden)]
    pub fn any_term(&self, expression: &Expr, test: &mut dyn FnMut(&Expr) -> bool) -> bool {
        test(expression)
            || expression.children().chain(self.body_called_by(expression)).any(|inner| self.any_term(inner, test))
    }

    /// Whether an expression of a game without errors can call `random`.
    #[doc(hidden)]
    pub fn draws(&self, expression: &Expr) -> bool {
        self.any_term(expression, &mut |term| matches!(term, Expr::Call(super::Function::Random, _)))
    }

    /// The body of the function that a term calls, if it is such a call.
    pub(crate) fn body_called_by(&self, term: &Expr) -> Option<&Expr> {
        let Expr::Apply(FunctionId(index), _) = *term else { return None };
        self.functions.get(usize::from(index)).map(|function| &function.body)
    }
}
