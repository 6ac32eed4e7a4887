//! The state machine: buttons and time in, frames out.

use alloc::{borrow::Cow, boxed::Box, string::String, vec, vec::Vec};

use embedded_storage::nor_flash::NorFlash;
use tilecode_core::{Game, Sound, pack::PackedGallery};

use crate::{
    Frame, Key, Keys,
    chore::Chore,
    context::ScreenContext,
    draw::Canvas,
    popups,
    screens::{home, load, play},
    slots::Slots,
    slots::reduced,
    store::{OpenError, Store, brief},
    ui::{self, Go, Layer, Role, Step, Trouble},
};

/// How long a direction is held before the cursor runs on, and the time between its steps then, in milliseconds.
const REPEAT_DELAY_MS: u32 = 320;
const REPEAT_MS: u32 = 80;
/// After this long with no button, the open game is saved even though the screen has not changed.
const IDLE_SAVE_MS: u32 = 5_000;

/// The handheld: its screens, its open game and its slots.
///
/// Call [`update`](Self::update) and [`draw`](Self::draw) in a loop.
///
/// ```
/// use tilecode_core::pack::PackedGallery;
/// use tilecode_handheld::{Frame, Handheld, Key, Keys, slots::{MemoryFlash, Slots}};
///
/// let mut handheld = Handheld::new(Slots::new(MemoryFlash::new()), PackedGallery::default(), &[]);
/// let (mut frame, shown) = (Frame::new(), Frame::new());
/// handheld.update(Keys::from(Key::A), 16);
/// handheld.draw(&mut frame);
/// assert_eq!(handheld.help(), "New game");
/// assert!(frame.changes(&shown).count() > 0);
/// ```
pub struct Handheld<'a, F> {
    store: Store<F>,
    pub(crate) context: ScreenContext<'a>,
    /// The load screen, and the screens and popups that were opened from it.
    pub(crate) layers: Vec<Box<dyn Layer>>,
    /// The editor whose edits can be undone.
    undoing: Role,
    /// The direction that is held, and the time until it repeats.
    repeating: Option<(Key, u32)>,
    /// The time since a button last did something.
    idle_ms: u32,
}

impl<'a, F: NorFlash> Handheld<'a, F> {
    /// Starts at the load screen, and writes nothing. The gallery and the samples, which are packed games, are read in
    /// place and take no heap.
    pub fn new(mut slots: Slots<F>, gallery: PackedGallery<'a>, samples: &'a [&'a [u8]]) -> Self {
        let context = ScreenContext::new(
            gallery,
            samples,
            core::array::from_fn(|slot| brief(slots.state(slot))),
            slots.settings(),
        );
        let store = Store::new(slots, &context);
        Self { store, context, layers: vec![load::screen()], undoing: Role::Load, repeating: None, idle_ms: 0 }
    }

    /// Offers the recipes of this packed game, as `assets/recipes.ron` has them.
    #[must_use]
    pub fn with_recipes(mut self, book: &'a [u8]) -> Self {
        self.context.recipes = book;
        self
    }

    /// Takes the buttons that are down now, and the milliseconds since the last call. It plays at most one round.
    pub fn update(&mut self, keys: Keys, elapsed_ms: u32) {
        self.context.sounds.clear();
        self.advance(keys, elapsed_ms);
    }

    /// Presses and releases buttons. In a running game one round is then played, and its moves are finished. A and B
    /// together are held long enough to open the menu of a game that has a use for B.
    pub fn tap(&mut self, keys: Keys) {
        let round_ms = self.top().round_ms();
        self.update(keys, if keys.has_a_and_b() { play::MENU_HOLD_MS } else { 0 });
        self.advance(Keys::NONE, round_ms.unwrap_or(0));
        self.layers.iter_mut().for_each(|layer| layer.settle());
    }

    /// Draws the whole screen.
    pub fn draw(&self, frame: &mut Frame) {
        self.draw_on(&mut frame.canvas());
    }

    pub(crate) fn draw_on(&self, canvas: &mut Canvas) {
        // Of several popups, only the last is seen.
        if let Some(screen) = self.layers.iter().rfind(|layer| layer.role() != Role::Popup) {
            if self.top().role() == Role::Popup {
                screen.draw(canvas, &self.context);
                ui::dim(canvas);
            }
            if let Some(spot) = self.top().draw(canvas, &self.context) {
                ui::draw_cursor(canvas, spot.area, self.context.clock);
                ui::draw_help(canvas, if self.context.settings.help { &spot.label } else { "" }, self.idle_ms);
            }
        }
    }

    /// The line of text about what is under the cursor, whether or not help is on. It is empty in a running game.
    pub fn help(&self) -> String {
        self.top().draw(&mut ui::nowhere(), &self.context).map(|spot| spot.label).unwrap_or_default()
    }

    /// The sounds that the last update or tap started.
    pub fn sounds(&self) -> impl Iterator<Item = &Sound> {
        self.context.sounds.iter()
    }

    /// The sound that a running game wants played over and over.
    pub fn looping(&self) -> Option<&Sound> {
        self.context.game().sounds.get(self.top().looping()?.index())
    }

    /// Goes to the home screen of a game: in the slot that has it already, or else in the first empty slot.
    pub fn open(&mut self, game: Game) -> Result<(), OpenError> {
        self.collect_unsaved();
        self.store.save(&mut self.context)?;
        self.layers.truncate(1);
        let game = if let Cow::Owned(smaller) = reduced(&game) { smaller } else { game };
        self.store.adopt(game, &mut self.context)?;
        self.follow(Ok(Go::Open(home::screen())));
        Ok(())
    }

    /// Saves the open game, the progress in it and the settings now, as every change of screen does. A failure is shown on the screen.
    pub fn save(&mut self) {
        self.follow(Ok(Go::Store(Chore::Save)));
    }

    /// The slots.
    pub fn slots(&self) -> &Slots<F> {
        &self.store.slots
    }

    /// Cuts the power: what has not been saved is lost.
    pub fn into_slots(self) -> Slots<F> {
        self.store.slots
    }

    pub(crate) fn top(&self) -> &dyn Layer {
        self.layers[self.layers.len() - 1].as_ref()
    }

    fn advance(&mut self, keys: Keys, ms: u32) {
        let before = core::mem::replace(&mut self.context.keys, keys);
        self.context.clock = self.context.clock.wrapping_add(ms);
        self.repeat(ms);
        for key in keys.iter().filter(|&key| !before.contains(key)) {
            if !matches!(key, Key::A | Key::B) {
                self.repeating = Some((key, REPEAT_DELAY_MS));
            }
            self.press(key);
        }
        self.drive(|layer, context| layer.pass(ms, context));
        let was_idle = self.idle_ms >= IDLE_SAVE_MS;
        self.idle_ms = self.idle_ms.saturating_add(ms);
        if !was_idle && self.idle_ms >= IDLE_SAVE_MS && self.top().role() != Role::Popup && !self.top().is_busy() {
            self.save();
        }
    }

    /// A held direction moves the cursor again and again. A game has its own pace for that.
    fn repeat(&mut self, ms: u32) {
        let held = self.repeating.take().filter(|&(key, _)| self.context.keys.contains(key));
        if let Some((key, wait)) = held.filter(|_| self.top().role() != Role::Play) {
            self.repeating = Some((key, if wait > ms { wait - ms } else { REPEAT_MS }));
            if wait <= ms {
                self.press(key);
            }
        }
    }

    fn press(&mut self, key: Key) {
        self.idle_ms = 0;
        self.drive(|layer, context| layer.press(key, context));
    }

    fn drive(&mut self, event: impl FnOnce(&mut dyn Layer, &mut ScreenContext) -> Step) {
        let top = self.layers.len() - 1;
        let step = event(self.layers[top].as_mut(), &mut self.context);
        self.follow(step);
    }

    /// Goes where a layer asks, or shows why it could not do what was asked of it.
    fn follow(&mut self, step: Step) {
        if matches!(step, Ok(Go::Stay)) {
            return;
        }
        if let Err(Trouble(text)) = step.and_then(|go| self.go(go)) {
            self.close_popups();
            self.layers.push(popups::warning(text));
        }
        let top = self.layers.len() - 1;
        self.layers[top].refocus(&self.context);
    }

    fn go(&mut self, go: Go) -> Result<(), Trouble> {
        match go {
            Go::Stay => {}
            Go::Done => self.close_popups(),
            Go::Back if self.top().role() == Role::Popup => drop(self.layers.pop()),
            Go::Back if self.layers.len() <= 2 => return self.return_to_slots(),
            Go::Back => {
                self.layers.pop();
                return self.changed_screen();
            }
            Go::Open(layer) if layer.role() == Role::Popup => self.layers.push(layer),
            Go::Open(layer) => {
                self.close_popups();
                self.layers.push(layer);
                return self.changed_screen();
            }
            Go::Instead(layer) => {
                self.close_popups();
                return self.go(Go::Open(layer));
            }
            Go::Close => {
                self.layers.truncate(1);
                self.context.close();
            }
            Go::Store(chore) => {
                self.collect_unsaved();
                let next = self.store.run(chore, &mut self.context)?;
                return self.go(next);
            }
        }
        Ok(())
    }

    fn collect_unsaved(&mut self) {
        self.layers.iter().for_each(|layer| layer.hand_over(&mut self.context));
    }

    fn close_popups(&mut self) {
        self.layers.retain(|layer| layer.role() != Role::Popup);
    }

    /// Undo stays within one editor, so that it never takes back what cannot be seen. Playing does not end it.
    fn changed_screen(&mut self) -> Result<(), Trouble> {
        let role = self.top().role();
        if role != Role::Play && core::mem::replace(&mut self.undoing, role) != role {
            self.context.forget_history();
        }
        self.store.save(&mut self.context).map_err(|error| format_args!("Not saved: {error}").into())
    }

    /// Closes the game, but asks first if it cannot be saved.
    fn return_to_slots(&mut self) -> Result<(), Trouble> {
        match self.store.save(&mut self.context) {
            Err(error) if self.context.slot.is_some() => {
                let question = alloc::format!("Not saved: {error}. Leave and lose your changes?");
                self.layers.push(popups::question(question, |_| Ok(Go::Close)));
                Ok(())
            }
            saved => self.go(Go::Close).and(saved.map_err(Trouble::from)),
        }
    }
}
