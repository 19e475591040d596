//! Runs the syntax tree.

use std::fmt;
use std::ops::Range;

use crate::ast::{Expr, Form, Name, Operator, Statement, Type};

#[derive(Clone, PartialEq)]
pub enum Value {
    Int(i64),
    Bool(bool),
    List(Vec<Value>),
}

/// Why a program stopped, and where.
pub struct Fault {
    pub message: String,
    pub span: Range<usize>,
}

struct Variable<'a> {
    name: &'a str,
    ty: &'a Type,
    value: Value,
}

pub struct Interpreter<'a> {
    /// Innermost last.
    variables: Vec<Variable<'a>>,
    print: &'a mut dyn FnMut(&Value),
}

impl<'a> Interpreter<'a> {
    pub fn new(print: &'a mut dyn FnMut(&Value)) -> Self {
        Self { variables: Vec::new(), print }
    }

    pub fn run_block(&mut self, statements: &'a [Statement<'a>]) -> Result<(), Fault> {
        let outer = self.variables.len();
        statements.iter().try_for_each(|statement| self.run(statement))?;
        self.variables.truncate(outer);
        Ok(())
    }

    fn run(&mut self, statement: &'a Statement<'a>) -> Result<(), Fault> {
        match statement {
            Statement::Let(name, ty, expr) => {
                let value = self.evaluate_as(ty, expr)?;
                self.variables.push(Variable { name: name.text, ty, value });
            }
            Statement::Assign(name, expr) => {
                let index = self.find(name)?;
                self.variables[index].value = self.evaluate_as(self.variables[index].ty, expr)?;
            }
            Statement::Print(expr) => {
                let value = self.evaluate(expr)?;
                (self.print)(&value);
            }
            Statement::If(test, then, other) => {
                let branch = if self.holds(test)? { Some(then) } else { other.as_ref() };
                if let Some(branch) = branch {
                    self.run_block(std::slice::from_ref(branch))?;
                }
            }
            Statement::While(test, body) => {
                while self.holds(test)? {
                    self.run_block(std::slice::from_ref(body))?;
                }
            }
            Statement::Block(statements) => self.run_block(statements)?,
        }
        Ok(())
    }

    fn find(&self, name: &Name<'_>) -> Result<usize, Fault> {
        let index = self.variables.iter().rposition(|variable| variable.name == name.text);
        index.ok_or_else(|| Fault {
            message: format!("`{}` is not declared", name.text),
            span: name.span.clone(),
        })
    }

    fn holds(&self, test: &Expr<'_>) -> Result<bool, Fault> {
        Ok(self.evaluate_as(&Type::Bool, test)? == Value::Bool(true))
    }

    fn evaluate_as(&self, ty: &Type, expr: &Expr<'_>) -> Result<Value, Fault> {
        let value = self.evaluate(expr)?;
        if value.has_type(ty) {
            return Ok(value);
        }
        Err(Fault { message: format!("expected {ty}, found {value}"), span: expr.span.clone() })
    }

    fn evaluate(&self, expr: &Expr<'_>) -> Result<Value, Fault> {
        let fault = |message| Fault { message, span: expr.span.clone() };
        match &*expr.form {
            Form::Int(number) => Ok(Value::Int(*number)),
            Form::Bool(truth) => Ok(Value::Bool(*truth)),
            Form::Variable(name) => Ok(self.variables[self.find(name)?].value.clone()),
            Form::List(items) => {
                let values: Result<_, _> = items.iter().map(|item| self.evaluate(item)).collect();
                values.map(Value::List)
            }
            Form::Negate(operand) => {
                let operand = self.evaluate_as(&Type::Int, operand)?;
                apply(&Value::Int(0), Operator::Subtract, &operand).map_err(fault)
            }
            Form::Binary(left, operator, right) => {
                apply(&self.evaluate(left)?, *operator, &self.evaluate(right)?).map_err(fault)
            }
        }
    }
}

fn apply(left: &Value, operator: Operator, right: &Value) -> Result<Value, String> {
    use Value::{Bool, Int, List};

    let shift = |by: i64| u32::try_from(by).ok();
    let value = match (left, operator, right) {
        (List(items), Operator::Index, &Int(index)) => {
            usize::try_from(index).ok().and_then(|index| items.get(index)).cloned()
        }
        (&Int(l), Operator::Multiply, &Int(r)) => l.checked_mul(r).map(Int),
        (&Int(l), Operator::Divide, &Int(r)) => l.checked_div(r).map(Int),
        (&Int(l), Operator::Remainder, &Int(r)) => l.checked_rem(r).map(Int),
        (&Int(l), Operator::Add, &Int(r)) => l.checked_add(r).map(Int),
        (&Int(l), Operator::Subtract, &Int(r)) => l.checked_sub(r).map(Int),
        (&Int(l), Operator::ShiftLeft, &Int(r)) => shift(r).and_then(|r| l.checked_shl(r)).map(Int),
        (&Int(l), Operator::ShiftRight, &Int(r)) => {
            shift(r).and_then(|r| l.checked_shr(r)).map(Int)
        }
        (Int(l), Operator::Less, Int(r)) => Some(Bool(l < r)),
        (Int(l), Operator::Greater, Int(r)) => Some(Bool(l > r)),
        (_, Operator::Equal, _) => Some(Bool(left == right)),
        _ => None,
    };
    value.ok_or_else(|| format!("this operation has no result for {left} and {right}"))
}

impl Value {
    fn has_type(&self, ty: &Type) -> bool {
        match (self, ty) {
            (Value::Int(_), Type::Int) | (Value::Bool(_), Type::Bool) => true,
            (Value::List(items), Type::List(ty)) => items.iter().all(|item| item.has_type(ty)),
            _ => false,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Int(number) => write!(f, "{number}"),
            Value::Bool(truth) => write!(f, "{truth}"),
            Value::List(items) => {
                let items: Vec<String> = items.iter().map(Value::to_string).collect();
                write!(f, "[{}]", items.join(", "))
            }
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Int => f.write_str("int"),
            Type::Bool => f.write_str("bool"),
            Type::List(item) => write!(f, "List<{item}>"),
        }
    }
}
