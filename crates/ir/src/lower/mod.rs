//! From HIR to IR, starting at the entry point and instantiating what it reaches.

mod assign;
mod builder;
mod call;
mod complex;
mod context;
mod control;
mod counting;
mod expr;
mod flow;
mod function;
mod hits;
mod inline;
mod intrinsic;
mod mode;
mod provided;
mod steps;
mod substitution;
mod tail;
mod update;

use std::sync::Arc;

use obelus_diagnostics::Diagnostic;
use obelus_hir as hir;

use crate::{
    CallableId, Constant, Function, FunctionId, Points, Program, SpecKind, TypeId, liveness,
};
use builder::Builder;
use context::{Context, Memo};
pub use mode::Calls;
pub use substitution::Substitutions;

/// Lowers what `entries` reach. The program has no errors.
pub fn lower(
    hir: &hir::Program,
    specialized: &hir::Specialized,
    entries: &[hir::CallableId],
    calls: Calls,
) -> Result<Program, Diagnostic> {
    let mut lowering = Lowering::new(calls);
    lowering.add_all(hir, specialized, entries)?;
    Ok(lowering.program)
}

/// A program that grows by one entry point at a time. An id that it has given out keeps its meaning.
///
/// A function keeps its code too, except that all gain tallies when [`Program::counts_calls`] or
/// [`Program::keeps_ledger`] becomes true.
pub struct Lowering {
    program: Program,
    memo: Memo,
}

impl Lowering {
    pub fn new(calls: Calls) -> Self {
        Self { program: Program::default(), memo: Memo::new(calls) }
    }

    pub fn program(&self) -> &Program {
        &self.program
    }

    pub fn into_program(self) -> Program {
        self.program
    }

    /// Gives `ConfigValue` its values, in the code that is still to be lowered.
    pub fn set_settings(&mut self, settings: Vec<(String, Constant)>) {
        self.memo.settings = settings.into();
    }

    /// Makes the code that is still to be lowered count these.
    pub fn set_points(&mut self, points: Option<Arc<Points>>) {
        self.memo.points = points;
    }

    /// Call before anything is lowered. It starts with [`Substitutions::usual`].
    pub fn set_substitutions(&mut self, substitutions: Substitutions) {
        self.memo.substitutions = substitutions;
    }

    pub fn set_release(&mut self, release: Option<u16>) {
        self.program.release = release;
    }

    /// One with no code yet, in which the types of this one have the same ids.
    pub fn sibling(&self, calls: Calls) -> Self {
        let mut sibling = Self::new(calls);
        sibling.program.types = self.program.types.clone();
        sibling.program.release = self.program.release;
        sibling.memo.settings = self.memo.settings.clone();
        sibling
    }

    /// Lowers a callable of the one that this is a [sibling](Self::sibling) of, and gives its id here.
    pub fn adopt(
        &mut self,
        hir: &hir::Program,
        specialized: &hir::Specialized,
        origin: &Lowering,
        callable: CallableId,
    ) -> Result<CallableId, Diagnostic> {
        let (id, type_args) = origin.memo.sources[callable.0 as usize].clone();
        let mut adopted = callable;
        self.extend(hir, specialized, |context| {
            if let Ok(instance) = context.instance(id, type_args, hir[id].span) {
                context.all_functions(instance);
                adopted = instance;
            }
        })?;
        if !self.program.given.contains(&adopted) {
            self.program.given.push(adopted);
        }
        Ok(adopted)
    }

    /// Lowers what `entry` reaches and no earlier entry did. After an error, nothing has changed.
    ///
    /// `hir` and `specialized` must still hold, unchanged, all that earlier entries reached.
    pub fn add(
        &mut self,
        hir: &hir::Program,
        specialized: &hir::Specialized,
        entry: hir::CallableId,
    ) -> Result<FunctionId, Diagnostic> {
        self.add_all(hir, specialized, &[entry])?;
        Ok(self.program.entries[self.program.entries.len() - 1])
    }

    /// Likewise for several.
    pub fn add_all(
        &mut self,
        hir: &hir::Program,
        specialized: &hir::Specialized,
        entries: &[hir::CallableId],
    ) -> Result<(), Diagnostic> {
        self.extend(hir, specialized, |context| {
            for &entry in entries {
                let type_args = vec![TypeId::UNIT; hir[entry].type_params.len()];
                if let Ok(callable) = context.instance(entry, type_args.into(), hir[entry].span) {
                    let function = context.function(callable, SpecKind::Body);
                    context.program.entries.push(function);
                }
            }
        })
    }

    /// Lowers the functions that `start` asks for, and all that they reach.
    fn extend(
        &mut self,
        hir: &hir::Program,
        specialized: &hir::Specialized,
        start: impl FnOnce(&mut Context),
    ) -> Result<(), Diagnostic> {
        let before = Extent::of(&self.program);
        let mut context = Context::new(hir, specialized, &mut self.program, &mut self.memo);
        start(&mut context);
        finish(&mut context);
        let Program { counts_calls, keeps_ledger, .. } = *context.program;
        if (counts_calls, keeps_ledger) != (before.counts_calls, before.keeps_ledger) {
            // Any function may run while calls are counted, and only such programs pay for that.
            context.unfinished.extend((0..context.program.functions.len() as u32).map(FunctionId));
            finish(&mut context);
        }
        if let Some(error) = context.error {
            before.restore(&mut self.program);
            self.memo.forget_all_but(&self.program);
            return Err(error);
        }
        let verify = |function: &Function| crate::verify::function(&self.program, function);
        debug_assert_eq!(
            self.program.functions[before.functions..].iter().try_for_each(verify),
            Ok(()),
            "{}",
            self.program
        );
        Ok(())
    }
}

fn finish(context: &mut Context) {
    // Latest first, so that a type which grows without end meets its limit early.
    while context.error.is_none()
        && let Some(id) = context.unfinished.pop()
    {
        let mut function = Builder::function(context, id);
        // Where calls are kept, each return lets go of the callee's values.
        let inlines = context.memo.calls == Calls::Inline;
        liveness::mark_last_uses(&mut function, |ty| inlines && !context.program.types.is_word(ty));
        context.program.functions[id.0 as usize] = function;
    }
}

/// How far a program had grown. Its types are left out, since a spare one does no harm.
struct Extent {
    entries: usize,
    functions: usize,
    callables: usize,
    constants: usize,
    sites: usize,
    can_lose_qubits: bool,
    counts_calls: bool,
    keeps_ledger: bool,
}

impl Extent {
    fn of(program: &Program) -> Self {
        Self {
            entries: program.entries.len(),
            functions: program.functions.len(),
            callables: program.callables.len(),
            constants: program.constants.len(),
            sites: program.sites.len(),
            can_lose_qubits: program.can_lose_qubits,
            counts_calls: program.counts_calls,
            keeps_ledger: program.keeps_ledger,
        }
    }

    fn restore(&self, program: &mut Program) {
        program.entries.truncate(self.entries);
        program.functions.truncate(self.functions);
        program.callables.truncate(self.callables);
        program.constants.truncate(self.constants);
        program.sites.truncate(self.sites);
        program.can_lose_qubits = self.can_lose_qubits;
        program.counts_calls = self.counts_calls;
        program.keeps_ledger = self.keeps_ledger;
        for function in program.callables.iter_mut().flat_map(|it| &mut it.specializations) {
            function.take_if(|id| id.0 as usize >= self.functions);
        }
    }
}
