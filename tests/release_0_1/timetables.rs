//! Timetables.

use tropica::timetable::{
    Activity, ActivityDraft, Builder, Circuit, CompressedTime, DelaySpread, Event, EventDraft, Leg,
    Outcome, Part, Selection, Sensitivity, Stability, Timetable, Usage, Verdict, Violation, WhatIf,
};
use tropica::{Max, ParametricVector, Rational, Result};

use crate::{is_key, is_value};

fn shuttle() -> Timetable {
    let mut plan: Builder = Timetable::builder(60);
    let _: &mut EventDraft = plan.event("town", 0).kind("departure").line("S1").stop("Town");
    plan.event("port", 30).line("S1").stop("Port");
    let _: &mut ActivityDraft =
        plan.activity("drive", "town", "port", 26).id("out").maximum(28).planned(30);
    plan.activity("turnaround", "port", "town", 24);
    plan.activity("change", "town", "port", 3);
    plan.build().unwrap()
}

fn numbers<const N: usize>(values: [i64; N]) -> [Rational; N] {
    values.map(Rational::from)
}

#[test]
fn the_model() -> Result<()> {
    let plan = shuttle();
    assert_eq!([plan.period().clone(), plan.units_per_minute().clone()], numbers([60, 1]));
    let Event { id, time, kind, line, stop, .. } = plan.events()[0].clone();
    assert_eq!(
        (time, [id, kind, line, stop].join(" ")),
        (0.into(), "town departure S1 Town".into())
    );
    let Activity { id, kind, from, to, minimum, maximum, planned, .. } =
        plan.activities()[0].clone();
    assert_eq!((id + &kind, from, to), ("outdrive".into(), 0, 1));
    assert_eq!([minimum, maximum.unwrap(), planned], numbers([26, 28, 30]));
    let Violation { activity, excess, .. } = plan.violations().remove(0);
    assert_eq!((activity, excess), (0, 2.into()));
    assert!(plan.loose_ends().is_empty() && plan.ignored_columns().is_empty());
    let Usage { kind, used, left_out, .. } = plan.clone().max_transfer_wait(5)?.usage().remove(0);
    assert_eq!((kind.as_str(), used, left_out), ("change", 0, 1));
    let open = plan.without("turnaround")?;
    assert!(!open.activities()[1].is_used() && open.stability()?.verdict() == Verdict::NoCircuit);
    is_key::<(
        Event,
        Activity,
        Violation,
        Usage,
        Leg,
        Circuit,
        Verdict,
        Outcome,
        Selection,
        CompressedTime,
    )>();
    is_value::<(Timetable, Stability, Part, WhatIf, Sensitivity, DelaySpread)>();
    Ok(())
}

#[test]
fn the_answers() -> Result<()> {
    let plan = shuttle();
    let stability: Stability = plan.stability()?;
    assert_eq!((stability.cycle_time(), stability.margin()), (Some(&50.into()), Some(&5.into())));
    assert_eq!(
        [Verdict::Stable, Verdict::Critical, Verdict::Unstable].map(|v| v.to_string()),
        ["stable", "critical", "unstable"]
    );
    let circuit: &Circuit = stability.critical_circuit().unwrap();
    assert_eq!((circuit.minimum(), circuit.tokens()), (50.into(), 1));
    let Leg { activity, from, to, minimum, slack, tokens, .. } = circuit.legs()[1].clone();
    assert_eq!(([activity, from, to, tokens], [minimum, slack]), ([1, 1, 0, 1], numbers([24, 6])));
    let Part { events, cycle_time, verdict, margin, critical_circuit, held_to, .. } =
        stability.parts()[0].clone();
    assert_eq!(
        (events, [cycle_time, margin], verdict),
        (vec![0, 1], numbers([50, 5]), Verdict::Stable)
    );
    assert_eq!((&critical_circuit, held_to), (circuit, None));

    let drives = Selection::of("drive").line("S1").stop("Town");
    let question =
        WhatIf::new().scale(drives.clone()).add(Selection::of("turnaround")).range(0..=1);
    let answer: Sensitivity = plan.sensitivity(&question)?;
    assert_eq!(
        (answer.cycle_time().eval(1)?, answer.bottlenecks()),
        (77.into(), &[circuit.clone()][..])
    );
    assert_eq!(
        (answer.stable_until().unwrap().to_string(), answer.stable_throughout()),
        ("10/27".into(), false)
    );
    assert!(format!("{stability} {drives} {question} {answer}").contains("50 + 27t"));
    let times: ParametricVector<Max> = plan.event_times(&question)?;
    assert_eq!(times.eval(1)?[1].to_f64(), 52.0);
    let CompressedTime { time, time_in_cycle, is_driven, .. } = plan.compressed()?.remove(1);
    assert_eq!(([time, time_in_cycle], is_driven), (numbers([26, 26]), true));
    assert_eq!(plan.recovery_times("town")?, numbers([10, 4]).map(Some));
    let spread: DelaySpread = plan.delay_spread([("town", 7)], 24)?;
    assert_eq!(spread.periods(), [[(0, 7.into()), (1, 3.into())]]);
    assert_eq!(spread.outcome(), Outcome::GoneFrom(1));
    assert_eq!(
        [spread.outcome(), Outcome::Never, Outcome::LastTo(1)].map(Outcome::gone_from),
        [Some(1), None, None]
    );
    Ok(())
}

#[cfg(feature = "io")]
#[test]
fn files_and_reports() -> std::result::Result<(), Box<dyn std::error::Error>> {
    use tropica::timetable::{self, Reader, Report};

    let path = crate::path("inputs/plan.csv");
    let plan = timetable::read(&path)?;
    let reader = Reader::new().period(60).decimal_mark(tropica::io::DecimalMark::Point);
    assert_eq!(reader.read_file(&path)?, plan);
    assert_eq!(reader.read(&std::fs::read(&path)?)?.stability()?, plan.stability()?);
    assert_eq!(
        timetable::read(crate::path("inputs/folder"))?.stability()?.cycle_time(),
        Some(&50.into())
    );

    let question = WhatIf::default().scale(Selection::of("drive"));
    let report =
        Report::new(&plan)?.sensitivity(&question)?.compressed()?.event_times(&question)?;
    let report = report.recovery_times("town")?.delay_spread([("town", 5)], 3)?;
    let (mut csv, (table, _)): (Vec<u8>, (String, bool)) =
        (Vec::new(), report.clone().brief().to_table());
    report.write_csv(&mut csv)?;
    assert!(
        [table, report.to_string(), report.to_html(), String::from_utf8(csv)?]
            .iter()
            .all(|text| text.contains("town"))
    );
    assert!(report.to_svg().unwrap().starts_with("<svg"));
    is_value::<Reader>();
    Ok(())
}
