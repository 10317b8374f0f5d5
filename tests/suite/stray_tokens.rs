//! A random matrix in each notation, with one stray token anywhere. It must give the same matrix, an
//! error or a note.

use proptest::prelude::*;
use tropica::io::Reader;
use tropica::prelude::*;

use crate::support::config;

/// What comes before the matrix, before each row, between entries, after each row, between rows, and
/// after the matrix. `$` stands for the row's number, and `@` for a list of all numbers.
type Notation = [&'static str; 6];

const NOTATIONS: &[Notation] = &[
    ["", "", " ", "", "\n", "\n"],
    ["", "", ",", "", "\n", ""],
    ["", "", "\t", "", "\n", ""],
    ["", "", " ", "", "; ", ""],
    ["A = [", "", " ", "", ";\n", "];"],
    ["A = np.array([", "[", ", ", "]", ",\n", "], dtype=object)"],
    ["", "[", " ", "]", "\n", ""],
    ["Out[1]= {", "{", ", ", "}", ", ", "}"],
    ["\\[ A = \\begin{pmatrix} ", "", " & ", "", " \\\\\n", " \\end{pmatrix} \\]"],
    ["\\left( \\begin{array}{cc} ", "", " & ", "", " \\\\ ", " \\end{array} \\right)"],
    [">> A\n\nA =\n\n", "  ", "  ", "", "\n", "\n"],
    ["  v@\n", "v$ ", " ", "", "\n", ""],
    [",v@\n", "v$,", ",", "", "\n", ""],
    ["| | v@ |\n|---|---|\n", "| v$ | ", " | ", " |", "\n", ""],
    ["  [,@]\n", "[$,] ", " ", "", "\n", ""],
];

/// None of these makes another entry of its neighbour, as a sign or `t` would.
const TOKENS: &[&str] = &[
    "x", "word", "7", "0.5", "inf", "?", "*", "/", "^2", "'", "=", ":", "(", ")", "[", "]", "{",
    "}", "&", ";", ",", "|", "\"", "\\\\", "\\alpha", "⊗", "...", "\n", "[1]", "$", ">>",
];

fn written(rows: &[Vec<String>], [before, start, between, end, next, after]: Notation) -> String {
    let mut before = before.to_owned();
    for pattern in ["v@", "[,@]"] {
        let labels: Vec<String> =
            (1..=rows.len()).map(|k| pattern.replace('@', &k.to_string())).collect();
        before = before.replace(pattern, &labels.join(between));
    }
    let row = |(k, row): (usize, &Vec<String>)| {
        start.replace('$', &(k + 1).to_string()) + &row.join(between) + end
    };
    before + &rows.iter().enumerate().map(row).collect::<Vec<_>>().join(next) + after
}

fn matrices() -> impl Strategy<Value = Vec<Vec<String>>> {
    let entry = || {
        prop_oneof![
            4 => (0..99).prop_map(|k: i32| k.to_string()),
            1 => (1..9, 1..9).prop_map(|(a, b): (i32, i32)| format!("{a}+{b}t")),
            1 => Just("inf".to_owned()),
        ]
    };
    (2_usize..5).prop_flat_map(move |n| prop::collection::vec(prop::collection::vec(entry(), n), n))
}

/// The places between two tokens, where one more can go with a space on each side.
fn gaps(text: &str) -> Vec<usize> {
    let is_inside = |c: char| c.is_alphanumeric() || c == '+';
    let is_gap =
        |&at: &usize| !(text[..at].ends_with(is_inside) && text[at..].starts_with(is_inside));
    (0..=text.len()).filter(is_gap).collect()
}

proptest! {
    #![proptest_config(config(20_000))]

    #[test]
    fn a_stray_token_is_never_misread_unseen(
        rows in matrices(),
        notation in prop::sample::select(NOTATIONS),
        token in prop::sample::select(TOKENS),
        place in any::<prop::sample::Index>(),
    ) {
        let read = |text: &str| Reader::new().read::<Min>(text.as_bytes());
        let mut entries = Vec::new();
        for (i, row) in rows.iter().enumerate() {
            for (j, entry) in row.iter().enumerate().filter(|(_, entry)| *entry != "inf") {
                let (constant, slope) = entry.trim_end_matches('t').split_once('+').unwrap_or((entry, "0"));
                entries.push((i, j, constant, slope, 1));
            }
        }
        let expected = ParametricGraph::<Min>::from_arcs(rows.len(), entries).unwrap();
        let mut text = written(&rows, notation);
        let clean = read(&text).unwrap();
        prop_assert!(*clean.graph() == expected && clean.notes().is_empty(), "{text}");

        text.insert_str(*place.get(&gaps(&text)), &format!(" {token} "));
        if let Ok(input) = read(&text) {
            prop_assert!(*input.graph() == expected || !input.notes().is_empty(), "{text}");
        }
    }
}
