//! What a transformation is asked, and what it answers.

use super::{Method, Naming, Step, Transformation};
use crate::{Cancel, Grammar, ProdId, Stop, Var};

/// By default, a transformation may add this many symbols, counting a head for each production.
pub const MAX_GROWTH: usize = 1_000_000;

#[derive(Clone, Debug)]
pub struct Options {
    /// With none, the default; where that passes the size limit, [`Method::LeftCorner`].
    pub method: Option<Method>,
    /// Heeded where [`Transformation::can_drop_empty_word`].
    pub drop_empty_word: bool,
    pub naming: Naming,
    /// The size limit, as in [`MAX_GROWTH`].
    pub max_growth: usize,
    pub cancel: Cancel,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: None,
            drop_empty_word: false,
            naming: Naming::default(),
            max_growth: MAX_GROWTH,
            cancel: Cancel::default(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Outcome {
    /// It has the input's symbols under the same identifiers, and then the new variables. A
    /// variable that is gone has no production and no use.
    pub grammar: Grammar,
    /// False where there was nothing to do, and `grammar` is the input.
    pub changed: bool,
    pub steps: Vec<Step>,
    /// The method used, where there is a choice.
    pub method: Option<Method>,
    /// The default method, where it passed the size limit and gave way to `method`.
    pub gave_way: Option<Method>,
}

/// Why there is no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Declined {
    /// The start symbol derives no word.
    EmptyLanguage,
    /// Dropping the empty word would leave no word.
    OnlyEmptyWord,
    /// The result, or the working on the way to it, would add more than `limit` symbols.
    TooLarge {
        limit: usize,
        remedy: Option<Remedy>,
    },
    /// Factoring had written `bound` symbols, and was still at work on `variable`.
    Unfinished {
        variable: Var,
        bound: usize,
    },
    /// The transformation does not have this method.
    NoSuchMethod(Method),
    /// One production is not left-linear and one, perhaps the same, is not right-linear.
    NeitherLeftNorRightLinear {
        not_left: ProdId,
        not_right: ProdId,
    },
    /// The rewrite does not fit the place that it names.
    NotApplicable,
    Cancelled,
}

/// A way round the size limit, which was tried and works.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    Method(Method),
    /// This transformation, and then the one that was declined.
    First(Transformation),
}

impl Declined {
    pub(super) fn from_stop(stop: Stop, exhausted: Declined) -> Self {
        if stop == Stop::Cancelled { Declined::Cancelled } else { exhausted }
    }
}

/// Runs the method that `options` asks for among `methods`, whose first is the default. Past the
/// size limit it tries the polynomial one: as the answer if none was asked for, else as a remedy.
pub(super) fn by_method(
    methods: &[Method],
    options: &Options,
    run: impl Fn(Option<Method>) -> Result<Outcome, Declined>,
) -> Result<Outcome, Declined> {
    if let Some(method) = options.method.filter(|method| !methods.contains(method)) {
        return Err(Declined::NoSuchMethod(method));
    }
    let method = options.method.or(methods.first().copied());
    let polynomial = (methods.iter().copied())
        .find(|method| matches!(method, Method::LeftCorner | Method::BinarizeFirst));
    match run(method) {
        Ok(outcome) => Ok(Outcome { method, ..outcome }),
        Err(Declined::TooLarge { limit, .. }) if polynomial != method => {
            let outcome = run(polynomial)?;
            match options.method {
                None => Ok(Outcome { method: polynomial, gave_way: method, ..outcome }),
                Some(_) => {
                    Err(Declined::TooLarge { limit, remedy: polynomial.map(Remedy::Method) })
                }
            }
        }
        Err(declined) => Err(declined),
    }
}
