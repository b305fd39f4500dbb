//! Finds a class by name: in source, or else on the class path.

use super::{Origin, Shape, Symbols, once};
use crate::{Class, Name};

impl<'a> Symbols<'a> {
    /// The class's shape, which is loaded on first use.
    #[inline]
    pub fn shape(self, class: Class) -> &'a Shape {
        let data = self.class_data(class);
        let package = data.package;
        let name = data.binary_name;
        once(&data.shape, move || self.load(package, name).unwrap_or(Shape::missing(name)))
    }

    /// The shape from a class file. `None` if there is none, or if the source path has the class:
    /// entering its file sets the shape.
    fn load(self, package: Name, name: Name) -> Option<Shape> {
        self.sources.seek(package, name);
        let known = self.table.known(package, name).flatten();
        if known.is_some_and(|class| self.class_data(class).has_shape()) {
            return None;
        }

        let folder = package.to_folder();
        let path = if folder.is_empty() { name.to_string() } else { format!("{folder}/{name}") };
        let found = self.class_path.find(&path);
        let compiled =
            found.inspect_err(|failure| self.sources.fail(failure.to_string())).ok()??;
        Some(self.compiled_shape(name, compiled))
    }

    /// The top-level class of this name in the package.
    pub fn top_level_class(self, package: Name, name: Name) -> Option<Class> {
        let class =
            self.table.known(package, name).unwrap_or_else(|| self.seek_new(package, name))?;
        let shape = self.shape(class);
        (!matches!(shape.origin, Origin::Missing) && shape.outer.is_none() && !shape.is_local)
            .then_some(class)
    }

    #[cold]
    fn seek_new(self, package: Name, name: Name) -> Option<Class> {
        let Some(shape) = self.load(package, name) else {
            return self.table.give_up_on(package, name);
        };
        let class = self.table.intern(package, name);
        self.class_data(class).shape.get_or_init(|| shape);
        Some(class)
    }
}
