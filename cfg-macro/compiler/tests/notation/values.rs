//! The instructions that lowering plans, run by an interpreter whose actions print their arguments.

use std::collections::HashMap;

use cfg_compiler::load::Outcome;
use cfg_compiler::lower::{Spelling, TypeId, Value};
use cfg_compiler::plain::Matcher;

use crate::{macro_call, messages};

fn load(rules: &str) -> Outcome {
    let outcome = macro_call(&format!("mod m; {rules}"));
    assert_eq!(messages(&outcome.diagnostics), [""; 0]);
    outcome
}

/// The effects and then the value of a parse, and how many events that took.
pub(crate) fn run(rules: &str, input: &str) -> (String, usize) {
    let Outcome { compiled, program, .. } = load(rules);
    let compiled = compiled.unwrap();
    let mut parser = compiled.parser();
    let mut stacks: HashMap<TypeId, Vec<String>> = HashMap::new();
    let (mut printed, mut events) = (Vec::new(), 0);
    for event in parser.events(input).unwrap() {
        let Some(instruction) =
            program.instructions.iter().find(|instruction| instruction.codes.contains(&event.code))
        else {
            continue;
        };
        events += 1;
        let pop = |ty| stacks.get_mut(ty).and_then(Vec::pop).expect("a child left a value");
        let mut popped: Vec<_> = instruction.pops.iter().rev().map(pop).collect();
        popped.reverse();
        let span = event.start as usize..event.end as usize;
        let show = |value| show(value, &program, &popped, input, &span);
        printed.extend(instruction.effect.as_ref().map(show));
        if let Some((value, ty)) = &instruction.push {
            stacks.entry(*ty).or_default().push(show(value));
        }
    }
    printed.extend(program.entries[0].ty.map(|ty| stacks.get_mut(&ty).unwrap().pop().unwrap()));
    assert!(stacks.values().all(Vec::is_empty), "{stacks:?} is left over");
    (printed.join("; "), events)
}

fn show(
    value: &Value,
    program: &cfg_compiler::lower::Program,
    popped: &[String],
    input: &str,
    span: &std::ops::Range<usize>,
) -> String {
    let one = |value: &Value| show(value, program, popped, input, span);
    let all = |values: &[Value]| values.iter().map(one).collect::<Vec<_>>().join(", ");
    match value {
        Value::Popped(index) => popped[*index].clone(),
        Value::Unit => "()".to_owned(),
        Value::Text => format!("<{}>", &input[span.clone()]),
        Value::Element => format!("{:?}", input[span.start..].chars().next().unwrap()),
        Value::Span => format!("{span:?}"),
        Value::Comments(_) => unreachable!("no grammar here asks for comments"),
        Value::Token(_) => unreachable!("the input is text"),
        Value::Tuple(parts) => format!("({})", all(parts)),
        Value::Option(part) => {
            part.as_ref().map_or("None".to_owned(), |it| format!("Some({})", one(it)))
        }
        Value::List(part) => format!("[{}]", part.as_deref().map(one).unwrap_or_default()),
        Value::Append(part) => format!("{}, {}]", popped[0].strip_suffix(']').unwrap(), one(part)),
        Value::Action(action, arguments) => {
            format!("{}({})", program.actions[action.index()].block.stream(), all(arguments))
        }
    }
}

#[test]
fn each_item_has_its_value() {
    for (items, input, expected) in [
        (r#"x:"ab" y:['c'] z:() s:@"#, "abc", "<ab>, 'c', (), 0..3"),
        ("x:U y:T", "uut", "<uu>, t()"),
        (r#"x:T? y:"a"? z:U?"#, "ta", "Some(t()), Some(<a>), None"),
        (r#"x:T* y:['a'..='b']+ z:U ** T"#, "abutuu", "[], ['a', 'b'], [<u>, <uu>]"),
        (r#"x:T*<2, 3> y:"a"*<2,> z:"b"*<0>"#, "ttaaa", "[t(), t()], [<a>, <a>, <a>], []"),
        (r#"x:("(" T ")") y:(T "," U) z:("a" "b")"#, "(t)t,uab", "t(), (t(), <u>), <ab>"),
        (r#"x:(T | U) y:$(T U) z:$(T) w:$(("(" U ")"))"#, "ttut(u)", "<t>, <tu>, <t>, <(u)>"),
        (r#"T x:T T* U y:U"#, "tttuu", "t(), <u>"),
        (r#"x:(T U?)* y:"""#, "tut", "[(t(), Some(<u>)), (t(), None)], <>"),
    ] {
        let rules = format!(
            r#"pub S -> V = {items} {{ f }};
               #[allow(unreachable)] T -> V = "t" {{ t }};
               #[allow(unreachable)] U = "u"+;"#
        );
        assert_eq!(run(&rules, input).0, format!("f({expected})"), "{items}");
    }
}

#[test]
fn only_events_that_do_something_are_observed() {
    let rules = r#"
        skip " "; token NUM = "[0-9]+";
        pub E -> i64 = Atom | "(" E ")" > #[left] l:E Plus r:E { add };
        Atom -> i64 = n:NUM { num };
        Plus = "+" | "plus"+;"#;
    assert_eq!(run(rules, "((1) plus plus 2)"), ("add(num(<1>), num(<2>))".to_owned(), 3));
    assert_eq!(load(r#"pub S = ("a" S)* "b"?;"#).program.instructions.len(), 0);
}

#[test]
fn actions_run_even_if_nothing_uses_their_values() {
    let rules = r#"pub S = A* B; A = x:N { first }; B -> () = N { second }; N -> u8 = "n" { n };"#;
    assert_eq!(run(rules, "nnn").0, "first(n()); first(n()); second()");
}

#[test]
fn a_split_alternative_keeps_its_values() {
    let rules = r#"pub E -> V = "1" { one } > #[right] "i" a:E b:("e" E)? { f } > #[left] l:E "+" r:E m:"'"* { g };"#;
    assert_eq!(run(rules, "ii1e1+1").0, "g(f(f(one(), Some(one())), None), one(), [])");
    assert_eq!(run(rules, "1+1''").0, "g(one(), one(), [<'>, <'>])");
}

#[test]
fn parameters_stand_for_the_types_of_their_arguments() {
    let program = load(
        r#"pub S -> () = a:Map<K, ['a']*> b:Round<K> { f };
           Map<A, B> -> m::A<A, (B, &'input A)> = A B { g };
           Round<T> -> T = "(" T ")";
           K -> u8 = "k" { k };"#,
    )
    .program;
    let word = |text: &str| text.parse().unwrap();
    let spelling = Spelling {
        comments: Default::default(),
        text: word("Text"),
        element: word("char"),
        vec: word("Vec"),
        unknown: word("_"),
    };
    let spell =
        |(_, ty): &(_, TypeId)| program.types.spell(*ty, &spelling).to_string().replace(' ', "");
    let types: Vec<_> = program.actions[0].parameters.iter().map(spell).collect();
    assert_eq!(types, ["m::A<u8,(Vec<char>,&'inputu8)>", "u8"]);
}

#[test]
fn patterns_overlap_unless_their_syntax_shows_that_they_cannot() {
    for (one, other, overlap) in [
        ("T::A", "T::B", false),
        ("T::A", "A", true),
        ("T::PLUS", "T::MINUS", false),
        ("T::ZERO", "T::Num(_)", true),
        ("T::Num(_)", "T::Name(_)", false),
        ("T::Num(_)", "T::Num(0)", true),
        ("T::Num(0..10)", "T::Num(10)", false),
        ("T::Num(0..=10)", "T::Num(0xA)", true),
        ("T::Num(-1)", "T::Num(..0)", true),
        ("T::A | T::B", "x @ (T::B | T::C)", true),
        ("T::A", "any", true),
        (r#"T::Name("a")"#, r#"T::Name("b")"#, false),
        ("T { kind: K::A, .. }", "T { kind: K::B, text }", false),
        ("T { kind: K::A, .. }", r#"T { text: "a", .. }"#, true),
        ("(K::A, ..)", "(.., K::B)", true),
        ("(K::A, _)", "(K::B, _)", false),
        (r#"T::Name(n) if *n == "a""#, r#"T::Name(n) if *n == "b""#, false),
        (r#"T::Name(n) if n == "a""#, r#"T::Name(n) if n.eq_ignore_ascii_case("A")"#, true),
        (r#"T::Name(n) if x || n == "a""#, r#"T::Name(n) if x || n == "b""#, true),
        (r#"T::Name(n) if n != "a""#, r#"T::Name(n) if n != "b""#, true),
        ("T::Two(n, _) if *n == 1", "T::Two(_, n) if *n == 2", true),
    ] {
        let plain =
            load(&format!("input [T]; token X = {one}; token Y = {other}; pub S = X Y;")).plain;
        let Matcher::Pattern { overlaps } = &plain.alphabet.terminals[1].matcher else { panic!() };
        assert_eq!(!overlaps.is_empty(), overlap, "{one} and {other}");
    }
}

#[test]
fn actions_and_entry_points_outlive_errors() {
    let outcome = macro_call(
        r#"mod m; pub S -> u8 = x:T % y:Nowhere { f } | x:T { g } pub T -> u8 = "t" { t }"#,
    );
    assert!(outcome.compiled.is_none());
    assert_eq!((outcome.program.entries.len(), outcome.program.actions.len()), (2, 3));
}

#[test]
fn every_rule_name_makes_a_distinct_variant() {
    let outcome = load(r#"pub type = Self Self_ gen; Self = "a"; Self_ = "b"; gen = "c";"#);
    let names: Vec<_> = outcome.program.kinds.iter().map(|kind| kind.name.to_string()).collect();
    assert_eq!(names, ["r#type", "Self_", "Self__2", "r#gen"]);
}

#[test]
fn a_name_bound_in_a_broken_item_stays_bound() {
    for items in ["(x:'a')", "x:[a]", "% x:'a'", "x:'a' x:'b'", "x:'a'*<n> => "] {
        let outcome = macro_call(&format!("mod m; pub S -> &str = {items} {{ x }};"));
        assert_eq!(outcome.diagnostics.len(), 1, "{items}");
        let names = outcome.program.actions[0].parameters.iter().map(|(it, _)| it.name.to_string());
        assert!(names.eq(["x"]), "{items}");
    }
}
