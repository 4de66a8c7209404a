"""Threads, signals, forks, terminals and the command."""

import doctest
import os
import pty
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import obelus
from obelus import QSharpError, code

COMMAND = Path(sys.executable).with_name("obelus")
ENDLESS = """
    function Spin() : Result { mutable n = 0; while n >= 0 { n = (n + 1) % 7; } Zero }
    operation Churn(angles : Double[], qs : Qubit[]) : Unit {
        while true {
            for i in 1..Length(qs) - 1 { Rx(0.1, qs[i]); CNOT(qs[i - 1], qs[i]); }
            let _ = M(qs[0]);
        }
    }
"""


def python(script, **streams):
    return subprocess.run([sys.executable, "-c", script], timeout=60, check=True, **streams)


@pytest.mark.parametrize(
    "work",
    [
        lambda: code.Spin(),
        lambda: obelus.eval("{ use qs = Qubit[18]; Churn([], qs); }"),
        lambda: obelus.run("Spin()", 100),
        lambda: obelus.run('while true { Message("again"); }', 1, save_events=True),
        lambda: obelus.sample("Spin()", 100),
        lambda: obelus.exact("Spin()"),
        lambda: obelus.expectation("Churn", 18, [], []),
        lambda: obelus.logical_counts("Spin()"),
    ],
)
def test_ctrl_c_stops_a_run_and_keeps_the_session(work):
    """The timer's thread gets to send the signal only if the run has let go of the GIL."""
    obelus.init(timeout=30)
    obelus.eval(ENDLESS + "use kept = Qubit(); X(kept); let number = 5;")
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        work()
    assert obelus.eval("(number, M(kept))") == (5, obelus.Result.One)


def test_a_function_may_print_or_take_long_at_any_call(capsys):
    obelus.eval("""
        function Total(last : Int) : Int {
            if last % 2 == 0 { Message("even"); }
            mutable sum = 0;
            for n in 1..last { sum += n; }
            sum
        }
    """)
    assert [code.Total(n) for n in (3, 5, 4, 10**6 + 1)] == [6, 15, 10, 500001500001]
    assert capsys.readouterr().out == "even\n"


def test_threads_take_turns_at_one_context():
    obelus.eval("mutable count = 0;")
    with ThreadPoolExecutor(4) as pool:
        counts = pool.map(lambda _: obelus.eval("count += 1; count"), range(200))
    assert sorted(counts) == list(range(1, 201))


def test_output_that_uses_its_own_context_is_an_error_and_no_hang(monkeypatch):
    monkeypatch.setattr("builtins.print", lambda _: obelus.eval("1"))
    with pytest.raises(RuntimeError, match="its own output"):
        obelus.eval('Message("hello")')


@pytest.mark.parametrize(
    ("source", "error"),
    [
        ("function Deep(n : Int) : Int { 1 + Deep(n + 1) } Deep(0)", "R0011"),
        ("[0, size = 1 <<< 50]", "R0012"),
        ("(" * 100_000 + "-" * 100_000 + "1", "error"),
    ],
    ids=["recursion", "size", "nesting"],
)
def test_a_limit_is_an_exception(source, error):
    with pytest.raises(QSharpError, match=error):
        obelus.eval(source)


def test_a_forked_process_does_not_wait_for_its_parents_threads():
    python("""
import multiprocessing, obelus
def energy(angle):
    op = "(p, qs) => for i in 1..19 { Rx(p[0], qs[i - 1]); CNOT(qs[i - 1], qs[i]); H(qs[0]); }"
    return obelus.expectation(op, 20, [(1, "I" * 19 + "Z")], [angle], backend="dense")
here = energy(0.3)
with multiprocessing.get_context("fork").Pool(1) as pool:
    assert pool.apply_async(energy, [0.3]).get(30) == here
""")


def test_forked_processes_draw_apart_and_do_not_wait_for_a_busy_context():
    python("""
import multiprocessing, threading, obelus, pytest
def draw(_):
    return obelus.eval("Std.Random.DrawRandomInt(0, 1 <<< 60)")
def in_child():
    with multiprocessing.get_context("fork").Pool(1) as pool:
        return pool.apply_async(draw, [0]).get(20)
obelus.init()
assert in_child() != in_child()

begun = threading.Event()
obelus._output.print = lambda _: begun.set()
threading.Thread(target=obelus.eval, args=['Message(""); while true {}'], daemon=True).start()
begun.wait()
with pytest.raises(obelus.QSharpError, match="forked"):
    in_child()
""")


def test_progress_shows_on_a_terminal_alone():
    script = """
import contextlib, obelus, obelus._progress
obelus._progress.DELAY = 0.0
obelus.init(timeout=0.5)
with contextlib.suppress(obelus.QSharpError):
    obelus.eval("while true {}")
"""
    reader, terminal = pty.openpty()
    python(script, stderr=terminal)
    os.close(terminal)
    shown = os.read(reader, 4096).decode()
    os.close(reader)
    assert shown.startswith("\rrunning 0 s")
    assert shown.endswith(" \r")
    assert python(script, capture_output=True).stderr == b""


def test_importing_is_light():
    python("import obelus, sys; assert not {'numpy', 'IPython'} & set(sys.modules)")


def test_the_command_comes_with_the_package(tmp_path):
    program = tmp_path / "main.qs"
    program.write_text('function Main(n : Int) : Int { Message("hi"); 6 / n }')

    def outcome(number):
        done = subprocess.run([COMMAND, "run", program, "--", "--n", number], capture_output=True)
        return done.returncode, done.stdout

    assert [outcome("2"), outcome("0")] == [(0, b"hi\n3\n"), (3, b"hi\n")]


@pytest.mark.parametrize("name", ["python.md", "openqasm.md"])
def test_the_manual_tells_the_truth(docs, name):
    page = (docs / name).read_text().replace("```\n", "\n")
    examples = doctest.DocTestParser().get_doctest(page, {}, name, None, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert (outcome.failed, outcome.attempted > 3) == (0, True)
