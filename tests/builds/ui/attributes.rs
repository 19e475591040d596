cfg_cyk::grammar! {
    #![allow(cyclic)]
    #[hidden]
    #[crate_path]
    mod attributes;

    #[hiden] pub A = "a";
    #[inline] pub B = "b";
    #[left] pub C = "c";
    #[unambiguous(always)] pub D = "d";
    #[label] pub E = "e";
    #[label("")] pub F = "f";
    #[label("one")] #[label("two")] pub G = "g";
    #[accepts(h)] pub H = "h";
    #[allow(unreachabel)] pub I = "i";
    #[allow(dead_code)] pub J = "j";
    pub K = #[weight(-1)] "k";
    pub L = "l" | #[left] L L;
    # pub M = "m";
}

fn main() {}
