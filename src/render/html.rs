//! Blocks as one web page.

use std::fmt::{self, Write};

use super::block::Block;
use super::escape::xml;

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
nav ul{list-style:none;padding:0;margin:1rem 0;display:flex;flex-wrap:wrap;gap:.3rem 1.4rem}
a{color:#0062a0}
summary{cursor:pointer;padding:.4rem 0;color:#0062a0}
.figure{overflow-x:auto}
.figure svg{min-width:640px}
.narrow{display:none}
svg{max-width:100%;height:auto}
@media(max-width:600px){.wide{display:none}.narrow{display:block}.lead{font-size:1.1rem}table{font-size:.8rem}th,td{padding-right:.6rem}td{white-space:normal}
.cards tr{display:flex;flex-wrap:wrap;gap:0 .9rem;padding:.35rem 0;border-bottom:1px solid #ddd}
.cards tr:first-child,.cards td:empty{display:none}
.cards td{border:0;padding:0}
.cards td::before{content:attr(data-l) ' ';color:#666}}";

/// The user's text is escaped, so it cannot hold this.
const CONTENTS: &str = "<!--contents-->";

pub(super) const END: &str = "</body>\n</html>\n";

/// `section` counts the headings so far, with this block.
pub(super) fn write(out: &mut dyn Write, block: &Block<'_>, section: usize) -> fmt::Result {
    match block {
        Block::Title(title) => {
            let title = xml(title);
            write!(
                out,
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
                 <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
                 <title>{title}</title>\n<style>\n{STYLE}\n</style>\n</head>\n<body>\n<h1>{title}</h1>\n"
            )
        }
        Block::Verdict { text, is_good } => {
            let class = if *is_good { "lead good" } else { "lead" };
            writeln!(out, "<p class=\"{class}\">{}</p>", xml(text))
        }
        Block::Heading(text) => writeln!(out, "<h2 id=\"s{section}\">{}</h2>", xml(text)),
        Block::Sentence(text) => writeln!(out, "<p>{}</p>", xml(text)),
        Block::Table(table) => table.write_html(out),
        Block::Folded { title, table } => {
            writeln!(out, "<details><summary>{}</summary>", xml(title))?;
            table.write_html(out)?;
            out.write_str("</details>\n")
        }
        Block::Figure(svg) => writeln!(out, "<div class=\"figure\">{svg}</div>"),
        Block::Figures { wide, narrow } => {
            writeln!(out, "<div class=\"wide\">{wide}</div>\n<div class=\"narrow\">{narrow}</div>")
        }
        Block::Contents => out.write_str(CONTENTS),
    }
}

/// The page with a link to each of its headings.
pub(super) fn with_contents(page: &str, headings: &[String]) -> String {
    let link = |(section, heading): (usize, &String)| {
        format!("<li><a href=\"#s{section}\">{}</a></li>\n", xml(heading))
    };
    let links: String = (1..).zip(headings).map(link).collect();
    page.replacen(CONTENTS, &format!("<nav aria-label=\"Contents\"><ul>\n{links}</ul></nav>\n"), 1)
}
