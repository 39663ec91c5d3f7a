//! `--help`, the manual page and the completions keep up with the commands.

use crate::cli::{finish, owlr};

fn output(arguments: &[&str]) -> String {
    let run = finish(owlr(arguments), "");
    assert_eq!((run.code, run.err.as_str()), (0, ""), "{arguments:?}");
    run.out
}

fn commands() -> Vec<String> {
    let help = output(&["--help"]);
    let list = help.split("Commands:\n").nth(1).unwrap();
    let commands: Vec<_> = (list.lines().take_while(|line| !line.is_empty()))
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name))
        .map(str::to_owned)
        .collect();
    assert!(commands.iter().any(|name| name == "classify"));
    commands
}

#[test]
fn the_manual_has_each_command_and_the_shared_options_once() {
    let page = output(&["man"]).replace("\\-", "-");
    assert_eq!(page.matches("\n.TH owlr 1").count(), 1);
    for command in commands() {
        let heading = format!(".SH \"OWLR {}\"", command.to_uppercase());
        assert!(page.contains(&heading), "{heading}");
    }
    assert_eq!(page.matches("Use this many threads").count(), 1);
    assert!(page.contains(".nf\n  owlr realize family.ofn\n"));
}

#[test]
fn each_shell_completes_each_command() {
    let commands = commands();
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = output(&["completions", shell]);
        assert!(script.contains("ignore-missing-imports"), "{shell}");
        for command in &commands {
            assert!(script.contains(command), "{shell}: {command}");
        }
    }
}

#[test]
fn an_unknown_shell_is_a_usage_error() {
    let run = finish(owlr(&["completions", "csh"]), "");
    assert_eq!((run.code, run.out.as_str()), (2, ""));
    assert!(run.err.contains("bash"));
}
