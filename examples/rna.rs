//! Folds RNA: the heaviest tree of a sequence is its most likely secondary structure.
//!
//! `cargo run --release --example rna -- GGGAGCUCAAAAGAGCUCCC`

use std::process::ExitCode;

cfg_cyk::grammar! {
    /// Nested base pairs. The weights are odds against leaving a base unpaired, and are made up:
    /// strong pairs beat weak ones, and opening a stem has a price that stacked pairs earn back.
    mod rna;

    pub Structure -> String = parts:Part* { parts.concat() };

    Part -> String = Unpaired | Stem;

    Stem -> String = #[weight(0.01)] Pair;

    Pair -> String =
          #[weight(9.0)] "G" inner:Inner "C" { format!("({inner})") }
        | #[weight(9.0)] "C" inner:Inner "G" { format!("({inner})") }
        | #[weight(4.0)] "A" inner:Inner "U" { format!("({inner})") }
        | #[weight(4.0)] "U" inner:Inner "A" { format!("({inner})") }
        | #[weight(1.5)] "G" inner:Inner "U" { format!("({inner})") }
        | #[weight(1.5)] "U" inner:Inner "G" { format!("({inner})") };

    /// Each structure has one derivation, so that `inside` counts none twice.
    Inner -> String = Pair | Hairpin | Loop;

    /// The backbone needs three bases to turn round.
    Hairpin -> String = bases:Unpaired*<3,> { bases.concat() };

    /// A stem with something beside it: a bulge, an interior loop or a junction.
    Loop -> String =
          before:Unpaired+ stem:Stem after:Part* { before.concat() + &stem + &after.concat() }
        | stem:Stem after:Part+                  { stem + &after.concat() };

    Unpaired -> String = ['A' | 'C' | 'G' | 'U'] { ".".into() };
}

const SHOWN: usize = 3;

fn main() -> ExitCode {
    let sequence = std::env::args().nth(1);
    let sequence = sequence.as_deref().unwrap_or("GGCGCAAGCCGUUCGCGGCAAGACCGAAAGGUCAGCGCC");
    let sequence = sequence.to_uppercase().replace('T', "U");
    match fold(&sequence) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{}", error.render(&sequence));
            ExitCode::FAILURE
        }
    }
}

/// Prints the likeliest structures as dot-brackets, each with its probability.
fn fold(sequence: &str) -> Result<(), cfg_cyk::Error> {
    let forest = rna::Structure::forest(sequence)?;
    let total = forest.inside();
    println!("{sequence}");
    for (tree, log_weight) in forest.best(SHOWN) {
        println!("{}  {:.3}", rna::Structure::eval(&tree)?, (log_weight - total).exp());
    }
    Ok(())
}
