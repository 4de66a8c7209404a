namespace Microsoft.Quantum.AmplitudeAmplification {
    open Std.Arrays;
    open Std.Convert;
    open Std.Diagnostics;
    open Std.Math;

    /// # Summary
    /// The phases of a sequence of partial reflections. Round i reflects about the start by
    /// `AboutStart[i]`, and then about the target by `AboutTarget[i]`.
    newtype ReflectionPhases = (AboutStart : Double[], AboutTarget : Double[]);

    /// # Summary
    /// The axes of an odd number of rotations in the plane of the start and the target, as angles.
    newtype RotationPhases = Double[];

    /// # Summary
    /// The phases of `nIterations` rounds of Grover's search: [0, π, …, π] about the start, and [π, …,
    /// π, 0] about the target.
    function StandardReflectionPhases(nIterations : Int) : ReflectionPhases {
        RequireNonNegative(nIterations, "nIterations");
        let halfTurns = [PI(), size = nIterations];
        ReflectionPhases([0.0] + halfTurns, halfTurns + [0.0])
    }

    /// # Summary
    /// The phases of the fixed-point search of Yoder, Low and Chuang, for an odd number `nQueries` of
    /// calls to the oracle. It succeeds with probability at least `successMin` from any overlap that is
    /// large enough, and so never overshoots.
    function FixedPointReflectionPhases(nQueries : Int, successMin : Double) : ReflectionPhases {
        if nQueries < 1 or nQueries % 2 == 0 {
            fail $"`nQueries` must be odd and positive, but is {nQueries}";
        }
        if not (0.0 <= successMin and successMin <= 1.0) {
            fail $"`successMin` must lie from 0 to 1, but is {successMin}";
        }
        let queries = IntAsDouble(nQueries);
        let width = Tanh(ArcCosh(1.0 / Sqrt(1.0 - successMin)) / queries);
        let phase = j -> -2.0 * ArcTan2(1.0, width * Tan(2.0 * PI() * IntAsDouble(j) / queries));
        let phases = MappedOverRange(phase, 1..nQueries / 2);
        ReflectionPhases([0.0] + phases, Reversed(phases) + [0.0])
    }

    /// # Summary
    /// The reflections that make the same sequence of rotations. Each is half a turn away from the
    /// difference of two neighbouring axes.
    function RotationPhasesAsReflectionPhases(rotPhases : RotationPhases) : ReflectionPhases {
        if Length(rotPhases!) % 2 == 0 {
            fail $"`rotPhases` must have an odd length, but has {Length(rotPhases!)}";
        }
        let axes = [-PI() / 2.0] + rotPhases! + [-PI() / 2.0];
        let steps = MappedOverRange(i -> axes[i] - axes[i + 1], 0..Length(axes) - 2);
        ReflectionPhases(Mapped(step -> step + PI(), steps[0..2...]), Mapped(step -> step - PI(), steps[1..2...]))
    }
}
