//! LL and LR parser tables.
