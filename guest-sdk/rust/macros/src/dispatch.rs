//! Writes the code that calls a morphism. It carries the spans of the function's own types, so
//! the compiler reports a mismatch there.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Ident, LitStr, ReturnType};

use crate::argument::{Holder, Role};
use crate::kind::Kind;
use crate::morphism::Morphism;

/// A block that answers `__call` with a `Reply`.
pub(crate) fn call(morphism: &Morphism) -> TokenStream {
    let first = step(morphism, morphism);
    if morphism.kind != Kind::Request {
        return first;
    }
    let second = match &morphism.reply {
        Some(reply) => step(reply, morphism),
        None => quote!({ __call.reply_as_is() }),
    };
    quote!({ if __call.has_responses() #second else #first })
}

/// The block for one function, whose parameters are among those of `owner`.
fn step(morphism: &Morphism, owner: &Morphism) -> TokenStream {
    let (mut setup, mut passed, mut response) = (Vec::new(), Vec::new(), None);
    let mut cases = 0_usize..;
    for (position, argument) in morphism.arguments.iter().enumerate() {
        let span = argument.span;
        let held = Ident::new(&format!("__argument{position}"), span);
        let mut hold = |Holder { owned, is_lent, .. }: &Holder, source: TokenStream| {
            setup.push(quote!(let #held: #owned = __call.#source;));
            if *is_lent { quote!(&#held) } else { quote!(::core::clone::Clone::clone(&#held)) }
        };
        passed.push(match &argument.role {
            Role::Input | Role::Output | Role::Case => {
                let place = cases.next();
                match argument.role {
                    Role::Input => quote_spanned!(span=> __row.input(#place)),
                    Role::Output => quote_spanned!(span=> &__row.case(#place).output),
                    _ => quote_spanned!(span=> __row.case(#place)),
                }
            }
            Role::Response(Holder { owned, is_lent, .. }) => {
                response =
                    Some(quote_spanned!(span=> let #held: #owned = __responses.get(&__row)?;));
                if *is_lent { quote!(&#held) } else { quote!(#held) }
            }
            Role::Rng => quote_spanned!(span=> &mut __rng),
            Role::Pool(name) => {
                setup.push(quote!(let #held = __call.pool(#name);));
                quote_spanned!(span=> &#held)
            }
            Role::Parameter(parameter) => {
                let position = owner.parameters().position(|one| one.name == parameter.name);
                hold(&parameter.holder, quote!(parameter(#position)))
            }
            Role::Variant(holder) => hold(holder, quote!(variant())),
        });
    }

    let span = match &morphism.signature.output {
        ReturnType::Type(_, returned) => returned.span(),
        ReturnType::Default => morphism.signature.ident.span(),
    };
    let (function, method) =
        (Ident::new_raw(&morphism.name(), span), Ident::new(morphism.kind.attribute(), span));
    let rng = morphism
        .takes(|role| matches!(role, Role::Rng))
        .then(|| quote!(let mut __rng = __row.rng();));
    let pool = (morphism.kind == Kind::SeedMaker).then(|| {
        let name =
            morphism.options.pool.clone().unwrap_or_else(|| LitStr::new("main", Span::call_site()));
        quote!(#name,)
    });
    let returned = quote_spanned!(span=> #function(#(#passed),*));
    let reply = match morphism.kind {
        kind if kind.is_whole() => quote_spanned! {span=>
            let __row = __call.whole();
            #rng
            __call.#method(#pool #returned)
        },
        Kind::Request => quote_spanned! {span=>
            use __sdk::PlainRequest as _;
            __call.#method(|__row| { #rng __sdk::Request(#returned).into_result() })
        },
        Kind::Reply => quote_spanned! {span=>
            __call.#method(|__row, __responses| {
                #response
                #rng
                ::core::result::Result::Ok(#returned)
            })
        },
        _ => quote_spanned!(span=> __call.#method(|__row| { #rng #returned })),
    };
    quote!({ #(#setup)* #reply })
}
