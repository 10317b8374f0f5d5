//! The tokens that an actor gives to a channel, or takes from it, in each phase.

/// The list repeats. Firings and tokens are counted from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Rates {
    pub phases: Vec<u32>,
    /// The tokens of all phases before each, and then those of the whole list.
    sums: Vec<u64>,
}

impl Rates {
    pub fn new(phases: Vec<u32>) -> Self {
        let mut sums = vec![0];
        for &rate in &phases {
            sums.push(sums[sums.len() - 1] + u64::from(rate));
        }
        Self { phases, sums }
    }

    pub fn total(&self) -> u64 {
        self.sums[self.phases.len()]
    }

    /// The tokens of all firings before this one.
    #[inline]
    pub fn before(&self, firing: u64) -> u64 {
        let length = self.phases.len() as u64;
        firing / length * self.total() + self.sums[(firing % length) as usize]
    }

    /// The firing that gives or takes a token. The total must be above 0.
    #[inline]
    pub fn firing_of(&self, token: u64) -> u64 {
        let rest = token % self.total();
        let phase = self.sums.partition_point(|&sum| sum <= rest) - 1;
        token / self.total() * self.phases.len() as u64 + phase as u64
    }

    pub fn is_always(&self, rate: u64) -> bool {
        self.phases.iter().all(|&own| u64::from(own) == rate)
    }
}
