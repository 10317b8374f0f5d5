//! Tables, CSV, LaTeX, DOT and SVG.

use proptest::prelude::*;
use tropica::io::Report;
use tropica::prelude::*;

use crate::support::{any_cases, config, ranges};

#[test]
fn names_stay_text() {
    let a: ParametricMatrix<Min> = "t 1; 1 -t".parse().unwrap();
    let (pair, names) =
        (a.eigenpair().unwrap(), ["=cmd|\"x\"\\".to_owned(), "<b>&_$\u{1b}[0m".to_owned()]);
    let report = Report::new(pair.eigenvalue()).eigenvector(pair.eigenvector()).names(&names);
    let svg = report.to_svg();
    assert!(
        roxmltree::Document::parse(&svg)
            .unwrap()
            .descendants()
            .any(|node| node.text() == Some("<b>&_$ [0m"))
    );
    let mut csv = Vec::new();
    report.write_csv(&mut csv).unwrap();
    assert!(
        String::from_utf8(csv).unwrap().contains("eigenvector,\"'=cmd|\"\"x\"\"\\\",-inf,0,0,0,")
    );
    assert!(report.to_latex().contains(r"\textless{}b\textgreater{}\&\_\$ [0m"));
    assert!(report.to_dot(a.graph()).contains(r#"v0 [label="=cmd|\"x\"\\"];"#));
    assert!(!report.to_string().contains('\u{1b}'));
}

#[test]
fn long_answers_are_cut_and_plots_stay_small() {
    let loops = (0..10_000_i64)
        .map(|k| (k as usize, (k % 100) as usize, (k % 100).pow(2) + k / 100, 2 * (k % 100), 1));
    let pair = ParametricGraph::<Min>::from_arcs(10_000, loops).unwrap().eigenpair().unwrap();
    let report = Report::new(pair.eigenvalue()).eigenvector(pair.eigenvector());
    let (table, cut) = report.brief().to_table();
    assert!(cut && table.contains("60 more pieces") && table.contains("9980 more entries"));
    let svg = report.to_svg();
    assert!(svg.contains("6 of its 10000 entries") && svg.matches("<text").count() < 100);
    assert!(report.entries(&[10_000]).is_err());
}

#[test]
fn a_jump_is_drawn_as_a_jump() {
    let pair = "t 1; 1 -t".parse::<ParametricMatrix<Min>>().unwrap().eigenpair().unwrap();
    let svg = Report::new(pair.eigenvalue()).eigenvector(pair.eigenvector()).to_svg();
    let page = roxmltree::Document::parse(&svg).unwrap();
    let hollow = page
        .descendants()
        .filter(|node| node.has_tag_name("circle") && node.attribute("fill") == Some("#fff"));
    assert_eq!(hollow.count(), 2);
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn every_plot_stays_on_its_page(case in any_cases(), range in ranges()) {
        let pair = case.graph::<Max>().solver().range(range).eigenpair();
        prop_assume!(!matches!(pair, Err(tropica::Error::Deadlock { .. })));
        let pair = pair?;
        let svg = Report::new(pair.eigenvalue()).eigenvector(pair.eigenvector()).to_svg();
        let page = roxmltree::Document::parse(&svg).unwrap();
        let size = ["width", "height"].map(|side| page.root_element().attribute(side).unwrap().parse::<f64>().unwrap());
        for point in page.descendants().filter_map(|node| node.attribute("points")).flat_map(str::split_whitespace) {
            prop_assert!(point.split(',').zip(size).all(|(at, most)| (0.0..=most).contains(&at.parse().unwrap())), "{point}");
        }
    }
}
