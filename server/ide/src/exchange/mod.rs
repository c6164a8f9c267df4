//! Other formats: reading them, and writing them.
