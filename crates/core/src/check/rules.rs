//! Errors in rules and handlers.

use super::{
    Cause, Chains, Checked, Findings, Item, Limit, Part, at_most,
    commands::{expression_permitted, permitted},
    context::{Context, Cursor, TriedFor, rules_in_context},
    declarations::{UniqueNames, kinds, local_name, none_of, sprite_kinds},
    in_list, require,
};
use crate::{
    Command, Event, Expr, Game, Handler, Join, Limits, Place, Row, Rule, Who,
    table::{Effect, Word},
};

pub(super) fn check(game: &Game, limits: &Limits, chains: Chains, found: &mut Findings) {
    // The engine has no room for more than a desktop's, whatever a host asks for.
    let most = limits.rules.min(Limits::DESKTOP.rules) as usize;
    let rules = found.limited(&game.rules, most, Limit::Rules, Item::Rule).len();
    let (mut views, mut once, mut deepest) = (Tally::default(), Tally::default(), 0);
    for (index, (rule, context)) in rules_in_context(game).take(rules).enumerate() {
        let item = Item::Rule(index);
        found.note(item, Part::Whole, require(usize::from(rule.depth) <= deepest, Cause::NoParent));
        found.note(item, Part::Whole, at_most(rule.depth.into(), Limits::RULE_DEPTH.into(), Limit::RuleDepth));
        found.note(item, Part::Whole, views.add(context.views, limits.views as usize, Limit::Views));
        found.note(item, Part::Once, once.add(rule.once.into(), Limits::ONCE_RULES, Limit::OnceRules));
        check_rule(rule, context.with(chains), item, found);
        deepest = usize::from(rule.depth) + 1;
    }
    for (index, handler) in found.limited(&game.handlers, most, Limit::Handlers, Item::Handler).iter().enumerate() {
        check_handler(game, chains, handler, Item::Handler(index), found);
    }
}

/// A sum that is an error only where it first passes its limit.
#[derive(Default)]
struct Tally(usize);

impl Tally {
    fn add(&mut self, more: usize, most: usize, limit: Limit) -> Checked {
        let was_within = self.0 <= most;
        self.0 = self.0.saturating_add(more);
        if was_within { at_most(self.0, most, limit) } else { Ok(()) }
    }
}

fn check_rule(rule: &Rule, context: Context, item: Item, found: &mut Findings) {
    let game = context.game;
    found.note(item, Part::Event, event(rule, context.tried_for));
    for place in Place::ALL {
        let predicate = rule.when(place);
        let checked = kinds(game, predicate.include | predicate.also | predicate.exclude);
        found.note(item, Part::When(place), checked.and(fits_center(rule, place, &context)));
    }
    let is_games_own = context.is_centerless() && !matches!(context.event, Some(Event::Never | Event::Start));
    if let Some(sense) = &rule.sense {
        found.note(item, Part::Sense, sprite_kinds(game, sense.kinds).and(kinds(game, sense.blocked_by)));
        found.note(item, Part::Sense, require(!is_games_own, Cause::GameLooks));
    }
    if let Some(page) = rule.page {
        found.note(item, Part::Page, in_list(&game.pages, page.index(), "page"));
        found.note(item, Part::Page, require(!is_games_own, Cause::PageWithoutSprite("the game")));
        found.note(item, Part::Page, require(context.tried_for != TriedFor::Tiles, Cause::PageWithoutSprite("tiles")));
    }
    check_guard(rule.guard.as_ref(), &context, item, found);
    for row in Row::ALL {
        check_row(rule.row(row), context.row(row), item, |index| Part::Command(row, index), found);
    }
}

/// Whether what a rule asks of a tile goes with what the rule is tried for.
fn fits_center(rule: &Rule, place: Place, context: &Context) -> Checked {
    let (game, predicate) = (context.game, rule.when(place));
    match (context.tried_for, context.event) {
        (TriedFor::Game, Some(Event::Never)) if rule.depth == 0 => Ok(()),
        (TriedFor::Game, event) if !matches!(event, Some(Event::Never | Event::Start)) => {
            require(predicate.asks_nothing(), Cause::GameLooks)
        }
        _ if place != Place::Center => Ok(()),
        (_, Some(Event::Start)) => require(predicate.include.only_backgrounds().is_empty(), Cause::EventNotForTiles),
        (TriedFor::Tiles, _) => none_of(game, predicate.include.only_sprites(), Cause::SpriteAtCenter),
        _ => none_of(game, predicate.include.only_backgrounds(), Cause::BackgroundAtCenter),
    }
}

fn event(rule: &Rule, tried_for: TriedFor) -> Checked {
    match (rule.event, rule.depth) {
        (Event::Every(0), 0) => Err(Cause::Zero("the number of rounds of `every`")),
        (event, 0) if rule.for_game => require(event.has(Effect::ForGame), Cause::EventNotForGame),
        (event, 0) => require(tried_for != TriedFor::Tiles || event.has(Effect::ForTiles), Cause::EventNotForTiles),
        _ if rule.for_game => Err(Cause::NestedForGame),
        (Event::Click | Event::AltClick, _) if tried_for == TriedFor::Game => Err(Cause::GameLooks),
        (Event::Every(_), _) => Err(Cause::NestedEvery),
        (event, _) => require(event.has(Effect::Nests), Cause::NestedEvent),
    }
}

fn check_guard(guard: Option<&Expr>, context: &Context, item: Item, found: &mut Findings) {
    found.note(item, Part::Guard, guard.map_or(Ok(()), |guard| expression_permitted(guard, context)));
}

fn check_row(commands: &[Command], start: Cursor, item: Item, part: impl Fn(usize) -> Part, found: &mut Findings) {
    let most = Limits::ROW_COMMANDS;
    found.note(item, part(most), at_most(commands.len(), most, Limit::RowCommands));
    let commands = &commands[..commands.len().min(most)];
    start.walk(commands, |index, command, at| found.note(item, part(index), permitted(command, at)));
}

fn check_handler(game: &Game, chains: Chains, handler: &Handler, item: Item, found: &mut Findings) {
    found.note(item, Part::Whole, require(!handler.joins.is_empty(), Cause::Needs("token to join")));
    found.note(item, Part::Join(Limits::JOINS), at_most(handler.joins.len(), Limits::JOINS, Limit::Joins));
    let mut names = UniqueNames::default();
    for (index, join) in handler.joins.iter().take(Limits::JOINS).enumerate() {
        found.note(item, Part::Join(index), check_join(game, join, &mut names));
    }
    let context = Context::handler(game, &handler.joins).with(chains);
    check_guard(handler.guard.as_ref(), &context, item, found);
    for (index, row) in handler.rows.iter().enumerate() {
        let addressed = match row.who {
            None => Ok(()),
            Some(who @ (Who::Owner(_) | Who::Argument(..))) => context.name_exists(who),
            Some(_) => Err(Cause::NameNotJoined),
        };
        found.note(item, Part::HandlerRow(index), addressed);
        check_row(&row.commands, context.handler_row(row), item, |place| Part::HandlerCommand(index, place), found);
    }
}

fn check_join<'a>(game: &Game, join: &'a Join, names: &mut UniqueNames<'a>) -> Checked {
    in_list(&game.tokens, join.token.index(), "token")?;
    at_most(join.arguments.len(), Limits::ARGUMENTS, Limit::Arguments)?;
    let given = [&join.owner].into_iter().chain(&join.arguments);
    given.filter(|name| !name.is_empty()).try_for_each(|name| local_name(game, name, names))
}
