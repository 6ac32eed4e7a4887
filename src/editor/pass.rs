//! One pass of drawing the whole editor, and of acting on its input.

use bevy::prelude::{AppExit, Mut, World};
use bevy_egui::egui::{Context, Ui};

use super::command::EditorCommand;
use super::dialogs::{self, Browser, Dialog, Purpose};
use super::intent::{Intent, Source};
use super::platform::News;
use super::project::Project;
use super::studio::Studio;
use super::toasts::{self, Toast};
use super::{focus, pictures, start, theme, top_bar};

/// Draws the editor into a `Ui`, and acts on its input. The world must be that of an app with an
/// [`EditorPlugin`](super::EditorPlugin), which calls this itself if the app has a renderer.
pub fn show(ui: &mut Ui, world: &mut World) {
    world.try_resource_scope(|world, mut studio: Mut<Studio>| studio.show(ui, world));
}

impl Studio {
    fn show(&mut self, ui: &mut Ui, world: &mut World) {
        let ctx = ui.ctx().clone();
        if !std::mem::replace(&mut self.has_theme, true) {
            theme::apply(&ctx);
            ui.set_style(ctx.global_style());
        }
        self.closed.drain(..).for_each(|project| project.close(world));
        let mut command = if self.dialogs.is_empty() { top_bar::shortcut(&ctx, &*self.platform) } else { None };
        if let Some(project) = &mut self.project {
            project.editing.keys_are_free = self.dialogs.is_empty() && focus::keys_are_free(&ctx);
            command = top_bar::show(ui, &project.editing, &*self.platform).or(command);
            project.show(ui, world);
        } else {
            command = start::show(ui, &mut self.start_games, &*self.platform).or(command);
        }
        dialogs::show(&ctx, self);
        // Commands come last, so that they see what was typed into a field in this pass.
        command.into_iter().for_each(|command| self.run(command));
        self.end_pass(&ctx);
        focus::end_pass(ui);
        if std::mem::take(&mut self.is_quitting) {
            world.write_message(AppExit::Success);
        }
    }

    fn end_pass(&mut self, ctx: &Context) {
        if let Some(dropped) = ctx.input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned())) {
            self.open(Source::File(dropped));
        }
        let now = ctx.input(|input| input.time);
        if self.dialogs.is_empty() && now >= self.next_look {
            self.next_look = now + 0.5;
            self.look_outside();
        }
        if let Some(Project { editing, .. }) = &mut self.project {
            self.dialogs.extend(editing.dialog.take());
            self.toasts.append(&mut editing.toasts);
        }
        let document = self.project.as_ref().map(|project| &project.editing.document);
        for news in self.platform.follow(document, now, ctx.input(|input| input.pointer.any_down())) {
            match news {
                News::Toast(toast) => self.toasts.push(toast),
                News::Dialog(dialog) => self.dialogs.push(dialog),
                News::Open(source) => self.open(source),
                News::Chosen(path, purpose) => drop(self.use_chosen(path, purpose)),
            }
        }
        if ctx.input(|input| !input.raw.hovered_files.is_empty()) {
            self.toasts.push(Toast::news("Drop a game or a map to open it, or an image or a sound to add it."));
        }
        toasts::show(ctx, &mut self.toasts);
        pictures::forget_unused(ctx);
    }

    pub(super) fn run(&mut self, command: EditorCommand) {
        let browse = |title, purpose| Dialog::Browse(Browser::new(title, "", purpose));
        match (command, self.editing()) {
            (EditorCommand::Open(source), _) => self.open(source),
            (EditorCommand::Browse, _) => self.dialogs.push(browse("Open a game", Purpose::Open)),
            (EditorCommand::Import, _) => {
                self.dialogs.push(browse("Import an image, a sound, a map or a shared page", Purpose::Import))
            }
            (EditorCommand::Save, _) => self.save(None),
            (EditorCommand::SaveAs, _) => self.save_as(None),
            (EditorCommand::Share, _) => self.share(),
            (EditorCommand::Close, _) => self.request(Intent::Close),
            (EditorCommand::Quit, _) => self.request(Intent::Quit),
            (EditorCommand::Help, _) => self.dialogs.push(Dialog::Help),
            (EditorCommand::AskToForget(game), _) => self.dialogs.push(Dialog::Forget(game)),
            (EditorCommand::Undo, Some(editing)) => editing.undo(),
            (EditorCommand::Redo, Some(editing)) => editing.redo(),
            (EditorCommand::Show(tab), Some(editing)) => editing.tab = tab,
            (EditorCommand::Undo | EditorCommand::Redo | EditorCommand::Show(_), None) => {}
            (EditorCommand::Page(command), _) => {
                self.platform.run(command, self.project.as_ref().map(|project| &project.editing.document));
            }
        }
    }
}
