//! Lambdas and method references, against the methods that they implement.

use super::{Checker, Outlet};
use crate::values::Target;
use crate::warnings::Destination;
use ablej_host::{Node, Symbol, ast};

impl Checker<'_> {
    pub(super) fn lambda(&mut self, node: Node, target: Target) {
        let values = self.values;
        let lambda = ast::Lambda(self.cx, node);
        let Some(function) = values.function(node, target) else { return };

        values.bind_parameters(node, function.parameters.iter().cloned());
        for (parameter, given) in lambda.parameters().zip(&function.parameters) {
            let written =
                values.is_explicit(parameter).then(|| values.declared_variable(parameter));
            if let Some(written) = written.filter(|written| !self.fits(given, written)) {
                self.warner.narrower_parameter(parameter, &written, given, function.method);
            }
        }

        let destination = Destination::LambdaResult(function.method);
        let outer = self.returning.replace(Outlet { ty: function.result, destination });
        let body = self.cx.effective(lambda.body());
        values.within(node, || {
            if values.is_expression(body) { self.give(lambda.body()) } else { self.statement(body) }
        });
        self.returning = outer;
    }

    pub(super) fn reference(&mut self, node: Node, target: Target) {
        let cx = self.cx;
        let qualifier = ast::MethodReference(cx, node).target();
        if cx.symbol(qualifier) != Symbol::Type {
            self.receiver(node, qualifier);
        }

        let Some(function) = self.values.function(node, target) else { return };
        let wanted = Some(&function.result).filter(|result| !result.is_void());
        let Some(reference) = self.values.reference(node, &function.parameters, wanted) else {
            return;
        };

        let (receiver, passed) = function.parameters.split_at(reference.takes_receiver.into());
        if let Some(given) = receiver.iter().find(|given| !self.declared.excludes_null(given)) {
            return self.warner.reference_on_null(node, given, function.method);
        }
        for (given, slot) in passed.iter().zip(&reference.slots) {
            let taken = slot.type_in(&reference.invocation.parameters);
            if let Some(taken) = taken.filter(|taken| !self.fits(given, taken)) {
                return self.warner.reference_takes(node, reference.method, taken, given);
            }
        }

        let result = &reference.invocation.result;
        if let Some(wanted) = wanted.filter(|wanted| !self.fits(result, wanted)) {
            self.warner.reference_returns(node, reference.method, result, wanted);
        }
    }
}
