// What other parser generators and plain Rust would take.

use cfg_cyk::grammar;

grammar! { mod regex; pub Number = r"[0-9]+"; }
grammar! { mod string; skip r"\s+"; pub Line = "\"" [^ '"']* "\"" "\n"; }
grammar! { mod counts; pub S -> u8 = "a"{2,3} { 1 }; }
grammar! { mod bound; pub S = "a"*<many>; }
grammar! { mod quotes; pub S = 'ab; }
grammar! { mod lifetime; pub S -> Option<&'a str> = text:"a" { Some(text) }; }
grammar! { mod untyped; pub Sum = l:One "+" r:One { l + r }; One -> u8 = "1" { 1 }; }
grammar! { mod parsed; pub Digit = text:"1" { text.parse()? }; }
grammar! { mod early; pub S -> Option<u8> = "a" { return None } | "b" { return Some(1) }; }

fn main() {}
