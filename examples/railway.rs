//! The invented railway of railway.csv, built in code and asked a planner's questions.

use tropica::timetable::{Report, Selection, Timetable, WhatIf};

/// One train's round: each event with its stop and minute, and the activity that follows it with
/// its minimum time.
type Round = &'static [(&'static str, &'static str, i64, &'static str, i64)];

const IC: Round = &[
    ("dep Ashby", "Ashby", 0, "drive", 24),
    ("arr Brook east", "Brook", 25, "wait", 2),
    ("dep Brook east", "Brook", 28, "drive", 23),
    ("arr Cove", "Cove", 52, "turnaround", 8),
    ("dep Cove", "Cove", 3, "drive", 23),
    ("arr Brook west", "Brook", 27, "wait", 2),
    ("dep Brook west", "Brook", 30, "drive", 24),
    ("arr Ashby", "Ashby", 55, "turnaround", 5),
];
const LOCAL: Round = &[
    ("dep Brook", "Brook", 32, "drive", 19),
    ("arr Dale", "Dale", 52, "turnaround", 9),
    ("dep Dale", "Dale", 2, "drive", 19),
    ("arr Brook", "Brook", 22, "turnaround", 5),
];

fn railway() -> tropica::Result<Timetable> {
    let mut plan = Timetable::builder(60);
    for (line, round) in [("IC", IC), ("Local", LOCAL)] {
        for (&(event, stop, minute, kind, minimum), next) in
            round.iter().zip(round.iter().cycle().skip(1))
        {
            plan.event(format!("{line} {event}"), minute).line(line).stop(stop);
            plan.activity(kind, format!("{line} {event}"), format!("{line} {}", next.0), minimum);
        }
    }
    plan.activity("change", "IC arr Brook east", "Local dep Brook", 3);
    plan.activity("change", "IC arr Brook west", "Local dep Brook", 3);
    plan.activity("change", "Local arr Brook", "IC dep Brook west", 7);
    plan.activity("headway", "IC dep Brook west", "Local dep Brook", 2);
    plan.build()
}

fn main() -> tropica::Result<()> {
    let railway = railway()?;
    let slower = WhatIf::new().scale(Selection::of("drive"));
    if let Some(t) = railway.sensitivity(&slower)?.stable_until() {
        println!("Running times can grow by {:.1}%.\n", 100.0 * t.to_f64());
    }
    let report = Report::new(&railway)?.sensitivity(&slower)?;
    println!("{}", report.delay_spread([("IC dep Ashby", 10)], 24)?);
    Ok(())
}
