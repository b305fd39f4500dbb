//! The class file format (JVMS chapter 4), as far as a compiler needs it.

use crate::StoredValue;
use crate::bytes::Reader;
use crate::pool::{self, decode_utf16, tag, utf8};
use std::borrow::Cow;

/// A field or a method. Its name and descriptor are indexes for [`ClassFile::text`].
#[derive(Clone, Copy, Debug)]
pub struct Member {
    /// The `ACC_` flags.
    pub access: u16,
    /// The name.
    pub name: u16,
    /// The erased type.
    pub descriptor: u16,
    /// Where the `ConstantValue` or `Exceptions` attribute's body starts, or 0.
    detail: u32,
    /// The `Signature` attribute's string, or 0.
    signature: u16,
    has_default: bool,
    /// Where its table of attributes starts.
    pub(crate) attributes: u32,
}

impl Member {
    /// Whether it is an element of an annotation, and has a default value.
    pub fn has_default(&self) -> bool {
        self.has_default
    }
}

/// An annotation on a class.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Annotation {
    /// The descriptor of its class.
    pub descriptor: String,
    /// The names of the enum constants that its elements hold.
    pub constants: Vec<String>,
    /// The descriptors of the classes that its elements hold.
    pub classes: Vec<String>,
}

/// A row of the `InnerClasses` attribute. Classes are indexes for [`ClassFile::class_name`], and 0
/// is none.
#[derive(Clone, Copy, Debug)]
pub struct InnerClass {
    /// The nested class.
    pub inner: u16,
    /// The class that it is a member of.
    pub outer: u16,
    /// Its simple name, an index for [`ClassFile::text`].
    pub name: u16,
    /// The `ACC_` flags that it was declared with.
    pub access: u16,
}

/// The value of a constant field.
#[derive(Clone, Debug, PartialEq)]
pub enum ConstantValue {
    /// An `int`, or anything narrower.
    Int(i32),
    /// A `long`.
    Long(i64),
    /// A `float`.
    Float(f32),
    /// A `double`.
    Double(f64),
    /// A string's UTF-16 code units.
    String(Vec<u16>),
}

/// A parsed class file. Strings stay in the constant pool until they are asked for.
#[derive(Default)]
pub struct ClassFile {
    bytes: Vec<u8>,
    pool: Vec<u32>,
    /// Where the bodies of these attributes start, or 0.
    signature: u32,
    permitted: u32,
    record: u32,
    /// Where the class's table of attributes starts.
    pub(crate) attributes: u32,
    /// The `ACC_` flags.
    pub access: u16,
    /// The class itself, an index for [`ClassFile::class_name`].
    pub this_class: u16,
    /// The superclass, or 0.
    pub super_class: u16,
    /// The direct superinterfaces.
    pub interfaces: Vec<u16>,
    /// The declared fields.
    pub fields: Vec<Member>,
    /// The declared methods and constructors.
    pub methods: Vec<Member>,
    /// The nested classes that the file mentions.
    pub inner_classes: Vec<InnerClass>,
}

impl ClassFile {
    /// Parses a class file; `None` if it is damaged.
    pub fn parse(bytes: Vec<u8>) -> Option<ClassFile> {
        let mut reader = Reader::new(&bytes, 0);
        (reader.u32()? == 0xCAFE_BABE && u32::try_from(bytes.len()).is_ok()).then_some(())?;
        let _version = reader.take(4)?;

        let pool = pool::read_offsets(&mut reader)?;
        let mut class = ClassFile { access: reader.u16()?, ..ClassFile::default() };
        class.this_class = reader.u16()?;
        class.super_class = reader.u16()?;
        class.interfaces = (0..reader.u16()?).map(|_| reader.u16()).collect::<Option<_>>()?;
        class.fields = read_members(&mut reader, &pool, b"ConstantValue")?;
        class.methods = read_members(&mut reader, &pool, b"Exceptions")?;

        class.attributes = reader.at as u32;
        let wanted: [&[u8]; 4] = [b"InnerClasses", b"Signature", b"PermittedSubclasses", b"Record"];
        let [inner_classes, signature, permitted, record] =
            find_attributes(&mut reader, &pool, wanted)?;
        if inner_classes != 0 {
            let mut rows = Reader::new(&bytes, inner_classes as usize);
            for _ in 0..rows.u16()? {
                let inner = rows.u16()?;
                let outer = rows.u16()?;
                let name = rows.u16()?;
                let access = rows.u16()?;
                class.inner_classes.push(InnerClass { inner, outer, name, access });
            }
        }

        let class = ClassFile { bytes, pool, signature, permitted, record, ..class };
        class.class_name(class.this_class)?;
        Some(class)
    }

    /// The string at a constant pool index.
    pub fn text(&self, index: u16) -> Option<Cow<'_, str>> {
        let bytes = utf8(&self.bytes, &self.pool, index)?;
        Some(
            str::from_utf8(bytes)
                .map_or_else(|_| String::from_utf16_lossy(&decode_utf16(bytes)).into(), Cow::from),
        )
    }

    /// What follows an ASCII prefix in the string at a constant pool index. A string without that
    /// prefix is not decoded.
    pub(crate) fn text_after(&self, index: u16, prefix: &str) -> Option<&str> {
        let rest = utf8(&self.bytes, &self.pool, index)?.strip_prefix(prefix.as_bytes())?;
        str::from_utf8(rest).ok()
    }

    /// The name, such as `java/util/Map$Entry`, of the class at a constant pool index.
    pub fn class_name(&self, index: u16) -> Option<Cow<'_, str>> {
        self.text(pool::entry(&self.bytes, &self.pool, index, tag::CLASS)?.u16()?)
    }

    /// The value of a constant field.
    pub fn constant(&self, field: &Member) -> Option<ConstantValue> {
        self.constant_at(self.detail(field.detail)?.u16()?)
    }

    /// The constant at a constant pool index. An annotation refers to a string's text directly.
    pub(crate) fn constant_at(&self, index: u16) -> Option<ConstantValue> {
        let mut entry = Reader::new(&self.bytes, *self.pool.get(index as usize)? as usize);
        Some(match entry.u8()? {
            tag::UTF8 => ConstantValue::String(decode_utf16(utf8(&self.bytes, &self.pool, index)?)),
            tag::INTEGER => ConstantValue::Int(i32::from_be_bytes(entry.array()?)),
            tag::FLOAT => ConstantValue::Float(f32::from_be_bytes(entry.array()?)),
            tag::LONG => ConstantValue::Long(i64::from_be_bytes(entry.array()?)),
            tag::DOUBLE => ConstantValue::Double(f64::from_be_bytes(entry.array()?)),
            tag::STRING => {
                ConstantValue::String(decode_utf16(utf8(&self.bytes, &self.pool, entry.u16()?)?))
            }
            _ => return None,
        })
    }

    /// The names of the classes in a method's `throws` clause.
    pub fn exceptions(&self, method: &Member) -> Vec<Cow<'_, str>> {
        let Some(mut reader) = self.detail(method.detail) else { return Vec::new() };
        (0..reader.u16().unwrap_or(0)).map_while(|_| self.class_name(reader.u16()?)).collect()
    }

    /// The class's generic signature (JVMS 4.7.9.1), if it has one.
    pub fn signature(&self) -> Option<Cow<'_, str>> {
        self.text(self.detail(self.signature)?.u16()?)
    }

    /// A member's generic signature, if it has one.
    pub fn member_signature(&self, member: &Member) -> Option<Cow<'_, str>> {
        self.text(member.signature)
    }

    /// For a sealed class, the names of its subclasses.
    pub fn permitted_subclasses(&self) -> Option<Vec<Cow<'_, str>>> {
        let mut reader = self.detail(self.permitted)?;
        Some((0..reader.u16()?).map_while(|_| self.class_name(reader.u16()?)).collect())
    }

    /// For a record, the names of its components.
    pub fn record_components(&self) -> Option<Vec<Cow<'_, str>>> {
        let mut reader = self.detail(self.record)?;
        let count = reader.u16()?;
        let component = |_| {
            let name = reader.u16()?;
            let _descriptor = reader.u16()?;
            find_attributes(&mut reader, &self.pool, [])?;
            self.text(name)
        };

        (0..count).map(component).collect()
    }

    /// The annotations on the class, with only their enum constants and classes.
    /// [`Self::annotations_on`] gives all values.
    pub fn annotations(&self) -> Vec<Annotation> {
        fn collect(value: StoredValue, into: &mut Annotation) {
            match value {
                StoredValue::Enum(_, name) => into.constants.push(name),
                StoredValue::Class(descriptor) => into.classes.push(descriptor),
                StoredValue::Array(values) => values.into_iter().for_each(|one| collect(one, into)),
                StoredValue::Constant(..) | StoredValue::Annotation(_) => {}
            }
        }

        let mut annotations = Vec::new();
        for stored in self.annotations_on(None) {
            let descriptor = stored.descriptor;
            let mut summary = Annotation { descriptor, constants: Vec::new(), classes: Vec::new() };
            stored.elements.into_iter().for_each(|(_, value)| collect(value, &mut summary));
            annotations.push(summary);
        }
        annotations
    }

    pub(crate) fn reader_at(&self, at: usize) -> Reader<'_> {
        Reader::new(&self.bytes, at)
    }

    /// The body of an attribute that starts at `at`, unless that is 0 for none.
    fn detail(&self, at: u32) -> Option<Reader<'_>> {
        (at != 0).then(|| self.reader_at(at as usize))
    }
}

/// Reads the fields or the methods. `detail` names the attribute for [`Member::detail`].
fn read_members(reader: &mut Reader, pool: &[u32], detail: &[u8]) -> Option<Vec<Member>> {
    let count = reader.u16()?;
    let mut members = Vec::with_capacity(count as usize);
    for _ in 0..count {
        let access = reader.u16()?;
        let name = reader.u16()?;
        let descriptor = reader.u16()?;
        let attributes = reader.at as u32;
        let [detail, signature, default] =
            find_attributes(reader, pool, [detail, b"Signature", b"AnnotationDefault"])?;
        let signature =
            if signature == 0 { 0 } else { Reader::new(reader.bytes, signature as usize).u16()? };
        members.push(Member {
            access,
            name,
            descriptor,
            detail,
            signature,
            has_default: default != 0,
            attributes,
        });
    }

    Some(members)
}

/// Passes a table of attributes, and returns where the body of each wanted one starts, or 0.
fn find_attributes<const N: usize>(
    reader: &mut Reader,
    pool: &[u32],
    wanted: [&[u8]; N],
) -> Option<[u32; N]> {
    let mut found = [0; N];
    for _ in 0..reader.u16()? {
        let name = utf8(reader.bytes, pool, reader.u16()?)?;
        let length = reader.u32()?;
        if let Some(position) = wanted.iter().position(|&wanted| wanted == name) {
            found[position] = reader.at as u32;
        }
        reader.take(length as usize)?;
    }

    Some(found)
}
