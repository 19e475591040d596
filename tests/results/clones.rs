//! What users expect to clone.

use std::error::Error as _;
use std::num::ParseIntError;

use cfg_cyk::{ErrorKind, Limits, Spanned};

cfg_cyk::grammar! { mod byte; pub Byte -> u8 = digits:$(['0'..='9']+) { digits.parse()? }; }

#[test]
fn clones_of_an_error_share_its_source() {
    let error = byte::Byte::parse("256").unwrap_err();
    let clone = error.clone();
    assert_eq!(clone, error);
    assert!(clone.source().unwrap().is::<ParseIntError>());
    let shared = clone.into_source().unwrap();
    assert_eq!(shared.to_string(), "number too large to fit in target type");
    drop(shared);
    assert!(error.into_source().unwrap().is::<ParseIntError>(), "the last clone owns the source");
    assert_eq!(Spanned::new(0..1, "wrong").clone().to_string(), "wrong");
}

#[test]
fn a_clone_of_a_repair_has_its_edits_and_tree() {
    let repair = byte::Byte::parser().repair("1x2").unwrap();
    let clone = repair.clone();
    assert_eq!(clone.edits().to_vec(), repair.edits());
    assert_eq!((clone.edits().len(), clone.tree()), (1, repair.tree()));
}

#[test]
fn a_clone_of_a_parser_has_its_limits() {
    let parser = byte::Byte::parser().limits(Limits::default().work(0));
    assert_eq!(parser.clone().forest("123").unwrap_err().kind(), ErrorKind::Limit);
}
