//! Very large inputs below the limits, refusals above them, and outputs that fail.

use crate::shell::Folder;

const N: usize = 100_000;

fn repeated(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

#[test]
fn nothing_overflows_the_stack_on_long_input() {
    let chain = repeated(N, |n| format!("A{n} -> aA{}\n", n + 1)) + &format!("A{N} -> ε\n");
    let body = format!("S -> {} | ε\n", "a".repeat(N));
    let line = format!("S -> {} | é\n", "é".repeat(500_000));
    let folder = Folder::with(&[("chain.glc", &chain), ("body.glc", &body), ("line.glc", &line)]);
    for line in [
        "check chain.glc",
        "transform epsilon chain.glc",
        "analyze chain.glc --format json",
        "transform binarize body.glc",
        "check line.glc",
        "fmt line.glc",
    ] {
        assert_eq!(folder.run(line).status, 0, "{line}");
    }
}

#[test]
fn a_file_past_the_size_limit_is_refused_by_name() {
    let folder = Folder::with(&[]);
    std::fs::File::create(folder.path("huge.glc")).unwrap().set_len(1 << 27).unwrap();
    let run = folder.run("check huge.glc");
    assert!(run.status == 2 && run.err.contains("larger than 64 MiB"), "{run:?}");
}

#[test]
fn a_grammar_with_too_many_symbols_is_refused_by_name() {
    let text = repeated(150_000, |n| format!("r{n} -> T{n}\n"));
    let run = Folder::with(&[("g.glc", &text)]).run("analyze g.glc");
    assert!(run.status == 1 && run.err.contains("20 billion"), "{run:?}");
}

#[test]
fn sets_too_large_to_list_are_refused_by_name() {
    let text = repeated(5000, |n| format!("r{n} -> r{} | T{n}\n", n + 1));
    let run = Folder::with(&[("g.glc", &text)]).run("analyze g.glc --format json");
    assert!(run.status == 1 && run.err.contains("10,000,000 members"), "{run:?}");
}

#[cfg(target_os = "linux")]
mod failing_output {
    use std::process::{Command, Stdio};

    use super::{Folder, repeated};
    use crate::shell::glc;

    fn long_grammar() -> Folder {
        Folder::with(&[("g.glc", &repeated(20_000, |n| format!("A{n}->aA{}|b\n", n + 1)))])
    }

    #[test]
    fn a_closed_pipe_is_a_quiet_end() {
        let folder = long_grammar();
        let mut child = glc()
            .args(["convert", "--to", "json"])
            .arg(folder.path("g.glc"))
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }

    #[test]
    fn a_full_disk_is_named() {
        let folder = long_grammar();
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let output = glc().arg("analyze").arg(folder.path("g.glc")).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains("the disk is full"));
    }

    #[test]
    fn a_write_that_fails_halfway_leaves_the_original() {
        let folder = long_grammar();
        let before = folder.read("g.glc");
        let capped = "trap '' XFSZ; ulimit -f 8; exec \"$0\" fmt g.glc";
        let output = Command::new("sh")
            .args(["-c", capped, env!("CARGO_BIN_EXE_glc")])
            .current_dir(folder.root())
            .output()
            .unwrap();
        assert_eq!((output.status.code(), folder.read("g.glc")), (Some(2), before));
        assert_eq!(std::fs::read_dir(folder.root()).unwrap().count(), 1);
    }
}
