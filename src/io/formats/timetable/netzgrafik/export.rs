//! Turns an export into a timetable, and says what that assumes.

use num_integer::Integer;

use super::drawing::Drawing;
use super::trains::{Trains, minutes_or};
use crate::base::{Error, Note, Rational, Reason, Result, Setting};
use crate::model::Assembly;
use crate::model::timetable::kinds::TURNAROUND;
use crate::render::decimals::decimal;

const USUAL_TURNAROUND: i64 = 8;
/// A week.
const LONGEST_PERIOD: u64 = 10_080;

pub(crate) fn recognizes(source: &str) -> bool {
    source
        .trim_start()
        .strip_prefix('{')
        .is_some_and(|rest| rest.trim_start().starts_with(['"', '}']))
}

/// `period` and `supplement` are what the user has said, if anything.
pub(crate) fn parse(
    source: &str,
    period: Option<Rational>,
    supplement: Option<Rational>,
) -> Result<Assembly> {
    let drawing = Drawing::read(source)?;
    let mut sections = vec![Vec::new(); drawing.trainruns.list.len()];
    for (place, section) in drawing.sections.list.iter().enumerate() {
        if let Some(train) = drawing.trainruns.place(section.fields.trainrun_id) {
            sections[train].push(place);
        }
    }
    let running: Vec<_> =
        drawing.trainruns.list.iter().zip(&sections).filter(|(_, own)| !own.is_empty()).collect();
    if running.is_empty() {
        return Err(Error::invalid("this export has no trains; draw one, and export it again"));
    }
    let mut least = 60;
    for (train, _) in &running {
        least = u64::from(drawing.frequency(train)?.frequency).lcm(&least);
        if least > LONGEST_PERIOD {
            return Err(train.error(
                source,
                "has a frequency that makes the common period longer than a week; give it another",
            ));
        }
    }
    let period = period.unwrap_or(least.into());
    if !(&period / Rational::from(least)).is_integer() {
        return Err(Error::invalid(format!(
            "the trains repeat every {least} min; give a multiple of that as the period, or none"
        )));
    }

    let mut trains =
        Trains::new(&drawing, Assembly::new(period)?, &supplement.clone().unwrap_or_default());
    for (train, sections) in running {
        let turnaround =
            minutes_or(&drawing.category(train)?.minimal_turnaround_time, USUAL_TURNAROUND);
        for terminus in trains.add_train(train, sections)? {
            trains.add_waits(TURNAROUND, terminus, terminus, &turnaround)?;
        }
    }
    trains.add_transfers()?;
    trains.add_headways()?;
    let mut plan = trains.finish();
    let with_stops = drawing
        .sections
        .list
        .iter()
        .filter(|section| section.fields.number_of_stops > Some(0))
        .count();
    if with_stops > 0 {
        plan.origin.notes.push(Note::new(format!("sections with stops between their nodes: {with_stops}; those stops count as running time")));
    }
    if supplement.is_none() {
        let text = "the file has no minimum running times, so the planned ones are used; if they have a supplement, give it";
        plan.origin.notes.push(Note::new(Reason::with_setting(text, Setting::Supplement)));
    }
    plan.origin.assumptions = assumptions(&supplement.unwrap_or_default());
    Ok(plan)
}

fn assumptions(supplement: &Rational) -> Vec<String> {
    let share = decimal(&((Rational::ONE - supplement) * 100));
    vec![
        "Every train runs in every period, whatever its time category.".into(),
        format!("A minimum running time is {share}% of the planned one."),
        "A minimum dwell is the node's time for the category, or the planned one if that is shorter.".into(),
        "A train turns into the first run of its own line that leaves after the category's turnaround time.".into(),
        "Only the drawn connections are transfers, and trains wait for them in both directions.".into(),
        "Trains keep their order and the section headway on one track in each direction between two nodes.".into(),
    ]
}
