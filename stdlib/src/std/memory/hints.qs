namespace Std.Memory {
    /// # Summary
    /// Marks where a machine with separate storage and compute regions would bring a qubit out of
    /// storage. The state does not change, and obelus models one region, so it does nothing.
    operation Load(q : Qubit) : Unit {}

    /// # Summary
    /// Marks where a machine with separate storage and compute regions would put a qubit into
    /// storage. The state does not change, and obelus models one region, so it does nothing.
    operation Store(q : Qubit) : Unit {}
}
