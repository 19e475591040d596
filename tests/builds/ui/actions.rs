// Errors in the user's own Rust point at it.

cfg_cyk::grammar! {
    mod g;

    pub Wrong -> u8 = text:"a" { text };
    pub Inside -> u8 = "a" { let n: u8 = "one"; n };
    pub Semicolon -> u8 = "a" { 1; };
    pub Unknown -> u8 = "a" { missing(1) };
    pub Unbound -> u8 = Wrong { n };
    pub Infallible -> u8 = n:Wrong { n? };
    pub Converted -> u8 = text:"a" { text.parse::<u16>()? };
    pub Passed -> String = "(" Wrong ")";
    pub Untyped = "a" { -1 };
    pub Undeclared -> Missing = "a" { todo!() };
    pub HalfTyped -> &'input str = text:"a" { text. };
}

cfg_cyk::grammar! { mod other; context count: u8; pub S -> u8 = "a" { *count }; }

fn main() {
    let _ = other::S::parse("a");
    let _ = g::Wrong::eval(&other::S::tree("a").unwrap());
}
