//! Matrices as papers and programs write them, and what may stand around one.

use tropica::io::Reader;
use tropica::prelude::*;
use tropica::{Error, Setting};

/// `@A` and `@B` stand for matrices in LaTeX or in brackets.
fn spelled(text: &str, is_latex: bool) -> String {
    let [a, b] = if is_latex {
        [
            "\\begin{pmatrix} 5 & 1 \\\\ 2 & 6 \\end{pmatrix}",
            "\\begin{bmatrix} 1 & 3 \\\\ 4 & 0 \\end{bmatrix}",
        ]
    } else {
        ["[5 1; 2 6]", "[[1, 3], [4, 0]]"]
    };
    text.replace("@A", a).replace("@B", b)
}

/// The matrix, and the number of notes.
fn read(text: &str) -> tropica::Result<(ParametricMatrix<Min>, usize)> {
    let input = Reader::new().read::<Min>(text.as_bytes())?;
    Ok((input.to_matrix()?, input.notes().len()))
}

fn assert_reads(text: &str, expected: &str, notes: usize) {
    assert_eq!(read(text), Ok((expected.parse().unwrap(), notes)), "{text}");
}

fn assert_refused(text: &str) {
    assert!(matches!(read(text), Err(Error::Parse(_))), "{text}: {:?}", read(text));
}

#[test]
fn a_plus_t_times_b() {
    let (plus, minus) = ("5+t 1+3t; 2+4t 6", "5-t 1-3t; 2-4t 6");
    for is_latex in [true, false] {
        for text in [
            "@A + t @B",
            "A(t) = @A+t*@B",
            "M = t·@B + @A",
            "@A + @B t",
            "@A\n+ t\n@B",
            "@A + @B * t;",
        ] {
            assert_reads(&spelled(text, is_latex), plus, 0);
        }
        for text in ["@A - t@B", "@A − t × @B", "M = -t @B + @A"] {
            assert_reads(&spelled(text, is_latex), minus, 0);
        }
    }
    for text in [
        "\\[ A + tB = @A + t \\cdot @B. \\]",
        "\\begin{align*}\nA(t) &= @A \\\\\n &\\quad + t\\,@B \\label{eq:1}\n\\end{align*}",
        "$$\\left( @A \\right) + t \\left[ @B \\right],$$",
    ] {
        assert_reads(&spelled(text, true), plus, 0);
    }
    assert_reads(&spelled("A = np.array(@A, dtype=float) + t * np.array(@B)", false), plus, 0);
    assert_reads("[1 inf; inf 2] + t*[1 0; inf 1]", "1+t .; . 2+t", 0);
    for text in
        ["[1 2; 3 4] + t*[1 inf; 0 0]", "[1] + t*[t]", "[1 2; 3 4] + t*[1]", "MI([1]) + t*MI([1])"]
    {
        assert_refused(text);
    }
}

#[test]
fn no_other_factor_sign_power_or_matrix_is_skipped() {
    let formulas = [
        "-@A",
        "A = -@A",
        "2 @A",
        "A = 2 * @A",
        "t @A",
        "@A t",
        "@A / 2",
        "@A^2",
        "@A^{*}",
        "@A'",
        "@A + 1",
        "1 + @A",
        "@A + @B",
        "@A @B",
        "@A ⊗ @B",
        "@A + 2t @B",
        "@A + t^2 @B",
        "@A + t @B + t @B",
        "t (@B + @A)",
        "t @A + t @B",
        "-@A + t @B",
        "A = @A\nB = @B",
        "A = 2 * @B\nB = @A",
        "2\n@A",
        "-\n@A",
        "t\n@A",
        "A = 2\n@A",
        "A = 1/2 *\n@A",
        "@A\n* 2",
        "@A\n+ 1",
        "inv(@A)",
        "A = transpose(\n@A)",
        "A += @A",
        "x @A",
        "1 2\n3 4\nB = @A",
    ];
    for text in formulas {
        assert_refused(&spelled(text, true));
        assert_refused(&spelled(text, false));
    }
    for text in [
        "$\\frac{1}{2}\n@A$",
        "Let $A = \\alpha\n@A$",
        "2 \\otimes @A",
        "\\det @A",
        "@A \\oplus @B",
        "\\left(@A\\right)^\\top",
    ] {
        assert_refused(&spelled(text, true));
    }
    for text in [
        "np.array(@A).T",
        "np.array(@A, dtype=float) * 2",
        "np.array([[1.5]], dtype=int)",
        "[1 200, 3; 4, 5]",
        "[[1, 2], 3, 4]",
        "[[1; 2] [3; 4]]",
        ">> A = 2 * ...\n@A",
    ] {
        assert_refused(&spelled(text, false));
    }
    for text in [
        "A = 2 * ...\n5 1\n2 6",
        "A = -\n5 1\n2 6",
        "0 x; x 5",
        "0 x\nx 5",
        "a b\nc 5",
        "0 x y\nx 0 1\ny 1 0",
        "3×3 Matrix{Int64}:\n5 1\n2 6",
        ">> A\n5 1\n>> B\n2 6",
    ] {
        assert_refused(text);
    }
}

#[test]
fn what_programs_print() {
    for text in [
        "> a\n     [,1] [,2]\n[1,]    5    1\n[2,]  Inf    6",
        "     x y\n[1,] 5 1\n[2,] Inf 6",
        "     [,1]\n[1,]    5\n[2,]  Inf\n     [,2]\n[1,]    1\n[2,]    6",
        "to    b    a\nfrom\na     1  5.0\nb     6  inf",
        "   1    0\n0  1  5.0\n1  6  inf",
        "node,2,1\n1,1,5\n2,6,",
        "Out[3]= {{5, 1}, {Infinity, 0.6*^1}}",
        "m = {{5, 1},\n  {\\[Infinity], 6}} // MatrixForm",
        "\\left(\n\\begin{array}{cc}\n 5 & 1 \\\\\n \\infty  & 6 \\\\\n\\end{array}\n\\right)",
        "\\begin{array}{c|cc} & b & a \\\\ \\hline a & 1 & 5 \\\\[2pt] b & 6 & \\infty \\end{array}",
        ">> A\n\nA =\n\n     5     1\n   Inf     6\n\n>> ",
        ">> A = [5 1\nInf 6];",
        "ans =\n\n  Column 1\n\n  5\n  Inf\n\n  Column 2\n\n  1\n  6",
        ">>> a\narray([[ 5.,  1.],\n       [inf,  6.]], dtype=float32)",
        "In [1]: a\nOut[1]: [[5, 1], [None, 6]]",
        "julia> A\n2×2 Matrix{Float64}:\n  5.0  1.0\n Inf   6.0",
        "\\begin{mat} 5 & 1 \\\\ \\infty & 6 \\end{mat}",
        "Float64[5 1; Inf 6]",
        "matrix(QQ, [[5, 1], [oo, 6]])",
        "[ 5  1]\n[     ]\n[oo  6]",
    ] {
        assert_reads(text, "5 1; . 6", 0);
    }
    assert_reads("e 3\n2 e", "0 3; 2 0", 0);
    assert_reads(",e,d\nd,e,1\ne,2,3", "1 0; 3 2", 0);
    assert_reads("e f\n1 2\n3 4", "1 2; 3 4", 0);
    assert_reads("d 1 2\ne 3 4", "1 2; 3 4", 0);
}

#[test]
fn what_is_not_read_gets_a_note() {
    for text in [
        "Costs in [min]\n5 1\n2 6",
        "Example 1\n5 1\n2 6",
        "Costs for n = 2\n@A",
        "n = 2\nA = @A",
        ",x,y\na,5,1\nb,2,6",
        ",B,A\na,1,5\nb,6,2",
        "# a max-plus matrix\n@A",
    ] {
        assert_reads(&spelled(text, false), "5 1; 2 6", 1);
    }
    for text in [
        "Let $A = @A$ be a matrix.",
        "A = @A, \\quad t \\geq 0",
        "A = @A \\in \\mathbb{R}^{2 \\times 2}",
    ] {
        assert_reads(&spelled(text, true), "5 1; 2 6", 1);
    }
    assert_reads(",3,5\n3,,4\n5,4,", ". 3 5; 3 . 4; 5 4 .", 0);
}

#[test]
fn what_could_change_the_answer_names_its_setting() {
    for (text, setting) in [
        ("Max-plus matrix\n1 2\n3 4", Setting::MaxPlus),
        ("2×2 Matrix{MaxPlus{Float64}}:\n1 2\n3 4", Setting::MaxPlus),
        ("max-plus,a,b\na,1,2\nb,3,4", Setting::MaxPlus),
        ("MP([1 2; 3 4])", Setting::MaxPlus),
        ("(max, +) graph\nfrom,to,weight\na,a,1", Setting::MaxPlus),
        ("\\begin{matrix} 1 \\end{matrix} \\in \\mathbb{R}_{\\max}", Setting::MaxPlus),
        ("1\t2t+1,200\n3\t4", Setting::DecimalMark),
        ("1;t/1.000\n3;4", Setting::DecimalMark),
        (",20,10\n10,1,5\n20,6,2", Setting::Labels),
        ("von,nach,km\n1,2,10\n2,3,20\n3,1,30", Setting::Labels),
        ("1 2 10\n2 1 20", Setting::Columns),
    ] {
        assert_eq!(read(text).map_err(|error| error.setting()), Err(Some(setting)), "{text}");
    }
    assert_refused(",C,B,\nA,1,2,3\nB,4,5,6\nC,7,8,9");
    assert_reads("1 200 + 1 000t;2,5\n3;4", "1200+1000t 5/2; 3 4", 0);
}

#[test]
fn a_comment_on_a_graph_leaves_a_matrix_one() {
    for comment in ["# directed graph", "% built from the edge list"] {
        for matrix in [",a,b\na,5,1\nb,2,6", "a b\n5 1\n2 6", "a 5 1\nb 2 6", "5 1\n2 6", "A = @A"]
        {
            for is_latex in [true, false] {
                assert_reads(&spelled(&format!("{comment}\n{matrix}"), is_latex), "5 1; 2 6", 0);
            }
        }
    }
    let rows = "1 2 3 4\n".repeat(4);
    let expected = rows.trim_end().replace('\n', ";");
    assert_reads(&format!("Origin destination distance matrix\n{rows}"), &expected, 0);
}

#[test]
fn a_matrix_in_a_document() {
    for after in ["\\section{Next}", "\\begin{proof}", "$\\lambda$ is small", "2. Next task"] {
        assert_reads(&spelled(&format!("\\[A=@A\\]\n{after}"), true), "5 1; 2 6", 1);
    }
    for text in ["A \\coloneqq @A", "@A_{2\\times 2}", "\\boxed{@A}", "Consider the matrix @A"] {
        assert_reads(&spelled(text, true), "5 1; 2 6", 0);
    }
    for text in ["\\[A=@A,\\quad 0\\le t\\]", "For $t \\in [0; 1]$ let\n\\[A=@A\\]"] {
        assert_reads(&spelled(text, true), "5 1; 2 6", 1);
    }
    for title in ["Example\n-----", "2024-05-01", "n = 2", "Results (t=0)", "Costs [EUR; 2024]"] {
        assert_reads(&spelled(&format!("{title}\n@A"), false), "5 1; 2 6", 1);
    }
    for text in ["@A_{2\\times 2}^T", "$@A$ $\\otimes 2$", "@A \\, 2", "A \\in R_{\\max} = @A"] {
        assert_refused(&spelled(text, true));
    }
    assert_refused("semiring: max\n5 1\n2 6");
}

#[test]
fn frames_with_counted_rows() {
    for text in [
        "  V1 V2\n1  5  1\n2  2  6",
        "\"\",\"V1\",\"V2\"\n\"1\",5,1\n\"2\",2,6",
        ",a,b\n0,5,1\n1,2,6",
    ] {
        assert_reads(text, "5 1; 2 6", 1);
    }
    assert_reads("     1    2\n1  5.0  2.0\n2  3.0  7.0\n\n[2 rows x 2 columns]", "5 2; 3 7", 0);
    assert_refused("  von nach km\n0   1    2 10\n1   2    3 20\n2   3    1 30");
    assert_reads(",\n1,\n2,3", "1 .; 2 3", 1);
    let text_of = |text: &str| match read(text) {
        Err(Error::Parse(error)) => error.text().to_owned(),
        other => panic!("{other:?}"),
    };
    assert_eq!(text_of("a b 1 2\nb c 2 3"), "c");
}
