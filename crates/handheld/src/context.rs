//! What all the screens share: the open game, what is selected in it, and what the slots hold.

use alloc::{collections::VecDeque, rc::Rc, vec::Vec};
use core::borrow::Borrow;

use tilecode_core::{
    BackgroundId, Gallery, Game, Kind, LevelId, Rule, Sound, SpriteKindId,
    edit::{self, Edit, Editor, Entry, Item, Losses},
    pack::PackedGallery,
};

use crate::{
    Keys,
    slots::{self, LIMITS, SLOTS, Settings, SlotState},
    trouble::Trouble,
};

/// The most heap for undo.
pub(crate) const HISTORY_BYTES: usize = 8 * 1024;
/// For how many steps undo goes back to where the edit was made.
const REMEMBERED_SELECTIONS: usize = 32;
/// The most sounds that start at once.
const MOST_SOUNDS: usize = 4;

/// The parts of the open game that the screens show. All exist.
#[derive(Clone, Copy)]
pub(crate) struct Selection {
    pub level: LevelId,
    /// The map's brush, and the picture being painted.
    pub kind: Kind,
    /// The kind whose rules are shown.
    pub subject: Kind,
    pub rule: Option<usize>,
}

impl Default for Selection {
    fn default() -> Self {
        Self { level: LevelId(0), kind: SpriteKindId(0).into(), subject: SpriteKindId(0).into(), rule: None }
    }
}

/// The open game, lent to a run. No failure to start can lose it, and no copy takes up the heap.
#[derive(Clone)]
pub(crate) struct Lent(Rc<Editor>);

impl Borrow<Game> for Lent {
    fn borrow(&self) -> &Game {
        self.0.game()
    }
}

pub(crate) struct ScreenContext<'a> {
    pub gallery: PackedGallery<'a>,
    pub samples: &'a [&'a [u8]],
    /// The packed book of recipes, which may be empty.
    pub recipes: &'a [u8],
    pub states: [SlotState; SLOTS],
    pub settings: Settings,
    /// Milliseconds since the power came on.
    pub clock: u32,
    /// The buttons that are down.
    pub keys: Keys,
    /// The sounds that the last update started.
    pub sounds: Vec<Sound>,
    /// The slot of the open game. With none, the game is a small one that no screen shows.
    pub slot: Option<usize>,
    pub selected: Selection,
    /// The progress in the open game that the next save is to write.
    pub unsaved_progress: Option<Vec<u8>>,
    editor: Rc<Editor>,
    /// What was selected when each recent version of the game was edited.
    selections: VecDeque<(u64, Selection)>,
}

impl<'a> ScreenContext<'a> {
    pub fn new(
        gallery: PackedGallery<'a>,
        samples: &'a [&'a [u8]],
        states: [SlotState; SLOTS],
        settings: Settings,
    ) -> Self {
        Self {
            gallery,
            samples,
            recipes: &[],
            states,
            settings,
            clock: 0,
            keys: Keys::NONE,
            sounds: Vec::new(),
            slot: None,
            selected: Selection::default(),
            unsaved_progress: None,
            editor: Rc::new(no_game()),
            selections: VecDeque::new(),
        }
    }

    pub fn open(&mut self, slot: usize, editor: Editor) {
        self.close();
        (self.slot, self.editor) = (Some(slot), Rc::new(editor));
        self.mend_selection();
    }

    /// Frees the open game's memory.
    pub fn close(&mut self) {
        (self.slot, self.selected, self.editor) = (None, Selection::default(), Rc::new(no_game()));
        self.selections.clear();
    }

    pub fn game(&self) -> &Game {
        self.editor.game()
    }

    pub fn lend(&self) -> Lent {
        Lent(self.editor.clone())
    }

    pub fn version(&self) -> u64 {
        self.editor.version()
    }

    /// The selected rule and its index.
    pub fn rule(&self) -> Option<(usize, &Rule)> {
        let index = self.selected.rule?;
        Some((index, self.game().rules.get(index)?))
    }

    /// Nothing is edited while the game is lent, so this never makes a copy.
    fn editor(&mut self) -> &mut Editor {
        Rc::make_mut(&mut self.editor)
    }

    /// Makes one step for undo of all edits until the next call.
    pub fn begin_step(&mut self) {
        if let Some(editor) = Rc::get_mut(&mut self.editor) {
            editor.begin_stroke();
        }
    }

    /// Makes an edit, unless the game would then be invalid or too large for the handheld.
    pub fn edit(&mut self, edit: Edit) -> Result<(), Trouble> {
        if self.selections.len() == REMEMBERED_SELECTIONS {
            self.selections.pop_front();
        }
        self.selections.push_back((self.version(), self.selected));
        let editor = self.editor();
        // The edit must stay in the history, however large it is, until it is known to fit.
        editor.set_history_limit(usize::MAX);
        if !editor.can_undo() {
            editor.begin_stroke();
        }
        let result = editor.apply(edit).map_err(Trouble::from).and_then(|()| {
            slots::fits(editor.game()).map_err(|misfit| {
                editor.undo();
                Trouble::from(format_args!("No room: {misfit}. Your game is as it was"))
            })
        });
        editor.set_history_limit(HISTORY_BYTES);
        self.mend_selection();
        result
    }

    /// Changes the selected rule.
    pub fn edit_rule(&mut self, change: impl FnOnce(&mut Rule)) -> Result<(), Trouble> {
        let Some((index, rule)) = self.rule() else { return Ok(()) };
        let mut rule = rule.clone();
        change(&mut rule);
        self.edit(Edit::Replace(index, Entry::Rule(rule)))
    }

    /// What deleting an item would take with it.
    pub fn losses(&mut self, item: Item) -> Result<Losses, Trouble> {
        Ok(self.editor().losses(item)?)
    }

    pub fn can_undo(&self) -> bool {
        self.editor.can_undo()
    }

    /// Takes back the last step, and selects what was selected when it was made.
    pub fn undo(&mut self) {
        if self.editor().undo() {
            let version = self.version();
            let then = self.selections.iter().rfind(|(edited, _)| *edited == version);
            self.selected = then.map_or(self.selected, |&(_, selected)| selected);
            self.mend_selection();
        }
    }

    pub fn forget_history(&mut self) {
        self.editor().set_history_limit(0);
    }

    fn mend_selection(&mut self) {
        let (game, selected) = (self.editor.game(), &mut self.selected);
        selected.level = selected.level.min(LevelId(game.levels.len() as u16 - 1));
        selected.rule = selected.rule.filter(|&index| index < game.rules.len());
        for kind in [&mut selected.kind, &mut selected.subject].into_iter().filter(|kind| game.art(**kind).is_none()) {
            *kind = if game.sprites.is_empty() { BackgroundId(0).into() } else { SpriteKindId(0).into() };
        }
    }

    pub fn start_sound(&mut self, sound: Option<Sound>) {
        self.sounds.extend(sound.filter(|sound| self.sounds.len() < MOST_SOUNDS && !self.sounds.contains(sound)));
    }

    /// The game that an empty slot starts with.
    pub fn new_game(&self) -> Game {
        // The whole gallery would crowd the heap, so only the starter's art is taken from it.
        let mut gallery = Gallery::default();
        let all = self.gallery.backgrounds().iter().chain(self.gallery.sprites().iter());
        gallery.sprites.extend(all.filter(|art| matches!(art.gallery.as_deref(), Some("grass" | "brick" | "hero"))));
        edit::starter(&gallery)
    }
}

fn no_game() -> Editor {
    Editor::new(edit::starter(&Gallery::default()), LIMITS).expect("the starter game is valid")
}
