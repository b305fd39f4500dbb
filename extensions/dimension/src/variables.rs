//! Solves a signature's dimension variables for one call, by Gauss-Jordan elimination on the
//! exponents.

use crate::dimension::{Dimension, Symbol};
use crate::quantity::{dimension_of, quantity, written_dimension};
use ablej_host::{Cx, Signature, Type};

/// `formal = actual`. The sides are kept apart, since the caller may have variables of the same
/// names.
struct Equation {
    formal: Dimension,
    actual: Dimension,
}

impl Equation {
    /// Cancels `variable` from the formal side, with an equation in which its exponent is 1.
    fn without(&self, variable: Symbol, solved: &Equation) -> Option<Equation> {
        let power = -self.formal.exponent(variable);
        let formal = self.formal.times(&solved.formal, power)?;
        let actual = self.actual.times(&solved.actual, power)?;
        Some(Equation { formal, actual })
    }
}

/// The signature with the dimensions that these arguments give its variables. An argument that
/// contradicts earlier ones is passed over here, and the host then finds that it does not fit.
pub fn instantiate(cx: &Cx, signature: &Signature, arguments: &[Type]) -> Option<Signature> {
    let formal = |ty: Type| written_dimension(cx, ty);
    let equations =
        signature.parameters.iter().zip(arguments).filter_map(|(&parameter, &argument)| {
            Some(Equation {
                formal: formal(parameter)?.clone(),
                actual: dimension_of(cx, argument.innermost())?,
            })
        });
    let solution = solve(equations)?;

    let formals = signature.parameters.iter().filter_map(|&ty| formal(ty));
    let mut declared: Vec<Symbol> = formals.flat_map(Dimension::variables).collect();
    declared.sort_unstable();
    declared.dedup();

    let has_error = arguments.iter().any(|argument| argument.is_unknown());
    let substitute = |ty: Type| match formal(ty) {
        None => Some(ty),
        Some(formal) if has_error && formal.variables().next().is_some() => Some(Type::UNKNOWN),
        Some(formal) => Some(
            quantity(cx, cx.erased(ty.innermost()), evaluate(formal, &declared, &solution)?)
                .array(ty.dimensions()),
        ),
    };

    Some(Signature {
        parameters: signature.parameters.iter().map(|&ty| substitute(ty)).collect::<Option<_>>()?,
        result: substitute(signature.result)?,
        throws: signature.throws.clone(),
    })
}

/// Each variable that the equations determine, with the one equation left that has it. `None` on
/// overflow.
fn solve(equations: impl Iterator<Item = Equation>) -> Option<Vec<(Symbol, Equation)>> {
    let mut solution: Vec<(Symbol, Equation)> = Vec::new();
    for equation in equations {
        let rest = solution
            .iter()
            .try_fold(equation, |rest, (variable, solved)| rest.without(*variable, solved))?;
        let Some(variable) = rest.formal.variables().next() else { continue };

        let root = rest.formal.exponent(variable).recip();
        let solved =
            Equation { formal: rest.formal.power(root)?, actual: rest.actual.power(root)? };
        for (_, earlier) in &mut solution {
            *earlier = earlier.without(variable, &solved)?;
        }
        solution.push((variable, solved));
    }

    Some(solution)
}

/// What `formal` is in this call. Any value would do for a variable that the method has `declared`
/// and the call leaves open, so it is 1.
fn evaluate(
    formal: &Dimension,
    declared: &[Symbol],
    solution: &[(Symbol, Equation)],
) -> Option<Dimension> {
    let start = Equation { formal: formal.clone(), actual: Dimension::default() };
    let rest = solution
        .iter()
        .try_fold(start, |rest, (variable, solved)| rest.without(*variable, solved))?;
    let closed = declared
        .iter()
        .try_fold(rest.formal, |rest, &open| rest.times(&open.into(), -rest.exponent(open)))?;
    closed.times(&rest.actual, -1)
}
