//! The attribute macro of Morphy's Rust SDK. Use it as `morphy::spec`.

mod argument;
mod describe;
mod dispatch;
mod kind;
mod morphism;
mod options;
mod spec;

use proc_macro::TokenStream;

/// Makes a module into the crate's spec.
///
/// `input` and `output` are any types that serde can serialise and deserialise. `folders` and
/// `variables` list what the spec would like to be granted. Inside the module, these attributes
/// mark the morphisms:
///
/// | Attribute | Takes | Returns | Options |
/// |---|---|---|---|
/// | `seed_maker` | | inputs, or `Seed`s | `pool = "name"` |
/// | `datamorphism` | 1 to 16 of `&Input` or `&Case` | an input | `distinct`, `unordered`, `filter = f`, `variants = f` |
/// | `metamorphism` | `&Case`, then its origins | `bool` or `Verdict` | `after = d` or `[d, e]`, `on = seed`, `mutant` or `all`, `message = "…"` |
/// | `case_metric` | `&Input` or `&Case` | `f64` | |
/// | `case_filter` | `&Input` or `&Case` | `bool` | |
/// | `set_metric` | `&Pool` | `f64` | |
/// | `set_filter` | `&Pool` | the cases to keep | |
/// | `executer` | `&Input` | an output | `default` |
/// | `request` | `&Input` | what to send to a target | `default`, `target = "name"` |
/// | `reply` | `&Input`, then the target's response | an output | `to = r`, which is required |
/// | `analyser` | `&Pool` | `Report`, `Table`, `Chart` or `String` | |
/// | `variants` | | values that implement `Display` | |
/// | `same_class` | two of `&Output` | `bool` | |
/// | `validity` | `&Input` | `bool` | |
///
/// A `request` is an executer that calls a target. Without a `reply`, the response is the output.
///
/// Any morphism can also take `&mut Rng`, `&Pool`, `#[pool("name")] &Pool` and
/// `#[param(default = …)]` arguments, and be marked `optional`. A datamorphism with variants takes
/// the one to apply as a `#[variant]` argument. `None` declines a row, and `Err` fails it.
#[proc_macro_attribute]
pub fn spec(options: TokenStream, module: TokenStream) -> TokenStream {
    let module = syn::parse_macro_input!(module as syn::ItemMod);
    spec::expand(options.into(), module).into()
}

/// An error for a name that is none of `known`, which suggests the nearest.
fn unknown(what: &str, name: &syn::Ident, known: &[String]) -> syn::Error {
    let likeness = |other: &&String| strsim::jaro_winkler(&name.to_string(), other);
    let advice = match known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
        Some(nearest) if likeness(&nearest) >= 0.8 => format!("; did you mean `{nearest}`?"),
        Some(_) => format!("; expected `{}`", known.join("`, `")),
        None => String::new(),
    };
    syn::Error::new(name.span(), format!("there is no {what} named `{name}`{advice}"))
}

/// The text of the doc comments among `attributes`.
fn doc(attributes: &[syn::Attribute]) -> String {
    let line = |attribute: &syn::Attribute| match &attribute.meta.require_name_value().ok()?.value {
        syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(text), .. }) => Some(text.value()),
        _ => None,
    };
    let lines =
        attributes.iter().filter(|attribute| attribute.path().is_ident("doc")).filter_map(line);
    lines.map(|line| line.trim().to_owned()).collect::<Vec<_>>().join("\n")
}
