//! Timetables, against cycle enumeration and a plain simulation of the trains.

use fastrand::Rng;
use tropica::prelude::*;
use tropica::timetable::{Outcome, Selection, Timetable, Verdict, WhatIf};

use crate::oracle::{self, Arc, Q};
use crate::support::{big, message, points, q};

/// An arc for each wait: its minimum, its growth if `scaled` is its type, and its tokens.
pub fn waits(plan: &Timetable, scaled: &str) -> Vec<Arc> {
    let (period, mut arcs) = (big(plan.period()), Vec::new());
    for activity in plan.activities().iter().filter(|activity| activity.is_used()) {
        let (from, to) = (activity.from, activity.to);
        let time = |event: usize| big(&plan.events()[event].time);
        let transit = (big(&activity.planned) - time(to) + time(from)) / &period;
        let arc = |from, to, a: Q, transit| Arc {
            from,
            to,
            b: &a * q((activity.kind == scaled).into(), 1),
            a,
            transit,
        };
        arcs.push(arc(from, to, big(&activity.minimum), transit.clone()));
        if activity.kind == "headway" {
            arcs.push(arc(
                to,
                from,
                &period - big(activity.maximum.as_ref().unwrap()),
                q(1, 1) - transit,
            ));
        }
    }
    arcs
}

pub fn slack(plan: &Timetable, arc: &Arc) -> Q {
    big(&plan.events()[arc.to].time) - big(&plan.events()[arc.from].time)
        + &arc.transit * big(plan.period())
        - &arc.a
}

/// The earliest time of `event` in the next turn, if each event before it keeps to `times`.
fn earliest(arcs: &[Arc], t: &Q, lambda: &Q, times: &[Q]) -> Vec<Option<Q>> {
    let mut earliest = vec![None; times.len()];
    for arc in arcs {
        let ready = Some(&times[arc.from] - lambda * &arc.transit + &arc.a + &arc.b * t);
        earliest[arc.to] = ready.max(earliest[arc.to].take());
    }
    earliest
}

pub fn assert_compressed(plan: &Timetable) {
    let (stability, found) = (plan.stability().unwrap(), plan.compressed().unwrap());
    let (lambda, times) = (
        big(stability.cycle_time().unwrap()),
        found.iter().map(|x| big(&x.time)).collect::<Vec<Q>>(),
    );
    for ((ready, time), found) in
        earliest(&waits(plan, ""), &q(0, 1), &lambda, &times).into_iter().zip(times).zip(&found)
    {
        assert!(if found.is_driven {
            ready == Some(time.clone())
        } else {
            ready <= Some(time.clone())
        });
        assert!(
            lambda == q(0, 1)
                || (((time - big(&found.time_in_cycle)) / &lambda).is_integer()
                    && big(&found.time_in_cycle) < lambda)
        );
    }
    assert!(
        stability.critical_circuit().unwrap().legs().iter().all(|leg| found[leg.from].is_driven)
    );
}

pub fn assert_event_times(plan: &Timetable, question: &WhatIf, scaled: &str) {
    let (answer, times, arcs) = (
        plan.sensitivity(question).unwrap(),
        plan.event_times(question).unwrap(),
        waits(plan, scaled),
    );
    for (piece, bottleneck) in answer.cycle_time().pieces().zip(answer.bottlenecks()) {
        for t in points(piece.range()) {
            let lambda = big(piece.line().eval(&t).unwrap().finite().unwrap());
            let times: Vec<Q> =
                times.eval(&t).unwrap().iter().map(|x| big(x.value().unwrap())).collect();
            let ready = earliest(&arcs, &t, &lambda, &times);
            assert!(ready.iter().zip(&times).all(|(ready, time)| ready.as_ref() <= Some(time)));
            assert!(
                bottleneck.legs().iter().all(|leg| ready[leg.to].as_ref() == Some(&times[leg.to]))
            );
        }
    }
}

/// Runs the trains on the clock: each event waits for its planned time and for those before it.
pub fn assert_spread(plan: &Timetable, delays: &[(usize, i64)]) {
    const PERIODS: usize = 40;
    let (arcs, n) = (waits(plan, ""), plan.events().len());
    let planned =
        |event: usize, k: i64| big(&plan.events()[event].time) + big(plan.period()) * q(k, 1);
    let mut actual: Vec<Vec<Q>> =
        (0..PERIODS as i64).map(|k| (0..n).map(|event| planned(event, k)).collect()).collect();
    delays.iter().for_each(|&(event, delay)| {
        actual[0][event] = (planned(event, 0) + q(delay, 1)).max(actual[0][event].clone())
    });
    for k in 0..PERIODS {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for arc in &arcs {
                let before = k as i64 - i64::try_from(arc.transit.to_integer()).unwrap();
                let ready = if before < 0 {
                    planned(arc.from, before)
                } else {
                    actual[before as usize][arc.from].clone()
                } + &arc.a;
                changed |= ready > actual[k][arc.to];
                actual[k][arc.to] = ready.max(actual[k][arc.to].clone());
            }
        }
    }
    let late = |k: usize| -> Vec<(usize, Rational)> {
        let delays = (0..n)
            .map(|event| (event, Rational::from(&actual[k][event] - planned(event, k as i64))));
        delays.filter(|(_, delay)| *delay > 0).collect()
    };
    let mut expected: Vec<_> = (0..PERIODS).map(late).collect();
    let spread = plan
        .delay_spread(
            delays.iter().map(|&(event, delay)| (&plan.events()[event].id, delay)),
            PERIODS,
        )
        .unwrap();
    let end = expected.iter().rposition(|late| !late.is_empty()).map_or(0, |last| last + 1);
    match spread.outcome() {
        Outcome::Never => assert!(end > PERIODS - 8),
        outcome => {
            assert_eq!(outcome, Outcome::GoneFrom(end));
            expected.truncate(end);
        }
    }
    assert_eq!(spread.periods(), expected);
}

/// Small enough to enumerate. Some are too tight, and many fall into parts.
pub fn random(seed: u64) -> Timetable {
    let mut rng = Rng::with_seed(seed);
    let (mut plan, n) = (Timetable::builder(20), rng.usize(2..8));
    let times: Vec<i64> = (0..n as i64).map(|k| (7 * k + 3) % 20).collect();
    times.iter().enumerate().for_each(|(k, time)| _ = plan.event(format!("e{k}"), time));
    for k in 0..rng.usize(1..2 * n) {
        let (from, to) = (rng.usize(..n), rng.usize(..n));
        let planned =
            (times[to] - times[from] - 1).rem_euclid(20) + 1 + 20 * i64::from(rng.u8(..6) == 0);
        let (kind, minimum) = match rng.u8(..6) {
            0 if from != to && k > 0 => ("headway", 1),
            1 if k > 0 => ("sync", planned),
            kind => (
                if k == 0 || kind > 3 { "drive" } else { "change" },
                (planned - rng.i64(-i64::from(seed.is_multiple_of(4))..4)).max(0),
            ),
        };
        plan.activity(kind, format!("e{from}"), format!("e{to}"), minimum).planned(planned);
    }
    plan.build().unwrap()
}

#[test]
fn small_timetables() {
    let mut verdicts = std::collections::HashSet::new();
    for plan in (0..400).map(random) {
        let (n, arcs, zero) = (plan.events().len(), waits(&plan, "drive"), q(0, 1));
        let (cycles, reach, stability) =
            (oracle::cycles(&arcs), oracle::reach(n, &arcs), plan.stability().unwrap());
        let slacks: Vec<Arc> = arcs
            .iter()
            .map(|arc| Arc { a: slack(&plan, arc), transit: q(1, 1), ..arc.clone() })
            .collect();
        let figures = |keep: &dyn Fn(usize) -> bool| {
            let cycles: Vec<_> =
                cycles.iter().filter(|cycle| keep(arcs[cycle[0]].from)).cloned().collect();
            [
                oracle::best_ratio(true, &arcs, &cycles, &zero),
                oracle::best_ratio(false, &slacks, &cycles, &zero),
            ]
        };
        assert_eq!(
            [stability.cycle_time(), stability.margin()].map(|x| x.map(big)),
            figures(&|_| true)
        );
        for part in stability.parts() {
            let (first, circuit) = (part.events[0], &part.critical_circuit);
            assert_eq!(
                [&part.cycle_time, &part.margin].map(|x| Some(big(x))),
                figures(&|v| reach[v][first] && reach[first][v])
            );
            assert_eq!(
                Some(big(part.held_to.as_ref().unwrap_or(&part.cycle_time))),
                figures(&|v| reach[v][first])[0]
            );
            assert_eq!(circuit.minimum(), &part.cycle_time * Rational::from(circuit.tokens()));
        }
        let tightest = stability.margin_circuit();
        assert_eq!(
            tightest.map(|own| own.slack() / Rational::from(own.legs().len())).as_ref(),
            stability.margin()
        );
        assert_eq!(plan.violations().is_empty(), slacks.iter().all(|arc| arc.a >= zero));
        verdicts.insert(stability.verdict());

        assert_spread(&plan, &[(0, 3), (n - 1, 2)]);
        // Slacks to the first event, with the arcs turned round, are slacks from it.
        let turned: Vec<Arc> =
            slacks.iter().map(|arc| Arc { from: arc.to, to: arc.from, ..arc.clone() }).collect();
        let recovery = plan
            .recovery_times("e0")
            .ok()
            .map(|times| times[1..].iter().map(|x| x.as_ref().map(big)).collect::<Vec<_>>());
        assert_eq!(
            recovery,
            oracle::distances(false, n, &turned, &zero, &zero, 0).map(|x| x[1..].to_vec())
        );

        let question = WhatIf::new().scale(Selection::of("drive")).range(-1..);
        let answer = plan.sensitivity(&question).unwrap();
        let far = oracle::best_ratio(true, &arcs, &cycles, &q(1_000_000, 1));
        assert_eq!(answer.stable_throughout(), far <= Some(q(20, 1)));
        for t in answer.cycle_time().pieces().flat_map(|piece| points(piece.range())) {
            let expected = oracle::best_ratio(true, &arcs, &cycles, &t);
            assert_eq!(answer.cycle_time().eval(&t).unwrap().finite().map(big), expected);
            assert_eq!(answer.stable_until() >= Some(&t.into()), expected <= Some(q(20, 1)));
        }
        if stability.cycle_time().is_some() {
            assert_compressed(&plan);
            assert_event_times(&plan, &question, "drive");
        } else {
            assert!(
                message(plan.compressed()).contains("turnarounds")
                    && plan.event_times(&question).is_err()
            );
        }
    }
    assert_eq!(
        verdicts,
        [Verdict::Stable, Verdict::Critical, Verdict::Unstable, Verdict::NoCircuit].into()
    );
}

#[test]
fn what_if_is_narrowed_by_line_and_stop() {
    let mut plan = Timetable::builder(60);
    for (line, minimum) in [("S1", 20), ("S2", 25)] {
        let [a, b] = ["Quay", "Hill"].map(|stop| format!("{line} {stop}"));
        plan.event(&a, 0).line(line).stop(if line == "S1" { "Quay" } else { "Mill" });
        plan.event(&b, 30).line(line).stop("Hill");
        plan.activity("Run", &a, &b, minimum);
        plan.activity("drive", &b, &a, minimum);
    }
    let plan = plan.build().unwrap();
    let until = |question: WhatIf| {
        plan.sensitivity(&question).map(|answer| answer.stable_until().unwrap().to_string())
    };
    let drives = || Selection::of("DRIVE");
    assert_eq!(until(WhatIf::new().add(drives())).unwrap(), "5");
    assert_eq!(until(WhatIf::new().add(drives().line("s1"))).unwrap(), "10");
    assert_eq!(until(WhatIf::new().scale(drives().stop("Quay"))).unwrap(), "1/2");
    assert_eq!(until(WhatIf::new().scale(drives()).scale(drives()).add(drives())).unwrap(), "5/26");
    assert_eq!(until(WhatIf::new().add(drives()).range(0..=1)).unwrap(), "1");
    assert!(
        message(until(WhatIf::new().add(drives()).range(-21..)))
            .contains("below t = -20, activity 2")
    );
    assert!(message(until(WhatIf::new().scale(drives()).range(..=0))).contains("negative time"));
    assert!(
        message(until(WhatIf::new().add(Selection::of("fly"))))
            .contains("`fly`; choose from `drive`, `run`")
    );
    assert!(message(until(WhatIf::new().add(drives().line("S3")))).contains("no line `S3`"));
    assert!(
        message(until(WhatIf::new().add(drives().line("S2").stop("Quay"))))
            .contains("drive on line S2 at Quay")
    );
}

#[test]
fn bad_timetables_are_named() {
    let with = |add: &dyn Fn(&mut tropica::timetable::Builder)| {
        let mut plan = Timetable::builder(60);
        ["a", "b"].iter().for_each(|&id| _ = plan.event(id, 5));
        add(&mut plan);
        message(plan.build().and_then(|plan| plan.stability()))
    };
    assert!(with(&|plan| _ = plan.event("a", 7)).contains("event `a` is given twice"));
    assert!(with(&|plan| _ = plan.event("c", f64::NAN)).contains("event `c`"));
    assert!(with(&|plan| _ = plan.activity("drive", "a", "z", 1)).contains("no event `z`"));
    assert!(with(&|plan| _ = plan.activity("drive", "a", "b", -1)).contains("negative"));
    assert!(
        with(&|plan| _ = plan.activity("drive", "a", "b", 5).maximum(4))
            .contains("below its minimum")
    );
    assert!(
        with(&|plan| _ = plan.activity("drive", "a", "b", 5).planned(61)).contains("contradict")
    );
    assert!(with(&|plan| _ = plan.activity("headway", "a", "b", 31)).contains("both orders"));
    assert!(
        with(&|plan| (0..2).for_each(|_| _ = plan.activity("wait", "a", "b", 0).id("w")))
            .contains("activity `w`")
    );
    let deadlock = with(&|plan| {
        [("a", "b"), ("b", "a")].iter().for_each(|&(u, v)| _ = plan.activity("change", u, v, 1))
    });
    assert!(deadlock.contains("a → b → a") && deadlock.contains("same moment"), "{deadlock}");
    assert!(message(Timetable::builder(0).build()).contains("period"));
}

#[test]
fn a_duration_that_looks_like_a_typo_gets_a_note() {
    let notes = |kind: &str, minimum: &str, planned: i32| {
        let mut plan = Timetable::builder(60);
        plan.event("a", -60);
        plan.event("b", planned);
        plan.activity(kind, "a", "b", minimum).planned(planned);
        let plan = plan.build().unwrap();
        assert_eq!(
            (plan.events()[0].time.to_i64(), plan.events()[1].time.to_i64()),
            (Some(0), Some((planned % 60).into()))
        );
        plan.notes().len()
    };
    for (kind, minimum, planned) in [("drive", "24", 50), ("change", "3", 63), ("wait", "0.01", 10)]
    {
        assert_eq!(
            (notes(kind, minimum, planned), notes(kind, minimum, planned - 1)),
            (1, 0),
            "{kind}"
        );
    }
    assert_eq!(notes("drive", "25", 50), 0);
}

/// Two events at one moment, with an activity each way. The second is planned to last `back`.
fn round_trip(minimum: i32, back: i32) -> Timetable {
    let mut plan = Timetable::builder(60);
    plan.event("a", 5);
    plan.event("b", 5);
    plan.activity("change", "a", "b", 0);
    plan.activity("drive", "b", "a", minimum).planned(back);
    plan.build().unwrap()
}

#[test]
fn every_question_refuses_a_deadlock() {
    let (stuck, instant) = (round_trip(1, 0), round_trip(0, 0));
    let errors = [
        message(stuck.delay_spread([("a", 1)], 2)),
        message(stuck.transfers_to_give_up(10)),
        message(instant.transfers_to_give_up(10)),
    ];
    assert!(errors.iter().all(|error| error.contains("a → b → a")), "{errors:?}");
}

#[test]
fn an_activity_without_a_minimum_cannot_shrink() {
    let plan = round_trip(50, 60);
    assert_eq!(plan.stability().unwrap().to_string(), "stable: cycle time 50, margin 5");
    let question = |from: i32| WhatIf::new().add(Selection::of("change")).range(from..=9);
    assert!(message(plan.sensitivity(&question(-1))).contains("below t = 0"));
    let answer = |from: i32| plan.sensitivity(&question(from)).unwrap();
    assert!(answer(0) == answer(0) && answer(0) != answer(1));
    assert!(answer(0) != round_trip(40, 60).sensitivity(&question(0)).unwrap());
    let drives = WhatIf::new().add(Selection::of("drive")).range(0..=9);
    assert!(answer(0) != plan.sensitivity(&drives).unwrap());
    let map = plan.sensitivity_map([("p", question(-1)), ("q", drives)]);
    assert!(message(map).contains("negative time"));
    let relief = plan.relief().unwrap();
    assert!(relief.iter().any(|own| own.minimum == 0 && own.useful_saving.is_none()));
}

#[test]
fn the_longest_durations_are_still_taken() {
    let is_taken = |kind: &str, maximum: i64, planned: i64| {
        let mut plan = Timetable::builder(60);
        plan.event("a", 0);
        plan.event("b", planned % 60);
        plan.activity(kind, "a", "b", 0).maximum(maximum).planned(planned);
        plan.build().is_ok()
    };
    assert!(is_taken("headway", 60, 30) && !is_taken("headway", 61, 30));
    assert!(is_taken("drive", i64::MAX, 60_000_000) && !is_taken("drive", i64::MAX, 60_000_001));
}

#[test]
fn a_part_is_not_held_by_one_of_its_own_pace() {
    let mut plan = Timetable::builder(60);
    for (id, time) in [("a", 0), ("b", 10)] {
        plan.event(id, time);
        plan.activity("drive", id, id, 50).planned(60);
    }
    plan.activity("change", "a", "b", 5);
    let stability = plan.build().unwrap().stability().unwrap();
    assert_eq!(Vec::from_iter(stability.parts().iter().map(|part| &part.held_to)), [&None, &None]);
}

#[test]
fn a_delay_passes_between_events_of_one_moment() {
    let mut plan = Timetable::builder(60);
    for (id, time) in [("a", 5), ("b", 5), ("c", 15)] {
        plan.event(id, time);
    }
    plan.activity("change", "b", "a", 0);
    plan.activity("drive", "a", "c", 9);
    let plan = plan.build().unwrap();
    for second in 2..=4 {
        assert_spread(&plan, &[(0, 3), (1, second)]);
    }
}
