//! What each argument of a morphism asks for, told by its attribute or its type.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, Error, Expr, FnArg, Ident, LitStr, Meta, Pat, PatType, Result, Type};

use crate::kind::Kind;

pub(crate) struct Argument {
    pub(crate) role: Role,
    /// Its type, where a mismatch is reported.
    pub(crate) span: Span,
}

pub(crate) enum Role {
    Input,
    Output,
    Case,
    Response(Holder),
    Rng,
    Pool(String),
    Parameter(Box<Parameter>),
    Variant(Holder),
}

pub(crate) struct Parameter {
    pub(crate) name: String,
    pub(crate) holder: Holder,
    pub(crate) default: TokenStream,
}

/// A value that the SDK decodes, and then lends or gives to the function.
pub(crate) struct Holder {
    pub(crate) owned: TokenStream,
    pub(crate) is_lent: bool,
    pub(crate) type_name: String,
}

impl Argument {
    /// Reads the argument at `position`, and takes Morphy's attribute off it.
    pub(crate) fn take(kind: Kind, position: usize, argument: &mut FnArg) -> Result<Self> {
        let FnArg::Typed(PatType { attrs, pat, ty, .. }) = argument else {
            return Err(Error::new_spanned(argument, "a morphism is a free function"));
        };
        let is = |attribute: &Attribute, name| attribute.path().is_ident(name);
        let is_ours = |attribute: &mut Attribute| {
            ["param", "pool", "variant"].iter().any(|name| is(attribute, *name))
        };
        let marks: Vec<_> = attrs.extract_if(.., is_ours).collect();
        let role = match &marks[..] {
            [] if kind == Kind::Reply && position == 1 => Role::Response(Holder::new(ty)),
            [] => unmarked(kind, ty)?,
            [mark] if is(mark, "pool") => Role::Pool(mark.parse_args::<LitStr>()?.value()),
            [mark] if is(mark, "variant") => Role::Variant(Holder::new(ty)),
            [mark] => Role::Parameter(Parameter::new(mark, pat, ty)?.into()),
            [_, second, ..] => return Err(Error::new_spanned(second, "an argument has one role")),
        };
        Ok(Self { role, span: ty.span() })
    }

    /// Whether it is one of the row's cases, or a part of one.
    pub(crate) fn is_from_case(&self) -> bool {
        matches!(self.role, Role::Input | Role::Output | Role::Case)
    }
}

fn unmarked(kind: Kind, ty: &Type) -> Result<Role> {
    let (value, values) = match kind {
        Kind::SameClass => (Role::Output, "outputs"),
        _ => (Role::Input, "inputs, cases"),
    };
    let Type::Reference(reference) = ty else {
        let advice = format!(
            "take {values} and pools by reference, and mark a parameter with `#[param(default = …)]`"
        );
        return Err(Error::new_spanned(ty, advice));
    };
    let last_word = match &*reference.elem {
        Type::Path(path) => path.path.segments.last().map(|segment| segment.ident.to_string()),
        _ => None,
    };
    match (last_word.as_deref(), reference.mutability) {
        (Some("Rng"), Some(_)) => Ok(Role::Rng),
        (Some("Rng"), None) => Err(Error::new_spanned(ty, "random numbers come from `&mut Rng`")),
        (_, Some(_)) => Err(Error::new_spanned(
            ty,
            "a morphism cannot change its arguments; return a new value",
        )),
        (Some("Case"), _) => Ok(Role::Case),
        (Some("Pool"), _) => Ok(Role::Pool("main".into())),
        _ => Ok(value),
    }
}

impl Parameter {
    fn new(mark: &Attribute, pattern: &Pat, ty: &Type) -> Result<Self> {
        let Pat::Ident(name) = pattern else {
            return Err(Error::new_spanned(pattern, "a parameter needs a plain name"));
        };
        let mut default = quote_spanned!(ty.span()=> ::core::default::Default::default());
        if !matches!(mark.meta, Meta::Path(_)) {
            mark.parse_nested_meta(|meta| {
                let option: &Ident = meta.path.require_ident()?;
                if option != "default" {
                    return Err(crate::unknown("option of `param`", option, &["default".into()]));
                }
                default = match meta.value()?.parse()? {
                    Expr::Lit(text) if matches!(text.lit, syn::Lit::Str(_)) => {
                        quote_spanned!(text.span()=> ::core::convert::Into::into(#text))
                    }
                    other => other.into_token_stream(),
                };
                Ok(())
            })?;
        }
        Ok(Self { name: name.ident.unraw().to_string(), holder: Holder::new(ty), default })
    }

    pub(crate) fn is_declared_like(&self, other: &Self) -> bool {
        self.holder.type_name == other.holder.type_name
            && self.default.to_string() == other.default.to_string()
    }
}

impl Holder {
    fn new(ty: &Type) -> Self {
        let (owned, named) = match ty {
            Type::Reference(syn::TypeReference { elem, .. }) => {
                (quote!(<#elem as ::std::borrow::ToOwned>::Owned), &**elem)
            }
            _ => (ty.to_token_stream(), ty),
        };
        let type_name = named.to_token_stream().to_string().replace(' ', "").replace(',', ", ");
        Self { owned, is_lent: matches!(ty, Type::Reference(_)), type_name }
    }
}
