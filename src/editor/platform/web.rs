//! In a web page, games are kept in the browser as they change, and files come and go as copies.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use tilecode_core::{Game, MediaFile};
use tilecode_files::{self as files, Error, Folder, HeldFiles};

use super::{Fetched, News, Origin, OwnGames, Platform, Safety};
use crate::editor::command::{EditorCommand, PageCommand};
use crate::editor::dialogs::{Browser, Dialog, Purpose};
use crate::editor::intent::Source;
use crate::editor::page::{Event, File, KeptGame, Page, Request};
use crate::editor::storage::{Document, IMAGES, RECORDINGS, file_name, has_extension, is_replay};
use crate::editor::toasts::Toast;
use crate::editor::work::{PageWorkers, Workers};

/// The seconds between two writes during a drag, since a large game would hold up the brush.
const DRAG_DELAY: f64 = 0.5;

/// What has become of the open game.
#[derive(Clone, Copy, Default, PartialEq)]
enum Keeping {
    /// It can be had again from where it came.
    #[default]
    Unchanged,
    Kept,
    Failed,
}

pub(in crate::editor) struct Web {
    page: Arc<dyn Page>,
    workers: Arc<PageWorkers>,
    games: Vec<KeptGame>,
    /// The files that came last.
    arrived: Arc<HeldFiles>,
    /// Where those can be had again.
    arrived_from: Option<String>,
    /// What the files that the user is choosing are for.
    picking: Option<Purpose>,
    news: Vec<News>,
    keeping: Keeping,
    /// The revision of the open game that needs no writing.
    sent_revision: Option<u64>,
    /// The images and recordings that the page has of it.
    sent_media: Option<Vec<MediaFile>>,
    sent_at: f64,
}

impl Web {
    pub(in crate::editor) fn new(page: Arc<dyn Page>) -> Self {
        let workers = Arc::new(PageWorkers::new(page.clone()));
        let (games, arrived, arrived_from, picking, news, keeping, sent_revision, sent_media, sent_at) =
            Default::default();
        Self { page, workers, games, arrived, arrived_from, picking, news, keeping, sent_revision, sent_media, sent_at }
    }

    /// Sends the game to be kept, if it has changed.
    fn keep(&mut self, document: &Document) {
        if self.sent_revision.replace(document.revision()) == Some(document.revision()) {
            return;
        }
        match portable(document.game()) {
            Ok((game, media)) => {
                let changed = (self.sent_media.as_ref() != Some(&media)).then(|| media.iter().map(copy_of).collect());
                self.page.ask(Request::Keep { title: document.game().title.clone(), game, media: changed });
                self.sent_media = Some(media);
            }
            Err(error) => self.fail(error.to_string()),
        }
    }

    /// Says so once, and not again at each edit.
    fn fail(&mut self, cause: String) {
        if std::mem::replace(&mut self.keeping, Keeping::Failed) != Keeping::Failed {
            self.news.push(News::Dialog(Dialog::NotKept(cause)));
        }
    }

    fn hand_over(&mut self, document: &Document, request: fn(Vec<File>) -> Request) {
        self.keep(document);
        match portable(document.game()) {
            Ok((game, media)) => self.page.ask(request([game].into_iter().chain(media.iter().map(copy_of)).collect())),
            Err(error) => self.news.push(News::Dialog(Dialog::message("The game can't be written", error))),
        }
    }

    fn hear(&mut self, event: Event) {
        match event {
            Event::Picked { files } => {
                let purpose = self.picking.take().unwrap_or(Purpose::Open);
                self.receive(files, None, purpose);
            }
            Event::Dropped { files } => self.receive(files, None, Purpose::Open),
            Event::Loaded { address, files } => self.receive(files, Some(address), Purpose::Open),
            Event::Bundled { name } => self.news.push(News::Open(Source::Bundled(name))),
            Event::Listed { games } => self.games = games,
            Event::Kept => self.keeping = Keeping::Kept,
            Event::NotKept { cause } => self.fail(cause),
            Event::News { text } => self.news.push(News::Toast(Toast::news(text))),
            Event::Failure { title, text } => self.news.push(News::Dialog(Dialog::message(title, text))),
            Event::Progress { job, states, depth } => self.workers.hear_progress(job, states, depth),
            Event::Worked { job, output } => self.workers.hear_end(job, output),
        }
    }

    /// Of files that come together, a game or a map is opened, and finds what it names among the others. Images and
    /// recordings that come with none are each added.
    fn receive(&mut self, files: Vec<File>, address: Option<String>, purpose: Purpose) {
        let paths: Vec<PathBuf> = files.iter().map(|file| file.path.as_str().into()).collect();
        let is_media = |path: &Path| has_extension(path, IMAGES) || has_extension(path, RECORDINGS);
        let rank = |path: &&PathBuf| match path {
            _ if has_extension(path, &["ron"]) && !is_replay(path) => 0,
            _ if files::is_map(path) || has_extension(path, &["html", "htm"]) => 1,
            _ => 2,
        };
        let main = paths.iter().filter(|path| !is_media(path)).min_by_key(rank).cloned();
        self.arrived = Arc::new(files.into_iter().map(|file| (file.path, file.bytes)).collect());
        self.arrived_from = address;
        let mut chosen = main.map_or(paths, |main| vec![main]).into_iter();
        self.news.extend(chosen.next().map(|first| News::Chosen(first, purpose)));
        self.news.extend(chosen.map(Source::File).map(News::Open));
    }
}

/// A game's file, and the images and recordings that go beside it.
fn portable(game: &Game) -> Result<(File, Vec<MediaFile>), Error> {
    let (text, media) = files::write_portable_game(game)?;
    Ok((File { path: format!("{}.ron", files::file_stem(&game.title)), bytes: text.into_bytes() }, media))
}

fn copy_of(file: &MediaFile) -> File {
    File { path: file.path.clone(), bytes: file.bytes().into() }
}

impl Platform for Web {
    fn fetch(&self, path: &Path) -> Result<Fetched, Error> {
        let folder = Folder::among(self.arrived.clone(), path);
        Ok(Fetched { bytes: self.arrived.read(path)?, folder, path: path.into(), is_lasting: false })
    }

    fn browse(&mut self, browser: Browser) -> Option<Browser> {
        let (name, advice) = (PathBuf::from(browser.name()), browser.advice().unwrap_or_default());
        match browser.purpose {
            Purpose::Export(contents) => {
                self.page.ask(Request::Download { file: File { path: file_name(&name), bytes: contents(&name) } });
                self.news.push(News::Toast(Toast::news(format!("Downloaded {}. {advice}", name.display()))));
            }
            purpose => {
                self.page.ask(Request::Pick { endings: purpose.media_endings() });
                self.picking = Some(purpose);
            }
        }
        None
    }

    fn offers(&self, command: &EditorCommand) -> bool {
        !matches!(command, EditorCommand::Save | EditorCommand::SaveAs | EditorCommand::Quit)
    }

    fn run(&mut self, command: PageCommand, document: Option<&Document>) {
        match (command, document) {
            (PageCommand::Download, Some(open)) => self.hand_over(open, |files| Request::DownloadGame { files }),
            (PageCommand::CopyLink, Some(open)) => self.hand_over(open, |files| Request::CopyLink { files }),
            (PageCommand::Download | PageCommand::CopyLink, None) => {}
            (PageCommand::Gallery, _) => self.page.ask(Request::Gallery),
            (PageCommand::OpenKept(game), _) => self.page.ask(Request::Load { address: game.address }),
            (PageCommand::Forget(game), _) => self.page.ask(Request::Forget { address: game.address }),
        }
    }

    fn switch(&mut self, closed: Option<&Document>, origin: Origin) {
        closed.into_iter().for_each(|closed| self.keep(closed));
        let address = match origin {
            Origin::File => self.arrived_from.clone(),
            Origin::Bundled(name) => Some(format!("copy={name}")),
            Origin::Nowhere | Origin::Leftover(_) => Some(String::new()),
        };
        // A file has no address to be had from again, so it is kept at once.
        self.sent_revision = address.is_some().then_some(0);
        (self.keeping, self.sent_media) = (Keeping::Unchanged, None);
        self.page.ask(Request::Begin { address: address.unwrap_or_default() });
    }

    fn remember(&mut self, _: &Path) {}

    fn follow(&mut self, document: Option<&Document>, now: f64, is_dragging: bool) -> Vec<News> {
        if let Some(document) = document.filter(|_| !is_dragging || now >= self.sent_at + DRAG_DELAY) {
            self.keep(document);
            self.sent_at = now;
        }
        self.page.events().into_iter().for_each(|event| self.hear(event));
        std::mem::take(&mut self.news)
    }

    /// The page holds even a game that it cannot store, and asks before it is closed itself.
    fn is_at_risk(&self, _: &Document) -> bool {
        false
    }

    fn status(&self, _: &Document) -> (String, Safety) {
        match self.keeping {
            Keeping::Unchanged => ("no changes yet".into(), Safety::Safe),
            Keeping::Kept => ("kept in this browser".into(), Safety::Safe),
            Keeping::Failed => ("not kept: download it".into(), Safety::Failing),
        }
    }

    fn own_games(&self) -> OwnGames<'_> {
        OwnGames::Kept(&self.games)
    }

    fn workers(&self) -> Workers {
        Workers::Page(self.workers.clone())
    }
}
