//! From text to a tree, by precedence climbing.

use alloc::{boxed::Box, string::String, vec::Vec};

use super::{
    Mistake, ParseError, Scope, TERMS, print_heading,
    scope::numbered,
    words::{COMPARISON, FUNCTIONS, NUMERIC_FUNCTIONS, OPERATORS, PREFIX, SIDES, goes_on_with, is_letter, is_word},
};
use crate::{
    CounterRef, Expr, FunctionId, Kind, Limits, TokenId, Who,
    check::{likely, sort_named},
};

type Parsed<T> = Result<T, ParseError>;

/// The most letters of the text that a message repeats.
const QUOTED_LETTERS: usize = 40;
/// Operators as other languages spell them, and as we do.
const SPELLINGS: [(&str, &str); 6] = [("and", "&&"), ("or", "||"), ("not", "!"), ("=", "=="), ("&", "&&"), ("|", "||")];

/// Reads an expression.
pub fn parse(text: &str, scope: &Scope) -> Result<Expr, ParseError> {
    ExpressionParser::whole(text, scope, "an operator such as `+`, `==` or `&&`", |parser| {
        Ok(parser.expression(0)?.expr)
    })
}

/// Reads the name of a counter: `score`, a global counter, a field of `self`, or `who.field`.
pub fn parse_counter(text: &str, scope: &Scope) -> Result<CounterRef, ParseError> {
    ExpressionParser::whole(text, scope, "nothing after the counter", ExpressionParser::counter)
}

/// Reads the name of a sprite: `self`, `it`, a side, `new`, or a name that a handler gives.
pub fn parse_who(text: &str, scope: &Scope) -> Result<Who, ParseError> {
    ExpressionParser::whole(text, scope, "nothing after the name", ExpressionParser::who)
}

/// Reads the expression with which `rest`, a tail of `text`, starts, and a closing brace. It gives what follows that.
pub(super) fn parse_until_brace<'a>(text: &'a str, rest: &'a str, scope: &Scope<'a>) -> Parsed<(Expr, &'a str)> {
    let mut parser = ExpressionParser { text, rest: rest.trim_start(), scope: *scope, nesting: 0, terms: 0 };
    let value = parser.expression(0)?.expr;
    let after = parser.rest.strip_prefix('}').ok_or_else(|| parser.expected("`}`, or `{{` for a plain brace"))?;
    Ok((value, after))
}

/// What a word before a bracket calls.
enum Callee {
    /// A function of the language, and how it is written.
    BuiltIn(&'static str),
    Own(FunctionId),
}

struct Tree {
    expr: Expr,
    depth: usize,
}

struct ExpressionParser<'a> {
    text: &'a str,
    /// What is left of the text. It never starts with white space.
    rest: &'a str,
    scope: Scope<'a>,
    /// How many calls of `expression` are under way.
    nesting: usize,
    terms: usize,
}

impl<'a> ExpressionParser<'a> {
    fn whole<T>(
        text: &'a str,
        scope: &Scope<'a>,
        after: &'static str,
        read: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let mut parser = Self { text, rest: text.trim_start(), scope: *scope, nesting: 0, terms: 0 };
        let value = read(&mut parser)?;
        if parser.rest.is_empty() { Ok(value) } else { Err(parser.expected(after)) }
    }

    /// Reads operands joined by operators that bind at least as tightly as `loosest`.
    fn expression(&mut self, loosest: u8) -> Parsed<Tree> {
        // Each level of a tree may have its own parentheses.
        if self.nesting == 2 * Limits::EXPRESSION_DEPTH {
            return Err(self.here(Mistake::TooDeep));
        }
        self.nesting += 1;
        let mut left = self.operand()?;
        let mut compared = false;
        while let Some(&(sign, operator, binding)) =
            OPERATORS.iter().find(|&&(sign, _, binding)| binding >= loosest && self.rest.starts_with(sign))
        {
            if compared && binding == COMPARISON {
                return Err(self.here(Mistake::ChainedComparison));
            }
            compared = binding == COMPARISON;
            self.advance(sign.len());
            let right = self.expression(binding + 1)?;
            let below = right.depth.max(left.depth - usize::from(goes_on_with(operator, &left.expr)));
            left = self.node(Expr::binary(operator, left.expr, right.expr), below)?;
        }
        self.nesting -= 1;
        Ok(left)
    }

    fn operand(&mut self) -> Parsed<Tree> {
        if self.eat("(") {
            let inner = self.expression(0)?;
            return if self.eat(")") { Ok(inner) } else { Err(self.expected("`)`")) };
        }
        if self.rest.strip_prefix('-').unwrap_or(self.rest).starts_with(|first: char| first.is_ascii_digit()) {
            let number = self.number()?;
            return self.node(Expr::Number(number), 0);
        }
        for (sign, prefix) in [("-", Expr::Negate as fn(_) -> _), ("!", Expr::Not)] {
            if self.eat(sign) {
                let inner = self.expression(PREFIX)?;
                return self.node(prefix(Box::new(inner.expr)), inner.depth);
            }
        }
        if self.word_is_before('(') {
            return self.call();
        }
        let value = self.value()?;
        self.node(value, 0)
    }

    /// Counts a term whose deepest child has the depth `below`.
    fn node(&mut self, expr: Expr, below: usize) -> Parsed<Tree> {
        self.terms += 1;
        if below == Limits::EXPRESSION_DEPTH {
            Err(self.here(Mistake::TooDeep))
        } else if self.terms > TERMS {
            Err(self.here(Mistake::TooLong))
        } else {
            Ok(Tree { expr, depth: below + 1 })
        }
    }

    fn number(&mut self) -> Parsed<i32> {
        let after = self.rest[1..].trim_start_matches(|letter: char| letter.is_ascii_digit());
        if after.starts_with('.') {
            return Err(self.here(Mistake::Fraction));
        }
        let length = self.rest.len() - after.len();
        let number = self.rest[..length].parse().map_err(|_| self.here(Mistake::NumberTooLarge))?;
        self.advance(length);
        Ok(number)
    }

    fn value(&mut self) -> Parsed<Expr> {
        if !self.word_is_before('.') {
            let kind = self.scope.game.kind(self.word()).map(|_| self.here(Mistake::KindAsValue(self.word().into())));
            return self
                .name("counter or sprite", "a number or a name", self.scope.values())
                .map_err(|error| kind.unwrap_or(error));
        }
        let who = self.owner()?;
        let fields = self.scope.fields().map(|(name, field)| (name, Expr::Counter(CounterRef::Field(who, field))));
        self.name("field", "a field, `x` or `y`", [("x", Expr::X(who)), ("y", Expr::Y(who))].into_iter().chain(fields))
    }

    fn call(&mut self) -> Parsed<Tree> {
        let function = self.word();
        let own = self.scope.game.functions.iter().zip(0..=u8::MAX);
        let own = own.map(|(function, index)| (function.name.as_str(), Callee::Own(FunctionId(index))));
        let built_in = FUNCTIONS.into_iter().map(|(name, usage)| (name, Callee::BuiltIn(usage)));
        let offset = self.text.len() - self.rest.len();
        let usage = match self.name("function", "a function", built_in.chain(own))? {
            Callee::BuiltIn(usage) => usage,
            Callee::Own(id) if id.index() < self.scope.callable => return self.own_call(id),
            Callee::Own(_) => return Err(ParseError { offset, mistake: Mistake::LaterFunction(function.into()) }),
        };
        self.eat("(");
        if self.rest.starts_with(')') {
            return Err(self.here(Mistake::Arguments(usage)));
        }
        let (expr, below) = match function {
            "distance" | "touching" => {
                let first = self.who()?;
                self.separator(",", usage)?;
                let between = if function == "distance" { Expr::Distance } else { Expr::Touching };
                (between(first, self.who()?), 0)
            }
            "beside" => {
                let first = self.who()?;
                self.separator(",", usage)?;
                let second = self.who()?;
                self.separator(",", usage)?;
                (Expr::Beside(first, second, self.name("side", "a side, such as `right`", SIDES.into_iter())?), 0)
            }
            "has" => {
                let x = self.expression(0)?;
                self.separator(",", usage)?;
                let y = self.expression(0)?;
                self.separator(",", usage)?;
                let kind = self.kind()?;
                (Expr::Has(Box::new(x.expr), Box::new(y.expr), kind), x.depth.max(y.depth))
            }
            "count" => match self.kind()? {
                Kind::Background(background) => (Expr::CountTiles(background), 0),
                Kind::Sprite(kind) => (Expr::Count(kind), 0),
            },
            "around" => (Expr::Around(self.kind()?), 0),
            "changed" => (Expr::Changed(self.counter()?), 0),
            "exists" => (self.token()?, 0),
            _ => self.numeric_call(function, usage)?,
        };
        self.separator(")", usage)?;
        self.node(expr, below)
    }

    /// Reads the arguments of one of the game's own functions.
    fn own_call(&mut self, id: FunctionId) -> Parsed<Tree> {
        let function = &self.scope.game.functions[id.index()];
        let misused = |parser: &Self| parser.here(Mistake::OwnArguments(print_heading(function)));
        let (mut arguments, mut below) = (Vec::with_capacity(function.parameters.len()), 0);
        self.eat("(");
        for index in 0..function.parameters.len() {
            if index > 0 && !self.eat(",") || self.rest.starts_with(')') {
                return Err(misused(self));
            }
            let argument = self.expression(0)?;
            below = below.max(argument.depth);
            arguments.push(argument.expr);
        }
        if self.eat(")") { self.node(Expr::Apply(id, arguments), below) } else { Err(misused(self)) }
    }

    fn numeric_call(&mut self, name: &str, usage: &'static str) -> Parsed<(Expr, usize)> {
        let known = NUMERIC_FUNCTIONS.iter().find(|function| function.0 == name);
        let &(_, function) = known.ok_or_else(|| self.here(Mistake::Arguments(usage)))?;
        let (mut arguments, mut below) = (Vec::with_capacity(function.arity()), 0);
        for index in 0..function.arity() {
            if index > 0 {
                self.separator(",", usage)?;
            }
            let argument = self.expression(0)?;
            below = below.max(argument.depth);
            arguments.push(argument.expr);
        }
        Ok((Expr::Call(function, arguments), below))
    }

    /// Takes the `,` or `)` that follows an argument.
    fn separator(&mut self, sign: &str, usage: &'static str) -> Parsed<()> {
        if self.eat(sign) {
            Ok(())
        } else if self.rest.starts_with([',', ')']) {
            Err(self.here(Mistake::Arguments(usage)))
        } else {
            Err(self.expected(if sign == "," { "`,`" } else { "`)`" }))
        }
    }

    fn who(&mut self) -> Parsed<Who> {
        self.name("sprite", "the name of a sprite, such as `self`", self.scope.sprites())
    }

    /// Takes `who.`.
    fn owner(&mut self) -> Parsed<Who> {
        let who = self.who()?;
        self.eat(".");
        Ok(who)
    }

    fn counter(&mut self) -> Parsed<CounterRef> {
        if self.word_is_before('.') {
            Ok(CounterRef::Field(self.owner()?, self.name("field", "a field", self.scope.fields())?))
        } else {
            self.name("counter", "a counter", self.scope.counters())
        }
    }

    fn token(&mut self) -> Parsed<Expr> {
        let owner = if self.word_is_before('.') { Some(self.owner()?) } else { None };
        Ok(Expr::Exists(owner, TokenId(self.name("token", "a token", numbered(&self.scope.game.tokens))?)))
    }

    /// Takes the name of a kind. It may be in quotes, where a doubled quote stands for one.
    fn kind(&mut self) -> Parsed<Kind> {
        let (game, sort) = (self.scope.game, "background or sprite kind");
        let kinds: Vec<Kind> = game.kinds().collect();
        let known = kinds.iter().filter_map(|&kind| Some((game.kind_name(kind)?, kind)));
        let Some(quote) = self.rest.chars().next().filter(|first| matches!(first, '\'' | '"')) else {
            return self.name(sort, "the name of a kind", known);
        };
        let (mut name, mut rest) = (String::new(), &self.rest[1..]);
        loop {
            let Some((piece, after)) = rest.split_once(quote) else {
                self.advance(self.rest.len());
                return Err(self.expected("a closing quote"));
            };
            name.push_str(piece);
            rest = after.strip_prefix(quote).unwrap_or(after);
            if rest.len() == after.len() {
                break;
            }
            name.push(quote);
        }
        let kind = self.look_up(sort, &name, known)?;
        self.advance(self.rest.len() - rest.len());
        Ok(kind)
    }

    /// Takes a word that is one of the `known` names.
    fn name<T>(
        &mut self,
        sort: &'static str,
        wanted: &'static str,
        known: impl Iterator<Item = (&'a str, T)> + Clone,
    ) -> Parsed<T> {
        let word = self.word();
        if !is_word(word) {
            return Err(self.expected(wanted));
        }
        let value = self.look_up(sort, word, known).map_err(|error| self.misspelt().unwrap_or(error))?;
        self.advance(word.len());
        Ok(value)
    }

    fn look_up<T>(
        &self,
        sort: &'static str,
        name: &str,
        known: impl Iterator<Item = (&'a str, T)> + Clone,
    ) -> Parsed<T> {
        known.clone().find(|entry| entry.0 == name).map(|entry| entry.1).ok_or_else(|| {
            let nearest = likely(name, known.map(|entry| entry.0)).map(String::from);
            let (other, name) = (sort_named(self.scope.game, name), name.chars().take(QUOTED_LETTERS).collect());
            self.here(match other.filter(|&other| other != sort) {
                Some(is) => Mistake::OtherSort { name, is, needed: sort },
                None => Mistake::Unknown { sort, name, nearest },
            })
        })
    }

    /// The word that comes next; may be empty.
    fn word(&self) -> &'a str {
        &self.rest[..self.rest.find(|letter| !is_letter(letter)).unwrap_or(self.rest.len())]
    }

    fn word_is_before(&self, sign: char) -> bool {
        is_word(self.word()) && self.rest[self.word().len()..].trim_start().starts_with(sign)
    }

    /// The word or the sign that comes next; empty at the end.
    fn next_piece(&self) -> &'a str {
        let sign = OPERATORS.iter().map(|operator| operator.0).find(|sign| self.rest.starts_with(sign));
        let letter = self.rest.chars().next().map_or(0, char::len_utf8);
        sign.unwrap_or(&self.rest[..self.word().len().max(letter)])
    }

    fn eat(&mut self, sign: &str) -> bool {
        let found = self.rest.starts_with(sign);
        if found {
            self.advance(sign.len());
        }
        found
    }

    fn advance(&mut self, bytes: usize) {
        self.rest = self.rest[bytes..].trim_start();
    }

    fn here(&self, mistake: Mistake) -> ParseError {
        ParseError { offset: self.text.len() - self.rest.len(), mistake }
    }

    fn misspelt(&self) -> Option<ParseError> {
        let &(theirs, ours) = SPELLINGS.iter().find(|spelling| spelling.0 == self.next_piece())?;
        Some(self.here(Mistake::Spelling(theirs, ours)))
    }

    fn expected(&self, wanted: &'static str) -> ParseError {
        let found = self.next_piece().chars().take(QUOTED_LETTERS).collect();
        self.misspelt().unwrap_or_else(|| self.here(Mistake::Expected { wanted, found }))
    }
}
