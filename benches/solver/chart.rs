//! The speed-ups as a dot plot on a logarithmic axis.

/// Each row is a graph, with the speed-ups of its curve, its mean and its ratio.
pub fn svg(rows: &[(String, [f64; 3])]) -> String {
    let x = |factor: f64| 330.0 + 140.0 * factor.log10();
    let bottom = 44.0 + 20.0 * rows.len() as f64;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"830\" height=\"{0}\" viewBox=\"-50 0 830 {0}\" \
         font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\">\n<rect x=\"-50\" width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n",
        bottom + 44.0
    );
    let text = |x: f64, y: f64, anchor: &str, text: &str| {
        format!("<text x=\"{x:.0}\" y=\"{y:.0}\" text-anchor=\"{anchor}\">{text}</text>\n")
    };
    let line = |x1: f64, y1: f64, x2: f64, y2: f64, color: &str| {
        format!("<path d=\"M{x1:.0} {y1:.0}L{x2:.0} {y2:.0}\" stroke=\"{color}\"/>\n")
    };
    let mark = |x: f64, y: f64, kind: usize| {
        let (shape, color) = [
            ("m-5 0l5-5l5 5l-5 5z", "#0072b2"),
            ("m-4-4h8v8h-8z", "#d55e00"),
            ("m-5 4h10l-5-9z", "#009e73"),
        ][kind];
        format!("<path d=\"M{x:.0} {y:.0}{shape}\" fill=\"{color}\"/>\n")
    };
    for factor in [0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0, 200.0, 500.0, 1000.0] {
        svg +=
            &line(x(factor), 36.0, x(factor), bottom, if factor == 1.0 { "#000" } else { "#ddd" });
        svg += &text(x(factor), bottom + 16.0, "middle", &format!("{factor}×"));
    }
    svg += &text(
        x(15.0),
        bottom + 36.0,
        "middle",
        "the peer's time over tropica's, on one thread; right of the black line tropica is faster",
    );
    for (kind, name) in
        ["curve, against LEMON", "one mean, against LEMON", "one ratio, against Boost"]
            .into_iter()
            .enumerate()
    {
        let left = 230.0 + 180.0 * kind as f64;
        svg += &(mark(left, 16.0, kind) + &text(left + 10.0, 20.0, "start", name));
    }
    for (k, (name, factors)) in rows.iter().enumerate() {
        let y = 50.0 + 20.0 * k as f64;
        svg += &(text(205.0, y + 4.0, "end", name) + &line(215.0, y, 760.0, y, "#eee"));
        factors.iter().enumerate().for_each(|(kind, &factor)| svg += &mark(x(factor), y, kind));
    }
    svg + "</svg>\n"
}
