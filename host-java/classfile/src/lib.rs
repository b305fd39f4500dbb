//! Finds and reads compiled Java classes: in folders, jars, jmods, the JDK's module image and
//! `ct.sym`.
//!
//! Opening a container reads only its index, and a class is parsed only when it is asked for. No
//! input, however damaged, makes a reader panic.

mod annotations;
mod archive;
mod bytes;
mod class;
mod class_path;
mod compression;
mod container;
#[doc(hidden)]
pub mod facts;
mod image;
mod jar;
mod jdk;
mod manifest;
mod module_info;
mod modules;
mod pool;
mod spelling;
mod stored;
mod zip;

pub use annotations::{StoredAnnotation, StoredTypeAnnotation, StoredValue};
pub use class::{Annotation, ClassFile, ConstantValue, InnerClass, Member};
pub use class_path::{ClassPath, expand_wildcards};
pub use jar::Jar;
pub use jdk::{Jdk, JvmProperties};
pub use module_info::{ModuleDeclaration, ModuleInfo};
pub use spelling::is_spelled_as_stored;

use std::path::Path;

/// Something that could not be read, as one sentence that names the file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    fn reading(path: &Path, cause: impl std::fmt::Display) -> Error {
        Error(format!("cannot read {}: {cause}", path.display()))
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
