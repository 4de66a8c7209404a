//! Hints for the habits of other languages.

use obelus_diagnostics::{Diagnostic, Span};

use super::site::{Edit, Hint, Hinter, Site};
use crate::problems::FOREIGN_SYNTAX;
use crate::token::Kind::{self, *};

pub const HINTS: &[Hinter] = &[
    else_if,
    first_word,
    typed_variable,
    namespace_import,
    counting_loop,
    operator,
    increment,
    conditional_colon,
    constructor,
    block_without_braces,
    colon_in_parentheses,
];

fn foreign(message: impl Into<String>, span: Span, advice: impl Into<String>) -> Hint {
    Hint::sure(Diagnostic::error(FOREIGN_SYNTAX, message).label(span, advice))
}

fn else_if(site: &Site) -> Option<Hint> {
    let at = site.at();
    let is_after_control = site.kind(0) == Some(Control);
    match (site.before(1), site.found()?) {
        (Some(Else), If) if !is_after_control => {
            let span = site.span(at - 1).to(site.span(at));
            let hint = foreign("Q# has no `else if`", span, "write `elif`");
            Some(hint.mended_by(site.replace(at - 1..at + 1, Elif, "elif")))
        }
        (Some(Else), If) => {
            let advice = "write `else control (condition)`";
            Some(foreign("a `control` cannot go on as an `if`", site.span(at), advice))
        }
        (Some(Else), OpenParen | Name | Not) => {
            let hint = foreign("`else` takes no condition", site.span(at - 1), "write `elif`");
            Some(Hint {
                is_sure: false,
                ..hint.mended_by(site.retag(at - 1, Elif, "elif").unsure())
            })
        }
        _ => None,
    }
}

/// Keywords of other languages, what to write instead, and the token that stands for that.
const FIRST_WORDS: &[(&[&str], &str, Option<Kind>)] = &[
    (&["var"], "write `mutable`, or `let` if the value never changes", Some(Mutable)),
    (&["const", "val", "final", "auto"], "write `let`", Some(Let)),
    (
        &["def", "fn", "func", "fun", "void"],
        "write `operation`, or `function` if it uses no qubits",
        Some(Operation),
    ),
    (&["class", "record", "enum", "type", "typedef"], "declare a `struct` or a `newtype`", None),
    (&["elseif", "elsif"], "write `elif`", None),
    (&["foreach"], "write `for item in items { ... }`", None),
    (&["do", "loop"], "write `repeat { ... } until condition;` or a `while` loop", None),
    (&["switch", "match"], "write `if`, `elif` and `else`", None),
    (&["throw", "raise"], "write `fail \"message\";`", Some(Fail)),
    (&["try"], "a failure ends the program, so check beforehand with `if`", None),
    (&["from", "include", "require"], "write `import Namespace.Name;`", None),
    (&["module", "package"], "write `namespace Name { ... }`", None),
    (&["private"], "write `internal`", Some(Internal)),
    (&["public", "pub", "static"], "remove it", Some(Semicolon)),
];

fn first_word(site: &Site) -> Option<Hint> {
    let word = site.word(0);
    let &(_, advice, meant) = FIRST_WORDS.iter().find(|(words, ..)| words.contains(&word))?;
    let is_header = site.found() == Some(OpenBrace) && site.kind(1) == Some(OpenParen);
    let is_c_loop = word == "foreach" && site.kind(1) == Some(OpenParen);
    if site.at() > 1 && !is_header && !is_c_loop {
        return None;
    }
    let hint = foreign(format!("`{word}` does not start a statement in Q#"), site.span(0), advice);
    let edit = meant.map(|kind| match kind {
        Semicolon => Edit { fix: site.remove(0).fix, ..site.retag(0, kind, "") },
        Mutable => site.retag(0, kind, "mutable"),
        Let => site.retag(0, kind, "let"),
        Fail => site.retag(0, kind, "fail"),
        Internal => site.retag(0, kind, "internal").unsure(),
        _ => site.retag(0, kind, "operation").unsure(),
    });
    Some(Hint { edit, ..hint })
}

/// `let mut x = 1;`, `Int x = 1;` and `Qubit q;`
fn typed_variable(site: &Site) -> Option<Hint> {
    if (site.kind(0), site.word(1), site.at()) == (Some(Let), "mut", 2) {
        let span = site.span(0).to(site.span(1));
        let hint = foreign("Q# has no `let mut`", span, "write `mutable`");
        return Some(hint.mended_by(site.replace(0..2, Mutable, "mutable")));
    }
    let types = ["int", "bigint", "double", "float", "bool", "string", "result", "pauli", "qubit"];
    let ty = site.word(0).to_lowercase();
    let name = if site.kind(1) == Some(OpenBracket) { 3 } else { 1 };
    let is_declaration = types.contains(&&*ty)
        && site.kind(name) == Some(Name)
        && matches!(site.kind(name + 1), Some(Equals | Semicolon));
    let advice = match &*ty {
        "qubit" => format!("write `use {} = Qubit();`", site.word(name)),
        _ => "write `let`, or `mutable` if the value changes".into(),
    };
    is_declaration.then(|| {
        let span = site.span(0).to(site.span(name - 1));
        foreign("a variable is not declared by its type", span, advice)
    })
}

/// `using A.B;` and `open A.*;`
fn namespace_import(site: &Site) -> Option<Hint> {
    match (site.kind(0)?, site.at(), site.found()?) {
        (Use, 2, Dot | ColonColon) => {
            let message = format!("`{}` does not open a namespace", site.word(0));
            Some(
                foreign(message, site.span(0), "write `open`")
                    .mended_by(site.retag(0, Open, "open")),
            )
        }
        (Open, _, Star) => {
            let hint = foreign("`open` takes no `*`", site.span(0), "write `import`");
            Some(hint.mended_by(site.retag(0, Import, "import")))
        }
        _ => None,
    }
}

fn counting_loop(site: &Site) -> Option<Hint> {
    let header = site.tokens.iter().take_while(|token| token.kind != OpenBrace);
    let semicolons = header.filter(|token| token.kind == Semicolon).count();
    (site.kind(0) == Some(For)
        && site.kind(1) == Some(OpenParen)
        && site.at() < 5
        && semicolons == 2)
        .then(|| {
            let advice = "loop over a range, as in `for i in 0..n - 1 { ... }`";
            foreign("Q# has no `for (start; condition; step)`", site.span(0), advice)
        })
}

/// Operators of other languages that are read as two tokens.
const OPERATORS: &[(&str, &str, Kind)] = &[
    ("**", "^", Caret),
    ("===", "==", Equal),
    ("!==", "!=", NotEqual),
    ("<>", "!=", NotEqual),
    ("=<", "<=", LessOrEqual),
    ("<<", "<<<", ShiftLeft),
    (">>", ">>>", ShiftRight),
    ("^^", "^^^", BitXor),
    (":=", "=", Equals),
];

fn operator(site: &Site) -> Option<Hint> {
    let at = site.at();
    let pairs = [at.checked_sub(1), Some(at)].into_iter().flatten();
    for first in pairs.filter(|first| first + 1 < site.tokens.len()) {
        let written = site.text(first..first + 2);
        if let Some(&(_, meant, kind)) = OPERATORS.iter().find(|(other, ..)| *other == written) {
            let span = site.span(first).to(site.span(first + 1));
            let hint = foreign(format!("Q# has no `{written}`"), span, format!("write `{meant}`"));
            return Some(hint.mended_by(site.replace(first..first + 2, kind, meant)));
        }
    }
    let (message, advice) = match site.found()? {
        _ if !site.follows_operand() => return None,
        Bar => ("`|` is only part of `? |`", "write `or`, or `|||` for bits"),
        LeftArrow if site.expects(";") && site.kind(0) != Some(Let) => {
            ("`<-` is only part of `w/`", "write `a w/= index <- value` to update an array")
        }
        LeftArrow if !site.expects("=") => {
            ("`<-` is only part of `w/`", "write `< -` to compare with a negative number")
        }
        _ => return None,
    };
    Some(foreign(message, site.span(at), advice))
}

fn increment(site: &Site) -> Option<Hint> {
    let first = site.at().checked_sub(2).filter(|&first| first > 0)?;
    let (written, sign) = (site.text(first..first + 2), site.word(first));
    matches!(written, "++" | "--").then(|| {
        let advice = format!("write `set {} {sign}= 1`", site.word(first - 1));
        foreign(format!("Q# has no `{written}`"), site.span(first).to(site.span(first + 1)), advice)
    })
}

fn conditional_colon(site: &Site) -> Option<Hint> {
    (site.found() == Some(Colon) && site.expects("|")).then(|| {
        let message = "the branches of `?` are separated by `|`";
        foreign(message, site.span(site.at()), "write `|`").mended_by(site.retag(
            site.at(),
            Bar,
            "|",
        ))
    })
}

/// `new Pair(1, 2)` and `Pair { First = 1 }`
fn constructor(site: &Site) -> Option<Hint> {
    let name = site.at().checked_sub(1).filter(|&name| site.kind(name) == Some(Name))?;
    let word = site.word(name);
    match (site.before(2)?, site.found()?) {
        (New, OpenParen) => {
            let advice = format!("remove it, or write `new {word} {{ Field = value }}`");
            let hint = foreign("`new` takes no arguments", site.span(name - 1), advice);
            Some(hint.mended_by(site.remove(name - 1)))
        }
        (Equals | Return | OpenParen | Comma, OpenBrace)
            if word.starts_with(char::is_uppercase) && !site.expects("{") =>
        {
            let advice = format!("write `new {word}`");
            Some(foreign("a struct is built with `new`", site.span(name), advice))
        }
        _ => None,
    }
}

fn block_without_braces(site: &Site) -> Option<Hint> {
    let keyword = site.tokens[..site.at()]
        .iter()
        .rposition(|token| matches!(token.kind, If | Elif | Else | For | While))?;
    let mut rest = site.tokens[site.at()..].iter().map(|token| token.kind);
    let has_block = rest.find(|kind| matches!(kind, OpenBrace | Semicolon)) == Some(OpenBrace);
    let wants_block = site.expects("{") && !site.expects("LITERAL") && !site.expects(";");
    (wants_block && !has_block).then(|| {
        let message = format!("the body of this `{}` needs braces", site.word(keyword));
        foreign(message, site.span(site.at()), "put the statements between `{` and `}`")
    })
}

/// `(x : Int) -> x` and `F(name : 1)`
fn colon_in_parentheses(site: &Site) -> Option<Hint> {
    let opener =
        site.open_bracket().filter(|_| site.found() == Some(Colon) && site.expects("+"))?;
    let is_call = opener > 0 && site.kind(opener - 1) == Some(Name);
    let (message, advice) = match site.kind(opener)? {
        OpenBracket => {
            ("a slice is written with a range", "write `first..last`, which includes both")
        }
        OpenParen if site.before(1) != Some(Name) => return None,
        OpenParen if is_call => {
            ("arguments have no names or types", "give only the values, in order")
        }
        OpenParen => {
            ("the parameters of a lambda have no types", "remove the type: it is inferred")
        }
        _ => return None,
    };
    Some(foreign(message, site.span(site.at()), advice))
}
