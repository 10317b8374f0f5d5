//! Formats that are known but not read, and how to convert each.

use crate::base::{Error, Result};
use crate::syntax::cells::error_at;
use crate::syntax::lines::is_comment;

const NUMPY: &str =
    "a NumPy file; save the array with numpy.savetxt, or give it to tropica in Python";
const UNPACK: &str = "an archive that is not gzip; unpack it first";

/// The first bytes of each binary format.
const SIGNATURES: &[(&[u8], &str)] = &[
    (b"\x93NUMPY", NUMPY),
    (b"MATLAB 5.0", "a Matlab MAT file; save the matrix with writematrix"),
    (b"MATLAB 7.3", "a Matlab MAT file; save the matrix with writematrix"),
    (b"\x89HDF", "an HDF5 file; export the matrix as CSV"),
    (b"PAR1\x15", "a Parquet file; export it as CSV, for instance with pandas"),
    (b"\x80\x04\x95", "a Python pickle; load it in Python, and give the data to tropica there"),
    (b"\x80\x05\x95", "a Python pickle; load it in Python, and give the data to tropica there"),
    (b"X\n\0\0\0", "an R data file; save the matrix with write.csv"),
    (b"RDX", "an R data file; save the matrix with write.csv"),
    (
        b"\xD0\xCF\x11\xE0",
        "an old or encrypted Excel file; save it as .xlsx without a password, or as CSV",
    ),
    (b"%PDF-", "a PDF file; copy the matrix into a text file"),
    (b"\xFD7zXZ\0", UNPACK),
    (b"BZh91AY", UNPACK),
    (b"\x28\xB5\x2F\xFD", UNPACK),
    (b"7z\xBC\xAF", UNPACK),
    (b"\x1f\x8b", "packed twice with gzip; unpack it once"),
];
/// Where a tar file names its format.
const TAR_MARK: usize = 257;

fn refusal(what: &str) -> Error {
    Error::parse("", 0, "", format!("this is {what}"))
}

pub(super) fn refuse_binary(bytes: &[u8]) -> Result<()> {
    if bytes.get(TAR_MARK..).is_some_and(|rest| rest.starts_with(b"ustar")) && bytes.contains(&0) {
        return Err(refusal("a tar archive; unpack it first"));
    }
    match SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        // Three letters could also start a label.
        Some((start, what)) if *start != b"RDX" || bytes.contains(&0) => Err(refusal(what)),
        _ => Ok(()),
    }
}

/// For a zip file that is no workbook, by the names in it.
pub(super) fn refuse_zip(names: &[String]) -> Error {
    if names.iter().any(|name| name.ends_with(".npy")) {
        return refusal(NUMPY);
    }
    refusal("a zip archive, and no .xlsx or .ods workbook; unpack it, or save it as CSV")
}

pub(crate) fn refuse_text(source: &str, extension: &str) -> Result<()> {
    let start = first_content(source);
    let what = if is_dot(start) {
        "Graphviz DOT; convert it to GraphML, for instance with NetworkX, or list the arcs as from,to,weight"
    } else if is_gml(start) {
        "GML; convert it in Python with networkx.write_graphml(networkx.read_gml(path), out)"
    } else if starts_with(start, "*vertices") || starts_with(start, "*network") {
        "a Pajek file; convert it in Python with networkx.write_graphml(networkx.read_pajek(path), out)"
    } else if extension.eq_ignore_ascii_case("adjlist") {
        "an adjacency list; write the graph with networkx.write_weighted_edgelist or write_graphml"
    } else if start.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
        "a JSON object; save the matrix as a list of rows, or the arcs as from,to,weight"
    } else {
        return Ok(());
    };
    Err(error_at(source, start, format!("this is {what}")))
}

/// The text from the first line that is no comment.
fn first_content(source: &str) -> &str {
    let mut rest = source.trim_start();
    while is_comment(rest.lines().next().unwrap_or_default()) || rest.starts_with("/*") {
        let end = if rest.starts_with("/*") { "*/" } else { "\n" };
        rest = rest.split_once(end).map_or("", |(_, after)| after).trim_start();
    }
    rest
}

/// Such as `digraph G {`, but not `graph = {{1, 2}, {3, 4}}`.
fn is_dot(text: &str) -> bool {
    let is_graph = ["digraph", "graph", "strict "].iter().any(|word| starts_with(text, word));
    is_graph
        && text
            .split_once('{')
            .is_some_and(|(head, _)| !head.contains(['=', '[', '\\']) && head.lines().count() <= 2)
}

/// `graph [`, perhaps after lines such as `Creator "…"`.
fn is_gml(text: &str) -> bool {
    let is_start = ["graph", "creator ", "version "].iter().any(|word| starts_with(text, word));
    let opens_graph = |(head, body): (&str, &str)| {
        head.trim_end().ends_with("graph")
            && body.trim_start().starts_with(char::is_alphabetic)
            && body.contains("node")
    };
    is_start && text.split_once('[').is_some_and(opens_graph)
}

fn starts_with(text: &str, word: &str) -> bool {
    text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
}
