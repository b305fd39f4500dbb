//! Finds and reads compiled Java classes: in folders, jars, the JDK's module image and `ct.sym`.
//!
//! Opening a container reads only its index, and a class is parsed only when it is asked for. No input, however
//! damaged, makes a reader panic.

mod bytes;
mod class;
mod class_path;
mod container;
mod image;
mod jdk;
mod zip;

pub use class::{Annotation, ClassFile, ConstantValue, InnerClass, Member};
pub use class_path::{ClassPath, expand_wildcards};
pub use jdk::Jdk;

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
