//! The checker rejects corrupted answers, and says where.

use proptest::prelude::*;
use tropica::check::{self, Failure};
use tropica::prelude::*;
use tropica::{
    Certificate, Cycle, Interval, Line, ParametricEigenpair, ParametricEigenvalue, ParametricVector,
};

use crate::support::*;

fn matrix(text: &str) -> ParametricMatrix<Min> {
    text.parse().unwrap()
}

fn claim(
    line: &str,
    steps: &[(usize, usize)],
    range: impl tropica::IntoInterval,
) -> ParametricEigenvalue<Min> {
    let function = PiecewiseLinear::linear(line.parse().unwrap(), range).unwrap();
    ParametricEigenvalue::new(function, vec![Cycle::from_steps(steps.iter().copied())]).unwrap()
}

fn verdict(input: &impl Parametric<Min>, claim: &ParametricEigenvalue<Min>) -> Result<(), Failure> {
    check::eigenvalue(input, claim, &input.certificate(claim).unwrap())
}

#[test]
fn a_cycle_that_is_not_the_best_is_caught_at_either_end() {
    let a = matrix("2+t 1; 2 3-2t");
    let flat = |from: &str, to: &str| {
        let range =
            Interval::new(from.parse::<Extended>().unwrap(), to.parse::<Extended>().unwrap())
                .unwrap();
        verdict(&a, &claim("3/2", &[(0, 1), (1, 2)], range))
    };
    assert_eq!(flat("-1/2", "3/4"), Ok(()));
    for (from, to, place) in [
        ("-0.5001", "0", "-0.5001"),
        ("0", "0.7501", "0.7501"),
        ("-inf", "0", "-inf"),
        ("0", "inf", "inf"),
    ] {
        assert!(
            matches!(flat(from, to), Err(Failure::Arc { t, .. }) if t == place.parse().unwrap())
        );
    }
    // The slopes agree, so only the test at 0 can tell.
    assert!(matches!(
        verdict(&matrix("t .; . t-1"), &claim("t", &[(0, 0)], ..)),
        Err(Failure::Arc { arc: 1, .. })
    ));
}

#[test]
fn a_false_cycle_is_caught() {
    let a = matrix("5 1; 2 5");
    let wrong: [(&str, &[(usize, usize)]); 5] = [
        ("1", &[(0, 1), (1, 2)]),
        ("1", &[(0, 1)]),
        ("3/2", &[(0, 2), (1, 1)]),
        ("3/2", &[(0, 9)]),
        ("3/2+t", &[(0, 1), (1, 2)]),
    ];
    for (line, steps) in wrong {
        assert!(
            matches!(verdict(&a, &claim(line, steps, ..)), Err(Failure::Cycle { .. })),
            "{line} {steps:?}"
        );
    }
    let idle = ParametricGraph::from_arcs(1, [(0, 0, 0, 0, 0)]).unwrap();
    assert!(matches!(verdict(&idle, &claim("0", &[(0, 0)], ..)), Err(Failure::Cycle { .. })));
}

#[test]
fn a_false_claim_of_no_cycle_is_caught() {
    let none = claim("inf", &[], ..);
    assert_eq!(verdict(&matrix(". 1; . ."), &none), Ok(()));
    assert!(matches!(verdict(&matrix(". 1; 1 ."), &none), Err(Failure::Arc { .. })));
    let deadlock = ParametricGraph::from_arcs(1, [(0, 0, 5, 1, 0)]).unwrap();
    assert!(matches!(verdict(&deadlock, &none), Err(Failure::Arc { t: Extended::NegInf, .. })));
}

#[test]
fn no_certificate_is_trusted() {
    let a = matrix("5 1; 2 5");
    let lambda = a.solver().range(0..=0).eigenvalue().unwrap();
    let with = |x: &[&str]| {
        check::eigenvalue(
            &a,
            &lambda,
            &Certificate::new([(0.into(), x.iter().map(|x| r(x)).collect())], vec![]),
        )
    };
    assert_eq!(with(&["7", "7.5"]), Ok(()));
    assert!(matches!(with(&["7", "7.6"]), Err(Failure::Arc { arc: 2, .. })));
    assert!(matches!(with(&["7"]), Err(Failure::Missing { .. })));
    assert!(matches!(
        check::eigenvalue(&a, &lambda, &Certificate::default()),
        Err(Failure::Missing { .. })
    ));
}

#[test]
fn a_void_or_misplaced_vector_is_caught() {
    let judge = |text: &str, entries: &[&str]| {
        let (a, entry) = (matrix(text), |line: &&str| {
            PiecewiseLinear::linear(line.parse().unwrap(), ..).unwrap()
        });
        let vector =
            ParametricVector::new(Interval::ALL, entries.iter().map(entry).collect()).unwrap();
        let pair = ParametricEigenpair::new(a.eigenvalue().unwrap(), vector).unwrap();
        check::eigenpair(&a, &pair, &a.certificate(pair.eigenvalue()).unwrap())
    };
    assert_eq!(judge("0 1; 1 3", &["t", "1+t"]), Ok(()));
    assert!(matches!(judge("0 1; 1 3", &["inf", "inf"]), Err(Failure::Vector { .. })));
    assert!(matches!(judge("0 1; 1 3", &["0", "1", "2"]), Err(Failure::Vector { .. })));
    assert!(matches!(judge("0 1; 1 3", &["0", "inf"]), Err(Failure::Entry { index: 1, .. })));
    assert!(
        matches!(judge("0 .; 1 9", &["0", "1+t"]), Err(Failure::Entry { index: 1, t, .. }) if t != 0)
    );
    assert_eq!(judge(". 1; . .", &["4", "inf"]), Ok(()));
    assert!(matches!(judge(". 1; . .", &["4", "0"]), Err(Failure::Entry { index: 0, .. })));
}

#[test]
fn shapes_that_no_answer_has_are_refused() {
    let curve = |lines: [&str; 2], cycles: usize| {
        let function =
            PiecewiseLinear::new(.., [0], lines.map(|line| line.parse().unwrap())).unwrap();
        ParametricEigenvalue::<Min>::new(function, vec![Cycle::from_steps([(0, 0)]); cycles])
    };
    assert!(curve(["t", "-t"], 2).is_ok());
    for (lines, cycles) in
        [(["t", "-t"], 1), (["-t", "t"], 2), (["t", "1-t"], 2), (["t", "inf"], 2)]
    {
        assert!(matches!(curve(lines, cycles), Err(tropica::Error::Invalid { .. })));
    }
}

proptest! {
    #![proptest_config(config(200))]

    /// Worsening an entry on a small range breaks its equation there, unless it is on a critical loop.
    #[test]
    fn a_bump_in_one_entry_is_caught(case in cases(unit_transit()), index in 0_usize..7, at in -5_i64..5) {
        let case = Case { arcs: case.arcs.into_iter().filter(|arc| arc.from != arc.to).collect(), ..case };
        let graph = case.graph::<Max>();
        let pair = graph.eigenpair().unwrap();
        let mut entries: Vec<PiecewiseLinear> = pair.eigenvector().entries().collect();
        let is_finite = |entry: &PiecewiseLinear| entry.eval(at).unwrap().finite().is_some();
        if entries.get(index).is_some_and(is_finite) && pair.eigenvalue().eval(0).unwrap().value().is_some() {
            let lines = [0, -1, 0].map(|k| Line::new(q(k, 1000), 0).unwrap());
            let bump = PiecewiseLinear::new(.., [q(at, 1), q(1000 * at + 1, 1000)], lines).unwrap();
            entries[index] = entries[index].add(&bump).unwrap();
            let vector = ParametricVector::new(Interval::ALL, entries).unwrap();
            let wrong = ParametricEigenpair::new(pair.eigenvalue().clone(), vector).unwrap();
            let failure = check::eigenpair(&graph, &wrong, &graph.certificate(pair.eigenvalue()).unwrap());
            let found = matches!(failure, Err(Failure::Entry { t, .. }) if bump.eval(&t) != Ok(0.into()));
            prop_assert!(found);
        }
    }
}

/// A stored answer, read back after a change.
#[cfg(feature = "serde")]
fn corrupted<T: serde::Serialize + serde::de::DeserializeOwned>(
    answer: &T,
    change: impl Fn(&mut serde_json::Value),
) -> T {
    let mut stored = serde_json::to_value(answer).unwrap();
    change(&mut stored);
    serde_json::from_value(stored).unwrap()
}

#[test]
#[cfg(feature = "serde")]
fn a_spectrum_that_lacks_a_branch_or_has_a_false_one_is_caught() {
    for text in ["t 1 0; 1 -t 0; . . 0", "t 9 9; 9 -t 9; 9 9 t/2", "t 1; 1 t", ". 1; . t"] {
        let (a, right) = (matrix(text), matrix(text).spectrum().unwrap());
        assert_eq!(check::spectrum(&a, &right), Ok(()));
        for branch in 0..right.branches().len() {
            let lacking = corrupted(&right, |stored| {
                drop(stored["branches"].as_array_mut().unwrap().remove(branch))
            });
            assert!(
                matches!(check::spectrum(&a, &lacking), Err(Failure::Branch { .. })),
                "{text} {branch}"
            );
        }
    }
    let (a, right) =
        (matrix("t 1; 1 t"), matrix("t 1; 1 t").solver().range(-2..=0).spectrum().unwrap());
    let with_entry = |constant: &str| {
        corrupted(&right, |stored| {
            let piece = &mut stored["branches"][0]["eigenvector"][1][0];
            (piece["constant"], piece["slope"]) = (constant.into(), "0".into());
        })
    };
    assert!(matches!(check::spectrum(&a, &with_entry("0")), Err(Failure::Basis { branch: 0, .. })));
    assert!(matches!(check::spectrum(&a, &with_entry("9")), Err(Failure::Entry { .. })));
    assert!(matches!(check::spectrum(&matrix("t+1 1; 1 t"), &right), Err(Failure::Cycle { .. })));
}

#[test]
#[cfg(feature = "serde")]
fn regions_that_lack_a_corner_or_a_cycle_are_caught() {
    let several = |text: &str| Multiparametric::<Max>::parse(["p", "q"], text).unwrap();
    let (a, better) = (several("2+p 5; 3 3+q"), several("2+p 5; 4 3+q"));
    let solver = a.over([-6..=6, -6..=6]);
    let (right, kept) = (solver.regions().unwrap(), solver.within(5).unwrap());
    for (region, own) in right.regions().iter().enumerate() {
        let lacking = corrupted(&right, |stored| {
            drop(stored["regions"].as_array_mut().unwrap().remove(region))
        });
        assert!(check::regions(&a, &lacking).is_err());
        for corner in 0..own.corners().len() {
            let lacking = corrupted(&right, |stored| {
                drop(stored["regions"][region]["corners"].as_array_mut().unwrap().remove(corner))
            });
            assert!(matches!(check::regions(&a, &lacking), Err(Failure::Corner { .. })));
        }
    }
    assert!(matches!(check::regions(&better, &right), Err(Failure::Plane { region: 0, .. })));
    let loops = several("2+p -9; -9 3+q").over([-6..=6, -6..=6]).regions().unwrap();
    assert!(matches!(check::regions(&a, &loops), Err(Failure::Better { .. })));

    for corner in 0..kept.corners().len() {
        let lacking = corrupted(&kept, |stored| {
            drop(stored["corners"].as_array_mut().unwrap().remove(corner))
        });
        assert!(matches!(check::feasible_region(&a, &lacking), Err(Failure::Corner { .. })));
    }
    let emptied = corrupted(&kept, |stored| stored["corners"] = serde_json::json!([]));
    assert!(matches!(check::feasible_region(&a, &emptied), Err(Failure::Corner { .. })));
    assert!(matches!(
        check::feasible_region(&several("2+p 9; 3 3+q"), &kept),
        Err(Failure::Better { .. })
    ));
}

#[test]
#[cfg(feature = "serde")]
fn a_false_limit_or_a_false_lack_of_points_or_cycles_is_caught() {
    let several = |text: &str| Multiparametric::<Max>::parse(["p", "q"], text).unwrap();
    let (a, the_box) = (several("p+q"), [0..=1, 0..=1]);
    let kept = a.over(the_box.clone()).within(1).unwrap();
    assert!(matches!(check::feasible_region(&several("p+q-1"), &kept), Err(Failure::Plane { .. })));

    let corner = a.over(the_box.clone()).within(0).unwrap();
    let emptied = corrupted(&corner, |stored| stored["corners"] = serde_json::json!([]));
    assert!(check::feasible_region(&a, &emptied).is_err());

    let acyclic = several(". p; . .").over(the_box).regions().unwrap();
    assert!(matches!(check::regions(&several(". p; -9 ."), &acyclic), Err(Failure::Better { .. })));
}

#[test]
#[cfg(feature = "serde")]
fn a_spectrum_must_hold_on_all_of_each_range() {
    let a = matrix("0 1; 1 0");
    let right = a.spectrum().unwrap();
    for (end, t) in [("from", "-5"), ("to", "5")] {
        let shorter = corrupted(&right, |stored| narrow(&mut stored["branches"][0], end, t));
        assert!(matches!(check::spectrum(&a, &shorter), Err(Failure::Branch { .. })), "{end}");
    }
    // The sum of both vectors is an eigenvector, but belongs to no basis.
    let summed = corrupted(&right, |stored| {
        stored["branches"][0]["eigenvector"][1][0]["constant"] = "0".into();
    });
    assert!(matches!(check::spectrum(&a, &summed), Err(Failure::Basis { branch: 0, .. })));
}

/// Sets this end of every range in a stored answer.
#[cfg(feature = "serde")]
fn narrow(stored: &mut serde_json::Value, end: &str, t: &str) {
    match stored {
        serde_json::Value::Array(items) => items.iter_mut().for_each(|item| narrow(item, end, t)),
        serde_json::Value::Object(fields) => {
            for (name, field) in fields {
                if name == end { *field = t.into() } else { narrow(field, end, t) }
            }
        }
        _ => {}
    }
}
