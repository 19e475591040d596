use super::apply;

cfg_cyk::grammar! {
    mod arithmetic;

    skip " +";
    token NUMBER = "[0-9]+";

    pub Expr -> i64 =
          n:NUMBER { n.parse()? }
        | "(" Expr ")"
        > #[left] l:Expr "*" r:Expr { apply(9, l, r) }
        > #[left] l:Expr "+" r:Expr { apply(8, l, r) }
        > #[left] l:Expr "<<" r:Expr { apply(7, l, r) }
        > #[left] l:Expr "<" r:Expr { apply(6, l, r) }
        > #[left] l:Expr "==" r:Expr { apply(5, l, r) }
        > #[left] l:Expr "&" r:Expr { apply(4, l, r) }
        > #[left] l:Expr "^" r:Expr { apply(3, l, r) }
        > #[left] l:Expr "|" r:Expr { apply(2, l, r) }
        > #[left] l:Expr "&&" r:Expr { apply(1, l, r) }
        > #[left] l:Expr "||" r:Expr { apply(0, l, r) };
}

pub fn evaluate(text: &str) -> Option<i64> {
    arithmetic::Expr::parse(text).ok()
}
