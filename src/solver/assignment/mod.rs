//! The least-weight perfect matching of tails to heads, at one t or for every t.

pub(crate) mod augment;
