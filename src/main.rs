//! The `meshcert` command.

#[cfg(not(target_family = "wasm"))]
fn main() -> std::process::ExitCode {
    meshcert::run_command_line()
}

#[cfg(target_family = "wasm")]
compile_error!("WebAssembly has the library and no command; build with --lib");
