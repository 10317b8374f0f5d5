//! A report as an SVG plot.

use super::report::Report;
use crate::base::Cycle;
use crate::parametric::CriticalPiece;
use crate::render::Figure;
use crate::render::escape::shortened;
use crate::render::plot::entry_panel::STYLES;
use crate::scalar::Semiring;

/// The most vertices of a cycle that a label names.
const LABEL_STOPS: usize = 6;
const LONGEST_NAME: usize = 24;

impl<S: Semiring> Report<'_, S> {
    /// A plot of λ(t) with its breakpoints and critical cycles, and below it the eigenvector with
    /// its jumps. Unless [`entries`](Self::entries) are chosen, a long vector shows six: three on
    /// critical cycles and the rest spread evenly. Towards an infinite end of the domain, the plot
    /// spans all breakpoints except far outliers.
    pub fn to_svg(&self) -> String {
        let mut figure = Figure {
            title: format!(
                "Eigenvalue λ(t), {}-plus, with the critical cycle of each piece",
                S::NAME
            ),
            curve: self.eigenvalue.function(),
            labels: self.eigenvalue.pieces().map(|piece| self.label(piece.cycle())).collect(),
            level: None,
            lower_title: "Eigenvector x(t)".into(),
            entries: Vec::new(),
        };
        if let Some(vector) = self.eigenvector {
            for vertex in self.plotted() {
                figure.entries.push((self.name(vertex), vector.make(vertex)));
            }
            if figure.entries.len() < vector.len() {
                figure.lower_title +=
                    &format!(": {} of its {} entries", figure.entries.len(), vector.len());
            }
        }
        figure.to_svg()
    }

    fn label(&self, cycle: &Cycle) -> String {
        let name = |&vertex: &usize| shortened(&self.name(vertex), LONGEST_NAME);
        let mut stops: Vec<String> = cycle.vertices().iter().take(LABEL_STOPS).map(name).collect();
        match cycle.len() {
            0 => {}
            1..=LABEL_STOPS => stops.push(stops[0].clone()),
            length => stops.push(format!("… ({length} arcs)")),
        }
        stops.join(" → ")
    }

    fn plotted(&self) -> Vec<usize> {
        let (count, most) = (self.shown().len(), STYLES.len());
        if self.chosen.is_some() || count <= most {
            return self.shown().collect();
        }
        let first_vertex = |piece: CriticalPiece| piece.cycle().vertices().first().copied();
        let roots: Vec<usize> = self.eigenvalue.pieces().filter_map(first_vertex).collect();
        let mut wanted = Vec::new();
        if let Some(&last) = roots.last() {
            wanted = vec![roots[0], roots[roots.len() / 2], last];
        }
        wanted.extend((0..most).map(|k| k * count / most));

        let mut plotted = Vec::new();
        for vertex in wanted {
            if plotted.len() < most && vertex < count && !plotted.contains(&vertex) {
                plotted.push(vertex);
            }
        }
        plotted.sort_unstable();
        plotted
    }
}
