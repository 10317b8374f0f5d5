//! The spectrum for every t, as tables and as a plot.

use std::fmt;

use super::names::{CYCLE_STOPS, VertexNames, counted};
use crate::io::reports::eigen::tables::{PIECES, add_entries, in_words};
use crate::parametric::{Branch, ParametricSpectrum};
use crate::piecewise::Piece;
use crate::render::functions::branch_table;
use crate::render::plot::axis::with_true_minus;
use crate::render::plot::stretches;
use crate::render::{Block, Digits, Document, Stretch};
use crate::scalar::Semiring;

/// The vectors that a brief report keeps.
const VECTORS: usize = 6;

pub(super) fn add<S: Semiring>(
    document: &mut Document<'_>,
    spectrum: &ParametricSpectrum<S>,
    names: VertexNames<'_>,
) -> fmt::Result {
    let (branches, stops) = (spectrum.branches(), document.most(CYCLE_STOPS));
    let (range, count) = (
        in_words(spectrum.domain(), document.digits),
        counted(branches.len(), "branch", "branches"),
    );
    document.add(Block::Title(format!(
        "Spectrum ({}-plus){range}: {count}, each with both its ends",
        S::NAME
    )))?;
    let shown = &branches[..branches.len().min(document.most(PIECES))];
    document.table(branch_table(shown, document.digits, |cycle| names.cycle(cycle, stops)))?;
    document.say_rest(branches.len(), shown.len(), "branches")?;
    for branch in shown {
        document.note_cut(branch.spelled_cycle().len(), stops);
    }

    let most = document.most(VECTORS);
    for (number, branch) in (1_usize..).zip(branches).take(most) {
        let (vector, support) = (branch.eigenvector(), branch.support());
        let rest = if support.len() < vector.len() {
            format!("; other entries are {}", S::ZERO)
        } else {
            String::new()
        };
        document.heading(format!("Eigenvector of branch {number}{rest}"))?;
        add_entries(
            document,
            support.len(),
            support.iter().map(|&vertex| (names.vertex(vertex), vector.make(vertex))),
        )?;
    }
    document.say_rest(branches.len(), most, "vectors")
}

pub(super) fn to_svg<S: Semiring>(
    spectrum: &ParametricSpectrum<S>,
    names: VertexNames<'_>,
    digits: Digits,
) -> String {
    let stretch = |branch: &Branch<S>| {
        let (line, cycle) = (with_true_minus(&digits.line(branch.line())), branch.spelled_cycle());
        let label = if cycle.is_empty() {
            format!("{line}, which is not drawn")
        } else {
            format!("{line}, cycle {}", names.label(&cycle))
        };
        Stretch { piece: Piece::new(branch.range().clone(), branch.line().clone()), label }
    };
    let stretches: Vec<Stretch> = spectrum.branches().iter().map(stretch).collect();
    let title = format!("Every eigenvalue, {}-plus, with a number for each basis vector", S::NAME);
    stretches::to_svg(&title, spectrum.domain(), &stretches)
}
