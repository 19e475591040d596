//! Random operator grammars in every spelling, against precedence climbing and against the same
//! grammars without their levels.

use std::fmt::Write;

use cfg_compiler::load;
use fastrand::Rng;

use crate::operators::grouping;
use crate::{compiled, count};

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Prefix,
    Postfix,
    Infix,
    Juxtaposition,
    /// `E (sign E)+`
    Chain,
    /// `sign E (more E)?`
    Conditional,
    /// `sign E (more E)*`
    List,
}

struct Operator {
    form: Form,
    sign: char,
    more: char,
    /// Whether it groups to the right.
    is_right: bool,
}

/// One operator for each level from 1 on.
struct Table(Vec<Operator>);

impl Table {
    fn random(rng: &mut Rng) -> Self {
        use Form::*;
        let forms =
            [Prefix, Prefix, Postfix, Infix, Infix, Juxtaposition, Chain, Conditional, List];
        let mut operators: Vec<Operator> = Vec::new();
        for (sign, more) in ('a'..).zip('u'..).take(rng.usize(2..=5)) {
            let mut form = rng.choice(forms).unwrap();
            if form == Juxtaposition && operators.iter().any(|it| it.form == form) {
                form = Infix;
            }
            operators.push(Operator { form, sign, more, is_right: rng.bool() });
        }
        let place = |form| operators.iter().position(|it| it.form == form);
        if let (Some(prefix), Some(infix)) = (place(Prefix), place(Infix).or(place(Chain))) {
            operators[prefix].sign = operators[infix].sign;
        }
        Self(operators)
    }

    /// The grammar, with each operator in a random spelling.
    fn grammar(&self, rng: &mut Rng) -> String {
        let mut text = String::from(r#"#[allow(unreachable)] mod g; E = "1" | "[" E "]""#);
        let mut rules = String::from("At<T> = T; Bin<X, O> = X O X; Box = At<E>;");
        for (level, &Operator { form, sign, more, is_right }) in self.0.iter().enumerate() {
            let e = rng.choice(["E", "E", "At<E>", "Box"]).unwrap();
            let spellings = match form {
                Form::Prefix => {
                    vec![format!("'{sign}' {e}"), format!("('{sign}' | '!{sign}') {e}")]
                }
                Form::Postfix => vec![format!("{e} '{sign}'")],
                Form::Infix => vec![format!("Bin<{e}, '{sign}'>"), format!("E ('{sign}' {e})")],
                Form::Juxtaposition => vec![format!("{e} E")],
                Form::Chain => vec![format!("{e} ('{sign}' E)+"), format!("{e} ++<2,> '{sign}'")],
                Form::Conditional => vec![
                    format!("'{sign}' {e} ('{more}' {e})?"),
                    format!("'{sign}' {e} | '{sign}' {e} '{more}' E"),
                ],
                Form::List => {
                    vec![format!("'{sign}' {e} ++ '{more}'"), format!("'{sign}' E ('{more}' {e})*")]
                }
            };
            let mut body = rng.choice(spellings).unwrap().replace('\'', "\"").replace("++<", "**<");
            if rng.bool() {
                write!(rules, "Own{level} = {body};").unwrap();
                body = format!("Own{level}");
            }
            let attribute = match form {
                Form::Infix | Form::Juxtaposition if !is_right => "#[left]",
                Form::Infix | Form::Juxtaposition | Form::Conditional => "#[right]",
                _ => "",
            };
            write!(text, " > {attribute} {body}").unwrap();
        }
        format!("{text}; {rules}")
    }

    /// A sentence of the grammar without its annotations.
    fn sentence(&self, rng: &mut Rng) -> String {
        let mut text = "E".to_owned();
        for _ in 0..rng.usize(2..7) {
            let Operator { form, sign, more, .. } = self.0[rng.usize(..self.0.len())];
            let phrase = match form {
                _ if rng.usize(..10) == 0 => "[E]".to_owned(),
                Form::Prefix => format!("{sign}E"),
                Form::Postfix => format!("E{sign}"),
                Form::Infix | Form::Chain => format!("E{sign}E"),
                Form::Juxtaposition => "EE".to_owned(),
                Form::Conditional | Form::List => {
                    let most = if form == Form::List { 2 } else { 1 };
                    format!("{sign}E{}", format!("{more}E").repeat(rng.usize(..=most)))
                }
            };
            let (at, _) = rng.choice(text.match_indices('E').collect::<Vec<_>>()).unwrap();
            text.replace_range(at..=at, &phrase);
        }
        text.replace('E', "1")
    }

    /// Precedence climbing, which takes the operators of levels below `limit`.
    fn climb(&self, rest: &mut &str, limit: usize) -> Option<String> {
        let mut tree = self.operand(rest)?;
        while let Some(level) = self.operator_after_operand(rest).filter(|&level| level < limit) {
            let Operator { form, sign, is_right, .. } = self.0[level];
            let limit = level + usize::from(is_right);
            match form {
                Form::Juxtaposition => tree += &format!(" {}", self.climb(rest, limit)?),
                Form::Postfix => tree += &format!(" {}", take(rest, sign)?),
                Form::Infix => {
                    tree += &format!(" {} {}", take(rest, sign)?, self.climb(rest, limit)?)
                }
                _ => {
                    while take(rest, sign).is_some() {
                        tree += &format!(" {sign} {}", self.climb(rest, level)?);
                    }
                }
            }
            tree = format!("({tree})");
        }
        Some(tree)
    }

    fn operator_after_operand(&self, rest: &str) -> Option<usize> {
        let is_after = |it: &Operator| matches!(it.form, Form::Postfix | Form::Infix | Form::Chain);
        self.0.iter().position(|it| is_after(it) && rest.starts_with(it.sign)).or_else(|| {
            let begins =
                rest.starts_with(['1', '[']) || self.operator_before_operand(rest).is_some();
            self.0.iter().position(|it| begins && it.form == Form::Juxtaposition)
        })
    }

    fn operator_before_operand(&self, rest: &str) -> Option<usize> {
        let is_before =
            |it: &Operator| matches!(it.form, Form::Prefix | Form::Conditional | Form::List);
        self.0.iter().position(|it| is_before(it) && rest.starts_with(it.sign))
    }

    fn operand(&self, rest: &mut &str) -> Option<String> {
        if take(rest, '[').is_some() {
            return Some(format!("([ {} {})", self.climb(rest, usize::MAX)?, take(rest, ']')?));
        }
        let Some(level) = self.operator_before_operand(rest) else {
            return take(rest, '1').map(String::from);
        };
        let Operator { form, sign, more, .. } = self.0[level];
        let mut tree = take(rest, sign)?.to_string();
        // An operand that a continuation follows is enclosed, and so may hold any operator.
        let mut may_continue = form != Form::Prefix;
        while may_continue {
            let mut ahead = *rest;
            let inner = self.climb(&mut ahead, usize::MAX)?;
            if take(&mut ahead, more).is_none() {
                break;
            }
            write!(tree, " {inner} {more}").unwrap();
            (*rest, may_continue) = (ahead, form == Form::List);
        }
        Some(format!("({tree} {})", self.climb(rest, level)?))
    }
}

fn take(rest: &mut &str, wanted: char) -> Option<char> {
    *rest = rest.strip_prefix(wanted)?;
    Some(wanted)
}

#[test]
fn random_spellings_lose_no_sentence_and_leave_the_tree_of_precedence_climbing() {
    let (mut rng, mut checked) = (Rng::with_seed(14), 0);
    for _ in 0..150 {
        let table = Table::random(&mut rng);
        let grammar = table.grammar(&mut rng);
        let outcome = load::cyk("g.cyk", &grammar);
        let said = crate::messages(&outcome.diagnostics);
        let Some(parser) = &outcome.compiled else {
            assert!(said.iter().all(|it| *it == "this `>` has no effect"), "{grammar}\n{said:?}");
            continue;
        };
        assert_eq!(said, [""; 0], "{grammar}");
        for _ in 0..20 {
            let mut text = table.sentence(&mut rng);
            for is_whole in [true, false] {
                let mut rest = &text[..];
                let expected = table.climb(&mut rest, usize::MAX).filter(|_| rest.is_empty());
                assert!(expected.is_some() || !is_whole, "{grammar}\n{text}");
                let trees = u8::from(expected.is_some()).to_string();
                assert_eq!(count(parser, &text), trees, "{grammar}\n{text}");
                if let Some(expected) = expected {
                    assert_eq!(grouping(parser, &text), expected, "{grammar}");
                    checked += 1;
                }
                text.remove(rng.usize(..text.len()));
            }
        }
    }
    assert!(checked > 2000, "{checked}");
}

/// A few items over so few letters that operators get in each other's way.
fn random_items(rng: &mut Rng, depth: usize) -> String {
    let item = |_| match rng.usize(..if depth == 0 { 9 } else { 14 }) {
        0..=3 => rng.choice(["'a'", "'b'"]).unwrap().to_owned(),
        4..=7 => "E".to_owned(),
        8 => rng.choice(["A", "B"]).unwrap().to_owned(),
        9 => format!("({} | {})", random_items(rng, 0), random_items(rng, 0)),
        _ => {
            let suffix = rng.choice(["?", "?", "*", "+", " ++ 'b'"]).unwrap();
            format!("({}){suffix}", random_items(rng, 0))
        }
    };
    (0..2 + depth / 2).map(item).collect::<Vec<_>>().join(" ")
}

#[test]
fn any_levels_keep_the_language_and_are_warned_of_only_with_true_examples() {
    let (mut rng, mut sentences, mut with_fewer_trees) = (Rng::with_seed(15), 0, 0);
    let (mut texts, mut examples) = (vec![String::new()], 0);
    for index in 0..364 {
        texts.extend(['1', 'a', 'b'].map(|last| format!("{}{last}", texts[index])));
    }
    for _ in 0..120 {
        let (mut leveled, mut bare) = (String::new(), String::new());
        for _ in 0..rng.usize(1..4) {
            let depth = rng.usize(..3);
            let items = random_items(&mut rng, depth);
            let mark = rng.choice([">", ">", "> #[left]", "> #[right]", "|"]).unwrap();
            write!(leveled, " {mark} {items}").unwrap();
            write!(bare, " | {items}").unwrap();
        }
        let [a, b, c] = [0, 0, 1].map(|depth| random_items(&mut rng, depth));
        let rules = format!("A = 'a' | {a} | {a} {b}; B = 'b' E | {c};");
        let grammar = format!("E = '1'{leveled}; {rules}");
        let outcome = load::cyk("g.cyk", &grammar);
        let Some(leveled) = outcome.compiled else { continue };
        for warning in outcome.diagnostics {
            if let Some(rest) = warning.message.strip_prefix("the levels of `E` leave `") {
                let trees = count(&leveled, rest.trim_end_matches("` ambiguous"));
                assert!(trees != "0" && trees != "1", "{grammar}\n{rest}");
                examples += 1;
            }
        }
        let bare = compiled(&format!("E = '1'{bare}; {rules}"));
        let (mut parser, mut oracle) = (leveled.parser(), bare.parser());
        let mut last = "1";
        for text in &texts {
            let is_sentence = oracle.recognize(&text[..]).is_ok();
            assert_eq!(parser.recognize(&text[..]).is_ok(), is_sentence, "{grammar}\n{text}");
            if is_sentence {
                (last, sentences) = (text, sentences + 1);
            }
        }
        let (kept, all) = (parser.forest(last).unwrap(), oracle.forest(last).unwrap());
        let preferred = parser.tree(last).unwrap().to_string();
        assert_eq!(preferred, kept.trees().next().unwrap().to_string(), "{grammar}\n{last}");
        if all.count().to_string().parse::<u8>().is_ok() {
            assert!(all.trees().any(|tree| tree.to_string() == preferred), "{grammar}\n{last}");
        }
        with_fewer_trees += usize::from(kept.count() != all.count());
    }
    assert!(sentences > 1000 && with_fewer_trees > 5, "{sentences} {with_fewer_trees}");
    assert!(examples > 10, "{examples}");
}
