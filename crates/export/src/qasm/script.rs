//! OpenQASM 3 with variables, arithmetic and loops.

use obelus_diagnostics::{Diagnostic, Span};
use rustc_hash::FxHashMap;

use super::expressions::{Expression, type_of};
use super::gates::{gate_call, quantum_statement};
use super::returns;
use crate::Operator::{And, Or, ShiftLeft, ShiftRight, Xor};
use crate::event::gate_name;
use crate::hoisting::Hoisted;
use crate::stack::descend;
use crate::{Assignment, Circuit, Event, Kind, Output, Statement, Term, codes};

/// A longer expression gets a name, as does one that is used twice.
const MAX_INLINE: usize = 60;
/// The bits of a condition that is still as short when it is written case by case.
const MAX_TESTS: usize = 2;

#[derive(Default)]
struct Script {
    declarations: String,
    body: String,
    depth: usize,
    /// By term.
    uses: FxHashMap<usize, usize>,
    /// The terms that have a name in the open blocks, and the order in which they got it.
    named: FxHashMap<usize, String>,
    named_in_order: Vec<usize>,
    hoisted: Hoisted,
    temporaries: usize,
    variables: FxHashMap<usize, String>,
    /// The open loops, each with the number of the variable that keeps it going.
    loops: Vec<(usize, Span)>,
    loop_count: usize,
    can_fail: bool,
}

type Events<'c> = std::slice::Iter<'c, Event>;

/// Whether the circuit needs more than a few tests of bits, which more readers take.
pub(super) fn is_needed(circuit: &Circuit) -> bool {
    let computes = |event: &Event| match event {
        Event::If(condition, _) => condition.cases().is_none_or(|bits| bits.len() > MAX_TESTS),
        other => other.statement().is_some(),
    };
    circuit.computes
        && (circuit.events.iter().any(computes)
            || !circuit.output.terms().into_iter().all(is_plain))
}

fn is_plain(term: &Term) -> bool {
    matches!(term.kind(), Kind::Constant(_) | Kind::Bit(_))
}

/// All that follows the `include`.
pub(super) fn write(circuit: &Circuit) -> Result<String, Diagnostic> {
    let mut script = Script { hoisted: Hoisted::new(circuit), ..Script::default() };
    let mut roots = circuit.output.terms();
    roots.extend(circuit.events.iter().flat_map(Event::terms));
    for term in
        Term::parts(&roots).into_iter().flat_map(Term::operands).chain(roots.iter().copied())
    {
        *script.uses.entry(term.id()).or_default() += 1;
    }
    script.block(&mut circuit.events.iter())?;

    // A bit past the circuit's own stands for an output in the comment.
    let (mut outputs, mut count) = (String::new(), 0);
    let output = circuit.output.map_terms(&mut |term, is_result| {
        let is_plain = is_plain(term);
        let Some(value) = (!is_plain).then(|| script.expression(term)).flatten() else {
            return if is_plain { term.clone() } else { Term::unknown(term.example(), &[]) };
        };
        let (ty, value) = if is_result {
            ("bit", format!("bit({})", value.text))
        } else {
            (type_of(term), value.text)
        };
        outputs += &format!("output {ty} out{count};\n");
        script.line(&format!("out{count} = {value};"));
        count += 1;
        match is_result {
            true => Term::bit(circuit.bits + count - 1),
            false => Term::variable(count - 1, term.example()),
        }
    });
    // Without a loop the bits at least keep all that was measured.
    let is_unknown = |part: &Output| match part {
        Output::Result(term) | Output::Scalar(term) | Output::Choice(term, _) => {
            matches!(term.kind(), Kind::Unknown)
        }
        other => matches!(other, Output::Unknown),
    };
    if script.loop_count > 0 && output.parts().any(is_unknown) {
        return Err(Diagnostic::error(codes::RETURN_VALUE, "OpenQASM 3 cannot give this entry point's value")
            .label(circuit.entry, "it returns a value that a circuit with a loop cannot hold")
            .help("return `Result`, `Bool`, `Int` and `Double` values, in tuples and arrays of a fixed length"));
    }
    let bit_name = |bit: usize| match bit.checked_sub(circuit.bits) {
        Some(number) => format!("out{number}"),
        None => format!("c[{bit}]"),
    };
    let mut text = returns::comment("//", &output, &bit_name);
    if circuit.qubits > 0 {
        text += &format!("qubit[{}] q;\n", circuit.qubits);
    }
    if circuit.bits > 0 {
        text += &format!("output bit[{}] c;\n", circuit.bits);
    }
    text += &outputs;
    if script.can_fail {
        text += "output bool failed;\nfailed = false;\n";
    }
    Ok(text + &script.declarations + &script.body)
}

impl Script {
    /// Writes up to the end of an arm or a loop, and returns whether an `else` follows.
    fn block(&mut self, events: &mut Events<'_>) -> Result<bool, Diagnostic> {
        while let Some(event) = events.next() {
            self.hoisted.take(event).iter().for_each(|term| drop(self.expression(term)));
            match event {
                Event::If(condition, span) => descend(|| self.branch(condition, *span, events))?,
                Event::Else => return Ok(true),
                Event::EndIf => break,
                Event::Statement(statement) => match &**statement {
                    Statement::Turn(gate, angle, span) => self.turn(gate, angle, *span)?,
                    Statement::Loop(starts, span) => {
                        descend(|| self.repeat(starts, *span, events))?
                    }
                    Statement::Continue(assignments) => self.assign(assignments)?,
                    Statement::Break => {
                        self.line(&format!("again{} = false;", self.loops[self.loops.len() - 1].0));
                    }
                    Statement::EndLoop => break,
                    Statement::Fail(_) => {
                        self.can_fail = true;
                        self.line("failed = true;");
                        self.line("end;");
                    }
                    Statement::Call(_) => unreachable!("it has been refused"),
                },
                _ => self.lines(&quantum_statement(event)),
            }
        }
        Ok(false)
    }

    /// The text of an inner block, and whether an `else` follows.
    fn inner(&mut self, events: &mut Events<'_>) -> Result<(String, bool), Diagnostic> {
        let (outer, first) = (std::mem::take(&mut self.body), self.named_in_order.len());
        self.depth += 1;
        let has_else = self.block(events)?;
        self.depth -= 1;
        self.named_in_order.drain(first..).for_each(|id| drop(self.named.remove(&id)));
        Ok((std::mem::replace(&mut self.body, outer), has_else))
    }

    fn branch(
        &mut self,
        condition: &Term,
        span: Span,
        events: &mut Events<'_>,
    ) -> Result<(), Diagnostic> {
        let (tested, is_negated) = match condition.kind() {
            Kind::Not => (&condition.operands()[0], true),
            _ => (condition, false),
        };
        let holds = match tested.kind() {
            // Even a reader without casts takes this.
            Kind::Bit(bit) => Expression::atom(format!("c[{bit}]")),
            _ => self
                .expression(tested)
                .ok_or_else(|| no_formula(codes::CONDITION, "this condition", span))?,
        };
        let (mut then, has_else) = self.inner(events)?;
        let mut otherwise = if has_else { self.inner(events)?.0 } else { String::new() };
        if is_negated {
            std::mem::swap(&mut then, &mut otherwise);
        }
        if then.is_empty() && otherwise.is_empty() {
            return Ok(());
        }
        let test = if then.is_empty() { format!("!{}", holds.operand()) } else { holds.text };
        self.line(&format!("if ({test}) {{"));
        self.body += &then;
        if !then.is_empty() && !otherwise.is_empty() {
            self.line("} else {");
        }
        self.body += &otherwise;
        self.line("}");
        Ok(())
    }

    fn repeat(
        &mut self,
        starts: &[Assignment],
        span: Span,
        events: &mut Events<'_>,
    ) -> Result<(), Diagnostic> {
        let number = self.loop_count;
        self.loop_count += 1;
        self.loops.push((number, span));
        // They are global, since the code after the loop reads them too.
        for (variable, _) in starts {
            let name = format!("v{}", self.variables.len());
            let zero = Expression::constant(variable.example().zero()).text;
            self.declarations += &format!("{} {name} = {zero};\n", type_of(variable));
            self.variables.insert(variable.id(), name);
        }
        self.assign(starts)?;
        self.line(&format!("bool again{number} = true;"));
        self.line(&format!("while (again{number}) {{"));
        let (body, _) = self.inner(events)?;
        self.body += &body;
        self.line("}");
        self.loops.pop();
        Ok(())
    }

    fn assign(&mut self, assignments: &[Assignment]) -> Result<(), Diagnostic> {
        let span = self.loops[self.loops.len() - 1].1;
        let mut done: Vec<(String, String)> = Vec::new();
        for (variable, value) in assignments {
            let value = self
                .expression(value)
                .ok_or_else(|| no_formula(codes::UNKNOWN_VALUE, "a variable of this loop", span))?;
            let mut words = value.text.split(|it: char| !it.is_ascii_alphanumeric());
            let reads_changed = words.any(|word| done.iter().any(|(name, _)| name == word));
            let value =
                if reads_changed { self.temporary(variable, &value.text) } else { value.text };
            done.push((self.variables[&variable.id()].clone(), value));
        }
        done.iter().for_each(|(name, value)| self.line(&format!("{name} = {value};")));
        Ok(())
    }

    fn turn(&mut self, gate: &Event, angle: &Term, span: Span) -> Result<(), Diagnostic> {
        let angle = self
            .expression(angle)
            .ok_or_else(|| no_formula(codes::UNKNOWN_VALUE, "this angle", span))?;
        let Event::Gate(controls, gate, target) = gate else {
            self.line(&format!("gphase({});", angle.text));
            return Ok(());
        };
        let (name, target) = (gate_name(*gate).0, [*target]);
        if controls.is_empty() || name == "p" {
            self.lines(&gate_call(controls, name, Some(&angle.text), &target));
            return Ok(());
        }
        // A reader may wrap the angle at 2π, and controls would show the sign that this adds. So two
        // half turns go without them, and cancel unless a controlled mirror reverses the second.
        for half in ["0.5", "-0.5"] {
            self.lines(&gate_call(
                &[],
                name,
                Some(&format!("{half} * {}", angle.operand())),
                &target,
            ));
            self.lines(&gate_call(controls, if name == "rx" { "z" } else { "x" }, None, &target));
        }
        Ok(())
    }

    /// Writes the statements that it needs first. `None` if something in it is unknown.
    fn expression(&mut self, term: &Term) -> Option<Expression> {
        let mut inline: FxHashMap<usize, Expression> = FxHashMap::default();
        let find = |this: &Self, inline: &FxHashMap<usize, Expression>, term: &Term| {
            let name = this.named.get(&term.id()).or(this.variables.get(&term.id()));
            name.cloned().map(Expression::atom).or_else(|| inline.get(&term.id()).cloned())
        };
        let is_known = |it: &Term| self.named.contains_key(&it.id()) || it.as_variable().is_some();
        for part in Term::new_parts(&[term], is_known) {
            let operands = part.operands().iter().map(|it| find(self, &inline, it));
            let mut operands: Vec<Expression> = operands.collect::<Option<_>>()?;
            // QDK's reader refuses a bitwise operator with a constant on its left alone.
            if let Kind::Binary(And | Or | Xor | ShiftLeft | ShiftRight) = part.kind()
                && part.operands()[0].as_constant().is_some()
            {
                operands[0] = Expression::atom(self.temporary(part, &operands[0].text));
            }
            let name = match (Expression::of(part, &operands), part.kind()) {
                // That reader also drops a cast that lies directly within another.
                (Some(value), Kind::ToInt) => self.temporary(part, &value.text),
                (Some(value), _)
                    if operands.is_empty()
                        || self.uses[&part.id()] == 1 && value.text.len() <= MAX_INLINE =>
                {
                    inline.insert(part.id(), value);
                    continue;
                }
                (Some(value), _) => self.temporary(part, &value.text),
                (None, Kind::Select) => {
                    let name = self.temporary(part, &operands[2].text);
                    self.line(&format!(
                        "if ({}) {{ {name} = {}; }}",
                        operands[0].text, operands[1].text
                    ));
                    name
                }
                (None, _) => return None,
            };
            self.named.insert(part.id(), name);
            self.named_in_order.push(part.id());
        }
        find(self, &inline, term)
    }

    /// Declares one of the type of `like`, and returns its name.
    fn temporary(&mut self, like: &Term, value: &str) -> String {
        let name = format!("t{}", self.temporaries);
        self.temporaries += 1;
        self.line(&format!("{} {name} = {value};", type_of(like)));
        name
    }

    fn lines(&mut self, text: &str) {
        text.lines().for_each(|line| self.line(line));
    }

    fn line(&mut self, line: &str) {
        self.body.extend(std::iter::repeat_n("  ", self.depth).chain([line, "\n"]));
    }
}

fn no_formula(code: &'static str, what: &str, span: Span) -> Diagnostic {
    Diagnostic::error(code, format!("OpenQASM 3 cannot express {what}"))
        .label(span, "it is computed from measurements in a way that has no formula")
        .help("compute it with `Bool`, `Int` and `Double` operators, and arrays of a fixed length")
}
