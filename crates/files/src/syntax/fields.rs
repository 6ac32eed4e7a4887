//! Reading what stands in round brackets: the fields of a struct, and the arguments of a tuple.

use super::{Read, RonValue, Shape};
use crate::error::unknown;

/// A field of a struct, which the file may have left out.
#[derive(Clone, Copy)]
pub(crate) struct StructField<'a> {
    owner: RonValue<'a>,
    pub name: &'static str,
    pub value: Option<RonValue<'a>>,
}

impl<'a> StructField<'a> {
    pub fn required(self) -> Read<RonValue<'a>> {
        self.value.ok_or_else(|| self.owner.fault(format!("the field `{}` is missing", self.name)))
    }

    pub fn or<T>(self, default: T, read: impl FnOnce(RonValue<'a>) -> Read<T>) -> Read<T> {
        self.value.map_or(Ok(default), read)
    }

    pub fn or_default<T: Default>(self, read: impl FnOnce(RonValue<'a>) -> Read<T>) -> Read<T> {
        self.or(T::default(), read)
    }

    /// Nothing if it is left out or `None`.
    pub fn optional<T>(self, read: impl FnOnce(RonValue<'a>) -> Read<T>) -> Read<Option<T>> {
        self.or(None, |value| value.optional(read))
    }

    /// A list that is empty if it is left out.
    pub fn list<T>(self, most: usize, read: impl FnMut(RonValue<'a>) -> Read<T>) -> Read<Vec<T>> {
        self.or_default(|list| list.list(most, self.name, read))
    }
}

impl<'a> RonValue<'a> {
    /// The fields of a struct, in the order of `names`. `Title(…)` and `(…)` are both taken.
    pub fn fields<const N: usize>(self, title: &str, names: [&'static str; N]) -> Read<[StructField<'a>; N]> {
        if self.shape() == Shape::Word || !["", title].contains(&self.name()) {
            return Err(self.expected(&format!("`{title}(…)`")));
        }
        self.variant_fields(names)
    }

    /// The fields after a word that the caller has read. `Word` alone leaves them all out.
    pub fn variant_fields<const N: usize>(self, names: [&'static str; N]) -> Read<[StructField<'a>; N]> {
        let body = match self.shape() {
            Shape::Struct | Shape::Word => Some(self),
            Shape::Tuple if self.children().next().is_none() => Some(self),
            // `Toward((onto: […]))` is how serde writes a variant that holds a struct.
            Shape::Tuple => self.only_child().filter(|child| child.shape() == Shape::Struct),
            _ => None,
        };
        let body = body.ok_or_else(|| self.expected(&format!("named fields, as in `({}: …)`", names[0])))?;
        self.named_in(body, names)
    }

    /// The fields of `Word(first, name: value)`. The first may be given by its name too, as plain RON needs.
    pub fn led_fields<const N: usize>(
        self,
        usage: &'static str,
        names: [&'static str; N],
    ) -> Read<(Self, [StructField<'a>; N])> {
        let slots = self.named_in(self, names)?;
        let first = match (self.shape(), slots[0].value) {
            (Shape::Struct, _) => Some(slots[0].required()?),
            (Shape::Mixed, None) => self.children().next(),
            (Shape::Tuple, _) => self.only_child(),
            _ => None,
        };
        Ok((first.ok_or_else(|| self.arguments(usage).misused())?, slots))
    }

    fn named_in<const N: usize>(self, body: Self, names: [&'static str; N]) -> Read<[StructField<'a>; N]> {
        let mut slots = names.map(|name| StructField { owner: self, name, value: None });
        for (key, value) in body.pairs() {
            let slot = slots.iter_mut().find(|slot| slot.name == key.name());
            let slot = slot.ok_or_else(|| key.fault(unknown("field", key.name(), names)))?;
            if slot.value.replace(value).is_some() {
                return Err(key.repeated());
            }
        }
        Ok(slots)
    }

    /// The arguments after a word that the caller has read. `usage` shows how it is written.
    pub fn arguments(self, usage: &'static str) -> Arguments<'a> {
        Arguments { call: self, usage }
    }
}

/// The arguments of `Word(a, b)`.
#[derive(Clone, Copy)]
pub(crate) struct Arguments<'a> {
    call: RonValue<'a>,
    usage: &'static str,
}

impl<'a> Arguments<'a> {
    pub fn one(self) -> Read<RonValue<'a>> {
        self.between(1, 1).map(|given| given[0])
    }

    pub fn between(self, least: usize, most: usize) -> Read<Vec<RonValue<'a>>> {
        let given: Vec<_> = self.call.children().take(most + 1).collect();
        let fits = !matches!(self.call.shape(), Shape::Struct | Shape::Mixed) && (least..=most).contains(&given.len());
        if fits { Ok(given) } else { Err(self.misused()) }
    }

    pub fn misused(self) -> crate::error::Fault {
        let advice =
            if self.usage.contains('(') { format!("like `{}`", self.usage) } else { "without brackets".into() };
        self.call.fault(format!("`{}` is written {advice}", self.call.name()))
    }
}
