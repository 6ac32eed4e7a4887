//! `tilecode import`.

use std::path::{Path, PathBuf};

use bevy_tilecode::bundled;
use clap::Args;
use tilecode_core::Game;
use tilecode_files::{Folder, Format, MapImport, check_savable, is_map, place_files, read_sokoban, save, write_game};

use crate::{
    output::{Done, counted, keep_apart, print, say},
    source::{GameLocation, allows_outside, folder_of, read_bytes, with_advice},
};

#[derive(Args)]
pub struct Import {
    /// A Tiled map (.tmx), an LDtk project (.ldtk), Sokoban levels (.xsb, .sok, .slc), an exported page, a TileCode
    /// export, or a bundled game to copy
    file: PathBuf,
    /// The game file to write. Images that it would not find from there are copied beside it [default: standard output]
    #[arg(short, long, value_name = "OUT.ron")]
    output: Option<PathBuf>,
    /// Write this game, with the map or the Sokoban levels as its levels. Its rules are kept [default for Sokoban levels: warehouse]
    #[arg(long, value_name = "GAME")]
    into: Option<PathBuf>,
    /// Keep that game's levels too, but for those whose names the map has
    #[arg(long, requires = "into")]
    keep_levels: bool,
    /// Which game to take from an export that holds several
    #[arg(long, conflicts_with = "into")]
    name: Option<String>,
}

impl Import {
    pub fn perform(&self) -> Done {
        let source = match &self.into {
            Some(game) => Some(GameLocation::find(game)?),
            None if is_map(&self.file) => None,
            None => Some(GameLocation::find(&self.file)?.picking(self.name.as_deref())),
        };
        let loaded = source.as_ref().map(GameLocation::load).transpose()?;
        let is_ours = self.into.is_none() && loaded.as_ref().is_some_and(|loaded| loaded.format == Format::Ron);
        let (base, mut notes) = loaded.map(|loaded| (Some(loaded.game), loaded.notes)).unwrap_or_default();
        let game = self.game(base, &mut notes)?;
        notes.iter().for_each(|note| say(format_args!("note: {note}")));
        // A copy keeps the comments, which are there to be learned from.
        let copied = source.as_ref().filter(|source| is_ours && matches!(source, GameLocation::Bundled(_)));
        let copied = copied.map(|source| Done::Ok(String::from_utf8(source.bytes()?)?)).transpose()?;
        let text = copied.map_or_else(|| write_game(&game), Ok)?;
        let Some(output) = self.output.as_deref().filter(|&path| path != Path::new("-")) else {
            game.files().iter().for_each(|file| say(format_args!("note: the game needs {} beside it", file.path)));
            return print(text.trim_end());
        };
        keep_apart(output, &self.file)?;
        source.iter().try_for_each(|source| source.protect_from(output))?;
        let origins: Vec<_> = [&self.file].into_iter().chain(&self.into).map(|file| folder_of(file)).collect();
        save_game(game, text, output, &origins)
    }

    /// The game to write, from the one that was loaded, if any.
    fn game(&self, base: Option<Game>, notes: &mut Vec<String>) -> Done<Game> {
        match base {
            Some(game) if self.into.is_none() => Ok(game),
            Some(_) if self.keep_levels && !is_map(&self.file) => {
                Err("--keep-levels is for a .tmx or an .ldtk file".into())
            }
            Some(game) if !is_map(&self.file) => {
                let loaded =
                    read_sokoban(&read_bytes(&self.file)?, &game).map_err(|error| error.in_file(&self.file))?;
                notes.extend(loaded.notes);
                Ok(loaded.game)
            }
            base => {
                let import = MapImport::new(bundled::gallery())
                    .keeping_levels(self.keep_levels)
                    .allowing_outside(allows_outside());
                let imported = base.iter().fold(import, MapImport::into_game).load(&self.file);
                let imported = imported.map_err(|error| with_advice(error, &self.file))?;
                notes.extend(imported.notes);
                Ok(imported.game)
            }
        }
    }
}

/// Saves a game, whose file is `text`, and copies beside it the images that it would not find from there.
pub fn save_game(mut game: Game, text: String, output: &Path, origins: &[Folder]) -> Done {
    let images = game.files().into_iter().flat_map(|file| origins.iter().filter_map(|it| it.find(&file.path).ok()));
    images.into_iter().try_for_each(|image| keep_apart(output, &image))?;
    check_savable(output)?;
    let before = game.clone();
    for copy in place_files(&mut game, &Folder::of(output), origins)? {
        say(format_args!("wrote {}", output.with_file_name(copy).display()));
    }
    save(output, if game == before { text } else { write_game(&game)? }.as_bytes())?;
    let (rules, levels) = (counted(game.rules.len(), "rule"), counted(game.levels.len(), "level"));
    say(format_args!("wrote {}: {rules}, {levels}", output.display()));
    Ok(())
}
