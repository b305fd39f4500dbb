//! Substitution, capture conversion and supertypes.

use super::{Augmented, Bounds, Form, Nullness};
use crate::declared::Declared;
use ablej_host::{Class, Type};
use smallvec::SmallVec;
use std::rc::Rc;

/// Type variables, each with its argument. They are all replaced at once.
#[derive(Default)]
pub(crate) struct Substitution(SmallVec<[(Type, Augmented); 4]>);

impl Substitution {
    /// Adds variables. Those that lack an argument, as in a raw type, become unknown.
    pub fn add(&mut self, variables: &[Type], arguments: impl IntoIterator<Item = Augmented>) {
        let arguments = arguments.into_iter().chain(std::iter::repeat(Augmented::UNKNOWN));
        self.0.extend(variables.iter().copied().zip(arguments));
    }

    fn argument(&self, variable: Type) -> Option<&Augmented> {
        self.0.iter().rev().find(|(known, _)| *known == variable).map(|(_, argument)| argument)
    }
}

impl Augmented {
    /// The type with each component replaced for which `replace` gives something.
    pub fn replacing(&self, replace: &impl Fn(&Augmented) -> Option<Augmented>) -> Augmented {
        if let Some(replacement) = replace(self) {
            return replacement;
        }

        let each = |parts: &[Augmented]| parts.iter().map(|part| part.replacing(replace)).collect();
        let within = |bounds: &Bounds| {
            let upper = bounds.upper.replacing(replace);
            let lower = bounds.lower.as_ref().map(|lower| lower.replacing(replace));
            Rc::new(Bounds { upper, lower })
        };
        let form = match &self.form {
            Form::Generic(class, arguments) => Form::Generic(*class, each(arguments)),
            Form::Intersection(parts) => Form::Intersection(each(parts)),
            Form::Array(element) => Form::Array(Rc::new(element.replacing(replace))),
            Form::Wildcard(bounds) => Form::Wildcard(within(bounds)),
            // A capture belongs to a value, whose type has no variable that is to be replaced.
            form => form.clone(),
        };
        Augmented::new(form, self.nullness)
    }
}

impl Declared<'_> {
    /// The specification's "Substitution".
    pub fn substitute(&self, ty: &Augmented, substitution: &Substitution) -> Augmented {
        if substitution.0.is_empty() || !ty.mentions_variable() {
            return ty.clone();
        }

        ty.replacing(&|part| {
            let Form::Variable(variable) = part.form else { return None };
            let argument = substitution.argument(variable)?;
            let stays_non_null = self.surely_excludes_null(part);
            Some(argument.applying(if stays_non_null { Nullness::NonNull } else { part.nullness }))
        })
    }

    /// What gives the members of `class` their types in a value of type `site`.
    pub fn substitution_in(&self, site: &Augmented, class: Class) -> Substitution {
        let mut substitution = Substitution::default();
        let parameters = self.cx.types().parameters(class);
        if !parameters.is_empty() {
            let owner = self.as_super(site, class).unwrap_or(Augmented::UNKNOWN);
            substitution.add(parameters, owner.arguments().iter().cloned());
        }
        substitution
    }

    /// The type of `this` in a class.
    pub fn this_type(&self, class: Class) -> Augmented {
        let own = |&variable: &Type| Augmented::new(Form::Variable(variable), Nullness::Same);
        let form = match self.cx.types().parameters(class) {
            [] => Form::Class(class),
            parameters => Form::Generic(class, parameters.iter().map(own).collect()),
        };
        Augmented::new(form, Nullness::Same)
    }

    /// The supertype that is a form of `class`, with its wildcards captured.
    pub fn as_super(&self, ty: &Augmented, class: Class) -> Option<Augmented> {
        match &ty.form {
            Form::Class(own) | Form::Generic(own, _) => {
                let captured = self.captured(ty);
                if *own == class {
                    return Some(captured);
                }

                let ancestor = self.ancestor(*own, class)?;
                let mut substitution = Substitution::default();
                let arguments = captured.arguments().iter().cloned();
                substitution.add(self.cx.types().parameters(*own), arguments);
                Some(self.substitute(&ancestor, &substitution))
            }
            Form::Variable(variable) => self.as_super(&self.bound(*variable), class),
            Form::Capture(bounds) => self.as_super(&bounds.upper, class),
            Form::Intersection(parts) => parts.iter().find_map(|part| self.as_super(part, class)),
            _ => None,
        }
    }

    /// What a value of type `ty` is once it is known to be a `subtype`, such as an `ArrayList` that
    /// has the elements of a `List`. Its root is unspecified.
    pub fn as_subtype(&self, ty: &Augmented, subtype: Type) -> Augmented {
        let plain = self.plain(subtype, Nullness::Unspecified);
        let Some(class) = subtype.class() else {
            let is_same_array = subtype.is_array() && matches!(ty.form, Form::Array(_));
            return if is_same_array { ty.with(Nullness::Unspecified) } else { plain };
        };
        if let Some(known) = self.as_super(ty, class) {
            return known.with(Nullness::Unspecified);
        }

        let own = self.this_type(class);
        let Some(seen) = ty.class().and_then(|above| self.as_super(&own, above)) else {
            return plain;
        };
        let known = self.captured(ty);
        own.with(Nullness::Unspecified).replacing(&|part| {
            let Form::Variable(variable) = part.form else { return None };
            let is_it = |(passed, _): &(&Augmented, _)| {
                matches!(passed.form, Form::Variable(other) if other == variable)
                    && passed.nullness == Nullness::Same
            };
            let found = seen.arguments().iter().zip(known.arguments()).find(is_it);
            Some(found.map_or(Augmented::UNKNOWN, |(_, argument)| argument.clone()))
        })
    }

    /// The type of the elements of an array, or of a variable that is bounded by one.
    pub fn element_of(&self, ty: &Augmented) -> Option<Augmented> {
        match &ty.form {
            Form::Array(element) => Some(Augmented::clone(element)),
            Form::Capture(_) | Form::Intersection(_) => {
                ty.parts().next().and_then(|upper| self.element_of(upper))
            }
            _ => None,
        }
    }

    /// The specification's "Capture conversion".
    fn captured(&self, ty: &Augmented) -> Augmented {
        let has_wildcard = ty.arguments().iter().any(Augmented::is_wildcard);
        let Some(class) = ty.class().filter(|_| has_wildcard) else {
            return ty.clone();
        };

        // A declared bound may mention the parameters. There each wildcard is captured on its own.
        let parameters = self.cx.types().parameters(class);
        let alone = ty.arguments().iter().map(|argument| match &argument.form {
            Form::Wildcard(bounds) => Augmented::new(Form::Capture(bounds.clone()), Nullness::Same),
            _ => argument.clone(),
        });
        let mut substitution = Substitution::default();
        substitution.add(parameters, alone);

        let capture = |(argument, &parameter): (&Augmented, &Type)| {
            let Form::Wildcard(wildcard) = &argument.form else { return argument.clone() };
            // The JDK's parameters are taken to allow null, so a written bound alone decides.
            let is_bounded = wildcard.upper.class() != self.cx.object_type().class();
            let bounds = if is_bounded && self.is_platform(class) {
                wildcard.clone()
            } else {
                let declared = self.substitute(&self.bound(parameter), &substitution);
                let both = Form::Intersection(Rc::new([wildcard.upper.clone(), declared]));
                let upper = Augmented::new(both, Nullness::Same);
                Rc::new(Bounds { upper, lower: wildcard.lower.clone() })
            };
            Augmented::new(Form::Capture(bounds), Nullness::Same)
        };

        let arguments = ty.arguments().iter().zip(parameters).map(capture).collect();
        Augmented::new(Form::Generic(class, arguments), ty.nullness)
    }
}
