//! What an extension does for a whole program, and not for one of its files.

use crate::context::program::Role;
use crate::{Class, Cx, FileId, Registry, Source};
use ablej_syntax::parse::Parsed;
use std::any::{Any, TypeId};
use std::path::Path;
use std::sync::{Arc, OnceLock};

type Slot = OnceLock<Arc<dyn Any + Send + Sync>>;

/// One value of each type that was asked for.
#[derive(Default)]
pub struct Singletons(boxcar::Vec<(TypeId, Slot)>);

impl Singletons {
    fn find<T: Any>(&self) -> Option<&Slot> {
        let mut slots = self.0.iter().map(|(_, slot)| slot);
        slots.find(|(id, _)| *id == TypeId::of::<T>()).map(|(_, slot)| slot)
    }

    /// The value of this type. One thread computes it, and the others wait.
    pub fn get_or_init<T: Any + Send + Sync>(&self, compute: impl FnOnce() -> Arc<T>) -> &T {
        let slot = self.find::<T>().unwrap_or_else(|| {
            let index = self.0.push((TypeId::of::<T>(), Slot::new()));
            self.find::<T>().unwrap_or(&self.0[index].1)
        });
        slot.get_or_init(|| compute()).downcast_ref().expect("a slot holds its own type")
    }
}

impl Registry<'_> {
    /// Runs `check` once for each analysis, whatever errors the files have. Its context is that of
    /// an empty file, so it reports in files that it [adds](Cx::add_resource).
    pub fn check_program(&mut self, check: impl Fn(&Cx) + Send + Sync + 'static) {
        let owner = self.owner;
        let guarded = move |cx: &Cx| _ = cx.guarded(owner, cx.root(), || check(cx));
        self.hooks.program_checks.push(Box::new(guarded));
    }
}

impl Cx {
    /// Like [`Self::shared`], for a value that is costly to compute and often asked for. There is
    /// one of each type. `compute` runs for the first file that asks, perhaps before any class is
    /// known, and must not ask for the value itself.
    pub fn singleton<T: Any + Send + Sync>(&self, compute: impl FnOnce() -> Arc<T>) -> &T {
        self.program.singletons.get_or_init(compute)
    }

    /// The [singleton](Self::singleton) of this type, if it is computed already.
    #[doc(hidden)]
    pub fn known_singleton<T: Any + Send + Sync>(&self) -> Option<&T> {
        self.program.singletons.find::<T>()?.get()?.downcast_ref()
    }

    /// Adds a file that is not Java, so that messages can point into it by its number.
    #[doc(hidden)]
    pub fn add_resource(&self, source: Source) -> FileId {
        self.program.add_file(Role::Resource, Parsed::verbatim(source).into()).id
    }

    /// A top-level class that exists only for the analysis, such as one whose methods are the
    /// candidates of `Cx::choose_overload`. `source` gives the text of its file, and runs once
    /// for each name. That text is neither checked nor written.
    pub fn imagine_class(&self, qualified: &str, source: impl FnOnce() -> String) -> Option<Class> {
        let path = Path::new(qualified);
        self.load(Role::Resource, path, || Ok(Source { path: path.to_owned(), text: source() }));
        self.class_named(qualified)
    }
}
