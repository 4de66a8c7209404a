//! A program against the Rust API of this release. It spells out every field, matches every
//! variant and calls every function, so it stops compiling if any of them changes.

use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use obelus::diagnostics::{
    Diagnostic, FileId, Label, Position, Severity, SourceFile, SourceMap, Span, render,
};
use obelus::testing::{self, Problem, Suite, Tally, TestOptions, TestResult, Verdict};
use obelus::*;

const SOURCE: &str = "/// Tosses coins.
operation Main(count : Int) : Result[] {
    use coins = Qubit[count];
    ApplyToEach(X, coins);
    Message(\"tossed\");
    MResetEachZ(coins)
}
operation Flip(q : Qubit) : Unit is Adj { X(q); }
@Test()
function Fails() : Unit { fail \"no\"; }
";

struct Patient;

impl Monitor for Patient {
    fn progress(&self, _done: u64, _total: u64) {}

    fn should_stop(&self) -> bool {
        false
    }
}

fn run_options(backend: Backend) -> RunOptions {
    let precision = match backend {
        Backend::Auto | Backend::Sparse | Backend::Stabilizer => Precision::F64,
        Backend::Dense => Precision::F32,
    };
    match precision {
        Precision::F64 | Precision::F32 => {}
    }
    RunOptions {
        seed: 1,
        backend,
        precision,
        threads: Some(1),
        max_memory: None,
        max_branches: None,
        timeout: Some(Duration::from_secs(60)),
        verify: false,
        synthesize: false,
        monitor: Some(Arc::new(Patient)),
    }
}

fn compile_options(entry: Option<&str>) -> CompileOptions {
    let mut lints = LintLevels::default();
    for level in [Level::Deny, Level::Warn, Level::Allow] {
        match level {
            Level::Allow | Level::Warn | Level::Deny => lints.set(lint_names()[0], level).unwrap(),
        }
    }
    let edition = match Edition::Modern {
        edition @ (Edition::Classic | Edition::Modern) => Some(edition),
    };
    CompileOptions { edition, entry: entry.map(String::from), lints }
}

#[test]
fn runs() {
    let sources = Sources::from_text("main.qs", SOURCE);
    let mut program: Program = sources.compile(&compile_options(None)).unwrap();
    assert!(!program.has_several_entry_points() && program.main().is_err());
    let entry: EntryPoint = program.entry_point(None).unwrap();
    let EntryPoint { name, summary, parameters, .. } = entry.clone();
    let Parameter { name: parameter, flag, type_name, description, .. } = parameters[0].clone();
    assert_eq!(
        [name, summary, parameter, flag, type_name, description],
        ["main.Main", "Tosses coins.", "count", "count", "Int", ""]
    );
    assert!(!parameters[0].is_array() && !parameters[0].is_bool());
    let arguments = [vec!["2".to_owned()]];
    let executable: Executable = program.executable(&entry, &arguments).unwrap();

    let ones = "[One, One]".to_owned();
    for backend in [Backend::Auto, Backend::Dense, Backend::Sparse, Backend::Stabilizer] {
        let options = run_options(backend);
        assert_eq!(executable.run(&options, |_: &str| ControlFlow::Continue(())).unwrap(), ones);
        assert_eq!(executable.sample(3, &options).unwrap(), [(ones.clone(), 3)]);
        let certain = Distribution { outcomes: vec![(ones.clone(), 1.0)], unexplored: 0.0 };
        assert_eq!(executable.exact(&options).unwrap(), certain);
    }
    let mut events = Vec::new();
    let observe = |event: Event<'_>| {
        events.push(match event {
            Event::Message(text) | Event::Returned(text) => text.to_owned(),
        });
        ControlFlow::Continue(())
    };
    executable.run_each(1, &RunOptions::default(), observe).unwrap();
    assert_eq!((events, executable.returns_unit()), (vec!["tossed".into(), ones], false));

    assert!(program.print_ir(&entry, &arguments).unwrap().contains("Main"));
    assert!(program.print_hir().contains("Flip"));
    assert!(program.print_specializations().contains("Flip"));
    assert!(sources.print_ast(&compile_options(None)).unwrap().contains("Flip"));
    assert_eq!(with_large_stack(|| probability(0.25)), "0.25");
}

#[test]
fn circuits_and_failures() {
    let (sources, options) = (Sources::from_text("main.qs", SOURCE), RunOptions::default());
    let recordable = |entry| -> Recordable {
        let mut program = sources.compile_on_qubits(&compile_options(Some(entry)), None).unwrap();
        program.recordable(&program.entry_point(None).unwrap(), &[]).unwrap()
    };
    let flip = recordable("Flip");
    for format in [ExportFormat::Qasm3, ExportFormat::Qasm2, ExportFormat::Qir] {
        let gate = match format {
            ExportFormat::Qasm3 | ExportFormat::Qasm2 => "x q",
            ExportFormat::Qir => "__quantum__qis__x__body",
        };
        assert!(flip.export(format, &options).unwrap().contains(gate));
    }
    let drawing: Drawing = flip.draw(9, &options).unwrap();
    assert!(drawing.text(80).contains('X') && drawing.svg().contains("<svg"));

    let Estimate { total, callables, assumptions } =
        flip.estimate(ExportFormat::Qasm2, &options).unwrap();
    let Assumptions { branches, loops, failures, draws } = assumptions;
    let CallableCost { callee: Callee { namespace, name, from_library }, calls, cost } =
        callables[0].clone();
    assert_eq!((&*namespace, &*name, from_library, calls), ("main", "Flip", false, 1));
    let (cost, none): (Cost, _) = (cost, [branches, loops, failures, draws]);
    assert_eq!((cost.figure("gates"), cost.gates().len(), none), (Some(1), 1, [0; 4]));
    let estimate = Estimate { total, callables, assumptions };
    assert!(estimate.text().contains("gates") && estimate.notes().is_empty());
    assert_eq!(estimate.json()["qubits"], estimate.total.figures()[0].1);

    let failure: RunFailure = match recordable("Fails()").export(ExportFormat::Qir, &options) {
        Err(CircuitError::Failed(failure)) => failure,
        Err(CircuitError::Inexpressible(report)) => panic!("{report}"),
        Ok(text) => panic!("{text}"),
    };
    assert_eq!((failure.code(), failure.message()), ("R0001", "no"));
    assert_eq!(failure.places().next(), Some(("main.qs", 10)));
    assert!(!failure.is_interruption() && failure.json()["code"] == "R0001");
    assert_eq!(failure.render(false), failure.to_string());
    assert_eq!(<Box<Problem>>::from(failure).summary, "no");
}

#[test]
fn diagnostics() {
    let mut sources = SourceMap::default();
    let FileId(index) = sources.add("a.qs", "let x;\n");
    let library = sources.add_library("b.qs", "");
    let span = Span { file: FileId(index), start: 4, end: 5 };
    let SourceFile { name, text, is_library, .. } = sources[span.file].clone();
    assert_eq!((&*name, &text[span.to(span).range()], is_library), ("a.qs", "x", false));
    assert_eq!((sources.text(span), sources[library].is_library), ("x", true));
    assert_eq!(sources[span.file].position(4), Position { line: 1, column: 5 });

    let diagnostic = Diagnostic {
        severity: Severity::Error,
        code: "E0101",
        message: "wrong".into(),
        labels: vec![Label { span, message: "here".into() }],
        help: Some("mend it".into()),
    };
    let built = Diagnostic::error("E0101", "wrong").label(span, "here").help("mend it");
    assert_eq!((&built, built.span(), built.is_error()), (&diagnostic, Some(span), true));
    match Diagnostic::warning("W0101", "odd").severity {
        severity @ (Severity::Error | Severity::Warning) => assert_eq!(severity.name(), "warning"),
    }

    let report = Report { sources, diagnostics: vec![diagnostic] };
    let borrowed: diagnostics::Report =
        render::Report { sources: &report.sources, diagnostics: &report.diagnostics };
    assert_eq!(render::short(&[borrowed]), "a.qs:1:5: error[E0101]: wrong\n");
    assert_eq!(render::human(&[report.borrowed()], false), report.to_string());
    for document in [render::json, render::github, render::sarif].map(|it| it(&[borrowed])) {
        assert!(document.contains("E0101") && document.contains("a.qs"));
    }
    assert_eq!(render::json_location(&report.sources, span)["column"], 5);
    assert_eq!(render::printable("\n"), "\\n");
    assert!(report.has_errors() && !report.is_input_error());
    assert!(Report::from(Diagnostic::error("E0001", "lost")).is_input_error());
    assert_eq!(<Box<Problem>>::from(report).summary, "it does not compile");

    let faulty = Sources::from_text("a.qs", "function F() : Int { true }");
    assert_eq!(faulty.check(&CompileOptions::default()).diagnostics[0].code, "E0301");
}

#[test]
fn files_and_tests() {
    let folder = tempfile::tempdir().unwrap();
    let paths: [PathBuf; 1] = [folder.path().into()];
    let written: Vec<PathBuf> = create_project(folder.path()).unwrap();
    save(&written[2], b"").unwrap();
    save(&written[1], SOURCE.replace("X(q); }", "X( q ); }").as_bytes()).unwrap();

    let target = Target::one(&paths).unwrap();
    match (&target, Target::together(&paths).unwrap()) {
        (Target::Project(manifest), Target::Files(files)) => {
            assert_eq!((target.name(), files.len()), (display_name(manifest), 2));
        }
        (Target::Project(_) | Target::Files(_), _) => panic!("{:?}", target.paths()),
    }
    let options = CompileOptions::default();
    assert!(!check_each(&Target::each(&paths), &options)[0].has_errors());
    for sources in [target.load(), Sources::read(folder.path())] {
        assert!(sources.unwrap().compile(&options).is_ok());
    }

    let mut file: Formatted = format_each(&paths).unwrap().remove(0).unwrap();
    assert!(file.is_changed() && !file.is_stdin() && file.diff().contains(&file.name));
    file.text += "// Added.\n";
    file.save().unwrap();
    assert!(file.bytes().ends_with(b"// Added.\n"));
    assert_eq!(std::fs::read(&written[1]).unwrap(), file.bytes());

    let run = RunOptions { seed: testing::GOLDEN_SEED, ..RunOptions::default() };
    let options = TestOptions {
        filter: None,
        bless: false,
        exhaustive: false,
        edition: None,
        jobs: None,
        run,
    };
    let (suite, mut results) = (Suite::find(&[target], options), Vec::new());
    suite.run(|result| results.push(result));
    assert_eq!((suite.len(), suite.is_empty()), (1, false));
    let TestResult { file, name, verdict, duration } = results[0].clone();
    let Problem { summary, report, failure, diff, messages, reproduce } = match verdict {
        Verdict::Failed(problem) => *problem,
        Verdict::Passed | Verdict::Blessed(_) | Verdict::Skipped(_) => panic!("it fails"),
    };
    let problem = Problem { summary, report, failure, diff, messages, reproduce };
    assert!(problem.render(false).contains("R0001"));
    let results = [TestResult { file, name, verdict: Verdict::Failed(problem.into()), duration }];
    assert!(results[0].title().ends_with("Main.Fails"));
    assert_eq!(Tally::of(&results), Tally { passed: 0, failed: 1, skipped: 0 });
    assert_eq!(Tally::of(&results).to_string(), "0 passed, 1 failed");
    assert!(
        testing::json(&results, 1)["failed"] == 1 && testing::junit(&results).contains("<failure")
    );
}

#[test]
fn the_manual() {
    let Explanation { code, markdown } = Explanation::find("unused-variable")[0];
    let page = Explanation { code, markdown };
    assert!(page.lint().is_some() && markdown.contains(page.title()));
    assert!(Explanation::all().count() > 1 && library_namespaces().contains(&"Std.Math"));
    match LibraryEntry::find("Std.Math.PI") {
        LibraryEntry::Items(items) => {
            let LibraryItem { names, signature, markdown } = items[0].clone();
            assert!(names[0] == "Std.Math.PI" && signature.contains("PI") && !markdown.is_empty());
        }
        LibraryEntry::Namespace(_) | LibraryEntry::Unknown(_) => panic!("it is an item"),
    }
    let missing = std::fs::read(Path::new("no such file")).unwrap_err();
    assert!(!io_reason(&missing).contains("os error"));
}

// What callers may move between threads, and keep across `catch_unwind`.
const _: () = {
    const fn is_shareable<T: Send + Sync + Unpin>() {}
    const fn survives_panics<T: UnwindSafe + RefUnwindSafe>() {}
    const fn is_error<T: std::error::Error + Send + Sync + 'static>() {}
    is_shareable::<(Sources, Executable, Recordable, RunOptions, Suite, Formatted, TestResult)>();
    survives_panics::<(Sources, Program, Executable, Recordable, Report, RunFailure, EntryPoint)>();
    is_error::<Report>();
    is_error::<RunFailure>();
    is_error::<CircuitError>();
};
