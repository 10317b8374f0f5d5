//! Which vertices reach which, in the plainest way.

/// For each vertex, whether the arcs `(from, to)` lead from it to `target`.
pub(super) fn reaching(vertices: usize, arcs: &[(usize, usize)], target: usize) -> Vec<bool> {
    let mut reaches = vec![false; vertices];
    mark(&predecessors(vertices, arcs), target, &mut reaches);
    reaches
}

/// The strongly connected classes by Kosaraju's method. Arcs between them lead forwards, and the
/// vertices of each rise.
pub(super) fn strong_classes(vertices: usize, arcs: &[(usize, usize)]) -> Vec<Vec<usize>> {
    let before = predecessors(vertices, arcs);
    let (mut is_placed, mut classes) = (vec![false; vertices], Vec::new());
    for vertex in finishing_order(vertices, arcs).into_iter().rev() {
        if !is_placed[vertex] {
            let mut class = mark(&before, vertex, &mut is_placed);
            class.sort_unstable();
            classes.push(class);
        }
    }
    classes
}

/// The place of each vertex's class.
pub(super) fn class_of_each(vertices: usize, classes: &[Vec<usize>]) -> Vec<usize> {
    let mut class_of = vec![0; vertices];
    for (number, class) in classes.iter().enumerate() {
        for &vertex in class {
            class_of[vertex] = number;
        }
    }
    class_of
}

fn predecessors(vertices: usize, arcs: &[(usize, usize)]) -> Vec<Vec<usize>> {
    let mut before = vec![Vec::new(); vertices];
    for &(from, to) in arcs {
        before[to].push(from);
    }
    before
}

/// Marks and lists the vertices that lead to `start` through unmarked ones.
fn mark(before: &[Vec<usize>], start: usize, is_marked: &mut [bool]) -> Vec<usize> {
    let (mut pending, mut marked) = (vec![start], Vec::new());
    while let Some(vertex) = pending.pop() {
        if !is_marked[vertex] {
            is_marked[vertex] = true;
            marked.push(vertex);
            pending.extend(&before[vertex]);
        }
    }
    marked
}

/// The order in which a depth-first search leaves the vertices.
fn finishing_order(vertices: usize, arcs: &[(usize, usize)]) -> Vec<usize> {
    let mut untried = vec![Vec::new(); vertices];
    for &(from, to) in arcs {
        untried[from].push(to);
    }
    let (mut is_seen, mut order) = (vec![false; vertices], Vec::new());
    for start in 0..vertices {
        let mut path = if is_seen[start] { Vec::new() } else { vec![start] };
        while let Some(&vertex) = path.last() {
            is_seen[vertex] = true;
            match untried[vertex].pop() {
                Some(next) if !is_seen[next] => path.push(next),
                Some(_) => {}
                None => order.extend(path.pop()),
            }
        }
    }
    order
}
