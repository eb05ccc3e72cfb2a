//! The reference lexer: no DFA, but each pattern tried on its own, and indentation by plain counting.
//! It refuses every soft token.

use std::cmp::Reverse;

use lr_runtime::{ErrorKind, Scan};

use super::cases::{Atom, Case, Change, Context, Lines, Mode, Pattern, Role};
use super::subject::{Event, tag};

/// Its kind, where that is certain, and its start.
pub type Failure = (Option<ErrorKind>, usize);

/// The ends of all matches of the atoms at `start`.
fn ends(atoms: &[Atom], text: &[u8], start: usize) -> Vec<usize> {
    atoms.iter().fold(vec![start], |starts, atom| {
        let fits = |byte: &&u8| atom.characters.as_bytes().contains(byte) != atom.is_negated;
        let mut ends: Vec<_> = (starts.into_iter())
            .flat_map(|start| {
                let most = text[start..].iter().take_while(fits).count();
                let most = if atom.repeats { most } else { most.min(1) };
                start + usize::from(!atom.is_optional)..=start + most
            })
            .collect();
        ends.sort();
        ends.dedup();
        ends
    })
}

fn line_break(text: &[u8]) -> Option<usize> {
    let mut breaks = [&b"\r\n"[..], b"\n", b"\r"].into_iter();
    Some(breaks.find(|it| text.starts_with(it))?.len())
}

fn holds(context: &Context, text: &[u8], position: usize) -> bool {
    let ends_line = |end: usize| end == text.len() || line_break(&text[end..]).is_some();
    let mut ends = ends(&context.atoms, text, position).into_iter();
    ends.any(|end| !context.ends_line || ends_line(end)) != context.is_negated
}

struct Lexer<'a> {
    case: &'a Case,
    text: &'a [u8],
    first: usize,
    position: usize,
    events: &'a mut Vec<Event>,
    /// Each with where it was entered.
    modes: Vec<(Mode, usize)>,
    brackets: usize,
    /// The white space of each open block's lines, and of this line until it has a token.
    blocks: Vec<Vec<u8>>,
    indentation: Option<Vec<u8>>,
}

/// Logs the tokens and the skips that have actions.
pub fn lex(case: &Case, text: &str, events: &mut Vec<Event>) -> Result<(), Failure> {
    let first = text.len() - text.trim_start_matches('\u{FEFF}').len();
    let mut lexer = Lexer {
        case,
        text: text.as_bytes(),
        first,
        position: first,
        events,
        modes: vec![(Mode::Main, 0)],
        brackets: 0,
        blocks: Vec::new(),
        indentation: None,
    };
    lexer.start_line();
    let mut is_continued = false;
    while lexer.position < text.len() {
        is_continued = lexer.continuation();
        if !is_continued && !lexer.line_break() {
            lexer.pattern()?;
        }
    }
    if let Some(&(_, start)) = lexer.modes.get(1).filter(|_| case.must_close) {
        return Err((Some(ErrorKind::Unterminated), start));
    }
    is_continued &= text.ends_with(['\r', '\n']);
    if case.lines != Lines::Ignored && lexer.brackets == 0 && !is_continued {
        let newline = lexer.indentation.is_none().then_some("Newline");
        let names = newline
            .into_iter()
            .chain(lexer.blocks.iter().map(|_| "Dedent"));
        lexer.events.extend(names.map(|name| Event::Token(name, 0)));
    }
    Ok(())
}

fn columns(indentation: &[u8], tab: usize) -> usize {
    let advance = |column: usize, byte: &u8| match byte {
        b'\t' => (column / tab + 1) * tab,
        _ => column + 1,
    };
    indentation.iter().fold(0, advance)
}

impl Lexer<'_> {
    fn mode(&self) -> Mode {
        self.modes[self.modes.len() - 1].0
    }

    fn sees_lines(&self) -> bool {
        self.case.lines != Lines::Ignored && self.mode() != Mode::Quoted
    }

    fn start_line(&mut self) {
        if self.case.lines != Lines::Ignored {
            let rest = self.text[self.position..].iter().copied();
            let is_read = |byte: &u8| self.case.lines == Lines::Indented && b" \t".contains(byte);
            let blanks: Vec<_> = rest.take_while(is_read).collect();
            self.position += blanks.len();
            self.indentation = Some(blanks);
        }
    }

    fn continuation(&mut self) -> bool {
        let rest = self.text[self.position..].strip_prefix(b"\\");
        let Some(length) = rest.and_then(line_break).filter(|_| self.sees_lines()) else {
            return false;
        };
        self.position += 1 + length;
        if self.indentation.as_ref().is_some_and(Vec::is_empty) {
            self.start_line();
        }
        true
    }

    fn line_break(&mut self) -> bool {
        let length = line_break(&self.text[self.position..]);
        let Some(length) = length.filter(|_| self.sees_lines() || self.case.line_ends_quote) else {
            return false;
        };
        self.modes.pop_if(|top| top.0 == Mode::Quoted);
        self.position += length;
        if self.brackets == 0 {
            let has_token = self.indentation.is_none();
            self.events
                .extend(has_token.then_some(Event::Token("Newline", 0)));
            self.start_line();
        }
        true
    }

    /// Best first.
    fn matches(&self) -> Vec<(usize, &Pattern)> {
        let patterns = &self.case.patterns;
        let own = || patterns.iter().filter(|it| it.mode == self.mode());
        let is_own = |it: &Pattern| own().any(|own| own.role == it.role);
        let is_included =
            |it: &&Pattern| self.mode() == Mode::Field && it.mode == Mode::Main && !is_own(it);
        let (before, rest) = self.text.split_at(self.position);
        let starts_line = self.position == self.first
            || before.ends_with(b"\n")
            || (before.ends_with(b"\r") && !rest.starts_with(b"\n"));
        let mut matches = Vec::new();
        for pattern in own().chain(patterns.iter().filter(is_included)) {
            let mut ends = ends(&pattern.atoms, self.text, self.position);
            ends.retain(|_| starts_line || !pattern.starts_line);
            ends.retain(|&end| (pattern.context.iter()).all(|it| holds(it, self.text, end)));
            // A scanner is asked about its longest opening only.
            let ends = ends
                .into_iter()
                .rev()
                .take(if pattern.is_tag { 1 } else { usize::MAX });
            matches.extend(ends.map(|end| (end, pattern)));
        }
        let is_literal_in_context = |pattern: &Pattern| {
            let is_character = |it: &Atom| it.characters.len() == 1 && !it.repeats;
            (pattern.starts_line || pattern.context.is_some())
                && pattern.atoms.iter().all(is_character)
        };
        matches.sort_by_key(|&(end, pattern)| Reverse((end, is_literal_in_context(pattern))));
        matches
    }

    fn pattern(&mut self) -> Result<(), Failure> {
        let (start, text) = (self.position, self.text);
        let scan = |&(end, pattern): &(usize, &Pattern)| match pattern.is_tag {
            true => tag(&text[start..end], &text[end..]),
            false => Scan::Take(0),
        };
        let mut matches = self.matches();
        matches.retain(|it| !matches!(scan(it), Scan::Decline | Scan::Undecided));
        let starts_token = matches.first().is_none_or(|it| it.1.role.token().is_some());
        matches.retain(|it| !matches!(it.1.role, Role::Soft(_) | Role::TryBoth(_)));
        let best = matches
            .first()
            .map(|it| (it.0, scan(it), it.1.role, it.1.change));
        let line = self.indentation.clone();
        if starts_token {
            self.begin_token()?;
        }
        if best.is_some_and(|best| best.2.token().is_none()) {
            self.indentation = line;
        }
        let (end, scan, role, change) = best.ok_or((None, start))?;
        let Scan::Take(further) = scan else {
            return Err((Some(ErrorKind::Unterminated), start));
        };
        self.position = end + further;
        let span = start..self.position;
        match role {
            Role::Token(name) => self.events.push(Event::Token(name, span.len())),
            Role::Comment => self
                .events
                .push(Event::skip(&text[span.clone()], span.into())),
            _ => {}
        }
        match role {
            Role::Token("Open") => self.brackets += 1,
            Role::Token("Close") => self.brackets = self.brackets.saturating_sub(1),
            _ => {}
        }
        let top = self.modes.len() - 1;
        match change {
            Some(Change::Push(mode)) => self.modes.push((mode, start)),
            Some(Change::Replace(mode)) => self.modes[top].0 = mode,
            Some(Change::Pop) => self.modes.truncate(top),
            None => {}
        }
        Ok(())
    }

    fn begin_token(&mut self) -> Result<(), Failure> {
        let line = self.indentation.take();
        let Some(line) = line.filter(|_| self.case.lines == Lines::Indented) else {
            return Ok(());
        };
        let before = &self.text[..self.position];
        let blanks = before.iter().rev().take_while(|byte| b" \t".contains(byte));
        let start = self.position - blanks.count();
        let order = |block: &[u8], tab| columns(&line, tab).cmp(&columns(block, tab));
        let mut levels = vec![&[][..]];
        levels.extend(self.blocks.iter().map(Vec::as_slice));
        let left = levels.iter().filter(|it| order(it, 8).is_lt()).count();
        let level = levels[levels.len() - 1 - left];
        if left > 0 && order(level, 8).is_gt() {
            return Err((Some(ErrorKind::UnalignedIndentation), start));
        } else if order(level, 8) != order(level, 1) {
            return Err((Some(ErrorKind::AmbiguousIndentation), start));
        } else if order(level, 8).is_gt() {
            self.events.push(Event::Token("Indent", 0));
            self.blocks.push(line);
        } else {
            self.events.extend(vec![Event::Token("Dedent", 0); left]);
            self.blocks.truncate(self.blocks.len() - left);
        }
        Ok(())
    }
}
