//! `tropica dataflow` as a whole process, on the reference data.

use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

use crate::timing::{Timing, heading, measure};

pub fn run() {
    let shared = std::env::var_os("TROPICA_SHARED").unwrap_or("../shared".into());
    let folder = PathBuf::from(shared).join("data/dataflow");
    let Ok(listed) = std::fs::read(folder.join("answers.json")) else { return };
    let answers: Value = serde_json::from_slice(&listed).unwrap();
    heading(
        "Dataflow",
        "File | Firings | Period | Kiter's solve, in ms | Gain | With one actor's curve",
    );
    for (file, answer) in answers.as_object().unwrap() {
        let Some(firings) = answer["firings"].as_u64() else { continue };
        let call = |flags: &[&str]| -> (Timing, Option<Value>) {
            let mut command = Command::new(env!("CARGO_BIN_EXE_tropica"));
            command
                .args(["dataflow", "--json"])
                .args(flags)
                .arg(folder.join(file))
                .env("RAYON_NUM_THREADS", "1");
            let (time, output) = measure(|| command.output().unwrap());
            (time, serde_json::from_slice(&output.stdout).ok())
        };
        let (time, found) = call(&[]);
        let Some(found) = found else {
            assert!(firings > 10_000_000);
            println!("| {file} | {firings} | refused in {time} | over 60000 | | |");
            continue;
        };
        assert_eq!(found["period"], answer["period"]);
        let mut curve = String::new();
        if let Some(actor) = answer["vary"].as_str() {
            let (time, found) = call(&["--vary", actor]);
            let cells = |piece: &Value| {
                Value::from(["from", "constant", "slope"].map(|key| piece[key].clone()))
            };
            assert_eq!(
                Value::from_iter(
                    found.unwrap()["sensitivity"].as_array().unwrap().iter().map(cells)
                ),
                answer["pieces"]
            );
            curve = time.to_string();
        }
        let (over, kiter) =
            answer["kiter_ms"].as_f64().map_or(("over ", 60_000.0), |listed| ("", listed));
        let gain = if kiter > 500.0 {
            format!("{over}{:.0}×", kiter / 1e3 / time.median())
        } else {
            String::new()
        };
        println!("| {file} | {firings} | {time} | {over}{kiter} | {gain} | {curve} |");
    }
}
