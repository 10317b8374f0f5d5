//! The command as a whole process, from the user's file.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;
use tropica::prelude::*;

use crate::families::{self, Instance};
use crate::timing::{heading, measure};

/// Prints a row for a call whose output must hold `expected`.
fn row(name: &str, call: &str, path: &Path, expected: &str) {
    let (time, output) = measure(|| {
        let mut command = Command::new("time");
        command.args(["-f", "%M", env!("CARGO_BIN_EXE_tropica")]).args(call.split(' ')).arg(path);
        command.env("RAYON_NUM_THREADS", "1").output().expect("this needs: apt-get install time")
    });
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(text.contains(expected), "{name}: {text}");
    let errors = String::from_utf8(output.stderr).unwrap();
    let kilobytes: f64 = errors.lines().last().unwrap().parse().unwrap();
    println!("| {name} | `{call}` | {time} | {:.0} MB |", kilobytes * 1.024e-3);
}

fn arc_list(instance: &Instance) -> String {
    let mut text = "from,to,weight,slope,transit\n".to_owned();
    for (from, to, weight, slope, transit) in &instance.arcs {
        writeln!(text, "{from},{to},{weight},{slope},{transit}").unwrap();
    }
    text
}

/// Writes a TimPassLib folder of 200,000 events and 800,000 activities, and beside it the same as
/// one CSV file. Returns its graph with the weights negated.
/// Trains run in circles, and transfers lead to trains of nearby numbers.
fn timetable(folder: &Path, trains: usize, nearby: usize) -> Instance {
    let (mut rng, events) = (Rng::with_seed(1), 200_000);
    let length = events / trains;
    let (mut times, mut activities) = (Vec::new(), Vec::new());
    let mut time = 0;
    for event in 0..events {
        times.push(time % 60);
        let (kind, to, minimum) = match event % length {
            last if last == length - 1 => ("turnaround", event - last, 5),
            even if even % 2 == 0 => ("drive", event + 1, rng.i64(3..=15)),
            _ => ("wait", event + 1, rng.i64(1..=3)),
        };
        activities.push((kind, event, to, minimum));
        time += minimum + rng.i64(0..=2);
    }
    while activities.len() < 4 * events {
        let arrival = rng.usize(..events / 2) * 2 + 1;
        activities.push((
            "change",
            arrival,
            (arrival + 1 + length * rng.usize(1..=nearby)) % events,
            3,
        ));
    }

    let (mut files, mut arcs) = ([const { String::new() }; 3], Vec::new());
    let mut sheet = "period,60\ntype,from,to,from time,to time,minimum\n".to_owned();
    for (event, time) in times.iter().enumerate() {
        writeln!(files[0], "{event}; \"event\"; {}; {}", event % length / 2, event / length)
            .unwrap();
        writeln!(files[1], "{event}; {time}").unwrap();
    }
    for (k, (kind, from, to, minimum)) in activities.into_iter().enumerate() {
        writeln!(files[2], "{k}; \"{kind}\"; {from}; {to}; {minimum}; {}", minimum + 59).unwrap();
        let gap = times[to] - times[from];
        let planned = minimum + (gap - minimum).rem_euclid(60);
        let (start, end) = (times[from], times[from] + planned);
        let (hour, minute) = (7 + end / 60, end % 60);
        writeln!(sheet, "{kind},event {from},event {to},7:{start:02},{hour}:{minute:02},{minimum}")
            .unwrap();
        arcs.push((from, to, -minimum, 0, (planned - gap) / 60));
    }
    std::fs::create_dir_all(folder).unwrap();
    std::fs::write(folder.with_extension("csv"), sheet).unwrap();
    std::fs::write(folder.join("Config.csv"), "period_length; 60").unwrap();
    for (name, text) in ["Events.csv", "Timetable.csv", "Activities.csv"].iter().zip(files) {
        std::fs::write(folder.join(name), text).unwrap();
    }
    Instance { vertices: events, arcs }
}

/// The greatest ratio of the weights before they were negated, which the checker has proved.
fn proven_period(instance: &Instance) -> Rational {
    let graph = ParametricGraph::from(instance.plain(true));
    let lambda = graph.eigenvalue().unwrap();
    crate::runs::prove(&graph, &lambda);
    -lambda.eval(0).unwrap().value().unwrap()
}

/// The whole report on real networks, with the advice and the web page.
pub fn reports() {
    heading("Timetable reports", "Input | Call | Time | Peak memory");
    for (name, cycle_time) in [("timetables/swiss", 119), ("netzgrafik/switzerland.json", 115)] {
        let path = PathBuf::from(families::shared(name));
        if !path.exists() {
            eprintln!("{name} is left out: it needs the reference data");
            continue;
        }
        for call in ["timetable", "timetable --advice --scale drive --html /dev/null"] {
            row(name, call, &path, &format!("is {cycle_time} min"));
        }
    }
}

pub fn run() {
    heading("The command", "Input | Call | Time | Peak memory");
    let folder = tempfile::tempdir().unwrap();
    let file = |text: &str| {
        let path = folder.path().join("input");
        std::fs::write(&path, text).unwrap();
        path
    };
    for mut family in families::schedules() {
        let instance = &mut family.instances[0];
        let expected = format!(": {}\n", proven_period(instance));
        for (_, _, weight, slope, _) in &mut instance.arcs {
            (*weight, *slope) = (-*weight, 0);
        }
        row(&family.name, "eigen --max", &file(&arc_list(instance)), &expected);
    }
    for (name, trains, nearby) in [("10,000 short runs", 10_000, 300), ("200 long runs", 200, 8)] {
        let path = folder.path().join("timetable");
        let period = proven_period(&timetable(&path, trains, nearby));
        let expected =
            if period.is_integer() { format!("is {period} min") } else { format!("({period})") };
        row(&format!("200,000 events in {name}"), "timetable", &path, &expected);
        row("the same as one CSV file", "timetable", &path.with_extension("csv"), &expected);
    }

    let mut band = families::band(16_000).instances.swap_remove(0);
    for (.., transit) in &mut band.arcs {
        *transit = 1;
    }
    let pieces = band.parametric().eigenvalue().unwrap().pieces().len();
    for call in ["eigen", "eigen --vector"] {
        row("band 16000", call, &file(&arc_list(&band)), &format!(" {pieces} pieces"));
    }
    let pairs = (0..200_000).map(|v| (v, v ^ 1, v as i64 / 2 % 1_000, 0, 1)).collect();
    let pairs = file(&arc_list(&Instance { vertices: 200_000, arcs: pairs }));
    row("200,000 vertices in pairs", "eigen --all", &pairs, " 1000 eigenvalues");
    row("19 million vertices, one arc", "eigen", &file("p x 19000000 1\na 5 5 3\n"), ": 3\n");
}
