//! serde: values come back equal, stored text keeps opening, and broken text is refused.

use std::fmt::Debug;

use ndarray::{Array2, array};
use num_traits::{Signed, Zero};
use proptest::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use tropica::prelude::*;
use tropica::{ParametricEigenpair, ParametricEigenvalue};

use crate::support::{any_cases, config, ranges};

fn assert_returns<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T) {
    let text = serde_json::to_string(&value).unwrap();
    assert_eq!(serde_json::from_str::<T>(&text).unwrap(), value);
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn answers_round_trip(mut case in any_cases(), range in ranges()) {
        // Without a deadlock, every call below has an answer.
        case.arcs.retain(|arc| arc.from < arc.to || !arc.transit.is_zero());
        let graph = case.graph::<Max>();
        let (solver, fixed) = (graph.solver().range(&range), graph.eval(1).unwrap());
        assert_returns(solver.eigenvalue()?);
        assert_returns([solver.eigenpair()?, solver.left_eigenpair()?]);
        assert_returns(graph.certificate(&solver.eigenvalue()?)?);
        assert_returns((fixed.eigenvalue()?, fixed.eigenpair()?, fixed.spectrum()?));
        assert_returns((fixed.critical_graph()?, fixed.frobenius_form()?));
        assert_returns((solver.spectrum()?, solver.critical_graphs()?, solver.eigenvalue()?.within(1)?));
        let mut several = Multiparametric::<Max>::new(["p", "q"], case.n)?;
        for arc in &case.arcs {
            several.add_arc(arc.from, arc.to, &arc.a, [&arc.b, &arc.transit], &arc.transit)?;
        }
        let solver = several.over([-2..=2, 0..=3]);
        assert_returns((solver.regions()?, solver.within(1)?, several.clone()));
        assert_returns(graph.solver().range(&range).determinant()?);
        assert_returns((graph.clone(), fixed, range));
    }

    #[test]
    fn shortest_paths_round_trip(mut case in any_cases()) {
        prop_assume!(case.n > 0);
        // Best paths then exist at t = 0.
        for arc in &mut case.arcs {
            arc.a = arc.a.abs();
        }
        assert_returns(case.graph::<Min>().solver().shortest_paths(0)?);
    }
}

#[test]
fn matrices_round_trip() {
    let a = array![[0.1_f32, f32::INFINITY], [-3e38, 1e-45]].mapv(MinPlus::new);
    let parametric: ParametricMatrix<Max> = "1e2000 -inf; t/3 0".parse().unwrap();
    assert_returns((
        a.clone(),
        SparseMatrix::from_dense(&a).unwrap(),
        a.determinant().unwrap(),
        parametric,
    ));
    assert_returns((a.subsolution(&a.column(0)).unwrap(), a.cast::<f64>().unwrap()));
    let p = Polynomial::new(&a).unwrap();
    assert_returns((p.factored(), p, tropica::MatrixPolynomial::new([&a, &a, &a]).unwrap()));
    assert_returns(LinearSystem::new(a.clone(), Array2::zeros((2, 0)), a).unwrap());
}

/// Format version 1. Every later release must read this text as it stands.
const STORED: &str = r#"{"format_version":1,"semiring":"min","eigenvalue":[
{"from":"-inf","to":"0","constant":"0","slope":"1","cycle":[0],"arcs":[0]},
{"from":"0","to":"inf","constant":"0","slope":"-1","cycle":[1],"arcs":[3]}],"eigenvector":[
[{"from":"-inf","to":"0","constant":"0","slope":"0"},{"from":"0","to":"inf","constant":"1","slope":"1"}],
[{"from":"-inf","to":"0","constant":"1","slope":"-1"},{"from":"0","to":"inf","constant":"0","slope":"0"}]],"left":false}"#;
const STORED_MATRIX: &str = r#"{"format_version":1,"semiring":"min","size":2,"entries":[
[0,0,["0","1"]],[0,1,["1","0"]],[1,0,["1","0"]],[1,1,["0","-1"]]]}"#;

#[test]
fn version_1_opens_and_its_invariants_are_checked() {
    let a: ParametricMatrix<Min> = serde_json::from_str(STORED_MATRIX).unwrap();
    assert_eq!(Ok(&a), "t 1; 1 -t".parse().as_ref());
    assert_eq!(
        serde_json::from_str::<ParametricEigenpair<Min>>(STORED).unwrap(),
        a.eigenpair().unwrap()
    );
    for (good, bad, expected) in [
        ("version\":1", "version\":2", "later tropica"),
        ("\"min\"", "\"max\"", "max-plus"),
        ("\"to\":\"0\"", "\"to\":\"1\"", "where the last ends"),
        ("\"slope\":\"1\"", "\"slope\":\"-2\"", "wrong way"),
        ("\"slope\":\"1\"", "\"slope\":\"1/0\"", "denominator"),
        ("[1],", "[7],", "an entry for each vertex"),
        ("[1],", "[1,1],", "one arc for each vertex"),
    ] {
        let error =
            serde_json::from_str::<ParametricEigenpair<Min>>(&STORED.replacen(good, bad, 1))
                .unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
    }
    assert!(serde_json::from_str::<ParametricEigenvalue<Min>>(STORED).is_ok());
    assert!(
        serde_json::from_str::<ParametricMatrix<Min>>(&STORED_MATRIX.replace("[1,1,", "[1,2,"))
            .is_err()
    );
    assert!(serde_json::from_str::<MinPlus<i32>>("\"4294967296\"").is_err());
}

#[test]
#[cfg(feature = "cli")]
fn the_commands_json_reads_as_each_answer() {
    fn read<T: DeserializeOwned>(flags: &str, input: &str) -> tropica::Result<T> {
        let call = format!("eigen - --max --json {flags}");
        Ok(serde_json::from_str(&crate::process::run(&crate::process::words(&call), input).output)
            .unwrap())
    }
    let (text, the_box) = ("t 0; -inf 1", "--parameter p=0..4 --parameter q=0..4");
    let a: ParametricMatrix<Max> = text.parse().unwrap();
    assert_eq!(read("--all", text), a.spectrum());
    assert_eq!(read("--critical-graph", text), a.critical_graphs());
    let a = Multiparametric::<Max>::parse(["p", "q"], "p 1; 2 q").unwrap();
    assert_eq!(read(the_box, "p 1; 2 q"), a.over([0..=4, 0..=4]).regions());
    assert_eq!(
        read(&format!("{the_box} --within 3"), "p 1; 2 q"),
        a.over([0..=4, 0..=4]).within(3)
    );
}

#[test]
#[cfg(feature = "io")]
fn a_dataflow_graph_round_trips() {
    let mut graph = tropica::dataflow::read("examples/decoder.xml").unwrap();
    graph.set_capacity("blocks", 5).unwrap();
    assert_returns(
        graph.sensitivity_map([("parse", 0..=9), ("show", 0..=9)], None).unwrap().period().clone(),
    );
    assert_returns(graph);
}

#[test]
fn a_damaged_determinant_is_refused() {
    let a: ParametricMatrix<Max> = "t 1; 2 t".parse().unwrap();
    let stored = serde_json::to_value(a.determinant().unwrap()).unwrap();
    for changes in ["[]", "[[[0,1],[1,0]],[[0,0]]]", "[[[0,1],[1,0]],[[4000000000,0]]]"] {
        let mut damaged = stored.clone();
        damaged["changes"] = changes.parse().unwrap();
        assert!(serde_json::from_value::<tropica::ParametricDeterminant<Max>>(damaged).is_err());
    }
}

#[test]
fn timetables_and_their_advice_round_trip() {
    let mut plans: Vec<_> = (0..100).map(crate::timetable::random).collect();
    plans.push(plans[0].clone().without("drive").unwrap());
    #[cfg(feature = "io")]
    plans.push(tropica::timetable::read("examples/netzgrafik.json").unwrap());
    for plan in plans {
        let back: tropica::timetable::Timetable =
            serde_json::from_value(serde_json::to_value(&plan).unwrap()).unwrap();
        assert_eq!(
            (back.events(), back.activities(), back.assumptions()),
            (plan.events(), plan.activities(), plan.assumptions())
        );
        assert_returns((
            plan.stability().unwrap(),
            plan.allowances(3).ok(),
            plan.relief().unwrap(),
        ));
        assert_returns((plan.transfers_to_give_up(15).ok(), plan.delay_impact(3).unwrap()));
        assert_returns(plan.delay_spread([(&plan.events()[0].id, 4)], 5).unwrap());
    }
}

#[test]
fn an_event_graph_round_trips_and_is_checked() {
    let mut cell = EventGraph::<f64, Max>::new();
    cell.output("end", 1.0)
        .input("start", 0.0)
        .place("start", "end", 0.1, 0)
        .place("end", "start", 2.0, 3);
    let text = serde_json::to_string(&cell).unwrap();
    for (good, bad) in [
        ("\"start\"", "\"end\""),
        ("[1,0,", "[2,0,"),
        ("\"inputs\":[[1", "\"inputs\":[[2"),
        ("\"2.0\"", "\"-inf\""),
    ] {
        assert!(
            serde_json::from_str::<EventGraph<f64, Max>>(&text.replacen(good, bad, 1)).is_err(),
            "{bad} in {text}"
        );
    }
    assert_returns(cell);
}
