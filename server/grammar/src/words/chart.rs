//! Earley's algorithm, building a shared forest.
//!
//! One terminal of lookahead filters predictions by FIRST and completions by FOLLOW. Nullable
//! variables are stepped over, after Aycock and Horspool. Leo's optimisation jumps over chains of
//! right recursion; only the chains in a tree of the whole word are spelled out, at the end. Its
//! weak spot is right recursion followed by nullable variables, where FOLLOW alone has to help.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::forest::{Family, Forest, Graph, NodeId};
use super::parser::{Parser, Rejection};
use crate::term_set::TermUnion;
use crate::{Budget, Grammar, ProdId, Stop, Symbol, Term, Var};

/// What an item costs, for the memory that it and its family take.
const STEPS_PER_ITEM: usize = 2;

/// What comes after the current position.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Next {
    Term(Term),
    End,
    /// Filters and predicts nothing, to learn what could come.
    Unknown,
}

/// A production that is not finished.
#[derive(Clone, Copy)]
struct Item {
    production: ProdId,
    dot: u32,
    origin: u32,
    /// The trees of the variables before the dot.
    node: Option<NodeId>,
}

/// A variable, and the position where it begins.
type Goal = (Var, u32);

/// An item with a variable after its dot.
#[derive(Clone, Copy)]
struct Waiter {
    var: Var,
    item: Item,
    /// Leo's memo: the last goal in the chain of completions that this waiter begins.
    top: Option<Goal>,
}

pub(super) struct Chart<'a> {
    parser: &'a Parser,
    grammar: &'a Grammar,
    graph: Graph,
    /// Position after position, and within each by variable.
    waiters: Vec<Waiter>,
    /// Where the waiters of each position begin, up to the current one.
    waiter_starts: Vec<usize>,
    /// For the node at the top of chains, the first waiter and the bottom node of each.
    chains: FxHashMap<NodeId, Vec<(usize, NodeId)>>,
    /// The last position where each variable was predicted.
    predicted: Vec<Option<u32>>,

    position: u32,
    next: Next,
    /// The items whose terminal brought the chart to this position.
    arrivals: Vec<Item>,
    /// The items that can read what comes next.
    readers: Vec<Item>,
    open_items: Vec<Item>,
    open_goals: Vec<(Goal, NodeId)>,
    item_nodes: FxHashMap<(ProdId, u32, u32), NodeId>,
    goal_nodes: FxHashMap<Goal, NodeId>,
}

impl<'a> Chart<'a> {
    pub fn new(parser: &'a Parser) -> Self {
        let grammar = &parser.useful.grammar;
        Self {
            parser,
            grammar,
            graph: parser.empty_trees.clone(),
            waiters: Vec::new(),
            waiter_starts: vec![0],
            chains: FxHashMap::default(),
            predicted: vec![None; grammar.variable_count()],
            position: 0,
            next: Next::Unknown,
            arrivals: Vec::new(),
            readers: Vec::new(),
            open_items: Vec::new(),
            open_goals: Vec::new(),
            item_nodes: FxHashMap::default(),
            goal_nodes: FxHashMap::default(),
        }
    }

    /// Moves past `term`, if some word of the language goes on with it.
    pub fn read(&mut self, term: Term, budget: &mut Budget) -> Result<bool, Stop> {
        self.close(Next::Term(term), budget)?;
        if self.readers.is_empty() {
            return Ok(false);
        }
        self.waiters[self.waiter_starts[self.position as usize]..].sort_by_key(|it| it.var);
        self.waiter_starts.push(self.waiters.len());
        std::mem::swap(&mut self.arrivals, &mut self.readers);
        self.position += 1;
        Ok(true)
    }

    /// Finds the items of the current position afresh.
    pub fn close(&mut self, next: Next, budget: &mut Budget) -> Result<(), Stop> {
        self.next = next;
        self.waiters.truncate(self.waiter_starts[self.position as usize]);
        self.readers.clear();
        self.item_nodes.clear();
        self.goal_nodes.clear();
        if self.position == 0 {
            self.predict(self.grammar.start(), budget)?;
        }
        for index in 0..self.arrivals.len() {
            self.advance(self.arrivals[index], None);
        }
        loop {
            budget.spend(STEPS_PER_ITEM)?;
            if let Some(item) = self.open_items.pop() {
                self.visit(item, budget)?;
            } else if let Some((goal, node)) = self.open_goals.pop() {
                self.complete(goal, node, budget)?;
            } else {
                return Ok(());
            }
        }
    }

    /// The trees of all that was read.
    pub fn root(&self) -> Option<NodeId> {
        let start = self.grammar.start();
        match self.position {
            0 => self.parser.empty_roots[start.index()],
            _ => self.goal_nodes.get(&(start, 0)).copied(),
        }
    }

    pub fn rejection(mut self, budget: &mut Budget) -> Result<Rejection, Stop> {
        self.close(Next::Unknown, budget)?;
        let first = self.grammar.first();
        let mut expected = TermUnion::new(self.grammar.terminal_count());
        if self.position == 0 {
            expected.extend(first.of(self.grammar.start()));
        }
        for &item in &self.readers {
            first.add_symbol(self.rest(item)[0], &mut expected);
        }
        let (position, could_end) = (self.position as usize, self.root().is_some());
        Ok(Rejection { position, expected: expected.take(), could_end })
    }

    pub fn into_forest(
        mut self,
        written: &Grammar,
        root: NodeId,
        budget: &mut Budget,
    ) -> Result<Forest, Stop> {
        let graph = std::mem::take(&mut self.graph);
        let unfold = |graph: &mut Graph, node| self.unfold_chains(graph, node);
        Forest::new(written, graph, root, unfold, budget)
    }

    fn rest(&self, item: Item) -> &'a [Symbol] {
        &self.grammar.body(item.production)[item.dot as usize..]
    }

    fn goal_of(&self, item: Item) -> Goal {
        (self.grammar.head(item.production), item.origin)
    }

    fn begins_next(&self, symbol: Symbol) -> bool {
        match (symbol, self.next) {
            (Symbol::Term(term), next) => next == Next::Term(term),
            (Symbol::Var(var), Next::Term(next)) => self.grammar.first().of(var).contains(next),
            _ => false,
        }
    }

    fn can_stand_here(&self, symbol: Symbol) -> bool {
        self.begins_next(symbol) || self.next == Next::Unknown || self.grammar.is_nullable(symbol)
    }

    fn predict(&mut self, var: Var, budget: &mut Budget) -> Result<(), Stop> {
        if self.predicted[var.index()].replace(self.position) == Some(self.position) {
            return Ok(());
        }
        let productions = self.grammar.productions_of(var);
        for &production in productions {
            let first = self.grammar.body(production).first();
            if first.is_some_and(|&symbol| self.can_stand_here(symbol)) {
                let origin = self.position;
                self.open_items.push(Item { production, dot: 0, origin, node: None });
            }
        }
        budget.spend(productions.len() / 4)
    }

    fn visit(&mut self, item: Item, budget: &mut Budget) -> Result<(), Stop> {
        let symbol = self.rest(item)[0];
        if self.next == Next::Unknown || symbol.as_term().is_some() {
            self.readers.push(item);
        }
        let Symbol::Var(var) = symbol else { return Ok(()) };
        if self.begins_next(symbol) {
            self.waiters.push(Waiter { var, item, top: None });
            self.predict(var, budget)?;
        }
        if let Some(empty) = self.parser.empty_roots[var.index()] {
            self.advance(item, Some(empty));
        }
        Ok(())
    }

    /// Moves the dot over a terminal, or over a variable with the trees `child`.
    fn advance(&mut self, item: Item, child: Option<NodeId>) {
        let moved = Item { dot: item.dot + 1, ..item };
        let Some(&symbol) = self.rest(moved).first() else {
            // The trees of ε are in the graph from the beginning.
            if item.origin < self.position
                && let Some(node) = self.goal_node(self.goal_of(item))
            {
                self.graph.add_family(node, self.finished(item, child));
            }
            return;
        };
        if !self.can_stand_here(symbol) {
            return;
        }
        if item.node.is_none() || child.is_none() {
            // There is only this way to the moved item, so it needs no node of its own.
            self.open_items.push(Item { node: item.node.or(child), ..moved });
            return;
        }
        let key = (moved.production, moved.dot, moved.origin);
        let node = *self.item_nodes.entry(key).or_insert_with(|| {
            let node = self.graph.add_node();
            self.open_items.push(Item { node: Some(node), ..moved });
            node
        });
        self.graph.add_family(node, Family { production: None, children: [item.node, child] });
    }

    fn finished(&self, item: Item, last_child: Option<NodeId>) -> Family {
        let production = Some(self.parser.useful.as_written(item.production));
        Family { production, children: [item.node, last_child] }
    }

    /// The node for a goal that ends here, unless what comes next cannot follow it.
    fn goal_node(&mut self, goal: Goal) -> Option<NodeId> {
        let can_end = match self.next {
            Next::Term(term) => self.grammar.follow().of(goal.0).contains(term),
            Next::End => self.grammar.follow().ends(goal.0),
            Next::Unknown => true,
        };
        can_end.then(|| {
            *self.goal_nodes.entry(goal).or_insert_with(|| {
                let node = self.graph.add_node();
                self.open_goals.push((goal, node));
                node
            })
        })
    }

    fn complete(&mut self, goal: Goal, node: NodeId, budget: &mut Budget) -> Result<(), Stop> {
        let waiters = self.waiters_for(goal);
        budget.spend(STEPS_PER_ITEM * waiters.len())?;
        if self.is_chain_link(goal, &waiters) {
            let top = self.top_of_chain(waiters.start);
            if top != self.goal_of(self.waiters[waiters.start].item) {
                if let Some(top) = self.goal_node(top) {
                    self.chains.entry(top).or_default().push((waiters.start, node));
                }
                return Ok(());
            }
        }
        waiters.for_each(|index| self.advance(self.waiters[index].item, Some(node)));
        Ok(())
    }

    fn waiters_for(&self, (var, origin): Goal) -> Range<usize> {
        let start = self.waiter_starts[origin as usize];
        let all = &self.waiters[start..self.waiter_starts[origin as usize + 1]];
        let before = all.partition_point(|waiter| waiter.var < var);
        let count = all[before..].iter().take_while(|waiter| waiter.var == var).count();
        start + before..start + before + count
    }

    /// Whether completing `goal` does nothing but complete one other goal. Chains cannot loop: the
    /// first goal of a loop to be predicted has another waiter, or is the whole word's.
    fn is_chain_link(&self, goal: Goal, waiters: &Range<usize>) -> bool {
        waiters.len() == 1
            && self.rest(self.waiters[waiters.start].item).len() == 1
            && goal != (self.grammar.start(), 0)
    }

    fn top_of_chain(&mut self, mut waiter: usize) -> Goal {
        let mut path = Vec::new();
        let top = loop {
            if let Some(top) = self.waiters[waiter].top {
                break top;
            }
            path.push(waiter);
            let goal = self.goal_of(self.waiters[waiter].item);
            let above = self.waiters_for(goal);
            if !self.is_chain_link(goal, &above) {
                break goal;
            }
            waiter = above.start;
        };
        path.into_iter().for_each(|waiter| self.waiters[waiter].top = Some(top));
        top
    }

    /// Adds the nodes that were jumped over on the way to `top`. Chains that meet share the rest.
    fn unfold_chains(&mut self, graph: &mut Graph, top: NodeId) {
        let Some(chains) = self.chains.remove(&top) else { return };
        let mut nodes: FxHashMap<Goal, NodeId> = FxHashMap::default();
        for (mut index, mut child) in chains {
            loop {
                let waiter = self.waiters[index];
                let (goal, family) =
                    (self.goal_of(waiter.item), self.finished(waiter.item, Some(child)));
                let known = (waiter.top == Some(goal)).then_some(top);
                if let Some(node) = known.or_else(|| nodes.get(&goal).copied()) {
                    graph.add_family(node, family);
                    break;
                }
                child = graph.add_node();
                graph.add_family(child, family);
                nodes.insert(goal, child);
                index = self.waiters_for(goal).start;
            }
        }
    }
}
