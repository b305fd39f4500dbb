//! Type inference (JLS chapter 18), for generic calls, diamonds, lambdas and method references.
//! Where javac departs from the specification, this follows javac.
//!
//! Whether a method applies never depends on the call's place, so that is decided once, and its
//! bounds are kept. A call that is an argument brings them into the context of the call around it,
//! and the outermost call solves them all. A lambda's parameters get their types once, when
//! inference has fixed them, and only then is its body typed. So outside an attempt no expression
//! is typed twice, however deeply calls and lambdas nest.

mod bounds;
mod calls;
mod constraints;
mod functions;
mod lambdas;
mod numbers;
mod references;
mod resolution;
mod specificity;
mod variable;

pub use functions::{Function, function_of_type};
pub use lambdas::{
    function_for, is_explicit, is_statement_expression, lambda_results, switch_results,
};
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
}
