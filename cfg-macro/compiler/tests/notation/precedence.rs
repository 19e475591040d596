//! Precedence against a precedence-climbing parser that knows nothing of grammars.

use std::fmt::Write;

use cfg_compiler::ambiguity::Verdict;
use fastrand::Rng;

use crate::{compiled, count, tree};

#[derive(Clone, Copy, PartialEq)]
enum Grouping {
    Left,
    Right,
    Neither,
}

/// Its marks have a whole expression between them, so two make a mixfix operator.
struct Operator {
    marks: Vec<char>,
    has_left: bool,
    has_right: bool,
    level: usize,
}

struct Table {
    operators: Vec<Operator>,
    groupings: Vec<Grouping>,
}

impl Table {
    fn random(rng: &mut Rng) -> Self {
        let mut marks = 'a'..='z';
        let brackets =
            Operator { marks: vec!['(', ')'], has_left: false, has_right: false, level: 0 };
        let atom = Operator { marks: vec!['1'], has_left: false, has_right: false, level: 0 };
        let mut table = Self { operators: vec![atom, brackets], groupings: vec![Grouping::Left] };
        for level in 1..=rng.usize(1..=5) {
            let groupings = [Grouping::Left, Grouping::Left, Grouping::Right, Grouping::Right];
            table.groupings.push(*groupings.get(rng.usize(..5)).unwrap_or(&Grouping::Neither));
            for _ in 0..rng.usize(1..=2) {
                let (has_left, has_right) =
                    [(true, true), (true, true), (true, false), (false, true)][rng.usize(..4)];
                let marks = marks.by_ref().take(if rng.usize(..5) == 0 { 2 } else { 1 }).collect();
                table.operators.push(Operator { marks, has_left, has_right, level });
            }
        }
        table
    }

    /// Whether some operator of one set has a left operand and some of the other a right one.
    fn compete(&self, one: impl Fn(usize) -> bool, other: impl Fn(usize) -> bool) -> bool {
        self.operators.iter().any(|operator| operator.has_left && one(operator.level))
            && self.operators.iter().any(|operator| operator.has_right && other(operator.level))
    }

    /// The grammar, without the annotations that would have no effect.
    fn grammar(&self) -> String {
        let mut text = String::from("E =");
        for (index, operator) in self.operators.iter().enumerate() {
            let level = operator.level;
            let (tighter, looser) = (|other| other < level, |other| other >= level);
            let begins_level = index > 0 && self.operators[index - 1].level < level;
            if begins_level
                && (level == 1 || self.compete(tighter, looser) || self.compete(looser, tighter))
            {
                text += " >";
                if self.compete(|other| other == level, |other| other == level) {
                    text += match self.groupings[level] {
                        Grouping::Left => " #[left]",
                        Grouping::Right => " #[right]",
                        Grouping::Neither => " #[nonassoc]",
                    };
                }
            } else if index > 0 {
                text += " |";
            }
            let marks: Vec<_> = operator.marks.iter().map(|mark| format!("{mark:?}")).collect();
            let operand = |is_there| if is_there { "E" } else { "" };
            let (left, right) = (operand(operator.has_left), operand(operator.has_right));
            write!(text, " {left} {} {right}", marks.join(" E ")).unwrap();
        }
        text + ";"
    }

    /// A sentence of the grammar without its annotations.
    fn sentence(&self, rng: &mut Rng, budget: &mut usize) -> String {
        if *budget == 0 {
            return "1".to_owned();
        }
        *budget -= 1;
        let operator = &self.operators[rng.usize(..self.operators.len())];
        let mut text = String::new();
        for (index, &mark) in operator.marks.iter().enumerate() {
            if index > 0 || operator.has_left {
                let mut share = rng.usize(..=*budget);
                *budget -= share;
                text += &self.sentence(rng, &mut share);
                *budget += share;
            }
            text.push(mark);
        }
        if operator.has_right {
            text += &self.sentence(rng, budget);
        }
        text
    }

    fn parse(&self, text: &str) -> Option<String> {
        let mut rest = text;
        self.climb(&mut rest, usize::MAX).filter(|_| rest.is_empty())
    }

    /// Reads the right operand of an operator of level `outer`.
    fn climb(&self, rest: &mut &str, outer: usize) -> Option<String> {
        let next = |rest: &str, has_left| {
            self.operators
                .iter()
                .find(|it| it.has_left == has_left && rest.starts_with(it.marks[0]))
        };
        let mut tree = self.finish(next(rest, false)?, String::new(), rest)?;
        while let Some(operator) = next(rest, true).filter(|operator| operator.level <= outer) {
            match self.groupings[operator.level] {
                Grouping::Left if operator.level == outer => break,
                Grouping::Neither if operator.level == outer => return None,
                _ => tree = self.finish(operator, format!(" {tree}"), rest)?,
            }
        }
        Some(tree)
    }

    fn finish(&self, operator: &Operator, mut children: String, rest: &mut &str) -> Option<String> {
        for (index, &mark) in operator.marks.iter().enumerate() {
            if index > 0 {
                write!(children, " {}", self.climb(rest, usize::MAX)?).unwrap();
            }
            *rest = rest.strip_prefix(mark)?;
            write!(children, " \"{mark}\"").unwrap();
        }
        if operator.has_right {
            write!(children, " {}", self.climb(rest, operator.level)?).unwrap();
        }
        Some(format!("(E{children})"))
    }
}

#[test]
fn random_tables_keep_the_language_and_leave_the_tree_of_precedence_climbing() {
    let mut rng = Rng::with_seed(3);
    let (mut accepted, mut refused_by_nonassoc) = (0, 0);
    for _ in 0..100 {
        let table = Table::random(&mut rng);
        let grammar = table.grammar();
        let parser = compiled(&grammar);
        for _ in 0..25 {
            let mut budget = rng.usize(2..9);
            let mut text = table.sentence(&mut rng, &mut budget);
            let expected = table.parse(&text);
            assert!(expected.is_some() || grammar.contains("nonassoc"), "{grammar} {text}");
            assert_eq!(tree(&parser, &text), expected, "{grammar} {text}");
            let trees = usize::from(expected.is_some());
            assert_eq!(count(&parser, &text), trees.to_string(), "{grammar} {text}");
            accepted += trees;
            refused_by_nonassoc += 1 - trees;

            text.remove(rng.usize(..text.len()));
            assert_eq!(tree(&parser, &text), table.parse(&text), "{grammar} {text}");
        }
    }
    assert!(accepted > 2000 && refused_by_nonassoc > 20, "{accepted} {refused_by_nonassoc}");
}

#[test]
fn random_tables_are_provably_unambiguous() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..100 {
        let grammar = Table::random(&mut rng).grammar();
        let parser = compiled(&grammar);
        let verdict = parser.ambiguity(parser.plain().grammar.starts()[0]);
        assert!(matches!(verdict, Verdict::Unambiguous), "{grammar}\n{verdict}");
    }
}

/// The only tree of `input`, with brackets in place of nodes.
#[track_caller]
fn bracketed(grammar: &str, input: &str) -> String {
    let parser = compiled(grammar);
    assert_eq!(count(&parser, input), "1", "{input}");
    let tree = tree(&parser, input).unwrap().replace("(E ", "(").replace(['"', ' '], "");
    tree.replace("(1)", "1")
}

#[test]
fn an_ordinary_table_has_one_nonterminal_for_each_level() {
    let grammar = r#"E = "1" | "(" E ")" > E "!" > #[right] E "^" E > #[left] E "*" E | E "/" E
                       > #[left] E "+" E > #[nonassoc] E "<" E;"#;
    assert_eq!(compiled(grammar).plain().grammar.nonterminals().len(), 5);
}

#[test]
fn a_loose_prefix_operator_may_follow_a_tight_infix_one() {
    let grammar = r#"E = "1" > #[right] E "^" E > "-" E > #[left] E "+" E > "i" E "t" E "e" E;"#;
    assert_eq!(bracketed(grammar, "1^-1"), "(1^(-1))");
    assert_eq!(bracketed(grammar, "-1^-1^1+1"), "((-(1^(-(1^1))))+1)");
    assert_eq!(bracketed(grammar, "1+i1t1e1+1"), "(1+(i1t1e(1+1)))");
}

#[test]
fn a_level_without_associativity_keeps_both_groupings() {
    let parser = compiled(r#"E = "1" > E "*" E > E "+" E;"#);
    assert_eq!(count(&parser, "1+1+1"), "2");
    assert_eq!(count(&parser, "1+1*1"), "1");
}

#[test]
fn an_else_goes_to_the_nearest_if() {
    for conditional in
        [r#""i" E "e" E > "i" E"#, r#"#[right] "i" E | "i" E "e" E"#, r#"#[right] "i" E ("e" E)?"#]
    {
        let grammar = format!(r#"E = "1" > #[left] E "+" E > {conditional} > #[left] E ";" E;"#);
        assert_eq!(bracketed(&grammar, "ii1e1"), "(i(i1e1))");
        assert_eq!(bracketed(&grammar, "ii1e1e1+1"), "(i(i1e1)e(1+1))");
        assert_eq!(bracketed(&grammar, "i1+i1e1"), "(i(1+(i1e1)))");
        assert_eq!(bracketed(&grammar, "ii1;1e1;1"), "((i(i(1;1)e1));1)");

        // Every short string that the grammar without annotations has keeps exactly one tree.
        let parser = compiled(&grammar);
        let bare = compiled(r#"E = "1" | E "+" E | "i" E "e" E | "i" E | E ";" E;"#);
        let mut sentences = vec!["1".to_owned()];
        for size in 0..3 {
            let longer = sentences.iter().filter(|text| text.matches('1').count() == size + 1);
            let tails =
                || ["+", ";", "e"].into_iter().flat_map(|it| [format!("{it}1"), format!("{it}i1")]);
            let longer: Vec<_> =
                longer.flat_map(|text| tails().map(move |it| format!("{text}{it}"))).collect();
            sentences.extend(longer);
        }
        for text in sentences.iter().flat_map(|text| [format!("i{text}"), format!("ii{text}")]) {
            let expected = u8::from(bare.parser().recognize(&*text).is_ok());
            assert_eq!(count(&parser, &text), expected.to_string(), "{grammar} {text}");
        }
    }
}

#[test]
fn a_settled_else_is_provably_unambiguous() {
    compiled(r#"#[unambiguous] S = "x" | "{" S* "}" > "i" S "e" S > "i" S | "w" S;"#);
    compiled(r#"#[unambiguous] E = "1" > #[left] E "+" E > #[right] "i" E "t" E ("e" E)?;"#);
}

#[test]
fn operands_are_found_inside_and_behind_groups_and_options() {
    let grammar = r#"E = "1" > #[left] E ("*" E | "/" E | "!") > #[left] E "+" E "'"* > "r" E?;"#;
    assert_eq!(bracketed(grammar, "1*1/1+1"), "(((1*1)/1)+1)");
    assert_eq!(bracketed(grammar, "1+1*1!"), "(1+((1*1)!))");
    assert_eq!(bracketed(grammar, "r1+1"), "(r(1+1))");
    assert_eq!(bracketed(grammar, "r+1"), "((r)+1)");
}

#[test]
fn a_rule_with_parameters_has_precedence_too() {
    let parser =
        compiled(r#"S = E<"1">; E<A> = A > #[left] E<A> "*" E<A> > #[left] E<A> "+" E<A>;"#);
    assert_eq!(count(&parser, "1+1*1+1"), "1");
}
