//! Things that run, but can hardly be what their maker meant.

use alloc::{format, vec::Vec};

use super::{
    Cause, Checked, Findings, Item, Part, Problem,
    allows::allows_predicate,
    commands::{effective, expression_effective},
    context::{Context, rules_in_context},
    declarations::none_of,
    doubts, expressions, require, texts,
};
use crate::{
    DirectionTest, Event, Game, Handler, KindSet, Place, Predicate, Row, Rule,
    table::{Effect, Operand, Word},
};

/// What is probably a mistake in a game without errors. It knows nothing of what an app's own systems do.
pub fn warnings(game: &Game) -> Vec<Problem> {
    let (reach, mut found) = (Reach::of(game), Findings::default());
    for (index, (rule, context)) in rules_in_context(game).enumerate() {
        let item = Item::Rule(index);
        let has_nested = game.rules.get(index + 1).is_some_and(|next| next.depth > rule.depth);
        // A press rule has an effect even with no commands: when it fires, the sprite's change rules are skipped.
        let acts = has_nested
            || rule.commands().next().is_some()
            || matches!(rule.event, Event::Press(_) | Event::PressAny) && !rule.for_game;
        found.note(item, Part::Whole, require(acts, Cause::NoCommands));
        found.note(item, Part::Whole, require(has_nested || !repeats_itself(rule), Cause::ViewsAlike));
        check_condition(rule, &context, &reach, item, &mut found);
        Row::ALL.into_iter().fold(context, |context, row| {
            let note = |index, command: &_, at: &_| found.note(item, Part::Command(row, index), effective(command, at));
            context.row(row).walk(rule.row(row), note).context
        });
    }
    for (index, handler) in game.handlers.iter().enumerate() {
        check_handler(game, handler, &reach, Item::Handler(index), &mut found);
    }
    doubts::check(game, &mut found);
    expressions::warnings(game, &mut found);
    texts::check(game, &mut found);
    found.note(Item::Game, Part::Whole, require(game.uses(Effect::Ends), Cause::NoEnd));
    found.0
}

/// What the levels have and the commands can bring about.
struct Reach {
    kinds: KindSet,
    pages: [bool; 256],
    tokens: [bool; 256],
}

impl Reach {
    fn of(game: &Game) -> Self {
        let mut reach = Self { kinds: KindSet::EMPTY, pages: [false; 256], tokens: [false; 256] };
        reach.pages[0] = true;
        for level in &game.levels {
            reach.kinds |= level.tiles().iter().copied().collect();
            reach.kinds |= level.sprites().iter().map(|sprite| sprite.1).collect();
        }
        for operand in game.commands().filter(|command| command.has(Effect::Introduces)).flat_map(Word::operands) {
            match operand {
                Operand::Background(&background) => reach.kinds.insert(background),
                Operand::Sprite(&sprite) => reach.kinds.insert(sprite),
                Operand::Page(page) => reach.pages[page.index()] = true,
                Operand::Token(token) => reach.tokens[token.index()] = true,
                _ => {}
            }
        }
        reach
    }

    /// Requires a set to ask nothing, or to have a kind that can be on a board.
    fn meets(&self, game: &Game, wanted: KindSet) -> Checked {
        if wanted.meets(self.kinds) { Ok(()) } else { none_of(game, wanted, Cause::KindNeverThere) }
    }
}

/// Whether a rule has two views that are alike, and a command for which that matters.
fn repeats_itself(rule: &Rule) -> bool {
    rule.commands().any(|command| command.has(Effect::AddsUp))
        && rule.views().skip(1).any(|view| view == rule.turned(crate::Turn::NONE))
}

fn check_condition(rule: &Rule, context: &Context, reach: &Reach, item: Item, found: &mut Findings) {
    let game = context.game;
    if let Some(guard) = &rule.guard {
        found.note(item, Part::Guard, expression_effective(guard, context));
    }
    if context.is_centerless() && context.event != Some(Event::Never) {
        let asked = Place::ALL.into_iter().find(|&place| !rule.when(place).asks_nothing()).map(Part::When);
        if let Some(part) = asked.or(rule.sense.as_ref().map(|_| Part::Sense)).or(rule.page.map(|_| Part::Page)) {
            found.note(item, part, Err(Cause::IgnoredInStart));
        }
        return;
    }
    let mut note = |part, checked: Checked| {
        found.note(item, part, if rule.event == Event::Never { checked.map_err(in_never_rule) } else { checked });
    };
    note(Part::When(Place::Center), center(game, rule));
    for place in Place::ALL {
        note(Part::When(place), predicate(game, rule, place, reach));
    }
    if let Some(sense) = rule.sense.as_ref().filter(|sense| !sense.not) {
        note(Part::Sense, reach.meets(game, sense.kinds));
    }
    if let Some(name) =
        rule.page.filter(|page| !reach.pages[page.index()]).and_then(|page| game.pages.get(page.index()))
    {
        note(Part::Page, Err(Cause::PageNeverEntered(name.clone())));
    }
}

/// What keeps another rule from firing makes a never rule fire.
fn in_never_rule(cause: Cause) -> Cause {
    Cause::AlwaysFires(match cause {
        Cause::KindNeverThere(kind) => format!("no level has `{kind}` and no command makes it"),
        Cause::PageNeverEntered(page) => format!("no command switches to the page `{page}`"),
        Cause::Contradiction => "it rules out all that this tile could have".into(),
        other => return other,
    })
}

fn center(game: &Game, rule: &Rule) -> Checked {
    let has_center = rule.depth > 0 || !rule.when(Place::Center).include.is_empty();
    require(has_center, if rule.event == Event::Never { Cause::NeverWithoutCenter } else { Cause::NoCenter })?;
    if !rule.event.has(Effect::LooksAhead) {
        return Ok(());
    }
    let ahead = rule.heading().ok_or(Cause::SmashWithoutMove)?.place();
    let ahead = rule.when(ahead).include;
    if rule.event == Event::Push {
        none_of(game, ahead.only_backgrounds(), Cause::PushIntoBackground)?;
    }
    require(!ahead.is_empty(), if rule.event == Event::Push { Cause::PushIntoNothing } else { Cause::SmashIntoNothing })
}

fn predicate(game: &Game, rule: &Rule, place: Place, reach: &Reach) -> Checked {
    let Predicate { include, also, exclude, direction } = *rule.when(place);
    if rule.event.has(Effect::LooksAhead) {
        let asks = allows_predicate(rule, place);
        let is_read = (asks.sprites || include.is_empty()) && (also | exclude).is_empty();
        require(is_read && (asks.direction || direction == DirectionTest::Any), Cause::IgnoredInSmash)?;
    }
    let has_sprites = !include.only_sprites().is_empty() || place == Place::Center && include.is_empty();
    require(has_sprites || direction == DirectionTest::Any, Cause::DirectionAlone)?;
    let is_possible = |wanted: KindSet| wanted.is_empty() || !(wanted - exclude).is_empty();
    let backgrounds = game.kinds().collect::<KindSet>().only_backgrounds();
    require([include, also, backgrounds].into_iter().all(is_possible), Cause::Contradiction)?;
    reach.meets(game, include).and(reach.meets(game, also))
}

fn check_handler(game: &Game, handler: &Handler, reach: &Reach, item: Item, found: &mut Findings) {
    let acts = handler.commands().next().is_some() || handler.joins.iter().any(|join| !join.keep);
    found.note(item, Part::Whole, require(acts, Cause::NoCommands));
    for (index, join) in handler.joins.iter().enumerate() {
        if let Some(name) = game.tokens.get(join.token.index()).filter(|_| !reach.tokens[join.token.index()]) {
            found.note(item, Part::Join(index), Err(Cause::TokenNeverThrown(name.clone())));
        }
    }
    let context = Context::handler(game, &handler.joins);
    if let Some(guard) = &handler.guard {
        found.note(item, Part::Guard, expression_effective(guard, &context));
    }
    handler.rows.iter().enumerate().fold(context, |context, (place, row)| {
        let note =
            |index, command: &_, at: &_| found.note(item, Part::HandlerCommand(place, index), effective(command, at));
        context.handler_row(row).walk(&row.commands, note).context
    });
}
