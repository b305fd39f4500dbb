//! The analyses on the papers' grammars, and on extensions that are broken on purpose.

mod broken;
mod repmin;
mod thesis;
