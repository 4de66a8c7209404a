//! The condition of a `control`, as gates that flip a qubit where it holds.

use obelus_ast::{self as ast, BinaryOp, ExprKind, Literal, descend};
use obelus_grammar::{Kind, Token};
use obelus_hir::{Condition, ConditionKind, Operand, Ty};

use crate::write::Writer;

#[derive(Clone)]
pub(super) enum Test {
    Classical(String),
    /// `is_simple` if it is a variable, or an item of one at a literal index.
    Qubits {
        text: String,
        is_single: bool,
        is_simple: bool,
    },
    Not(Box<Test>),
    All(Vec<Test>),
    Any(Vec<Test>),
    Differ(Box<Test>, Box<Test>),
    /// Some statements, and then a call that lacks only its last argument.
    Flip(String),
}

impl Test {
    fn negated_if(self, negates: bool) -> Test {
        match self {
            Test::Not(inner) if negates => *inner,
            other if negates => Test::Not(other.into()),
            other => other,
        }
    }

    /// The classical parts stay at the top, where they can act as an `if`.
    fn negation(self) -> Test {
        let is_mixed = self.classical_part().is_some();
        match self {
            Test::Classical(text) => Test::Classical(format!("not ({text})")),
            Test::All(tests) if is_mixed => {
                Test::Any(tests.into_iter().map(Test::negation).collect())
            }
            Test::Any(tests) if is_mixed => {
                Test::All(tests.into_iter().map(Test::negation).collect())
            }
            other => other.negated_if(true),
        }
    }

    /// The classical operands of a conjunction or a disjunction, and the test without them.
    pub fn classical_part(&self) -> Option<(String, Test)> {
        let (tests, operator, rebuild): (_, _, fn(_) -> _) = match self {
            Test::All(tests) => (tests, " and ", Test::All),
            Test::Any(tests) => (tests, " or ", Test::Any),
            _ => return None,
        };
        let (mut classical, mut quantum) = (Vec::new(), Vec::new());
        for test in tests {
            match test {
                Test::Classical(text) => classical.push(text.as_str()),
                other => quantum.push(other.clone()),
            }
        }
        let quantum = if quantum.len() == 1 { quantum.remove(0) } else { rebuild(quantum) };
        (!classical.is_empty()).then(|| (classical.join(operator), quantum))
    }

    fn conjuncts(&self) -> &[Test] {
        if let Test::All(tests) = self { tests } else { std::slice::from_ref(self) }
    }

    /// A `Qubit[]` expression, if the test is only that some qubits are |1⟩.
    pub fn plain_controls(&self) -> Option<String> {
        let (mut singles, mut arrays) = (Vec::new(), Vec::new());
        for test in self.conjuncts() {
            let Test::Qubits { text, is_single, .. } = test else { return None };
            if *is_single { &mut singles } else { &mut arrays }.push(text.clone());
        }
        arrays.extend((!singles.is_empty()).then(|| format!("[{}]", singles.join(", "))));
        Some(arrays.join(" + "))
    }

    pub fn is_one_simple_operand(&self) -> bool {
        matches!(self, Test::Qubits { is_simple: true, .. })
    }
}

impl Writer<'_, '_> {
    /// A call is made once, and not again when the flag is uncomputed.
    pub(super) fn evaluated(&mut self, operand: &ast::Expr) -> String {
        let is_call = |pair: &[Token]| {
            pair[0].kind == Kind::Name
                && pair[1].kind == Kind::OpenParen
                && pair[0].text(self.source.text) != "Length"
        };
        if self.frame.operands.is_guarded
            || !self.source.tokens(operand.span).windows(2).any(is_call)
        {
            return self.operand(operand);
        }
        let (value, name) = (self.bare(operand), self.fresh("operand"));
        self.frame.operands.bindings += &format!("let {name} = {value};\n");
        name
    }

    pub(super) fn test(&mut self, written: &ast::Expr, checked: &Condition) -> Test {
        descend(|| match (&checked.kind, &written.without_parentheses().kind) {
            (ConditionKind::Operand(Operand::Classical, _), _) => {
                let mut text = self.evaluated(written);
                // A comparison binds more tightly than whatever it is joined with.
                if matches!(written.kind, ExprKind::Binary(op, ..) if op != BinaryOp::Or)
                    && text.starts_with('(')
                {
                    text = text[1..text.len() - 1].to_owned();
                }
                self.frame.operands.is_guarded = true;
                Test::Classical(text)
            }
            (ConditionKind::Unary(_, inner), ExprKind::Unary(_, written)) => {
                self.test(written, inner).negation()
            }
            (ConditionKind::Binary(op, left, right), ExprKind::Binary(_, first, second))
                if left.is_boolean =>
            {
                let (left, right) = (self.test(first, left), self.test(second, right));
                join(*op, left, right)
            }
            (ConditionKind::Binary(op, left, right), ExprKind::Binary(_, first, second)) => {
                let simple = self.comparison(*op, (first, left), (second, right));
                simple.unwrap_or_else(|| self.table(written, checked))
            }
            _ => {
                let is_single = matches!(checked.kind, ConditionKind::Operand(Operand::Qubit, _));
                Test::Qubits {
                    text: self.evaluated(written),
                    is_single,
                    is_simple: is_simple(written),
                }
            }
        })
    }

    /// A register beside another or beside a classical integer, which takes few gates.
    fn comparison(
        &mut self,
        op: BinaryOp,
        left: (&ast::Expr, &Condition),
        right: (&ast::Expr, &Condition),
    ) -> Option<Test> {
        use BinaryOp::*;
        let is_integer = |it: &Condition| matches!(&it.kind, ConditionKind::Operand(Operand::Classical, value) if matches!(value.ty, Ty::Int | Ty::BigInt));
        let is_register = |it: &Condition| matches!(it.kind, ConditionKind::Operand(kind, _) if !matches!(kind, Operand::Classical | Operand::QNum));
        if is_register(left.1) && is_register(right.1) {
            let (x, y) = (self.register(left.0, left.1)?, self.register(right.0, right.1)?);
            let (x, y) = if matches!(op, Greater | LessOrEqual) { (y, x) } else { (x, y) };
            let helper = self.helper(if matches!(op, Equal | NotEqual) {
                "FlipIfSame"
            } else {
                "FlipIfSmaller"
            });
            let negates = matches!(op, NotEqual | LessOrEqual | GreaterOrEqual);
            return Some(Test::Flip(format!("{helper}({x}, {y}")).negated_if(negates));
        }
        let is_swapped = is_integer(left.1);
        let (register, constant) = if is_swapped { (right, left) } else { (left, right) };
        is_integer(constant.1).then_some(())?;
        let (register, constant) =
            (self.register(register.0, register.1)?, self.big_integer(constant.0));
        // `x <= c` is `x < c + 1`, and the other two are their negations.
        let (helper, step, negates) = match (op, is_swapped) {
            (Equal | NotEqual, _) => ("FlipIfEqual", "", op == NotEqual),
            (Less, false) | (Greater, true) => ("FlipIfLess", "", false),
            (GreaterOrEqual, false) | (LessOrEqual, true) => ("FlipIfLess", "", true),
            (LessOrEqual, false) | (GreaterOrEqual, true) => ("FlipIfLess", " + 1L", false),
            _ => ("FlipIfLess", " + 1L", true),
        };
        Some(
            Test::Flip(format!("{}({register}, {constant}{step}", self.helper(helper)))
                .negated_if(negates),
        )
    }

    /// A little-endian `Qubit[]`.
    pub(super) fn register(&mut self, written: &ast::Expr, checked: &Condition) -> Option<String> {
        let ConditionKind::Operand(operand, _) = checked.kind else { return None };
        Some(match operand {
            Operand::Qubit => format!("[{}]", self.evaluated(written)),
            Operand::Register => self.evaluated(written),
            Operand::LittleEndian => self.evaluated(written) + "!",
            Operand::BigEndian => {
                format!("{}({}!)", self.standard("Std.Arrays", "Reversed"), self.evaluated(written))
            }
            Operand::Classical | Operand::QNum => return None,
        })
    }

    pub(super) fn big_integer(&mut self, written: &ast::Expr) -> String {
        match (&written.without_parentheses().kind, self.type_of(written)) {
            (ExprKind::Literal(Literal::Int(value)), _) => format!("{value}L"),
            (_, Some(Ty::Int)) => format!(
                "{}({})",
                self.standard("Std.Convert", "IntAsBigInt"),
                self.evaluated(written)
            ),
            _ => self.evaluated(written),
        }
    }

    /// `Controlled` refuses a qubit that stands twice.
    pub(super) fn distinct(&mut self, test: &Test, controls: &str) -> String {
        match test {
            Test::All(_) => format!("{}({controls})", self.helper("DistinctQubits")),
            _ => controls.to_owned(),
        }
    }

    pub(super) fn flip(&mut self, test: &Test, target: &str) -> String {
        let x = self.standard("Std.Intrinsic", "X");
        if let Some(controls) = test.plain_controls() {
            return format!("Controlled {x}({}, {target});", self.distinct(test, &controls));
        }
        descend(|| {
            match (test, test.classical_part()) {
            (Test::All(_), Some((condition, rest))) => format!("if {condition} {{\n{}\n}}", self.flip(&rest, target)),
            (_, Some((condition, rest))) => {
                format!("if {condition} {{\n{x}({target});\n}} else {{\n{}\n}}", self.flip(&rest, target))
            }
            (Test::Classical(condition), _) => format!("if {condition} {{\n{x}({target});\n}}"),
            (Test::Not(inner), _) => format!("{}\n{x}({target});", self.flip(inner, target)),
            (Test::Differ(left, right), _) => format!("{}\n{}", self.flip(left, target), self.flip(right, target)),
            (Test::Flip(call), _) => format!("{call}, {target});"),
            (Test::Any(tests), _) => {
                let none = Test::All(tests.iter().map(|it| it.clone().negated_if(true)).collect());
                self.flip(&none.negated_if(true), target)
            }
            _ => self.scoped(|this| {
                let (tests, parts) = (test.conjuncts(), this.fresh("parts"));
                let flips = tests.iter().enumerate().map(|(at, it)| this.flip(it, &format!("{parts}[{at}]")));
                let (flips, count) = (Vec::from_iter(flips).join("\n"), tests.len());
                format!("use {parts} = Qubit[{count}] {{\nwithin {{\n{flips}\n}} apply {{\nControlled {x}({parts}, {target});\n}}\n}}")
            }),
        }
        })
    }
}

fn join(op: BinaryOp, left: Test, right: Test) -> Test {
    let flat = |test: Test| match (test, op) {
        (Test::All(tests), BinaryOp::And) | (Test::Any(tests), BinaryOp::Or) => tests,
        (other, _) => vec![other],
    };
    match op {
        BinaryOp::And => Test::All([flat(left), flat(right)].concat()),
        BinaryOp::Or => Test::Any([flat(left), flat(right)].concat()),
        _ => Test::Differ(left.into(), right.into()).negated_if(op == BinaryOp::Equal),
    }
}

fn is_simple(expr: &ast::Expr) -> bool {
    match &expr.kind {
        ExprKind::Index(array, index) => {
            matches!(index.kind, ExprKind::Literal(_)) && is_simple(array)
        }
        other => matches!(other, ExprKind::Name(_)),
    }
}
