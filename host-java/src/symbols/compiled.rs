//! Class files as Java 1.4 sees them: erased, with varargs as arrays and default methods as implemented.

use super::{Declared, Header, Members, Origin, Shape};
use crate::{Class, Constant, Cx, Flags, Method, Name, Primitive, Signature, Type};
use ablej_classfile::{ClassFile, ConstantValue, Member};

const CLASS_FLAGS: Flags = Flags(0x061F);
const ACC_BRIDGE: Flags = Flags::VOLATILE;
const ACC_VARARGS: Flags = Flags::TRANSIENT;

impl Cx {
    fn compiled_class(&self, binary_name: &str) -> Class {
        let (package, name) = binary_name.rsplit_once('/').unwrap_or(("", binary_name));
        self.program.intern(Name::new(&package.replace('/', ".")), Name::new(name))
    }

    fn class_at(&self, file: &ClassFile, index: u16) -> Option<Class> {
        Some(self.compiled_class(&file.class_name(index)?))
    }

    pub(super) fn compiled_shape(&self, binary_name: Name, file: ClassFile) -> Shape {
        let own_name = file.class_name(file.this_class);
        let row = file.inner_classes.iter().find(|row| file.class_name(row.inner) == own_name);
        // An outer class has a shorter name, which keeps a damaged file from enclosing itself.
        let is_shorter =
            |outer: &Class| self.class_data(*outer).binary_name.as_str().len() < binary_name.as_str().len();
        let outer = row.and_then(|row| self.class_at(&file, row.outer)).filter(is_shorter);
        Shape {
            name: row.and_then(|row| file.text(row.name)).map_or(binary_name, |name| Name::new(&name)),
            flags: Flags(row.map_or(file.access, |row| row.access).into()) & CLASS_FLAGS,
            is_local: row.is_some() && outer.is_none(),
            outer,
            origin: Origin::Compiled(Box::new(file)),
        }
    }

    pub(super) fn compiled_header(&self, file: &ClassFile) -> Header {
        let interfaces = file.interfaces.iter().filter_map(|&index| self.class_at(file, index)).collect();
        Header { superclass: self.class_at(file, file.super_class), interfaces, ..Header::default() }
    }

    pub(super) fn compiled_members(&self, file: &ClassFile) -> Members {
        let mut members = Members::default();
        let name = |index| file.text(index).map_or(Name::EMPTY, |name| Name::new(&name));
        for field in file.fields.iter().filter(|field| !Flags(field.access.into()).has(Flags::SYNTHETIC)) {
            members.add_field(name(field.name), Flags(field.access.into()), Declared::Compiled(*field));
        }
        for method in &file.methods {
            let written = Flags(method.access.into());
            let flags = written.without(ACC_BRIDGE | ACC_VARARGS);
            if written.has(ACC_BRIDGE) {
                members.add_method(name(method.name), flags | Flags::BRIDGE, Declared::Compiled(*method));
            } else if !written.has(Flags::SYNTHETIC) {
                members.add_method(name(method.name), flags, Declared::Compiled(*method));
            }
        }
        let own_name = file.class_name(file.this_class);
        for row in file.inner_classes.iter().filter(|row| file.class_name(row.outer) == own_name) {
            if let Some(class) = self.class_at(file, row.inner) {
                members.add_class(name(row.name), class);
            }
        }
        members
    }

    pub(super) fn compiled_type(&self, file: &ClassFile, field: Member) -> Type {
        file.text(field.descriptor).and_then(|text| self.descriptor(&mut &*text)).unwrap_or(Type::UNKNOWN)
    }

    pub(super) fn compiled_signature(&self, method: Method, file: &ClassFile, member: Member) -> Signature {
        let descriptor = file.text(member.descriptor).unwrap_or_default();
        let mut rest = descriptor.strip_prefix('(').unwrap_or_default();
        let mut parameters: Vec<Type> = std::iter::from_fn(|| self.descriptor(&mut rest)).collect();
        let result = rest.strip_prefix(')').and_then(|mut rest| self.descriptor(&mut rest)).unwrap_or(Type::UNKNOWN);
        let takes_outer = self.method_name(method) == Name::CONSTRUCTOR && self.is_inner_member(method.class);
        if takes_outer && !parameters.is_empty() {
            parameters.remove(0);
        }
        let throws = file.exceptions(&member).iter().map(|name| self.compiled_class(name).into()).collect();
        Signature { parameters, result, throws }
    }

    /// Consumes one type of a descriptor (JVMS 4.3).
    fn descriptor(&self, text: &mut &str) -> Option<Type> {
        let element = text.trim_start_matches('[');
        let (ty, rest): (Type, _) = match element.split_at_checked(1)? {
            ("L", rest) => rest.split_once(';').map(|(name, rest)| (self.compiled_class(name).into(), rest))?,
            ("V", rest) => (Type::VOID, rest),
            (letter, rest) => (Primitive::ALL["ZBSCIJFD".find(letter)?].into(), rest),
        };
        let dimensions = (text.len() - element.len()) as u32;
        *text = rest;
        Some(self.recognised(ty).array(dimensions))
    }
}

pub(super) fn constant(file: &ClassFile, field: Member, ty: Type) -> Option<Constant> {
    Some(match file.constant(&field)? {
        ConstantValue::Int(value) if ty == Type::BOOLEAN => Constant::Boolean(value != 0),
        ConstantValue::Int(value) if ty == Type::CHAR => Constant::Char(value as u16),
        ConstantValue::Int(value) => Constant::Int(value),
        ConstantValue::Long(value) => Constant::Long(value),
        ConstantValue::Float(value) => Constant::Float(value),
        ConstantValue::Double(value) => Constant::Double(value),
        ConstantValue::String(units) => Constant::String(units.into()),
    })
}
