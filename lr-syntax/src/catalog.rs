//! The types and actions of a model, as they are gathered.

use std::ops::Range;

use lr_core::sorted::SortedMap;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::model::{Action, ActionBody, ActionId, Fallibility, TextKind, TypeId};
use crate::parse::cursor::{is_pair, is_sign, location, stream};
use crate::report::{Report, count};
use crate::tree::{self, Type};
use crate::{Diagnostic, Location};

pub struct Catalog {
    pub types: Vec<TokenStream>,
    pub actions: Vec<Action>,
    by_spelling: SortedMap<String, TypeId>,
    has_error_type: bool,
}

/// What an action is given and must give.
pub struct ActionSignature<'a> {
    /// Each with the name of the symbol that it comes from.
    pub arguments: &'a [(&'a str, Option<TypeId>)],
    pub result: TokenStream,
    pub lints: TokenStream,
    /// "its alternative" or "a token".
    pub source: &'a str,
}

impl Catalog {
    pub fn new(has_error_type: bool) -> Self {
        Self {
            types: Vec::new(),
            actions: Vec::new(),
            by_spelling: SortedMap::new(),
            has_error_type,
        }
    }

    /// `None` for `()`.
    pub fn declared(&mut self, declared: &Type) -> Option<TypeId> {
        (!declared.is_unit()).then(|| self.spelled(&declared.tokens, &declared.spelling))
    }

    pub fn intern(&mut self, tokens: &TokenStream) -> TypeId {
        self.spelled(tokens, &tokens.to_string())
    }

    fn spelled(&mut self, tokens: &TokenStream, spelling: &str) -> TypeId {
        if let Some(&known) = self.by_spelling.get(spelling) {
            return known;
        }
        let id = TypeId(self.types.len());
        self.types.push(tokens.clone());
        self.by_spelling.insert(spelling.to_owned(), id);
        id
    }

    pub fn text(&mut self, kind: TextKind) -> TypeId {
        self.intern(&match kind {
            TextKind::Str => quote!(&'input __lr::str),
            TextKind::Bytes => quote!(&'input [__lr::u8]),
        })
    }

    pub fn tokens(&self, id: Option<TypeId>) -> TokenStream {
        id.map_or_else(|| quote!(()), |id| self.types[id.0].clone())
    }

    /// The type as a person would write it.
    pub fn describe(&self, id: Option<TypeId>) -> String {
        let mut text = String::new();
        for piece in self.tokens(id).to_string().split_whitespace() {
            let is_word = |sign: char| sign.is_alphanumeric() || sign == '_';
            let starts_operand = piece.starts_with(|sign| is_word(sign) || "[(".contains(sign));
            if text.ends_with([',', ';']) || (text.ends_with(is_word) && starts_operand) {
                text.push(' ');
            }
            text.push_str(piece);
        }
        text.replace("__lr::", "")
    }

    /// For where no action is written: rustc checks that the arguments are the result.
    pub fn pass_through(&mut self, location: Location, signature: ActionSignature<'_>) -> ActionId {
        self.add(
            location,
            signature,
            Fallibility::Infallible,
            ActionBody::PassThrough,
        )
    }

    pub fn action(
        &mut self,
        action: &tree::WrittenAction,
        signature: ActionSignature<'_>,
        report: &mut Report,
    ) -> ActionId {
        let tokens = &action.tokens;
        let part = |range: &Range<usize>| stream(&tokens[range.clone()]);
        let body = match (self.check(action, &signature), &action.closure) {
            (Err(error), _) => {
                report.add(error);
                // rustc would only say again that `<>` is not Rust.
                ActionBody::Broken(if has_placeholder(tokens) {
                    quote!(())
                } else {
                    stream(tokens)
                })
            }
            (Ok(()), Some(closure)) => ActionBody::Closure {
                parameters: closure.parameters.iter().map(part).collect(),
                annotation: closure.annotation.as_ref().map(part),
                body: part(&closure.body),
            },
            (Ok(()), None) if signature.arguments.is_empty() => {
                ActionBody::Constant(stream(tokens))
            }
            (Ok(()), None) => ActionBody::Callable(stream(tokens)),
        };
        self.add(location(tokens), signature, action.fallibility, body)
    }

    /// Keeps the action of an alternative that has a mistake in its symbols.
    pub fn broken(&mut self, action: &tree::WrittenAction, result: TokenStream) {
        let signature = ActionSignature {
            arguments: &[],
            result,
            lints: TokenStream::new(),
            source: "",
        };
        let body = ActionBody::Broken(stream(&action.tokens));
        self.add(
            location(&action.tokens),
            signature,
            action.fallibility,
            body,
        );
    }

    fn add(
        &mut self,
        location: Location,
        signature: ActionSignature<'_>,
        fallibility: Fallibility,
        body: ActionBody,
    ) -> ActionId {
        self.actions.push(Action {
            location,
            lints: signature.lints,
            arguments: signature
                .arguments
                .iter()
                .map(|argument| argument.1)
                .collect(),
            result: signature.result,
            fallibility,
            body,
            aliases: Vec::new(),
        });
        ActionId(self.actions.len() - 1)
    }

    fn check(
        &self,
        action: &tree::WrittenAction,
        signature: &ActionSignature<'_>,
    ) -> Result<(), Diagnostic> {
        let whole = || location(&action.tokens);
        if action.fallibility == Fallibility::Fallible && !self.has_error_type {
            let message = "`=>?` marks an action that can fail, but the grammar has no error type";
            return Err(Diagnostic::error(whole(), message)
                .with_help("declare it: `type Error = MyError;`"));
        }
        let passed = signature.arguments.len();
        let Some(closure) = &action.closure else {
            let problem = if has_placeholder(&action.tokens) {
                "`<>` is LALRPOP's syntax"
            } else if passed > 0 && is_plain_value(&action.tokens) {
                "this action must be a closure or a function"
            } else {
                return Ok(());
            };
            let message = format!("{problem}; {}", self.passes(signature));
            let names = ["_"].repeat(passed).join(", ");
            return Err(Diagnostic::error(whole(), message).with_help(format!(
                "take the values with a closure, `|{names}| …`, or name a function that does"
            )));
        };
        let taken = closure.parameters.len();
        if taken == passed {
            return Ok(());
        }
        let taken_text = count(taken, "argument");
        let message = format!(
            "this closure takes {taken_text}, but {}",
            self.passes(signature)
        );
        Err(
            Diagnostic::error(location(&action.tokens[closure.head.clone()]), message).with_help(
                if taken > passed {
                    "literals, and symbols without a type, pass nothing"
                } else {
                    "write `_` for a value that you do not need"
                },
            ),
        )
    }

    fn passes(&self, signature: &ActionSignature<'_>) -> String {
        let arguments = signature.arguments;
        let mut text = format!(
            "{} passes {}",
            signature.source,
            count(arguments.len(), "value")
        );
        for (index, (name, value_type)) in arguments.iter().enumerate() {
            text += &format!("\n  {}. {name}: {}", index + 1, self.describe(*value_type));
        }
        text
    }
}

/// The type that an action must give, with the user's spans for rustc to point at.
pub fn result_type(declared: Option<&Type>, owner: Location) -> TokenStream {
    declared.map_or_else(
        || quote_spanned!(owner.first=> ()),
        |found| found.tokens.clone(),
    )
}

/// Whether this is `<>`, or a call with it among the arguments.
fn has_placeholder(tokens: &[TokenTree]) -> bool {
    let holds = |tokens: &[TokenTree]| {
        (0..tokens.len()).any(|index| {
            is_pair(tokens, index, '<', '>') && (index == 0 || is_sign(tokens, index - 1, ','))
        })
    };
    holds(tokens)
        || matches!(tokens.last(), Some(TokenTree::Group(group))
            if holds(&group.stream().into_iter().collect::<Vec<_>>()))
}

/// Whether this can surely not be called.
fn is_plain_value(tokens: &[TokenTree]) -> bool {
    match tokens {
        [TokenTree::Literal(_)] => true,
        [TokenTree::Ident(word)] => word == "true" || word == "false" || word == "None",
        [TokenTree::Group(group)] => {
            group.delimiter() == Delimiter::Bracket || group.stream().is_empty()
        }
        [_, TokenTree::Punct(sign), _] => "+-*/%".contains(sign.as_char()),
        _ => false,
    }
}
