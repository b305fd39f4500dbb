//! All the classes of a program by their names, and the caches that all threads share.

use super::annotations::{Annotated, AnnotationUse, TypeAnnotation};
use super::class_data::{ClassData, Header, Origin, Shape};
use super::loading::PackagePlace;
use super::overload_index::{Ancestry, Overloads};
use super::{Field, Found, Method, once};
use crate::algebra::Core;
use crate::{Class, Name};
use ablej_vocabulary::locking::lock;
use ablej_vocabulary::numbering::Numbering;
use rustc_hash::FxHashMap;
use std::hash::Hash;
use std::sync::{Arc, Mutex, OnceLock};

/// For each simple name, the classes of a package that have a member class of that name.
pub type OuterClasses = FxHashMap<Name, Vec<Class>>;

/// All the classes that a program has met, and the caches that are keyed by class.
pub struct ClassTable {
    classes: boxcar::Vec<ClassData>,
    /// The classes by package and binary name. An empty cell records that the name was sought in
    /// vain, as most are in several packages.
    by_name: Map<(Name, Name), OnceLock<Class>>,
    packages: Map<Name, PackagePlace>,
    /// The methods of each name that a class only inherits.
    inherited: Map<(Class, Name), Arc<[Method]>>,
    declared_overloads: Map<(Class, Name), Option<Overloads>>,
    overloads: Map<(Class, Name), Option<Overloads>>,
    /// For classes with many supertypes, those that matter for a method's name.
    declarers: Map<(Class, Name), Vec<Class>>,
    /// For the same classes, the fields that they inherit.
    inherited_fields: Map<(Class, Name), Found<Field>>,
    /// The ancestries, by the list of direct supertypes.
    ancestries: Map<Box<[Class]>, Arc<Ancestry>>,
    annotation_uses: Map<Annotated, Vec<AnnotationUse>>,
    type_annotations: Map<Annotated, Vec<TypeAnnotation>>,
    /// Owns the lists of methods that were found while some class still lacked its added members.
    pub(super) partial_lists: boxcar::Vec<Arc<[Method]>>,
    /// The classes that the language's own rules name.
    pub core: Core,
    pub(super) has_generics: bool,
    /// Classes that were needed, and that only other class files mention.
    missing: Mutex<Vec<Name>>,
}

type Map<K, V> = Numbering<(K, V)>;

#[inline]
fn find<K: Copy + Eq + Hash, V>(map: &Map<K, V>, key: K) -> Option<&V> {
    Some(&map.get(map.find(key, |entry| entry.0 == key)?).1)
}

fn entry<K: Copy + Eq + Hash, V>(map: &Map<K, V>, key: K, new: impl FnOnce() -> V) -> &V {
    &map.get(map.number(key, |entry| entry.0 == key, || (key, new()))).1
}

/// The value for a key, which `compute` gives on first use. No lock is held while it runs.
#[inline]
fn cached<K: Copy + Eq + Hash, V>(map: &Map<K, V>, key: K, compute: impl FnOnce() -> V) -> &V {
    find(map, key).unwrap_or_else(|| {
        let value = compute();
        entry(map, key, || value)
    })
}

impl ClassTable {
    /// A table that knows only the names of the core classes.
    pub fn new(has_generics: bool) -> ClassTable {
        let classes = boxcar::Vec::new();
        let by_name = Map::default();
        let class = |qualified: &str| {
            let (package, name) = qualified.rsplit_once('.').unwrap_or(("java.lang", qualified));
            let package = Name::new(package);
            let name = Name::new(name);
            let class = Class(classes.push(ClassData::new(package, name)) as u32);
            entry(&by_name, (package, name), || class.into());
            class
        };

        let core = Core {
            object: class("Object"),
            string: class("String"),
            class: class("Class"),
            cloneable: class("Cloneable"),
            serializable: class("java.io.Serializable"),
            throwable: class("Throwable"),
            exception: class("Exception"),
            runtime_exception: class("RuntimeException"),
            error: class("Error"),
            enumeration: class("Enum"),
            record: class("Record"),
            annotation: class("java.lang.annotation.Annotation"),
            wrappers: [
                "Boolean",
                "Byte",
                "Short",
                "Character",
                "Integer",
                "Long",
                "Float",
                "Double",
            ]
            .map(class),
        };

        ClassTable {
            classes,
            by_name,
            packages: Map::default(),
            inherited: Map::default(),
            declared_overloads: Map::default(),
            overloads: Map::default(),
            declarers: Map::default(),
            inherited_fields: Map::default(),
            ancestries: Map::default(),
            annotation_uses: Map::default(),
            type_annotations: Map::default(),
            partial_lists: boxcar::Vec::new(),
            core,
            has_generics,
            missing: Mutex::default(),
        }
    }

    /// What is kept about a class.
    #[inline]
    pub fn data(&self, class: Class) -> &ClassData {
        &self.classes[class.0 as usize]
    }

    /// The class of this binary name, which need not exist. Nothing is read yet.
    pub fn intern(&self, package: Name, binary_name: Name) -> Class {
        let new = || Class(self.classes.push(ClassData::new(package, binary_name)) as u32).into();
        let missing = || self.unnamed(package, binary_name, Shape::missing(binary_name));
        *entry(&self.by_name, (package, binary_name), new).get_or_init(missing)
    }

    /// What is known of a name: `None` if it was never sought, and `Some(None)` if it was sought in
    /// vain.
    pub(super) fn known(&self, package: Name, binary_name: Name) -> Option<Option<Class>> {
        Some(find(&self.by_name, (package, binary_name))?.get().copied())
    }

    /// The class of this binary name, if source declares it and is entered.
    pub fn entered(&self, package: Name, binary_name: Name) -> Option<Class> {
        let class = self.known(package, binary_name)??;
        matches!(self.data(class).shape.get()?.origin, Origin::Source(_)).then_some(class)
    }

    /// Records that the name was sought in vain. Returns the class that another thread has given it
    /// meanwhile, if any.
    pub(super) fn give_up_on(&self, package: Name, binary_name: Name) -> Option<Class> {
        entry(&self.by_name, (package, binary_name), OnceLock::new).get().copied()
    }

    /// The methods of a name that the class only inherits, if they were found before.
    #[inline]
    pub(super) fn known_inherited(&self, class: Class, name: Name) -> Option<&Arc<[Method]>> {
        find(&self.inherited, (class, name))
    }

    pub(super) fn annotation_uses(
        &self,
        annotated: Annotated,
        compute: impl FnOnce() -> Vec<AnnotationUse>,
    ) -> &[AnnotationUse] {
        cached::<_, Vec<_>>(&self.annotation_uses, annotated, compute)
    }

    pub(super) fn type_annotations(
        &self,
        annotated: Annotated,
        compute: impl FnOnce() -> Vec<TypeAnnotation>,
    ) -> &[TypeAnnotation] {
        cached::<_, Vec<_>>(&self.type_annotations, annotated, compute)
    }

    /// The methods of a name that the class only inherits.
    pub(super) fn inherited(
        &self,
        class: Class,
        name: Name,
        compute: impl FnOnce() -> Arc<[Method]>,
    ) -> &Arc<[Method]> {
        cached(&self.inherited, (class, name), compute)
    }

    pub(super) fn declared_overloads(
        &self,
        class: Class,
        name: Name,
        compute: impl FnOnce() -> Option<Overloads>,
    ) -> Option<&Overloads> {
        cached(&self.declared_overloads, (class, name), compute).as_ref()
    }

    pub(super) fn overloads(
        &self,
        class: Class,
        name: Name,
        compute: impl FnOnce() -> Option<Overloads>,
    ) -> Option<&Overloads> {
        cached(&self.overloads, (class, name), compute).as_ref()
    }

    pub(super) fn package_place(
        &self,
        package: Name,
        compute: impl FnOnce() -> PackagePlace,
    ) -> &PackagePlace {
        cached(&self.packages, package, compute)
    }

    pub(super) fn declarers(
        &self,
        class: Class,
        name: Name,
        compute: impl FnOnce() -> Vec<Class>,
    ) -> &[Class] {
        cached::<_, Vec<_>>(&self.declarers, (class, name), compute)
    }

    pub(super) fn inherited_field(
        &self,
        class: Class,
        name: Name,
        compute: impl FnOnce() -> Found<Field>,
    ) -> Found<Field> {
        *cached(&self.inherited_fields, (class, name), compute)
    }

    pub(super) fn ancestry<'a>(
        &self,
        header: &'a Header,
        compute: impl FnOnce() -> Ancestry,
    ) -> &'a Ancestry {
        once::<Arc<Ancestry>>(&header.ancestry, || {
            let map = &self.ancestries;
            let parents = header.parents().collect::<Box<[Class]>>();
            let has_key = |entry: &(Box<[Class]>, _)| entry.0 == parents;
            let number = map.find(&parents, has_key).unwrap_or_else(|| {
                let ancestry = Arc::new(compute());
                map.number(&parents, has_key, || (parents.clone(), ancestry))
            });
            map.get(number).1.clone()
        })
    }

    /// Declares the class of this name. If it is declared already, the new class is one that no
    /// lookup finds.
    pub fn declare(&self, package: Name, binary_name: Name, shape: Shape) -> Class {
        let class = self.intern(package, binary_name);
        self.data(class)
            .shape
            .set(shape)
            .map_or_else(|shape| self.unnamed(package, binary_name, shape), |()| class)
    }

    /// A class that no lookup finds: a local one, or the second of two with one name.
    pub fn unnamed(&self, package: Name, binary_name: Name, shape: Shape) -> Class {
        let data = ClassData { shape: shape.into(), ..ClassData::new(package, binary_name) };
        Class(self.classes.push(data) as u32)
    }

    pub(super) fn note_missing(&self, class: Class) {
        let data = self.data(class);
        lock(&self.missing).push(data.package.dot(data.binary_name));
    }

    /// The first, by name, of the classes that were needed and that only other class files mention.
    pub fn first_missing(&self) -> Option<&'static str> {
        lock(&self.missing).iter().map(|name| name.as_str()).min()
    }
}
