//! Decides which symbols push a value, and so which events actions need.
//!
//! A symbol pushes its value on a stack wherever it occurs if any production uses it. That costs
//! a few needless events, but binding a name never changes the grammar.

use cfg_engine::util::map::IndexSet;
use cfg_theory::grammar::{Grammar, ProductionId, Symbol};

use crate::draft::Draft;
use crate::expand::Expansion;
use crate::node::Node;
use crate::program::{Instruction, Value};
use crate::types::{Type, TypeId};

/// What is known of the value of a symbol.
#[derive(Clone)]
struct SymbolValue {
    ty: TypeId,
    /// Its value, if that follows from its span alone.
    of_span: Option<Value>,
    /// Whether it is pushed on the stack of its type.
    is_pushed: bool,
}

/// By symbol.
struct SymbolValues {
    terminals: Vec<Option<SymbolValue>>,
    nonterminals: Vec<Option<SymbolValue>>,
}

impl SymbolValues {
    fn of(&mut self, symbol: Symbol) -> &mut SymbolValue {
        let known = match symbol {
            Symbol::Terminal(id) => &mut self.terminals[id.index()],
            Symbol::Nonterminal(id) => &mut self.nonterminals[id.index()],
        };
        known.as_mut().expect("a symbol with a value has a node")
    }

    /// The stack that a symbol pushes its value on.
    fn stack(&self, symbol: Symbol) -> Option<TypeId> {
        let known = match symbol {
            Symbol::Terminal(id) => &self.terminals[id.index()],
            Symbol::Nonterminal(id) => &self.nonterminals[id.index()],
        };
        known.as_ref().filter(|known| known.is_pushed).map(|known| known.ty)
    }

    /// The value of a production's only symbol, if the production's own span gives it.
    fn of_own_span(&mut self, symbols: &[Symbol]) -> Option<Value> {
        let &[only] = symbols else { return None };
        self.of(only).of_span.clone()
    }
}

/// The instructions of the grammar. Marks their events as observed.
pub(super) fn plan(draft: &mut Draft, expansion: &Expansion) -> Vec<Instruction> {
    let mut values = symbol_values(draft, expansion);
    spread_demand(draft, expansion, &mut values);

    let mut instructions: Vec<Instruction> = Vec::new();
    let mut keys = IndexSet::new();
    let mut add = |instruction: Instruction| {
        let key = (instruction.pops.clone(), instruction.effect.clone(), instruction.push.clone());
        match keys.intern(key) {
            index if index < instructions.len() => {
                instructions[index].codes.extend(instruction.codes)
            }
            _ => instructions.push(instruction),
        }
    };
    for id in (0..draft.recipes.len()).map(ProductionId::new) {
        if let Some(instruction) = instruction(draft, id, &mut values) {
            draft.plain.productions[id.index()].observed = true;
            add(instruction);
        }
    }
    // Comments are found between the tokens, so the log must have them all.
    if expansion.nodes.types.ids().any(|ty| expansion.nodes.types[ty] == Type::Comments) {
        draft.plain.alphabet.terminals.iter_mut().for_each(|terminal| terminal.observed = true);
    }
    for (index, known) in values.terminals.into_iter().enumerate() {
        if let Some(SymbolValue { ty, of_span: Some(value), is_pushed: true }) = known {
            draft.plain.alphabet.terminals[index].observed = true;
            add(Instruction {
                codes: vec![(draft.recipes.len() + index) as u32],
                pops: Vec::new(),
                effect: None,
                push: Some((value, ty)),
                location: expansion.terminals.locations[index].clone(),
            });
        }
    }
    instructions
}

fn symbol_values(draft: &Draft, expansion: &Expansion) -> SymbolValues {
    let (nodes, grammar) = (&expansion.nodes, &draft.plain.grammar);
    let patterns = &expansion.terminals.patterns;
    let terminals = grammar.terminals().map(|id| {
        let ty = nodes[nodes.find(&Node::Terminal(id))?].ty;
        let value = match nodes.types[ty] {
            _ if patterns.get(id.index()).is_some_and(|it| it.1.value.is_some()) => {
                Value::Token(id)
            }
            Type::Element => Value::Element,
            _ => Value::Text,
        };
        Some(SymbolValue { ty, of_span: Some(value), is_pushed: false })
    });
    let nonterminals = draft.nodes.iter().map(|&node| {
        let is_text = match nodes[node].node {
            Node::Rule(rule) => expansion.instances[rule.index()].ty.is_none(),
            Node::Group { is_text, .. } => is_text,
            Node::Spelled(_) => true,
            _ => false,
        };
        Some(SymbolValue {
            ty: nodes[node].ty,
            of_span: is_text.then_some(Value::Text),
            is_pushed: false,
        })
    });
    SymbolValues { terminals: terminals.collect(), nonterminals: nonterminals.collect() }
}

/// Marks the symbols whose values an action or an entry point needs, directly or as a part.
fn spread_demand(draft: &Draft, expansion: &Expansion, values: &mut SymbolValues) {
    let grammar = &draft.plain.grammar;
    let mut wanted = Vec::new();
    for (id, production) in grammar.productions() {
        let recipe = &draft.recipes[id.index()];
        if let Some(effect) = &recipe.effect {
            want(effect, grammar, id, values, &mut wanted);
        } else if matches!(recipe.value, Value::Action(..)) {
            wanted.push(Symbol::Nonterminal(production.head()));
        }
    }
    let typed =
        expansion.entries.iter().filter(|rule| expansion.instances[rule.index()].ty.is_some());
    wanted.extend(typed.map(|rule| Symbol::Nonterminal(draft.rules[rule.index()])));
    while let Some(symbol) = wanted.pop() {
        let was_pushed = std::mem::replace(&mut values.of(symbol).is_pushed, true);
        if let (false, Symbol::Nonterminal(head)) = (was_pushed, symbol) {
            for &id in grammar.productions_of(head) {
                want(&draft.recipes[id.index()].value, grammar, id, values, &mut wanted);
            }
        }
    }
}

fn want(
    value: &Value,
    grammar: &Grammar,
    production: ProductionId,
    values: &mut SymbolValues,
    wanted: &mut Vec<Symbol>,
) {
    let symbols = grammar.production(production).symbols();
    if values.of_own_span(symbols).is_none() {
        value.replace_popped(&mut |place| {
            wanted.push(symbols[place]);
            Value::Unit
        });
    }
}

/// The instruction of a production, unless its event can be left out.
fn instruction(draft: &Draft, id: ProductionId, values: &mut SymbolValues) -> Option<Instruction> {
    let (production, recipe) = (draft.plain.grammar.production(id), &draft.recipes[id.index()]);
    let symbols = production.symbols();
    let of_span = values.of_own_span(symbols);
    let mut pops = Vec::new();
    let operand = |&symbol: &Symbol| match values.stack(symbol) {
        Some(ty) => {
            pops.push(ty);
            Some(Value::Popped(pops.len() - 1))
        }
        None => of_span.clone(),
    };
    let operands: Vec<_> = symbols.iter().map(operand).collect();
    let fill = |value: &Value| {
        value.replace_popped(&mut |place| operands[place].clone().expect("a used value is pushed"))
    };
    let effect = recipe.effect.as_ref().map(fill);
    let stack = values.stack(Symbol::Nonterminal(production.head()));
    let push = stack.map(|ty| (fill(&recipe.value), ty));
    let changes_nothing = match (&pops[..], &push) {
        ([], None) => true,
        ([popped], Some((value, pushed))) if popped == pushed => {
            *value == Value::Popped(0) || Some(value) == of_span.as_ref()
        }
        _ => false,
    };
    let location = &recipe.location;
    (effect.is_some() || !changes_nothing).then(|| Instruction {
        codes: vec![id.0],
        pops,
        effect,
        push,
        location: location.clone(),
    })
}
