//! Ranks the readings of an ambiguous English sentence.
//!
//! `cargo run --example english -- the astronomer saw a comet with a tail`

use std::process::ExitCode;

cfg_cyk::grammar! {
    /// A probabilistic grammar: the weights of each rule add up to 1.
    mod english;

    input words;

    pub Sentence = NounPhrase VerbPhrase;

    NounPhrase =
          #[weight(0.55)] Article Noun
        | #[weight(0.20)] Pronoun
        | #[weight(0.25)] NounPhrase Adjunct;

    VerbPhrase =
          #[weight(0.55)] Verb NounPhrase
        | #[weight(0.10)] Verb
        | #[weight(0.35)] VerbPhrase Adjunct;

    Adjunct = Preposition NounPhrase;

    Article = #[weight(0.6)] "the" | #[weight(0.4)] "a";
    Pronoun = #[weight(0.5)] "she" | #[weight(0.5)] "we";
    Verb = #[weight(0.7)] "saw" | #[weight(0.3)] "followed";
    Preposition = #[weight(0.5)] "with" | #[weight(0.3)] "on" | #[weight(0.2)] "from";
    Noun =
          #[weight(0.25)] "astronomer"
        | #[weight(0.25)] "comet"
        | #[weight(0.20)] "telescope"
        | #[weight(0.15)] "hill"
        | #[weight(0.10)] "tail"
        | #[weight(0.05)] "saw";
}

const SHOWN: usize = 5;

fn main() -> ExitCode {
    let mut sentence = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    if sentence.is_empty() {
        sentence = "she saw the astronomer on the hill with a telescope".into();
    }
    let forest = match english::Sentence::forest(&sentence) {
        Ok(forest) => forest,
        Err(error) => {
            eprintln!("{}", error.render(&sentence));
            return ExitCode::FAILURE;
        }
    };

    println!("{sentence}\nreadings: {}", forest.count());
    let total = forest.inside();
    for (tree, log_weight) in forest.best(SHOWN) {
        println!("{:5.1}%  {}", 100.0 * (log_weight - total).exp(), bracketed(tree.root()));
    }
    ExitCode::SUCCESS
}

/// The words under `node`, with brackets round each phrase that an adjunct is attached to.
fn bracketed(node: cfg_cyk::Node<'_, '_, english::Kind>) -> String {
    let parts: Vec<String> = node.children().map(bracketed).collect();
    match node.children().last().map(|last| last.kind()) {
        None => node.text().into(),
        Some(english::Kind::Adjunct) => format!("[{}]", parts.join(" ")),
        Some(_) => parts.join(" "),
    }
}
