//! What goes in the brackets of a morphism's attribute.

use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Ident, LitStr, Meta, Result, Token};

use crate::kind::Kind;
use crate::unknown;

#[derive(Default)]
pub(crate) struct Options {
    pub(crate) optional: bool,
    pub(crate) default: bool,
    pub(crate) distinct: bool,
    pub(crate) unordered: bool,
    pub(crate) pool: Option<LitStr>,
    pub(crate) message: Option<LitStr>,
    pub(crate) target: Option<LitStr>,
    pub(crate) to: Option<Ident>,
    pub(crate) filter: Option<Ident>,
    pub(crate) variants: Option<Ident>,
    pub(crate) applies_to: Option<Applicability>,
}

pub(crate) enum Applicability {
    Seeds,
    Mutants,
    All,
    After(Vec<Reference>),
}

/// A datamorphism of this spec, or in quotes, one of a spec that it will be joined with.
pub(crate) enum Reference {
    Local(Ident),
    Foreign(LitStr),
}

impl Parse for Reference {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        if input.peek(LitStr) {
            input.parse().map(Self::Foreign)
        } else {
            input.parse().map(Self::Local)
        }
    }
}

impl Reference {
    pub(crate) fn name(&self) -> String {
        match self {
            Self::Local(name) => name.unraw().to_string(),
            Self::Foreign(name) => name.value(),
        }
    }
}

impl Options {
    pub(crate) fn parse(kind: Kind, attribute: &Attribute) -> Result<Self> {
        let mut options = Self::default();
        if matches!(attribute.meta, Meta::Path(_)) {
            return Ok(options);
        }
        attribute.parse_nested_meta(|meta| {
            let name = meta.path.require_ident()?;
            match kind.options().iter().find(|option| name == option).copied() {
                Some("optional") => options.optional = true,
                Some("default") => options.default = true,
                Some("distinct") => options.distinct = true,
                Some("unordered") => options.unordered = true,
                Some("pool") => options.pool = Some(meta.value()?.parse()?),
                Some("message") => options.message = Some(meta.value()?.parse()?),
                Some("target") => options.target = Some(meta.value()?.parse()?),
                Some("to") => options.to = Some(meta.value()?.parse()?),
                Some("filter") => options.filter = Some(meta.value()?.parse()?),
                Some("variants") => options.variants = Some(meta.value()?.parse()?),
                Some("after" | "on") if options.applies_to.is_some() => {
                    return Err(meta.error("give `after` or `on`, once"));
                }
                Some("after") => {
                    options.applies_to = Some(Applicability::After(one_or_many(meta.value()?)?))
                }
                Some("on") => options.applies_to = Some(on(meta.value()?.parse()?)?),
                _ => {
                    let known: Vec<_> =
                        kind.options().iter().map(|&option| option.into()).collect();
                    return Err(unknown(
                        &format!("option of `{}`", kind.attribute()),
                        name,
                        &known,
                    ));
                }
            }
            Ok(())
        })?;
        Ok(options)
    }
}

/// `a`, or `[a, b]`.
pub(crate) fn one_or_many<T: Parse>(input: ParseStream<'_>) -> Result<Vec<T>> {
    if !input.peek(syn::token::Bracket) {
        return Ok(vec![input.parse()?]);
    }
    let list;
    syn::bracketed!(list in input);
    Ok(list.parse_terminated(T::parse, Token![,])?.into_iter().collect())
}

fn on(which: Reference) -> Result<Applicability> {
    match (&*which.name(), &which) {
        ("seed" | "seeds", _) => Ok(Applicability::Seeds),
        ("mutant" | "mutants", _) => Ok(Applicability::Mutants),
        ("all", _) => Ok(Applicability::All),
        (_, Reference::Local(word)) => Err(syn::Error::new(word.span(), ON)),
        (_, Reference::Foreign(word)) => Err(syn::Error::new(word.span(), ON)),
    }
}

const ON: &str = "`on` is `seed`, `mutant` or `all`; for one datamorphism's mutants, use `after`";
