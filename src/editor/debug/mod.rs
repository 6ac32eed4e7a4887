//! The play panel: the picture of the game beside the editor, its controls, and the inspector.

mod context;
mod export;
mod inspector;
mod keys;
mod outlook;
mod screen;
mod transport;

use bevy::{
    ecs::message::MessageCursor,
    prelude::{App, IntoScheduleConfigs, PostUpdate, World},
};
use bevy_egui::{
    EguiPostUpdateSet,
    egui::{RichText, Ui},
};
use tilecode_core::Setup;

use self::{context::PanelContext, export::Export, inspector::Inspector, screen::BoardPicture, transport::Transport};
use super::{
    edit_context::EditContext,
    focus,
    rules::RulesTab,
    session::{self, Debugger, EditorBoard, Run},
    theme,
};
use crate::{BoardSystems, SoundPlayed, Told};

pub(super) fn plugin(app: &mut App) {
    // What a pass does to the board is then drawn whole, and in the same frame.
    app.configure_sets(PostUpdate, EguiPostUpdateSet::EndPass.before(BoardSystems::Draw));
    app.add_observer(session::record);
}

/// The state of the panel's widgets.
#[derive(Default)]
pub(super) struct PlayPanel {
    /// There is one for as long as the debugger has a board.
    screen: Option<BoardPicture>,
    inspector: Inspector,
    export: Export,
    transport: Transport,
    told: MessageCursor<Told>,
}

impl PlayPanel {
    /// Takes the board, and the camera that looks at it, out of the world.
    pub(super) fn close(&mut self, debugger: &mut Debugger, world: &mut World) {
        if let Some(screen) = self.screen.take() {
            screen.close(world);
        }
        if let Some(editor_board) = debugger.editor_board.take() {
            world.try_despawn(editor_board.board).ok();
        }
    }
}

pub(super) fn show(
    ui: &mut Ui,
    editing: &mut EditContext,
    rules: &mut RulesTab,
    debugger: &mut Debugger,
    play_panel: &mut PlayPanel,
    world: &mut World,
) {
    // An app may despawn what it likes.
    if debugger.editor_board.as_ref().is_some_and(|editor_board| world.get_entity(editor_board.board).is_err()) {
        play_panel.close(debugger, world);
    }
    let Debugger { editor_board, breakpoints, script, sound } = debugger;
    let PlayPanel { screen, inspector, export, transport, told } = play_panel;
    if screen.is_none() {
        // A game that was just opened can be played at once.
        focus::release(ui.ctx());
    }
    let editor_board = editor_board.get_or_insert_with(|| EditorBoard::new(world, editing));
    let screen = screen.get_or_insert_with(|| BoardPicture::new(world, editor_board.board));
    if let Some(hit) = editor_board.run.as_mut().ok().and_then(|run| run.catch_up(world)) {
        inspector.show_breakpoint(&hit, rules);
    }
    editor_board.follow(world, editing);
    let script = script.take().filter(|(level, _)| level.index() < editing.game().levels.len());
    if let Some((level, _)) = script {
        editing.level = level;
        editing.play_from_the_start();
        editor_board.start(world, Setup::new(level), None);
    }
    world.write_message_batch(sound.take().map(|sound| SoundPlayed { board: editor_board.board, sound }));
    export.finish(editing);
    // The editor's board does not wait for a reader, so that a run can be stepped and replayed.
    let messages: Vec<_> =
        told.read(world.resource()).filter(|it| it.board == editor_board.board).map(|it| &*it.text).collect();
    if !messages.is_empty() {
        editing.say(messages.join("\n"));
    }

    let run = match &mut editor_board.run {
        Ok(run) => run,
        Err(error) => {
            return drop(ui.label(RichText::new(format!("This level cannot be played: {error}.")).color(theme::BAD)));
        }
    };
    let mut panel = PanelContext { editing, rules, world, run, edition: &editor_board.edition, restart: None };
    if let Some((_, inputs)) = script {
        panel.run.timeline.plan(inputs);
        panel.drive(Run::replay);
    }
    keys::hear(ui.ctx(), &mut panel);
    transport::heading(ui, &mut panel, export);
    screen.show(ui, &mut panel, inspector);
    transport.show(ui, &mut panel);
    inspector.show(ui, &mut panel);
    panel.drive(|run, world| run.steer(world, transport.speed(), breakpoints));

    if let Some(setup) = panel.restart {
        editing.level = setup.level;
        editor_board.start(world, setup, editing.start_tile());
    }
}
