//! A short search that tells whether a graph's paths are long enough for an order to pay.

/// Shorter searches say nothing.
const LEAST_STEPS: usize = 6;
const LEAST_REACHED: usize = 16;
const UNSEEN: u32 = u32::MAX;

/// In a random graph each step of a search multiplies what it has reached. In a deep one that soon
/// stops, while most is yet to be reached.
pub(crate) fn looks_deep<N: Iterator<Item = u32>>(
    vertices: usize,
    neighbours: impl Fn(u32) -> N,
) -> bool {
    let wanted = (vertices / 16).max(64).min(vertices / 2);
    // The vertex from which each was reached.
    let mut sources = vec![UNSEEN; vertices];
    // How many arcs led straight back there.
    let mut returns = 0;
    let mut reached: Vec<u32> = Vec::new();
    let mut done = 0;
    // The starts are spread out, since a file often begins with vertices that are not typical.
    for start in (vertices / 128..vertices).step_by(vertices / 64 + 1).rev() {
        if sources[start] == UNSEEN {
            sources[start] = start as u32;
            reached.push(start as u32);
        }
        let (first, mut steps) = (done, 0);
        while done < reached.len() {
            steps += 1;
            let (old, new) = (done - first, reached.len() - done);
            if steps > LEAST_STEPS && old >= LEAST_REACHED && 2 * new < old {
                // No order suits arcs that come in opposite pairs.
                return 2 * returns < done;
            }
            let level_end = reached.len();
            while done < level_end {
                let vertex = reached[done];
                for next in neighbours(vertex) {
                    returns += usize::from(next == sources[vertex as usize]);
                    if sources[next as usize] == UNSEEN {
                        sources[next as usize] = vertex;
                        reached.push(next);
                    }
                }
                done += 1;
                if reached.len() >= wanted {
                    return false;
                }
            }
        }
    }
    false
}
