use cfg_cyk::grammar;

grammar! {
    mod names;

    context count: usize;
    token NUM = "[0-9]+";
    token NUM = "[0-9]";

    pub Sum = Trem "+" NUM<Term> plus Term;
    Term = List List<NUM, NUM> Term<NUM>;
    Term = "x";
    List<T> = T*;
    pub Pair<T, T> = T<NUM>;

    pub NoAction -> u8 = "a" | Term Term;
    pub Unused = name:"a";
    pub Clash = count:"a" {};
}

grammar! {
    mod entries;

    token NUM = "[0-9]+";
    #[hidden] pub Hidden = NUM;
    pub Kind = "k";
    pub Kind;
    pub NUM;
    pub Hiden;
}

grammar! { mod no_rules; }
grammar! { mod no_entry; S = "a"; }

fn main() {}
