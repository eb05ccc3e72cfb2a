//! Cuts a yacc file into lexemes, up to its second `%%`.

use super::code::{self, Literals};
use super::directive::Directive;
use super::tree::YaccName;
use crate::message::Message;
use crate::source::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum YaccLexemeKind {
    Name(YaccName),
    Number(usize),
    Directive(Directive),
    /// `<type>`
    Tag,
    /// `{ … }`
    Code,
    /// `%?{ … }`
    Predicate,
    /// `%{ … %}`
    Prologue,
    /// `[name]`
    Reference,
    /// `%%`
    Separator,
    Colon,
    Bar,
    Semicolon,
    Equals,
    End,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct YaccLexeme {
    pub kind: YaccLexemeKind,
    pub span: Span,
}

/// The last lexeme is [`YaccLexemeKind::End`], and there is at most one [`YaccLexemeKind::Separator`].
pub fn scan(text: &str, literals: Literals) -> Result<Vec<YaccLexeme>, Message> {
    let mut lexemes: Vec<YaccLexeme> = Vec::new();
    let mut in_rules = false;
    let mut at = skip_space(text, 0)?;
    while at < text.len() {
        let (kind, end) = lexeme(text, at, literals)?;
        if kind == YaccLexemeKind::Separator && std::mem::replace(&mut in_rules, true) {
            break;
        }
        let span = at..end;
        lexemes.push(YaccLexeme { kind, span });
        at = skip_space(text, end)?;
    }
    let end = lexemes.last().map_or(0, |last| last.span.end);
    lexemes.push(YaccLexeme {
        kind: YaccLexemeKind::End,
        span: end..end,
    });
    Ok(lexemes)
}

fn skip_space(text: &str, mut at: usize) -> Result<usize, Message> {
    // Old grammars put commas between tokens; invisible characters come in with pasted text.
    let blank = |c: char| c.is_whitespace() || matches!(c, ',' | '\u{200B}' | '\u{FEFF}');
    loop {
        at = end_of_run(text, at, blank);
        // Unlike the comments in code, these know no line splices.
        if let Some(inside) = text[at..].strip_prefix("/*") {
            let length = inside.find("*/");
            at += length.ok_or_else(|| code::unclosed_comment(at))? + "/**/".len();
        } else if text[at..].starts_with("//") || text[at..].starts_with("#line") {
            at = end_of_run(text, at, |c| c != '\n');
        } else {
            return Ok(at);
        }
    }
}

fn end_of_run(text: &str, at: usize, belongs: impl Fn(char) -> bool) -> usize {
    text.len() - text[at..].trim_start_matches(belongs).len()
}

fn end_of_word(text: &str, at: usize) -> usize {
    end_of_run(text, at, |c| {
        c.is_alphanumeric() || matches!(c, '_' | '.' | '-')
    })
}

fn lexeme(text: &str, at: usize, literals: Literals) -> Result<(YaccLexemeKind, usize), Message> {
    Ok(match text.as_bytes()[at..] {
        [b':', ..] => (YaccLexemeKind::Colon, at + 1),
        [b'|', ..] => (YaccLexemeKind::Bar, at + 1),
        [b';', ..] => (YaccLexemeKind::Semicolon, at + 1),
        [b'=', ..] => (YaccLexemeKind::Equals, at + 1),
        [b'{', ..] => (
            YaccLexemeKind::Code,
            code::end_of_braces(text, at, literals)?,
        ),
        [b'<', ..] => (YaccLexemeKind::Tag, end_of_tag(text, at)?),
        [b'[', ..] => (YaccLexemeKind::Reference, end_of_reference(text, at)?),
        [b'%', b'%', ..] => (YaccLexemeKind::Separator, at + 2),
        [b'%', b'{', ..] => (
            YaccLexemeKind::Prologue,
            code::end_of_prologue(text, at, literals)?,
        ),
        [b'%', b'?', ..] => predicate(text, at, literals)?,
        [b'%', ..] => directive(text, at)?,
        [b'\'' | b'"', ..] => literal(text, at)?,
        [b'_', b'(', b'"', ..] => translated_string(text, at)?,
        [b'0'..=b'9', ..] => number(text, at)?,
        _ => identifier(text, at)?,
    })
}

fn predicate(
    text: &str,
    at: usize,
    literals: Literals,
) -> Result<(YaccLexemeKind, usize), Message> {
    let open = end_of_run(text, at + 2, char::is_whitespace);
    if !text[open..].starts_with('{') {
        let cause = "expected a predicate in braces after `%?`";
        return Err(Message::error(at..at + 2, cause));
    }
    Ok((
        YaccLexemeKind::Predicate,
        code::end_of_braces(text, open, literals)?,
    ))
}

fn identifier(text: &str, at: usize) -> Result<(YaccLexemeKind, usize), Message> {
    let first = text[at..].chars().next().unwrap_or_default();
    if first.is_alphabetic() || matches!(first, '_' | '.') {
        let end = end_of_word(text, at);
        return Ok((
            YaccLexemeKind::Name(YaccName::Identifier(text[at..end].into())),
            end,
        ));
    }
    let error = Message::error(
        at..at + first.len_utf8(),
        format!(
            "`{}` cannot stand here in a yacc file",
            first.escape_debug()
        ),
    );
    Err(match first {
        '‘' | '’' | '“' | '”' | '\u{91}'..='\u{94}' => {
            error.with_help("this is a typographic quote; write `'` or `\"`")
        }
        '#' => error.with_help("preprocessor lines belong between `%{` and `%}`"),
        '}' => error.with_help("no `{` is open"),
        _ => error.with_help(format!("as a token, it is written {first:?}")),
    })
}

fn directive(text: &str, at: usize) -> Result<(YaccLexemeKind, usize), Message> {
    let end = match text.as_bytes().get(at + 1) {
        Some(b'<' | b'>' | b'=') => at + 2,
        _ => end_of_word(text, at + 1),
    };
    let word = &text[at + 1..end];
    let directive = Directive::named(word)
        .ok_or_else(|| Message::error(at..end, format!("unknown directive `%{word}`")))?;
    Ok((YaccLexemeKind::Directive(directive), end))
}

fn number(text: &str, at: usize) -> Result<(YaccLexemeKind, usize), Message> {
    let end = end_of_word(text, at);
    let word = &text[at..end];
    let value = match word.strip_prefix("0x").or(word.strip_prefix("0X")) {
        Some(digits) => usize::from_str_radix(digits, 16),
        None => word.parse(),
    };
    let value = value
        .map_err(|cause| Message::error(at..end, format!("`{word}` is not a number: {cause}")))?;
    Ok((YaccLexemeKind::Number(value), end))
}

fn end_of_tag(text: &str, open: usize) -> Result<usize, Message> {
    let bytes = text.as_bytes();
    let mut depth = 0_usize;
    for at in open..bytes.len() {
        match bytes[at] {
            b'<' => depth += 1,
            b'>' if bytes[at - 1] == b'-' => {}
            b'>' if depth == 1 => return Ok(at + 1),
            b'>' => depth -= 1,
            _ => {}
        }
    }
    Err(Message::error(
        open..open + 1,
        "this type tag is never closed by `>`",
    ))
}

fn end_of_reference(text: &str, open: usize) -> Result<usize, Message> {
    let name = skip_space(text, open + 1)?;
    let close = skip_space(text, end_of_word(text, name))?;
    if close > name && text[close..].starts_with(']') {
        return Ok(close + 1);
    }
    Err(Message::error(
        open..open + 1,
        "expected a named reference, such as `[left]`",
    ))
}

/// `_("text")`
fn translated_string(text: &str, at: usize) -> Result<(YaccLexemeKind, usize), Message> {
    let (kind, end) = literal(text, at + 2)?;
    if text[end..].starts_with(')') {
        return Ok((kind, end + 1));
    }
    Err(Message::error(at..end, "expected `)` after this string"))
}

fn literal(text: &str, open: usize) -> Result<(YaccLexemeKind, usize), Message> {
    let end = code::end_of_quotes(text.as_bytes(), open)
        .ok_or_else(|| Message::error(open..open + 1, "this quote is not closed on its line"))?;
    let value = unescape(&text[open + 1..end - 1])
        .ok_or_else(|| Message::error(open..end, "this literal holds an invalid escape"))?;
    let mut characters = value.chars();
    let name = match (text.as_bytes()[open], characters.next(), characters.next()) {
        (b'"', ..) => YaccName::String(value),
        (_, Some(character), None) => YaccName::Character(character),
        _ => {
            let cause = "a character literal holds exactly one character";
            return Err(
                Message::error(open..end, cause).with_help("use double quotes for a string")
            );
        }
    };
    Ok((YaccLexemeKind::Name(name), end))
}

fn unescape(mut rest: &str) -> Option<String> {
    let mut value = String::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        value.push_str(plain);
        let (character, after) = match escape.chars().next()? {
            '0'..='7' => code_point(escape, 8, 3)?,
            'x' => code_point(&escape[1..], 16, usize::MAX)?,
            'u' => code_point(&escape[1..], 16, 4)?,
            'U' => code_point(&escape[1..], 16, 8)?,
            letter => {
                let index = "abfnrtv\\'\"?".find(letter)?;
                (b"\x07\x08\x0C\n\r\t\x0B\\'\"?"[index].into(), &escape[1..])
            }
        };
        value.push(character);
        rest = after;
    }
    Some(value + rest)
}

fn code_point(text: &str, radix: u32, most_digits: usize) -> Option<(char, &str)> {
    let digits = text.chars().take(most_digits);
    let (digits, rest) = text.split_at(digits.take_while(|c| c.is_digit(radix)).count());
    let number = u32::from_str_radix(digits, radix).ok()?;
    Some((char::from_u32(number)?, rest))
}
