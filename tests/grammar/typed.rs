//! The typed trees of `#[ast]`.

/// The texts of an accessor's items.
macro_rules! texts {
    ($items:expr) => {
        $items.into_iter().map(|it| it.text()).collect::<Vec<_>>()
    };
}

cfg_cyk::grammar! {
    #[ast] mod sums;
    skip " +";
    skip COMMENT = "#.*";
    token NUM = "[0-9]+";
    pub Expr = #[node(Number)] digits:NUM
        > #[left] #[node(Sum)] left:Expr "+" right:Expr;
}

#[test]
fn a_rule_with_alternatives_is_an_enum() {
    fn value(expr: sums::ast::Expr<'_, '_>) -> u32 {
        match expr {
            sums::ast::Expr::Number(number) => number.digits().text().parse().unwrap(),
            sums::ast::Expr::Sum(sum) => value(sum.left()) + value(sum.right()),
        }
    }

    let tree = sums::Expr::tree("1 + 2 # three").unwrap();
    assert_eq!(value(sums::ast::Expr::cast(tree.root()).unwrap()), 3);
    assert_eq!(texts!(tree.skipped().filter(|it| it.name() == "COMMENT")), ["# three"]);
    assert!(sums::ast::ExprNumber::cast(tree.root()).is_none());
}

#[test]
fn a_visitor_takes_any_depth_and_can_pass_over_a_node() {
    use sums::ast::{Expr, Visitor};

    #[derive(Default)]
    struct Depth {
        now: usize,
        deepest: usize,
        limit: usize,
        leaves: usize,
    }

    impl Visitor<'_, '_> for Depth {
        fn enter_expr(&mut self, _: Expr<'_, '_>) {
            self.now += 1;
            self.deepest = self.deepest.max(self.now);
        }

        fn leave_expr(&mut self, _: Expr<'_, '_>) {
            self.now -= 1;
        }

        fn leaf(&mut self, _: cfg_cyk::Leaf<'_, '_, sums::Kind>) {
            self.leaves += 1;
        }

        fn descends(&mut self, _: cfg_cyk::Node<'_, '_, sums::Kind>) -> bool {
            self.now < self.limit
        }
    }

    let source = "1+".repeat(50_000) + "1";
    let tree = sums::Expr::tree(&source).unwrap();
    for (limit, expected) in [(usize::MAX, (0, 50_001, 100_001)), (2, (0, 2, 1))] {
        let mut depth = Depth { limit, ..Depth::default() };
        depth.walk(tree.root());
        assert_eq!((depth.now, depth.deepest, depth.leaves), expected);
    }
}

cfg_cyk::grammar! {
    #[ast] mod shapes;
    skip " +";
    reserved keywords;
    token TEXT = "[a-z][0-9]";

    pub Places = first:Word? "," second:Word? "," more:Word* ("else" last:Word)? ";" other:Word*;
    pub Lists = items:Word ** Comma ";" Word ("+" Word)* ";" few:Word*<1, 2> mixed:(Word | "?")*;
    pub Hidden = left:Atom Sign right:Atom ";" Chain ";" all:Commas<Word>;
    pub Generic = words:Pair<Word, Word> commas:Pair<Word, Comma>;
    pub Statement = "if" Word | Word | #[node(Parenthesized)] "(" Word ")" | TEXT "=" | "<=" | Word ":" Word | ();

    Word = TEXT;
    Comma = ",";
    Pair<Key, Value> = Key "=" Value;
    #[hidden] Atom = Word | "(" Atom ")";
    #[hidden] Sign = "+" | "-";
    #[hidden] Chain = key:Word "=" value:Word Chain?;
    #[hidden] Commas<T> = T ++ "," ","?;
}

#[test]
fn one_rule_in_several_places() {
    for (source, expected) in [
        (", b1 , c1 c2 ; e1", [&[][..], &["b1"], &["c1", "c2"], &[], &["e1"]]),
        ("a1 , , else d1 ;", [&["a1"], &[], &[], &["d1"], &[]]),
    ] {
        let tree = shapes::Places::tree(source).unwrap();
        let it = shapes::ast::Places::cast(tree.root()).unwrap();
        let (first, second, last): (Option<_>, Option<_>, Option<_>) =
            (it.first(), it.second(), it.last());
        let found =
            [texts!(first), texts!(second), texts!(it.more()), texts!(last), texts!(it.other())];
        assert_eq!(found, expected);
    }
}

#[test]
fn lists_and_separators() {
    let tree = shapes::Lists::tree("a1, a2, a3; b1 + b2; c1 ? d1").unwrap();
    let it = shapes::ast::Lists::cast(tree.root()).unwrap();
    assert_eq!(texts!(it.items().map(|word| word.text_())), ["a1", "a2", "a3"]);
    assert_eq!((texts!(it.comma()), texts!(it.word())), (vec![",", ","], vec!["b1", "b2"]));
    assert_eq!(texts!(it.few()), ["c1"]);
    assert_eq!(it.mixed().map(|it| it.leaf().is_some()).collect::<Vec<_>>(), [true, false]);
}

#[test]
fn hidden_rules_give_their_items_to_the_parent() {
    let tree = shapes::Hidden::tree("((a1)) - b1; k1 = v1 k2 = v2; c1, c2,").unwrap();
    let it = shapes::ast::Hidden::cast(tree.root()).unwrap();
    let right: shapes::ast::Word<'_, '_> = it.right();
    assert_eq!([it.left().text(), it.sign().text(), right.text()], ["a1", "-", "b1"]);
    assert_eq!((texts!(it.key()), texts!(it.value())), (vec!["k1", "k2"], vec!["v1", "v2"]));
    assert_eq!(texts!(it.all()), ["c1", "c2"]);
}

#[test]
fn a_parameter_has_the_type_that_all_its_arguments_have() {
    let tree = shapes::Generic::tree("a1 = b1 c1 = ,").unwrap();
    let it = shapes::ast::Generic::cast(tree.root()).unwrap();
    assert_eq!(it.commas().key().text_().text(), "c1");
    let kinds = [it.words().value().kind(), it.commas().value().kind()];
    assert_eq!(kinds, [shapes::Kind::Word, shapes::Kind::Comma]);
}

#[test]
fn variants_are_named_for_their_items() {
    use shapes::ast::Statement;

    let sources = ["if a1", "a1", "(a1)", "a1 =", "<=", "a1 : b1", ""];
    for (place, source) in sources.into_iter().enumerate() {
        let tree = shapes::Statement::tree(source).unwrap();
        let view = Statement::cast(tree.root()).unwrap();
        let found = match view {
            Statement::If(_) => 0,
            Statement::Word(shapes::ast::Word { .. }) => 1,
            Statement::Parenthesized(_) => 2,
            Statement::Text(_) => 3,
            Statement::LessEquals(_) => 4,
            Statement::Colon(_) => 5,
            Statement::Empty(_) => 6,
        };
        assert_eq!(
            (found, view.text(), view.node().kind()),
            (place, source, shapes::Kind::Statement)
        );
    }
}

cfg_cyk::grammar! {
    #[ast] mod variants;
    skip " +";
    token NAME = "[a-z]";

    #[allow(ambiguous_operators)]
    pub E = NAME
        | #[node(Quoted)] Quoted
        > #[left] #[node(Binary)] left:E op:"*" right:E
        > #[nonassoc] #[node(Range)] from:E? ".." to:E?
        > #[left] #[node(Binary)] left:E op:("+" | "-") right:E;
    #[skip(none)] Quoted = "'" before:NAME* !"'" ("{" hole:Hole "}" | "_") after:NAME* "'";
    #[skip(default)] Hole = E;

    // Each option depends on the one before, so that the production is split into tails.
    pub Tails = (a:NAME !"1")? (b:"1" | !"2") (c:"2" | !"3") (d:"3" | !"4") (e:"4" | !"5") (f:"5" | !"6")
        (g:"6" | "0") z:NAME;
}

#[test]
fn precedence_and_skip_scopes_keep_each_item_apart() {
    use variants::ast::E;

    fn show(expr: E<'_, '_>) -> String {
        let end = |end: Option<E<'_, '_>>| end.map_or("_".to_owned(), show);
        match expr {
            E::Name(it) => it.name().text().to_owned(),
            E::Binary(it) => {
                format!("({} {} {})", show(it.left()), it.op().text(), show(it.right()))
            }
            E::Range(it) => format!("({} to {})", end(it.from()), end(it.to())),
            E::Quoted(it) => {
                let it = it.quoted();
                let hole = end(it.hole().map(|hole| hole.e()));
                format!("[{} {hole} {}]", texts!(it.before()).concat(), texts!(it.after()).concat())
            }
        }
    }

    for (source, expected) in [
        ("a * b - c * d", "((a * b) - (c * d))"),
        ("..a + b..", "((_ to a) + (b to _))"),
        ("a * ..b", "(a * (_ to b))"),
        ("a.. * b", "((a to _) * b)"),
        ("'ab{c + '_d'}e'", "[ab (c + [ _ d]) e]"),
    ] {
        let tree = variants::E::tree(source).unwrap();
        assert_eq!(show(E::cast(tree.root()).unwrap()), expected);
    }
}

#[test]
fn lookahead_keeps_each_item_apart() {
    for source in ["1 2 3 4 5 6 z", "a 0 z", "1 2 3 0 z"] {
        let tree = variants::Tails::tree(source).unwrap();
        let it = variants::ast::Tails::cast(tree.root()).unwrap();
        let found = [it.a(), it.b(), it.c(), it.d(), it.e(), it.f(), it.g(), Some(it.z())];
        let expected =
            ["a", "1", "2", "3", "4", "5", "6", "z"].map(|it| source.contains(it).then_some(it));
        assert_eq!(found.map(|leaf| leaf.map(|leaf| leaf.text())), expected);
    }
}

#[test]
fn an_included_file_has_a_typed_tree_too() {
    cfg_cyk::grammar! {
        #[ast] mod dates;
        include "examples/dates/timestamp.abnf";
        pub timestamp;
    }

    let tree = dates::timestamp::tree("2024-02-29T23:59:60.25-01:30").unwrap();
    let it = dates::ast::timestamp::cast(tree.root()).unwrap();
    let dates::ast::date::LeapYear(date) = it.date() else { panic!("{tree}") };
    assert_eq!(texts!(it.time().digit()), ["2", "5"]);
    assert_eq!((date.leap_year().text(), it.time().hour().text()), ("2024", "23"));
    let tree = dates::timestamp::tree("2023-04-30T00:00:00Z").unwrap();
    let month_day = tree.nodes().find_map(dates::ast::month_day::cast);
    // Two alternatives would be named for their `-`, which is no error in a file.
    assert!(matches!(month_day, Some(dates::ast::month_day::MinusShortMonth(_))));
}

#[test]
fn rules_may_have_any_name_and_form_a_cycle() {
    cfg_cyk::grammar! {
        #[ast] #[allow(cyclic)] mod odd;
        input bytes;
        pub I = Option | "ab" r#type;
        Option = I | Node;
        Node = "n";
        r#type = "t";
    }

    let tree = odd::I::tree(b"abt").unwrap();
    let Some(odd::ast::I::Ab(it)) = odd::ast::I::cast(tree.root()) else { panic!("{tree}") };
    assert_eq!((it.r#type().span(), it.text()), (2..3, &b"abt"[..]));
}

#[test]
fn a_variant_may_be_named_like_a_malformed_number() {
    cfg_cyk::grammar! { #[ast] mod prefixes; pub Prefix = "0x" | "0b" | "1e"; }

    let tree = prefixes::Prefix::tree("0b").unwrap();
    let view = prefixes::ast::Prefix::cast(tree.root());
    assert!(matches!(view, Some(prefixes::ast::Prefix::_0b(_))));
}
