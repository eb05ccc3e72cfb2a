//! What the parser keeps for each symbol, and the code that computes it. Both back ends use this.

mod expression;
mod layout;
mod reducers;

pub use expression::{Computation, Site, before_token, reduction, token};
pub use layout::{Cell, Layout};
pub use reducers::Reducers;
