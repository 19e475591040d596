//! Pins what each published library shows in its docs, so that no item comes, goes or changes
//! unnoticed. `CFG_CYK_BLESS=1` rewrites the listings beside this file.
//!
//! rustdoc's JSON is not stable, so the listings are made from the source.

mod listing;
mod modules;

use std::fs;
use std::path::Path;
use std::process::Command;

use listing::Depth;
use modules::Workspace;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[test]
fn the_public_items_are_those_listed() {
    let workspace = Workspace::read(Path::new(ROOT));
    let mut changes = String::new();
    for name in workspace.crates() {
        // `cfg-cyk` shows items of the runtime, and the compiler's parts promise nothing themselves.
        let is_detailed = matches!(name, "cfg_compiler" | "cfg_runtime");
        let lines =
            listing::of(&workspace, name, if is_detailed { Depth::All } else { Depth::Root });
        let lines: Vec<_> = lines.iter().map(|(path, what)| format!("{path}: {what}\n")).collect();
        let path = Path::new(ROOT).join(format!("tests/public_api/{name}.txt"));
        if std::env::var_os("CFG_CYK_BLESS").is_some() {
            fs::write(&path, lines.concat()).unwrap();
        }
        let listed = fs::read_to_string(&path).unwrap_or_default();
        let listed: Vec<_> = listed.lines().map(|line| format!("{line}\n")).collect();
        for (sign, these, others) in [('-', &listed, &lines), ('+', &lines, &listed)] {
            let changed = these.iter().filter(|line| !others.contains(line));
            changes.extend(changed.map(|line| format!("{sign} {line}")));
        }
    }
    assert!(changes.is_empty(), "if this is meant, run again with CFG_CYK_BLESS=1:\n{changes}");
}

#[test]
#[ignore = "needs Git's history"]
fn no_released_path_is_gone() {
    let current = Workspace::read(Path::new(ROOT));
    for commit in include_str!("../../.ci/releases").lines().filter(|line| !line.starts_with('#')) {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("release-{commit}"));
        fs::create_dir_all(&folder).unwrap();
        let archive = folder.with_extension("tar");
        let mut git = Command::new("git");
        assert!(
            git.args(["-C", ROOT, "archive", commit, "-o"])
                .arg(&archive)
                .status()
                .unwrap()
                .success()
        );
        let mut tar = Command::new("tar");
        assert!(tar.arg("-xf").arg(&archive).current_dir(&folder).status().unwrap().success());

        let released = Workspace::read(&folder);
        for name in ["cfg_cyk", "cfg_compiler"] {
            let [then, now] = [&released, &current].map(|it| listing::of(it, name, Depth::All));
            let gone: Vec<_> =
                then.iter().filter(|old| now.iter().all(|new| new.0 != old.0)).collect();
            assert!(then.len() > 100 && gone.is_empty(), "{name} at {commit} had {gone:#?}");
        }
    }
}
