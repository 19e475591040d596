//! Altered copies of grammars, and certificates with a false fact.

use cfg_compiler::certificate::Certificate;
use cfg_compiler::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use fastrand::Rng;

/// Each head with its right-hand side.
pub type Productions = Vec<(NonterminalId, Vec<Symbol>)>;

/// `grammar` with its productions edited.
pub fn edited(grammar: &Grammar, edit: impl FnOnce(&mut Productions)) -> Grammar {
    let mut productions: Productions =
        grammar.productions().map(|(_, one)| (one.head(), one.symbols().to_vec())).collect();
    edit(&mut productions);
    let mut copy = Grammar::default();
    for id in grammar.nonterminals() {
        copy.add_nonterminal(grammar.name(id.into()));
    }
    for id in grammar.terminals() {
        copy.add_terminal(grammar.name(id.into()));
    }
    for (head, symbols) in productions {
        copy.add_production(head, &symbols);
    }
    copy.set_starts(grammar.starts());
    copy
}

/// What a faulty pass might make of `grammar`. Its productions keep their ids. If the last
/// nonterminal derives nothing, some mutants lose a production to it.
pub fn mutant(grammar: &Grammar, rng: &mut Rng) -> Grammar {
    let last = NonterminalId::new(grammar.nonterminals().len() - 1);
    let terminals = grammar.terminals().map(Symbol::from);
    let symbols: Vec<Symbol> = grammar.nonterminals().map(Symbol::from).chain(terminals).collect();
    edited(grammar, |productions| {
        let place = rng.usize(..productions.len());
        let (head, right) = &mut productions[place];
        let symbol = symbols[rng.usize(..symbols.len())];
        match rng.u8(..6) {
            0 => right.push(last.into()),
            1 => right.insert(rng.usize(..=right.len()), symbol),
            2 => drop(right.pop()),
            3 => right.reverse(),
            4 => *head = NonterminalId::new(rng.usize(..last.index().max(1))),
            _ => productions.push((NonterminalId::new(0), vec![symbol; rng.usize(..3)])),
        }
    })
}

/// Makes some nonterminal the start of one entry point.
pub fn move_start(grammar: &mut Grammar, rng: &mut Rng) {
    let mut starts = grammar.starts().to_vec();
    let start = NonterminalId::new(rng.usize(..grammar.nonterminals().len()));
    starts[rng.usize(..grammar.starts().len())] = start;
    grammar.set_starts(&starts);
}

/// Changes one fact of `certificate`, or one production of its binary grammar.
pub fn forge(certificate: &mut Certificate, original: &Grammar, rng: &mut Rng) {
    let Certificate { binary, origins, productive, nonempty, nullable, .. } = certificate;
    let Some(place) = rng.choice(0..origins.len()) else { return };
    let flip = |facts: &mut [bool], rng: &mut Rng| facts[rng.usize(..facts.len())] ^= true;
    match rng.u8(..10) {
        0 => flip(productive, rng),
        1 => flip(nonempty, rng),
        2 => origins[place] = Some(ProductionId::new(rng.usize(..=origins.len()))),
        3 => origins[place] = None,
        4 => nullable.push(ProductionId::new(place)),
        5 => drop(rng.choice(0..nullable.len()).map(|witness| nullable.remove(witness))),
        6 => rng.shuffle(nullable),
        7 => *binary = mutant(binary, rng),
        // If its head is unreachable, few checks can object to a copy of an original production.
        _ => {
            let (id, production) = rng.choice(original.productions()).unwrap();
            binary.add_production(production.head(), production.symbols());
            origins.push(Some(id));
            nonempty[production.head().index()] = true;
        }
    }
}
