//! The few SVG shapes that a plot needs. All text is escaped here.

use crate::render::escape;

pub(super) const INK: &str = "#1a1a1a";
pub(super) const FAINT: &str = "#666";
/// A generous mean width of a character at the font size in use. There is no font to measure.
pub(super) const CHARACTER: f64 = 6.9;

pub(super) fn width_of(text: &str) -> f64 {
    text.chars().map(|c| if c.is_ascii() { CHARACTER } else { 1.5 * CHARACTER }).sum()
}

#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Default)]
pub(super) struct Canvas {
    body: String,
}

impl Canvas {
    pub fn text(&mut self, (x, y): (f64, f64), anchor: Anchor, color: &str, text: &str) {
        let anchor = match anchor {
            Anchor::Start => "start",
            Anchor::Middle => "middle",
            Anchor::End => "end",
        };
        let text = escape::xml(text);
        self.body += &format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" fill=\"{color}\">{text}</text>\n"
        );
    }

    /// Text with a white edge, which stays readable on lines.
    pub fn label(&mut self, at: (f64, f64), anchor: Anchor, color: &str, text: &str) {
        self.body += "<g stroke=\"#fff\" stroke-width=\"3\" stroke-linejoin=\"round\" paint-order=\"stroke\">";
        self.text(at, anchor, color, text);
        self.body += "</g>\n";
    }

    /// `dashes` is an SVG dash array, or `none`.
    pub fn line(&mut self, points: &[(f64, f64)], color: &str, width: f64, dashes: &str) {
        self.body += &format!(
            "<polyline points=\"{}\" fill=\"none\" stroke=\"{color}\" stroke-width=\"{width}\" \
             stroke-dasharray=\"{dashes}\" stroke-linejoin=\"round\"/>\n",
            point_list(points)
        );
    }

    /// A filled shape, with text that shows when the pointer rests on it.
    pub fn polygon(&mut self, points: &[(f64, f64)], fill: &str, tip: &str) {
        self.body += &format!(
            "<polygon points=\"{}\" fill=\"{fill}\" stroke=\"{FAINT}\" stroke-width=\"0.6\" \
             stroke-linejoin=\"round\"><title>{}</title></polygon>\n",
            point_list(points),
            escape::xml(tip)
        );
    }

    pub fn dot(&mut self, (x, y): (f64, f64), radius: f64, color: &str, filled: bool) {
        let fill = if filled { color } else { "#fff" };
        self.body += &format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"{fill}\" stroke=\"{color}\"/>\n"
        );
    }

    /// A rectangle, with text that shows when the pointer rests on it.
    pub fn band(
        &mut self,
        (left, right): (f64, f64),
        (top, bottom): (f64, f64),
        fill: &str,
        tip: &str,
    ) {
        let (width, height, tip) = (right - left, bottom - top, escape::xml(tip));
        self.body += &format!(
            "<rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" fill=\"{fill}\"><title>{tip}</title></rect>\n"
        );
    }

    pub fn finish(self, width: f64, height: f64, title: &str) -> String {
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height:.0}\" \
             viewBox=\"0 0 {width} {height:.0}\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" \
             font-size=\"12\">\n<title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{}</svg>\n",
            escape::xml(title),
            self.body
        )
    }
}

fn point_list(points: &[(f64, f64)]) -> String {
    let points: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
    points.join(" ")
}
