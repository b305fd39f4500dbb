//! Reads the expression in a label as a pattern for a value of some type.

use crate::case::{Family, algebraic_class, case_named, component_type, instance_of, is_case};
use crate::constants::{Reported, constant_named, warn_of_misspelt_constant};
use crate::names::{cases_in_scope, qualifier, report_ambiguous};
use crate::pattern::{Catalogue, Constructor, Pattern, Variable};
use ablej_host::{
    Class, Constant, Cx, Field, Kind, Literal, Node, Operator, Primitive, Site, Symbol, Type, ast,
};

/// Reads the patterns of one switch, and reports their errors.
pub(crate) struct Reader<'a> {
    cx: &'a Cx,
    pub catalogue: Catalogue,
    /// The variables that were met. Below an error they have the unknown type, so that their uses
    /// stay silent.
    pub variables: Vec<Variable>,
    pub has_errors: bool,
    path: Vec<Field>,
}

impl<'a> Reader<'a> {
    pub fn new(cx: &'a Cx) -> Self {
        Reader {
            cx,
            catalogue: Catalogue::default(),
            variables: Vec::new(),
            has_errors: false,
            path: Vec::new(),
        }
    }

    /// Adds a class to the catalogue, unless it reports why the code at `node` cannot match on it.
    pub fn admit(&mut self, algebraic: Class, node: Node) -> Option<()> {
        let cx = self.cx;
        let ty = Type::from(algebraic);
        if self.catalogue.cases(algebraic).is_some() {
            return Some(());
        }
        if cx.nameable(ty, node) != ty {
            cx.error(
                node,
                "inaccessible",
                format!("the cases of `{}` cannot be named here", cx.show(ty)),
            );
            return None;
        }
        let Some(cases) = Family::of(cx, algebraic) else {
            let message = format!(
                "the class files of `{}` are incomplete, or from another version of ablej",
                cx.show(ty)
            );
            cx.error(node, "bad-class-file", message).help("compile it again");
            return None;
        };

        self.catalogue.cases.insert(algebraic, cases);
        Some(())
    }

    /// The pattern of a label, for a subject of type `ty`.
    pub fn label(&mut self, node: Node, ty: Type) -> Pattern {
        let node = self.cx.unparenthesized(node);
        let is_bare_name = self.cx.kind(node) == Kind::Name && self.cx.name(node) != "_";
        if is_bare_name { self.case(node, ty) } else { self.pattern(node, ty) }
    }

    fn pattern(&mut self, node: Node, ty: Type) -> Pattern {
        let cx = self.cx;
        let node = self.cx.unparenthesized(node);
        match cx.kind(node) {
            Kind::Name if cx.name(node) == "_" => Pattern::Anything,
            Kind::Name | Kind::Select if let Some(constant) = constant_named(cx, node, ty) => {
                match constant {
                    Ok(constant) => Pattern::Built(Constructor::Enumerated(constant), Vec::new()),
                    Err(Reported) => self.failed(),
                }
            }
            Kind::Name if self.candidates(node, ty).is_empty() => {
                warn_of_misspelt_constant(cx, node, ty);
                self.variables.push(Variable { node, ty, path: self.path.clone() });
                Pattern::Anything
            }
            Kind::Name | Kind::Select | Kind::Call | Kind::RecordPattern => self.case(node, ty),
            // Where a label could be a pattern of Java's, it is parsed as one.
            Kind::AnyPattern => Pattern::Anything,
            Kind::TypePattern => {
                let variable = ast::Parameter(cx, ast::TypePattern(cx, node).variable());
                cx.error(
                    variable.ty(),
                    "not-a-pattern",
                    "in a switch on an algebraic class, a variable has no type",
                )
                .help("write a case with a pattern for each component, as in `Cons(head, _)`");
                self.variables.push(Variable {
                    node: variable.identifier(),
                    ty: Type::UNKNOWN,
                    path: Vec::new(),
                });
                self.failed()
            }
            _ => match self.literal(node, ty) {
                Some(value) => Pattern::Built(Constructor::Literal(value), Vec::new()),
                None => self.failed(),
            },
        }
    }

    fn failed(&mut self) -> Pattern {
        self.has_errors = true;
        Pattern::Anything
    }

    fn case(&mut self, node: Node, ty: Type) -> Pattern {
        let cx = self.cx;
        let (node, parts) = match cx.kind(node) {
            Kind::Call => (node, cx.arguments(node)),
            Kind::RecordPattern => (
                ast::RecordPattern(cx, node).class(),
                ast::RecordPattern(cx, node).components().collect(),
            ),
            _ => (node, Vec::new()),
        };
        let Some((class, components)) = self.fitting_case(node, ty, parts.len()) else {
            parts.into_iter().for_each(|part| _ = self.pattern(part, Type::UNKNOWN));
            return self.failed();
        };

        let case = instance_of(cx, class, ty);
        let nested = parts.into_iter().zip(components).map(|(part, component)| {
            self.path.push(component);
            let pattern = self.pattern(part, component_type(cx, case, component));
            self.path.pop();
            pattern
        });

        Pattern::Built(Constructor::Case(class), nested.collect())
    }

    /// The case that the node names and its components, if that can be a `ty` and has `arity` of
    /// them.
    fn fitting_case(&mut self, node: Node, ty: Type, arity: usize) -> Option<(Class, Vec<Field>)> {
        if self.cx.kind(node) == Kind::ParameterizedType {
            return self.not_a_pattern(node);
        }

        let cx = self.cx;
        let name = self.cx.name(node);
        let class = (!ty.is_unknown()).then(|| self.named_case(node, ty))??;
        let algebraic = cx.outer_class(class)?;
        if !cx.is_subtype(class.into(), cx.types().erasure(ty)) {
            let algebraic = cx.class_name(algebraic);
            let ty = cx.show(ty);
            cx.error(
                node,
                "type-mismatch",
                format!(
                    "`{name}` is a case of `{algebraic}`, so it never matches a value of type \
                    `{ty}`"
                ),
            );
            return None;
        }

        self.admit(algebraic, node)?;
        let components = self.catalogue.case(class)?.components.clone();
        if components.len() != arity {
            let count = components.len();
            let plural = if components.len() == 1 { "" } else { "s" };
            let declared = self.catalogue.case(class)?.spelling(cx);
            cx.error(
                node,
                "wrong-arity",
                format!("`{name}` has {count} component{plural}, but this pattern has {arity}"),
            )
            .help(format!("the case is `{declared}`"));
            return None;
        }

        Some((class, components))
    }

    /// The cases that a simple name may mean. The type's own come first, whatever else has their
    /// names.
    fn candidates(&self, node: Node, ty: Type) -> Vec<Class> {
        let cx = self.cx;
        let name = self.cx.name(node);
        let of_type = algebraic_class(cx, ty).and_then(|algebraic| case_named(cx, algebraic, name));
        let imported = || cx.lookup_class(node, name).filter(|&class| is_case(cx, class));
        of_type.or_else(imported).map_or_else(|| cases_in_scope(cx, node, name), |case| vec![case])
    }

    fn named_case(&self, node: Node, ty: Type) -> Option<Class> {
        let cx = self.cx;
        let name = self.cx.name(node);
        let Some(qualifier) = qualifier(cx, node) else {
            match self.candidates(node, ty)[..] {
                [case] => return Some(case),
                [a, b, ..] => report_ambiguous(cx, node, a, b),
                [] => self.report_unknown(node, algebraic_class(cx, ty)),
            }
            return None;
        };

        let is_name = cx
            .descendants(qualifier)
            .all(|part| matches!(cx.kind(part), Kind::Name | Kind::Select | Kind::TypeName));
        match is_name.then(|| (cx.symbol(qualifier), cx.type_of(qualifier))) {
            Some((Symbol::Type, owner)) if let Some(owner) = algebraic_class(cx, owner) => {
                let case = case_named(cx, owner, name);
                case.or_else(|| {
                    self.report_unknown(node, Some(owner));
                    None
                })
            }
            Some((Symbol::Package(package), _)) => {
                cx.error(qualifier, "unknown-class", format!("there is no class `{package}` here"));
                None
            }
            Some((_, Type::UNKNOWN)) => None,
            _ => self.not_a_pattern(node),
        }
    }

    fn report_unknown(&self, node: Node, algebraic: Option<Class>) {
        let cx = self.cx;
        let name = self.cx.name(node);
        let Some(algebraic) = algebraic else {
            cx.error(node, "unknown-case", format!("there is no case `{name}` here"));
            return;
        };

        let cases = Family::of(cx, algebraic);
        cx.error(
            node,
            "unknown-case",
            format!("`{}` has no case `{name}`", cx.class_name(algebraic)),
        )
        .suggest(
            name.as_str(),
            cases.iter().flat_map(|cases| &cases.all).map(|case| case.name.as_str()),
        );
    }

    fn not_a_pattern<T>(&self, node: Node) -> Option<T> {
        self.cx.error(
            node,
            "not-a-pattern",
            "expected a pattern: a case, a new variable, `_`, a literal or an enum constant",
        );
        None
    }

    /// The literal's value as a `ty`, so that two ways to write one value are equal.
    fn literal(&self, node: Node, ty: Type) -> Option<Constant> {
        let cx = self.cx;
        let is_signed = cx.kind(node) == Kind::Unary
            && matches!(cx.operator(node), Operator::Negate | Operator::Plus);
        match cx.literal(if is_signed { ast::Unary(cx, node).operand() } else { node }) {
            None => return self.not_a_pattern(node),
            Some(Literal::Null) => {
                cx.error(
                    node,
                    "not-a-pattern",
                    "`null` is not a pattern: only a variable or `_` matches it",
                );
                return None;
            }
            Some(_) => {}
        }

        let value = cx.constant(node).filter(|_| !ty.is_unknown())?;
        let plain = cx.unwrapped(ty);
        if !cx.converts(node, plain, Site::Initializer) {
            let found = cx.show(cx.type_of(node));
            let ty = cx.show(ty);
            cx.error(
                node,
                "type-mismatch",
                format!("this `{found}` never matches a value of type `{ty}`"),
            );
            return None;
        }

        match cx.erased(plain).primitive() {
            // Both zeros match the same values, and adding zero makes one of them.
            Some(primitive) => value.cast(primitive).map(|value| match value {
                Constant::Double(number) => Constant::Double(number + 0.0),
                Constant::Float(number) => Constant::Float(number + 0.0),
                value => value,
            }),
            // A `double` would round such a number.
            None if value
                .cast(Primitive::Double)
                .and_then(|double| double.cast(Primitive::Long))
                != value.cast(Primitive::Long) =>
            {
                Some(value)
            }
            None if plain.is_extension() => value.cast(Primitive::Double).or(Some(value)),
            None => Some(value),
        }
    }
}
