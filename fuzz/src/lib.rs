//! What the fuzz targets share. No input may cause a panic or a hang, and what is read must be usable.

use std::io::{Cursor, Write};

use tropica::io::{Reader, printable};
use tropica::prelude::*;
use tropica::timetable::{Report, Timetable};
use tropica::{Error, Note};

fn assert_harmless(message: &str) {
    assert_eq!(printable(message), message);
}

fn check_notes(notes: &[Note]) {
    for note in notes {
        assert_harmless(&note.to_string());
    }
}

pub fn graph(reader: Reader, bytes: &[u8]) {
    match reader.read_multiparametric::<Min>(bytes, &["p".into(), "t".into()]) {
        Ok((_, input)) => check_notes(input.notes()),
        Err(error) => assert_harmless(&error.to_string()),
    }
    match reader.read::<Min>(bytes) {
        Ok(input) => {
            check_notes(input.notes());
            if input.graph().vertex_count() <= 8 && input.graph().arcs().len() <= 16 {
                assert!(matches!(input.eigenvalue(), Ok(_) | Err(Error::Deadlock { .. })));
            }
        }
        Err(error) => assert_harmless(&error.to_string()),
    }
}

pub fn timetable(read: tropica::Result<Timetable>) {
    let report = read.and_then(|plan| {
        check_notes(plan.notes());
        let report = Report::new(&plan)?.quick_advice()?;
        Ok(report.to_string() + &report.to_html())
    });
    match report {
        Ok(text) => text.lines().for_each(assert_harmless),
        Err(error) => assert_harmless(&error.to_string()),
    }
}

/// The bytes are the files of a data set, with `~` between them.
pub fn folder(bytes: &[u8]) {
    const FILES: [&str; 7] = [
        "basis/Config.cnf",
        "timetabling/Events-periodic.giv",
        "timetabling/Activities-periodic.giv",
        "timetabling/Timetable-periodic.tim",
        "basis/Stop.giv",
        "basis/State-Config.cnf",
        "line-planning/Line-Concept.lin",
    ];
    // A setting with a path could lead out of the folder.
    if bytes.contains(&b'/') {
        return;
    }
    let root = tempfile::tempdir().unwrap();
    for (name, text) in FILES.iter().zip(bytes.split(|&byte| byte == b'~')) {
        let path = root.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    timetable(tropica::timetable::read(root.path()));
}

/// An `.ods` file with this content, or an `.xlsx` file with this sheet.
pub fn workbook(xml: &[u8]) -> Vec<u8> {
    const TYPES: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |kind: &str, target: &str| {
        format!(
            "<Relationships><Relationship Id='a' Type='{TYPES}/{kind}' Target='{target}'/></Relationships>"
        )
    };
    let (to_book, to_sheet) =
        (link("officeDocument", "xl/workbook.xml"), link("worksheet", "worksheets/sheet1.xml"));
    let files: &[(&str, &[u8])] = if xml.starts_with(b"<office") {
        &[
            ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
            ("META-INF/manifest.xml", b"<manifest:manifest/>"),
            ("content.xml", xml),
        ]
    } else {
        &[
            ("_rels/.rels", to_book.as_bytes()),
            ("xl/workbook.xml", b"<workbook><sheets><sheet name='S' sheetId='1' r:id='a'/></sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", to_sheet.as_bytes()),
            ("xl/styles.xml", b"<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='20'/><xf numFmtId='46'/></cellXfs></styleSheet>"),
            ("xl/sharedStrings.xml", b"<sst><si><t>from</t></si><si><t>to</t></si><si><t>weight</t></si></sst>"),
            ("xl/worksheets/sheet1.xml", xml),
        ]
    };
    let options =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(*name, options).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}
