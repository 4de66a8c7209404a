use obelus_ir::{Calls, Program};

/// All that the `Main` of `source` reaches.
pub fn lower(source: &str) -> Program {
    lower_with(source, Calls::Keep)
}

pub fn lower_with(source: &str, calls: Calls) -> Program {
    let (hir, _) = obelus_check::sample_program(source);
    let main = hir.callable_ids().find(|&id| &*hir[id].name == "Main").expect("it has a `Main`");
    obelus_ir::lower(&hir, &obelus_specialize::specialize(&hir), &[main], calls).unwrap()
}
