//! `token`, `skip`, `mode` and `tokens`.

use proc_macro2::{Delimiter, Span, TokenTree};

use super::action::action;
use super::attributes::AttributeTarget;
use super::cursor::{Cursor, Parsed, is_sign, is_word, location, stream};
use super::fragments::group_in_code;
use super::outer_self::refuse_self;
use super::types::find_outside_angles;
use super::{Parser, pattern};
use crate::Diagnostic;
use crate::report::line_of;
use crate::tree::{
    ArmDeclaration, Attributes, ModeDeclaration, Name, PatternDeclaration, PatternNames, Text,
    TokenBlock, Type,
};

const PATTERN: &str = "a literal such as `\"if\"` or a regex such as `r\"[0-9]+\"`";

impl Parser {
    pub(super) fn token(
        &mut self,
        cursor: &mut Cursor,
        attributes: Attributes,
        mode: Option<&Name>,
    ) -> Parsed<()> {
        if matches!(cursor.peek(), Some(TokenTree::Literal(_))) {
            return self.literal_tokens(cursor, &attributes, mode);
        }
        let name = Name::new(&cursor.ident("the token's name")?);
        let value_type = self.token_type(cursor)?;
        cursor.expect('=', "`=`").map_err(|error| {
            error.with_help(format!("a token is written `token {name} = r\"regex\";`"))
        })?;
        let declaration = PatternDeclaration {
            name: Some(name),
            value_type,
            ..bare(attributes, only_pattern(cursor)?, mode)
        };
        let action = action(cursor)?;
        self.declarations.patterns.push(PatternDeclaration {
            action,
            ..declaration
        });
        self.semicolon(cursor)
    }

    /// `token "a" "b";`
    fn literal_tokens(
        &mut self,
        cursor: &mut Cursor,
        attributes: &Attributes,
        mode: Option<&Name>,
    ) -> Parsed<()> {
        while matches!(cursor.peek(), Some(TokenTree::Literal(_))) {
            let text = cursor.text("a literal")?;
            if text.raw {
                return Err(
                    Diagnostic::error(text.name.span, "a regex token needs a name")
                        .with_help("write `token Name = r\"…\";`"),
                );
            }
            self.declarations.patterns.push(PatternDeclaration {
                name: Some(text.name.clone()),
                ..bare(attributes.clone(), text, mode)
            });
        }
        self.semicolon(cursor)
    }

    pub(super) fn skip(
        &mut self,
        cursor: &mut Cursor,
        attributes: Attributes,
        mode: Option<&Name>,
    ) -> Parsed<()> {
        let declaration = bare(attributes, only_pattern(cursor)?, mode);
        let action = action(cursor)?;
        self.declarations.patterns.push(PatternDeclaration {
            action,
            ..declaration
        });
        self.semicolon(cursor)
    }

    fn token_type(&mut self, cursor: &mut Cursor) -> Parsed<Option<Type>> {
        if cursor.at_pair('-', '>') {
            return Err(cursor
                .expected("`:` or `=`")
                .with_help("a token's type follows `:`"));
        }
        cursor.eat(':').then(|| self.value_type(cursor)).transpose()
    }

    pub(super) fn mode(&mut self, cursor: &mut Cursor, attributes: Attributes) -> Parsed<()> {
        let name = Name::new(&cursor.ident("the mode's name")?);
        let included = cursor.eat(':').then(|| cursor.ident("the mode to include"));
        let included = included.transpose()?.as_ref().map(Name::new);
        let Some(body) = cursor.eat_group(Delimiter::Brace) else {
            let error = cursor.expected("`{`");
            let is_list = included.is_some() && cursor.at(',');
            (self.declarations.modes).push(ModeDeclaration {
                attributes,
                name,
                included,
            });
            return Err(match is_list {
                true => error.with_help("a mode includes one other, which may include a third"),
                false => error,
            });
        };
        self.each_declaration(&mut Cursor::inside(&body), &|parser, cursor| {
            let unplaced = parser.unplaced_attributes(cursor)?;
            if cursor.eat_word("token") {
                let attributes = parser.place(unplaced, AttributeTarget::Token);
                parser.token(cursor, attributes, Some(&name))
            } else if cursor.eat_word("skip") {
                let attributes = parser.place(unplaced, AttributeTarget::Skip);
                parser.skip(cursor, attributes, Some(&name))
            } else {
                Err(cursor.expected("`token` or `skip`"))
            }
        });
        (self.declarations.modes).push(ModeDeclaration {
            attributes,
            name,
            included,
        });
        Ok(())
    }

    pub(super) fn token_block(&mut self, cursor: &mut Cursor, keyword: Span) -> Parsed<()> {
        let token_type = self.value_type(cursor)?;
        let Some(body) = cursor.eat_group(Delimiter::Brace) else {
            return Err(cursor.expected("`{`").with_help(
                "`tokens Tok { … }` lists the tokens of your own lexer; for one of the built-in \
                 lexer, write `token`",
            ));
        };
        let mut list = Cursor::inside(&body);
        let mut arms = Vec::new();
        while !list.at_end() {
            let start = list.position;
            match self.arm(&mut list) {
                Ok(arm) => arms.push(arm),
                Err(error) => {
                    self.report.damage(error);
                    while !list.at_end() && !list.eat(',') {
                        list.position += 1;
                    }
                    self.note_unread(list.since(start));
                }
            }
        }
        match &mut self.declarations.token_block {
            Some(first) => {
                let message = format!(
                    "`tokens` is already declared, on {}",
                    line_of(first.keyword)
                );
                self.report.add(Diagnostic::error(keyword, message));
                first.arms.extend(arms);
            }
            none => {
                *none = Some(TokenBlock {
                    keyword,
                    token_type,
                    arms,
                });
            }
        }
        Ok(())
    }

    /// `Num: i64 = Tok::Num(n),`
    fn arm(&mut self, list: &mut Cursor) -> Parsed<ArmDeclaration> {
        let unplaced = self.unplaced_attributes(list)?;
        let attributes = self.place(unplaced, AttributeTarget::Arm);
        let name = list.name("a token's name or a literal")?;
        self.declarations.unread_names.push(name.text.clone());
        let value_type = self.token_type(list)?;
        if list.at_pair('=', '>') || !list.eat('=') {
            let help = format!("an entry is written `{name} = Tok::Variant,`");
            return Err(list.expected("`=`").with_help(help));
        }
        let rest = list.rest();
        let ends = |index| is_sign(rest, index, ',') || is_word(rest, index, "if");
        let tokens = &mut match find_outside_angles(rest, 0, &ends) {
            0 => return Err(list.expected("a pattern")),
            length => list.take(length).to_vec(),
        };
        pattern::check(tokens)?;
        refuse_self(tokens)?;
        if tokens.len() > 1 {
            group_in_code(tokens);
        }
        let (pattern, location) = (stream(tokens), location(tokens));
        if is_word(list.rest(), 0, "if") {
            return Err(
                Diagnostic::error(list.span(), "a token's pattern cannot have a guard")
                    .with_help("match the value in the pattern, as in `Tok::Word(\"let\")`"),
            );
        }
        if !list.at_end() {
            list.expect(',', "`,`")?;
        }
        self.declarations.unread_names.pop();
        let mut names = PatternNames::default();
        let test = pattern::as_test(pattern.clone(), Delimiter::None, &mut names);
        Ok(ArmDeclaration {
            attributes,
            name,
            value_type,
            test,
            pattern,
            location,
            names,
        })
    }
}

fn only_pattern(cursor: &mut Cursor) -> Parsed<Text> {
    let text = cursor.text(PATTERN)?;
    if cursor.at('|') || matches!(cursor.peek(), Some(TokenTree::Literal(_))) {
        return Err(cursor.expected("`;`").with_help(
            "a declaration has one pattern; write the choices in one regex, as in `r\"a|b\"`",
        ));
    }
    Ok(text)
}

/// A declaration with no name, type or action.
fn bare(attributes: Attributes, text: Text, mode: Option<&Name>) -> PatternDeclaration {
    PatternDeclaration {
        attributes,
        name: None,
        value_type: None,
        text,
        action: None,
        mode: mode.cloned(),
    }
}
