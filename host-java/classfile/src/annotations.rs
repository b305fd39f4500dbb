//! Annotations and parameter names in a class file (JVMS 4.7.13, 4.7.16 to 4.7.24).
//!
//! Parsing a class notes only where each attribute table starts. All of this is decoded on request.

use crate::bytes::Reader;
use crate::{ClassFile, ConstantValue, Member};

/// No class file that is not damaged nests annotations more deeply.
const DEEPEST_ANNOTATION: u32 = 100;

/// An annotation with all the values that were written for it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StoredAnnotation {
    /// The descriptor of its class.
    pub descriptor: String,
    /// The name and the value of each element.
    pub elements: Vec<(String, StoredValue)>,
}

/// The value of an annotation's element.
#[derive(Clone, Debug, PartialEq)]
pub enum StoredValue {
    /// A constant, after the letter of its type's descriptor; a string has `s`.
    Constant(u8, ConstantValue),
    /// The descriptor of an enum, and the name of one of its constants.
    Enum(String, String),
    /// The descriptor of a class literal's type.
    Class(String),
    /// Another annotation.
    Annotation(StoredAnnotation),
    /// An array.
    Array(Vec<StoredValue>),
}

/// An annotation on a type in the declaration of a class, a field or a method.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StoredTypeAnnotation {
    /// The `target_type` of JVMS table 4.7.20-A.
    pub target: u8,
    /// Which parameter, type parameter, supertype or thrown type is meant.
    pub index: u16,
    /// Which bound of a type parameter is meant.
    pub bound: u8,
    /// The kind and the argument of each step into the type (JVMS 4.7.20.2).
    pub path: Vec<[u8; 2]>,
    /// The annotation.
    pub annotation: StoredAnnotation,
}

/// Reads a list that starts with its length, up to any damage.
fn counted<T>(reader: &mut Reader, mut item: impl FnMut(&mut Reader) -> Option<T>) -> Vec<T> {
    let count = reader.u16().unwrap_or(0);
    (0..count).map_while(|_| item(reader)).collect()
}

impl ClassFile {
    /// The bodies of the attributes with these names in the table that starts at `table`.
    fn attributes_named(&self, table: usize, names: &[&str]) -> Vec<Reader<'_>> {
        let mut reader = self.reader_at(table);
        let mut found = Vec::new();
        counted(&mut reader, |reader| {
            let name = self.text(reader.u16()?)?;
            let length = reader.u32()?;
            if names.contains(&&*name) {
                found.push(self.reader_at(reader.at));
            }
            reader.take(length as usize).map(drop)
        });
        found
    }

    /// Those attributes of a member, or with none those of the class.
    fn attributes_of(&self, member: Option<&Member>, names: &[&str]) -> Vec<Reader<'_>> {
        let table = member.map_or(self.attributes, |member| member.attributes);
        self.attributes_named(table as usize, names)
    }

    /// The annotations on a member, or with none those on the class.
    pub fn annotations_on(&self, member: Option<&Member>) -> Vec<StoredAnnotation> {
        let names = ["RuntimeVisibleAnnotations", "RuntimeInvisibleAnnotations"];
        let attributes = self.attributes_of(member, &names).into_iter();
        attributes.flat_map(|mut reader| self.annotation_list(&mut reader)).collect()
    }

    /// The annotations on a method's parameter, which is counted from the last, since javac may or
    /// may not list the parameters that it adds at the front.
    pub fn parameter_annotations(
        &self,
        method: &Member,
        from_last: usize,
    ) -> Vec<StoredAnnotation> {
        let names = ["RuntimeVisibleParameterAnnotations", "RuntimeInvisibleParameterAnnotations"];
        let of_attribute = |mut reader: Reader| {
            let count = usize::from(reader.u8()?);
            let index = count.checked_sub(from_last + 1)?;
            std::iter::repeat_with(|| self.annotation_list(&mut reader)).nth(index)
        };
        let attributes = self.attributes_of(Some(method), &names).into_iter();
        attributes.filter_map(of_attribute).flatten().collect()
    }

    /// The annotations on the types in a member's declaration, or with none in the class's header.
    pub fn type_annotations(&self, member: Option<&Member>) -> Vec<StoredTypeAnnotation> {
        let names = ["RuntimeVisibleTypeAnnotations", "RuntimeInvisibleTypeAnnotations"];
        let of_attribute =
            |mut reader: Reader| counted(&mut reader, |reader| self.type_annotation(reader));
        self.attributes_of(member, &names).into_iter().flat_map(of_attribute).collect()
    }

    /// The default value of an annotation's element.
    pub fn default_value(&self, element: &Member) -> Option<StoredValue> {
        let mut reader = self.attributes_of(Some(element), &["AnnotationDefault"]).pop()?;
        self.element_value(&mut reader, 0)
    }

    fn annotation_list(&self, reader: &mut Reader) -> Vec<StoredAnnotation> {
        counted(reader, |reader| self.annotation(reader, 0))
    }

    fn annotation(&self, reader: &mut Reader, depth: u32) -> Option<StoredAnnotation> {
        let descriptor = self.next_text(reader)?;
        let mut elements = Vec::new();
        for _ in 0..reader.u16()? {
            let name = self.next_text(reader)?;
            elements.push((name, self.element_value(reader, depth)?));
        }
        Some(StoredAnnotation { descriptor, elements })
    }

    fn element_value(&self, reader: &mut Reader, depth: u32) -> Option<StoredValue> {
        let tag = reader.u8().filter(|_| depth < DEEPEST_ANNOTATION)?;
        Some(match tag {
            b'e' => StoredValue::Enum(self.next_text(reader)?, self.next_text(reader)?),
            b'c' => StoredValue::Class(self.next_text(reader)?),
            b'@' => StoredValue::Annotation(self.annotation(reader, depth + 1)?),
            b'[' => {
                let values = (0..reader.u16()?).map(|_| self.element_value(reader, depth + 1));
                StoredValue::Array(values.collect::<Option<_>>()?)
            }
            _ => StoredValue::Constant(tag, self.constant_at(reader.u16()?)?),
        })
    }

    fn type_annotation(&self, reader: &mut Reader) -> Option<StoredTypeAnnotation> {
        let target = reader.u8()?;
        let (index, bound) = match target {
            0x00 | 0x01 | 0x16 => (reader.u8()?.into(), 0),
            0x10 | 0x17 => (reader.u16()?, 0),
            0x11 | 0x12 => (reader.u8()?.into(), reader.u8()?),
            0x13..=0x15 => (0, 0),
            // The other targets are in code, and have no place in this table.
            _ => return None,
        };

        let path = (0..reader.u8()?).map(|_| reader.array()).collect::<Option<_>>()?;
        let annotation = self.annotation(reader, 0)?;
        Some(StoredTypeAnnotation { target, index, bound, path, annotation })
    }

    fn next_text(&self, reader: &mut Reader) -> Option<String> {
        Some(self.text(reader.u16()?)?.into_owned())
    }

    /// The name of each parameter in a method's descriptor, where the class file has it. javac
    /// keeps names with `-parameters`, and for a method with code with `-g`.
    pub fn parameter_names(&self, method: &Member) -> Vec<Option<String>> {
        let declared = self.names_from_method_parameters(method);
        let has_any = |names: &Vec<Option<String>>| names.iter().any(Option::is_some);
        declared.filter(has_any).or_else(|| self.names_from_locals(method)).unwrap_or_default()
    }

    fn names_from_method_parameters(&self, method: &Member) -> Option<Vec<Option<String>>> {
        let mut reader = self.attributes_of(Some(method), &["MethodParameters"]).pop()?;
        let mut names = Vec::new();
        for _ in 0..reader.u8()? {
            names.push(self.next_text(&mut reader));
            let _flags = reader.u16()?;
        }
        Some(names)
    }

    fn names_from_locals(&self, method: &Member) -> Option<Vec<Option<String>>> {
        const ACC_STATIC: u16 = 0x8;

        let mut code = self.attributes_of(Some(method), &["Code"]).pop()?;
        let _stack_and_locals = code.take(4)?;
        let length = code.u32()?;
        code.take(length as usize)?;
        let handlers = code.u16()?;
        code.take(8 * usize::from(handlers))?;

        let mut live_from_start = Vec::new();
        for mut table in self.attributes_named(code.at, &["LocalVariableTable"]) {
            for _ in 0..table.u16()? {
                let start = table.u16()?;
                let _length = table.u16()?;
                let name = self.next_text(&mut table)?;
                let _descriptor = table.u16()?;
                let slot = usize::from(table.u16()?);
                live_from_start.extend((start == 0).then_some((slot, name)));
            }
        }

        let mut slot = usize::from(method.access & ACC_STATIC == 0);
        let mut names = Vec::new();
        for width in slot_widths(&self.text(method.descriptor)?)? {
            let local = live_from_start.iter().find(|(found, _)| *found == slot);
            names.push(local.map(|(_, name)| name.clone()));
            slot += width;
        }
        Some(names)
    }
}

/// How many local variable slots each parameter in a method's descriptor takes.
fn slot_widths(descriptor: &str) -> Option<Vec<usize>> {
    let mut rest = descriptor.strip_prefix('(')?;
    let mut widths = Vec::new();
    while !rest.starts_with(')') {
        widths.push(if rest.starts_with(['J', 'D']) { 2 } else { 1 });
        let element = rest.trim_start_matches('[');
        let length = if element.starts_with('L') { element.find(';')? + 1 } else { 1 };
        rest = element.get(length..)?;
    }
    Some(widths)
}
