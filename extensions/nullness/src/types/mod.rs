//! Augmented types: Java's types with a nullness operator on each component (JSpecify, "Augmented
//! type").
//!
//! Java has already proved the program well typed. So these types are only compared for their
//! nullness, and where two do not line up the answer is the one that gives no warning.

mod relations;
mod show;
mod substitution;

pub(crate) use substitution::Substitution;

use ablej_host::{Class, Type};
use std::mem::discriminant;
use std::rc::Rc;

/// A nullness operator. The first four are the specification's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nullness {
    /// `UNION_NULL`: written `@Nullable`.
    Nullable,
    /// `NO_CHANGE`: not annotated, in marked code.
    Same,
    /// `MINUS_NULL`: written `@NonNull`, or tested.
    NonNull,
    /// `UNSPECIFIED`: not annotated, in unmarked code. It is trusted both ways.
    Unspecified,
    /// A type variable in the JDK. What comes out is as null as the type argument, but anything may
    /// go in. So a `List<@Nullable String>` gives nullable elements, though `List` is unmarked.
    Carried,
    /// A nullable type argument that was inferred for a method of the JDK. A value of it may be
    /// null, but a list of it is trusted to be whichever list is wanted.
    Guessed,
}

/// A type with its nullness.
#[derive(Clone, Debug)]
pub(crate) struct Augmented {
    pub form: Form,
    pub nullness: Nullness,
}

/// A base type, whose components are augmented.
#[derive(Clone, Debug)]
pub(crate) enum Form {
    /// Some class of which nothing is known.
    Unknown,
    /// A primitive or `void`.
    Primitive(Type),
    /// The type of `null`.
    Null,
    /// A class that is raw or not generic.
    Class(Class),
    /// A class with its type arguments, which start with those of its outer classes.
    Generic(Class, Rc<[Augmented]>),
    Array(Rc<Augmented>),
    /// A declared type variable.
    Variable(Type),
    Wildcard(Rc<Bounds>),
    /// The type variable that a wildcard stands for in one value.
    Capture(Rc<Bounds>),
    Intersection(Rc<[Augmented]>),
    /// The type argument with this index, of the call that is being inferred.
    Sought(usize),
}

/// The bounds of a wildcard or a capture.
#[derive(Debug)]
pub(crate) struct Bounds {
    pub upper: Augmented,
    pub lower: Option<Augmented>,
}

impl Nullness {
    /// Whether it adds null to any type.
    pub fn adds_null(self) -> bool {
        matches!(self, Nullness::Nullable | Nullness::Guessed)
    }

    /// Whether somebody stated it, so that a type argument which has it must match exactly.
    pub fn is_stated(self) -> bool {
        matches!(self, Nullness::Nullable | Nullness::Same | Nullness::NonNull)
    }
}

impl Augmented {
    pub const UNKNOWN: Augmented = Augmented::new(Form::Unknown, Nullness::Unspecified);
    pub const NULL: Augmented = Augmented::new(Form::Null, Nullness::Nullable);

    pub const fn new(form: Form, nullness: Nullness) -> Augmented {
        Augmented { form, nullness }
    }

    /// The same type with another operator at its root.
    pub fn with(&self, nullness: Nullness) -> Augmented {
        Augmented::new(self.form.clone(), nullness)
    }

    /// The result of applying an operator (JSpecify, "Applying a nullness operator").
    pub fn applying(&self, operator: Nullness) -> Augmented {
        self.with(match (operator, self.nullness) {
            (Nullness::Same, own) => own,
            (Nullness::Carried, own) if own.adds_null() => own,
            (Nullness::Carried, Nullness::Same | Nullness::Carried) if self.is_variable() => {
                Nullness::Carried
            }
            (Nullness::Carried, _) => Nullness::Unspecified,
            _ => operator,
        })
    }

    pub fn class(&self) -> Option<Class> {
        match self.form {
            Form::Class(class) | Form::Generic(class, _) => Some(class),
            _ => None,
        }
    }

    pub fn arguments(&self) -> &[Augmented] {
        if let Form::Generic(_, arguments) = &self.form { arguments } else { &[] }
    }

    pub fn is_primitive(&self) -> bool {
        matches!(self.form, Form::Primitive(_))
    }

    pub fn is_void(&self) -> bool {
        matches!(self.form, Form::Primitive(Type::VOID))
    }

    pub fn is_wildcard(&self) -> bool {
        matches!(self.form, Form::Wildcard(_))
    }

    /// Whether its nullness may depend on some type argument.
    pub fn is_variable(&self) -> bool {
        matches!(
            self.form,
            Form::Variable(_) | Form::Capture(_) | Form::Intersection(_) | Form::Sought(_)
        )
    }

    /// The types directly inside it.
    pub fn parts(&self) -> impl Iterator<Item = &Augmented> {
        let (list, lower) = match &self.form {
            Form::Generic(_, parts) | Form::Intersection(parts) => (&parts[..], None),
            Form::Array(element) => (std::slice::from_ref(&**element), None),
            Form::Wildcard(bounds) | Form::Capture(bounds) => {
                (std::slice::from_ref(&bounds.upper), bounds.lower.as_ref())
            }
            _ => (&[][..], None),
        };
        list.iter().chain(lower)
    }

    /// Whether `test` holds of it or of a component at any depth.
    pub fn mentions(&self, test: &impl Fn(&Augmented) -> bool) -> bool {
        test(self) || self.parts().any(|part| part.mentions(test))
    }

    /// Whether the two are one type to Java.
    pub fn has_base_of(&self, other: &Augmented) -> bool {
        let is_same_root = match (&self.form, &other.form) {
            (Form::Variable(a), Form::Variable(b)) => a == b,
            (a, b) => discriminant(a) == discriminant(b) && self.class() == other.class(),
        };
        is_same_root
            && self.parts().count() == other.parts().count()
            && self.parts().zip(other.parts()).all(|(a, b)| a.has_base_of(b))
    }

    pub fn mentions_variable(&self) -> bool {
        self.mentions(&|part| matches!(part.form, Form::Variable(_)))
    }

    pub fn mentions_sought(&self) -> bool {
        self.mentions(&|part| matches!(part.form, Form::Sought(_)))
    }
}
