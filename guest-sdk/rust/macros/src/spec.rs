//! The module as a whole: its options, and the items that are added to it.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::spanned::Spanned;
use syn::{Error, Item, ItemMod, LitStr, Result, Type};

use crate::kind::Kind;
use crate::morphism::Morphism;
use crate::options::one_or_many;
use crate::{describe, dispatch, doc, unknown};

struct Header {
    input: Type,
    output: Type,
    folders: Vec<LitStr>,
    variables: Vec<LitStr>,
}

pub(crate) fn expand(options: TokenStream, mut module: ItemMod) -> TokenStream {
    let (name, doc) = (module.ident.unraw().to_string(), doc(&module.attrs));
    let Some((_, items)) = &mut module.content else {
        return Error::new_spanned(module, "a spec's body must be inline: `mod name { … }`")
            .into_compile_error();
    };
    let header = match Header::parse(options) {
        Ok(header) => header,
        Err(error) => return error.into_compile_error(),
    };

    let (mut morphisms, mut errors) = (Vec::new(), Vec::new());
    for item in items.iter_mut() {
        if let Item::Fn(function) = item {
            Morphism::take(function)
                .map_or_else(|error| errors.push(error), |one| morphisms.extend(one));
        }
    }
    let mut described = Vec::new();
    if errors.is_empty() {
        let replies: Vec<_> = morphisms.extract_if(.., |one| one.kind == Kind::Reply).collect();
        errors.extend(replies.into_iter().filter_map(|reply| reply.join(&mut morphisms).err()));
        for morphism in &morphisms {
            describe::morphism(morphism, &morphisms)
                .map_or_else(|error| errors.push(error), |one| described.push(one));
        }
    }

    items.push(Item::Verbatim(header.scope()));
    if !errors.is_empty() {
        let errors = errors.into_iter().map(Error::into_compile_error);
        return quote!(#(#errors)* #[allow(dead_code)] #module);
    }
    items.push(Item::Verbatim(header.definition(&name, &doc, &morphisms, &described)));
    quote!(#module)
}

impl Header {
    fn parse(options: TokenStream) -> Result<Self> {
        let (mut input, mut output, mut folders, mut variables) = (None, None, vec![], vec![]);
        let parser = syn::meta::parser(|meta| {
            let name = meta.path.require_ident()?;
            match &*name.to_string() {
                "input" => input = Some(meta.value()?.parse()?),
                "output" => output = Some(meta.value()?.parse()?),
                "folders" => folders = one_or_many(meta.value()?)?,
                "variables" => variables = one_or_many(meta.value()?)?,
                _ => {
                    let known = ["input", "output", "folders", "variables"].map(String::from);
                    return Err(unknown("option of `spec`", name, &known));
                }
            }
            Ok(())
        });
        parser.parse2(options)?;
        let missing = || {
            Error::new(
                Span::call_site(),
                "give both types: `#[morphy::spec(input = …, output = …)]`",
            )
        };
        Ok(Self {
            input: input.ok_or_else(missing)?,
            output: output.ok_or_else(missing)?,
            folders,
            variables,
        })
    }

    /// The names that a spec can use without importing them.
    fn scope(&self) -> TokenStream {
        let Self { input, output, .. } = self;
        quote! {
            #[allow(unused_imports)]
            use {::morphy::prelude::*, super::*};
            #[allow(dead_code, private_interfaces)]
            pub(crate) type Case = ::morphy::Case<#input, #output>;
            #[allow(dead_code, private_interfaces)]
            pub(crate) type Pool = ::morphy::Pool<#input, #output>;
        }
    }

    fn definition(
        &self,
        name: &str,
        doc: &str,
        morphisms: &[Morphism],
        described: &[TokenStream],
    ) -> TokenStream {
        let Self { input, output, folders, variables } = self;
        let input = quote_spanned!(input.span()=> type Input = #input;);
        let output = quote_spanned!(output.span()=> type Output = #output;);
        let checks = (0_u32..).zip(morphisms).flat_map(|(index, morphism)| {
            (0_u32..).zip(morphism.parameters()).map(move |(position, parameter)| {
                let owned = &parameter.holder.owned;
                quote!((#index, #position) => __sdk::fits::<#owned>(__value),)
            })
        });
        let (indices, calls) = (0..morphisms.len() as u32, morphisms.iter().map(dispatch::call));
        quote! {
            #[allow(dead_code)]
            struct __Spec;

            #[allow(unsafe_code, unused, clippy::all, clippy::pedantic)]
            const _: () = {
                use ::morphy::__private::{self as __sdk, catalogue as __wit};

                impl __sdk::Definition for __Spec {
                    #input
                    #output

                    fn describe() -> __wit::Description {
                        __wit::Description {
                            name: #name.into(),
                            doc: #doc.into(),
                            morphisms: ::std::vec![#(#described),*],
                            folders: __sdk::texts(&[#(#folders),*]),
                            variables: __sdk::texts(&[#(#variables),*]),
                        }
                    }

                    fn check_parameter(__morphism: u32, __position: u32, __value: &[u8])
                        -> ::core::result::Result<(), ::std::string::String>
                    {
                        match (__morphism, __position) {
                            #(#checks)*
                            _ => ::core::unreachable!("there is no such parameter"),
                        }
                    }

                    fn run(__call: &__sdk::Call<'_, Self::Input, Self::Output>) -> __sdk::Reply {
                        match __call.morphism {
                            #(#indices => #calls)*
                            _ => ::core::unreachable!("there is no such morphism"),
                        }
                    }
                }

                type __Exports = __sdk::Exports<__Spec>;
                #[cfg(target_family = "wasm")]
                __sdk::bindings::export!(__Exports);
            };
        }
    }
}
