//! Starts jobs, and tells what the ranks print from what the launcher adds.

use std::fs::File;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

use crate::support::{Folder, Outcome};

/// Only a job that hangs takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Job<'f> {
    folder: &'f Folder,
    launcher: Child,
}

impl<'f> Job<'f> {
    /// `line` is what follows `mpirun`, with `obelus` for the command.
    pub fn start(folder: &'f Folder, line: &str) -> Self {
        let [script, errors, ids] = [".rank", ".stderr", ".ids"].map(|name| folder.path(name));
        let obelus = env!("CARGO_BIN_EXE_obelus");
        let text = format!("echo $$ >>{ids:?}\nexec {obelus:?} \"$@\" 2>>{errors:?}\n");
        [(".rank", &*text), (".stderr", ""), (".ids", "")]
            .into_iter()
            .for_each(|(name, text)| folder.write(name, text));

        let mut command = Command::new(env::var("MPIRUN").unwrap_or("mpirun".into()));
        for word in shlex::split(line).unwrap() {
            if word == "obelus" {
                command.arg("sh").arg(&script)
            } else {
                command.arg(word)
            };
        }
        command.envs([
            ("OMPI_ALLOW_RUN_AS_ROOT", "1"),
            ("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"),
            ("OMPI_MCA_rmaps_base_oversubscribe", "1"),
            ("PRTE_MCA_rmaps_default_mapping_policy", ":oversubscribe"),
        ]);
        // Launchers of Open MPI that start together race for one folder in it.
        command.env("TMPDIR", folder.path("")).env_remove("CLICOLOR_FORCE");
        command.current_dir(folder.path("")).stdin(Stdio::null()).stderr(Stdio::null());
        command.stdout(File::create(folder.path(".stdout")).unwrap());
        Self { folder, launcher: command.spawn().unwrap() }
    }

    pub fn wait_until(&mut self, mut is_so: impl FnMut(&mut Self) -> bool) {
        let started = Instant::now();
        while !is_so(self) {
            if started.elapsed() > PATIENCE {
                self.processes().iter().for_each(|id| _ = signal("-KILL", id));
                panic!("the job hangs: {}", self.folder.read(".stderr"));
            }
            thread::sleep(Duration::from_millis(10));
        }
    }

    pub fn stdout(&self) -> String {
        self.folder.read(".stdout")
    }

    /// The ids of the ranks.
    pub fn processes(&self) -> Vec<String> {
        self.folder.read(".ids").lines().map(String::from).collect()
    }

    pub fn finish(mut self) -> Outcome {
        self.wait_until(|job| job.launcher.try_wait().unwrap().is_some());
        let code = self.launcher.wait().unwrap().code().unwrap();
        Outcome { code, stdout: self.stdout(), stderr: self.folder.read(".stderr") }
    }
}

/// Says whether the process was there.
pub fn signal(name: &str, id: &str) -> bool {
    let mut kill = Command::new("sh");
    kill.args(["-c", &format!("kill {name} {id}")])
        .stderr(Stdio::null())
        .status()
        .unwrap()
        .success()
}

/// Runs `obelus LINE --distributed` on so many ranks.
pub fn on_ranks(folder: &Folder, ranks: usize, line: &str) -> Outcome {
    Job::start(folder, &format!("-n {ranks} obelus {line} --distributed")).finish()
}

/// Runs each line after `mpirun`, and shows it above its outcome.
pub fn transcript(folder: &Folder, lines: &[&str]) -> String {
    let show = |line: &&str| format!("$ mpirun {line}\n{}\n", Job::start(folder, line).finish());
    lines.iter().map(show).collect()
}
