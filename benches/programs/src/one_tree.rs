//! What a forest and weights cost where the input has one tree.

use crate::corpus;
use crate::measure::{race, race_dropping};

macro_rules! json {
    ($name:ident $(#[$weight:meta])?) => {
        cfg_cyk::grammar! {
            mod $name;
            skip r"[ \t\r\n]+";
            token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
            token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
            pub Json = "null" | "true" | "false" | NUMBER | $(#[$weight])? STRING
                | "[" Json ** "," "]" | "{" Member ** "," "}";
            Member = STRING ":" Json;
        }
    };
}

json!(plain);
json!(weighted #[weight(0.5)]);

pub fn json() {
    let text = corpus::read("endpoints.json");
    race_dropping(
        "JSON with tokens on endpoints.json",
        &[
            ("tree", &|| Box::new(plain::Json::tree(&text).unwrap())),
            ("forest and its count", &|| {
                let forest = plain::Json::forest(&text).unwrap();
                assert_eq!(forest.count(), 1);
                Box::new(forest)
            }),
            ("tree, with weights", &|| Box::new(weighted::Json::tree(&text).unwrap())),
        ],
    );
}

pub fn value() {
    let text = corpus::read("endpoints.json");
    race(
        "endpoints.json to a borrowed value",
        &[
            ("peg", &|| json_peg::parse(&text).unwrap()),
            ("cfg-cyk", &|| json_cyk::parse(&text).unwrap()),
        ],
    );
}
