//! The strongly connected components of a graph, given as the successors of each node. The compiler
//! uses these too.

use alloc::vec;
use alloc::vec::Vec;

/// The components, each after all that it can reach (Tarjan).
pub fn components(successors: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    // For a node on `open`: one more than the lowest place there that it is known to reach.
    let mut low = vec![UNSEEN; successors.len()];
    let (mut open, mut path, mut found) = (Vec::new(), Vec::new(), Vec::new());
    for root in 0..successors.len() {
        if low[root] == UNSEEN {
            path.push((root, 0, open.len()));
        }
        while let Some((node, next_edge, place)) = path.pop() {
            if low[node] == UNSEEN {
                open.push(node);
                low[node] = open.len();
            }
            match successors[node].get(next_edge) {
                Some(&successor) if low[successor] == UNSEEN => {
                    path.push((node, next_edge, place));
                    path.push((successor, 0, open.len()));
                }
                Some(&successor) => {
                    low[node] = low[node].min(low[successor]);
                    path.push((node, next_edge + 1, place));
                }
                None if low[node] == place + 1 => {
                    let component = open.split_off(place);
                    component.iter().for_each(|&member| low[member] = DONE);
                    found.push(component);
                }
                None => {}
            }
        }
    }
    found
}

/// The components whose nodes reach themselves.
pub fn cycles(successors: &[Vec<usize>]) -> impl Iterator<Item = Vec<usize>> {
    let is_cycle = |members: &Vec<usize>| match members[..] {
        [only] => successors[only].contains(&only),
        _ => true,
    };
    components(successors).into_iter().filter(is_cycle)
}

/// By node: the place of its component among `components`.
pub fn component_of(components: &[Vec<usize>]) -> Vec<usize> {
    let mut places = vec![0; components.iter().map(Vec::len).sum()];
    for (place, members) in components.iter().enumerate() {
        members.iter().for_each(|&member| places[member] = place);
    }
    places
}
