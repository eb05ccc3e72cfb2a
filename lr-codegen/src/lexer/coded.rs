//! The DFA as code: a piece for each state, joined by jumps.
//!
//! The code keeps no record of the last match. If the DFA stops in a state without one, or meets a
//! character that it would have to classify, the runtime's tables start the token again. They also take the
//! first token of a line with `indentation`, and a match whose scanner may decline.

use lr_core::sorted::{Arrange, SortedMap};
use lr_syntax::lexer::{Candidate, ClassId, DfaState};
use lr_syntax::model::{LineRole, ModeId, Pattern, PatternId, TextKind};
use proc_macro2::Literal;

use super::byte_set::ByteSet;
use super::prospects::prospects;
use super::{Emitter, tables};
use crate::code::option;
use crate::flow::{self, NodeId};

/// A `match` with more arms than this becomes one switch.
const MAX_COMPARED_ARMS: usize = 4;

/// The most bytes that one comparison takes where the DFA has no choice.
const MAX_CHAIN: usize = 8;

/// The body of `Lexer::next`.
pub fn body(emitter: &Emitter) -> String {
    let mut coder = Coder::new(emitter);
    let entry = coder.node(Label::Start);
    let mut bodies = Vec::new();
    while let Some(&label) = coder.labels.get(bodies.len()) {
        coder.write(label);
        bodies.push(std::mem::take(&mut coder.body));
    }
    let successors: Vec<_> = bodies.iter().map(|body| body.jumps.clone()).collect();
    let code = flow::structure(&successors, entry, &mut |node, jumps| {
        let body = &bodies[node.0];
        let mut code = String::new();
        for (text, &target) in body.before_jumps.iter().zip(&body.jumps) {
            code += text;
            code += &jumps.to(target);
        }
        code + &body.rest
    });
    let line_start = (emitter.input.indentation).map_or("", |_| {
        "if !__lr::Layers::indentation(&mut state.layers).is_some_and(|it| it.is_within_line()) {
            return __lr::lex_out_of_line::<Self, PARTIAL>(text, position, state);
        }"
    });
    format!(
        "{line_start}
        let bytes = __lr::Text::bytes(text);
        let (mut start, mut position) = (position, position);
        let _ = start;
        {code}"
    )
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Label {
    /// Before a token.
    Start,
    State(DfaState),
    /// The DFA has stopped in a state whose best match has a condition.
    Stopped(DfaState),
    /// After the pattern's longest match.
    Matched(PatternId),
    OutOfLine,
}

/// The state that a byte is read in.
#[derive(Clone, Copy)]
enum Origin {
    /// The byte is a token's first, in this mode.
    Start(ModeId),
    Within(DfaState),
}

/// Statements with holes for jumps.
#[derive(Default)]
struct Body {
    before_jumps: Vec<String>,
    jumps: Vec<NodeId>,
    rest: String,
}

/// What a state does with a character outside ASCII.
#[derive(Clone, Copy, PartialEq)]
enum Wide {
    Always(DfaState),
    Varies,
}

/// The ways out of a state, without those to the dead state.
struct Moves {
    /// Sorted by state.
    bytes: Vec<(DfaState, ByteSet)>,
    wide: Wide,
}

struct Coder<'a> {
    emitter: &'a Emitter<'a>,
    /// By byte that is a whole unit.
    byte_classes: Vec<ClassId>,
    wide_classes: Vec<ClassId>,
    /// By state.
    prospects: Vec<u64>,
    /// By `NodeId`.
    labels: Vec<Label>,
    nodes: SortedMap<Label, NodeId>,
    body: Body,
}

impl<'a> Coder<'a> {
    fn new(emitter: &'a Emitter) -> Self {
        let alphabet = &emitter.lexer.dfa.alphabet;
        let single_bytes = emitter.single_bytes() as u32;
        let mut wide_classes = Vec::new();
        if emitter.input.kind == TextKind::Str {
            wide_classes.extend(
                alphabet
                    .ranges_from(single_bytes)
                    .iter()
                    .map(|range| range.1),
            );
            wide_classes.arrange_by_key(|class| class.0);
            wide_classes.dedup();
        }
        Self {
            emitter,
            byte_classes: (0..single_bytes)
                .map(|byte| alphabet.class_of(byte))
                .collect(),
            wide_classes,
            prospects: prospects(emitter),
            labels: Vec::new(),
            nodes: SortedMap::new(),
            body: Body::default(),
        }
    }

    fn node(&mut self, label: Label) -> NodeId {
        *self.nodes.entry(label).or_insert_with(|| {
            self.labels.push(label);
            NodeId(self.labels.len() - 1)
        })
    }

    fn text(&mut self, text: &str) {
        self.body.rest.push_str(text);
    }

    /// Writes `before`, a jump, and `after`.
    fn jump(&mut self, before: &str, target: Label, after: &str) {
        self.text(before);
        let target = self.node(target);
        self.body
            .before_jumps
            .push(std::mem::take(&mut self.body.rest));
        self.body.jumps.push(target);
        self.text(after);
    }

    fn write(&mut self, label: Label) {
        match label {
            Label::Start => self.start(),
            Label::State(state) => self.state(state),
            Label::Stopped(state) => self.stopped(state),
            Label::Matched(pattern) => self.matched(pattern),
            Label::OutOfLine => {
                self.text("return __lr::lex_out_of_line::<Self, PARTIAL>(text, start, state)")
            }
        }
    }

    fn start(&mut self) {
        self.text("start = position; if position >= bytes.len() {");
        if self.emitter.must_close() || self.emitter.input.indentation.is_some() {
            self.jump("", Label::OutOfLine, "");
        } else {
            self.text(&give(
                "if PARTIAL { __lr::TokenId::MORE } else { __lr::TokenId::END }",
            ));
        }
        self.text("}");
        let dfa = &self.emitter.lexer.dfa;
        let starts = &dfa.starts;
        let modes = if self.emitter.has_modes() {
            starts.len()
        } else {
            1
        };
        for (mode, &state) in starts[..modes].iter().enumerate().rev() {
            if mode > 0 {
                self.text(&format!(
                    "if __lr::Layers::mode(&state.layers).0 == {mode} {{"
                ));
            }
            let origin = Origin::Start(ModeId(mode));
            if dfa.line_starts[mode] != state {
                self.text("if __lr::Layers::is_line_start(&state.layers, bytes, position) {");
                self.dispatch(origin, self.moves(dfa.line_starts[mode]), Label::OutOfLine);
                self.text("}");
            }
            self.dispatch(origin, self.moves(state), Label::OutOfLine);
            if mode > 0 {
                self.text("}");
            }
        }
    }

    fn state(&mut self, state: DfaState) {
        if let Some((expected, target)) = self.chain(state) {
            let (length, expected) = (expected.len(), Literal::byte_string(&expected));
            let test =
                format!("if __lr::follows(bytes, position, {expected}) {{ position += {length};");
            self.jump(&test, Label::State(target), "}");
            return self.jump("", Label::OutOfLine, "");
        }
        let mut moves = self.moves(state);
        let own = moves.bytes.iter().position(|(target, _)| *target == state);
        let mut staying = own.map_or_else(ByteSet::default, |own| moves.bytes.remove(own).1);
        if moves.wide == Wide::Always(state) {
            staying.0.extend(0x80..=u8::MAX);
            moves.wide = Wide::Always(DfaState::DEAD);
        }
        if !staying.0.is_empty() {
            self.text(&format!("position = {};", staying.skip()));
        }
        let otherwise = match self.emitter.lexer.dfa.matches(state).first() {
            Some(best) if best.condition.is_some() => Label::Stopped(state),
            Some(best) => Label::Matched(best.pattern),
            None => Label::OutOfLine,
        };
        self.dispatch(Origin::Within(state), moves, otherwise);
    }

    /// Takes the first match whose condition holds.
    fn stopped(&mut self, state: DfaState) {
        let dfa = &self.emitter.lexer.dfa;
        for found in dfa.matches(state) {
            let Some(condition) = found.condition else {
                return self.jump("", Label::Matched(found.pattern), "");
            };
            let condition = tables::condition(dfa, condition);
            let test = format!("match TABLES.meets::<PARTIAL>({condition}, bytes, position) {{");
            self.jump(
                &(test + "Some(true) =>"),
                Label::Matched(found.pattern),
                ",",
            );
            self.jump("None =>", Label::OutOfLine, ", Some(false) => {} }");
        }
        self.jump("", Label::OutOfLine, "");
    }

    /// Several bytes that must follow for any match to come, and the state after them.
    fn chain(&self, mut state: DfaState) -> Option<(Vec<u8>, DfaState)> {
        let mut expected = Vec::new();
        while expected.len() < MAX_CHAIN && !self.emitter.lexer.dfa.accepts(state) {
            let mut moves = self.moves(state);
            match moves.bytes.pop() {
                Some((target, ByteSet(bytes)))
                    if bytes.len() == 1
                        && moves.bytes.is_empty()
                        && moves.wide == Wide::Always(DfaState::DEAD) =>
                {
                    expected.push(bytes[0]);
                    state = target;
                }
                _ => break,
            }
        }
        (expected.len() > 1).then_some((expected, state))
    }

    fn moves(&self, state: DfaState) -> Moves {
        let row = self.emitter.lexer.dfa.row(state);
        let mut bytes = SortedMap::<_, ByteSet>::new();
        for (byte, class) in self.byte_classes.iter().enumerate() {
            if row[class.0].0 != DfaState::DEAD.0 {
                bytes.entry(row[class.0]).or_default().0.push(byte as u8);
            }
        }
        let mut targets = self.wide_classes.iter().map(|class| row[class.0]);
        let first = targets.next().unwrap_or(DfaState::DEAD);
        let wide = if targets.all(|target| target == first) {
            Wide::Always(first)
        } else {
            Wide::Varies
        };
        let bytes = bytes.into_iter().collect();
        Moves { bytes, wide }
    }

    fn dispatch(&mut self, from: Origin, moves: Moves, otherwise: Label) {
        if moves.bytes.is_empty() && moves.wide == Wide::Always(DfaState::DEAD) {
            return self.jump("", otherwise, "");
        }
        self.text("if position < bytes.len() { match bytes[position] {");
        for &(target, ref bytes) in &moves.bytes {
            if matches!(from, Origin::Start(mode) if self.is_white_space(mode, target)) {
                self.white_space(bytes);
                continue;
            }
            let as_switch = moves.bytes.len() > MAX_COMPARED_ARMS;
            self.text(&if as_switch {
                bytes.case_pattern()
            } else {
                bytes.range_pattern()
            });
            self.advance(from, target, "1");
        }
        match moves.wide {
            Wide::Always(DfaState::DEAD) => {}
            Wide::Always(target) => {
                self.text("byte @ 128..=255");
                self.advance(from, target, "byte.leading_ones() as usize");
            }
            Wide::Varies => self.jump("128..=255 =>", Label::OutOfLine, ","),
        }
        self.jump("_ => {} } }", otherwise, "");
    }

    /// Whether `state` skips a run of the units that lead to it from the mode's starts, and does nothing
    /// else. Such a run can be cut anywhere, because its rest is skipped as another one.
    fn is_white_space(&self, mode: ModeId, state: DfaState) -> bool {
        let dfa = &self.emitter.lexer.dfa;
        let only_skips = |best: &Candidate| {
            let pattern = &self.emitter.input.patterns[best.pattern.0];
            pattern.token.is_none() && !pattern.has_effects() && best.condition.is_none()
        };
        let only_repeats = |start: DfaState| {
            let mut rows = dfa.row(start).iter().zip(dfa.row(state));
            rows.all(|(&first, &later)| {
                later
                    == if first == state {
                        state
                    } else {
                        DfaState::DEAD
                    }
            })
        };
        dfa.matches(state).first().is_some_and(only_skips)
            && only_repeats(dfa.starts[mode.0])
            && only_repeats(dfa.line_starts[mode.0])
    }

    /// Arms for white space, in little code, since they stand at every fetch of a token. A space
    /// mostly comes alone, and many come after a line break.
    fn white_space(&mut self, bytes: &ByteSet) {
        let mut others = ByteSet(bytes.0.clone());
        others.0.retain(|&byte| byte != b' ');
        let mut after = "position + 1";
        if bytes.contains(b' ') {
            self.jump("b' ' => { position += 1;", Label::Start, "}");
            after = "__lr::skip_indentation(bytes, position + 1)";
        }
        if !others.0.is_empty() {
            self.jump(
                &format!("{} => {{ position = {after};", others.case_pattern()),
                Label::Start,
                "}",
            );
        }
    }

    /// The rest of an arm that takes `width` bytes and goes to `target`.
    fn advance(&mut self, from: Origin, target: DfaState, width: &str) {
        self.text("=> {");
        match from {
            Origin::Start(_) if self.prospects[target.0] != u64::MAX => {
                let test = format!(
                    "if const {{ TOKENS & {} == 0 }} {{",
                    self.prospects[target.0]
                );
                self.jump(&test, Label::OutOfLine, "}");
            }
            Origin::Within(state)
                if self.emitter.lexer.dfa.accepts(state) && self.emitter.far[target.0] =>
            {
                self.jump("if state.memory.is_in_use() {", Label::OutOfLine, "}");
            }
            _ => {}
        }
        self.jump(&format!("position += {width};"), Label::State(target), "}");
    }

    fn matched(&mut self, id: PatternId) {
        let emitter = self.emitter;
        let pattern = &emitter.input.patterns[id.0];
        if pattern.may_decline() || pattern.line_role == Some(LineRole::Continuation) {
            return self.jump("", Label::OutOfLine, "");
        }
        // The effects of a token that is soft in any mode wait until it is settled.
        let is_soft = |pattern: &Pattern| {
            (pattern.token).is_some_and(|token| emitter.model.tokens[token.index()].soft)
        };
        let dfa = &emitter.lexer.dfa;
        let mut guests = emitter.lexer.keywords.iter().filter(|it| it.host == id);
        let may_be_soft = is_soft(pattern)
            || guests.any(|keyword| is_soft(&emitter.input.patterns[keyword.pattern.0]));
        let mut states = dfa.states().filter(|&state| {
            let matches = dfa.matches(state);
            let conditional = matches
                .iter()
                .take_while(|it| it.condition.is_some())
                .count();
            (matches.iter().take(conditional + 1)).any(|it| it.pattern == id)
        });
        if may_be_soft && dfa.has_conditions() {
            // More text might decide the condition of a match that it can give way to.
            self.jump("if PARTIAL {", Label::OutOfLine, "}");
        } else if states.any(|state| dfa.row(state).iter().any(|&next| next != DfaState::DEAD)) {
            // More text might make the match longer.
            let test = "if PARTIAL && position == bytes.len() {";
            self.jump(test, Label::OutOfLine, "}");
        }
        let token = emitter.token(pattern);
        if pattern.has_effects() && !is_soft(pattern) {
            self.text(&format!(
                "match __lr::take_match::<Self, PARTIAL, true>(
                    (__lr::PatternId({}), {}), text, (start..position).into(), state,
                ) {{
                    __lr::Taken::Lexeme(lexeme) => return lexeme,",
                id.0,
                option(token.clone()),
            ));
            if token.is_none() || pattern.line_role == Some(LineRole::Break) {
                self.jump(
                    "__lr::Taken::Skipped(end) => { position = end;",
                    Label::Start,
                    "}",
                );
            }
            return self.text("_ => __lr::inconsistent() }");
        }
        let Some(mut token) = token else {
            return self.jump("", Label::Start, "");
        };
        if emitter
            .lexer
            .keywords
            .iter()
            .any(|keyword| keyword.host == id)
        {
            token = format!(
                "Self::keyword(__lr::PatternId({}), bytes, start, position).unwrap_or({token})",
                id.0
            );
        }
        self.text(&give(&token));
    }
}

fn give(token: &str) -> String {
    format!("return __lr::Lexeme {{ token: {token}, start, end: position }}")
}
