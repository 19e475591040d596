//! cfg-cyk and its peers, side by side on the same inputs. `docs/performance.md` has the results.

mod ambiguous;
mod builds;
mod corpora;
mod expressions;
mod json;
#[allow(dead_code, reason = "the package `programs` uses the rest")]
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

fn main() -> ExitCode {
    measure::run_suites(&SUITES)
}
