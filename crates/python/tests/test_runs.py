"""Shots, exact runs, noise, circuits and estimates."""

import json
from collections import Counter
from itertools import pairwise
from xml.etree import ElementTree

import numpy as np
import pytest

import obelus as qsharp
from obelus import QSharpError, Result, code
from obelus.estimator import EstimatorError, EstimatorParams, LogicalCounts, QubitParams
from obelus.simulation import NoiseConfig
from obelus.widgets import Histogram

FLIP = "{ use q = Qubit(); X(q); MResetZ(q) }"
BYTE = "{ use qs = Qubit[8]; ApplyToEach(H, qs); MeasureInteger(qs) }"


@pytest.fixture(autouse=True)
def programs(fresh_context):
    qsharp.eval("""
        operation Biased(angle : Double) : Result[] {
            use qs = Qubit[2];
            Ry(angle, qs[0]);
            CNOT(qs[0], qs[1]);
            MResetEachZ(qs)
        }
        operation Corrected() : Unit {
            use q = Qubit();
            H(q);
            if M(q) == One { X(q); }
        }
    """)


def test_shots_have_their_distribution_and_no_order():
    shots = qsharp.run(code.Biased, 20_000, np.pi / 3, seed=1)
    ones = [shot[0] == Result.One for shot in shots]
    assert np.mean(ones) == pytest.approx(0.25, abs=0.01)
    assert np.mean([a and b for a, b in pairwise(ones)]) == pytest.approx(0.25**2, abs=0.01)
    assert len(set(map(id, shots))) == len(shots)


def test_a_name_takes_arguments_as_its_callable_does():
    assert qsharp.run("Biased", 2, np.pi) == qsharp.run("Biased(Std.Math.PI())", 2) == [[1, 1]] * 2
    assert qsharp.run("Corrected", 1) == [None]


def test_seeds_make_runs_repeatable():
    def drawn(**options):
        return qsharp.run(BYTE, 8, **options)

    assert drawn() != drawn()
    assert drawn(seed=1) == drawn(seed=1) != drawn(seed=2)
    qsharp.set_quantum_seed(5)
    first = (drawn(), [qsharp.eval(BYTE) for _ in range(8)])
    qsharp.set_quantum_seed(5)
    assert (drawn(), [qsharp.eval(BYTE) for _ in range(8)]) == first
    qsharp.set_quantum_seed(None)
    qsharp.set_classical_seed(5)
    series = [drawn(), drawn()]
    qsharp.set_classical_seed(5)
    assert [drawn(), drawn()] == series
    assert series[0] != series[1]


def test_each_shot_prints_and_reports_in_turn(capsys):
    qsharp.run('{ Message("in"); 1 }', 2, on_result=lambda shot: print("out", shot["result"]))
    assert capsys.readouterr().out == "in\nout 1\nin\nout 1\n"
    kept = qsharp.run('{ Message("in"); 1 }', 2, save_events=True)
    assert [shot["messages"] for shot in kept] == [["in"], ["in"]]


def test_a_callback_may_use_the_context_or_stop_the_run():
    seen = []
    qsharp.run("2", 2, on_result=lambda shot: seen.append(qsharp.eval(f"{shot['result']} + 1")))
    assert seen == [3, 3]
    with pytest.raises(ZeroDivisionError):
        qsharp.run("0", 10**15, on_result=lambda shot: 1 / shot["result"])


@pytest.mark.parametrize(
    ("noise", "odds_of_zero"),
    [
        (qsharp.BitFlipNoise(0.1), 0.18),
        (qsharp.DepolarizingNoise(0.15), 0.18),
        (qsharp.PhaseFlipNoise(0.5), 0.0),
        ((0, 0.1, 0), 0.18),
        ("bit_flip=0.1", 0.18),
        ({"x": {"amplitude_damping": 0.3}}, 0.3),
        ({"x": {"kraus": [np.array([[0, 1], [1, 0]], complex)]}}, 1.0),
    ],
)
def test_noise_in_each_of_its_forms(noise, odds_of_zero):
    assert dict(qsharp.exact(FLIP, noise=noise)).get(Result.Zero, 0) == pytest.approx(odds_of_zero)
    zeros = Counter(qsharp.run(FLIP, 10_000, noise=noise, seed=1))[Result.Zero]
    assert zeros / 10_000 == pytest.approx(odds_of_zero, abs=0.02)


def test_noise_from_a_file_from_tables_and_by_loss(tmp_path):
    (tmp_path / "model.json").write_text('{"measure": {"readout": 1}}')
    assert qsharp.run(FLIP, 1, noise=tmp_path / "model.json") == [Result.Zero]
    assert qsharp.run(FLIP, 1, qubit_loss=1.0)[0] is Result.Loss
    tables = NoiseConfig()
    tables.cx.ix = 1.0
    assert qsharp.run(code.Biased, 1, 0.0, noise=tables) == [[Result.Zero, Result.One]]
    with pytest.raises(QSharpError, match="E0014"):
        qsharp.run(FLIP, 1, noise={"x": {"bit_flip": 2}})
    with pytest.raises(ValueError, match="more than 1"):
        qsharp.PauliNoise(0.5, 0.6, 0)


def test_exact_and_sample():
    values, odds = zip(*qsharp.exact(code.Biased, np.pi / 3), strict=True)
    assert (values, odds) == (([0, 0], [1, 1]), pytest.approx((0.75, 0.25)))
    rows = qsharp.sample("(Biased(1.0), [true, size = 8], false)", 5000, seed=2)
    assert (rows.dtype, rows.shape) == (np.uint8, (5000, 11))
    assert rows.mean(axis=0) == pytest.approx([np.sin(0.5) ** 2] * 2 + [1] * 8 + [0], abs=0.02)
    with pytest.raises(ValueError, match="no `Result` or `Bool`"):
        qsharp.sample("1", 1)


@pytest.mark.parametrize("draw", [qsharp.run, qsharp.sample])
def test_shots_that_cannot_be_held_are_refused(draw):
    with pytest.raises(MemoryError, match="no room"):
        draw(FLIP, 2**62)
    with pytest.raises(ValueError, match="greater than 0"):
        draw(FLIP, 0)


def test_a_histogram_counts_the_shots_and_escapes_their_text():
    html = qsharp.run('"<script>$x$"', 3)._repr_html_()
    assert Histogram(qsharp.run('"<script>$x$"', 3, save_events=True))._repr_html_() == html
    cells = ["".join(it.itertext()) for it in ElementTree.fromstring(html).iter("td")]
    assert cells == ["'<script>$x$'", "3", "100.00%"]


def test_a_circuit_is_text_a_picture_and_data():
    circuit = qsharp.circuit(
        operation="qs => { Adjoint S(qs[0]); Controlled Rx(qs[...0], (0.5, qs[1])); }"
    )
    assert str(circuit).splitlines()[1] == "q0 ─┤  S† ├─────●──────"
    assert "Rx(0.5)" in "".join(ElementTree.fromstring(circuit._repr_svg_()).itertext())
    first, second = (it["components"] for it in json.loads(circuit.json())["componentGrid"])
    assert first == [{"kind": "unitary", "gate": "S", "targets": [{"qubit": 0}], "isAdjoint": True}]
    assert (second[0]["args"], second[0]["controls"]) == (["0.5"], [{"qubit": 0}])


def test_only_a_loop_is_among_the_loops_of_a_circuit():
    circuit = qsharp.circuit(
        "{ use q = Qubit(); mutable n = 0; while M(q) == One { n += 1; } if n > 3 { T(q); } }"
    )
    assert "╭ if " in str(circuit)
    assert json.loads(circuit.json())["loops"] == [{"firstColumn": 0, "lastColumn": 2}]


def test_a_simulated_circuit_has_the_path_that_was_taken():
    loop = "{ use q = Qubit(); X(q); while M(q) == One { Corrected(); X(q); } }"
    method = qsharp.CircuitGenerationMethod.Simulate
    grid = json.loads(qsharp.circuit(loop, generation_method=method, depth=0).json())
    gates = [it["gate"] for column in grid["componentGrid"] for it in column["components"]]
    assert (sorted(gates), grid["qubits"][0]["numResults"]) == (["Corrected", *"MMXX"], 2)


def test_qir_keeps_to_the_base_profile_or_is_refused():
    assert '"adaptive_profile"' in str(qsharp.compile(code.Corrected))
    base = qsharp.Context(target_profile=qsharp.TargetProfile.Base)
    assert b"__quantum__qis__x__body" in base.compile(FLIP)._repr_qir_()
    with pytest.raises(QSharpError, match="`Base` profile has no branch"):
        base.compile("{ use q = Qubit(); H(q); if M(q) == One { X(q); } }")


def test_the_target_profile_says_what_qir_may_hold():
    def compiled(profile, body):
        context = qsharp.Context(target_profile=qsharp.TargetProfile.from_str(profile))
        return str(context.compile(f"{{ use q = Qubit(); {body} }}"))

    twice = "H(q); let first = MResetZ(q); H(q); [first, MResetZ(q)]"
    assert '"base_profile" "required_num_qubits"="2"' in compiled("Base", twice)
    assert '"adaptive_profile" "required_num_qubits"="1"' in compiled("Adaptive_RI", twice)
    real = "MResetX(q) == One ? 0.5 | 1.5"
    assert "float_computations" in compiled("Adaptive_RIF", real)
    with pytest.raises(QSharpError, match="`Adaptive_RI` profile has no arithmetic on a `Double`"):
        compiled("Adaptive_RI", real)
    loop = "repeat { H(q); } until MResetZ(q) == One;"
    assert "backwards_branching" in compiled("Adaptive", loop)
    with pytest.raises(QSharpError, match="`Adaptive_RIF` profile has no loop"):
        compiled("Adaptive_RIF", loop)


def test_counts_and_estimates():
    counts = qsharp.logical_counts(code.Biased, 0.3)
    assert counts == {"numQubits": 2, "rotationCount": 1, "rotationDepth": 1, "measurementCount": 2}
    alone = qsharp.estimate(code.Biased, {"errorBudget": 0.01}, 0.3)
    assert (alone.logical_counts, alone["jobParams"]["errorBudget"]) == (counts, 0.01)
    params = EstimatorParams(num_items=2)
    params.error_budget = 0.01
    params.items[1].qubit_params.name = QubitParams.GATE_US_E4
    batch = counts.estimate(params)
    assert batch[0] == alone
    assert batch[1]["physicalCounts"]["runtime"] > 100 * alone["physicalCounts"]["runtime"]
    with pytest.raises(EstimatorError, match="errorBudget"):
        counts.estimate({"errorBudget": 7})


def test_the_figures_of_an_estimate_as_text():
    estimate = LogicalCounts({"numQubits": 1000, "tCount": 1000}).estimate()
    assert estimate["physicalCounts"]["runtime"] == 6_800_000
    shown = estimate["physicalCountsFormatted"]
    keys = ["runtime", "physicalQubits", "errorBudget"]
    assert [shown[key] for key in keys] == ["7 millisecs", "1.30M", "1.00e-3"]
