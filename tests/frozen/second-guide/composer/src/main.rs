fn main() -> std::process::ExitCode {
    ablej::main(&composer::COMPOSITION)
}
