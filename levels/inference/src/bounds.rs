//! A set of inference variables and their bounds (JLS 18.1.3).

use crate::variable::Variable;
use crate::variables::Variables;
use ablej_host::{Bound, Cx, Relation, Type};
use std::rc::Rc;

/// Why a constraint is false.
#[derive(Clone, Copy)]
pub(crate) enum Contradiction {
    /// It is false whatever the variables are.
    AsItStands,
    /// It gives a variable two bounds that cannot both hold.
    Bounds(Type, [(Bound, Type); 2]),
    /// It implies more bounds than incorporation will work through.
    TooManyBounds,
}

pub(crate) type Outcome<T = ()> = Result<T, Contradiction>;

#[derive(Clone, Default)]
pub(crate) struct Bounds {
    pub variables: Variables,
    /// The variables that bounds were added to, while resolution may want to take those back.
    pub trail: Option<Vec<Type>>,
    /// The pairs of a type with wildcards and a supertype of it that incorporation has compared.
    /// A second comparison would capture the wildcards anew, and so imply other bounds.
    pub captured_pairs: Vec<(Type, Type)>,
    /// Whether two bounds agree only by an unchecked conversion.
    pub is_unchecked: bool,
    /// Whether something was shown by a capture or an unchecked conversion, or not shown in full.
    /// Then it may be false of the variables' instances, and must be checked again with those.
    pub is_provisional: bool,
    /// Whether a bound was dropped for being nested too deeply.
    pub has_dropped_bound: bool,
    /// Whether a number was boxed to bound a variable. See [`crate::numbers`].
    pub has_boxed_number: bool,
}

/// Whether `from` is a subtype of `to`, perhaps by an unchecked conversion. A capture would hide
/// the inference variables in a wildcard, so for those it is the last resort.
pub(crate) fn is_below(relation: &mut Relation, from: Type, to: Type) -> bool {
    let known = relation.bounds.len();
    if from.has_wildcards() && !from.is_proper() && relation.is_below(from, to, false) {
        return true;
    }

    relation.bounds.truncate(known);
    relation.is_subtype_unchecked(from, to)
}

impl Bounds {
    /// Makes a variable for each type parameter. `bounds_of` gives their declared bounds in terms
    /// of the new variables.
    pub fn declare(
        &mut self,
        cx: &Cx,
        parameters: &[Type],
        bounds_of: impl FnOnce(&[Type]) -> Vec<Type>,
    ) -> Outcome<Rc<[Type]>> {
        let fresh: Rc<[Type]> =
            parameters.iter().map(|&declared| self.add_variable(cx, declared, None)).collect();

        let mut declared = Vec::new();
        for (&variable, bound) in fresh.iter().zip(bounds_of(&fresh)) {
            if bound == cx.object_type() {
                self.change(variable).is_below_object = true;
            } else {
                declared.extend(cx.types().parts(bound).map(|part| (variable, Bound::Upper, part)));
            }
        }

        self.incorporate(cx, declared)?;
        Ok(fresh)
    }

    fn add_variable(&mut self, cx: &Cx, declared: Type, wildcard: Option<Type>) -> Type {
        let variable = cx.types().new_inference_variable();
        self.variables.push(variable, Rc::new(Variable::new(declared, wildcard)));
        variable
    }

    pub fn change(&mut self, variable: Type) -> &mut Variable {
        self.variables.change(variable)
    }

    /// Whether the type is an inference variable that does not stand for a capture.
    pub fn is_ordinary(&self, ty: Type) -> bool {
        ty.is_inference_variable()
            && self.variables.get(&ty).is_some_and(|known| known.wildcard.is_none())
    }

    /// Notes that the type occurs in a `throws` clause, if it is one of the variables.
    pub fn note_thrown(&mut self, ty: Type) {
        if self.is_ordinary(ty) {
            self.change(ty).is_thrown = true;
        }
    }

    /// The type with a variable for each of its wildcards, which will become their capture (JLS
    /// 18.5.2.1).
    pub fn capture(&mut self, cx: &Cx, ty: Type) -> Type {
        let types = cx.types();
        let Some(class) = ty.class().filter(|_| ty.has_wildcards()) else { return ty };
        self.is_provisional = true;

        let parameters = types.parameters(class);
        let arguments = types.arguments(ty);
        let capture = |(&declared, &argument): (&Type, &Type)| match argument.is_wildcard() {
            true => self.add_variable(cx, declared, Some(argument)),
            false => argument,
        };
        let captured: Vec<Type> = parameters.iter().zip(arguments).map(capture).collect();

        for (at, &wildcard) in arguments.iter().enumerate().filter(|(_, one)| one.is_wildcard()) {
            let declared = types.upper_bound(parameters[at]);
            let bounds = [
                (Bound::Upper, types.substitute(declared, parameters, &captured)),
                (Bound::Upper, types.upper_bound(wildcard)),
                (Bound::Lower, types.lower_bound(wildcard)),
            ];
            for bound in bounds {
                if bound != (Bound::Lower, Type::NULL) && bound != (Bound::Upper, types.object()) {
                    self.change(captured[at]).add(bound);
                }
            }
        }

        types.parameterized(class, &captured)
    }

    /// Adds the variables of another call, with all that is known of them.
    pub fn join(&mut self, other: &Bounds) {
        self.variables.join(&other.variables);
        self.captured_pairs.extend(&other.captured_pairs);
        self.has_boxed_number |= other.has_boxed_number;
        self.is_provisional |= other.is_provisional;
        self.has_dropped_bound |= other.has_dropped_bound;
    }

    /// The type with every variable that is solved replaced by its instance.
    pub fn known(&self, cx: &Cx, ty: Type) -> Type {
        cx.types().instantiate(ty, &mut |variable| {
            self.variables.get(&variable).and_then(|known| known.instance).unwrap_or(variable)
        })
    }

    /// The variables in some types that are not solved yet.
    pub fn free_in(&self, cx: &Cx, types: impl IntoIterator<Item = Type>) -> Vec<Type> {
        let mut free = Vec::new();
        for ty in types.into_iter().filter(|ty| !ty.is_proper()) {
            cx.types().mentions(ty, &mut |part| {
                if self.variables.get(&part).is_some_and(|known| known.instance.is_none()) {
                    free.push(part);
                }
                false
            });
        }
        free
    }

    /// The bounds of one kind that mention no unsolved variable, in javac's order: those that
    /// became proper by a substitution, and then the others from the newest to the oldest.
    pub fn proper_bounds(&self, cx: &Cx, variable: Type, kind: Bound) -> Vec<Type> {
        let newest_first = || self.variables[&variable].bounds_of_kind(kind).rev();
        let substituted = newest_first().filter(|ty| !ty.is_proper()).map(|ty| self.known(cx, ty));
        substituted.chain(newest_first()).filter(|ty| ty.is_proper()).collect()
    }

    /// Demands that `from` is a subtype of `to`, perhaps by an unchecked conversion. Returns
    /// whether it takes one.
    pub fn below(&mut self, cx: &Cx, from: Type, to: Type) -> Outcome<bool> {
        let from = self.known(cx, from);
        let to = self.known(cx, to);
        self.demand(cx, |relation| is_below(relation, from, to))
    }

    /// Demands that two types are the same.
    pub fn same(&mut self, cx: &Cx, a: Type, b: Type) -> Outcome {
        let a = self.known(cx, a);
        let b = self.known(cx, b);
        self.demand(cx, |relation| relation.is_same(a, b)).map(drop)
    }

    /// Adds the bounds under which a comparison holds. Returns whether it takes an unchecked
    /// conversion.
    pub fn demand(&mut self, cx: &Cx, holds: impl FnOnce(&mut Relation) -> bool) -> Outcome<bool> {
        let mut relation = cx.types().relation();
        if !holds(&mut relation) {
            return Err(Contradiction::AsItStands);
        }

        self.is_provisional |= relation.is_unchecked;
        self.incorporate(cx, relation.bounds)?;
        Ok(relation.is_unchecked)
    }

    /// The type with each unsolved variable replaced by its type parameter.
    pub fn as_declared(&self, cx: &Cx, ty: Type) -> Type {
        let declared = &mut |variable| match self.variables.get(&variable) {
            Some(known) if known.wildcard.is_none() => known.declared,
            _ => Type::WILDCARD,
        };
        cx.types().instantiate(self.known(cx, ty), declared)
    }

    /// The type as a message should spell it.
    pub fn show(&self, cx: &Cx, ty: Type) -> String {
        cx.show(self.as_declared(cx, ty))
    }

    /// The contradiction as the end of a message, unless the constraint's types alone say it.
    pub fn explain(&self, cx: &Cx, contradiction: Contradiction) -> Option<String> {
        let describe = |(kind, ty)| {
            let relation = match kind {
                Bound::Lower => "a supertype of ",
                Bound::Equal => "",
                Bound::Upper => "a subtype of ",
            };
            format!("{relation}`{}`", self.show(cx, ty))
        };

        match contradiction {
            Contradiction::AsItStands => None,
            Contradiction::Bounds(variable, [first, second]) => Some(format!(
                "`{}` cannot be both {} and {}",
                cx.show(self.variables[&variable].declared),
                describe(first),
                describe(second)
            )),
            Contradiction::TooManyBounds => {
                Some("their bounds imply more bounds than ablej will work through".to_owned())
            }
        }
    }
}
