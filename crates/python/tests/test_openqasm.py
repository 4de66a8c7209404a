"""`obelus.openqasm`. The shapes of the values are those that QDK 1.33 gives."""

import math

import pytest

import obelus
from obelus import Result, TargetProfile, code, openqasm
from obelus.openqasm import OutputSemantics, ProgramType, QasmError

Zero, One = Result.Zero, Result.One
HEADER = 'OPENQASM 3.0; include "stdgates.inc"; '
MIXED = (
    HEADER + "qubit[3] q; bit[2] c; bit[3] d; bit e; const int n = 3; angle[4] a = pi; x q[0];"
    "c = measure q[0:1]; d = measure q; e = measure q[0];"
)
TURN = HEADER + "input float theta; qubit[2] q; qubit r; rx(theta) q[0]; bit[2] c = measure q;"


@pytest.fixture(autouse=True)
def fresh_context():
    obelus.init()


@pytest.mark.parametrize(
    ("semantics", "value", "digits"),
    [
        (None, ([One, Zero], [One, Zero, Zero], One, 3, math.pi), ("10", "100", 1, 3, math.pi)),
        (OutputSemantics.Qiskit, ([Zero, Zero, One], [Zero, One]), ("001", "01")),
        (OutputSemantics.ResourceEstimation, None, None),
    ],
)
def test_what_a_run_returns(semantics, value, digits):
    assert openqasm.run(MIXED, shots=2, output_semantics=semantics) == [value] * 2
    assert openqasm.run(MIXED, 1, output_semantics=semantics, as_bitstring=True) == [digits]


def test_a_run_takes_inputs_seeds_and_noise():
    assert openqasm.run(TURN, 1, math.pi) == [[One, Zero]]
    shots = openqasm.run(TURN, 50, 1.0, seed=3, as_bitstring=True)
    assert set(shots) == {"00", "10"}
    assert shots == openqasm.run(TURN, 50, 1.0, seed=3, as_bitstring=True)
    assert openqasm.run(TURN, 1, 0.0, qubit_loss=1.0, as_bitstring=True) == ["--"]
    assert not hasattr(code, "qasm_import")


def test_an_operation_takes_its_qubits_and_has_functors():
    openqasm.import_openqasm(HEADER + "qubit[2] q; h q[0]; cx q[0], q[1]; s q[1];", name="bell")
    assert obelus.state("bell", 2) == pytest.approx([0.5**0.5, 0, 0, 0.5**0.5 * 1j])
    assert obelus.state("qs => { bell(qs); Adjoint bell(qs) }", 2) == pytest.approx([1, 0, 0, 0])
    obelus.import_openqasm(TURN)
    entry = "{ use q = Qubit[3]; let c = program(Std.Math.PI(), q[0..1], q[2]); ResetAll(q); c }"
    assert obelus.eval(entry) == [One, Zero]


def test_a_gradient_follows_an_input():
    source = HEADER + "input array[float, 1] theta; qubit[1] q; ry(2 * theta[0]) q;"
    openqasm.import_openqasm(source, name="ansatz")
    value, slopes = obelus.gradient(code.ansatz, 1, [(1.0, "Z")], [0.3])
    assert (value, slopes[0]) == pytest.approx((math.cos(0.6), -2 * math.sin(0.6)))


def test_a_file_allocates_its_qubits():
    openqasm.import_openqasm(TURN, name="turn", program_type=ProgramType.File)
    assert code.qasm_import.turn(math.pi) == [One, Zero]
    assert openqasm.run(code.qasm_import.turn, 2, math.pi, as_bitstring=True) == ["10", "10"]
    with pytest.raises(TypeError, match="has been read"):
        openqasm.run(code.qasm_import.turn, 1, 0.0, output_semantics=OutputSemantics.Qiskit)


def test_fragments_stay_in_the_context():
    source = (
        HEADER + "def half(angle[8] a) -> angle[8] { return a / 2; } gate flip a { x a; }"
        "qubit[2] q; flip q[1]; int use = 4;"
    )
    openqasm.import_openqasm(source, program_type=ProgramType.Fragments)
    assert code.half(math.pi) == math.pi / 2
    value = obelus.eval("Controlled Adjoint flip([q[1]], q[0]); (use_, MResetEachZ(q))")
    assert value == (4, [One, One])
    with pytest.raises(QasmError, match="cannot have an `input`"):
        openqasm.import_openqasm(TURN, program_type=ProgramType.Fragments)


def test_it_compiles_draws_and_estimates():
    source = HEADER + "qubit[2] q; h q[0]; t q[0]; bit c = measure q[0];"
    qir = str(openqasm.compile(source, target_profile=TargetProfile.Base))
    assert '"base_profile"' in qir
    with pytest.raises(obelus.QSharpError, match="`Base` profile has no branch"):
        openqasm.compile(source + "if (c) x q[1];", target_profile=TargetProfile.Base)
    assert "┤ T ├" in str(openqasm.circuit(source))
    assert openqasm.estimate(source)["logicalCounts"]["tCount"] == 1


def test_an_error_points_into_the_text_or_its_include(tmp_path):
    with pytest.raises(QasmError, match=r"program\.qasm:2:1") as raised:
        openqasm.run("qubit q;\nflip q;")
    assert raised.value.code == "E0802"
    source = 'include "own.inc"; qubit q; flip q; bit c = measure q;'
    (tmp_path / "own.inc").write_text("gate flip q { U(pi, 0, 0) q; }")
    assert openqasm.run(source, 1, search_path=tmp_path) == [One]
    (tmp_path / "own.inc").write_text("gate flip q { U(pi) q; }")
    with pytest.raises(QasmError, match=r"own\.inc:1:15"):
        openqasm.import_openqasm(source, search_path=tmp_path)
