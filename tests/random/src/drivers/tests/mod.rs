//! A file for each driver.

mod chunks;
mod parse;
mod prefix;
mod push;
mod recover;

use crate::coverage::Coverage;
