use logos::Logos;

lalrpop_util::lalrpop_mod!(arithmetic, "/expressions/arithmetic.rs");

#[derive(Clone, Debug, Logos)]
#[logos(skip " +")]
pub enum Token {
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(i64),
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("||")]
    Or,
    #[token("&&")]
    And,
    #[token("|")]
    BitOr,
    #[token("^")]
    BitXor,
    #[token("&")]
    BitAnd,
    #[token("==")]
    Equal,
    #[token("<")]
    Less,
    #[token("<<")]
    Shift,
    #[token("+")]
    Add,
    #[token("*")]
    Multiply,
}

pub fn evaluate(text: &str) -> Option<i64> {
    let tokens =
        Token::lexer(text).spanned().map(|(token, span)| Ok((span.start, token?, span.end)));
    arithmetic::ExprParser::new().parse(tokens).ok()
}
