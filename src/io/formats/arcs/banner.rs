//! What the comments at the top of an edge list say, as SNAP and KONECT write them.

use crate::base::{Note, Result};
use crate::io::formats::table::PREAMBLE;
use crate::syntax::cells::{error_at, note_at};
use crate::syntax::lines::is_comment;
use crate::syntax::number::short_digits;

#[derive(Default)]
pub(super) struct Banner<'a> {
    /// Whether a comment calls it a list of edges, or is KONECT's first line.
    pub names_edge_list: bool,
    /// Whether one calls it a graph, as it might a matrix too.
    pub names_graph: bool,
    pub names_matrix: bool,
    /// In KONECT's files, a fourth column has the time.
    pub is_konect: bool,
    /// The comments that say that each edge goes both ways, and that there are two kinds of vertex.
    pub undirected: Option<&'a str>,
    bipartite: Option<&'a str>,
    /// One that has the word in some other sentence.
    pub mentions_undirected: Option<&'a str>,
    /// A stated number of edges, with its comment.
    pub edges: Option<(usize, &'a str)>,
}

impl<'a> Banner<'a> {
    pub fn of(source: &'a str) -> Self {
        let mut banner = Self::default();
        let lines = source.lines().take(PREAMBLE).map(str::trim).filter(|line| !line.is_empty());
        for (place, line) in lines.take_while(|line| is_comment(line)).enumerate() {
            let text = line.trim_start_matches(['#', '%', '/', ' ']).to_lowercase();
            let words: Vec<&str> = text.split_whitespace().collect();
            banner.read_konect(place, line, &words);
            if let Some(at) = words.iter().position(|word| *word == "edges:")
                && words.contains(&"nodes:")
                && let Some(count) = words.get(at + 1).and_then(|word| short_digits(word))
            {
                banner.edges = Some((count as usize, line));
            }
            if is_undirected(&words) {
                banner.undirected = Some(line);
            } else if text.contains("undirected") {
                banner.mentions_undirected = Some(line);
            }
            banner.names_graph |= text.contains("directed graph");
            banner.names_edge_list |= ["edge list", "edgelist", "arc list", "fromnodeid"]
                .iter()
                .any(|name| text.contains(name));
            banner.names_matrix |= text.contains("matrix");
        }
        banner
    }

    /// `% asym posweighted`, and perhaps `% edges vertices vertices` below it.
    fn read_konect(&mut self, place: usize, line: &'a str, words: &[&str]) {
        match (place, words) {
            (0, [kind @ ("sym" | "asym" | "bip"), ..]) if line.starts_with('%') => {
                self.is_konect = true;
                self.names_edge_list = true;
                match *kind {
                    "sym" => self.undirected = Some(line),
                    "bip" => self.bipartite = Some(line),
                    _ => {}
                }
            }
            (1, [edges, _, _]) if self.is_konect => {
                self.edges = short_digits(edges).map(|count| (count as usize, line));
            }
            _ => {}
        }
    }

    /// Whether this is the line that counts the edges, which can look like an arc.
    pub fn has(&self, line: &str) -> bool {
        self.edges.is_some_and(|(_, own)| own == line.trim())
    }

    pub fn require_one_kind_of_vertex(&self, source: &str) -> Result<()> {
        match self.bipartite {
            Some(line) => Err(error_at(
                source,
                line,
                "the two columns of a bipartite graph number different vertices; give them names that differ, and remove this line",
            )),
            None => Ok(()),
        }
    }

    pub fn note_on_count(&self, source: &str, rows: usize) -> Option<Note> {
        let (stated, line) = self.edges.filter(|(stated, _)| *stated != rows)?;
        Some(note_at(
            source,
            line,
            format!(
                "this gives {stated} edges, but the file has {rows}; check that it is complete"
            ),
        ))
    }
}

/// SNAP's `Undirected graph: …`, but not `undirected: false` or `undirected edges were replaced`.
fn is_undirected(words: &[&str]) -> bool {
    let mut words = words.iter().map(|word| word.trim_end_matches([':', ',', '.']));
    words.next() == Some("undirected")
        && matches!(words.next(), None | Some("graph" | "network" | "weighted" | "true" | "yes"))
}
