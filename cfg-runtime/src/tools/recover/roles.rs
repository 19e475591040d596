//! What a token means to a person, as far as its spelling tells, and what editing it costs.
//!
//! The costs decide between edits that carry a parse equally far. They follow the slips that people
//! make: a lost comma is likelier than a lost keyword, and that than a short line of nonsense.

use alloc::vec::Vec;

use cfg_engine::ids::ClassId;
use cfg_engine::tables::{LayoutRole, Supply, Tables};

pub(super) type Cost = u32;
/// The cost of one token in a stretch that is dropped.
pub(super) const TOKEN: Cost = 4;
/// What a token of free text costs beyond that, since it may be many lines.
pub(super) const FREE_TEXT: Cost = 4 * TOKEN;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// `,`, `;` or a line end of the layout.
    Separator,
    /// An opening bracket, with the byte that closes it.
    Opener(u8),
    Closer(u8),
    Indent,
    Dedent,
    /// Any other punctuation.
    Operator,
    Keyword,
    /// A token whose text varies: a name, a number, a string.
    Name,
    /// The token of a `#[recover]` alternative.
    Stretch,
    /// Text that is no token.
    Unknown,
}

impl Role {
    /// Punctuation with brackets that face one way is a bracket itself, as `${`, `{%` and `]]` are.
    #[inline]
    fn of_marks(marks: &[u8]) -> Self {
        let mut role = Self::Operator;
        for &mark in marks {
            let bracket = match mark {
                b'(' => Self::Opener(b')'),
                b'[' => Self::Opener(b']'),
                b'{' => Self::Opener(b'}'),
                b')' | b']' | b'}' => Self::Closer(mark),
                _ => continue,
            };
            if role != Self::Operator && role != bracket {
                return Self::Operator;
            }
            role = bracket;
        }
        role
    }

    #[inline]
    pub(super) fn is_word(self) -> bool {
        matches!(self, Self::Keyword | Self::Name)
    }

    /// Whether it ends a phrase, so that supplying it invents nothing.
    #[inline]
    pub(super) fn ends_phrase(self) -> bool {
        matches!(self, Self::Separator | Self::Closer(_) | Self::Dedent)
    }

    #[inline]
    pub(super) fn cost_to_supply(self) -> Cost {
        match self {
            Self::Separator => 2,
            Self::Closer(_) | Self::Dedent => 3,
            Self::Stretch => 4,
            Self::Operator => 6,
            Self::Opener(_) | Self::Indent => 7,
            Self::Keyword => 14,
            Self::Name | Self::Unknown => 15,
        }
    }

    #[inline]
    pub(super) fn cost_to_drop(self) -> Cost {
        match self {
            Self::Unknown => 2,
            Self::Keyword | Self::Name => 8,
            _ => 5,
        }
    }
}

pub(super) struct Roles {
    /// By class.
    roles: Vec<Role>,
    /// The classes that may be supplied.
    pub(super) spare: Vec<ClassId>,
    /// Those of them that stand for a stretch.
    pub(super) stretches: Vec<ClassId>,
}

impl Roles {
    #[inline]
    pub(super) fn new(tables: &Tables) -> Self {
        let (lexer, mut roles) = (&tables.lexer, Vec::new());
        let (mut spare, mut stretches) = (Vec::new(), Vec::new());
        for class in (0..lexer.terminals.rows()).map(ClassId::new) {
            let supply = lexer.terminals_of(class).map(|terminal| lexer.supply(terminal)).max();
            roles.push(
                match (supply, lexer.layout.role(class), literal(tables, class).as_bytes()) {
                    (None, ..) | (_, LayoutRole::BadDedent | LayoutRole::MixedIndentation, _) => {
                        Role::Unknown
                    }
                    (Some(Supply::Stretch), ..) => Role::Stretch,
                    (_, LayoutRole::Indent, _) => Role::Indent,
                    (_, LayoutRole::Dedent, _) => Role::Dedent,
                    (_, LayoutRole::Newline, _) | (.., b"," | b";" | br"\n" | br"\r\n") => {
                        Role::Separator
                    }
                    (.., []) => Role::Name,
                    (.., text) if text.iter().all(u8::is_ascii_punctuation) => Role::of_marks(text),
                    _ => Role::Keyword,
                },
            );
            spare.extend(supply.is_some_and(|it| it != Supply::Never).then_some(class));
            stretches.extend((supply == Some(Supply::Stretch)).then_some(class));
        }
        Self { roles, spare, stretches }
    }

    #[inline]
    pub(super) fn of(&self, class: ClassId) -> Role {
        self.roles[class.index()]
    }
}

/// What messages call a token of `class`. A literal's name is preferred.
#[inline]
pub(super) fn name(tables: &Tables, class: ClassId) -> &str {
    let names = tables.lexer.terminals_of(class).map(|it| tables.names.terminals.get(it.index()));
    names.min_by_key(|name| !name.starts_with('"')).unwrap_or_default()
}

/// The name of `class` without its quotes, or nothing if it is no literal.
#[inline]
pub(super) fn literal(tables: &Tables, class: ClassId) -> &str {
    let quoted = name(tables, class).strip_prefix('"');
    quoted.and_then(|rest| rest.rsplit_once('"')).map_or("", |(text, _)| text)
}
