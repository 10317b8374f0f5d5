//! A vertex and an arc, as a sweep stores them.

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Node<L> {
    pub label: L,
    /// The tree arc, which may be a free one, or else `ROOT` or `ABSENT`.
    pub arc: u32,
    /// The number of the last pivot that moved this vertex.
    pub moved_in: u32,
}

/// An arc, seen from its head.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Link<N> {
    pub tail: u32,
    pub numbers: N,
}
