//! Writes a condition as nested tests of one bit each, which is all that common readers accept.

use obelus_diagnostics::{Diagnostic, Span};

use super::refusal::{MAX_TEXT, too_long, untestable};
use crate::stack::descend;
use crate::{Kind, Operator, Scalar, Term};

const INDENT: &str = "  ";

pub(super) fn branch(
    condition: &Term,
    span: Span,
    then: &str,
    otherwise: &str,
) -> Result<String, Diagnostic> {
    let mut diagram = Diagram { tests: Vec::new(), span };
    let root = diagram.branch(condition, Node::statements(then), Node::statements(otherwise))?;
    let mut text = String::with_capacity(root.bytes);
    diagram.write(root, 0, &mut text);
    Ok(text)
}

/// Knows the size of its text, so that one which is too long is refused before it is written.
#[derive(Clone, Copy)]
struct Node<'a> {
    content: Content<'a>,
    bytes: usize,
    lines: usize,
}

#[derive(Clone, Copy)]
enum Content<'a> {
    Statements(&'a str),
    /// An index into [`Diagram::tests`].
    Test(usize),
}

impl<'a> Node<'a> {
    fn statements(text: &'a str) -> Self {
        Self { content: Content::Statements(text), bytes: text.len(), lines: text.lines().count() }
    }
}

struct Diagram<'a> {
    /// The arms of each, after the line that opens them.
    tests: Vec<Vec<(String, Node<'a>)>>,
    span: Span,
}

impl<'a> Diagram<'a> {
    fn branch(
        &mut self,
        condition: &Term,
        then: Node<'a>,
        otherwise: Node<'a>,
    ) -> Result<Node<'a>, Diagnostic> {
        let span = self.span;
        let mut branch = |part, then, otherwise| descend(|| self.branch(part, then, otherwise));
        let node = match (condition.cases(), condition.kind(), condition.operands()) {
            (Some(bits), ..) => {
                if (then.bytes + otherwise.bytes) << bits.len() > MAX_TEXT && bits.len() > 1 {
                    return Err(too_long(span));
                }
                self.decide(bits, &condition.truth_table(bits), [otherwise, then])
            }
            (_, Kind::Not, [inner]) => branch(inner, otherwise, then)?,
            (_, Kind::Binary(Operator::And), [a, b]) if matches!(a.example(), Scalar::Bool(_)) => {
                let then = branch(b, then, otherwise)?;
                branch(a, then, otherwise)?
            }
            (_, Kind::Binary(Operator::Or), [a, b]) if matches!(a.example(), Scalar::Bool(_)) => {
                let otherwise = branch(b, then, otherwise)?;
                branch(a, then, otherwise)?
            }
            _ => return Err(untestable("OpenQASM 3", condition, span)),
        };
        if node.bytes > MAX_TEXT { Err(too_long(span)) } else { Ok(node) }
    }

    /// `leaves` are for false and true.
    fn decide(&mut self, bits: &[usize], table: &[bool], leaves: [Node<'a>; 2]) -> Node<'a> {
        let Some((bit, rest)) = bits.split_first() else {
            return leaves[usize::from(table[0])];
        };
        let [zero, one] =
            [0, 1].map(|value| Vec::from_iter(table[value..].iter().step_by(2).copied()));
        if zero == one {
            return self.decide(rest, &zero, leaves);
        }
        let [zero, one] = [zero, one].map(|table| self.decide(rest, &table, leaves));
        let arms = match (zero.bytes, one.bytes) {
            (0, _) => vec![(format!("if (c[{bit}]) {{"), one)],
            (_, 0) => vec![(format!("if (!c[{bit}]) {{"), zero)],
            _ => vec![(format!("if (c[{bit}]) {{"), one), ("} else {".to_owned(), zero)],
        };
        let mut node = Node { content: Content::Test(self.tests.len()), ..Node::statements("}\n") };
        for (opening, arm) in &arms {
            node.bytes += opening.len() + 1 + arm.bytes + INDENT.len() * arm.lines;
            node.lines += 1 + arm.lines;
        }
        self.tests.push(arms);
        node
    }

    fn write(&self, node: Node<'_>, depth: usize, text: &mut String) {
        let indent = INDENT.repeat(depth);
        let write_line = |line: &str, text: &mut String| text.extend([&indent, line, "\n"]);
        match node.content {
            Content::Statements(lines) => lines.lines().for_each(|line| write_line(line, text)),
            Content::Test(index) => {
                for (opening, arm) in &self.tests[index] {
                    write_line(opening, text);
                    descend(|| self.write(*arm, depth + 1, text));
                }
                write_line("}", text);
            }
        }
    }
}
