//! The sheets of an `.xlsx` or `.ods` file, each as the CSV that a spreadsheet would save.

use std::io::Cursor;

use calamine::{Data, Ods, Reader, Xlsx, XlsxError};

use super::archive::{self, damaged};
use super::{cell_text, decode, foreign};
use crate::base::{Error, Note, Result, limits};
use crate::syntax::lines::is_comment;

struct Filled {
    /// Counted from 0.
    row: u32,
    column: u32,
    text: String,
}

pub(super) struct Sheet {
    pub name: String,
    cells: Vec<Filled>,
    /// The row and column of a formula whose value has not been saved.
    uncalculated: Option<(u32, u32)>,
    has_merged_cells: bool,
    /// How many cells the file lists, empty ones too, and the last row or column that has one.
    listed: u64,
    last_listed: u32,
}

/// Adds up what the sheets take.
#[derive(Default)]
struct Budget {
    cells: u64,
    bytes: u64,
}

pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>> {
    let names = archive::inspect(bytes)?;
    let has = |wanted: &str| names.iter().any(|name| name.eq_ignore_ascii_case(wanted));
    let read = if has("xl/workbook.xml") {
        xlsx
    } else if has("content.xml") {
        ods
    } else {
        return Err(foreign::refuse_zip(&names));
    };
    read(bytes)
}

fn xlsx(bytes: &[u8]) -> Result<Vec<Sheet>> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut sheets, mut budget) = (Vec::new(), Budget::default());
    for name in book.sheet_names() {
        let mut sheet = Sheet::new(&name);
        let mut cells = match book.worksheet_cells_reader(&name) {
            // A sheet with only a chart keeps its number.
            Err(XlsxError::NotAWorksheet(_)) => None,
            reader => Some(reader.map_err(damaged)?),
        };
        while let Some(reader) = &mut cells
            && let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)?
        {
            sheet.add(cell.pos, &cell.value.into(), cell.formula.is_some(), &mut budget)?;
        }
        drop(cells);
        sheet.has_merged_cells =
            book.merge_cells_by_sheet_name(&name).is_ok_and(|merged| !merged.is_empty());
        sheets.push(sheet.finish(&mut budget)?);
    }
    Ok(sheets)
}

fn ods(bytes: &[u8]) -> Result<Vec<Sheet>> {
    let mut book = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut sheets, mut budget) = (Vec::new(), Budget::default());
    for name in book.sheet_names() {
        let mut sheet = Sheet::new(&name);
        let values = book.worksheet_range(&name).map_err(damaged)?;
        let (top, left) = values.start().unwrap_or_default();
        for (row, column, value) in values.used_cells() {
            sheet.add((top + row as u32, left + column as u32), value, false, &mut budget)?;
        }
        let formulas = book.worksheet_formula(&name).map_err(damaged)?;
        let (top, left) = formulas.start().unwrap_or_default();
        for (row, column, _) in formulas.used_cells() {
            let place = (top + row as u32, left + column as u32);
            if values.get_value(place).is_none_or(|value| *value == Data::Empty) {
                sheet.add(place, &Data::Empty, true, &mut budget)?;
            }
        }
        sheets.push(sheet.finish(&mut budget)?);
    }
    Ok(sheets)
}

impl Sheet {
    fn new(name: &str) -> Self {
        Self {
            name: name.into(),
            cells: Vec::new(),
            uncalculated: None,
            has_merged_cells: false,
            listed: 0,
            last_listed: 0,
        }
    }

    fn add(
        &mut self,
        (row, column): (u32, u32),
        value: &Data,
        has_formula: bool,
        budget: &mut Budget,
    ) -> Result<()> {
        self.listed += 1;
        self.last_listed = self.last_listed.max(row).max(column);
        if *value == Data::Empty && has_formula {
            self.uncalculated.get_or_insert((row, column));
        }
        let text = cell_text::of(value);
        if !text.is_empty() {
            budget.bytes += text.len() as u64;
            limits::require_unpacked(budget.bytes)?;
            self.cells.push(Filled { row, column, text });
            limits::require_cells(self.cells.len() as u64)?;
        }
        Ok(())
    }

    fn finish(mut self, budget: &mut Budget) -> Result<Self> {
        self.cells.sort_by_key(|cell| (cell.row, cell.column));
        if self
            .cells
            .windows(2)
            .any(|pair| (pair[0].row, pair[0].column) == (pair[1].row, pair[1].column))
        {
            return Err(damaged("a cell is given twice"));
        }
        let (height, width) = self.extent();
        budget.cells = budget.cells.saturating_add(height.saturating_mul(width));
        limits::require_cells(budget.cells)?;
        Ok(self)
    }

    /// pandas lists the empty cells of a matrix, whose first or last rows and columns may have no other.
    fn listed_square(&self) -> Option<u64> {
        let side = u64::from(self.last_listed) + 1;
        if side.checked_mul(side) == Some(self.listed) { Some(side) } else { None }
    }

    fn extent(&self) -> (u64, u64) {
        if let Some(side) = self.listed_square() {
            return (side, side);
        }
        let height = self.cells.last().map_or(0, |cell| u64::from(cell.row) + 1);
        (height, self.cells.iter().map(|cell| u64::from(cell.column) + 1).max().unwrap_or(0))
    }

    pub fn size(&self) -> usize {
        self.cells.len()
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty() && self.uncalculated.is_none()
    }

    pub fn note(&self) -> Option<Note> {
        let text = "the sheet has merged cells; only the first of each has the value, and the others are empty";
        if self.has_merged_cells { Some(Note::new(text)) } else { None }
    }

    /// Each row is one line, so that errors and notes give the row's number.
    fn to_csv(&self) -> String {
        let (height, width) = self.extent();
        let mut csv = String::new();
        let mut rows = self.cells.chunk_by(|a, b| a.row == b.row).peekable();
        // Rows above a table that does not start in the first column are a margin.
        let has_margin =
            self.listed_square().is_none() && self.cells.iter().all(|cell| cell.column > 0);
        let top = if has_margin { self.cells.first().map_or(0, |cell| cell.row) } else { 0 };
        csv.extend((0..top).map(|_| '\n'));
        for row in top.into()..height {
            let cells = rows.next_if(|cells| u64::from(cells[0].row) == row).unwrap_or_default();
            if let [only] = cells
                && is_comment(&only.text)
            {
                csv += &only.text;
            } else {
                let mut commas = 0;
                for cell in cells {
                    csv.extend((commas..u64::from(cell.column)).map(|_| ','));
                    commas = cell.column.into();
                    csv += &cell_text::quoted(&cell.text);
                }
                csv.extend((commas + 1..width).map(|_| ','));
            }
            csv.push('\n');
        }
        if csv.is_ascii() { csv } else { decode::composed(&csv) }
    }

    pub fn parse<T>(&self, parse: impl Fn(&str) -> Result<T>) -> Result<T> {
        if let Some((row, column)) = self.uncalculated {
            return Err(Error::invalid(format!(
                "in sheet `{}`, row {}, column {}: this formula has no saved value; open the file in a \
                 spreadsheet program, and save it there",
                self.name,
                u64::from(row) + 1,
                u64::from(column) + 1
            )));
        }
        let csv = self.to_csv();
        let mut result = parse(&csv);
        if let Err(Error::Parse(error)) = &mut result {
            let line = csv.lines().nth(error.line() - 1).unwrap_or_default();
            let before: String = line.chars().take(error.column() - 1).collect();
            let outside_quotes = before.split('"').step_by(2);
            error.set_cell(
                &self.name,
                1 + outside_quotes.map(|part| part.matches(',').count()).sum::<usize>(),
            );
        }
        result
    }
}
