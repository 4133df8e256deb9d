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
    let (mut setup, mut passed) = (Vec::new(), Vec::new());
    let (mut cases, mut parameters) = (0_usize.., 0_usize..);
    for (position, argument) in morphism.arguments.iter().enumerate() {
        let span = argument.span;
        let held = Ident::new(&format!("__argument{position}"), span);
        let mut hold = |Holder { owned, is_lent, .. }: &Holder, source: TokenStream| {
            setup.push(quote!(let #held: #owned = __call.#source;));
            if *is_lent { quote!(&#held) } else { quote!(::core::clone::Clone::clone(&#held)) }
        };
        passed.push(match &argument.role {
            Role::Input | Role::Case => {
                let place = cases.next();
                let field =
                    matches!(argument.role, Role::Input).then(|| quote_spanned!(span=> .input));
                quote_spanned!(span=> &(*__row.case(#place))#field)
            }
            Role::Rng => quote_spanned!(span=> &mut __rng),
            Role::Pool(name) => {
                setup.push(quote!(let #held = __call.pool(#name);));
                quote_spanned!(span=> &#held)
            }
            Role::Parameter(parameter) => {
                let position = parameters.next();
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
    let reply = match morphism.kind.is_whole() {
        true => quote_spanned! {span=>
            let __row = __call.whole();
            #rng
            __call.#method(#pool #function(#(#passed),*))
        },
        false => quote_spanned!(span=> __call.#method(|__row| { #rng #function(#(#passed),*) })),
    };
    quote!({ #(#setup)* #reply })
}
