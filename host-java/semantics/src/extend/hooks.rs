//! What hooks are asked, and what they answer.

use crate::{Cx, Member, Node, Signature, Type, TypeKind};
use std::any::Any;
use std::rc::Rc;

/// Where a value changes its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Site {
    /// The initial value of a variable or of an array element.
    Initializer,
    /// An assignment or a `return`.
    Assignment,
    /// An argument, an operand, a condition or an index.
    Argument,
    /// A cast.
    Cast,
    /// An operand of string concatenation; the target is `String`. With no hook the representation
    /// is used.
    Text,
    /// The target of a dot; the target type is the representation, whose instance members then
    /// apply.
    Member,
}

/// The types on one side of a conversion.
#[derive(Clone, Copy, Debug)]
pub enum Family {
    /// Java's types, and arrays.
    Host,
    /// An extension's types of one kind.
    Of(&'static TypeKind),
}

impl Family {
    /// Whether it has the types of this kind, or with none Java's own.
    #[inline]
    pub(crate) fn has(self, kind: Option<&TypeKind>) -> bool {
        match self {
            Family::Host => kind.is_none(),
            Family::Of(own) => kind.is_some_and(|kind| std::ptr::eq(own, kind)),
        }
    }
}

/// A conversion that a hook is asked about.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Conversion {
    /// The value; none where only types are compared.
    pub value: Option<Node>,
    /// Its type.
    pub from: Type,
    /// The type that is wanted.
    pub to: Type,
    /// Where.
    pub site: Site,
}

type Applies = Box<dyn Fn(&Cx, &Conversion) -> bool + Send + Sync>;
type Convert = Box<dyn Fn(&Cx, Node, &Conversion) -> Node + Send + Sync>;
type Content = Box<dyn Fn(&Cx, Type) -> Option<Type> + Send + Sync>;
type Unwrap = Box<dyn Fn(&Cx, Node) -> Node + Send + Sync>;

pub struct Converter {
    pub rule: usize,
    pub from: Family,
    pub to: Family,
    pub applies: Applies,
    pub convert: Convert,
}

pub struct Unwrapper {
    pub rule: usize,
    pub content: Content,
    pub unwrap: Unwrap,
}

/// An argument of a call.
#[derive(Clone, Copy, Debug)]
pub enum Argument {
    /// An expression.
    Written(Node),
    /// Any value of a type, as a method reference passes it.
    OfType(Type),
}

/// The phases in which overloads are tried. The first with an applicable method decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Phase {
    /// Java's subtyping.
    Subtyping,
    /// Extensions' subtypes too.
    ExtensionSubtyping,
    /// Boxing and all other conversions too.
    Conversion,
    /// Variable arguments too.
    Varargs,
}

/// A call, a creation, a constructor call or a method reference that needs a method.
#[derive(Clone, Copy)]
pub struct Invocation<'a> {
    /// Where errors go, and whose scope counts.
    pub node: Node,
    /// Its arguments.
    pub arguments: &'a [Argument],
    /// The type arguments that it gives, if any.
    pub type_arguments: &'a [Type],
    /// Whether only Java's own conversions count.
    pub is_plain: bool,
}

/// Why a method does not apply, as the end of a sentence; none where the types alone say it.
pub type Mismatch = Option<String>;

/// That a method applies.
#[derive(Clone, Default)]
pub struct Applicable {
    /// Whether it takes an unchecked conversion.
    pub is_unchecked: bool,
    /// What [`Inference`] found out, and will need again.
    pub findings: Option<Rc<dyn Any>>,
}

/// The overload that a call gets.
#[derive(Clone)]
#[non_exhaustive]
pub struct Choice {
    /// The method.
    pub member: Member,
    /// The phase in which it applies.
    pub phase: Phase,
    /// How it applies.
    pub applicable: Applicable,
    /// The type arguments that the call gives, if the method takes any.
    pub type_arguments: Vec<Type>,
    /// Whether it has type arguments that must be inferred.
    pub needs_inference: bool,
    /// The abstract methods of the same signature that the call stands for too.
    pub twins: Vec<Member>,
    /// The parameters and the result, if an extension solved variables in them.
    pub(crate) solved: Option<(Vec<Type>, Type)>,
    pub(crate) is_overloaded: bool,
    /// Some argument needs an extension's conversion.
    pub(crate) needs_conversion: bool,
}

/// The outcome of inference for one call.
#[derive(Clone)]
pub struct Solution {
    /// One for each of the member's type parameters.
    pub type_arguments: Vec<Type>,
    /// Whether the call takes an unchecked conversion, so that its result is erased.
    pub is_unchecked: bool,
}

/// What the host asks about generic methods and poly expressions (JLS 15.2).
pub struct Inference {
    /// Whether a method applies, where it is generic or an argument is a poly expression (JLS
    /// 18.5.1).
    pub applicability: fn(&Cx, &Invocation, Member, Phase) -> Result<Applicable, Mismatch>,
    /// Whether the first of two such methods is more specific (JLS 15.12.2.5, 18.5.4).
    pub is_more_specific: fn(&Cx, &Invocation, Member, Member, Phase) -> bool,
    /// The type arguments of a call, given the type that is expected of it (JLS 18.5.2); none after
    /// an error.
    pub solve: fn(&Cx, Node, &Choice, Option<Type>) -> Option<Solution>,
    /// Whether a poly expression would fit a type. It decides nothing.
    pub is_compatible: fn(&Cx, Node, Type) -> bool,
}

/// Solves the variables in a signature for arguments of these types; `None` leaves the signature as
/// it is.
pub type Instantiation = fn(&Cx, &Signature, &[Type]) -> Option<Signature>;

impl Cx {
    pub(crate) fn instantiate(&self, signature: &Signature, arguments: &[Type]) -> Signature {
        let hooks = self.program.language.hooks.instantiations.iter();
        hooks.fold(signature.clone(), |signature, (owner, hook)| {
            self.guarded(owner, self.root(), || hook(self, &signature, arguments))
                .flatten()
                .unwrap_or(signature)
        })
    }
}
