namespace Std.Arrays {
    /// # Summary
    /// Whether `predicate` holds for every element, as it does when there are none.
    function All<'T>(predicate : ('T -> Bool), array : 'T[]) : Bool {
        for element in array {
            if not predicate(element) {
                return false;
            }
        }
        true
    }

    /// # Summary
    /// Whether `predicate` holds for at least one element.
    function Any<'T>(predicate : ('T -> Bool), array : 'T[]) : Bool {
        IndexOf(predicate, array) >= 0
    }

    /// # Summary
    /// The number of elements for which `predicate` holds.
    function Count<'T>(predicate : ('T -> Bool), array : 'T[]) : Int {
        mutable count = 0;
        for element in array {
            if predicate(element) {
                count += 1;
            }
        }
        count
    }

    /// # Summary
    /// The index of the first element for which `predicate` holds, or -1 if there is none.
    function IndexOf<'T>(predicate : ('T -> Bool), array : 'T[]) : Int {
        for index in 0..Length(array) - 1 {
            if predicate(array[index]) {
                return index;
            }
        }
        -1
    }

    /// # Summary
    /// The indices of the elements for which `predicate` holds, in ascending order.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Where(x -> x < 0, [4, -1, 0, -7])}"); // [1, 3]
    /// ```
    function Where<'T>(predicate : ('T -> Bool), array : 'T[]) : Int[] {
        mutable indices = [];
        for index in 0..Length(array) - 1 {
            if predicate(array[index]) {
                indices += [index];
            }
        }
        indices
    }

    /// # Summary
    /// The elements for which `predicate` holds, in their original order.
    ///
    /// # Example
    /// ```qsharp
    /// Message($"{Filtered(x -> x < 0, [4, -1, 0, -7])}"); // [-1, -7]
    /// ```
    function Filtered<'T>(predicate : ('T -> Bool), array : 'T[]) : 'T[] {
        mutable kept = [];
        for element in array {
            if predicate(element) {
                kept += [element];
            }
        }
        kept
    }
}
