namespace QIR.Intrinsic {
    /// # Summary
    /// `CCNOT` by its name in QIR.
    operation __quantum__qis__ccx__body(control1 : Qubit, control2 : Qubit, target : Qubit) : Unit {
        CCNOT(control1, control2, target);
    }

    /// # Summary
    /// `CNOT` by its name in QIR.
    operation __quantum__qis__cx__body(control : Qubit, target : Qubit) : Unit {
        CNOT(control, target);
    }

    /// # Summary
    /// `CY` by its name in QIR.
    operation __quantum__qis__cy__body(control : Qubit, target : Qubit) : Unit {
        CY(control, target);
    }

    /// # Summary
    /// `CZ` by its name in QIR.
    operation __quantum__qis__cz__body(control : Qubit, target : Qubit) : Unit {
        CZ(control, target);
    }

    /// # Summary
    /// `Rx` by its name in QIR.
    operation __quantum__qis__rx__body(angle : Double, target : Qubit) : Unit {
        Rx(angle, target);
    }

    /// # Summary
    /// `Ry` by its name in QIR.
    operation __quantum__qis__ry__body(angle : Double, target : Qubit) : Unit {
        Ry(angle, target);
    }

    /// # Summary
    /// `Rz` by its name in QIR.
    operation __quantum__qis__rz__body(angle : Double, target : Qubit) : Unit {
        Rz(angle, target);
    }

    /// # Summary
    /// `Rxx` by its name in QIR.
    operation __quantum__qis__rxx__body(angle : Double, target1 : Qubit, target2 : Qubit) : Unit {
        Rxx(angle, target1, target2);
    }

    /// # Summary
    /// `Ryy` by its name in QIR.
    operation __quantum__qis__ryy__body(angle : Double, target1 : Qubit, target2 : Qubit) : Unit {
        Ryy(angle, target1, target2);
    }

    /// # Summary
    /// `Rzz` by its name in QIR.
    operation __quantum__qis__rzz__body(angle : Double, target1 : Qubit, target2 : Qubit) : Unit {
        Rzz(angle, target1, target2);
    }

    /// # Summary
    /// `H` by its name in QIR.
    operation __quantum__qis__h__body(target : Qubit) : Unit {
        H(target);
    }

    /// # Summary
    /// `S` by its name in QIR.
    operation __quantum__qis__s__body(target : Qubit) : Unit {
        S(target);
    }

    /// # Summary
    /// `SX` by its name in QIR.
    operation __quantum__qis__sx__body(target : Qubit) : Unit {
        SX(target);
    }

    /// # Summary
    /// `T` by its name in QIR.
    operation __quantum__qis__t__body(target : Qubit) : Unit {
        T(target);
    }

    /// # Summary
    /// `X` by its name in QIR.
    operation __quantum__qis__x__body(target : Qubit) : Unit {
        X(target);
    }

    /// # Summary
    /// `Y` by its name in QIR.
    operation __quantum__qis__y__body(target : Qubit) : Unit {
        Y(target);
    }

    /// # Summary
    /// `Z` by its name in QIR.
    operation __quantum__qis__z__body(target : Qubit) : Unit {
        Z(target);
    }

    /// # Summary
    /// `SWAP` by its name in QIR.
    operation __quantum__qis__swap__body(target1 : Qubit, target2 : Qubit) : Unit {
        SWAP(target1, target2);
    }

    /// # Summary
    /// `Reset` by its name in QIR.
    operation __quantum__qis__reset__body(target : Qubit) : Unit {
        Reset(target);
    }

    /// # Summary
    /// `Adjoint S` by its name in QIR.
    operation __quantum__qis__s__adj(target : Qubit) : Unit {
        Adjoint S(target);
    }

    /// # Summary
    /// `Adjoint T` by its name in QIR.
    operation __quantum__qis__t__adj(target : Qubit) : Unit {
        Adjoint T(target);
    }

    /// # Summary
    /// `M` by its name in QIR.
    operation __quantum__qis__m__body(target : Qubit) : Result {
        M(target)
    }

    /// # Summary
    /// `MResetZ` by its name in QIR.
    operation __quantum__qis__mresetz__body(target : Qubit) : Result {
        MResetZ(target)
    }
}
