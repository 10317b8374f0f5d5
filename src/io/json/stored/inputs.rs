//! Matrices, graphs and systems. Dense matrices are stored by ndarray itself.

use ndarray::Array2;

use super::form::{Stored, form, require, serde_by_form};
use crate::base::error::require_index;
use crate::base::{Error, Rational, Result};
use crate::graph::{Graph, ParametricGraph};
use crate::matrix::SparseMatrix;
use crate::model::{EventGraph, LinearSystem};
use crate::parametric::{Parametric, ParametricMatrix};
use crate::scalar::{Semiring, Tropical, Weight};

form!(GraphForm<S: Semiring> { vertices: usize, arcs: Vec<(usize, usize, Rational, Rational)> });

impl<S: Semiring> Stored for Graph<S> {
    type Form = GraphForm<S>;

    fn to_form(&self) -> Self::Form {
        GraphForm::new(
            self.vertex_count(),
            self.arcs().map(|a| (a.from, a.to, a.weight, a.transit)).collect(),
        )
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        Self::from_arcs(form.vertices, form.arcs)
    }
}
serde_by_form!([S: Semiring] Graph<S>);

form!(ParametricGraphForm<S: Semiring> {
    vertices: usize,
    arcs: Vec<(usize, usize, Rational, Rational, Rational)>,
});

impl<S: Semiring> Stored for ParametricGraph<S> {
    type Form = ParametricGraphForm<S>;

    fn to_form(&self) -> Self::Form {
        let arcs = self.arcs().map(|arc| (arc.from, arc.to, arc.weight, arc.slope, arc.transit));
        ParametricGraphForm::new(self.vertex_count(), arcs.collect())
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        Self::from_arcs(form.vertices, form.arcs)
    }
}
serde_by_form!([S: Semiring] ParametricGraph<S>);

form!(ParametricMatrixForm<S: Semiring> {
    size: usize,
    entries: Vec<(usize, usize, (Rational, Rational))>,
});

impl<S: Semiring> Stored for ParametricMatrix<S> {
    type Form = ParametricMatrixForm<S>;

    fn to_form(&self) -> Self::Form {
        let entries = self.graph().arcs().map(|arc| (arc.from, arc.to, (arc.weight, arc.slope)));
        ParametricMatrixForm::new(self.size(), entries.collect())
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        Self::from_triplets(form.size, form.entries)
    }
}
serde_by_form!([S: Semiring] ParametricMatrix<S>);

form!(SparseForm<T: Weight, S: Semiring> {
    shape: (usize, usize),
    entries: Vec<(usize, usize, Tropical<T, S>)>,
});

impl<T: Weight, S: Semiring> Stored for SparseMatrix<T, S> {
    type Form = SparseForm<T, S>;

    fn to_form(&self) -> Self::Form {
        SparseForm::new(self.dim(), self.entries().map(|(i, j, x)| (i, j, x.clone())).collect())
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        let triplets =
            form.entries.iter().filter_map(|(i, j, x)| Some((*i, *j, x.value()?.clone())));
        let matrix = Self::from_triplets(form.shape, triplets)?;
        require(
            matrix.entries().len() == form.entries.len(),
            "entries must be finite, and each given once",
        )?;
        Ok(matrix)
    }
}
serde_by_form!([T: Weight, S: Semiring] SparseMatrix<T, S>);

form!(SystemForm<T: Weight, S: Semiring> {
    a: Array2<Tropical<T, S>>,
    b: Array2<Tropical<T, S>>,
    c: Array2<Tropical<T, S>>,
});

impl<T: Weight, S: Semiring> Stored for LinearSystem<T, S> {
    type Form = SystemForm<T, S>;

    fn to_form(&self) -> Self::Form {
        SystemForm::new(self.a().clone(), self.b().clone(), self.c().clone())
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        Self::new(form.a, form.b, form.c)
    }
}
serde_by_form!([T: Weight, S: Semiring] LinearSystem<T, S>);

form!(EventGraphForm<T: Weight, S: Semiring> {
    transitions: Vec<String>,
    places: Vec<(usize, usize, Tropical<T, S>, usize)>,
    inputs: Vec<(usize, Tropical<T, S>)>,
    outputs: Vec<(usize, Tropical<T, S>)>,
});

impl<T: Weight, S: Semiring> Stored for EventGraph<T, S> {
    type Form = EventGraphForm<T, S>;

    fn to_form(&self) -> Self::Form {
        let places = self
            .places
            .iter()
            .map(|own| (own.from, own.to, Tropical::new(own.time.clone()), own.tokens));
        EventGraphForm::new(
            self.transitions().into(),
            places.collect(),
            self.inputs.clone(),
            self.outputs.clone(),
        )
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        let (mut graph, names) = (Self::new(), &form.transitions);
        for (number, name) in names.iter().enumerate() {
            require(graph.number(name) == number, "each transition has a name of its own")?;
        }
        for (from, to, time, tokens) in form.places {
            require_index("transition", from.max(to), names.len())?;
            let time = time.value().ok_or_else(|| {
                Error::invalid(format!(
                    "the place from `{}` to `{}` needs a finite time",
                    names[from], names[to]
                ))
            })?;
            graph.place(&names[from], &names[to], time.clone(), tokens);
        }
        for (transition, _) in form.inputs.iter().chain(&form.outputs) {
            require_index("transition", *transition, names.len())?;
        }
        (graph.inputs, graph.outputs) = (form.inputs, form.outputs);
        Ok(graph)
    }
}
serde_by_form!([T: Weight, S: Semiring] EventGraph<T, S>);
