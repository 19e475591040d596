use cfg_cyk::grammar;

grammar! {
    mod regexes;

    skip r"\s*";
    token UNCLOSED = "(a|b";
    token ANCHORED = r"^word\b";
    token BYTES = r"(?-u)\xFF";
    token PATTERN = Tok::Plus;
    reserved "if" "";
    soft "if";

    pub S = UNCLOSED ANCHORED BYTES PATTERN b"\xFF" [0x110000] [0xD800];
}

grammar! { mod no_regex; reserved "if"; pub S = "if"; }
grammar! { mod words; input words; skip " "; pub S = "two words"; }

grammar! {
    mod tokens;

    token EARLY = "[0-9]+";
    input [u8];
    skip " ";

    #[accepts("1")]
    pub S = EARLY "+" ['a'];
}

fn main() {}
