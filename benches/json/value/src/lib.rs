//! What every JSON parser under test builds.

use std::hint::black_box;
use std::time::Instant;

/// Strings are borrowed as written, quotes and escapes included.
#[derive(Debug, PartialEq)]
pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(&'a str),
    Array(Vec<Value<'a>>),
    Object(Vec<(&'a str, Value<'a>)>),
}

/// Prints the nanoseconds that the first parse of this process takes.
pub fn time_first_parse(parse: fn(&str) -> Option<Value<'_>>) {
    // The clock's own first use is slow.
    black_box(Instant::now().elapsed());
    let start = Instant::now();
    let value = black_box(parse(black_box("[1]")));
    let elapsed = start.elapsed();
    assert_eq!(value, Some(Value::Array(vec![Value::Number(1.0)])));
    println!("{}", elapsed.as_nanos());
}
