namespace Microsoft.Quantum.Canon {
    open Std.Arrays;
    open Std.Diagnostics;

    /// # Summary
    /// Returns `oracle` controlled on a pattern: it acts where control i is in state `bits[i]`.
    /// Controls beyond the end of `bits` are ignored.
    function ControlledOnBitString<'T>(bits : Bool[], oracle : ('T => Unit is Adj + Ctl)) : ((Qubit[], 'T) => Unit is Adj + Ctl) {
        ApplyControlledOnBitString(bits, oracle, _, _)
    }

    /// # Summary
    /// Applies `oracle` to `targetRegister` where the little-endian `controlRegister` holds
    /// `numberState`. With n controls, 2ⁿ counts as 0, and anything larger fails.
    operation ApplyControlledOnInt<'T>(
        numberState : Int,
        oracle : ('T => Unit is Adj + Ctl),
        controlRegister : Qubit[],
        targetRegister : 'T
    ) : Unit is Adj + Ctl {
        let state = WrappedAtLimit(numberState, controlRegister);
        Std.Canon.ApplyControlledOnInt(state, oracle, controlRegister, targetRegister);
    }

    /// # Summary
    /// Returns `oracle` controlled on a number: it acts where the little-endian controls hold
    /// `numberState`.
    ///
    /// # Example
    /// ```qsharp
    /// use (controls, target) = (Qubit[2], Qubit());
    /// X(controls[1]);
    /// ControlledOnInt(2, X)(controls, target);
    /// Message($"{MResetZ(target)}"); // One
    /// ResetAll(controls);
    /// ```
    function ControlledOnInt<'T>(numberState : Int, oracle : ('T => Unit is Adj + Ctl)) : ((Qubit[], 'T) => Unit is Adj + Ctl) {
        ApplyControlledOnInt(numberState, oracle, _, _)
    }

    /// The classic library reads 2ⁿ in an n-qubit register as 0.
    internal function WrappedAtLimit(value : Int, register : Qubit[]) : Int {
        Length(register) < 63 and value == 1 <<< Length(register) ? 0 | value
    }

    /// # Summary
    /// Returns `op` controlled on one qubit. Further controls are gathered into a spare qubit, so
    /// that `op` never sees more than one.
    function SinglyControlled<'T>(op : ('T => Unit is Ctl)) : ((Qubit, 'T) => Unit is Ctl) {
        ApplySinglyControlled(op, _, _)
    }

    /// # Summary
    /// Returns `op` controlled on one qubit. Further controls are gathered into a spare qubit, so
    /// that `op` never sees more than one. Supports `Adjoint` too.
    function SinglyControlledA<'T>(op : ('T => Unit is Adj + Ctl)) : ((Qubit, 'T) => Unit is Adj + Ctl) {
        ApplySinglyControlledA(op, _, _)
    }

    internal operation ApplySinglyControlled<'T>(op : ('T => Unit is Ctl), first : Qubit, input : 'T) : Unit is Ctl {
        body ... {
            Controlled op([first], input);
        }
        controlled (others, ...) {
            ApplyMultiControlledC(Controlled op(_, input), CCNOTop(AND), others + [first], []);
        }
    }

    internal operation ApplySinglyControlledA<'T>(op : ('T => Unit is Adj + Ctl), first : Qubit, input : 'T) : Unit is Adj + Ctl {
        body ... {
            Controlled op([first], input);
        }
        controlled (others, ...) {
            ApplyMultiControlledCA(Controlled op(_, input), CCNOTop(AND), others + [first], []);
        }
    }

    /// # Summary
    /// An implementation of the Toffoli gate: two controls, then the target.
    newtype CCNOTop = (Apply : ((Qubit, Qubit, Qubit) => Unit is Adj));

    /// # Summary
    /// Leaves the conjunction of `controls[0..k + 1]` in each `targets[k]`, with one `ccnot` for
    /// each. There must be one target fewer than controls, all in |0⟩.
    operation AndLadder(ccnot : CCNOTop, controls : Qubit[], targets : Qubit[]) : Unit is Adj {
        RequireAtLeast(1, controls, "controls");
        RequireExactly(Length(controls) - 1, targets, "targets");
        let conjunctions = [controls[0]] + targets;
        for rung in IndexRange(targets) {
            ccnot::Apply(conjunctions[rung], controls[rung + 1], targets[rung]);
        }
    }

    /// # Summary
    /// Applies an operation under many controls, given its form under one. `singlyControlledOp` takes
    /// that control followed by `targets`. For n controls it borrows n - 1 fresh qubits and calls
    /// `ccnot` 2(n - 1) times. Supports `Controlled`.
    operation ApplyMultiControlledC(
        singlyControlledOp : (Qubit[] => Unit),
        ccnot : CCNOTop,
        controls : Qubit[],
        targets : Qubit[]
    ) : Unit is Ctl {
        body ... {
            RequireNonEmpty(controls, "controls");
            use ladder = Qubit[Length(controls) - 1];
            within {
                AndLadder(ccnot, controls, ladder);
            } apply {
                singlyControlledOp([Tail(controls + ladder)] + targets);
            }
        }
        controlled (others, ...) {
            ApplyMultiControlledC(singlyControlledOp, ccnot, others + controls, targets);
        }
    }

    /// # Summary
    /// Applies an operation under many controls, given its form under one. `singlyControlledOp` takes
    /// that control followed by `targets`. For n controls it borrows n - 1 fresh qubits and calls
    /// `ccnot` 2(n - 1) times. Supports `Adjoint` and `Controlled`.
    operation ApplyMultiControlledCA(
        singlyControlledOp : (Qubit[] => Unit is Adj),
        ccnot : CCNOTop,
        controls : Qubit[],
        targets : Qubit[]
    ) : Unit is Adj + Ctl {
        body ... {
            ApplyMultiControlledC(singlyControlledOp, ccnot, controls, targets);
        }
        adjoint ... {
            ApplyMultiControlledC(Adjoint singlyControlledOp, ccnot, controls, targets);
        }
        controlled adjoint distribute;
    }
}
