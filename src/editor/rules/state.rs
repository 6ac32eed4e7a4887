//! What is selected and open in the Rules tab.

use std::collections::HashMap;

use bevy_egui::egui::{Ui, style::ScrollAnimation};
use tilecode_core::{
    Place, SpriteKindId,
    check::Site,
    edit::{Item, List},
};

use crate::editor::edit_context::{EditContext, Tab};

/// What the user is looking at in the tab.
#[derive(Default)]
pub(crate) struct RulesTab {
    /// None for the rules.
    pub(super) section: Option<List>,
    pub(super) rule: usize,
    pub(super) handler: usize,
    pub(super) sound: usize,
    pub(super) filter: Filter,
    /// Whether the list must scroll to the selection.
    pub(super) reveal: bool,
    pub(super) sheet: Sheet,
    /// The part of each rule or handler that has a field whose text was refused.
    pub(super) mistyped: HashMap<Item, OpenPart>,
}

/// Which rules the list shows. A nested rule goes with the one around it.
#[derive(Default)]
pub(super) struct Filter {
    pub kind: Option<SpriteKindId>,
    /// The tag of an event.
    pub sort: Option<u8>,
}

/// The state of the editor for one rule or handler.
#[derive(Default)]
pub(super) struct Sheet {
    pub focus: OpenPart,
    /// The focus of the last two frames. An edit that comes with a new focus takes a frame to show.
    earlier: [OpenPart; 2],
    pub shows_all_events: bool,
    pub shows_all_commands: bool,
}

/// The part whose details are open.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum OpenPart {
    Tile(Place),
    /// The end of a row, where a command can be added.
    End(Site),
    Command(Site, usize),
    /// Also while none has been typed yet.
    Guard,
    Sense,
    Page,
}

impl Default for OpenPart {
    fn default() -> Self {
        Self::Tile(Place::Center)
    }
}

impl Sheet {
    /// Draws the card of details, and scrolls to it when it is new. It does not scroll to a tile's card, because that
    /// would move the tiles from under the pointer.
    pub fn details(&mut self, ui: &mut Ui, add: impl FnOnce(&mut Ui, &mut Self)) {
        let focus = self.focus;
        let card = ui.scope(|ui| add(ui, self)).response;
        let is_new = self.earlier != [focus; 2];
        self.earlier = [focus, self.earlier[0]];
        if is_new && !matches!(focus, OpenPart::Tile(_)) {
            card.scroll_to_me_animation(None, ScrollAnimation::none());
        }
    }
}

impl RulesTab {
    pub(in crate::editor) fn selected_rule(&self) -> usize {
        self.rule
    }

    /// Selects a rule or a handler, and brings it into view.
    pub(in crate::editor) fn select(&mut self, item: Item) {
        let (section, selected) = match item.list {
            List::Handlers => (Some(List::Handlers), &mut self.handler),
            _ => (None, &mut self.rule),
        };
        *selected = item.index;
        (self.section, self.sheet, self.reveal) = (section, Sheet::default(), true);
        self.sheet.focus = self.mistyped.get(&item).copied().unwrap_or_default();
    }

    /// Goes to the entry that the context asks for, or else tells it which one is shown.
    pub(in crate::editor) fn keep_up_with(&mut self, editing: &mut EditContext) {
        let item = editing.item;
        match item.list {
            _ if !std::mem::take(&mut editing.is_item_new) => {}
            List::Rules | List::Handlers => self.open(editing, item),
            List::Sounds => self.sound = item.index,
            list => self.section = Some(list),
        }
        editing.item = match self.section {
            _ if editing.tab == Tab::Sounds => Item::new(List::Sounds, self.sound),
            None | Some(List::Rules) => Item::rule(self.rule),
            Some(list) => Item::new(list, self.handler),
        };
    }

    /// As [`Self::select`], from another tab.
    pub(in crate::editor) fn open(&mut self, editing: &mut EditContext, item: Item) {
        self.filter = Filter::default();
        self.select(item);
        editing.tab = Tab::Rules;
    }
}
