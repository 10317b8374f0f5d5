//! Synchronous and cyclo-static dataflow graphs.

mod bottleneck;
mod expansion;
mod iteration;
mod links;
mod liveness;
mod network;
mod periodic;
mod rates;
mod repetition;
mod throughput;
mod varying;

pub use bottleneck::{Bottleneck, Share};
pub use iteration::IterationMatrix;
pub use network::{Actor, Channel, Dataflow};
pub use periodic::{Firing, Schedule};
pub use throughput::Throughput;
pub use varying::{Sensitivity, SensitivityMap};
