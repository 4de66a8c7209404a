//! What the writer needs to know about each place in the text.

use obelus_diagnostics::Span;
use obelus_hir::{CallableId, Condition, Ty};
use rustc_hash::{FxHashMap, FxHashSet};

use super::releases::Releases;

/// Each table is by the span of an expression without its parentheses, or of a pattern.
#[derive(Default)]
pub struct Facts {
    pub types: FxHashMap<Span, Ty>,
    pub pattern_types: FxHashMap<Span, Ty>,
    /// The name of a callable, with its type arguments.
    pub callees: FxHashMap<Span, (CallableId, Vec<Ty>)>,
    /// The condition of each arm of a `control` that has one.
    pub conditions: FxHashMap<Span, Vec<Condition>>,
    /// The expressions that call an operation somewhere inside.
    pub effectful: FxHashSet<Span>,
    pub mutable_reads: FxHashSet<Span>,
    /// The right operands of classic shifts that may lie outside 0..63.
    pub wild_counts: FxHashSet<Span>,
    /// The right operands of classic powers that may overflow.
    pub wild_exponents: FxHashSet<Span>,
    /// The expressions whose surroundings fix their type.
    pub determined: FxHashSet<Span>,
    /// The operations that must lose functors to fit in with those that follow them.
    pub weakened: FxHashMap<Span, Ty>,
    /// The values that convert unasked, each with the type that it has before.
    pub converted: FxHashMap<Span, Ty>,
    /// The expressions that apply a functor last. Before 0.3, `Controlled F(x, _)` was one.
    pub functors: FxHashSet<Span>,
    pub releases: Releases,
}
