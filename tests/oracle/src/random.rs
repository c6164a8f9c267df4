//! Seeded random grammars.

use glc_grammar::Grammar;

/// A small grammar over `S A B C D` and `a b c`. Across seeds there are ε-rules, unit rules,
/// cycles, duplicates, and useless and undefined variables.
pub fn random_grammar(seed: u64) -> Grammar {
    let mut rng = fastrand::Rng::with_seed(seed);
    let defined = rng.usize(1..=4);
    let used = defined + usize::from(rng.u8(..6) == 0);
    let alphabet = if rng.u8(..4) == 0 { 3 } else { 2 };
    let variable_percent = rng.u8(25..65);
    let mut text = String::new();
    for head in "SABC".chars().take(defined) {
        for _ in 0..rng.usize(1..=3) {
            text.extend([head, '-', '>']);
            for _ in 0..[0, 1, 1, 1, 2, 2, 2, 3, 3, 4][rng.usize(..10)] {
                text.push(match rng.u8(..100) < variable_percent {
                    true => ['S', 'A', 'B', 'C', 'D'][rng.usize(..used)],
                    false => ['a', 'b', 'c'][rng.usize(..alphabet)],
                });
            }
            text.push('\n');
        }
    }
    crate::letters(&text)
}
