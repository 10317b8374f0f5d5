//! Scalars, matrices, spectra and systems.

use tropica::ndarray::{Array1, Array2, array};
use tropica::num_rational::{BigRational, Rational64};
use tropica::prelude::*;
use tropica::{
    CriticalGraph, Cycle, Determinant, Eigenpair, Eigenspace, Eigenvalue, Error, FrobeniusForm,
    GraphArc, ParseError, Place, Result, Step, Subsolution, ToRational,
};

use crate::{is_key, is_value};

#[test]
fn numbers() -> Result<()> {
    let mut x = Rational::new(7, -2)?;
    assert_eq!((x.numer(), x.denom(), x.is_integer()), ((-7).into(), 2.into(), false));
    assert_eq!([x.floor(), x.ceil(), x.abs() * 2], [-4, -3, 7]);
    assert_eq!((x.to_f64(), x.to_i64(), format!("{x} {x:.2}")), (-3.5, None, "-7/2 -3.50".into()));
    x += Rational::ONE;
    x -= &Rational::ZERO;
    x *= Rational::from(2_u8);
    x /= Rational::from(5_i128);
    assert!(x == -1 && x < 0 && -&x + &x - 1 == &x / Rational::ONE);
    assert_eq!([x.clone(), x.clone()].iter().sum::<Rational>(), -2);
    assert_eq!(
        Rational::from(BigRational::from(x.clone())),
        Rational::from(Rational64::new(-1, 1))
    );
    let halves = [0.5.to_rational()?, 0.5_f32.to_rational()?, "0.5".to_rational()?, "1/2".parse()?];
    assert!(halves.iter().all(|half| half * 2 == 1));
    assert_eq!(String::from("3").to_rational()?, Rational::default() + 3);

    let infinite: Extended = "-inf".parse()?;
    assert!(infinite == Extended::NegInf && -&infinite == Extended::PosInf);
    assert!(matches!(Extended::from(2), Extended::Finite(two) if two == 2));
    assert_eq!((infinite.finite(), infinite.to_f64()), (None, f64::NEG_INFINITY));
    is_key::<(Rational, Extended, Min, Max, MinPlus<i64>, Cycle, GraphArc, Place, RatioMethod)>();
    Ok(())
}

fn zero_of<S: Semiring>() -> (bool, &'static str, Extended, &'static str) {
    (S::IS_MAX, S::NAME, S::ZERO, <S::Dual as Semiring>::NAME)
}

fn square<T: Weight, S: Semiring>(x: Tropical<T, S>) -> Tropical<T, S> {
    x.clone() * x
}

#[test]
fn scalars() -> Result<()> {
    assert_eq!(zero_of::<Max>(), (true, "max", Extended::NegInf, "min"));
    let (a, b) = (MaxPlus::new(3_i64), MaxPlus::try_new(5_i64)?);
    assert_eq!([a + b, &a * &b, square(a), a.pow(-1)], [5, 8, 6, -3].map(MaxPlus::new));
    assert_eq!([a.checked_mul(&b), b.checked_div(&a)], [8, 2].map(|x| Some(MaxPlus::new(x))));
    assert_eq!((a.checked_pow(i64::MAX), a.value(), a.to_f64()), (None, Some(&3), 3.0));
    assert_eq!((a.dual()?, a.cast::<f32>()?), (MinPlus::new(-3), MaxPlus::new(3.0)));
    assert_eq!(a.cast::<BigRational>()?.cast::<Rational64>()?.to_rational()?, 3);
    assert!(MinPlus::<i32>::ZERO.is_zero() && MinPlus::<i32>::from(None) == Default::default());
    assert_eq!([a, b].into_iter().sum::<MaxPlus<i64>>() * MaxPlus::one(), "5".parse()?);
    assert_eq!([a, b].iter().product::<MaxPlus<i64>>().to_string(), "8");
    assert!(a < b && Extended::from(MinPlus::<Rational>::ZERO) == Extended::PosInf);
    Ok(())
}

#[test]
fn arrays() -> Result<()> {
    let a = array![[3_i64, 7], [2, 4]].mapv(MaxPlus::new);
    let x = array![0_i64, 1].mapv(MaxPlus::new);
    assert_eq!(a.matmul(&a)?, a.matpow(2)?);
    assert_eq!(a.matmul(&x)?.to_ordinary(0), array![8, 5]);
    assert_eq!(x.matmul(&a.t())?.to_f64(), array![8.0, 5.0]);
    assert_eq!(a.oplus(&Array2::zeros((2, 2)))?, a.matmul(&Array2::<MaxPlus<i64>>::eye(2))?);
    assert_eq!(a.dual()?.cast::<i32>()?.trace()?, MinPlus::new(-4));

    let low = a.scale(&MaxPlus::new(-5))?;
    assert_eq!(low.star()?.to_ordinary(0), array![[0, 2], [-3, 0]]);
    assert_eq!(low.view().plus()?.to_ordinary(0), array![[-1, 2], [-3, -1]]);
    assert_eq!(low.star_solve(&x)?.to_ordinary(0), array![3, 1]);
    assert_eq!((a.transient(100)?, a.cyclicity()?), (Some(2), 2));
    assert_eq!(a.residual(&a)?.to_ordinary(0), array![[0, 2], [-4, 0]]);
    let best: Subsolution<i64, Max> = a.subsolution(&x)?;
    assert_eq!(best.vector().to_ordinary(0), array![-3, -7]);
    assert_eq!((best.is_solution(), best.unconstrained()), (false, &[][..]));
    let best: Determinant<i64, Max> = a.determinant()?;
    assert_eq!((best.value(), best.permutation()), (&MaxPlus::new(9), Some(&[1, 0][..])));
    Ok(())
}

fn cube<M: TropicalMatrix<i64, Min>>(matrix: &M) -> Result<M::Owned> {
    matrix.matpow(3)
}

#[test]
fn sparse_matrices() -> Result<()> {
    let a = SparseMatrix::<i64, Min>::from_triplets((2, 2), [(0, 1, 4), (1, 0, 1)])?;
    let dense = a.to_dense()?;
    assert_eq!((a.dim(), a.entries().len(), a.get(0, 1)), ((2, 2), 2, Some(MinPlus::new(4))));
    assert_eq!(SparseMatrix::from_dense(&cube(&dense)?)?, cube(&a)?);
    assert_eq!(a.oplus(&SparseMatrix::eye(2)?)?, a.star()?);
    assert_eq!(a.matmul(&a)?, SparseMatrix::eye(2)?.scale(&MinPlus::new(5))?);
    assert_eq!(a.matmul(&dense)?, dense.matpow(2)?);
    assert_eq!(a.matmul(&dense.column(0))?[0], MinPlus::new(5));
    assert_eq!(a.transposed().dual()?.cast::<f64>()?.get(1, 0), Some(MaxPlus::new(-4.0)));
    assert_eq!(a.eigenvalue()?.value().to_string(), "5/2");
    Ok(())
}

fn best_of<S: Semiring>(input: &impl Spectral<S>) -> Result<Eigenvalue<S>> {
    input.eigenvalue()
}

#[test]
fn spectra() -> Result<()> {
    let mut graph = Graph::<Max>::new(3)?;
    assert_eq!(graph.add_arc(0, 0, 1, 1)?, 0);
    for (from, to, weight, transit) in [(0, 1, "0", 1), (1, 2, "5", 1), (2, 1, "4", 2)] {
        graph.add_arc(from, to, weight, transit)?;
    }
    let GraphArc { from, to, weight, slope, transit, .. } = graph.arc(3).unwrap();
    assert_eq!((from, to, [weight, slope, transit]), (2, 1, [4, 0, 2].map(Rational::from)));
    let arcs = graph.arcs().map(|arc| (arc.to, arc.from, arc.weight, arc.transit));
    assert_eq!(Graph::from_arcs(graph.vertex_count(), arcs)?, graph.transposed());

    let best = best_of(&graph)?;
    let cycle: &Cycle = best.cycle();
    assert_eq!((best.value().to_f64(), cycle), (3.0, &Cycle::from_steps([(2, 3), (1, 2)])));
    assert_eq!((cycle.vertices(), cycle.arcs()), (&[1, 2][..], &[2, 3][..]));
    assert_eq!(
        (cycle.len(), cycle.is_empty(), cycle.describe(&[], 9)),
        (2, false, cycle.to_string())
    );
    for method in [RatioMethod::Auto, RatioMethod::YoungTarjanOrlin] {
        assert_eq!(graph.eigenvalue_by(method)?, best);
    }
    assert_eq!(array![[MinPlus::new(2)]].eigenvalue_by(RatioMethod::Karp)?.value().to_f64(), 2.0);
    let pair: Eigenpair<Max> = graph.eigenpair()?;
    assert_eq!((pair.eigenvalue(), pair.eigenvector().to_f64()), (&best, array![-3.0, 0.0, -2.0]));
    let spectrum: Vec<Eigenspace<Max>> = graph.spectrum()?;
    assert_eq!((spectrum.len(), &spectrum[0]), (2, &graph.eigenspace()?));
    assert_eq!(spectrum[0].basis(), [pair.eigenvector().clone()]);
    assert_eq!(
        (spectrum[1].eigenvalue().to_f64(), spectrum[1].cycles()[0].arcs()),
        (1.0, &[0][..])
    );
    assert_eq!(graph.cycle_time_vector()?.to_f64(), array![3.0, 3.0, 3.0]);
    let critical: CriticalGraph = graph.critical_graph()?;
    assert_eq!(
        (critical.arcs(), critical.classes()),
        (&[(2, 1, 2), (3, 2, 1)][..], &[vec![1, 2]][..])
    );
    let form: FrobeniusForm = graph.frobenius_form()?;
    assert_eq!((form.classes().len(), form.permutation()), (2, vec![0, 1, 2]));
    assert!(!graph.is_irreducible()?);
    is_value::<(Graph<Min>, Eigenvalue<Min>, Eigenpair<Min>, Eigenspace<Min>, CriticalGraph)>();
    is_value::<(FrobeniusForm, Determinant<f64, Min>, Subsolution<f64, Min>, SparseMatrix<f64, Min>)>(
    );
    Ok(())
}

#[test]
fn systems() -> Result<()> {
    let mut cell = EventGraph::<i64, Max>::new();
    cell.input("start", 0).place("start", "end", 5, 0).place("end", "start", 1, 1).output("end", 0);
    assert_eq!(cell.transitions(), ["start", "end"]);
    assert_eq!(cell.cycle_time()?.value().to_f64(), 6.0);
    let slower = cell.to_parametric(|from, _| i64::from(from == "start"))?;
    assert_eq!(slower.eigenvalue()?.eval(2)?.to_f64(), 8.0);

    let system: LinearSystem<i64, Max> = cell.to_system()?;
    assert_eq!(
        LinearSystem::new(system.a().clone(), system.b().clone(), system.c().clone())?,
        system
    );
    let inputs = [0, 20].map(|time| array![MaxPlus::new(time)]);
    let steps: Vec<Step<i64, Max>> =
        system.simulate(Array1::zeros(2), inputs).collect::<Result<_>>()?;
    assert_eq!((steps[0].output()[0], steps[1].state()[0]), (MaxPlus::new(5), MaxPlus::new(20)));
    assert_eq!(system.run_free(Array1::ones(2)).nth(1).unwrap()?.output()[0], MaxPlus::new(12));
    is_value::<(EventGraph<f64, Max>, LinearSystem<f64, Max>, Step<f64, Max>)>();
    Ok(())
}

#[test]
fn errors() {
    let error = "1 2\n3 x*".parse::<ParametricMatrix<Min>>().unwrap_err();
    let Error::Parse(place) = &error else { panic!("{error}") };
    let place: &ParseError = place;
    assert_eq!((place.file(), place.line(), place.column(), place.text()), (None, 2, 3, "x*"));
    assert!(error.to_string().contains(place.reason()));
    let _: Box<dyn std::error::Error + Send + Sync> = error.into();

    let stuck = Graph::<Max>::from_arcs(1, [(0, 0, 1, 0)]).unwrap().eigenvalue().unwrap_err();
    assert!(matches!(
        stuck.with_names(&["mill".to_owned()]),
        Error::Deadlock { cycle, t: None, names, remedy, .. }
            if cycle.len() == 1 && names == ["mill"] && !remedy.is_empty()
    ));
    let wide = array![[MinPlus::new(-1), MinPlus::new(i32::MAX)]];
    let line = PiecewiseLinear::linear("t".parse().unwrap(), 0..=1).unwrap();
    let twice = [(0, 0, (1, 1)), (0, 0, (1, 1))];
    for is_expected in [
        matches!(wide.star(), Err(Error::NotSquare { rows: 1, columns: 2, .. })),
        matches!(wide.matmul(&wide), Err(Error::ShapeMismatch { left, right, rule: _, .. }) if left == right),
        matches!(
            wide.scale(&MinPlus::new(1)),
            Err(Error::Overflow { place: Place::Entry(0, 1), target: "i32", .. })
        ),
        matches!(
            wide.row(0).scale(&MinPlus::new(1)),
            Err(Error::Overflow { place: Place::Index(1), .. })
        ),
        matches!(array![[MinPlus::new(-1)]].star(), Err(Error::Divergent { cycle, .. }) if cycle.len() == 1),
        matches!(
            f64::NAN.to_rational(),
            Err(Error::NotFinite { place: Place::Value, value: "NaN", remedy: _, .. })
        ),
        matches!(
            Graph::<Min>::from_arcs(1, [(0, 0, f64::NAN, 1)]),
            Err(Error::NotFinite { place: Place::Arc(0), .. })
        ),
        matches!(
            Graph::<Min>::from_arcs(1, [(0, 4, 1, 1)]),
            Err(Error::OutOfBounds { what: "vertex", index: 4, len: 1, .. })
        ),
        matches!(Graph::<Min>::from_arcs(1, [(0, 0, 1, -1)]), Err(Error::NegativeTransit { arc: 0, transit, .. }) if transit == -1),
        matches!(
            Graph::<Min>::new(usize::MAX),
            Err(Error::TooLarge { what: _, limit: 1.., remedy: _, .. })
        ),
        matches!(
            ParametricMatrix::<Min>::from_triplets(1, twice),
            Err(Error::DuplicateName { what: "entry", name: _, .. })
        ),
        matches!(line.restrict(3..=2), Err(Error::EmptyRange { from, to, .. }) if from > to),
        matches!(line.eval(2), Err(Error::OutOfRange { t, from, to, .. }) if t == 2 && from < to),
        matches!(Rational::new(1, 0), Err(Error::Invalid { reason, .. }) if reason.contains("denominator")),
    ] {
        assert!(is_expected);
    }
    is_value::<(Error, ParseError)>();
}
