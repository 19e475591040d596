//! Substituting a leftmost nonterminal (Barthwal and Norrish, section 4.1).

use crate::grammar::{Derivation, Grammar, NonterminalId, ProductionId};
use crate::normalize::{Conversion, Draft, Mapped, Nodes, Piece, TooLarge, TreeMap};

/// Replaces each production `head -> B α`, where `B` is among `leading`, with `head -> β α` for
/// every `B -> β`.
///
/// It substitutes once: a `β` may begin with one of `leading` again. Every nonterminal keeps its
/// language. It keeps trees and weights.
pub fn substitute_leading(
    grammar: &Grammar,
    head: NonterminalId,
    leading: &[NonterminalId],
) -> Result<Conversion, TooLarge> {
    let names: Vec<_> = leading.iter().map(|&id| grammar.name(id.into())).collect();
    let name =
        format!("Substitute {} at the front of {}", names.join(", "), grammar.name(head.into()));
    substitute_where(&name, grammar, |owner, first| owner == head && leading.contains(&first))
}

/// Substitutes wherever a head and the nonterminal that begins its production are chosen.
pub(super) fn substitute_where(
    name: &str,
    grammar: &Grammar,
    chosen: impl Fn(NonterminalId, NonterminalId) -> bool,
) -> Result<Conversion, TooLarge> {
    let mut draft = Draft::new(name, grammar);
    let mut origins = Vec::new();
    for (outer, production) in grammar.productions() {
        match production.leading().filter(|&first| chosen(production.head(), first)) {
            Some(first) => origins
                .extend(grammar.productions_of(first).iter().map(|&inner| (outer, Some(inner)))),
            None => origins.push((outer, None)),
        }
        draft.check_room(origins.len(), 0)?;
    }
    for &(outer, inner) in &origins {
        let outer = grammar.production(outer);
        match inner.map(|inner| grammar.production(inner)) {
            Some(inner) => {
                let symbols = [inner.symbols(), &outer.symbols()[1..]].concat();
                draft.add_weighted(outer.head(), &symbols, outer.weight() * inner.weight())?
            }
            None => draft.copy(outer)?,
        };
    }
    Ok(Conversion::of(draft, Substitution { origins }))
}

/// Merges nodes with their first children, and parts them again.
#[derive(Debug)]
struct Substitution {
    /// By production: the old one, and that of its first symbol if it was substituted. Ascending.
    origins: Vec<(ProductionId, Option<ProductionId>)>,
}

impl TreeMap for Substitution {
    fn keeps_trees(&self) -> bool {
        true
    }

    fn forward(&self, tree: &Derivation, _: &Grammar) -> Mapped {
        let nodes = Nodes::new(tree);
        nodes.rewrite(|node, pieces| {
            let (outer, mut children) = (nodes.production(node), nodes.children(node));
            let index = self.origins.binary_search(&(outer, None)).unwrap_or_else(|_| {
                let first = children[0];
                children.splice(..1, nodes.children(first));
                let origin = (outer, Some(nodes.production(first)));
                self.origins.binary_search(&origin).expect("every pair was merged")
            });
            pieces.extend(children.into_iter().map(Piece::Node));
            pieces.push(Piece::Production(ProductionId::new(index)));
            Ok(())
        })
    }

    fn backward(&self, tree: &Derivation, source: &Grammar) -> Mapped {
        let nodes = Nodes::new(tree);
        nodes.rewrite(|node, pieces| {
            let (outer, inner) = self.origins[nodes.production(node).index()];
            let mut children = nodes.children(node).into_iter().map(Piece::Node);
            if let Some(inner) = inner {
                pieces.extend(
                    children.by_ref().take(source.production(inner).nonterminals().count()),
                );
                pieces.push(Piece::Production(inner));
            }
            pieces.extend(children);
            pieces.push(Piece::Production(outer));
            Ok(())
        })
    }
}
