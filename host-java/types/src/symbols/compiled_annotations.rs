//! Turns a class file's annotations and parameter names into the forms that source has.

use super::annotations::{Annotated, AnnotationUse, ElementValue};
use super::annotations::{TypeAnnotation, TypePosition, TypeStep};
use super::compiled::typed_constant;
use super::signatures::Reader;
use super::{Declared, Origin, Subject, Symbols};
use crate::{Class, Method, Name, Type};
use ablej_classfile::{ClassFile, Member, StoredAnnotation, StoredTypeAnnotation, StoredValue};

// The kinds of step in a class file's path into a type (JVMS table 4.7.20.2-A).
const INTO_ARRAY: u8 = 0;
const INTO_INNER: u8 = 1;
const INTO_WILDCARD: u8 = 2;

/// The index of a supertype that stands for the superclass.
const SUPERCLASS: u16 = u16::MAX;

impl<'a> Symbols<'a> {
    fn class_file(self, class: Class) -> Option<&'a ClassFile> {
        let Origin::Compiled(file) = &self.shape(class).origin else { return None };
        Some(file)
    }

    fn compiled_member(self, subject: Subject) -> Option<Member> {
        let declared = match subject {
            Subject::Class(_) => return None,
            Subject::Field(field) => self.field_data(field).declared,
            Subject::Method(method) => self.method_data(method).declared,
        };
        let Declared::Compiled(member) = declared else { return None };
        Some(member)
    }

    pub(super) fn compiled_annotation_uses(
        self,
        annotated: Annotated,
    ) -> Option<Vec<AnnotationUse>> {
        let on = |subject: Subject| {
            let file = self.class_file(subject.class())?;
            Some(file.annotations_on(self.compiled_member(subject).as_ref()))
        };
        let stored = match annotated {
            Annotated::Class(class) => on(Subject::Class(class))?,
            Annotated::Field(field) => on(Subject::Field(field))?,
            Annotated::Method(method) => on(Subject::Method(method))?,
            Annotated::Parameter(method, index) => {
                let member = self.compiled_member(Subject::Method(method))?;
                let from_last = self.signature(method).parameters.len().checked_sub(index + 1)?;
                self.class_file(method.class)?.parameter_annotations(&member, from_last)
            }
            Annotated::Package(package) => {
                on(Subject::Class(self.top_level_class(package, Name::new("package-info"))?))?
            }
            Annotated::ModuleOf(class) => {
                let folder = self.package_of(class).to_folder();
                let name = self.class_data(class).binary_name;
                self.class_path.module_of(&folder, name.as_str())?.annotations_on(None)
            }
        };

        // An annotation mentions no type variable, so any class serves as its scope.
        let scope = self.table.core.object;
        Some(stored.into_iter().filter_map(|one| self.compiled_use(scope, one)).collect())
    }

    fn described_type(self, scope: Class, descriptor: &str) -> Option<Type> {
        Reader::new(self, descriptor, scope, &[]).ty()
    }

    fn compiled_use(self, scope: Class, stored: StoredAnnotation) -> Option<AnnotationUse> {
        let class = self.described_type(scope, &stored.descriptor)?.class()?;
        let element = |(name, value): (String, _)| {
            Some((Name::new(&name), self.compiled_value(scope, value)?))
        };
        let elements = stored.elements.into_iter().filter_map(element).collect();
        Some(AnnotationUse { class, elements })
    }

    pub(super) fn compiled_value(self, scope: Class, stored: StoredValue) -> Option<ElementValue> {
        Some(match stored {
            StoredValue::Constant(letter, value) => {
                let ty = match letter {
                    b'Z' => Type::BOOLEAN,
                    b'C' => Type::CHAR,
                    _ => Type::UNKNOWN,
                };
                ElementValue::Constant(typed_constant(value, ty))
            }
            StoredValue::Enum(descriptor, name) => {
                let class = self.described_type(scope, &descriptor)?.class()?;
                ElementValue::Enum(class, Name::new(&name))
            }
            StoredValue::Class(descriptor) => {
                ElementValue::Class(self.described_type(scope, &descriptor)?)
            }
            StoredValue::Annotation(inner) => {
                ElementValue::Annotation(self.compiled_use(scope, inner)?)
            }
            StoredValue::Array(values) => {
                let values = values.into_iter().filter_map(|one| self.compiled_value(scope, one));
                ElementValue::Array(values.collect())
            }
        })
    }

    pub(super) fn compiled_type_annotations(
        self,
        subject: Subject,
        file: &ClassFile,
    ) -> Vec<TypeAnnotation> {
        let convert = |stored: StoredTypeAnnotation| {
            let (position, ty) = self.annotated_type(subject, &stored)?;
            let path = self.path_into(ty, &stored.path)?;
            let annotation = self.compiled_use(subject.class(), stored.annotation)?;
            Some(TypeAnnotation { position, path, annotation })
        };
        let member = self.compiled_member(subject);
        file.type_annotations(member.as_ref()).into_iter().filter_map(convert).collect()
    }

    /// The wildcards in a declaration's signature that have `Object` as their upper bound.
    pub(super) fn compiled_object_bounds(
        self,
        subject: Subject,
        file: &ClassFile,
    ) -> Option<Vec<TypeAnnotation>> {
        const OBJECT_BOUND: &str = "+Ljava/lang/Object;";
        let text = match self.compiled_member(subject) {
            Some(member) => file.member_signature(&member)?,
            None => file.signature()?,
        };

        // Read as `? extends void`, they stay apart from `?`.
        let text = text.contains(OBJECT_BOUND).then(|| text.replace(OBJECT_BOUND, "+V"))?;
        let mut reader = Reader::new(self, &text, subject.class(), &[]);
        let mut found = Vec::new();
        let mut search = |position, ty| self.find_void_bounds(position, ty, Vec::new(), &mut found);

        for (index, bounds) in reader.bounds()?.into_iter().enumerate() {
            for (number, bound) in self.types.parts(bounds).enumerate() {
                search(TypePosition::Bound(index, number), bound);
            }
        }
        if let Subject::Class(_) = subject {
            search(TypePosition::Superclass, reader.ty()?);
            for (index, interface) in reader.types().into_iter().enumerate() {
                search(TypePosition::Interface(index), interface);
            }
            return Some(found);
        }

        if reader.skip('(') {
            for (index, parameter) in reader.types().into_iter().enumerate() {
                search(TypePosition::Parameter(index), parameter);
            }
            reader.skip(')');
        }
        search(TypePosition::Value, reader.ty()?);
        Some(found)
    }

    fn find_void_bounds(
        self,
        position: TypePosition,
        ty: Type,
        mut path: Vec<TypeStep>,
        found: &mut Vec<TypeAnnotation>,
    ) {
        path.extend(std::iter::repeat_n(TypeStep::Element, ty.dimensions() as usize));
        for (index, &part) in self.types.inner(ty).iter().enumerate() {
            if part == Type::VOID {
                return found.push(self.object_bound(position, path));
            }
            let step = if ty.is_wildcard() { TypeStep::Bound } else { TypeStep::Argument(index) };
            self.find_void_bounds(position, part, [&path[..], &[step]].concat(), found);
        }
    }

    /// The position that a class file's target stands for, and the type there (JVMS 4.7.20.1).
    fn annotated_type(
        self,
        subject: Subject,
        stored: &StoredTypeAnnotation,
    ) -> Option<(TypePosition, Type)> {
        let class = subject.class();
        let index = usize::from(stored.index);
        let variable = || match subject {
            Subject::Method(method) => self.method_type_parameters(method).get(index).copied(),
            _ => self.type_parameters(class).get(index).copied(),
        };
        let is_constructor = |method| self.method_data(method).name == Name::CONSTRUCTOR;

        Some(match (stored.target, subject) {
            (0x00 | 0x01, _) => (TypePosition::TypeParameter(index), variable()?),
            (0x10, _) if stored.index == SUPERCLASS => {
                (TypePosition::Superclass, *self.generic_parents(class)?.first()?)
            }
            (0x10, _) => {
                (TypePosition::Interface(index), *self.generic_parents(class)?.get(index + 1)?)
            }
            (0x11 | 0x12, _) => {
                let bounds: Vec<Type> =
                    self.types.parts(self.types.upper_bound(variable()?)).collect();
                // Number 0 is kept for a class, so where none is written the bounds start at 1.
                let starts_at = usize::from(self.types.is_interface(*bounds.first()?));
                let bound = usize::from(stored.bound).saturating_sub(starts_at);
                (TypePosition::Bound(index, bound), *bounds.get(bound)?)
            }
            (0x13, Subject::Field(field)) => (TypePosition::Value, self.field_type(field)),
            (0x14, Subject::Method(method)) if is_constructor(method) => {
                (TypePosition::Value, self.types.this_type(class))
            }
            (0x14, Subject::Method(method)) => (TypePosition::Value, self.signature(method).result),
            (0x15, Subject::Method(method)) => {
                let owner = if is_constructor(method) { self.shape(class).outer? } else { class };
                (TypePosition::Receiver, self.types.this_type(owner))
            }
            (0x16, Subject::Method(method)) => {
                (TypePosition::Parameter(index), *self.signature(method).parameters.get(index)?)
            }
            (0x17, Subject::Method(method)) => {
                (TypePosition::Thrown(index), *self.signature(method).throws.get(index)?)
            }
            _ => return None,
        })
    }

    /// A class file enters the type `Outer.Inner` at `Outer`, and a [`TypeStep`] at `Inner`.
    fn path_into(self, mut ty: Type, mut stored: &[[u8; 2]]) -> Option<Vec<TypeStep>> {
        let types = self.types;
        let mut path = Vec::new();
        loop {
            let outward =
                |&inner: &Class| self.shape(inner).outer.filter(|_| self.is_inner_member(inner));
            let classes: Vec<Class> = std::iter::successors(ty.class(), outward).collect();
            let inward = stored.iter().take_while(|step| step[0] == INTO_INNER).count();
            let steps_out = classes.len().saturating_sub(inward + 1);

            let Some((&[kind, argument], rest)) = stored[inward..].split_first() else {
                path.extend(std::iter::repeat_n(TypeStep::Outer, steps_out));
                return Some(path);
            };
            let (step, part) = match kind {
                INTO_ARRAY => (TypeStep::Element, ty.element()?),
                // `? extends Object` is kept as `?`.
                INTO_WILDCARD => {
                    let bound = types.wildcard_bound(ty).map(|(bound, _)| bound);
                    (TypeStep::Bound, bound.unwrap_or(types.object()))
                }
                _ => {
                    let owner = *classes.get(steps_out)?;
                    let first =
                        self.all_type_parameters(owner).len() - self.type_parameters(owner).len();
                    let index = first + usize::from(argument);
                    (TypeStep::Argument(index), *types.arguments(ty).get(index)?)
                }
            };

            path.push(step);
            ty = part;
            stored = rest;
        }
    }

    /// The names of a compiled method's parameters, if its class file has them all.
    pub(super) fn compiled_parameter_names(self, method: Method) -> Option<Vec<Name>> {
        let member = self.compiled_member(Subject::Method(method))?;
        let stored = self.class_file(method.class)?.parameter_names(&member);
        let count = self.signature(method).parameters.len();

        // The parameters that javac adds to a constructor come first.
        let written = stored.len().checked_sub(count).map(|added| &stored[added..]);
        let names = written.and_then(|written| {
            written.iter().map(|name| name.as_deref().map(Name::new)).collect()
        });
        names.or_else(|| self.canonical_parameter_names(method))
    }

    /// The names of a record's components, if the method is its canonical constructor.
    fn canonical_parameter_names(self, method: Method) -> Option<Vec<Name>> {
        let class = method.class;
        let members = self.members(class);
        let erased_component = |name: &Name| {
            let field = crate::Field { class, index: *members.fields_by_name.get(name)? };
            Some(self.types.erasure(self.field_type(field)))
        };
        let parameters = self.signature(method).parameters.iter();
        let erased_parameters = parameters.map(|&ty| Some(self.types.erasure(ty)));

        let is_canonical = self.method_data(method).name == Name::CONSTRUCTOR
            && members.components.iter().map(erased_component).eq(erased_parameters);
        is_canonical.then(|| members.components.clone())
    }
}
