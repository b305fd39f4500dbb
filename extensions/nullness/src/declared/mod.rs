//! The augmented types of declarations, alike from source and from class files.

mod marking;
mod reading;
mod signatures;

pub(crate) use marking::has_annotation;
pub(crate) use signatures::MethodTypes;

use crate::types::{Augmented, Form, Nullness, Substitution};
use ablej_host::{Annotated, Class, Cx, Field, Flags, Method, Subject, Type, TypePosition};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::hash::Hash;
use std::rc::Rc;

/// Answers that are computed on first use.
pub(crate) struct Cache<Key, Value>(RefCell<FxHashMap<Key, Value>>);

impl<Key, Value> Default for Cache<Key, Value> {
    fn default() -> Self {
        Cache(RefCell::default())
    }
}

impl<Key: Eq + Hash, Value: Clone> Cache<Key, Value> {
    pub fn get(&self, key: &Key) -> Option<Value> {
        self.0.borrow().get(key).cloned()
    }

    pub fn set(&self, key: Key, value: Value) {
        self.0.borrow_mut().insert(key, value);
    }

    pub fn remove(&self, key: &Key) {
        self.0.borrow_mut().remove(key);
    }

    pub fn clear(&self) {
        self.0.borrow_mut().clear();
    }

    /// The value for a key. `compute` may use the cache itself.
    pub fn get_or(&self, key: Key, compute: impl FnOnce() -> Value) -> Value {
        self.get(&key).unwrap_or_else(|| {
            let value = compute();
            self.set(key, value.clone());
            value
        })
    }
}

/// What the check of one file has read of declarations.
pub(crate) struct Declared<'a> {
    pub cx: &'a Cx,
    marked_classes: Cache<Class, bool>,
    methods: Cache<Method, Rc<MethodTypes>>,
    fields: Cache<Field, Augmented>,
    bounds: Cache<Type, Augmented>,
    parents: Cache<Class, Rc<[Augmented]>>,
    ancestors: Cache<(Class, Class), Option<Augmented>>,
    functional_methods: Cache<Class, Option<Method>>,
}

impl<'a> Declared<'a> {
    pub fn new(cx: &'a Cx) -> Declared<'a> {
        Declared {
            cx,
            marked_classes: Cache::default(),
            methods: Cache::default(),
            fields: Cache::default(),
            bounds: Cache::default(),
            parents: Cache::default(),
            ancestors: Cache::default(),
            functional_methods: Cache::default(),
        }
    }

    pub fn field(&self, field: Field) -> Augmented {
        let cx = self.cx;
        let ty = cx.field_type(field);
        if ty.is_primitive() {
            return Augmented::new(Form::Primitive(ty), Nullness::Same);
        }

        self.fields.get_or(field, || {
            if cx.field_flags(field).has(Flags::ENUM) {
                return self.plain(ty, Nullness::Same);
            }

            let mut reader = self.reader(Subject::Field(field));
            let is_implied = cx.is_implied(Annotated::Field(field));
            if is_implied {
                reader.trust_parts();
            }
            reader.read_declared(TypePosition::Value, ty, Annotated::Field(field))
        })
    }

    /// The upper bound of a declared type variable.
    pub fn bound(&self, variable: Type) -> Augmented {
        self.bounds.get_or(variable, || {
            let cx = self.cx;
            let Some((declarer, index)) = cx.types().declarer(variable) else {
                return Augmented::UNKNOWN;
            };
            let methods = || cx.declared_methods(declarer.class);
            let method = declarer.method.and_then(|index| methods().nth(index as usize));
            let subject = method.map_or(Subject::Class(declarer.class), Subject::Method);

            let mut reader = self.reader(subject);
            if method.is_some_and(|method| cx.is_implied(Annotated::Method(method)))
                || cx.is_implied(Annotated::Class(declarer.class))
            {
                reader.trust_all();
            }
            let bounds = cx.types().parts(cx.types().upper_bound(variable)).enumerate();
            let read = |(number, bound)| reader.read(TypePosition::Bound(index, number), bound);
            match &bounds.map(read).collect::<Vec<_>>()[..] {
                [only] => only.clone(),
                several => Augmented::new(Form::Intersection(several.into()), Nullness::Same),
            }
        })
    }

    /// The direct supertypes, in terms of the class's type parameters.
    pub fn parents(&self, class: Class) -> Rc<[Augmented]> {
        self.parents.get_or(class, || {
            let mut reader = self.reader(Subject::Class(class));
            let is_implied = self.cx.is_implied(Annotated::Class(class));
            if is_implied || self.is_platform(class) {
                reader.trust_parts();
                reader.pass_variables_on();
            }

            let read = |(index, &parent): (usize, &Type)| {
                let interface = index.checked_sub(1).map(TypePosition::Interface);
                reader.read(interface.unwrap_or(TypePosition::Superclass), parent)
            };
            self.cx.direct_supertypes(class).iter().enumerate().map(read).collect()
        })
    }

    /// Gives an anonymous class its supertype, which is written or inferred where it is created.
    pub fn set_parent(&self, class: Class, parent: Augmented) {
        self.parents.set(class, Rc::new([parent]));
    }

    /// The form of `ancestor` that `class` has as a supertype, in terms of its type parameters.
    pub fn ancestor(&self, class: Class, ancestor: Class) -> Option<Augmented> {
        let cx = self.cx;
        self.ancestors.get_or((class, ancestor), || {
            let leads_there = |parent: &&Augmented| {
                parent.class().is_some_and(|own| own != class && cx.is_subclass(own, ancestor))
            };
            let parents = cx.is_subclass(class, ancestor).then(|| self.parents(class))?;
            let parent = parents.iter().find(leads_there)?;
            let Some(own) = parent.class().filter(|&own| own != ancestor) else {
                return Some(parent.clone());
            };

            let mut substitution = Substitution::default();
            substitution.add(cx.types().parameters(own), parent.arguments().iter().cloned());
            Some(self.substitute(&self.ancestor(own, ancestor)?, &substitution))
        })
    }

    /// The abstract method of a functional interface.
    pub fn functional_method(&self, interface: Class) -> Option<Method> {
        let cx = self.cx;
        self.functional_methods.get_or(interface, || {
            let object = cx.object_type().class()?;
            let is_functional = |&method: &Method| {
                let name = cx.method_name(method);
                let is_like = |other| cx.have_same_erasure(method, other);
                cx.method_flags(method).has(Flags::ABSTRACT)
                    && (name == ablej_host::Name::CLONE
                        || !cx.declared_methods_named(object, name).any(is_like))
                    && cx.methods_named(interface, name).contains(&method)
            };

            let owners = std::iter::once(&interface).chain(cx.supertypes(interface));
            owners.flat_map(|&owner| cx.declared_methods(owner)).find(is_functional)
        })
    }
}
