//! The working of a transformation, as a page to hand in.

use glc_grammar::analysis::Side;
use glc_grammar::transform::{Outcome, Reason, Rounds, Rule, Stage, Step};
use glc_grammar::{Grammar, Symbol, Var};
use unicode_width::UnicodeWidthStr;

use crate::document::View;
use crate::notation::Notation;
use crate::page::code;
use crate::{Lang, Page};

/// Far above any exercise. Past them the page says how much it leaves out.
const SHOWN_RULES: usize = 200;
const SHOWN_ALTERNATIVES: usize = 200;
const SHOWN_MEMBERS: usize = 60;
const SHOWN_ROWS: usize = 60;
const SHOWN_REWRITES: usize = 200;

struct Working<'a> {
    page: Page,
    notation: Notation<'a>,
    lang: Lang,
}

pub(crate) fn page(view: &View, title: String, outcome: &Outcome) -> Page {
    let lang = view.lang;
    let mut working =
        Working { page: Page::default(), notation: view.notation.of(&outcome.grammar), lang };
    working.page.heading(1, title);
    if let (Some(default), Some(used)) = (outcome.gave_way, outcome.method) {
        working.page.paragraph(lang.method_gave_way(code(default.name()), code(used.name())));
    }
    working.page.heading(2, lang.given_grammar());
    working.grammar(view.grammar);
    let mut rewrites = 0;
    for (stage, number) in
        outcome.steps.split_inclusive(|step| matches!(step, Step::Finished { .. })).zip(1..)
    {
        if let Some(Step::Finished { stage, .. }) = stage.last() {
            working.page.heading(2, format!("{number}. {}", working.describe_stage(*stage).0));
        }
        for step in stage {
            rewrites += usize::from(matches!(step, Step::Rewrote { .. }));
            if rewrites <= SHOWN_REWRITES || !matches!(step, Step::Rewrote { .. }) {
                working.step(step);
            }
        }
    }
    working.left_out(rewrites.saturating_sub(SHOWN_REWRITES), Lang::more_rewrites);
    working.page.heading(2, lang.result());
    if outcome.changed {
        working.grammar(&outcome.grammar)
    } else {
        working.page.paragraph(lang.nothing_to_do())
    }
    working.page
}

impl Working<'_> {
    fn step(&mut self, step: &Step) {
        let lang = self.lang;
        match step {
            Step::Nullable(rounds) => {
                self.iterations(lang.nullable_rounds(), lang.nullable_set(), rounds)
            }
            Step::Generating(rounds) => {
                self.iterations(lang.generating_rounds(), lang.generating_set(), rounds)
            }
            Step::Reachable(rounds) => {
                self.iterations(lang.reachable_rounds(), lang.reachable_set(), rounds)
            }
            Step::UnitChains { chains, omitted } => {
                self.page.paragraph(lang.unit_chains_why());
                let row =
                    |chain: &Vec<Var>| vec![self.notation.show_variable(chain[0]), self.set(chain)];
                let rows = chains.iter().take(SHOWN_ROWS).map(row).collect();
                self.page.table(vec![lang.variable(), lang.unit_chain()], rows);
                self.left_out(omitted + chains.len().saturating_sub(SHOWN_ROWS), Lang::more_rows);
            }
            Step::Numbering(order) => {
                let name = |(&var, number): (&Var, usize)| {
                    code(format!("A{} = {}", subscript(number), self.notation.variable(var)))
                };
                self.page.paragraph(lang.numbering(
                    lang.list(order.iter().zip(1..order.len() + 1).map(name), SHOWN_MEMBERS),
                ));
            }
            Step::Rewrote { reason, rules } => {
                self.page.paragraph(self.describe_reason(reason));
                let kept: Vec<&Rule> =
                    rules.iter().filter(|rule| !rule.bodies.is_empty()).collect();
                self.rules(
                    kept.iter()
                        .map(|rule| (rule.head, rule.bodies.iter().map(Vec::as_slice).collect())),
                );
            }
            Step::Finished { grammar: None, .. } => {
                self.page.paragraph(lang.stage_changes_nothing())
            }
            Step::Finished { stage, grammar: Some(grammar) } => {
                self.page.paragraph(self.describe_stage(*stage).1);
                self.grammar(grammar);
            }
        }
    }

    fn set(&self, members: &[Var]) -> String {
        self.notation.show_variables(members.iter().copied(), SHOWN_MEMBERS, self.lang)
    }

    fn list(&self, members: &[Var]) -> String {
        self.lang.list(members.iter().map(|&var| self.notation.show_variable(var)), 10)
    }

    fn left_out(&mut self, count: usize, message: fn(Lang, String) -> String) {
        if count > 0 {
            self.page.paragraph(message(self.lang, self.lang.number(count)));
        }
    }

    /// A row for each iteration, down to the one that adds nothing.
    fn iterations(&mut self, why: String, set_name: String, rounds: &Rounds) {
        self.page.paragraph(why);
        let mut members = Vec::new();
        let mut rows = Vec::new();
        let last = Vec::new();
        for (number, added) in rounds.iter().chain([&last]).enumerate().take(SHOWN_ROWS) {
            let before = if number == 0 { String::new() } else { self.set(&members) };
            members.extend(added);
            rows.push(vec![number.to_string(), self.set(&members), before, self.set(added)]);
        }
        self.page.table(
            vec![self.lang.iteration(), set_name, self.lang.set_before(), self.lang.set_added()],
            rows,
        );
        self.left_out((rounds.len() + 1).saturating_sub(SHOWN_ROWS), Lang::more_rows);
    }

    fn grammar(&mut self, grammar: &Grammar) {
        let mut heads = indexmap::IndexSet::from([grammar.start()]);
        heads.extend(grammar.productions().map(|id| grammar.head(id)));
        heads.retain(|&head| grammar.is_defined(head));
        self.rules(heads.iter().map(|&head| {
            (head, grammar.productions_of(head).iter().map(|&id| grammar.body(id)).collect())
        }));
    }

    fn rules<'s>(&mut self, rules: impl ExactSizeIterator<Item = (Var, Vec<&'s [Symbol]>)>) {
        let count = rules.len();
        let line = |(head, bodies): (Var, Vec<&[Symbol]>)| {
            let mut shown: Vec<String> = bodies
                .iter()
                .take(SHOWN_ALTERNATIVES)
                .map(|body| self.notation.whole_form(body))
                .collect();
            if bodies.len() > SHOWN_ALTERNATIVES {
                shown.push(
                    self.lang.dots_and_more(self.lang.number(bodies.len() - SHOWN_ALTERNATIVES)),
                );
            }
            (self.notation.label(Symbol::Var(head)), shown.join(" | "))
        };
        let lines: Vec<_> = rules.take(SHOWN_RULES).map(line).collect();
        let width = lines.iter().map(|(head, _)| head.width()).max().unwrap_or(0).min(24);
        if count > 0 {
            self.page.listing(
                lines
                    .iter()
                    .map(|(head, bodies)| {
                        format!(
                            "{head}{} → {bodies}\n",
                            " ".repeat(width.saturating_sub(head.width()))
                        )
                    })
                    .collect(),
            );
        }
        self.left_out(count.saturating_sub(SHOWN_RULES), Lang::more_rules);
    }

    fn describe_reason(&self, reason: &Reason) -> String {
        let (lang, name) = (self.lang, |var: &Var| self.notation.show_variable(*var));
        match reason {
            Reason::Substituted { head, variables } => {
                lang.why_substituted(name(head), self.list(variables))
            }
            Reason::DirectRecursion { variable, side, tail } => {
                lang.why_direct_recursion(name(variable), lang.side(*side), name(tail))
            }
            Reason::EndlessRecursion { variable } => lang.why_endless_recursion(name(variable)),
            Reason::NonEmpty { variable, new } => lang.why_non_empty(name(new), name(variable)),
            Reason::Exposed { variable } => lang.why_exposed(name(variable)),
            Reason::MergedCycle(members) => lang.why_merged_cycle(self.list(members)),
            Reason::Grouped { variable, parts } => {
                lang.why_grouped(name(variable), self.list(parts))
            }
            Reason::Corners { variable, side, after } => {
                let pair = |(corner, rest): &(Var, Var)| lang.corner_pair(name(rest), name(corner));
                lang.why_corners(
                    name(variable),
                    lang.side(*side),
                    lang.list(after.iter().map(pair), 10),
                )
            }
            Reason::NoLongerUsed(variables) => lang.why_no_longer_used(self.list(variables)),
            Reason::Factored { head, prefixes } => {
                let sentence = |prefix: &glc_grammar::transform::Prefix| {
                    let (start, tails) =
                        (self.notation.show_form(&prefix.symbols), name(&prefix.tails));
                    if prefix.reused {
                        lang.why_factored_reused(name(head), start, tails)
                    } else {
                        lang.why_factored(name(head), start, tails)
                    }
                };
                prefixes.iter().take(SHOWN_MEMBERS).map(sentence).collect::<Vec<_>>().join(" ")
            }
            Reason::NoRulesLeft(variables) => lang.why_no_rules_left(self.list(variables)),
        }
    }

    /// The heading of a stage, and a line on why it is right.
    fn describe_stage(&self, stage: Stage) -> (String, String) {
        use glc_grammar::transform::Transformation as T;
        let (lang, name) = (self.lang, |var: Var| self.notation.show_variable(var));
        let title = |transformation| lang.transformation_title(transformation);
        match stage {
            Stage::Start => (title(T::Start), lang.stage_start()),
            Stage::Epsilon => (title(T::Epsilon), lang.stage_epsilon()),
            Stage::EpsilonAndEmptyWord => (title(T::Epsilon), lang.stage_epsilon_and_empty_word()),
            Stage::Unit => (title(T::Unit), lang.stage_unit()),
            Stage::NonGenerating => (title(T::NonGenerating), lang.stage_non_generating()),
            Stage::Unreachable => (title(T::Unreachable), lang.stage_unreachable()),
            Stage::Terminals => (title(T::Terminals), lang.stage_terminals()),
            Stage::Binarize => (title(T::Binarize), lang.stage_binarize()),
            Stage::LiftUnits => (lang.title_lift_units(), lang.stage_lift_units()),
            Stage::Aliases => (lang.title_lift_units(), lang.stage_aliases()),
            Stage::SelfRules => (lang.title_self_rules(), lang.stage_self_rules()),
            Stage::ExposeRecursion => {
                (lang.title_expose_recursion(), lang.stage_expose_recursion())
            }
            Stage::Cycles => (lang.title_cycles(), lang.stage_cycles()),
            Stage::Recursion(Side::Right) => {
                (title(T::RightRecursion), lang.stage_recursion(lang.side(Side::Right)))
            }
            Stage::Recursion(side) => {
                (title(T::LeftRecursion), lang.stage_recursion(lang.side(side)))
            }
            Stage::Factor => (lang.title_factor(), lang.stage_factor()),
            Stage::Ascending => (lang.title_ascending(), lang.stage_ascending()),
            Stage::LeftCorners => (lang.title_left_corners(), lang.stage_left_corners()),
            Stage::LeadingTerminals => {
                (lang.title_leading_terminals(), lang.stage_leading_terminals())
            }
            Stage::TrailingVariables => {
                (lang.title_trailing_variables(), lang.stage_trailing_variables())
            }
            Stage::Linear(side) => (
                title(if side == Side::Right { T::RightLinear } else { T::LeftLinear }),
                lang.stage_linear(lang.side(side)),
            ),
            Stage::FinalVariable => (lang.title_final_variable(), lang.stage_final_variable()),
            Stage::Reverse => (title(T::Reverse), lang.stage_reverse()),
            Stage::EpsilonRule(var) => (
                lang.remove_epsilon_rule(self.notation.show_rule(var, &[])),
                lang.stage_epsilon_rule(name(var)),
            ),
            Stage::UnitRule { head, target } => (
                lang.remove_unit_rule(self.notation.show_rule(head, &[Symbol::Var(target)])),
                lang.stage_substitute(name(target)),
            ),
            Stage::Substitute(var) => {
                (lang.substitute_here(name(var)), lang.stage_substitute(name(var)))
            }
            Stage::Contract(var) => (lang.title_contract(), lang.stage_contract(name(var))),
            Stage::Inline(var) => {
                (lang.inline_variable(name(var)), lang.stage_substitute(name(var)))
            }
            Stage::Extract(var) => (lang.title_extract(), lang.stage_extract(name(var))),
            Stage::Precedence(var) => {
                (lang.add_precedence_levels(name(var)), lang.stage_precedence())
            }
        }
    }
}

fn subscript(number: usize) -> String {
    number
        .to_string()
        .bytes()
        .filter_map(|digit| char::from_u32(u32::from('₀') + u32::from(digit - b'0')))
        .collect()
}
