//! Checks a workbook against the limits before it is read. A small one can unpack to any size.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};

use crate::base::{Error, Result, limits};

pub(super) fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::parse("", 0, "", format!("this workbook is damaged ({cause}); save it again, or as CSV"))
}

/// Returns the names of the files in it.
pub(super) fn inspect(bytes: &[u8]) -> Result<Vec<String>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut names, mut unpacked) = (Vec::new(), 0);
    // The sizes that it states could be false.
    for place in 0..archive.len() {
        let file = archive.by_index(place).map_err(damaged)?;
        names.push(String::from_utf8_lossy(file.name_raw()).into_owned());
        unpacked +=
            io::copy(&mut file.take(limits::UNPACKED + 1), &mut io::sink()).map_err(damaged)?;
        limits::require_unpacked(unpacked)?;
    }
    let mut extent = Extent::default();
    for (place, name) in names.iter().enumerate() {
        if name.to_ascii_lowercase().ends_with(".xml") {
            extent.measure(BufReader::new(archive.by_index(place).map_err(damaged)?))?;
        }
    }
    Ok(names)
}

/// How much the sheets of an `.ods` file hold, where each row and each cell can be repeated.
#[derive(Default)]
struct Extent {
    /// The cells of the sheets so far, and their text in bytes.
    cells: u64,
    text: u64,
    /// How far the current sheet has got, and how far it is filled.
    row: u64,
    column: u64,
    filled_rows: u64,
    filled_columns: u64,
    /// How often the current row and the current cell are repeated.
    row_copies: u64,
    cell_copies: u64,
}

fn count_in(element: &BytesStart<'_>, attribute: &str) -> u64 {
    match element.try_get_attribute(attribute) {
        Ok(Some(found)) => found.value.parse().unwrap_or(u64::MAX).clamp(1, u32::MAX.into()),
        _ => 1,
    }
}

impl Extent {
    fn measure(&mut self, xml: impl BufRead) -> Result<()> {
        let mut reader = quick_xml::Reader::from_reader(xml);
        let (mut buffer, mut depth) = (Vec::new(), 0_usize);
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer).map_err(damaged)? {
                Event::Start(element) => {
                    depth += 1;
                    limits::require(
                        "the nesting of XML",
                        depth,
                        limits::XML_DEPTH,
                        "save the sheet as CSV",
                    )?;
                    self.enter(&element)?;
                }
                Event::Empty(element) => self.enter(&element)?,
                Event::End(_) => depth = depth.saturating_sub(1),
                Event::Text(text) => self.add_text(text.len() as u64)?,
                Event::Eof => return Ok(()),
                _ => {}
            }
        }
    }

    fn enter(&mut self, element: &BytesStart<'_>) -> Result<()> {
        match element.name().as_ref() {
            "table:table" => {
                let cells = self.cells + self.filled_rows * self.filled_columns;
                *self = Self { cells, text: self.text, ..Self::default() };
            }
            "table:table-row" => {
                self.row_copies = count_in(element, "table:number-rows-repeated");
                self.row += self.row_copies;
                (self.column, self.cell_copies) = (0, 0);
            }
            "table:table-cell" | "table:covered-table-cell" => {
                self.cell_copies = count_in(element, "table:number-columns-repeated");
                self.column += self.cell_copies;
                let attributes = element.attributes_raw();
                if attributes.contains("value") || attributes.contains("formula") {
                    self.filled_rows = self.row;
                    self.filled_columns = self.filled_columns.max(self.column);
                    let own = self.filled_rows.saturating_mul(self.filled_columns);
                    limits::require_cells(self.cells.saturating_add(own))?;
                    self.add_text(attributes.len() as u64)?;
                }
            }
            "text:s" => self.add_text(count_in(element, "text:c"))?,
            _ => {}
        }
        Ok(())
    }

    fn add_text(&mut self, bytes: u64) -> Result<()> {
        let copies = self.row_copies.saturating_mul(self.cell_copies);
        self.text = self.text.saturating_add(bytes.saturating_mul(copies));
        limits::require_unpacked(self.text)
    }
}
