//! The grammar.

use crate::ast::{Expr, Form, Name, Operator, Statement, Type};

cfg_cyk::grammar! {
    pub mod grammar;

    skip r"\s+";
    skip r"//[^\n]*";
    token IDENT = r"[a-zA-Z_][a-zA-Z0-9_]*";
    token INT = r"[0-9]+";
    // `int`, `bool` and `List` are keywords only where a type is expected.
    reserved "let" "print" "if" "else" "while" "true" "false";

    pub Program -> Vec<Statement<'input>> = Statement*;

    #[label("a statement")]
    Statement -> Statement<'input> =
          "let" name:Name ":" ty:Type "=" value:Expr ";"  { Statement::Let(name, ty, value) }
        | name:Name "=" value:Expr ";"                    { Statement::Assign(name, value) }
        | "print" value:Expr ";"                          { Statement::Print(value) }
        // The earliest alternative that fits wins, so an outer `if` goes without an `else`
        // whenever it can: a dangling `else` belongs to the nearest `if`.
        | "if" test:Test then:Body                        { Statement::If(test, then, None) }
        | "if" test:Test then:Body "else" other:Body      { Statement::If(test, then, Some(other)) }
        | "while" test:Test body:Body                     { Statement::While(test, body) }
        | "{" statements:Statement* "}"                   { Statement::Block(statements) };

    Test -> Expr<'input> = "(" Expr ")";
    Body -> Box<Statement<'input>> = statement:Statement { Box::new(statement) };

    // No shift can stand in a type, so there `>>` is read as two `>`.
    #[label("a type")]
    Type -> Type =
          "int"                     { Type::Int }
        | "bool"                    { Type::Bool }
        | "List" "<" item:Type ">"  { Type::List(Box::new(item)) };

    #[label("an expression")]
    Expr -> Expr<'input> =
          form:Atom span:@                                { form.at(span) }
        | "(" Expr ")"
        | l:Expr "[" r:Expr "]" span:@                    { Form::Binary(l, Operator::Index, r).at(span) }
        > "-" operand:Expr span:@                         { Form::Negate(operand).at(span) }
        > #[left] l:Expr op:Product r:Expr span:@         { Form::Binary(l, op, r).at(span) }
        > #[left] l:Expr op:Sum r:Expr span:@             { Form::Binary(l, op, r).at(span) }
        > #[left] l:Expr op:Shift r:Expr span:@           { Form::Binary(l, op, r).at(span) }
        > #[nonassoc] l:Expr op:Comparison r:Expr span:@  { Form::Binary(l, op, r).at(span) };

    Atom -> Form<'input> =
          digits:INT                 { Form::Int(digits.parse()?) }
        | "true"                     { Form::Bool(true) }
        | "false"                    { Form::Bool(false) }
        | name:Name                  { Form::Variable(name) }
        | "[" items:Expr ** "," "]"  { Form::List(items) };

    Product -> Operator = "*" { Operator::Multiply } | "/" { Operator::Divide } | "%" { Operator::Remainder };
    Sum -> Operator = "+" { Operator::Add } | "-" { Operator::Subtract };
    Shift -> Operator = "<<" { Operator::ShiftLeft } | ">>" { Operator::ShiftRight };
    Comparison -> Operator = "<" { Operator::Less } | ">" { Operator::Greater } | "==" { Operator::Equal };

    #[label("a name")]
    Name -> Name<'input> = text:IDENT span:@ { Name { text, span } };
}
