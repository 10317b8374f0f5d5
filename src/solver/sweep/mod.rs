//! A shortest-path tree that is kept up to date while t moves. Start reading at [`pivots`].

mod agenda;
mod arithmetic;
pub(crate) mod choice;
pub(crate) mod filtered;
mod forecast;
pub(crate) mod integers;
mod motion;
mod network;
mod pivots;
mod queue;
mod stored;
mod subtree;
mod ties;
mod timing;
mod tree;
pub(crate) mod wide;

pub(crate) use arithmetic::{Arithmetic, Reversible};
pub(crate) use integers::Integers;
pub(crate) use motion::{Direction, Motion};
pub(crate) use network::Network;
pub(crate) use pivots::{Step, Sweep};
pub(crate) use stored::Link;
pub(crate) use ties::Deadline;
pub(crate) use tree::{Root, Tree};
pub(crate) use wide::Wide;
