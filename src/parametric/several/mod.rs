//! The eigenvalue in several parameters, over a box.
//!
//! It is the best of finitely many planes, one for each cycle. The solver keeps a polytope that the
//! planes found so far bound, solves at each of its corners, and cuts it with any better plane found
//! there (Ghamarian et al., 2008). By convexity, a claim that holds at all corners holds between them.

mod domain;
mod feasible;
mod polytope;
mod region_solver;
mod regions;
mod search;

pub(crate) use domain::Domain;
pub use feasible::FeasibleRegion;
pub use region_solver::RegionSolver;
pub use regions::{Region, Regions};
