//! Where a deadlock lies, in the user's terms.

use super::cycle::Cycle;
use super::number::Rational;
use super::text::printable;

/// A message names at most this many vertices of a cycle.
pub(super) const NAMED_VERTICES: usize = 30;

/// More about an [`Error::Deadlock`](crate::Error::Deadlock).
// One word wide, so that a `Result` stays below the size at which clippy warns callers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct DeadlockDetails(pub(super) Box<Details>);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Details {
    pub cycle_names: Vec<String>,
    pub point: Vec<(String, Rational)>,
    pub channels: Vec<String>,
}

/// Such as ``the cycle of channels `a`, `b` ``.
pub(super) fn channel_list(names: &[String]) -> String {
    let shown: Vec<_> = names.iter().take(NAMED_VERTICES).map(|name| printable(name)).collect();
    match names.len() {
        1 => format!("the channel `{}`", shown[0]),
        ..=NAMED_VERTICES => format!("the cycle of channels `{}`", shown.join("`, `")),
        count => format!(
            "the cycle of channels `{}` and {} more",
            shown.join("`, `"),
            count - shown.len()
        ),
    }
}

impl DeadlockDetails {
    /// The names of the cycle's vertices in its order, if the input has names.
    pub fn cycle_names(&self) -> &[String] {
        &self.0.cycle_names
    }

    /// A value for each named parameter at which the cycle deadlocks, if the input has those.
    pub fn point(&self) -> &[(String, Rational)] {
        &self.0.point
    }

    /// The names of the cycle's channels, if the input is a dataflow graph.
    pub fn channels(&self) -> &[String] {
        &self.0.channels
    }

    pub(super) fn message(&self, cycle: &Cycle, t: Option<&Rational>, remedy: &str) -> String {
        let name = |step: usize| match self.cycle_names().get(step) {
            Some(name) => printable(name).into(),
            None => cycle.vertices()[step].to_string(),
        };
        let stops = cycle.describe_steps(name, NAMED_VERTICES);
        if !self.channels().is_empty() {
            return format!(
                "deadlock: on {}, the actors {stops} wait for themselves; {remedy}",
                channel_list(self.channels())
            );
        }
        let fault = format!("the cycle {stops} has no transit (no token), so it waits for itself");
        let values: Vec<String> =
            self.point().iter().map(|(name, value)| format!("{name} = {value}")).collect();
        match t {
            Some(t) => format!("deadlock at t = {t}: {fault}; {remedy}, or narrow the range of t"),
            None if values.is_empty() => format!("deadlock: {fault}; {remedy}"),
            None => format!(
                "deadlock at {}: {fault}; {remedy}, or narrow the ranges",
                values.join(", ")
            ),
        }
    }
}
