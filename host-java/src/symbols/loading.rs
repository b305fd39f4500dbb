//! Finds a class by name: in source, or else on the class path.

use super::{Origin, Shape, Symbols, once};
use crate::{Class, Flags, Name};

impl<'a> Symbols<'a> {
    #[inline]
    pub fn shape(self, class: Class) -> &'a Shape {
        once(&self.class_data(class).shape, move || self.load(class))
    }

    fn load(self, class: Class) -> Shape {
        let data = self.class_data(class);
        let (name, origin) = (data.binary_name, Origin::Missing);
        let missing = Shape { name, flags: Flags::PUBLIC, outer: None, is_local: false, origin };
        self.sources.seek(data.package, name);
        // Entering a source file sets the shape, and `once` keeps that one.
        if data.has_shape() {
            return missing;
        }
        let folder = data.package.to_folder();
        match self.class_path.find(&if folder.is_empty() { name.to_string() } else { format!("{folder}/{name}") }) {
            Ok(found) => found.map_or(missing, |compiled| self.compiled_shape(name, compiled)),
            Err(failure) => {
                self.sources.fail(failure.to_string());
                missing
            }
        }
    }

    /// The top-level class of this name in the package.
    pub fn top_level_class(self, package: Name, name: Name) -> Option<Class> {
        let class = self.table.intern(package, name);
        let shape = self.shape(class);
        (!matches!(shape.origin, Origin::Missing) && shape.outer.is_none() && !shape.is_local).then_some(class)
    }
}
