//! Classes and their members, from source and from class files alike. Everything is computed on first use.
//!
//! No thread waits for another: two may compute the same thing, and the first to finish keeps it.

mod access;
mod compiled;
mod declared;
mod describe;
pub(crate) mod flags;
mod hierarchy;
mod inherited;
mod loading;

pub(crate) use inherited::Found;

use crate::program::File;
use crate::{Constant, Cx, FileId, Flags, Name, Node, Type};
use ablej_classfile::ClassFile;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::cell::{OnceCell, RefCell};
use std::rc::{Rc, Weak};
use std::sync::{Arc, Mutex, OnceLock};

/// A class or an interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Class(pub(crate) u32);

/// A field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    /// The class that declares it.
    pub class: Class,
    pub(crate) index: u32,
}

/// A method or a constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Method {
    /// The class that declares it.
    pub class: Class,
    pub(crate) index: u32,
}

/// The types of a method or a constructor.
#[derive(Clone, Debug)]
pub struct Signature {
    /// Its parameters.
    pub parameters: Vec<Type>,
    /// Its result; `void` for a constructor.
    pub result: Type,
    /// Its `throws` clause.
    pub throws: Vec<Type>,
}

pub(crate) struct ClassData {
    pub package: Name,
    /// Without the package, such as `Map$Entry`.
    pub binary_name: Name,
    shape: OnceLock<Shape>,
    declared_header: OnceLock<Header>,
    header: OnceLock<Header>,
    members: OnceLock<Members>,
    methods_by_name: Mutex<FxHashMap<Name, Arc<[Method]>>>,
}

impl ClassData {
    pub fn new(package: Name, binary_name: Name) -> ClassData {
        let (shape, declared_header, header, members, methods_by_name) = Default::default();
        ClassData { package, binary_name, shape, declared_header, header, members, methods_by_name }
    }
}

/// What is known of a class without resolving any name.
pub(crate) struct Shape {
    pub name: Name,
    pub flags: Flags,
    pub outer: Option<Class>,
    /// Whether it is declared in a block, or is anonymous.
    pub is_local: bool,
    pub origin: Origin,
}

pub(crate) enum Origin {
    /// A class declaration, or the creation of an anonymous class.
    Source(Arc<File>, Node),
    Compiled(Box<ClassFile>),
    Missing,
}

#[derive(Clone, Default)]
pub(crate) struct Header {
    pub superclass: Option<Class>,
    pub interfaces: Vec<Class>,
    /// The classes that qualify the supertypes' names.
    pub qualifiers: Vec<Class>,
    /// All supertypes, the class itself aside.
    pub ancestors: Vec<Class>,
    /// Some supertype or member could not be understood, so what seems to be missing may not be.
    pub is_incomplete: bool,
    pub is_cyclic: bool,
}

#[derive(Default)]
pub(crate) struct Members {
    pub fields: Vec<FieldData>,
    pub methods: Vec<MethodData>,
    pub classes: Vec<(Name, Class)>,
    fields_by_name: FxHashMap<Name, u32>,
    methods_by_name: FxHashMap<Name, SmallVec<[u32; 4]>>,
    classes_by_name: FxHashMap<Name, Class>,
}

#[derive(Clone, Copy)]
pub(crate) enum Declared {
    At(Node),
    Compiled(ablej_classfile::Member),
    /// A default constructor.
    Implicitly,
}

pub(crate) struct FieldData {
    pub name: Name,
    pub flags: Flags,
    pub declared: Declared,
    ty: OnceLock<Type>,
    constant: OnceLock<Option<Constant>>,
}

pub(crate) struct MethodData {
    pub name: Name,
    pub flags: Flags,
    pub declared: Declared,
    signature: OnceLock<Signature>,
}

impl Members {
    fn add_field(&mut self, name: Name, flags: Flags, declared: Declared) {
        self.fields_by_name.entry(name).or_insert(self.fields.len() as u32);
        self.fields.push(FieldData { name, flags, declared, ty: OnceLock::new(), constant: OnceLock::new() });
    }

    fn add_method(&mut self, name: Name, flags: Flags, declared: Declared) {
        self.methods_by_name.entry(name).or_default().push(self.methods.len() as u32);
        self.methods.push(MethodData { name, flags, declared, signature: OnceLock::new() });
    }

    fn add_class(&mut self, name: Name, class: Class) {
        self.classes_by_name.entry(name).or_insert(class);
        self.classes.push((name, class));
    }
}

/// What one file's context needs in order to look into other files.
#[derive(Default)]
pub(crate) struct Foreign {
    owned: OnceCell<Rc<Visits>>,
    borrowed: Weak<Visits>,
    local_classes: RefCell<FxHashMap<Node, Class>>,
    /// Every type name asks each enclosing class, and nearly always in vain.
    member_classes: RefCell<FxHashMap<(Class, Name), Found<Class>>>,
    /// The files on the source path whose classes this file names.
    pub needed: RefCell<Vec<FileId>>,
}

#[derive(Default)]
struct Visits {
    /// Contexts of other files. Their errors are dropped, since each file's own check finds them again.
    contexts: RefCell<FxHashMap<FileId, Rc<Cx>>>,
    /// The classes whose supertypes are being resolved.
    resolving: RefCell<Vec<Class>>,
}

/// Like `get_or_init`, but `compute` may ask for the same cell again, and no thread blocks.
#[inline]
fn once<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = compute();
        cell.get_or_init(|| value)
    })
}

impl Cx {
    fn visits(&self) -> Rc<Visits> {
        self.foreign.borrowed.upgrade().unwrap_or_else(|| self.foreign.owned.get_or_init(Rc::default).clone())
    }

    /// Asks a question in the context of `file`.
    fn within<T>(&self, file: &Arc<File>, ask: impl FnOnce(&Cx) -> T) -> T {
        if file.id == self.file.id {
            return ask(self);
        }
        let visits = self.visits();
        let known = visits.contexts.borrow().get(&file.id).cloned();
        ask(&known.unwrap_or_else(|| {
            let mut cx = Cx::new(self.program.clone(), file.clone());
            cx.foreign.borrowed = Rc::downgrade(&visits);
            visits.contexts.borrow_mut().entry(file.id).or_insert(Rc::new(cx)).clone()
        }))
    }

    #[inline]
    pub(crate) fn class_data(&self, class: Class) -> &ClassData {
        &self.program.classes[class.0 as usize]
    }

    #[inline]
    pub(crate) fn members(&self, class: Class) -> &Members {
        once(&self.class_data(class).members, || match &self.shape(class).origin {
            Origin::Source(file, node) => self.within(file, |cx| cx.declared_members(class, *node)),
            Origin::Compiled(compiled) => self.compiled_members(compiled),
            Origin::Missing => Members::default(),
        })
    }

    #[inline]
    pub(crate) fn field_data(&self, field: Field) -> &FieldData {
        &self.members(field.class).fields[field.index as usize]
    }

    #[inline]
    pub(crate) fn method_data(&self, method: Method) -> &MethodData {
        &self.members(method.class).methods[method.index as usize]
    }

    /// The class's simple name, which is empty for an anonymous class.
    pub fn class_name(&self, class: Class) -> Name {
        self.shape(class).name
    }

    /// The class's modifiers, implied ones too.
    #[inline]
    pub fn class_flags(&self, class: Class) -> Flags {
        self.shape(class).flags
    }

    /// Whether it is an interface.
    #[inline]
    pub fn is_interface(&self, class: Class) -> bool {
        self.class_flags(class).has(Flags::INTERFACE)
    }

    /// The class that it is declared in.
    pub fn outer_class(&self, class: Class) -> Option<Class> {
        self.shape(class).outer
    }

    /// The class's package.
    pub fn package_of(&self, class: Class) -> Name {
        self.class_data(class).package
    }

    /// The member classes that the class itself declares, in order.
    pub fn declared_classes(&self, class: Class) -> impl Iterator<Item = Class> + use<'_> {
        self.members(class).classes.iter().map(|(_, member)| *member)
    }

    /// The fields that the class itself declares, in order.
    pub fn declared_fields(&self, class: Class) -> impl Iterator<Item = Field> + use<> {
        (0..self.members(class).fields.len() as u32).map(move |index| Field { class, index })
    }

    /// The methods and constructors that the class itself declares, in order.
    pub fn declared_methods(&self, class: Class) -> impl Iterator<Item = Method> + use<> {
        (0..self.members(class).methods.len() as u32).map(move |index| Method { class, index })
    }

    /// The field's name.
    pub fn field_name(&self, field: Field) -> Name {
        self.field_data(field).name
    }

    /// The field's modifiers, implied ones too.
    pub fn field_flags(&self, field: Field) -> Flags {
        self.field_data(field).flags
    }

    /// The method's name; `<init>` for a constructor.
    pub fn method_name(&self, method: Method) -> Name {
        self.method_data(method).name
    }

    /// The method's modifiers, implied ones too.
    pub fn method_flags(&self, method: Method) -> Flags {
        self.method_data(method).flags
    }

    /// The field's type.
    pub fn field_type(&self, field: Field) -> Type {
        let data = self.field_data(field);
        *once(&data.ty, || match (&self.shape(field.class).origin, data.declared) {
            (Origin::Source(file, _), Declared::At(node)) => self.within(file, |cx| cx.declared_type(node)),
            (Origin::Compiled(class), Declared::Compiled(member)) => self.compiled_type(class, member),
            _ => Type::UNKNOWN,
        })
    }

    /// Asks about a field's declarator in its own file, if source declares it.
    pub(crate) fn ask_declarator<T>(&self, field: Field, ask: impl FnOnce(&Cx, Node) -> T) -> Option<T> {
        let Origin::Source(file, _) = &self.shape(field.class).origin else { return None };
        self.field_data(field).declared.node().map(|declarator| self.within(file, |cx| ask(cx, declarator)))
    }

    /// The value of a constant field.
    pub fn field_constant(&self, field: Field) -> Option<Constant> {
        let data = self.field_data(field);
        let compute = || match (&self.shape(field.class).origin, data.declared) {
            (Origin::Source(file, _), Declared::At(node)) => self.within(file, |cx| cx.initial_constant(node)),
            (Origin::Compiled(class), Declared::Compiled(member)) => {
                compiled::constant(class, member, self.field_type(field))
            }
            _ => None,
        };
        data.flags.has(Flags::FINAL).then(|| once(&data.constant, compute).clone())?
    }

    /// The method's types.
    #[inline]
    pub fn signature(&self, method: Method) -> &Signature {
        let data = self.method_data(method);
        once(&data.signature, || match (&self.shape(method.class).origin, data.declared) {
            (Origin::Source(file, _), Declared::At(node)) => self.within(file, |cx| cx.declared_signature(node)),
            (Origin::Compiled(class), Declared::Compiled(member)) => self.compiled_signature(method, class, member),
            _ => Signature { parameters: Vec::new(), result: Type::VOID, throws: Vec::new() },
        })
    }
}
