//! The `owlr` command.

#[global_allocator]
static ALLOCATOR: owlr::Allocator = owlr::Allocator;

fn main() -> std::process::ExitCode {
    owlr::run_command_line()
}
