//! Members that a class has though its source does not declare them: an enum's `values`, a
//! record's accessors, and whatever an extension adds.

use super::{Declared, Members, Origin, Shape, Signature, Site, Symbols, once};
use crate::algebra::Declarer;
use crate::{Class, Constant, Field, Flags, Method, Name, Node, Type};
use std::any::Any;

/// A method or a constructor for a hook to add.
#[derive(Clone, Debug)]
pub struct NewMethod {
    name: Name,
    flags: Flags,
    signature: Signature,
    /// Each variable to copy, with its bound.
    type_parameters: Vec<(Type, Type)>,
    added: Added,
}

/// A field for a hook to add.
#[derive(Clone, Debug)]
pub struct NewField {
    name: Name,
    flags: Flags,
    ty: Type,
    constant: Option<Constant>,
    added: Added,
}

/// The fields, methods and constructors that hooks add to one class.
#[derive(Default)]
pub struct NewMembers {
    fields: Vec<NewField>,
    methods: Vec<NewMethod>,
}

/// What is kept about an added field or method, besides its types.
#[derive(Clone, Debug, Default)]
pub struct Added {
    /// The node in its class's file that it was made for.
    pub origin: Option<Node>,
    /// The declaration whose annotations it has.
    pub annotated_like: Option<Node>,
    /// The name of each parameter, and the declaration whose annotations that has.
    pub parameters: Vec<(Name, Option<Node>)>,
    /// The method's own copies of its type parameters.
    pub type_parameters: Vec<Type>,
    /// Whether it is a constructor that does not start with a plain `super()`.
    pub calls_constructor: bool,
}

/// What is kept about an added class.
pub struct AddedClass {
    /// The node that it was made for.
    pub origin: Site,
    /// The names of its type parameters.
    pub type_parameters: Vec<Name>,
    /// What [`Sources`](super::Sources) needs to work out its supertypes and bounds.
    pub recipe: Box<dyn Any + Send + Sync>,
}

impl NewMethod {
    /// A method with no parameters so far.
    pub fn new(name: Name, flags: Flags, result: Type) -> NewMethod {
        let signature = Signature { parameters: Vec::new(), result, throws: Vec::new() };
        NewMethod { name, flags, signature, type_parameters: Vec::new(), added: Added::default() }
    }

    /// A constructor with no parameters so far. A class that gets one has no default constructor.
    /// The host takes it to assign every final field.
    pub fn constructor(flags: Flags) -> NewMethod {
        NewMethod::new(Name::CONSTRUCTOR, flags, Type::VOID)
    }

    /// Appends a parameter.
    pub fn parameter(self, name: Name, ty: Type) -> NewMethod {
        self.parameter_like(name, ty, None)
    }

    /// Appends a parameter that has the annotations of a variable in the class's file.
    pub fn parameter_like(
        mut self,
        name: Name,
        ty: Type,
        variable: impl Into<Option<Node>>,
    ) -> NewMethod {
        self.signature.parameters.push(ty);
        self.added.parameters.push((name, variable.into()));
        self
    }

    /// Appends a type parameter, which is a copy of `variable`. Wherever the method's types and
    /// bounds mention that variable, they mean the copy.
    pub fn type_parameter(mut self, variable: Type, bound: Type) -> NewMethod {
        self.type_parameters.push((variable, bound));
        self
    }

    /// Adds to the `throws` clause.
    pub fn throws(mut self, thrown: &[Type]) -> NewMethod {
        self.signature.throws.extend(thrown);
        self
    }

    /// Names the node in the class's file to which an editor leads from the method. Without one,
    /// it leads to the class.
    pub fn origin(mut self, node: Node) -> NewMethod {
        self.added.origin = Some(node);
        self
    }

    /// Gives the method and its result the annotations of a variable in the class's file.
    pub fn annotated_like(mut self, variable: Node) -> NewMethod {
        self.added.annotated_like = Some(variable);
        self
    }

    /// Says that a constructor calls another with arguments, so that the superclass needs no
    /// constructor without parameters.
    pub fn calling_constructor(mut self) -> NewMethod {
        self.added.calls_constructor = true;
        self
    }

    /// Its name.
    pub fn name(&self) -> Name {
        self.name
    }

    /// The types of its parameters.
    pub fn parameter_types(&self) -> &[Type] {
        &self.signature.parameters
    }
}

impl NewField {
    /// A field. The host takes a final one to have its value.
    pub fn new(name: Name, flags: Flags, ty: Type) -> NewField {
        NewField { name, flags, ty, constant: None, added: Added::default() }
    }

    /// Makes a final field a constant.
    pub fn constant(mut self, value: Constant) -> NewField {
        self.constant = Some(value);
        self
    }

    /// Names the node in the class's file to which an editor leads from the field.
    pub fn origin(mut self, node: Node) -> NewField {
        self.added.origin = Some(node);
        self
    }

    /// Its name.
    pub fn name(&self) -> Name {
        self.name
    }
}

impl NewMembers {
    /// Adds a method or a constructor. One with the same name and erased parameters that is
    /// written, or was added earlier, takes its place.
    pub fn add_method(&mut self, method: NewMethod) {
        self.methods.push(method);
    }

    /// Adds a field. One of the same name that is written, or was added earlier, takes its place.
    pub fn add_field(&mut self, field: NewField) {
        self.fields.push(field);
    }

    /// The methods and constructors that were added so far, by any hook.
    pub fn methods(&self) -> &[NewMethod] {
        &self.methods
    }

    /// The fields that were added so far, by any hook.
    pub fn fields(&self) -> &[NewField] {
        &self.fields
    }
}

impl<'a> Symbols<'a> {
    /// Whether this thread is inside a hook that adds members. What it learns there about members
    /// may be partial, and must not be kept.
    #[inline]
    pub(super) fn is_adding_members(self) -> bool {
        !self.memo.adding_members.borrow().is_empty()
    }

    /// The fields and methods of a class that is not compiled. A hook that asks about the class for
    /// which it runs sees only the written ones, which keep their numbers.
    pub(super) fn source_members(self, class: Class, site: Site) -> &'a Members {
        let data = self.class_data(class);
        let written = || match self.shape(class).origin {
            Origin::Source(_) => self.sources.members(class, site),
            _ => Members::default(),
        };
        if self.memo.adding_members.borrow().contains(&class) {
            return once::<Box<Members>>(&data.written_members, || Box::new(written()));
        }

        let mut members = written();
        self.memo.adding_members.borrow_mut().push(class);
        let new = self.sources.new_members(class, site);
        self.memo.adding_members.borrow_mut().pop();

        members.has_added_constructor =
            new.methods.iter().any(|method| method.name == Name::CONSTRUCTOR);
        new.fields.into_iter().for_each(|field| add_field(&mut members, field));
        new.methods.into_iter().for_each(|method| self.add_method(class, &mut members, method));
        if !members.has_method(Name::CONSTRUCTOR) && !self.is_interface(class) {
            self.add_method(class, &mut members, self.default_constructor(class));
        }
        data.members.get_or_init(|| members)
    }

    /// The constructor of a class that has no other (JLS 8.8.9, 8.9.2).
    fn default_constructor(self, class: Class) -> NewMethod {
        let flags = self.class_flags(class);
        let access = if flags.has(Flags::ENUM) { Flags::PRIVATE } else { flags & Flags::ACCESS };
        NewMethod::constructor(access)
    }

    fn add_method(self, class: Class, members: &mut Members, method: NewMethod) {
        let NewMethod { name, flags, mut signature, type_parameters, mut added } = method;
        let types = self.types;
        let index = members.methods.len();

        if !type_parameters.is_empty() {
            let declarer = Declarer { class, method: Some(index as u32) };
            let (models, bounds): (Vec<Type>, Vec<Type>) = type_parameters.into_iter().unzip();
            let names = models.iter().map(|&model| types.variable_name(model).unwrap_or(name));
            let copies: Vec<Type> = self.new_variables(declarer, names.collect()).collect();
            let copied = |ty: Type| types.substitute(ty, &models, &copies);

            for (&copy, bound) in copies.iter().zip(bounds) {
                types.set_upper_bound(copy, copied(bound));
            }
            let Signature { parameters, result, throws } = &mut signature;
            parameters.iter_mut().chain([result]).chain(throws).for_each(|ty| *ty = copied(*ty));
            added.type_parameters = copies;
        }

        members.add_method(name, flags, Declared::Added(members.added.len() as u32));
        members.methods[index].signature = signature.into();
        members.added.push(added);
    }

    /// What is kept about a method that nobody wrote.
    pub fn added_method(self, method: Method) -> Option<&'a Added> {
        self.members(method.class).added(self.method_data(method).declared)
    }

    /// What is kept about a field that nobody wrote.
    pub fn added_field(self, field: Field) -> Option<&'a Added> {
        self.members(field.class).added(self.field_data(field).declared)
    }

    /// Where source declares the class, or has the node that it was added for.
    pub fn class_origin(self, class: Class) -> Option<Site> {
        match &self.shape(class).origin {
            Origin::Source(site) => Some(*site),
            Origin::Added(added) => Some(added.origin),
            _ => None,
        }
    }

    /// Like [`Self::class_origin`], for a member of `class`.
    pub fn member_origin(self, class: Class, declared: Declared) -> Option<Site> {
        let node = declared.node().or_else(|| self.members(class).added(declared)?.origin)?;
        Some((self.class_origin(class)?.0, node))
    }

    /// Makes a member class of `outer`. Every thread gets the same class for one name, and so do
    /// the class files that mention it.
    pub fn add_class(self, outer: Class, name: Name, flags: Flags, added: AddedClass) -> Class {
        let package = self.package_of(outer);
        let outer_name = self.class_data(outer).binary_name;
        let binary_name = Name::new(&format!("{outer_name}${name}"));
        let origin = Origin::Added(Box::new(added));
        let shape = Shape { name, flags, outer: Some(outer), is_local: false, origin };

        let is_named = self.table.known(package, outer_name) == Some(Some(outer));
        if !is_named {
            return self.table.unnamed(package, binary_name, shape);
        }
        let class = self.table.intern(package, binary_name);
        match self.class_data(class).shape.set(shape) {
            Err(shape) if !matches!(self.shape(class).origin, Origin::Added(_)) => {
                self.table.unnamed(package, binary_name, shape)
            }
            _ => class,
        }
    }
}

fn add_field(members: &mut Members, field: NewField) {
    if members.fields_by_name.contains_key(&field.name) {
        return;
    }

    let index = members.fields.len();
    members.add_field(field.name, field.flags, Declared::Added(members.added.len() as u32));
    members.fields[index].ty = field.ty.into();
    members.fields[index].constant = field.constant.into();
    members.added.push(field.added);
}
