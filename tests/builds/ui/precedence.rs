cfg_cyk::grammar! {
    mod precedence;

    pub Closed = "n" > "(" Closed ")";
    pub Prefixes = "n" > "-" Prefixes > "!" Prefixes;
    pub OneSided = "n" > #[left] "-" OneSided;
}

fn main() {}
