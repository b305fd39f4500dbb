//! Translators with outside crates in them: `ablej compose` builds one for a project, and from then
//! on every command in that project is handed over to it.

mod building;
mod manifest;
mod named;
mod rehosting;

pub use building::compose;
pub use named::NamedCrate;

use crate::console::{Console, Stop};
use crate::{config, own_crates, process};
use std::ffi::OsString;
use std::hash::Hasher;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

/// As the first argument, makes a composed translator act as `ablejc`.
pub const AS_JAVAC: &str = "--as-ablejc";

/// The key of the crates that this process was built with, if it is a composed translator.
pub static OWN_KEY: OnceLock<String> = OnceLock::new();

/// The folders in the user's cache for one set of crates.
struct Cache {
    key: String,
    /// ablej's sources and Cargo's output, which all sets share that this version of ablej
    /// composes.
    shared: PathBuf,
    /// This set's crates, composer and translator.
    own: PathBuf,
}

impl Cache {
    fn of(crates: &[NamedCrate]) -> Result<Cache, String> {
        // A folder that others can write to, such as the temporary one, is no place for a program.
        let named =
            |name| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
        let root = named("XDG_CACHE_HOME")
            .or_else(|| named("LOCALAPPDATA"))
            .or_else(|| Some(std::env::home_dir()?.join(".cache")))
            .ok_or("there is no folder for a composed translator: set XDG_CACHE_HOME")?;

        let key = key_of(crates);
        let shared = root.join("ablej/composed").join(own_crates::version());
        Ok(Cache { own: shared.join(&key), shared, key })
    }

    fn binary(&self) -> PathBuf {
        self.own.join("ablej").with_extension(std::env::consts::EXE_EXTENSION)
    }
}

/// `crates` must be sorted.
fn key_of(crates: &[NamedCrate]) -> String {
    let mut hasher = fnv::FnvHasher::default();
    for named in crates {
        let parts = match named {
            NamedCrate::Folder(folder) => ["".as_ref(), "".as_ref(), folder.as_os_str()],
            NamedCrate::Git { url, revision, folder } => {
                [url.as_ref(), revision.as_deref().unwrap_or_default().as_ref(), folder.as_os_str()]
            }
        };
        for part in parts {
            hasher.write(part.as_encoded_bytes());
            hasher.write_u8(0);
        }
    }

    format!("{:016x}", hasher.finish())
}

/// Passes if this process has the crates that a project names. Otherwise it stops the command, to
/// hand it over to the translator that has them, or to say that none has been built.
pub fn require(crates: &[NamedCrate]) -> Result<(), Stop> {
    if crates.is_empty() || OWN_KEY.get() == Some(&key_of(crates)) {
        return Ok(());
    }

    let binary = Cache::of(crates)?.binary();
    // A composed translator has a cache of its own version, where it would never find another.
    match (binary.is_file(), OWN_KEY.get()) {
        (true, None) => Err(Stop::HandOver(binary)),
        (_, Some(_)) => Err(OTHER_CRATES.to_owned().into()),
        (false, None) => Err(NOT_COMPOSED.to_owned().into()),
    }
}

/// As [`require`], for a command that has no sources and so works on the current folder's project.
pub fn require_for_current_folder() -> Result<(), Stop> {
    let file = std::env::current_dir().ok().and_then(|folder| config::above(&folder));
    require(&file.and_then(|file| config::crates_of(&file).ok()).unwrap_or_default())
}

/// Whether there may be a translator that this process would hand a project over to.
pub fn has_composed_any() -> bool {
    OWN_KEY.get().is_none() && Cache::of(&[]).is_ok_and(|cache| cache.shared.is_dir())
}

const NOT_COMPOSED: &str = "ablej.toml names crates that this ablej has not built yet; if you \
    trust their code, run `ablej compose` in that file's folder";
const OTHER_CRATES: &str = "ablej.toml names other crates than this translator was composed with; \
    run `ablej compose` in that file's folder, and start ablej again from there";

/// Runs a composed translator in place of this process.
pub fn hand_over(
    binary: &Path,
    arguments: Vec<OsString>,
    console: &mut Console,
) -> Result<(), Stop> {
    let mut command = Command::new(binary);
    command.args(arguments);

    #[cfg(unix)]
    if console.owns_process {
        let cause = std::os::unix::process::CommandExt::exec(&mut command);
        return Err(crate::console::cannot("run", binary, &cause).into());
    }
    process::launch(&mut command, console)
}
