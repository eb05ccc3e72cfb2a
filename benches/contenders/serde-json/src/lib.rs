//! serde_json, validating with `IgnoredAny` and building the same tree as the others.

#[path = "../../../works/mod.rs"]
mod works;

use std::borrow::Cow;
use std::fmt;

use harness::{Contender, Work};
use serde::de::{Deserialize, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use works::json::{Number, Value};

impl<'a> Deserialize<'a> for Value<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Builder)
    }
}

struct Builder;

impl<'a> Visitor<'a> for Builder {
    type Value = Value<'a>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Value<'a>, E> {
        Ok(Value::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Value<'a>, E> {
        Ok(Value::Boolean(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Value<'a>, E> {
        Ok(Value::Number(Number(value as f64)))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Value<'a>, E> {
        Ok(Value::Number(Number(value as f64)))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Value<'a>, E> {
        Ok(Value::Number(Number(value)))
    }

    fn visit_borrowed_str<E>(self, value: &'a str) -> Result<Value<'a>, E> {
        Ok(Value::String(Cow::Borrowed(value)))
    }

    fn visit_str<E>(self, value: &str) -> Result<Value<'a>, E> {
        Ok(Value::String(Cow::Owned(value.to_owned())))
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut access: A) -> Result<Value<'a>, A::Error> {
        let mut elements = Vec::new();
        while let Some(element) = access.next_element()? {
            elements.push(element);
        }
        Ok(Value::Array(elements))
    }

    fn visit_map<A: MapAccess<'a>>(self, mut access: A) -> Result<Value<'a>, A::Error> {
        let mut members = Vec::new();
        while let Some(key) = access.next_key()? {
            let Value::String(key) = key else {
                return Err(A::Error::custom("a key is a string"));
            };
            members.push((key, access.next_value()?));
        }
        Ok(Value::Object(members))
    }
}

pub fn contenders() -> Vec<Contender> {
    const NAME: &str = "serde_json";
    vec![
        Contender::on_text(NAME, Work::JsonCount, |text| {
            serde_json::from_str(text).ok().map(|IgnoredAny| ())
        }),
        Contender::on_text(NAME, Work::JsonTree, |text| {
            serde_json::from_str::<Value>(text).ok()
        }),
    ]
}
