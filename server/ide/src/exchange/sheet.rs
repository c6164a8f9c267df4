//! A grammar on its way from one notation to another.

use glc_grammar::{Grammar, Symbol};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::Lang;
use crate::page::{code, shortened};

const SHOWN_NAMES: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Variable,
    Terminal,
}

/// The number of a symbol in its sheet.
pub(super) type Id = usize;

pub(super) struct Rule {
    /// The offset in the source, which places the rule among the comments.
    pub at: usize,
    /// Several symbols where the rule is not context-free.
    pub left: Vec<Id>,
    pub body: Vec<Id>,
}

#[derive(Default)]
pub(super) struct Sheet {
    /// The name of each symbol, under the spelling that tells it from the others in the source.
    symbols: IndexMap<(Kind, String), String, FxBuildHasher>,
    pub rules: Vec<Rule>,
    pub start: Option<Id>,
    /// Lines of comment, each with the offset of the line that it stood on.
    pub comments: Vec<(usize, String)>,
    pub notes: Vec<String>,
}

impl Sheet {
    /// The rules by head, the start symbol's first.
    pub fn of_grammar(grammar: &Grammar) -> Self {
        let mut sheet = Self::default();
        let variable =
            |sheet: &mut Self, var| sheet.symbol(Kind::Variable, grammar.variable_name(var));
        sheet.start = Some(variable(&mut sheet, grammar.start()));
        let others = grammar.variables().filter(|&var| var != grammar.start());
        for &id in
            [grammar.start()].into_iter().chain(others).flat_map(|var| grammar.productions_of(var))
        {
            let left = vec![variable(&mut sheet, grammar.head(id))];
            let symbol = |&symbol: &Symbol| match symbol.as_var() {
                Some(var) => variable(&mut sheet, var),
                None => sheet.symbol(Kind::Terminal, grammar.name(symbol)),
            };
            let body = grammar.body(id).iter().map(symbol).collect();
            sheet.rules.push(Rule { at: 0, left, body });
        }
        sheet
    }

    pub fn symbol(&mut self, kind: Kind, name: &str) -> Id {
        self.symbol_spelt(kind, name, name)
    }

    /// For formats in which two symbols, such as `'a'` and `a`, can have the same name.
    pub fn symbol_spelt(&mut self, kind: Kind, spelling: &str, name: &str) -> Id {
        let entry = self.symbols.entry((kind, spelling.to_string()));
        let id = entry.index();
        entry.or_insert_with(|| name.to_string());
        id
    }

    pub fn ids(&self) -> std::ops::Range<Id> {
        0..self.symbols.len()
    }

    pub fn kind(&self, id: Id) -> Kind {
        self.symbols.keys()[id].0
    }

    pub fn name(&self, id: Id) -> &str {
        &self.symbols[id]
    }

    /// The runs of rules with the same left side.
    pub fn groups(&self) -> impl Iterator<Item = &[Rule]> + Clone {
        self.rules.chunk_by(|one, next| one.left == next.left)
    }

    pub fn comment(&mut self, at: usize, text: &str) {
        let lines =
            text.split(crate::lines::LINE_ENDS).map(str::trim).filter(|line| !line.is_empty());
        self.comments.extend(lines.map(|line| (at, line.replace(char::is_control, " "))));
    }

    /// For each symbol, whether a rule has it alone on the left.
    pub fn heads(&self) -> Vec<bool> {
        let mut is_head = vec![false; self.symbols.len()];
        for rule in &self.rules {
            is_head[rule.left[0]] |= rule.left.len() == 1;
        }
        is_head
    }

    /// For each symbol, whether the grammar mentions it.
    pub fn used(&self) -> Vec<bool> {
        let mut is_used = vec![false; self.symbols.len()];
        let in_rules = self.rules.iter().flat_map(|rule| rule.left.iter().chain(&rule.body));
        in_rules.chain(&self.start).for_each(|&id| is_used[id] = true);
        is_used
    }

    /// Adds a note on the symbols that `is_meant`, if there are any.
    pub fn note_on(
        &mut self,
        is_meant: impl Fn(&Self, Id) -> bool,
        message: fn(Lang, String) -> String,
        lang: Lang,
    ) {
        let meant: Vec<Id> = self.ids().filter(|&id| is_meant(self, id)).collect();
        if !meant.is_empty() {
            let names = lang.list(meant.iter().map(|&id| shown(self.name(id))), SHOWN_NAMES);
            self.notes.push(message(lang, names));
        }
    }

    /// Notes where the rules part from the declarations, which made the first `declared` symbols.
    pub fn note_undeclared(&mut self, declared: usize, lang: Lang) {
        for (kind, message) in [
            (Kind::Variable, Lang::undeclared_variables as fn(Lang, String) -> String),
            (Kind::Terminal, Lang::undeclared_terminals),
        ] {
            self.note_on(|sheet, id| id >= declared && sheet.kind(id) == kind, message, lang);
        }
    }
}

/// Users' text as it stands in a note.
pub(super) fn shown(text: &str) -> String {
    code(shortened(text.into(), 60))
}
