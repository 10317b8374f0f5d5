//! Options that users pick by name.

use super::sealed::Sealed;

/// An option with a few named values, such as a method or a file format. The command's flags and
/// Python's keyword arguments take these names. This trait is sealed.
///
/// ```
/// use tropica::{Choice, ParametricMethod};
///
/// assert_eq!(ParametricMethod::from_name("nishida"), Some(ParametricMethod::Nishida));
/// assert_eq!(ParametricMethod::ALL[0].name(), "auto");
/// ```
#[doc(hidden)]
pub trait Choice: Sealed + Copy + Send + Sync + 'static {
    /// Every value.
    const ALL: &'static [Self];

    /// Its name, in lower case.
    fn name(self) -> &'static str;

    /// The value with this name.
    fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|value| value.name() == name)
    }
}

/// Implements [`Choice`] for an enum.
macro_rules! choice {
    ($type:ty { $($variant:ident => $name:literal),* $(,)? }) => {
        impl $crate::base::sealed::Sealed for $type {}
        impl $crate::base::Choice for $type {
            const ALL: &'static [Self] = &[$(Self::$variant),*];

            fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name),*
                }
            }
        }
    };
}
pub(crate) use choice;
