// Ways to give many gates one control in place of several, in the circuits of logical counts.
namespace Std.Canon {
    open Std.Arrays;

    /// Applies `op`. Several controls become one through a chain of `AND` gates.
    internal operation ApplyWithOneControl<'T>(op : ('T => Unit is Adj + Ctl), input : 'T) : Unit is Adj + Ctl {
        body ... {
            op(input);
        }
        controlled (controls, ...) {
            if Length(controls) < 2 {
                Controlled op(controls, input);
            } else {
                use spares = Qubit[Length(controls) - 1];
                let chain = [controls[0]] + spares;
                within {
                    for i in IndexRange(spares) {
                        AND(chain[i], controls[i + 1], spares[i]);
                    }
                } apply {
                    Controlled op([Tail(spares)], input);
                }
            }
        }
    }

    /// Calls `op` with at most one qubit that stands for all of `controls`. It measures nothing.
    internal operation ApplyWithFlag(controls : Qubit[], op : (Qubit[] => Unit is Adj)) : Unit is Adj {
        if Length(controls) < 2 {
            op(controls);
        } else {
            use flag = Qubit();
            within {
                Controlled X(controls, flag);
            } apply {
                op([flag]);
            }
        }
    }
}
