namespace Std.Canon {
    /// # Summary
    /// The first part of a pair.
    function Fst<'T, 'U>(pair : ('T, 'U)) : 'T {
        let (first, _) = pair;
        first
    }

    /// # Summary
    /// The second part of a pair.
    function Snd<'T, 'U>(pair : ('T, 'U)) : 'U {
        let (_, second) = pair;
        second
    }
}
