//! Reads and writes TileCode games, replays, exports and Sokoban levels.
