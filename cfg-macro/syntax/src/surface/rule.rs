//! Rules and their attributes.

use cfg_engine::tables::YaccRank;
use proc_macro2::TokenStream;

use super::{Alternative, Item, ItemKind, Lint, LintLevel, Literal, Name};
use crate::diagnostic::Location;

/// `[attrs] [pub] Name[<P, ..>] [-> Type] = alternatives;`
#[derive(Clone, Debug)]
pub struct Rule {
    /// Its name.
    pub name: Name,
    /// Whether it is an entry point.
    pub public: bool,
    /// Its parameters.
    pub parameters: Vec<Name>,
    /// Its type; no tokens if that could not be read and has been reported.
    pub ty: Option<TokenStream>,
    /// Its precedence levels, tightest first. A rule without `>` has one.
    pub levels: Vec<Level>,
    /// Its attributes.
    pub attributes: Attributes,
    /// Whether it exists only if it is used and nothing else has its name, as ABNF's core rules.
    pub fallback: bool,
}

impl Rule {
    /// A private rule with one level and no type.
    pub fn new(name: Name, alternatives: Vec<Alternative>) -> Self {
        Self {
            levels: vec![Level {
                associativity: None,
                alternatives,
                location: name.location.clone(),
            }],
            name,
            public: false,
            parameters: Vec::new(),
            ty: None,
            attributes: Attributes::default(),
            fallback: false,
        }
    }

    /// A rule that stands for one whose text could not be read.
    pub fn placeholder(name: Name) -> Self {
        let item = Item::new(ItemKind::Invalid, name.location.clone());
        let alternative = Alternative::new(vec![item], name.location.clone());
        Self::new(name, vec![alternative])
    }

    /// Whether none of its items could be read.
    pub fn is_placeholder(&self) -> bool {
        self.items().next().is_some() && self.items().all(|it| matches!(it.kind, ItemKind::Invalid))
    }

    /// Whether it has levels or an associativity.
    pub fn has_precedence(&self) -> bool {
        self.levels.len() > 1 || self.levels.iter().any(|level| level.associativity.is_some())
    }

    /// The alternatives of all levels, in order.
    pub fn alternatives(&self) -> impl Iterator<Item = &Alternative> {
        self.levels.iter().flat_map(|level| &level.alternatives)
    }

    /// Every item, in the order of the text, each before those inside it.
    pub fn items(&self) -> impl Iterator<Item = &Item> {
        let mut outermost = self.alternatives().flat_map(|alternative| &alternative.items);
        let mut pending: Vec<&Item> = Vec::new();
        std::iter::from_fn(move || {
            let item = pending.pop().or_else(|| outermost.next())?;
            let older = pending.len();
            pending.extend(item.children());
            pending[older..].reverse();
            Some(item)
        })
    }
}

/// The alternatives between two `>`.
#[derive(Clone, Debug)]
pub struct Level {
    /// Its `#[left]`, `#[right]` or `#[nonassoc]`.
    pub associativity: Option<(Associativity, Location)>,
    /// Its alternatives.
    pub alternatives: Vec<Alternative>,
    /// The `>` before it; for the first level, the rule's name.
    pub location: Location,
}

/// How the operators of one level group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// `(a + b) + c`
    Left,
    /// `a ^ (b ^ c)`
    Right,
    /// `a < b < c` is no sentence.
    Nonassoc,
}

/// The attributes of a rule.
#[derive(Clone, Debug, Default)]
pub struct Attributes {
    /// Its doc attributes, each with its `#`.
    pub docs: TokenStream,
    /// `#[hidden]`
    pub hidden: Option<Location>,
    /// `#[label("..")]`
    pub label: Option<String>,
    /// The inputs in `#[accepts(..)]`.
    pub accepts: Vec<Literal>,
    /// The inputs in `#[rejects(..)]`.
    pub rejects: Vec<Literal>,
    /// `#[unambiguous]`
    pub unambiguous: Option<Location>,
    /// The entries of `#[skip(..)]`, which are names and literals, and where it stands.
    pub skip: Option<(Vec<Item>, Location)>,
    /// Whether the levels of other rules take it for an atom. Yacc gives each alternative a
    /// precedence of its own, whichever alternative uses its rule.
    pub is_opaque: bool,
    /// Whether its levels are those of ANTLR's precedence climbing.
    pub climbs: bool,
    /// By alternative, in a yacc file: how its conflicts are settled.
    pub ranks: Vec<YaccRank>,
    /// Whether it adds alternatives to a rule of another file, as ABNF's `=/` may.
    pub extends: bool,
    /// Whether it is a token if it is regular and the grammar skips anything, as in EBNF.
    pub is_lexical: bool,
    /// Whether it has two alternatives, and matches what the first does and the second does not.
    pub is_difference: bool,
    /// Its lint levels. Later ones win.
    pub lints: Vec<(Lint, LintLevel)>,
}
