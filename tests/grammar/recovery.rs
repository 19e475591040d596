//! Values of broken input.

use cfg_cyk::{ErrorKind, grammar};

#[test]
fn no_token_is_supplied_that_an_action_reads() {
    grammar! {
        mod g;
        skip " +";
        token NUM = "[0-9]+";
        pub List -> Vec<i32> = "[" items:(Sum ** ",") "]" { items };
        Sum -> i32 = "(" a:NUM op:Sign b:NUM ")" {
            let (a, b): (i32, i32) = (a.parse().unwrap(), b.parse().unwrap());
            match op { "+" => a + b, "-" => a - b, _ => unreachable!() }
        };
        Sign = "+" | "-";
    }
    for input in
        ["[(1+2), (3 4), (5-1)]", "[(1+2), (3+), (5-1)]", "[(1+2) (5-1", "[(1+2), (5-1), (7"]
    {
        let (value, errors) = g::List::parse_recovering(input);
        assert_eq!(value.unwrap(), [3, 4], "{input}");
        assert!(errors.iter().all(|error| error.kind() == ErrorKind::Syntax) && !errors.is_empty());
        assert_eq!(g::List::eval(&g::List::tree_recovering(input).0.unwrap()), Ok(vec![3, 4]));
    }
    assert_eq!(g::List::parse_recovering("[(1+2)]"), (Some(vec![3]), Vec::new()));
}

#[test]
fn actions_run_once_and_one_that_fails_is_among_the_errors() {
    grammar! {
        mod g;
        context sum: u8;
        skip " +";
        token NUM = "[0-9]+";
        pub Rows = Row*;
        Row = n:NUM ";" { *sum += n.parse::<u8>()?; } | #[recover] { *sum += 100; };
    }
    let mut sum = 0;
    let (tree, errors) = g::Rows::parse_recovering("1; ? ? ? 2; 3", &mut sum);
    assert_eq!((tree.unwrap().children().count(), errors.len(), sum), (4, 2, 106));

    let (tree, errors) = g::Rows::parse_recovering("1 2; 999; 3", &mut 0);
    let kinds: Vec<ErrorKind> = errors.iter().map(|error| error.kind()).collect();
    assert_eq!(kinds, [ErrorKind::Syntax, ErrorKind::Action, ErrorKind::Syntax]);
    assert!(tree.is_none());
}

#[test]
fn your_own_tokens_recover() {
    #[derive(Debug)]
    enum Tok {
        Num(u32),
        Semicolon,
        Other,
    }
    grammar! {
        mod g;
        input [Tok];
        token NUM -> u32 = Tok::Num(n) => *n;
        token ";" = Tok::Semicolon;
        pub Rows -> Vec<Result<u32, std::ops::Range<usize>>> = Row*;
        Row -> Result<u32, std::ops::Range<usize>> = n:NUM ";" { Ok(n) } | #[recover] span:@ { Err(span) };
    }
    use Tok::{Num, Other, Semicolon};
    let input = [Num(1), Semicolon, Other, Other, Num(2), Semicolon, Num(3), Semicolon, Num(4)];
    let (rows, errors) = g::Rows::parse_recovering(&input);
    assert_eq!(rows.unwrap(), [Ok(1), Err(2..4), Ok(2), Ok(3), Ok(4)]);
    assert_eq!(errors.iter().map(|error| error.span()).collect::<Vec<_>>(), [2..3, 9..9]);
}

#[test]
fn a_grammar_over_characters_recovers() {
    grammar! { mod g; pub Digits -> Vec<char> = "[" all:(['0'..='9'] ** ",") "]" { all }; }
    let (digits, errors) = g::Digits::parse_recovering("[1,2,,3,4,5é,6,7,");
    assert_eq!((String::from_iter(digits.unwrap()), errors.len()), ("1234567".into(), 3));
}
