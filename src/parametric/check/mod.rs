//! Proves a parametric answer right for every t, or says where it fails.
//!
//! The checker relies on no solver. It reads the arcs and does exact arithmetic:
//!
//! 1. Each piece's cycle lies in the graph and has the piece's line as its ratio. So the true
//!    eigenvalue is at least as good as the claim.
//! 2. At both ends of each piece, the potentials of the [`Certificate`](crate::Certificate) hold on every arc. Summed
//!    around any cycle they cancel, so no cycle beats the claim there; and a cycle's ratio is
//!    linear in t, so none does in between.
//! 3. Each entry of the eigenvector equals its equation's right side, as a function of t.
//!
//! [`spectrum`], [`regions`] and [`feasible_region`] prove those answers in the same way. They get
//! their potentials from the solver themselves, and test each one.
//!
//! ```
//! use tropica::prelude::*;
//!
//! let a: ParametricMatrix<Min> = "2+t 1; 2 3-2t".parse()?;
//! let pair = a.eigenpair()?;
//! let certificate = a.certificate(pair.eigenvalue())?;
//! tropica::check::eigenpair(&a, &pair, &certificate)?;
//!
//! let other: ParametricMatrix<Min> = "2+t 1; 1 3-2t".parse()?;
//! assert!(tropica::check::eigenpair(&other, &pair, &certificate).is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod corners;
mod failure;
mod planes;
mod reach;
mod spectrum;
mod value;
mod vector;

pub use failure::Failure;
pub use planes::{feasible_region, regions};
pub use spectrum::spectrum;
pub use value::eigenvalue;
pub use vector::eigenpair;
