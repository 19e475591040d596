//! A tree as SVG, with its leaves on one line.
//!
//! Marks are kept level by level in one list, so a parent comes before its children. One pass
//! backwards sizes them, and one forwards places them.

use std::collections::VecDeque;
use std::ops::Range;

use cfg_runtime::Child;
use cfg_runtime::engine::ids::KindId;
use maud::{Markup, html};
use unicode_width::UnicodeWidthStr;

use super::text;
use crate::tree_format::Tree;

pub type Node<'t, 'a> = cfg_runtime::Node<'t, 'a, KindId, [u8]>;

const MAX_MARKS: usize = 400;
const MAX_CHILDREN: usize = 60;
const MAX_LEVELS: usize = 40;

// In pixels, for the 13-pixel monospaced font of `page.css`.
const COLUMN: usize = 8;
const PADDING: usize = 7;
const GAP: usize = 8;
const HEIGHT: usize = 22;
const LEVEL: usize = 44;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Node,
    Differing,
    Leaf,
    Empty,
    Cut,
}

/// A node, a leaf, or a sign in the place of some.
struct Mark {
    style: Style,
    label: String,
    tooltip: Option<String>,
    level: usize,
    children: Range<usize>,
    /// The room for it and all beneath it.
    left: usize,
    width: usize,
    center: usize,
}

pub struct Drawing {
    marks: Vec<Mark>,
}

impl Drawing {
    /// Lays out the top of `tree`, and marks each node that `differs`.
    pub fn new(tree: &Tree<'_>, differs: impl Fn(Node<'_, '_>) -> bool) -> Self {
        let mut marks = vec![Mark::of(Child::Node(tree.root()), 0, &differs)];
        let mut waiting = VecDeque::from([(0, tree.root())]);
        while let Some((index, node)) = waiting.pop_front() {
            let (first, level) = (marks.len(), marks[index].level + 1);
            let room = if level < MAX_LEVELS { MAX_MARKS.saturating_sub(first) } else { 0 };
            let mut children = node.children_and_leaves();
            for child in children.by_ref().take(room.min(MAX_CHILDREN)) {
                waiting.extend(child.node().map(|node| (marks.len(), node)));
                marks.push(Mark::of(child, level, &differs));
            }
            if children.next().is_some() {
                marks.push(Mark::new(Style::Cut, "⋯".into(), level));
            } else if marks.len() == first {
                marks.push(Mark::new(Style::Empty, "ε".into(), level));
            }
            marks[index].children = first..marks.len();
        }
        place(&mut marks);
        Self { marks }
    }

    pub fn is_cut(&self) -> bool {
        self.marks.iter().any(|mark| mark.style == Style::Cut)
    }

    pub fn svg(&self) -> Markup {
        let bottom = self.marks.last().map_or(0, Mark::top);
        let top = |mark: &Mark| if mark.style == Style::Leaf { bottom } else { mark.top() };
        let branches = self.marks.iter().flat_map(|parent| {
            let (x, y) = (parent.center, parent.top() + HEIGHT);
            let children = self.marks[parent.children.clone()].iter();
            children.map(move |child| format!("M{x} {y}L{} {}", child.center, child.top()))
        });
        let hanging = self.marks.iter().filter(|mark| top(mark) > mark.top());
        let drops = hanging.map(|leaf| format!("M{} {}V{bottom}", leaf.center, leaf.top()));
        let (width, height) = (self.marks[0].width, bottom + HEIGHT);
        html! {
            svg width=(width) height=(height) viewBox={ "0 0 " (width) " " (height) }
                style={ "--width: " (width) "px" }
            {
                path.branches d=(branches.collect::<String>()) {}
                path.drops d=(drops.collect::<String>()) {}
                @for mark in &self.marks { (mark.svg(top(mark))) }
            }
        }
    }
}

fn place(marks: &mut [Mark]) {
    let beneath = |marks: &[Mark], index: usize| -> usize {
        marks[marks[index].children.clone()].iter().map(|child| child.width).sum()
    };
    for index in (0..marks.len()).rev() {
        marks[index].width = beneath(marks, index).max(marks[index].box_width() + GAP);
    }
    for index in 0..marks.len() {
        let mut left = marks[index].left + (marks[index].width - beneath(marks, index)) / 2;
        for child in marks[index].children.clone() {
            marks[child].left = left;
            left += marks[child].width;
        }
    }
    for index in (0..marks.len()).rev() {
        let Mark { left, width, .. } = marks[index];
        let middle = match &marks[marks[index].children.clone()] {
            [] => left + width / 2,
            [only] => only.center,
            [first, .., last] => first.center.midpoint(last.center),
        };
        let margin = (marks[index].box_width() + GAP) / 2;
        marks[index].center = middle.clamp(left + margin, left + width - margin);
    }
}

impl Mark {
    fn new(style: Style, label: String, level: usize) -> Self {
        Self { style, label, tooltip: None, level, children: 0..0, left: 0, width: 0, center: 0 }
    }

    fn of(
        child: Child<'_, '_, KindId, [u8]>,
        level: usize,
        differs: impl Fn(Node<'_, '_>) -> bool,
    ) -> Self {
        let (style, label, origin, span) = match child {
            Child::Node(node) => {
                let style = if differs(node) { Style::Differing } else { Style::Node };
                let origin = format!("alternative {}", node.alternative() + 1);
                (style, text::label(node.name()), origin, node.span())
            }
            Child::Leaf(leaf) => {
                (Style::Leaf, text::token(leaf.text()), text::label(leaf.name()), leaf.span())
            }
            _ => unreachable!("the runtime is pinned, and has no other children"),
        };
        Self {
            tooltip: Some(format!("{origin}, bytes {span:?}")),
            ..Self::new(style, label, level)
        }
    }

    fn top(&self) -> usize {
        self.level * LEVEL
    }

    fn box_width(&self) -> usize {
        COLUMN * self.label.width() + 2 * PADDING
    }

    fn svg(&self, top: usize) -> Markup {
        let class = match self.style {
            Style::Node => "node",
            Style::Differing => "node differs",
            Style::Leaf => "leaf",
            Style::Empty | Style::Cut => "sign",
        };
        let width = self.box_width();
        html! {
            g class=(class) {
                @if let Some(tooltip) = &self.tooltip {
                    title { (tooltip) }
                    rect x=(self.center - width / 2) y=(top) width=(width) height=(HEIGHT) rx="6" {}
                }
                text x=(self.center) y=(top + HEIGHT / 2) { (self.label) }
            }
        }
    }
}
