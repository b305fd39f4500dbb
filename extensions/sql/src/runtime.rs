//! The Java classes that translations call.
//!
//! A class path may hold a jar with an older runtime, whose classes hide these where the names are
//! the same. So translations call a released class only for what it has always done, and whatever
//! needs a change to one gets a new name. The classes in `released` pass older calls on.

use ablej_host::Registry;

macro_rules! classes {
    ($folder:literal: $($name:literal)*) => {
        [$(($name, include_str!(concat!("../runtime/", $folder, $name, ".java")))),*]
    };
}

pub fn register(registry: &mut Registry) {
    let current = classes!("":
        "JdbcBatch" "JdbcColumns" "JdbcDialect" "JdbcFailures" "JdbcLink"
        "JdbcListTable" "JdbcLists" "JdbcNullableRow" "JdbcObjects" "JdbcPlainText"
        "JdbcPlan" "JdbcReflection" "JdbcResource" "JdbcResults" "JdbcRow"
        "JdbcRows" "JdbcSpool" "JdbcSpoolFile" "JdbcSql" "JdbcStatement"
        "JdbcText" "JdbcTimes" "JdbcTransaction" "JdbcValue" "JdbcWarnings"
    );
    let released = classes!("released/": "Sql" "SqlPlan" "SqlRow" "SqlRows" "SqlValue");

    for (name, source) in current.into_iter().chain(released) {
        registry.runtime(name, source);
    }
}
