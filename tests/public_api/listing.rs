//! The lines that describe a crate's documented items.

use quote::quote;
use syn::{Attribute, Fields, ImplItem, Item, ItemImpl, TraitItem, Visibility};

use crate::modules::{ItemPath, Workspace, is_public, join, parts, text};

#[derive(Clone, Copy, PartialEq)]
pub enum Depth {
    /// The names at the crate's root.
    Root,
    /// Every item, with its fields, variants, methods and traits.
    All,
}

/// Each path, and what it is.
pub fn of(workspace: &Workspace, name: &str, depth: Depth) -> Vec<(String, String)> {
    let mut impls = Vec::new();
    for (module, items) in &workspace.0 {
        for item in items {
            if let Item::Impl(block) = item
                && let syn::Type::Path(ty) = &*block.self_ty
            {
                let path: Vec<_> = ty.path.segments.iter().map(|it| text(&it.ident)).collect();
                impls.extend(workspace.resolve(module, &path).map(|ty| (ty, block)));
            }
        }
    }
    let mut lister = Lister { workspace, depth, impls, lines: Vec::new() };
    lister.module(&[name.to_owned()], "");
    lister.lines.sort();
    lister.lines.dedup();
    lister.lines
}

struct Lister<'w> {
    workspace: &'w Workspace,
    depth: Depth,
    /// Each `impl`, and where its type is defined.
    impls: Vec<(ItemPath, &'w ItemImpl)>,
    lines: Vec<(String, String)>,
}

impl Lister<'_> {
    fn module(&mut self, module: &[String], prefix: &str) {
        for name in self.workspace.names(module) {
            let Some((attributes, _, _)) = parts(name.item).filter(|_| is_shown(name.item)) else {
                continue;
            };
            let path = format!("{prefix}{}", name.text);
            let Some(target) = self.workspace.target(module, &name) else {
                self.add(&path, attributes, "defined by a macro, or elsewhere".into());
                continue;
            };
            if name.text == "*" {
                self.module(&target, prefix);
                continue;
            }
            let (own_name, home) = target.split_last().unwrap();
            let conditions = if matches!(name.item, Item::Use(_)) { attributes } else { &[] };
            for defined in self.workspace.names(home) {
                if defined.text == *own_name && is_shown(defined.item) {
                    self.item(&path, &join(home, own_name), defined.item, conditions);
                }
            }
        }
    }

    fn item(&mut self, path: &str, target: &[String], item: &Item, conditions: &[Attribute]) {
        let attributes = [conditions, parts(item).unwrap().0].concat();
        let heading = match item {
            Item::Mod(_) => quote!(mod),
            Item::Fn(syn::ItemFn { sig, .. }) => quote!(#sig),
            Item::Const(syn::ItemConst { ty, .. }) => quote!(const #ty),
            Item::Static(syn::ItemStatic { ty, .. }) => quote!(static #ty),
            Item::Type(syn::ItemType { generics, ty, .. }) => quote!(type #generics = #ty),
            Item::Struct(syn::ItemStruct { generics, .. }) => quote!(struct #generics),
            Item::Union(syn::ItemUnion { generics, .. }) => quote!(union #generics),
            Item::Enum(syn::ItemEnum { generics, .. }) => quote!(enum #generics),
            Item::Trait(syn::ItemTrait { generics, colon_token, supertraits, .. }) => {
                quote!(trait #generics #colon_token #supertraits)
            }
            _ => return,
        };
        self.add(path, &attributes, text(&heading));
        if self.depth == Depth::Root {
            return;
        }
        match item {
            Item::Mod(_) => self.module(target, &format!("{path}::")),
            Item::Struct(it) => self.fields(path, &it.fields, false),
            Item::Enum(it) => {
                it.variants.iter().filter(|it| !is_hidden(&it.attrs)).for_each(|variant| {
                    let path = format!("{path}::{}", variant.ident);
                    self.add(&path, &variant.attrs, "variant".into());
                    self.fields(&path, &variant.fields, true);
                })
            }
            Item::Trait(it) => it.items.iter().for_each(|member| match member {
                TraitItem::Fn(it) => self.member(path, &it.sig.ident, &it.attrs, text(&it.sig)),
                TraitItem::Type(it) => self.member(path, &it.ident, &it.attrs, "type".into()),
                TraitItem::Const(it) => self.member(path, &it.ident, &it.attrs, text(&it.ty)),
                _ => {}
            }),
            _ => {}
        }
        for derive in attributes.iter().filter(|it| it.path().is_ident("derive")) {
            let names = derive.meta.require_list().unwrap().tokens.to_string();
            for name in names.split(',').map(str::trim).filter(|name| !name.is_empty()) {
                self.add(&format!("{path} as {name}"), &[], "derived".into());
            }
        }
        let blocks =
            self.impls.iter().filter(|(ty, block)| ty == target && !is_hidden(&block.attrs));
        for block in blocks.map(|(_, block)| *block).collect::<Vec<_>>() {
            self.implementation(path, block);
        }
    }

    fn implementation(&mut self, path: &str, block: &ItemImpl) {
        let ItemImpl { attrs, generics, self_ty, .. } = block;
        let bounds = &generics.where_clause;
        if let Some((_, name, _)) = &block.trait_ {
            let last = &name.segments.last().unwrap().ident;
            let heading = text(&quote!(impl #generics #name for #self_ty #bounds));
            return self.add(&format!("{path} as {last}"), attrs, heading);
        }
        let context = match generics.params.is_empty() {
            true => String::new(),
            false => format!(", in {}", text(&quote!(impl #generics #self_ty #bounds))),
        };
        for member in &block.items {
            let (visibility, name, own, what) = match member {
                ImplItem::Fn(it) => (&it.vis, &it.sig.ident, &it.attrs, text(&it.sig)),
                ImplItem::Const(it) => (&it.vis, &it.ident, &it.attrs, text(&it.ty)),
                _ => continue,
            };
            if matches!(visibility, Visibility::Public(_)) {
                self.member(path, name, &[&attrs[..], own].concat(), what + &context);
            }
        }
    }

    fn fields(&mut self, path: &str, fields: &Fields, are_public: bool) {
        for (field, name) in fields.iter().zip(fields.members()) {
            if are_public || matches!(field.vis, Visibility::Public(_)) {
                self.member(path, &text(&name), &field.attrs, text(&field.ty));
            }
        }
    }

    fn member(
        &mut self,
        path: &str,
        name: &dyn std::fmt::Display,
        attributes: &[Attribute],
        what: String,
    ) {
        if !is_hidden(attributes) {
            self.add(&format!("{path}::{name}"), attributes, what);
        }
    }

    fn add(&mut self, path: &str, attributes: &[Attribute], what: String) {
        let matters =
            |it: &&Attribute| ["cfg", "non_exhaustive"].iter().any(|name| it.path().is_ident(name));
        let mut attributes: Vec<_> =
            attributes.iter().filter(matters).map(|it| text(it) + " ").collect();
        attributes.dedup();
        self.lines.push((path.to_owned(), attributes.concat() + &what));
    }
}

fn is_shown(item: &Item) -> bool {
    is_public(item) && parts(item).is_some_and(|(attributes, _, _)| !is_hidden(attributes))
}

fn is_hidden(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| text(attribute) == "#[doc(hidden)]")
}
