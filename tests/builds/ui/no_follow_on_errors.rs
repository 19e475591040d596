// A broken grammar still declares all that its users name, and its actions are still checked.

fn double(n: i64) -> i64 {
    2 * n
}

cfg_cyk::grammar! {
    mod calc;

    context depth: usize;
    token NUM = "[0-9";

    pub Expr -> i64 = n:NUM { double(n.parse()?) } | "-" e:Exrp { -e } | "!" { "checked" };
    pub List = Expr ** ;
    pub HalfTyped -> u8 =
}

fn main() -> Result<(), cfg_cyk::Error> {
    let _: i64 = calc::Expr::parse("1", &mut 0)?;
    let _: u8 = calc::HalfTyped::parser().parse("1", &mut 0)?;
    let _ = calc::List::tree("1")?.kind() == calc::Kind::Expr;
    Ok(())
}
