//! When actions run, and what they see.

use std::fmt::Write;
use std::rc::Rc;

use cfg_cyk::grammar;

grammar! {
    mod traced;
    context log: Vec<&'static str>;

    pub S -> () = Empty Pair Empty Unit* ("!" | Leaf) $(Empty Leaf) { log.push("S") };
    Pair -> () = Empty Empty "(" Leaf ++ Comma ")" { log.push("Pair") };
    Unit -> () = "u" inner:Inner { log.push("Unit"); inner };
    Inner -> () = Leaf { log.push("Inner") };
    Leaf -> () = "x" { log.push("x") } | "y" { log.push("y") };
    Comma = "," { log.push(",") };
    Empty -> () = { log.push("Empty") };
}

#[test]
fn actions_run_once_each_left_to_right_children_first() {
    let mut log = Vec::new();
    traced::S::parse("(x,y)uyuxyx", &mut log).unwrap();
    let expected = "Empty Empty Empty x , y Pair Empty y Inner Unit x Inner Unit y Empty x S";
    assert_eq!(log.join(" "), expected);
}

#[test]
fn eval_runs_the_same_actions_as_parse() {
    let (mut parsed, mut evaluated) = (Vec::new(), Vec::new());
    let mut parser = traced::S::parser();
    parser.parse("(x)uy!x", &mut parsed).unwrap();
    let tree = parser.tree("(x)uy!x").unwrap();
    parser.eval(&tree, &mut evaluated).unwrap();
    assert_eq!(parsed.len(), 12);
    assert_eq!(parsed, evaluated);
}

#[test]
fn no_action_runs_on_a_rejected_input() {
    let mut log = Vec::new();
    assert!(traced::S::parse("(x,y)uyuxy?", &mut log).is_err());
    assert_eq!(log, [""; 0]);
}

#[test]
fn no_action_runs_for_a_reading_that_is_dropped() {
    grammar! {
        mod g;
        context log: String;
        pub S -> () = A A A "1" {} | B B B "2" {} | A A A "2" {};
        A -> () = "x" { log.push('A') };
        B -> () = "x" { log.push('B') };
    }
    let mut log = String::new();
    g::S::parse("xxx2", &mut log).unwrap();
    assert_eq!(log, "BBB");
}

#[test]
fn an_untyped_entry_point_runs_its_actions_and_gives_the_tree() {
    grammar! {
        mod g;
        context count: usize;
        pub S = Mark*;
        Mark = "|" { *count += 1 };
    }
    let mut count = 0;
    let tree = g::S::parse("||", &mut count).unwrap();
    assert_eq!((tree.to_string().as_str(), count), (r#"(S (Mark "|") (Mark "|"))"#, 2));
}

#[test]
fn a_context_may_borrow_the_input() {
    grammar! {
        mod g;
        context seen: Vec<&'input str>;
        input words;
        pub S -> usize = words:("a" | "b")* { seen.extend(words); seen.len() };
    }
    let (input, mut seen) = (String::from("b a"), vec!["z"]);
    assert_eq!(g::S::parse(&input, &mut seen).unwrap(), 3);
    assert_eq!(seen, ["z", "b", "a"]);
}

#[test]
fn a_context_may_be_unsized_or_have_lifetimes_of_its_own() {
    struct Sink<'a>(&'a mut String);
    impl Write for Sink<'_> {
        fn write_str(&mut self, text: &str) -> std::fmt::Result {
            self.0.write_str(text)
        }
    }
    grammar! { mod object; context out: dyn Write; pub S -> () = c:[_] { out.write_char(c)? }; }
    grammar! { mod lifetime; context out: Sink<'_>; pub S -> () = c:[_] { out.0.push(c) }; }
    grammar! { mod slice; context out: [char]; pub S -> () = c:[_] { out.fill(c) }; }

    let (mut text, mut letters) = (String::new(), ['-'; 2]);
    object::S::parse("a", &mut Sink(&mut text)).unwrap();
    lifetime::S::parse("b", &mut Sink(&mut text)).unwrap();
    slice::S::parse("c", &mut letters).unwrap();
    assert_eq!((text.as_str(), letters), ("ab", ['c'; 2]));
}

#[test]
fn values_are_dropped_whether_or_not_an_action_fails() {
    grammar! {
        mod g;
        context shared: Rc<()>;
        pub S -> usize = Share kept:Share* End { kept.len() };
        Share -> Rc<()> = "s" { Rc::clone(shared) };
        End -> () = "." {} | "!" { Err("stop")? };
    }
    let mut shared = Rc::new(());
    assert_eq!(g::S::parse("sss.", &mut shared).unwrap(), 2);
    assert!(g::S::parse("sss!", &mut shared).is_err());
    assert_eq!(Rc::strong_count(&shared), 1);
}

#[test]
fn an_action_may_return_early_or_diverge() {
    grammar! {
        mod g;
        pub S -> u8 = "a" { return Ok(1) } | "b" { return Err("no".into()) } | "c" { todo!() };
    }
    assert_eq!(g::S::parse("a").unwrap(), 1);
    assert!(g::S::parse("b").unwrap_err().to_string().contains("no"));
}

#[test]
fn a_grammar_of_many_large_values_runs_on_a_small_stack() {
    macro_rules! many {
        ($($word:ident)*) => {
            grammar! {
                mod g;
                input words;
                pub S -> Vec<[&'input str; 64]> = Word*;
                Word -> [&'input str; 64] = $($word)|*;
                $($word -> [&'input str; 64] = "." last:Letter { [last; 64] } | "!" { ["!"; 64] };)*
                Letter = "a" | "b";
            }
        };
    }
    many!(
        A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 C0 C1 C2 C3 C4 C5 C6 C7 C8 C9
        D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 F0 F1 F2 F3 F4 F5 F6 F7 F8 F9
        G0 G1 G2 G3 G4 G5 G6 G7 G8 G9 H0 H1 H2 H3 H4 H5 H6 H7 H8 H9 I0 I1 I2 I3 I4 I5 I6 I7 I8 I9
        J0 J1 J2 J3 J4 J5 J6 J7 J8 J9 K0 K1 K2 K3 K4 K5 K6 K7 K8 K9 L0 L1 L2 L3 L4 L5 L6 L7 L8 L9
        M0 M1 M2 M3 M4 M5 M6 M7 M8 M9 N0 N1 N2 N3 N4 N5 N6 N7 N8 N9 O0 O1 O2 O3 O4 O5 O6 O7 O8 O9
    );
    // In one frame, the 300 actions' results alone would take 300 KB.
    cfg_oracle::stack::on_a_small_stack(256, || {
        assert_eq!(g::S::parse(". b ! . a").unwrap(), [["b"; 64], ["!"; 64], ["a"; 64]]);
    });
}
