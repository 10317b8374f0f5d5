//! A report as an SVG plot.

use super::report::Report;
use crate::parametric::CriticalPiece;
use crate::render::decimals::decimal;
use crate::render::plot::entry_panel::STYLES;
use crate::render::{Figure, Level};
use crate::scalar::Semiring;

impl<S: Semiring> Report<'_, S> {
    /// A plot of λ(t) with its breakpoints and critical cycles, and below it the eigenvector with
    /// its jumps. Unless [`entries`](Self::entries) are chosen, a long vector shows six: three on
    /// critical cycles and the rest spread evenly. Towards an infinite end of the domain, the plot
    /// spans all breakpoints except far outliers.
    pub fn to_svg(&self) -> String {
        let mut figure = Figure {
            unit: "",
            present: None,
            title: format!(
                "Eigenvalue λ(t), {}-plus, with the critical cycle of each piece",
                S::NAME
            ),
            curve: self.eigenvalue.function(),
            labels: self.eigenvalue.pieces().map(|piece| self.names.label(piece.cycle())).collect(),
            level: self.within.map(|within| Level {
                value: within.bound().clone(),
                name: format!("bound, {}", decimal(within.bound())),
            }),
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
