//! Random grammars, rich in empty rules, cycles and useless rules, through the real macro. On all
//! short strings, the tree, the value and the order of the actions are those of the oracle.

use cfg_compiler::grammar::{Grammar, Symbol};
use cfg_oracle::random::strings;
use cfg_oracle::trees::{Derivation, Derivations};

/// A subtree as `Tree` displays it.
struct Printed(String);

impl From<&str> for Printed {
    fn from(leaf: &str) -> Self {
        Self(format!("{leaf:?}"))
    }
}

/// The action of every alternative.
fn print(log: &mut Vec<String>, name: &str, children: &[Printed]) -> Printed {
    let children: String = children.iter().map(|child| format!(" {}", child.0)).collect();
    log.push(format!("({name}{children})"));
    Printed(log[log.len() - 1].clone())
}

/// What `print` should log.
fn nodes(derivation: &Derivation, grammar: &Grammar) -> Vec<String> {
    let below = derivation.children.iter().flat_map(|child| nodes(child, grammar));
    below.chain(derivation.production.map(|_| derivation.display(grammar))).collect()
}

fn build(rules: &[(&str, &[&[&str]])]) -> Grammar {
    let mut grammar = Grammar::default();
    let [a, b] = ["a", "b"].map(|name| Symbol::Terminal(grammar.add_terminal(name)));
    let heads: Vec<_> = rules.iter().map(|(name, _)| grammar.add_nonterminal(*name)).collect();
    let symbol = |written: &&str| match *written {
        "\"a\"" => a,
        "\"b\"" => b,
        name => Symbol::Nonterminal(heads[rules.iter().position(|rule| rule.0 == name).unwrap()]),
    };
    for (&head, (_, alternatives)) in heads.iter().zip(rules) {
        for items in *alternatives {
            grammar.add_production(head, &items.iter().map(symbol).collect::<Vec<_>>());
        }
    }
    grammar.add_start(heads[0]);
    grammar
}

fn check(
    grammar: &Grammar,
    tree: fn(&str) -> Option<String>,
    parse: fn(&str, &mut Vec<String>) -> Option<Printed>,
) {
    for text in strings("ab", 5) {
        let preferred = Derivations::new(grammar, &text).preferred();
        let expected = preferred.as_ref().map(|derivation| derivation.display(grammar));
        let mut log = Vec::new();
        assert_eq!(tree(&text), expected, "{text:?}");
        assert_eq!(parse(&text, &mut log).map(|printed| printed.0), expected, "{text:?}");
        assert_eq!(log, preferred.map_or(Vec::new(), |root| nodes(&root, grammar)), "{text:?}");
    }
}

macro_rules! cases {
    ($($test:ident { $($head:ident = $([$($name:ident : $item:tt)*])|+;)+ })*) => {$(
        #[test]
        fn $test() {
            cfg_cyk::grammar! {
                #[allow(unproductive, unreachable, cyclic)]
                mod g;
                context log: Vec<String>;
                pub S;
                $($head -> Printed =
                    $($($name:$item)* { print(log, stringify!($head), &[$($name.into()),*]) })|+;
                )+
            }
            check(
                &build(&[$((stringify!($head), &[$(&[$(stringify!($item)),*]),+])),+]),
                |text| g::S::tree(text).ok().map(|tree| tree.to_string()),
                |text, log| g::S::parse(text, log).ok(),
            );
        }
    )*};
}

cases! {
    g0 { S = [w:S x:S] | [w:S x:S] | [w:"a"]; }
    g1 {
        S = [w:A] | [w:"b"] | [w:C] | [w:"a" x:"a"];
        A = [w:"a"] | [w:"a"] | [w:B x:"b"];
        B = [];
        C = [w:C x:A] | [w:"a" x:A y:A] | [w:"a"];
    }
    g2 {
        S = [w:B x:B y:A] | [w:S x:S y:"b"] | [w:"a" x:"a" y:S] | [w:B];
        A = [w:"a" x:S] | [w:"b"] | [w:S];
        B = [w:A x:"a"];
    }
    g3 {
        S = [w:"b" x:S] | [w:"a" x:"a"] | [w:S x:S];
        A = [w:"a"] | [w:"b" x:B y:S] | [w:S x:B y:"a"];
        B = [w:"a" x:"a"] | [w:"a" x:S];
        C = [];
    }
    g4 { S = [] | [w:"b" x:S] | [w:S x:A y:A z:"a"] | []; A = [w:S x:S y:S] | [w:"a"] | [w:A x:S]; }
    g5 { S = [w:"a"] | [w:S x:S y:S] | [w:S x:"a"] | [w:S]; }
    g6 { S = [w:"a" x:A] | [w:"a" x:"b"] | [w:"b" x:"b"]; A = [w:S] | []; }
    g7 {
        S = [w:"a"] | [w:A x:A] | [w:"b"];
        A = [w:"b"] | [w:S x:A] | [];
        B = [w:B x:B] | [w:"b"] | [w:S x:A y:B];
    }
    g8 { S = [w:"a" x:"a" y:"a"] | [w:"b" x:S] | []; A = [w:"a" x:"b"] | [] | [w:"b" x:"a" y:"a"]; }
    g9 {
        S = [w:"b" x:S y:"b"] | [w:C x:"b" y:C] | [w:"a" x:"a" y:S] | [w:"a" x:"a" y:"a"];
        A = [w:B x:C] | [w:"b"] | [w:A x:"a" y:S];
        B = [w:"b" x:"b" y:A];
        C = [w:"a" x:"b" y:B] | [];
    }
    g10 {
        S = [w:"a" x:B] | [w:"a" x:"b"];
        A = [w:"a" x:"a"] | [w:C];
        B = [w:C x:"b"] | [w:"b"];
        C = [w:B] | [w:S x:C] | [w:"a"];
    }
    g11 { S = [w:"b" x:S y:"a"] | [w:"b"] | [w:"a" x:"a" y:S] | [w:"b" x:"b"]; }
    g12 { S = [w:"a"] | [w:S x:"b"]; A = [w:S] | [w:S]; }
    g13 { S = [w:"a" x:A] | [w:S x:S]; A = []; }
    g14 {
        S = [w:"b"] | [w:"a" x:C y:C] | [w:C x:B];
        A = [w:C x:"b" y:C z:A] | [] | [w:C x:"a"];
        B = [w:C x:A y:"a" z:C] | [w:"b"];
        C = [w:"b" x:"a" y:S] | [w:"a" x:"a"] | [w:"b" x:"a" y:A];
    }
    g15 { S = [w:"b" x:S] | [] | [w:"b"]; A = [w:"b" x:S y:"a"] | [w:S x:"b" y:"a" z:S] | [w:A]; }
    g16 {
        S = [w:A x:"b"] | [w:"b" x:A y:"a" z:"b"] | [w:B x:A] | [];
        A = [] | [w:"b"] | [w:"a" x:"a"];
        B = [] | [] | [];
    }
    g17 { S = [w:S x:S] | [w:S x:S y:"a"] | [w:"a"] | [w:S]; }
    g18 { S = [w:"b" x:S y:A z:S] | [w:S x:"a" y:S z:"a"] | [w:"a"]; A = [w:S] | []; }
    g19 {
        S = [] | [w:S] | [w:S x:S y:A z:"a"] | [w:"a"];
        A = [w:A] | [w:"a" x:S y:"b"] | [w:"b" x:"b"];
    }
    g20 { S = [w:S x:S] | [w:"a" x:"a"] | [w:"a" x:"b" y:"a"]; }
    g21 { S = [] | [w:A x:S]; A = [w:"b" x:S y:"a" z:S] | [w:"a" x:S y:A]; }
    g22 { S = [w:"a"] | [w:"b" x:"a"] | [w:S x:S]; }
    g23 { S = [w:A x:B] | [w:"a"]; A = [w:"a" x:B]; B = [w:"a" x:S] | [w:"b" x:S]; }
    g24 {
        S = [w:B] | [w:"b" x:C y:"a"] | [w:C x:A] | [w:C];
        A = [w:"a" x:A] | [w:A x:"b"];
        B = [w:"b" x:A y:B] | [];
        C = [w:S x:"a" y:"a"] | [w:"b" x:C y:B];
    }
    g25 {
        S = [w:A] | [w:S x:B y:"a" z:C];
        A = [w:B] | [w:"a" x:S] | [w:A x:A y:S];
        B = [w:C x:C];
        C = [w:"a" x:"b"] | [];
    }
    g26 { S = [w:S x:"b"] | [w:"b"]; }
    g27 {
        S = [w:"a" x:"a" y:A z:"b"] | [w:S x:"b"] | [w:A x:S] | [w:"a"];
        A = [w:S x:"a"] | [w:B x:"b" y:"b" z:B];
        B = [w:A x:"a"];
    }
    g28 { S = [w:"a" x:A] | [w:S x:"b"] | [w:S x:A]; A = []; }
    g29 {
        S = [w:B] | [w:B x:A] | [w:S x:"a"];
        A = [w:"b" x:S] | [w:"a" x:"b"] | [w:S];
        B = [w:"b"];
    }
    g30 { S = [w:S x:"a"] | []; A = [w:"b"]; }
    g31 {
        S = [w:A] | [w:"b"] | [w:A] | [w:"b" x:S y:S z:A];
        A = [w:A x:A y:S] | [w:S] | [w:"b" x:A y:"a"];
    }
    g32 { S = [w:"b" x:"a" y:"a"] | [w:S x:S] | [w:"a" x:"b"] | [w:"a"]; }
    g33 {
        S = [w:"a"] | [w:"b" x:B y:A z:S] | [w:B x:S] | [w:S];
        A = [w:A] | [w:"b"];
        B = [w:A x:"b" y:A z:"b"] | [w:B x:B y:"a"] | [w:S x:"a"];
    }
    g34 { S = [w:"a" x:S] | [w:"a" x:"b" y:"a"] | [w:"b" x:S] | [w:"b"]; }
    g35 { S = [w:"a" x:"a"] | [w:S x:"a"] | [w:"b"]; A = [w:"b"] | []; }
}
