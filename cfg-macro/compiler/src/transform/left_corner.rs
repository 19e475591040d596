//! Turning left spines into right spines.
//!
//! A tree of `A` whose left spine is `A -> B α`, `B -> C β`, `C -> γ` reads `γ β α`. The new
//! grammar derives it in that order: `A -> γ A_after_C`, `A_after_C -> β A_after_B`, `A_after_B ->
//! α`. Each new nonterminal is a *tail*: what is left of an `A` once its left corner has been read.

use std::collections::HashMap;

use crate::analysis::NonterminalSet;
use crate::grammar::{Derivation, Grammar, NonterminalId, Production, ProductionId};
use crate::normalize::{Conversion, Draft, Mapped, Nodes, Piece, TooLarge, TreeMap};

/// Removes the productions `head -> head α` (Barthwal and Norrish, section 4.2): `A -> A α | β`
/// becomes `A -> β | β A_tail` and `A_tail -> α | α A_tail`.
///
/// Every nonterminal keeps its language. It keeps trees and weights. Left recursion through other
/// nonterminals stays, and where an `α` is nullable the tail is left-recursive itself.
///
/// ```
/// use cfg_compiler::grammar::Grammar;
/// use cfg_compiler::transform::left_to_right_recursion;
///
/// let grammar = Grammar::builder().rule("A", ["A a", "b"]).build();
/// let turned = left_to_right_recursion(&grammar, grammar.starts()[0])?.into_grammar();
/// assert_eq!(turned.to_string(), "pub A = \"b\" | \"b\" A_tail;\nA_tail = \"a\" | \"a\" A_tail;\n");
/// # Ok::<(), cfg_compiler::normalize::TooLarge>(())
/// ```
pub fn left_to_right_recursion(
    grammar: &Grammar,
    head: NonterminalId,
) -> Result<Conversion, TooLarge> {
    let name = format!("Turn the left recursion of {} to the right", grammar.name(head.into()));
    turn(&name, grammar, grammar.nonterminals(), Spines::Of(head))
}

/// The left-corner transform (Rosenkrantz and Lewis): afterwards no production of an old
/// nonterminal begins with an old nonterminal.
///
/// A grammar without empty productions or unit cycles loses all left recursion. Nonterminals that
/// only ever came first lose their productions, and the others keep their languages. It keeps trees
/// and weights. The result has at most two productions for each pair of an old nonterminal and an
/// old production.
pub fn left_corner(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    let later =
        grammar.productions().flat_map(|(_, production)| production.symbols().iter().skip(1));
    let goals =
        later.filter_map(|symbol| symbol.nonterminal()).chain(grammar.starts().iter().copied());
    let goals = NonterminalSet::of(grammar, goals);
    turn("Read left corners first", grammar, goals.iter(), Spines::All)
}

/// The productions that make up the spines to be turned.
#[derive(Clone, Copy, Debug)]
enum Spines {
    All,
    Of(NonterminalId),
}

impl Spines {
    /// The nonterminal at which a spine goes on below this production.
    fn below(self, production: &Production) -> Option<NonterminalId> {
        production.leading().filter(|&first| match self {
            Self::All => true,
            Self::Of(head) => first == head && production.head() == head,
        })
    }
}

fn turn(
    name: &str,
    grammar: &Grammar,
    goals: impl Iterator<Item = NonterminalId>,
    spines: Spines,
) -> Result<Conversion, TooLarge> {
    let mut draft = Draft::new(name, grammar);
    let mut origins = Vec::new();
    for goal in goals {
        // Find the corners of the goal, and give each its tail.
        let (mut tails, mut productions) = (HashMap::new(), grammar.productions_of(goal).to_vec());
        let mut next = 0;
        while let Some(&id) = productions.get(next) {
            next += 1;
            let Some(corner) = spines.below(grammar.production(id)) else { continue };
            tails.entry(corner).or_insert_with(|| {
                let goal_name = grammar.name(goal.into());
                if corner == goal {
                    return draft.fresh(&format!("{goal_name}_tail"));
                }
                productions.extend(grammar.productions_of(corner));
                draft.fresh(&format!("{goal_name}_after_{}", grammar.name(corner.into())))
            });
        }
        for id in productions {
            let production = grammar.production(id);
            let (head, symbols) = match spines.below(production) {
                Some(corner) => (tails[&corner], &production.symbols()[1..]),
                None => (goal, production.symbols()),
            };
            if production.head() == goal {
                draft.add_weighted(head, symbols, production.weight())?;
                origins.push(Origin { production: id, has_tail: false });
            }
            if let Some(&tail) = tails.get(&production.head()) {
                draft.add_weighted(
                    head,
                    &[symbols, &[tail.into()]].concat(),
                    production.weight(),
                )?;
                origins.push(Origin { production: id, has_tail: true });
            }
        }
    }
    Ok(Conversion::of(draft, Turn { spines, origins }))
}

#[derive(Debug)]
struct Turn {
    spines: Spines,
    /// By production.
    origins: Vec<Origin>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Origin {
    production: ProductionId,
    /// Whether a tail was put after its symbols.
    has_tail: bool,
}

impl TreeMap for Turn {
    fn keeps_trees(&self) -> bool {
        true
    }

    fn forward(&self, tree: &Derivation, target: &Grammar) -> Mapped {
        let nodes = Nodes::new(tree);
        let production = |node| tree.grammar().production(nodes.production(node));
        nodes.rewrite(|top, pieces| {
            let below = |&node: &usize| {
                self.spines.below(production(node)).map(|_| nodes.children(node)[0])
            };
            let spine: Vec<usize> = std::iter::successors(Some(top), below).collect();
            let (mut head, mut turned) = (production(top).head(), Vec::new());
            for (height, &node) in spine.iter().rev().enumerate() {
                let off_spine = nodes.children(node).into_iter().skip(usize::from(height > 0));
                pieces.extend(off_spine.map(Piece::Node));
                let origin = Origin { production: nodes.production(node), has_tail: node != top };
                let mut alternatives = target.productions_of(head).iter().copied();
                let id = alternatives.find(|id| self.origins[id.index()] == origin);
                let id = id.expect("every spine was turned");
                turned.push(Piece::Production(id));
                head = target.production(id).nonterminals().next_back().unwrap_or(head);
            }
            pieces.extend(turned.into_iter().rev());
            Ok(())
        })
    }

    fn backward(&self, tree: &Derivation, _: &Grammar) -> Mapped {
        let nodes = Nodes::new(tree);
        nodes.rewrite(|node, pieces| {
            let origin = self.origins[nodes.production(node).index()];
            let mut children = nodes.children(node);
            let tail = children.pop_if(|_| origin.has_tail);
            pieces.extend(children.into_iter().map(Piece::Node));
            pieces.push(Piece::Production(origin.production));
            pieces.extend(tail.map(Piece::Node));
            Ok(())
        })
    }
}
