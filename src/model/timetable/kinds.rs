//! The types of activity that have a meaning.

pub(crate) const DRIVE: &str = "drive";
pub(crate) const WAIT: &str = "wait";
pub(crate) const CHANGE: &str = "change";
pub(crate) const TURNAROUND: &str = "turnaround";
pub(crate) const HEADWAY: &str = "headway";
pub(crate) const SYNC: &str = "sync";

/// LinTim's word for a type in lower case that planners have several words for.
pub(crate) fn canonical(kind: &str) -> &str {
    match kind {
        "run" | "running" | "driving" => DRIVE,
        "dwell" | "stop" | "waiting" => WAIT,
        "transfer" | "connection" => CHANGE,
        "turn" | "turn-around" | "turnround" | "layover" => TURNAROUND,
        other => other,
    }
}
