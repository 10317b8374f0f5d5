//! Piecewise-linear functions, against their values point by point.

use proptest::prelude::*;
use tropica::prelude::*;
use tropica::{Error, Interval, Line};

use crate::oracle::Q;
use crate::support::*;

/// A function, and the plain lists that it was made from.
#[derive(Clone, Debug)]
struct Sample {
    function: PiecewiseLinear,
    breakpoints: Vec<Q>,
    lines: Vec<(Extended, i64)>,
}

impl Sample {
    fn at(&self, t: &Q) -> Extended {
        let (constant, slope) = &self.lines[self.breakpoints.iter().filter(|b| *b <= t).count()];
        finite(constant).map_or(constant.clone(), |constant| (constant + q(*slope, 1) * t).into())
    }
}

fn samples() -> impl Strategy<Value = Sample> {
    let line = prop_oneof![
        8 => (-2_i64..=2, -2_i64..=2).prop_map(|(a, b)| (Extended::from(a), b)),
        1 => Just((Extended::PosInf, 0)),
        1 => Just((Extended::NegInf, 0)),
    ];
    (ranges(), prop::collection::btree_set(-4_i64..=4, 0..5), prop::collection::vec(line, 5))
        .prop_map(|(domain, marks, mut lines)| {
            let inside = |t: &Q| {
                domain.contains(&t.clone().into()) && Extended::from(t.clone()) > *domain.start()
            };
            let breakpoints: Vec<Q> = marks.into_iter().map(|k| q(k, 1)).filter(inside).collect();
            lines.truncate(breakpoints.len() + 1);
            let exact = lines
                .iter()
                .map(|(a, b)| a.finite().map_or(a.clone().into(), |a| Line::new(a, b).unwrap()));
            Sample {
                function: PiecewiseLinear::new(domain, &breakpoints, exact).unwrap(),
                breakpoints,
                lines,
            }
        })
}

/// Every breakpoint and crossing of the samples is a multiple of 1/12, so this grid sees all pieces.
fn grid(domain: &Interval) -> impl Iterator<Item = Q> {
    (-180..=180).map(|k| q(k, 24)).filter(|t| domain.contains(&t.clone().into()))
}

fn assert_is(function: &PiecewiseLinear, expected: impl Fn(&Q) -> Extended) {
    for t in grid(function.domain()) {
        assert_eq!(function.eval(&t).unwrap(), expected(&t), "at {t}");
    }
    let pieces: Vec<_> = function.pieces().collect();
    for pair in pieces.windows(2) {
        let (before, after) = (pair[0].range(), pair[1].range());
        assert!(
            before.start() < before.end()
                && before.end() == after.start()
                && !before.includes_end()
        );
        assert_ne!(pair[0].line(), pair[1].line());
        if let Some(t) = after.start().finite().filter(|_| after.start() == after.end()) {
            assert_ne!(pair[0].line().eval(t), pair[1].line().eval(t));
        }
    }
    for piece in pieces.iter().filter(|piece| piece.range().start() == piece.range().end()) {
        assert_eq!(*piece.line().slope(), 0);
    }
}

fn sum(a: Extended, b: Extended) -> Option<Extended> {
    match (finite(&a), finite(&b)) {
        (Some(a), Some(b)) => Some((a + b).into()),
        (None, None) if a != b => None,
        (None, _) => Some(a),
        (_, None) => Some(b),
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn one_function(f in samples(), range in ranges(), factor in -2_i64..=2) {
        assert_is(&f.function, |t| f.at(t));
        assert_is(&-f.function.clone(), |t| -f.at(t));
        let times = |value: Extended| match finite(&value) {
            Some(value) => (value * q(factor, 1)).into(),
            None if factor == 0 => 0.into(),
            None => if factor < 0 { -value } else { value },
        };
        assert_is(&f.function.times(factor).unwrap(), |t| times(f.at(t)));
        let common: Vec<Q> = grid(f.function.domain()).filter(|t| range.contains(&t.clone().into())).collect();
        match f.function.restrict(&range) {
            Ok(part) => {
                assert_eq!(grid(part.domain()).collect::<Vec<_>>(), common);
                assert_is(&part, |t| f.at(t));
            }
            Err(error) => assert!(common.is_empty() && matches!(error, Error::EmptyRange { .. })),
        }
    }

    #[test]
    fn two_functions(f in samples(), g in samples()) {
        let Ok(least) = f.function.min(&g.function) else {
            assert!(grid(f.function.domain()).all(|t| g.function.eval(&t).is_err()));
            return Ok(());
        };
        assert_is(&least, |t| f.at(t).min(g.at(t)));
        assert_eq!(least, g.function.min(&f.function).unwrap());
        assert_is(&f.function.max(&g.function).unwrap(), |t| f.at(t).max(g.at(t)));
        for (result, negate) in [(f.function.add(&g.function), false), (f.function.sub(&g.function), true)] {
            let expected = |t: &Q| sum(f.at(t), if negate { -g.at(t) } else { g.at(t) });
            match result {
                Ok(result) => assert_is(&result, |t| expected(t).unwrap()),
                Err(_) => assert!(grid(least.domain()).any(|t| expected(&t).is_none())),
            }
        }
    }

    #[test]
    fn level_sets(f in samples(), level in -2_i64..=2) {
        for (ranges, side) in [(f.function.where_at_most(level), 1), (f.function.where_at_least(level), -1)] {
            let ranges = ranges.unwrap();
            assert!(ranges.windows(2).all(|pair| pair[0].end() < pair[1].start()));
            for t in grid(&Interval::ALL) {
                let holds = f.function.eval(&t).is_ok() && f.at(&t).cmp(&level.into()) as i32 != side;
                assert_eq!(ranges.iter().any(|range| range.contains(&t.clone().into())), holds, "at {t}");
            }
        }
    }

    #[test]
    fn optima(f in samples()) {
        let least = f.function.minimum();
        let lowest_seen = grid(f.function.domain()).map(|t| f.at(&t)).min().unwrap();
        assert!(*least.value() <= lowest_seen);
        assert_eq!(least.is_attained(), *least.value() == lowest_seen);
        match finite(least.t()) {
            Some(t) if least.is_attained() => assert_eq!(f.at(&t), *least.value()),
            Some(t) => assert!((f.at(&(t - q(1, 1_000_000))).to_f64() - least.value().to_f64()).abs() < 1e-5),
            None => {
                let far = q(if *least.t() == Extended::PosInf { 1000 } else { -1000 }, 1);
                assert!(*least.value() == Extended::NegInf && f.at(&far) < (-900).into());
            }
        }
        let greatest = (-&f.function).maximum();
        assert_eq!((-greatest.value(), greatest.t(), greatest.is_attained()), (least.value().clone(), least.t(), least.is_attained()));
    }

    #[test]
    fn a_line_reads_back_as_printed(a in -9_i64..9, b in -9_i64..9, c in 1_i64..5, d in 1_i64..5) {
        let line = Line::new(q(a, c), q(b, d)).unwrap();
        assert_eq!(line.to_string().parse::<Line>().unwrap(), line);
    }
}

fn function(
    domain: impl tropica::IntoInterval,
    breakpoints: &[&str],
    lines: &[&str],
) -> tropica::Result<PiecewiseLinear> {
    PiecewiseLinear::new(domain, breakpoints, lines.iter().map(|line| line.parse().unwrap()))
}

#[test]
fn bad_pieces_are_refused() {
    assert!(message(function(.., &[], &[])).contains("one more line"));
    assert!(message(function(.., &["0"], &["1"])).contains("one more line"));
    assert!(message(function(.., &[], &["1", "2"])).contains("one more line"));
    assert!(message(function(.., &["1", "1"], &["1", "2", "3"])).contains("above 1"));
    assert!(message(function(0..=1, &["0"], &["1", "2"])).contains("above 0"));
    assert!(message(function(0..=1, &["2"], &["1", "2"])).contains("within [0, 1]"));
    for infinity in [Extended::NegInf, Extended::PosInf] {
        assert!(matches!(Interval::new(infinity.clone(), infinity), Err(Error::EmptyRange { .. })));
    }
}

#[test]
fn printing() {
    let f = function(..="20", &["-1/3", "2", "20"], &["inf", "467/4 - 183t/2", "t/70000", "-t"])
        .unwrap();
    let table = "\
t from           to               value           in decimals
-inf             -1/3 (-0.33333)  inf
-1/3 (-0.33333)  2                467/4 - 183t/2  116.75 - 91.5t
2                20               t/70000         1.429e-5t
20               20               -20";
    assert_eq!(f.to_string(), table);
    let latex = r"\begin{cases}
  \infty & t < -\frac{1}{3} \\
  \frac{467}{4} - \frac{183}{2} t & -\frac{1}{3} \le t < 2 \\
  \frac{1}{70000} t & 2 \le t < 20 \\
  -20 & t = 20
\end{cases}";
    assert_eq!(f.to_latex(), latex);
    assert_eq!(f.eval_f64(0.5).unwrap(), 71.0);
    assert_eq!(
        function(.., &[], &["3"]).unwrap().to_string(),
        "t from  to   value\n-inf    inf  3"
    );
}

#[test]
fn expressions() {
    for (text, constant, slope) in [
        ("3 - 2*t", "3", "-2"),
        ("3−2t", "3", "-2"),
        ("t/2", "0", "1/2"),
        ("-t", "0", "-1"),
        ("1e3", "1000", "0"),
        ("+.5 + -T", "1/2", "-1"),
        ("2(t + 1)/3 - (1 - t)·4", "-10/3", "14/3"),
        ("(2 + 3t)*2", "4", "6"),
        ("1//3", "1/3", "0"),
        (r"\frac{3}{2}t - \frac{1+t}{4}", "-1/4", "5/4"),
    ] {
        assert_eq!(text.parse::<Line>().unwrap(), Line::new(constant, slope).unwrap(), "{text}");
    }
    let nested = |depth: usize| format!("{}t{}", "(".repeat(depth), ")".repeat(depth));
    assert!(nested(32).parse::<Line>().is_ok() && ["(1)"; 32].join("+").parse::<Line>().is_ok());
    let (deep, long) = (nested(33), ["1"; 65].join("+"));
    let bad = [
        ("t*t", "linear"),
        ("1/t", "linear"),
        ("1/0", "denominator"),
        ("(1", "missing"),
        ("2 3", "expected"),
        ("NaN", "NaN"),
    ];
    for (text, cause) in
        bad.into_iter().chain([(&*deep, "nest"), (&*long, "64 terms"), (r"\frac12", "`{`")])
    {
        assert!(message(text.parse::<Line>()).contains(cause), "{text}");
    }
}

#[test]
fn tables_round_numbers_of_every_size() {
    let huge = format!("1{}/3", "0".repeat(400));
    for (exact, decimal) in [
        ("2/3", "0.66667"),
        ("-200001/2", "-100000.5"),
        ("1/30000", "3.333e-5"),
        ("1/8000", "0.000125"),
        (&huge, "33333"),
    ] {
        let table = PiecewiseLinear::linear(exact.parse().unwrap(), ..).unwrap().to_string();
        let shown = table.rsplit(' ').next().unwrap();
        assert!(shown == decimal || (shown.len() == 400 && shown.starts_with(decimal)), "{table}");
    }
    assert!(
        !PiecewiseLinear::linear("0".parse().unwrap(), ..)
            .unwrap()
            .to_string()
            .contains("decimals")
    );
}

#[test]
fn flat_ends_ties_and_many_brackets() {
    let flat = PiecewiseLinear::new(.., [0, 1], ["2", "5", "2"].map(|line| line.parse().unwrap()))
        .unwrap();
    assert_eq!(flat.minimum().to_string(), "2 at t = -1");
    let side_by_side = format!("{}t", "((((1))))+".repeat(9));
    assert_eq!(side_by_side.parse::<tropica::Line>().unwrap().to_string(), "9 + t");
}
