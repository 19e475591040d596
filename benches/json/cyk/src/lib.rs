use json_value::Value;

cfg_cyk::grammar! {
    pub mod json;

    skip r"[ \t\r\n]+";
    token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    pub Json -> Value<'input> =
          "null"                       { Value::Null }
        | "true"                       { Value::Bool(true) }
        | "false"                      { Value::Bool(false) }
        | n:NUMBER                     { Value::Number(n.parse()?) }
        | s:STRING                     { Value::String(s) }
        | "[" items:Json ** "," "]"    { Value::Array(items) }
        | "{" members:Member ** "," "}" { Value::Object(members) };

    Member -> (&'input str, Value<'input>) = key:STRING ":" value:Json { (key, value) };
}

pub fn parse(text: &str) -> Option<Value<'_>> {
    json::Json::parse(text).ok()
}
