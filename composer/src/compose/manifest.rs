//! An outside crate's `Cargo.toml`, reduced to what builds its library anywhere.

use crate::console::cannot;
use std::path::{Path, PathBuf};
use toml::{Table, Value};

/// The sections that a library is built from. The others are about tests, or about a workspace.
const KEPT_SECTIONS: [&str; 6] =
    ["package", "lib", "features", "dependencies", "build-dependencies", "target"];

pub struct Manifest {
    /// The crate's folder, as a canonical path.
    pub folder: PathBuf,
    /// The package's name.
    pub name: String,
    table: Table,
}

fn read_table(file: &Path) -> Result<Table, String> {
    let text = std::fs::read_to_string(file).map_err(|cause| cannot("read", file, &cause))?;
    toml::from_str(&text).map_err(|error| cannot("read", file, &error.message()))
}

fn is_inherited(value: &Value) -> bool {
    value.get("workspace").and_then(Value::as_bool) == Some(true)
}

/// A dependency in its long form. A relative `path` is taken from `base`.
fn long_form(dependency: &Value, base: &Path) -> Table {
    let mut table = match dependency {
        Value::Table(table) => table.clone(),
        version => Table::from_iter([("version".to_owned(), version.clone())]),
    };
    if let Some(Value::String(path)) = table.get_mut("path") {
        *path = base.join(&path).to_string_lossy().into_owned();
    }
    table
}

/// The `[workspace]` section that a crate inherits from, with its folder.
struct Workspace {
    folder: PathBuf,
    section: Value,
}

impl Workspace {
    fn around(folder: &Path) -> Option<Workspace> {
        folder.ancestors().find_map(|above| {
            let section = read_table(&above.join("Cargo.toml")).ok()?.remove("workspace")?;
            Some(Workspace { folder: above.to_owned(), section })
        })
    }

    /// The workspace's dependency, with the features and the other keys that a member adds.
    fn dependency(&self, name: &str, mut added: Table) -> Option<Table> {
        let mut dependency = long_form(self.section.get("dependencies")?.get(name)?, &self.folder);
        added.remove("workspace");
        for (key, value) in added {
            match (dependency.get_mut(&key), value) {
                (Some(Value::Array(features)), Value::Array(more)) => features.extend(more),
                (_, value) => _ = dependency.insert(key, value),
            }
        }
        Some(dependency)
    }
}

impl Manifest {
    /// Reads the manifest in a folder, and fills in all that it inherits from its workspace.
    pub fn read(folder: &Path) -> Result<Manifest, String> {
        let folder =
            crate::platform::canonical(folder).map_err(|cause| cannot("read", folder, &cause))?;
        let file = folder.join("Cargo.toml");
        let mut table = read_table(&file)?;
        table.retain(|section, _| KEPT_SECTIONS.contains(&section));

        let name = table.get("package").and_then(|package| package.get("name")?.as_str());
        let is_plain = |next: char| next.is_alphanumeric() || matches!(next, '-' | '_');
        let name = name
            .filter(|name| !name.is_empty() && name.chars().all(is_plain))
            .ok_or_else(|| format!("{} declares no package", file.display()))?;

        let mut manifest = Manifest { name: name.to_owned(), folder, table };
        manifest.inherit().map_err(|key| {
            format!("{} takes `{key}` from a workspace that lacks it", file.display())
        })?;
        Ok(manifest)
    }

    /// The error is the key that the workspace lacks.
    fn inherit(&mut self) -> Result<(), String> {
        let folder = self.folder.clone();
        let workspace = Workspace::around(&folder);

        if let Some(Value::Table(package)) = self.table.get_mut("package") {
            package.remove("workspace");
            for (key, value) in package.iter_mut().filter(|(_, value)| is_inherited(value)) {
                let shared =
                    workspace.as_ref().and_then(|root| root.section.get("package")?.get(key));
                *value = shared.ok_or(key)?.clone();
            }
        }

        for (name, dependency) in self.dependencies() {
            let mut table = long_form(dependency, &folder);
            if is_inherited(dependency) {
                table =
                    workspace.as_ref().and_then(|root| root.dependency(name, table)).ok_or(name)?;
            }
            *dependency = Value::Table(table);
        }
        Ok(())
    }

    /// The feature that the crate adds to ablej, if it is an extension.
    pub fn feature(&self) -> Option<&str> {
        self.table["package"].get("links")?.as_str()?.strip_prefix("ablej-extension-")
    }

    /// The dependencies of the library and of its build script, for all platforms. It removes those
    /// that a platform has for tests.
    pub fn dependencies(&mut self) -> Vec<(&String, &mut Value)> {
        let mut sections = Vec::new();
        for (key, value) in &mut self.table {
            if key != "target" {
                sections.push((key, value));
                continue;
            }
            let platforms = value.as_table_mut().into_iter().flatten();
            for platform in platforms.filter_map(|(_, platform)| platform.as_table_mut()) {
                platform.remove("dev-dependencies");
                sections.extend(platform);
            }
        }

        let lists = sections.into_iter().filter(|(key, _)| key.ends_with("dependencies"));
        lists.filter_map(|(_, list)| list.as_table_mut()).flatten().collect()
    }

    /// Gives the package a version that no release of ablej has. A lock file cannot hold two
    /// packages with one name and one version.
    pub fn set_version_apart(&mut self) {
        if let Some(Value::Table(package)) = self.table.get_mut("package") {
            package.insert("version".to_owned(), "0.0.0-outside".into());
        }
    }

    pub fn to_text(&self) -> String {
        self.table.to_string()
    }
}
