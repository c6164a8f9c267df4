//! All the trees of a word, shared: a graph whose nodes choose among families of two children.

use std::num::NonZeroU32;

use num_bigint::BigUint;

use super::Tree;
use crate::{Budget, Grammar, ProdId, Stop};

/// What a node of a tree costs, for the memory that it takes.
const STEPS_PER_TREE_NODE: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct NodeId(NonZeroU32);

impl NodeId {
    fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// One way to derive a node: a variable by `production`, or without it the beginning of a body.
/// Terminals are left out, since the productions tell them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Family {
    pub production: Option<ProdId>,
    pub children: [Option<NodeId>; 2],
}

impl Family {
    fn children(self) -> impl DoubleEndedIterator<Item = NodeId> {
        self.children.into_iter().flatten()
    }
}

/// Each node's families form a linked list. Every node derives some tree.
#[derive(Clone, Debug, Default)]
pub(super) struct Graph {
    newest: Vec<u32>,
    families: Vec<(Family, u32)>,
}

impl Graph {
    const END_OF_LIST: u32 = u32::MAX;

    pub fn add_node(&mut self) -> NodeId {
        let node = NodeId(NonZeroU32::MIN.saturating_add(self.newest.len() as u32));
        self.newest.push(Self::END_OF_LIST);
        node
    }

    pub fn add_family(&mut self, node: NodeId, family: Family) {
        let older = std::mem::replace(&mut self.newest[node.index()], self.families.len() as u32);
        self.families.push((family, older));
    }

    fn families(&self, node: NodeId) -> impl Iterator<Item = Family> + '_ {
        let at = |index: u32| self.families.get(index as usize);
        let list = std::iter::successors(at(self.newest[node.index()]), move |entry| at(entry.1));
        list.map(|entry| entry.0)
    }
}

/// How many derivation trees a word has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    Finite(BigUint),
    Infinite,
}

/// The derivation trees of an accepted word.
#[derive(Clone, Debug)]
pub struct Forest {
    grammar: Grammar,
    graph: Graph,
    root: NodeId,
    /// The nodes under the root; children come first, but for cycles.
    bottom_up: Vec<NodeId>,
    is_cyclic: bool,
}

/// For each node, the number of productions in a smallest tree and the family that begins it.
struct Smallest(Vec<Option<(u64, Family)>>);

impl Smallest {
    fn size_with(&self, family: Family) -> Option<u64> {
        let own = u64::from(family.production.is_some());
        let add = |sum: u64, child: NodeId| Some(sum.saturating_add(self.0[child.index()]?.0));
        family.children().try_fold(own, add)
    }
}

impl Forest {
    /// A depth-first search, which lets `unfold` add to a node before it looks at its families.
    pub(super) fn new(
        grammar: &Grammar,
        mut graph: Graph,
        root: NodeId,
        mut unfold: impl FnMut(&mut Graph, NodeId),
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        #[derive(Clone, Copy, PartialEq)]
        enum Mark {
            New,
            Open,
            Closed,
        }
        let mut marks = Vec::new();
        let (mut bottom_up, mut is_cyclic) = (Vec::new(), false);
        let mut pending = vec![(root, false)];
        while let Some((node, is_leaving)) = pending.pop() {
            if is_leaving {
                marks[node.index()] = Mark::Closed;
                bottom_up.push(node);
            } else if marks.get(node.index()).is_none_or(|&mark| mark == Mark::New) {
                budget.spend(1)?;
                unfold(&mut graph, node);
                marks.resize(graph.newest.len(), Mark::New);
                marks[node.index()] = Mark::Open;
                pending.push((node, true));
                for child in graph.families(node).flat_map(Family::children) {
                    match marks[child.index()] {
                        Mark::New => pending.push((child, false)),
                        Mark::Open => is_cyclic = true,
                        Mark::Closed => {}
                    }
                }
            }
        }
        Ok(Self { grammar: grammar.clone(), graph, root, bottom_up, is_cyclic })
    }

    /// Takes a budget because the number can have exponentially many digits.
    pub fn count(&self, budget: &mut Budget) -> Result<Count, Stop> {
        if self.is_cyclic {
            return Ok(Count::Infinite);
        }
        let mut counts = vec![BigUint::ZERO; self.graph.newest.len()];
        let one = BigUint::from(1u8);
        let limbs = |number: &BigUint| number.iter_u64_digits().len();
        for &node in &self.bottom_up {
            let mut sum = BigUint::ZERO;
            for family in self.graph.families(node) {
                let [left, right] =
                    family.children.map(|child| child.map_or(&one, |it| &counts[it.index()]));
                budget.spend(1 + limbs(left).saturating_mul(limbs(right)) / 16)?;
                sum += left * right;
            }
            budget.spend(limbs(&sum))?;
            counts[node.index()] = sum;
        }
        Ok(Count::Finite(counts.swap_remove(self.root.index())))
    }

    /// A tree with fewest steps. Takes a budget because even a tree of ε can be exponential.
    pub fn first_tree(&self, budget: &mut Budget) -> Result<Tree, Stop> {
        self.tree(&self.smallest(budget)?, None, budget)
    }

    /// A smallest tree besides the first, if there is one.
    pub fn second_tree(&self, budget: &mut Budget) -> Result<Option<Tree>, Stop> {
        let smallest = self.smallest(budget)?;
        let mut cheapest: Option<(u64, (NodeId, Family))> = None;
        let mut seen = vec![false; smallest.0.len()];
        let mut pending = vec![self.root];
        while let Some(node) = pending.pop() {
            let is_new = !std::mem::replace(&mut seen[node.index()], true);
            let Some((size, chosen)) = smallest.0[node.index()].filter(|_| is_new) else {
                continue;
            };
            for family in self.graph.families(node).filter(|&family| family != chosen) {
                let extra = smallest.size_with(family).unwrap_or(u64::MAX) - size;
                if cheapest.is_none_or(|(least, _)| extra < least) {
                    cheapest = Some((extra, (node, family)));
                }
            }
            pending.extend(chosen.children().rev());
        }
        cheapest.map(|(_, detour)| self.tree(&smallest, Some(detour), budget)).transpose()
    }

    /// One pass from the bottom up; with cycles, Bellman and Ford's passes until nothing shrinks.
    fn smallest(&self, budget: &mut Budget) -> Result<Smallest, Stop> {
        let mut smallest = Smallest(vec![None; self.graph.newest.len()]);
        let rank = |(size, family): (u64, Family)| (size, family.production);
        loop {
            let mut changed = false;
            let mut work = 0;
            for &node in &self.bottom_up {
                for family in self.graph.families(node) {
                    work += 1;
                    let Some(size) = smallest.size_with(family) else { continue };
                    let best = &mut smallest.0[node.index()];
                    if best.is_none_or(|best| rank((size, family)) < rank(best)) {
                        *best = Some((size, family));
                        changed = true;
                    }
                }
            }
            budget.spend(work / 2)?;
            if !(changed && self.is_cyclic) {
                return Ok(smallest);
            }
        }
    }

    /// The smallest tree, except that the node of `detour` takes that family the first time.
    fn tree(
        &self,
        smallest: &Smallest,
        mut detour: Option<(NodeId, Family)>,
        budget: &mut Budget,
    ) -> Result<Tree, Stop> {
        let mut leftmost = Vec::new();
        let mut pending = vec![self.root];
        while let Some(node) = pending.pop() {
            let turn = detour.take_if(|detour| detour.0 == node).map(|detour| detour.1);
            if let Some(family) = turn.or(smallest.0[node.index()].map(|best| best.1)) {
                budget.spend(STEPS_PER_TREE_NODE)?;
                leftmost.extend(family.production);
                pending.extend(family.children().rev());
            }
        }
        Ok(Tree::from_leftmost(&self.grammar, &leftmost))
    }
}
