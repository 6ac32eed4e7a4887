//! Finds the shortest inputs that win a TileCode level.
