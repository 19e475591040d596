//! The modules of the workspace's libraries, and what their names refer to.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use quote::ToTokens;
use syn::{Attribute, Ident, Item, UseTree, Visibility};

/// The name of a crate, and then of each module or item.
pub type ItemPath = Vec<String>;

/// The items of each module.
pub struct Workspace(pub BTreeMap<ItemPath, Vec<Item>>);

/// A name in a module, and the item that brings it there: its definition, or a `use`.
pub struct Name<'w> {
    pub text: String,
    pub item: &'w Item,
    /// For a `use`, the path as written.
    import: Option<ItemPath>,
}

impl Workspace {
    pub fn read(root: &Path) -> Self {
        let mut workspace = Self(BTreeMap::new());
        let inner = fs::read_dir(root.join("cfg-macro")).unwrap().map(|it| it.unwrap().path());
        for package in inner
            .chain(["", "cfg-macro", "cfg-runtime", "cfg-runtime/engine"].map(|it| root.join(it)))
        {
            let Ok(manifest) = fs::read_to_string(package.join("Cargo.toml")) else { continue };
            let name = manifest.split("[package]\nname = \"").nth(1).unwrap().split('"').next();
            let path = vec![name.unwrap().replace('-', "_")];
            workspace.add(path, &package.join("src"), items_of(&package.join("src/lib.rs")));
        }
        workspace
    }

    fn add(&mut self, path: ItemPath, folder: &Path, mut items: Vec<Item>) {
        let only_for_tests =
            |it: &Attribute| text(it).contains("cfg(test)") || text(it).contains("doctest");
        items.retain(|item| !matches!(item, Item::Mod(it) if it.attrs.iter().any(only_for_tests)));
        items.extend(items.iter().flat_map(ids).collect::<Vec<_>>());
        for item in &items {
            let Item::Mod(module) = item else { continue };
            let folder = folder.join(module.ident.to_string());
            let inner = match &module.content {
                Some((_, items)) => items.clone(),
                None if folder.join("mod.rs").exists() => items_of(&folder.join("mod.rs")),
                None => items_of(&folder.with_extension("rs")),
            };
            self.add(join(&path, &module.ident.to_string()), &folder, inner);
        }
        self.0.insert(path, items);
    }

    pub fn crates(&self) -> impl Iterator<Item = &str> {
        self.0.keys().filter(|path| path.len() == 1).map(|path| path[0].as_str())
    }

    /// The names in `module`. That of a glob import is `*`.
    pub fn names(&self, module: &[String]) -> Vec<Name<'_>> {
        let mut names = Vec::new();
        for item in self.0.get(module).into_iter().flatten() {
            let Item::Use(import) = item else {
                let name = parts(item).and_then(|(_, _, name)| name);
                names.extend(name.map(|name| Name { text: name.to_string(), item, import: None }));
                continue;
            };
            let mut pending = vec![(Vec::new(), &import.tree)];
            while let Some((prefix, tree)) = pending.pop() {
                let mut add =
                    |text: String, path| names.push(Name { text, item, import: Some(path) });
                match tree {
                    UseTree::Path(it) => pending.push((join(&prefix, &text(&it.ident)), &it.tree)),
                    UseTree::Group(it) => {
                        pending.extend(it.items.iter().map(|it| (prefix.clone(), it)))
                    }
                    UseTree::Name(it) if it.ident == "self" => {
                        add(prefix[prefix.len() - 1].clone(), prefix)
                    }
                    UseTree::Name(it) => add(text(&it.ident), join(&prefix, &text(&it.ident))),
                    UseTree::Rename(it) => add(text(&it.rename), join(&prefix, &text(&it.ident))),
                    UseTree::Glob(_) => add("*".into(), prefix),
                }
            }
        }
        names
    }

    /// Where what `name` in `module` refers to is defined, if that is in the workspace.
    pub fn target(&self, module: &[String], name: &Name<'_>) -> Option<ItemPath> {
        match &name.import {
            Some(path) => self.resolve(module, path),
            None => Some(join(module, &name.text)),
        }
    }

    /// The same for a path that is written in `module`.
    pub fn resolve(&self, module: &[String], path: &[String]) -> Option<ItemPath> {
        let mut at = module.to_vec();
        for (index, segment) in path.iter().enumerate() {
            at = match segment.as_str() {
                "self" => at,
                "crate" => at[..1].to_vec(),
                "super" => at[..at.len() - 1].to_vec(),
                name if index == 0 && self.crates().any(|it| it == name) => vec![name.into()],
                "std" | "core" | "alloc" => return None,
                name => self.look_up(&at, name, index + 1 < path.len())?,
            };
        }
        Some(at)
    }

    fn look_up(&self, module: &[String], text: &str, is_module: bool) -> Option<ItemPath> {
        // A function may have the name of the module that it is in.
        if is_module && self.0.contains_key(&join(module, text)) {
            return Some(join(module, text));
        }
        let names = self.names(module);
        let named = names.iter().filter(|name| name.text == text);
        match named.max_by_key(|name| !matches!(name.item, Item::Mod(_))) {
            Some(name) => self.target(module, name),
            None if is_module => None,
            None => (names.iter().filter(|name| name.text == "*" && is_public(name.item)))
                .find_map(|glob| self.look_up(&self.target(module, glob)?, text, false)),
        }
    }
}

fn items_of(file: &Path) -> Vec<Item> {
    let source = fs::read_to_string(file).unwrap_or_else(|error| panic!("{file:?}: {error}"));
    syn::parse_file(&source).unwrap().items
}

/// The structs that a call of `define_ids!` declares.
fn ids(item: &Item) -> Vec<Item> {
    match item {
        Item::Macro(call) if text(&call.mac.path).ends_with("define_ids") => {
            syn::parse2::<syn::File>(call.mac.tokens.clone()).unwrap().items
        }
        _ => Vec::new(),
    }
}

/// The attributes, the visibility and the name of an item that has a visibility.
pub fn parts(item: &Item) -> Option<(&[Attribute], &Visibility, Option<&Ident>)> {
    Some(match item {
        Item::Const(it) => (&it.attrs, &it.vis, Some(&it.ident)),
        Item::Enum(it) => (&it.attrs, &it.vis, Some(&it.ident)),
        Item::Fn(it) => (&it.attrs, &it.vis, Some(&it.sig.ident)),
        Item::Mod(it) => (&it.attrs, &it.vis, Some(&it.ident)),
        Item::Static(it) => (&it.attrs, &it.vis, Some(&it.ident)),
        Item::Struct(it) => (&it.attrs, &it.vis, Some(&it.ident)),
        Item::Trait(it) => (&it.attrs, &it.vis, Some(&it.ident)),
        Item::Type(it) => (&it.attrs, &it.vis, Some(&it.ident)),
        Item::Union(it) => (&it.attrs, &it.vis, Some(&it.ident)),
        Item::Use(it) => (&it.attrs, &it.vis, None),
        _ => return None,
    })
}

pub fn is_public(item: &Item) -> bool {
    matches!(parts(item), Some((_, Visibility::Public(_), _)))
}

pub fn join(path: &[String], name: &str) -> ItemPath {
    [path, &[name.to_owned()]].concat()
}

/// `tokens`, spaced about as a person would.
pub fn text(tokens: &impl ToTokens) -> String {
    let mut text = tokens.to_token_stream().to_string();
    for mark in ["::", "<", "(", "["] {
        text = text.replace(&format!(" {mark}"), mark).replace(&format!("{mark} "), mark);
    }
    let changes = [(" >", ">"), (" ,", ","), (" :", ":"), ("& ", "&"), ("? ", "?"), (",)", ")")];
    let text = changes.iter().fold(text, |text, (from, to)| text.replace(from, to));
    text.replace("->(", "-> (").replace("->[", "-> [").trim_end_matches([' ', ';', ',']).to_owned()
}
