//! Which columns of a matrix are needed for its span.

use std::collections::HashSet;

use crate::base::{Rational, interrupt};
use crate::scalar::Semiring;

/// Its finite entries by rising row.
type Column = Vec<(usize, Rational)>;

/// The columns that are no combination of the others, with the first of any that are multiples of each other.
pub(super) fn generators<S: Semiring>(
    (rows, count): (usize, usize),
    entries: Vec<(usize, usize, Rational)>,
) -> Vec<usize> {
    let mut columns = vec![Column::new(); count];
    for (row, column, weight) in entries {
        columns[column].push((row, weight));
    }
    let (mut distinct, mut seen) = (Vec::new(), HashSet::new());
    // A column can be part of another only if that is finite in its first row.
    let mut starting_in = vec![Vec::new(); rows];
    for (number, column) in columns.iter().enumerate() {
        let Some((first_row, first)) = column.first() else { continue };
        if seen
            .insert(column.iter().map(|(row, weight)| (*row, weight - first)).collect::<Column>())
        {
            distinct.push(number);
            starting_in[*first_row].push(number);
        }
    }
    let mut places = vec![None; rows];
    distinct.retain(|&number| {
        let own = &columns[number];
        let others =
            own.iter().flat_map(|(row, _)| &starting_in[*row]).filter(|&&other| other != number);
        !is_combination::<S>(own, others.map(|&other| &columns[other]), &mut places)
    });
    distinct
}

/// The best multiple of each other column that is no better than `own` touches it in some rows.
/// It is their combination if those are all. `places` is room for one number a row, all `None`.
fn is_combination<'a, S: Semiring>(
    own: &Column,
    others: impl Iterator<Item = &'a Column>,
    places: &mut [Option<usize>],
) -> bool {
    for (place, (row, _)) in own.iter().enumerate() {
        places[*row] = Some(place);
    }
    interrupt::check();
    let mut is_touched = vec![false; own.len()];
    for other in others {
        let gap = |(row, weight): &(usize, Rational)| {
            places[*row].map(|place| (&own[place].1 - weight, place))
        };
        let Some(gaps) = other.iter().map(gap).collect::<Option<Vec<_>>>() else { continue };
        let all = gaps.iter().map(|(gap, _)| gap);
        let tightest = if S::IS_MAX { all.min() } else { all.max() };
        for (gap, place) in &gaps {
            is_touched[*place] |= Some(gap) == tightest;
        }
        if !is_touched.contains(&false) {
            break;
        }
    }
    for (row, _) in own {
        places[*row] = None;
    }
    !is_touched.contains(&false)
}
