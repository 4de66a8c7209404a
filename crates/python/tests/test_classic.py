"""Scripts for the classic `qsharp` package."""

import importlib
import json
import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import obelus as qsharp
from obelus.classic import _folder, _importer, _shared

DEMO = """
namespace My.Demo {
    open Microsoft.Quantum.Intrinsic;
    open Microsoft.Quantum.Diagnostics;

    newtype Pair = (First : Int, Second : Double);

    /// # Summary
    /// Flips the first of some qubits.
    operation Flip(n : Int) : Result[] {
        use qubits = Qubit[n];
        X(qubits[0]);
        mutable results = [];
        for qubit in qubits { set results += [M(qubit)]; }
        return results;
    }

    operation Dump() : Unit {
        use qubits = Qubit[3];
        within { X(qubits[0]); X(qubits[1]); } apply { DumpMachine(); }
    }

    operation Bell() : Unit {
        use (a, b) = (Qubit(), Qubit());
        H(a); CNOT(a, b); T(b);
        let results = [M(a), M(b)];
    }

    function Halve(pair : Pair) : Pair { return Pair(pair::First / 2, pair::Second / 2.0); }
    function Apply(step : Int -> Int, to : Int) : Int { return step(to); }
}
"""
# Only the classic edition lets a measured qubit go in the state |1⟩.
MEASURES = "operation Measures() : Result { use q = Qubit(); X(q); return M(q); }"
BROKEN = "namespace Broken { function F() : Int { return Missing(); } }"


@pytest.fixture(autouse=True)
def folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Iterator[Path]:
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(_shared, "_workspace", None)
    vars(qsharp.config).clear()
    write("deep/er/Demo.qs", DEMO)
    yield tmp_path
    vars(qsharp.config).clear()
    for name, module in list(sys.modules.items()):
        if isinstance(module, _importer.Namespace):
            del sys.modules[name]


def write(path: str, text: str) -> None:
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(text, "utf-8")


def load(name: str = "My.Demo") -> Any:
    return importlib.import_module(name)


def constant(namespace: str, value: int) -> str:
    return f"namespace {namespace} {{ function Value() : Int {{ return {value}; }} }}"


def python(script: str) -> str:
    ended = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert not ended.stderr
    return ended.stdout


def test_a_script_imports_namespaces_in_each_way() -> None:
    script = """
import obelus as qsharp
from My.Demo import Flip
import My.Demo as demo
from My import Demo
from My.Demo import *
print(Flip, Flip.simulate(n=2), demo.Flip(n=1), Demo.Flip.toffoli_simulate(n=3), Bell())
"""
    assert python(script) == "<Q# callable My.Demo.Flip> [1, 0] [1] [1, 0, 0] ()\n"


def test_importing_the_package_is_light() -> None:
    script = """
import os, sys
os.scandir = None
import obelus
print({"numpy", "IPython", "ipykernel"} & set(sys.modules), type(sys.meta_path[-1]).__name__)
"""
    assert python(script) == "set() Importer\n"


def test_values_have_their_classic_forms() -> None:
    demo = load()
    assert repr(demo.Flip.simulate_sparse(n=2)) == "[1, 0]"
    assert demo.Halve(pair=(5, 1.0)) == (2, 0.5)
    assert demo.Flip.__doc__.endswith("Flips the first of some qubits.")
    double = qsharp.compile("function Double_(x : Int) : Int { return 2 * x; }")
    assert demo.Apply(step=double, to=4) == 8


def test_a_pauli_has_its_matrix() -> None:
    one, x, y, z = (pauli.as_numpy_array() for pauli in qsharp.Pauli)
    assert (x @ y @ z == 1j * one).all()
    assert (one.tolist(), z.tolist()) == ([[1, 0], [0, 1]], [[1, 0], [0, -1]])


def test_an_extra_keyword_is_a_warning_and_a_misspelt_one_an_error() -> None:
    flip = load().Flip
    with pytest.warns(UserWarning, match="no parameter `old`") as caught:
        assert flip.simulate(n=1, old=True, raise_on_stderr=True) == [1]
    assert len(caught) == 1
    with pytest.raises(TypeError, match="unexpected argument `m`"):
        flip.simulate(m=1)


def test_estimates_traces_and_qir(capsys: pytest.CaptureFixture[str]) -> None:
    bell = load().Bell
    counts = bell.estimate_resources()
    assert [counts[it] for it in ("CNOT", "QubitClifford", "T", "Measure")] == [1, 1, 1, 2]
    qsharp.print_resource_counts(counts)
    assert capsys.readouterr().out.startswith("CNOT           1\nQubitClifford  1\n")
    path = bell.trace()
    assert [it["id"] for it in path["qubits"]] == [0, 1]
    cnot, last = path["operations"][1], path["operations"][-1]
    assert (cnot["gate"], cnot["controls"]) == ("X", [{"type": 0, "qId": 0}])
    assert (last["isMeasurement"], last["targets"]) == (True, [{"type": 1, "qId": 1, "cId": 0}])
    assert "call void @__quantum__qis__t__body" in bell.as_qir()


def test_compile_gives_one_callable_or_a_list_or_qir() -> None:
    assert qsharp.compile("open Microsoft.Quantum.Arrays;") is None
    last, first = qsharp.compile(
        "function Z_() : Int { return Tail([1, 2]); } function A_() : Int { return Head([1, 2]); }"
    )
    assert (last(), first()) == (2, 1)
    assert isinstance(qsharp.compile("{ use q = Qubit(); MResetZ(q) }"), qsharp.QirInputData)


def test_a_new_declaration_reaches_earlier_snippets_and_spares_its_neighbours() -> None:
    base, beside = qsharp.compile(
        'function Base() : Int { return 1; } function Beside() : String { return $"{"}"};"; }'
    )
    following = qsharp.compile("function Next() : Int { return Base() + 1; }")
    qsharp.compile("function Base() : Int { return 10; }")
    assert (base(), following(), beside()) == (10, 11, "};")
    with pytest.raises(qsharp.IQSharpError, match="E03"):
        qsharp.compile("function Base() : Bool { return true; }")
    assert following() == 11


def test_an_edited_snippet_may_drop_what_needed_the_old_declaration() -> None:
    qsharp.compile("function F() : Int { return 1; } function G() : Int { return F(); }")
    assert qsharp.compile("function F() : Bool { return true; }")() is True
    assert "G" not in qsharp.get_available_operations()


def test_errors_keep_their_lines_and_show_nothing_that_was_added() -> None:
    qsharp.compile("open Microsoft.Quantum.Math;")
    with pytest.raises(qsharp.IQSharpError, match=r"(?s)unknown name `Nope`.*>:2:12"):
        qsharp.compile("function F() : Int {\n    return Nope; }")
    with pytest.raises(qsharp.IQSharpError, match="never closed") as caught:
        qsharp.compile("function F() : Int { return 1;")
    assert "Microsoft" not in str(caught.value)


def test_a_pauli_survives_numpy() -> None:
    shown = qsharp.compile('function Show(all : Pauli[]) : String { return $"{all}"; }')
    assert shown(all=np.array([qsharp.Pauli.Y, qsharp.Pauli.Z])) == "[PauliY, PauliZ]"
    with pytest.warns(UserWarning, match="2 is Z"):
        assert shown(all=[2]) == "[PauliZ]"
    assert (qsharp.Pauli.Y == 2, qsharp.Result.One == qsharp.Pauli.X) == (True, False)
    with pytest.raises(qsharp.QSharpError, match="a callable of the classic functions"):
        qsharp.run(shown, 1, [])


def test_each_snippet_keeps_its_own_edition() -> None:
    write("Modern.qs", "import Std.Math.*; function Last() : Int { [1, 2][-1] }")
    write("Unsure.qs", "namespace Unsure { function Shift() : Int { return 1 <<< 64; } }")
    measures = qsharp.compile(MEASURES)
    # Classic Q# had neither a block's value nor `MResetZ` without an `open`.
    assert qsharp.compile("function Last() : Int { [1, 2][-1] }")() == 2
    assert qsharp.compile("operation R() : Result { use q = Qubit(); return MResetZ(q); }")() == 0
    assert (measures(), load("Unsure").Shift()) == (1, 1)


def test_a_modern_snippet_does_not_make_the_others_modern() -> None:
    Path("deep/er/Demo.qs").unlink()
    measures = qsharp.compile(MEASURES)
    qsharp.compile("operation R() : Result { use q = Qubit(); return MResetZ(q); }")
    assert measures() == 1


def test_reload_updates_what_was_imported_unless_it_fails() -> None:
    write("K.qs", constant("K", 1))
    value = load("K").Value
    write("K.qs", constant("K", 2))
    write("L.qs", constant("L", 3))
    qsharp.reload()
    assert (value(), load("L").Value()) == (2, 3)
    write("K.qs", constant("K", 2).replace("return", "retrun"))
    with pytest.raises(qsharp.IQSharpError, match=r"K\.qs"):
        qsharp.reload()
    assert value() == 2


def test_a_file_that_breaks_later_does_not_stop_snippets() -> None:
    assert qsharp.compile(MEASURES)() == 1
    write("deep/er/Demo.qs", BROKEN)
    assert qsharp.compile("function Two() : Int { return 2; }")() == 2
    with pytest.warns(UserWarning, match="unknown name `Missing`"):
        qsharp.reload()


def test_the_lists_of_operations() -> None:
    write("obj/Copy.qs", DEMO)
    qsharp.compile(MEASURES)
    in_files = ["Apply", "Bell", "Dump", "Flip", "Halve", "Pair"]
    assert qsharp.get_workspace_operations() == [f"My.Demo.{it}" for it in in_files]
    assert qsharp.get_available_operations_by_namespace() == {"": ["Measures"], "My.Demo": in_files}
    assert qsharp.component_versions()["obelus"] == qsharp.__version__


def test_a_broken_file_stops_only_those_who_name_it() -> None:
    write("Broken.qs", BROKEN)
    user = "namespace User { function F() : Result[] { return Other.None_(); } }"
    write("User.qs", user)
    write("Other.qs", "namespace Other { function None_() : Result[] { return []; } }")
    with pytest.raises(ModuleNotFoundError):
        load("no_such_module")
    assert not _shared.workspace().is_loaded
    with pytest.raises(qsharp.IQSharpError, match=r"(?s)unknown name `Missing`.*Broken\.qs:1"):
        load("Broken")
    assert load("User").F() == []
    assert qsharp.compile("open My.Demo; operation G() : Result[] { return Flip(1); }")() == [1]
    with pytest.raises(ImportError, match="Flop"):
        exec("from My.Demo import Flop")


@pytest.mark.skipif(os.name != "posix", reason="needs a pipe, a link and a folder that can go")
def test_an_odd_folder_leaves_a_failing_import_as_it_is(folder: Path) -> None:
    os.mkfifo("pipe.qs")
    os.symlink(folder, "loop")
    Path("binary.qs").write_bytes(b"\xff\x00\x80")
    write("Odd.csproj", '<ProjectReference Include="a\0b.csproj" />')
    with pytest.raises(ModuleNotFoundError):
        load("no_such_module")
    Path("gone").mkdir()
    os.chdir("gone")
    (folder / "gone").rmdir()
    with pytest.raises(ModuleNotFoundError):
        load("no_such_module")


def test_the_search_has_a_budget_and_says_when_that_is_spent(
    monkeypatch: pytest.MonkeyPatch,
) -> None:
    write("Near.qs", constant("Near", 1))
    for number in range(100):
        write(f"deep/{number}.txt", "")
    monkeypatch.setattr(_folder, "BUDGET", 100)
    with pytest.raises(ModuleNotFoundError):
        load("My.Demo")
    with pytest.warns(UserWarning, match="too much to search"):
        assert load("Near").Value() == 1


def test_a_csproj_chooses_the_files_and_leads_to_other_projects() -> None:
    project = '<Project Sdk="Microsoft.Quantum.Sdk/0.28.0"><ItemGroup>{}</ItemGroup></Project>'
    items = '<QSharpCompile Remove="Old.qs" /><ProjectReference Include="..\\lib\\Lib.csproj" />'
    write("app/App.csproj", project.format(items))
    write("app/App.qs", "namespace App { function Value() : Int { return Lib.Value() + 1; } }")
    write("app/Old.qs", constant("App", 0))
    write("lib/Lib.csproj", project.format(""))
    write("lib/Lib.qs", constant("Lib", 5))
    os.chdir("app")
    assert load("App").Value() == 6
    with pytest.raises(qsharp.IQSharpError, match="chooses its own files"):
        load("Lib")
    Path("Old.qs").unlink()
    write("App.csproj", project.format(items.partition("/>")[2]))
    qsharp.reload()
    assert (load("App").Value(), load("Lib").Value()) == (6, 5)


def test_projects_and_packages_are_added_or_refused() -> None:
    write("lib/Lib.csproj", "<Project />")
    write("lib/Lib.qs", constant("Lib", 5))
    os.chdir("deep")
    qsharp.projects.add("../lib/Lib.csproj")
    assert load("Lib").Value() == 5
    with pytest.raises(qsharp.IQSharpError, match=r"`No\.csproj` is no"):
        qsharp.projects.add("No.csproj")
    assert [Path(it).name for it in qsharp.projects] == ["Lib.csproj"]
    qsharp.packages.add("microsoft.quantum.xunit::0.28.0")
    with pytest.raises(qsharp.IQSharpError, match=r"`Microsoft\.Quantum\.Research` is not built"):
        qsharp.packages.add("Microsoft.Quantum.Research")
    assert list(dict(qsharp.packages)) == ["Microsoft.Quantum.Standard", "Microsoft.Quantum.Xunit"]


def test_what_is_absent_says_why() -> None:
    with pytest.raises(ImportError, match="does not reach Azure"):
        load("obelus.azure")
    with pytest.raises(ImportError, match="only the Q# part"):
        load("obelus.chemistry")
    with pytest.raises(AttributeError, match="classic noise models"):
        load("obelus").set_noise_model(None)
    with pytest.raises(qsharp.IQSharpError, match="classic noise models"):
        load().Bell.simulate_noise()


@pytest.mark.parametrize(
    ("order", "label"), [("littleendian", "3"), ("BigEndian", "6"), ("bitstring", "110")]
)
def test_dumps_follow_the_settings(
    order: str, label: str, capsys: pytest.CaptureFixture[str]
) -> None:
    qsharp.config["dump.basisStateLabelingConvention"] = order
    load().Dump()
    assert len(capsys.readouterr().out.splitlines()) == 8
    qsharp.config["dump.truncateSmallAmplitudes"] = "true"
    load().Dump()
    assert capsys.readouterr().out.startswith(f"|{label}⟩\t1.0000+0.0000")


def test_captured_dumps_are_kept_and_not_shown(capsys: pytest.CaptureFixture[str]) -> None:
    with qsharp.capture_diagnostics() as states:
        load().Dump()
    assert not capsys.readouterr().out
    load().Dump()
    [state] = states
    assert [it["Real"] for it in state["amplitudes"].values()] == [0, 0, 0, 1, 0, 0, 0, 0]


def test_settings_are_checked_and_saved_beside_foreign_ones() -> None:
    file = Path(".iqsharp-config.json")
    file.write_text('// Why.\n{"opensim.nQubits": "//", /* How. */ "trace.defaultDepth": 3}')
    with pytest.warns(UserWarning, match="opensim"):
        assert qsharp.config["trace.defaultDepth"] == 3
    with pytest.raises(ValueError, match=r"did you mean `trace\.style`"):
        qsharp.config["trace.stile"] = "Inverted"
    with pytest.raises(ValueError, match="a whole number from 1"):
        qsharp.config["trace.defaultDepth"] = 0
    qsharp.config["trace.style"] = "inverted"
    qsharp.config.save()
    saved = {"opensim.nQubits": "//", "trace.defaultDepth": 3, "trace.style": "Inverted"}
    assert json.loads(file.read_text()) == saved
    file.write_text("{ half")
    with pytest.raises(ValueError, match="cannot be read"):
        qsharp.config.save()
    assert file.read_text() == "{ half"
