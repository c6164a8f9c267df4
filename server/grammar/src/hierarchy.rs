//! The Chomsky hierarchy, for rules with any left side. Linear time.

use crate::{Grammar, Symbol, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule<'a> {
    pub left: &'a [Symbol],
    pub right: &'a [Symbol],
}

/// The narrowest class of a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Type 0, with what keeps it from type 1.
    Unrestricted(Obstacle),
    /// Type 1 (no rule shrinks, but for `S → ε` with `S` on no right side), with what keeps it
    /// from type 2.
    ContextSensitive(Obstacle),
    /// Type 2, with what keeps it from type 3.
    ContextFree(Obstacle),
    /// Type 3. A grammar that is linear on both sides counts as right-linear.
    Regular(Linearity),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linearity {
    Left,
    Right,
}

/// The first rule that keeps a grammar out of a class. Rules are named by their index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Obstacle {
    pub rule: usize,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// Its right side is shorter than its left.
    Shrinks,
    /// It is `S → ε`, and `S` is on the right side of this rule.
    ErasesUsedStart { used_in: usize },
    /// Its left side is more than a variable.
    HasContext,
    /// Its right side has more than one variable.
    SeveralVariables,
    /// The variable of its right side has terminals on both sides.
    VariableInside,
    /// It is linear only on this side, and an earlier rule only on the other.
    MixedSides { side: Linearity, earlier: usize },
}

/// This rule has no variable on its left side, so the rules are no grammar of any type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NoVariable {
    pub rule: usize,
}

impl Class {
    pub fn of_rules(rules: &[Rule<'_>], start: Var) -> Result<Self, NoVariable> {
        let only_terminals = |rule: &Rule| rule.left.iter().all(|symbol| symbol.as_var().is_none());
        if let Some(rule) = rules.iter().position(only_terminals) {
            return Err(NoVariable { rule });
        }
        let Some(rule) = rules.iter().position(|rule| rule.left.len() > 1) else {
            let sides = linearity(rules.iter().map(|rule| rule.right));
            return Ok(sides.map_or_else(Self::ContextFree, Self::Regular));
        };
        let context = Self::ContextSensitive(Obstacle { rule, reason: Reason::HasContext });
        Ok(first_shrinking(rules, Symbol::Var(start)).map_or(context, Self::Unrestricted))
    }

    /// Type 2 or 3. The index of a rule is that of its production.
    pub fn of_grammar(grammar: &Grammar) -> Self {
        grammar.linearity().map_or_else(Self::ContextFree, Self::Regular)
    }

    /// The type, from 0 to 3.
    pub fn number(self) -> u8 {
        match self {
            Self::Unrestricted(_) => 0,
            Self::ContextSensitive(_) => 1,
            Self::ContextFree(_) => 2,
            Self::Regular(_) => 3,
        }
    }
}

impl Grammar {
    pub(crate) fn linearity(&self) -> Result<Linearity, Obstacle> {
        linearity(self.productions().map(|id| self.body(id)))
    }
}

fn first_shrinking(rules: &[Rule<'_>], start: Symbol) -> Option<Obstacle> {
    let start_use = rules.iter().position(|rule| rule.right.contains(&start));
    let mut shrinking = rules.iter().zip(0..).filter(|(it, _)| it.right.len() < it.left.len());
    shrinking.find_map(|(it, rule)| {
        let reason = match it.left == [start] {
            true => Reason::ErasesUsedStart { used_in: start_use? },
            false => Reason::Shrinks,
        };
        Some(Obstacle { rule, reason })
    })
}

fn linearity<'a>(bodies: impl Iterator<Item = &'a [Symbol]>) -> Result<Linearity, Obstacle> {
    let mut settled = None;
    for (rule, body) in bodies.enumerate() {
        let obstacle = |reason| Err(Obstacle { rule, reason });
        let mut places = (0..body.len()).filter(|&at| body[at].as_var().is_some());
        let side = match (places.next(), places.next()) {
            (_, Some(_)) => return obstacle(Reason::SeveralVariables),
            (None, _) => continue,
            _ if body.len() == 1 => continue,
            (Some(0), _) => Linearity::Left,
            (Some(at), _) if at + 1 == body.len() => Linearity::Right,
            _ => return obstacle(Reason::VariableInside),
        };
        let (wanted, earlier) = *settled.get_or_insert((side, rule));
        if side != wanted {
            return obstacle(Reason::MixedSides { side, earlier });
        }
    }
    Ok(settled.map_or(Linearity::Right, |(side, _)| side))
}
