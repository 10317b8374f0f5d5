//! What release 0.2.0 stores. Never edit this folder: if a test fails, a user's data would.
//!
//! `stored.json` and `calls.json` were written by that release.

// Later lints must not force an edit.
#![allow(warnings, clippy::all)]

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use tropica::ndarray::array;
use tropica::prelude::*;
use tropica::timetable::{self, Selection, Timetable, WhatIf};
use tropica::{MatrixPolynomial, Result};

fn open<T: DeserializeOwned>(name: &str) -> T {
    let samples: Value = serde_json::from_str(include_str!("stored.json")).unwrap();
    serde_json::from_value(samples[name].clone()).unwrap_or_else(|error| panic!("{name}: {error}"))
}

fn holds<T: Serialize + DeserializeOwned + PartialEq + std::fmt::Debug>(name: &str, value: T) {
    assert_eq!(open::<T>(name), value, "{name}");
}

#[test]
fn answers_for_every_t() -> Result<()> {
    let a: ParametricMatrix<Max> = "t 1 -inf; 2 -t 0; -inf -inf 2".parse()?;
    holds("parametric_spectrum", a.spectrum()?);
    holds("critical_graphs", a.critical_graphs()?);
    holds("parametric_determinant", a.determinant()?);
    holds("within", [a.within(3)?, a.within(0)?]);
    holds("optimum", a.eigenvalue()?.function().maximum());
    let several = Multiparametric::<Min>::parse(["p", "dwell"], "p 1; 2 dwell/2")?;
    let solver = several.over([0..=4, 0..=4]);
    holds("regions", (solver.regions()?, solver.regions()?.regions()[0].clone()));
    holds("feasible_region", [solver.within(1)?, solver.within(9)?]);
    holds("multiparametric", several.clone());
    Ok(())
}

#[test]
fn polynomials_and_graphs() -> Result<()> {
    let p = Polynomial::<Max>::from_terms([(1, "1/2"), (2, "-9"), (4, "0")])?;
    holds("factored", [p.factored(), Polynomial::default().factored()]);
    holds("polynomial", p);
    let a = array![[Some(3), None], [Some(2), Some(4)]].mapv(MinPlus::<i64>::from);
    holds("matrix_polynomial", MatrixPolynomial::new([&a, &a])?);

    let mut cell = EventGraph::<f64, Max>::new();
    cell.output("b", 1.0).input("a", 0.0).place("a", "b", 0.1, 0).place("b", "a", 2.0, 3);
    holds("event_graph", cell);
    let mut graph = tropica::dataflow::Dataflow::new();
    graph.add_actor("read", ["1/2"])?;
    graph.add_actor("filter", [1, 2])?;
    graph.add_channel("samples", ("read", [2]), ("filter", [1, 1]), 1)?;
    graph.set_capacity("samples", 4)?;
    holds("dataflow", graph);
    Ok(())
}

#[test]
fn timetables() -> Result<()> {
    let mut draft = Timetable::builder(60);
    draft.event("town", 0).line("S1").stop("Town").kind("departure");
    draft.event("port", 30).line("S2");
    draft.activity("drive", "town", "port", "26.5").maximum(31).id("out");
    draft.activity("change", "port", "town", 24);
    draft.activity("headway", "town", "port", 3);
    draft.activity("turnaround", "port", "port", 70).planned(120);
    let plan = draft.build()?.without("turnaround")?;
    let stored: Timetable = open("timetable");
    assert_eq!(
        (stored.period(), stored.events(), stored.activities()),
        (plan.period(), plan.events(), plan.activities())
    );

    holds("stability", plan.stability()?);
    holds("advice", (plan.allowances(2)?, plan.relief()?, plan.transfers_to_give_up(40)?));
    holds(
        "delays",
        (
            plan.delay_impact(5)?,
            plan.delay_spread([("town", 17)], 9)?,
            plan.delay_spread([("town", 50)], 1)?,
        ),
    );
    let slower = WhatIf::new().scale(Selection::of("drive")).range(0..=1);
    holds("sensitivity_map", plan.sensitivity_map([("run", slower)])?);

    let drawn: Timetable = open("drawn_timetable");
    assert_eq!((drawn.assumptions().len(), drawn.notes().len()), (6, 1));
    assert!(!timetable::Report::new(&drawn)?.to_html().contains("no coordinates"));
    Ok(())
}

/// Later releases may add keys.
fn includes(found: &Value, expected: &Value) -> bool {
    match (found, expected) {
        (Value::Object(found), Value::Object(expected)) => expected
            .iter()
            .all(|(key, value)| found.get(key).is_some_and(|own| includes(own, value))),
        (Value::Array(found), Value::Array(expected)) => {
            found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| includes(a, b))
        }
        _ => found == expected,
    }
}

#[test]
fn every_new_flag_gives_the_json_that_it_gave() {
    let calls: Vec<Value> = serde_json::from_str(include_str!("calls.json")).unwrap();
    assert_eq!(calls.len(), 16);
    for call in calls {
        let [words, input] = ["call", "stdin"].map(|key| call[key].as_str().unwrap());
        let ended = crate::process::run(&crate::process::words(words), input);
        assert!(includes(&serde_json::from_str(&ended.output).unwrap(), &call["json"]), "{words}");
    }
}
