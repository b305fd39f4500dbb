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

#[derive(Clone)]
pub struct Marker {
    pub trigger: Trigger,
    pub owner: &'static str,
    pub scan: Arc<dyn Fn(&mut Scanner) + Send + Sync>,
}

// A released `Scanner` can cross `catch_unwind`, and it refers to its markers.
impl std::panic::RefUnwindSafe for Marker {}

#[derive(Clone)]
pub struct Dialect {
    pub syntax: Syntax,
    pub level: u32,
    pub enabled: Vec<&'static str>,
    pub markers: Vec<Marker>,
    pub filter: Arc<Filter>,
    /// Those of the levels above too, which serve for templates and to explain errors.
    pub finders: Arc<Finders>,
}

impl Dialect {
    pub fn is_enabled(&self, feature: &str) -> bool {
        self.enabled.contains(&feature)
    }

    /// The same with more markers, which get a word only if none of its own wants it.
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
