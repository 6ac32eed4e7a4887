//! Searching levels for a way to win, in the background.

use std::{collections::VecDeque, sync::Arc, time::Duration};

use bevy_egui::egui::{Align, Color32, Layout, Ui};
use tilecode_core::{Game, LevelId, table::Effect};
use tilecode_solver::{Answer, Luck, Solution};

use super::edit_context::EditContext;
use super::icons::{self, Icon};
use super::session::Debugger;
use super::work::{Job, Search};
use super::{theme, widgets};

/// The time for each level when all are searched, for one that draws by chance, and for shortening a win.
const TIME_EACH: Duration = Duration::from_secs(10);

const CAVEAT: &str = "The search tries one button or none in each round, and chance falls as with seed 0.";

/// Whether two games differ in nothing that decides how a level goes.
pub(super) fn has_same_laws(old: &Game, new: &Game) -> bool {
    let habits =
        |game: &Game| game.sprites.iter().map(|kind| (kind.pace, kind.conflicts, kind.color)).collect::<Vec<_>>();
    (&old.rules, &old.handlers, &old.counters, &old.fields) == (&new.rules, &new.handlers, &new.counters, &new.fields)
        && (old.speech_rounds, old.backgrounds.len(), habits(old))
            == (new.speech_rounds, new.backgrounds.len(), habits(new))
}

/// A level, in the game as it was when the search began.
#[derive(Clone)]
struct Question {
    game: Arc<Game>,
    level: LevelId,
}

impl Question {
    /// The level of another game for which the answer is the same: only art, names or other levels differ.
    fn level_in(&self, game: &Game) -> Option<LevelId> {
        let old = &*self.game;
        if !has_same_laws(old, game) {
            return None;
        }
        if game.uses(Effect::Travels) {
            return (old.levels == game.levels).then_some(self.level);
        }
        let asked = &old.levels[self.level.index()];
        let is_alike = |&index: &usize| {
            game.levels.get(index).is_some_and(|level| {
                (level.width(), level.edge, level.sprites(), level.tiles())
                    == (asked.width(), asked.edge, asked.sprites(), asked.tiles())
            })
        };
        [self.level.index()].into_iter().chain(0..game.levels.len()).find(is_alike).map(|index| LevelId(index as u16))
    }

    /// Follows an edit. False if the answer may have changed.
    fn follow(&mut self, game: &Arc<Game>) -> bool {
        self.level_in(game).map(|level| *self = Self { game: game.clone(), level }).is_some()
    }
}

/// What a search is for.
#[derive(Clone, Copy, PartialEq)]
enum Aim {
    /// Any win of one level, to be played.
    Win,
    /// The shortest win of a level whose win has been played.
    Shorten,
    /// A mark for one of all the levels.
    Mark,
}

struct RunningSearch {
    question: Question,
    aim: Aim,
    job: Job<Search>,
}

#[derive(Default)]
pub(super) struct Solver {
    answers: Vec<(Question, Solution)>,
    search: Option<RunningSearch>,
    waiting: VecDeque<LevelId>,
    /// A level whose answer the user is waiting for.
    to_announce: Option<LevelId>,
    /// The edit context's version that all of this is about.
    version: u64,
}

/// How the level list marks a level.
pub(super) struct LevelMark {
    pub(super) icon: Icon,
    pub(super) color: Color32,
    pub(super) text: String,
}

impl Solver {
    pub(super) fn mark(&self, level: LevelId) -> LevelMark {
        let is_searched = self.search.as_ref().is_some_and(|it| it.question.level == level && it.aim != Aim::Shorten);
        let (icon, color, text) = match self.solution(level).map(|it| (&it.answer, it.luck.needed())) {
            _ if is_searched => (icons::MORE, theme::ACCENT, "solving".into()),
            Some((answer, Some(_))) => (icons::DICE, theme::WARN, format!("{}, lucky", moves(answer))),
            Some((answer @ Answer::Wins(_), _)) => (icons::CHECK, theme::GOOD, format!("wins in {}", moves(answer))),
            _ if self.solution(level).is_some_and(|it| it.halt.is_some()) => (icons::BAN, theme::BAD, "halts".into()),
            Some((Answer::Unwinnable, _)) => (icons::BAN, theme::BAD, "can't be won".into()),
            _ => (icons::HELP, theme::FAINT, "unknown".into()),
        };
        LevelMark { icon, color, text }
    }

    fn solution(&self, level: LevelId) -> Option<&Solution> {
        self.answers.iter().rfind(|(question, _)| question.level == level).map(|(_, solution)| solution)
    }

    fn answer(&self, level: LevelId) -> Option<&Answer> {
        self.solution(level).map(|solution| &solution.answer)
    }

    /// Drops what an edit has made stale, takes the answer of a finished search, and starts the next.
    pub(super) fn update(&mut self, editing: &mut EditContext, debugger: &mut Debugger) {
        if std::mem::replace(&mut self.version, editing.version()) != self.version {
            let game = editing.game();
            self.answers.retain_mut(|(question, _)| question.follow(&game));
            if self.search.take_if(|search| !search.question.follow(&game)).is_some() {
                self.waiting.clear();
                editing.say("The game has changed, so the search has stopped.");
            }
        }
        if let Some(RunningSearch { question, aim, job }) = self.search.take_if(|search| search.job.is_done()) {
            match job.result() {
                Some(Ok(solution)) => self.take(editing, question, aim, solution),
                Some(Err(error)) => editing.complain(format!("This level can't be searched: {error}.")),
                None => editing.complain("The search has failed."),
            }
        }
        if let Some(level) = self.to_announce.take()
            && let Some(solution) = self.solution(level)
        {
            announce(solution, level, editing, debugger);
            if solution.answer.moves().is_some() && !solution.is_shortest {
                self.start(editing, level, Aim::Shorten);
            }
        }
        if self.search.is_none()
            && let Some(level) = self.waiting.pop_front().filter(|level| level.index() < editing.game().levels.len())
        {
            self.start(editing, level, Aim::Mark);
        }
    }

    fn take(&mut self, editing: &mut EditContext, question: Question, aim: Aim, solution: Solution) {
        let level = question.level;
        let rounds =
            |answer: Option<&Answer>| if let Some(Answer::Wins(inputs)) = answer { inputs.len() } else { usize::MAX };
        let is_shorter = rounds(Some(&solution.answer)) < rounds(self.answer(level));
        if aim == Aim::Shorten && solution.answer.moves().is_none() {
            return editing.say("No shorter win was found in time, but there may be one.");
        }
        self.to_announce =
            (aim == Aim::Win || aim == Aim::Shorten && is_shorter && level == editing.level).then_some(level);
        self.answers.retain(|(question, _)| question.level != level);
        self.answers.push((question, solution));
    }

    fn start(&mut self, editing: &mut EditContext, level: LevelId, aim: Aim) {
        let question = Question { game: editing.game(), level };
        let (any_win, time) = (aim != Aim::Shorten, (aim != Aim::Win).then_some(TIME_EACH));
        let search = Search { game: editing.game(), level: level.0, any_win, time, time_with_chance: TIME_EACH };
        match editing.workers.start(search) {
            Ok(job) => self.search = Some(RunningSearch { question, aim, job }),
            Err(error) => editing.complain(format!("The search can't start: {error}.")),
        }
    }

    /// The buttons that start a search, or its progress and the button that stops it.
    pub(super) fn controls(&mut self, ui: &mut Ui, editing: &mut EditContext) {
        if let Some(search) = &self.search {
            ui.spinner();
            widgets::hint(
                ui,
                match search.aim {
                    Aim::Shorten => "Shortening".into(),
                    _ => format!("{} states", search.job.progress().0),
                },
            );
            let stop = ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                widgets::icon_button(ui, icons::CLOSE, "Stop solving")
            });
            if stop.inner.clicked() {
                (self.search, self.waiting) = (None, VecDeque::new());
            }
            return;
        }
        let solve = widgets::button(ui, icons::BULB, "Solve");
        if solve
            .on_hover_text(format!("Find a way to win this level and play it, and then shorten it. {CAVEAT}"))
            .clicked()
        {
            match self.answer(editing.level) {
                Some(Answer::Wins(_)) => self.to_announce = Some(editing.level),
                _ => self.start(editing, editing.level, Aim::Win),
            }
        }
        let levels = editing.game().levels.len();
        let tip = format!("Mark each level as winnable or not, in at most {} seconds each", TIME_EACH.as_secs());
        if levels > 1 && widgets::chip(ui, Icon(&[]), "Solve all", false).on_hover_text(tip).clicked() {
            let is_open = |&level: &LevelId| !matches!(self.answer(level), Some(Answer::Wins(_) | Answer::Unwinnable));
            self.waiting = (0..levels as u16).map(LevelId).filter(is_open).collect();
        }
    }
}

fn moves(answer: &Answer) -> String {
    match answer.moves().unwrap_or(0) {
        1 => "1 move".into(),
        count => format!("{count} moves"),
    }
}

fn announce(solution: &Solution, level: LevelId, editing: &mut EditContext, debugger: &mut Debugger) {
    match &solution.answer {
        answer @ Answer::Wins(inputs) => {
            let claim = if solution.is_shortest { "The shortest win has" } else { "It can be won in" };
            let luck = |seeds| format!(", but needs luck: the same moves win under {seeds} of {} seeds", Luck::SEEDS);
            let luck = solution.luck.needed().map(luck).unwrap_or_default();
            editing.say(format!("{claim} {}{luck}. The answer is on the timeline.", moves(answer)));
            debugger.play_inputs(level, inputs.clone());
        }
        _ if let Some(halt) = &solution.halt => {
            editing.complain(format!("No win was found, and the game {halt}. The way there is on the timeline."));
            debugger.play_inputs(level, halt.inputs.clone());
        }
        Answer::Unwinnable if solution.luck == Luck::Any => editing.complain("It cannot be won, with any luck."),
        Answer::Unwinnable => editing.complain(format!("No inputs win this level. {CAVEAT}")),
        Answer::GaveUp(limit) => editing.complain(format!("There is no answer: {limit}.")),
    }
}
