//! Headings, sentences and tables, and their two layouts: plain text and one HTML page.

use super::display;
use super::escape::{printable, xml};

pub(crate) enum Block {
    /// The verdict, and whether it is good news.
    Lead(String, bool),
    Heading(String),
    Sentence(String),
    /// Columns without any cell are left out.
    Table(Vec<&'static str>, Vec<Vec<String>>),
    /// A table that means little unless it is whole.
    Circuit(Vec<&'static str>, Vec<Vec<String>>),
    /// SVG, which the text leaves out.
    Figure(String),
}

const WIDTH: usize = 100;

const STYLE: &str = "\
body{font:16px/1.5 system-ui,Helvetica,Arial,sans-serif;color:#1a1a1a;background:#fff;max-width:60rem;margin:2rem auto;padding:0 1rem;overflow-wrap:anywhere}
h1{font-size:1.1rem;font-weight:400;color:#555;margin:0}
h2{font-size:1.2rem;margin:2rem 0 .5rem}
.lead{font-size:1.3rem;padding:.8rem 1rem;border-left:6px solid #d55e00;background:#fdf1e8}
.good{border-color:#009e73;background:#e9f7f2}
.table{overflow-x:auto}
table{border-collapse:collapse;font-size:.9rem;font-variant-numeric:tabular-nums;overflow-wrap:normal}
th,td{text-align:left;vertical-align:top;padding:.2rem 1.2rem .2rem 0;border-bottom:1px solid #ddd}
td{white-space:nowrap}
td:last-child{white-space:normal}
th{border-color:#888}
svg{max-width:100%;height:auto}";

fn wrapped(text: &str) -> String {
    let (mut lines, mut line) = (Vec::new(), String::new());
    for word in printable(text).split(' ') {
        if !line.is_empty() && line.chars().count() + 1 + word.chars().count() > WIDTH {
            lines.push(std::mem::take(&mut line));
        }
        line += if line.is_empty() { "" } else { " " };
        line += word;
    }
    lines.push(line);
    lines.join("\n")
}

pub(crate) fn text(title: &str, blocks: &[Block]) -> String {
    let mut text = printable(title);
    for block in blocks {
        text += &match block {
            Block::Lead(lead, _) => format!("\n\n{}", wrapped(lead)),
            Block::Heading(heading) => {
                format!("\n\n{}\n{}", printable(heading), "-".repeat(heading.chars().count()))
            }
            Block::Sentence(sentence) => format!("\n{}", wrapped(sentence)),
            Block::Table(heading, rows) | Block::Circuit(heading, rows) => {
                let clean = |row: &Vec<String>| row.iter().map(|cell| printable(cell)).collect();
                let table = display::table(heading, &rows.iter().map(clean).collect::<Vec<_>>());
                format!("\n  {}", table.replace('\n', "\n  "))
            }
            Block::Figure(_) => continue,
        };
    }
    text
}

pub(crate) fn html(title: &str, blocks: &[Block]) -> String {
    let title = xml(title);
    let mut page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{STYLE}\n</style>\n</head>\n<body>\n<h1>{title}</h1>\n"
    );
    for block in blocks {
        page += &match block {
            Block::Lead(lead, good) => {
                format!("<p class=\"lead{}\">{}</p>\n", if *good { " good" } else { "" }, xml(lead))
            }
            Block::Heading(heading) => format!("<h2>{}</h2>\n", xml(heading)),
            Block::Sentence(sentence) => format!("<p>{}</p>\n", xml(sentence)),
            Block::Table(heading, rows) | Block::Circuit(heading, rows) => {
                html_table(heading, rows)
            }
            Block::Figure(svg) => svg.clone(),
        };
    }
    page + "</body>\n</html>\n"
}

fn html_table(heading: &[&str], rows: &[Vec<String>]) -> String {
    let filled = |&k: &usize| rows.iter().any(|row| !row[k].is_empty());
    let columns: Vec<usize> = (0..heading.len()).filter(filled).collect();
    let line = |tag: &str, cell: &dyn Fn(usize) -> String| {
        let cells = columns.iter().map(|&k| format!("<{tag}>{}</{tag}>", cell(k)));
        format!("<tr>{}</tr>\n", cells.collect::<String>())
    };
    let body: String = rows.iter().map(|row| line("td", &|k| xml(&row[k]))).collect();
    format!(
        "<div class=\"table\"><table>\n{}{body}</table></div>\n",
        line("th", &|k| xml(heading[k]))
    )
}
