//! Spreadsheets in, and reports out.

use proptest::prelude::*;
use tropica::Setting;
use tropica::timetable::{Reader, Report, Selection, Timetable, WhatIf};

use crate::support::{config, damaged, message, r};

const HEADER: &str = "type,from,to,from time,to time,minimum\n";

fn sheet(rows: &str) -> tropica::Result<Timetable> {
    Reader::new().period(60).read(format!("{HEADER}{rows}").as_bytes())
}

#[test]
fn spreadsheets_of_all_kinds_agree() {
    let clean = sheet("drive,A,B,50,75.5,20.5\nturnaround,B,A,15.5,50,9").unwrap();
    for text in [
        "Shuttle;;;;;\r\nPeriod (min);60;;;;\r\n;;;;;\r\nMin. duration;Type;From event;To event;Start;End\r\n20,5;Drive;A;B;50;15,5\r\n9;turnaround;B;A;15,5;50\r\n",
        "# period: 60 min\ntype\tfrom\tto\tdeparture\tarrival\tmin\tnote\ndrive\tA\tB\t23:50\t0:15:30\t0:20:30\tnight\nturnaround\tB\tA\t1:15:30 PM\t13:50\t0:09\n",
        "type,from,to,from_time,to_time,minimum,period\ndrive,A,B,:50,xx:15:30,41/2,1:00\nturnaround,b,a,15.5,50,9,\n",
    ] {
        let plan = Reader::new().read(text.as_bytes()).unwrap();
        assert_eq!((plan.events(), plan.activities()), (clean.events(), clean.activities()));
        assert_eq!(plan.ignored_columns().len(), text.matches("note").count());
    }
}

#[test]
fn a_supplement_fills_blank_minimums() {
    let read = |text: &str| Reader::new().period(60).supplement("0.1").read(text.as_bytes());
    let minimums = |plan: &Timetable| -> Vec<String> {
        plan.activities().iter().map(|own| own.minimum.to_string()).collect()
    };
    let rows = "drive,A,B,50,10,\nwait,B,C,10,12,\ndrive,C,A,12,50,37";
    let plan = read(&format!("{HEADER}{rows}")).unwrap();
    assert_eq!(minimums(&plan), ["18", "2", "37"]);
    assert!(
        plan.notes()[0].to_string().contains("all its planned time")
            && plan.assumptions()[0].contains("90%")
    );
    assert_eq!(
        minimums(&read("type,from,to,from time,to time\ndrive,A,B,7:10,8:30").unwrap()),
        ["72"]
    );
    assert_eq!(sheet(rows).unwrap_err().setting(), Some(Setting::Supplement));
    assert!(
        message(read(&format!("{HEADER}headway,A,B,0,5,"))).contains("a headway needs a minimum")
    );
    assert!(
        read(&format!("{HEADER}drive,A,B,0,5,4")).unwrap().notes()[0]
            .to_string()
            .contains("not used")
    );
    assert!(message(Reader::new().supplement(7).read(HEADER.as_bytes())).contains("such as 7%"));
}

#[test]
fn a_short_activity_is_reported_and_not_stretched() {
    let plan = sheet("drive,A,B,0,28,85\ndrive,B,A,28,60,30").unwrap();
    assert_eq!(plan.violations()[0].excess, -57);
    let text = Report::new(&plan).unwrap().to_string();
    assert!(
        text.contains("Not realisable")
            && text.contains("57 min too short")
            && text.contains("real end time"),
        "{text}"
    );
    assert_eq!(
        sheet("drive,A,B,0,88,85\ndrive,B,A,28,60,30").unwrap().stability().unwrap().cycle_time(),
        Some(&r("115/2"))
    );
}

#[test]
fn typos_are_put_in_a_planners_words() {
    let report = |rows| Report::new(&sheet(rows).unwrap()).unwrap().to_string();
    assert!(report("drive,A,Cove,0,9,5\nturn,Cvoe,A,9,0,5").contains("Cove, Cvoe"));
    let tight = report("headway,a,c,7:00,6:59,3");
    assert!(tight.replace(' ', "").contains("1headwayca132mintooshort"), "{tight}");
    assert!(message(sheet("Umstieg,A,B,0,9,5").unwrap().max_transfer_wait(3)).contains("`change`"));
}

#[test]
fn a_limit_in_seconds_is_rounded_down() {
    for (minimum, limit) in [("59.975", "+1.5 s"), ("59.0005", "+59.9 s")] {
        let plan = sheet(&format!("drive,a,a,0,60,{minimum}")).unwrap();
        let question = WhatIf::new().add(Selection::of("drive"));
        let text = Report::new(&plan).unwrap().sensitivity(&question).unwrap().to_string();
        assert!(text.contains(limit), "{text}");
    }
}

#[test]
fn a_mixed_what_if_is_given_as_t_alone() {
    let plan = sheet("drive,a,a,0,60,49").unwrap();
    let question = WhatIf::new().scale(Selection::of("drive")).add(Selection::of("drive"));
    let text = Report::new(&plan).unwrap().sensitivity(&question).unwrap().to_string();
    assert!(text.contains("up to t = 11/50 (0.22)."), "{text}");
}

#[test]
fn bad_spreadsheets_name_the_place() {
    for (rows, expected) in [
        ("drive,A,B,0,10,5\ndrive,B,A,11,0,5", "line 3, column 11, at `11`: `B` is at minute 11"),
        ("drive,A,B,0,7:61,5", "at `7:61`: expected minutes"),
        ("wait,A,B,7:10,7:09,1", "ends 1 min before it starts"),
        ("drive,A,,0,10,5", "fill in this cell"),
        ("drive,A,#REF!,0,10,5", "spreadsheet's error"),
        ("wait,A,B,7:00,7:02,1:30", "minutes and seconds"),
    ] {
        assert!(message(sheet(rows)).contains(expected), "{}", message(sheet(rows)));
    }
    let read = |text: &str| message(Reader::new().read(text.as_bytes()));
    assert!(read(&format!("period,2,hours\n{HEADER}")).contains("convert"));
    assert!(read(&HEADER.replace("minimum", "minimum (s)")).contains("convert"));
    assert_eq!(Reader::new().read(HEADER.as_bytes()).unwrap_err().setting(), Some(Setting::Period));
    assert!(read(&format!("period,60\nperiod,30\n{HEADER}")).contains("one period"));
    assert!(read("type,from,to,minimum").contains("no column `from time`"));
    assert!(read("1 2\n3 4").contains("give the folder"));
}

#[test]
fn mixed_clock_forms_are_right_or_refused() {
    let planned = |period: i32, start: &str, end: &str| {
        let text = format!("{HEADER}turn,A,B,{start},{end},1");
        let plan = Reader::new().period(period).read(text.as_bytes()).ok()?;
        Some(plan.activities()[0].planned.to_string())
    };
    let starts = ["13:05", "1:05 PM", "xx:05", ":05", "5"];
    let ends = ["13:30", "1:30 pm", "xx:30", ":30", "30"];
    for (start, end) in starts.iter().flat_map(|start| ends.map(|end| (start, end))) {
        assert_eq!(planned(60, start, end).as_deref(), Some("25"), "{start} {end}");
        assert_eq!(planned(60, end, start).as_deref(), Some("35"), "{end} {start}");
    }
    for (period, start, end) in [
        (120, "13:05", "xx:30"),
        (120, "13:05", "30"),
        (120, "xx:50", "xx:10"),
        (30, "13:05", "xx:50"),
        (60, "1:05", "1:30 PM"),
        (60, "13:05", "88"),
        (60, "0755", "0805"),
    ] {
        assert_eq!(planned(period, start, end), None, "{start} {end}");
    }
    assert_eq!(planned(60, "7:00", "445").as_deref(), Some("25"));
}

#[test]
fn a_dwell_that_ends_before_it_starts_is_flagged_in_every_spelling() {
    for kind in ["wait", "Dwell", "Halt"] {
        for start in ["7:20", "7:20 AM", "xx:20", ":20", "20", "20.0"] {
            for end in ["7:19", "8:19", "xx:19", ":19", "19", "79"] {
                match sheet(&format!("{kind},A,B,{start},{end},1")) {
                    Ok(plan) => {
                        assert!(plan.notes()[0].to_string().contains("typo"), "{start} {end}")
                    }
                    Err(error) => assert!(matches!(error, tropica::Error::Parse(_)), "{error}"),
                }
            }
        }
    }
    assert!(sheet("drive,A,B,20,19,55\nchange,B,C,19,18,2").unwrap().notes().is_empty());
}

#[test]
fn a_wrong_hour_or_unit_gets_a_note() {
    for row in ["turn,B,A,1:30,14:05,30", "change,B,A,7:30,9:05,3", "drive,A,B,7:05,7:30,0.0139"] {
        assert_eq!(sheet(row).unwrap().notes().len(), 1, "{row}");
    }
}

#[test]
fn rows_are_never_skipped_unseen() {
    let notes = |text: String| {
        Reader::new().period(60).read(text.as_bytes()).map(|plan| plan.notes().len())
    };
    assert_eq!(notes(format!("Summer plan\n{HEADER}# a remark\ndrive,A,B,0,9,5")), Ok(1));
    assert_eq!(notes(format!("{HEADER}# drive,A,B,0,9,5")), Ok(1));
    assert_eq!(notes(format!("{HEADER}# drive,A,B,0,9,5,")), Ok(1));
    assert_eq!(
        notes(format!("Art,Von,Nach,Ab,An,Dauer 1\n,,,0,9,5\n{HEADER}drive,A,B,0,9,5")),
        Ok(1)
    );
    assert!(message(notes(format!("drive,A,B,0,9,5\n{HEADER}"))).contains("above the header"));
    assert!(
        message(Reader::new().read(format!("period,7,5\n{HEADER}").as_bytes())).contains("alone")
    );
}

#[test]
fn a_circuit_that_takes_no_time_is_a_deadlock() {
    let rows = "change,A,B,5,5,0\nchange,B,A,5,5,0";
    for more in ["", "\ndrive,A,C,5,30,20\ndrive,C,A,30,5,20"] {
        let error = message(sheet(&format!("{rows}{more}")).unwrap().stability());
        assert!(error.contains("A → B → A"), "{error}");
    }
}

#[test]
fn names_stay_text_in_reports() {
    let plan = sheet("<i>,=1+1,</td><script>,0,10,5\ndrive,</td><script>,=1+1,10,0,5").unwrap();
    let question = WhatIf::new().scale(Selection::of("<i>"));
    let report = Report::new(&plan).unwrap().sensitivity(&question).unwrap().compressed().unwrap();
    let html = report.to_html();
    assert!(!html.contains("<script") && !html.contains("<i>") && html.contains("&lt;script&gt;"));
    assert!(
        html.find("Stable") < html.find("<svg")
            && html.find("<svg") < html.find("Critical circuit</h2>")
    );
    roxmltree::Document::parse(&report.to_svg().unwrap()).unwrap();
    let places = "type,from,to,from time,to time,minimum,line,from stop,to stop\ndrive,a,b,0,9,5,<b>,<s>,=x\ndrive,b,a,9,60,5,<b>,=x,<s>";
    let plan = Reader::new().period(60).read(places.as_bytes()).unwrap();
    let advised = Report::new(&plan).unwrap().advice().unwrap();
    let html = advised.to_html();
    assert!(
        html.contains("Map</h2>")
            && html.contains("diagram</h2>")
            && !html.contains("<s>")
            && !html.contains("<b>")
    );
    assert!(
        advised.tables().iter().all(|(_, text)| !text.contains(",=x"))
            && advised.tables()[0].1.contains(",'=x")
    );
    let mut csv = Vec::new();
    report.write_csv(&mut csv).unwrap();
    assert!(String::from_utf8(csv).unwrap().contains("\n'=1+1,,,,0,0,yes,0,0,0,0\n"));
}

/// The text that the error quotes must stand at its line and column.
pub fn assert_points_into(error: &tropica::ParseError, bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    if text.contains('\r') || !text.is_ascii() {
        return assert!(error.line() <= text.split(['\r', '\n']).count(), "{error}");
    }
    let line = text.split('\n').nth(error.line() - 1).unwrap();
    let rest = line[error.column() - 1..].replace('\t', " ");
    assert!(rest.trim_start().starts_with(error.text()), "{error}");
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn a_damaged_sheet_is_refused_or_reported(bytes in damaged(&[include_str!("../../examples/railway.csv")])) {
        match Reader::new().read(&bytes).and_then(|plan| Ok(Report::new(&plan)?.to_string())) {
            Ok(text) => prop_assert!(text.contains("a period of")),
            Err(tropica::Error::Parse(error)) => assert_points_into(&error, &bytes),
            Err(tropica::Error::Deadlock { cycle, .. }) => prop_assert!(!cycle.is_empty()),
            Err(other) => prop_assert!(other.to_string().starts_with("the period is missing"), "{other}"),
        }
    }
}

#[test]
fn two_times_give_one_duration_or_an_error() {
    for (times, period, planned) in [
        ("23:50,0:10", 120, Some(20)),
        ("22:00,0:10", 120, Some(130)),
        ("12:50 PM,13:10", 60, Some(20)),
        ("1:05,1:30 PM", 60, None),
        ("0:10,25", 120, Some(15)),
        ("7:10,445", 120, Some(15)),
        ("7:10,25", 60, Some(15)),
        ("7:10,25", 120, None),
        ("7:10,55", 30, None),
        ("7:10,60", 60, None),
        ("7:10,7:60", 60, None),
        ("7:10,7:09", 60, None),
        ("7:10,7:00", 60, None),
        ("7:10,6:59", 60, Some(49)),
        ("12:11,0:10", 60, Some(719)),
        ("12:10,0:10", 60, Some(0)),
        ("1:30,1:30 PM", 60, None),
        ("7:10,7:10", 60, Some(0)),
        ("1:00,25", 120, None),
        ("0:25,60", 30, None),
        ("7:10,430", 120, None),
        ("7:10,550", 120, None),
        ("7:10,40", 30, None),
    ] {
        let plan =
            Reader::new().period(period).read(format!("{HEADER}drive,A,B,{times},1").as_bytes());
        assert_eq!(
            plan.ok().map(|plan| plan.activities()[0].planned.clone()),
            planned.map(Into::into),
            "{times}"
        );
    }
}

#[test]
fn a_sheets_stops_units_and_encoding() {
    let read = |reader: Reader, text: &str| reader.period(60).read(text.as_bytes());
    let plan = read(
        Reader::new(),
        "type,from,to,from time,to time,min,from stop,to stop\ndrive,A,B,0,9,5,Quay,Hill",
    )
    .unwrap();
    assert_eq!([0, 1].map(|k| plan.events()[k].stop.clone()), ["Quay", "Hill"]);
    for column in ["maximum (s)", "period (h)"] {
        assert!(
            message(read(Reader::new(), &format!("{},{column}\ndrive,A,B,0,9,5,9", HEADER.trim())))
                .contains("convert")
        );
    }
    assert!(
        message(read(Reader::new(), "type;from;to;from time;to time;min\ndrive;A;B;0;9;1.234"))
            .contains("1.234")
    );
    let one = format!("{HEADER}drive,A,B,0,9,5");
    assert!(
        message(read(Reader::new().units_per_minute(60), &one)).contains("folder")
            && read(Reader::new().units_per_minute(1), &one).is_ok()
    );
    assert!(
        read(Reader::new().units_per_minute(0), &one).is_err()
            && read(Reader::new().sheet(1), &one).is_err()
    );
    assert!(
        message(Reader::new().read(format!("period,7,5\n{one}").as_bytes())).contains("column 10")
    );
    assert!(
        message(Reader::new().read(format!("period,-60\n{one}").as_bytes()))
            .contains("period is missing")
    );

    let legacy = [HEADER.as_bytes(), b"drive,Z\xfcrich,B,0,9,5"].concat();
    assert_eq!(Reader::new().period(60).read(&legacy).unwrap().notes().len(), 1);
    assert_eq!(
        Reader::new().period(60).encoding("latin1".parse().unwrap()).read(&legacy).unwrap().notes(),
        []
    );
}

#[test]
fn durations_at_the_edge_of_a_rule() {
    let figures = |row: &str| {
        let reader = Reader::new().period(60).supplement(0);
        let plan = reader.read(format!("{HEADER}{row}").as_bytes())?;
        let activity = &plan.activities()[0];
        Ok(format!("{} of {}", activity.minimum, activity.planned))
    };
    assert_eq!(figures("drive,A,A,5,5,").unwrap(), "60 of 60");
    assert_eq!(figures("wait,A,B,5,5,").unwrap(), "0 of 0");
    assert_eq!(figures("drive,A,B,7:00,7:20,0:20").unwrap(), "20 of 20");
    assert!(message(figures("wait,A,B,7:00,7:01,1:00")).contains("minutes and seconds"));
    assert!(message(Reader::new().units_per_minute(0).read(HEADER.as_bytes())).contains("above 0"));
}
