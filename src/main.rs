//! The `herbrand` command.

fn main() -> std::process::ExitCode {
    herbrand::cli::main()
}
