use cfg_cyk::grammar;

grammar! { mod growing; pub S = Nest<"a">; Nest<T> = T | Nest<(T T)>; }
grammar! { mod counting; pub S = "a"*<1000000>; }
grammar! { mod long_regex; token T = "((a{100}){100}){100}"; pub S = T; }
grammar! { mod exploding_regex; token T = "[ab]*a[ab]{30}"; pub S = T; }

fn main() {}
