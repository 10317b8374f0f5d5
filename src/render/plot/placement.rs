//! Places the vertices of a small graph so that their distances follow those along its links, by
//! stress majorization.

use ndarray::Array2;

const ROUNDS: usize = 150;

/// Each link has a length above 0. Takes O(n³).
pub(crate) fn place(count: usize, links: &[([usize; 2], f64)]) -> Vec<[f64; 2]> {
    if count == 0 {
        return Vec::new();
    }
    let wanted = distances(count, links);
    let mut points = first_guess(&wanted);
    for _ in 0..ROUNDS {
        for i in 0..count {
            let (mut sum, mut total) = ([0.0; 2], 0.0);
            for j in (0..count).filter(|&j| j != i) {
                let away = [0, 1].map(|k| points[i][k] - points[j][k]);
                let (stretch, weight) = (
                    wanted[[i, j]] / (away[0] * away[0] + away[1] * away[1]).sqrt().max(1e-9),
                    wanted[[i, j]].powi(-2),
                );
                sum = [0, 1].map(|k| sum[k] + weight * (points[j][k] + stretch * away[k]));
                total += weight;
            }
            if total > 0.0 {
                points[i] = sum.map(|part| part / total);
            }
        }
    }
    points
}

/// Parts that no link joins are as far apart as any two vertices of one.
fn distances(count: usize, links: &[([usize; 2], f64)]) -> Array2<f64> {
    let mut distances = Array2::from_elem((count, count), f64::INFINITY);
    for &([a, b], length) in links {
        (distances[[a, b]], distances[[b, a]]) = (length, length);
    }
    distances.diag_mut().fill(0.0);
    for via in 0..count {
        let onwards = distances.row(via).to_owned();
        for mut row in distances.rows_mut() {
            let first = row[via];
            row.zip_mut_with(&onwards, |known, rest| *known = known.min(first + rest));
        }
    }
    let farthest =
        distances.iter().copied().filter(|distance| distance.is_finite()).fold(1.0, f64::max);
    distances.mapv(|distance| distance.min(farthest))
}

/// Coordinates from the distances to four vertices that lie far apart.
fn first_guess(distances: &Array2<f64>) -> Vec<[f64; 2]> {
    let farthest = |from: &[usize]| {
        let gap = |vertex: &usize| {
            from.iter().map(|&other| distances[[*vertex, other]]).fold(f64::INFINITY, f64::min)
        };
        (0..distances.nrows()).max_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(0)
    };
    let west = farthest(&[0]);
    let east = farthest(&[west]);
    let south = farthest(&[west, east]);
    let north = farthest(&[west, east, south]);
    // The small terms separate vertices that these four cannot tell apart.
    let point = |vertex: usize| {
        let (to, (sine, cosine)) = (distances.row(vertex), (vertex as f64).sin_cos());
        [(to[west] - to[east]) / 2.0 + sine / 100.0, (to[south] - to[north]) / 2.0 + cosine / 100.0]
    };
    (0..distances.nrows()).map(point).collect()
}
