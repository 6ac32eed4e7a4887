//! The inputs that a search tries in each state.

use tilecode_core::{Button, Buttons, Click, Position, engine::key::Keyed};

/// An input as a number, which is small for the usual ones: a place in the list of [`Inputs`], or a click.
#[derive(Clone, Copy, Debug, Default)]
pub struct InputCode(pub u32);

/// The bit that marks a click, and that of the other click. Below them are the column and the row.
const CLICK: u32 = 1 << 31;
const ALT: u32 = 1 << 30;
const ROW_BITS: u32 = 15;

/// The buttons that are tried, in order. Of equally short answers, the first in this order wins, and clicks come last.
pub struct Inputs(Vec<Buttons>);

impl Inputs {
    /// No button, each press, and each hold. Where a rule asks for held buttons, a direction and A and B together too.
    pub fn of(level: &Keyed<'_>) -> Self {
        let each = |buttons: &[Button]| -> Vec<Buttons> {
            let both = [Buttons::press, Buttons::hold].map(|make| buttons.iter().copied().map(make));
            [Buttons::NONE].into_iter().chain(both.into_iter().flatten()).collect()
        };
        let mut inputs = each(Button::EVERY);
        if level.hears_holds() {
            let mut mixes = each(&Button::ALL[..4]);
            for action in [Button::A, Button::B] {
                mixes = each(&[action]).iter().flat_map(|&more| mixes.iter().map(move |&mix| mix | more)).collect();
            }
            mixes.retain(|mix| !inputs.contains(mix));
            inputs.extend(mixes);
        }
        Self(inputs)
    }

    /// Lists those that could make a difference in the state that `level` has now.
    pub fn list_heard(&self, level: &Keyed<'_>, heard: &mut Vec<InputCode>) {
        heard.clear();
        heard.extend(
            (0..).zip(&self.0).filter(|&(_, &buttons)| level.hears(buttons)).map(|(place, _)| InputCode(place)),
        );
        let code = |(click, Position { x, y }): (Click, Position)| {
            InputCode(CLICK | if click == Click::Alt { ALT } else { 0 } | u32::from(x) << ROW_BITS | u32::from(y))
        };
        heard.extend(level.clicks().filter_map(Buttons::clicked).map(code));
    }

    pub fn buttons(&self, InputCode(code): InputCode) -> Buttons {
        if code & CLICK == 0 {
            return self.0[code as usize];
        }
        let [x, y] = [code >> ROW_BITS, code].map(|bits| (bits % (1 << ROW_BITS)) as u16);
        Buttons::click(if code & ALT == 0 { Click::Main } else { Click::Alt }, Position::new(x, y))
    }
}
