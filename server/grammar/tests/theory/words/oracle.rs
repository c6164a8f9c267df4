//! Trees counted and checked by their definition.

use std::collections::{BTreeSet, HashMap};

use glc_grammar::words::{BigUint, Count, Tree};
use glc_grammar::{Budget, Builder, Cancel, Grammar, Symbol, Term, Var};
use glc_oracle::{sets, words_by_variable};

pub fn command_budget() -> Budget {
    Budget::new(Budget::COMMAND, &Cancel::default())
}

pub fn steps(steps: u64) -> Budget {
    Budget::new(steps, &Cancel::default())
}

pub fn cancelled() -> Budget {
    let cancel = Cancel::default();
    cancel.cancel();
    Budget::new(u64::MAX, &cancel)
}

/// A terminal for each character; `None` where the grammar has none.
pub fn tokens(g: &Grammar, text: &str) -> Vec<Option<Term>> {
    text.chars().map(|letter| g.terminal_named(&letter.to_string())).collect()
}

pub fn names(g: &Grammar, word: &[Term]) -> Vec<String> {
    word.iter().map(|&term| g.terminal_name(term).to_string()).collect()
}

/// `A0 → A1 A1`, `A1 → A2 A2` and so on, with `last` as the bodies of the last variable.
pub fn doubling(levels: usize, last: &str) -> Grammar {
    let rules: String = (0..levels).map(|i| format!("A{i} -> A{0} A{0}\n", i + 1)).collect();
    glc_oracle::grammar(&format!("{rules}A{levels} -> {last}"))
}

/// Every sequence of terminals up to a length, shortest first.
pub fn sequences(g: &Grammar, max_length: usize) -> Vec<Vec<Term>> {
    let mut all = vec![Vec::new()];
    let mut next = 0;
    while let Some(start) = all.get(next).filter(|word| word.len() < max_length).cloned() {
        all.extend(g.terminals().map(|term| [&start[..], &[term]].concat()));
        next += 1;
    }
    all
}

pub fn language(g: &Grammar, max_length: usize) -> BTreeSet<Vec<Term>> {
    words_by_variable(g, max_length).swap_remove(g.start().index())
}

/// The prefixes of the words of the language, as the language of another grammar.
pub fn prefixes(g: &Grammar, max_length: usize) -> BTreeSet<Vec<Term>> {
    let generating = sets::generating(g);
    let mut builder = Builder::extending(g);
    let cut: Vec<Var> = g.variables().map(|var| builder.add_variable(format!("{var:?}"))).collect();
    for id in g.productions() {
        let (head, body) = (cut[g.head(id).index()], g.body(id));
        if g.body_variables(id).all(|var| generating.contains(&var)) {
            builder.add_production(head, []);
            for (at, &symbol) in body.iter().enumerate() {
                let last = symbol.as_var().map_or(symbol, |var| Symbol::Var(cut[var.index()]));
                builder.add_production(head, body[..at].iter().copied().chain([last]));
            }
        }
    }
    language(&builder.build(cut[g.start().index()]), max_length)
}

pub struct Counter<'a> {
    g: &'a Grammar,
    words: Vec<BTreeSet<Vec<Term>>>,
    /// `None` for infinitely many, which is also right for a question that is still open above.
    known: HashMap<(Var, Vec<Term>), Option<BigUint>>,
}

impl<'a> Counter<'a> {
    pub fn new(g: &'a Grammar, max_length: usize) -> Self {
        Self { g, words: words_by_variable(g, max_length), known: HashMap::new() }
    }

    pub fn count(&mut self, word: &[Term]) -> Count {
        self.trees(Symbol::Var(self.g.start()), word).map_or(Count::Infinite, Count::Finite)
    }

    pub fn is_ambiguous(&mut self, word: &[Term]) -> bool {
        !matches!(self.count(word), Count::Finite(count) if count < 2u8.into())
    }

    fn trees(&mut self, symbol: Symbol, word: &[Term]) -> Option<BigUint> {
        let Symbol::Var(var) = symbol else { return Some(1u8.into()) };
        let key = (var, word.to_vec());
        if !self.known.contains_key(&key) {
            self.known.insert(key.clone(), None);
            let g = self.g;
            let bodies: BTreeSet<_> = g.productions_of(var).iter().map(|&id| g.body(id)).collect();
            let count = bodies.into_iter().map(|body| self.forests(body, word)).sum();
            self.known.insert(key.clone(), count);
        }
        self.known[&key].clone()
    }

    fn forests(&mut self, body: &[Symbol], word: &[Term]) -> Option<BigUint> {
        let Some((&first, rest)) = body.split_first() else {
            return Some(u8::from(word.is_empty()).into());
        };
        let cuts = self.cuts(first, rest, word).into_iter();
        cuts.map(|at| Some(self.trees(first, &word[..at])? * self.forests(rest, &word[at..])?))
            .sum()
    }

    /// Where `word` can be cut so that `first` derives what is before, and `rest` what is after.
    fn cuts(&self, first: Symbol, rest: &[Symbol], word: &[Term]) -> Vec<usize> {
        let begins = |&at: &usize| match first {
            Symbol::Var(var) => self.words[var.index()].contains(&word[..at]),
            Symbol::Term(term) => word[..at] == [term],
        };
        let ends = |&at: &usize| match rest.split_first() {
            Some((&next, rest)) => !self.cuts(next, rest, &word[at..]).is_empty(),
            None => at == word.len(),
        };
        (0..=word.len()).filter(begins).filter(ends).collect()
    }
}

/// Asserts that `tree` is a derivation tree of `word`.
pub fn check_tree(g: &Grammar, tree: &Tree, word: &[Term]) {
    let nodes = tree.nodes();
    assert_eq!((nodes[0].symbol, nodes[0].depth), (Symbol::Var(g.start()), 0));
    assert_eq!((&tree.word()[..], &nodes[0].span), (word, &(0..word.len())), "{g:?}");
    for (index, node) in nodes.iter().enumerate() {
        let Some(id) = node.production else {
            assert_eq!(word[node.span.clone()], [node.symbol.as_term().unwrap()]);
            continue;
        };
        assert_eq!((Symbol::Var(g.head(id)), g.original_of(id)), (node.symbol, id), "{g:?}");
        let mut end = node.span.start;
        let mut body = Vec::new();
        for child in tree.children(index).map(|child| &nodes[child]) {
            assert_eq!((child.span.start, child.depth), (end, node.depth + 1), "{g:?}");
            end = child.span.end;
            body.push(child.symbol);
        }
        assert_eq!((&body[..], end), (g.body(id), node.span.end), "{g:?}");
    }
}
