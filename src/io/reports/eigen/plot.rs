//! SVG plots, written as text: they need no font and no system library.

use super::report::Report;
use crate::parametric::CriticalPiece;
use crate::render::Figure;
use crate::render::escape::shortened;
use crate::render::plot::figure;
use crate::scalar::Semiring;

/// The most vertices of a cycle that a label names.
const CYCLE: usize = 6;

impl<S: Semiring> Report<'_, S> {
    /// A plot of λ(t) with its breakpoints and critical cycles, and below it the eigenvector with
    /// its jumps. Unless [`entries`](Self::entries) are chosen, a long vector shows six: three on
    /// critical cycles and the rest spread evenly. Towards an infinite end of the domain, the plot
    /// spans the breakpoints but for far outliers.
    pub fn to_svg(&self) -> String {
        let label = |piece: CriticalPiece| {
            let cycle = piece.cycle().vertices();
            let mut stops: Vec<String> =
                cycle.iter().take(CYCLE).map(|&v| shortened(&self.name(v), 24)).collect();
            match cycle.len() {
                0 => {}
                1..=CYCLE => stops.push(stops[0].clone()),
                length => stops.push(format!("… ({length} arcs)")),
            }
            stops.join(" → ")
        };
        let (plotted, all) = (self.plotted(), self.eigenvector.map_or(0, |vector| vector.len()));
        let entries = self.eigenvector.into_iter().cycle().zip(&plotted);
        let part = if plotted.len() < all {
            format!(": {} of its {all} entries", plotted.len())
        } else {
            String::new()
        };
        let figure = Figure {
            title: format!(
                "Eigenvalue λ(t), {}-plus, with the critical cycle of each piece",
                S::NAME
            ),
            curve: self.eigenvalue.function(),
            labels: self.eigenvalue.pieces().map(label).collect(),
            level: None,
            lower_title: format!("Eigenvector x(t){part}"),
            entries: entries.map(|(vector, &k)| (self.name(k), vector.make(k))).collect(),
        };
        figure.to_svg()
    }

    fn plotted(&self) -> Vec<usize> {
        let (shown, most) = (self.shown(), figure::STYLES.len());
        if self.chosen.is_some() || shown.len() <= most {
            return shown.collect();
        }
        let roots: Vec<usize> = self
            .eigenvalue
            .pieces()
            .filter_map(|p| p.cycle().vertices().first().copied())
            .collect();
        let critical = [0, roots.len() / 2, roots.len().saturating_sub(1)]
            .into_iter()
            .filter_map(|k| roots.get(k).copied());
        let mut plotted = Vec::new();
        for vertex in critical.chain((0..most).map(|k| k * shown.len() / most)) {
            if plotted.len() < most && vertex < shown.len() && !plotted.contains(&vertex) {
                plotted.push(vertex);
            }
        }
        plotted.sort_unstable();
        plotted
    }
}
