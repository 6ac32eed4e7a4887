//! Serde for the types that have a stored form of their own. Each is that form as a string, so that it has a version and
//! is checked as it is read.

use alloc::{
    string::{String, ToString},
    vec::Vec,
};
use core::slice;

use base64::{Engine, engine::general_purpose::STANDARD};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

use super::{UnpackError, pack, pack_deeds, pack_snapshot, unpack, unpack_deeds, unpack_snapshot};
use crate::{Buttons, Deed, Game, Rooms, Snapshot};

/// The most memory that a game may unpack to.
const GAME_BUDGET: usize = 1 << 30;

macro_rules! in_base64 {
    ($($type:ty: $pack:expr, $unpack:expr;)*) => { $(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                STANDARD.encode($pack(self)).serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let bytes = STANDARD.decode(String::deserialize(deserializer)?).map_err(|_| UnpackError::NotPacked);
                bytes.and_then(|bytes| $unpack(&bytes)).map_err(D::Error::custom)
            }
        }
    )* };
}

in_base64! {
    Game: pack, |bytes| unpack(bytes, GAME_BUDGET);
    Snapshot: pack_snapshot, unpack_snapshot;
    Deed: |deed| pack_deeds(slice::from_ref(deed)), |bytes| unpack_deeds(bytes)?.pop().ok_or(UnpackError::NotPacked);
}

impl Serialize for Buttons {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_string().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Buttons {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
    }
}

impl Serialize for Rooms {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

impl<'de> Deserialize<'de> for Rooms {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(Self::of)
    }
}
