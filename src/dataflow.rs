//! Dataflow graphs: the exact throughput and its bottleneck, for every execution time.
//!
//! A [`Dataflow`] is built in code or, with the `io` feature, read from SDF3's XML. The
//! [manual](crate::manual::dataflow) walks through an example and states the model.
//!
//! ```
//! use tropica::dataflow::Dataflow;
//!
//! let mut graph = Dataflow::new();
//! graph.add_actor("read", [3])?;
//! graph.add_actor("filter", [1, 2])?;
//! graph.add_channel("samples", ("read", [2]), ("filter", [1]), 0)?;
//! graph.add_channel("one at a time", ("filter", [1]), ("filter", [1]), 1)?;
//! graph.set_capacity("samples", 2)?;
//!
//! assert_eq!(graph.repetition_vector()?, [1, 2]);
//! assert_eq!(*graph.throughput()?.period(), 6);
//! assert_eq!(graph.sensitivity(["filter"], 0..)?.slowest_within(11)?, Some(4.into()));
//! # Ok::<(), tropica::Error>(())
//! ```

#[cfg(feature = "io")]
pub use crate::io::formats::sdf3::{Reader, read};
#[cfg(feature = "io")]
pub use crate::io::reports::dataflow::Report;
pub use crate::model::dataflow::{
    Actor, Bottleneck, Channel, Dataflow, Firing, IterationMatrix, Schedule, Sensitivity,
    SensitivityMap, Share, Throughput,
};
