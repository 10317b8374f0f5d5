//! A tree of paths is stored as the first arc of each vertex, or as one of these marks.

/// This vertex is the root, or takes the free arc to the virtual root.
pub(crate) const ROOT: u32 = u32::MAX;
/// This vertex cannot reach the root.
pub(crate) const ABSENT: u32 = u32::MAX - 1;
