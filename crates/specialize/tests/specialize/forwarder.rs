//! The operation through which an entry point with parameters is called.

use obelus_hir::{CallableKind, FunctorSet, Origin};

#[test]
fn it_is_a_plain_operation_whatever_it_calls() {
    for source in [
        "@EntryPoint() operation Go(q : Qubit) : Unit is Adj + Ctl { }",
        "@EntryPoint() function Go(n : Int) : Int { n }",
    ] {
        let (mut program, _) = obelus_check::sample_program(source);
        let callee = program.callable_ids().find(|&id| &*program[id].name == "Go").unwrap();
        let id = obelus_specialize::add_forwarder(&mut program, callee);
        let forwarder = &program[id];
        assert_eq!((forwarder.origin, forwarder.kind), (Origin::Entry, CallableKind::Operation));
        assert_eq!(
            (forwarder.functors, forwarder.specializations().count()),
            (FunctorSet::EMPTY, 1)
        );
        assert!(forwarder.attributes.is_empty());
        forwarder.params.for_each_binding(&mut |id, _, _| assert!(id < forwarder.next_local));
    }
}
