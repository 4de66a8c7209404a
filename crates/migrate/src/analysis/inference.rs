//! Finds where the QDK's type inference needs no help, and where it would ask for too many functors.

use obelus_hir::{
    BinaryOp, Block, Callable, Expr, ExprKind, Origin, Program, Stmt, StmtKind, Ty, Visit, descend,
};

use super::facts::Facts;

pub(super) fn find_limits(program: &Program, callable: &Callable, facts: &mut Facts) {
    let mut search = Search { program, facts };
    for block in callable.blocks() {
        search.determine_value(block);
        search.block(block);
    }
}

struct Search<'a> {
    program: &'a Program,
    facts: &'a mut Facts,
}

impl Search<'_> {
    fn determine(&mut self, expr: &Expr) {
        self.facts.determined.insert(expr.span);
        if let ExprKind::Tuple(items) | ExprKind::Array(items) = &expr.kind {
            items.iter().for_each(|item| descend(|| self.determine(item)));
        }
    }

    fn determine_value(&mut self, block: &Block) {
        block.value.iter().for_each(|value| self.determine(value));
    }

    fn call(&mut self, mut callee: &Expr, argument: &Expr) {
        let mut controls = 0;
        while let ExprKind::Functor(functor, inner) = &callee.kind {
            controls += usize::from(*functor == obelus_hir::Functor::Controlled);
            callee = inner;
        }
        let ExprKind::Callable(id, types) = &callee.kind else { return self.determine(argument) };
        let with_controls = |input, _| Ty::Tuple([Ty::array(Ty::Qubit), input].into());
        let declared = (0..controls).fold(self.program[*id].params.ty.clone(), with_controls);
        let mut parts = Vec::new();
        pair_up(&declared, argument, &mut parts);
        parts.iter().filter(|(ty, _)| !ty.is_generic()).for_each(|(_, part)| self.determine(part));
        // The QDK takes each type argument from the first value that shows it.
        for param in 0..types.len() {
            let mut showing = parts.iter().filter(|(ty, _)| ty.mentions(param));
            if let (Some((declared, first)), Some(_)) = (showing.next(), showing.next()) {
                let wanted = declared.substitute(types);
                if !matches!(declared, Ty::Arrow(_))
                    && meet(&natural(first), &wanted) != natural(first)
                {
                    self.weaken(first, wanted);
                }
            }
        }
    }

    /// The QDK gives values that must agree the type of the first.
    fn agree<'e>(&mut self, values: impl IntoIterator<Item = &'e Expr>) {
        let mut values = values.into_iter();
        let Some(first) = values.next() else { return };
        let common = values.fold(natural(first), |common, other| meet(&common, &natural(other)));
        if common != natural(first) {
            self.weaken(first, common);
        }
    }

    fn weaken(&mut self, expr: &Expr, ty: Ty) {
        // A lambda gets only the functors that are asked of it.
        if !matches!(expr.kind, ExprKind::Closure(id) if self.program[id].origin == Origin::Lambda)
        {
            self.facts.weakened.insert(expr.span, ty);
        }
    }
}

impl Visit for Search<'_> {
    fn stmt(&mut self, stmt: &Stmt) {
        // The writer states the type of a variable whose value does not show it.
        if let StmtKind::Let { value, pat, .. } = &stmt.kind
            && pat.span != value.span
        {
            self.determine(value);
        }
        self.walk_stmt(stmt);
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Call(callee, argument) => self.call(callee, argument),
            ExprKind::Return(value)
            | ExprKind::Assign(_, value)
            | ExprKind::Wrap(value)
            | ExprKind::UpdateField { value, .. }
            | ExprKind::UpdateIndex { value, .. } => self.determine(value),
            ExprKind::Array(items) => {
                items.iter().skip(1).for_each(|item| self.determine(item));
                self.agree(items);
            }
            ExprKind::Binary(BinaryOp::Add, left, right) => {
                self.determine(right);
                self.agree([&**left, right]);
            }
            ExprKind::If { arms, otherwise } => {
                let blocks = arms.iter().map(|(_, block)| block).chain(otherwise);
                otherwise.iter().for_each(|block| self.determine_value(block));
                self.agree(blocks.filter_map(|block| block.value.as_deref()));
            }
            ExprKind::Closure(id) => {
                self.program[*id].blocks().for_each(|block| descend(|| self.block(block)));
            }
            _ => {}
        }
        self.walk_expr(expr);
    }
}

/// Each part of an argument, with the type that is declared for it.
fn pair_up<'e>(declared: &Ty, argument: &'e Expr, parts: &mut Vec<(Ty, &'e Expr)>) {
    match (declared, &argument.kind) {
        (Ty::Tuple(types), ExprKind::Tuple(items)) if types.len() == items.len() => {
            types.iter().zip(items).for_each(|(ty, item)| pair_up(ty, item, parts));
        }
        _ => parts.push((declared.clone(), argument)),
    }
}

/// The type that the QDK sees, which owes nothing to what is expected.
fn natural(expr: &Expr) -> Ty {
    if !expr.ty.contains(&mut |part| matches!(part, Ty::Arrow(_))) {
        return expr.ty.clone();
    }
    descend(|| match &expr.kind {
        ExprKind::Tuple(items) => Ty::Tuple(items.iter().map(natural).collect()),
        ExprKind::ArrayRepeat { value, .. } if !matches!(value.kind, ExprKind::Default) => {
            Ty::array(natural(value))
        }
        ExprKind::Array(items) => items
            .iter()
            .map(natural)
            .reduce(|common, other| meet(&common, &other))
            .map_or(expr.ty.clone(), Ty::array),
        ExprKind::Binary(BinaryOp::Add, left, right) => meet(&natural(left), &natural(right)),
        _ => expr.ty.clone(),
    })
}

/// `first`, with only the functors that `second` has too.
fn meet(first: &Ty, second: &Ty) -> Ty {
    match (first, second) {
        (Ty::Array(first), Ty::Array(second)) => Ty::array(meet(first, second)),
        (Ty::Tuple(first), Ty::Tuple(second)) if first.len() == second.len() => {
            Ty::Tuple(first.iter().zip(&**second).map(|(a, b)| meet(a, b)).collect())
        }
        (Ty::Arrow(first), Ty::Arrow(second)) => {
            let functors = first.functors.settled().intersection(second.functors.settled()).into();
            Ty::arrow(
                first.kind,
                first.input.clone(),
                meet(&first.output, &second.output),
                functors,
            )
        }
        _ => first.clone(),
    }
}
