//! The paths by which code outside a crate names its items.

use rustdoc_types::{Crate, Id, ItemEnum};
use std::collections::HashMap;

/// The standard library's most common items, which need no path.
const PRELUDE: &str = "Box Clone Copy Default Eq Fn FnMut FnOnce From Into IntoIterator Iterator \
    Option Ord PartialEq PartialOrd Send Sized String Sync Unpin Vec";

/// A public path for each item, by the path that the item is defined at.
pub struct PublicPaths<'a>(HashMap<&'a [String], String>);

impl<'a> PublicPaths<'a> {
    pub fn of(crates: &'a [Crate]) -> PublicPaths<'a> {
        let mut paths = HashMap::new();
        for described in crates {
            for (path, id) in exports(described) {
                let defined = id.and_then(|id| described.paths.get(&id));
                // Crate 0 is the described one. Another crate's item gets its path from that crate.
                if let Some(defined) = defined.filter(|defined| defined.crate_id == 0) {
                    paths.entry(&defined.path[..]).or_insert(path);
                }
            }
        }

        PublicPaths(paths)
    }

    /// The path for an item that `described` mentions, unless no outside code can name it.
    pub fn get(&self, described: &Crate, id: Id) -> Option<String> {
        let defined = &described.paths.get(&id)?.path[..];
        let name = defined.last()?;
        match defined {
            [first, ..] if first.starts_with("ablej") => self.0.get(defined).cloned(),
            // The standard library exports each item from its top modules, and others from the
            // root.
            [first, module, ..] if ["core", "alloc", "std"].contains(&&**first) => {
                let is_common = PRELUDE.split(' ').any(|common| common == name);
                Some(if is_common { name.clone() } else { format!("std::{module}::{name}") })
            }
            [first, ..] if first == "petgraph" => Some(format!("petgraph::prelude::{name}")),
            _ => Some(format!("{}::{name}", defined[0])),
        }
    }
}

/// Every public path into a crate's modules, with the item that it names.
pub fn exports(described: &Crate) -> Vec<(String, Option<Id>)> {
    let name = described.index[&described.root].name.clone().unwrap_or_default();
    let mut found = Vec::new();
    add_exports(described, described.root, &name, &mut found);
    found
}

fn add_exports(described: &Crate, module: Id, path: &str, found: &mut Vec<(String, Option<Id>)>) {
    let Some(ItemEnum::Module(module)) = described.index.get(&module).map(|item| &item.inner)
    else {
        return;
    };

    for item in module.items.iter().filter_map(|id| described.index.get(id)) {
        let (name, id) = match (&item.inner, &item.name) {
            (ItemEnum::Use(import), _) if import.is_glob => {
                let module = import.id.expect("a glob import names a module");
                add_exports(described, module, path, found);
                continue;
            }
            (ItemEnum::Use(import), _) => (&import.name, import.id),
            (_, Some(name)) => (name, Some(item.id)),
            (_, None) => continue,
        };

        let path = format!("{path}::{name}");
        id.inspect(|&id| add_exports(described, id, &path, found));
        found.push((path, id));
    }
}
