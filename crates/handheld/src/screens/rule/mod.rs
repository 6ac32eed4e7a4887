//! The rule editor: *When* on the left and *Do* on the right.

mod commands;
mod conditions;
mod faces;
mod focus;
mod layout;
pub(super) mod listing;
mod marks;
mod menus;
pub(super) mod names;
mod trigger;

use alloc::boxed::Box;

pub(super) use focus::of_kind;
use tilecode_core::{
    Row,
    edit::{Edit, Entry, Item},
};
pub(crate) use trigger::Trigger;

use self::{
    conditions::Condition,
    focus::{Focus, neighbors},
    marks::Target,
};
use super::{map, play};
use crate::{
    context::ScreenContext,
    popups,
    ui::{self, Go, Layer, Role, Screen, Step, Trouble, Ui},
};

/// The editor for the selected rule.
pub(super) fn screen() -> Box<dyn Layer> {
    ui::layer(RuleEditor, Focus::Command(Row::Center, 0))
}

/// Adds a rule for the selected kind, and selects it.
pub(super) fn add(trigger: Trigger, context: &mut ScreenContext) -> Result<(), Trouble> {
    context.edit(Edit::Add(Entry::Rule(trigger.rule(context.selected.subject))))?;
    context.selected.rule = Some(context.game().rules.len() - 1);
    Ok(())
}

struct RuleEditor;

impl Screen for RuleEditor {
    type Focus = Focus;
    const ROLE: Role = Role::Rules;

    fn show(&self, ui: &mut Ui<Focus>, context: &ScreenContext) {
        layout::show(ui, context);
    }

    fn act(&mut self, focus: &mut Focus, context: &mut ScreenContext) -> Step {
        let Some((index, rule)) = context.rule() else { return Ok(Go::Back) };
        let (previous, next) = neighbors(index, context);
        let layer = match *focus {
            Focus::Map => map::screen(),
            Focus::Play => play::selected_level(context)?,
            Focus::Derive => menus::derive(rule),
            Focus::Event => menus::event(rule),
            Focus::Read => popups::reading("This rule says", listing::rule_text(context.game(), index)),
            Focus::Tile(place) => marks::open(Target::Tile(place), context),
            Focus::Condition(condition) => condition.edit(context),
            Focus::AddCondition => conditions::add(rule),
            Focus::Witness(row) => {
                row.place().map_or_else(|| Condition::Sense.edit(context), |at| menus::direction(rule, at))
            }
            Focus::Command(row, at) => commands::open(row, at, context),
            Focus::Previous => return select(previous.or(Some(index)), context),
            Focus::Next => return select(next.or(Some(index)), context),
            Focus::Add => return add(Trigger::of(rule), context).map(|()| Go::Stay),
            Focus::Delete => {
                context.edit(Edit::Delete(Item::rule(index)))?;
                let next = of_kind(context.game(), context.selected.subject).find(|&other| other >= index);
                return select(next.or(previous), context);
            }
            Focus::Undo => {
                context.undo();
                return select(context.selected.rule, context);
            }
        };
        Ok(Go::Open(layer))
    }

    fn menu(&self, focus: Focus, context: &ScreenContext) -> Option<Focus> {
        use Focus::*;
        let in_bar = matches!(focus, Map | Play | Derive | Previous | Next | Add | Delete | Undo);
        (!in_bar && context.rule().is_some()).then_some(Play)
    }
}

/// With no rule left to show, the editor closes.
fn select(rule: Option<usize>, context: &mut ScreenContext) -> Step {
    context.selected.rule = rule;
    Ok(if rule.is_some() { Go::Stay } else { Go::Back })
}
