use super::apply;

peg::parser! {
    grammar arithmetic() for str {
        pub rule expr() -> i64 = precedence! {
            l:(@) "||" _ r:@ { apply(0, l, r) }
            --
            l:(@) "&&" _ r:@ { apply(1, l, r) }
            --
            l:(@) "|" _ r:@ { apply(2, l, r) }
            --
            l:(@) "^" _ r:@ { apply(3, l, r) }
            --
            l:(@) "&" _ r:@ { apply(4, l, r) }
            --
            l:(@) "==" _ r:@ { apply(5, l, r) }
            --
            l:(@) "<" _ r:@ { apply(6, l, r) }
            --
            l:(@) "<<" _ r:@ { apply(7, l, r) }
            --
            l:(@) "+" _ r:@ { apply(8, l, r) }
            --
            l:(@) "*" _ r:@ { apply(9, l, r) }
            --
            n:$(['0'..='9']+) _ { n.parse().unwrap() }
            "(" _ e:expr() ")" _ { e }
        }

        rule _ = " "*
    }
}

pub fn evaluate(text: &str) -> Option<i64> {
    arithmetic::expr(text).ok()
}
