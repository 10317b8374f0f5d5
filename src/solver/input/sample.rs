//! Samples that depend on nothing but the size of what they are drawn from.

/// `count` places below `len`. Steps of the golden ratio do not line up with any row length.
pub(crate) fn spread(count: usize, len: usize) -> impl Iterator<Item = usize> + Clone {
    let place = move |k: u64| ((k.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) * len as u64) >> 32;
    (1..=count as u64).map(move |k| place(k) as usize)
}

/// One of the places in `range`, unrelated to those that [`spread`] gives.
pub(crate) fn pick(seed: usize, range: std::ops::Range<usize>) -> usize {
    let mixed = (seed as u64 + 1).wrapping_mul(0xD6E8_FEB8_6659_FD93);
    let mixed = (mixed ^ mixed >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93) >> 32;
    range.start + ((mixed * range.len() as u64) >> 32) as usize
}
