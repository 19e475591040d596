//! What a certificate claims.

use crate::grammar::{Grammar, ProductionId};

/// Evidence that some tables have the language of a grammar.
///
/// ```
/// use cfg_compiler::Compiled;
/// use cfg_compiler::certificate::{Certificate, Property};
/// use cfg_compiler::grammar::Grammar;
///
/// // S -> a S | ε
/// let mut grammar = Grammar::default();
/// let (s, a) = (grammar.add_nonterminal("S"), grammar.add_terminal("a"));
/// grammar.add_production(s, &[a.into(), s.into()]);
/// grammar.add_production(s, &[]);
/// grammar.add_start(s);
///
/// let compiled = Compiled::new(grammar.clone()).unwrap();
/// let mut certificate = Certificate::new(&grammar, compiled.normalized());
/// assert_eq!(certificate.check(&grammar, compiled.tables()), Ok(()));
///
/// certificate.nullable.clear();
/// let violation = certificate.check(&grammar, compiled.tables()).unwrap_err();
/// assert_eq!(violation.property(), Property::Completeness);
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Certificate {
    /// The grammar with at most two symbols in a production. Its first nonterminals are those of
    /// the original, and each later one abbreviates the right-hand side of its one production.
    pub binary: Grammar,
    /// By production of `binary`: the original production that it spells, if its head is original.
    pub origins: Vec<Option<ProductionId>>,
    /// By nonterminal of the original: whether it derives any word.
    pub productive: Vec<bool>,
    /// By nonterminal of `binary`: whether it derives a word that is not empty.
    pub nonempty: Vec<bool>,
    /// A production of `binary` for each nullable nonterminal, made only of the heads of earlier
    /// ones.
    pub nullable: Vec<ProductionId>,
}
