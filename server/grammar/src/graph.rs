//! Adjacency lists in flat arrays, their strongly connected components, cheapest paths and
//! coarsest partitions.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::{Budget, Stop};

/// Values grouped under the keys `0..len`, each group in its original order.
#[derive(Clone, Debug)]
pub(crate) struct Groups<T> {
    starts: Vec<u32>,
    values: Vec<T>,
}

impl<T: Copy> Groups<T> {
    /// A counting sort, linear in keys plus pairs.
    pub fn new(len: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0u32; len + 1];
        pairs.clone().for_each(|(key, _)| starts[key + 1] += 1);
        for key in 0..len {
            starts[key + 1] += starts[key];
        }
        let filler = pairs.clone().next();
        let mut values = filler.map_or(Vec::new(), |(_, value)| vec![value; starts[len] as usize]);
        let mut next = starts.clone();
        pairs.for_each(|(key, value)| {
            values[next[key] as usize] = value;
            next[key] += 1;
        });
        Self { starts, values }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn get(&self, key: usize) -> &[T] {
        &self.values[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}

/// The successors of each node.
pub(crate) type Digraph = Groups<u32>;

/// Strongly connected components, numbered so that every edge leads to the same or a lower number.
#[derive(Clone, Debug)]
pub(crate) struct Components {
    of_node: Vec<u32>,
    members: Groups<u32>,
}

impl Components {
    /// Tarjan's algorithm with an explicit stack, linear in nodes plus edges.
    pub fn new(graph: &Digraph) -> Self {
        const NONE: u32 = u32::MAX;
        let mut of_node = vec![NONE; graph.len()];
        let mut order = vec![NONE; graph.len()];
        let mut low = vec![0; graph.len()];
        let (mut open, mut path) = (Vec::new(), Vec::new());
        let (mut visited, mut count) = (0, 0);
        for root in 0..graph.len() {
            if order[root] == NONE {
                path.push((root, graph.get(root).iter()));
            }
            while let Some((node, successors)) = path.last_mut() {
                let node = *node;
                if order[node] == NONE {
                    (order[node], low[node]) = (visited, visited);
                    visited += 1;
                    open.push(node);
                }
                if let Some(&next) = successors.next() {
                    let next = next as usize;
                    if order[next] == NONE {
                        path.push((next, graph.get(next).iter()));
                    } else if of_node[next] == NONE {
                        low[node] = low[node].min(order[next]);
                    }
                    continue;
                }
                path.pop();
                if let Some(&(parent, _)) = path.last() {
                    low[parent] = low[parent].min(low[node]);
                }
                if low[node] == order[node] {
                    while let Some(member) = open.pop_if(|member| order[*member] >= order[node]) {
                        of_node[member] = count;
                    }
                    count += 1;
                }
            }
        }
        let pairs = of_node.iter().zip(0..).map(|(&component, node)| (component as usize, node));
        let members = Groups::new(count as usize, pairs);
        Self { of_node, members }
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn of(&self, node: usize) -> usize {
        self.of_node[node] as usize
    }

    /// The nodes of a component, in increasing order.
    pub fn members(&self, component: usize) -> &[u32] {
        self.members.get(component)
    }
}

/// A cheapest path from one root to each node; among equally cheap ones, one with fewest edges.
#[derive(Clone, Debug)]
pub(crate) struct Paths<Label> {
    costs: Vec<Option<(u64, u32)>>,
    last_edges: Vec<Option<(u32, Label)>>,
}

impl<Label: Copy> Paths<Label> {
    /// Dijkstra's algorithm, O(edges · log nodes). `edges` adds the `(target, cost, label)` of each
    /// edge out of a node. Costs saturate.
    pub fn new(
        len: usize,
        root: usize,
        mut edges: impl FnMut(usize, &mut Vec<(usize, u64, Label)>),
    ) -> Self {
        let mut paths = Self { costs: vec![None; len], last_edges: vec![None; len] };
        paths.costs[root] = Some((0, 0));
        let mut queue = BinaryHeap::from([Reverse(((0u64, 0), root))]);
        let mut outgoing = Vec::new();
        while let Some(Reverse((cost, node))) = queue.pop() {
            if paths.costs[node] != Some(cost) {
                continue;
            }
            edges(node, &mut outgoing);
            for (target, extra, label) in outgoing.drain(..) {
                let cost = (cost.0.saturating_add(extra), cost.1 + 1);
                if paths.costs[target].is_none_or(|known| cost < known) {
                    paths.costs[target] = Some(cost);
                    paths.last_edges[target] = Some((node as u32, label));
                    queue.push(Reverse((cost, target)));
                }
            }
        }
        paths
    }

    pub fn cost(&self, node: usize) -> Option<u64> {
        self.costs[node].map(|(cost, _)| cost)
    }

    /// The labels from the root to `node`; none where there is no path.
    pub fn labels(&self, node: usize) -> Vec<Label> {
        let before = |&(from, _): &(u32, Label)| self.last_edges[from as usize];
        let edges = std::iter::successors(self.last_edges[node], before);
        let mut labels: Vec<Label> = edges.map(|(_, label)| label).collect();
        labels.reverse();
        labels
    }
}

/// The class of each node in the coarsest partition where the nodes of a class have one signature.
///
/// A signature is made from the classes of a node's successors, and `predecessors` is the reverse
/// of that relation. Moore's refinement, revisiting only the nodes with a successor that moved:
/// near linear on chains, quadratic at worst.
pub(crate) fn coarsest_partition<T: Ord>(
    predecessors: &Digraph,
    signature: impl Fn(usize, &[u32]) -> Vec<T>,
    budget: &mut Budget,
) -> Result<Vec<u32>, Stop> {
    const STEPS_PER_ENTRY: usize = 8;
    let mut classes = vec![0; predecessors.len()];
    let mut sizes = vec![predecessors.len()];
    let mut stale: Vec<u32> = (0..predecessors.len() as u32).collect();
    while !stale.is_empty() {
        let mut signed = Vec::with_capacity(stale.len());
        for node in stale.drain(..).map(|node| node as usize) {
            let signature = signature(node, &classes);
            budget.spend(STEPS_PER_ENTRY * (1 + signature.len()))?;
            signed.push((classes[node] as usize, signature, node));
        }
        signed.sort_unstable();
        for members in signed.chunk_by(|a, b| a.0 == b.0) {
            let class = members[0].0;
            let mut groups: Vec<_> = members.chunk_by(|a, b| a.1 == b.1).collect();
            // The members that are not stale keep the class; without any, the largest group does.
            if members.len() == sizes[class] {
                groups.sort_by_key(|group| group.len());
                groups.pop();
            }
            for group in groups {
                for &(_, _, node) in group {
                    classes[node] = sizes.len() as u32;
                    stale.extend(predecessors.get(node));
                }
                sizes[class] -= group.len();
                sizes.push(group.len());
            }
        }
        stale.sort_unstable();
        stale.dedup();
    }
    Ok(classes)
}
