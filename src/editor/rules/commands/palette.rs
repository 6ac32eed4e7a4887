//! The commands that may come next in a row.

use bevy_egui::egui::{Ui, vec2};
use tilecode_core::{
    BackgroundId, Color, Command, CounterId, CounterRef, Direction, Expr, Game, Glow, LevelId, Owner, PageId, SoundId,
    SpriteKindId, Steer, TokenId, Who,
    check::{self, Site},
    edit::List,
    sentence,
};

use super::{Face, other_sprites};
use crate::editor::{
    icons,
    rules::{Sheet, draft::Draft, fields, lists},
    widgets,
};

/// A command as it starts out, its name, and what it does.
type Offer = (Command, &'static str, &'static str);

/// Gives the command that was chosen.
pub fn show(ui: &mut Ui, draft: &mut Draft, sheet: &mut Sheet, site: Site, row: &str) -> Option<Command> {
    let game = draft.game.clone();
    fields::title(ui, &format!("Choose a command {row}"), |ui| {
        sheet.shows_all_commands ^= widgets::chip(ui, icons::MORE, "More commands", sheet.shows_all_commands).clicked();
    });
    let other = other_sprites(&game, site).first().copied();
    let mut chosen = None;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
        let mut offer = |command: Command, caption: &str, label: &str, help: &str| {
            if is_allowed(&game, site, &command)
                && Face::captioned(&command, caption).button(ui, &game, label, false).on_hover_text(help).clicked()
            {
                chosen = Some(command);
            }
        };
        for direction in Direction::MOVES {
            let label = format!("Move {}", sentence::direction(direction));
            offer(Command::Move(direction), "", &label, &label);
        }
        let more = sheet.shows_all_commands.then(|| other.into_iter().flat_map(with_another).chain(extended(&game)));
        for (command, name, help) in basic().into_iter().chain(more.into_iter().flatten()) {
            offer(command, name, name, help);
        }
    });
    if sheet.shows_all_commands && other.is_none() && check::allows(&game, site, &Command::Forward) {
        widgets::hint(ui, "To chase, flee, grab or give, a rule needs another sprite: add a sense under Extras.");
    }
    chosen.inspect(|command| furnish(draft, command))
}

/// A page, a sound or a token that the game lacks is made along with the command, so that is no reason to refuse it.
fn is_allowed(game: &Game, site: Site, command: &Command) -> bool {
    let alike = match command {
        Command::SwitchTo(_) => &Command::Drop,
        Command::Sound(_) | Command::Loop(_) | Command::Throw(..) | Command::Dispose(..) => &Command::Silence,
        _ => command,
    };
    check::allows(game, site, alike)
}

fn furnish(draft: &mut Draft, command: &Command) {
    match command {
        Command::SwitchTo(_) if draft.game.pages.is_empty() => drop(draft.add_new(List::Pages)),
        Command::Throw(..) | Command::Dispose(..) if draft.game.tokens.is_empty() => drop(draft.add_new(List::Tokens)),
        Command::Sound(_) | Command::Loop(_) if draft.game.sounds.is_empty() => {
            lists::add_sound(draft, crate::bundled::gallery().sounds.first());
        }
        _ => {}
    }
}

fn basic() -> [Offer; 9] {
    let (background, sprite) = (BackgroundId(0), SpriteKindId(0));
    [
        (Command::Stop, "Stop", "Cancel the sprite's move"),
        (Command::Destroy, "Destroy", "Take the sprite off the board"),
        (Command::Paint(background), "Paint", "Change the tile's background"),
        (Command::Spawn(sprite), "Spawn", "Make a new sprite on the tile"),
        (Command::Score(10), "Score", "Add points"),
        (Command::Win, "Win", "Win the level"),
        (Command::Lose, "Lose", "Lose the level"),
        (Command::Portal(background), "Portal", "Do the rest of the row on a free tile, picked by chance"),
        (Command::Block(sprite), "Block", "Keep a kind from following its rules in the next round"),
    ]
}

fn with_another(other: Who) -> [Offer; 4] {
    let mut steer = Steer::default();
    steer.target = other;
    [
        (Command::Toward(steer), "Toward", "Step toward another sprite"),
        (Command::Away(steer), "Away", "Step away from another sprite"),
        (Command::Grab(other), "Grab", "Take hold of a sprite that is within one tile"),
        (Command::Give(other), "Give", "Hand what it holds to a sprite that is within one tile"),
    ]
}

fn extended(game: &Game) -> [Offer; 20] {
    let zero = || Expr::Number(0);
    let counter = if game.counters.is_empty() { CounterRef::Score } else { CounterRef::Global(CounterId(0)) };
    let page = PageId(u8::from(game.pages.len() != 1));
    [
        (Command::Forward, "Forward", "Move the way it last moved"),
        (Command::Jump(zero(), zero()), "Jump", "Go straight to a tile"),
        (Command::At(zero(), zero()), "At", "Do the rest of the row on a given tile"),
        (Command::Become(SpriteKindId(0)), "Become", "Turn into another kind"),
        (Command::Color(Some(Color::new(2))), "Color", "Change the sprite's color"),
        (Command::Glow(Glow::Own), "Glow", "Start or stop glowing"),
        (Command::Set(counter, zero()), "Set", "Set a counter"),
        (Command::Add(counter, Expr::Number(1)), "Add", "Add to a counter, or take from it"),
        (Command::SwitchTo(page), "Switch page", "Follow the rules of another page"),
        (Command::Drop, "Drop", "Let go of what it holds"),
        (Command::Say("Hello!".into()), "Say", "Show a speech bubble"),
        (Command::Show("Hello!".into()), "Banner", "Show words across the board"),
        (Command::Sound(SoundId(0)), "Sound", "Play a sound"),
        (Command::Loop(SoundId(0)), "Loop", "Play a sound over and over"),
        (Command::Silence, "Silence", "End the sound that loops"),
        (Command::GoTo(LevelId(0)), "Go to level", "Start a level after this round"),
        (Command::Restart, "Restart level", "Start this level afresh after this round"),
        (Command::Again, "Again", "Run a hidden round right after this one"),
        (
            Command::Throw(TokenId(0), Owner::Sprite, Vec::new()),
            "Throw",
            "Put a token in the pool, for handlers to join",
        ),
        (Command::Dispose(TokenId(0), Owner::Sprite), "Dispose", "Take a token out of the pool"),
    ]
}
