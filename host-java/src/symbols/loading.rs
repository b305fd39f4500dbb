//! Finds a class by name: among the runtime classes, on the source path, or on the class path.

use super::{Origin, Shape, once};
use crate::print::runtime::RUNTIME_PACKAGE;
use crate::program::{OuterClasses, Role, lock};
use crate::{Class, Cx, Flags, Name, Source};
use std::path::PathBuf;
use std::sync::Arc;

impl Cx {
    #[inline]
    pub(crate) fn shape(&self, class: Class) -> &Shape {
        once(&self.class_data(class).shape, || self.load(class))
    }

    #[cold]
    fn load(&self, class: Class) -> Shape {
        let data = self.class_data(class);
        let (folder, name) = (data.package.to_folder(), data.binary_name.as_str());
        let (environment, missing) = (&self.program.environment, Origin::Missing);
        let missing =
            Shape { name: data.binary_name, flags: Flags::PUBLIC, outer: None, is_local: false, origin: missing };
        let top_level = name.split('$').next().filter(|first| !first.is_empty()).unwrap_or(name);
        if let Some(text) = self.program.language.runtime(top_level).filter(|_| data.package == RUNTIME_PACKAGE) {
            let path = PathBuf::from(format!("{folder}/{top_level}.java"));
            self.program.load(Role::Runtime, &path, || Ok(Source { path: path.clone(), text: text.to_owned() }));
        } else if !environment.source_path.is_empty() && !environment.class_path.is_platform_package(&folder) {
            let files = [name, top_level]
                .into_iter()
                .flat_map(|stem| ["java", "jext"].map(|suffix| format!("{stem}.{suffix}")));
            let mut paths = files.flat_map(|file| environment.source_path.iter().map(move |root| (root, file.clone())));
            if let Some(path) =
                paths.find_map(|(root, file)| Some(root.join(&folder).join(file)).filter(|path| path.is_file()))
                && !self.is_input(&path)
            {
                self.program.load(Role::SourcePath, &path, || (environment.reader)(&path));
            }
        }
        // Entering a source file sets the shape, and `once` keeps that one.
        if data.shape.get().is_some() {
            return missing;
        }
        let binary_name = if folder.is_empty() { name.to_owned() } else { format!("{folder}/{name}") };
        match environment.class_path.find(&binary_name) {
            Ok(found) => found.map_or(missing, |compiled| self.compiled_shape(data.binary_name, compiled)),
            Err(failure) => {
                self.program.fail(failure.to_string());
                missing
            }
        }
    }

    /// A file may be named for a class that it does not declare, and must not be entered a second time for that.
    fn is_input(&self, path: &std::path::Path) -> bool {
        let inputs = self.program.files.iter().filter(|(_, file)| file.role == Role::Input);
        let mut namesakes =
            inputs.map(|(_, file)| &file.parsed.text.source.path).filter(|own| own.file_name() == path.file_name());
        namesakes.any(|own| own.canonicalize().ok() == path.canonicalize().ok())
    }

    /// Notes that the file names the class, so that a compiler would need its source.
    pub(crate) fn note_needed(&self, class: Class) {
        if let Origin::Source(file, _) = &self.shape(class).origin
            && file.role == Role::SourcePath
        {
            self.foreign.needed.borrow_mut().push(file.id);
        }
    }

    /// The top-level classes of a package that is not the platform's, by the names of their member classes.
    pub(crate) fn outer_classes_in(&self, package: Name) -> Arc<OuterClasses> {
        if let Some(known) = lock(&self.program.outer_classes).get(&package) {
            return known.clone();
        }
        let mut index = OuterClasses::default();
        if !self.program.environment.class_path.is_platform_package(&package.to_folder()) {
            for class in
                self.program.classes_of(package).into_iter().filter_map(|name| self.top_level_class(package, name))
            {
                self.declared_classes(class)
                    .for_each(|member| index.entry(self.class_name(member)).or_default().push(class));
            }
        }
        lock(&self.program.outer_classes).entry(package).or_insert(index.into()).clone()
    }

    /// The top-level class of this name in the package.
    pub(crate) fn top_level_class(&self, package: Name, name: Name) -> Option<Class> {
        let class = self.program.intern(package, name);
        let shape = self.shape(class);
        (!matches!(shape.origin, Origin::Missing) && shape.outer.is_none() && !shape.is_local).then_some(class)
    }

    /// The top-level class with this qualified name, such as `java.util.List`, if the library in force has it.
    pub fn class_named(&self, qualified: &str) -> Option<Class> {
        let (package, name) = qualified.rsplit_once('.').unwrap_or(("", qualified));
        self.top_level_class(Name::new(package), Name::new(name))
    }
}
