//! What obelus may write over, and what a file keeps when it does.

use crate::support::Folder;

const PROGRAM: &str = "@Test()\noperation Main() : Unit { use q = Qubit(); H(q); Reset(q); }\n";

#[test]
fn a_result_never_replaces_a_source_or_poses_as_a_picture() {
    let folder = Folder::new()
        .file("main.qs", PROGRAM)
        .file("main.out", "")
        .file("other.qs", PROGRAM)
        .file("qsharp.json", "{}");
    std::fs::hard_link(folder.path("main.qs"), folder.path("twin.txt")).unwrap();
    let refusals = [
        "build main.qs --emit specializations -o ./main.qs",
        "build main.qs --emit qasm3 -o twin.txt",
        "build main.qs --emit qasm3 -o other.qs",
        "circuit main.qs -o qsharp.json",
        "circuit main.qs -o main.PNG",
        "test main.qs --junit other.qs",
        "test main.qs --junit main.out",
    ];
    insta::assert_snapshot!(refusals.map(|line| folder.run(line).to_string()).concat());
    let files = ["main.qs", "other.qs", "main.out", "qsharp.json"].map(|name| folder.read(name));
    assert_eq!(files, [PROGRAM, PROGRAM, "", "{}"]);
    assert!(!folder.path("main.PNG").exists());
    folder.run("build main.qs --emit specializations -o other.qs").success();
}

#[test]
fn a_result_never_replaces_what_a_csproj_imports() {
    let folder = Folder::new()
        .file("main.qs", "namespace A { @EntryPoint() function Go() : Unit {} }")
        .file("app.csproj", r#"<Project><Import Project="shared.xml" /></Project>"#)
        .file("shared.xml", "<Project />")
        .file("other/Directory.Build.props", "<Project />");
    for name in ["shared.xml", "other/Directory.Build.props"] {
        assert_eq!(folder.run(&format!("build . --emit ir -o {name}")).code, 2);
        assert_eq!(folder.read(name), "<Project />");
    }
}

#[cfg(unix)]
mod unix {
    use std::fs;
    use std::io::{BufRead, BufReader};
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
    use std::process::{Command, Stdio};

    use super::*;
    use crate::support::Outcome;

    const UGLY: &str = "function Main():Int{1}";
    const FORMATTED: &str = "function Main() : Int { 1 }\n";

    #[test]
    fn a_stream_is_written_as_it_was_opened() {
        let folder = Folder::new().file("main.qs", PROGRAM).file("log", "earlier\n");
        let script = "{ \"$OBELUS\" build main.qs --emit qasm2 -o /dev/stdout; echo later; } >>log
            \"$OBELUS\" test main.qs --junit /dev/fd/3 3>>log";
        folder.shell(script).success();
        let log = folder.read("log");
        let places =
            ["earlier", "OPENQASM", "later", "<testsuites"].map(|it| log.find(it).unwrap());
        assert!(places.is_sorted(), "{log}");
    }

    #[test]
    fn a_link_is_written_through_though_its_target_is_missing() {
        let folder = Folder::new().file("main.qs", PROGRAM);
        symlink("real.qasm", folder.path("link")).unwrap();
        folder.run("build main.qs --emit qasm3 -o link").success();
        assert!(folder.path("link").is_symlink());
        assert!(folder.read("real.qasm").starts_with("OPENQASM"));
    }

    #[test]
    fn formatting_changes_only_the_text() {
        let folder = Folder::new().file("linked.qs", UGLY).file("owned.qs", UGLY);
        fs::hard_link(folder.path("linked.qs"), folder.path("twin")).unwrap();
        let owned = folder.path("owned.qs");
        fs::set_permissions(&owned, fs::Permissions::from_mode(0o640)).unwrap();
        // Only root may give a file away.
        let _ = chown(&owned, Some(4321), Some(4321));
        let facts = || fs::metadata(&owned).map(|it| (it.uid(), it.gid(), it.mode())).unwrap();
        let before = facts();
        folder.run("fmt").success();
        assert_eq!([folder.read("twin"), folder.read("owned.qs")], [FORMATTED; 2]);
        assert_eq!(facts(), before);
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn formatting_keeps_extended_attributes() {
        use rustix::fs::{XattrFlags, getxattr, setxattr};
        let folder = Folder::new().file("main.qs", UGLY);
        let path = folder.path("main.qs");
        // Some file systems have none.
        let is_set = setxattr(&path, "user.note", b"kept", XattrFlags::empty()).is_ok();
        folder.run("fmt").success();
        assert_eq!(folder.read("main.qs"), FORMATTED);
        assert_eq!(getxattr(&path, "user.note", &mut [0_u8; 8]).is_ok(), is_set);
    }

    #[test]
    fn a_write_that_fails_leaves_the_old_text_and_nothing_else() {
        let text =
            (0..500).map(|index| UGLY.replace("Main", &format!("F{index}"))).collect::<String>();
        let folder = Folder::new().file("plain.qs", &text).file("linked.qs", &text);
        fs::hard_link(folder.path("linked.qs"), folder.path("twin")).unwrap();
        assert_eq!(folder.shell("ulimit -f 4; \"$OBELUS\" fmt").code, 2);
        assert_eq!([folder.read("plain.qs"), folder.read("twin")], [&*text; 2]);
        assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 3);
    }

    #[test]
    fn an_interrupt_leaves_each_file_whole_and_no_other() {
        const FILES: usize = 300;
        for _ in 0..8 {
            let folder = Folder::new();
            (0..FILES).for_each(|index| folder.write(&format!("f{index}.qs"), UGLY));
            let mut child = folder.command("fmt").stdout(Stdio::piped()).spawn().unwrap();
            let mut output = BufReader::new(child.stdout.take().unwrap());
            output.read_line(&mut String::new()).unwrap();
            Outcome::of(Command::new("sh").args(["-c", &format!("kill {}", child.id())]));
            child.wait().unwrap();
            for entry in fs::read_dir(folder.path("")).unwrap().flatten() {
                let text = fs::read_to_string(entry.path()).unwrap();
                assert!(entry.path().extension().is_some(), "{entry:?} was left");
                assert!(text == UGLY || text == FORMATTED, "{entry:?} holds {text:?}");
            }
        }
    }

    #[test]
    fn an_odd_name_is_quoted_in_a_diff_and_in_the_command_that_reproduces() {
        let failing = "@Test() function Breaks():Bool{false}";
        for name in ["-draft.qs", "it's \u{1b}[31m red.qs"] {
            let folder = Folder::new().file(name, failing);
            let (diff, report) = (folder.run("fmt --check").stdout, folder.run("test").stdout);
            assert!(!(diff.clone() + &report).contains('\u{1b}'), "{diff}{report}");
            let command = report.lines().find_map(|line| line.strip_prefix("reproduce: obelus"));
            let again = folder.shell(&format!("\"$OBELUS\"{}", command.unwrap()));
            assert!(again.stdout.ends_with("0 passed, 1 failed\n"), "{again}");
        }
    }
}
