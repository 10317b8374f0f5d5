//! The methods that a caller can choose between.

use crate::base::choice::choice;

/// A way to find one cycle mean or ratio. All give the same value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RatioMethod {
    /// The fastest: from a greedy guess, lowers λ to the ratio of one negative cycle after another.
    /// A trial is one shortest-path solve, and there are usually a few.
    #[default]
    Auto,
    /// Raises λ until a shortest-path tree closes a cycle. O(nm log m) for cycle means.
    YoungTarjanOrlin,
    /// Karp's formula, in Θ(nm). It needs one positive transit on all arcs, and at most 5,000
    /// vertices.
    Karp,
}

/// A way to find the eigenvalue for every t. All give the same function; where cycles tie, they
/// may name different ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParametricMethod {
    /// The fastest: [`Nishida`](Self::Nishida), on a part of the arcs if the graph is dense.
    /// [`EisnerSeverance`](Self::EisnerSeverance) takes over where pivots are expensive, as in a schedule.
    #[default]
    Auto,
    /// Algorithm 1 of Nishida's paper: one sweep of a shortest-path tree. O(m·n²·W·log m).
    Nishida,
    /// One cycle-ratio solve wherever two known lines cross: about two for each piece.
    EisnerSeverance,
    /// Karp's formula over tropical polynomials in t, in O(m·n²·W). It needs one positive transit
    /// on all arcs, and at most 1,000 vertices.
    SymbolicKarp,
}

choice!(RatioMethod { Auto => "auto", YoungTarjanOrlin => "young-tarjan-orlin", Karp => "karp" });

choice!(ParametricMethod {
    Auto => "auto",
    Nishida => "nishida",
    EisnerSeverance => "eisner-severance",
    SymbolicKarp => "symbolic-karp",
});
