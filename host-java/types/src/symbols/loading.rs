//! Finds a class by name: in source, or else on the class path.

use super::{Origin, Shape, Symbols, once};
use crate::{Class, Name};

/// What the class path says of a package. Most names are sought in vain in several packages, so
/// this is kept.
pub struct PackagePlace {
    /// The package's name with slashes.
    pub folder: String,
    /// Whether it belongs to the platform's class library.
    pub is_of_platform: bool,
    is_on_class_path: bool,
}

impl PackagePlace {
    /// The path of one of the package's classes, as in `java/util/Map`.
    pub fn path_of(&self, name: &str) -> String {
        if self.folder.is_empty() { name.to_owned() } else { [&self.folder, "/", name].concat() }
    }
}

impl<'a> Symbols<'a> {
    /// Where the package is.
    pub fn package_place(self, package: Name) -> &'a PackagePlace {
        self.table.package_place(package, || {
            let folder = package.to_folder();
            let is_of_platform = self.class_path.is_platform_package(&folder);
            let is_on_class_path = is_of_platform || self.class_path.may_have_package(&folder);
            PackagePlace { folder, is_of_platform, is_on_class_path }
        })
    }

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

        let place = Some(self.package_place(package)).filter(|place| place.is_on_class_path)?;
        let path = place.path_of(name.as_str());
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
