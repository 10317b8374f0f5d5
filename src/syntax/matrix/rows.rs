//! Finds the rows and cells of matrix text: in brackets, in LaTeX, or line by line.

use crate::base::Result;
use crate::syntax::cells::{self, Cell, error_at};

pub(crate) type Row<'a> = Vec<Cell<'a>>;

/// The separator of cells that have only space between them.
const SPACE: u8 = b' ';
/// Large brackets, as a paper or SymPy prints them round a matrix.
const FENCES: [char; 12] = ['⎡', '⎢', '⎣', '⎤', '⎥', '⎦', '⎛', '⎜', '⎝', '⎞', '⎟', '⎠'];
/// Calls that make a matrix of their argument and change nothing.
const CONSTRUCTORS: [&str; 8] =
    ["array", "asarray", "matrix", "mat", "mp", "mi", "maxplus", "minplus"];

/// The rows, and the separator between their cells.
pub(crate) fn rows(source: &str) -> Result<(Vec<Row<'_>>, u8)> {
    let lines: Vec<&str> =
        source.lines().filter(|line| !cells::is_remark(line)).map(without_comment).collect();
    if let Some(factor) = lines.iter().find(|line| line.trim_end().ends_with(" *")) {
        let reason = "Matlab has put a common factor above the matrix; print it with mat2str";
        return Err(error_at(source, factor.trim(), reason));
    }
    if let Some(first) = lines.iter().position(|line| line.contains("\\begin{")) {
        return Ok((latex(source, &lines[first..])?, SPACE));
    }
    for (k, line) in lines.iter().enumerate() {
        if let Some(open) = opening_bracket(line) {
            let body = [&line[open..]].into_iter().chain(lines[k + 1..].iter().copied());
            return Ok((bracketed(source, body)?, SPACE));
        }
    }
    let lines: Vec<&str> =
        lines.into_iter().map(without_fences).filter(|line| !is_blank(line)).collect();
    if lines.is_empty() {
        return Err(error_at(
            source,
            &source[..0],
            "there is no matrix here; write its rows, or [] for none",
        ));
    }
    plain(source, lines)
}

/// Tabs alone are a spreadsheet's row of empty cells, and `|---|` rules a Markdown table.
fn is_blank(line: &str) -> bool {
    (line.trim().is_empty() && !line.contains('\t'))
        || (line.contains("---") && line.chars().all(|c| "-|:+ ".contains(c)))
}

fn without_comment(line: &str) -> &str {
    let mut in_quotes = false;
    for (at, byte) in line.bytes().enumerate() {
        in_quotes ^= byte == b'"';
        if matches!(byte, b'#' | b'%')
            && !in_quotes
            && line[..at].ends_with([' ', '\t'])
            && cells::is_remark(&line[at..])
        {
            return line[..at].trim_end();
        }
    }
    line
}

fn without_fences(line: &str) -> &str {
    let trimmed = line.trim();
    let within = |open: char, close: char| trimmed.strip_prefix(open)?.strip_suffix(close);
    if trimmed.starts_with(FENCES) {
        return trimmed.trim_matches(FENCES);
    }
    let in_brackets = within('(', ')').filter(|inner| inner.find(')') >= inner.find('('));
    within('|', '|').or(in_brackets).unwrap_or(line)
}

/// Where a matrix in brackets opens on this line, after `A =`, `np.array(` and the like.
fn opening_bracket(line: &str) -> Option<usize> {
    line.match_indices('[').take(2).map(|(at, _)| at).find(|&at| {
        let before = line[..at].trim();
        let call = before.rsplit(['=', ':']).next().unwrap_or(before).trim();
        let name = call.split_once('(').and_then(|(path, _)| path.rsplit('.').next());
        let is_constructor =
            name.is_some_and(|name| CONSTRUCTORS.iter().any(|c| c.eq_ignore_ascii_case(name)));
        before.is_empty()
            || before.ends_with('=')
            || (is_constructor && call.starts_with(char::is_alphabetic))
    })
}

/// Cells at commas if there are any, else at spaces.
fn listed<'a>(source: &str, part: &'a str) -> Result<Row<'a>> {
    let part = part.trim().trim_end_matches(',');
    if !part.contains(',') {
        return cells::words(source, part);
    }
    let mut row = Vec::new();
    cells::record(source, part, b',', &mut row)?;
    Ok(row)
}

/// `[[1, 2], [3, 4]]`, whose rows may run over lines; `[1 2; 3 4]`; or one `[1 2]` to a line.
fn bracketed<'a>(source: &'a str, lines: impl Iterator<Item = &'a str>) -> Result<Vec<Row<'a>>> {
    let (mut rows, mut row) = (Vec::new(), Vec::new());
    let mut open: Vec<&str> = Vec::new();
    for line in lines {
        for piece in line.split_inclusive(['[', ']', ';']) {
            let part = piece.strip_suffix(['[', ']', ';']).unwrap_or(piece);
            let stray = part.trim_matches(|c: char| c.is_whitespace() || c == ',' || c == ')');
            if !open.is_empty() {
                row.append(&mut listed(source, part)?);
            } else if !stray.is_empty() && !stray.starts_with("dtype") {
                let reason = "this stands outside the brackets; work it in before you paste (for a transpose, there is --transpose)";
                return Err(error_at(source, stray, reason));
            }
            let mark = &piece[part.len()..];
            if (!mark.is_empty() || open.len() < 2) && !row.is_empty() {
                rows.push(std::mem::take(&mut row));
            }
            match mark {
                "[" if open.len() == 2 => {
                    return Err(error_at(source, mark, "a matrix nests two brackets deep at most"));
                }
                "[" => open.push(mark),
                "]" if open.pop().is_none() => {
                    return Err(error_at(source, mark, "this closes no bracket; remove it"));
                }
                _ => {}
            }
        }
    }
    match open.pop() {
        Some(mark) => Err(error_at(source, mark, "this bracket is never closed; add a ]")),
        None => Ok(rows),
    }
}

/// A `pmatrix`, `bmatrix` or `array` environment.
fn latex<'a>(source: &'a str, lines: &[&'a str]) -> Result<Vec<Row<'a>>> {
    let after_group = |text: &'a str| text.split_once('}').map_or(text, |(_, rest)| rest);
    let (mut rows, mut row) = (Vec::new(), Vec::new());
    for mut line in lines.iter().copied() {
        if let Some(at) = line.rfind("\\begin{") {
            let is_array = line[at..].starts_with("\\begin{array}");
            line = after_group(&line[at..]);
            line = if is_array { after_group(line) } else { line };
        }
        let (body, ended) =
            line.split_once("\\end{").map_or((line, false), |(body, _)| (body, true));
        for (k, part) in body.split("\\\\").enumerate() {
            rows.extend((k > 0 && !row.is_empty()).then(|| std::mem::take(&mut row)));
            if !part.trim().is_empty() {
                if !row.is_empty() {
                    return Err(error_at(
                        source,
                        part.trim(),
                        "put each row on one line, and end it with \\\\",
                    ));
                }
                row.extend(part.split('&').map(Cell::new));
            }
        }
        if ended && !(rows.is_empty() && row.is_empty()) {
            rows.extend((!row.is_empty()).then_some(row));
            return Ok(rows);
        }
    }
    Err(error_at(source, lines[0], "this environment holds no matrix, or has no \\end"))
}

/// One row to a line; or, as in Matlab, rows that end in semicolons.
fn plain<'a>(source: &'a str, lines: Vec<&'a str>) -> Result<(Vec<Row<'a>>, u8)> {
    let parts = |line: &'a str| line.split(';').filter(|part| !part.trim().is_empty());
    let several = |part: &str| listed(source, part).is_ok_and(|row| row.len() > 1);
    let ends_rows = match lines[..] {
        [line] => line.contains(';'),
        _ => {
            lines[0].trim_end().ends_with(';')
                && lines.iter().all(|l| parts(l).count() == 1 && parts(l).all(several))
        }
    };
    if ends_rows {
        if lines.len() == 2 && lines.iter().all(|line| line.ends_with(';') && !line.contains(' ')) {
            let reason = "`;` could end rows or part cells here; put the matrix in brackets, or write its zeros out";
            return Err(error_at(source, lines[0], reason));
        }
        let rows = lines.into_iter().flat_map(parts).map(|part| listed(source, part));
        let rows = rows.filter(|row| !row.as_ref().is_ok_and(Vec::is_empty));
        return Ok((rows.collect::<Result<_>>()?, SPACE));
    }
    let parts_cells = |&separator: &u8| {
        let outside_quotes = |line: &&&str| {
            line.split('"').step_by(2).any(|part| part.contains(char::from(separator)))
        };
        let count = lines.iter().filter(outside_quotes).count();
        (2 * count > lines.len() || lines.last().iter().any(outside_quotes))
            && !(separator == b'\t'
                && lines.iter().any(|line| line.contains(",\t") || line.contains(";\t")))
    };
    let separator = b"\t;|,".iter().copied().find(parts_cells).unwrap_or(SPACE);
    let split = |line: &'a str| {
        if separator == SPACE {
            return cells::words(source, line);
        }
        let mut row = Vec::new();
        cells::record(source, line, separator, &mut row)?;
        Ok(row)
    };
    let rows: Vec<Row<'a>> = lines.into_iter().map(split).collect::<Result<_>>()?;
    Ok((rows.into_iter().filter(|row| !row.is_empty()).collect(), separator))
}
