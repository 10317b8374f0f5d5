//! Calls refuse what does not fit, at the first value past each limit.

use std::ops::ControlFlow;

use ndarray::{Array1, Array2, array};
use tropica::prelude::*;
use tropica::{
    Cycle, Error, Gantt, Interval, Ordinary, ParametricEigenpair, ParametricEigenvalue,
    ParametricVector, Place, Progress,
};

use crate::support::{message, sparse};

#[test]
fn positions_and_shapes() {
    let wide = Array2::<MaxPlus<i64>>::ones((2, 3));
    let listed = sparse(&wide);
    assert_eq!(
        [(1, 2), (2, 0), (0, 3)].map(|(i, j)| listed.get(i, j).is_some()),
        [true, false, false]
    );
    let graph = Graph::<Max>::from_arcs(1, [(0, 0, 1, 1)]).unwrap();
    assert!(graph.arc(0).is_some() && graph.arc(1).is_none());

    let numbers = Array2::<f64>::zeros((20, 30));
    let mismatches = [
        wide.matmul(&listed).err(),
        Array1::<MaxPlus<i64>>::ones(3).matmul(&listed).err(),
        Ordinary::<_, Max>::new(&numbers).matmul(&numbers).err(),
    ];
    assert!(mismatches.iter().all(|error| matches!(error, Some(Error::ShapeMismatch { .. }))));
    assert!(matches!(Ordinary::<_, Min>::new(&numbers).star(), Err(Error::NotSquare { .. })));

    let mut several = Multiparametric::<Max>::new(["p", "q"], 1).unwrap();
    assert!(message(several.add_arc(0, 0, 1, [1], 1)).contains("one for each parameter"));
    assert!(Gantt::new("Empty").add_bar(0, 1, 2, 0).is_err());
    let slow = ParametricGraph::<Max>::from_arcs(1, [(0, 0, 1, 1, 2)]).unwrap();
    assert!(message(ParametricMatrix::try_from(&slow)).contains("transit 2"));
    assert!(matches!(
        Polynomial::<Max>::from_terms([(1_000_000_001, 0)]),
        Err(Error::TooLarge { .. })
    ));
    let high = Polynomial::<Max>::from_terms([(999_999_998, 0), (1_000_000_000, 0)]).unwrap();
    assert_eq!(high.factored().expanded().unwrap().coefficient(999_999_999), Tropical::one());
}

#[test]
fn a_nan_in_either_operand() {
    let (good, bad) =
        (array![0.0, 1.0].mapv(MaxPlus::new), array![0.0, f64::NAN].mapv(MaxPlus::new));
    let identity = Array2::<MaxPlus<f64>>::eye(2);
    for error in [good.oplus(&bad).err(), bad.oplus(&good).err(), identity.subsolution(&bad).err()]
    {
        assert!(
            matches!(error, Some(Error::NotFinite { place: Place::Index(1), .. })),
            "{error:?}"
        );
    }
}

#[test]
fn a_bound_overflows_only_if_it_is_the_tightest() {
    const FAR: i32 = 2_000_000_000;
    let solve = |entry: i32| {
        let (a, b) =
            (array![[entry], [0]].mapv(MaxPlus::new), array![-entry, 5].mapv(MaxPlus::new));
        a.subsolution(&b).map(|found| found.vector()[0])
    };
    assert_eq!(solve(-FAR), Ok(MaxPlus::new(5)));
    assert!(matches!(solve(FAR), Err(Error::Overflow { .. })));
}

#[test]
fn parts_that_make_no_answer() {
    let function = |line: &str| PiecewiseLinear::linear(line.parse().unwrap(), ..).unwrap();
    let curve = |line, cycle| ParametricEigenvalue::<Min>::new(function(line), vec![cycle]);
    let second_loop = Cycle::from_steps([(1, 0)]);
    assert!(curve("t", Cycle::default()).is_err() && curve("inf", second_loop.clone()).is_err());
    let lambda = curve("t", second_loop).unwrap();
    let pair = |size: usize| {
        let vector = ParametricVector::new(Interval::ALL, vec![function("0"); size]).unwrap();
        ParametricEigenpair::new(lambda.clone(), vector)
    };
    assert!(pair(2).is_ok() && pair(1).is_err());
}

#[test]
fn a_deadlock_is_named_in_the_whole_graph_and_at_its_t() {
    let arcs = [(0, 0, 1, 0, 1), (0, 1, 0, 0, 1), (1, 2, -7, 2, 0), (2, 1, 0, 0, 0)];
    let graph = ParametricGraph::<Max>::from_arcs(3, arcs).unwrap();
    let errors = [
        message(graph.solver().range(0..).eigenvalue()),
        message(graph.solver().range(0..).spectrum()),
        message(graph.solver().tolerances(4)),
    ];
    for error in errors {
        assert!(error.contains("at t = 4") && error.contains("1 → 2 → 1"), "{error}");
    }
}

#[test]
fn each_later_stage_can_be_stopped() {
    let a: ParametricMatrix<Min> = "t 9 0; 9 -t .; . . 2".parse().unwrap();
    let solver = a.solver().on_progress(|progress| match progress {
        Progress::Steps { .. } => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    });
    assert_eq!(solver.critical_graphs().err(), Some(Error::Cancelled));
    assert_eq!(solver.spectrum().err(), Some(Error::Cancelled));

    let several = Multiparametric::<Max>::parse(["p", "q"], "p 0; 0 q").unwrap();
    for has_begun in [false, true] {
        let solver = several.over([-1..=1, -1..=1]).on_progress(|progress| match progress {
            Progress::Regions { cycles, .. } if (cycles > 0) == has_begun => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        });
        assert_eq!(solver.regions().err(), Some(Error::Cancelled));
    }
}

#[test]
fn a_basis_too_large_for_memory_is_refused() {
    let loops = |step: usize| {
        let arcs = (0..20_000).map(|v| (v, v, v * step, 0, 1));
        ParametricGraph::<Max>::from_arcs(20_000, arcs).unwrap()
    };
    let errors = [
        loops(0).eval(0).unwrap().eigenspace().err(),
        loops(1).eval(0).unwrap().spectrum().err(),
        loops(0).spectrum().unwrap().eval(0).err(),
    ];
    assert!(errors.iter().all(|error| matches!(error, Some(Error::TooLarge { .. }))));
}

#[test]
fn progress_counts_classes_corners_and_swaps() {
    let heard = std::sync::Mutex::new(Vec::new());
    let listen = |progress: Progress| {
        heard.lock().unwrap().push(match progress {
            Progress::Steps { done, total, .. } => format!("{done} of {total}"),
            Progress::Regions { cycles, waiting, .. } => format!("{cycles} and {waiting}"),
            _ => "more".into(),
        });
        ControlFlow::Continue(())
    };
    let take = || {
        let mut reports = std::mem::take(&mut *heard.lock().unwrap());
        reports.dedup();
        reports
    };
    let matrix = |text: &str| text.parse::<ParametricMatrix<Min>>().unwrap();
    matrix("t . .; . -t .; . . 2").solver().on_progress(listen).spectrum().unwrap();
    assert_eq!(take(), ["0 of 3", "1 of 3", "2 of 3"]);
    matrix("t 9; 9 -t").solver().on_progress(listen).spectrum().unwrap();
    assert_eq!(take(), ["more", "0 of 1"]);

    let several = Multiparametric::<Max>::parse(["p", "q"], "p 0; 0 q").unwrap();
    several.over([-1..=1, -1..=1]).on_progress(listen).regions().unwrap();
    let reports = take();
    assert_eq!(reports[..4], ["0 and 4", "0 and 3", "0 and 2", "0 and 1"]);
    assert!(reports.last().unwrap().starts_with("3 and"));

    let swapping = matrix("t 1; 1 t");
    let stopped = swapping.solver().on_progress(|_| ControlFlow::Break(())).determinant();
    assert_eq!(stopped.err(), Some(Error::Cancelled));
}
