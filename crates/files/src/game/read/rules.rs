//! Rules, with their predicates and senses.

use tilecode_core::{Event, Game, KindSet, Limits, Predicate, Rule, Sense, SenseVerb, expression::Scope};

use super::{
    LIMITS, commands,
    names::{self, KnownNames},
};
use crate::{
    error::ErrorKind,
    syntax::{Read, RonValue, Shape},
};

/// Adds a rule to `rules`, and after it those nested in it, each with its source.
pub(super) fn rule<'a>(
    value: RonValue<'a>,
    depth: u8,
    names: &mut KnownNames,
    rules: &mut Vec<(Rule, RonValue<'a>)>,
) -> Read<()> {
    if depth > Limits::RULE_DEPTH {
        let message = format!("rules may be nested at most {} deep", Limits::RULE_DEPTH);
        return Err(value.fault(message).of_kind(ErrorKind::TooLarge));
    }
    if rules.len() == LIMITS.rules as usize {
        return Err(value.past_limit(rules.len(), "rules"));
    }
    let [note, on, derive, page, once, when, senses, guard, rows, nested] =
        value.fields("Rule", ["note", "on", "derive", "page", "once", "when", "sense", "guard", "do", "nested"])?;
    let (game, scope) = (names.game, Scope::rule(names.game));
    let for_game = when.value.is_some_and(|when| (when.shape(), when.name()) == (Shape::Word, "Game"));
    let usual = if depth == 0 && !for_game { Event::Change } else { Event::Always };
    let mut rule = Rule::new(on.or(usual, |event| commands::event(event, &scope, names))?, KindSet::EMPTY);
    (rule.depth, rule.for_game) = (depth, for_game);
    rule.note = note.or_default(RonValue::string)?;
    rule.derive = derive.or_default(RonValue::word)?;
    rule.page = page.optional(|page| names::page(page, game))?;
    rule.once = once.or_default(RonValue::flag)?;
    let tiles = |when: RonValue<'a>| match when.shape() {
        _ if for_game => Ok(Vec::new()),
        Shape::Word | Shape::Text => Err(when.expected("a map of tiles in `{ }`, or `Game` without quotes")),
        _ => when.entries_by_word(),
    };
    for (place, asked) in when.or_default(tiles)? {
        *rule.when_mut(place) = predicate(asked, game)?;
    }
    rule.sense = senses.optional(|value| sense(value, game))?;
    rule.guard = guard.optional(|guard| commands::expression(guard, &scope))?;
    for (row, list) in rows.or_default(RonValue::entries_by_word)? {
        *rule.row_mut(row) = commands::row(list, &scope, names)?;
    }
    rules.push((rule, value));
    nested.list(LIMITS.rules as usize, |inner| self::rule(inner, depth + 1, names, rules)).map(drop)
}

fn predicate(value: RonValue, game: &Game) -> Read<Predicate> {
    let kinds = |list| names::kinds(list, game);
    if matches!(value.shape(), Shape::List | Shape::Text) {
        return kinds(value).map(Predicate::including);
    }
    let [include, also, exclude, direction] = value.fields("Predicate", ["include", "also", "exclude", "direction"])?;
    let mut predicate = Predicate::including(include.or_default(kinds)?);
    predicate.also = also.or_default(kinds)?;
    predicate.exclude = exclude.or_default(kinds)?;
    predicate.direction = direction.or_default(RonValue::word)?;
    Ok(predicate)
}

fn sense(value: RonValue, game: &Game) -> Read<Sense> {
    const VERBS: [&str; 4] = ["See", "Bump", "Got", "Hear"];
    if !VERBS.contains(&value.name()) {
        return Err(value.not_among("sense", VERBS));
    }
    let [kinds, color, within, blocked_by, me, not, text, at] =
        value.variant_fields(["kinds", "color", "within", "blocked_by", "me", "not", "text", "at"])?;
    let verb = match (value.name(), text.value.or(at.value)) {
        ("Hear", _) => SenseVerb::Hear(text.or_default(RonValue::string)?, at.or_default(RonValue::word)?),
        (_, Some(extra)) => return Err(extra.fault("only `Hear` has `text` and `at`")),
        ("Bump", _) => SenseVerb::Bump,
        ("Got", _) => SenseVerb::Got,
        _ => SenseVerb::See,
    };
    let mut sense = Sense::new(verb, kinds.or_default(|list| names::kinds(list, game))?);
    sense.color = color.optional(RonValue::word)?;
    sense.within = within.optional(|distance| distance.number_in(0, u16::MAX))?;
    sense.blocked_by = blocked_by.or_default(|list| names::kinds(list, game))?;
    sense.me = me.or_default(RonValue::flag)?;
    sense.not = not.or_default(RonValue::flag)?;
    Ok(sense)
}
