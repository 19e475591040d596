//! Lifetimes, types and constants after the name of a grammar.

use std::cell::OnceCell;
use std::str::FromStr;

trait Build {
    type Expr;

    fn number(&mut self, digits: &str) -> Self::Expr;
    fn sum(&mut self, left: Self::Expr, right: Self::Expr) -> Self::Expr;
}

#[derive(Debug, PartialEq)]
enum Expr<'a> {
    Number(String),
    Sum(&'a Expr<'a>, &'a Expr<'a>),
}

/// The free cells of an arena.
struct Arena<'a>(std::slice::Iter<'a, OnceCell<Expr<'a>>>);

impl<'a> Arena<'a> {
    fn add(&mut self, expr: Expr<'a>) -> &'a Expr<'a> {
        self.0.next().unwrap().get_or_init(|| expr)
    }
}

struct Evaluate;

impl Build for Evaluate {
    type Expr = u32;

    fn number(&mut self, digits: &str) -> u32 {
        digits.parse().unwrap()
    }

    fn sum(&mut self, left: u32, right: u32) -> u32 {
        left + right
    }
}

#[test]
fn a_tree_in_an_arena_outlives_the_text() {
    cfg_cyk::grammar! {
        mod sums<'a>;
        context arena: Arena<'a>;
        pub Sum -> &'a Expr<'a> = digit:$(['0'..='9']) { arena.add(Expr::Number(digit.into())) }
            > #[left] left:Sum "+" right:Sum { arena.add(Expr::Sum(left, right)) };
    }

    let cells = Vec::leak((0..3).map(|_| OnceCell::new()).collect());
    let text = String::from("1+2");
    let sum = sums::Sum::parse(&text, &mut Arena(cells.iter())).unwrap();
    drop(text);
    assert_eq!(*sum, Expr::Sum(&Expr::Number("1".into()), &Expr::Number("2".into())));
}

#[test]
fn a_type_is_inferred_from_the_context() {
    cfg_cyk::grammar! {
        mod sums<'a, B: Build + ?Sized,>;
        context build: B;
        pub Sum -> B::Expr = digit:$(['0'..='9']) { build.number(digit) }
            > #[left] left:Sum "+" right:Sum { build.sum(left, right) };
        pub Untyped = Sum ";";
    }

    assert_eq!(sums::Sum::parse("1+2+3", &mut Evaluate), Ok(6));
    assert_eq!(sums::Sum::parser().parse("4", &mut Evaluate), Ok(4));
    assert_eq!(sums::Sum::eval(&sums::Sum::tree("1+1").unwrap(), &mut Evaluate), Ok(2));
    assert_eq!(sums::Untyped::parse("1;", &mut Evaluate).unwrap().span(), 0..2);
}

#[test]
fn types_and_constants_are_inferred_from_the_result() {
    cfg_cyk::grammar! {
        mod rows<T: FromStr<Err: std::fmt::Display>, const N: usize>;
        pub Row -> [T; N] = cells:Cell ** "," { cells.try_into().map_err(|_| "the wrong length")? };
        Cell -> T = text:$([^ ',']+) { text.parse()? };
    }

    assert_eq!(rows::Row::parse("1,2"), Ok([1_u8, 2]));
    assert_eq!(rows::Row::parse::<bool, 2>("true").unwrap_err().message(), "the wrong length");
}
