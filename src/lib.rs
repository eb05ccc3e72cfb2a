//! End-to-end tests and examples of lr.
