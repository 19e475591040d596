//! Actions and spans in grammars with skip scopes, lookahead and layout.

use std::ops::Range;

use cfg_cyk::grammar;

#[test]
fn actions_run_in_every_copy_of_a_rule() {
    grammar! {
        mod g;
        skip " +";
        token NUM = "[0-9]+";
        pub Sums -> Vec<u32> = (Sum !"(")* ;
        Sum -> u32 = terms:Term ++ "+" { terms.iter().sum() };
        Term -> u32 = Num | Tight | "(" Sum ")";
        #[skip(none)]
        Tight -> u32 = sign:"-"? "<" terms:Term ** "," ">" { terms.iter().product::<u32>() + u32::from(sign.is_some()) };
        Num -> u32 = !"0" n:NUM { n.parse()? };
    }
    assert_eq!(g::Sums::parse("(1 + 2) <2,(3+4)> -<> 05").unwrap(), [3, 14, 2, 5]);
    for input in ["1 (2)", "<1, 2>", "<(1 +2)>", "0"] {
        assert!(g::Sums::recognize(input).is_err(), "{input}");
    }
}

#[test]
fn values_pass_through_the_tail_of_a_long_alternative() {
    grammar! {
        mod g;
        pub S -> String = a:W b:W c:W d:W e:W f:W g:W { [a, b, c, d, e, f, g].join("|") };
        W -> &'input str = word:$(['a' | 'b'] "!"?) " " { word } | word:$(['a' | 'b']) !"a" { word };
    }
    assert_eq!(g::S::parse("aba! a bbb").unwrap_err().span(), 2..3);
    assert_eq!(g::S::parse("ab! a bbbb").unwrap(), "a|b!|a|b|b|b|b");
}

#[test]
fn spans_after_a_dedent_are_the_inputs() {
    grammar! {
        mod g;
        input bytes;
        layout NL IN OUT;
        token WORD = "[a-z]+";
        pub Items -> Vec<(&'input [u8], Range<usize>)> = Item*;
        Item -> (&'input [u8], Range<usize>) = word:WORD NL (IN Item+ OUT)? span:@ {
            if word == b"bad" { Err("no")? }
            (word, span)
        };
    }
    let items = g::Items::parse(b"a\n b\n  c\n\nd\n e").unwrap();
    assert_eq!(items, [(&b"a"[..], 0..9), (b"d", 10..14)]);
    assert_eq!(g::Items::parse(b"a\n b\nbad").unwrap_err().span(), 5..8);
}

#[test]
fn a_lookahead_tests_the_users_own_tokens() {
    grammar! {
        mod g;
        input [u32];
        token ANY -> u32 = n => *n;
        token EVEN = n if n % 2 == 0;
        token ZERO = 0;
        pub Runs -> Vec<Vec<u32>> = Run*;
        Run -> Vec<u32> = !ZERO EVEN odd:(!EVEN ANY)* !ODD { odd };
        token ODD = n if n % 2 == 1;
    }
    assert_eq!(g::Runs::parse(&[2, 1, 3, 4, 6, 5]).unwrap(), [vec![1, 3], vec![], vec![5]]);
    assert!(g::Runs::recognize(&[2, 0]).is_err());
    assert_eq!(g::Runs::parser().repair(&[1][..]).unwrap().edits().len(), 1);
}
