//! Random grammars written in the many ways that people write them.

use glc_grammar::{Grammar, Symbol};
use glc_oracle::random_grammar;

struct Style {
    directives: &'static str,
    variables: [&'static str; 5],
    terminals: [&'static str; 3],
    space: &'static str,
    arrows: &'static [&'static str],
}

const SHORT: [&str; 5] = ["S", "A", "B", "C", "D"];
const STRONG: &[&str] = &[" -> ", " → ", "->", " ::= ", "  => "];

const STYLES: &[Style] = &[
    Style {
        directives: "",
        variables: SHORT,
        terminals: ["a", "b", "c"],
        space: "",
        arrows: STRONG,
    },
    Style {
        directives: "",
        variables: SHORT,
        terminals: ["0", "1", "+"],
        space: "",
        arrows: &[" = ", ":", " -> "],
    },
    Style {
        directives: "",
        variables: ["E", "E'", "A1", "X_a", "B₂"],
        terminals: ["i", "d", "1"],
        space: "",
        arrows: STRONG,
    },
    Style {
        directives: "",
        variables: SHORT,
        terminals: ["#", "&", ";"],
        space: "",
        arrows: STRONG,
    },
    Style {
        directives: "",
        variables: SHORT,
        terminals: ["r", "e", "p"],
        space: " ",
        arrows: STRONG,
    },
    Style {
        directives: "",
        variables: SHORT,
        terminals: ["id", "(", ")"],
        space: " ",
        arrows: STRONG,
    },
    Style {
        directives: "",
        variables: ["expr", "term", "list", "item", "<more>"],
        terminals: ["NUM", "<=", "."],
        space: " ",
        arrows: STRONG,
    },
    Style {
        directives: "",
        variables: ["<a b>", "<expressão>", "<x>", "<S>", "<y-z>"],
        terminals: ["if", "{", "<"],
        space: " ",
        arrows: STRONG,
    },
    Style {
        directives: "",
        variables: ["s", "a", "b", "c", "<d>"],
        terminals: ["'a'", "'|'", "\"#\""],
        space: " ",
        arrows: &[" : ", " ::= "],
    },
    Style {
        directives: "%start S\n%terminals if Z\n%epsilon $\n",
        variables: SHORT,
        terminals: ["if", "Z", "@"],
        space: "",
        arrows: STRONG,
    },
    Style {
        directives: "%ebnf\n",
        variables: SHORT,
        terminals: ["a*", "[ b | A ]", "( c S? )+"],
        space: " ",
        arrows: STRONG,
    },
];

/// The text of a grammar. Its comments are `note0`, `note1` and so on.
pub fn random_text(seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let grammar = random_grammar(seed / 2);
    let style = &STYLES[rng.usize(..STYLES.len())];
    let arrow = *rng.choice(style.arrows).unwrap();
    let epsilon = if style.directives.contains("%epsilon") {
        "$"
    } else {
        rng.choice(["ε", "ε", "&", "λ", "epsilon", ""]).unwrap()
    };
    let bar = rng.choice([" | ", " | ", "|", "\n  | ", "\n  | ", " |\n    ", "repeat"]).unwrap();
    let terminator = rng.choice(["", "", "", "", " ;", ".", ","]).unwrap();
    let indent = rng.choice(["", "", "", "  "]).unwrap();
    let shares_lines = rng.u8(..8) == 0;
    let comment_percent = rng.choice([0, 30, 60]).unwrap();

    let mut rules: Vec<String> = Vec::new();
    for var in grammar.variables().filter(|&var| grammar.is_defined(var)) {
        let opening = format!("{}{arrow}", spell(style, &grammar, Symbol::Var(var)));
        let body = |&id: &_| {
            let symbols: Vec<&str> =
                grammar.body(id).iter().map(|&symbol| spell(style, &grammar, symbol)).collect();
            if symbols.is_empty() { epsilon.to_string() } else { symbols.join(style.space) }
        };
        let bodies: Vec<String> = grammar.productions_of(var).iter().map(body).collect();
        match bar {
            "repeat" => rules.extend(bodies.iter().map(|body| format!("{opening}{body}"))),
            _ => rules.push(opening + &bodies.join(bar)),
        }
    }
    let mut text = style.directives.to_string();
    for (at, rule) in rules.iter().enumerate() {
        let is_last = at + 1 == rules.len();
        let end = if shares_lines && !is_last && rng.bool() {
            ", ".into()
        } else {
            format!("{}\n", if is_last && terminator == "," { "" } else { terminator })
        };
        text += &format!("{rule}{end}");
    }

    let mut commented = String::new();
    for (number, line) in text.lines().enumerate() {
        if rng.u8(..100) < comment_percent / 2 {
            commented += &format!("{}// note{number}a\n", if rng.bool() { "\n" } else { "  " });
        }
        let comment = if rng.u8(..100) < comment_percent {
            format!("  # note{number}")
        } else {
            String::new()
        };
        commented += &format!("{indent}{line}{comment}\n");
    }
    let text = if rng.u8(..4) == 0 { commented.trim_end() } else { &commented };
    text.replace('\n', rng.choice(["\n", "\n", "\r\n", "\r"]).unwrap())
}

fn spell(style: &Style, grammar: &Grammar, symbol: Symbol) -> &'static str {
    match symbol {
        Symbol::Var(_) => style.variables["SABCD".find(grammar.name(symbol)).unwrap()],
        Symbol::Term(_) => style.terminals["abc".find(grammar.name(symbol)).unwrap()],
    }
}

/// How many seeds a property test tries: `GLC_SEEDS` times its usual number.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..usual * std::env::var("GLC_SEEDS").map_or(1, |factor| factor.parse().unwrap())
}
