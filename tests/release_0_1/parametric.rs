//! The eigenproblem for every t, and its checker.

use std::ops::ControlFlow;

use tropica::check::{self, Failure};
use tropica::ndarray::array;
use tropica::prelude::*;
use tropica::{
    Certificate, CriticalPiece, Cycle, Error, Interval, ParametricEigenpair, ParametricEigenvalue,
    ParametricVector, Progress, Result, ShortestPaths, Solver,
};

use crate::{is_key, is_value};

fn matrix() -> ParametricMatrix<Min> {
    "2+t 1; 2 3-2t".parse().unwrap()
}

#[test]
fn inputs() -> Result<()> {
    let (a, constants) = (matrix(), array![[2, 1], [2, 3]]);
    assert_eq!(ParametricMatrix::from_arrays(&constants, &array![[1, 0], [0, -2]])?, a);
    assert_eq!(ParametricMatrix::from_a_minus_bt(&constants, &array![[-1, 0], [0, 2]])?, a);
    let entries =
        a.entries().map(|(i, j, line)| (i, j, (line.constant().clone(), line.slope().clone())));
    assert_eq!(
        ParametricMatrix::from_triplets(a.size(), entries)?,
        a.to_string().parse::<ParametricMatrix<Min>>()?
    );
    assert_eq!(a.eval_sparse(1)?.to_dense()?, a.eval(1)?);

    let mut graph = ParametricGraph::<Min>::new(2)?;
    for arc in a.graph().arcs() {
        graph.add_arc(arc.from, arc.to, arc.weight, arc.slope, arc.transit)?;
    }
    assert_eq!((&graph, graph.vertex_count(), graph.depends_on_t()), (a.graph(), 2, true));
    assert_eq!(graph.transposed().arc(1).unwrap().from, 1);
    let fixed = ParametricGraph::<Min>::from_arcs(1, [(0, 0, 1, 0, 2)])?;
    assert_eq!(ParametricGraph::from(fixed.eval(5)?), fixed);
    Ok(())
}

fn solved<S: Semiring>(input: &impl Parametric<S>) -> Result<ParametricEigenpair<S>> {
    input.eigenpair()
}

#[test]
fn answers() -> Result<()> {
    let pair = solved(&matrix())?;
    let (lambda, x): (&ParametricEigenvalue<Min>, &ParametricVector<Min>) =
        (pair.eigenvalue(), pair.eigenvector());
    assert_eq!((lambda.eval(0)?.to_f64(), lambda.cycle_at(0)?.vertices()), (1.5, &[0, 1][..]));
    let last: CriticalPiece = lambda.pieces().clone().next_back().unwrap();
    assert_eq!((lambda.pieces().len(), last.cycle().arcs()), (3, &[3][..]));
    assert_eq!(format!("{} {}", last.range(), last.line()), "[3/4, inf) 3 - 2t");
    assert_eq!(
        (x.len(), x.is_empty(), x.domain(), pair.is_left()),
        (2, false, &Interval::ALL, false)
    );
    assert_eq!((x.eval(2)?.to_f64(), x.entry(1)?.eval_f64(0)?), (array![2.0, 0.0], 0.5));
    assert_eq!(x.normalized(0)?.eval(2)?.to_f64(), array![0.0, -2.0]);
    assert_eq!(*pair.normalized(0)?.eigenvector(), x.normalized(0)?);
    assert_eq!(matrix().left_eigenpair()?.eigenvector().eval(2)?.to_f64(), array![3.0, 0.0]);

    let cycles: Vec<Cycle> = lambda.pieces().map(|piece| piece.cycle().clone()).collect();
    let value = ParametricEigenvalue::new(lambda.function().clone(), cycles)?;
    let vector = ParametricVector::new(Interval::ALL, x.entries().clone().collect())?;
    assert_eq!(ParametricEigenpair::new(value, vector)?, pair);
    assert!(format!("{pair} {lambda} {x} {last}").contains("3 - 2t"));
    is_value::<(ParametricMatrix<Max>, ParametricGraph<Max>, ParametricEigenpair<Max>)>();
    is_value::<(
        ParametricEigenvalue<Max>,
        ParametricVector<Max>,
        ShortestPaths<Max>,
        Certificate,
        Failure,
    )>();
    is_key::<(CriticalPiece, Progress, ParametricMethod)>();
    Ok(())
}

#[test]
fn options() -> Result<()> {
    use ParametricMethod::*;
    let a = matrix();
    for method in [Auto, Nishida, EisnerSeverance, SymbolicKarp, Default::default()] {
        let solver: Solver<'_, Min> = a.solver().range(0..=1).method(method);
        assert_eq!(solver.eigenvalue()?.function().breakpoints(), [Rational::new(3, 4)?]);
        assert_eq!(solver.eigenpair()?.eigenvalue(), solver.left_eigenpair()?.eigenvalue());
    }
    let pieces = a.solver().pieces()?;
    assert_eq!(std::thread::scope(|scope| scope.spawn(|| pieces.count()).join().unwrap()), 3);
    let stopped = a.solver().on_progress(|progress| match progress {
        Progress::Eigenvalue { cycles: 0.., .. } => ControlFlow::Continue(()),
        Progress::Eigenvector { done, total, .. } if done <= total => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    });
    assert_eq!(stopped.eigenpair(), Err(Error::Cancelled));

    let paths: ShortestPaths<Min> = a.solver().shortest_paths(1)?;
    assert_eq!(paths.distances().domain().to_string(), "[-2, 3/2]");
    assert_eq!(
        [paths.cycle_below(), paths.cycle_above()].map(|cycle| cycle.unwrap().arcs()[0]),
        [0, 3]
    );
    assert!(paths.to_string().contains("3/2"));
    Ok(())
}

#[test]
fn the_checker() -> Result<()> {
    let (a, pair) = (matrix(), matrix().eigenpair()?);
    let found = a.certificate(pair.eigenvalue())?;
    let certificate = Certificate::new(found.potentials().clone(), found.ranks().to_vec());
    assert_eq!(check::eigenpair(&a, &pair, &certificate), Ok(()));
    let verdict = |text: &str, certificate: &Certificate| {
        check::eigenvalue(
            &text.parse::<ParametricMatrix<Min>>().unwrap(),
            pair.eigenvalue(),
            certificate,
        )
    };
    assert!(
        matches!(verdict("1+t 1; 2 3-2t", &certificate), Err(Failure::Cycle { range, .. }) if !range.includes_end())
    );
    assert!(matches!(
        verdict("2+t 1; 2 3-2t", &Certificate::default()),
        Err(Failure::Missing { t: Extended::NegInf, .. })
    ));
    assert!(matches!(
        verdict("2+t -9; 2 3-2t", &certificate),
        Err(Failure::Arc { t: _, arc: 1, .. })
    ));
    let with_entries = |text: &str| {
        let entries = vec![PiecewiseLinear::linear(text.parse()?, ..)?; 2];
        ParametricEigenpair::new(
            pair.eigenvalue().clone(),
            ParametricVector::new(Interval::ALL, entries)?,
        )
    };
    assert!(matches!(
        check::eigenpair(&a, &with_entries("0")?, &certificate),
        Err(Failure::Entry { index: 0, t: _, .. })
    ));
    assert!(matches!(
        check::eigenpair(&a, &with_entries("inf")?, &certificate),
        Err(Failure::Vector { range: _, .. })
    ));
    Ok(())
}
