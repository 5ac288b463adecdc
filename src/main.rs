//! The `meshcert` command.

fn main() -> std::process::ExitCode {
    meshcert::run_command_line()
}
