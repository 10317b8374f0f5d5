//! Real circuits, timetables and matrices, with the values that come with them.

use std::collections::BTreeSet;
use std::io::Read;

use ndarray::{Array1, Array2};
use serde_json::Value;
use tropica::check;
use tropica::io::{self, Reader};
use tropica::prelude::*;
use tropica::timetable::{self, Selection, WhatIf};

use crate::support::{message, r, shared};
use crate::timetable::{assert_compressed, assert_event_times, assert_spread};

#[test]
#[ignore = "needs the reference data"]
fn a_circuit_with_transits_for_slopes_has_a_proven_eigenpair() {
    let input = io::read::<Min>(shared("data/graphs/s38584.d")).unwrap();
    let arcs = input.graph().arcs().map(|arc| (arc.from, arc.to, arc.weight, arc.transit, 1));
    let graph = ParametricGraph::<Min>::from_arcs(input.names().len(), arcs).unwrap();
    let pair = graph.eigenpair().unwrap();
    assert_eq!(pair.eigenvalue().pieces().len(), 9);
    check::eigenpair(&graph, &pair, &graph.certificate(pair.eigenvalue()).unwrap()).unwrap();
}

#[test]
#[ignore = "needs the reference data"]
fn matrix_market_files() {
    let read = |name: &str| {
        let bytes = std::fs::read(shared(&format!("data/matrix-market/{name}.mtx"))).unwrap();
        Reader::new().read_sparse::<Rational, Min>(&bytes)
    };
    for file in std::fs::read_dir(shared("data/matrix-market")).unwrap() {
        let file = file.unwrap().file_name().into_string().unwrap();
        let Some(name) = file.strip_suffix(".mtx") else { continue };
        match ["complex", "pattern"].into_iter().find(|word| name.contains(word)) {
            Some(word) => assert!(message(read(name)).contains(word), "{name}"),
            None => assert!(read(name).unwrap().entries().len() > 0, "{name}"),
        }
    }
    for name in [
        "nist_ex1_freeformat",
        "nist_ex1_more_freeformat",
        "windows_lineendings_nist_ex1_more_freeformat",
    ] {
        assert_eq!(read(name), read("nist_ex1"));
    }
    assert_eq!(read("nist_ex1").unwrap().get(2, 2), Some(MinPlus::new(r("0.015"))));
    assert_eq!(read("array_symmetric"), read("array_symmetric_general"));
    assert_eq!(read("array_skew-symmetric"), read("array_skew-symmetric_general"));
    assert_eq!([read("eye3"), read("eye3_array")].map(|a| a.unwrap().entries().len()), [3, 9]);
    assert_eq!(read("row_3by4").unwrap().dim(), (3, 4));
}

#[test]
#[ignore = "needs the reference data"]
fn timetables() {
    let swiss = "112 + 74t; -19/70: 467/4 + 183t/2; -31/150: 825/7 + 678t/7; -1/8: 473/4 + 100t; -3/28: 119 + 107t";
    for (name, figures, without_change, growth) in [
        ("swiss", ["120", "119", "2/17"], Some((r("36"), r("7"))), swiss),
        ("athens", ["600", "392", "52/9"], None, "392 + 268t"),
        ("toy", ["60", "40", "5/4"], None, "40 + 18t"),
    ] {
        let plan = timetable::read(shared("data/timetables").join(name)).unwrap();
        let stability = plan.stability().unwrap();
        assert_eq!(
            [plan.period(), stability.cycle_time().unwrap(), stability.margin().unwrap()],
            figures.map(r).each_ref()
        );
        assert_eq!(plan.violations(), []);
        let alone = plan.clone().without("change").unwrap();
        let stability = alone.stability().unwrap();
        assert_eq!(
            stability.cycle_time().cloned().zip(stability.margin().cloned()),
            without_change
        );

        let question = WhatIf::new().scale(Selection::of("drive")).range("-1/2"..="1/2");
        let answer = plan.sensitivity(&question).unwrap();
        let pieces: Vec<String> = answer
            .cycle_time()
            .pieces()
            .map(|p| format!("{}: {}", p.range().start(), p.line()))
            .collect();
        assert_eq!(pieces.join("; "), format!("-1/2: {growth}"));

        assert_compressed(&plan);
        if name == "toy" {
            assert_event_times(&plan, &question, "drive");
            assert_spread(&plan, &[(0, 25), (40, 12)]);
        }
    }
    let athens = timetable::read(shared("data/timetables/athens")).unwrap();
    assert_eq!(*athens.units_per_minute(), 10);
    assert!(athens.events()[0].stop.starts_with("Kifissia"));
}

fn schedule(name: &str) -> io::Input<Max> {
    let file = std::fs::File::open(shared(&format!("data/schedules/{name}.csv.gz"))).unwrap();
    let mut bytes = Vec::new();
    flate2::read::GzDecoder::new(file).read_to_end(&mut bytes).unwrap();
    Reader::new().read(&bytes).unwrap()
}

#[test]
#[ignore = "needs the reference data"]
fn schedules() {
    for (name, period) in [("echo", "6002175951"), ("autogen1", "26040")] {
        let graph = schedule(name).graph().eval(0).unwrap();
        for graph in [graph.transposed(), graph] {
            assert_eq!(graph.eigenvalue().unwrap().value().to_string(), period);
        }
    }
}

#[test]
#[ignore = "needs the reference data"]
fn a_schedule_whose_first_tasks_slow_down_has_a_proven_eigenpair() {
    let input = schedule("echo");
    let arcs = input.graph().arcs().map(|arc| {
        let is_early = input.name(arc.from).parse::<u32>().unwrap() < 1_000;
        (arc.from, arc.to, arc.weight, i32::from(is_early), arc.transit)
    });
    let graph = ParametricGraph::<Max>::from_arcs(input.names().len(), arcs).unwrap();
    let pair = graph.solver().range(0..).eigenpair().unwrap();
    assert_eq!(pair.eigenvalue().eval(0).unwrap().to_string(), "6002175951");
    check::eigenpair(&graph, &pair, &graph.certificate(pair.eigenvalue()).unwrap()).unwrap();
}

#[test]
#[ignore = "needs the reference data"]
fn spectra_and_regions_of_the_sample_cases() {
    let cases: Value =
        serde_json::from_slice(&std::fs::read(shared("cases/algebra.json")).unwrap()).unwrap();
    let floats = |rows: &Value| {
        let (rows, n) = (rows.as_array().unwrap(), rows.as_array().unwrap().len());
        Array2::from_shape_fn((n, n), |(i, j)| rows[i][j].as_str().unwrap().parse::<f64>().unwrap())
    };
    for case in cases["parametric_spectrum"].as_array().unwrap() {
        let a = ParametricMatrix::<Max>::from_arrays(&floats(&case["A"]), &floats(&case["slopes"]))
            .unwrap();
        for (t, expected) in case["at"].as_object().unwrap() {
            let mut found = Vec::new();
            for space in a.spectrum().unwrap().eval(t).unwrap() {
                // The cases scale each vector to a greatest entry of 0.
                let scaled = |x: &Array1<MaxPlus<Rational>>| {
                    x.scale(&MaxPlus::new(-x.sum().value().unwrap())).unwrap()
                };
                let basis: BTreeSet<Vec<String>> = space
                    .basis()
                    .iter()
                    .map(|x| scaled(x).iter().map(ToString::to_string).collect())
                    .collect();
                found.push((space.eigenvalue().to_string(), basis));
            }
            let space = |space: &Value| {
                (
                    space["eigenvalue"].as_str().unwrap().into(),
                    serde_json::from_value(space["basis"].clone()).unwrap(),
                )
            };
            assert_eq!(
                found,
                Vec::from_iter(expected.as_array().unwrap().iter().map(space)),
                "{} at {t}",
                case["source"]
            );
        }
    }
    for case in cases["two_parameters"].as_array().unwrap() {
        let [p, q] = [0, 1].map(|k| floats(&case["slopes"][k]));
        let a = Multiparametric::<Max>::from_arrays(&floats(&case["A"]), [("p", &p), ("q", &q)])
            .unwrap();
        let mut planes = BTreeSet::new();
        for region in a.over([-15..=15, -15..=15]).regions().unwrap().regions() {
            let (constant, slopes) = (region.plane().constant(), region.plane().slopes());
            planes.insert([constant.to_string(), slopes[0].to_string(), slopes[1].to_string()]);
        }
        assert_eq!(planes, serde_json::from_value(case["planes_with_a_region"].clone()).unwrap());
    }
}

#[test]
#[ignore = "needs the reference data"]
fn a_map_of_the_swiss_network_agrees_with_each_what_if_along_its_edge() {
    let swiss = timetable::read(shared("data/timetables/swiss")).unwrap();
    let running = WhatIf::new().scale(Selection::of("drive")).range("-1/2"..="1/2");
    let dwell = WhatIf::new().add(Selection::of("wait")).range(0..=3);
    let map =
        swiss.sensitivity_map([("running", running.clone()), ("dwell", dwell.clone())]).unwrap();
    for (axis, what_if) in [running, dwell].iter().enumerate() {
        let alone = swiss.sensitivity(what_if).unwrap();
        for t in
            alone.cycle_time().breakpoints().iter().chain(alone.stable_until().unwrap().finite())
        {
            let mut point = [r("0"), r("0")];
            point[axis] = t.clone();
            assert_eq!(
                Ok(map.cycle_time().eval(&point).unwrap().into()),
                alone.cycle_time().eval(t)
            );
        }
    }
    assert!(map.stable().corners().contains(&vec![r("1/107"), r("0")]));
    #[cfg(feature = "serde")]
    assert_eq!(map, serde_json::from_value(serde_json::to_value(&map).unwrap()).unwrap());
}
