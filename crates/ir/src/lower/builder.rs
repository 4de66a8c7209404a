//! The state of lowering one function, and how instructions are added to it.

use std::sync::Arc;

use obelus_diagnostics::Span;
use obelus_hir::{self as hir, Edition, LocalId};
use rustc_hash::FxHashMap;

use super::context::{Context, Diverged, Lowered};
use crate::{
    Block, Bounds, CallableId, Constant, Holding, Instr, Op, Operand, Reg, Register, ReleaseRule,
    Site, SiteId, Type, TypeId, Types,
};

pub(super) struct Builder<'l, 'h> {
    pub context: &'l mut Context<'h>,
    pub registers: Vec<Register>,
    /// By register: whether the program may assign it.
    pub is_mutable: Vec<bool>,
    /// The region that is being filled.
    pub block: Block,
    pub scope: Scope,
    /// The allocations in force, oldest first.
    pub held: Vec<Held>,
    pub holdings: Vec<Holding>,
    pub loops: Vec<Loop>,
    /// The callables whose code encloses this point, outermost first.
    pub enclosing: Vec<CallableId>,
    /// The expressions that inlining has added so far.
    pub inlined_size: usize,
    /// The registers that hold a known callable, with its captures.
    pub closures: FxHashMap<Reg, (CallableId, Vec<Operand>)>,
}

/// What belongs to the callable whose code is being lowered, which may be an inlined one.
pub(super) struct Scope {
    pub callable: CallableId,
    pub type_args: Arc<[TypeId]>,
    pub edition: Edition,
    pub locals: FxHashMap<LocalId, Operand>,
    pub inlined_at: Option<SiteId>,
    /// The innermost one that coverage counts.
    pub statement: Option<Span>,
    /// The place of the call in a row, which stands for those in its form.
    pub packed_call: Option<Span>,
}

#[derive(Clone, Copy)]
pub(super) struct Held {
    pub qubits: Reg,
    pub rule: ReleaseRule,
    pub site: SiteId,
    /// Its place among the holdings, once a jump has needed one.
    pub holding: Option<u32>,
}

pub(super) struct Loop {
    /// The allocations that outlive an iteration.
    pub held: usize,
    pub has_break: bool,
    pub allows_continue: bool,
    /// What a `for` goes through.
    pub iterable: Option<Span>,
}

impl Scope {
    pub fn new(context: &Context, callable: CallableId, inlined_at: Option<SiteId>) -> Self {
        let type_args = context.memo.sources[callable.0 as usize].1.clone();
        let edition = context.declaration(callable).edition;
        Self {
            callable,
            type_args,
            edition,
            locals: FxHashMap::default(),
            inlined_at,
            statement: None,
            packed_call: None,
        }
    }
}

impl<'l, 'h> Builder<'l, 'h> {
    pub fn new(context: &'l mut Context<'h>, callable: CallableId) -> Self {
        Self {
            scope: Scope::new(context, callable, None),
            context,
            registers: Vec::new(),
            is_mutable: Vec::new(),
            block: Vec::new(),
            held: Vec::new(),
            holdings: Vec::new(),
            loops: Vec::new(),
            enclosing: vec![callable],
            inlined_size: 0,
            closures: FxHashMap::default(),
        }
    }

    pub fn types(&mut self) -> &mut Types {
        &mut self.context.program.types
    }

    pub fn ty(&mut self, ty: &hir::Ty) -> TypeId {
        self.context.ty(ty, &self.scope.type_args)
    }

    pub fn type_of(&self, operand: Operand) -> TypeId {
        match operand {
            Operand::Copy(reg) | Operand::Move(reg) => self.registers[reg.0 as usize].ty,
            Operand::Constant(constant) => self.context.program[constant].ty(),
        }
    }

    pub fn is_tuple(&self, operand: Operand) -> bool {
        matches!(self.context.program.types[self.type_of(operand)], Type::Tuple(_))
    }

    pub fn item_types(&self, tuple: Operand) -> Vec<TypeId> {
        let items = self.context.program.types.items(self.type_of(tuple));
        items.expect("the checker takes items only from tuples").to_vec()
    }

    pub fn element_type(&self, array: Operand) -> TypeId {
        let element = self.context.program.types.element(self.type_of(array));
        element.expect("the checker takes elements only from arrays")
    }

    pub fn bounds(&self) -> Bounds {
        if self.scope.edition == Edition::Classic { Bounds::Classic } else { Bounds::Modern }
    }

    pub fn register(&mut self, ty: TypeId) -> Reg {
        self.registers.push(Register { ty, name: None });
        self.is_mutable.push(false);
        Reg(self.registers.len() as u32 - 1)
    }

    /// The register that will be made next.
    pub fn next_register(&self) -> Reg {
        Reg(self.registers.len() as u32)
    }

    pub fn constant(&mut self, constant: Constant) -> Operand {
        Operand::Constant(self.context.constant(constant))
    }

    pub fn unit(&mut self) -> Operand {
        self.constant(Constant::Unit)
    }

    pub fn site(&mut self, span: Span) -> SiteId {
        let Scope { callable, inlined_at, packed_call, .. } = self.scope;
        self.context.site(Site { span: packed_call.unwrap_or(span), callable, inlined_at })
    }

    pub fn emit(&mut self, op: Op, dests: Vec<Reg>, args: Vec<Operand>, span: Span) -> &mut Instr {
        let site = self.site(span);
        self.block.push_mut(Instr { op, dests, args, regions: Vec::new(), site })
    }

    /// Emits an instruction with one result, which needs no register if it is `()`.
    pub fn compute(&mut self, op: Op, args: Vec<Operand>, ty: TypeId, span: Span) -> Operand {
        let is_effect = matches!(op, Op::Native(_) | Op::Gate(..) | Op::Reset | Op::Release(_));
        if is_effect && ty == TypeId::UNIT {
            self.emit(op, Vec::new(), args, span);
            return self.unit();
        }
        let dest = self.register(ty);
        self.emit(op, vec![dest], args, span);
        Operand::Copy(dest)
    }

    pub fn tuple(&mut self, items: Vec<Operand>, span: Span) -> Operand {
        if items.is_empty() {
            return self.unit();
        }
        let ty = Type::Tuple(items.iter().map(|&item| self.type_of(item)).collect());
        let ty = self.types().intern(ty);
        self.compute(Op::Tuple, items, ty, span)
    }

    pub fn unpack(&mut self, tuple: Operand, span: Span) -> Vec<Operand> {
        let dests: Vec<Reg> =
            self.item_types(tuple).into_iter().map(|ty| self.register(ty)).collect();
        let items = dests.iter().map(|&dest| Operand::Copy(dest)).collect();
        if !dests.is_empty() {
            self.emit(Op::Unpack, dests, vec![tuple], span);
        }
        items
    }

    /// The same value, where no later assignment can change it.
    pub fn snapshot(&mut self, value: Operand, span: Span) -> Operand {
        match value.reg() {
            Some(reg) if self.is_mutable[reg.0 as usize] => {
                self.compute(Op::Copy, vec![value], self.type_of(value), span)
            }
            _ => value,
        }
    }

    /// Stores `value`. Nothing else will read the registers from `first_scratch` on, so the
    /// instruction that has just computed one can write to `dest` instead.
    pub fn store(&mut self, dest: Reg, value: Operand, first_scratch: Reg, span: Span) {
        if let Some(reg) = value.reg().filter(|&reg| reg >= first_scratch)
            && let Some(last) = self.block.last_mut()
            && last.dests == [reg]
            && last.regions.is_empty()
        {
            last.dests[0] = dest;
        } else {
            self.emit(Op::Copy, vec![dest], vec![value], span);
        }
    }

    pub fn jump<T>(&mut self, op: Op, args: Vec<Operand>, span: Span) -> Lowered<T> {
        self.emit(op, Vec::new(), args, span);
        Err(Diverged)
    }

    pub fn fail<T>(&mut self, message: &str, span: Span) -> Lowered<T> {
        let message = self.constant(Constant::String(message.into()));
        self.jump(Op::Fail, vec![message], span)
    }

    /// Code that the checker knows never to end yields `()`, whatever type it was given.
    pub fn expect_type(&mut self, value: Operand, ty: TypeId, span: Span) -> Lowered<Operand> {
        match ty {
            _ if self.type_of(value) == ty => Ok(value),
            TypeId::UNIT => Ok(self.unit()),
            _ => self.fail("this code ended without a value", span),
        }
    }

    /// Collects what `fill` emits, and tells whether its end can be reached.
    pub fn region(&mut self, fill: impl FnOnce(&mut Self) -> Lowered<()>) -> (Block, bool) {
        let outer = std::mem::take(&mut self.block);
        let ends = crate::descend(|| fill(self)).is_ok();
        (std::mem::replace(&mut self.block, outer), ends)
    }
}
