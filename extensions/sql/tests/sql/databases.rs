//! Empty databases of each kind, and a way to run programs on them.

use ablej_testing::{Project, jar, run};
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    PostgreSql,
    MariaDb,
    H2,
    Derby,
    Sqlite,
    MySql,
}

pub const KINDS: [Kind; 6] =
    [Kind::PostgreSql, Kind::MariaDb, Kind::H2, Kind::Derby, Kind::Sqlite, Kind::MySql];

/// What a script says of the servers that it starts.
struct Servers<const N: usize> {
    settings: [String; N],
    /// It stops the servers when its input closes, which is when this process ends, however it
    /// does.
    _keeper: Option<Child>,
}

static SERVERS: LazyLock<Servers<2>> = LazyLock::new(|| {
    servers("tests/with-servers", ["ABLEJ_POSTGRESQL_PORT", "ABLEJ_MARIADB_PORT"])
});
static MYSQL: LazyLock<Servers<1>> =
    LazyLock::new(|| servers("tests/with-mysql", ["ABLEJ_MYSQL_PORT"]));

/// Those that are running around the tests, or else new ones.
fn servers<const N: usize>(script: &str, variables: [&str; N]) -> Servers<N> {
    let given = variables.map(std::env::var);
    if given.iter().all(Result::is_ok) {
        return Servers { settings: given.map(Result::unwrap_or_default), _keeper: None };
    }

    let report = variables.map(|variable| format!("echo ${variable}; ")).concat() + "cat";
    let mut keeper = Command::new(script);
    keeper.args(["sh", "-c", &report]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut keeper = keeper.spawn().expect("a script to run");

    let mut lines = BufReader::new(keeper.stdout.take().expect("a pipe")).lines();
    let settings = variables.map(|_| lines.next().and_then(Result::ok).expect("running servers"));
    Servers { settings, _keeper: Some(keeper) }
}

pub struct Database {
    pub kind: Kind,
    pub name: String,
}

impl Database {
    pub fn new(kind: Kind) -> Database {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!("test_{}_{}", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let database = Database { kind, name };
        let create = format!("CREATE DATABASE {}", database.name);
        match kind {
            Kind::PostgreSql => {
                _ = run(database.tool("psql").args(["-X", "-c", &create])).succeeded()
            }
            Kind::MariaDb | Kind::MySql => {
                _ = run(database.tool("mariadb").args(["-e", &create])).succeeded()
            }
            _ => {}
        }

        database
    }

    /// One of a server's client programs, told where the server is.
    pub fn tool(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        match self.kind {
            Kind::PostgreSql => command.args(["-U", "postgres", "-p", self.port()]),
            _ => command.args(["--no-defaults", "-u", "root", "-P", self.port()]),
        };
        command.args(["-h", "127.0.0.1"]);
        command
    }

    fn port(&self) -> &'static str {
        match self.kind {
            Kind::PostgreSql => &SERVERS.settings[0],
            Kind::MySql => &MYSQL.settings[0],
            _ => &SERVERS.settings[1],
        }
    }

    /// SQLite's file is in the program's working folder.
    pub fn url(&self) -> String {
        let name = &self.name;
        match self.kind {
            Kind::PostgreSql => {
                format!("jdbc:postgresql://127.0.0.1:{}/{name}?user=postgres", self.port())
            }
            Kind::MariaDb | Kind::MySql => {
                format!("jdbc:mariadb://127.0.0.1:{}/{name}?user=root", self.port())
            }
            Kind::H2 => format!("jdbc:h2:mem:{name}"),
            Kind::Derby => format!("jdbc:derby:memory:{name};create=true"),
            Kind::Sqlite => format!("jdbc:sqlite:{name}.db?synchronous=off"),
        }
    }
}

/// A number from the environment, which makes a test try other inputs, or more.
pub fn setting(name: &str, usual: usize) -> usize {
    std::env::var(name).map_or(usual, |text| text.parse().expect("a number"))
}

pub fn program(class: &str) -> PathBuf {
    format!("tests/programs/{class}.java").into()
}

pub fn project() -> Project {
    let mut project = Project::new(&ablej::COMPOSITION);
    let drivers = ["postgresql", "mariadb-java-client", "h2", "derby", "sqlite-jdbc"];
    let pool = ["commons-dbcp2", "commons-pool2", "commons-logging"];
    project.class_path = drivers.into_iter().chain(pool).map(jar).collect();
    project
}

/// Translates and compiles these sources, with what all the programs use.
pub fn compile(project: &Project, sources: Vec<PathBuf>) {
    compile_at("1.4", project, sources);
}

pub fn compile_at(level: &str, project: &Project, mut sources: Vec<PathBuf>) {
    sources.extend(["Launcher", "Tables"].map(program));
    let files = project.translate(&["--features", "sql", "--source", level], &sources).succeeded();
    project.javac(files.lines()).succeeded();
}

/// What each class prints on its database. They run in one JVM, in a time zone that changes its
/// clocks.
pub fn launch(project: &Project, flags: &[&str], runs: &[(&str, Database)]) -> Vec<String> {
    let class_path =
        std::env::join_paths([&project.path("classes")].into_iter().chain(&project.class_path))
            .expect("plain paths");
    let mut java = Command::new("java");
    java.current_dir(project.path("")).env("TZ", "America/New_York");
    java.args([
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-Dfile.encoding=UTF-8",
        "-Dstdout.encoding=UTF-8",
    ]);

    java.args(flags).arg("-cp").arg(class_path).arg("Launcher");
    let printed =
        run(java
            .args(runs.iter().flat_map(|(class, database)| [(*class).to_owned(), database.url()])))
        .succeeded();
    let outputs: Vec<String> = printed.split_terminator('\x0c').map(str::to_owned).collect();
    assert_eq!(outputs.len(), runs.len(), "{printed}");
    outputs
}

/// Runs compiled programs, each of which must print the `//=` comments of its source.
pub fn check_printed(project: &Project, flags: &[&str], runs: &[(&str, Kind)]) {
    let databases: Vec<_> =
        runs.iter().map(|&(class, kind)| (class, Database::new(kind))).collect();
    let mut failures = Vec::new();
    for ((class, kind), printed) in runs.iter().zip(launch(project, flags, &databases)) {
        let source = std::fs::read_to_string(program(class)).expect("a readable program");
        let wanted: Vec<&str> =
            source.lines().filter_map(|line| Some(line.split_once("//= ")?.1)).collect();
        let printed: Vec<&str> = printed.lines().collect();
        for index in (0..wanted.len().max(printed.len()))
            .filter(|&index| wanted.get(index) != printed.get(index))
            .take(8)
        {
            failures.push(format!(
                "{class} on {kind:?}: wanted {:?}, printed {:?}",
                wanted.get(index),
                printed.get(index)
            ));
        }
    }

    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
