//! Shapes that strain one feature of the lexer or the parser.

use crate::{Job, Shape, join};

const BLOCKS: &str = r##"skip r"\s+"; skip "#.*"; layout NEWLINE INDENT DEDENT;
    token NAME = "[a-z]+"; File = Line*; Line = NAME NEWLINE (INDENT Line+ DEDENT)?;"##;

const STRINGS: &str = r##"skip " "; token NAME = "[a-z]+"; token TEXT = r#"[^"{}]+"#;
    Expr = NAME | Str;
    #[skip(none)] Str = "\"" (TEXT | Hole)* "\"";
    #[skip(default)] Hole = "{" Expr "}";"##;

const GENERICS: &str = r#"soft ">>"; token NAME = "[a-z]+";
    E = NAME | NAME "<" T ">" "(" ")" > #[left] E ">>" E > #[left] E ("<" | ">") E;
    T = NAME | NAME "<" T ">";"#;

const STATEMENTS: &str = r#"skip r"\s+"; reserved keywords; token NAME = "[a-z]+";
    File = Stmt*; Stmt = "let" NAME "=" NAME ++ "+" ";" | "{" Stmt* "}" | #[recover];"#;

pub const SHAPES: [Shape; 13] = [
    Shape {
        name: "indentation",
        large: 1_000,
        job: Job::Tree,
        write: |size| {
            let lines = join(size, "\n", |at| " ".repeat(at) + "a");
            (BLOCKS.into(), lines + &"\n# comment".repeat(size) + "\na")
        },
    },
    Shape {
        name: "skip scopes",
        large: 10,
        job: Job::Tree,
        write: |size| {
            let rule = |at| format!(r#"#[skip(" ", "-{at}-")] R{at} = "<" NAME* "{at}>";"#);
            let (any, rules) = (join(size, " | ", |at| format!("R{at}")), join(size, "\n", rule));
            (format!(r#"token NAME = "[a-z]+"; S = ({any})*; {rules}"#), "<a b 0>".repeat(1_000))
        },
    },
    Shape {
        name: "interpolation",
        large: 20_000,
        job: Job::Tree,
        write: |size| (STRINGS.into(), r#""a{"#.repeat(size) + "x" + &r#"}b""#.repeat(size)),
    },
    Shape {
        name: "modes",
        large: 1_000,
        job: Job::AntlrLexer,
        write: |size| {
            let mode = |at| {
                format!(
                    "mode M{at}; O{at}: '(' -> type(OPEN), pushMode(M{});
                     C{at}: ')' -> type(CLOSE), popMode; W{at}: [a-z]+ -> type(WORD);",
                    (at + 1) % size
                )
            };
            let first = "lexer grammar L; OPEN: '(' -> pushMode(M0); CLOSE: ')'; WORD: [a-z]+;";
            (format!("{first} {}", join(size, "\n", mode)), "(x".repeat(size) + &")".repeat(size))
        },
    },
    Shape {
        name: "pushed modes",
        large: 50_000,
        job: Job::AntlrLexer,
        write: |size| {
            let grammar = "lexer grammar L;
                OPEN: '(' -> pushMode(DEFAULT_MODE); CLOSE: ')' -> popMode; WORD: [a-z]+;";
            (grammar.into(), "(x".repeat(size) + &")".repeat(size))
        },
    },
    Shape {
        name: "recursive token",
        large: 100,
        job: Job::AntlrLexer,
        write: |size| {
            let grammar = "lexer grammar L; OPEN: '('; CLOSE: ')'; WORD: '/*' (WORD | .)*? '*/';";
            (grammar.into(), "/* ".repeat(size) + &" */".repeat(size))
        },
    },
    Shape {
        name: "readings",
        large: 30,
        job: Job::Tree,
        write: |size| {
            let mark = |at: usize| format!("{:?}", ">".repeat(at + 1));
            let softs = join(size, " ", |at| format!("soft {};", mark(at)));
            let grammar = format!(r#"skip " "; {softs} S = (({}) ";")*;"#, join(size, " | ", mark));
            (grammar, (">".repeat(size) + ";").repeat(10))
        },
    },
    Shape {
        name: "soft tokens",
        large: 5_000,
        job: Job::Tree,
        write: |size| (GENERICS.into(), "v<".repeat(size) + "t" + &">".repeat(size) + "()"),
    },
    Shape {
        name: "raw strings",
        large: 50_000,
        job: Job::Tree,
        write: |size| {
            let grammar = r##"skip " "; token RAW = r#"(?s)r(#*)".*?"\1"#; S = RAW*;"##;
            (grammar.into(), r###"r##"a "# b"## "###.repeat(size))
        },
    },
    Shape {
        name: "lookahead",
        large: 20_000,
        job: Job::Tree,
        write: |size| (r#"token T = "a+(?=b)"; S = (T | [_])*;"#.into(), "a".repeat(size)),
    },
    Shape {
        name: "errors",
        large: 2_000,
        job: Job::Recover,
        write: |size| {
            let faults = ["let a = b + ;", "let a b + c;", "who knows?", "let a = b"];
            let block = |at: usize| format!("{{ let x = y + z;\n{}\nlet x = y;", faults[at % 4]);
            (STATEMENTS.into(), join(size, "\n", block) + &"}".repeat(size))
        },
    },
    Shape {
        name: "stacks",
        large: 200,
        job: Job::Tree,
        write: |size| {
            let any = join(size, " | ", |at| format!(r#"R{at} "b"* "k{at};""#));
            let rules = join(size, " ", |at| format!(r#"R{at} = "a";"#));
            (format!("S = ({any})*; {rules}"), "abbbbbbbbk7;".repeat(1_000))
        },
    },
    Shape {
        name: "undecided nesting",
        large: 50_000,
        job: Job::Tree,
        write: |size| {
            let grammar = r#"S = A "x" | B "y"; A = "(" A ")" | "a"; B = "(" B ")" | "a";"#;
            (grammar.into(), "(".repeat(size) + "a" + &")".repeat(size) + "y")
        },
    },
];
