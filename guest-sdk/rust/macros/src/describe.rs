//! Writes the code that describes a morphism to the host.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Ident, LitStr, Result};

use crate::argument::{Parameter, Role};
use crate::kind::Kind;
use crate::morphism::{Morphism, find};
use crate::options::{Applicability, Options, Reference};

/// An expression of the WIT's `morphism` record.
pub(crate) fn morphism(morphism: &Morphism, all: &[Morphism]) -> Result<TokenStream> {
    morphism.check_references(all)?;
    let (name, doc, optional) = (morphism.name(), &morphism.doc, morphism.options.optional);
    let kind = kind(morphism, all)?;
    let parameters = morphism.parameters().map(|Parameter { name, holder, default }| {
        let (owned, type_name) = (&holder.owned, &holder.type_name);
        quote!(__sdk::parameter::<#owned>(#name, #type_name, #default))
    });
    let random = morphism.roles().any(|role| matches!(role, Role::Rng));
    let columns = match morphism.takes(|role| matches!(role, Role::Case | Role::Output)) {
        true => quote!(__sdk::VALUES),
        false => quote!(__sdk::data::Columns::INPUT),
    };
    let pools = morphism.roles().filter_map(|role| match role {
        Role::Pool(name) => Some(name),
        _ => None,
    });
    Ok(quote!(__wit::Morphism {
        name: #name.into(),
        doc: #doc.into(),
        kind: __wit::Kind::#kind,
        parameters: ::std::vec![#(#parameters),*],
        optional: #optional,
        random: #random,
        columns: #columns,
        pools: __sdk::texts(&[#(#pools),*]),
    }))
}

fn kind(morphism: &Morphism, all: &[Morphism]) -> Result<TokenStream> {
    let Options { default, distinct, unordered, message, filter, variants, applies_to, .. } =
        &morphism.options;
    let arity = morphism.arity() as u32;
    let index = |kind, name: &Option<Ident>| match name {
        Some(name) => {
            find(all, kind, name).map(|index| quote!(::core::option::Option::Some(#index as u32)))
        }
        None => Ok(quote!(::core::option::Option::None)),
    };
    Ok(match morphism.kind {
        Kind::SeedMaker => quote!(SeedMaker),
        Kind::Datamorphism => {
            let (filter, variants) =
                (index(Kind::CaseFilter, filter)?, index(Kind::Variants, variants)?);
            quote!(Datamorphism(__wit::Datamorphism {
                arity: #arity,
                distinct: #distinct,
                unordered: #unordered,
                filter: #filter,
                variants: #variants,
            }))
        }
        Kind::Metamorphism => {
            let applies_to = match (applies_to, arity) {
                (Some(Applicability::Seeds), _) => quote!(Seeds),
                (Some(Applicability::All), _) | (None, 1) => quote!(All),
                (Some(Applicability::Mutants) | None, _) => quote!(Mutants),
                (Some(Applicability::After(references)), _) => {
                    let names = references.iter().map(Reference::name);
                    quote!(After(__sdk::texts(&[#(#names),*])))
                }
            };
            let message = message.as_ref().map(LitStr::value).unwrap_or_default();
            quote!(Metamorphism(__wit::Metamorphism {
                applies_to: __wit::Applicability::#applies_to,
                origins: ::core::option::Option::Some(#arity - 1),
                message: #message.into(),
            }))
        }
        Kind::CaseMetric => quote!(CaseMetric),
        Kind::CaseFilter => quote!(CaseFilter),
        Kind::SetMetric => quote!(SetMetric),
        Kind::SetFilter => quote!(SetFilter),
        Kind::Executer => {
            quote!(Executer(__wit::Executer { preferred: #default, target: ::core::option::Option::None }))
        }
        Kind::Request => {
            let target = morphism.options.target.as_ref().map(LitStr::value).unwrap_or_default();
            quote!(Executer(__wit::Executer {
                preferred: #default,
                target: ::core::option::Option::Some(#target.into()),
            }))
        }
        Kind::Reply => unreachable!("a reply is described as part of its request"),
        Kind::Analyser => quote!(Analyser),
        Kind::Variants => quote!(Variants),
        Kind::SameClass => quote!(SameClass),
        Kind::Validity => quote!(Validity),
    })
}
