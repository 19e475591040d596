//! cfg-cyk and its peers, side by side on the same inputs. `docs/performance.md` has the results.

mod ambiguous;
mod builds;
mod corpora;
mod expressions;
mod json;
mod measure;
mod rna;

use std::process::ExitCode;

const SUITES: [(&str, fn()); 9] = [
    ("json", json::parse),
    ("expressions", expressions::evaluate),
    ("ambiguous", ambiguous::recognize),
    ("rna", rna::fold),
    ("repair", json::repair),
    ("first-parse", builds::first_parse),
    ("clean-build", builds::clean_builds),
    ("rebuild", builds::large_rebuild),
    ("corpora", corpora::run),
];

/// Runs the suites that the arguments name, or all.
fn main() -> ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    let names = SUITES.map(|(name, _)| name);
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("there is no suite `{unknown}`; there are: {}", names.join(", "));
        return ExitCode::FAILURE;
    }
    for (name, run) in SUITES {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            run();
        }
    }
    ExitCode::SUCCESS
}
