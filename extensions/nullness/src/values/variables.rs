//! The types of local variables. Only a parameter's has a root; what the others hold is a question
//! of flow.

use super::{Doubt, Values};
use crate::types::{Augmented, Nullness};
use ablej_host::{Kind, Node, Symbol, ast};

impl Values<'_> {
    /// The identifier and the declaration of the local variable that a name denotes. If an
    /// extension binds the name, they are those of the Java variable in its forward.
    pub fn local(&self, name: Node) -> Option<(Node, Node)> {
        let cx = self.cx;
        let Symbol::Local { identifier, declaration, .. } = cx.symbol(name) else { return None };
        if matches!(cx.kind(declaration), Kind::Declarator | Kind::Parameter) {
            return Some((identifier, declaration));
        }

        let known = self.counterparts.get(&identifier);
        let Some(declarator) = known.or_else(|| self.generated.get(&cx.name(name))) else {
            return Some((identifier, declaration));
        };
        self.counterparts.set(identifier, declarator);
        Some((ast::Declarator(cx, declarator).identifier(), declarator))
    }

    /// Notes a declarator in a forward, which may stand for a name that the extension binds.
    pub fn note_generated(&self, declarator: Node) {
        self.generated.set(self.cx.name(declarator), declarator);
    }

    /// The type of the variable with this identifier.
    pub fn variable(&self, identifier: Node, declaration: Node) -> Augmented {
        self.variables.get(&identifier).unwrap_or_else(|| {
            // A generated variable's first value may mention it.
            self.variables.set(identifier, Augmented::UNKNOWN);
            let ty = match self.cx.kind(declaration) {
                Kind::Declarator => self.declarator(declaration),
                Kind::Parameter => self.parameter(declaration),
                _ => self.declared.plain(self.cx.type_of(declaration), Nullness::Unspecified),
            };
            self.variables.set(identifier, ty.clone());
            ty
        })
    }

    /// The same for the variable that a declarator or a parameter declares.
    pub fn declared_variable(&self, declaration: Node) -> Augmented {
        let identifier = self.cx.identifier(declaration);
        identifier.map_or(Augmented::UNKNOWN, |identifier| self.variable(identifier, declaration))
    }

    /// Gives the parameter of a method or a lambda its type, unless it has one.
    pub fn bind(&self, parameter: Node, ty: &Augmented) {
        if let Some(identifier) = self.cx.identifier(parameter) {
            self.variables.get_or(identifier, || ty.clone());
        }
    }

    /// Whether the user wrote no type for a variable, so that it has that of its value.
    pub fn takes_type_of_value(&self, declaration: Node) -> bool {
        let cx = self.cx;
        !cx.type_of(declaration).is_primitive()
            && (cx.is_generated(declaration) || cx.is_inferred(declaration))
    }

    /// What a value must fit to be assigned to a local variable, if anything.
    pub fn target_in(&self, identifier: Node, declaration: Node) -> Option<Augmented> {
        let is_written = !self.cx.is_generated(declaration)
            && matches!(self.cx.kind(declaration), Kind::Declarator | Kind::Parameter);
        (is_written || self.cx.type_of(declaration).is_primitive())
            .then(|| self.variable(identifier, declaration).with(Nullness::Unspecified))
    }

    /// The same for a declarator's own value.
    pub fn initial_target(&self, declarator: Node) -> Option<Augmented> {
        let identifier = ast::Declarator(self.cx, declarator).identifier();
        if self.takes_type_of_value(declarator) {
            return None;
        }
        self.target_in(identifier, declarator)
    }

    /// Why the value that a declaration gives its variable may be null.
    pub fn initial_doubt(&self, declaration: Node) -> Option<Doubt> {
        if self.cx.kind(declaration) == Kind::Parameter {
            return self.doubt_of_type(self.declared_variable(declaration), declaration);
        }

        let value = ast::Declarator(self.cx, declaration).value()?;
        self.remembered(declaration, || {
            self.doubt(value, self.initial_target(declaration).as_ref())
        })
    }

    fn declarator(&self, declarator: Node) -> Augmented {
        if !self.takes_type_of_value(declarator) {
            return self.declared.written(declarator, self.is_marked.get());
        }

        match ast::Declarator(self.cx, declarator).value().filter(|&value| !self.is_null(value)) {
            Some(value) => self.shape(value, None),
            None => self.declared.plain(self.cx.type_of(declarator), Nullness::Unspecified),
        }
    }

    fn parameter(&self, parameter: Node) -> Augmented {
        let cx = self.cx;
        let ty = cx.type_of(parameter);
        let Some(parent) = cx.parent(parameter).filter(|_| !ty.is_primitive()) else {
            return self.declared.plain(ty, Nullness::Same);
        };

        // An extension's loop may share its variable with the one that it forwards to.
        let parent = cx.effective(parent);
        match cx.kind(parent) {
            Kind::ForEach => {
                let element = self.element_in(ast::ForEach(cx, parent).group());
                if self.takes_type_of_value(parameter) {
                    return element;
                }
                self.with_root_of(&element, self.declared.written(parameter, self.is_marked.get()))
            }
            Kind::TypePattern => self.pattern_variable(parent),
            Kind::Catch => self.declared.plain(ty, Nullness::Same),
            _ if cx.is_inferred(parameter) => self.declared.plain(ty, Nullness::Unspecified),
            _ => self.declared.written_with_root(parameter, self.is_marked.get()),
        }
    }

    /// The type `ty`, as null as `value` is.
    fn with_root_of(&self, value: &Augmented, ty: Augmented) -> Augmented {
        if value.nullness.adds_null() {
            ty.with(value.nullness)
        } else if self.declared.excludes_null(value) {
            ty.with(Nullness::NonNull)
        } else {
            value.clone()
        }
    }

    /// Annotations mean nothing in a pattern, so its variable has the type of what it matches.
    fn pattern_variable(&self, pattern: Node) -> Augmented {
        let cx = self.cx;
        let variable = ast::TypePattern(cx, pattern).variable();
        let ty = cx.type_of(variable);
        let matched = self.matched(pattern);

        // A pattern matches null only if it is nested, and matches every value (JLS 14.30.3).
        let is_total = cx.is_inferred(variable)
            || ty == cx.object_type()
            || ty.class().is_none_or(|class| self.declared.as_super(&matched, class).is_some());
        let narrowed = self.declared.as_subtype(&matched, ty);
        if is_total {
            self.with_root_of(&matched, narrowed)
        } else {
            narrowed.with(Nullness::NonNull)
        }
    }

    /// The type of the value that a pattern is matched against.
    fn matched(&self, pattern: Node) -> Augmented {
        let cx = self.cx;
        let tested = |value| self.shape(value, None).with(Nullness::NonNull);
        let subject = |above: Node| match cx.kind(above) {
            Kind::InstanceOf => Some(tested(ast::InstanceOf(cx, above).operand())),
            Kind::Switch | Kind::SwitchExpression => Some(tested(ast::Switch(cx, above).subject())),
            Kind::RecordPattern => self.component(above, pattern).or(Some(Augmented::UNKNOWN)),
            _ => None,
        };
        cx.ancestors(pattern).find_map(subject).unwrap_or(Augmented::UNKNOWN)
    }

    /// The type of the record's component that a pattern stands for.
    fn component(&self, record_pattern: Node, pattern: Node) -> Option<Augmented> {
        let cx = self.cx;
        let whole = ast::RecordPattern(cx, record_pattern);
        let class = cx.type_of(whole.class()).class()?;
        let index = whole.components().position(|component| component == pattern)?;
        let name = *cx.record_components(class).get(index)?;
        let mut namesakes = cx.declared_methods_named(class, name);
        let accessor = namesakes.find(|&method| cx.signature(method).parameters.is_empty())?;

        let record = self.declared.as_subtype(&self.matched(record_pattern), class.into());
        let substitution = self.declared.substitution_in(&record, class);
        Some(self.declared.substitute(&self.declared.method(accessor).result, &substitution))
    }
}
