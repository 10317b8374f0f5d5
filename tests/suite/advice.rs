//! Advice on timetables, checked by changing the timetable and solving again.

use tropica::prelude::*;
use tropica::timetable::{Impact, Timetable, Verdict};

use crate::oracle::{self, Q};
use crate::support::{big, message, q, r};
use crate::timetable::{random, waits};

/// The cycle time with these activities left out, by enumeration.
fn without(plan: &Timetable, gone: &[usize]) -> Option<Q> {
    let mut plan = plan.clone();
    for &activity in gone {
        let id = plan.activities()[activity].id.clone();
        plan = plan.without_activity(&id).unwrap();
    }
    let arcs = waits(&plan, "");
    oracle::best_ratio(true, &arcs, &oracle::cycles(&arcs), &q(0, 1))
}

/// The cycle time if `change` is added to one minimum. `both` does so for a headway's other order too.
pub fn changed(
    plan: &Timetable,
    activity: usize,
    change: &Rational,
    both: bool,
) -> Option<Rational> {
    let mut legs = plan.legs();
    let orders = if both { 2 } else { 1 };
    for leg in legs.iter_mut().filter(|leg| leg.activity == activity).take(orders) {
        leg.minimum += change;
    }
    let arcs = legs.iter().map(|leg| (leg.from, leg.to, &leg.minimum, leg.tokens));
    Graph::<Max>::from_arcs(plan.events().len(), arcs)
        .unwrap()
        .eigenvalue()
        .unwrap()
        .value()
        .value()
        .cloned()
}

#[test]
fn an_allowance_takes_the_cycle_time_to_the_period() {
    let mut finite = 0;
    for plan in (0..400).map(random) {
        if plan.stability().unwrap().verdict() == Verdict::Unstable {
            assert!(message(plan.allowances(3)).contains("above the period"));
            continue;
        }
        let (found, period) = (plan.allowances(usize::MAX).unwrap(), Some(plan.period().clone()));
        for (activity, allowance) in found.by_activity().iter().enumerate() {
            let Some(allowance) = allowance else {
                assert!(changed(&plan, activity, &r("1000"), true) <= period);
                continue;
            };
            assert_eq!(changed(&plan, activity, allowance, true), period);
            assert!(changed(&plan, activity, &(allowance + r("1/100")), true) > period);
            finite += 1;
        }

        let (legs, mut listed) = (plan.legs(), Vec::new());
        let cycles = oracle::cycles(&waits(&plan, ""));
        let slack =
            |cycle: &Vec<usize>| cycle.iter().map(|&leg| legs[leg].slack.clone()).sum::<Rational>();
        for circuit in found.tightest_circuits() {
            let own: Vec<usize> = circuit
                .legs()
                .iter()
                .map(|leg| legs.iter().position(|other| other == leg).unwrap())
                .collect();
            assert!(
                cycles
                    .iter()
                    .any(|cycle| cycle.len() == own.len()
                        && own.iter().all(|leg| cycle.contains(leg)))
            );
            let with_a_new_leg =
                cycles.iter().filter(|cycle| cycle.iter().any(|leg| !listed.contains(leg)));
            assert_eq!(with_a_new_leg.map(slack).min(), Some(circuit.slack()));
            listed.extend(own);
        }
        assert!(cycles.concat().iter().all(|leg| listed.contains(leg)));
    }
    assert!(finite > 400);
}

#[test]
fn relief_is_what_dropping_or_shortening_gives() {
    let mut taken_over = 0;
    for plan in (0..600).map(random) {
        let (stability, relief) = (plan.stability().unwrap(), plan.relief().unwrap());
        let circuit = stability.critical_circuit().cloned().unwrap_or_default();
        let mut legs: Vec<_> = circuit
            .legs()
            .iter()
            .filter(|leg| plan.activities()[leg.activity].kind != "drive")
            .collect();
        legs.dedup_by_key(|leg| leg.activity);
        assert_eq!(relief.len(), legs.len());
        for (own, leg) in relief.iter().zip(legs) {
            assert_eq!(own.activity, leg.activity);
            assert_eq!(own.cycle_time_without.as_ref().map(big), without(&plan, &[own.activity]));
            let saving = own.useful_saving.as_ref().unwrap_or(&leg.minimum);
            let after = |saving: &Rational| changed(&plan, own.activity, &-saving, true).unwrap();
            assert_eq!(after(saving), own.cycle_time_after_saving);
            assert!(*saving == 0 || after(&(saving - r("1/100"))) > own.cycle_time_after_saving);
            if own.useful_saving.is_some() {
                assert_eq!(after(&leg.minimum), own.cycle_time_after_saving);
                taken_over += 1;
            }
        }
    }
    assert!(taken_over > 100);
}

#[test]
fn transfers_are_given_up_until_the_target_and_no_further() {
    let mut longer_lists = 0;
    for plan in (0..600).map(random) {
        let transfers: Vec<usize> = (0..plan.activities().len())
            .filter(|&k| plan.activities()[k].kind == "change")
            .collect();
        for target in [0, 12, 17, 19] {
            let goal = Some(q(target, 1));
            let Ok(steps) = plan.transfers_to_give_up(target) else {
                assert!(without(&plan, &transfers) > goal);
                continue;
            };
            let gone: Vec<usize> = steps.iter().map(|step| step.activity).collect();
            assert!(without(&plan, &gone) <= goal && gone.iter().all(|k| transfers.contains(k)));
            for (k, step) in steps.iter().enumerate() {
                assert_eq!(step.cycle_time.as_ref().map(big), without(&plan, &gone[..=k]));
                assert!(without(&plan, &[&gone[..k], &gone[k + 1..]].concat()) > goal);
            }
            longer_lists += usize::from(steps.len() > 1);
        }
    }
    assert!(longer_lists > 20, "{longer_lists}");
}

#[test]
fn the_impact_adds_up_each_events_largest_delay() {
    for plan in (0..300).map(random).filter(|plan| plan.violations().is_empty()) {
        let n = plan.events().len();
        let mut expected = vec![Impact::default(); n];
        for source in 0..n {
            let spread = plan.delay_spread([(&plan.events()[source].id, "7/2")], 40).unwrap();
            for other in (0..n).filter(|&other| other != source) {
                let delays = spread.periods().iter().flatten().filter(|(event, _)| *event == other);
                let largest = delays.map(|(_, delay)| delay.clone()).max().unwrap_or_default();
                expected[source].passed_on += &largest;
                expected[other].received += &largest;
            }
        }
        assert_eq!(plan.delay_impact("7/2").unwrap().events(), expected);
    }
    assert!(message(random(1).delay_impact(-1)).contains("0 or more"));
}

/// Two trains, of which the second waits for the first, with a minute of slack on each activity.
fn feeder() -> Timetable {
    let mut plan = Timetable::builder(60);
    for (id, time, line) in [("a", 50, "F"), ("b", 10, "F"), ("c", 15, "M"), ("d", 40, "M")] {
        plan.event(id, time).line(line);
    }
    plan.activity("drive", "a", "b", 19);
    plan.activity("change", "b", "c", 4);
    plan.activity("drive", "c", "d", 24);
    plan.build().unwrap()
}

#[test]
fn lines_count_only_what_they_pass_to_others() {
    let impact = feeder().delay_impact(5).unwrap();
    let lines: Vec<String> = impact
        .lines()
        .iter()
        .map(|(line, own)| format!("{line} {} {}", own.passed_on, own.received))
        .collect();
    // From a: 3 + 2. From b: 4 + 3.
    assert_eq!(lines, ["F 6 0", "M 0 6"]);
}

#[test]
fn late_trains_are_told_by_their_first_event_and_its_period() {
    let trains = |event: &str, periods: usize| -> Vec<_> {
        let spread = feeder().delay_spread([(event, 3)], periods).unwrap();
        let row = |own: &tropica::timetable::LateTrain| {
            (
                own.start,
                own.period,
                own.late_from,
                own.largest_delay.clone(),
                own.final_delay.clone(),
            )
        };
        spread.trains().iter().map(row).collect()
    };
    assert_eq!(trains("a", 9), [(0, 0, 0, r("3"), Some(r("2"))), (2, 1, 2, r("1"), Some(r("0")))]);
    assert_eq!(trains("a", 1), [(0, 0, 0, r("3"), None)]);
    assert_eq!(trains("b", 9), [(0, -1, 1, r("3"), Some(r("3"))), (2, 0, 2, r("2"), Some(r("1")))]);
    assert!(message(feeder().without_activity("9")).contains("no activity `9`"));
}

/// Two circuits share the first transfer, and each has another on a shorter circuit of its own.
fn fork() -> Timetable {
    let mut plan = Timetable::builder(60);
    for (id, time) in [("x", 0), ("y", 10), ("p", 20), ("q", 20)] {
        plan.event(id, time);
    }
    for (from, to) in [("x", "y"), ("y", "p"), ("y", "q")] {
        plan.activity("change", from, to, 10);
    }
    for (from, to, minimum) in [("p", "x", 40), ("q", "x", 39), ("p", "y", 45), ("q", "y", 44)] {
        plan.activity("drive", from, to, minimum);
    }
    plan.build().unwrap()
}

#[test]
fn a_transfer_that_later_ones_make_needless_is_kept() {
    let given_up = |target: i32| {
        Vec::from_iter(
            fork().transfers_to_give_up(target).unwrap().iter().map(|step| step.activity),
        )
    };
    assert_eq!([60, 55, 54, 50].map(given_up), [vec![], vec![0], vec![0, 1], vec![1, 2]]);
    assert_eq!(fork().allowances(2).unwrap().tightest_circuits().len(), 2);
}

#[test]
fn a_train_that_catches_up_ends_on_time() {
    let mut plan = Timetable::builder(60);
    for (id, time) in [("a", 50), ("b", 10), ("c", 20), ("far", 30)] {
        plan.event(id, time);
    }
    plan.activity("drive", "a", "b", 15);
    plan.activity("drive", "b", "c", 5);
    plan.activity("turnaround", "far", "far", 59).planned(60);
    let plan = plan.build().unwrap();
    for delays in [vec![("a", 3)], vec![("b", 3), ("far", 9)]] {
        assert_eq!(plan.delay_spread(delays, 1).unwrap().trains()[0].final_delay, Some(r("0")));
    }
}

#[test]
fn a_sum_of_delays_may_outgrow_machine_integers() {
    let mut plan = Timetable::builder(60);
    plan.event("0", 0);
    for k in 1..16 {
        plan.event(k.to_string(), k);
        plan.activity("drive", (k - 1).to_string(), k.to_string(), 1);
    }
    let impact = plan.build().unwrap().delay_impact(1_i64 << 60).unwrap();
    assert_eq!(impact.events()[0].passed_on, Rational::from(15_i128 << 60));
}
