//! The forms in which values are stored. An answer's shape is checked on the way in. Whether it is
//! right for some matrix is for the checker to prove.

mod branches;
mod curves;
mod dataflows;
mod form;
mod functions;
mod inputs;
mod numbers;
mod plans;
mod polynomials;
mod several;
mod solutions;
mod spectra;
mod timetables;

pub(crate) use branches::BranchForm;
pub(crate) use curves::CriticalPieces;
pub(crate) use form::Version;
