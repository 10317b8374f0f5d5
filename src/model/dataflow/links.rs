//! Channels and buffers alike, as the queues that actors wait on.

use super::network::Dataflow;
use super::rates::Rates;

/// A channel, or the free room in its buffer, which flows the other way.
#[derive(Clone, Copy)]
pub(super) struct Link<'a> {
    pub channel: usize,
    pub is_buffer: bool,
    pub from: usize,
    pub to: usize,
    pub produced: &'a Rates,
    pub consumed: &'a Rates,
    pub tokens: u64,
}

impl Link<'_> {
    /// Whether it is a loop that makes each firing wait for the end of the one before.
    pub fn serializes(&self) -> bool {
        self.from == self.to
            && self.produced.is_always(self.tokens)
            && self.consumed.is_always(self.tokens)
    }
}

impl Dataflow {
    /// Channels on which no token ever moves are left out.
    pub(super) fn links(&self) -> Vec<Link<'_>> {
        let mut links = Vec::new();
        for (channel, own) in self.channels.iter().enumerate() {
            let (from, to, produced, consumed) = (own.from, own.to, &own.produced, &own.consumed);
            if produced.total() == 0 && consumed.total() == 0 {
                continue;
            }
            links.push(Link {
                channel,
                is_buffer: false,
                from,
                to,
                produced,
                consumed,
                tokens: own.tokens,
            });
            if let Some(capacity) = own.capacity {
                let tokens = capacity - own.tokens;
                links.push(Link {
                    channel,
                    is_buffer: true,
                    from: to,
                    to: from,
                    produced: consumed,
                    consumed: produced,
                    tokens,
                });
            }
        }
        links
    }

    /// For each actor, whether its firings never overlap.
    pub(super) fn serial_actors(&self, links: &[Link<'_>]) -> Vec<bool> {
        let mut is_serial = vec![false; self.actors.len()];
        for link in links.iter().filter(|link| link.serializes()) {
            is_serial[link.from] = true;
        }
        is_serial
    }
}
