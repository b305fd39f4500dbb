//! What an extension needs that only reads programs and warns, such as a linter.

use crate::{Cx, Language, Node, Registry, Source};

impl Registry<'_> {
    /// Runs `analyse` on each file once it is checked. It may report, and changes nothing.
    ///
    /// Unlike a [`finish`](Self::finish) it runs beside errors too, and on an editor's drafts. So
    /// it receives a test of whether a field, a method, a constructor, an initializer or a class's
    /// header *is sound*: checked in this pass, and free of errors. It must leave the others alone.
    pub fn analysis(
        &mut self,
        analyse: impl Fn(&Cx, &dyn Fn(Node) -> bool) + Send + Sync + 'static,
    ) {
        let owner = self.owner;
        self.hooks.readers_of_code.push(owner);
        self.hooks.analyses.push(Box::new(move |cx, is_sound| {
            cx.guarded(owner, cx.root(), || analyse(cx, is_sound));
        }));
    }

    /// Promises that in a file which no extension changes, and without `--optimize`, nothing that
    /// this extension does for a whole class or file looks into a method. Threads can then share
    /// the methods of a very large file.
    pub fn ignores_plain_methods(&mut self) {
        self.hooks.ignoring_methods.push(self.owner);
    }

    /// Keeps `--all-features` from turning the feature on. That suits one which warns of valid
    /// Java.
    pub fn only_when_named(&mut self) {
        self.hooks.is_only_when_named = true;
    }
}

impl Language {
    /// Whether a check of a file may skip the methods that are known to be right and unchanged.
    #[doc(hidden)]
    pub fn may_skip_plain_methods(&self) -> bool {
        let is_level = |owner: &&str| self.levels.iter().any(|level| level.name == *owner);
        let mut readers = self.hooks.readers_of_code.iter();
        readers.all(|owner| is_level(owner) || self.hooks.ignoring_methods.contains(owner))
    }
}

impl Cx {
    /// Whether the text of a file has no syntax error with the features that are on. It tells
    /// whether a fix may use some syntax, whichever extension provides that.
    pub fn is_valid_syntax(&self, text: &str) -> bool {
        let source = Source { path: self.path().to_owned(), text: text.to_owned() };
        self.program.language.parse(source).errors.is_empty()
    }
}
