//! Trailing context. The front end refuses any that could make lexing quadratic.

use super::tables::{Condition, DfaState, LexerTables};

/// What the text so far says of a condition.
#[derive(Clone, Copy)]
pub(super) struct Outlook {
    /// If the input ends with the text.
    pub(super) holds: bool,
    /// Whether more text could change that.
    pub(super) is_open: bool,
}

impl LexerTables {
    /// Whether a match that ends at `position` meets its condition, unless `PARTIAL` text cannot tell.
    #[inline(always)]
    pub fn meets<const PARTIAL: bool>(
        &self,
        condition: Condition,
        bytes: &[u8],
        position: usize,
    ) -> Option<bool> {
        let outlook = self.outlook(Some(condition), bytes, position);
        (!PARTIAL || !outlook.is_open).then_some(outlook.holds)
    }

    #[inline]
    pub(super) fn outlook(
        &self,
        condition: Option<Condition>,
        bytes: &[u8],
        position: usize,
    ) -> Outlook {
        let is_end = position == bytes.len();
        let holds = match condition {
            None => true,
            Some(Condition::InputEnd) => is_end,
            Some(Condition::LineEnd) => match bytes.get(position) {
                Some(b'\n') => bytes[position - 1] != b'\r',
                next => matches!(next, None | Some(b'\r')),
            },
            Some(Condition::Before(start)) => return self.context(start, bytes, position),
            Some(Condition::NotBefore(start)) => {
                let mut outlook = self.context(start, bytes, position);
                outlook.holds = !outlook.holds;
                return outlook;
            }
        };
        let is_open = is_end && condition.is_some();
        Outlook { holds, is_open }
    }

    /// Runs the DFA of a context to its first match. The conditions there are no contexts.
    fn context(&self, start: u16, bytes: &[u8], mut position: usize) -> Outlook {
        let mut state = DfaState(start.into());
        while state != DfaState::DEAD {
            let outlooks = self.matches(state).iter();
            let outlooks = outlooks.map(|found| self.outlook(found.condition, bytes, position));
            if let Some(outlook) = outlooks.filter(|it| it.holds).min_by_key(|it| it.is_open) {
                return outlook;
            } else if position == bytes.len() {
                break;
            }
            let (class, width) = self.class_at(bytes, position);
            (state, position) = (self.step(state, class), position + width);
        }
        Outlook {
            holds: false,
            is_open: state != DfaState::DEAD,
        }
    }
}
