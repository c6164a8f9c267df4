//! Bounds on work that can explode.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// A flag that tells running work to give up. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Why work ended before its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Cancelled,
    Exhausted,
}

/// Work counted in steps rather than time, so that answers are the same on every machine.
#[derive(Clone, Debug)]
pub struct Budget {
    left: u64,
    cancel: Cancel,
}

impl Budget {
    pub fn new(steps: u64, cancel: &Cancel) -> Self {
        Self { left: steps, cancel: cancel.clone() }
    }

    pub fn unlimited() -> Self {
        Self::new(u64::MAX, &Cancel::default())
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        if self.cancel.is_cancelled() {
            return Err(Stop::Cancelled);
        }
        let left = self.left.checked_sub(steps as u64);
        self.left = left.unwrap_or(0);
        left.map(drop).ok_or(Stop::Exhausted)
    }
}
