//! The rules about declarations: type arguments stay within their bounds, and overriding methods
//! keep the promises of those that they override.

use super::Checker;
use crate::types::{Augmented, Form, Nullness, Substitution};
use ablej_host::{Class, Flags, Kind, Method, Node, Subject, Type, TypePosition, TypeStep, ast};

impl Checker<'_> {
    pub(super) fn header(&mut self, class: Class, node: Node) {
        let cx = self.cx;
        if cx.kind(node) != Kind::Class {
            return;
        }

        let written = ast::Class(cx, node);
        let read = |node| self.declared.written(node, self.values.is_marked.get());
        self.type_parameters(cx.type_parameters(class), written.type_parameters());
        for supertype in written.supertypes().filter(|&it| cx.type_of(it).is_parameterized()) {
            self.type_arguments_within_bounds(&read(supertype), supertype);
        }
        for component in written.components() {
            let ty = read(component);
            self.type_arguments_within_bounds(&ty, ast::Parameter(cx, component).ty());
        }
    }

    pub(super) fn signature(&mut self, method: Method, node: Node) {
        let cx = self.cx;
        let written = ast::Method(cx, node);
        let types = self.declared.method(method);

        self.type_parameters(self.declared.variables(method), written.type_parameters());
        if let Some(result) = written.result() {
            self.type_arguments_within_bounds(&types.result, result);
        }
        for (parameter, ty) in written.parameters().zip(&types.parameters) {
            self.type_arguments_within_bounds(ty, parameter);
        }

        self.annotated_wildcards(method, node);

        let may_override = cx.kind(node) == Kind::Method
            && !cx.method_flags(method).has(Flags::STATIC | Flags::PRIVATE);
        if may_override {
            let class = method.class;
            let is_overridden = |&other: &Method| {
                cx.may_inherit(class, other) && cx.is_subsignature_in(class, method, other)
            };
            for other in cx.supertype_methods_like(class, method).filter(is_overridden) {
                self.overriding(method, node, other);
            }
        }
    }

    fn type_parameters(&self, variables: &[Type], written: impl Iterator<Item = Node>) {
        for (&variable, node) in variables.iter().zip(written) {
            self.type_arguments_within_bounds(&self.declared.bound(variable), node);
        }
    }

    fn overriding(&mut self, method: Method, node: Node, other: Method) {
        let declared = self.declared;
        let ours = declared.method(method);
        let theirs = declared.method(other);
        let own = |&variable: &Type| Augmented::new(Form::Variable(variable), Nullness::Same);
        let mut substitution =
            declared.substitution_in(&declared.this_type(method.class), other.class);
        substitution.add(declared.variables(other), declared.variables(method).iter().map(own));
        let inherited = |ty: &Augmented| declared.substitute(ty, &substitution);

        let promised = inherited(&theirs.result);
        if !declared.is_subtype(&ours.result, &promised) {
            self.warner.wider_result(node, &ours.result, &promised, other);
        }

        let pairs = ours.parameters.iter().zip(&theirs.parameters);
        for (parameter, (taken, given)) in self.parameters(node).into_iter().zip(pairs) {
            let given = inherited(given);
            if !declared.is_subtype(&given, taken) {
                self.warner.narrower_parameter(parameter, taken, &given, other);
            }
        }

        let variables = declared.variables(method).iter().zip(declared.variables(other));
        for (written, (&own, &their)) in ast::Method(self.cx, node).type_parameters().zip(variables)
        {
            let taken = declared.bound(own);
            let given = inherited(&declared.bound(their));
            let is_same =
                declared.is_subtype(&given, &taken) && declared.is_subtype(&taken, &given);

            if !is_same && ours.parameters.iter().any(|ty| self.brings_in(ty, own)) {
                self.warner.other_bound(written, &taken, &given, other);
            }
        }
    }

    /// Whether a parameter of this type gives a method values of the variable, so that the bound
    /// matters. What comes through a class of the JDK, such as a function's result, is trusted.
    fn brings_in(&self, ty: &Augmented, variable: Type) -> bool {
        match ty.form {
            Form::Variable(own) => own == variable,
            Form::Generic(class, _) if self.declared.is_platform(class) => false,
            _ => ty.parts().any(|part| self.brings_in(part, variable)),
        }
    }

    /// Reports an annotation on a wildcard itself. The specification gives it no meaning there, and
    /// its writer meant the bound.
    fn annotated_wildcards(&self, method: Method, node: Node) {
        let cx = self.cx;
        let signature = cx.signature(method);
        for found in cx.type_annotations(Subject::Method(method)) {
            let whole = match found.position {
                TypePosition::Value => Some(signature.result),
                TypePosition::Parameter(index) => signature.parameters.get(index).copied(),
                _ => None,
            };
            let part = whole.and_then(|whole| {
                found.path.iter().try_fold(whole, |ty, step| match step {
                    TypeStep::Element => ty.element(),
                    TypeStep::Argument(index) => cx.types().arguments(ty).get(*index).copied(),
                    _ => Some(cx.types().wildcard_bound(ty)?.0),
                })
            });

            let name = cx.class_name(found.annotation.class);
            if part.is_some_and(Type::is_wildcard) && (name == "Nullable" || name == "NonNull") {
                return self.warner.annotated_wildcard(node, name);
            }
        }
    }

    /// Checks each type argument in a written type against the bound of its parameter.
    pub(super) fn type_arguments_within_bounds(&self, ty: &Augmented, at: Node) {
        ty.parts().for_each(|part| self.type_arguments_within_bounds(part, at));
        let Form::Generic(class, arguments) = &ty.form else { return };
        if self.declared.is_platform(*class) {
            return;
        }

        let parameters = self.cx.types().parameters(*class);
        let substitution = || self.declared.substitution_in(ty, *class);
        self.within_bounds(parameters, arguments, substitution, at);
    }

    /// The same for the type arguments of a call, as in `this.<String>find()`.
    pub(super) fn written_type_arguments(&self, call: Node, method: Method, written: &[Node]) {
        let read =
            |&node: &Node| self.declared.written_with_root(node, self.values.is_marked.get());
        let arguments: Vec<Augmented> = written.iter().map(read).collect();
        for (argument, &node) in arguments.iter().zip(written) {
            self.type_arguments_within_bounds(argument, node);
        }

        let variables = self.declared.variables(method);
        let substitution = || {
            let site = self.values.site_of_call(call, method);
            let mut substitution = self.declared.substitution_in(&site, method.class);
            substitution.add(variables, arguments.iter().cloned());
            substitution
        };
        self.within_bounds(variables, &arguments, substitution, written[0]);
    }

    fn within_bounds(
        &self,
        variables: &[Type],
        arguments: &[Augmented],
        substitution: impl Fn() -> Substitution,
        at: Node,
    ) {
        let declared = self.declared;
        for (&variable, argument) in variables.iter().zip(arguments) {
            // A wildcard's upper bound is cut down to the parameter's, so it is never too wide.
            let least = match &argument.form {
                Form::Wildcard(bounds) => {
                    bounds.lower.as_ref().filter(|it| it.nullness.adds_null())
                }
                _ => Some(argument),
            };
            let Some(least) = least else { continue };

            let bound = declared.bound(variable);
            if declared.excludes_null(least) && matches!(bound.form, Form::Class(_)) {
                continue;
            }
            let bound = declared.substitute(&bound, &substitution());
            if !declared.is_subtype(least, &bound) {
                self.warner.outside_bound(at, argument, variable, &bound);
            }
        }
    }
}
