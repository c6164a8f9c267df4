//! The grammar of a file, and where each of its parts is written.

use std::ops::Range;
use std::sync::Arc;

use glc_grammar::{Builder, Grammar, ProdId, Symbol, Term, Var};
use glc_syntax::{Alternative, DirectiveKind, File, Group, Item, Name, Repeat, Span, spelling};
use rustc_hash::FxHashMap;

/// A context-free rule of the text.
#[derive(Clone, Debug)]
pub(crate) struct RuleSite {
    pub head: Var,
    pub span: Span,
    pub head_span: Span,
    pub arrow: Span,
    pub terminator: Option<Span>,
    productions: Range<u32>,
}

impl RuleSite {
    pub fn productions(
        &self,
    ) -> impl DoubleEndedIterator<Item = ProdId> + ExactSizeIterator + Clone + use<> {
        self.productions.clone().map(|index| ProdId::new(index as usize))
    }
}

/// A variable that stands for an EBNF construct, and has no name in the text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Helper {
    /// The written alternative that holds the construct.
    pub owner: ProdId,
    pub span: Span,
    /// It is the `x*` that follows `x` in the expansion of `x+`.
    pub is_rest: bool,
}

/// Variables are numbered heads first, then those with no rule, then helpers. Productions are
/// numbered in the order written, then those of helpers.
#[derive(Debug)]
pub(crate) struct Model {
    pub grammar: Grammar,
    pub rules: Vec<RuleSite>,
    alternatives: Vec<Span>,
    occurrences: Vec<Span>,
    variable_anchors: Vec<Span>,
    terminal_anchors: Vec<Span>,
    helpers: Vec<Helper>,
    variable_of: Vec<Option<Var>>,
    terminal_of: Vec<Option<Term>>,
}

impl Model {
    pub fn lower(file: &File) -> Option<Self> {
        let mut lowering = Lowering {
            file,
            builder: Builder::new(),
            alternatives: Vec::new(),
            occurrences: Vec::new(),
            variable_anchors: Vec::new(),
            terminal_anchors: Vec::new(),
            helpers: Vec::new(),
            variable_of: vec![None; file.name_count()],
            terminal_of: vec![None; file.name_count()],
            deferred: Vec::new(),
            helper_counts: FxHashMap::default(),
        };
        let written = file.readings().flat_map(|(offset, reading)| {
            reading.rules.iter().filter_map(move |rule| Some((offset, rule, rule.head()?)))
        });
        let heads: Vec<Var> = written
            .clone()
            .map(|(offset, _, head)| lowering.variable(head.name, head.span.shifted(offset)))
            .collect();
        let stated = file.directives_of(DirectiveKind::Start).next().map(|line| line.arguments[0]);
        let first = *heads.first()?;
        let start = stated.map_or(first, |name| lowering.variable(name.name, name.span));
        if file.conventions().ebnf {
            for (offset, rule, _) in written.clone() {
                for alternative in &rule.alternatives {
                    alternative.each_symbol(&mut |symbol| _ = lowering.symbol(symbol, offset));
                }
            }
        }
        let mut body = Vec::new();
        let mut rules = Vec::with_capacity(heads.len());
        for ((offset, rule, name), head) in written.zip(heads) {
            let first = lowering.alternatives.len() as u32;
            for alternative in &rule.alternatives {
                body.clear();
                lowering.body(alternative, Place { offset, head: name.name }, &mut body);
                lowering.production(head, alternative.span.shifted(offset), &body);
            }
            rules.push(RuleSite {
                head,
                span: rule.span.shifted(offset),
                head_span: name.span.shifted(offset),
                arrow: rule.arrow.shifted(offset),
                terminator: rule.terminator.map(|span| span.shifted(offset)),
                productions: first..lowering.alternatives.len() as u32,
            });
        }
        for (head, span, body) in std::mem::take(&mut lowering.deferred) {
            lowering.production(head, span, &body);
        }
        let Lowering {
            builder,
            alternatives,
            occurrences,
            variable_anchors,
            terminal_anchors,
            helpers,
            variable_of,
            terminal_of,
            ..
        } = lowering;
        let grammar = builder.build(start);
        Some(Self {
            grammar,
            rules,
            alternatives,
            occurrences,
            variable_anchors,
            terminal_anchors,
            helpers,
            variable_of,
            terminal_of,
        })
    }

    pub fn alternative(&self, production: ProdId) -> Span {
        self.alternatives[production.index()]
    }

    /// Where to underline a production: its text, or the bar or arrow before an unwritten ε.
    pub fn underline(&self, production: ProdId, text: &str) -> Span {
        let span = self.alternative(production);
        let before = text[..span.start()].chars().next_back().filter(|_| span.is_empty());
        Span::new(span.start() - before.map_or(0, char::len_utf8), span.end())
    }

    /// Where each symbol of the body stands.
    pub fn occurrences(&self, production: ProdId) -> &[Span] {
        &self.occurrences[self.grammar.body_range(production)]
    }

    /// A variable's first head, or else a symbol's first use. None for one that the text lacks.
    pub fn anchor_of(&self, symbol: Symbol) -> Option<Span> {
        match symbol {
            Symbol::Var(var) => self.variable_anchors.get(var.index()).copied(),
            Symbol::Term(term) => self.terminal_anchors.get(term.index()).copied(),
        }
    }

    pub fn anchor(&self, var: Var) -> Span {
        self.variable_anchors[var.index()]
    }

    pub fn helper(&self, var: Var) -> Option<&Helper> {
        self.helpers.get(var.index().checked_sub(self.written_count())?)
    }

    pub fn helpers(&self) -> impl Iterator<Item = (Var, &Helper)> + Clone {
        (self.written_count()..).map(Var::new).zip(&self.helpers)
    }

    fn written_count(&self) -> usize {
        self.variable_anchors.len() - self.helpers.len()
    }

    /// The variables that have a name in the text.
    pub fn written_variables(&self) -> impl Iterator<Item = Var> + Clone + use<> {
        (0..self.written_count()).map(Var::new)
    }

    /// The written alternative that `production` is, or is a part of.
    pub fn owner(&self, production: ProdId) -> ProdId {
        self.helper(self.grammar.head(production)).map_or(production, |helper| helper.owner)
    }

    pub fn variable_named(&self, name: Name) -> Option<Var> {
        self.variable_of[name.index()]
    }

    pub fn symbol(&self, written: &glc_syntax::Symbol) -> Option<Symbol> {
        match written.is_variable() {
            true => self.variable_named(written.name).map(Symbol::Var),
            false => self.terminal_of[written.name.index()].map(Symbol::Term),
        }
    }

    pub fn rule_at(&self, offset: usize) -> Option<&RuleSite> {
        let after = self.rules.partition_point(|rule| rule.span.start() <= offset);
        self.rules[..after].last().filter(|rule| offset <= rule.span.end())
    }

    /// The written alternative that holds `offset`.
    pub fn production_at(&self, offset: usize) -> Option<ProdId> {
        let rule = self.rule_at(offset)?;
        let range = rule.productions.start as usize..rule.productions.end as usize;
        let index = range.start
            + self.alternatives[range.clone()].partition_point(|span| span.end() < offset);
        (index < range.end && self.alternatives[index].start() <= offset)
            .then(|| ProdId::new(index))
    }

    /// Where `symbol` stands in bodies, in the order of the text.
    pub fn uses(&self, symbol: Symbol) -> Vec<Span> {
        let places = |id| self.grammar.body(id).iter().zip(self.occurrences(id));
        let found = |(&used, &span): (&Symbol, &Span)| (used == symbol).then_some(span);
        let mut spans: Vec<Span> = match symbol {
            Symbol::Var(var) => {
                let users = self.grammar.uses_of(var).chunk_by(|a, b| a == b);
                users.flat_map(|same| places(same[0])).filter_map(found).collect()
            }
            Symbol::Term(_) => {
                self.grammar.productions().flat_map(places).filter_map(found).collect()
            }
        };
        spans.sort_unstable();
        spans.dedup();
        spans
    }
}

type Body = Vec<(Symbol, Span)>;

#[derive(Clone, Copy)]
struct Place {
    offset: usize,
    head: Name,
}

struct Lowering<'a> {
    file: &'a File,
    builder: Builder,
    alternatives: Vec<Span>,
    occurrences: Vec<Span>,
    variable_anchors: Vec<Span>,
    terminal_anchors: Vec<Span>,
    helpers: Vec<Helper>,
    variable_of: Vec<Option<Var>>,
    terminal_of: Vec<Option<Term>>,
    deferred: Vec<(Var, Span, Body)>,
    helper_counts: FxHashMap<String, usize>,
}

impl Lowering<'_> {
    fn variable(&mut self, name: Name, span: Span) -> Var {
        *self.variable_of[name.index()].get_or_insert_with(|| {
            self.variable_anchors.push(span);
            self.builder.add_variable(self.file.name(name).clone())
        })
    }

    fn symbol(&mut self, written: &glc_syntax::Symbol, offset: usize) -> (Symbol, Span) {
        let span = written.span.shifted(offset);
        if written.is_variable() {
            return (Symbol::Var(self.variable(written.name, span)), span);
        }
        let term = *self.terminal_of[written.name.index()].get_or_insert_with(|| {
            self.terminal_anchors.push(span);
            self.builder.add_terminal(self.file.name(written.name).clone())
        });
        (Symbol::Term(term), span)
    }

    fn production(&mut self, head: Var, span: Span, body: &Body) {
        self.builder.add_production(head, body.iter().map(|&(symbol, _)| symbol));
        self.occurrences.extend(body.iter().map(|&(_, span)| span));
        self.alternatives.push(span);
    }

    fn body(&mut self, alternative: &Alternative, place: Place, body: &mut Body) {
        for item in &alternative.items {
            match item {
                Item::Symbol(symbol) => body.push(self.symbol(symbol, place.offset)),
                Item::Group(group) => self.group(group, place, body),
            }
        }
    }

    /// Repetition expands to right recursion, so that `x*` raises no left-recursion warning.
    fn group(&mut self, group: &Group, place: Place, body: &mut Body) {
        let span = group.span.shifted(place.offset);
        let mut choices: Vec<(Span, Body)> = Vec::new();
        for alternative in &group.alternatives {
            let mut inner = Vec::new();
            self.body(alternative, place, &mut inner);
            choices.push((alternative.span.shifted(place.offset), inner));
        }
        let is_rest = group.repeat == Repeat::AtLeastOnce;
        if is_rest {
            if !matches!(&choices[..], [(_, only)] if only.len() == 1) {
                let once = Span::new(span.start(), span.end() - 1);
                let var = self.helper(place, once, false);
                self.deferred.extend(choices.into_iter().map(|(span, inner)| (var, span, inner)));
                choices = vec![(once, vec![(Symbol::Var(var), once)])];
            }
            body.extend_from_slice(&choices[0].1);
        }
        let var = self.helper(place, span, is_rest);
        let itself = (Symbol::Var(var), span);
        if is_rest || group.repeat == Repeat::Any {
            choices.iter_mut().for_each(|(_, inner)| inner.push(itself));
        }
        if group.repeat != Repeat::Once {
            choices.push((span, Vec::new()));
        }
        self.deferred.extend(choices.into_iter().map(|(span, inner)| (var, span, inner)));
        body.push(itself);
    }

    /// Named `S_1` or `expr_1`, which are fit to be written in any style.
    fn helper(&mut self, place: Place, span: Span, is_rest: bool) -> Var {
        let head = self.file.name(place.head);
        let stem: String =
            head.chars().take(if spelling::is_short_name(head) { 1 } else { 60 }).collect();
        let count = self.helper_counts.entry(stem.clone()).or_default();
        let is_taken = |name: Name| {
            self.variable_of[name.index()].is_some() || self.terminal_of[name.index()].is_some()
        };
        let name: Arc<str> = loop {
            *count += 1;
            let name = format!("{stem}_{count}");
            if !self.file.find_name(&name).is_some_and(is_taken) {
                break name.into();
            }
        };
        self.helpers.push(Helper { owner: ProdId::new(self.alternatives.len()), span, is_rest });
        self.variable_anchors.push(span);
        self.builder.add_variable(name)
    }
}
