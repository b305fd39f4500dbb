//! What is kept about one class and its members, for all threads.

use super::added::{Added, AddedClass};
use super::generics::Generics;
use super::name_filters::{MemberFilters, NameFilter};
use super::overload_index::Ancestry;
use super::{Method, Signature, Site};
use crate::{Class, Constant, Flags, Name, Node, Type};
use ablej_classfile::ClassFile;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::sync::{Arc, OnceLock};

/// What is kept about one class. All but its name is computed on first use.
pub struct ClassData {
    /// Its package.
    pub package: Name,
    /// Its binary name without the package, such as `Map$Entry`.
    pub binary_name: Name,
    pub(super) shape: OnceLock<Shape>,
    pub(super) declared_header: OnceLock<Box<Header>>,
    pub(super) header: OnceLock<Header>,
    pub(super) member_classes: OnceLock<MemberClasses>,
    pub(super) members: OnceLock<Members>,
    /// What the hooks that add members see of the class while they run for it.
    pub(super) written_members: OnceLock<Box<Members>>,
    pub(super) generics: OnceLock<Box<Generics>>,
    pub(super) member_filters: OnceLock<Box<MemberFilters>>,
    pub(super) class_filter: OnceLock<NameFilter>,
}

impl ClassData {
    pub(super) fn new(package: Name, binary_name: Name) -> ClassData {
        ClassData {
            package,
            binary_name,
            shape: OnceLock::new(),
            declared_header: OnceLock::new(),
            header: OnceLock::new(),
            member_classes: OnceLock::new(),
            members: OnceLock::new(),
            written_members: OnceLock::new(),
            generics: OnceLock::new(),
            member_filters: OnceLock::new(),
            class_filter: OnceLock::new(),
        }
    }

    /// Whether its source is entered, or its class file has been looked for.
    pub fn has_shape(&self) -> bool {
        self.shape.get().is_some()
    }
}

/// What is known of a class without resolving any name.
pub struct Shape {
    /// Its simple name, which is empty if it is anonymous.
    pub name: Name,
    /// Its modifiers.
    pub flags: Flags,
    /// The class that it is declared in.
    pub outer: Option<Class>,
    /// Whether it is declared in a block, or is anonymous.
    pub is_local: bool,
    /// Where its declaration is.
    pub origin: Origin,
}

impl Shape {
    pub(super) fn missing(name: Name) -> Shape {
        Shape { name, flags: Flags::PUBLIC, outer: None, is_local: false, origin: Origin::Missing }
    }
}

/// Where a class is declared.
pub enum Origin {
    /// A class declaration, or the creation of an anonymous class.
    Source(Site),
    /// A class file.
    Compiled(Box<ClassFile>),
    /// A member class that a hook added.
    Added(Box<AddedClass>),
    /// Nowhere: only other class files mention it.
    Missing,
}

/// A class's supertypes, without type arguments.
#[derive(Clone, Default)]
pub struct Header {
    /// Its direct superclass.
    pub superclass: Option<Class>,
    /// Its direct superinterfaces.
    pub interfaces: Vec<Class>,
    /// The classes that qualify the supertypes' names.
    pub qualifiers: Vec<Class>,
    /// All supertypes, the class itself aside.
    pub ancestors: Vec<Class>,
    /// Whether some supertype or member has an error, so that a member which seems to be missing
    /// may not be.
    pub is_incomplete: bool,
    /// Whether the class depends on itself, in which case its written supertypes are dropped.
    pub is_cyclic: bool,
    /// An index of the supertypes' methods, which is made on first use.
    pub ancestry: OnceLock<Arc<Ancestry>>,
}

/// The classes that one class declares.
#[derive(Default)]
pub struct MemberClasses {
    /// Each with its name, in order.
    pub list: Vec<(Name, Class)>,
    by_name: FxHashMap<Name, Class>,
}

impl MemberClasses {
    /// Appends a class. A lookup finds the first of each name.
    pub fn add(&mut self, name: Name, class: Class) {
        self.by_name.entry(name).or_insert(class);
        self.list.push((name, class));
    }

    /// The first of this name.
    pub fn named(&self, name: Name) -> Option<Class> {
        self.by_name.get(&name).copied()
    }
}

/// The fields and methods of one class: the written ones, and then those that were added.
#[derive(Default)]
pub struct Members {
    /// The fields, in order.
    pub fields: Vec<FieldData>,
    /// The methods and constructors.
    pub methods: Vec<MethodData>,
    pub(super) added: Vec<Added>,
    /// The names of a record's components.
    pub components: Vec<Name>,
    /// Whether any of the methods is abstract.
    pub has_abstract_method: bool,
    /// Whether a hook added a constructor.
    pub has_added_constructor: bool,
    pub(super) fields_by_name: FxHashMap<Name, u32>,
    pub(super) methods_by_name: FxHashMap<Name, SmallVec<[u32; 4]>>,
}

/// How a field or a method is declared.
#[derive(Clone, Copy)]
pub enum Declared {
    /// In source, by this node of its class's file.
    At(Node),
    /// In a class file.
    Compiled(ablej_classfile::Member),
    /// By a hook, or as the default constructor. The number finds its [`Added`].
    Added(u32),
}

impl Declared {
    /// The declaration, if it is in source.
    pub fn node(self) -> Option<Node> {
        if let Declared::At(node) = self { Some(node) } else { None }
    }
}

/// What is kept about one field.
pub struct FieldData {
    /// Its name.
    pub name: Name,
    /// Its modifiers.
    pub flags: Flags,
    /// Its declaration.
    pub declared: Declared,
    pub(super) ty: OnceLock<Type>,
    pub(super) constant: OnceLock<Option<Constant>>,
}

/// What is kept about one method or constructor.
pub struct MethodData {
    /// Its name.
    pub name: Name,
    /// Its modifiers.
    pub flags: Flags,
    /// Its declaration.
    pub declared: Declared,
    pub(super) signature: OnceLock<Signature>,
    /// On the first method of each name, the cache of all that its class declares or inherits by
    /// that name.
    pub(super) namesakes: OnceLock<Arc<[Method]>>,
}

impl Members {
    /// No members, with room for this many.
    pub fn with_capacity(fields: usize, methods: usize) -> Members {
        let mut members = Members {
            fields: Vec::with_capacity(fields),
            methods: Vec::with_capacity(methods),
            ..Members::default()
        };
        members.fields_by_name.reserve(fields);
        members.methods_by_name.reserve(methods);
        members
    }

    /// Appends a field. A lookup finds the first of each name.
    pub fn add_field(&mut self, name: Name, flags: Flags, declared: Declared) {
        self.fields_by_name.entry(name).or_insert(self.fields.len() as u32);
        self.fields.push(FieldData {
            name,
            flags,
            declared,
            ty: OnceLock::new(),
            constant: OnceLock::new(),
        });
    }

    /// Appends a method or a constructor.
    pub fn add_method(&mut self, name: Name, flags: Flags, declared: Declared) {
        self.has_abstract_method |= flags.has(Flags::ABSTRACT);
        self.methods_by_name.entry(name).or_default().push(self.methods.len() as u32);
        self.methods.push(MethodData {
            name,
            flags,
            declared,
            signature: OnceLock::new(),
            namesakes: OnceLock::new(),
        });
    }

    /// Whether the class itself has a method of this name.
    pub fn has_method(&self, name: Name) -> bool {
        self.methods_by_name.contains_key(&name)
    }

    pub(super) fn added(&self, declared: Declared) -> Option<&Added> {
        let Declared::Added(index) = declared else { return None };
        self.added.get(index as usize)
    }
}
