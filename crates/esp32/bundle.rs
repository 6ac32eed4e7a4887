//! Packs the gallery and the bundled games, for the build scripts here and in `../qemu`.

use std::{
    env,
    error::Error,
    fs,
    path::{Path, PathBuf},
};

use tilecode_core::{Gallery, Game, pack};
use tilecode_handheld::slots;

pub type Fallible<T> = Result<T, Box<dyn Error>>;

/// The files of one of the project's folders whose names end in `suffix`, in order.
pub fn files(folder: &str, suffix: &str) -> Fallible<Vec<PathBuf>> {
    let folder = Path::new("../..").join(folder);
    println!("cargo::rerun-if-changed={}", folder.display());
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Fallible<Vec<_>>>()?;
    paths.retain(|path| path.to_string_lossy().ends_with(suffix));
    paths.sort();
    Ok(paths)
}

pub fn gallery() -> Fallible<Gallery> {
    println!("cargo::rerun-if-changed=../../assets");
    let read = |name| fs::read_to_string(format!("../../assets/{name}.txt"));
    Ok(tilecode_files::parse_gallery(&read("backgrounds")?, &read("sprites")?, &read("sounds")?)?)
}

/// The bundled games and their files. One that does not fit the handheld is an error.
pub fn games(gallery: &Gallery) -> Fallible<Vec<(PathBuf, Game)>> {
    let load = |path: PathBuf| {
        let game = slots::reduced(&tilecode_files::load_game(&path, gallery)?.game).into_owned();
        slots::fits(&game).map_err(|misfit| format!("{}: {misfit}", path.display()))?;
        Ok((path, game))
    };
    // The desktop's list has the simplest first. A game that is not in it goes last.
    println!("cargo::rerun-if-changed=../../src/bundled.rs");
    let listed = fs::read_to_string("../../src/bundled.rs")?;
    let mut paths = files("games", ".ron")?;
    paths
        .sort_by_key(|path| listed.find(&format!("{:?},", path.file_stem().unwrap_or_default())).unwrap_or(usize::MAX));
    paths.into_iter().map(load).collect()
}

/// Source code for the constants `GALLERY`, `SAMPLES` and `RECIPES`.
pub fn constants(gallery: &Gallery, games: &[(PathBuf, Game)]) -> Fallible<String> {
    let recipes = literal(&pack::pack(&tilecode_files::load_game("../../assets/recipes.ron", gallery)?.game));
    let samples: Vec<_> = games.iter().map(|(_, game)| literal(&pack::pack(game))).collect();
    let (gallery, samples) = (literal(&pack::pack_gallery(gallery)), samples.join(", "));
    let constants = [
        ("GALLERY", "&[u8]", gallery),
        ("SAMPLES", "&[&[u8]]", format!("&[{samples}]")),
        ("RECIPES", "&[u8]", recipes),
    ];
    Ok(constants.map(|(name, sort, value)| format!("pub const {name}: {sort} = {value};\n")).concat())
}

pub fn literal(bytes: &[u8]) -> String {
    format!("b\"{}\"", bytes.escape_ascii())
}

/// Writes the file that the program includes.
pub fn write(source: &str) -> Fallible<()> {
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("bundle.rs"), source)?)
}
