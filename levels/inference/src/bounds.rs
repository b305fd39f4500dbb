//! Inference variables and their bounds, which are kept consistent as they are added (JLS 18.1.3,
//! 18.3).

use crate::variable::Variable;
use ablej_host::{Bound, Cx, Relation, Type};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use std::collections::VecDeque;
use std::rc::Rc;

/// Some sets of bounds imply ever larger ones, so incorporation stops here.
const MOST_STEPS: usize = 2_000_000;
const DEEPEST_BOUND: usize = 400;

/// Two bounds of one variable that cannot both hold.
#[derive(Clone, Copy)]
pub(crate) struct Conflict {
    pub variable: Type,
    pub bounds: [(Bound, Type); 2],
}

/// A constraint is false: by a conflict, or else as it stands.
pub(crate) type Outcome = Result<(), Option<Conflict>>;

#[derive(Clone, Default)]
pub(crate) struct Bounds {
    /// The context of a call shares them with those of the calls inside it, until one changes.
    pub variables: IndexMap<Type, Rc<Variable>, FxBuildHasher>,
    /// The variables that bounds were added to, while resolution may want to take those back.
    pub trail: Option<Vec<Type>>,
    pub is_unchecked: bool,
    /// How often two bounds agreed only by an unchecked conversion.
    pub unchecked_agreements: u32,
    /// Whether a number was boxed to bound a variable. See [`crate::numbers`].
    pub has_boxed_number: bool,
}

fn opposite(bound: Bound) -> Bound {
    match bound {
        Bound::Lower => Bound::Upper,
        Bound::Equal => Bound::Equal,
        Bound::Upper => Bound::Lower,
    }
}

/// A capture would hide the inference variables in a wildcard, so it is the last resort.
pub(crate) fn is_below(relation: &mut Relation, from: Type, to: Type) -> bool {
    let known = relation.bounds.len();
    if from.has_wildcards() && !from.is_proper() && relation.is_below(from, to, false) {
        return true;
    }
    relation.bounds.truncate(known);
    relation.is_subtype_unchecked(from, to)
}

/// Nothing is below two classes or arrays of which neither is below the other.
fn exclude_each_other(cx: &Cx, a: Type, b: Type) -> bool {
    let is_class = |ty: Type| ty.class().is_some_and(|class| !cx.is_interface(class));
    let is_below = |a, b| cx.is_subtype(cx.types().erasure(a), cx.types().erasure(b));
    let are_single =
        (is_class(a) && (is_class(b) || b.is_array())) || (a.is_array() && is_class(b));
    are_single && !is_below(a, b) && !is_below(b, a)
}

fn depth(cx: &Cx, ty: Type) -> usize {
    cx.types()
        .inner(ty)
        .iter()
        .filter(|inner| !inner.is_proper())
        .map(|&inner| depth(cx, inner))
        .max()
        .map_or(0, |depth| depth + 1)
}

impl Bounds {
    /// A new variable for each type parameter. `bounds_of` gives their bounds in terms of the new
    /// variables.
    pub fn declare(
        &mut self,
        cx: &Cx,
        parameters: &[Type],
        bounds_of: impl FnOnce(&[Type]) -> Vec<Type>,
    ) -> Result<Rc<[Type]>, Option<Conflict>> {
        let fresh: Rc<[Type]> =
            parameters.iter().map(|&declared| self.add_variable(cx, declared, None)).collect();
        let parts = |(&variable, bound)| {
            cx.types().parts(bound).map(move |part| (variable, Bound::Upper, part))
        };
        self.incorporate(cx, fresh.iter().zip(bounds_of(&fresh)).flat_map(parts).collect())?;
        Ok(fresh)
    }

    fn add_variable(&mut self, cx: &Cx, declared: Type, wildcard: Option<Type>) -> Type {
        let variable = cx.types().new_inference_variable();
        self.variables.insert(variable, Rc::new(Variable::new(declared, wildcard)));
        variable
    }

    pub fn change(&mut self, variable: Type) -> &mut Variable {
        Rc::make_mut(&mut self.variables[&variable])
    }

    /// Notes that the type occurs in a `throws` clause, if it is one of the variables.
    pub fn note_thrown(&mut self, ty: Type) {
        if self.variables.contains_key(&ty) {
            self.change(ty).is_thrown = true;
        }
    }

    /// The type with a variable for each of its wildcards, which will become their capture (JLS
    /// 18.5.2.1).
    pub fn capture(&mut self, cx: &Cx, ty: Type) -> Type {
        let (types, Some(class)) = (cx.types(), ty.class().filter(|_| ty.has_wildcards())) else {
            return ty;
        };

        let parameters = types.parameters(class);
        let arguments = types.arguments(ty);
        let capture = |(&declared, &argument): (&Type, &Type)| {
            if argument.is_wildcard() {
                self.add_variable(cx, declared, Some(argument))
            } else {
                argument
            }
        };

        let captured: Vec<Type> = parameters.iter().zip(arguments).map(capture).collect();
        for ((&parameter, &wildcard), variable) in parameters
            .iter()
            .zip(arguments)
            .zip(&captured)
            .filter(|((_, argument), _)| argument.is_wildcard())
        {
            let declared = types.substitute(types.upper_bound(parameter), parameters, &captured);
            let bounds = [
                (Bound::Upper, types.upper_bound(wildcard)),
                (Bound::Upper, declared),
                (Bound::Lower, types.lower_bound(wildcard)),
            ];

            let telling = bounds
                .into_iter()
                .filter(|&(_, bound)| bound != Type::NULL && bound != types.object());
            telling.for_each(|bound| self.change(*variable).add(bound));
        }

        types.parameterized(class, &captured)
    }

    /// Adds the variables of another call, with all that is known of them.
    pub fn join(&mut self, other: &Bounds) {
        self.has_boxed_number |= other.has_boxed_number;
        self.variables
            .extend(other.variables.iter().map(|(&variable, known)| (variable, known.clone())));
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
                free.extend(
                    self.variables
                        .get(&part)
                        .filter(|known| known.instance.is_none())
                        .map(|_| part),
                );
                false
            });
        }

        free
    }

    /// Demands that `from` is a subtype of `to`, perhaps by an unchecked conversion.
    pub fn below(&mut self, cx: &Cx, from: Type, to: Type) -> Outcome {
        let from = self.known(cx, from);
        let to = self.known(cx, to);
        self.demand(cx, |relation| is_below(relation, from, to))
    }

    pub fn same(&mut self, cx: &Cx, a: Type, b: Type) -> Outcome {
        let a = self.known(cx, a);
        let b = self.known(cx, b);
        self.demand(cx, |relation| relation.is_same(a, b))
    }

    pub fn demand(&mut self, cx: &Cx, holds: impl FnOnce(&mut Relation) -> bool) -> Outcome {
        let mut relation = cx.types().relation();
        if !holds(&mut relation) {
            return Err(None);
        }
        self.is_unchecked |= relation.is_unchecked;
        self.incorporate(cx, relation.bounds.into())
    }

    pub fn incorporate(&mut self, cx: &Cx, mut pending: VecDeque<(Type, Bound, Type)>) -> Outcome {
        let mut steps = 0..MOST_STEPS;
        while let Some((variable, bound, ty)) = pending.pop_front() {
            let Some(known) = self.variables.get(&variable).filter(|_| ty != variable) else {
                continue;
            };
            if known.has((bound, ty))
                || (bound == Bound::Upper && ty == cx.object_type())
                || depth(cx, ty) > DEEPEST_BOUND
            {
                continue;
            }

            steps.next().ok_or(None)?;
            let mut relation = cx.types().relation();
            let is_ordinary =
                |ty| self.variables.get(&ty).is_some_and(|other| other.wildcard.is_none());
            if ty.is_inference_variable() && (known.wildcard.is_none() || is_ordinary(ty)) {
                relation.bounds.extend(is_ordinary(ty).then_some((ty, opposite(bound), variable)));
            } else if let (Some(wildcard), None) = (known.wildcard, known.instance)
                && !self.holds_of_capture(cx, &mut relation, known, bound, ty)
            {
                return Err(Some(Conflict {
                    variable,
                    bounds: [(Bound::Equal, wildcard), (bound, ty)],
                }));
            }

            if known.wildcard.is_none() || known.instance.is_some() {
                let with_instance = known
                    .instance
                    .filter(|_| known.wildcard.is_some())
                    .map(|instance| (Bound::Equal, instance));
                let others = if with_instance.is_some() {
                    with_instance.as_slice()
                } else {
                    known.meeting(bound)
                };
                // A lower bound was compared with the upper ones already. Its wildcards would now
                // be captured anew.
                let is_known_below =
                    bound == Bound::Equal && ty.has_wildcards() && known.has((Bound::Lower, ty));
                let mut others =
                    others.iter().filter(|(other, _)| !is_known_below || *other != Bound::Upper);
                if let Some(&other) =
                    others.find(|&&other| !self.agree(cx, &mut relation, other, (bound, ty)))
                {
                    return Err(Some(Conflict { variable, bounds: [other, (bound, ty)] }));
                }
                self.change(variable).add((bound, ty));
                self.trail.iter_mut().for_each(|trail| trail.push(variable));
            }

            self.is_unchecked |= relation.is_unchecked;
            self.unchecked_agreements += u32::from(relation.is_unchecked);
            pending.extend(relation.bounds);
        }

        Ok(())
    }

    /// A capture is below only what its own bounds are below, and equal to nothing else (JLS
    /// 18.3.2).
    fn holds_of_capture(
        &self,
        cx: &Cx,
        relation: &mut Relation,
        capture: &Variable,
        bound: Bound,
        ty: Type,
    ) -> bool {
        let ty = self.known(cx, ty);
        capture.bounds().iter().filter(|(kind, _)| *kind == bound).any(|&(_, declared)| {
            relation.bounds.clear();
            let declared = self.known(cx, declared);
            if bound == Bound::Upper {
                is_below(relation, declared, ty)
            } else {
                is_below(relation, ty, declared)
            }
        })
    }

    /// What two bounds of one variable imply (JLS 18.3.1). Two variables need not be compared,
    /// since each passes on whatever else bounds it. That keeps a long chain of them quadratic.
    fn agree(
        &self,
        cx: &Cx,
        relation: &mut Relation,
        (a, s): (Bound, Type),
        (b, t): (Bound, Type),
    ) -> bool {
        let is_ordinary = |ty: Type| {
            ty.is_inference_variable()
                && self.variables.get(&ty).is_none_or(|known| known.wildcard.is_none())
        };
        if (a, b) == (Bound::Lower, Bound::Lower) || (is_ordinary(s) && is_ordinary(t)) {
            return true;
        }

        let types = cx.types();
        let s = self.known(cx, s);
        let t = self.known(cx, t);
        match (a, b) {
            (Bound::Equal, Bound::Equal) => relation.is_same(s, t),
            (Bound::Upper, Bound::Upper)
                if s.is_inference_variable() || t.is_inference_variable() =>
            {
                true
            }
            (Bound::Upper, Bound::Upper) if exclude_each_other(cx, s, t) => false,
            (Bound::Upper, Bound::Upper) => types.erased_supertypes(s).into_iter().all(|class| {
                let forms = types
                    .as_super(s, class)
                    .filter(|form| form.is_parameterized())
                    .zip(types.as_super(t, class));
                let mut pairs = forms
                    .into_iter()
                    .flat_map(|(s, t)| types.arguments(s).iter().zip(types.arguments(t)));
                pairs.all(|(&s, &t)| s.is_wildcard() || t.is_wildcard() || relation.is_same(s, t))
            }),
            (Bound::Lower, _) | (_, Bound::Upper) => {
                is_below(relation, s, t) || self.converts_number(cx, s, t)
            }
            _ => is_below(relation, t, s) || self.converts_number(cx, t, s),
        }
    }

    /// The type as a message should spell it, with each variable by its declared name.
    pub fn show(&self, cx: &Cx, ty: Type) -> String {
        let declared = &mut |variable| {
            self.variables.get(&variable).map_or(Type::WILDCARD, |known| {
                known.wildcard.map_or(known.declared, |_| Type::WILDCARD)
            })
        };
        cx.show(cx.types().instantiate(self.known(cx, ty), declared))
    }

    pub fn explain(&self, cx: &Cx, Conflict { variable, bounds }: Conflict) -> String {
        let [first, second] = bounds.map(|(bound, ty)| {
            let relation = match bound {
                Bound::Lower => "a supertype of ",
                Bound::Equal => "",
                Bound::Upper => "a subtype of ",
            };
            format!("{relation}`{}`", self.show(cx, ty))
        });

        format!(
            "`{}` cannot be both {first} and {second}",
            cx.show(self.variables[&variable].declared)
        )
    }
}
