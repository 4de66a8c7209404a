//! A long row of calls, packed. As trees, a million gates would take a gigabyte.

use std::sync::Arc;

use obelus_diagnostics::Span;

use crate::{Expr, LocalId};

/// It means each of its calls in turn. A pass that rewrites calls need only rewrite the forms.
#[derive(Clone, Debug, Default)]
pub struct Row {
    pub forms: Vec<Form>,
    pub calls: Arc<PackedCalls>,
    pub backwards: bool,
}

/// A call whose arguments are variables of its own.
#[derive(Clone, Debug)]
pub struct Form {
    pub params: Vec<LocalId>,
    pub call: Expr,
}

#[derive(Clone, Debug, Default)]
pub struct PackedCalls {
    pub calls: Vec<PackedCall>,
    pub arguments: Vec<PackedArgument>,
}

#[derive(Clone, Copy, Debug)]
pub struct PackedCall {
    pub form: u32,
    /// Where its arguments start.
    pub first: u32,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum PackedArgument {
    Local(LocalId),
    Double(f64),
}

impl Row {
    /// In the order in which they run, each with a value for each parameter of its form.
    pub fn calls(&self) -> impl ExactSizeIterator<Item = (&Form, &[PackedArgument], Span)> {
        let PackedCalls { calls, arguments } = &*self.calls;
        (0..calls.len()).map(move |nth| {
            let call = calls[if self.backwards { calls.len() - 1 - nth } else { nth }];
            let form = &self.forms[call.form as usize];
            (form, &arguments[call.first as usize..][..form.params.len()], call.span)
        })
    }
}
