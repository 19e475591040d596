use cfg_cyk::grammar;

grammar! {
    mod claims;

    #[accepts("1+1", "1+")]
    #[rejects("+", "1")]
    #[unambiguous]
    pub Sum = Sum "+" Sum | "1";

    #[unambiguous]
    pub Palindrome = "a" Palindrome "a" | "b" Palindrome "b" | ();
}

grammar! {
    mod examples;

    #[accepts("a"i, b"\xFF")]
    pub S = List<"a">;
    #[accepts("a")]
    List<T> = T*;
}

grammar! { mod weights; #[allow(cyclic)] pub S = #[weight(2)] S | "a"; }

fn main() {}
