//! Matrices, graphs and systems. Dense matrices are stored by ndarray itself.

use ndarray::Array2;

use super::form::{form, require, stored_as};
use crate::base::{Rational, Result};
use crate::graph::{Graph, ParametricGraph};
use crate::matrix::SparseMatrix;
use crate::model::LinearSystem;
use crate::parametric::{Parametric, ParametricMatrix};
use crate::scalar::{Semiring, Tropical, Weight};

form!(GraphForm<S: Semiring> { vertices: usize, arcs: Vec<(usize, usize, Rational, Rational)> });
stored_as!(
    [S: Semiring] Graph<S>, GraphForm<S>,
    |graph| GraphForm::new(graph.vertex_count(), graph.arcs().map(|a| (a.from, a.to, a.weight, a.transit)).collect()),
    |form| Self::from_arcs(form.vertices, form.arcs)
);

form!(ParametricGraphForm<S: Semiring> {
    vertices: usize,
    arcs: Vec<(usize, usize, Rational, Rational, Rational)>,
});
stored_as!(
    [S: Semiring] ParametricGraph<S>, ParametricGraphForm<S>,
    |graph| {
        let arcs = graph.arcs().map(|arc| (arc.from, arc.to, arc.weight, arc.slope, arc.transit));
        ParametricGraphForm::new(graph.vertex_count(), arcs.collect())
    },
    |form| Self::from_arcs(form.vertices, form.arcs)
);

form!(ParametricMatrixForm<S: Semiring> { size: usize, entries: Vec<(usize, usize, (Rational, Rational))> });
stored_as!(
    [S: Semiring] ParametricMatrix<S>, ParametricMatrixForm<S>,
    |matrix| {
        let entries = matrix.graph().arcs().map(|arc| (arc.from, arc.to, (arc.weight, arc.slope)));
        ParametricMatrixForm::new(matrix.size(), entries.collect())
    },
    |form| Self::from_triplets(form.size, form.entries)
);

form!(SparseForm<T: Weight, S: Semiring> { shape: (usize, usize), entries: Vec<(usize, usize, Tropical<T, S>)> });
stored_as!(
    [T: Weight, S: Semiring] SparseMatrix<T, S>, SparseForm<T, S>,
    |matrix| SparseForm::new(matrix.dim(), matrix.entries().map(|(i, j, x)| (i, j, x.clone())).collect()),
    |form| {
        let triplets = form.entries.iter().filter_map(|(i, j, x)| Some((*i, *j, x.value()?.clone())));
        let matrix = Self::from_triplets(form.shape, triplets)?;
        require(matrix.entries().len() == form.entries.len(), "entries must be finite, and each given once")?;
        Ok(matrix)
    }
);

form!(SystemForm<T: Weight, S: Semiring> {
    a: Array2<Tropical<T, S>>,
    b: Array2<Tropical<T, S>>,
    c: Array2<Tropical<T, S>>,
});
stored_as!(
    [T: Weight, S: Semiring] LinearSystem<T, S>, SystemForm<T, S>,
    |system| SystemForm::new(system.a().clone(), system.b().clone(), system.c().clone()),
    |form| Self::new(form.a, form.b, form.c)
);
