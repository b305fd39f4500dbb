//! The specification's relations between augmented types, in their lenient "some world" versions.

use super::{Augmented, Form, Nullness};
use crate::declared::Declared;
use crate::models::{self, Variance};

/// How deeply types are compared. Only expansive inheritance goes deeper, and would never end.
const DEEPEST: u32 = 24;

impl Declared<'_> {
    /// Whether no value of the type is null ("Null-exclusive under every parameterization").
    pub fn excludes_null(&self, ty: &Augmented) -> bool {
        match ty.nullness {
            Nullness::Nullable | Nullness::Guessed => false,
            Nullness::NonNull | Nullness::Unspecified => true,
            Nullness::Same | Nullness::Carried => {
                !ty.is_variable() || self.any_upper_bound(ty, |bound| self.excludes_null(bound))
            }
        }
    }

    /// The same in all worlds, so that what is unspecified does not count.
    pub fn surely_excludes_null(&self, ty: &Augmented) -> bool {
        match ty.nullness {
            Nullness::NonNull => true,
            Nullness::Same if ty.is_variable() => {
                self.any_upper_bound(ty, |bound| self.surely_excludes_null(bound))
            }
            nullness => nullness == Nullness::Same,
        }
    }

    /// Whether null may go into the type ("Null-inclusive under every parameterization").
    pub fn accepts_null(&self, ty: &Augmented) -> bool {
        match (ty.nullness, &ty.form) {
            (_, Form::Primitive(_)) | (Nullness::NonNull, _) => false,
            (Nullness::Same, Form::Capture(bounds)) => {
                bounds.lower.as_ref().is_some_and(|lower| self.accepts_null(lower))
            }
            (Nullness::Same, Form::Intersection(parts)) => {
                parts.iter().all(|part| self.accepts_null(part))
            }
            (nullness, _) => nullness != Nullness::Same,
        }
    }

    /// Whether a wildcard's upper bound says nothing, as that of a plain `?` does.
    pub fn is_no_bound(&self, upper: &Augmented) -> bool {
        upper.class() == self.cx.object_type().class() && upper.nullness != Nullness::Same
    }

    /// Whether `test` holds of a direct upper bound of a variable, a capture or an intersection.
    fn any_upper_bound(&self, ty: &Augmented, test: impl Fn(&Augmented) -> bool) -> bool {
        match &ty.form {
            Form::Variable(variable) => test(&self.bound(*variable)),
            Form::Capture(bounds) => test(&bounds.upper),
            Form::Intersection(parts) => parts.iter().any(test),
            _ => false,
        }
    }

    /// Whether `to` includes null if `from` does ("Nullness subtyping"). It compares only roots.
    pub fn is_nullness_subtype(&self, from: &Augmented, to: &Augmented) -> bool {
        if self.accepts_null(to) || self.excludes_null(from) {
            return true;
        }

        match &to.form {
            _ if to.nullness == Nullness::NonNull => false,
            Form::Intersection(parts) => {
                parts.iter().all(|part| self.is_nullness_subtype(from, part))
            }
            Form::Capture(bounds)
                if bounds.lower.iter().any(|lower| self.is_nullness_subtype(from, lower)) =>
            {
                true
            }
            _ => self.has_path(from, to),
        }
    }

    /// Whether `from` is the variable `to`, or is bounded by it with no `@Nullable` on the way
    /// ("Nullness-subtype-establishing path").
    fn has_path(&self, from: &Augmented, to: &Augmented) -> bool {
        let is_same_variable = match (&from.form, &to.form) {
            (Form::Variable(a), Form::Variable(b)) => a == b,
            // Java lets one capture pass for another only if it is the same, or by their bounds.
            (Form::Capture(a), Form::Capture(b)) => a.lower.is_some() == b.lower.is_some(),
            _ => false,
        };

        !from.nullness.adds_null()
            && (is_same_variable || self.any_upper_bound(from, |bound| self.has_path(bound, to)))
    }

    /// Whether one component of a type is below another, at every depth ("Subtyping").
    pub fn is_subtype(&self, from: &Augmented, to: &Augmented) -> bool {
        self.is_below(from, to, 0)
    }

    /// Whether the components inside `from` fit those inside `to`, whatever their roots are
    /// ("Nullness-delegating subtyping").
    pub fn do_parts_fit(&self, from: &Augmented, to: &Augmented) -> bool {
        self.are_parts_below(from, to, 0)
    }

    fn is_below(&self, from: &Augmented, to: &Augmented, depth: u32) -> bool {
        self.is_root_below(from, to) && self.are_parts_below(from, to, depth)
    }

    fn is_root_below(&self, from: &Augmented, to: &Augmented) -> bool {
        !from.nullness.is_stated() || self.is_nullness_subtype(from, to)
    }

    fn are_parts_below(&self, from: &Augmented, to: &Augmented, depth: u32) -> bool {
        let depth = depth + 1;
        match &to.form {
            _ if depth > DEEPEST => true,
            Form::Generic(class, wanted) => self.as_super(from, *class).is_none_or(|found| {
                let mut pairs = found.arguments().iter().zip(wanted.iter());
                let is_covariant =
                    || models::variance(self.cx, *class) == Some(Variance::Covariant);
                pairs.all(|(found, wanted)| {
                    self.contains(wanted, found, depth)
                        || (is_covariant() && self.is_widened(found, wanted, depth))
                })
            }),
            Form::Array(wanted) => {
                self.element_of(from).is_none_or(|found| self.is_below(&found, wanted, depth))
            }
            Form::Intersection(parts) => {
                parts.iter().all(|part| self.are_parts_below(from, part, depth))
            }
            Form::Capture(bounds) if !matches!(from.form, Form::Capture(_)) => {
                bounds.lower.iter().all(|lower| self.are_parts_below(from, lower, depth))
            }
            _ => true,
        }
    }

    /// Whether two type arguments differ only in that `wanted` adds null.
    fn is_widened(&self, found: &Augmented, wanted: &Augmented, depth: u32) -> bool {
        wanted.nullness.adds_null() && self.is_same(&found.with(wanted.nullness), wanted, depth)
    }

    /// Whether the type argument `wanted` contains `found`, which is no wildcard ("Containment").
    fn contains(&self, wanted: &Augmented, found: &Augmented, depth: u32) -> bool {
        match &wanted.form {
            Form::Wildcard(bounds) => match &bounds.lower {
                Some(lower) => self.is_below(lower, found, depth),
                None => self.is_below(found, &bounds.upper, depth),
            },
            _ => self.is_same(found, wanted, depth),
        }
    }

    /// Whether each type is below the other ("Same type").
    fn is_same(&self, a: &Augmented, b: &Augmented, depth: u32) -> bool {
        if !self.is_root_below(a, b) || !self.is_root_below(b, a) {
            return false;
        }

        // Comparing both ways doubles the work at each depth, so only wildcards get that.
        match (&a.form, &b.form) {
            _ if a.parts().chain(b.parts()).any(Augmented::is_wildcard) => {
                self.are_parts_below(a, b, depth) && self.are_parts_below(b, a, depth)
            }
            (Form::Generic(..), Form::Generic(..)) | (Form::Array(_), Form::Array(_))
                if a.class() == b.class() =>
            {
                a.parts().zip(b.parts()).all(|(a, b)| self.is_same(a, b, depth + 1))
            }
            _ => true,
        }
    }

    /// The form of a type that both are below, as far as one of them shows it.
    pub fn joined_form(&self, a: &Augmented, b: &Augmented) -> Form {
        let holds = |wider: &Augmented, other: &Augmented| {
            let is_above = match (&wider.form, &other.form) {
                (_, Form::Null) => true,
                (Form::Variable(a), Form::Variable(b)) => a == b,
                (Form::Array(_), Form::Array(_)) | (Form::Capture(_), Form::Capture(_)) => true,
                _ => wider.class().is_some_and(|class| self.as_super(other, class).is_some()),
            };
            is_above && self.do_parts_fit(other, wider)
        };

        [(a, b), (b, a)]
            .into_iter()
            .find(|(wider, other)| holds(wider, other))
            .map_or(Form::Unknown, |(wider, _)| wider.form.clone())
    }
}
