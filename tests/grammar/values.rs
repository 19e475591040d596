//! The value of each form of item.

use std::ops::Range;

use cfg_cyk::grammar;

#[test]
fn literals_give_the_text_that_they_matched() {
    grammar! {
        mod g;
        pub S -> [&'input str; 3] = a:"één" b:'c' c:"select"i { [a, b, c] };
    }
    assert_eq!(g::S::parse("ééncSeLect").unwrap(), ["één", "c", "SeLect"]);
    assert!(g::S::parse("Ééncselect").is_err());
}

#[test]
fn classes_give_a_character() {
    grammar! {
        mod g;
        pub S -> (char, char, char) = a:['a'..='z' | '_'] b:[^ '"' | '\\'] c:[_] { (a, b, c) };
    }
    assert_eq!(g::S::parse("_ß🦀").unwrap(), ('_', 'ß', '🦀'));
    assert_eq!(g::S::parse("q\n\"").unwrap(), ('q', '\n', '"'));
    assert!(g::S::parse("q\\x").is_err());
}

#[test]
fn tokens_and_untyped_rules_give_their_text_without_the_skips_around_it() {
    grammar! {
        mod g;
        skip " +";
        token WORD = "[a-z]+";
        pub S -> (&'input str, &'input str) = word:WORD pair:Pair { (word, pair) };
        Pair = "(" WORD "," WORD ")";
    }
    assert_eq!(g::S::parse(" f  ( a , b ) ").unwrap(), ("f", "( a , b )"));
}

#[test]
fn the_empty_string_gives_unit() {
    grammar! {
        mod g;
        pub S -> ((), u8) = nothing:() n:Nothing { (nothing, n) };
        Nothing -> u8 = { 7 };
    }
    assert_eq!(g::S::parse("").unwrap(), ((), 7));
}

#[test]
fn options_give_an_option() {
    grammar! {
        mod g;
        pub S -> (Option<&'input str>, Option<u32>) = sign:"-"? digit:Digit? { (sign, digit) };
        Digit -> u32 = digit:['0'..='9'] { digit as u32 - '0' as u32 };
    }
    assert_eq!(g::S::parse("").unwrap(), (None, None));
    assert_eq!(g::S::parse("-").unwrap(), (Some("-"), None));
    assert_eq!(g::S::parse("4").unwrap(), (None, Some(4)));
    assert_eq!(g::S::parse("-4").unwrap(), (Some("-"), Some(4)));
}

#[test]
fn repetitions_give_a_vec_in_order() {
    grammar! {
        mod g;
        pub Star -> Vec<char> = ['a'..='z']*;
        pub Plus -> Vec<char> = ['a'..='z']+;
        pub Four -> Vec<char> = ['a'..='z']*<4>;
        pub OneToThree -> Vec<char> = ['a'..='z']*<1, 3>;
        pub TwoOrMore -> Vec<char> = ['a'..='z']*<2,>;
    }
    for len in 0..=6 {
        let text = &"abcdef"[..len];
        let within = |bounds: Range<usize>| bounds.contains(&len).then(|| text.chars().collect());
        assert_eq!(g::Star::parse(text).ok(), within(0..7));
        assert_eq!(g::Plus::parse(text).ok(), within(1..7));
        assert_eq!(g::Four::parse(text).ok(), within(4..5));
        assert_eq!(g::OneToThree::parse(text).ok(), within(1..4));
        assert_eq!(g::TwoOrMore::parse(text).ok(), within(2..7));
    }
}

#[test]
fn separators_are_left_out() {
    grammar! {
        mod g;
        pub Any -> Vec<char> = Letter ** ",";
        pub Some -> Vec<char> = Letter ++ Letter;
        pub Rows -> Vec<Vec<char>> = (Letter ** ",") ++ ";";
        Letter -> char = ['a'..='z'];
    }
    assert!(g::Any::parse("").unwrap().is_empty());
    assert_eq!(g::Any::parse("a,b,c").unwrap(), ['a', 'b', 'c']);
    assert!(g::Any::parse("a,").is_err());
    assert_eq!(g::Some::parse("axbyc").unwrap(), ['a', 'b', 'c']);
    assert!(g::Some::parse("").is_err());
    assert_eq!(g::Rows::parse("a,b;;c").unwrap(), [vec!['a', 'b'], vec![], vec!['c']]);
}

#[test]
fn a_separator_of_the_lists_own_type_is_left_out() {
    grammar! {
        mod g;
        pub S -> Vec<char> = ['a'..='z'] ++ (['0'..='9']+);
    }
    assert_eq!(g::S::parse("a12b3c").unwrap(), ['a', 'b', 'c']);
}

#[test]
fn groups_give_their_items_that_are_not_literals() {
    grammar! {
        mod g;
        pub One -> char = value:("<" [_] ">") { value };
        pub Two -> (char, Option<char>) = value:([_] "=" [_]?) { value };
        pub None -> &'input str = value:("a" "b") { value };
        pub Nested -> Vec<(char, (char, char))> = ([_] ("(" [_] [_] ")"))*;
    }
    assert_eq!(g::One::parse("<x>").unwrap(), 'x');
    assert_eq!(g::Two::parse("k=v").unwrap(), ('k', Some('v')));
    assert_eq!(g::None::parse("ab").unwrap(), "ab");
    assert_eq!(g::Nested::parse("a(bc)d(ef)").unwrap(), [('a', ('b', 'c')), ('d', ('e', 'f'))]);
}

#[test]
fn choices_and_text_groups_give_the_text() {
    grammar! {
        mod g;
        pub S -> (&'input str, &'input str) = a:("x" | Digit Digit) b:$("." Digit*) { (a, b) };
        Digit -> char = ['0'..='9'];
    }
    assert_eq!(g::S::parse("x.").unwrap(), ("x", "."));
    assert_eq!(g::S::parse("12.345").unwrap(), ("12", ".345"));
}

#[test]
fn the_span_is_that_of_the_whole_alternative() {
    grammar! {
        mod g;
        skip " +";
        pub S -> Vec<Range<usize>> = Item*;
        Item -> Range<usize> = span:@ "(" ")" { span } | "[" span:@ Gap "]" { span } | "<" Gap ">";
        Gap -> Range<usize> = span:@ { span };
    }
    assert_eq!(g::S::parse(" ( ) [  ] <  >").unwrap(), [1..4, 5..9, 11..11]);
}

#[test]
fn parameters_stand_for_items_and_for_their_types() {
    grammar! {
        mod g;
        pub S -> (Vec<char>, Vec<u8>) = a:List<['a'..='z'], ","> b:List<Bit, ";"> { (a, b) };
        List<T, Separator> -> Vec<T> = "[" items:T ** Separator "]" { items };
        Bit -> u8 = "0" { 0 } | "1" { 1 };
    }
    assert_eq!(g::S::parse("[a,b][1;0]").unwrap(), (vec!['a', 'b'], vec![1, 0]));
}

#[test]
fn a_binding_may_be_mutable() {
    grammar! {
        mod g;
        pub S -> Vec<char> = mut letters:[_]* { letters.reverse(); letters };
    }
    assert_eq!(g::S::parse("abc").unwrap(), ['c', 'b', 'a']);
}

#[test]
fn an_elided_lifetime_is_that_of_the_input() {
    use std::borrow::Cow;
    grammar! {
        mod g;
        pub S -> (&str, Cow<'_, str>, fn(&str) -> &str) = a:"a" b:"b" { (a, b.into(), str::trim) };
    }
    let (a, b, trim) = g::S::parse("ab").unwrap();
    assert_eq!((a, &*b, trim(&String::from(" c "))), ("a", "b", "c"));
}

#[test]
fn precedence_shares_actions_among_its_copies() {
    grammar! {
        mod g;
        skip " +";
        token N = "[0-9]";
        pub E -> String =
              n:N                               { n.to_owned() }
            > #[right] l:E "^" r:E              { format!("({l}^{r})") }
            > "-" e:E                           { format!("(-{e})") }
            > #[left] l:E "+" r:E               { format!("({l}+{r})") }
            > "if" a:E "then" b:E "else" c:E    { format!("(if {a} {b} {c})") };
    }
    assert_eq!(g::E::parse("2 ^ -3").unwrap(), "(2^(-3))");
    assert_eq!(g::E::parse("-2 ^ 3 ^ 4 + 5 + 6").unwrap(), "(((-(2^(3^4)))+5)+6)");
    assert_eq!(g::E::parse("1 + if 2 then 3 else 4 + 5").unwrap(), "(1+(if 2 3 (4+5)))");
}
