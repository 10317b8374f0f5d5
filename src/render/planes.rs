//! Tables of regions.

use super::decimals::{decimal, exact_and_decimal, extended_decimal};
use super::table::Table;
use crate::base::text::listed;
use crate::base::{Cycle, Rational};
use crate::parametric::Region;
use crate::piecewise::Plane;

/// The plane exactly, and in decimals if that differs.
pub(crate) fn plane_cells(plane: &Plane, parameters: &[String]) -> [String; 2] {
    let exact = plane.describe(parameters);
    let is_whole =
        plane.constant().finite().into_iter().chain(plane.slopes()).all(Rational::is_integer);
    [exact, if is_whole { String::new() } else { in_decimals(plane, parameters) }]
}

pub(crate) fn in_decimals(plane: &Plane, parameters: &[String]) -> String {
    let term = |size: &Rational, name: &str| match name.chars().count() {
        _ if *size == 1 => name.to_owned(),
        1 => format!("{}{name}", decimal(size)),
        _ => format!("{}*{name}", decimal(size)),
    };
    plane.format(parameters, extended_decimal, term)
}

/// The first `most` corners, with each number as `number` writes it.
pub(crate) fn corner_list(
    corners: &[Vec<Rational>],
    most: usize,
    number: fn(&Rational) -> String,
) -> String {
    let point = |corner: &Vec<Rational>| listed(&corner.iter().map(number).collect::<Vec<_>>());
    let mut points: Vec<String> = corners.iter().take(most).map(point).collect();
    if corners.len() > most {
        points.push(format!("… {} more", corners.len() - most));
    }
    points.join(" ")
}

/// Where a convex set with these corners lies, such as `for p from 0 to 1/2 (0.5)`.
pub(crate) fn extent_in_words(
    parameters: &[String],
    corners: &[Vec<Rational>],
    most: usize,
) -> String {
    let exact = corner_list(corners, most, Rational::to_string);
    match (parameters, corners) {
        ([name], [only]) => format!("only at {name} = {}", exact_and_decimal(&only[0])),
        ([name], [from, to]) => {
            format!(
                "for {name} from {} to {}",
                exact_and_decimal(&from[0]),
                exact_and_decimal(&to[0])
            )
        }
        (_, [_]) => format!("only at {} = {exact}", listed(parameters)),
        _ => format!("between the corners {} = {exact}", listed(parameters)),
    }
}

/// A numbered row for each region, with at most `corners` of those.
pub(crate) fn region_table<'a>(
    regions: &'a [Region],
    parameters: &'a [String],
    corners: usize,
    describe: impl Fn(&Cycle) -> String + Clone + 'a,
) -> Table<'a> {
    let row = move |(number, region): (usize, &Region)| {
        let [exact, rounded] = plane_cells(region.plane(), parameters);
        let points = corner_list(region.corners(), corners, Rational::to_string);
        vec![number.to_string(), exact, rounded, describe(region.cycle()), points]
    };
    let points = format!("corners {}", listed(parameters));
    Table::new(
        &["", "eigenvalue", "in decimals", "critical cycle", &points],
        (1..).zip(regions).map(row),
    )
}
