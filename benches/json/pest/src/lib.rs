use json_value::Value;
use pest::Parser;
use pest::iterators::Pair;

#[derive(pest_derive::Parser)]
#[grammar_inline = r#"
document = _{ SOI ~ value ~ EOI }
value = _{ string | number | object | array | yes | no | null }
object = { "{" ~ (string ~ ":" ~ value ~ ("," ~ string ~ ":" ~ value)*)? ~ "}" }
array = { "[" ~ (value ~ ("," ~ value)*)? ~ "]" }
string = @{ "\"" ~ (!("\"" | "\\" | '\u{00}'..'\u{1F}') ~ ANY | escape)* ~ "\"" }
escape = _{ "\\" ~ ("\"" | "\\" | "/" | "b" | "f" | "n" | "r" | "t" | "u" ~ ASCII_HEX_DIGIT{4}) }
number = @{ "-"? ~ ("0" | ASCII_DIGIT+) ~ ("." ~ ASCII_DIGIT+)? ~ (^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+)? }
yes = { "true" }
no = { "false" }
null = { "null" }
WHITESPACE = _{ " " | "\t" | "\r" | "\n" }
"#]
struct Json;

pub fn parse(text: &str) -> Option<Value<'_>> {
    value(Json::parse(Rule::document, text).ok()?.next()?)
}

fn value(pair: Pair<'_, Rule>) -> Option<Value<'_>> {
    Some(match pair.as_rule() {
        Rule::string => Value::String(pair.as_str()),
        Rule::number => Value::Number(pair.as_str().parse().ok()?),
        Rule::array => Value::Array(pair.into_inner().map(value).collect::<Option<_>>()?),
        Rule::object => {
            let (mut members, mut parts) = (Vec::new(), pair.into_inner());
            while let Some(key) = parts.next() {
                members.push((key.as_str(), value(parts.next()?)?));
            }
            Value::Object(members)
        }
        Rule::yes => Value::Bool(true),
        Rule::no => Value::Bool(false),
        _ => Value::Null,
    })
}
