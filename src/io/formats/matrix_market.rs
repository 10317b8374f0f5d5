//! Matrix Market files. An absent entry is the tropical zero; a stored 0 is the weight 0.

use std::collections::HashSet;

use super::counts::Count;
use crate::base::{Reason, Result, limits};
use crate::scalar::Semiring;
use crate::syntax::cells::error_at;
use crate::syntax::infinity::{self, is_one_of};
use crate::syntax::{Entries, Entry, Shape, number};

const NAME: &str = "MatrixMarket";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

struct Banner {
    /// Whether each entry comes with its row and column.
    has_coordinates: bool,
    symmetry: Symmetry,
}

pub(super) fn recognizes(source: &str) -> bool {
    let banner = source.trim_start();
    let name = banner.trim_start_matches('%').get(..NAME.len());
    banner.starts_with('%') && name.is_some_and(|name| name.eq_ignore_ascii_case(NAME))
}

fn banner(source: &str) -> Result<Banner> {
    let line = source.trim_start().lines().next().unwrap_or(source);
    let expected = || {
        let reason = "expected a banner such as `%%MatrixMarket matrix coordinate real general`";
        error_at(source, line, reason)
    };
    let words: Vec<&str> = line.split_whitespace().collect();
    let [_, object, layout, field, symmetry] = words[..] else { return Err(expected()) };
    if !is_one_of(object, &["matrix"]) || !is_one_of(layout, &["coordinate", "array"]) {
        return Err(expected());
    }
    require_real(field).map_err(|reason| error_at(source, field, reason))?;
    let symmetry = match symmetry.to_ascii_lowercase().as_str() {
        "general" => Symmetry::General,
        "symmetric" | "hermitian" => Symmetry::Symmetric,
        "skew-symmetric" => Symmetry::Skew,
        _ => {
            let reason = "expected `general`, `symmetric` or `skew-symmetric`";
            return Err(error_at(source, symmetry, reason));
        }
    };
    Ok(Banner { has_coordinates: layout.eq_ignore_ascii_case("coordinate"), symmetry })
}

fn require_real(field: &str) -> Result<(), &'static str> {
    match field.to_ascii_lowercase().as_str() {
        "real" | "double" | "integer" | "unsigned-integer" => Ok(()),
        "pattern" => Err("a pattern file has no weights; save the matrix with its values"),
        "complex" => Err("complex numbers have no tropical meaning; save a real matrix"),
        _ => Err("expected `real` or `integer`"),
    }
}

pub(super) fn parse<S: Semiring>(source: &str, shape: Shape) -> Result<Entries> {
    let Banner { has_coordinates, symmetry } = banner(source)?;
    let mut lines =
        source.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('%'));
    let sizes = lines.next().unwrap_or(&source[source.len()..]);
    let words: Vec<&str> = sizes.split_whitespace().collect();
    let (rows, columns, stated) = match words[..] {
        [rows, columns, stated] if has_coordinates => (rows, columns, Some(stated)),
        [rows, columns] if !has_coordinates => (rows, columns, None),
        _ => {
            let reason = "expected the numbers of rows, columns and, for `coordinate`, entries";
            return Err(error_at(source, sizes, reason));
        }
    };
    let mut body = Body {
        source,
        symmetry,
        rows: Count::parse(source, rows, "rows", limits::VERTICES)?,
        columns: Count::parse(source, columns, "columns", limits::VERTICES)?,
        finite: Vec::new(),
    };
    let (rows, columns) = (body.rows.value, body.columns.value);
    if rows != columns && (shape == Shape::Square || symmetry != Symmetry::General) {
        let reason = format!("the matrix is {rows} × {columns}; it must be square");
        return Err(error_at(source, sizes, reason));
    }
    match stated {
        Some(stated) => body.read_coordinates::<S>(stated, lines)?,
        None => body.read_array::<S>(sizes, lines)?,
    }
    Ok(Entries { rows, columns, labels: None, finite: body.finite, notes: Vec::new() })
}

/// The entries that have been read so far.
struct Body<'a> {
    source: &'a str,
    symmetry: Symmetry,
    rows: Count<'a>,
    columns: Count<'a>,
    finite: Vec<Entry>,
}

impl<'a> Body<'a> {
    fn read_coordinates<S: Semiring>(
        &mut self,
        stated: &str,
        lines: impl Iterator<Item = &'a str>,
    ) -> Result<()> {
        let source = self.source;
        let count = Count::parse(source, stated, "entries", limits::ARCS)?;
        let mut seen = HashSet::with_hasher(foldhash::fast::RandomState::default());
        for line in lines {
            let mut words = line.split_whitespace();
            let (Some(row), Some(column), Some(value), None) =
                (words.next(), words.next(), words.next(), words.next())
            else {
                return Err(error_at(source, line, "expected `row column value`"));
            };
            let (i, j) = (self.rows.index(row, "row")?, self.columns.index(column, "column")?);
            let place =
                if self.symmetry == Symmetry::General { (i, j) } else { (i.max(j), i.min(j)) };
            if !seen.insert(place) {
                return Err(error_at(source, line, "this entry is given twice; keep one"));
            }
            self.add::<S>(i, j, value)?;
        }
        count.require(seen.len())
    }

    /// Column by column, and only from the diagonal down if the rest follows from that.
    fn read_array<S: Semiring>(
        &mut self,
        sizes: &str,
        lines: impl Iterator<Item = &'a str>,
    ) -> Result<()> {
        let (rows, columns) = (self.rows.value, self.columns.value);
        let expected = match self.symmetry {
            Symmetry::General => rows * columns,
            Symmetry::Symmetric => rows * (rows + 1) / 2,
            Symmetry::Skew => rows * rows.saturating_sub(1) / 2,
        };
        let words: Vec<&str> = lines.flat_map(str::split_whitespace).collect();
        Count::implied(self.source, sizes, "entries", expected).require(words.len())?;
        let mut words = words.into_iter();
        for j in 0..columns {
            let first_row = match self.symmetry {
                Symmetry::General => 0,
                Symmetry::Symmetric => j,
                Symmetry::Skew => {
                    self.add::<S>(j, j, "0")?;
                    j + 1
                }
            };
            for (i, word) in (first_row..rows).zip(&mut words) {
                self.add::<S>(i, j, word)?;
            }
        }
        Ok(())
    }

    /// Adds an entry, and its mirror image if the matrix has a symmetry.
    fn add<S: Semiring>(&mut self, row: usize, column: usize, word: &str) -> Result<()> {
        let refusal = |reason: Reason| error_at(self.source, word, reason);
        if infinity::is_tropical_zero::<S>(word).map_err(refusal)? {
            if self.symmetry == Symmetry::Skew {
                let reason =
                    "the tropical zero has no negative to mirror; save the matrix as general";
                return Err(refusal(reason.into()));
            }
            return Ok(());
        }
        let value = number::parse_fortran(word).map_err(refusal)?;
        if row != column && self.symmetry != Symmetry::General {
            let mirrored = if self.symmetry == Symmetry::Skew { -&value } else { value.clone() };
            self.finite.push(Entry { row: column, column: row, line: mirrored.into() });
        }
        self.finite.push(Entry { row, column, line: value.into() });
        Ok(())
    }
}
