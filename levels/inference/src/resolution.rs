//! Choosing a type for each inference variable (JLS 18.4).
//!
//! Variables that depend on each other are solved as a group, after the groups that they need.
//! Each gets the type that its proper bounds suggest. If that ends in a contradiction, the whole
//! group starts again, and its variables get types from their upper bounds alone.

use crate::bounds::{Bounds, Contradiction, Outcome};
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
    /// The groups of some variables, and of all that those depend on.
    fn of(cx: &Cx, bounds: &Bounds, wanted: &[Type]) -> Vec<Vec<Type>> {
        let mut groups = Groups::default();
        for variable in bounds.free_in(cx, wanted.iter().copied()) {
            groups.visit(cx, bounds, variable);
        }
        groups.found
    }

    /// Returns the lowest place that the variable leads to.
    fn visit(&mut self, cx: &Cx, bounds: &Bounds, variable: Type) -> usize {
        if let Some(place) = self.places.get(&variable) {
            return place.unwrap_or(usize::MAX);
        }

        let place = self.stack.len();
        self.stack.push(variable);
        self.places.insert(variable, Some(place));

        let mut lowest = place;
        for next in bounds.needed_by(cx, variable) {
            lowest = lowest.min(self.visit(cx, bounds, next));
        }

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

    /// Whether resolution cannot fail, so that nobody need run it only to find that out. It is so
    /// when each variable is fixed, or has no upper bound, or depends on no other.
    pub fn is_plainly_solvable(&self) -> bool {
        !self.is_provisional
            && self.variables.iter().all(|(_, known)| {
                known.bounds_of_kind(Bound::Upper).all(Type::is_inference_variable)
                    || known.bounds_of_kind(Bound::Equal).any(Type::is_proper)
                    || known.bounds().iter().all(|(_, ty)| ty.is_proper())
            })
    }

    /// Solves every variable.
    pub fn resolve_all(&mut self, cx: &Cx) -> Outcome {
        let all: Vec<Type> = self.variables.keys().collect();
        self.resolve(cx, &all)
    }

    /// Solves these variables, and those that they depend on.
    pub fn resolve(&mut self, cx: &Cx, wanted: &[Type]) -> Outcome {
        Groups::of(cx, self, wanted).iter().try_for_each(|group| self.resolve_group(cx, group))
    }

    /// Solves the one of these variables that depends on the fewest others.
    pub fn resolve_any(&mut self, cx: &Cx, wanted: &[Type]) -> Outcome {
        let cost = |&&variable: &&Type| self.closure(cx, vec![variable]).len();
        match wanted {
            [] | [_] => self.resolve(cx, wanted),
            _ => self.resolve(cx, wanted.iter().min_by_key(cost).copied().as_slice()),
        }
    }

    fn resolve_group(&mut self, cx: &Cx, group: &[Type]) -> Outcome {
        let captured_pairs = self.captured_pairs.len();
        self.trail = Some(Vec::new());
        let outcome = self.resolve_by_bounds(cx, group);
        let trail = self.trail.take();
        let Err(first) = outcome else { return Ok(()) };

        trail.iter().flatten().for_each(|&variable| self.change(variable).take_back());
        group.iter().for_each(|&variable| self.change(variable).instance = None);
        self.captured_pairs.truncate(captured_pairs);

        self.resolve_by_upper_bounds(cx, group).map_err(|second| match first {
            Contradiction::AsItStands => second,
            _ => first,
        })
    }

    /// Solves first all variables with an equal bound, then those with a lower one, and only then
    /// the rest. Each round may give the others new bounds.
    fn resolve_by_bounds(&mut self, cx: &Cx, group: &[Type]) -> Outcome {
        let mut open = group.to_vec();
        while !open.is_empty() {
            let mut chosen = Vec::new();
            for kind in [Bound::Equal, Bound::Lower, Bound::Upper] {
                for &variable in &open {
                    let candidate = self.candidate(cx, variable, kind)?;
                    chosen.extend(candidate.map(|instance| (variable, instance)));
                }
                if !chosen.is_empty() {
                    break;
                }
            }
            if chosen.is_empty() {
                return Err(Contradiction::AsItStands);
            }

            self.instantiate(cx, &chosen)?;
            open.retain(|variable| self.variables[variable].instance.is_none());
        }

        Ok(())
    }

    /// The instance that a variable's proper bounds of one kind suggest, if they do.
    fn candidate(&self, cx: &Cx, variable: Type, kind: Bound) -> Outcome<Option<Type>> {
        let known = &self.variables[&variable];
        if let Some(wildcard) = known.wildcard {
            let is_ready = kind == Bound::Upper && self.needed_by(cx, variable).is_empty();
            return is_ready.then(|| self.new_capture(cx, variable, wildcard)).transpose();
        }

        let bounds = self.proper_bounds(cx, variable, kind);
        let may_be_unchecked =
            || bounds.iter().all(|&bound| cx.is_subtype(cx.runtime_exception_type(), bound));
        Ok(match kind {
            Bound::Equal => bounds.first().copied(),
            Bound::Lower if let Some(only) = self.extension_above(cx, variable) => Some(only),
            Bound::Lower => (!bounds.is_empty()).then(|| cx.types().lub(&bounds)),
            Bound::Upper if known.is_thrown && may_be_unchecked() => {
                Some(cx.runtime_exception_type())
            }
            Bound::Upper if bounds.is_empty() && !self.is_below_object(variable) => None,
            Bound::Upper => Some(greatest_lower(cx, variable, &bounds)?),
        })
    }

    /// Whether `Object` bounds the variable, or one that is above it.
    fn is_below_object(&self, variable: Type) -> bool {
        let mut reached = FxHashSet::default();
        let mut pending = Vec::new();
        let mut next = Some(variable);
        while let Some(known) = next.map(|variable| &self.variables[&variable]) {
            if known.is_below_object {
                return true;
            }

            let above = known.bounds().iter().filter(|(kind, _)| *kind != Bound::Lower);
            let variables = above.map(|&(_, ty)| ty).filter(|&ty| self.is_ordinary(ty));
            pending.extend(variables.filter(|&ty| reached.insert(ty)));
            next = pending.pop();
        }
        false
    }

    fn new_capture(&self, cx: &Cx, variable: Type, wildcard: Type) -> Outcome<Type> {
        let types = cx.types();
        let wildcard = self.known(cx, wildcard);
        let upper = greatest_lower(cx, variable, &self.proper_bounds(cx, variable, Bound::Upper))?;

        let capture = types.new_variable(Name::EMPTY, wildcard, types.lower_bound(wildcard));
        types.set_upper_bound(capture, upper);
        Ok(capture)
    }

    /// Gives each variable the greatest type below its upper bounds. If those mention the group,
    /// that is a new type variable.
    fn resolve_by_upper_bounds(&mut self, cx: &Cx, group: &[Type]) -> Outcome {
        let types = cx.types();
        let mut chosen = Vec::new();
        let mut fresh = Vec::new();
        for &variable in group {
            let known = &self.variables[&variable];
            let instance = if self.free_in(cx, known.bounds_of_kind(Bound::Upper)).is_empty() {
                greatest_lower(cx, variable, &self.proper_bounds(cx, variable, Bound::Upper))?
            } else {
                let name = types.variable_name(known.declared).unwrap_or(Name::EMPTY);
                let instance = types.new_variable(name, Type::UNKNOWN, Type::NULL);
                fresh.push((variable, instance));
                instance
            };
            chosen.push((variable, instance));
        }

        // A new variable's bounds may name the others, so it gets them once all exist. One that
        // is below another has that one's bounds too, and must come after it.
        for &(variable, instance) in &chosen {
            self.change(variable).instance = Some(instance);
        }
        fresh.sort_by_cached_key(|&(variable, _)| self.variables_above(variable));
        for (variable, instance) in fresh {
            let bounds = self.proper_bounds(cx, variable, Bound::Upper);
            types.set_upper_bound(instance, greatest_lower(cx, variable, &bounds)?);
        }

        self.instantiate(cx, &chosen)
    }

    /// How many variables are above this one, directly or not.
    fn variables_above(&self, variable: Type) -> usize {
        let mut reached = FxHashSet::default();
        let mut pending = vec![variable];
        while let Some(known) = pending.pop().and_then(|next| self.variables.get(&next)) {
            let above = known.bounds_of_kind(Bound::Upper).filter(|&ty| self.is_ordinary(ty));
            pending.extend(above.filter(|&ty| reached.insert(ty)));
        }
        reached.len()
    }
}

fn greatest_lower(cx: &Cx, variable: Type, bounds: &[Type]) -> Outcome<Type> {
    cx.types().glb(bounds).ok_or_else(|| {
        let oldest_and_newest = [bounds[bounds.len() - 1], bounds[0]];
        Contradiction::Bounds(variable, oldest_and_newest.map(|ty| (Bound::Upper, ty)))
    })
}
