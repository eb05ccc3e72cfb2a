//! Puts the values of a production together.

use crate::model::{Position, Stretch, Value};

pub const UNIT: Value = Value::Tuple(Vec::new());

/// The one value, or the tuple of them all.
pub fn tuple(mut values: Vec<Value>) -> Value {
    if values.len() == 1 {
        values.swap_remove(0)
    } else {
        Value::Tuple(values)
    }
}

/// Calls `build` on the parts that `passes` marks.
///
/// The others are dropped, but still computed in their turn: they may hold an inlined action.
pub fn apply(parts: Vec<Value>, passes: &[bool], build: &dyn Fn(Vec<Value>) -> Value) -> Value {
    let mut arguments = Vec::new();
    let mut dropped = Vec::new();
    for (index, part) in parts.into_iter().enumerate() {
        if passes[index] {
            arguments.push(after(std::mem::take(&mut dropped), part));
        } else if !is_inert(&part) {
            dropped.push(part);
        }
    }
    if !dropped.is_empty() {
        let Some(last) = arguments.pop() else {
            return after(dropped, build(arguments));
        };
        dropped.insert(0, last);
        arguments.push(Value::Keep(0, dropped));
    }
    build(arguments)
}

fn after(mut dropped: Vec<Value>, kept: Value) -> Value {
    if dropped.is_empty() {
        return kept;
    }
    dropped.push(kept);
    Value::Keep(dropped.len() - 1, dropped)
}

/// Whether it neither takes a symbol's value nor runs an action.
fn is_inert(value: &Value) -> bool {
    match value {
        Value::Tuple(values) | Value::List(values) => values.is_empty(),
        Value::Span(_) | Value::Text(_) | Value::Bool(_) | Value::None => true,
        _ => false,
    }
}

/// The same value, with `offset` symbols put before those that it reads.
pub fn shifted(value: &Value, offset: usize) -> Value {
    let all = |values: &[Value]| values.iter().map(|value| shifted(value, offset)).collect();
    let boxed = |value: &Value| Box::new(shifted(value, offset));
    match value {
        Value::Symbol(position) => Value::Symbol(Position(position.0 + offset)),
        Value::Span(stretch) => Value::Span(moved(*stretch, offset)),
        Value::Text(stretch) => Value::Text(moved(*stretch, offset)),
        Value::Call(action, arguments, stretch) => {
            Value::Call(*action, all(arguments), moved(*stretch, offset))
        }
        Value::Tuple(values) if values.is_empty() => UNIT,
        Value::Tuple(values) => Value::Tuple(all(values)),
        Value::Keep(index, values) => Value::Keep(*index, all(values)),
        Value::Bool(flag) => Value::Bool(*flag),
        Value::None => Value::None,
        Value::Some(inner) => Value::Some(boxed(inner)),
        Value::List(values) => Value::List(all(values)),
        Value::Append(list, item) => Value::Append(boxed(list), boxed(item)),
    }
}

/// The same stretch, with `offset` symbols put before it.
pub fn moved(stretch: Stretch, offset: usize) -> Stretch {
    Stretch {
        start: Position(stretch.start.0 + offset),
        end: Position(stretch.end.0 + offset),
    }
}
