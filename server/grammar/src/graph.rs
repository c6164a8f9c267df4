//! Adjacency lists in flat arrays, and their strongly connected components.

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
