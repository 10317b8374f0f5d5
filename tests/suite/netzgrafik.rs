//! Exports of the Netzgrafik-Editor.

use proptest::prelude::*;
use serde_json::{Value, json};
use tropica::timetable::{self, Reader, Report, Timetable};

use crate::advice::changed;
use crate::support::{config, damaged, message, r, shared};

const EXAMPLE: &str = include_str!("../../examples/netzgrafik.json");

/// The example with new values at some JSON pointers. Null takes a field away.
fn edited(edits: &[(&str, Value)]) -> tropica::Result<Timetable> {
    let mut file: Value = serde_json::from_str(EXAMPLE).unwrap();
    for (pointer, value) in edits {
        let (parent, key) = pointer.rsplit_once('/').unwrap();
        let fields = file.pointer_mut(parent).unwrap().as_object_mut().unwrap();
        match value {
            Value::Null => fields.remove(key),
            _ => fields.insert(key.into(), value.clone()),
        };
    }
    Reader::new().read(file.to_string().as_bytes())
}

/// Each as `from → to minimum/planned`.
fn listed(plan: &Timetable, kind: &str) -> Vec<String> {
    let id = |event: usize| &plan.events()[event].id;
    let own = plan.activities().iter().filter(|activity| activity.kind == kind);
    own.map(|a| format!("{} → {} {}/{}", id(a.from), id(a.to), a.minimum, a.planned)).collect()
}

fn has_note(plan: &Timetable, text: &str) -> bool {
    plan.notes().iter().any(|note| note.to_string().contains(text))
}

#[test]
fn the_example_has_the_activities_of_the_model() {
    let plan = edited(&[]).unwrap();
    assert_eq!((plan.period(), plan.events().len()), (&r("60"), 20));
    assert_eq!(
        listed(&plan, "wait"),
        [
            "IC1 arr Brook 25 → IC1 dep Brook 28 2/3",
            "IC1 arr Brook 32 → IC1 dep Brook 35 2/3",
            "G3 arr Brook 35 → G3 dep Brook 35 0/0"
        ]
    );
    // Of the two local trains that reach the InterCity, only the later one holds it.
    assert_eq!(
        listed(&plan, "change"),
        ["IC1 arr Brook 25 → S2 dep Brook 31 3/6", "S2 arr Brook 29 → IC1 dep Brook 35 3/6"]
    );
    let turnarounds = listed(&plan, "turnaround");
    assert!(
        turnarounds.len() == 6
            && turnarounds.contains(&"S2 arr Brook 29 → S2 dep Brook 1 5/32".into())
    );
    assert!(listed(&plan, "headway").contains(&"IC1 dep Ashby 3 → G3 dep Ashby 6 3/3".into()));
    assert!(plan.violations().is_empty() && has_note(&plan, "supplement"));

    let plan = Reader::new()
        .supplement(timetable::share("10%").unwrap())
        .read(EXAMPLE.as_bytes())
        .unwrap();
    assert_eq!(listed(&plan, "drive")[0], "IC1 dep Ashby 3 → IC1 arr Brook 25 99/5/22");
    assert!(plan.notes().is_empty() && plan.assumptions()[1].contains("90%"));
}

#[test]
fn hours_come_from_the_travel_time_and_the_consecutive_time() {
    let plan = edited(&[
        ("/metadata/trainrunFrequencies/0/frequency", json!(120)),
        ("/trainrunSections/3/sourceDeparture/consecutiveTime", json!(186)),
        ("/trainrunSections/4/travelTime/time", json!(87)),
        ("/trainrunSections/2/backwardTravelTime", json!({"time": 70})),
    ])
    .unwrap();
    let drives = listed(&plan, "drive");
    assert_eq!(*plan.period(), 120);
    assert_eq!(drives.last().unwrap(), "G3 dep Brook 95 → G3 arr Cove 62 87/87");
    assert!(drives.contains(&"S2 dep Dale 49 → S2 arr Brook 119 70/70".into()));
    assert!(message(Reader::new().period(90).read(EXAMPLE.as_bytes())).contains("every 60 min"));
}

#[test]
fn a_train_runs_at_its_frequency() {
    let plan = edited(&[("/metadata/trainrunFrequencies/1/frequency", json!(20))]).unwrap();
    let leaving = plan.events().iter().filter(|event| event.id.starts_with("S2 dep Brook"));
    assert_eq!(Vec::from_iter(leaving.map(|event| event.time.clone())), [1, 21, 41]);
    let weekly = edited(&[("/metadata/trainrunFrequencies/0/frequency", json!(10_080))]);
    assert_eq!(*weekly.unwrap().period(), 10_080);
}

#[test]
fn a_train_just_behind_is_not_a_period_ahead() {
    let headways = |leaves: i32, minutes: i32| {
        let plan = edited(&[
            ("/metadata/trainrunCategories/0/sectionHeadway", json!(minutes)),
            ("/metadata/trainrunCategories/2/sectionHeadway", json!(minutes)),
            ("/trainrunSections/3/sourceDeparture", json!({"time": leaves})),
        ]);
        listed(&plan.unwrap(), "headway").iter().filter(|own| own.contains("dep Ashby")).count()
    };
    // The InterCity leaves at minute 3.
    assert_eq!([headways(6, 3), headways(6, 4), headways(3, 0)], [2, 0, 1]);
}

#[test]
fn nodes_keep_their_places_and_stay_apart() {
    let plan = edited(&[
        ("/nodes/3/fullName", json!("Cove")),
        ("/nodes/0/fullName", json!("")),
        ("/trainrunSections/2/numberOfStops", json!(0)),
    ])
    .unwrap();
    let stops: std::collections::BTreeSet<&str> =
        plan.events().iter().map(|event| &*event.stop).collect();
    assert_eq!(Vec::from_iter(stops), ["ASH", "Brook", "Cove", "DAL"]);
    assert!(
        !Report::new(&plan).unwrap().to_html().contains("no coordinates")
            && plan.notes().len() == 1
    );
    assert!(
        message(edited(&[("/metadata/trainrunFrequencies/1/frequency", json!(0))]))
            .contains("missing or 0")
    );
}

#[test]
fn what_is_adjusted_is_noted() {
    for (pointer, value, expected) in [
        (
            "/trainrunSections/0/travelTime/time",
            json!(20),
            "ASH–BRK of the train `IC1` has a travel time of 20",
        ),
        (
            "/nodes/1/trainrunCategoryHaltezeiten/HaltezeitA/haltezeit",
            json!(3.5),
            "IC1 stops 3 min at Brook",
        ),
        ("/metadata/trainrunCategories/0/sectionHeadway", json!(4), "parallel tracks"),
        ("/nodes/1/connections/0/port1Id", json!(7), "does not stop"),
        ("/trainrunSections/2/numberOfStops", json!(2), "count as running time"),
    ] {
        assert!(has_note(&edited(&[(pointer, value)]).unwrap(), expected), "{expected}");
    }
}

#[test]
fn a_broken_export_names_the_train_or_the_node() {
    let turn =
        |port: u32| json!([{"port1Id": port, "port2Id": port + 1, "isNonStopTransit": false}]);
    for (pointer, value, expected) in [
        ("/nodes/2/ports", Value::Null, "the node `COV` is broken (missing field `ports`)"),
        ("/nodes/3/ports", json!([]), "the train `S2` has no port at the node `DAL`"),
        ("/nodes/3/id", json!(2), "`DAL` is broken (another has the same id)"),
        ("/nodes/1/transitions", turn(40), "`BRK` uses the port 40"),
        ("/nodes/1/transitions/0/port2Id", json!(4), "as another train"),
        ("/nodes/1/connectionTime", Value::Null, "`BRK` has a connection, but no"),
        ("/nodes/1/trainrunCategoryHaltezeiten", json!({}), "`BRK` has no dwell time for `IC`"),
        ("/trainrunSections/1/targetNodeId", json!(9), "`IC1` ends at the node 9"),
        ("/trainrunSections/1/trainrunId", json!(9), "BRK–COV of a train belongs to the train 9"),
        ("/trainrunSections/1/travelTime/time", json!(-4), "`IC1` is broken (`-4` is no time"),
        ("/trainruns/1/frequencyId", json!(9), "`S2` has a frequency that is missing"),
        ("/trainruns/1/categoryId", json!(9), "`2` has a category that is missing"),
        ("/trainruns/1/direction", json!("back"), "`S2` is broken"),
        ("/metadata/trainrunFrequencies/1/frequency", json!(1009), "longer than a week"),
        ("/nodes/3/betriebspunktName", Value::Null, "the node `Dale` is broken"),
        ("/metadata", Value::Null, "no whole export"),
    ] {
        let error = message(edited(&[(pointer, value)]));
        assert!(error.contains(expected), "{error}");
    }
    assert!(
        message(edited(&[("/nodes", json!([])), ("/trainrunSections", json!([]))]))
            .contains("no trains")
    );
    let ring = [
        ("/trainrunSections/2/sourceNodeId", json!(3)),
        (
            "/nodes/3/ports",
            json!([{"id": 4, "trainrunSectionId": 2}, {"id": 5, "trainrunSectionId": 2}]),
        ),
        (
            "/nodes/1/ports",
            json!([1, 2, 7, 8].map(|id| json!({"id": id, "trainrunSectionId": id / 2}))),
        ),
        ("/nodes/3/transitions", turn(4)),
    ];
    assert!(message(edited(&ring)).contains("`S2` runs in an endless ring"));
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn damaged_exports_cause_no_panic(bytes in damaged(&[EXAMPLE])) {
        match Reader::new().read(&bytes).and_then(|plan| Ok(Report::new(&plan)?.to_html())) {
            Ok(page) => assert!(page.ends_with("</html>\n")),
            Err(error) => assert!(!error.to_string().contains('\n')),
        }
    }
}

#[test]
#[ignore = "needs the reference data"]
fn the_editors_two_demos() {
    for (name, period, with_headways, without) in [
        ("switzerland", 120, "2808 115 9/28", "1420 115 5/14"),
        ("olten_luzern", 60, "394 115/2 5/14", "202 57 1/2"),
    ] {
        let figures = |plan: &Timetable| {
            let (stability, used) =
                (plan.stability().unwrap(), plan.usage().iter().map(|own| own.used).sum::<usize>());
            format!("{used} {} {}", stability.cycle_time().unwrap(), stability.margin().unwrap())
        };
        let plan = timetable::read(shared(&format!("data/netzgrafik/{name}.json"))).unwrap();
        assert!(*plan.period() == period && plan.violations().is_empty());
        assert_eq!(figures(&plan), with_headways);
        for (activity, allowance) in
            plan.allowances(0).unwrap().by_activity().iter().enumerate().step_by(37)
        {
            assert_eq!(
                changed(&plan, activity, allowance.as_ref().unwrap(), true).unwrap(),
                period
            );
        }
        assert_eq!(figures(&plan.without("headway").unwrap()), without);
    }
}
