//! From a game without errors to the text of its file.

mod art;
mod commands;
mod rules;

use tilecode_core::{
    Art, Background, Counter, Direction, Expr, Field, Game, Level, NamedFunction, Sound, SpriteKind, SpriteKindId,
    Symbol, Template,
    expression::{self, Scope},
};

use self::{
    art::art,
    commands::{WordWriter, amount, kind, kinds, template},
};
use super::format::usual_facing;
use crate::{
    error::{Error, ErrorKind},
    legend::MapWriter,
    notation::{write_color, write_notes},
    syntax::{
        Keyword,
        layout::{self, StructWriter, column, list, text},
    },
};

pub(super) fn game(game: &Game) -> Result<String, Error> {
    let (mut maps, writer) = (MapWriter::new(game), WordWriter::new(game));
    let levels: Option<Vec<_>> =
        game.levels.iter().map(|each| Some(level(game, &writer, each, &maps.rows(each)?))).collect();
    let levels = levels.ok_or_else(|| Error::new(ErrorKind::TooLarge, "there are more sorts of tile than letters"))?;
    let follow = match game.follow {
        Some(SpriteKindId(0)) => None,
        Some(_) if game.sprites.is_empty() => None,
        Some(other) => Some(kind(game, other)),
        None => Some("None".to_owned()),
    };
    let functions = game.functions.iter().enumerate().map(|(index, each)| function(game, index, each));
    let fields = StructWriter::default()
        .with("version", writer.version)
        .text("title", &game.title)
        .text("about", &game.about)
        .unless("round_ms", game.round_ms, Game::DEFAULT_ROUND_MS)
        .unless("speech_rounds", game.speech_rounds, Game::DEFAULT_SPEECH_ROUNDS)
        .optional("follow", follow)
        .unless("tile_size", game.tile_size, Game::DEFAULT_TILE_SIZE)
        .filled("palette", list(game.palette.iter().map(|color| text(&write_color(color)))))
        .with("backgrounds", column(game.backgrounds.iter().map(|each| background(game, each))))
        .filled("sprites", column(game.sprites.iter().map(|each| sprite_kind(game, each))))
        .filled("counters", column(game.counters.iter().map(counter)))
        .filled("fields", column(game.fields.iter().map(|each| field(game, each))))
        .filled("pages", list(game.pages.iter().map(|name| text(name))))
        .filled("tokens", list(game.tokens.iter().map(|name| text(name))))
        .filled("sounds", list(game.sounds.iter().map(sound)))
        .filled("functions", layout::map(functions))
        .filled("rules", rules::rules(&writer, &game.rules)?)
        .filled("handlers", rules::handlers(&writer))
        .with("legend", layout::map(maps.legend.iter().map(|each| symbol(game, each))))
        .filled("scenery", art::scenery(game))
        .with("levels", column(levels));
    Ok(fields.block("Game") + "\n")
}

fn drawn(game: &Game, name: &str, first: &Art, frames: &[Art]) -> StructWriter {
    StructWriter::default()
        .with("name", text(name))
        .with("art", art(game, first))
        .filled("frames", list(frames.iter().map(|frame| art(game, frame))))
}

fn labeled(fields: StructWriter, game: &Game, label: &Template, frame: Option<&Expr>) -> StructWriter {
    let scope = Scope::rule(game);
    let label = (!label.is_empty()).then(|| template(label, &scope));
    fields.optional("frame", frame.map(|frame| amount(frame, &scope))).optional("label", label)
}

fn background(game: &Game, kind: &Background) -> String {
    labeled(drawn(game, &kind.name, &kind.art, &kind.frames), game, &kind.label, kind.frame.as_ref()).bare()
}

fn function(game: &Game, index: usize, function: &NamedFunction) -> (String, String) {
    let body = expression::print(&function.body, &Scope::function(game, index, &function.parameters));
    (text(&expression::print_heading(function)), text(&body))
}

fn sprite_kind(game: &Game, kind: &SpriteKind) -> String {
    let toward = Direction::MOVES.into_iter().filter_map(|way| match kind.art_toward(way) {
        [] => None,
        [only] => Some((way.spelling(), art(game, only))),
        frames => Some((way.spelling(), list(frames.iter().map(|frame| art(game, frame))))),
    });
    let fields = drawn(game, &kind.name, &kind.art, &kind.frames).filled("toward", layout::map(toward));
    labeled(fields, game, &kind.label, kind.frame.as_ref())
        .unless("facing", kind.facing.spelling(), usual_facing(kind).spelling())
        .unless("pace", kind.pace, 1)
        .word("conflicts", kind.conflicts)
        .optional("color", kind.color.map(Keyword::spelling))
        .bare()
}

fn counter(counter: &Counter) -> String {
    let fields = StructWriter::default().text("name", &counter.name).unless("start", counter.start, 0);
    fields.flag("shown", counter.shown).flag("kept", counter.kept).bare()
}

fn field(game: &Game, field: &Field) -> String {
    let fields = StructWriter::default().text("name", &field.name).with("kinds", kinds(game, field.kinds));
    fields.unless("start", field.start, 0).bare()
}

fn sound(sound: &Sound) -> String {
    let named = StructWriter::default().text("name", &sound.name);
    if let Some(file) = sound.recording() {
        return named.with("file", text(&file.path)).bare();
    }
    match &sound.gallery {
        Some(source) if *source == sound.name => text(source),
        Some(source) => named.with("gallery", text(source)).bare(),
        None => named.word("wave", sound.wave).with("notes", text(&write_notes(&sound.notes))).bare(),
    }
}

fn symbol(game: &Game, symbol: &Symbol) -> (String, String) {
    let sprites = symbol.sprites.iter().map(|&sprite| kind(game, sprite));
    (layout::letter(symbol.letter), list([kind(game, symbol.background)].into_iter().chain(sprites)))
}

fn level(game: &Game, writer: &WordWriter, level: &Level, rows: &[String]) -> String {
    let fields = StructWriter::default().text("name", &level.name).word("edge", level.edge);
    let fields = fields.flag("remember", level.remember).optional("next", level.next.map(|next| writer.level(next)));
    let scenery = column(level.scenery().iter().map(|layer| art::layer(game, level, layer)));
    fields.with("map", column(rows.iter().map(|row| text(row)))).filled("scenery", scenery).bare()
}
