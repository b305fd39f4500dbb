//! Features that are made at run time and are off, which an error can still name.

use crate::extend::language::Loaded;
use crate::{Language, Name, Registry};
use std::sync::Arc;

type Recogniser = Box<dyn Fn(&str, &mut Registry) + Send + Sync>;

pub(crate) struct Dormant {
    pub features: Vec<&'static str>,
    /// Registers the markers of one feature.
    pub recognise: Recogniser,
    /// The loaded extension with all the features on.
    pub awake: Loaded,
}

impl Language {
    /// Tells of `features` that the [loaded](Self::with_loaded) extension `name` could have too, so
    /// that an error names the flag which it needs, as it does a crate's. Both closures run only
    /// after an error.
    ///
    /// `recognise` registers markers for one feature, which consume its syntax and leave any Java
    /// in its place. `register` takes the place of the extension's own, with all the features on.
    #[doc(hidden)]
    pub fn with_dormant(
        mut self,
        name: &str,
        features: Vec<&'static str>,
        recognise: impl Fn(&str, &mut Registry) + Send + Sync + 'static,
        register: impl Fn(&mut Registry) + Send + Sync + 'static,
    ) -> Language {
        let awake = Loaded { name: Name::new(name).as_str(), register: Arc::new(register) };
        let dormant = Dormant { features, recognise: Box::new(recognise), awake };
        self.dormant = (!dormant.features.is_empty()).then(|| Arc::new(dormant));
        self
    }

    /// The features that [`Self::with_dormant`] told of.
    #[doc(hidden)]
    pub fn dormant_features(&self) -> &[&'static str] {
        self.dormant.as_ref().map_or(&[], |dormant| &dormant.features)
    }

    /// The loaded extensions, with the dormant features on.
    pub(super) fn awakened(&self) -> Vec<Loaded> {
        let mut loaded = self.loaded.clone();
        if let Some(dormant) = &self.dormant {
            loaded.retain(|extension| extension.name != dormant.awake.name);
            loaded.push(dormant.awake.clone());
        }
        loaded
    }
}
