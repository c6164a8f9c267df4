mod hierarchy;

use std::collections::BTreeSet;

use glc_grammar::automata::{
    Automaton, MAX_STATES, Phase, Stacked, State, Transition, Which, pushdown,
};
use glc_grammar::hierarchy::Reason;
use glc_grammar::{Budget, Grammar, Stop, Term, Unbuilt};
use glc_oracle::{Word, letters, productions, random_grammar, words, words_by_variable};

use crate::words::oracle::{cancelled, command_budget, language};

fn transition(from: usize, label: &str, to: usize) -> Transition {
    Transition { from, label: label.chars().map(|it| it.to_string().into()).collect(), to }
}

fn random_automaton(seed: u64) -> Automaton {
    let mut rng = fastrand::Rng::with_seed(seed);
    let count = rng.usize(1..=4);
    let states =
        (0..count).map(|_| State::new(["q0", "q1", ""][rng.usize(..3)], rng.bool())).collect();
    let labels = ["a", "b", "a", "b", "", "ab", "baa"];
    let transitions = (0..rng.usize(..10))
        .map(|_| transition(rng.usize(..count), labels[rng.usize(..7)], rng.usize(..count)))
        .collect();
    Automaton::new(states, transitions, rng.usize(..count)).unwrap()
}

/// The words that lead from a state to an accepting one, by trying every path.
fn accepted_from(automaton: &Automaton, start: usize, max_length: usize) -> BTreeSet<Word> {
    let mut seen = BTreeSet::new();
    let mut pending = vec![(start, Word::new())];
    while let Some((state, word)) = pending.pop() {
        if word.len() <= max_length && seen.insert((state, word.clone())) {
            for it in automaton.transitions().iter().filter(|it| it.from == state) {
                let label = it.label.iter().map(|name| name.to_string());
                pending.push((it.to, word.iter().cloned().chain(label).collect()));
            }
        }
    }
    seen.into_iter().filter(|it| automaton.states()[it.0].accepting).map(|it| it.1).collect()
}

fn accepted(automaton: &Automaton) -> BTreeSet<Word> {
    accepted_from(automaton, automaton.start(), 5)
}

fn has_distinct_names(automaton: &Automaton) -> bool {
    let names: BTreeSet<_> = automaton.states().iter().map(|state| &state.name).collect();
    names.len() == automaton.states().len()
}

#[test]
fn a_linear_grammar_and_its_automaton_have_one_language() {
    let mut converted = 0;
    for g in (0..3000).map(random_grammar) {
        let ends = |id| g.body(id).iter().rev().skip(1).all(|it| it.as_term().is_some());
        let begins = |id| g.body(id).iter().skip(1).all(|it| it.as_term().is_some());
        let result = Automaton::of_grammar(&g);
        assert_eq!(result.is_ok(), g.productions().all(ends) || g.productions().all(begins));
        if let Ok(automaton) = result {
            converted += 1;
            assert_eq!(accepted(&automaton), words(&g, 5), "{g:?}");
            assert!(automaton.transitions().iter().all(|it| it.label.len() <= 1));
            assert!(has_distinct_names(&automaton));
        }
    }
    assert!(converted > 300);
    let obstacle = Automaton::of_grammar(&letters("S -> ab | aSb")).unwrap_err();
    assert_eq!((obstacle.rule, obstacle.reason), (1, Reason::VariableInside));
}

#[test]
fn conversions_keep_the_language() {
    let budget = &mut Budget::unlimited();
    for automaton in (0..400).map(random_automaton) {
        let expected = accepted(&automaton);
        assert_eq!(words(&automaton.to_grammar(), 5), expected, "{automaton:?}");
        assert!(has_distinct_names(&automaton.with_short_labels()));
        let (determinised, minimal) =
            (automaton.determinised(budget).unwrap(), automaton.minimal(budget).unwrap());
        for it in [&determinised, &minimal] {
            assert_eq!(accepted(it), expected, "{automaton:?}");
            let cells: BTreeSet<_> =
                it.transitions().iter().map(|it| (it.from, &it.label)).collect();
            assert_eq!(cells.len(), it.transitions().len());
            assert!(cells.iter().all(|cell| cell.1.len() == 1));
        }
        let count = minimal.states().len();
        if count <= 7 {
            let futures: BTreeSet<_> =
                (0..count).map(|it| accepted_from(&minimal, it, 7)).collect();
            assert_eq!(futures.len(), count, "{automaton:?}");
            assert!(count == 1 || !futures.contains(&BTreeSet::new()), "{automaton:?}");
        }
        let again = Automaton::of_grammar(&determinised.to_grammar()).unwrap();
        assert_eq!(again.minimal(budget).unwrap().transitions(), minimal.transitions());
        assert_eq!(automaton.difference(&minimal, budget), Ok(None));
    }
}

#[test]
fn a_difference_is_the_first_shortest_word_in_just_one() {
    for seed in 0..600 {
        let (first, second) = (random_automaton(seed), random_automaton(seed + 1));
        let (one, other) = (accepted(&first), accepted(&second));
        let expected = one.symmetric_difference(&other).min_by_key(|word| word.len());
        let expected = expected.map(|word| (word.concat(), one.contains(word)));
        let found = first.difference(&second, &mut command_budget()).unwrap();
        let found = found.filter(|it| it.word.len() <= 5);
        assert_eq!(found.map(|it| (it.word.concat(), it.only_in == Which::First)), expected);
    }
}

#[test]
fn a_regular_grammar_is_its_automaton() {
    let g = letters("S -> aS | bA\nA -> aA | ε");
    let automaton = Automaton::of_grammar(&g).unwrap();
    assert_eq!(automaton.states(), [State::new("S", false), State::new("A", true)]);
    assert_eq!(productions(&automaton.to_grammar()), productions(&g));
}

#[test]
fn missing_states_and_exploding_subsets_are_refused() {
    assert_eq!(Automaton::new(Vec::new(), Vec::new(), 0), None);
    assert_eq!(Automaton::new(vec![State::new("p", true)], vec![transition(0, "a", 1)], 0), None);
    let states = (0..=20).map(|at| State::new("", at == 20)).collect();
    let mut transitions = vec![transition(0, "a", 0), transition(0, "b", 0), transition(0, "a", 1)];
    transitions
        .extend((1..20).flat_map(|at| ["a", "b"].map(|label| transition(at, label, at + 1))));
    let automaton = Automaton::new(states, transitions, 0).unwrap();
    let too_many = Unbuilt::TooManyStates { limit: MAX_STATES };
    assert_eq!(automaton.minimal(&mut command_budget()), Err(too_many));
    assert_eq!(automaton.determinised(&mut cancelled()), Err(Unbuilt::Stopped(Stop::Cancelled)));
}

/// The words that the pushdown automaton accepts with a bounded stack, by trying every move.
fn accepted_by_pushdown(g: &Grammar, max_length: usize, max_depth: usize) -> BTreeSet<Vec<Term>> {
    let moves = pushdown(g);
    let mut seen = std::collections::HashSet::new();
    let mut pending = vec![(Phase::Start, vec![Stacked::Bottom], Vec::new())];
    while let Some(configuration) = pending.pop() {
        let (phase, stack, word) = &configuration;
        if word.len() <= max_length
            && stack.len() <= max_depth
            && seen.insert(configuration.clone())
        {
            for it in moves.iter().filter(|it| it.from == *phase && stack.first() == Some(&it.pop))
            {
                let word = word.iter().copied().chain(it.read).collect();
                pending.push((it.to, [&it.push, &stack[1..]].concat(), word));
            }
        }
    }
    seen.into_iter().filter(|it| it.0 == Phase::Accept && it.1.is_empty()).map(|it| it.2).collect()
}

#[test]
fn the_pushdown_automaton_accepts_the_language() {
    // Without ε-rules, the stack never needs more symbols than the word has.
    let has_no_empty = |g: &Grammar| words_by_variable(g, 0).iter().all(BTreeSet::is_empty);
    for g in (0..200).map(random_grammar).filter(has_no_empty) {
        assert_eq!(accepted_by_pushdown(&g, 4, 5), language(&g, 4), "{g:?}");
    }
    let g = letters("S -> aSbS | ε");
    assert_eq!(accepted_by_pushdown(&g, 6, 12), language(&g, 6));
}
