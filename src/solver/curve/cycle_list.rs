//! Many long cycles in little memory. The critical cycles of neighbouring pieces differ in a few
//! arcs, so each is stored as stretches of the one before, and built when it is asked for.

use std::ops::Range;

/// Shorter cycles are stored whole.
const LEAST_SHARED: usize = 32;
/// At most this many cycles in a row build on each other, which bounds the time to build one.
const LONGEST_CHAIN: usize = 64;

#[derive(Clone, Debug)]
enum Stretch<T> {
    /// These places of the cycle before.
    Kept(Range<usize>),
    New(Vec<T>),
}

#[derive(Clone, Debug)]
struct Entry<T> {
    len: usize,
    /// How many of the entries before it are needed to build it.
    chain: usize,
    stretches: Vec<Stretch<T>>,
}

#[derive(Clone, Debug)]
pub(crate) struct CycleList<T> {
    entries: Vec<Entry<T>>,
    /// Whether cycles are built backwards.
    reversed: bool,
}

impl<T> Default for CycleList<T> {
    fn default() -> Self {
        Self { entries: Vec::new(), reversed: false }
    }
}

impl<T: Copy> CycleList<T> {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The number of steps in a cycle.
    pub fn len_of(&self, cycle: usize) -> usize {
        self.entries[cycle].len
    }

    pub fn spell(&self, cycle: usize) -> Vec<T> {
        let (mut steps, mut before) = (Vec::new(), Vec::new());
        for entry in &self.entries[cycle - self.entries[cycle].chain..=cycle] {
            std::mem::swap(&mut steps, &mut before);
            steps.clear();
            for stretch in &entry.stretches {
                match stretch {
                    Stretch::Kept(places) => steps.extend_from_slice(&before[places.clone()]),
                    Stretch::New(new) => steps.extend_from_slice(new),
                }
            }
        }
        if self.reversed {
            steps.reverse();
        }
        steps
    }

    pub fn map<U>(self, f: impl Fn(T) -> U) -> CycleList<U> {
        let mut entries = Vec::with_capacity(self.entries.len());
        for entry in self.entries {
            let stretches = entry.stretches.into_iter().map(|stretch| match stretch {
                Stretch::Kept(places) => Stretch::Kept(places),
                Stretch::New(steps) => Stretch::New(steps.into_iter().map(&f).collect()),
            });
            entries.push(Entry {
                len: entry.len,
                chain: entry.chain,
                stretches: stretches.collect(),
            });
        }
        CycleList { entries, reversed: self.reversed }
    }

    /// Reverses every cycle.
    pub fn reverse(&mut self) {
        self.reversed = !self.reversed;
    }

    /// Neither list may have been reversed.
    pub fn append(&mut self, mut other: Self) {
        self.entries.append(&mut other.entries);
    }
}

/// Builds a list from cycles of arc numbers.
#[derive(Default)]
pub(crate) struct Recorder {
    list: CycleList<u32>,
    last: Vec<u32>,
    /// For each arc of the last cycle, its place there. Other arcs have any number.
    places: Vec<u32>,
}

impl Recorder {
    /// Adds a cycle, and returns its number.
    pub fn record(&mut self, cycle: &[u32]) -> usize {
        let chain = self.list.entries.last().map_or(0, |last| last.chain + 1);
        let shares = cycle.len().min(self.last.len()) >= LEAST_SHARED && chain < LONGEST_CHAIN;
        let entry = if shares {
            Entry { len: cycle.len(), chain, stretches: self.stretches(cycle) }
        } else {
            Entry { len: cycle.len(), chain: 0, stretches: vec![Stretch::New(cycle.into())] }
        };
        self.list.entries.push(entry);
        cycle.clone_into(&mut self.last);
        self.list.len() - 1
    }

    fn stretches(&mut self, cycle: &[u32]) -> Vec<Stretch<u32>> {
        let needed = self.last.iter().max().map_or(0, |&arc| arc as usize + 1);
        self.places.resize(needed.max(self.places.len()), 0);
        for (place, &arc) in (0..).zip(&self.last) {
            self.places[arc as usize] = place;
        }
        let (mut stretches, mut rest) = (Vec::new(), cycle);
        while let Some(&arc) = rest.first() {
            let place = self.places.get(arc as usize).map_or(0, |&place| place as usize);
            let old = self.last.get(place..).unwrap_or_default();
            let shared = old.iter().zip(rest).take_while(|(old, new)| old == new).count();
            if shared > 0 {
                stretches.push(Stretch::Kept(place..place + shared));
            } else if let Some(Stretch::New(arcs)) = stretches.last_mut() {
                arcs.push(arc);
            } else {
                stretches.push(Stretch::New(vec![arc]));
            }
            rest = &rest[shared.max(1)..];
        }
        stretches
    }

    pub fn finish(self) -> CycleList<u32> {
        self.list
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cycles_come_back_whole_from_a_small_share_of_their_arcs() {
        let mut rng = fastrand::Rng::with_seed(1);
        let (mut cycle, mut unused): (Vec<u32>, _) = ((0..1_000).collect(), 1_000..);
        let (mut recorder, mut expected) = (Recorder::default(), Vec::new());
        for round in 0..500 {
            let start = rng.usize(..cycle.len() - 3);
            cycle.splice(start..start + rng.usize(..3), unused.by_ref().take(rng.usize(..3)));
            cycle.rotate_left(rng.usize(..100));
            expected.push(if round % 100 == 50 { cycle[..5].to_vec() } else { cycle.clone() });
            assert_eq!(recorder.record(&expected[round]), round);
        }
        let list = recorder.finish();
        for (number, cycle) in expected.iter().enumerate() {
            assert_eq!((&list.spell(number), list.len_of(number)), (cycle, cycle.len()));
        }
        let stored = std::cell::Cell::new(0);
        list.map(|_| stored.set(stored.get() + 1));
        assert!(stored.get() < 20_000, "{stored:?}");
    }
}
