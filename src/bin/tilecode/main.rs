//! The `tilecode` command.

mod arguments;
mod check;
mod export;
mod flags;
mod flash;
mod gif;
mod handheld;
mod host;
mod import;
mod lock;
mod output;
mod replays;
mod run;
mod solve;
mod source;
mod suggest;
mod windows;

use std::process::ExitCode;

use self::{
    arguments::Action,
    output::{Done, Failure},
};

fn main() -> ExitCode {
    match perform(arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => Failure::report(failure),
    }
}

fn perform(action: Action) -> Done {
    match action {
        Action::Edit(edit) => windows::edit(&edit),
        Action::Play(play) => windows::play(&play),
        Action::Run(run) => run.perform(),
        Action::Check(check) => check.perform(),
        Action::Import(import) => import.perform(),
        Action::Export(export) => export.perform(),
        Action::Test(test) => test.perform(),
        Action::Solve(solve) => solve.perform(),
        Action::Suggest(suggest) => suggest.perform(),
        Action::Gif(gif) => gif.perform(),
        Action::Handheld(handheld) => handheld.perform(),
        Action::Pack(pack) => pack.perform(),
        Action::Unpack(unpack) => unpack.perform(),
    }
}
