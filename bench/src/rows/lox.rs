//! Compiling and running Lox. Both sides are whole processes: `scopetab run` and `loxcraft run`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use crate::corpus::Corpus;
use crate::harness::{Figures, Report, Role};
use crate::{lox_source, peak_memory};

const BENCH: &str = env!("CARGO_MANIFEST_DIR");
const PEER: Role = Role::Peer("loxcraft");
const PEER_VERSION: &str = "0.1.1";
const ROUNDS: usize = 3;

/// Each program in `bench/programs/`, and their geometric mean.
pub fn run(_: &Corpus, report: &Report) -> Result<()> {
    const MEAN: &str = "running Lox, geometric mean";
    let contest = Contest::prepare()?;
    let folder = fs::read_dir(Path::new(BENCH).join("programs"))?;
    let mut programs = folder.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    programs.sort();

    let mut times = Vec::new();
    for program in programs {
        let name = program.file_stem().unwrap_or_default().to_string_lossy().replace('_', " ");
        let work = format!("running Lox, {name}");
        if report.wants(&work) || report.wants(MEAN) {
            let time = contest.milliseconds(&program, ROUNDS)?;
            figures(&work, "ms", time).target(1.1).print(report);
            times.push(time);
        }
    }
    let log_sum = |side: usize| times.iter().map(|time| time[side].ln()).sum::<f64>();
    let mean = [0, 1].map(|side| (log_sum(side) / times.len() as f64).exp());
    figures(MEAN, "ms", mean).target(0.8).print(report);
    Ok(())
}

/// A program that runs next to none of its code, so that reading and compiling it is all the work.
pub fn compile(_: &Corpus, report: &Report) -> Result<()> {
    let contest = Contest::prepare()?;
    let large = write_source("large.lox", &lox_source::generate(12_000_000))?;
    let time = contest.milliseconds(&large, 2 * ROUNDS + 1)?;
    figures("Lox source to bytecode, 12 MB", "ms", time).target(0.4).print(report);
    let memory = contest.peak_mebibytes(&large)?;
    figures("Lox source to bytecode, 12 MB, peak memory", "MiB", memory).target(0.5).print(report);
    Ok(())
}

pub fn start_up(_: &Corpus, report: &Report) -> Result<()> {
    let time = Contest::prepare()?.milliseconds(&write_source("line.lox", "print 1;\n")?, 201)?;
    figures("running a one-line Lox file", "ms", time).print(report);
    Ok(())
}

/// The two executables. Here and in every result, ours comes first.
struct Contest([PathBuf; 2]);

impl Contest {
    fn prepare() -> Result<Self> {
        Ok(Self([build_scopetab()?, find_or_install_loxcraft()?]))
    }

    /// Median wall times. Fails unless every run prints the same.
    fn milliseconds(&self, program: &Path, rounds: usize) -> Result<[f64; 2]> {
        let expected = output_of(&mut self.command(1, program))?;
        let mut times = [Vec::new(), Vec::new()];
        for round in 0..rounds {
            for side in [round % 2, 1 - round % 2] {
                let start = Instant::now();
                let output = output_of(&mut self.command(side, program))?;
                times[side].push(start.elapsed().as_secs_f64() * 1e3);
                ensure!(output == expected, "{}: the outputs differ", program.display());
            }
        }
        Ok(times.map(|mut times| {
            times.sort_by(f64::total_cmp);
            times[rounds / 2]
        }))
    }

    fn peak_mebibytes(&self, program: &Path) -> Result<[f64; 2]> {
        let peak = |side| peak_memory::mebibytes(&self.command(side, program));
        Ok([peak(0)?, peak(1)?])
    }

    fn command(&self, side: usize, program: &Path) -> Command {
        let mut command = Command::new(&self.0[side]);
        command.arg("run").arg(program);
        command
    }
}

fn figures(work: &str, unit: &'static str, [ours, peer]: [f64; 2]) -> Figures {
    Figures::new(work, unit).with(Role::Ours, ours).with(PEER, peer)
}

pub(super) fn build_scopetab() -> Result<PathBuf> {
    let root = Path::new(BENCH).join("..");
    let arguments = ["build", "--quiet", "--release", "--target-dir", "target"];
    output_of(Command::new(env!("CARGO")).args(arguments).current_dir(&root))?;
    Ok(root.join("target/release/scopetab"))
}

fn find_or_install_loxcraft() -> Result<PathBuf> {
    if Command::new("loxcraft").arg("--version").output().is_ok() {
        return Ok("loxcraft".into());
    }
    let root = Path::new(BENCH).join("target/loxcraft");
    let executable = root.join("bin/loxcraft");
    if !executable.exists() {
        eprintln!("installing loxcraft {PEER_VERSION}");
        let arguments = ["install", "--quiet", "loxcraft", "--version", PEER_VERSION, "--root"];
        output_of(Command::new(env!("CARGO")).args(arguments).arg(&root))?;
    }
    Ok(executable)
}

pub(super) fn write_source(name: &str, text: &str) -> Result<PathBuf> {
    let path = Path::new(BENCH).join("target/lox").join(name);
    fs::create_dir_all(path.parent().context("a source needs a name")?)?;
    fs::write(&path, text)?;
    Ok(path)
}

fn output_of(command: &mut Command) -> Result<Vec<u8>> {
    let output =
        command.stderr(Stdio::inherit()).output().with_context(|| format!("{command:?}"))?;
    ensure!(output.status.success(), "{command:?} ended with {}", output.status);
    Ok(output.stdout)
}
