//! The order of arguments.

use crate::context::Context;
use crate::tree::{Argument, ExpressionKind};

impl<'a> Context<'a> {
    pub fn arguments(&mut self, arguments: Vec<Argument<'a>>) -> Vec<Argument<'a>> {
        let (mut after_keyword, mut after_double_star) = (false, false);
        for argument in &arguments {
            match argument {
                Argument::Keyword(Some(_), ..) => after_keyword = true,
                Argument::Keyword(None, ..) => after_double_star = true,
                Argument::Positional(value) => {
                    let message = if after_double_star {
                        "a positional argument cannot follow a `**` argument"
                    } else if after_keyword && !matches!(value.kind, ExpressionKind::Starred(_)) {
                        "a positional argument cannot follow a keyword argument"
                    } else {
                        continue;
                    };
                    self.report(message, value.span);
                    break;
                }
            }
        }
        arguments
    }
}
