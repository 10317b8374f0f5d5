//! Arithmetic on fractions that do not fit machine integers.
//!
//! Nearly all of its time goes into greatest common divisors. So these are taken of the operands,
//! which are shorter than the results (Knuth, The Art of Computer Programming, section 4.5.1), and
//! powers of two, which are the denominators of floats, are shifted out first.

use std::borrow::Cow;

use dashu_int::UBig;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::base::interrupt;

/// The greatest common divisor, which is not negative.
pub(crate) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    interrupt::check();
    let (Some(twos_a), Some(twos_b)) = (a.trailing_zeros(), b.trailing_zeros()) else {
        return a.abs() + b.abs();
    };
    let twos = twos_a.min(twos_b);
    if a.bits() == twos_a + 1 || b.bits() == twos_b + 1 {
        return BigInt::one() << twos;
    }
    let (a, b) = (odd_part(a, twos_a), odd_part(b, twos_b));
    let (short, long) = if a.bits() <= b.bits() { (a, b) } else { (b, a) };
    let odd = match short.to_u64() {
        Some(short) => BigUint::from(gcd_with_word(&long, short)),
        None => lehmer(&short, &long),
    };
    BigInt::from(odd << twos)
}

fn odd_part(number: &BigInt, twos: u64) -> Cow<'_, BigUint> {
    if twos == 0 {
        Cow::Borrowed(number.magnitude())
    } else {
        Cow::Owned(number.magnitude() >> twos)
    }
}

/// `word` must not be 0. This allocates nothing.
fn gcd_with_word(number: &BigUint, word: u64) -> u64 {
    if word == 1 {
        return 1;
    }
    let mut rest = 0;
    for digit in number.iter_u64_digits().rev() {
        rest = ((u128::from(rest) << 64 | u128::from(digit)) % u128::from(word)) as u64;
    }
    word.gcd(&rest)
}

/// num-bigint removes one bit a step, and dashu a word.
fn lehmer(a: &BigUint, b: &BigUint) -> BigUint {
    let convert = |number: &BigUint| {
        let bytes: Vec<u8> = number.iter_u64_digits().flat_map(u64::to_le_bytes).collect();
        UBig::from_le_bytes(&bytes)
    };
    let common = dashu_int::ops::Gcd::gcd(convert(a), convert(b));
    match u128::try_from(&common) {
        Ok(short) => short.into(),
        Err(_) => BigUint::from_bytes_le(&common.to_le_bytes()),
    }
}

/// `number / divisor`, for a positive divisor that leaves no remainder.
fn without<'a>(number: &'a BigInt, divisor: &BigInt) -> Cow<'a, BigInt> {
    match divisor.trailing_zeros() {
        _ if divisor.is_one() => Cow::Borrowed(number),
        Some(twos) if divisor.bits() == twos + 1 => Cow::Owned(number >> twos),
        _ => Cow::Owned(number / divisor),
    }
}

/// `numer / denom` in lowest terms, with a positive denominator.
pub(crate) fn reduce(numer: &BigInt, denom: &BigInt) -> BigRational {
    assert!(!denom.is_zero(), "division by zero");
    let common = gcd(numer, denom);
    let (numer, denom) = (without(numer, &common).into_owned(), without(denom, &common));
    if denom.is_negative() {
        BigRational::new_raw(-numer, -&*denom)
    } else {
        BigRational::new_raw(numer, denom.into_owned())
    }
}

pub(crate) fn add(x: &BigRational, y: &BigRational) -> BigRational {
    combine(x, y, |a, b| a + b)
}

pub(crate) fn sub(x: &BigRational, y: &BigRational) -> BigRational {
    combine(x, y, |a, b| a - b)
}

/// `x + numer / denom` for a fraction in lowest terms with a positive `denom`. Sums along a path are
/// mostly of this kind, and it takes a third of the allocations of [`add`].
pub(crate) fn add_small(x: &BigRational, numer: i64, denom: i64) -> BigRational {
    interrupt::check();
    let denom = denom.unsigned_abs();
    let shared = gcd_with_word(x.denom().magnitude(), denom);
    let only_x = x.denom() / shared;
    let sum = x.numer() * (denom / shared) + &only_x * numer;
    let common = gcd_with_word(sum.magnitude(), shared);
    BigRational::new_raw(sum / common, only_x * (denom / common))
}

fn combine(x: &BigRational, y: &BigRational, join: fn(BigInt, BigInt) -> BigInt) -> BigRational {
    let shared = gcd(x.denom(), y.denom());
    let (only_x, only_y) = (without(x.denom(), &shared), without(y.denom(), &shared));
    let numer = join(x.numer() * &*only_y, y.numer() * &*only_x);
    // Only what both denominators share can cancel.
    let common = gcd(&numer, &shared);
    let denom = &*only_x * &*without(y.denom(), &common);
    let numer = if common.is_one() { numer } else { without(&numer, &common).into_owned() };
    BigRational::new_raw(numer, denom)
}

pub(crate) fn mul(x: &BigRational, y: &BigRational) -> BigRational {
    let (first, second) = (gcd(x.numer(), y.denom()), gcd(y.numer(), x.denom()));
    BigRational::new_raw(
        &*without(x.numer(), &first) * &*without(y.numer(), &second),
        &*without(x.denom(), &second) * &*without(y.denom(), &first),
    )
}

pub(crate) fn div(x: &BigRational, y: &BigRational) -> BigRational {
    mul(x, &y.recip())
}

/// The value within a relative 2⁻⁵¹, unless it is too large or too small for a float. It is 0 only
/// for 0.
pub(crate) fn estimate(x: &BigRational) -> f64 {
    let (numer, numer_shift) = leading_bits(x.numer().magnitude());
    let (denom, denom_shift) = leading_bits(x.denom().magnitude());
    let exponent = (numer_shift - denom_shift).clamp(-2_000, 2_000) as i32;
    // In two steps, since the power alone can leave the range of floats where the value does not.
    let size = numer / denom * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2);
    let size = if size == 0.0 && !x.is_zero() { size.next_up() } else { size };
    if x.numer().is_negative() { -size } else { size }
}

/// The highest 64 bits of a number, and how many bits follow them.
fn leading_bits(number: &BigUint) -> (f64, i64) {
    let mut words = number.iter_u64_digits().rev();
    let first = words.next().unwrap_or(0);
    let Some(second) = words.next() else { return (first as f64, 0) };
    let both = (u128::from(first) << 64 | u128::from(second)) << first.leading_zeros();
    ((both >> 64) as u64 as f64, number.bits() as i64 - 64)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Products of a few factors from one pool, so that any two have much in common.
    fn draw(rng: &mut fastrand::Rng) -> BigRational {
        let pool = [2, 2, 3, 1 << 40, 1 << 100, 1_000_003, (1 << 89) - 1, (1_i128 << 107) - 1];
        let mut part = || -> BigInt {
            (0..rng.usize(..6)).map(|_| BigInt::from(pool[rng.usize(..pool.len())])).product()
        };
        let (numer, denom) = (part(), part());
        BigRational::new(numer * rng.i32(-3..=3), denom)
    }

    #[test]
    fn agrees_with_num_rational() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..3_000 {
            let (x, y) = (draw(&mut rng), draw(&mut rng));
            // `==` would accept a fraction that is not in lowest terms.
            assert_eq!(add(&x, &y).into_raw(), (&x + &y).into_raw());
            assert_eq!(sub(&x, &y).into_raw(), (&x - &y).into_raw());
            assert_eq!(sub(&x, &x).into_raw(), BigRational::zero().into_raw());
            assert_eq!(mul(&x, &y).into_raw(), (&x * &y).into_raw());
            if let (Some(numer), Some(denom)) = (y.numer().to_i64(), y.denom().to_i64()) {
                assert_eq!(add_small(&x, numer, denom).into_raw(), (&x + &y).into_raw());
            }
            if !y.is_zero() {
                assert_eq!(div(&x, &y).into_raw(), (&x / &y).into_raw());
                let expected = BigRational::new(x.numer().clone(), y.numer().clone());
                assert_eq!(reduce(x.numer(), y.numer()).into_raw(), expected.into_raw());
            }
            let nearest = x.to_f64().unwrap();
            assert!((estimate(&x) - nearest).abs() <= nearest.abs() * 2_f64.powi(-51), "{x}");
        }
    }

    #[test]
    fn estimates_at_the_ends_of_the_range_of_floats() {
        for value in [f64::MAX / 2.0, f64::MIN_POSITIVE, -1e-300, 5e-324] {
            assert_eq!(estimate(&BigRational::from_float(value).unwrap()), value);
        }
        let huge = BigRational::from(BigInt::one() << 5_000);
        assert_eq!([estimate(&huge), estimate(&huge.recip())], [f64::INFINITY, 5e-324]);
    }
}
