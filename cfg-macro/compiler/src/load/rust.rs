//! Takes a grammar out of a file of Rust, so that the command line can try a grammar where it stands.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use cfg_lower::show;
use cfg_syntax::diagnostic::{Diagnostic, Location, SourceFile};
use cfg_syntax::notation;
use cfg_syntax::surface::Grammar;

/// Reads the call of `grammar!` that `module` names, or else the only one that has `rule`, or else
/// the only one.
pub(super) fn read(
    file: &Arc<SourceFile>,
    module: Option<&str>,
    rule: Option<&str>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Grammar {
    let chosen = notation::parse_rust_file(file).and_then(|mut calls| {
        let grammars: Vec<_> = calls.iter().map(|(grammar, _)| grammar).collect();
        let index = choose(&grammars, module, rule, &Location::of_file(file))?;
        Ok(calls.swap_remove(index))
    });
    let (grammar, mut found) = chosen
        .unwrap_or_else(|error| (Grammar { incomplete: true, ..Grammar::default() }, vec![error]));
    diagnostics.append(&mut found);
    grammar
}

fn choose(
    grammars: &[&Grammar],
    module: Option<&str>,
    rule: Option<&str>,
    whole: &Location,
) -> Result<usize, Diagnostic> {
    let fits = |&index: &usize| match (module, rule) {
        (Some(module), _) => name(grammars[index]).is_some_and(|name| name == module),
        (None, Some(rule)) => grammars.len() == 1 || rules(grammars[index]).any(|it| it.0 == rule),
        (None, None) => true,
    };
    let fitting: Vec<usize> = (0..grammars.len()).filter(fits).collect();
    let message = match (&fitting[..], module.or(rule)) {
        (&[only], _) => return Ok(only),
        _ if grammars.is_empty() => "the file has no call of `grammar!`".to_owned(),
        (_, None) => format!("the file has {} grammars", grammars.len()),
        ([], Some(wanted)) => format!("the file has no grammar with `{wanted}`"),
        (several, Some(wanted)) => format!("{} grammars have `{wanted}`", several.len()),
    };
    let path = |grammar: &&Grammar| {
        let (entry, _) = rules(grammar).find(|&(_, is_public)| is_public)?;
        Some(format!("`{}::{entry}`", name(grammar)?))
    };
    let paths: Vec<_> = grammars.iter().filter_map(path).collect();
    let mut error = Diagnostic::error(whole, message);
    error.help =
        (!paths.is_empty()).then(|| format!("name a start: {}", show::shortened(paths.join(", "))));
    Err(error)
}

fn name(grammar: &Grammar) -> Option<String> {
    Some(grammar.module.as_ref()?.name.to_string().trim_start_matches("r#").to_owned())
}

/// The rules that `grammar` defines or exports, and whether each is an entry point.
fn rules(grammar: &Grammar) -> impl Iterator<Item = (&str, bool)> {
    let defined = grammar.rules.iter().map(|rule| (&*rule.name.text, rule.public));
    defined.chain(grammar.exports.iter().map(|export| (&*export.name.text, true)))
}

/// The nearest directory from `directory` up that has a manifest, or else `directory`.
#[doc(hidden)]
pub fn crate_directory(directory: &Path) -> PathBuf {
    let absolute = std::path::absolute(Path::new(".").join(directory)).unwrap_or_default();
    let found = absolute.ancestors().find(|above| above.join("Cargo.toml").is_file());
    found.unwrap_or(directory).to_owned()
}
