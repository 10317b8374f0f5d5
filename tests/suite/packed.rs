//! Workbooks and gzip, and their limits. The Python tests read what real programs have saved.

use std::io::{Cursor, Write};

use tropica::io::{Input, Reader};
use tropica::prelude::*;
use tropica::{Error, Setting};

use crate::support::message;

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

fn zipped(files: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn ods(sheets: &[&str]) -> Vec<u8> {
    let mut content = String::from("<office:document-content>");
    for (number, rows) in sheets.iter().enumerate() {
        content += &format!("<table:table table:name='S{number}'>{rows}</table:table>");
    }
    content += "</office:document-content>";
    zipped(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ])
}

/// A square of one value.
fn square(size: usize, value: &str) -> String {
    format!(
        "<table:table-row table:number-rows-repeated='{size}'><table:table-cell \
         table:number-columns-repeated='{size}' office:value-type='float' office:value='{value}'/></table:table-row>"
    )
}

fn xlsx(cells: &str) -> Vec<u8> {
    zipped(&[
        (
            "_rels/.rels",
            "<Relationships><Relationship Id='b' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument' Target='xl/workbook.xml'/></Relationships>",
        ),
        (
            "xl/workbook.xml",
            "<workbook><sheets><sheet name='Costs' sheetId='1' r:id='a'/></sheets></workbook>",
        ),
        (
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet' Target='worksheets/sheet1.xml'/></Relationships>",
        ),
        (
            "xl/styles.xml",
            "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>",
        ),
        (
            "xl/worksheets/sheet1.xml",
            &format!("<worksheet><sheetData><row>{cells}</row></sheetData></worksheet>"),
        ),
    ])
}

fn read(bytes: &[u8]) -> tropica::Result<Input<Min>> {
    Reader::new().read(bytes)
}

#[test]
fn gzip_in_one_part_or_several() {
    let parts = [gzip(b"1 2\n"), gzip(b"3 4\n")].concat();
    assert_eq!(read(&parts).unwrap().to_matrix(), "1 2; 3 4".parse());
    assert!(message(read(&parts[..parts.len() - 3])).contains("damaged"));
    assert!(message(read(&gzip(&parts))).contains("twice"));
    let bomb = gzip(&vec![b' '; 1 << 20]).repeat(1_025);
    assert!(matches!(read(&bomb), Err(Error::TooLarge { limit: 0x4000_0000, .. })));
}

#[test]
fn cells_keep_their_places_and_the_digits_shown() {
    let cells = "<c r='B2'><v>0.30000000000000004</v></c><c r='C2' t='inlineStr'><is><t>1 - t</t></is></c>\
                 <c r='C3'><v>1.234</v></c>";
    assert_eq!(read(&xlsx(cells)).unwrap().to_matrix(), "0.3 1-t; . 1.2340".parse());
    let Err(Error::Parse(error)) =
        read(&xlsx(&format!("{cells}<c r='B3' t='e'><v>#DIV/0!</v></c>")))
    else {
        panic!()
    };
    assert_eq!((error.line(), error.column()), (3, 2));
    assert!(
        message(read(&xlsx(&format!("{cells}<c r='B3'><f>1+1</f></c>"))))
            .contains("no saved value")
    );
}

#[test]
fn one_of_several_sheets_is_chosen_or_asked_for() {
    let book = ods(&[&square(2, "1"), "", &square(1, "7")]);
    assert_eq!(read(&book).unwrap_err().setting(), Some(Setting::Sheet));
    assert_eq!(Reader::new().sheet(3).read::<Min>(&book).unwrap().to_matrix(), "7".parse());
    assert!(message(Reader::new().sheet(4).read::<Min>(&book)).contains("3 `S2`"));
    assert!(message(read(&zipped(&[("a.npy", "")]))).contains("NumPy"));
}

#[test]
fn a_small_workbook_cannot_ask_for_much_memory() {
    let deep = format!("{}{}", "<a>".repeat(100), "</a>".repeat(100));
    for book in
        [ods(&[&square(16_000, "1")]), ods(&[&deep]), xlsx("<c r='XFD1048576'><v>1</v></c>")]
    {
        assert!(book.len() < 2_000 && matches!(read(&book), Err(Error::TooLarge { .. })));
    }
}

#[test]
fn an_archive_is_unpacked_only_up_to_the_limit() {
    let mut one =
        zip::ZipArchive::new(Cursor::new(zipped(&[("a", &" ".repeat(1 << 20))]))).unwrap();
    let mut bomb = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for copy in 0..1_025 {
        bomb.raw_copy_file_rename(one.by_index_raw(0).unwrap(), copy.to_string()).unwrap();
    }
    let bomb = bomb.finish().unwrap().into_inner();
    assert!(matches!(read(&bomb), Err(Error::TooLarge { limit: 0x4000_0000, .. })));
}

/// An `.ods` sheet of these rows of cells. A cell that starts with `PT` is a time.
fn table(rows: &[&[&str]]) -> String {
    let cell = |text: &&str| match text.starts_with("PT") {
        true => format!("<table:table-cell office:value-type='time' office:time-value='{text}'/>"),
        false => format!(
            "<table:table-cell office:value-type='string'><text:p>{text}</text:p></table:table-cell>"
        ),
    };
    rows.iter()
        .map(|row| {
            format!(
                "<table:table-row>{}</table:table-row>",
                row.iter().map(cell).collect::<String>()
            )
        })
        .collect()
}

#[test]
fn a_workbooks_times_are_clock_times() {
    let plan = |end: &str| {
        let sheet = table(&[
            &["type", "from", "to", "from time", "to time", "min"],
            &["drive", "A, \"x\"", "B", "PT07H05M00S", end, "5"],
        ]);
        tropica::timetable::Reader::new().period(120).read(&ods(&[&sheet]))
    };
    let read = plan("PT08H10M30S").unwrap();
    assert_eq!(
        (read.activities()[0].planned.to_string(), &*read.events()[0].id),
        ("131/2".into(), "A, \"x\"")
    );
    assert!(message(plan("PT08H10M30.25S")).contains("8:10:30.250"));
}

#[test]
fn a_sheet_that_is_passed_over_gets_a_note() {
    let notes = |sheets: &[&str]| read(&ods(sheets)).unwrap().notes().len();
    assert_eq!(
        (notes(&[&square(2, "1"), ""]), notes(&[&square(2, "1"), &table(&[&["Notes"]])])),
        (0, 1)
    );
    assert_eq!(read(&ods(&[&square(1, "1.234")])).unwrap().to_matrix(), "1.2340".parse());
    for (row, place) in [(["3", "4x"], "line 2, column 2"), (["-", "4"], "line 2, column 1")] {
        assert!(message(read(&ods(&[&table(&[&["1", "2"], &row])]))).contains(place));
    }
}

#[test]
fn repeated_cells_are_counted_before_they_are_made() {
    let far = "<table:table-row table:number-rows-repeated='900000'/><table:table-row>\
               <table:table-cell table:number-columns-repeated='16000'/>\
               <table:table-cell office:value-type='float' office:value='1'/></table:table-row>";
    let spaces = table(&[&["<text:s text:c='2000000000'/>"]]);
    for sheets in [
        vec![square(1, "1") + far],
        vec![square(3_000, "1"); 2],
        vec![square(3_000, &"0".repeat(200))],
        vec![spaces],
    ] {
        let book = ods(&Vec::from_iter(sheets.iter().map(String::as_str)));
        assert!(matches!(read(&book), Err(Error::TooLarge { .. })));
    }
}

#[test]
fn dates_formulas_and_merged_cells() {
    let label = |days: &str| {
        let cells = format!(
            "<c r='B1' s='1'><v>{days}</v></c><c r='A2' s='1'><v>{days}</v></c><c r='B2'><v>5</v></c>"
        );
        Reader::new().labels(true).read::<Min>(&xlsx(&cells)).unwrap().name(0).to_string()
    };
    assert_eq!(
        ["1.05", "45413", "45413.5"].map(label),
        ["25:12", "2024-05-01", "2024-05-01 12:00"]
    );

    let formula = "<table:table-row><table:table-cell/><table:table-cell table:formula='of:=1+1'/></table:table-row>";
    assert!(message(read(&ods(&[&(square(1, "1") + formula)]))).contains("row 2, column 2"));
    let merged = "<c r='A1'><v>1</v></c><c r='B2'><v>1</v></c></row></sheetData>\
                  <mergeCells><mergeCell ref='A1:B1'/></mergeCells><sheetData><row>";
    assert!(
        read(&xlsx(merged)).unwrap().notes().iter().any(|note| note.to_string().contains("merged"))
    );
}

#[test]
fn a_sheets_margin_and_labels() {
    let matrix = |cells: &[(&str, &str)]| {
        let cell = |(place, value): &(&str, &str)| format!("<c r='{place}'><v>{value}</v></c>");
        read(&xlsx(&cells.iter().map(cell).collect::<String>())).unwrap().to_matrix()
    };
    assert_eq!(matrix(&[("A2", "5"), ("B2", "6")]), ". .; 5 6".parse());
    assert_eq!(matrix(&[("B2", "5"), ("B1", "6")]), ". 6; . 5".parse());

    let cells = "<c r='B1'><v>1.5</v></c><c r='A2'><v>1.5</v></c><c r='B2'><v>5</v></c>";
    assert_eq!(Reader::new().labels(true).read::<Min>(&xlsx(cells)).unwrap().name(0), "1.5");
    let blank =
        "<c r='A1'><v>1</v></c><c r='B2'/><c r='B1'><f>1+1</f><v>2</v></c><c r='A2'><v>3</v></c>";
    assert_eq!(read(&xlsx(blank)).unwrap().to_matrix(), "1 2; 3 .".parse());
}

#[test]
fn only_formulas_without_a_value_are_refused() {
    let row = |cells: &[&str]| {
        let cells: String = cells.iter().map(|own| format!("<table:table-cell {own}/>")).collect();
        format!("<table:table-row>{cells}</table:table-row>")
    };
    let (value, formula) =
        ("office:value-type='float' office:value='2'", "table:formula='of:=1+1'");
    let both = format!("{value} {formula}");
    let book = |last: &str| ods(&[&(row(&[&both, value]) + &row(&[value, last]))]);
    assert_eq!(read(&book(&both)).unwrap().to_matrix(), "2 2; 2 2".parse());
    assert!(message(read(&book(formula))).contains("row 2, column 2"));
}

#[test]
fn rows_and_sheets_are_measured_apart() {
    let arcs = table(&[&["from", "to", "weight"]]) + &table(&[&["a", "b", "1"]]).repeat(3_000);
    let wide = "<table:table-row><table:table-cell table:number-columns-repeated='16000'/>\
                <table:table-cell office:value-type='float' office:value='1'/></table:table-row>";
    let input = Reader::new().sheet(1).read::<Min>(&ods(&[&arcs, wide])).unwrap();
    assert_eq!(input.graph().arcs().len(), 3_000);
}
