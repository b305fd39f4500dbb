//! Choosing a type for each inference variable (JLS 18.4).

use crate::bounds::{Bounds, Conflict, Outcome};
use ablej_host::{Bound, Cx, Name, Type};
use rustc_hash::{FxHashMap, FxHashSet};

/// Tarjan's search for the groups of variables that depend on each other. Each comes after those
/// that it needs.
#[derive(Default)]
struct Groups {
    /// For each variable that was reached, its place on the stack; none once it is in a group.
    places: FxHashMap<Type, Option<usize>>,
    stack: Vec<Type>,
    found: Vec<Vec<Type>>,
}

impl Groups {
    /// Returns the lowest place that the variable leads to.
    fn visit(&mut self, cx: &Cx, bounds: &Bounds, variable: Type) -> usize {
        if let Some(place) = self.places.get(&variable) {
            return place.unwrap_or(usize::MAX);
        }

        let place = self.stack.len();
        self.stack.push(variable);
        self.places.insert(variable, Some(place));

        let lowest = bounds
            .needed_by(cx, variable)
            .into_iter()
            .fold(place, |lowest, next| lowest.min(self.visit(cx, bounds, next)));
        if lowest == place {
            let group = self.stack.split_off(place);
            self.places.extend(group.iter().map(|&member| (member, None)));
            self.found.push(group);
        }

        lowest
    }
}

impl Bounds {
    fn needed_by(&self, cx: &Cx, variable: Type) -> Vec<Type> {
        self.free_in(cx, self.variables[&variable].bounds().iter().map(|(_, ty)| *ty))
    }

    /// These variables, and all that they depend on.
    pub fn closure(&self, cx: &Cx, mut pending: Vec<Type>) -> FxHashSet<Type> {
        let mut reached = FxHashSet::default();
        while let Some(variable) = pending.pop() {
            if reached.insert(variable) {
                pending.extend(self.needed_by(cx, variable));
            }
        }
        reached
    }

    /// Solves these variables, and those that they depend on.
    pub fn resolve(&mut self, cx: &Cx, wanted: &[Type]) -> Outcome {
        let mut groups = Groups::default();
        self.free_in(cx, wanted.iter().copied())
            .into_iter()
            .for_each(|variable| _ = groups.visit(cx, self, variable));
        for group in groups.found {
            self.trail = Some(Vec::new());
            let outcome = self.resolve_by_bounds(cx, &group);
            let trail = self.trail.take();
            if let Err(conflict) = outcome {
                trail.iter().flatten().for_each(|&variable| self.change(variable).take_back());
                group.iter().for_each(|&variable| self.change(variable).instance = None);
                self.resolve_freshly(cx, &group).map_err(|later| conflict.or(later))?;
            }
        }

        Ok(())
    }

    pub fn proper_bounds(&self, cx: &Cx, variable: Type, wanted: Bound) -> Vec<Type> {
        let bounds =
            self.variables[&variable].bounds().iter().filter(|(bound, _)| *bound == wanted);
        bounds.map(|&(_, ty)| self.known(cx, ty)).filter(|ty| ty.is_proper()).collect()
    }

    fn resolve_by_bounds(&mut self, cx: &Cx, group: &[Type]) -> Outcome {
        let mut open = group.to_vec();
        while !open.is_empty() {
            let is_capture = |variable: &Type| self.variables[variable].wildcard.is_some();
            let (captures, ordinary): (Vec<Type>, Vec<Type>) =
                open.iter().partition(|variable| is_capture(variable));
            let are_ready = !captures.is_empty()
                && captures
                    .iter()
                    .all(|&capture| self.needed_by(cx, capture).iter().all(is_capture));
            let mut chosen = Vec::new();
            for kind in [Bound::Equal, Bound::Lower, Bound::Upper] {
                if chosen.is_empty() && !are_ready {
                    for &variable in &ordinary {
                        chosen.extend(
                            self.candidate(cx, variable, kind)?
                                .map(|instance| (variable, instance)),
                        );
                    }
                }
            }

            match chosen.is_empty() {
                true => self
                    .resolve_freshly(cx, if captures.is_empty() { &ordinary } else { &captures })?,
                false => self.instantiate(cx, chosen)?,
            }
            open.retain(|variable| self.variables[variable].instance.is_none());
        }

        Ok(())
    }

    fn candidate(
        &self,
        cx: &Cx,
        variable: Type,
        kind: Bound,
    ) -> Result<Option<Type>, Option<Conflict>> {
        let types = cx.types();
        let bounds = self.proper_bounds(cx, variable, kind);
        let known = &self.variables[&variable];

        // `Object` is never noted as a bound, and counts unless a bound that mentions variables
        // takes its place.
        let is_declared_open = || {
            types.upper_bound(known.declared).is_generic()
                && known.bounds().iter().any(|(bound, _)| *bound == Bound::Upper)
        };

        Ok(match kind {
            Bound::Equal => bounds.first().copied(),
            Bound::Lower if let Some(only) = self.extension_above(cx, variable) => Some(only),
            Bound::Lower => (!bounds.is_empty()).then(|| types.lub(&bounds)),
            _ if bounds.is_empty() && is_declared_open() => None,
            _ if known.is_thrown
                && bounds
                    .iter()
                    .all(|&bound| types.is_subtype(cx.runtime_exception_type(), bound)) =>
            {
                Some(cx.runtime_exception_type())
            }
            _ => Some(self.greatest_lower(cx, variable, &bounds)?),
        })
    }

    fn greatest_lower(
        &self,
        cx: &Cx,
        variable: Type,
        bounds: &[Type],
    ) -> Result<Type, Option<Conflict>> {
        let conflict = || {
            Some(Conflict {
                variable,
                bounds: [(Bound::Upper, bounds[0]), (Bound::Upper, bounds[bounds.len() - 1])],
            })
        };
        cx.types().glb(bounds).ok_or_else(conflict)
    }

    fn instantiate(&mut self, cx: &Cx, chosen: Vec<(Type, Type)>) -> Outcome {
        chosen
            .iter()
            .for_each(|(variable, instance)| self.change(*variable).instance = Some(*instance));
        self.incorporate(
            cx,
            chosen
                .into_iter()
                .map(|(variable, instance)| (variable, Bound::Equal, instance))
                .collect(),
        )
    }

    /// Gives new type variables to captures, and to variables whose bounds mention each other.
    fn resolve_freshly(&mut self, cx: &Cx, group: &[Type]) -> Outcome {
        let types = cx.types();
        let mut chosen = Vec::new();
        let upper_bounds = |bounds: &Bounds, variable: Type| -> Vec<Type> {
            bounds.variables[&variable]
                .bounds()
                .iter()
                .filter(|(bound, _)| *bound == Bound::Upper)
                .map(|&(_, ty)| bounds.known(cx, ty))
                .collect()
        };

        for &variable in group {
            let known = &self.variables[&variable];
            let uppers = upper_bounds(self, variable);
            let instance = match known.wildcard.map(|wildcard| self.known(cx, wildcard)) {
                Some(wildcard) if wildcard.is_proper() => {
                    types.new_variable(Name::EMPTY, wildcard, types.lower_bound(wildcard))
                }
                Some(_) => types.new_variable(Name::EMPTY, Type::WILDCARD, Type::NULL),
                None if uppers.iter().all(|upper| upper.is_proper()) => {
                    self.greatest_lower(cx, variable, &uppers)?
                }
                None => types.new_variable(
                    types.variable_name(known.declared).unwrap_or(Name::EMPTY),
                    Type::UNKNOWN,
                    Type::NULL,
                ),
            };

            chosen.push((
                variable,
                instance,
                known.wildcard.is_some() || uppers.iter().any(|upper| !upper.is_proper()),
            ));
        }

        chosen
            .iter()
            .for_each(|(variable, instance, _)| self.change(*variable).instance = Some(*instance));
        for &(variable, instance, _) in chosen.iter().filter(|(.., is_fresh)| *is_fresh) {
            let uppers: Vec<Type> = upper_bounds(self, variable)
                .into_iter()
                .filter(|upper| upper.is_proper())
                .collect();
            types.set_upper_bound(instance, self.greatest_lower(cx, variable, &uppers)?);
        }

        self.instantiate(
            cx,
            chosen.into_iter().map(|(variable, instance, _)| (variable, instance)).collect(),
        )
    }
}
