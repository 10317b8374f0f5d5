//! Each type is stored as a plain *form*, and comes back through the constructor or
//! check that guards its invariants. Numbers are strings, so that none loses a digit.

use std::marker::PhantomData;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::base::{Error, Result};
use crate::scalar::Semiring;

pub(super) trait Stored: Sized {
    type Form;

    fn to_form(&self) -> Self::Form;
    fn from_form(form: Self::Form) -> Result<Self>;
}

/// Implements both serde traits for a [`Stored`] type. Its generic parameters go in the brackets.
macro_rules! serde_by_form {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> serde::Serialize for $type {
            fn serialize<W: serde::Serializer>(&self, writer: W) -> Result<W::Ok, W::Error> {
                self.to_form().serialize(writer)
            }
        }
        impl<'de, $($generics)*> serde::Deserialize<'de> for $type {
            fn deserialize<R: serde::Deserializer<'de>>(reader: R) -> Result<Self, R::Error> {
                let form = serde::Deserialize::deserialize(reader)?;
                Self::from_form(form).map_err(serde::de::Error::custom)
            }
        }
    };
}
pub(super) use serde_by_form;

/// Declares the form of a matrix or result: its fields, after the format version and the semiring.
macro_rules! form {
    ($name:ident<$($param:ident: $bound:path),*> {
        $($(#[$attribute:meta])* $field:ident: $type:ty),* $(,)?
    }) => {
        #[derive(serde::Serialize, serde::Deserialize)]
        #[serde(bound = "")]
        pub(super) struct $name<$($param: $bound),*> {
            format_version: super::form::Version,
            semiring: super::form::Tag<S>,
            $($(#[$attribute])* $field: $type),*
        }
        impl<$($param: $bound),*> $name<$($param),*> {
            fn new($($field: $type),*) -> Self {
                let semiring = super::form::Tag(std::marker::PhantomData);
                Self { format_version: super::form::Version, semiring, $($field),* }
            }
        }
    };
}
pub(crate) use form;

/// The version of the stored forms, and of the command's JSON.
const FORMAT_VERSION: u32 = 1;

pub(crate) struct Version;

impl Stored for Version {
    type Form = u32;

    fn to_form(&self) -> Self::Form {
        FORMAT_VERSION
    }

    fn from_form(version: Self::Form) -> Result<Self> {
        require(
            version == FORMAT_VERSION,
            &format!("format version {version} is unknown here; use a later tropica"),
        )?;
        Ok(Self)
    }
}
serde_by_form!([] Version);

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
