use json_value::Value;

peg::parser! {
    grammar json() for str {
        pub rule document() -> Value<'input> = _ v:value() { v }

        rule value() -> Value<'input> = v:(
              s:string() { Value::String(s) }
            / n:number() { Value::Number(n) }
            / "{" _ members:member() ** ("," _) "}" { Value::Object(members) }
            / "[" _ items:value() ** ("," _) "]" { Value::Array(items) }
            / "true" { Value::Bool(true) }
            / "false" { Value::Bool(false) }
            / "null" { Value::Null }
        ) _ { v }

        rule member() -> (&'input str, Value<'input>) = k:string() _ ":" _ v:value() { (k, v) }

        rule string() -> &'input str = $("\"" ([^ '"' | '\\' | '\0'..='\x1F'] / escape())* "\"")

        rule escape() = "\\" (
            ['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't'] / "u" ['0'..='9' | 'a'..='f' | 'A'..='F']*<4>
        )

        rule number() -> f64 =
            n:$("-"? ("0" / digits()) ("." digits())? (['e' | 'E'] ['+' | '-']? digits())?)
            {? n.parse().or(Err("a number")) }

        rule digits() = ['0'..='9']+

        rule _ = [' ' | '\t' | '\r' | '\n']*
    }
}

pub fn parse(text: &str) -> Option<Value<'_>> {
    json::document(text).ok()
}
