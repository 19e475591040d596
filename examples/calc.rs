//! A calculator: `cargo run --example calc -- '2 ^ 10 - (1 + 2) * 8'`. With no argument, it
//! evaluates each line of standard input.

use std::io;
use std::process::ExitCode;

cfg_cyk::grammar! {
    /// Integer arithmetic.
    mod calc;

    skip r"\s+";
    token NUM = r"[0-9]+";

    pub Expr -> i64 =
          n:NUM                      { n.parse()? }
        | "(" Expr ")"
        > #[right] l:Expr "^" r:Expr { power(l, r)? }
        > "-" e:Expr                 { e.checked_neg().ok_or(OVERFLOW)? }
        > #[left] l:Expr "*" r:Expr  { l.checked_mul(r).ok_or(OVERFLOW)? }
        |         l:Expr "/" r:Expr  { divide(l, r)? }
        > #[left] l:Expr "+" r:Expr  { l.checked_add(r).ok_or(OVERFLOW)? }
        |         l:Expr "-" r:Expr  { l.checked_sub(r).ok_or(OVERFLOW)? };
}

const OVERFLOW: &str = "the result does not fit in 64 bits";

fn power(base: i64, exponent: i64) -> Result<i64, &'static str> {
    let exponent = exponent.try_into().map_err(|_| "the exponent is negative or too large")?;
    base.checked_pow(exponent).ok_or(OVERFLOW)
}

fn divide(dividend: i64, divisor: i64) -> Result<i64, &'static str> {
    match divisor {
        0 => Err("division by zero"),
        _ => dividend.checked_div(divisor).ok_or(OVERFLOW),
    }
}

fn main() -> io::Result<ExitCode> {
    let mut parser = calc::Expr::parser();
    let mut status = ExitCode::SUCCESS;
    let mut evaluate = |line: &str| match parser.parse(line) {
        Ok(value) => println!("{value}"),
        Err(error) => {
            eprintln!("{}", error.render(line));
            status = ExitCode::FAILURE;
        }
    };

    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments.is_empty() {
        for line in io::stdin().lines() {
            let line = line?;
            if !line.trim().is_empty() {
                evaluate(&line);
            }
        }
    } else {
        evaluate(&arguments.join(" "));
    }
    Ok(status)
}

#[test]
fn operators_bind_as_in_mathematics() {
    assert_eq!(calc::Expr::parse("2 ^ 10 - (1 + 2) * 8").unwrap(), 1000);
    assert_eq!(calc::Expr::parse("-2 ^ 2 ^ 3 / 4 / 2").unwrap(), -32);
}

#[test]
fn a_failed_operation_is_pointed_at() {
    let error = calc::Expr::parse("1 + 6 / (2 - 2)").unwrap_err();
    assert_eq!(error.span(), 4..15);
    assert!(error.to_string().contains("division by zero"));
}
