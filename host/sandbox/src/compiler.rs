//! Compiling, which is done in a child process: a small file can cost any amount of time and memory.

use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use morphy_engine::Interrupt;
use morphy_model::Bytes;
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
use wasmtime::{Config, Engine, WasmFeatures};

use crate::Limits;
use crate::file::Refusal;

/// What the child exits with when the component is not valid. It then prints why, in place of code.
const INVALID: u8 = 65;

/// A program that calls [`Compiler::serve`] when it is run with [`Compiler::SUBCOMMAND`].
#[derive(Debug, Clone)]
pub struct Compiler {
    /// Its path.
    pub program: PathBuf,
    /// How many threads it may use.
    pub jobs: usize,
}

/// The engine's settings, on which the parent and the child must agree.
pub(crate) fn engine(counts_fuel: bool) -> wasmtime::Result<Engine> {
    // No guest language needs these. Relaxed SIMD also differs between processors.
    let unneeded = WasmFeatures::THREADS
        | WasmFeatures::GC
        | WasmFeatures::EXCEPTIONS
        | WasmFeatures::CM_ASYNC
        | WasmFeatures::MEMORY64
        | WasmFeatures::RELAXED_SIMD;
    let mut config = Config::new();
    config
        .wasm_features(unneeded, false)
        .max_wasm_stack(Limits::STACK)
        .async_stack_size(Limits::STACK) // Unused, but it may not be the smaller.
        .epoch_interruption(true)
        .consume_fuel(counts_fuel);
    // Each memory would reserve over 4 GiB of addresses, which `ulimit -v` counts. Doing without
    // costs a bounds check on each access.
    if getrlimit(Resource::As).current.is_some() {
        config
            .memory_reservation(0)
            .memory_reservation_for_growth(32 << 20)
            .memory_guard_size(64 << 10);
    }
    Engine::new(&config)
}

impl Compiler {
    /// The first argument of the child. The others are for [`Compiler::serve`].
    pub const SUBCOMMAND: &str = "compile-for-parent";

    /// Compiles standard input to standard output, and returns the code to exit with.
    pub fn serve(memory: u64, processor_seconds: u64, counts_fuel: bool) -> io::Result<u8> {
        // The parent keeps the deadline. The limit on processor time is for when it has been killed.
        for (resource, limit) in
            [(Resource::Data, memory), (Resource::Cpu, processor_seconds), (Resource::Core, 0)]
        {
            let limit = Some(getrlimit(resource).current.map_or(limit, |old| old.min(limit)));
            setrlimit(resource, Rlimit { current: limit, maximum: limit })?;
        }
        let mut wasm = Vec::new();
        io::stdin().read_to_end(&mut wasm)?;
        let (output, code) =
            match engine(counts_fuel).and_then(|engine| engine.precompile_component(&wasm)) {
                Ok(compiled) => (compiled, 0),
                Err(error) => (error.root_cause().to_string().into(), INVALID),
            };
        let mut stdout = io::stdout().lock();
        stdout.write_all(&output).and_then(|()| stdout.flush()).map(|()| code)
    }

    /// The machine code of a component.
    pub(crate) fn compile(
        &self,
        wasm: &[u8],
        limits: &Limits,
        interrupt: &Interrupt,
    ) -> Result<Vec<u8>, Refusal> {
        let cannot_run = |error| {
            Refusal::new(format!("the compiler cannot be run: {error}"), "check `ulimit -a`")
        };
        let mut child = self.start(limits).map_err(cannot_run)?;
        let output = converse(&mut child, wasm, limits.compile_time, interrupt);
        if !matches!(output, Ok(Some(_))) {
            _ = child.kill();
        }
        match (child.wait().map_err(cannot_run)?.code(), output.map_err(cannot_run)?) {
            (Some(0), Some(code)) => Ok(code),
            (Some(code), Some(why)) if code == i32::from(INVALID) => Err(Refusal::new(
                format!("it is not a valid component: {:.500}", String::from_utf8_lossy(&why)),
                "build it again, without threads, GC, exceptions, relaxed SIMD or 64-bit memory",
            )),
            (_, Some(_)) => Err(Refusal::of_spec(
                format!("compiling it crashed, or took more than {}", Bytes(limits.compile_memory)),
                "if you trust it, raise --host-memory",
            )),
            (_, None) => Err(Refusal::of_spec(
                format!("compiling it took more than {:?}", limits.compile_time),
                "if you trust it, raise --compile-timeout",
            )),
        }
    }

    fn start(&self, limits: &Limits) -> io::Result<Child> {
        let seconds =
            limits.compile_time.as_secs().saturating_add(1).saturating_mul(self.jobs as u64 + 1);
        Command::new(&self.program)
            .args([Self::SUBCOMMAND, &limits.compile_memory.to_string(), &seconds.to_string()])
            .args(limits.fuel.map(|_| "--fuel"))
            .env("RAYON_NUM_THREADS", self.jobs.to_string())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
    }
}

/// Gives `wasm` to the child and takes all that it writes, unless time runs out first.
fn converse(
    child: &mut Child,
    wasm: &[u8],
    time: Duration,
    interrupt: &Interrupt,
) -> io::Result<Option<Vec<u8>>> {
    let (mut stdin, mut stdout) =
        child.stdin.take().zip(child.stdout.take()).expect("both are piped");
    let (sender, receiver) = mpsc::channel();
    let wasm = wasm.to_vec();
    std::thread::Builder::new().spawn(move || {
        // If the child dies early, its exit status says why.
        _ = stdin.write_all(&wasm);
        drop((stdin, wasm));
        let mut output = Vec::new();
        _ = sender.send(stdout.read_to_end(&mut output).map(|_| output));
    })?;
    let began = Instant::now();
    while began.elapsed() < time && !interrupt.is_raised() {
        if let Ok(output) = receiver.recv_timeout(Duration::from_millis(20)) {
            return output.map(Some);
        }
    }
    Ok(None)
}
