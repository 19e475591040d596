use cfg_cyk::grammar;

grammar! {
    mod defaults;

    token UNUSED = "[0-9]+";
    pub S = "a" | Endless | Cycle | ("b"?)*;
    Endless = "(" Endless ")";
    Cycle = Cycle | "c";
    Forgotten = "f";
}

grammar! {
    #[deny(unreachable)]
    #[warn(unproductive)]
    mod changed;

    pub S -> u8 = unused:"a" Endless? { 1 };
    Endless = Endless "e";
    Denied = "d";
    #[allow(unreachable)]
    Allowed = "a";
}

fn main() {}
