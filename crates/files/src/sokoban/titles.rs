//! Which of the text between the maps is a title, and whose. Some files have it before a map, and some after.

use super::passage::{Paragraph, Passage};

/// The name of each map. There is one passage more than there are maps.
pub(super) fn names(passages: &[Passage]) -> Vec<String> {
    let [header, between @ .., tail] = passages else { return Vec::new() };
    let plain = if names_follow(header, between, tail) { names_after(passages) } else { names_before(header, between) };
    let titles = titles(passages, &plain);
    titles.into_iter().zip(plain).map(|(title, plain)| title.map(String::from).or(plain).unwrap_or_default()).collect()
}

/// How many more of the passages have a lone name under the map before than have one that must be the next map's.
fn lean_to_following(between: &[Passage]) -> isize {
    let lean = |passage: &Passage| match &passage.named[..] {
        [] => 0,
        [only] => isize::from(only.touches_previous) - isize::from(only.touches_next),
        _ => -1,
    };
    between.iter().map(lean).sum()
}

fn names_follow(header: &Passage, between: &[Passage], tail: &Passage) -> bool {
    match (header.named.is_empty(), tail.named.is_empty()) {
        (false, true) => false,
        (true, false) => lean_to_following(between) >= 0,
        _ => lean_to_following(between) > 0,
    }
}

fn names_after(passages: &[Passage]) -> Vec<Option<String>> {
    let firsts: Vec<_> = passages[1..].iter().map(|passage| passage.named.first()).collect();
    // A line that stands apart from its map is only a name if every map has one. Otherwise it is a closing remark.
    let has_each = firsts.len() > 1 && firsts.iter().all(Option::is_some);
    firsts.into_iter().map(|first| first.filter(|it| it.touches_previous || has_each)?.name()).collect()
}

fn names_before(header: &Passage, between: &[Passage]) -> Vec<Option<String>> {
    let second = between.first().and_then(|passage| passage.named.last());
    let first = header.named.last().filter(|first| first.is_last || second.is_some());
    // A line under a map is a remark on it, unless the file has no blank line after any map.
    let names_hang = first.is_some_and(|first| !first.touches_next) && lean_to_following(between) > 0;
    let is_name = |it: &&Paragraph| !it.touches_previous || it.touches_next || names_hang && it.is_one_line;
    // The file's own heading may stand right above the first name, which has as many lines as the second.
    let first = first.and_then(|first| second.map_or_else(|| first.name(), |second| first.name_like(second)));
    let others = between.iter().map(|passage| passage.named.last().filter(is_name)?.name());
    [first].into_iter().chain(others).collect()
}

/// What the lines `Title:` call each map. `plain` has the names that other lines give.
fn titles<'a>(passages: &[Passage<'a>], plain: &[Option<String>]) -> Vec<Option<&'a str>> {
    let [header, between @ .., tail] = passages else { return Vec::new() };
    let titles_follow = !tail.titles.is_empty() || header.titles.is_empty() && plain[0].is_none();
    let first_leads = tail.titles.is_empty() && header.titles.iter().any(|title| title.touches_next);
    let (mut names, mut titles_lead) = (vec![None; plain.len()], false);
    for (index, passage) in passages.iter().enumerate().skip(1) {
        let mut titles = passage.titles.iter().peekable();
        let previous = titles.next_if(|title| match title.touches_next {
            true => title.touches_previous && !first_leads,
            false => title.touches_previous || titles_follow || title.precedes_name,
        });
        names[index - 1] = previous.map(|title| title.text).or(names[index - 1]);
        if let Some((name, title)) = names.get_mut(index).zip(titles.last()) {
            (*name, titles_lead) = (Some(title.text), true);
        }
    }
    // A title at the top may be that of the whole collection.
    if let Some(title) = header.titles.last().filter(|_| tail.titles.is_empty()) {
        let has_plain_names = !titles_lead && plain.iter().take(2).flatten().count() == 2;
        let is_only_name = names[0].is_none() && plain[0].is_none() && (titles_lead || between.is_empty());
        let has_own = between.first().is_some_and(|next| next.titles.iter().any(|title| title.touches_previous));
        if (title.touches_next && !has_plain_names || is_only_name) && (!has_own || first_leads && titles_lead) {
            names[0] = Some(title.text);
        }
    }
    names
}
