//! The least numbers of a row, found in vector instructions.

/// A row has a multiple of this many places. Place j belongs to lane j modulo this.
pub(super) const LANES: usize = 16;

/// The least number so far in each lane. NaN never counts.
#[derive(Clone, Copy)]
pub(super) struct Minima(pub [f64; LANES]);

/// Unlike `f64::min`, this is one instruction. It gives `known` if `new` is NaN.
#[inline(always)]
pub(super) fn lesser(known: f64, new: f64) -> f64 {
    if new < known { new } else { known }
}

impl Minima {
    pub const NONE: Self = Self([f64::INFINITY; LANES]);

    #[inline(always)]
    pub fn lower(&mut self, lane: usize, value: f64) {
        self.0[lane] = lesser(self.0[lane], value);
    }

    #[inline(always)]
    pub fn least(mut self) -> f64 {
        // By halves, so that few steps wait for each other.
        for half in [8, 4, 2, 1] {
            for lane in 0..half {
                self.lower(lane, self.0[lane + half]);
            }
        }
        self.0[0]
    }

    /// The first lane that has `value`.
    pub fn lane_of(&self, value: f64) -> Option<usize> {
        self.0.iter().position(|&own| own == value)
    }
}

/// The places of a lane, in a row of this length.
pub(super) fn places(lane: usize, len: usize) -> impl Iterator<Item = usize> {
    (lane..len).step_by(LANES)
}
