//! The TileCode rule language: game data, checks, the round and the flat host, without std.
