//! Entry-by-entry operations on arrays of any dimension.

use ndarray::{Array, ArrayRef, Dimension};

use crate::base::{Error, Place, Result, Sealed};
use crate::scalar::{Semiring, Tropical, Weight};

/// Checked entry-by-entry operations on arrays and views of tropical scalars.
///
/// ndarray's own `&a + &b` and `&a * scalar` give the same sum and multiple, but panic where these
/// return errors. From an ordinary array, use `array.mapv(MaxPlus::new)`. This trait is sealed.
///
/// # Errors
/// [`Error::NotFinite`] for a NaN and [`Error::Overflow`] for a result that does not fit, each with
/// its place.
///
/// ```
/// use ndarray::array;
/// use tropica::prelude::*;
///
/// let x = array![Some(1), None].mapv(MaxPlus::from);
/// let y = x.scale(&MaxPlus::new(2))?.oplus(&array![0, 0].mapv(MaxPlus::new))?;
/// assert_eq!(y.to_ordinary(-1), array![3, 0]);
/// assert_eq!(x.dual()?.to_f64(), array![-1.0, f64::INFINITY]);
/// # Ok::<(), tropica::Error>(())
/// ```
#[expect(clippy::missing_errors_doc, reason = "the trait's docs list them once")]
pub trait TropicalArray<T: Weight, S: Semiring, D: Dimension>: Sealed {
    /// The tropical sum. It is an [`Error::ShapeMismatch`] unless the shapes are equal.
    fn oplus(&self, other: &ArrayRef<Tropical<T, S>, D>) -> Result<Array<Tropical<T, S>, D>>;

    /// The tropical multiple, which adds `factor` to every entry.
    fn scale(&self, factor: &Tropical<T, S>) -> Result<Array<Tropical<T, S>, D>>;

    /// The same entries with another weight type, by [`Tropical::cast`].
    fn cast<U: Weight>(&self) -> Result<Array<Tropical<U, S>, D>>;

    /// The negated entries in the other semiring, by [`Tropical::dual`].
    fn dual(&self) -> Result<Array<Tropical<T, S::Dual>, D>>;

    /// The ordinary array, with `zero` instead of ε.
    fn to_ordinary(&self, zero: T) -> Array<T, D>;

    /// The nearest floats, with an infinity instead of ε.
    fn to_f64(&self) -> Array<f64, D>;
}

/// Maps the entries in their logical order, and gives an error the place of its entry.
pub(super) fn try_map<A, B, D: Dimension>(
    array: &ArrayRef<A, D>,
    mut f: impl FnMut(&A) -> Result<B>,
) -> Result<Array<B, D>> {
    let place = |k: usize| match *array.shape() {
        [_, columns] => Place::Entry(k / columns, k % columns),
        _ => Place::Index(k),
    };
    let mut entries = Vec::with_capacity(array.len());
    for (k, entry) in array.iter().enumerate() {
        entries.push(f(entry).map_err(|error| error.at(place(k)))?);
    }
    Ok(Array::from_shape_vec(array.raw_dim(), entries).expect("one entry for each index"))
}

/// `a ⊗ b`, as an error where the operator would panic.
pub(super) fn times<T: Weight, S: Semiring>(
    a: &Tropical<T, S>,
    b: &Tropical<T, S>,
) -> Result<Tropical<T, S>> {
    a.validate()?;
    a.checked_mul(b).ok_or_else(Tropical::<T, S>::overflow)
}

pub(super) const SAME_SHAPE: &str = "a sum needs equal shapes";

impl<A, D> Sealed for ArrayRef<A, D> {}

impl<T: Weight, S: Semiring, D: Dimension> TropicalArray<T, S, D> for ArrayRef<Tropical<T, S>, D> {
    fn oplus(&self, other: &Self) -> Result<Array<Tropical<T, S>, D>> {
        if self.shape() != other.shape() {
            return Err(Error::shapes(self.shape(), other.shape(), SAME_SHAPE));
        }
        let mut others = other.iter();
        try_map(self, |mine| {
            let theirs = others.next().unwrap_or(mine);
            mine.validate()?;
            theirs.validate()?;
            Ok(mine + theirs)
        })
    }

    fn scale(&self, factor: &Tropical<T, S>) -> Result<Array<Tropical<T, S>, D>> {
        factor.validate()?;
        try_map(self, |entry| times(entry, factor))
    }

    fn cast<U: Weight>(&self) -> Result<Array<Tropical<U, S>, D>> {
        try_map(self, Tropical::cast)
    }

    fn dual(&self) -> Result<Array<Tropical<T, S::Dual>, D>> {
        try_map(self, Tropical::dual)
    }

    fn to_ordinary(&self, zero: T) -> Array<T, D> {
        self.map(|entry| entry.value().unwrap_or(&zero).clone())
    }

    fn to_f64(&self) -> Array<f64, D> {
        self.map(Tropical::to_f64)
    }
}
