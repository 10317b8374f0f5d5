//! Matrix Market files. An absent entry is the tropical zero; a stored 0 is the weight 0.

use std::collections::HashSet;

use super::dimacs::{count, index, require_count};
use crate::base::{Rational, Result, limits};
use crate::scalar::Semiring;
use crate::syntax::cells::error_at;
use crate::syntax::{Entries, Linear, number};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

pub(crate) fn recognizes(source: &str) -> bool {
    let banner = source.trim_start();
    let name = banner.trim_start_matches('%').get(..12);
    banner.starts_with('%') && name.is_some_and(|name| name.eq_ignore_ascii_case("MatrixMarket"))
}

/// Whether entries come with their places, and which of them are stored.
fn banner(source: &str) -> Result<(bool, Symmetry)> {
    let line = source.trim_start().lines().next().unwrap_or(source);
    let words: Vec<&str> = line.split_whitespace().collect();
    let lower = line.to_ascii_lowercase();
    let [_, "matrix", layout @ ("coordinate" | "array"), field, symmetry] =
        lower.split_whitespace().collect::<Vec<_>>()[..]
    else {
        return Err(error_at(
            source,
            line,
            "expected `%%MatrixMarket matrix coordinate real general`, or its like",
        ));
    };
    let refusal = match field {
        "real" | "double" | "integer" | "unsigned-integer" => None,
        "pattern" => Some("a pattern file has no weights; save the matrix with its values"),
        "complex" => Some("complex numbers have no tropical meaning; save a real matrix"),
        _ => Some("expected `real` or `integer`"),
    };
    if let Some(reason) = refusal {
        return Err(error_at(source, words[3], reason));
    }
    let symmetry = match symmetry {
        "general" => Symmetry::General,
        "symmetric" | "hermitian" => Symmetry::Symmetric,
        "skew-symmetric" => Symmetry::Skew,
        _ => {
            return Err(error_at(
                source,
                words[4],
                "expected `general`, `symmetric` or `skew-symmetric`",
            ));
        }
    };
    Ok((layout == "coordinate", symmetry))
}

fn value<S: Semiring>(source: &str, word: &str) -> Result<Option<Rational>> {
    let read = |zero: bool| {
        // Fortran writes the exponent of a double with a D.
        let standard = word.contains(['d', 'D']).then(|| word.replace(['d', 'D'], "e"));
        (!zero).then(|| number::number(standard.as_deref().unwrap_or(word))).transpose()
    };
    number::is_tropical_zero::<S>(word)
        .and_then(read)
        .map_err(|reason| error_at(source, word, reason))
}

pub(crate) fn parse<S: Semiring>(source: &str, square: bool) -> Result<Entries> {
    let (coordinate, symmetry) = banner(source)?;
    let mut lines =
        source.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('%'));
    let sizes = lines.next().unwrap_or(&source[source.len()..]);
    let (rows, columns, stated) = match sizes.split_whitespace().collect::<Vec<_>>()[..] {
        [rows, columns, stated] if coordinate => (rows, columns, Some(stated)),
        [rows, columns] if !coordinate => (rows, columns, None),
        _ => {
            return Err(error_at(
                source,
                sizes,
                "expected the numbers of rows, columns and, for `coordinate`, entries",
            ));
        }
    };
    let (n, m) = (
        count(source, rows, "rows", limits::VERTICES)?,
        count(source, columns, "columns", limits::VERTICES)?,
    );
    if n != m && (square || symmetry != Symmetry::General) {
        return Err(error_at(source, sizes, format!("the matrix is {n} × {m}; it must be square")));
    }

    let mut finite: Vec<(usize, usize, Linear)> = Vec::new();
    let mut store = |i: usize, j: usize, word: &str| {
        let entry = value::<S>(source, word)?;
        if symmetry == Symmetry::Skew && entry.is_none() {
            return Err(error_at(
                source,
                word,
                "the tropical zero has no negative to mirror; save the matrix as general",
            ));
        }
        if let Some(x) = entry {
            if i != j && symmetry != Symmetry::General {
                finite.push((
                    j,
                    i,
                    (if symmetry == Symmetry::Skew { -&x } else { x.clone() }, Rational::ZERO),
                ));
            }
            finite.push((i, j, (x, Rational::ZERO)));
        }
        Ok(())
    };
    if let Some(stated) = stated {
        let expected = count(source, stated, "entries", limits::ARCS)?;
        let mut seen = HashSet::with_hasher(foldhash::fast::RandomState::default());
        for line in lines {
            let mut words = line.split_whitespace();
            let [Some(i), Some(j), Some(word), None] = std::array::from_fn(|_| words.next()) else {
                return Err(error_at(source, line, "expected `row column value`"));
            };
            let (i, j) = (index(source, i, "row", n)?, index(source, j, "column", m)?);
            if !seen.insert(if symmetry == Symmetry::General {
                (i, j)
            } else {
                (i.max(j), i.min(j))
            }) {
                return Err(error_at(source, line, "this entry is given twice; keep one"));
            }
            store(i, j, word)?;
        }
        require_count(source, stated, "entries", expected, seen.len())?;
    } else {
        // Column by column, and only from the diagonal down if the rest follows from that.
        let (first_row, expected): (fn(usize) -> usize, usize) = match symmetry {
            Symmetry::General => (|_| 0, n * m),
            Symmetry::Symmetric => (|j| j, n * (n + 1) / 2),
            Symmetry::Skew => (|j| j + 1, n * n.saturating_sub(1) / 2),
        };
        let words: Vec<&str> = lines.flat_map(str::split_whitespace).collect();
        require_count(source, sizes, "entries", expected, words.len())?;
        let places = (0..m).flat_map(|j| (first_row(j)..n).map(move |i| (i, j)));
        words.into_iter().zip(places).try_for_each(|(word, (i, j))| store(i, j, word))?;
        (0..n).filter(|_| symmetry == Symmetry::Skew).try_for_each(|i| store(i, i, "0"))?;
    }
    Ok(Entries { shape: (n, m), labels: None, finite })
}
