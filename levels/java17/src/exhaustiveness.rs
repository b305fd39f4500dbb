//! Whether the labels of a `switch` handle every value (JLS 14.11.1.1).

use crate::diagnostics;
use crate::patterns::{component_types, is_unconditional, pattern_type};
use ablej_coverage::{Checker, Division, Domain, TooComplex};
use ablej_host::{Class, Constant, Cx, Field, Flags, Head, Kind, Node, Symbol, Type, ast};

/// A set of values that the subject of a `switch`, or a component of it, may have.
#[derive(Clone, Copy)]
enum Space {
    Type(Type),
    /// The instances of a sealed class that are of none of its subclasses.
    Exactly(Class),
    /// One constant of an enum.
    Constant(Field),
}

/// What tells most cases apart without a subtype test.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    FinalClass(Class),
    Constant(Field),
}

/// Java's labels, as the coverage checker sees them.
struct Labels<'a>(&'a Cx);

/// Whether a label has no guard, or one that is always true.
pub fn is_unguarded(cx: &Cx, label: Node) -> bool {
    ast::Case(cx, label)
        .guard()
        .is_none_or(|guard| cx.constant(guard) == Some(Constant::Boolean(true)))
}

/// Reports a value that no label of the `switch` matches. Labels with a guard do not count.
pub(crate) fn check(cx: &Cx, switch: Node) {
    let cases: Vec<Node> =
        ast::Switch(cx, switch).items().filter(|&item| cx.kind(item) == Kind::Case).collect();
    let labels: Vec<Node> = cases
        .iter()
        .filter(|&&case| is_unguarded(cx, case))
        .flat_map(|&case| ast::Case(cx, case).values())
        .collect();

    let subject = cx.type_of(ast::Switch(cx, switch).subject());
    let labels_type = cx.switch_type(switch);
    // A name with an error denotes a plain value, and may have been meant as the missing case.
    let has_error = |&label: &Node| {
        cx.descendants(label).any(|part| {
            matches!(cx.kind(part), Kind::Name | Kind::TypeName) && cx.symbol(part) == Symbol::Value
        })
    };
    if labels_type.is_unknown()
        || cases.iter().any(|&case| cx.is_default_label(case))
        || labels.iter().any(has_error)
    {
        return;
    }

    match Checker::default().missed(&Labels(cx), &labels, Space::Type(subject)) {
        Ok(None) => {}
        Ok(Some(value)) => {
            // Where a type pattern cannot be written, only `default` helps.
            let needs_default =
                value.ends_with(" _") && (cx.level() < 21 || subject.is_primitive());
            let value = if needs_default { "_" } else { &value };
            cx.report(Head(switch), diagnostics::not_exhaustive(value));
        }
        Err(TooComplex) => {
            cx.report(Head(switch), diagnostics::patterns_too_complex());
        }
    }
}

/// The class of a type, if it is final.
fn final_class(cx: &Cx, ty: Type) -> Option<Class> {
    ty.class().filter(|&class| cx.class_flags(class).has(Flags::FINAL))
}

impl Labels<'_> {
    fn type_of(&self, space: Space) -> Type {
        match space {
            Space::Type(ty) => ty,
            Space::Exactly(class) | Space::Constant(Field { class, .. }) => class.into(),
        }
    }

    /// The permitted subclasses that a value of the sealed type `ty` can have, and the class itself
    /// unless it is abstract.
    fn cases_of_sealed(&self, ty: Type, class: Class) -> Vec<Space> {
        let cx = self.0;
        let types = cx.types();
        let case_for = |&child: &Class| {
            let wildcards = vec![Type::WILDCARD; types.parameters(child).len()];
            let any_form = types.parameterized(child, &wildcards);
            cx.is_castable(ty, any_form)
                .then(|| Space::Type(types.as_subtype(types.upward(ty), child).unwrap_or(any_form)))
        };

        let is_concrete = !cx.class_flags(class).has(Flags::ABSTRACT);
        cx.permitted_subclasses(class)
            .iter()
            .filter(|&&child| child != class && cx.is_subclass(child, class))
            .filter_map(case_for)
            .chain(is_concrete.then_some(Space::Exactly(class)))
            .collect()
    }
}

impl Domain for Labels<'_> {
    type Space = Space;
    type Pattern = Node;
    type Key = Key;

    fn key_of_case(&self, case: &Space) -> Option<Self::Key> {
        match *case {
            Space::Constant(field) => Some(Key::Constant(field)),
            Space::Type(ty) => final_class(self.0, ty).map(Key::FinalClass),
            Space::Exactly(_) => None,
        }
    }

    fn key_of_pattern(&self, label: Node, divided: &Space) -> Option<Self::Key> {
        let cx = self.0;
        let is_enum = self
            .type_of(*divided)
            .class()
            .is_some_and(|class| cx.class_flags(class).has(Flags::ENUM));
        if cx.kind(label).is_pattern() {
            final_class(cx, pattern_type(cx, label)).filter(|_| !is_enum).map(Key::FinalClass)
        } else if is_enum && let Symbol::Field(field) = cx.symbol(label) {
            Some(Key::Constant(field))
        } else {
            None
        }
    }

    fn covers(&self, label: Node, space: &Space) -> bool {
        match *space {
            _ if self.0.kind(label).is_pattern() => {
                is_unconditional(self.0, label, self.type_of(*space))
            }
            Space::Constant(field) => self.0.symbol(label) == Symbol::Field(field),
            _ => false,
        }
    }

    fn touches(&self, label: Node, space: &Space) -> bool {
        let cx = self.0;
        let types = self.0.types();
        let ty =
            if cx.kind(label).is_pattern() { pattern_type(cx, label) } else { cx.type_of(label) };
        matches!(space, Space::Type(_))
            && cx.is_castable(
                cx.erased(types.erasure(self.type_of(*space))),
                cx.erased(types.erasure(ty)),
            )
    }

    fn divide(&self, space: &Space, _: &[Node]) -> Division<Space> {
        let cx = self.0;
        let types = cx.types();
        let Space::Type(ty) = *space else { return Division::Whole };
        let Some(class) = ty.class() else {
            if !ty.is_variable() && !ty.is_intersection() {
                return Division::Whole;
            }
            return Division::Views(types.parts(types.upper_bound(ty)).map(Space::Type).collect());
        };

        let flags = cx.class_flags(class);
        if flags.has(Flags::ENUM) {
            Division::Cases(cx.declared_constants(class).map(Space::Constant).collect())
        } else if flags.has(Flags::RECORD) {
            Division::Components(component_types(cx, ty).into_iter().map(Space::Type).collect())
        } else if flags.has(Flags::SEALED) {
            Division::Cases(self.cases_of_sealed(ty, class))
        } else {
            Division::Whole
        }
    }

    fn components(&self, label: Node, space: &Space) -> Option<Vec<Node>> {
        let takes_apart = self.0.kind(label) == Kind::RecordPattern
            && pattern_type(self.0, label).class() == self.type_of(*space).class();
        takes_apart.then(|| ast::RecordPattern(self.0, label).components().collect())
    }

    fn show(&self, space: &Space, components: Option<&[String]>) -> String {
        let name = self.0.show(self.0.types().erasure(self.type_of(*space)));
        match (space, components) {
            (Space::Constant(field), _) => self.0.field_name(*field).to_string(),
            (_, Some(components)) => format!("{name}({})", components.join(", ")),
            _ => format!("{name} _"),
        }
    }
}
