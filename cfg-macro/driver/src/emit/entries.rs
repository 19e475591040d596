//! The functions and trait impls of the entry points.
//!
//! The impls hand the tables, the scanner and the actions to the runtime's generic `Parser`. The
//! inherent functions, such as `parse`, only make a `Parser` and call it.

use cfg_syntax::surface::Module;
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::module::{entry_points, generated};
use crate::emit::signatures::Signatures;
use crate::emit::{replay, scanner};
use crate::load::Outcome;

pub(crate) fn emit(module: &Module, outcome: &Outcome, signatures: &Signatures) -> TokenStream {
    let module = generated(&module.name);
    let kind = quote!(#module::Kind);
    let variants = outcome.program.kinds.iter().map(|kind| generated(&kind.name));
    let entries = entry_points(&outcome.program).map(|(index, entry)| {
        let name = generated(&entry.name);
        let Signatures { borrow, input, .. } = signatures;
        let tree = quote!(__cyk::Tree<#borrow, #kind, #input>);
        let (value, parsed) = match entry.ty {
            Some(ty) => (signatures.value(ty).clone(), signatures.value(ty).clone()),
            None => (quote!(()), tree.clone()),
        };
        let entry = Entry { index, path: quote!(#module::#name), kind: &kind, tree, value, parsed };
        let traits = entry.traits(outcome, signatures);
        let functions = entry.functions(outcome, signatures);
        quote!(#traits #functions)
    });
    quote! {
        impl __cyk::Sealed for #kind {}

        impl __cyk::Kind for #kind {
            #[inline]
            fn from_id(__id: __cyk::KindId) -> Self {
                const __KINDS: &[#kind] = &[#(#kind::#variants),*];
                __KINDS[__id.index()]
            }
        }

        const _: () = {
            // These hide any constant of the user's with such a name, which would turn the
            // parameter of that name into a pattern.
            fn input() {}
            fn tree() {}
            fn context() {}

            #(#entries)*
        };
    }
}

struct Entry<'a> {
    index: usize,
    path: TokenStream,
    kind: &'a TokenStream,
    /// What `tree` gives.
    tree: TokenStream,
    /// What `eval` gives.
    value: TokenStream,
    /// What `parse` gives.
    parsed: TokenStream,
}

impl Entry<'_> {
    fn traits(&self, outcome: &Outcome, signatures: &Signatures) -> TokenStream {
        let Self { index, path, kind, tree, value, parsed } = self;
        let Signatures { generics, borrow, input, input_lifetime, context, .. } = signatures;
        let ty = outcome.program.entries[*index].ty;
        let root = outcome.plain.grammar.starts().get(*index).map_or(0, |start| start.index());
        let scanner = scanner::construct(signatures);
        let bytes = scanner::input_bytes(signatures);
        let locate = signatures.locate();
        let replay = replay::call(outcome, signatures, ty);
        let tables = outcome.compiled.as_ref().map(|compiled| compiled.tables());
        let has_weights =
            tables.is_some_and(|it| it.weights.is_weighted() || !it.provenance.ranks.is_empty());
        let may_conflict = tables.is_some_and(|it| it.lr.is_empty() || it.lr.has_conflicts != 0);
        let evaluates = quote!(__cyk::Evaluates<#borrow, #input, #value, #context>);
        let parses = quote!(__cyk::Parses<#borrow, #input, #parsed, #context>);
        let run = quote!(<Self as #evaluates>::replay);
        let (parse, value_of) = match ty {
            Some(_) => (
                quote!(#run(__parser.events(__input)?, __input, __context)),
                quote!(#run(__tree.events(), __tree.input(), __context)),
            ),
            None => (
                quote!(<Self as #parses>::value_of(__parser.tree(__input)?, __context)),
                quote!(#run(__tree.events(), __tree.input(), __context).map(|()| __tree)),
            ),
        };
        let marker = outcome
            .program
            .context
            .is_none()
            .then(|| quote!(impl __cyk::WithoutContext for #path {}));
        quote! {
            impl __cyk::Sealed for #path {}
            impl<#input_lifetime> __cyk::Sealed<#input> for #path {}

            impl __cyk::Entry for #path {
                type Kind = #kind;

                const MAY_HAVE_WEIGHTS: ::core::primitive::bool = #has_weights;
                const MAY_CONFLICT: ::core::primitive::bool = #may_conflict;

                #[inline(always)]
                fn tables<'a>(self) -> &'a __cyk::Tables where Self: 'a {
                    __TABLES
                }

                #[inline(always)]
                fn id(self) -> __cyk::EntryId {
                    __cyk::EntryId::new(#index)
                }
            }

            #marker

            impl<#input_lifetime> __cyk::Reads<#input> for #path {
                const LOCATE: __cyk::Locate<#input> = #locate;

                #[inline(always)]
                fn input_bytes<'a>(__input: &'a #input)
                    -> ::core::option::Option<&'a [::core::primitive::u8]>
                {
                    #bytes
                }

                #[inline(always)]
                fn scanner<'a>(self, __input: &'a #input) -> impl __cyk::Scanner + 'a
                where
                    Self: 'a,
                {
                    #scanner
                }
            }

            impl<#generics> #evaluates for #path {
                const ROOT: __cyk::NonterminalId = __cyk::NonterminalId::new(#root);

                #[inline]
                fn replay(
                    __events: &[__cyk::Event],
                    __input: &#borrow #input,
                    __context: &mut #context,
                ) -> ::core::result::Result<#value, __cyk::Error> {
                    #replay
                }
            }

            impl<#generics> #parses for #path {
                #[inline]
                fn parse_with<__E: __cyk::Reads<#input, Kind = #kind> + #borrow>(
                    __parser: &mut __cyk::Parser<__E>,
                    __input: &#borrow #input,
                    __context: &mut #context,
                ) -> ::core::result::Result<#parsed, __cyk::Error> {
                    #parse
                }

                #[inline]
                fn value_of(__tree: #tree, __context: &mut #context)
                    -> ::core::result::Result<#parsed, __cyk::Error>
                {
                    #value_of
                }
            }
        }
    }

    /// All are `#[inline]`, so rustc generates code only for those that are called.
    fn functions(&self, outcome: &Outcome, signatures: &Signatures) -> TokenStream {
        let Self { path, kind, tree, value, parsed, .. } = self;
        let Signatures { lifetimes, generics, borrow, input, context, .. } = signatures;
        let (entry_type, entry, parameter, argument) = match outcome.program.context {
            Some(_) => (
                quote!(__cyk::WithContext<Self>),
                quote!(__cyk::WithContext(Self)),
                quote!(context: &mut #context),
                quote!(context),
            ),
            None => (quote!(Self), quote!(Self), quote!(), quote!()),
        };
        let (result, option) = (quote!(::core::result::Result), quote!(::core::option::Option));
        quote! {
            impl #path {
                /// Decides whether `input` is a sentence, and builds nothing.
                #[inline]
                pub fn recognize<#lifetimes>(input: &#borrow #input) -> #result<(), __cyk::Error> {
                    Self::parser().recognize(input)
                }

                /// Runs the actions on the preferred tree of `input`, and gives the rule's value,
                /// or the tree if the rule has no type.
                #[inline]
                pub fn parse<#generics>(input: &#borrow #input, #parameter)
                    -> #result<#parsed, __cyk::Error>
                {
                    Self::parser().parse(input, #argument)
                }

                /// The preferred tree of `input`. No action runs.
                #[inline]
                pub fn tree<#lifetimes>(input: &#borrow #input) -> #result<#tree, __cyk::Error> {
                    Self::parser().tree(input)
                }

                /// As `parse`, but it goes on after a syntax error, and gives every error.
                #[inline]
                pub fn parse_recovering<#generics>(input: &#borrow #input, #parameter)
                    -> (#option<#parsed>, __cyk::Vec<__cyk::Error>)
                {
                    Self::parser().parse_recovering(input, #argument)
                }

                /// As `tree`, but it goes on after a syntax error, and gives every error.
                #[inline]
                pub fn tree_recovering<#lifetimes>(input: &#borrow #input)
                    -> (#option<#tree>, __cyk::Vec<__cyk::Error>)
                {
                    Self::parser().tree_recovering(input)
                }

                /// Runs the actions on any tree of this entry point.
                #[inline]
                pub fn eval<#generics>(tree: &#tree, #parameter) -> #result<#value, __cyk::Error> {
                    Self::parser().eval(tree, #argument)
                }

                /// A parser that keeps its buffers between calls, takes limits, and can do more.
                #[inline]
                #[must_use]
                pub fn parser() -> __cyk::Parser<#entry_type> {
                    __cyk::Parser::new(#entry)
                }
            }

            __cyk::if_forest! {
                impl #path {
                    /// Every tree of `input`, packed. No action runs.
                    #[inline]
                    pub fn forest<#lifetimes>(input: &#borrow #input)
                        -> #result<__cyk::Forest<#borrow, #kind, #input>, __cyk::Error>
                    {
                        Self::parser().forest(input)
                    }
                }
            }
        }
    }
}
