//! `control`, as `Controlled` on each call of its blocks. Any condition but a conjunction of qubits
//! is computed into a flag, and uncomputed afterwards.

mod condition;
mod table;

use obelus_ast::{self as ast, StmtKind};
use obelus_diagnostics::Span;

use self::condition::Test;
use super::Writer;
use super::stmt::Ending;

/// Each such arm doubles the text of its block, or of the arms after it.
const MOST_MIXED_ARMS: usize = 6;

/// The arms that are left, and the last `else`.
#[derive(Clone, Copy)]
struct Chain<'c> {
    arms: &'c [(Test, &'c ast::Block)],
    otherwise: Option<&'c ast::Block>,
}

impl Chain<'_> {
    fn is_empty(self) -> bool {
        self.arms.is_empty() && self.otherwise.is_none()
    }
}

impl Writer<'_, '_> {
    pub(super) fn control(
        &mut self,
        span: Span,
        arms: &[(ast::Expr, ast::Block)],
        otherwise: Option<&ast::Block>,
    ) -> Option<String> {
        let conditions = arms.iter().zip(self.facts.conditions.get(&span)?);
        let arms = Vec::from_iter(
            conditions.map(|((written, block), checked)| (self.test(written, checked), block)),
        );
        let bindings = std::mem::take(&mut self.frame.operands).bindings;
        let is_mixed = |test: &Test| test.classical_part().is_some();
        let outer = self.frame.mixed_arms;
        let mixed_arms = outer + arms.iter().filter(|(test, _)| is_mixed(test)).count();
        if mixed_arms > MOST_MIXED_ARMS {
            let what =
                "so long a chain or nest of `control` with classical parts in its conditions";
            return Some(self.refuse(span, what, "test the classical parts with `if`"));
        }
        self.frame.mixed_arms = mixed_arms;
        let text = bindings + &self.chain(Chain { arms: &arms, otherwise });
        self.frame.mixed_arms = outer;
        let may_end_in_comment = text.lines().last().is_some_and(|line| line.contains("//"));
        Some(if may_end_in_comment { text + "\n" } else { text })
    }

    fn chain(&mut self, chain: Chain) -> String {
        match (chain.arms.split_first(), chain.otherwise) {
            (Some(((test, block), arms)), _) => {
                ast::descend(|| self.arm(test, block, Chain { arms, ..chain }))
            }
            (None, Some(block)) => self.inlined(block),
            (None, None) => String::new(),
        }
    }

    fn arm(&mut self, test: &Test, block: &ast::Block, rest: Chain) -> String {
        let branch = |condition: &str, then: String, otherwise: String| match otherwise.is_empty() {
            true => format!("if {condition} {{\n{then}\n}}"),
            false => format!("if {condition} {{\n{then}\n}} else {{\n{otherwise}\n}}"),
        };
        // What classical code decides acts as an `if`.
        match (test, test.classical_part()) {
            (Test::Classical(condition), _) => {
                return branch(condition, self.inlined(block), self.chain(rest));
            }
            (Test::All(_), Some((condition, quantum))) => {
                return branch(&condition, self.arm(&quantum, block, rest), self.chain(rest));
            }
            (_, Some((condition, quantum))) => {
                return branch(&condition, self.inlined(block), self.arm(&quantum, block, rest));
            }
            _ => {}
        }
        match test.plain_controls() {
            Some(controls) if rest.is_empty() => self.directly(test, &controls, block),
            _ => self.scoped(|this| {
                let flag = this.fresh("flag");
                let (flip, controls) = (this.flip(test, &flag), format!("[{flag}]"));
                let mut apply = this.controlled(&controls, |this| this.inlined(block));
                if !rest.is_empty() {
                    let (x, rest) = (
                        this.standard("Std.Intrinsic", "X"),
                        this.controlled(&controls, |this| this.chain(rest)),
                    );
                    apply += &format!("\nwithin {{\n{x}({flag});\n}} apply {{\n{rest}\n}}");
                }
                format!("use {flag} = Qubit() {{\nwithin {{\n{flip}\n}} apply {{\n{apply}\n}}\n}}")
            }),
        }
    }

    fn directly(&mut self, test: &Test, controls: &str, block: &ast::Block) -> String {
        let words = Vec::from_iter(controls.split(|c: char| !c.is_alphanumeric() && c != '_'));
        let is_named =
            |token: &obelus_grammar::Token| words.contains(&token.text(self.source.text));
        let may_be_hidden = !is_flat(block) && self.source.tokens(block.span).iter().any(is_named);
        if test.is_one_simple_operand() && !may_be_hidden {
            return self.controlled(controls, |this| this.inlined(block));
        }
        let (value, name) = (self.distinct(test, controls), self.fresh("controls"));
        format!("let {name} = {value};\n{}", self.controlled(&name, |this| this.inlined(block)))
    }

    fn controlled(&mut self, controls: &str, write: impl FnOnce(&mut Self) -> String) -> String {
        self.frame.controls.push(controls.to_owned());
        let text = write(self);
        self.frame.controls.pop();
        text
    }

    /// The statements of a block, in braces only if it declares something.
    fn inlined(&mut self, block: &ast::Block) -> String {
        let text = self.statements(block, Ending { is_followed: true, ..Ending::default() });
        let declares =
            |stmt: &ast::Stmt| !matches!(stmt.kind, StmtKind::Expr(_) | StmtKind::Semi(_));
        if block.stmts.iter().any(declares) {
            format!("{{{text}}}")
        } else {
            text.trim().to_owned()
        }
    }
}

/// Whether the block is only calls, which bind no variable.
fn is_flat(block: &ast::Block) -> bool {
    let is_call = |expr: &ast::Expr| matches!(expr.kind, ast::ExprKind::Call(..));
    block
        .stmts
        .iter()
        .all(|stmt| matches!(&stmt.kind, StmtKind::Expr(it) | StmtKind::Semi(it) if is_call(it)))
}
