//! A method as a member of a parameterized or a raw type (JLS 4.5.2, 4.8).

use super::{Field, Method, Signature, Symbols};
use crate::{Class, Flags, Type};
use smallvec::SmallVec;
use std::borrow::Cow;

/// A method or a constructor, with the type arguments that some type gives its class.
/// `Cx::member` makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Member {
    /// The method.
    pub method: Method,
    /// The form of its class that it is a member of.
    pub owner: Type,
    is_raw: bool,
    /// Whether it is a constructor whose class's type arguments are to be inferred with its own.
    is_diamond: bool,
}

type List = SmallVec<[Type; 8]>;

impl Symbols<'_> {
    /// The form of `class` whose members `site` has, and whether that is raw.
    #[inline]
    fn owner(self, site: Type, class: Class, flags: Flags) -> (Type, bool) {
        if !self.has_generics()
            || flags.has(Flags::STATIC)
            || self.all_type_parameters(class).is_empty()
        {
            return (class.into(), false);
        }
        let owner = self.types.as_super(site, class).unwrap_or(class.into());
        (owner, !owner.is_parameterized())
    }

    /// The type of a field as a member of `site`.
    #[inline]
    pub fn field_type_in(self, site: Type, field: Field) -> Type {
        let ty = self.field_type(field);
        if ty.is_plain() {
            return ty;
        }

        let (owner, is_raw) = self.owner(site, field.class, self.field_data(field).flags);
        if is_raw {
            return self.types.erasure(ty);
        }
        let parameters = self.all_type_parameters(field.class);
        self.types.substitute(ty, parameters, self.types.arguments(owner))
    }
}

impl Member {
    /// `method` as a member of the type `site`.
    #[inline]
    #[doc(hidden)]
    pub fn of(symbols: Symbols, site: Type, method: Method) -> Member {
        let (owner, is_raw) = symbols.owner(site, method.class, symbols.method_flags(method));
        Member { method, owner, is_raw, is_diamond: false }
    }

    /// A constructor that is called with `<>`. `owner` has the class's own type parameters as its
    /// last arguments.
    #[doc(hidden)]
    pub fn diamond(owner: Type, method: Method) -> Member {
        Member { method, owner, is_raw: false, is_diamond: true }
    }

    /// The class that it is a member of. That is not the method's own where an anonymous class with
    /// `<>` calls `Object`'s constructor to implement an interface.
    fn class(self) -> Class {
        self.owner.class().unwrap_or(self.method.class)
    }

    /// Whether a call has type arguments to infer.
    #[inline]
    #[doc(hidden)]
    pub fn is_generic(self, symbols: Symbols) -> bool {
        self.is_diamond || (!self.is_raw && !symbols.method_type_parameters(self.method).is_empty())
    }

    /// The variables that a call must infer: with `<>` the class's, and then the method's.
    #[doc(hidden)]
    pub fn type_parameters(self, symbols: Symbols) -> Vec<Type> {
        let of_class = if self.is_diamond { symbols.type_parameters(self.class()) } else { &[] };
        let of_method = if self.is_raw { &[] } else { symbols.method_type_parameters(self.method) };
        if of_class.is_empty() { of_method.to_vec() } else { [of_class, of_method].concat() }
    }

    /// The variables to replace and their replacements, given the method's type `arguments`. The
    /// class's and the method's are replaced in one step, because the replacements may mention
    /// either.
    fn substitution(self, symbols: Symbols, arguments: &[Type]) -> (List, List) {
        let mut to = List::from_slice(symbols.types.arguments(self.owner));
        let mut from = List::from_slice(&symbols.all_type_parameters(self.class())[..to.len()]);
        if self.is_diamond && !arguments.is_empty() {
            to.truncate(to.len() - symbols.type_parameters(self.class()).len());
        }

        for &variable in symbols.method_type_parameters(self.method) {
            from.push(variable);
        }
        for &argument in arguments {
            to.push(argument);
        }
        (from, to)
    }

    /// The signature, with the owner's type arguments and any `arguments` of the method's own.
    #[inline(always)]
    #[doc(hidden)]
    pub fn signature<'a>(self, symbols: Symbols<'a>, arguments: &[Type]) -> Cow<'a, Signature> {
        let declared = symbols.signature(self.method);
        if self.is_raw || self.owner.is_parameterized() || !arguments.is_empty() {
            self.changed_signature(symbols, declared, arguments)
        } else {
            Cow::Borrowed(declared)
        }
    }

    fn changed_signature<'a>(
        self,
        symbols: Symbols,
        declared: &'a Signature,
        arguments: &[Type],
    ) -> Cow<'a, Signature> {
        let Signature { parameters, result, throws } = declared;
        let is_kept = |ty: &Type| if self.is_raw { ty.is_plain() } else { !ty.is_generic() };
        if parameters.iter().chain([result]).chain(throws).all(is_kept) {
            return Cow::Borrowed(declared);
        }

        let types = symbols.types;
        let both = (!arguments.is_empty()).then(|| self.substitution(symbols, arguments));
        let (from, to) = match &both {
            Some((from, to)) => (&from[..], &to[..]),
            None => (symbols.all_type_parameters(self.class()), types.arguments(self.owner)),
        };
        let change = |&ty: &Type| {
            if self.is_raw { types.erasure(ty) } else { types.substitute(ty, from, to) }
        };
        let parameters = parameters.iter().map(change).collect();
        let throws = throws.iter().map(change).collect();
        Cow::Owned(Signature { parameters, result: change(result), throws })
    }

    /// The type that a constructor makes, given the arguments for [`Self::type_parameters`].
    #[doc(hidden)]
    pub fn created(self, symbols: Symbols, arguments: &[Type]) -> Type {
        let types = symbols.types;
        let count = symbols.types.arguments(self.owner).len();
        types.parameterized(self.class(), &self.substitution(symbols, arguments).1[..count])
    }

    /// The bounds of [`Self::type_parameters`], with `arguments` substituted in them.
    #[doc(hidden)]
    pub fn bounds(self, symbols: Symbols, arguments: &[Type]) -> Vec<Type> {
        let (from, to) = self.substitution(symbols, arguments);
        let types = symbols.types;
        let bound = |variable| types.substitute(types.upper_bound(variable), &from, &to);
        self.type_parameters(symbols).into_iter().map(bound).collect()
    }

    /// Whether they have the same type parameters and parameter types, once the former are renamed.
    #[doc(hidden)]
    pub fn has_signature_of(self, symbols: Symbols, other: Member) -> bool {
        let types = symbols.types;
        let variables = self.type_parameters(symbols);
        let are_same = |a: &[Type], b: &[Type]| {
            let is_same = |(&a, &b): (&Type, &Type)| {
                types.is_same(types.represented(a), types.represented(b))
            };
            a.len() == b.len() && a.iter().zip(b).all(is_same)
        };

        variables.len() == other.type_parameters(symbols).len()
            && are_same(
                &self.signature(symbols, &[]).parameters,
                &other.signature(symbols, &variables).parameters,
            )
            && (variables.is_empty()
                || are_same(&self.bounds(symbols, &[]), &other.bounds(symbols, &variables)))
    }

    /// Whether it has the signature of `other`, or the erasure of that (JLS 8.4.2).
    #[doc(hidden)]
    pub fn is_subsignature_of(self, symbols: Symbols, other: Member) -> bool {
        let is_erasure = || {
            let types = symbols.types;
            let ours = self.signature(symbols, &[]);
            let theirs = other.signature(symbols, &[]);
            let variables = other.type_parameters(symbols);
            let bounds = other.bounds(symbols, &[]);
            // A variable's bound may have changed with its class's arguments.
            let erased = |mut ty: Type| {
                for _ in 0..variables.len() {
                    ty = types.substitute(ty, &variables, &bounds);
                }
                types.represented(types.erasure(ty))
            };
            let theirs = theirs.parameters.iter().map(|&ty| erased(ty));
            !self.is_generic(symbols)
                && ours.parameters.iter().map(|&ty| types.represented(ty)).eq(theirs)
        };

        self.has_signature_of(symbols, other) || is_erasure()
    }
}

/// What a fact (`Cx::fact`) is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// A class.
    Class(Class),
    /// A field.
    Field(Field),
    /// A method or a constructor.
    Method(Method),
}

impl Subject {
    /// The class that it is, or is a member of.
    #[doc(hidden)]
    pub fn class(self) -> Class {
        match self {
            Subject::Class(class)
            | Subject::Field(Field { class, .. })
            | Subject::Method(Method { class, .. }) => class,
        }
    }
}
