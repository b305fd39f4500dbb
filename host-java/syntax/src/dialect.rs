//! The syntax that a run reads: a parser, a level, and the markers of the features that are on.

use super::lookahead::Finders;
use super::trigger::{Filter, Trigger};
use super::{Scanner, Syntax};
use crate::{Message, diagnostics};
use std::sync::Arc;

/// The level of Java 1.4.
pub const OLDEST_LEVEL: u32 = 4;
/// The newest level.
pub const NEWEST_LEVEL: u32 = 25;

/// An extension's code that looks for its syntax at one token.
#[derive(Clone)]
pub struct Marker {
    /// The token at which it runs.
    pub trigger: Trigger,
    /// The extension's name.
    pub owner: &'static str,
    /// Marks the extension's terminals, or consumes nothing if the text is Java.
    pub scan: Arc<dyn Fn(&mut Scanner) + Send + Sync>,
}

// A released `Scanner` can cross `catch_unwind`, and it refers to its markers.
impl std::panic::RefUnwindSafe for Marker {}

/// All that is needed to turn a text into a tree.
#[derive(Clone)]
pub struct Dialect {
    /// The generated parser, which knows every extension that was built in.
    pub syntax: Syntax,
    /// The `--source` in force.
    pub level: u32,
    /// The level that messages name. It stays the user's while a higher one is tried.
    pub stated_level: u32,
    /// The features that are on.
    pub enabled: Vec<&'static str>,
    /// The markers to run, in order.
    pub markers: Vec<Marker>,
    /// An index of `markers` by trigger.
    pub filter: Arc<Filter>,
    /// The lookaheads of all levels. Those above `level` serve for templates, and to explain
    /// errors.
    pub finders: Arc<Finders>,
}

impl Dialect {
    /// Whether a feature is on.
    pub fn is_enabled(&self, feature: &str) -> bool {
        self.enabled.contains(&feature)
    }

    /// This dialect with more markers, which get a token only if none of its own wants it.
    pub fn with_markers(&self, more: impl IntoIterator<Item = Marker>) -> Dialect {
        let markers: Vec<Marker> = self.markers.iter().cloned().chain(more).collect();
        let filter = Arc::new(Filter::new(markers.iter().map(|marker| marker.trigger)));
        Dialect { markers, filter, ..self.clone() }
    }

    pub(super) fn without_markers_of(&self, feature: &str) -> Dialect {
        let others = self.markers.iter().filter(|marker| marker.owner != feature).cloned();
        Dialect { markers: Vec::new(), ..self.clone() }.with_markers(others)
    }
}

/// Such as `Java 1.4` or `Java 17`.
pub fn level_name(level: u32) -> String {
    if level == OLDEST_LEVEL { "Java 1.4".to_owned() } else { format!("Java {level}") }
}

/// The message for a construct, named in the plural, that only a higher level has.
pub fn above_level(level: u32, needed: u32, construct: &str) -> Message {
    if level == OLDEST_LEVEL {
        diagnostics::above_oldest_level(construct, needed)
    } else {
        diagnostics::above_later_level(construct, level_name(level), needed)
    }
}
