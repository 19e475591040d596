//! A formatter. It gives each statement a line, indents, and spaces tokens evenly. It keeps every
//! comment, the author's other line breaks, and single blank lines.
//!
//! Tokens and comments are only ever copied, in order. The typed tree says what goes between them.

use std::collections::HashSet;
use std::ops::Range;

use cfg_cyk::{Leaf, Tree};

use crate::lua::Kind;
use crate::lua::ast::{self, Visitor};

const INDENT: &str = "    ";

pub fn format(tree: &Tree<'_, Kind>) -> String {
    let mut formatter = Formatter { source: tree.input(), ..Formatter::default() };
    formatter.walk(tree.root());
    // Without a token, no comment has an owner.
    if tree.leaves().next().is_none() {
        tree.skipped().filter(|it| it.is_comment()).for_each(|it| formatter.comment(it.span(), 0));
    }
    if !formatter.out.is_empty() {
        formatter.out.push('\n');
    }
    formatter.out
}

/// What the next token is to the lines around it.
#[derive(Clone, Copy, Default, PartialEq)]
enum Role {
    /// It goes on with a statement or a field, so a line that it begins is indented further.
    #[default]
    Continues,
    /// It begins a statement or a field.
    Begins,
    /// It ends a block or a table, to which the comments before it still belong.
    Closes,
}

#[derive(Default)]
struct Formatter<'a> {
    source: &'a str,
    out: String,
    /// Where the last token or comment ends in the source.
    position: usize,
    /// The last token, unless a comment has followed it.
    previous: Option<&'a str>,
    /// The indentation of statements and fields here, and of those further out.
    depth: usize,
    outer_depths: Vec<usize>,
    /// The indentation of the line being written.
    line_depth: usize,
    role: Role,
    must_break: bool,
    /// The starts of the tokens that take no space before them.
    tight: HashSet<usize>,
}

impl Formatter<'_> {
    /// Copies `span`, on a line of this `depth` if it begins one.
    fn write(&mut self, span: Range<usize>, depth: usize, must_break: bool, is_tight: bool) {
        let gap = &self.source[self.position..span.start];
        let breaks = gap.matches('\n').count().max((must_break || gap.contains('\r')).into());
        if breaks > 0 && !self.out.is_empty() {
            self.out += &"\n".repeat(breaks.min(2));
            self.out += &INDENT.repeat(depth);
            self.line_depth = depth;
        } else if !is_tight && !self.out.is_empty() {
            self.out.push(' ');
        }
        self.position = span.end;
        self.out += &self.source[span];
    }

    fn comment(&mut self, span: Range<usize>, depth: usize) {
        self.write(span, depth, false, false);
        self.previous = None;
    }

    fn begin_line(&mut self) {
        (self.role, self.must_break) = (Role::Begins, true);
    }

    /// A function or a table is indented from the line that opens it, whatever that goes on with.
    fn nest(&mut self, levels: usize) {
        self.outer_depths.push(std::mem::replace(&mut self.depth, self.line_depth + levels));
    }

    fn unnest(&mut self) {
        self.depth = self.outer_depths.pop().unwrap_or(0);
    }

    /// Takes the space from both sides of the name in `::name::` or `<name>`.
    fn hug(&mut self, name: Leaf<'_, '_, Kind>, closer: Option<Leaf<'_, '_, Kind>>) {
        self.tight.extend([Some(name), closer].into_iter().flatten().map(|it| it.span().start));
    }
}

impl<'t, 'a> Visitor<'t, 'a> for Formatter<'a> {
    fn leaf(&mut self, token: Leaf<'t, 'a, Kind>) {
        let (text, role) = (token.text(), std::mem::take(&mut self.role));
        let (depth, comment_depth) = match (role, text) {
            (_, "}") => (self.depth - 1, self.depth),
            (Role::Closes, _) | (Role::Continues, ")") => (self.depth, self.depth + 1),
            (Role::Continues, _) => (self.depth + 1, self.depth + 1),
            (Role::Begins, _) => (self.depth, self.depth),
        };
        token.comments_before().for_each(|it| self.comment(it.span(), comment_depth));
        let is_tight = match (self.previous, text) {
            (None, _) => false,
            // Together these would open a comment, or a long string.
            (Some("-"), "-") => false,
            (Some("["), _) if text.starts_with('[') => false,
            (Some("(" | "[" | "." | ":"), _) | (_, ")" | "]" | "." | ":" | "," | ";") => true,
            (Some("{"), "}") => true,
            _ => self.tight.remove(&token.span().start),
        };
        let must_break = std::mem::take(&mut self.must_break);
        self.write(token.span(), depth, must_break, is_tight);
        self.previous = Some(text);
        if text == "{" {
            self.nest(1);
        } else if text == "}" {
            self.unnest();
        }
        // Those that begin a line can only be the last of the file.
        token.comments_after().for_each(|it| self.comment(it.span(), 0));
    }

    fn enter_block(&mut self, _: ast::block<'t, 'a>) {
        // The file's own block is not indented.
        let levels = usize::from(!self.outer_depths.is_empty());
        self.outer_depths.push(self.depth);
        self.depth += levels;
    }

    fn leave_block(&mut self, block: ast::block<'t, 'a>) {
        self.unnest();
        (self.role, self.must_break) = (Role::Closes, !block.span().is_empty());
    }

    fn enter_stat(&mut self, statement: ast::stat<'t, 'a>) {
        match statement {
            ast::stat::Semicolon(_) => self.role = Role::Begins,
            _ => self.begin_line(),
        }
    }

    fn enter_retstat(&mut self, _: ast::retstat<'t, 'a>) {
        self.begin_line();
    }

    fn enter_field(&mut self, _: ast::field<'t, 'a>) {
        self.role = Role::Begins;
    }

    fn enter_funcbody(&mut self, body: ast::funcbody<'t, 'a>) {
        self.tight.insert(body.span().start);
        self.nest(0);
    }

    fn leave_funcbody(&mut self, _: ast::funcbody<'t, 'a>) {
        self.unnest();
    }

    fn enter_exp(&mut self, expression: ast::exp<'t, 'a>) {
        if let ast::exp::Unary(unary) = expression
            && unary.op().text() != "not"
        {
            self.tight.insert(unary.operand().span().start);
        }
    }

    fn enter_var(&mut self, variable: ast::var<'t, 'a>) {
        if let ast::var::Index(index) = variable {
            self.tight.insert(index.open().span().start);
        }
    }

    fn enter_args(&mut self, arguments: ast::args<'t, 'a>) {
        if let ast::args::List(list) = arguments {
            self.tight.insert(list.span().start);
        }
    }

    fn enter_label(&mut self, label: ast::label<'t, 'a>) {
        self.hug(label.name(), label.node().leaves().next_back());
    }

    fn enter_attrib(&mut self, attribute: ast::attrib<'t, 'a>) {
        self.hug(attribute.name(), attribute.node().leaves().next_back());
    }
}
