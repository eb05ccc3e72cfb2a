//! Reads attributes, and refuses those that stand where they mean nothing.

use proc_macro2::{Delimiter, Ident, TokenTree};
use quote::quote_spanned;

use super::Parser;
use super::cursor::{Cursor, Parsed, stream};
use super::outer_self::refuse_self;
use super::types::is_shallow;
use crate::limits::MAX_NESTING;
use crate::model::{ModeChange, Scanner};
use crate::spelling::suggest;
use crate::tree::{Attributes, Lint, Name};
use crate::{Diagnostic, Location, report};

/// What an attribute stands on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AttributeTarget {
    Parser,
    Rule,
    Alternative,
    Token,
    Skip,
    LineToken,
    Arm,
    Mode,
    Other,
}

impl AttributeTarget {
    fn name(self) -> &'static str {
        match self {
            Self::Parser => "the `parser` line",
            Self::Rule => "a rule",
            Self::Alternative => "an alternative",
            Self::Token => "a `token`",
            Self::Skip => "a `skip`",
            Self::LineToken => "a token of `indentation`",
            Self::Arm => "an entry of `tokens`",
            Self::Mode => "a `mode`",
            Self::Other => "this declaration",
        }
    }
}

/// Each attribute's name, an example of its use, and its places.
const KNOWN: &[(&str, &str, &[AttributeTarget])] = &[
    ("algorithm", "algorithm(lalr)", &[AttributeTarget::Parser]),
    ("backend", "backend(table)", &[AttributeTarget::Parser]),
    ("bytes", "bytes", &[AttributeTarget::Parser]),
    ("capacity", "capacity(64)", &[AttributeTarget::Parser]),
    (
        "display",
        "display(\"a number\")",
        &[
            AttributeTarget::Rule,
            AttributeTarget::Token,
            AttributeTarget::LineToken,
            AttributeTarget::Arm,
        ],
    ),
    (
        "expect_conflicts",
        "expect_conflicts(shift_reduce = 1, reduce_reduce = 0)",
        &[AttributeTarget::Parser],
    ),
    ("glr", "glr", &[AttributeTarget::Parser]),
    (
        "ignore_case",
        "ignore_case",
        &[
            AttributeTarget::Parser,
            AttributeTarget::Token,
            AttributeTarget::Skip,
        ],
    ),
    ("inline", "inline", &[AttributeTarget::Rule]),
    ("lookahead", "lookahead(2)", &[AttributeTarget::Parser]),
    ("must_close", "must_close", &[AttributeTarget::Mode]),
    (
        "placeholder",
        "placeholder(Tok::Num(0))",
        &[AttributeTarget::Arm],
    ),
    (
        "pop",
        "pop",
        &[AttributeTarget::Token, AttributeTarget::Skip],
    ),
    ("prec", "prec(NAME)", &[AttributeTarget::Alternative]),
    ("prefer", "prefer", &[AttributeTarget::Alternative]),
    (
        "push",
        "push(mode_name)",
        &[AttributeTarget::Token, AttributeTarget::Skip],
    ),
    (
        "replace",
        "replace(mode_name)",
        &[AttributeTarget::Token, AttributeTarget::Skip],
    ),
    (
        "scan",
        "scan(function)",
        &[AttributeTarget::Token, AttributeTarget::Skip],
    ),
    ("soft", "soft", &[AttributeTarget::Token]),
    (
        "try_scan",
        "try_scan(function)",
        &[AttributeTarget::Token, AttributeTarget::Skip],
    ),
];

/// An attribute before its place is known.
pub struct Attribute {
    name: Ident,
    /// From `#` to `]`.
    tokens: Vec<TokenTree>,
    /// After the name.
    rest: Cursor,
    pub(super) location: Location,
}

impl Parser {
    pub(super) fn unplaced_attributes(&mut self, cursor: &mut Cursor) -> Parsed<Vec<Attribute>> {
        let mut attributes = Vec::new();
        while cursor.at('#') {
            let start = cursor.position;
            cursor.position += 1;
            let inner = cursor.eat('!');
            let Some(brackets) = cursor.eat_group(Delimiter::Bracket) else {
                return Err(cursor.expected("`[` after `#`"));
            };
            let location = cursor.location_since(start);
            if inner {
                self.report.add(
                    Diagnostic::error(location, "a grammar has no inner attributes")
                        .with_help("write `#[…]` or `///` before what it applies to"),
                );
                continue;
            }
            let mut rest = Cursor::inside(&brackets);
            rest.open_fragment();
            attributes.push(Attribute {
                name: rest.ident("an attribute's name")?,
                tokens: cursor.since(start).to_vec(),
                rest,
                location,
            });
        }
        Ok(attributes)
    }

    pub(super) fn place(&mut self, unplaced: Vec<Attribute>, place: AttributeTarget) -> Attributes {
        let mut attributes = Attributes {
            allowed: self.allowed.clone(),
            ..Attributes::default()
        };
        let mut seen = Vec::new();
        for mut attribute in unplaced {
            let name = attribute.name.to_string();
            let outcome = match name.as_str() {
                "doc" => {
                    attributes.documentation.extend(attribute.tokens);
                    Ok(())
                }
                "allow" => allow(&mut attribute, &mut attributes),
                "warn" | "deny" | "forbid" | "expect" => {
                    attributes.lints.extend(attribute.tokens);
                    Ok(())
                }
                _ if seen.contains(&name) => Err(Diagnostic::error(
                    attribute.location,
                    format!("`#[{name}]` is given twice"),
                )),
                _ => self.own_attribute(&name, attribute, place, &mut attributes),
            };
            if let Err(error) = outcome {
                self.report.damage(error);
            }
            seen.push(name);
        }
        if let Err(error) = refuse_try_both_with_effects(&mut attributes) {
            self.report.add(error);
        }
        attributes
    }

    fn own_attribute(
        &mut self,
        name: &str,
        mut attribute: Attribute,
        place: AttributeTarget,
        attributes: &mut Attributes,
    ) -> Parsed<()> {
        let location = attribute.location;
        let Some((_, example, places)) = KNOWN.iter().find(|known| known.0 == name) else {
            return Err(unknown(name, &attribute, place));
        };
        if !places.contains(&place) {
            let places: Vec<_> = places.iter().map(|place| place.name()).collect();
            let message = format!("`#[{name}]` does not apply to {}", place.name());
            return Err(Diagnostic::error(location, message)
                .with_help(format!("it goes before {}", places.join(" or "))));
        }
        let with_example = |error: Diagnostic| {
            if error.help.is_empty() {
                error.with_help(format!("write it like this: `#[{example}]`"))
            } else {
                error
            }
        };
        if example.ends_with(')') {
            let mut arguments = arguments(&mut attribute).map_err(with_example)?;
            self.valued_attribute(name, &mut arguments, location, attributes)
                .and_then(|()| arguments.expect_end())
                .map_err(with_example)?;
        } else if name == "soft" && !attribute.rest.rest().is_empty() {
            let help = "write `#[soft]` or `#[soft(try_both)]`";
            soft_argument(&mut attribute).map_err(|error| error.with_help(help))?;
            (attributes.soft, attributes.try_both) = (true, Some(location));
        } else {
            attribute.rest.expect_end().map_err(with_example)?;
            match name {
                "bytes" => attributes.bytes = Some(location),
                "glr" => self.options.glr = Some(location),
                "ignore_case" => attributes.ignore_case = Some(location),
                "inline" => attributes.inline = true,
                "must_close" => attributes.must_close = Some(location),
                "pop" => change_mode(ModeChange::Pop, location, attributes)?,
                "prefer" => self.prefer(location, attributes),
                _ => attributes.soft = true,
            }
        }
        Ok(())
    }

    fn prefer(&mut self, location: Location, attributes: &mut Attributes) {
        attributes.prefer = true;
        if self.options.glr.is_none() {
            self.report.add(
                Diagnostic::error(location, "`#[prefer]` needs `#[glr]` on the parser").with_help(
                    "without `#[glr]`, settle a conflict with `precedence` and `#[prec(…)]`",
                ),
            );
        }
    }

    fn valued_attribute(
        &mut self,
        name: &str,
        arguments: &mut Cursor,
        location: Location,
        attributes: &mut Attributes,
    ) -> Parsed<()> {
        let expression = |arguments: &mut Cursor| match arguments.rest().len() {
            0 => Err(arguments.expected("an expression")),
            length => {
                refuse_self(arguments.rest())?;
                Ok(stream(arguments.take(length)))
            }
        };
        match name {
            "display" => {
                let text = arguments.text("a string")?;
                attributes.display = Some(String::from_utf8_lossy(&text.bytes).into_owned());
            }
            "placeholder" => attributes.placeholder = Some(expression(arguments)?),
            "scan" | "try_scan" => {
                let scanner = Scanner {
                    callable: expression(arguments)?,
                    may_decline: name == "try_scan",
                };
                if attributes.scanner.replace(scanner).is_some() {
                    return Err(Diagnostic::error(location, "a pattern has one scanner")
                        .with_help("keep `#[try_scan]` if it may decline, and else `#[scan]`"));
                }
            }
            "prec" => attributes.precedence = Some(arguments.name("a token or a level's name")?),
            "push" | "replace" => {
                let mode = Name::new(&arguments.ident("a mode's name")?);
                let change = match name {
                    "push" => ModeChange::Push(mode),
                    _ => ModeChange::Replace(mode),
                };
                change_mode(change, location, attributes)?;
            }
            _ => super::options::read(name, arguments, location, &mut self.options)?,
        }
        Ok(())
    }
}

fn change_mode(
    change: ModeChange<Name>,
    location: Location,
    attributes: &mut Attributes,
) -> Parsed<()> {
    let second = change.attribute();
    let Some(first) = attributes.mode_change.replace(change) else {
        return Ok(());
    };
    let first = first.attribute();
    let message = format!("a token cannot both `#[{first}]` and `#[{second}]`");
    let help = "`#[replace(mode)]` alone leaves the current mode for another";
    Err(Diagnostic::error(location, message).with_help(help))
}

fn arguments(attribute: &mut Attribute) -> Parsed<Cursor> {
    let Some(group) = attribute.rest.eat_group(Delimiter::Parenthesis) else {
        return Err(attribute.rest.expected("`(`"));
    };
    attribute.rest.expect_end()?;
    Ok(Cursor::inside(&group))
}

fn soft_argument(attribute: &mut Attribute) -> Parsed<()> {
    let mut arguments = arguments(attribute)?;
    let argument = arguments.ident("`try_both`")?;
    if argument != "try_both" {
        let message = format!("unknown argument `{argument}` of `#[soft]`");
        return Err(Diagnostic::error(argument.span(), message));
    }
    arguments.expect_end()
}

/// Both readings of a token must leave the lexer at the same offset and in the same mode. After the
/// error the token is plainly soft.
fn refuse_try_both_with_effects(attributes: &mut Attributes) -> Parsed<()> {
    let same_mode = "both readings of the token must leave the lexer in the same mode";
    let is_scanned = "a scanned token has no second reading";
    let (other, reason) = match (&attributes.mode_change, &attributes.scanner) {
        (Some(change), _) => (change.attribute(), same_mode),
        (_, Some(scanner)) if scanner.may_decline => ("try_scan", is_scanned),
        (_, Some(_)) => ("scan", is_scanned),
        _ => return Ok(()),
    };
    let Some(location) = attributes.try_both.take() else {
        return Ok(());
    };
    let message = format!("`#[soft(try_both)]` cannot be combined with `#[{other}]`");
    Err(Diagnostic::error(location, message).with_help(format!("{reason}; write `#[soft]`")))
}

/// Takes our lints out of an `#[allow]`, and leaves the others for rustc. `unused` is both.
fn allow(attribute: &mut Attribute, attributes: &mut Attributes) -> Parsed<()> {
    let arguments = arguments(attribute)?;
    if !is_shallow(stream(arguments.rest()), 0) {
        let message = format!("this attribute is nested more than {MAX_NESTING} deep");
        return Err(Diagnostic::error(attribute.name.span(), message));
    }
    let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.as_char() == ',');
    let mut others = Vec::new();
    for lint in arguments.rest().split(is_comma).map(stream) {
        let name = lint.to_string();
        let own = Lint::ALL.into_iter().find(|own| own.name() == name);
        attributes.allowed.extend(own);
        let reason_alone = name.starts_with("reason") && others.is_empty();
        if matches!(own, None | Some(Lint::Unused)) && !name.is_empty() && !reason_alone {
            others.push(lint);
        }
    }
    if !others.is_empty() {
        let span = attribute.name.span();
        attributes
            .lints
            .extend(quote_spanned!(span=> #[allow(#(#others),*)]));
    }
    Ok(())
}

fn unknown(name: &str, attribute: &Attribute, place: AttributeTarget) -> Diagnostic {
    let error = Diagnostic::error(attribute.name.span(), format!("unknown attribute `{name}`"));
    match name {
        "cfg" | "cfg_attr" => error.with_help(
            "a grammar cannot be conditional in part; put the attribute on the whole `grammar!`",
        ),
        "precedence" | "assoc" => error.with_help(
            "declare levels once, as in `precedence left \"*\" > left \"+\";`; an alternative \
             takes the level of its last token, or of `#[prec(NAME)]`",
        ),
        _ => {
            let here = KNOWN.iter().filter(|known| known.2.contains(&place));
            let names: Vec<_> = here.map(|known| known.0).chain(["allow"]).collect();
            let all = format!("{} takes {}", place.name(), report::list(&names, "and"));
            suggest(
                error,
                name,
                KNOWN.iter().map(|known| known.0).chain(["allow"]),
                all,
            )
        }
    }
}
