//! Writes each mixed grammar twice: with its shorthands, and with each of them as a plain rule.

#[path = "../src/mixed/grammars.rs"]
mod grammars;

use grammars::{Alternative, Grammar, LITERALS, List, Term, Token};

/// The kinds of grammar repeat after this many seeds.
const KINDS: u64 = 8;

/// `count` grammars of which neither form has a conflict, and the list `MIXED` of their parsers.
pub fn modules(count: usize) -> String {
    let (mut modules, mut list) = (String::new(), String::new());
    for index in 0..count as u64 {
        let seeds = (0..).map(|attempt| index % KINDS + KINDS * (index + 1000 * attempt));
        let mut cases = seeds.map(|seed| (seed, Grammar::new(seed)));
        let (seed, grammar) =
            (cases.find(|(_, grammar)| is_usable(grammar))).expect("there is no last seed");
        let backends = [["direct", "table"], ["table", "direct"]][(index / 4 % 2) as usize];
        for (form, backend) in [Form::Short, Form::WrittenOut].into_iter().zip(backends) {
            // Streaming does not depend on the form, and each method takes time to compile.
            let methods = match (grammar.uses_text, form) {
                (true, _) => "parse recover",
                (false, Form::WrittenOut) => "parse recover push",
                (false, Form::Short) => "parse recover push stream",
            };
            modules += &format!(
                "#[allow(clippy::type_complexity)] mod mixed{index}_{backend} {{
                    use crate::mixed::subject::*;
                    lr_runtime::grammar! {{ #[backend({backend})] {} }}
                    pub const SUBJECT: Subject = subject!({methods});
                }}\n",
                Writer::write(&grammar, form),
            );
        }
        let [short, long] = backends;
        list +=
            &format!("({seed}, [mixed{index}_{short}::SUBJECT, mixed{index}_{long}::SUBJECT]),");
    }
    format!("{modules} pub const MIXED: &[(u64, [crate::mixed::subject::Subject; 2])] = &[{list}];")
}

fn is_usable(grammar: &Grammar) -> bool {
    const MAX_STATES: usize = 250;
    let overrides = lr_syntax::Overrides {
        report_conflicts: grammar.is_generalized,
        ..Default::default()
    };
    [Form::WrittenOut, Form::Short].into_iter().all(|form| {
        let tokens = Writer::write(grammar, form)
            .parse()
            .expect("the writer balances brackets");
        let analysis = lr_syntax::analyze_with(tokens, overrides);
        !analysis.has_errors()
            && analysis.table.is_some_and(|table| {
                table.state_count() <= MAX_STATES
                    && (grammar.is_generalized || table.conflicts().is_empty())
            })
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Short,
    WrittenOut,
}

/// A term as it stands in an alternative.
struct Symbol {
    text: String,
    /// `None` if it passes nothing.
    value: Option<String>,
}

impl Symbol {
    fn new(text: impl Into<String>, value: Option<&str>) -> Self {
        let (text, value) = (text.into(), value.map(str::to_owned));
        Self { text, value }
    }

    /// A closure's parameter for it, if it has a value.
    fn parameter<'a>(&self, name: &'a str) -> &'a str {
        self.value.as_ref().map_or("", |_| name)
    }
}

struct Writer {
    form: Form,
    /// The rules that stand for terms, each with `$` for its name.
    helpers: Vec<String>,
}

impl Writer {
    fn write(grammar: &Grammar, form: Form) -> String {
        let mut writer = Self {
            form,
            helpers: Vec::new(),
        };
        let mut text = header(grammar);
        for (index, rule) in grammar.rules.iter().enumerate() {
            if rule.is_inline && form == Form::Short {
                text += "#[inline] ";
            }
            if rule.has_label {
                text += "#[display(\"a part\")] ";
            }
            text += &format!("pub rule r{index} -> String {{\n");
            for (number, alternative) in rule.alternatives.iter().enumerate() {
                text += &writer.alternative(&format!("r{index}.{number}"), alternative);
            }
            text += "}\n";
        }
        for (index, helper) in writer.helpers.iter().enumerate() {
            text += &helper.replace('$', &format!("h{index}"));
        }
        text
    }

    fn alternative(&mut self, name: &str, alternative: &Alternative) -> String {
        let symbols = self.symbols(&alternative.terms);
        let values = symbols.iter().filter(|symbol| symbol.value.is_some());
        let parameters: Vec<_> = (0..=values.count())
            .map(|index| format!("v{index}"))
            .collect();
        let prefer = if alternative.is_preferred {
            "#[prefer]"
        } else {
            ""
        };
        let (parameters, shown) = (parameters.join(", "), parameters.join(", &"));
        format!(
            "{prefer} {} @ => |{parameters}| node({name:?}, &[&{shown}]),\n",
            join(&symbols, " ")
        )
    }

    fn symbols(&mut self, terms: &[Term]) -> Vec<Symbol> {
        terms.iter().map(|term| self.symbol(term)).collect()
    }

    /// A rule of its own. Equal ones are one, as shorthands of one shape are.
    fn helper(&mut self, attribute: &str, value: Option<&str>, alternatives: &str) -> Symbol {
        let result = value.unwrap_or("()");
        let helper = format!("{attribute} rule $ -> {result} {{ {alternatives} }}\n");
        let index = self.helpers.iter().position(|known| *known == helper);
        let index = index.unwrap_or_else(|| {
            self.helpers.push(helper);
            self.helpers.len() - 1
        });
        Symbol::new(format!("h{index}"), value)
    }

    fn either(&mut self, short: String, value: Option<&str>, alternatives: &str) -> Symbol {
        match self.form {
            Form::Short => Symbol::new(short, value),
            Form::WrittenOut => self.helper("", value, alternatives),
        }
    }

    fn symbol(&mut self, term: &Term) -> Symbol {
        match term {
            Term::Token(token) => token_symbol(*token),
            Term::Rule(index) => Symbol::new(format!("r{index}"), Some("String")),
            Term::Error => Symbol::new("error", None),
            Term::Optional(inner) => {
                let Symbol { text, value } = self.symbol(inner);
                let alternatives = match value {
                    Some(_) => format!("{text} => Some, () => None"),
                    None => format!("{text}, ()"),
                };
                let value = value.map(|inner| format!("Option<{inner}>"));
                self.either(format!("({text})?"), value.as_deref(), &alternatives)
            }
            Term::List(kind, item, separator) => self.list(*kind, item, *separator),
            Term::Sequence(terms, has_span) => {
                let mut symbols = self.symbols(terms);
                symbols.extend(has_span.then(|| Symbol::new("@", Some("Span"))));
                let types: Vec<_> = symbols
                    .iter()
                    .filter_map(|each| each.value.clone())
                    .collect();
                let value = match &types[..] {
                    [] | [_] => types.first().cloned(),
                    _ => Some(format!("({})", types.join(", "))),
                };
                let text = join(&symbols, " ");
                self.either(format!("({text})"), value.as_deref(), &text)
            }
            Term::Choice(terms) => {
                let symbols = self.symbols(terms);
                let short = format!("({})", join(&symbols, " | "));
                self.either(short, symbols[0].value.as_deref(), &join(&symbols, ", "))
            }
            Term::Flag(inner) => {
                let inner = self.symbol(inner);
                let (text, ignored) = (&inner.text, inner.parameter("_"));
                let alternatives = format!("{text} => |{ignored}| true, () => false");
                self.either(format!("flag<{text}>"), Some("bool"), &alternatives)
            }
            Term::Spanned(inner) => {
                let Symbol { text, value } = self.symbol(inner);
                let value = value.map_or("Span".to_owned(), |inner| format!("({inner}, Span)"));
                self.either(
                    format!("spanned<{text}>"),
                    Some(&value),
                    &format!("{text} @"),
                )
            }
            Term::Text(inner) => self.text(inner),
            Term::Both(terms, is_inline) => {
                let symbols = self.symbols(&terms[..]);
                let [a, b] = [(0, "a"), (1, "b")].map(|(index, name)| match symbols[index].value {
                    Some(_) => (format!("{name},"), name),
                    None => (String::new(), "()"),
                });
                let action = format!(
                    "|{}{} span| node(\"both\", &[&{}, &{}, &span])",
                    a.0, b.0, a.1, b.1
                );
                let template = if *is_inline { "both_inline" } else { "both" };
                let short = format!("{template}<{}>", join(&symbols, ", "));
                self.either(
                    short,
                    Some("String"),
                    &format!("{} @ => {action}", join(&symbols, " ")),
                )
            }
        }
    }

    fn list(&mut self, kind: List, item: &Term, separator: Option<Token>) -> Symbol {
        let Symbol { text, value } = self.symbol(item);
        let between = separator.map_or(String::new(), |token| token_symbol(token).text);
        let list = value.map(|item| format!("Vec<{item}>"));
        if self.form == Form::Short {
            let short = match (kind, separator) {
                (List::Any, None) => format!("({text})*"),
                (_, None) => format!("({text})+"),
                (List::Any, _) => format!("sep<{text}, {between}>"),
                (List::AtLeastOne, _) => format!("sep1<{text}, {between}>"),
                (List::Trailing, _) => format!("sep_trailing<{text}, {between}>"),
            };
            return Symbol::new(short, list.as_deref());
        }
        let [first, further, none] = match list {
            Some(_) => [
                "=> |x| vec![x]",
                "=> |mut all, x| { all.push(x); all }",
                "=> Vec::new()",
            ],
            None => [""; 3],
        };
        let alternatives = format!("{text} {first}, $ {between} {text} {further}");
        let some = self.helper("", list.as_deref(), &alternatives);
        let alternatives = match kind {
            List::AtLeastOne => return some,
            List::Any => format!("{}, () {none}", some.text),
            List::Trailing => format!("{0}, {0} {between}, () {none}", some.text),
        };
        self.helper("", list.as_deref(), &alternatives)
    }

    /// The text goes through the log, with what it must be a text of.
    fn text(&mut self, inner: &Term) -> Symbol {
        let token = |term: &Term| match term {
            Term::Token(token) => format!("Token::{token:?},"),
            _ => String::new(),
        };
        let origin = match inner {
            Term::Rule(index) => format!("Origin::Rule({index})"),
            Term::Error => "Origin::Error".to_owned(),
            Term::Choice(terms) => format!(
                "Origin::OneOf(&[{}])",
                terms.iter().map(token).collect::<String>()
            ),
            _ => format!("Origin::OneOf(&[{}])", token(inner)),
        };
        let inner = self.symbol(inner).text;
        let attribute = if self.form == Form::Short {
            "#[inline]"
        } else {
            ""
        };
        let alternative = format!("text<{inner}> => |text| log.see({origin}, text)");
        self.helper(attribute, Some("String"), &alternative)
    }
}

fn join(symbols: &[Symbol], joint: &str) -> String {
    let texts: Vec<_> = symbols.iter().map(|symbol| &symbol.text[..]).collect();
    texts.join(joint)
}

fn token_symbol(token: Token) -> Symbol {
    match token {
        Token::Literal(text) => Symbol::new(format!("{text:?}"), None),
        Token::Name | Token::Real | Token::Raw | Token::Quoted => {
            Symbol::new(format!("{token:?}"), Some("String"))
        }
        Token::Open | Token::Close | Token::Hole | Token::Fill => {
            Symbol::new(format!("{token:?}"), None)
        }
    }
}

fn header(grammar: &Grammar) -> String {
    let glr = if grammar.is_generalized { "#[glr]" } else { "" };
    let soft = if grammar.has_soft_keyword {
        "#[soft]"
    } else {
        ""
    };
    let firm: String = LITERALS[2..]
        .iter()
        .map(|text| format!("{text:?} "))
        .collect();
    let logged = |name: &str, regex: &str| {
        format!(
            "token {name}: String = r{regex:?} => |text| log.see(Origin::OneOf(&[Token::{name}]), text);"
        )
    };
    let both = "<A, B> -> String { A B @ => |a: A, b, span| node(\"both\", &[&a, &b, &span]) }";
    format!(
        r##"{glr} #[allow(unused, never_matches)] parser Mixed(log: &mut Log);
        skip r"[ \n]+";
        #[scan(to_same)] skip "#";
        #[push(comment)] skip "/*";
        #[must_close] mode comment {{ #[push(comment)] skip "/*"; #[pop] skip "*/"; skip r"(?s)."; }}
        {soft} token "a"; #[soft] token ">>"; token {firm};
        {} {} #[scan(to_same)] {}
        #[push(string)] token Open: () = "<";
        #[pop] token Fill: () = "}}";
        mode string {{
            token Name = r"[A-Z]+";
            {}
            #[push(main)] token Hole: () = "{{";
            #[pop] token Close: () = "!";
        }}
        rule both{both}
        #[inline] rule both_inline{both}
        "##,
        logged("Name", "[a-z]+"),
        logged("Real", "[0-9]*[.][0-9]*"),
        logged("Raw", "[|]"),
        logged("Quoted", "[a-z ;]+"),
    )
}
