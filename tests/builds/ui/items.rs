use cfg_cyk::grammar;

grammar! {
    mod other_notations;

    pub Arrow -> u8 = "a" => 1;
    pub Slash = "a" / "b";
    pub Tilde = "a" ~ "b";

    pub Dot = "a" .;
    pub Quotes = 'ab;
    pub Angles = <x:Dot>;
    pub Prefix = *"a";
    pub Number = 7;
    pub Percent = "a" % "b";
    pub Suffix = "a"x;
}

grammar! {
    mod items;

    pub Late = "a" {} "b";
    pub Inner = ("a" {});
    pub Levels = ("a" > "b");
    pub Bound = (x:"a")* {};
    pub Twice -> usize = x:"a" x:"b" { x.len() };
    pub Keyword = type:"a" {};
    pub Span = "a" @;
    pub Dollar = $"a";
    pub Plus = "a"+<1, 3>;
    pub Backwards = "a"*<3, 1>;
    pub Count = "a"*<many>;
    pub Separator = "a" **;
    pub Attribute = "a" #[left] "b";
    pub Deep = "a"?????????????????????????????????????????????????????????????????;
}

grammar! {
    mod classes;

    input bytes;
    pub Regex = [a-z];
    pub Comma = ['a', 'b'];
    pub Open = ['a'..'z'];
    pub Backwards = ['z'..='a'];
    pub Wide = ['é'];
}

fn main() {}
