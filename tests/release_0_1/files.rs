//! Readers and reports.
#![cfg(feature = "io")]

use tropica::Error;
use tropica::io::{self, DecimalMark, Format, Input, Reader, Report, SpectrumReport};
use tropica::prelude::*;

use crate::{is_key, is_value, path};

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[test]
fn readers() -> Outcome {
    let input: Input<Max> = io::read(path("inputs/arcs.csv"))?;
    assert_eq!(
        (input.names(), input.vertex("lathe")?),
        (&["mill".to_owned(), "lathe".to_owned()][..], 1)
    );
    assert_eq!(
        (input.format(), input.ignored_columns()),
        (Format::ArcList, &["colour".to_owned()][..])
    );
    assert_eq!(input.eigenvalue()?, input.clone().into_graph().eigenvalue()?);
    assert!(
        matches!(input.vertex("saw"), Err(Error::UnknownName { what: "vertex", name, remedy: _, .. }) if name == "saw")
    );
    let missing = Reader::default().read_file::<Min>("no such file");
    assert!(
        matches!(missing, Err(Error::File { path, reason: _, .. }) if path.ends_with("no such file"))
    );

    for (format, text) in [
        (Format::Matrix, "5"),
        (Format::Dimacs, "p x 1 1\na 1 1 5"),
        (Format::MatrixMarket, "%%MatrixMarket matrix array real general\n1 1\n5"),
    ] {
        assert_eq!(
            Reader::new().format(format).read::<Min>(text.as_bytes())?.to_matrix()?,
            "5".parse()?
        );
    }
    for (mark, expected) in [(DecimalMark::Point, "1.234"), (DecimalMark::Comma, "1234")] {
        let input = Reader::new().decimal_mark(mark).read::<Min>(b"from;to;weight\na;a;1.234")?;
        assert_eq!(input.to_matrix()?, expected.parse()?);
    }
    assert_eq!(
        Reader::new().labels(true).read::<Min>(b",1,2\n1,5,6\n2,7,8")?.to_matrix()?,
        "5 6; 7 8".parse()?
    );
    let wide: SparseMatrix<i32, Max> = Reader::new().read_sparse(b"1 . 0\n. 2 .")?;
    assert_eq!(wide.dim(), (2, 3));

    fn is_copy<T: Copy + Eq>() {}
    is_copy::<(Reader, Format, DecimalMark)>();
    is_key::<(Format, DecimalMark)>();
    is_value::<Reader>();
    Ok(())
}

#[test]
fn reports() -> Outcome {
    let input = io::read::<Max>(path("inputs/arcs.csv"))?;
    let pair = input.eigenpair()?;
    let report =
        Report::new(pair.eigenvalue()).names(input.names()).eigenvector(pair.eigenvector());
    let (table, is_cut): (String, bool) = report.brief().to_table();
    let mut csv = Vec::new();
    report.entries(&[1])?.write_csv(&mut csv)?;
    let spectrum = input.graph().eval(0)?.spectrum()?;
    let spaces = SpectrumReport::new(&spectrum).names(input.names());
    assert!(!is_cut && table == report.to_string());
    assert_eq!(spaces.brief().to_table(), (spaces.to_string(), false));
    let texts =
        [report.to_latex(), report.to_dot(input.graph()), report.to_svg(), spaces.to_string()];
    assert!(
        texts.iter().chain([&table, &String::from_utf8(csv)?]).all(|text| text.contains("lathe"))
    );
    Ok(())
}
