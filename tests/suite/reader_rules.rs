//! Each rule of the readers of matrices and graphs, with a text on either side of it.

use tropica::io::Reader;
use tropica::prelude::*;

use crate::support::message;

/// The arcs as `from>to:cost`, and then each note after a `|`; or else `!` and the error.
fn outcome(reader: Reader, bytes: &[u8]) -> String {
    let input = match reader.read::<Min>(bytes) {
        Ok(input) => input,
        Err(error) => return format!("! {error}"),
    };
    let shown = |arc: tropica::GraphArc| {
        let transit = if arc.transit == 1 { String::new() } else { format!("/{}", arc.transit) };
        format!(
            "{}>{}:{}{transit}",
            input.name(arc.from),
            input.name(arc.to),
            tropica::Line::from((arc.weight, arc.slope))
        )
    };
    let arcs = input.graph().arcs().map(shown).collect::<Vec<_>>().join(" ");
    input.notes().iter().fold(arcs, |text, note| format!("{text}|{note}"))
}

/// The arcs must be equal. An error or a note need only hold the given words.
fn assert_outcomes<B: AsRef<[u8]>>(reader: Reader, cases: &[(B, &str)]) {
    let mut wrong = Vec::new();
    for (text, expected) in cases {
        let found = outcome(reader, text.as_ref());
        let agrees = match expected.strip_prefix('!') {
            Some(words) => found.starts_with('!') && found.contains(words),
            None => {
                let (own, given): (Vec<_>, Vec<_>) =
                    (found.split('|').collect(), expected.split('|').collect());
                own.len() == given.len()
                    && own[0] == given[0]
                    && own.iter().zip(given).all(|(note, words)| note.contains(words))
            }
        };
        if !agrees {
            wrong.push(format!("{:?} gives {found}", String::from_utf8_lossy(text.as_ref())));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

const PLAIN: &str = "1>1:5 1>2:1 2>1:2 2>2:6";
const TITLED: &str = "1>1:5 1>2:1 2>1:2 2>2:6|title";
const NAMED: &str = "a>a:5 a>b:1 b>a:2 b>b:6";

#[test]
fn lines_comments_and_numbers() {
    assert_outcomes(
        Reader::new(),
        &[
            ("5 1\r\n2 6", PLAIN),
            ("sep=;\n5;1\n2;6", PLAIN),
            ("```\n5 1\n// a remark\n2 6\n```", PLAIN),
            ("sep=all\n5 1\n2 6", TITLED),
            (",\"a #1\",b\n\"a #1\",5,1\nb,2,6", "a #1>a #1:5 a #1>b:1 b>a #1:2 b>b:6"),
            (",a#,b\na#,5,1\nb,2,6", "a#>a#:5 a#>b:1 b>a#:2 b>b:6"),
            ("5 1\n2 %inf", "1>1:5 1>2:1 2>1:2"),
            ("5 1\n2 6\n[2 rows x 2 columns]", PLAIN),
            ("(2 + 3) 1\n2 (3 + 3)", PLAIN),
            ("(5+t) (1+t)\n(2+t) (6+t)", "1>1:5 + t 1>2:1 + t 2>1:2 + t 2>2:6 + t"),
            ("(5 (1+t))\n(2 6)", "1>1:5 1>2:1 + t 2>1:2 2>2:6"),
            ("5e-1 1e1\n2e0 6", "1>1:1/2 1>2:10 2>1:2 2>2:6"),
            ("123456789012345678901.5", "1>1:246913578024691357803/2"),
            ("1,234,567;1,234\n.;.", "!decimals or thousands"),
            ("1,5;1,234\n.;.", "1>1:3/2 1>2:617/500"),
            ("1234,567;0,125\n1,23;.", "1>1:1234567/1000 1>2:1/8 2>1:123/100"),
            ("5,1;\n2,6;", "!could end rows"),
            ("5, 1;\n2, 6;", PLAIN),
            ("5,\t1\n2,\t6", PLAIN),
            ("5\t1\n2\t6", PLAIN),
            ("5 1 ...\n2 6", "!left out here"),
            ("[[5 1; 2 6]]", PLAIN),
            ("[[]]", ""),
            ("[[5, 1], []]", "!must hold one row"),
            ("[[5, 1], [,]]", "!must hold one row"),
            ("[[,]]", "!must hold one row"),
            ("{{ ,\n, }}", "!must hold one row"),
            ("{{5, 2 t}, {2, 6}}", "1>1:5 1>2:2t 2>1:2 2>2:6"),
            ("[[5 1] [2 6]]", PLAIN),
            ("[5 1; 2 6] + t*[1 2]", "!"),
            ("[5 1; 2 6] + t*[1]", "!differ in size"),
            ("\\begin{pmatrix} 5 & 1 \\\\ 2 & 6 \\end{bmatrix}", "!"),
        ],
    );
}

#[test]
fn separators_and_decimals() {
    assert_outcomes(
        Reader::new(),
        &[
            ("sep=;\n5 1\n2 6", PLAIN),
            ("5,1\n2,\t6", PLAIN),
            ("Costs\nin\nhours\n5,1\n2,6", TITLED),
            ("Costs, all\nof them, too\n5 1\n2 6", TITLED),
            ("5 1\n-\n2 6", "!line 2, column 1"),
            ("5 1\n2 6\n2 rows x 2 columns]", "!line 3, column 1"),
            ("Costs;5", "!at `Costs`: expected a number"),
            ("5,1;\n2;", "1>1:51/10 2>1:2"),
            ("((5) +t) 1\n2 6", "1>1:5 + t 1>2:1 2>1:2 2>2:6"),
            ("5e- 1 1\n2 6", "!at `5e- 1`: expected a number"),
            ("9.999999999999999999", "1>1:9999999999999999999/1000000000000000000"),
            ("1\t1,200\n3\t,4", "1>1:1 1>2:6/5 2>1:3 2>2:2/5"),
            ("1\t,234\n3\t4", "1>1:1 1>2:117/500 2>1:3 2>2:4"),
            ("5\t1,\n2\t6", PLAIN),
        ],
    );
}

#[test]
fn formulas_and_what_surrounds_them() {
    let latex = |before: &str, after: &str| {
        format!("{before}\\begin{{pmatrix}} 5 & 1 \\\\ 2 & 6 \\end{{pmatrix}}{after}")
    };
    let cut_short = format!("{PLAIN}|not read");
    assert_outcomes(
        Reader::new(),
        &[
            (latex("Let $", "$"), PLAIN),
            (latex("Let $2$ ", ""), "!could change the matrix"),
            (latex("2\n$", "$"), TITLED),
            (latex("", "\nwhere"), &cut_short),
            (latex("", "\\quad (1)"), &cut_short),
            (latex("", " x"), "!could change the matrix"),
        ],
    );
    let sloped = "a>a:5 + t a>b:1 b>a:2 b>b:6";
    assert_outcomes(
        Reader::new(),
        &[
            ("[a 5 1; b 2 6] + t*[a 1 0; b 0 0]", sloped),
            ("[a 5 1; b 2 6] + t*[1 0; 0 0]", sloped),
            ("[a 5 1; b 2 6] + t*[b 1 0; a 0 0]", "!differ in size or in labels"),
            ("[5 1; 2 6] + [1 0; 0 0]to", "!at `to`"),
            ("[5 1; 2 6]\nB = [1]", "!a second matrix"),
            ("array([[5, 1], [2, 6]], dtype='float64')", PLAIN),
            ("Costs: [min]\n[5 1; 2 6]", TITLED),
            ("Costs: [min]\nof line\n5 1\n2 6", "of>of:5 of>line:1 line>of:2 line>line:6|title"),
            ("Costs t=0)\n[5 1; 2 6]", "!could change the matrix"),
            ("5A\n[5 1; 2 6]", "!could change the matrix"),
            ("A1*\n5 1\n2 6", "!could change the matrix"),
            ("graph\n[a 5 1; b 2 6]", "a>a:5 a>b:1 b>a:2 b>b:6|title"),
            ("graph\n[5 1; 2 6] node", "!at `node`"),
            ("strict digraph\nG\n{ a -> b }", "!Graphviz"),
        ],
    );
    assert!(
        message(Reader::new().read_sparse::<i64, Min>(b"[5 1; 2 6] + t*[0 0]"))
            .contains("differ in size")
    );
}

#[test]
fn blocks_and_sessions() {
    let wide = "a>a:1 a>b:2 a>c:3 b>a:4 b>b:5 b>c:6 c>a:7 c>b:8 c>c:9";
    assert_outcomes(
        Reader::new(),
        &[
            ("   a  b  \\\na  1  2\nb  4  5\nc  7  8\n\n   c\na  3\nb  6\nc  9", wide),
            ("  a\na 1\nb 4\nc 7\n  b\na 2\nb 5\nc 8\n  c\na 3\nb 6\nc 9", wide),
            ("  a b\na 1 2\nb 4 5\nc 7 8\n  c\nb 6\na 3\nc 9", "!"),
            ("Column 1\n5\n2\nColumn 3\n1\n6", "!do not fit"),
            ("Column 1\n5\n2\nColumn 2\n1", "!do not fit"),
            ("Columns 1 through 2\n5\n2", "!do not fit"),
            ("Column 3", "!do not fit"),
            ("\\", "!expected a number"),
            ("  a\na 1\nb 4\nx 7\n  b\na 2\nb 5\nc 8\n  c\na 3\nb 6\nc 9", "!must be square"),
            ("6 9 1 4\n3 4 6 1\n6 3 7\n3 3 7 5", "!line 3, column 1"),
            (">>> [[5, 1], [2, x]]", "!line 1, column 18"),
            (">> A = load('x')\n5 1\n2 6", "1>1:5 1>2:1 2>1:2 2>2:6|taken as a command"),
            (">>> print(a)\n[[5 1]\n [2 6]]", PLAIN),
            (">>> a = [[5, 1],\n... [2, 6]]", PLAIN),
        ],
    );
}

#[test]
fn titles_and_margins() {
    assert_outcomes(
        Reader::new(),
        &[
            ("Costs\n---\n[5 1; 2 6]", TITLED),
            ("2024-05-01\n[5 1; 2 6]", TITLED),
            ("A\n[5 1; 2 6]", TITLED),
            ("Costs (t=0)\n[5 1; 2 6]", TITLED),
            ("Costs = 2\n[5 1; 2 6]", "!"),
            ("The costs \\cite{x} here\n[5 1; 2 6]", TITLED),
            ("The costs \\times\n[5 1; 2 6]", "!"),
            ("Costs \\cite x\n[5 1; 2 6]", "!"),
            ("A*\n5 1\n2 6", TITLED),
            ("1e3 ×\n[5 1; 2 6]", "!could change the matrix"),
            ("Costs of inv(\n[5 1; 2 6]", "!"),
            ("5 min plus dwell\n5 1\n2 6", TITLED),
            ("The maximum, in hours\n5 1\n2 6", TITLED),
            ("l 2 3\n4 5 6\n7 8 9", "!`l`"),
            ("5,1,,\n2,6,,", "1>1:5 1>2:1 2>1:2 2>2:6|margin"),
            (",,\n,5,1\n,2,6\n,,", "1>1:5 1>2:1 2>1:2 2>2:6|margin"),
            (",5,1,\n,2,6,", "!square"),
            ("5,1,,\n2,6,,\n,,,", "!square"),
            ("5,1\n,\n2,6", PLAIN),
            ("5,\n,\n2,6", "1>1:5 2>1:2 2>2:6|margin"),
            ("5,1,\n2,6", PLAIN),
            (",,\n,5,1\n,2,6", "2>2:5 2>3:1 3>2:2 3>3:6"),
            ("5,1,\n2,6,\n,", "1>1:5 1>2:1 2>1:2 2>2:6|margin"),
            ("Costs,,\n5,1,\n2,6,", "1>1:5 1>2:1 2>1:2 2>2:6|title|margin"),
            ("a,5,1,\nb,2,6,", NAMED),
            ("Costs,,,\na,5,1,\nb,2,6,", "!a title or an empty row"),
            ("Costs\n5", "1>1:5|title"),
            ("Line 7 of 9\na 5 1\nb 2 6", "a>a:5 a>b:1 b>a:2 b>b:6|title"),
            ("Costs\nto come", "!no numbers here"),
            (",a,b\na,5,1\nb,2,6\nend", "!no row of the matrix above"),
        ],
    );
}

#[test]
fn labels() {
    assert_outcomes(
        Reader::new(),
        &[
            ("Costs\na 5 1\nb 2 6", "a>a:5 a>b:1 b>a:2 b>b:6|title"),
            ("Costs of the line\na 5 1\nb 2 6", "a>a:5 a>b:1 b>a:2 b>b:6|title"),
            ("a 5 1\nb 2 6\nEnd of list here", "!has 4 cells"),
            ("a,5,1\na,2,6", "!used twice"),
            (",a,a\na,5,1\nb,2,6", "!two columns have it"),
            ("b,a,x,y\na,5,1\nb,2,6", "!another order"),
            ("b before a in this list\na 5 1\nb 2 6", "a>a:5 a>b:1 b>a:2 b>b:6|title"),
            (
                ",new  york,B\nNew York,5,1\nb,2,6",
                "New York>New York:5 New York>b:1 b>New York:2 b>b:6|matched to the row",
            ),
            (",ÄRA,b\nära,5,1\nb,2,6", "ära>ära:5 ära>b:1 b>ära:2 b>b:6|matched to the row"),
            ("from,to,weight\n2.0,x.0,1\n2,2.5,1", "2>x.0:1 2>2.5:1"),
            ("  a b\n0 5 1\n1 2 6", "0>0:5 0>1:1 1>0:2 1>1:6|no row has a column's label"),
            ("a b\n0 5 1\n1 2 6", "!"),
            ("  a b\n0 5 1\n7 2 6", "!"),
            ("x,a,b\na,5,1\nb,2,6", NAMED),
            ("x y\nz 5", "!must be square"),
            ("x,a\na,5", "a>a:5"),
            ("x,\nx,a\na,5", "a>a:5|title"),
            ("3\na,5,", "a>a:5|no row has a column's label"),
            (",a,5", "a>a:5"),
            ("x,p,q\na,5,1\nb,2,6", "a>a:5 a>b:1 b>a:2 b>b:6|no row has a column's label"),
            (",7,8\na,5,1\nb,2,6", "a>a:5 a>b:1 b>a:2 b>b:6|no row has a column's label"),
            (",i,j\na,8", "!a label or a symbol"),
            (",a,b\nname\na,5,1\nb,2,6", "!at `name`"),
            ("3 3\nx\n3 3", "!at `x`"),
            ("  a\n0 5 1\n1 2 6", "!2 rows and 3 columns"),
            (",1,1\n1,5,.\n1,.,6", "1>2:1 1>3:1 2>1:1 2>2:5 3>1:1 3>3:6"),
            ("c b a x y z\na 1 2 3\nb 4 5 6\nc 7 8 9", "!another order"),
            (
                ",p,q,cost\na,1,.,.\nb,.,5,.\nc,.,.,9",
                "a>a:1 b>b:5 c>c:9|no row has a column's label",
            ),
            ("i,j,d\n1.5,2,.\n2,1.5,.\n2,2,9", "i>i:3/2 i>j:2 j>i:2 j>j:3/2 d>i:2 d>j:2 d>d:9"),
            (
                "i,j,d,e,f\n1,2,7,1,1\n2,3,8,1,1\n3,4,9,1,1\n4,5,9,1,1\n5,1,9,1,1",
                "!arc list or a matrix",
            ),
            (",1,2\n1,,4\n2,4,", "!could be labels or entries"),
            (",3,5\n3,,4\n5,7,", "!could be labels or entries"),
            ("i,j,d\n1,2,7\n2,3,8\n3,1,9", "!arc list or a matrix"),
            ("a1,b2,c3\n1,2,7\n2,3,8\n3,1,9", "!arc list or a matrix"),
            ("x1,x2,x3\n1,2,7\n2,1,\n.,.,9", "x1>x1:1 x1>x2:2 x1>x3:7 x2>x1:2 x2>x2:1 x3>x3:9"),
        ],
    );
    assert_outcomes(
        Reader::new().labels(true),
        &[
            ("0,7,8\n1,5,1\n2,2,6", "1>1:5 1>2:1 2>1:2 2>2:6|no row has a column's label"),
            ("1,5,1\n2,2,6", PLAIN),
            (",0,7,8\n,1,5,1\n,2,2,6", "1>1:5 1>2:1 2>1:2 2>2:6|no row has a column's label"),
            ("0 5 1\n1 6", "1>1:6|title"),
        ],
    );
}

#[test]
fn parameters_are_told_from_labels() {
    let arcs = |text: &str, names: [&str; 1]| {
        let (graph, input) =
            Reader::new().read_multiparametric::<Min>(text.as_bytes(), &names.map(String::from))?;
        Ok::<_, tropica::Error>((graph.arcs().len(), input.notes().len()))
    };
    assert_eq!(arcs("Day-night costs per train\np 1\n2 p", ["p"]), Ok((4, 1)));
    assert_eq!(arcs("A*\n5 1\n2 p", ["p"]), Ok((4, 1)));
    assert_eq!(arcs("  a b\n0 p 1\n1 2 6", ["p"]), Ok((4, 1)));
    assert!(message(arcs("0 x y\nx 0 1\ny 1 0", ["p"])).contains("no parameter `x`"));
    assert_eq!(arcs("from,to,weight,q\na,a,p,1", ["p"]).map(|(_, notes)| notes), Ok(3));
    for (text, name) in
        [("p+q 1\n2 p", "p"), ("x 1\n2 3", "p"), ("1", "e3"), ("1", "2x"), ("1", "inf")]
    {
        assert!(arcs(text, [name]).is_err(), "{text} in {name}");
    }
}

#[test]
fn arc_lists() {
    assert_outcomes(
        Reader::new(),
        &[
            ("from,to,weight\n,b,1", "!fill in this cell"),
            ("from,to,weight\n1,2,5,\n#1,#2,5,", "!a comment or a row"),
            ("from,to,weight\n1,2,5\n#1,#2,5,and more", "1>2:5"),
            ("from,to,weight\na,b,", "!fill in this cell"),
            ("from,to,weight,transit\na,b,1,", "!fill in this cell"),
            ("from,to,weight,slope\na,b,1+t,2\nb,a,1,3", "a>b:1 + 3t b>a:1 + 3t"),
            ("# Undirected graph\n1 2 5\n2 3 6", "1>2:5 2>1:5 2>3:6 3>2:6|no header|two arcs"),
            ("# Undirected graph\nfrom,to,weight\na,b,5", "a>b:5|still one arc"),
            ("% asym posweighted\n% 2 2 2\n1 2 5\n2 1 6", "1>2:5 2>1:6|no header"),
            ("a,b,5\nb c,a,6", "a>b:5 b c>a:6|no header"),
            ("a b\tc\t5", "a b>c:5|no header"),
            ("from city to weight\n1 9 2 5", "1>2:5|city|transit"),
            ("Distance from one to another\n5 1\n2 6", TITLED),
            ("Matrix from to weight\n5 1\n2 6", TITLED),
            (
                "start,end,time\nstart,1,2,3\nend,.,.,.\ntime,.,.,4",
                "start>start:1 start>end:2 start>time:3 time>time:4",
            ),
            (
                "# written by a script\n#a b {'weight': 3}\n\n// more\nb #a {'weight': 4}",
                "#a>b:3 b>#a:4",
            ),
            (
                "a b {'at': (1, 2), 'weight': 3, 'tokens': 2}\nb a {'weight': 4}",
                "a>b:3/2 b>a:4|at|taken as 1",
            ),
            ("a b {'weight': 3, 'delay_x': 2}", "a>b:3|not used|transit"),
        ],
    );
    assert_outcomes(
        Reader::new().columns("from,to,weight".parse().unwrap()),
        &[
            ("x,y,z\na,b,5", "a>b:5|taken as a header"),
            ("0,1,2\n1,0,5", "0>1:2 1>0:5|pandas"),
            ("0 1 2\n1 0 5", "0>1:2 1>0:5"),
        ],
    );
    let input = Reader::new().read::<Min>(b"a b {'weight': 3, 'colour': 'red'}").unwrap();
    assert_eq!(input.ignored_columns(), ["colour"]);
}

#[test]
fn headers_and_comments_of_arc_lists() {
    const SQUARE: &str = "1>1:5 1>2:2 1>3:9 2>1:3 2>2:7 2>3:9 3>1:9 3>2:9 3>3:9";
    assert_outcomes(
        Reader::new(),
        &[
            ("Costs i weight\n5 1\n2 6", TITLED),
            ("# from to weight name\n5 1\n2 6", PLAIN),
            ("# from to weight tokens\n1 2 5", "!fill in this cell"),
            ("from to weight name\n1 2 5", "1>2:5|not used: name|transit"),
            ("from to weight a b c d f g h k\n1 2 5 x x x x x x x x", "1>2:5|not used"),
            ("u v weight a b c d f g h k l\n5 1\n2 6", TITLED),
            ("u v weight a b c d f g\n1 2 5 x x x x x x", "1>2:5|not used"),
            ("from,to\nto,5", "!no column `weight`"),
            ("# u w\n5 2 9\n3 7 9\n9 9 9", SQUARE),
            ("# from to weight\n0 1 3\n1 2 5\n2 0 5", "0>1:3 1>2:5 2>0:5|name the format"),
            ("# Nodes: 3 Edges: 3\n# from to weight\n0 1 3\n1 2 5\n2 0 5", "0>1:3 1>2:5 2>0:5"),
            ("# edge list\n0,1,3\n1,0,5\n0,0,6", "0>1:3 1>0:5 0>0:6|no header"),
            ("# Graph: from,to,weight\na,b,1", "a>b:1|no header"),
            ("# edge list\nweight,u,1\nu,a,5", "weight>u:1 u>a:5|no header"),
            ("7,b,5\n8,a,6", "!name its columns"),
            ("#from,to,weight\na b,c,5", "a b>c:5"),
            (" from to weight\n1 2 5", "1>2:5"),
            ("from to weight\n1 a b 5", "!more cells"),
            (",from,to,weight\n0,a,b,5", "a>b:5"),
            ("from,to,weight,name\na,b,5,x", "a>b:5|not used: name"),
            ("from,to,weight,,\na,b,5,1,2\nb,a,5,1,2", "a>b:5 b>a:5|column 4|column 5"),
            ("a b {'weight': 3, 'colour': 'red'}", "a>b:3|not used: colour"),
            ("from,to,weight\n1,2,5\n//a,b,5", "1>2:5|taken as a comment"),
            ("from to weight\n1 2 5\n#a b 5", "1>2:5|taken as a comment"),
            ("% asym positive\n%2 2 2\n1 2 1\n2 1 3", "1>2:1 2>1:3|no header"),
            ("from,to,weight\nx.0,x,1", "x.0>x:1"),
        ],
    );
    let doubted = format!("{SQUARE}|name the format");
    assert_outcomes(
        Reader::new().labels(false),
        &[("% asym posweighted\n5 2 9\n3 7 9\n9 9 9", &doubted)],
    );
    assert_outcomes(
        Reader::new().columns("from,to,weight".parse().unwrap()),
        &[
            ("start,end\na,b,5", "!fewer than the columns named"),
            ("u v w\n1 2 5\n2 3 6\n3 1 7", "1>2:5 2>3:6 3>1:7"),
            ("# from to weight\n0 1 2\n1 2 5\n2 0 5", "0>1:2 1>2:5 2>0:5"),
        ],
    );
}

#[test]
fn the_largest_counts_are_still_read() {
    let is_read = |text: String| Reader::new().read::<Min>(text.as_bytes()).is_ok();
    let attributes = |count: usize| {
        let others: String = (1..count).map(|k| format!(", 'x{k}': 0")).collect();
        format!("a b {{'weight': 3{others}}}")
    };
    assert_eq!([256, 257].map(attributes).map(is_read), [true, false]);
    assert_eq!([2_000, 2_001].map(|digits| is_read("7".repeat(digits))), [true, false]);
    assert_eq!([20_000_000, 20_000_001].map(|n| is_read(format!("p sp {n} 0"))), [true, false]);
}

#[test]
fn numbered_formats() {
    assert_outcomes(
        Reader::new(),
        &[
            ("p sp 2 1\nn 1\na 1 2 5", "1>2:5|source"),
            ("p min 2 1\na 1 2 5 3", "1>2:5/3|flow problem"),
            ("p x 2 1\na 1 2 5 -3", "!line 2, column 9"),
            ("p x 2 1\na 1 2 1,234", "!1,234"),
            ("p 5 1\nq 2 6", "p>p:5 p>q:1 q>p:2 q>q:6"),
            ("p 1 2 3\nq . 5 .\nr . . 9", "p>p:1 p>q:2 p>r:3 q>q:5 r>r:9"),
            ("p x y 1\na 1 2 5", "!must be square"),
            ("%%MatrixMarket vector coordinate real general\n1 1 0", "!"),
            ("%%MatrixMarket matrix banded real general\n1 1 0", "!"),
            ("%%MatrixMarket matrix coordinate real general\n2 x 0", "!`x`: expected the number"),
            ("%%MatrixMarket matrix coordinate real general\n2 2 2\n2 1 4\n1 2 3", "1>2:3 2>1:4"),
        ],
    );
    let lopsided = b"%%MatrixMarket matrix coordinate real symmetric\n3 2 0";
    assert!(Reader::new().read_sparse::<i64, Min>(lopsided).is_err());
    let input = Reader::new().read::<Min>(b"p x 2 0").unwrap();
    assert_eq!(["2", "02", "3"].map(|name| input.vertex(name).ok()), [Some(1), None, None]);
}

#[test]
fn graphml() {
    let file = |keys: &str, edge: &str| {
        format!(
            "<graphml><key id='w' for='edge' attr.name='weight'/>{keys}<graph edgedefault='directed'><node id='a'/><node id='b'/>{edge}</graph></graphml>"
        )
    };
    let edge = |attributes: &str, inside: &str| {
        format!("<edge source='a' {attributes}><data key='w'>5</data>{inside}</edge>")
    };
    let plain = edge("target='b'", "");
    assert_outcomes(
        Reader::new(),
        &[
            (file("", &plain), "a>b:5"),
            (file("", &edge("target='b' directed='0'", "")), "a>b:5 b>a:5|two arcs"),
            (file("", &edge("target='b' directed='maybe'", "")), "!must be true or false"),
            (file("", &edge("target='c'", "")), "a>c:5|it is added"),
            (file("", &edge("target='b'", "<graph/>")), "!not read inside <edge>"),
            (file("", &edge("target='b'", "<data key='w'>6</data>")), "!given twice"),
            (file("<layer/>", &plain), "!not read inside <graphml>"),
            (file("<key id='w' attr.name='tokens'/>", &plain), "!another key has this id"),
            (file("<key id='w' attr.name='weight'/>", &plain), "a>b:5"),
        ],
    );
    let input =
        Reader::new().read::<Min>(file("<key id='c' attr.name='colour'/>", &plain).as_bytes());
    assert_eq!(input.unwrap().ignored_columns(), ["colour"]);
}

#[test]
fn encodings() {
    let list = "from,to,weight\nZürich,b,5";
    let wide = |order: fn(u16) -> [u8; 2]| list.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    let declared = b"<?xml version='1.0' encoding='koi8-r'?><graphml><key id='weight'/><graph edgedefault='directed'><node id='\xc4'/><edge source='\xc4' target='\xc4'><data key='weight'>5</data></edge></graph></graphml>";
    assert_outcomes(
        Reader::new(),
        &[
            (wide(u16::to_le_bytes), "Zürich>b:5"),
            (wide(u16::to_be_bytes), "Zürich>b:5"),
            (
                b"from,to,weight\nZ\xfcrich,b,5".to_vec(),
                "Zürich>b:5|windows-1252, which gives `Zürich`",
            ),
            (b"from,to,weight\nZ\xfcrich,Z\xc3\xbcrich,5".to_vec(), "!not UTF-8"),
            (declared.to_vec(), "д>д:5"),
            (b"from,to,weight\n\xc6\xf8,b,5".to_vec(), "Æø>b:5|windows-1252"),
            (
                b"from,to,weight\n\xcc\xee\xf1\xea\xe2\xe0,\xd2\xf3\xeb\xe0,5".to_vec(),
                "Москва>Тула:5|windows-1251",
            ),
            ("from,to,weight\nu\u{308},ü,5".into(), "ü>ü:5"),
            ("from,to,weight\nü\u{a0}b,ü b,5".into(), "ü b>ü b:5"),
        ],
    );
    // 石 is UTF-8 by chance.
    let chinese = &b"from,to,weight\n\xb1\xb1\xbe\xa9\xc4\xcf\xd5\xbe,\xc9\xcf\xba\xa3\xba\xe7\xc7\xc5\xd5\xbe,5\n\
        \xb9\xe3\xd6\xdd\xc4\xcf\xd5\xbe,\xc9\xee\xdb\xda\xb1\xb1\xd5\xbe,6\n"[..];
    assert_outcomes(
        Reader::new(),
        &[
            (
                [chinese, b"\xca\xaf,b,1"].concat(),
                "北京南站>上海虹桥站:5 广州南站>深圳北站:6 石>b:1|GBK",
            ),
            ([chinese, "é,é,1\né,é,1".as_bytes()].concat(), "!not UTF-8"),
        ],
    );
    let cyrillic = Reader::new().encoding("windows-1251".parse().unwrap());
    assert_outcomes(cyrillic, &[(b"from,to,weight\n\xe4,b,5", "д>b:5")]);
}

#[test]
fn a_matrix_of_any_shape_keeps_its_notes() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "Costs\n1 2 3\n4 5 6").unwrap();
    let (matrix, notes) = Reader::new().read_sparse_file::<i64, Min>(&file).unwrap();
    assert_eq!((matrix.dim(), notes.len()), ((2, 3), 1));
}

#[test]
fn a_plane_is_read_in_its_parameters() {
    let names = ["p".to_owned(), "q".to_owned()];
    assert_eq!(tropica::Plane::parse(&names, "1 + 2q").unwrap().slopes(), [0, 2]);
    assert!(tropica::Plane::parse(&names, "1 + t").is_err());
    assert!(tropica::Plane::parse(&["e1".to_owned()], "1").is_err());
    assert!(tropica::Plane::parse(&["p".to_owned(), "p".to_owned()], "1").is_err());
}

#[test]
fn arcs_are_numbered_by_row_and_column_whatever_the_order_of_the_labels() {
    let parsed = |text: &str| Multiparametric::<Min>::parse(["p"], text).unwrap();
    assert_eq!(parsed(",b,a\na,1,p\nb,6,2"), parsed("p 1; 2 6"));
}
