//! Classes from class files. Java 1.4 sees them erased, with varargs as arrays and default methods
//! as implemented.

use super::signatures::Reader;
use super::{Annotation, Declared, Header, MemberClasses, Members, Origin, Shape, Symbols};
use crate::{Class, Constant, Flags, Method, Name, Signature, Type};
use ablej_classfile::{ClassFile, ConstantValue, Member};

/// The access flags of a class that mean the same in Java 1.4's source.
const CLASS_FLAGS: Flags = Flags(0x061F);
// On a method, the bits of `volatile` and `transient` have these meanings (JVMS 4.6).
const ACC_BRIDGE: Flags = Flags::VOLATILE;
const ACC_VARARGS: Flags = Flags::TRANSIENT;

impl Symbols<'_> {
    pub(super) fn compiled_class(self, binary_name: &str) -> Class {
        let (package, name) = binary_name.rsplit_once('/').unwrap_or(("", binary_name));
        self.table.intern(Name::of_folder(package), Name::new(name))
    }

    fn class_at(self, file: &ClassFile, index: u16) -> Option<Class> {
        Some(self.compiled_class(&file.class_name(index)?))
    }

    pub(super) fn compiled_shape(self, binary_name: Name, file: ClassFile) -> Shape {
        // A nested class's name, flags and outer class are in its own row of `InnerClasses`.
        let this_name = file.class_name(file.this_class);
        let row = file.inner_classes.iter().find(|row| file.class_name(row.inner) == this_name);
        // An outer class has a shorter name, which keeps a damaged file from enclosing itself.
        let is_shorter = |outer: &Class| {
            self.class_data(*outer).binary_name.as_str().len() < binary_name.as_str().len()
        };
        let outer = row.and_then(|row| self.class_at(&file, row.outer)).filter(is_shorter);
        let written = Flags(row.map_or(file.access, |row| row.access).into());

        let flags_since_java5 = || {
            let is_record =
                file.class_name(file.super_class).is_some_and(|name| name == "java/lang/Record");
            let sealed = Flags::SEALED.when(file.permitted_subclasses().is_some());
            written & (Flags::ENUM | Flags::ANNOTATION) | sealed | Flags::RECORD.when(is_record)
        };

        Shape {
            name: row
                .and_then(|row| file.text(row.name))
                .map_or(binary_name, |name| Name::new(&name)),
            flags: written & CLASS_FLAGS
                | if self.has_generics() { flags_since_java5() } else { Flags::NONE },
            is_local: row.is_some() && outer.is_none(),
            outer,
            origin: Origin::Compiled(Box::new(file)),
        }
    }

    pub(super) fn compiled_header(self, file: &ClassFile) -> Header {
        let interfaces =
            file.interfaces.iter().filter_map(|&index| self.class_at(file, index)).collect();
        Header {
            superclass: self.class_at(file, file.super_class),
            interfaces,
            ..Header::default()
        }
    }

    pub(super) fn compiled_members(self, class: Class, file: &ClassFile) -> Members {
        let mut members = Members::with_capacity(file.fields.len(), file.methods.len());
        let name = |index| file.text(index).map_or(Name::EMPTY, |name| Name::new(&name));
        for field in &file.fields {
            let flags = Flags(field.access.into());
            if !flags.has(Flags::SYNTHETIC) {
                members.add_field(name(field.name), flags, Declared::Compiled(*field));
            }
        }

        for method in &file.methods {
            let written = Flags(method.access.into());
            let flags = written.without(ACC_BRIDGE | ACC_VARARGS);
            let is_default = self.is_interface(class)
                && !flags.has(Flags::ABSTRACT | Flags::STATIC | Flags::PRIVATE);
            // A bridge that is not synthetic, as kotlinc writes `size()`, is an ordinary method.
            let is_synthetic = written.has(Flags::SYNTHETIC);
            let more = match self.has_generics() {
                false if is_synthetic && written.has(ACC_BRIDGE) => Flags::BRIDGE,
                _ if is_synthetic => continue,
                false => Flags::NONE,
                true => {
                    Flags::VARARGS.when(written.has(ACC_VARARGS))
                        | Flags::DEFAULT.when(is_default)
                        | Flags::HAS_DEFAULT.when(method.has_default())
                }
            };

            members.add_method(name(method.name), flags | more, Declared::Compiled(*method));
        }

        members.components =
            file.record_components().iter().flatten().map(|name| Name::new(name)).collect();
        members
    }

    pub(super) fn compiled_member_classes(self, file: &ClassFile) -> MemberClasses {
        let mut classes = MemberClasses::default();
        let this_name = file.class_name(file.this_class);
        for row in file.inner_classes.iter().filter(|row| file.class_name(row.outer) == this_name) {
            if let Some(class) = self.class_at(file, row.inner) {
                let name = file.text(row.name).map_or(Name::EMPTY, |name| Name::new(&name));
                classes.add(name, class);
            }
        }
        classes
    }

    pub(super) fn compiled_type(self, class: Class, file: &ClassFile, field: Member) -> Type {
        let read = |text: Option<std::borrow::Cow<str>>| Reader::new(self, &text?, class, &[]).ty();
        let generic = self.has_generics().then(|| read(file.member_signature(&field))).flatten();
        generic.or_else(|| read(file.text(field.descriptor))).unwrap_or(Type::UNKNOWN)
    }

    pub(super) fn compiled_signature(
        self,
        method: Method,
        file: &ClassFile,
        member: Member,
    ) -> Signature {
        // Reads `<bounds>(parameters)result^thrown`, of which a descriptor is the plain form.
        let read = |text: &str| {
            let mut reader =
                Reader::new(self, text, method.class, self.method_type_parameters(method));
            reader.bounds()?;
            let parameters = reader.skip('(').then(|| reader.types())?;
            let result = reader.skip(')').then(|| reader.ty())??;
            let throws = std::iter::from_fn(|| reader.skip('^').then(|| reader.ty())?).collect();
            Some(Signature { parameters, result, throws })
        };

        let erased = || {
            let mut signature = read(&file.text(member.descriptor)?)?;
            // javac adds parameters to a constructor: the outer instance, or an enum constant's
            // name and ordinal.
            let unwritten = match self.method_data(method).name {
                Name::CONSTRUCTOR if self.class_flags(method.class).has(Flags::ENUM) => 2,
                Name::CONSTRUCTOR => usize::from(self.is_inner_member(method.class)),
                _ => 0,
            };
            signature.parameters.drain(..unwritten.min(signature.parameters.len()));
            Some(signature)
        };

        let generic = self.has_generics().then(|| read(&file.member_signature(&member)?)).flatten();
        let damaged =
            Signature { parameters: Vec::new(), result: Type::UNKNOWN, throws: Vec::new() };
        let mut signature = generic.or_else(erased).unwrap_or(damaged);
        if signature.throws.is_empty() {
            signature.throws = file
                .exceptions(&member)
                .iter()
                .map(|name| self.compiled_class(name).into())
                .collect();
        }

        // Extensions' types are stored for the parameters and the result as one list.
        signature.parameters.push(signature.result);
        self.sources.restore(crate::Subject::Method(method), &mut signature.parameters);
        signature.result = signature.parameters.pop().unwrap_or(Type::UNKNOWN);
        signature
    }

    pub(super) fn compiled_annotations(self, class: Class, file: &ClassFile) -> Vec<Annotation> {
        let ty = |descriptor: &String| Reader::new(self, descriptor, class, &[]).ty();
        let annotation = |compiled: ablej_classfile::Annotation| {
            let constants = compiled.constants.iter().map(|name| Name::new(name)).collect();
            let classes = compiled.classes.iter().filter_map(ty).collect();
            Some(Annotation { class: ty(&compiled.descriptor)?.class()?, constants, classes })
        };
        file.annotations().into_iter().filter_map(annotation).collect()
    }
}

pub(super) fn constant(file: &ClassFile, field: Member, ty: Type) -> Option<Constant> {
    Some(typed_constant(file.constant(&field)?, ty))
}

/// A class file stores a `boolean` and a `char` as an `int`.
pub(super) fn typed_constant(value: ConstantValue, ty: Type) -> Constant {
    match value {
        ConstantValue::Int(value) if ty == Type::BOOLEAN => Constant::Boolean(value != 0),
        ConstantValue::Int(value) if ty == Type::CHAR => Constant::Char(value as u16),
        ConstantValue::Int(value) => Constant::Int(value),
        ConstantValue::Long(value) => Constant::Long(value),
        ConstantValue::Float(value) => Constant::Float(value),
        ConstantValue::Double(value) => Constant::Double(value),
        ConstantValue::String(units) => Constant::String(units.into()),
    }
}
