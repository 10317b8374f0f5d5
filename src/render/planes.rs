//! Tables of regions.

use super::decimals::decimal;
use super::digits::Digits;
use super::table::Table;
use crate::base::text::listed;
use crate::base::{Cycle, Rational};
use crate::parametric::Region;
use crate::piecewise::Plane;

/// The plane exactly, and in decimals if that differs.
pub(crate) fn plane_cells(plane: &Plane, parameters: &[String], digits: Digits) -> [String; 2] {
    if digits == Digits::Decimals {
        return [with_numbers(plane, parameters, |number| digits.plain(number)), String::new()];
    }
    let exact = plane.describe(parameters);
    let is_whole =
        plane.constant().finite().into_iter().chain(plane.slopes()).all(Rational::is_integer);
    [exact, if is_whole { String::new() } else { in_decimals(plane, parameters) }]
}

pub(crate) fn in_decimals(plane: &Plane, parameters: &[String]) -> String {
    with_numbers(plane, parameters, decimal)
}

fn with_numbers(
    plane: &Plane,
    parameters: &[String],
    number: impl Fn(&Rational) -> String,
) -> String {
    let term = |size: &Rational, name: &str| match name.chars().count() {
        _ if *size == 1 => name.to_owned(),
        1 => format!("{}{name}", number(size)),
        _ => format!("{}*{name}", number(size)),
    };
    plane.format(
        parameters,
        |constant| constant.finite().map_or_else(|| constant.to_string(), &number),
        term,
    )
}

/// The first `most` corners, with each number as `number` writes it.
pub(crate) fn corner_list(
    corners: &[Vec<Rational>],
    most: usize,
    number: impl Fn(&Rational) -> String,
) -> String {
    let point = |corner: &Vec<Rational>| listed(&corner.iter().map(&number).collect::<Vec<_>>());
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
    digits: Digits,
) -> String {
    let exact = corner_list(corners, most, |number| digits.plain(number));
    match (parameters, corners) {
        ([name], [only]) => format!("only at {name} = {}", digits.number(&only[0])),
        ([name], [from, to]) => {
            format!("for {name} from {} to {}", digits.number(&from[0]), digits.number(&to[0]))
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
    digits: Digits,
    describe: impl Fn(&Cycle) -> String + Clone + 'a,
) -> Table<'a> {
    let row = move |(number, region): (usize, &Region)| {
        let [exact, rounded] = plane_cells(region.plane(), parameters, digits);
        let points = corner_list(region.corners(), corners, |number| digits.plain(number));
        vec![number.to_string(), exact, rounded, describe(region.cycle()), points]
    };
    let points = format!("corners {}", listed(parameters));
    Table::new(
        &["", "eigenvalue", "in decimals", "critical cycle", &points],
        (1..).zip(regions).map(row),
    )
}
