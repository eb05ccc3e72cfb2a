//! A backslash that joins the last line to nothing. After a statement's token the grammar misses
//! the end of the line, but on a line of its own the backslash leaves no trace in the tokens.

use crate::context::Context;
use crate::tree::Block;

impl<'a> Context<'a> {
    pub fn module(&mut self, block: Block<'a>) -> Block<'a> {
        let mut endings = ["\\\n", "\\\r\n", "\\\r"].iter();
        if let Some(before) = endings.find_map(|ending| self.source.strip_suffix(ending))
            && self
                .comments
                .last()
                .is_none_or(|last| last.end <= before.len())
        {
            let backslash = before.len()..before.len() + 1;
            self.report("no line follows this backslash", backslash.into());
        }
        block
    }
}
