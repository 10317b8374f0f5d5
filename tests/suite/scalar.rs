//! Exact numbers, and the semiring laws in every weight type.

use approx::{assert_abs_diff_eq, assert_relative_eq, assert_relative_ne, assert_ulps_eq};
use ndarray::{Array2, array};
use num_bigint::BigInt;
use num_rational::{BigRational, Rational64};
use num_traits::Zero;
use proptest::prelude::*;
use tropica::prelude::*;
use tropica::{Error, Semiring, ToRational, Tropical, Weight};

use crate::oracle::Q;
use crate::support::*;

fn assert_laws<T: Weight, S: Semiring>(values: [Option<i32>; 3]) {
    let [a, b, c] = values.map(|value| Tropical::<i32, S>::from(value).cast::<T>().unwrap());
    let (zero, one) = (Tropical::<T, S>::zero(), Tropical::<T, S>::one());
    assert_eq!(&(&a + &b) + &c, &a + &(&b + &c));
    assert_eq!(&(&a * &b) * &c, &a * &(&b * &c));
    assert_eq!((&a + &b, &a * &b, &a + &a), (&b + &a, &b * &a, a.clone()));
    assert_eq!(&a * &(&b + &c), &a * &b + &a * &c);
    assert_eq!((&a + &zero, &a * &one, &a * &zero), (a.clone(), a.clone(), zero));
    assert_eq!((a.pow(0), a.pow(3)), (one, [&a, &a, &a].into_iter().product()));
    assert_eq!(a.to_string().parse::<Tropical<T, S>>().unwrap(), a);
    assert_eq!((&a + &b).dual().unwrap(), a.dual().unwrap() + b.dual().unwrap());
    let better = if S::IS_MAX { f64::max } else { f64::min };
    assert_eq!(
        [a.clone(), b.clone()].into_iter().sum::<Tropical<T, S>>().to_f64(),
        better(a.to_f64(), b.to_f64())
    );
    assert_eq!((&a * &b).to_f64(), a.to_f64() + b.to_f64());
    assert_eq!(a.partial_cmp(&b), a.to_f64().partial_cmp(&b.to_f64()));
}

fn fractions() -> impl Strategy<Value = Q> {
    let part = || {
        (prop_oneof![0_u32..4, 30_u32..34, 61_u32..66], -2_i64..=2)
            .prop_map(|(bits, d)| (BigInt::from(1) << bits) + d)
    };
    (part(), part(), any::<bool>()).prop_filter_map("no denominator", |(n, d, minus)| {
        (!d.is_zero()).then(|| Q::new(if minus { -n } else { n }, d))
    })
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn semiring_laws(values in prop::array::uniform3(prop::option::weighted(0.8, -50..50))) {
        macro_rules! each { ($($type:ty),*) => { $(assert_laws::<$type, Min>(values); assert_laws::<$type, Max>(values);)* } }
        each!(i32, i64, f32, f64, Rational64, BigRational, Rational);
    }

    #[test]
    fn rationals_agree_with_big_rationals(a in fractions(), b in fractions()) {
        let (x, y) = (Rational::from(a.clone()), Rational::from(b.clone()));
        assert_eq!([&x + &y, &x - &y, &x * &y, -&x, x.floor()], [&a + &b, &a - &b, &a * &b, -&a, a.floor()].map(Rational::from));
        assert!(b.is_zero() || &x / &y == Rational::from(&a / &b));
        assert_eq!((x.cmp(&y), x.to_string(), x.is_integer()), (a.cmp(&b), a.to_string(), a.is_integer()));
        assert_eq!((r(&x.to_string()), big(&x)), (x, a));
    }

    #[test]
    fn floats_are_taken_exactly(mantissa: i64, exponent in prop_oneof![-140..80, -1100..950]) {
        let float = mantissa as f64 * 2_f64.powi(exponent);
        let exact = float.to_rational().unwrap();
        assert_eq!((exact.to_f64(), &exact), (float, &Q::from_float(float).unwrap().into()));
    }
}

#[test]
fn every_integer_is_finite_and_nothing_wraps() {
    assert_eq!(MinPlus::new(i64::MAX).value(), Some(&i64::MAX));
    assert_eq!(MinPlus::new(i32::MAX).checked_mul(&MinPlus::new(1)), None);
    assert_eq!(MaxPlus::new(f64::MAX).checked_mul(&MaxPlus::new(f64::MAX)), None);
    assert_eq!(
        MaxPlus::new(Rational64::new(1, i64::MAX))
            .checked_mul(&MaxPlus::new(Rational64::new(1, 2))),
        None
    );
    assert_eq!(
        (MaxPlus::new(1 << 30).checked_pow(2), MaxPlus::<i32>::ZERO.checked_pow(-1)),
        (None, None)
    );
    assert_eq!(MaxPlus::new(4).pow(-2), MaxPlus::new(-8));
    assert!(matches!(MinPlus::new(i32::MIN).dual(), Err(Error::Overflow { .. })));
    assert!(std::panic::catch_unwind(|| MinPlus::new(i32::MAX) * MinPlus::new(1)).is_err());
}

#[test]
fn floats_keep_their_infinity_and_report_nan() {
    assert_eq!(
        (MinPlus::new(f64::INFINITY), MaxPlus::new(f32::NEG_INFINITY)),
        (MinPlus::ZERO, MaxPlus::ZERO)
    );
    assert!(MinPlus::try_new(f64::NAN).is_err() && MaxPlus::try_new(f64::INFINITY).is_err());
    let (nan, one) = (MinPlus::new(f64::NAN), MinPlus::new(1.0));
    assert!((nan + one).to_f64().is_nan() && (one + nan).to_f64().is_nan());
    assert_relative_eq!(MinPlus::new(0.1) * MinPlus::new(0.2), MinPlus::new(0.3));
    assert_relative_ne!(MinPlus::new(f64::MAX), MinPlus::ZERO);
    assert_ulps_eq!(MaxPlus::<f32>::ZERO, MaxPlus::ZERO);
    assert_abs_diff_eq!(
        array![one, MinPlus::ZERO],
        array![MinPlus::new(1.05), MinPlus::ZERO],
        epsilon = 0.1
    );
}

#[test]
fn ndarray_builds_and_sums_them() {
    let a: Array2<MaxPlus<i64>> =
        Array2::eye(2) * MaxPlus::new(3) + Array2::<MaxPlus<i64>>::zeros((2, 2));
    assert_eq!((a.to_string(), a.sum()), ("[[3, -inf],\n [-inf, 3]]".into(), MaxPlus::new(3)));
}

#[test]
fn text() {
    assert_eq!(
        [r("0.1"), r("−2.5E-2"), r(" +12. "), r("1.5/2")],
        [q(1, 10), q(-1, 40), q(12, 1), q(3, 4)].map(Rational::from)
    );
    assert_eq!(
        format!("{:.2}|{:>6}|{:.0}|{:.1}", r("-2/3"), r("1/3"), r("5/2"), r("-0.01")),
        "-0.67|   1/3|3|0.0"
    );
    assert!(
        ["", "1/0", "1e2001", "1 2", "e5", "inf"]
            .iter()
            .all(|text| text.parse::<Rational>().is_err())
    );
    assert!(message("9".repeat(2001).parse::<Rational>()).contains("2000 digits"));
    assert!(message("-inf".parse::<MinPlus<f64>>()).contains("max-plus"));
    assert!(matches!("1/2".parse::<MinPlus<i32>>(), Err(Error::Overflow { .. })));
    assert_eq!("ε".parse::<MaxPlus<i32>>(), Ok(MaxPlus::ZERO));
}

#[test]
fn quotients_and_mixed_arithmetic() {
    let m = MaxPlus::<i32>::new;
    assert_eq!(
        [m(3), MaxPlus::ZERO].map(|x| x.checked_div(&m(1))),
        [Some(m(2)), Some(MaxPlus::ZERO)]
    );
    assert_eq!([MaxPlus::ZERO, m(i32::MIN)].map(|x| m(3).checked_div(&x)), [None, None]);
    let mut x = Rational::from(7) / 2;
    x *= m(3).to_rational().unwrap();
    x -= &Rational::ONE;
    assert_eq!((x.ceil().to_i64(), x.to_i64()), (Some(10), None));
    assert!(MaxPlus::<i32>::ZERO.to_rational().is_err() && !MaxPlus::<i32>::one().is_zero());
}
