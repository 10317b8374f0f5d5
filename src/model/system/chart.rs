//! A run of a system as a Gantt chart.

use super::linear::Step;
use crate::base::error::require_index;
use crate::base::{Rational, Result};
use crate::model::gantt::Gantt;
use crate::scalar::{Semiring, ToRational, Weight};

impl Gantt {
    /// A chart of some steps of a [`LinearSystem`](crate::LinearSystem). Each row is a name, a state
    /// and a duration: its bars start at the times of that state. The outputs follow as marks.
    ///
    /// # Errors
    /// If there is no such state, or a duration is negative or not finite.
    ///
    /// ```
    /// use ndarray::array;
    /// use tropica::Gantt;
    /// use tropica::prelude::*;
    ///
    /// let [a, b, c] = [5, 0, 5].map(|x| array![[MaxPlus::new(x)]]);
    /// let press = LinearSystem::new(a, b, c)?;
    /// let steps: Vec<_> = press.run_free(array![MaxPlus::new(0)]).take(4).collect::<Result<_, _>>()?;
    /// let chart = Gantt::of_run(&steps, [("press", 0, 5)])?;
    /// # #[cfg(feature = "io")]
    /// assert!(chart.to_svg().contains("press"));
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn of_run<T: Weight, S: Semiring>(
        steps: &[Step<T, S>],
        rows: impl IntoIterator<Item = (impl Into<String>, usize, impl ToRational)>,
    ) -> Result<Self> {
        let mut chart = Self::new("A run; colours tell its steps apart");
        for (name, state, duration) in rows {
            let (row, duration) = (chart.add_row(name), duration.to_rational()?);
            for (round, step) in steps.iter().enumerate() {
                require_index("state", state, step.state().len())?;
                chart.add_event(row, step.state()[state].exact()?, &duration, round)?;
            }
        }
        for output in 0..steps.iter().map(|step| step.output().len()).min().unwrap_or(0) {
            let row = chart.add_row(format!("output {output}"));
            for (round, step) in steps.iter().enumerate() {
                chart.add_event(row, step.output()[output].exact()?, &Rational::ZERO, round)?;
            }
        }
        Ok(chart)
    }

    /// An event at ε has not happened.
    fn add_event(
        &mut self,
        row: usize,
        time: Option<Rational>,
        duration: &Rational,
        round: usize,
    ) -> Result<()> {
        match time {
            Some(start) => self.add_bar(row, &start, &start + duration, round),
            None => Ok(()),
        }
    }
}
