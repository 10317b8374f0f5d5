//! Each type is stored as a plain *form*, and comes back through the constructor or
//! check that guards its invariants. Numbers are strings, so that none loses a digit.

use std::marker::PhantomData;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::base::{Error, Result};
use crate::scalar::Semiring;

/// Implements both serde traits for a type by way of its form.
macro_rules! stored_as {
    ([$($generics:tt)*] $type:ty, $form:ty, |$value:ident| $write:expr, |$stored:pat_param| $read:expr) => {
        impl<$($generics)*> serde::Serialize for $type {
            fn serialize<W: serde::Serializer>(&self, writer: W) -> Result<W::Ok, W::Error> {
                let $value = self;
                let form: $form = $write;
                form.serialize(writer)
            }
        }
        impl<'de, $($generics)*> serde::Deserialize<'de> for $type {
            fn deserialize<R: serde::Deserializer<'de>>(reader: R) -> Result<Self, R::Error> {
                let read = |$stored: $form| -> Result<Self> { $read };
                read(<$form>::deserialize(reader)?).map_err(serde::de::Error::custom)
            }
        }
    };
}
pub(crate) use stored_as;

/// Declares the form of a matrix or result: its fields, after the format version and the semiring.
macro_rules! form {
    ($name:ident<$($param:ident: $bound:path),*> { $($(#[$attribute:meta])* $field:ident: $type:ty),* $(,)? }) => {
        #[derive(serde::Serialize, serde::Deserialize)]
        #[serde(bound = "")]
        struct $name<$($param: $bound),*> {
            format_version: super::form::Version,
            semiring: super::form::Tag<S>,
            $($(#[$attribute])* $field: $type),*
        }
        impl<$($param: $bound),*> $name<$($param),*> {
            fn new($($field: $type),*) -> Self {
                Self { format_version: super::form::Version, semiring: super::form::Tag(std::marker::PhantomData), $($field),* }
            }
        }
    };
}
pub(crate) use form;

/// The version of the stored forms, and of the command's JSON.
const FORMAT_VERSION: u32 = 1;

pub(crate) struct Version;

stored_as!([] Version, u32, |_version| FORMAT_VERSION, |version| {
    require(version == FORMAT_VERSION, &format!("format version {version} is unknown here; use a later tropica"))?;
    Ok(Self)
});

pub(super) struct Tag<S>(pub PhantomData<S>);

impl<S: Semiring> Serialize for Tag<S> {
    fn serialize<W: Serializer>(&self, writer: W) -> Result<W::Ok, W::Error> {
        writer.serialize_str(S::NAME)
    }
}

impl<'de, S: Semiring> Deserialize<'de> for Tag<S> {
    fn deserialize<R: Deserializer<'de>>(reader: R) -> Result<Self, R::Error> {
        match String::deserialize(reader)? {
            name if name == S::NAME => Ok(Self(PhantomData)),
            name => Err(R::Error::custom(format!(
                "this was stored as {name}-plus, and is read as {}-plus",
                S::NAME
            ))),
        }
    }
}

pub(super) fn require(holds: bool, reason: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::invalid(reason)) }
}

pub(super) fn all_differ<'a>(numbers: impl IntoIterator<Item = &'a usize>) -> bool {
    let mut seen = std::collections::HashSet::new();
    numbers.into_iter().all(|number| seen.insert(number))
}

/// Whether the numbers are 0 to n − 1, each once.
pub(super) fn is_permutation(numbers: &[usize]) -> bool {
    all_differ(numbers) && numbers.iter().all(|&number| number < numbers.len())
}
