//! Files as people save them give the same as the clean file, or an error that says where.

use proptest::prelude::*;
use tropica::io::{DecimalMark, Format, Input, Reader};
use tropica::prelude::*;
use tropica::{Error, Setting};

use crate::support::{any_cases, config, damaged, message, r};

fn read(text: &str) -> tropica::Result<Input<Min>> {
    Reader::new().read(text.as_bytes())
}

const MATRICES: [&str; 16] = [
    "3-2t inf\n1/2+t/2 1000\n",
    "3 - 2*t   ∞\n0.5 + t/2   1e3   # a remark\n",
    "[[3-2*t, np.inf],\n [(1+t)/2, 1000.]]",
    "A = np.array([[3-2*t, inf], [.5+.5*t, 1e+03]])",
    "A = [3 - 2*t, Inf; 1/2 + t/2, 1000];",
    "% Matlab\n[3-2*t eps\n 1/2+t/2 1000]",
    "2×2 Matrix{Num}:\n 3 - 2t   Inf\n 1//2 + t/2   1000",
    "\\begin{pmatrix} 3−2t & \\varepsilon \\\\ \\frac{1}{2}+\\frac{t}{2} & 1000 \\end{pmatrix}",
    "3-2t,\n\"0.5+0.5t\",1000",
    "3-2t;ε\r\n0,5+0,5t;1000\r\n",
    "My matrix\n\n3-2t\t.\n\n1/2+t/2\t1000\n\n",
    "Costs,,\n,,\n,A,B\nA,3-2t,\nB,1/2+t/2,1000\n,,\n",
    ";B;A\nA;;3-2t\nB;1.000,0;0,5+t/2",
    "| | A | B |\n|---|---|---|\n| A | 3-2t | inf |\n| B | 1/2+t/2 | 1000 |",
    "⎡ 3-2t  oo ⎤\n⎣ 1/2+t/2  1000 ⎦",
    "-2t+3 inf; 1/2+t/2 1000",
];

const GRAPHS: [&str; 7] = [
    "from,to,weight,slope,transit\n1,2,3,-2,1\n2,1,0.5,0,2\n",
    "Tokens;Note;COST;Target;Source\n1;\"a;\nb\";3-2t;2;1\n\n2;;0,5;1;2\n",
    "Network\n# a remark\n\"from\"\t\"to\"\t\"weight (min)\"\t\"transit\"\n1\t2\t3 − 2t\t1\n2\t1\t1/2\t2\n",
    "sep=;\nfrom;to;weight;slope;tokens\n1;2;3;-2;1\n2;1;5e-1;;2\n2;2;inf;;1",
    "c a remark\np ratio 2 2\na 1 2 3-2t 1\nc another\na 2 1 0.5 2\n",
    "p x 2 2\n\na 1 2 3-2t\na\t2\t1\t1/2\t2",
    "from to weight transit\n1 2 3-2t 1\n2 1 .5 2",
];

const MARKETS: [&str; 3] = [
    "%%MatrixMarket matrix coordinate real general\n% remark\n2 2 3\n1 2 0\n2 1 0\n2 2 1.5D0\n",
    "%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n2 1 0\n2 2 1.5\n",
    "%%MatrixMarket matrix array real symmetric\n2 2\ninf\n0\n1.5\n",
];

#[test]
fn every_layout_gives_the_clean_result() {
    let clean = ParametricMatrix::<Min>::from_triplets(
        2,
        [(0, 0, ("3", "-2")), (1, 0, ("1/2", "1/2")), (1, 1, ("1000", "0"))],
    );
    MATRICES.iter().for_each(|text| {
        assert_eq!(read(text).and_then(|input| input.to_matrix()), clean, "{text}")
    });
    let clean = ParametricGraph::from_arcs(2, [(0, 1, 3.0, -2, 1), (1, 0, 0.5, 0, 2)]);
    GRAPHS.iter().for_each(|text| assert_eq!(read(text).map(Input::into_graph), clean, "{text}"));
    MARKETS.iter().for_each(|text| {
        assert_eq!(read(text).unwrap().to_matrix(), ". 0; 0 1.5".parse(), "{text}")
    });
    assert_eq!(read(MATRICES[12]).unwrap().names(), ["A", "B"]);
    assert_eq!(read("from,to,weight\nä b,a\u{308}\u{a0}b,1").unwrap().names(), ["ä b"]);
    assert_eq!(read(GRAPHS[1]).unwrap().ignored_columns(), ["Note"]);
    assert_eq!(
        read("from,to,weight\n007,7,1\n7,a rather long name,1").unwrap().names(),
        ["007", "7", "a rather long name"]
    );
}

#[test]
fn every_encoding_and_line_end() {
    for end in ["\n", "\r\n", "\r"] {
        let text = format!("from,to,weight{end}Zürich,Genève,–3{end}");
        let wide = |mark: &str, order: fn(u16) -> [u8; 2]| {
            format!("{mark}{text}").encode_utf16().flat_map(order).collect()
        };
        let windows = text.chars().map(|c| if c == '–' { 0x96 } else { c as u8 }).collect();
        let marked = format!("\u{feff}{text}").into_bytes();
        for bytes in [
            marked,
            windows,
            wide("\u{feff}", u16::to_le_bytes),
            wide("\u{feff}", u16::to_be_bytes),
            wide("", u16::to_le_bytes),
        ] {
            let input = Reader::new().read::<Max>(&bytes).unwrap();
            assert_eq!(
                (input.names().join(" "), input.graph().arc(0).unwrap().weight),
                ("Zürich Genève".into(), r("-3"))
            );
        }
    }
}

#[test]
fn what_is_ambiguous_is_asked() {
    let weight = |reader: Reader, text: &str| {
        reader.read::<Min>(text.as_bytes()).map(|input| input.graph().arc(0).unwrap().weight)
    };
    let thousands = "from;to;weight\na;b;1.234";
    assert_eq!(read(thousands).unwrap_err().setting(), Some(Setting::DecimalMark));
    assert_eq!(weight(Reader::new().decimal_mark(DecimalMark::Comma), thousands), Ok(r("1234")));
    assert_eq!(weight(Reader::new().decimal_mark(DecimalMark::Point), thousands), Ok(r("1.234")));
    assert_eq!(weight(Reader::new(), &format!("{thousands}\nb;a;0.125")), Ok(r("1.234")));
    assert!(
        read(&format!("{thousands}\nb;a;-2.125")).is_err()
            && read(&format!("{thousands}\nb;a;1,5")).is_err()
    );
    assert_eq!(weight(Reader::new(), "from,to,weight\na,b,-0.250"), Ok(r("-1/4")));

    let numbered = ",1,2\n1,5,6\n2,7,8";
    assert_eq!(read(numbered).unwrap_err().setting(), Some(Setting::Labels));
    assert_eq!(
        [true, false].map(|labels| weight(Reader::new().labels(labels), numbered).unwrap()),
        [5, 1]
    );
    assert!(Reader::new().format(Format::Dimacs).read::<Min>(b"1 2\n3 4").is_err());
}

#[test]
fn errors_give_line_column_text_and_remedy() {
    let (digits, nested) =
        ("9".repeat(2_001), format!("{}1{}", "-".to_owned() + &"(".repeat(33), ")".repeat(33)));
    for (text, place, remedy) in [
        ("1 2\n3 -inf", (2, 3, "-inf"), "use max-plus"),
        ("1,2\n3,(4)", (2, 3, "(4)"), "minus"),
        ("1,2\n#DIV/0!,4", (2, 1, "#DIV/0!"), "expected a number"),
        ("1,2\n3,2024-01-02", (2, 3, "2024-01-02"), "date"),
        ("u,v,w\n1,2,5\n2,3,4\n3,1,6", (1, 5, "w"), "arc list"),
        (",A,Total\nA,1,1\nTotal,1,1", (3, 1, "Total"), "totals"),
        ("1.0e+03 *\n\n1 2\n3 4", (1, 1, "1.0e+03 *"), "factor"),
        ("1 2\n3 NaN", (2, 3, "NaN"), "NaN"),
        ("1 2 3\n4 5\n6 7 8", (2, 1, "4"), "as many"),
        ("1 2 3\n4 5 6", (1, 1, "1"), "square"),
        ("1 t*t\n1 1", (1, 3, "t*t"), "linear"),
        ("1 1/0\n1 1", (1, 3, "1/0"), "denominator"),
        ("[[1, 2], [3, 4]", (1, 1, "["), "never closed"),
        ("1e2001", (1, 1, "1e2001"), "exponent"),
        (&digits, (1, 1, &digits[..60]), "digits"),
        (&nested, (1, 1, &nested[..60]), "nest"),
        ("from,to,weight,transit\nä,b,1,-1", (2, 7, "-1"), "0 or more"),
        ("from,to,weight\na,b,1,5", (2, 7, "5"), "more cells"),
        ("from,to,cost,time\na,b,1,5", (1, 14, "time"), "rename"),
        ("from,to,weight\n\"a,b,1", (2, 1, "\"a,b,1"), "never closed"),
        ("p x 2 3\na 1 2 5", (1, 7, "3"), "the file has 1"),
        ("p x 2 1\na 1 3 5", (2, 5, "3"), "from 1 to 2"),
        ("p x 99999999999 1\na 1 1 5", (1, 5, "99999999999"), "at most"),
        (
            "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 1",
            (2, 5, "2"),
            "the file has 1",
        ),
        (
            "%%MatrixMarket matrix array real general\n9999999 9999999\n1",
            (2, 1, "9999999 9999999"),
            "the file has 1",
        ),
    ] {
        let Err(Error::Parse(error)) = read(text) else { panic!("{text} was read") };
        assert_eq!((error.line(), error.column(), error.text()), place, "{error}");
        assert!(error.reason().contains(remedy), "{error}");
    }
    assert!(read("x; ,; 1 2").is_err());
    assert!(read("").is_err() && read("PK\u{3}\u{4}").is_err());
    assert!(message(tropica::io::read::<Min>("no such file")).contains("no such file"));
}

proptest! {
    #![proptest_config(config(3_000))]

    /// What is read can be solved, and what is not is refused at a place in the text.
    #[test]
    fn damaged_files(bytes in prop_oneof![damaged(&MATRICES), damaged(&GRAPHS), damaged(&MARKETS)]) {
        match Reader::new().read::<Min>(&bytes) {
            Ok(input) if input.graph().vertex_count() > 1_000 => {}
            Ok(input) => prop_assert!(input.eigenvalue().is_ok() || input.graph().arcs().any(|arc| arc.transit == 0)),
            Err(Error::Parse(error)) => prop_assert!(error.line() <= bytes.split(|b| b"\r\n".contains(b)).count()),
            Err(other) => prop_assert!(false, "{other}"),
        }
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn what_is_written_is_read(case in any_cases(), digits in any::<i32>(), places in 1_usize..9) {
        let graph = case.graph::<Min>();
        let arcs = graph.arcs().map(|a| format!("a {} {} {}+{}*t {}\n", a.from + 1, a.to + 1, a.weight, a.slope, a.transit));
        let input = read(&format!("p x {} {}\n{}", case.n, case.arcs.len(), arcs.collect::<String>())).unwrap();
        prop_assert_eq!(input.graph(), &graph);
        if let Some(matrix) = input.to_matrix().ok().filter(|_| case.n > 0) {
            prop_assert_eq!(matrix.to_string().parse(), Ok(matrix));
        }
        let decimal = Rational::new(digits.into(), 10_i64.pow(places as u32)).unwrap();
        prop_assert_eq!(&read(&format!("{decimal:.places$}")).unwrap().graph().arc(0).unwrap().weight, &decimal);
    }
}
