//! Random grammars with all the forms at once. No oracle knows those, but the kernels and the tools
//! must agree with each other.

use cfg_compiler::{Compiled, load};
use cfg_runtime::engine::Kernel;
use fastrand::Rng;

const DECLARATIONS: [&str; 10] = [
    r#"skip SPACE = r"\s+";"#,
    r#"skip " ";"#,
    r##"skip "#.*";"##,
    r#"skip nested "<" "!";"#,
    r#"skip r"(?s)!(=*)!.*?\1!";"#,
    r#"layout NL IN OUT outside "(" ")";"#,
    r#"layout NL IN OUT;"#,
    r#"soft ">>" FLOAT;"#,
    r#"soft "a";"#,
    "reserved keywords;",
];
const TOKENS: &str = r#"token ID = "[a-zé]+"; token TEXT = "[^()]+"; token N = "1+";
    token FLOAT = r"1+\.1*(?!\.)"; token RAW = r"(=+).*?\1";"#;
const TERMINALS: [&str; 14] = [
    r#""(""#, r#"")""#, r#"">""#, r#"">>""#, r#""a""#, r#"".""#, "ID", "TEXT", "N", "FLOAT", "RAW",
    "NL", "IN", "OUT",
];
const PIECES: [&str; 16] =
    ["(", ")", ">", ">>", "a", "é", ".", "1", "=", " ", "\n", "\n ", "\r\n\t", "#", "<", "!"];

fn grammar(rng: &mut Rng) -> String {
    let mut text = String::from(TOKENS);
    for declaration in DECLARATIONS {
        let is_second_layout = declaration.starts_with("layout") && text.contains("layout");
        text.extend((rng.bool() && !is_second_layout).then_some(declaration));
    }
    let terminals = &TERMINALS[..if text.contains("layout") { 14 } else { 11 }];
    for rule in ["A", "B", "C"] {
        text +=
            rng.choice(["", "", "#[skip(none)]", "#[skip(default)]", r#"#[skip(".")]"#]).unwrap();
        let alternatives = [0, 1, 2].map(|place| {
            let item = |_| match (rng.usize(..8), rng.choice(terminals).unwrap()) {
                (0 | 1, _) if place > 0 => rng.choice(["A", "B", "C"]).unwrap().to_owned(),
                (2, terminal) => format!("!{terminal} {}", rng.choice(terminals).unwrap()),
                (3, terminal) => format!("{terminal}*"),
                (_, terminal) => (*terminal).to_owned(),
            };
            Vec::from_iter((0..1 + place).map(item)).join(" ")
        });
        text += &format!(" {rule} = {};\n", alternatives.join(" | "));
    }
    text
}

fn check(compiled: &Compiled, input: &str, context: &str) -> bool {
    let answers = Kernel::ALL.map(|kernel| {
        let mut parser = compiled.parser().kernel(kernel);
        // Which token is blamed can depend on how many scopes a kernel has read there.
        let tree = parser.tree(input).map_err(|error| error.render(input).contains('^'))?;
        let forest = parser.forest(input).unwrap();
        assert_eq!(forest.trees().next().unwrap().events(), tree.events(), "{context}");
        Ok::<_, bool>((tree.to_string(), forest.count().to_string()))
    });
    assert!(answers[0] == answers[1] && answers[1] == answers[2], "{context}: {answers:?}");
    let (mut parser, is_sentence) = (compiled.parser(), answers[0].is_ok());
    assert_eq!(parser.complete(input).is_ok_and(|it| it.is_sentence()), is_sentence, "{context}");
    assert!(
        parser.chart(input).unwrap().tokens().all(|span| input.get(span).is_some()),
        "{context}"
    );
    assert!(parser.find(input).all(|span| input.get(span.unwrap()).is_some()), "{context}");
    if let Ok(repair) = parser.repair(input) {
        assert_eq!(repair.edits().is_empty(), is_sentence, "{context}");
        assert!(input.get(repair.source_tree().span()).is_some(), "{context}");
    }
    is_sentence
}

#[test]
fn kernels_and_tools_agree() {
    let effort = std::env::var("CFG_CYK_EFFORT").map_or(1, |effort| effort.parse().unwrap());
    let mut sentences = 0;
    for seed in 0..20 * effort {
        let rng = &mut Rng::with_seed(seed);
        let text = grammar(rng);
        let Ok(compiled) = load::text(&text) else { continue };
        let mut parser = compiled.parser();
        let listed: Vec<String> = parser.sentences().take(8).map_while(Result::ok).collect();
        for sentence in listed {
            assert!(
                check(&compiled, &sentence, &format!("{text}on {sentence:?}")),
                "{text}{sentence:?}"
            );
            let noise: String = (0..rng.usize(1..5)).map(|_| rng.choice(PIECES).unwrap()).collect();
            for input in [format!("{sentence}{noise}"), format!("{noise}{sentence}")] {
                sentences += usize::from(check(&compiled, &input, &format!("{text}on {input:?}")));
            }
        }
    }
    assert!(sentences > 15, "{sentences}");
}
