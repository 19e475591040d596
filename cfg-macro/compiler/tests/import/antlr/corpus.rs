//! Grammars of antlr/grammars-v4, unchanged, against ANTLR's verdicts, tokens and trees.

use cfg_compiler::import::Format;
use cfg_compiler::load;
use cfg_oracle::corpus;

use super::printed;
use crate::support::Loaded;

#[test]
#[ignore = "needs CFG_CYK_CORPORA"]
fn published_grammars() {
    let (mut examples, mut trees) = (0, 0);
    for grammar in corpus::rows("antlr/index.jsonl") {
        let name = grammar["name"].as_str().unwrap();
        let mut files = grammar["files"].as_array().unwrap().iter().filter_map(|it| it.as_str());
        let file = files.find(|file| !file.ends_with("Lexer.g4")).unwrap();
        let directory = corpus::path(&format!("antlr/{name}"));
        let bytes = std::fs::read(directory.join(file)).unwrap();
        let start = grammar["start"].as_str();
        let loaded = Loaded::from(load::bytes(Format::Antlr, file, &bytes, &directory, start));
        // Otherwise one long conflict would cost a chart of the whole file.
        assert_eq!(loaded.compiled().tables().provenance.needs_whole_chart, 0, "{name}");
        let mut parser = loaded.compiled().parser();
        for example in corpus::rows(&format!("antlr/{name}/examples.jsonl")) {
            let title = format!("{name}/{}", example["name"].as_str().unwrap());
            let tree = parser.tree(example["text"].as_str().unwrap());
            assert_eq!(tree.is_ok(), example["antlr_accept"], "{title}: {:?}", tree.err());
            examples += 1;
            let Ok(tree) = tree else { continue };
            assert_eq!(tree.leaves().count(), example["tokens"], "{title}");
            let Some(recorded) = example["tree"].as_str() else { continue };
            trees += 1;
            assert_eq!(printed(tree.root()), recorded.replace(" <EOF>", ""), "{title}");
        }
    }
    assert_eq!((examples, trees), (188, 152));
}
