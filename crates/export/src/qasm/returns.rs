//! OpenQASM's output is its bits, so a comment says how they make up the program's value.

use rustc_hash::FxHashMap;

use crate::{Kind, Operator, Output, Scalar, Term, angle};

/// A longer part gets a name, as does one that is used twice.
const MAX_INLINE: usize = 400;

/// Each line starts with `marker`.
pub fn comment(marker: &str, output: &Output, bit_name: &dyn Fn(usize) -> String) -> String {
    if matches!(output, Output::Tuple(items) if items.is_empty()) {
        return String::new();
    }
    let roots = output.terms();
    let parts = Term::parts(&roots);
    let mut uses: FxHashMap<usize, usize> = FxHashMap::default();
    for term in parts.iter().flat_map(|part| part.operands()).chain(roots.iter().copied()) {
        *uses.entry(term.id()).or_default() += 1;
    }
    let (mut lines, mut texts) = (Vec::new(), Texts::default());
    for part in parts {
        let mut text = texts.formula(part, bit_name);
        if !part.operands().is_empty() && (uses[&part.id()] > 1 || text.0.len() > MAX_INLINE) {
            let name = format!("v{}", lines.len());
            lines.push(format!("{marker} {name} = {}\n", text.0));
            text = (name, None);
        }
        texts.0.insert(part.id(), text);
    }
    format!("{}{marker} returns {}\n", lines.concat(), texts.value(output))
}

/// The text of each term, and its outermost operator.
#[derive(Default)]
struct Texts(FxHashMap<usize, Text>);

type Text = (String, Option<&'static str>);

impl Texts {
    fn value(&self, output: &Output) -> String {
        let list = |items: &[Output]| {
            items.iter().map(|item| crate::stack::descend(|| self.value(item))).collect::<Vec<_>>()
        };
        let text = |term: &Term| &self.0[&term.id()].0;
        match output {
            Output::Result(term) => match term.kind() {
                Kind::Bit(_) => text(term).clone(),
                _ => format!("Result({})", text(term)),
            },
            Output::Scalar(term) => match (term.as_constant(), term.example()) {
                (Some(_), _) => text(term).clone(),
                (_, Scalar::Bool(_)) => format!("Bool({})", text(term)),
                (_, Scalar::Int(_)) => format!("Int({})", text(term)),
                (_, Scalar::Double(_)) => format!("Double({})", text(term)),
            },
            Output::Tuple(items) if items.len() == 1 => format!("({},)", list(items)[0]),
            Output::Tuple(items) => format!("({})", list(items).join(", ")),
            Output::Array(items) => format!("[{}]", list(items).join(", ")),
            // JSON's escapes keep a line break from ending the comment.
            Output::Constant(text) => ascii(&serde_json::Value::from(text.as_str()).to_string()),
            Output::Choice(holds, values) => {
                format!("select({}, {})", text(holds), list(&values[..]).join(", "))
            }
            Output::Unknown => "unknown".into(),
        }
    }

    fn formula(&self, term: &Term, bit_name: &dyn Fn(usize) -> String) -> Text {
        let operands = term.operands();
        let bare = |index: usize| &self.0[&operands[index].id()].0;
        let nested = |index: usize, outer: &str| match self.0[&operands[index].id()].1 {
            None => bare(index).clone(),
            Some("*") if matches!(outer, "+" | "-" | "|" | "^") => bare(index).clone(),
            Some(inner @ ("+" | "|" | "^" | "and" | "or")) if inner == outer && index == 0 => {
                bare(index).clone()
            }
            Some(_) => format!("({})", bare(index)),
        };
        match term.kind() {
            Kind::Constant(Scalar::Bool(value)) => (value.to_string(), None),
            Kind::Constant(Scalar::Int(value)) => (value.to_string(), None),
            Kind::Constant(Scalar::Double(value)) => (angle::real(value), None),
            Kind::Bit(bit) => (bit_name(bit), None),
            Kind::Variable(number) => (format!("out{number}"), None),
            Kind::Not => (format!("not {}", nested(0, "not")), Some("not")),
            Kind::ToDouble => (format!("Double({})", bare(0)), None),
            Kind::Binary(operator) => {
                let symbol = symbol(operator, term.example());
                (format!("{} {symbol} {}", nested(0, symbol), nested(1, symbol)), Some(symbol))
            }
            Kind::Select => match (operands[1].as_constant(), operands[2].as_constant()) {
                (Some(Scalar::Int(1)), Some(Scalar::Int(0))) => (nested(0, "*"), None),
                (Some(Scalar::Int(weight)), Some(Scalar::Int(0))) => {
                    (format!("{weight} * {}", nested(0, "*")), Some("*"))
                }
                _ => (format!("select({}, {}, {})", bare(0), bare(1), bare(2)), None),
            },
            Kind::Unknown | Kind::Lost(_) | Kind::ToInt => ("unknown".into(), None),
        }
    }
}

fn symbol(operator: Operator, example: Scalar) -> &'static str {
    match (operator, example) {
        (Operator::And, Scalar::Bool(_)) => "and",
        (Operator::Or, Scalar::Bool(_)) => "or",
        (Operator::Add, _) => "+",
        (Operator::Subtract, _) => "-",
        (Operator::Multiply, _) => "*",
        (Operator::Divide, _) => "/",
        (Operator::Modulo, _) => "%",
        (Operator::And, _) => "&",
        (Operator::Or, _) => "|",
        (Operator::Xor, _) => "^",
        (Operator::ShiftLeft, _) => "<<",
        (Operator::ShiftRight, _) => ">>",
        (Operator::Equal, _) => "==",
        (Operator::Less, _) => "<",
        (Operator::LessOrEqual, _) => "<=",
    }
}

/// Some readers of OpenQASM 2 refuse other bytes, even in a comment.
fn ascii(json: &str) -> String {
    let escape = |unit: u16| match u8::try_from(unit) {
        Ok(byte @ ..0x7f) => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    json.encode_utf16().map(escape).collect()
}
