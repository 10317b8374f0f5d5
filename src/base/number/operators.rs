//! Arithmetic on [`Rational`].

use std::borrow::Borrow;
use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::big;
use super::rational::{Rational, Repr};

fn long_add(x: &Rational, y: &Rational) -> Rational {
    Rational::from_reduced(match (x.small(), y.small()) {
        (_, Some((numer, denom))) => big::add_small(&x.as_big(), numer, denom),
        (Some((numer, denom)), _) => big::add_small(&y.as_big(), numer, denom),
        (None, None) => big::add(&x.as_big(), &y.as_big()),
    })
}

fn long_sub(x: &Rational, y: &Rational) -> Rational {
    Rational::from_reduced(match y.small() {
        Some((numer, denom)) => big::add_small(&x.as_big(), -numer, denom),
        None => big::sub(&x.as_big(), &y.as_big()),
    })
}

fn long_mul(x: &Rational, y: &Rational) -> Rational {
    Rational::from_reduced(big::mul(&x.as_big(), &y.as_big()))
}

fn long_div(x: &Rational, y: &Rational) -> Rational {
    Rational::from_reduced(big::div(&x.as_big(), &y.as_big()))
}

/// Implements an operator for values and references, from its function for big operands and
/// its formula for a/b and c/d. Products of two 63-bit numbers, and sums of two of those, fit `i128`.
macro_rules! operator {
    ($trait:ident, $method:ident, $long:ident, |$a:ident, $b:ident, $c:ident, $d:ident| $fraction:expr) => {
        impl $trait<&Rational> for &Rational {
            type Output = Rational;
            fn $method(self, other: &Rational) -> Rational {
                let (Some((a, b)), Some((c, d))) = (self.small(), other.small()) else {
                    return $long(self, other);
                };
                let [$a, $b, $c, $d] = [a, b, c, d].map(i128::from);
                let (numer, denom) = $fraction;
                assert!(denom != 0, "division by zero");
                Rational::reduce(numer, denom)
            }
        }
        operator!(@integer $trait, $method, Rational);
        operator!(@integer $trait, $method, &Rational);
        operator!(@forward $trait, $method, Rational, Rational);
        operator!(@forward $trait, $method, Rational, &Rational);
        operator!(@forward $trait, $method, &Rational, Rational);
    };
    (@integer $trait:ident, $method:ident, $left:ty) => {
        impl $trait<i64> for $left {
            type Output = Rational;
            fn $method(self, other: i64) -> Rational {
                self.$method(Rational::from(other))
            }
        }
    };
    (@forward $trait:ident, $method:ident, $left:ty, $right:ty) => {
        impl $trait<$right> for $left {
            type Output = Rational;
            fn $method(self, other: $right) -> Rational {
                <&Rational as $trait<&Rational>>::$method(&self, &other)
            }
        }
    };
}

operator!(Add, add, long_add, |a, b, c, d| if b == d {
    (a + c, b)
} else {
    (a * d + c * b, b * d)
});
operator!(Sub, sub, long_sub, |a, b, c, d| if b == d {
    (a - c, b)
} else {
    (a * d - c * b, b * d)
});
operator!(Mul, mul, long_mul, |a, b, c, d| (a * c, b * d));
operator!(Div, div, long_div, |a, b, c, d| (a * d, b * c));

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        match &self.0 {
            Repr::Small(numer, denom) => Rational(Repr::Small(-numer, *denom)),
            Repr::Big(big) => Rational(Repr::Big(Box::new(-&**big))),
        }
    }
}

impl Neg for Rational {
    type Output = Self;
    fn neg(self) -> Self {
        match self.0 {
            Repr::Small(numer, denom) => Self(Repr::Small(-numer, denom)),
            Repr::Big(mut big) => {
                *big = -*big;
                Self(Repr::Big(big))
            }
        }
    }
}

macro_rules! assignment {
    ($($trait:ident, $method:ident, $operator:tt;)*) => {$(
        impl<T: Borrow<Self>> std::ops::$trait<T> for Rational {
            fn $method(&mut self, other: T) {
                *self = &*self $operator other.borrow();
            }
        }
    )*};
}

assignment! {
    AddAssign, add_assign, +;
    SubAssign, sub_assign, -;
    MulAssign, mul_assign, *;
    DivAssign, div_assign, /;
}

impl Sum for Rational {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

impl<'a> Sum<&'a Rational> for Rational {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}
