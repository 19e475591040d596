cfg_cyk::grammar! {
    mod precedence;

    pub Helper = "n" > #[left] Product > #[left] Sum;
    Product = Helper "*" Helper;
    Sum = Helper "+" Helper;

    pub Closed = "n" > "(" Closed ")";
    pub Prefixes = "n" > "-" Prefixes > "!" Prefixes;
    pub OneSided = "n" > #[left] "-" OneSided;
}

fn main() {}
