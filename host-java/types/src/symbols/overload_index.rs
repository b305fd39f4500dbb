//! Finds the few that matter among very many methods, as generated code has them: a visitor's
//! overloads, a listener's defaults, a component's interfaces. Without this, each of them would be
//! compared with all the others.

use super::Symbols;
use crate::{Class, Method, Name, Node, Primitive, Type};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// Up to this many, comparing with each costs less than an index.
const FEW: usize = 32;

/// An index of the methods of one name, by the type of the parameter that differs most among them.
pub struct Overloads {
    /// The position of that parameter.
    pub position: usize,
    by_key: FxHashMap<Type, SmallVec<[u32; 2]>>,
    /// The methods whose parameter there may stand for any type.
    unkeyed: Vec<u32>,
}

/// What the supertypes of a class declare. Classes with the same direct supertypes share one.
pub struct Ancestry {
    /// The methods that share their name with another of the supertypes' methods.
    namesakes: Box<[Method]>,
    /// The supertypes that declare each name. It is kept only if the direct supertypes are many.
    declarers: FxHashMap<Name, SmallVec<[Class; 2]>>,
}

impl Overloads {
    /// Indexes methods, unless they are few. Each comes with the number by which the index will
    /// give it.
    pub(super) fn of(
        symbols: Symbols,
        methods: impl ExactSizeIterator<Item = (u32, Method)> + Clone,
    ) -> Option<Self> {
        if methods.len() <= FEW {
            return None;
        }

        let keys_at = |position| {
            methods.clone().map(move |(number, method)| (number, key(symbols, method, position)))
        };
        let variety = |&position: &usize| {
            keys_at(position).map(|(_, key)| key).collect::<FxHashSet<_>>().len()
        };
        let most =
            methods.clone().map(|(_, method)| symbols.signature(method).parameters.len()).max()?;
        let position = (0..most).max_by_key(variety).unwrap_or(0);
        let mut overloads =
            Overloads { position, by_key: FxHashMap::default(), unkeyed: Vec::new() };
        for (number, key) in keys_at(position) {
            match key {
                Some(key) => overloads.by_key.entry(key).or_default().push(number),
                None => overloads.unkeyed.push(number),
            }
        }

        Some(overloads)
    }

    /// The numbers of the methods that may have the parameters of `method`, in two lists. `None` if
    /// any of them may.
    fn like(&self, symbols: Symbols, method: Method) -> Option<[&[u32]; 2]> {
        Some([self.with_key(key(symbols, method, self.position)?), &self.unkeyed])
    }

    fn with_key(&self, key: Type) -> &[u32] {
        self.by_key.get(&key).map_or(&[], |numbers| numbers)
    }

    /// The numbers of the methods whose indexed parameter may be a supertype of `argument`, which
    /// is a class, a primitive or an array of one, in order.
    pub fn taking(&self, symbols: Symbols, argument: Type) -> Vec<u32> {
        let elements: Vec<Type> = match argument.innermost().class() {
            Some(class) => symbols.lineage(class).map(Type::from).collect(),
            None => Primitive::ALL.iter().copied().map(Type::from).collect(),
        };
        let alike = elements.into_iter().map(|element| element.array(argument.dimensions()));

        // Each array is also one of these (JLS 4.10.3), and so is each array inside it.
        let core = &symbols.table.core;
        let above_arrays = [core.object, core.cloneable, core.serializable].map(Type::from);
        let shallower = (0..argument.dimensions())
            .flat_map(|dimensions| above_arrays.map(|element| element.array(dimensions)));

        let keyed = alike.chain(shallower).flat_map(|ty| self.with_key(ty));
        let mut numbers: Vec<u32> = keyed.chain(&self.unkeyed).copied().collect();
        numbers.sort_unstable();
        numbers
    }
}

/// A method's key in an index: the erasure of its parameter at `position`. There is none if a type
/// argument, an extension or an error may change that.
fn key(symbols: Symbols, method: Method, position: usize) -> Option<Type> {
    let parameters = &symbols.signature(method).parameters;
    match parameters.get(position) {
        _ if parameters.iter().any(|ty| ty.is_unknown()) => None,
        Some(&ty) => names_its_erasure(ty).then(|| symbols.types.erasure(ty)),
        None => Some(Type::VOID),
    }
}

/// Whether the type has the same erasure under every substitution.
#[inline]
pub(super) fn names_its_erasure(ty: Type) -> bool {
    ty.innermost().class().is_some() || ty.innermost().is_primitive()
}

pub(super) fn numbered(methods: &[Method]) -> impl ExactSizeIterator<Item = (u32, Method)> + Clone {
    (0..methods.len() as u32).zip(methods.iter().copied())
}

/// The places, in a [`numbered`] list of `count` methods, of those that may have the parameters of
/// `method`.
#[inline]
pub(super) fn places_like<'a>(
    symbols: Symbols,
    overloads: Option<&'a Overloads>,
    count: usize,
    method: Method,
) -> impl Iterator<Item = usize> + Clone + use<'a> {
    let (all, [keyed, unkeyed]) =
        match overloads.and_then(|overloads| overloads.like(symbols, method)) {
            Some(some) => (0, some),
            None => (count, [&[][..]; 2]),
        };
    (0..all).chain(keyed.iter().chain(unkeyed).map(|&place| place as usize))
}

impl<'a> Symbols<'a> {
    /// The method of this name that the node declares.
    #[inline]
    pub fn declared_at(self, class: Class, name: Name, node: Node) -> Option<Method> {
        let members = self.members(class);
        let node_of = |&index: &u32| members.methods[index as usize].declared.node();
        let all = members.methods_by_name.get(&name)?;

        // Methods are in the order of their nodes, unless an extension made some. So start where a
        // binary search points, and wrap around.
        let start = all.partition_point(|index| node_of(index).is_some_and(|other| other < node));
        let (before, after) = all.split_at(start);
        after
            .iter()
            .chain(before)
            .find(|index| node_of(index) == Some(node))
            .map(|&index| Method { class, index })
    }

    /// The class's own methods with the name of `method` that may have its parameters. Some may
    /// not.
    #[inline(always)]
    pub fn declared_like(
        self,
        class: Class,
        method: Method,
    ) -> impl Iterator<Item = Method> + Clone + use<'a> {
        let name = self.method_data(method).name;
        let all = self.members(class).methods_by_name.get(&name).map_or(&[][..], |indexes| indexes);
        let [keyed, unkeyed] =
            if all.len() > FEW { self.indexes_like(class, method, all) } else { [all, &[]] };
        keyed.iter().chain(unkeyed).map(move |&index| Method { class, index })
    }

    #[cold]
    #[inline(never)]
    fn indexes_like(self, class: Class, method: Method, all: &'a [u32]) -> [&'a [u32]; 2] {
        if self.is_adding_members() {
            return [all, &[]];
        }

        let name = self.method_data(method).name;
        let methods = all.iter().map(|&index| (index, Method { class, index }));
        let overloads = self.table.declared_overloads(class, name, || Overloads::of(self, methods));
        overloads.and_then(|overloads| overloads.like(self, method)).unwrap_or([all, &[]])
    }

    /// Like [`Self::declared_like`], among those that the class declares or inherits.
    pub fn methods_like(
        self,
        class: Class,
        method: Method,
    ) -> impl Iterator<Item = Method> + Clone + use<'a> {
        let name = self.method_data(method).name;
        let all = self.methods_named(class, name);
        places_like(self, self.overloads(class, name, all), all.len(), method)
            .map(|place| all[place])
    }

    /// The index of `all`, which are the [`Self::methods_named`], if they are many.
    #[inline(always)]
    pub fn overloads(self, class: Class, name: Name, all: &[Method]) -> Option<&'a Overloads> {
        if all.len() > FEW { self.many_overloads(class, name, all) } else { None }
    }

    #[cold]
    fn many_overloads(self, class: Class, name: Name, all: &[Method]) -> Option<&'a Overloads> {
        if self.is_adding_members() {
            return None;
        }
        self.table.overloads(class, name, || Overloads::of(self, numbered(all)))
    }

    /// The class's supertypes that may declare a method of this name. Some may not. Of very many,
    /// those are left out whose methods a nearer one restates.
    #[inline]
    pub fn supertypes_declaring(self, class: Class, name: Name) -> &'a [Class] {
        let header = self.header(class);
        if header.interfaces.len() > FEW {
            return self.ancestry(class).declarers.get(&name).map_or(&[], |declarers| declarers);
        }

        if !header.parents().any(|parent| self.may_have_method(parent, name)) {
            &[]
        } else if header.ancestors.len() > FEW && !self.is_adding_members() {
            self.nearest_declarers(class, name)
        } else {
            &header.ancestors
        }
    }

    #[cold]
    fn nearest_declarers(self, class: Class, name: Name) -> &'a [Class] {
        self.table.declarers(class, name, || {
            let mut found = Vec::new();
            let parents = self.header(class).parents();
            for parent in parents.filter(|&parent| self.may_have_method(parent, name)) {
                let own = self.declared_named(parent, name).next().map(|_| parent);
                let above = self.nearest_declarers(parent, name).iter().copied();
                for one in
                    own.into_iter().chain(above.filter(|&one| !self.restates(parent, one, name)))
                {
                    if one.position_in(&found).is_none() {
                        found.push(one);
                    }
                }
            }
            found
        })
    }

    /// Whether `class` overrides each method of this name that `supertype` declares, with the same
    /// erasure. What agrees with the methods of `class` then agrees with those too.
    fn restates(self, class: Class, supertype: Class, name: Name) -> bool {
        self.declared_named(supertype, name).all(|other| {
            let restates = |method| {
                self.same_parameters(method, other) && self.overrides_in(class, method, other)
            };
            self.may_inherit(class, other) && self.declared_like(class, other).any(restates)
        })
    }

    /// The methods of the class's supertypes that share their name with another of those.
    pub fn supertype_namesakes(self, class: Class) -> &'a [Method] {
        &self.ancestry(class).namesakes
    }

    fn ancestry(self, class: Class) -> &'a Ancestry {
        let header = self.header(class);
        self.table.ancestry(header, move || {
            let all = header.ancestors.iter().flat_map(|&ancestor| self.declared_methods(ancestor));
            let named = all.map(|method| (method, self.method_data(method).name));
            let named: Vec<(Method, Name)> =
                named.filter(|&(_, name)| name != Name::CONSTRUCTOR).collect();

            let mut declarers = FxHashMap::<_, SmallVec<_>>::with_capacity_and_hasher(
                named.len(),
                Default::default(),
            );
            for &(method, name) in &named {
                declarers.entry(name).or_default().push(method.class);
            }
            let namesakes = named
                .iter()
                .filter(|(_, name)| declarers[name].len() > 1)
                .map(|&(method, _)| method)
                .collect();

            if header.interfaces.len() <= FEW {
                declarers = FxHashMap::default();
            }
            declarers.values_mut().for_each(SmallVec::dedup);
            Ancestry { namesakes, declarers }
        })
    }
}
