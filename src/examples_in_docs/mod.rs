//! The hidden last lines of the examples in the docs, which run what an example shows in the game of `rig.rs`.

/// Calls a function of the rig.
macro_rules! in_rig {
    ($($call:tt)*) => {
        concat!(
            "# mod rig { include!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/src/examples_in_docs/rig.rs\")); }\n",
            "# rig::", stringify!($($call)*), ";"
        )
    };
}

// The attributes of a `use` find a macro only by its path.
pub(crate) use in_rig;
