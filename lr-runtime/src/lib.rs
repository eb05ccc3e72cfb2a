//! An LR parser generator in one macro, with its small no_std runtime.
