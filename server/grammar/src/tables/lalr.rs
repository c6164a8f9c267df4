//! LALR(1) lookaheads on the LR(0) states, after DeRemer and Pennello.
//!
//! The source of a predicted variable is their transition `(state, variable)`, and its lookaheads
//! are their Follow. Their Read comes straight from FIRST of the items. Their *includes* and
//! *lookback* walk whole bodies; here they go one symbol at a time through the kernel items, which
//! gives every item its lookaheads. One digraph closure, with a union for each item of each state.

use super::Lookahead;
use super::collection::State;
use super::items::{Closure, Items};
use super::lookahead::set_of;
use crate::{Budget, Stop};

pub(super) fn add_lookaheads(
    items: &Items,
    states: &mut [State],
    budget: &mut Budget,
) -> Result<(), Stop> {
    let grammar = &items.grammar;
    // The kernel items of all states are numbered first, then their predicted variables.
    let mut kernel_starts = vec![0];
    for state in states.iter() {
        kernel_starts.push(kernel_starts[kernel_starts.len() - 1] + state.kernel.len());
    }
    let mut predicted_starts = vec![kernel_starts[states.len()]];
    let (mut predictions, mut inherits) = (Vec::new(), Vec::new());
    let mut closure = Closure::default();
    let mut targets = vec![0; grammar.variable_count() + grammar.terminal_count()];
    for (index, state) in states.iter().enumerate() {
        items.close(&state.kernel, &mut closure);
        budget.spend(3 * closure.items.len() + 8 * closure.source_count())?;
        let predicted_start = predicted_starts[index];
        predicted_starts.push(predicted_start + closure.source_count() - state.kernel.len());
        let global = |source: u32| match (source as usize).checked_sub(state.kernel.len()) {
            Some(predicted) => (predicted_start + predicted) as u32,
            None => kernel_starts[index] as u32 + source,
        };
        predictions.extend(closure.predictions.iter().map(|it| (global(it.0), it.1, global(it.2))));
        for &(symbol, target) in &state.transitions {
            targets[grammar.symbol_index(symbol)] = target as usize;
        }
        for &(item, source) in &closure.items {
            if let Some(symbol) = items.get(item).next {
                let target = targets[grammar.symbol_index(symbol)];
                let moved = states[target].kernel.partition_point(|&other| other <= item);
                inherits.push(((kernel_starts[target] + moved) as u32, global(source)));
            }
        }
    }
    let end = set_of(grammar, [Lookahead::End.column(grammar)]);
    let sets = items.lookaheads(predicted_starts[states.len()], &[end], &predictions, &inherits);
    for (index, state) in states.iter_mut().enumerate() {
        let own = |starts: &[usize]| &sets[starts[index]..starts[index + 1]];
        state.lookaheads = [own(&kernel_starts), own(&predicted_starts)].concat();
    }
    Ok(())
}
