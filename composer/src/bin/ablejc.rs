//! The `ablejc` command, which takes javac's command line.

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    ablej::javac_main(&ablej::COMPOSITION)
}
