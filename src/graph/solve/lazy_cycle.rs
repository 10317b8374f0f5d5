//! A critical cycle that is built when it is first asked for.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use crate::base::Cycle;
use crate::solver::CycleList;

/// A vertex, and the arc that leaves it.
type Step = (u32, u32);

pub(crate) enum LazyCycle {
    Known(Cycle),
    Listed { list: Arc<CycleList<Step>>, number: usize, built: OnceLock<Cycle> },
}

impl LazyCycle {
    /// The cycles of `list` with these numbers.
    pub fn all(list: CycleList<Step>, numbers: impl Iterator<Item = usize>) -> Vec<Self> {
        let list = Arc::new(list);
        let listed = |number| Self::Listed { list: list.clone(), number, built: OnceLock::new() };
        numbers.map(listed).collect()
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Known(cycle) => cycle.len(),
            Self::Listed { list, number, .. } => list.len_of(*number),
        }
    }

    /// Keeps the cycle from now on. To look at many in turn, call this on clones.
    pub fn get(&self) -> &Cycle {
        match self {
            Self::Known(cycle) => cycle,
            Self::Listed { list, number, built } => built.get_or_init(|| {
                let steps = list.spell(*number).into_iter();
                Cycle::from_steps(steps.map(|(vertex, arc)| (vertex as usize, arc as usize)))
            }),
        }
    }
}

/// A clone is not built yet.
impl Clone for LazyCycle {
    fn clone(&self) -> Self {
        match self {
            Self::Known(cycle) => Self::Known(cycle.clone()),
            Self::Listed { list, number, .. } => {
                Self::Listed { list: list.clone(), number: *number, built: OnceLock::new() }
            }
        }
    }
}

impl PartialEq for LazyCycle {
    fn eq(&self, other: &Self) -> bool {
        self.clone().get() == other.clone().get()
    }
}

impl Eq for LazyCycle {}

impl Hash for LazyCycle {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.clone().get().hash(state);
    }
}

impl fmt::Debug for LazyCycle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.clone().get().fmt(f)
    }
}
