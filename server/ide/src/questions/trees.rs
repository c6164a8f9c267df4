//! Derivation trees and derivations as text, cut where they are long.

use glc_grammar::words::{Order, Tree};

use super::Lexicon;
use crate::Page;
use crate::page::{code, unmarked};

const SHOWN_NODES: usize = 200;
/// In all the sentential forms of one derivation on a page.
const SHOWN_CHARACTERS: usize = 10_000;

impl Lexicon<'_> {
    /// A line for each node, under its parent.
    fn outline(&self, tree: &Tree) -> String {
        let (notation, lang) = (self.view.notation, self.view.lang);
        let mut lines = String::new();
        // For each level of the path to the node, how many of its nodes are yet to come.
        let mut waiting: Vec<usize> = Vec::new();
        let mut line = |waiting: &mut [usize], label: &str| {
            if let Some((own, above)) = waiting.split_last_mut() {
                *own -= 1;
                lines.extend(above.iter().map(|&left| if left > 0 { "│  " } else { "   " }));
                lines.push_str(if *own > 0 { "├─ " } else { "└─ " });
            }
            lines.extend([label, "\n"]);
        };
        for (index, node) in tree.nodes().iter().enumerate().take(SHOWN_NODES) {
            waiting.truncate(node.depth);
            line(&mut waiting, &unmarked(&notation.show_symbol(node.symbol)));
            let children = tree.children(index).count();
            waiting.push(children.max(1));
            if children == 0 && node.production.is_some() {
                line(&mut waiting, "ε");
            }
        }
        match tree.nodes().len().saturating_sub(SHOWN_NODES) {
            0 => lines,
            more => lines + &lang.more_nodes(lang.number(more)),
        }
    }

    /// The steps whose forms add up to `room` characters at most, then a leap to the word.
    pub fn show_derivation(&self, tree: &Tree, order: Order, mut room: usize) -> String {
        let notation = self.view.notation;
        let mut text = notation.label(tree.nodes()[0].symbol).into_owned();
        for step in tree.steps(order) {
            let form = notation.whole_form(&step.form);
            let Some(left) = room.checked_sub(form.chars().count()) else {
                text.extend([" ⇒* ", &self.write_cut(self.names(&tree.word()))]);
                break;
            };
            room = left;
            text.extend([" ⇒ ", &form]);
        }
        code(text)
    }

    /// Each tree with its two derivations, under a heading where there are two trees.
    pub fn describe_trees(&self, trees: &[Tree], page: &mut Page) {
        let lang = self.view.lang;
        for (tree, title) in trees.iter().zip([lang.first_tree(), lang.second_tree()]) {
            if trees.len() > 1 {
                page.heading(2, title);
            }
            page.listing(self.outline(tree));
            let steps =
                lang.step_count(tree.nodes().iter().filter_map(|node| node.production).count());
            for (label, order) in
                [(lang.leftmost(), Order::Leftmost), (lang.rightmost(), Order::Rightmost)]
            {
                page.fact(
                    format!("{label} ({steps})"),
                    self.show_derivation(tree, order, SHOWN_CHARACTERS),
                );
            }
        }
    }
}
