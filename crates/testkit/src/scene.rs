//! A test as a small map, some buttons, and the map after.

use tilecode_core::*;

use crate::buttons;

const BACKGROUNDS: [(char, &str); 3] = [('.', "floor"), ('#', "wall"), ('~', "water")];
const SPRITES: [(char, &str); 6] =
    [('c', "cat"), ('d', "dog"), ('a', "apple"), ('r', "rock"), ('t', "tree"), ('o', "octopus")];

/// A small game in play, under [`Chance::Cycle`].
///
/// A map's rows are parted by `/`, and levels by `|`. A tile is a letter, or several in brackets: `.` floor, `#` wall,
/// `~` water, and the initial of a cat, dog, apple, rock, tree or octopus, which stands on floor unless told otherwise.
///
/// Rules and handlers are RON, with `'` for `"`, and with `CAT` for `when: {Center: ["cat"]}` and so on. They can use
/// the counters `n`, `m` and `kept`, the field `hp`, the pages `one` and `two`, the tokens `p`, `q` and `s`, the
/// function `near(a, b)`, and the sound `beep`.
///
/// ```
/// let mut scene = tilecode_testkit::Scene::new("c.[~a]", "(on: Press(Right), CAT, do: {Center: [Move(Right)]})");
/// assert_eq!(scene.play("R . R"), "..[~ca]");
/// ```
pub struct Scene {
    /// The game in play.
    pub flat: Flat<Game>,
    setup: Setup,
}

impl Scene {
    /// A scene with rules only.
    pub fn new(map: &str, rules: &str) -> Self {
        Self::with_handlers(map, rules, "")
    }

    /// A scene with rules and handlers.
    pub fn with_handlers(map: &str, rules: &str, handlers: &str) -> Self {
        let mut setup = Setup::default();
        setup.chance = Chance::Cycle;
        Self { flat: Flat::new(game(map, rules, handlers), &setup).unwrap(), setup }
    }

    /// Starts again, with a change to the game or to the setup.
    pub fn but(self, change: impl FnOnce(&mut Game, &mut Setup)) -> Self {
        let (mut game, mut setup) = (self.flat.into_game(), self.setup);
        change(&mut game, &mut setup);
        Self { flat: Flat::new(game, &setup).unwrap(), setup }
    }

    /// Plays a round for each word, and gives the map after the last.
    pub fn play(&mut self, words: &str) -> String {
        buttons(words).into_iter().for_each(|round| self.flat.step(round));
        self.map()
    }

    /// Plays a round for each word, and gives what `look` finds after each.
    pub fn watch<T>(&mut self, words: &str, look: impl Fn(&Self) -> T) -> Vec<T> {
        let round = |buttons| {
            self.flat.step(buttons);
            look(self)
        };
        buttons(words).into_iter().map(round).collect()
    }

    /// Plays a round for each word, and gives the map after each.
    pub fn maps(&mut self, words: &str) -> Vec<String> {
        self.watch(words, Self::map)
    }

    /// Plays a round for each word, and gives the score after each.
    pub fn scores(&mut self, words: &str) -> Vec<i32> {
        self.watch(words, |scene| scene.flat.status().score)
    }

    /// The map as it is now.
    pub fn map(&self) -> String {
        let row = |y| (0..self.flat.width()).map(|x| self.tile(Position::new(x, y))).collect::<String>();
        (0..self.flat.height()).map(row).collect::<Vec<_>>().join("/")
    }

    fn tile(&self, at: Position) -> String {
        let background = BACKGROUNDS[self.flat.background(at).unwrap().index()].0;
        let mut letters: String = self.flat.sprites_at(at).map(letter).collect();
        if letters.is_empty() || background != '.' {
            letters.insert(0, background);
        }
        if letters.len() == 1 { letters } else { format!("[{letters}]") }
    }

    /// The first sprite with this letter.
    pub fn the(&self, initial: char) -> SpriteView {
        self.flat.sprites().find(|&sprite| letter(sprite) == initial).expect("such a sprite is on the map")
    }

    /// What the first sprite with this letter is saying.
    pub fn speech(&self, initial: char) -> String {
        self.the(initial).speech.map_or("", |text| self.flat.text(text)).into()
    }

    /// The messages of the last step.
    pub fn messages(&self) -> Vec<String> {
        let words = |notice: &Notice| {
            if let Notice::Message(text) = *notice { Some(self.flat.text(text).into()) } else { None }
        };
        self.flat.notices().iter().filter_map(words).collect()
    }

    /// The letter of what the first sprite with this letter holds.
    pub fn held(&self, initial: char) -> Option<char> {
        self.the(initial).holds.and_then(|held| self.flat.sprite(held)).map(letter)
    }

    /// The value of a global counter.
    pub fn counter(&self, name: &str) -> i32 {
        let index = self.flat.game().counters.iter().position(|counter| counter.name == name);
        self.flat.status().counters[index.expect("the game has such a counter")]
    }

    /// The pool, by name and then by age, as in `c.p(1, a) game.q()`.
    pub fn pool(&self) -> String {
        let initial = |sprite| letter(self.flat.sprite(sprite).unwrap()).to_string();
        let value = |value: &Value| match *value {
            Value::Number(number) => number.to_string(),
            other => other.sprite().map_or("nothing".into(), initial),
        };
        let token = |token: &Token| {
            let (owner, name) =
                (token.owner.map_or("game".into(), initial), &self.flat.game().tokens[token.name.index()]);
            format!("{owner}.{name}({})", token.arguments().iter().map(value).collect::<Vec<_>>().join(", "))
        };
        self.flat.tokens().iter().map(token).collect::<Vec<_>>().join(" ")
    }
}

fn letter(sprite: SpriteView) -> char {
    SPRITES[sprite.kind.index()].0
}

fn game(maps: &str, rules: &str, handlers: &str) -> Game {
    let kinds = |kinds: &[(char, &str)]| -> String {
        kinds.iter().map(|(_, name)| format!("(name: '{name}', art: Pixels(['1111111111111111'])),")).collect()
    };
    let mut text = format!(
        "Game(version: 2, functions: {{'near(a, b)': 'distance(a, b) <= 2'}}, backgrounds: [{}], sprites: [{}], pages: ['one', 'two'], tokens: ['p', 'q', 's'],
         counters: [(name: 'n'), (name: 'm'), (name: 'kept', kept: true)], fields: [(name: 'hp', kinds: {:?})],
         sounds: [(name: 'beep', notes: 'A4:50')], legend: {{}}, levels: [{}],
         rules: [{rules}], handlers: [{handlers}])",
        kinds(&BACKGROUNDS),
        kinds(&SPRITES),
        SPRITES.map(|kind| kind.1),
        "(map: ['.']),".repeat(maps.split('|').count()),
    );
    for (_, name) in SPRITES {
        text = text.replace(&name.to_uppercase(), &format!("when: {{Center: ['{name}']}}"));
    }
    let text = text.replace('\'', "\"").replace("legend: {}", "legend: {'.': [\"floor\"]}");
    let loaded = tilecode_files::read_game(text.as_bytes(), &Gallery::default());
    let mut game = loaded.unwrap_or_else(|error| panic!("{error}\n{text}")).game;
    game.levels = maps.split('|').map(level).collect();
    game
}

fn level(map: &str) -> Level {
    let rows: Vec<Vec<&str>> = map.split('/').map(|row| tiles(row.trim())).collect();
    let mut level = Level::new("", rows[0].len() as u16, rows.len() as u16, BackgroundId(0));
    for at in level.positions() {
        let letters = rows[usize::from(at.y)][usize::from(at.x)];
        let among = |kinds: &'static [(char, &str)]| {
            letters.chars().filter_map(move |letter| kinds.iter().position(|kind| kind.0 == letter))
        };
        level.set_background(at, BackgroundId(among(&BACKGROUNDS).next().unwrap_or(0) as u8));
        level.set_sprites_at(at, among(&SPRITES).map(|index| SpriteKindId(index as u8)));
    }
    level
}

fn tiles(mut row: &str) -> Vec<&str> {
    let mut tiles = Vec::new();
    while !row.is_empty() {
        let (tile, rest) = row.strip_prefix('[').and_then(|stack| stack.split_once(']')).unwrap_or(row.split_at(1));
        tiles.push(tile);
        row = rest;
    }
    tiles
}
