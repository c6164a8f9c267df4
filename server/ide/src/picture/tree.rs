//! Derivation trees. Each subtree has a strip of its own, so nothing overlaps.

use glc_grammar::words::Tree;
use glc_syntax::Span;

use super::{Label, Labels, Picture};
use crate::document::View;

const MAX_NODES: usize = 10_000;
const LEVEL_HEIGHTS: (f64, f64) = (52.0, 130.0);
const NODE_HEIGHT: f64 = 24.0;
const PADDING: f64 = 8.0;
const GAP: f64 = 8.0;

/// The trees of one word as a picture on its own.
pub(crate) fn side_by_side(view: View, trees: &[Tree]) -> Result<Picture, String> {
    let too_large = || view.lang.tree_too_large_to_draw(view.lang.number(MAX_NODES));
    draw_each(&Labels::unlinked(view), trees, MAX_NODES).map(Picture::row).ok_or_else(too_large)
}

/// The trees of one word, marked where two part. None where there is none, or one is too large.
pub(crate) fn draw_each(labels: &Labels, trees: &[Tree], max_nodes: usize) -> Option<Vec<Picture>> {
    let fits = !trees.is_empty() && trees.iter().all(|tree| tree.nodes().len() <= max_nodes);
    let fork = if let [first, second] = trees { first.fork(second) } else { None };
    fits.then(|| {
        trees.iter().map(|tree| draw(labels, tree, fork.as_ref().map(|it| it.node))).collect()
    })
}

fn draw(labels: &Labels, tree: &Tree, fork: Option<usize>) -> Picture {
    let (nodes, model) = (tree.nodes(), labels.lexicon.view.model);
    // A variable leads to the alternative that it uses, and a terminal to the one that holds it.
    let mut places = vec![Span::empty(0); nodes.len()];
    for (index, node) in nodes.iter().enumerate() {
        if let Some(production) = node.production {
            places[index] = model.alternative(production);
            tree.children(index).for_each(|child| places[child] = model.alternative(production));
        }
    }
    let texts: Vec<Label> =
        nodes.iter().zip(places).map(|(node, place)| labels.at(node.symbol, place)).collect();
    let widths: Vec<f64> = texts.iter().map(|label| label.width() + 2.0 * PADDING).collect();
    let xs = centres(tree, &widths);
    let ys = levels(tree, &xs);

    let mut picture = Picture::default();
    for (index, node) in nodes.iter().enumerate() {
        let (x, y, next) = (xs[index], ys[node.depth], ys[node.depth + 1]);
        let class = if fork == Some(index) { "marked" } else { "" };
        let mut below: Vec<f64> = tree.children(index).map(|child| xs[child]).collect();
        if below.is_empty() && node.production.is_some() {
            picture.node((x, next), &Label::new("ε", "faint"), |_| {});
            below.push(x);
        }
        let (top, bottom) = (y + NODE_HEIGHT / 2.0, next - NODE_HEIGHT / 2.0);
        for end in below {
            picture.add(format_args!(
                r#"<path class="{class}" d="M{x:.1} {top:.1}L{end:.1} {bottom:.1}"/>"#
            ));
        }
        let radius = if node.production.is_some() { 3.0 } else { NODE_HEIGHT / 2.0 };
        picture.node((x, y), &texts[index], |picture| {
            picture.rectangle((x, y), (widths[index], NODE_HEIGHT), radius, class)
        });
    }
    picture
}

/// The height of each depth. A level whose edges reach far is taller, to keep them apart.
fn levels(tree: &Tree, xs: &[f64]) -> Vec<f64> {
    let depths = tree.nodes().iter().map(|node| node.depth + 1).max().unwrap_or(0);
    let mut reaches = vec![0.0; depths];
    for (index, node) in tree.nodes().iter().enumerate() {
        let each = tree.children(index).map(|child| (xs[child] - xs[index]).abs());
        reaches[node.depth] = each.fold(reaches[node.depth], f64::max);
    }
    let mut ys = vec![0.0];
    for (depth, reach) in reaches.into_iter().enumerate() {
        ys.push(ys[depth] + (reach / 4.0).clamp(LEVEL_HEIGHTS.0, LEVEL_HEIGHTS.1));
    }
    ys
}

/// Each node stands over the middle of its children, as far as its strip allows.
fn centres(tree: &Tree, widths: &[f64]) -> Vec<f64> {
    let count = widths.len();
    let (mut strips, mut filled) = (vec![0.0; count], vec![0.0; count]);
    for node in (0..count).rev() {
        filled[node] = tree.children(node).map(|child| strips[child]).sum::<f64>();
        strips[node] = filled[node].max(widths[node] + GAP);
    }
    let mut lefts = vec![0.0; count];
    for node in 0..count {
        let mut left = lefts[node] + (strips[node] - filled[node]) / 2.0;
        for child in tree.children(node) {
            lefts[child] = left;
            left += strips[child];
        }
    }
    let mut xs = vec![0.0; count];
    for node in (0..count).rev() {
        let half = (widths[node] + GAP) / 2.0;
        let ends = tree.children(node).next().zip(tree.children(node).last());
        let middle = ends.map_or(0.0, |(first, last)| (xs[first] + xs[last]) / 2.0);
        xs[node] = f64::max(middle, lefts[node] + half).min(lefts[node] + strips[node] - half);
    }
    xs
}
