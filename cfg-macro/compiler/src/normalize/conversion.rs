//! What a pass gives: a grammar, and the maps between its derivations and the old ones.

use std::fmt::Debug;
use std::sync::Arc;

use super::{Draft, Refinement, TooLarge};
use crate::grammar::{Derivation, DerivationError, Grammar, ProductionId};

/// A grammar made from another by some passes, with the maps between their derivations.
///
/// Both maps keep the leaves. They are the proofs of Firsov and Uustalu as programs: `forward`
/// shows that no sentence was lost, and `backward` that none was added. Going backward and then
/// forward gives the same derivation. Going forward and then backward gives one that stands for all
/// that the passes merged.
///
/// ```
/// use cfg_compiler::analysis::Shortest;
/// use cfg_compiler::grammar::Grammar;
/// use cfg_compiler::normalize::{remove_empty, remove_units};
///
/// let grammar = Grammar::builder().rule("S", ["A B"]).rule("A", [""]).rule("B", ["b"]).build();
/// let conversion = remove_empty(&grammar)?.then(remove_units)?;
/// let tree = Shortest::new(conversion.grammar()).derivation(grammar.starts()[0])?;
/// assert_eq!(tree.to_string(), r#"(S "b")"#);
/// assert_eq!(conversion.backward(&tree)?.to_string(), r#"(S (A) (B "b"))"#);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Conversion {
    source: Grammar,
    steps: Vec<Step>,
}

/// One pass of a [`Conversion`].
#[derive(Clone, Debug)]
pub struct Step {
    name: String,
    source: Grammar,
    grammar: Grammar,
    map: Arc<dyn TreeMap>,
}

/// The productions of a mapped derivation, in postorder.
pub(crate) type Mapped = Result<Vec<ProductionId>, DerivationError>;

/// How one pass changes the derivations of sentences.
pub(crate) trait TreeMap: Debug + Send + Sync {
    /// Whether the two directions are inverses, and keep weights.
    fn keeps_trees(&self) -> bool;

    fn forward(&self, tree: &Derivation, target: &Grammar) -> Mapped;

    fn backward(&self, tree: &Derivation, source: &Grammar) -> Mapped;
}

impl Step {
    /// What it does, as a heading: "Remove unit productions".
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The grammar before it.
    pub fn source(&self) -> &Grammar {
        &self.source
    }

    /// The grammar after it.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// Whether the pass is one that keeps the trees of each sentence one for one, with their
    /// weights. Any other may merge trees, and leaves every weight at 1.
    pub fn keeps_trees(&self) -> bool {
        self.map.keeps_trees()
    }
}

impl Conversion {
    /// The conversion of no steps.
    pub fn new(grammar: &Grammar) -> Self {
        Self { source: grammar.clone(), steps: Vec::new() }
    }

    /// The conversion of the one pass that wrote `draft`.
    pub(crate) fn of(draft: Draft<'_>, map: impl TreeMap + 'static) -> Self {
        let (name, source) = (draft.step().to_owned(), draft.source().clone());
        let step = Step { name, source, grammar: draft.into_grammar(), map: Arc::new(map) };
        Self { source: step.source.clone(), steps: vec![step] }
    }

    /// The same for a pass that keeps the ids of all productions, and adds helpers after them.
    pub(crate) fn adding_helpers(draft: Draft<'_>) -> Self {
        let map = Refinement::adding_to(draft.source());
        Self::of(draft, map)
    }

    /// Applies another pass to the result.
    ///
    /// # Panics
    ///
    /// If `pass` converts a grammar other than the one that it is given.
    pub fn then(
        mut self,
        pass: impl FnOnce(&Grammar) -> Result<Self, TooLarge>,
    ) -> Result<Self, TooLarge> {
        let next = pass(self.grammar())?;
        assert!(next.source == *self.grammar(), "the pass converted another grammar");
        self.steps.extend(next.steps);
        Ok(self)
    }

    /// Applies another pass, and records it only if it changes something.
    pub(crate) fn then_if_needed(
        self,
        pass: impl FnOnce(&Grammar) -> Result<Self, TooLarge>,
    ) -> Result<Self, TooLarge> {
        let next = pass(self.grammar())?;
        if next.grammar() == self.grammar() { Ok(self) } else { self.then(|_| Ok(next)) }
    }

    /// The grammar before the first step.
    pub fn source(&self) -> &Grammar {
        &self.source
    }

    /// The grammar after the last step. Its start symbols stand for the source's, in order.
    pub fn grammar(&self) -> &Grammar {
        self.steps.last().map_or(&self.source, Step::grammar)
    }

    /// The grammar after the last step, without the rest.
    pub fn into_grammar(self) -> Grammar {
        self.grammar().clone()
    }

    /// The steps, in order.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Whether [every step](Step::keeps_trees) keeps trees and weights.
    pub fn keeps_trees(&self) -> bool {
        self.steps.iter().all(Step::keeps_trees)
    }

    /// Maps the derivation of a sentence from the source to the result.
    pub fn forward(&self, derivation: &Derivation) -> Result<Derivation, DerivationError> {
        self.steps.iter().try_fold(sentence_of(&self.source, derivation)?, |tree, step| {
            Ok(Derivation::from_postorder(&step.grammar, step.map.forward(&tree, &step.grammar)?))
        })
    }

    /// Maps the derivation of a sentence from the result to the source.
    pub fn backward(&self, derivation: &Derivation) -> Result<Derivation, DerivationError> {
        self.steps.iter().try_rfold(sentence_of(self.grammar(), derivation)?, |tree, step| {
            Ok(Derivation::from_postorder(&step.source, step.map.backward(&tree, &step.source)?))
        })
    }
}

fn sentence_of(grammar: &Grammar, derivation: &Derivation) -> Result<Derivation, DerivationError> {
    if derivation.grammar() != grammar {
        Err(DerivationError::OtherGrammar)
    } else if !grammar.starts().contains(&derivation.root()) {
        Err(DerivationError::NotFromStart)
    } else {
        Ok(derivation.clone())
    }
}
