use cfg_cyk::grammar;

grammar! {}
grammar! { pub S = "a"; }
grammar! { mod }
grammar! { mod fn; pub S = "a"; }
grammar! { mod braces { pub S = "a"; } }
grammar! { pub S = "a"; mod late; }

grammar! {
    mod declarations;

    pub skip " +";
    skip whitespace;
    tokne WORD = "[a-z]+";
    token NUM -> i64 = "[0-9]+";
    token EMPTY = ;
    reserved;
    input text;
    include grammar.abnf;
    context first: u8;
    context second: u8;

    pub(crate) A = "a";
    pub B = "b"
    pub C(T) = "c";
    pub D -> = "d";
    pub E -> Vec<u8>> = "e";
    pub F ::= "f";
    pub G<1> = "g";
    7 = "seven";
}

grammar! { mod twice; input bytes; input words; pub S = "a"; }

grammar! {
    mod tokens;

    input [u8];
    token ONE -> u8 = 1;
    token TWO = 2 => 2;
    token THREE = 3 +;
    token FOUR = 4 if;
    pub S = ONE TWO THREE FOUR;
}

fn main() {}
