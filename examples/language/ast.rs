//! The typed syntax tree.

use std::ops::Range;

#[derive(Debug)]
pub enum Statement<'a> {
    Let(Name<'a>, Type, Expr<'a>),
    Assign(Name<'a>, Expr<'a>),
    Print(Expr<'a>),
    If(Expr<'a>, Box<Self>, Option<Box<Self>>),
    While(Expr<'a>, Box<Self>),
    Block(Vec<Self>),
}

#[derive(Debug)]
pub struct Name<'a> {
    pub text: &'a str,
    pub span: Range<usize>,
}

#[derive(Clone, Debug)]
pub enum Type {
    Int,
    Bool,
    List(Box<Self>),
}

#[derive(Debug)]
pub struct Expr<'a> {
    pub form: Box<Form<'a>>,
    pub span: Range<usize>,
}

#[derive(Debug)]
pub enum Form<'a> {
    Int(i64),
    Bool(bool),
    Variable(Name<'a>),
    List(Vec<Expr<'a>>),
    Negate(Expr<'a>),
    Binary(Expr<'a>, Operator, Expr<'a>),
}

#[derive(Clone, Copy, Debug)]
pub enum Operator {
    Index,
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    Less,
    Greater,
    Equal,
}

impl<'a> Form<'a> {
    pub fn at(self, span: Range<usize>) -> Expr<'a> {
        Expr { form: Box::new(self), span }
    }
}
