//! The attributes that choose how the parser is built, and which of them go together.

use lr_core::{Algorithm, MAX_LOOKAHEAD};
use proc_macro2::TokenTree;

use super::cursor::{Cursor, Parsed};
use crate::limits::MAX_CAPACITY;
use crate::model::{Backend, ExpectedConflicts, Options, Setting};
use crate::report::{Report, list};
use crate::spelling::suggest;
use crate::{Diagnostic, Location};

pub fn read(
    name: &str,
    arguments: &mut Cursor,
    location: Location,
    options: &mut Options,
) -> Parsed<()> {
    match name {
        "algorithm" => {
            let choices = Algorithm::ALL.map(|algorithm| (algorithm.keyword(), algorithm));
            let value = choice(arguments, "algorithm", &choices)?;
            options.algorithm = Some(Setting { value, location });
        }
        "backend" => {
            let choices = [("direct", Backend::Direct), ("table", Backend::Table)];
            let value = choice(arguments, "back end", &choices)?;
            options.backend = Some(Setting { value, location });
        }
        "capacity" => {
            let value = bounded(arguments, "the capacity", MAX_CAPACITY)?;
            options.capacity = Some(Setting { value, location });
        }
        "lookahead" => {
            let value = bounded(arguments, "the lookahead", MAX_LOOKAHEAD)?;
            options.lookahead = (value > 1).then_some(Setting { value, location });
        }
        _ => {
            let value = expected_conflicts(arguments)?;
            options.expected_conflicts = Some(Setting { value, location });
        }
    }
    Ok(())
}

fn choice<T: Copy>(arguments: &mut Cursor, what: &str, choices: &[(&str, T)]) -> Parsed<T> {
    let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
    let ident = arguments.ident(&list(&names, "or"))?;
    let found = choices.iter().find(|choice| ident == choice.0);
    found.map(|choice| choice.1).ok_or_else(|| {
        let error = Diagnostic::error(ident.span(), format!("unknown {what} `{ident}`"));
        let all = format!("choose {}", list(&names, "or"));
        suggest(error, &ident.to_string(), names, all)
    })
}

fn number(arguments: &mut Cursor) -> Parsed<usize> {
    if let Some(TokenTree::Literal(literal)) = arguments.peek()
        && let Ok(number) = literal.to_string().replace('_', "").parse()
    {
        arguments.position += 1;
        return Ok(number);
    }
    Err(arguments.expected("a number"))
}

fn bounded(arguments: &mut Cursor, what: &str, most: usize) -> Parsed<usize> {
    let span = arguments.span();
    match number(arguments)? {
        number if (1..=most).contains(&number) => Ok(number),
        _ => Err(Diagnostic::error(
            span,
            format!("{what} must be from 1 to {most}"),
        )),
    }
}

fn expected_conflicts(arguments: &mut Cursor) -> Parsed<ExpectedConflicts> {
    let mut counts = [None; 2];
    while !arguments.at_end() {
        let span = arguments.span();
        let kinds = [("shift_reduce", 0), ("reduce_reduce", 1)];
        let kind = choice(arguments, "kind of conflict", &kinds)?;
        arguments.expect('=', "`=`")?;
        if counts[kind].replace(number(arguments)?).is_some() {
            return Err(Diagnostic::error(span, "this count is given twice"));
        }
        if !arguments.eat(',') {
            break;
        }
    }
    let [shift_reduce, reduce_reduce] = counts.map(Option::unwrap_or_default);
    Ok(ExpectedConflicts {
        shift_reduce,
        reduce_reduce,
    })
}

/// Reports the settings that cannot work with `#[glr]` or `#[lookahead]`, and takes them away.
pub fn refuse_combinations(options: &mut Options, report: &mut Report) {
    let mut refuse = |location: Location, one: &str, other: &str, help: &str| {
        let message = format!("`#[{one}]` cannot be combined with `#[{other}]`");
        report.add(Diagnostic::error(location, message).with_help(help));
    };
    if options.glr.is_some() {
        if let Some(setting) = options.lookahead.take() {
            let help = "a GLR parser already looks as far ahead as it must; remove `#[lookahead]`";
            refuse(setting.location, "lookahead", "glr", help);
        }
        if let Some(setting) = options.expected_conflicts.take() {
            let help = "a GLR parser tries every side of a conflict; remove `#[expect_conflicts]`";
            refuse(setting.location, "expect_conflicts", "glr", help);
        }
    }
    if options.lookahead.is_some()
        && let Some(setting) = options
            .algorithm
            .take_if(|setting| setting.value != Algorithm::Ielr)
    {
        let help = "deeper lookahead builds on `ielr`, the default; remove `#[algorithm]`";
        refuse(
            setting.location,
            &format!("algorithm({})", setting.value.keyword()),
            "lookahead",
            help,
        );
    }
    let general = match (options.glr, options.lookahead) {
        (Some(_), _) => "glr",
        (None, Some(_)) => "lookahead",
        (None, None) => return,
    };
    if let Some(setting) = options.capacity.take() {
        let help = format!("a parser with `#[{general}]` needs an allocator");
        refuse(setting.location, "capacity", general, &help);
    }
}
