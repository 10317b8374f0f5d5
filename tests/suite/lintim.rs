//! LinTim folders, with their settings and notes.

use std::path::Path;

use proptest::prelude::*;
use tropica::Setting;
use tropica::timetable::{self, Reader, Report, Selection, Timetable, WhatIf};

use crate::support::{config, damaged, message, r};
use crate::timetable_files::assert_points_into;

const FOLDER: [(&str, &str); 6] = [
    ("Global.cnf", "period_length; 60\ntime_units_per_minute; 2 # halves\n"),
    (
        "basis/Config.cnf",
        "setting-name; setting-value\ninclude; \"../Global.cnf\"\ninclude; Config.cnf\ninclude_if_exists; None.cnf\nperiod_length; 120\n",
    ),
    ("basis/Stop.giv", "# id; short; long; x; y\n1;Q;\"Quay; #1\";0;0\n2;H;Hill;0;0\n"),
    (
        "timetabling/Events-periodic.giv",
        "# header\n1; \"departure\"; 1; 7; 0; >; 1\n2; \"arrival\"; 2; 7; 0; >; 1\n",
    ),
    (
        "timetabling/Activities-periodic.giv",
        "1; \"drive\"; 1; 2; 160; 175; 0\n2; \"turnaround\"; 2; 1; 71; 80; 0\n",
    ),
    ("timetabling/Timetable-periodic.tim", "1; 10\n2; 60\n"),
];

/// The folder, with another text in one file, or without that file.
fn folder(changed: &str, text: Option<&str>) -> tropica::Result<Timetable> {
    let root = tempfile::tempdir().unwrap();
    for (name, usual) in FOLDER {
        let path = root.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap_or(Path::new("."))).unwrap();
        if let Some(text) = if name.contains(changed) { text } else { Some(usual) } {
            std::fs::write(path, text).unwrap();
        }
    }
    timetable::read(root.path())
}

#[test]
fn lintim_folders() {
    let plan = folder("nothing", None).unwrap();
    assert_eq!(
        (plan.period(), plan.units_per_minute(), &*plan.events()[0].stop),
        (&r("120"), &r("2"), "Quay; #1")
    );
    assert_eq!(
        plan.activities().iter().map(|a| a.planned.to_string()).collect::<Vec<_>>(),
        ["170", "70"]
    );
    assert_eq!(plan.violations()[0].excess, -1);
    for stop in ["h", "2", "Hill"] {
        assert!(plan.sensitivity(&WhatIf::new().add(Selection::of("drive").stop(stop))).is_ok());
    }
    assert_eq!(folder("Activities", Some("1;drive;1;2;40;45")).unwrap().violations()[0].excess, 5);
    assert_eq!(folder("Stop", None).unwrap().events()[1].stop, "2");
    for (file, text, expected) in [
        ("Timetable", None, "Timetable-periodic.tim"),
        (".cnf", None, "period_length"),
        ("Global", Some("period_length; soon"), "Global.cnf, line 1, column 16"),
        ("Timetable", Some("1; 10"), "event `2` has no time"),
        ("Timetable", Some("1; 10\n1; 10"), "line 2"),
        ("Events", Some("1;arrival;1;1\n1;arrival;1;1"), "event `1` is given twice"),
        ("Activities", Some("1;drive;1;9;4;5"), "no event `9`"),
        ("Activities", Some("1;drive;1;2"), "lower bound"),
        ("Activities", Some("1;drive;1;2;-5;60"), "negative duration"),
    ] {
        assert!(message(folder(file, text)).contains(expected), "{}", message(folder(file, text)));
    }
}

#[test]
fn lintims_own_settings_count_and_its_defaults_do_not() {
    let frequency = "period_length; 60\nean_model_frequency; \"FREQUENCY_AS_ATTRIBUTE\"";
    assert!(message(folder("basis/Config", Some(frequency))).contains("FREQUENCY_AS_ATTRIBUTE"));

    let root = tempfile::tempdir().unwrap();
    let set = root.path().join("set");
    let write = |name: &str, text: &str| {
        std::fs::create_dir_all(set.join(name).parent().unwrap()).unwrap();
        std::fs::write(set.join(name), text).unwrap();
    };
    for (name, text) in FOLDER {
        write(name, text);
    }
    write("Global.cnf", "include; ../Defaults.cnf");
    write("../Defaults.cnf", frequency);
    assert_eq!(timetable::read(&set).unwrap().files().len(), FOLDER.len() + 1);
    write("basis/State-Config.cnf", "ean_model_change; LCM_SIMPLIFICATION");
    assert!(message(timetable::read(&set)).contains("State-Config.cnf"));
    write("line-planning/Line-Concept.lin", "1; 1; 1; 1\n2; 1; 1; 0");
    assert_eq!(timetable::read(&set).unwrap().notes()[0].setting(), Some(Setting::TimeUnit));
    let told = Reader::new().units_per_minute(60).read_file(&set).unwrap();
    assert!(told.notes().is_empty() && *told.units_per_minute() == 60);

    for k in 0..30 {
        write(&format!("basis/{k}.cnf"), &format!("include; {}.cnf\n", k + 1).repeat(2));
    }
    write("basis/Config.cnf", "include; 0.cnf");
    assert!(message(timetable::read(&set)).contains("1000 includes"));
}

#[test]
fn a_lintim_headway_is_taken_modulo_the_period() {
    let has_note =
        |plan: &Timetable| plan.notes().iter().any(|note| note.to_string().contains("modulo"));
    // The period is 120, and the second event is 50 after the first. Both orders take 6 together.
    for (bounds, excess) in [
        ("123;237", None),
        ("63;177", None),
        ("-3;111", None),
        ("52;166", Some("-2")),
        ("55;169", Some("1")),
    ] {
        let plan = folder("Activities", Some(&format!("1;headway;1;2;{bounds}"))).unwrap();
        assert_eq!(plan.violations().pop().map(|found| found.excess), excess.map(r), "{bounds}");
        let question = WhatIf::new().add(Selection::of("headway"));
        assert_eq!(plan.sensitivity(&question).unwrap().cycle_time().eval(0), Ok(6.into()));
        assert!(has_note(&plan), "{bounds}");
    }
    assert!(!has_note(&folder("Activities", Some("1;headway;1;2;0;120")).unwrap()));
}

#[test]
fn a_folders_details() {
    let plan = folder("basis/Config", Some("period_length; 120\nptn_name; Bay\ntime_units_per_minute; 2\nodd\nodd\ninclude; gone.cnf\ninclude; Global-Config.cnf")).unwrap();
    let notes: Vec<String> = plan.notes().iter().map(ToString::to_string).collect();
    assert!(
        notes.len() == 3 && notes[0].contains("no `name; value`") && notes[2].contains("gone.cnf"),
        "{notes:?}"
    );
    assert!(Report::new(&plan).unwrap().to_string().starts_with("Bay:"));
    assert_eq!((&*plan.events()[1].kind, &*plan.events()[1].line), ("arrival", "7"));
    assert!(message(folder("basis/Config", Some("period_length; 0"))).contains("above 0"));

    let stops = |text| folder("Stop", Some(text)).unwrap();
    let plan = stops("1;Q;;0;0\n2;H;\"\"\"Hill\"\"\";3;4");
    assert_eq!([0, 1].map(|k| plan.events()[k].stop.clone()), ["Q", "Hill"]);
    assert!(!Report::new(&plan).unwrap().to_html().contains("no coordinates"));
    assert_eq!(stops("1;Q;\"Quay;0;0\n2;H;Hill;0;0").events()[0].stop, "Quay");
    assert!(folder("Timetable", Some("event;time\n1;10\n2;60")).is_ok());
    assert!(folder("Timetable", Some("1;10\nevent;time\n2;60")).is_err());
}

#[test]
fn a_folders_settings_and_notes() {
    let config = |more: &str| {
        folder(
            "basis/Config",
            Some(&format!("period_length; 120\ntime_units_per_minute; 2\n{more}")),
        )
    };
    assert!(message(config("time_units_per_minute; 0")).contains("Config.cnf, line 3"));
    assert_eq!(config(&"odd\n".repeat(30)).unwrap().notes().len(), 10);
    let includes = |count: usize| config(&"include_if_exists; None.cnf\n".repeat(count)).is_ok();
    assert!(includes(1_000) && !includes(1_001));
    let named = |name: &str| config(&format!("ptn_name; {name}")).unwrap();
    assert!(named("Bay") == named("Bay") && named("Bay") != named("Lake"));
    assert!(named("Bay") != named("Bay\ntime_units_per_minute; 3"));
    let stop =
        folder("Stop", Some("1;Q;\"\"\"Quay\"\" \"\"1\"\"\";0;0\n2;H;Hill 5\";0;0")).unwrap();
    assert_eq!([0, 1].map(|k| stop.events()[k].stop.clone()), ["\"Quay\" \"1\"", "Hill 5\""]);

    let root = tempfile::tempdir().unwrap();
    for (name, text) in &FOLDER[3..] {
        std::fs::create_dir_all(root.path().join("timetabling")).unwrap();
        std::fs::write(root.path().join(name), [text.as_bytes(), b"# Z\xfcrich"].concat()).unwrap();
    }
    let plan = Reader::new().period(120).units_per_minute(2).read_file(root.path()).unwrap();
    let notes: Vec<String> = plan.notes().iter().map(ToString::to_string).collect();
    assert_eq!(notes.iter().filter(|note| note.contains("windows-1252")).count(), 3, "{notes:?}");
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn a_damaged_folder_is_refused_or_read((k, bytes) in (0..FOLDER.len()).prop_flat_map(|k| (Just(k), damaged(&[FOLDER[k].1])))) {
        match folder(FOLDER[k].0, Some(&String::from_utf8_lossy(&bytes))) {
            Ok(plan) => prop_assert!(plan.events().iter().all(|event| event.time < *plan.period())),
            Err(tropica::Error::Parse(error)) => {
                // Damage to one file can show in another.
                let is_named = |(name, _): &&(&str, &str)| error.file().unwrap().ends_with(name);
                let (name, text) = FOLDER.iter().find(is_named).unwrap();
                let damaged = String::from_utf8_lossy(&bytes);
                assert_points_into(&error, if *name == FOLDER[k].0 { damaged.as_bytes() } else { text.as_bytes() });
            }
            Err(other) => {
                let causes = ["the period is missing", "has no time in", "cannot read"];
                prop_assert!(causes.iter().any(|cause| other.to_string().contains(cause)), "{other}");
            }
        }
    }
}
