//! Operators, and conversions between the library's types and those of other crates.

use ndarray::Array2;
use proptest::prelude::*;
use tropica::prelude::*;
use tropica::{Line, Piece};

use crate::support::{cases, config, message, points, r, unit_transit};

fn line(text: &str) -> Line {
    text.parse().unwrap()
}

#[test]
fn lines_have_ordinary_arithmetic() {
    let own = line("3 - t");
    assert_eq!(
        [&own + 1, &own - r("1/2"), &own * -2, own.clone() / 2, -own.clone()],
        ["4-t", "5/2-t", "2t-6", "3/2-t/2", "t-3"].map(line)
    );
    assert_eq!(
        (&own + &Line::from((1, 4)), &own - &Line::from(r("3"))),
        (Ok(line("4+3t")), Ok(line("-t")))
    );
    assert_eq!([line("inf") + 1, line("inf") * -1], ["inf", "-inf"].map(line));
    assert_eq!((line("t") + line("1"), line("t") - line("1")), (Ok(line("1+t")), Ok(line("t-1"))));
    assert_eq!(PiecewiseLinear::from(own) * 6 / 3, line("6-2t").into());
    assert!(message(&line("inf") - &line("inf")).contains("no value"));
}

#[test]
fn functions_have_it_too() {
    let f =
        PiecewiseLinear::new(-5..=9, [-1, 2, 4], ["inf", "t", "1-t", "-inf"].map(line)).unwrap();
    let g = PiecewiseLinear::new(.., [-3, 3], ["inf", "1/2", "-2"].map(line)).unwrap();
    let at = |f: &PiecewiseLinear| [0, 3].map(|t| f.eval_f64(t).unwrap());
    assert_eq!(
        [&f + 1, &f - 1, &f * 3, &f / 4, f.abs()].each_ref().map(at),
        [[1.0, -1.0], [-1.0, -3.0], [0.0, -6.0], [0.0, -0.5], [0.0, 2.0]]
    );
    assert_eq!((&f + &g).map(|sum| at(&sum)), Ok([0.5, -4.0]));
    assert!((&f - &g).is_err() && (&f - &PiecewiseLinear::from(line("1"))) == Ok(&f - 1));
    let ranges: Vec<String> =
        f.where_not_above(&g).unwrap().iter().map(ToString::to_string).collect();
    assert_eq!(ranges, ["[-5, -3)", "[-1, 1/2]", "[2, 9]"]);

    let pieces: Vec<Piece> = (&f).into_iter().collect();
    assert_eq!(
        PiecewiseLinear::from(pieces[1].clone()),
        PiecewiseLinear::linear(line("t"), -1..=2).unwrap()
    );
    assert!(
        message(PiecewiseLinear::try_from(vec![pieces[0].clone(), pieces[2].clone()]))
            .contains("[2, 4) follows [-5, -1)")
    );
    assert!(PiecewiseLinear::try_from(Vec::new()).is_err());
    assert_eq!(pieces.try_into(), Ok(f));
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn every_form_of_a_matrix_is_the_same(case in cases(unit_transit())) {
        let graph = case.graph::<Max>();
        let fixed = graph.eval(1)?;
        let sparse = SparseMatrix::try_from(&fixed)?;
        let dense = Array2::try_from(&sparse)?;
        assert_eq!(SparseMatrix::try_from(&dense)?, sparse);
        assert_eq!(Graph::try_from(&dense)?, Graph::try_from(&sparse)?);
        assert_eq!(Graph::try_from(&dense)?.eigenvalue()?.finite(), fixed.eigenvalue()?.finite());
        assert_eq!(ParametricMatrix::try_from(&sparse)?.eval(5)?, dense);
        assert_eq!(ParametricMatrix::try_from(&dense), ParametricMatrix::try_from(&sparse));
        assert_eq!(&sparse * &dense.diag().to_owned(), dense.matmul(&dense.diag()));
        assert_eq!(((&sparse * &sparse)?.to_dense()?, (&sparse + &sparse)?), (dense.matmul(&dense)?, sparse.clone()));
        assert_eq!((&sparse * MaxPlus::new(r("2")))?.to_dense()?, dense.scale(&MaxPlus::new(r("2")))?);
        assert_eq!(Graph::try_from(&graph).ok(), Some(fixed).filter(|_| !graph.depends_on_t()));

        let mut collected = ParametricGraph::<Max>::new(case.n)?;
        collected.extend(graph.arcs().map(|arc| (arc.from, arc.to, arc.weight, arc.slope, 1)));
        assert_eq!(collected, graph);
        if let Ok(matrix) = ParametricMatrix::try_from(&graph) {
            assert_eq!(matrix.transposed().eval(1)?, dense.t());
            for ((i, j), entry) in dense.indexed_iter() {
                assert_eq!(matrix.get(i, j).unwrap().eval(1)?, entry.clone().into());
            }
            assert_eq!((matrix.get(case.n, 0), matrix.get(0, case.n)), (None, None));
            let value = matrix.eigenvalue()?.function().clone();
            for t in value.pieces().flat_map(|piece| points(piece.range())) {
                assert_eq!(value.abs().eval(&t)?, value.eval(&t)?.max(-value.eval(&t)?));
            }
        }
    }
}

#[test]
fn collections_grow_to_hold_their_items() {
    let mut a = SparseMatrix::<i64, Min>::from_triplets((1, 3), [(0, 2, 5)]).unwrap();
    a.extend([(0, 2, 4), (0, 0, 1)]);
    assert_eq!(a.to_string(), "1  inf  4");
    a.extend([(1, 0, 7)]);
    assert_eq!((a.dim(), a.entries().len()), ((3, 3), 3));
    a.extend([(0, 3, 7)]);
    assert_eq!(a.dim(), (4, 4));
    let collected: SparseMatrix<i64, Min> = [(1, 0, 7)].into_iter().collect();
    assert_eq!(Ok(collected), SparseMatrix::from_triplets((2, 2), [(1, 0, 7)]));

    let mut graph: Graph<Min> = [(0, 4, 1, 2), (2, 1, 3, 1)].into_iter().collect();
    assert_eq!((graph.add_vertex(), graph.arc(0).unwrap().transit), (Ok(5), r("2")));
    assert!(message(SparseMatrix::try_from(&graph)).contains("arc 0 has the transit 2"));
    let parallel: ParametricGraph<Min> = [(0, 0, 1, 0, 1), (0, 0, 0, 1, 1)].into_iter().collect();
    assert!(message(Graph::try_from(&parallel)).contains("arc 1 depends on t"));
    assert!(message(ParametricMatrix::try_from(&parallel)).contains("(0, 0)"));
}

#[test]
#[cfg(feature = "petgraph")]
fn petgraphs_are_taken() {
    let edges = [(0, 1, 5.0), (1, 2, 1.0)];
    let directed = Graph::<Max>::try_from(&petgraph::graph::DiGraph::<(), f64>::from_edges(edges));
    assert_eq!(directed, Graph::from_arcs(3, [(0, 1, 5, 1), (1, 2, 1, 1)]));
    let mut roads = petgraph::graph::UnGraph::<(), f64>::from_edges(edges);
    let slower =
        ParametricGraph::<Max>::from_petgraph(&roads, |edge| (edge.weight(), 1, 2)).unwrap();
    assert_eq!(slower.eigenvalue().unwrap().function(), &line("5/2 + t/2").into());
    roads.add_edge(0.into(), 0.into(), f64::NAN);
    assert!(message(Graph::<Max>::try_from(&roads)).contains("arc 4"));
}

#[test]
#[cfg(feature = "sprs")]
fn sprs_matrices_are_taken_and_given() {
    let a = SparseMatrix::<i64, Min>::from_triplets((5, 3), [(1, 2, 0), (1, 0, 4), (3, 1, -2)])
        .unwrap();
    let by_rows = sprs::CsMat::from(&a);
    assert_eq!(
        (by_rows.get(1, 2), by_rows.get(0, 0), by_rows.get(3, 1)),
        (Some(&0), None, Some(&-2))
    );
    assert_eq!(SparseMatrix::try_from(&by_rows.to_csc()), Ok(a.clone()));
    assert_eq!(SparseMatrix::try_from(&by_rows.transpose_view()), Ok(a.transposed()));
}
