//! A function marked as a morphism, and the checks that it must pass.

use std::collections::HashSet;

use syn::ext::IdentExt;
use syn::{Attribute, Error, Ident, ItemFn, Result, ReturnType, Signature};

use crate::argument::{Argument, Parameter, Role};
use crate::kind::Kind;
use crate::options::{Applicability, Options, Reference};
use crate::{doc, unknown};

pub(crate) struct Morphism {
    pub(crate) kind: Kind,
    pub(crate) options: Options,
    pub(crate) doc: String,
    pub(crate) signature: Signature,
    pub(crate) arguments: Vec<Argument>,
    /// The second step of an executer that calls a target.
    pub(crate) reply: Option<Box<Self>>,
}

impl Morphism {
    /// Reads a function if it is a morphism, and takes Morphy's attributes off it.
    pub(crate) fn take(function: &mut ItemFn) -> Result<Option<Self>> {
        let kind_of = |attribute: &Attribute| {
            Kind::ALL.into_iter().find(|kind| attribute.path().is_ident(kind.attribute()))
        };
        let marks: Vec<_> = function.attrs.extract_if(.., |mark| kind_of(mark).is_some()).collect();
        let Some((mark, kind)) = marks.first().and_then(|mark| Some((mark, kind_of(mark)?))) else {
            return Ok(None);
        };
        // Every argument is stripped before any error is returned, so that no second one follows.
        let arguments: Vec<_> = (function.sig.inputs.iter_mut().enumerate())
            .map(|(position, argument)| Argument::take(kind, position, argument))
            .collect();
        if let Some(second) = marks.get(1) {
            return Err(Error::new_spanned(second, "a function is one kind of morphism"));
        }
        let morphism = Self {
            kind,
            options: Options::parse(kind, mark)?,
            doc: doc(&function.attrs),
            signature: function.sig.clone(),
            arguments: arguments.into_iter().collect::<Result<_>>()?,
            reply: None,
        };
        morphism.check_signature()?;
        Ok(Some(morphism))
    }

    pub(crate) fn name(&self) -> String {
        self.signature.ident.unraw().to_string()
    }

    /// How many cases, inputs or outputs it takes.
    pub(crate) fn arity(&self) -> usize {
        self.arguments.iter().filter(|argument| argument.is_from_case()).count()
    }

    pub(crate) fn takes(&self, test: impl Fn(&Role) -> bool) -> bool {
        self.arguments.iter().any(|argument| test(&argument.role))
    }

    /// What its arguments ask for, and those of its reply.
    pub(crate) fn roles(&self) -> impl Iterator<Item = &Role> {
        let of_reply = self.reply.iter().flat_map(|reply| &reply.arguments);
        self.arguments.iter().chain(of_reply).map(|argument| &argument.role)
    }

    /// Its parameters as the host sees them. One that both steps take is listed once.
    pub(crate) fn parameters(&self) -> impl Iterator<Item = &Parameter> {
        let mut seen = HashSet::new();
        self.roles().filter_map(move |role| match role {
            Role::Parameter(parameter) if seen.insert(&parameter.name) => Some(&**parameter),
            _ => None,
        })
    }

    /// Makes a `#[reply]` part of the `#[request]` that it names.
    pub(crate) fn join(self, all: &mut [Self]) -> Result<()> {
        let Some(name) = &self.options.to else {
            let advice = "say which request it reads the response to: `#[reply(to = …)]`";
            return Err(Error::new_spanned(&self.signature.ident, advice));
        };
        let request = &mut all[find(all, Kind::Request, name)?];
        if let Some(other) = &request.reply {
            let message = format!("`{}` is the reply to `{name}` already", other.name());
            return Err(Error::new(name.span(), message));
        }
        for Argument { role, span } in &self.arguments {
            if let Role::Parameter(ours) = role
                && let Some(theirs) = request.parameters().find(|one| one.name == ours.name)
                && !ours.is_declared_like(theirs)
            {
                let message = format!(
                    "`{name}` takes `{}` too, so give both the same type and default",
                    ours.name
                );
                return Err(Error::new(*span, message));
            }
        }
        request.reply = Some(self.into());
        Ok(())
    }

    fn check_signature(&self) -> Result<()> {
        let refuse = |message: &str| Err(Error::new_spanned(&self.signature, message));
        let (allowed, wanted) = self.kind.cases();
        let is_misplaced = |role: &Role| {
            matches!(
                (self.kind, role),
                (Kind::Metamorphism, Role::Input)
                    | (Kind::Executer | Kind::Request | Kind::Reply, Role::Case)
                    | (Kind::SameClass | Kind::Validity, Role::Case)
            )
        };
        let lacks_response =
            self.kind == Kind::Reply && !self.takes(|role| matches!(role, Role::Response(_)));
        if self.signature.asyncness.is_some() || self.signature.generics.type_params().count() > 0 {
            refuse("a morphism cannot be async or generic")
        } else if !allowed.contains(&self.arity()) || self.takes(is_misplaced) || lacks_response {
            refuse(&format!("`#[{}]` takes {wanted}", self.kind.attribute()))
        } else if self.kind == Kind::Request && matches!(self.signature.output, ReturnType::Default)
        {
            refuse("`#[request]` returns what to send to the target")
        } else if self.takes(|role| matches!(role, Role::Variant(_)))
            != self.options.variants.is_some()
        {
            refuse("a `#[variant]` argument and `#[datamorphism(variants = …)]` go together")
        } else if self.arity() > 1
            && matches!(self.options.applies_to, Some(Applicability::Seeds | Applicability::All))
        {
            refuse("seeds have no origins, so a metamorphism on them takes one `&Case`")
        } else {
            Ok(())
        }
    }

    /// Checks what it says about the other morphisms.
    pub(crate) fn check_references(&self, all: &[Self]) -> Result<()> {
        let normalised = |one: &Self| one.name().replace('_', "").to_lowercase();
        let mut earlier = all.iter().take_while(|other| !std::ptr::eq(*other, self));
        let clash = |other: &Self| {
            let name = other.name();
            if self.options.default && other.options.default {
                Some(format!("`{name}` is the default executer already"))
            } else if self.kind == Kind::SameClass && other.kind == Kind::SameClass {
                Some(format!("`{name}` says which outputs are of the same class already"))
            } else if self.kind == Kind::Validity && other.kind == Kind::Validity {
                Some(format!("`{name}` says which inputs are valid already"))
            } else if normalised(other) == normalised(self) {
                Some(format!("this is the same name as `{name}`: case and `_` do not count"))
            } else {
                None
            }
        };
        if let Some(message) = earlier.find_map(clash) {
            return Err(Error::new_spanned(&self.signature.ident, message));
        }

        let Some(Applicability::After(references)) = &self.options.applies_to else {
            return Ok(());
        };
        for reference in references {
            let Reference::Local(name) = reference else { continue };
            let (gives, takes) =
                (all[find(all, Kind::Datamorphism, name)?].arity(), self.arity() - 1);
            if takes != 0 && takes != gives {
                let message = format!(
                    "a mutant of `{name}` has {gives} origin(s), but `{}` takes {takes} after the mutant",
                    self.name()
                );
                return Err(Error::new(name.span(), message));
            }
        }
        Ok(())
    }
}

/// The position of the morphism of `kind` that is called `name`.
pub(crate) fn find(all: &[Morphism], kind: Kind, name: &Ident) -> Result<usize> {
    all.iter().position(|one| one.kind == kind && one.signature.ident == *name).ok_or_else(|| {
        let known: Vec<_> = all.iter().filter(|one| one.kind == kind).map(Morphism::name).collect();
        unknown(&format!("`#[{}]`", kind.attribute()), name, &known)
    })
}
