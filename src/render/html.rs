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
svg{max-width:100%;height:auto}";

pub(super) const END: &str = "</body>\n</html>\n";

pub(super) fn write(out: &mut dyn Write, block: &Block<'_>) -> fmt::Result {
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
        Block::Heading(text) => writeln!(out, "<h2>{}</h2>", xml(text)),
        Block::Sentence(text) => writeln!(out, "<p>{}</p>", xml(text)),
        Block::Table(table) => table.write_html(out),
        Block::Figure(svg) => out.write_str(svg),
    }
}
