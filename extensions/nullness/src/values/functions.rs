//! Lambdas and method references.

use super::calls::{Callee, Invocation};
use super::inference::Operand;
use super::{Slot, Target, Values};
use crate::types::{Augmented, Form, Nullness};
use ablej_host::{Flags, Kind, Method, Name, Node, Symbol, Type, ast};
use std::rc::Rc;

/// The method that a lambda or a method reference implements, with its types there.
pub(crate) struct Function {
    pub method: Method,
    pub parameters: Vec<Augmented>,
    pub result: Augmented,
}

/// How a method reference hands the parameters of its function on.
pub(crate) struct Reference {
    pub method: Method,
    /// Whether the first of them is the receiver, as in `String::length`.
    pub takes_receiver: bool,
    /// The slots of the others.
    pub slots: Vec<Slot>,
    pub invocation: Rc<Invocation>,
}

impl Values<'_> {
    /// The function of a lambda or a method reference (JLS 9.9).
    pub fn function(&self, node: Node, target: Target) -> Option<Function> {
        let cx = self.cx;
        let declared = self.declared;
        let (interface, method) = cx.types().parts(cx.type_of(node)).find_map(|part| {
            let class = part.class().filter(|&class| cx.is_interface(class))?;
            Some((part, declared.functional_method(class)?))
        })?;

        let site = match target.filter(|target| target.class() == interface.class()) {
            Some(target) => self.without_wildcards(target),
            None => declared.plain(interface, Nullness::Unspecified),
        };
        let substitution = declared.substitution_in(&site, method.class);
        let substitute = |ty: &Augmented| declared.substitute(ty, &substitution);
        let types = declared.method(method);
        let parameters = types.parameters.iter().map(substitute).collect();
        Some(Function { method, parameters, result: substitute(&types.result) })
    }

    fn without_wildcards(&self, interface: &Augmented) -> Augmented {
        let Form::Generic(class, arguments) = &interface.form else { return interface.clone() };
        let ground = |argument: &Augmented| {
            let Form::Wildcard(bounds) = &argument.form else { return argument.clone() };
            match &bounds.lower {
                Some(lower) => lower.clone(),
                None if self.declared.is_no_bound(&bounds.upper) => Augmented::UNKNOWN,
                None => bounds.upper.clone(),
            }
        };
        Augmented::new(
            Form::Generic(*class, arguments.iter().map(ground).collect()),
            Nullness::Same,
        )
    }

    /// Whether the user wrote the type of a lambda's parameter.
    pub fn is_explicit(&self, parameter: Node) -> bool {
        !self.cx.is_inferred(parameter) && !self.cx.is_generated(parameter)
    }

    /// Gives a lambda's parameters the types that are not written.
    pub fn bind_parameters(&self, lambda: Node, types: impl Iterator<Item = Augmented>) {
        for (parameter, ty) in ast::Lambda(self.cx, lambda).parameters().zip(types) {
            if !self.is_explicit(parameter) {
                self.bind(parameter, &ty);
            }
        }
    }

    /// The expressions whose values a lambda returns.
    pub fn returned_values(&self, lambda: Node) -> Vec<Node> {
        let body = self.cx.effective(ast::Lambda(self.cx, lambda).body());
        if self.is_expression(body) {
            return vec![body];
        }
        let returns = self.jumps_in(body, Kind::Return).into_iter();
        returns.flat_map(|jump| self.cx.children(jump)).collect()
    }

    /// What a method reference calls, when its function has these parameters and should give
    /// `target`. `None` if it makes or clones an array.
    pub fn reference(
        &self,
        node: Node,
        parameters: &[Augmented],
        target: Target,
    ) -> Option<Reference> {
        let cx = self.cx;
        let Symbol::Method(method) = cx.symbol(node) else { return None };
        let qualifier = ast::MethodReference(cx, node).target();
        let is_constructor = cx.method_name(method) == Name::CONSTRUCTOR;
        let takes_receiver = cx.symbol(qualifier) == Symbol::Type
            && !is_constructor
            && !cx.method_flags(method).has(Flags::STATIC);

        let passed = parameters.get(usize::from(takes_receiver)..)?;
        let last_type = || {
            let last =
                cx.function_of(node).and_then(|function| function.parameters.last().copied());
            last.unwrap_or(Type::UNKNOWN)
        };
        let slots: Vec<Slot> = self.slots(method, passed.len(), last_type).collect();

        let invocation = self.invocations.get_or(node, || {
            let (site, diamond) = if is_constructor {
                self.created(qualifier, cx.types().is_raw(cx.type_of(qualifier)))
            } else if takes_receiver {
                (parameters[0].clone(), None)
            } else {
                (self.site(node, Some(qualifier), method.class, cx.method_flags(method)), None)
            };

            let callee =
                Callee { method, site, diamond, type_arguments: self.type_arguments(node) };
            let operands = passed.iter().cloned().map(Operand::Typed).zip(slots.iter().copied());
            Rc::new(self.instantiate(callee, &Vec::from_iter(operands), target))
        });
        Some(Reference { method, takes_receiver, slots, invocation })
    }
}
