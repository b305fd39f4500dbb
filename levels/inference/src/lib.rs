//! Type inference (JLS chapter 18), for generic calls, diamonds, lambdas and method references.
//! Where javac departs from the specification, this follows javac.
//!
//! Whether a method applies never depends on the call's place, so that is decided once, in a
//! *trial* that leaves out the lambdas without parameter types. A call that is an argument brings
//! its bounds into the context of the call around it. Once the outermost method is chosen, its
//! context becomes *final*: it takes up the lambdas, meets the target, and solves all variables.
//! A lambda's parameters get their types once, when inference has fixed them, and only then is its
//! body typed. So outside an attempt no expression is typed twice, however deeply calls nest.

mod bounds;
mod calls;
mod constraints;
mod deferred;
mod diagnostics;
mod erasure;
mod functions;
mod incorporation;
mod lambdas;
mod numbers;
mod offers;
mod references;
mod resolution;
mod specificity;
#[cfg(test)]
mod tests;
mod variable;
mod variables;

#[doc(hidden)]
pub use diagnostics::codes;
pub use erasure::erased_by_functions;
pub use functions::{Function, function_of_type};
pub use lambdas::{
    function_for, is_explicit, is_statement_expression, lambda_results, switch_results,
};
pub use offers::forward_to_offer;
pub use references::{adjusted_result, check_reference};

use ablej_host::Registry;
use ablej_host::overloads::Inference;

static INFERENCE: Inference = Inference {
    applicability: calls::applicability,
    is_more_specific: specificity::is_more_specific,
    solve: calls::solve,
    is_compatible: calls::is_compatible,
};

/// Makes the host ask this crate.
pub fn register(registry: &mut Registry) {
    registry.inference(&INFERENCE);
    registry.attribute(&calls::SETTLED);
    registry.attribute(&calls::SOLUTION);
    registry.attribute(&references::IS_PROVEN);
    registry.attribute(&references::HAS_UNCHECKED_RESULT);
}
