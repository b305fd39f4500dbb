//! Extensions that are written as rule files. It uses the hooks that any extension has.
//!
//! | Module | Job |
//! |---|---|
//! | `file`, `set` | Read rule files, and number their rules |
//! | `syntax` | Find the uses of new syntax among a Java file's tokens |
//! | `compile` | Check each template once, as Java, and make it hygienic |
//! | `uses` | Choose a rule for each use, and fill its template |
//! | `types`, `checks` | A rule file's types and conversions; its warnings, errors and fixes |
//! | `editor` | Hover and definition |

mod checks;
mod compile;
mod diagnostics;
mod editor;
mod file;
mod set;
#[doc(hidden)]
pub mod syntax;
mod types;
mod uses;

pub use compile::uses_among_rules;
pub use file::RuleFile;
pub use set::RuleSet;

use ablej_host::syntax::Token;
use ablej_host::{Language, Registry};
use std::sync::Arc;

/// The feature that owns the hooks of all rule files, since their rules compete as equals.
pub const FEATURE: &str = "rules";

/// Whether Java takes this word as a name, so that an extension can have it.
pub fn is_identifier(word: &str) -> bool {
    let tokens: Vec<_> = <Token as logos::Logos>::lexer(word).collect();
    matches!(tokens[..], [Ok(Token::Identifier(_))])
}

impl RuleSet {
    /// The language with these rule files on too. The error is one sentence.
    pub fn extend(self: &Arc<Self>, language: &Language) -> Result<Language, String> {
        let set = self.clone();
        language.with_loaded(FEATURE, move |registry| set.register(registry))
    }

    /// Registers the hooks of these rule files, for the loaded extension [`FEATURE`].
    pub fn register(self: &Arc<Self>, registry: &mut Registry) {
        syntax::register(registry, self);
        compile::register(registry, self);
        uses::register(registry, self);
        types::register(registry, self);
        checks::register(registry, self);
        editor::register(registry);
    }

    /// For rule files that are off: registers markers that only find their new expressions, so that
    /// a syntax error can name the feature.
    pub fn recognise(self: &Arc<Self>, registry: &mut Registry) {
        syntax::recognise(registry, self);
    }
}
