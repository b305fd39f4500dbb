//! Working out what each new bound implies with the others of its variable (JLS 18.3).

use crate::bounds::{Bounds, Contradiction, Outcome, is_below};
use ablej_host::{Bound, Cx, Relation, Type};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;
use std::rc::Rc;

/// Some sets of bounds imply ever more bounds. After this many, the call is an error.
const MOST_STEPS: usize = 2_000_000;
/// Others imply ever deeper ones. Those that are deeper than this are dropped, with a warning.
pub(crate) const DEEPEST_BOUND: usize = 400;

/// A bound that is yet to be compared with the others of its variable.
struct Pending {
    variable: Type,
    bound: (Bound, Type),
    /// Whether it is the instance of a variable, which takes that variable's place as a bound.
    is_instance: bool,
}

fn opposite(kind: Bound) -> Bound {
    match kind {
        Bound::Lower => Bound::Upper,
        Bound::Equal => Bound::Equal,
        Bound::Upper => Bound::Lower,
    }
}

/// How deeply the inference variables in a type are nested.
fn depth(cx: &Cx, ty: Type) -> usize {
    let open_parts = cx.types().inner(ty).iter().filter(|inner| !inner.is_proper());
    open_parts.map(|&inner| depth(cx, inner) + 1).max().unwrap_or(0)
}

/// The forms that two types have of each of their nearest common classes, where both are
/// parameterized.
pub(crate) fn common_forms(cx: &Cx, a: Type, b: Type) -> Vec<(Type, Type)> {
    let types = cx.types();
    if let Some((a, b)) = a.element().zip(b.element()) {
        return common_forms(cx, a, b);
    }

    let forms = |class| types.as_super(a, class).zip(types.as_super(b, class));
    let common = types.nearest_common_classes(&[a, b]).into_iter().filter_map(forms);
    common.filter(|(a, b)| a.is_parameterized() && b.is_parameterized()).collect()
}

/// Whether two supertypes of one variable give the same arguments to their common classes (JLS
/// 18.3.1). Unlike the JLS, javac looks only at the nearest of those classes.
fn have_same_arguments(cx: &Cx, relation: &mut Relation, a: Type, b: Type) -> bool {
    let types = cx.types();
    common_forms(cx, a, b).into_iter().all(|(a, b)| {
        let mut pairs = types.arguments(a).iter().zip(types.arguments(b));
        pairs.all(|(&a, &b)| a.is_wildcard() || b.is_wildcard() || relation.is_same(a, b))
    })
}

impl Bounds {
    /// Adds some bounds, and all that they imply.
    pub fn incorporate(&mut self, cx: &Cx, bounds: Vec<(Type, Bound, Type)>) -> Outcome {
        let pending =
            |(variable, kind, ty)| Pending { variable, bound: (kind, ty), is_instance: false };
        self.work_through(cx, bounds.into_iter().map(pending).collect())
    }

    /// Gives some variables their instances, and checks all that follows from those.
    pub fn instantiate(&mut self, cx: &Cx, chosen: &[(Type, Type)]) -> Outcome {
        for &(variable, instance) in chosen {
            self.change(variable).instance = Some(instance);
        }

        let equal = |&(variable, instance)| Pending {
            variable,
            bound: (Bound::Equal, instance),
            is_instance: true,
        };
        self.work_through(cx, chosen.iter().map(equal).collect())?;

        match self.is_provisional {
            true => self.compare_again(cx, chosen),
            false => Ok(()),
        }
    }

    /// Compares each bound that mentions a newly solved variable with its neighbours again.
    fn compare_again(&mut self, cx: &Cx, chosen: &[(Type, Type)]) -> Outcome {
        let solved: FxHashSet<Type> = chosen.iter().map(|pair| pair.0).collect();
        let mut changed = Vec::new();
        for (variable, known) in self.variables.iter().filter(|(_, one)| one.wildcard.is_none()) {
            let has_changed = |(_, ty): &&(Bound, Type)| {
                !ty.is_proper()
                    && !self.is_ordinary(*ty)
                    && cx.types().mentions(*ty, &mut |part| solved.contains(&part))
            };
            changed.extend(known.bounds().iter().filter(has_changed).map(|&bound| Pending {
                variable,
                bound,
                is_instance: true,
            }));
        }

        let mut implied = VecDeque::new();
        for one in &changed {
            self.compare_with_others(cx, one, &mut implied)?;
        }
        self.work_through(cx, implied)
    }

    fn work_through(&mut self, cx: &Cx, mut pending: VecDeque<Pending>) -> Outcome {
        let mut steps = 0..MOST_STEPS;
        while let Some(new) = pending.pop_front() {
            let Pending { variable, bound: (kind, ty), .. } = new;
            let Some(known) = self.variables.get(&variable) else { continue };
            if ty == variable || known.has(new.bound) {
                continue;
            }

            // A bound between two variables belongs to both.
            if self.is_ordinary(ty) {
                pending.push_front(Pending {
                    variable: ty,
                    bound: (opposite(kind), variable),
                    ..new
                });
            }

            // What is demanded of a capture is checked only once the capture exists.
            if known.wildcard.is_some() {
                continue;
            }

            if new.bound == (Bound::Upper, cx.object_type()) {
                if !known.is_below_object {
                    self.change(variable).is_below_object = true;
                }
            } else if depth(cx, ty) > DEEPEST_BOUND {
                self.has_dropped_bound = true;
            } else {
                steps.next().ok_or(Contradiction::TooManyBounds)?;
                self.compare_with_others(cx, &new, &mut pending)?;
                self.change(variable).add(new.bound);
                if let Some(trail) = &mut self.trail {
                    trail.push(variable);
                }
            }
        }

        Ok(())
    }

    /// Adds to `implied` what a bound implies with each other bound of its variable.
    fn compare_with_others(
        &mut self,
        cx: &Cx,
        new: &Pending,
        implied: &mut VecDeque<Pending>,
    ) -> Outcome {
        let known = Rc::clone(&self.variables[&new.variable]);
        let mut relation = cx.types().relation();
        for &other in known.bounds_to_compare(new.bound.0) {
            if other != new.bound && !self.agree(cx, &mut relation, other, new) {
                return Err(Contradiction::Bounds(new.variable, [other, new.bound]));
            }

            let is_instance = new.is_instance && other.1.is_inference_variable();
            implied.extend(relation.bounds.drain(..).map(|(variable, kind, ty)| Pending {
                variable,
                bound: (kind, ty),
                is_instance,
            }));
        }

        self.is_unchecked |= relation.is_unchecked;
        self.is_provisional |= relation.is_unchecked;
        Ok(())
    }

    /// Whether two bounds of one variable can both hold (JLS 18.3.1). Two variables need not be
    /// compared, since each passes on whatever else bounds it. That keeps a long chain of them
    /// quadratic.
    fn agree(
        &mut self,
        cx: &Cx,
        relation: &mut Relation,
        (old_kind, old_type): (Bound, Type),
        new: &Pending,
    ) -> bool {
        let (new_kind, new_type) = new.bound;
        if (old_kind, new_kind) == (Bound::Lower, Bound::Lower)
            || (self.is_ordinary(old_type) && self.is_ordinary(new_type))
        {
            return true;
        }

        let old_type = self.known(cx, old_type);
        let new_type = self.known(cx, new_type);
        match (old_kind, new_kind) {
            (Bound::Equal, Bound::Equal) => relation.is_same(old_type, new_type),
            (Bound::Upper, Bound::Upper) => {
                if old_type.is_inference_variable() || new_type.is_inference_variable() {
                    return true;
                }

                // Whether some type is below both shows only once both are proper. As in javac,
                // an instance that takes a variable's place says nothing about type arguments.
                let are_proper = old_type.is_proper() && new_type.is_proper();
                self.is_provisional |= !are_proper;
                (!are_proper || cx.types().glb(&[new_type, old_type]).is_some())
                    && (new.is_instance || have_same_arguments(cx, relation, old_type, new_type))
            }
            (Bound::Lower, _) | (_, Bound::Upper) => {
                self.is_below(cx, relation, old_type, new_type)
            }
            _ => self.is_below(cx, relation, new_type, old_type),
        }
    }

    fn is_below(&mut self, cx: &Cx, relation: &mut Relation, lower: Type, upper: Type) -> bool {
        if lower.has_wildcards() && upper.is_parameterized() && lower != upper {
            self.is_provisional = true;
            if !upper.is_proper() {
                if self.captured_pairs.contains(&(lower, upper)) {
                    return true;
                }
                self.captured_pairs.push((lower, upper));
            }
        }

        is_below(relation, lower, upper) || self.converts_number(cx, lower, upper)
    }
}
