//! Items with their names resolved. Equal items are one node, and so one nonterminal, which keeps
//! the parser from having to choose between copies.

use std::ops::Index;

use cfg_engine::util::map::IndexMap;
use cfg_syntax::diagnostic::Location;
use cfg_syntax::surface::Side;
use cfg_theory::grammar::TerminalId;
use cfg_theory::plain::RuleId;

use crate::program::Value;
use crate::scope::DefinitionId;
use crate::show;
use crate::types::{Type, TypeId, Types};

cfg_engine::__define_ids! {
    /// An index into [`Nodes`].
    pub(super) struct NodeId;
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Terminal(TerminalId),
    /// A literal that is not one terminal.
    Spelled(Vec<TerminalId>),
    Rule(RuleId),
    /// Its value is the text if `is_text`, else that of the items that are not literals.
    Group {
        branches: Vec<Branch>,
        is_text: bool,
    },
    /// `item?`
    Optional(NodeId),
    Repeat(Repeat),
    Lookahead(Lookahead),
    /// `()`
    Empty,
    /// `@`
    Span,
    /// `@.before` or `@.after`
    Comments(Side),
    /// Something undefined or wrong. It matches nothing.
    Missing(String),
}

/// `!x` or `&x`. In the plain grammar it is a nonterminal that derives the empty string.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Lookahead {
    pub(super) negated: bool,
    /// What is looked for: each a terminal, or those that spell out a literal.
    pub(super) choices: Vec<Vec<TerminalId>>,
}

/// An alternative of a group.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Branch {
    pub(super) place: u32,
    pub(super) items: Vec<NodeId>,
    pub(super) weight_bits: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Repeat {
    pub(super) item: NodeId,
    pub(super) separator: Option<NodeId>,
    pub(super) min: u32,
    pub(super) max: Option<u32>,
    pub(super) is_lazy: bool,
}

/// Where a node was first needed.
#[derive(Clone)]
pub(super) struct Origin {
    pub(super) location: Location,
    pub(super) definition: DefinitionId,
}

pub(super) struct Facts {
    pub(super) node: Node,
    pub(super) ty: TypeId,
    /// How the notation writes it, perhaps cut short.
    pub(super) name: String,
    pub(super) is_literal: bool,
    pub(super) origin: Origin,
    /// How deep it nests, arguments included.
    pub(super) depth: usize,
    /// How many parts it or its type has, once written out.
    pub(super) size: usize,
}

#[derive(Default)]
pub(super) struct Nodes {
    pub(super) types: Types,
    list: Vec<Facts>,
    ids: IndexMap<Node, NodeId>,
}

impl Index<NodeId> for Nodes {
    type Output = Facts;

    fn index(&self, id: NodeId) -> &Facts {
        &self.list[id.index()]
    }
}

impl Nodes {
    pub(super) fn find(&self, node: &Node) -> Option<NodeId> {
        self.ids.get(node).copied()
    }

    /// Adds a node that [`Nodes::find`] does not find.
    pub(super) fn insert(&mut self, facts: Facts) -> NodeId {
        let id = NodeId::new(self.list.len());
        self.ids.insert(facts.node.clone(), id);
        self.list.push(facts);
        id
    }

    /// A node that has no others inside it.
    pub(super) fn leaf(
        &mut self,
        node: Node,
        ty: TypeId,
        name: &str,
        is_literal: bool,
        origin: &Origin,
    ) -> NodeId {
        self.find(&node).unwrap_or_else(|| {
            let (name, origin) = (name.to_owned(), origin.clone());
            self.insert(Facts { node, ty, name, is_literal, origin, depth: 0, size: 1 })
        })
    }

    /// [`Node::Empty`], [`Node::Span`], [`Node::Comments`] or [`Node::Missing`].
    pub(super) fn constant(&mut self, node: Node, origin: &Origin) -> NodeId {
        let (ty, name) = match &node {
            Node::Missing(name) => (Type::Unknown, name.clone()),
            Node::Span => (Type::Span, "@".to_owned()),
            Node::Comments(_) => (Type::Comments, "@".to_owned()),
            _ => (Type::Unit, "()".to_owned()),
        };
        let ty = self.types.intern(ty);
        self.leaf(node, ty, &name, false, origin)
    }

    pub(super) fn group(
        &mut self,
        branches: Vec<Branch>,
        is_text: bool,
        origin: &Origin,
    ) -> NodeId {
        let items = &branches[0].items;
        let types: Vec<_> = self.valued(items).map(|place| self[items[place]].ty).collect();
        let is_text = is_text || types.is_empty();
        let ty = match types[..] {
            _ if is_text => self.types.intern(Type::Text),
            [only] => only,
            _ => self.types.intern(Type::Tuple(types)),
        };
        let written: Vec<_> =
            branches.iter().map(|branch| self.names(&branch.items, " ")).collect();
        let name = format!("({})", written.join(" | "));
        let children: Vec<_> = branches.iter().flat_map(|branch| branch.items.clone()).collect();
        self.compound(Node::Group { branches, is_text }, ty, name, &children, origin)
    }

    pub(super) fn optional(&mut self, item: NodeId, origin: &Origin) -> NodeId {
        let ty = self.types.intern(Type::Option(self[item].ty));
        self.compound(Node::Optional(item), ty, format!("{}?", self[item].name), &[item], origin)
    }

    pub(super) fn repeat(&mut self, repeat: Repeat, origin: &Origin) -> NodeId {
        let Repeat { item, separator, min, max, .. } = repeat;
        let ty = self.types.intern(Type::List(self[item].ty));
        let (mark, bounds) = match (min, max) {
            (0, None) => ('*', String::new()),
            (1, None) => ('+', String::new()),
            (_, None) => ('*', format!("<{min},>")),
            (_, Some(max)) if min == max => ('*', format!("<{min}>")),
            (_, Some(max)) => ('*', format!("<{min}, {max}>")),
        };
        let name = match separator {
            None => format!("{}{mark}{bounds}", self[item].name),
            Some(other) => format!("{} {mark}{mark}{bounds} {}", self[item].name, self[other].name),
        };
        let children: Vec<_> = [item].into_iter().chain(separator).collect();
        self.compound(Node::Repeat(repeat), ty, name, &children, origin)
    }

    fn compound(
        &mut self,
        node: Node,
        ty: TypeId,
        name: String,
        children: &[NodeId],
        origin: &Origin,
    ) -> NodeId {
        self.find(&node).unwrap_or_else(|| {
            let (depth, size) = self.measure(children);
            let (name, origin) = (show::shortened(name), origin.clone());
            self.insert(Facts { node, ty, name, is_literal: false, origin, depth, size })
        })
    }

    /// The depth and the size of something that holds `children`.
    pub(super) fn measure(&self, children: &[NodeId]) -> (usize, usize) {
        children.iter().map(|&child| &self[child]).fold((0, 1), |(depth, size), child| {
            (depth.max(child.depth + 1), size.saturating_add(child.size))
        })
    }

    pub(super) fn names(&self, nodes: &[NodeId], separator: &str) -> String {
        nodes.iter().map(|&node| &self[node].name[..]).collect::<Vec<_>>().join(separator)
    }

    /// The places of the items whose values a group or an alternative passes on.
    pub(super) fn valued(&self, items: &[NodeId]) -> impl Iterator<Item = usize> {
        (0..items.len()).filter(move |&place| {
            let facts = &self[items[place]];
            !facts.is_literal
                && !matches!(
                    facts.node,
                    Node::Empty | Node::Span | Node::Comments(_) | Node::Lookahead(_)
                )
        })
    }

    /// The value of a node that needs no symbol, because it can only match the empty string.
    pub(super) fn void_value(&self, id: NodeId) -> Option<Value> {
        match self[id].node {
            Node::Empty => Some(Value::Unit),
            Node::Span => Some(Value::Span),
            Node::Comments(side) => Some(Value::Comments(side)),
            Node::Repeat(Repeat { max: Some(0), .. }) => Some(Value::List(None)),
            _ => None,
        }
    }
}
