namespace Microsoft.Quantum.Canon {
    open Std.Arrays;
    open Std.Diagnostics;

    /// # Summary
    /// Applies `op` to `targets[index]`.
    operation ApplyToElement<'T>(op : ('T => Unit), index : Int, targets : 'T[]) : Unit {
        RequireIndex(index, Length(targets), "index");
        op(targets[index]);
    }

    /// # Summary
    /// Applies `op` to `targets[index]`. Supports `Adjoint`.
    operation ApplyToElementA<'T>(op : ('T => Unit is Adj), index : Int, targets : 'T[]) : Unit is Adj {
        RequireIndex(index, Length(targets), "index");
        op(targets[index]);
    }

    /// # Summary
    /// Applies `op` to `targets[index]`. Supports `Controlled`.
    operation ApplyToElementC<'T>(op : ('T => Unit is Ctl), index : Int, targets : 'T[]) : Unit is Ctl {
        RequireIndex(index, Length(targets), "index");
        op(targets[index]);
    }

    /// # Summary
    /// Applies `op` to `targets[index]`. Supports `Adjoint` and `Controlled`.
    operation ApplyToElementCA<'T>(op : ('T => Unit is Adj + Ctl), index : Int, targets : 'T[]) : Unit is Adj + Ctl {
        RequireIndex(index, Length(targets), "index");
        op(targets[index]);
    }

    /// # Summary
    /// Applies `op` to the first element of `targets`.
    operation ApplyToHead<'T>(op : ('T => Unit), targets : 'T[]) : Unit {
        RequireNonEmpty(targets, "targets");
        op(Head(targets));
    }

    /// # Summary
    /// Applies `op` to the first element of `targets`. Supports `Adjoint`.
    operation ApplyToHeadA<'T>(op : ('T => Unit is Adj), targets : 'T[]) : Unit is Adj {
        RequireNonEmpty(targets, "targets");
        op(Head(targets));
    }

    /// # Summary
    /// Applies `op` to the first element of `targets`. Supports `Controlled`.
    operation ApplyToHeadC<'T>(op : ('T => Unit is Ctl), targets : 'T[]) : Unit is Ctl {
        RequireNonEmpty(targets, "targets");
        op(Head(targets));
    }

    /// # Summary
    /// Applies `op` to the first element of `targets`. Supports `Adjoint` and `Controlled`.
    operation ApplyToHeadCA<'T>(op : ('T => Unit is Adj + Ctl), targets : 'T[]) : Unit is Adj + Ctl {
        RequireNonEmpty(targets, "targets");
        op(Head(targets));
    }

    /// # Summary
    /// Applies `op` to the last element of `targets`.
    operation ApplyToTail<'T>(op : ('T => Unit), targets : 'T[]) : Unit {
        RequireNonEmpty(targets, "targets");
        op(Tail(targets));
    }

    /// # Summary
    /// Applies `op` to the last element of `targets`. Supports `Adjoint`.
    operation ApplyToTailA<'T>(op : ('T => Unit is Adj), targets : 'T[]) : Unit is Adj {
        RequireNonEmpty(targets, "targets");
        op(Tail(targets));
    }

    /// # Summary
    /// Applies `op` to the last element of `targets`. Supports `Controlled`.
    operation ApplyToTailC<'T>(op : ('T => Unit is Ctl), targets : 'T[]) : Unit is Ctl {
        RequireNonEmpty(targets, "targets");
        op(Tail(targets));
    }

    /// # Summary
    /// Applies `op` to the last element of `targets`. Supports `Adjoint` and `Controlled`.
    operation ApplyToTailCA<'T>(op : ('T => Unit is Adj + Ctl), targets : 'T[]) : Unit is Adj + Ctl {
        RequireNonEmpty(targets, "targets");
        op(Tail(targets));
    }

    /// # Summary
    /// Applies `op` once, to `targets` without its last element.
    operation ApplyToMost<'T>(op : ('T[] => Unit), targets : 'T[]) : Unit {
        op(Most(targets));
    }

    /// # Summary
    /// Applies `op` once, to `targets` without its last element. Supports `Adjoint`.
    operation ApplyToMostA<'T>(op : ('T[] => Unit is Adj), targets : 'T[]) : Unit is Adj {
        op(Most(targets));
    }

    /// # Summary
    /// Applies `op` once, to `targets` without its last element. Supports `Controlled`.
    operation ApplyToMostC<'T>(op : ('T[] => Unit is Ctl), targets : 'T[]) : Unit is Ctl {
        op(Most(targets));
    }

    /// # Summary
    /// Applies `op` once, to `targets` without its last element.
    /// Supports `Adjoint` and `Controlled`.
    operation ApplyToMostCA<'T>(op : ('T[] => Unit is Adj + Ctl), targets : 'T[]) : Unit is Adj + Ctl {
        op(Most(targets));
    }

    /// # Summary
    /// Applies `op` once, to `targets` without its first element.
    operation ApplyToRest<'T>(op : ('T[] => Unit), targets : 'T[]) : Unit {
        op(Rest(targets));
    }

    /// # Summary
    /// Applies `op` once, to `targets` without its first element. Supports `Adjoint`.
    operation ApplyToRestA<'T>(op : ('T[] => Unit is Adj), targets : 'T[]) : Unit is Adj {
        op(Rest(targets));
    }

    /// # Summary
    /// Applies `op` once, to `targets` without its first element. Supports `Controlled`.
    operation ApplyToRestC<'T>(op : ('T[] => Unit is Ctl), targets : 'T[]) : Unit is Ctl {
        op(Rest(targets));
    }

    /// # Summary
    /// Applies `op` once, to `targets` without its first element.
    /// Supports `Adjoint` and `Controlled`.
    operation ApplyToRestCA<'T>(op : ('T[] => Unit is Adj + Ctl), targets : 'T[]) : Unit is Adj + Ctl {
        op(Rest(targets));
    }

    /// # Summary
    /// Applies `op` to the first qubit of `register`.
    operation ApplyToFirstQubit(op : (Qubit => Unit), register : Qubit[]) : Unit {
        RequireAtLeast(1, register, "register");
        op(register[0]);
    }

    /// # Summary
    /// Applies `op` to the first qubit of `register`. Supports `Adjoint`.
    operation ApplyToFirstQubitA(op : (Qubit => Unit is Adj), register : Qubit[]) : Unit is Adj {
        RequireAtLeast(1, register, "register");
        op(register[0]);
    }

    /// # Summary
    /// Applies `op` to the first qubit of `register`. Supports `Controlled`.
    operation ApplyToFirstQubitC(op : (Qubit => Unit is Ctl), register : Qubit[]) : Unit is Ctl {
        RequireAtLeast(1, register, "register");
        op(register[0]);
    }

    /// # Summary
    /// Applies `op` to the first qubit of `register`. Supports `Adjoint` and `Controlled`.
    operation ApplyToFirstQubitCA(op : (Qubit => Unit is Adj + Ctl), register : Qubit[]) : Unit is Adj + Ctl {
        RequireAtLeast(1, register, "register");
        op(register[0]);
    }

    /// # Summary
    /// Applies `op` to the first two qubits of `register`.
    operation ApplyToFirstTwoQubits(op : ((Qubit, Qubit) => Unit), register : Qubit[]) : Unit {
        RequireAtLeast(2, register, "register");
        op(register[0], register[1]);
    }

    /// # Summary
    /// Applies `op` to the first two qubits of `register`. Supports `Adjoint`.
    operation ApplyToFirstTwoQubitsA(op : ((Qubit, Qubit) => Unit is Adj), register : Qubit[]) : Unit is Adj {
        RequireAtLeast(2, register, "register");
        op(register[0], register[1]);
    }

    /// # Summary
    /// Applies `op` to the first two qubits of `register`. Supports `Controlled`.
    operation ApplyToFirstTwoQubitsC(op : ((Qubit, Qubit) => Unit is Ctl), register : Qubit[]) : Unit is Ctl {
        RequireAtLeast(2, register, "register");
        op(register[0], register[1]);
    }

    /// # Summary
    /// Applies `op` to the first two qubits of `register`. Supports `Adjoint` and `Controlled`.
    operation ApplyToFirstTwoQubitsCA(op : ((Qubit, Qubit) => Unit is Adj + Ctl), register : Qubit[]) : Unit is Adj + Ctl {
        RequireAtLeast(2, register, "register");
        op(register[0], register[1]);
    }

    /// # Summary
    /// Applies `op` to the first three qubits of `register`.
    operation ApplyToFirstThreeQubits(op : ((Qubit, Qubit, Qubit) => Unit), register : Qubit[]) : Unit {
        RequireAtLeast(3, register, "register");
        op(register[0], register[1], register[2]);
    }

    /// # Summary
    /// Applies `op` to the first three qubits of `register`. Supports `Adjoint`.
    operation ApplyToFirstThreeQubitsA(op : ((Qubit, Qubit, Qubit) => Unit is Adj), register : Qubit[]) : Unit is Adj {
        RequireAtLeast(3, register, "register");
        op(register[0], register[1], register[2]);
    }

    /// # Summary
    /// Applies `op` to the first three qubits of `register`. Supports `Controlled`.
    operation ApplyToFirstThreeQubitsC(op : ((Qubit, Qubit, Qubit) => Unit is Ctl), register : Qubit[]) : Unit is Ctl {
        RequireAtLeast(3, register, "register");
        op(register[0], register[1], register[2]);
    }

    /// # Summary
    /// Applies `op` to the first three qubits of `register`. Supports `Adjoint` and `Controlled`.
    operation ApplyToFirstThreeQubitsCA(op : ((Qubit, Qubit, Qubit) => Unit is Adj + Ctl), register : Qubit[]) : Unit is Adj + Ctl {
        RequireAtLeast(3, register, "register");
        op(register[0], register[1], register[2]);
    }
}
