//! Hints for the habits of other languages.

use obelus_diagnostics::{Fix, Span};

use super::flow::{block_without_braces, counting_loop, else_if};
use super::site::{Edit, Hint, Hinter, Site};
use crate::respell::{self, keeping_comments, shifted};
use crate::token::Kind::{self, *};
use crate::token::LiteralKind;

pub const HINTS: &[Hinter] = &[
    else_if,
    formatted_string,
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

/// `f"r = {r}"`
fn formatted_string(site: &Site) -> Option<Hint> {
    let prefix = site.at().checked_sub(1).filter(|&at| matches!(site.word(at), "f" | "F"))?;
    let is_string = site.found()? == Literal(LiteralKind::String)
        && site.tokens[prefix].touches(site.tokens[site.at()]);
    is_string.then(|| {
        // In Python, a doubled brace is text.
        let is_alike = !["{{", "}}"].iter().any(|it| site.word(site.at()).contains(it));
        let fix = Fix::safe("write `$`").replace(site.span(prefix), "$").safe_if(is_alike);
        let edit = site.remove(prefix).fixed_by(fix);
        Hint::foreign("an interpolated string starts with `$`", site.span(prefix), "write `$`")
            .mended_by(edit)
    })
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
    let hint =
        Hint::foreign(format!("`{word}` does not start a statement in Q#"), site.span(0), advice);
    let edit = meant.map(|kind| match kind {
        Semicolon => Edit { fix: site.remove(0).fix, ..site.retag(0, kind, "") },
        Mutable => site.retag(0, kind, "mutable"),
        Let => site.retag(0, kind, "let"),
        Fail => site.retag(0, kind, "fail"),
        Internal => site.retag(0, kind, "internal").unsure(),
        _ => site.retag(0, kind, "operation").unsure(),
    });
    let fix = match word {
        "elseif" | "elsif" => site.rewrite(0..1, "elif"),
        "foreach" => site.find(1 + usize::from(is_c_loop), &[In]).and_then(|at| {
            let end = site.find(1, &[OpenBrace])?;
            let items = site.source_of(at + 1..end - usize::from(is_c_loop));
            site.rewrite(0..end, &format!("for {} in {items}", site.source_of(at - 1..at)))
                .filter(|_| site.kind(at - 1) == Some(Name))
        }),
        _ => None,
    };
    Some(Hint { edit, ..hint }.with_fix(fix.map(|it| it.safe_if(true))))
}

/// `let mut x = 1;`, `Int x = 1;` and `Qubit q;`
fn typed_variable(site: &Site) -> Option<Hint> {
    if (site.kind(0), site.word(1), site.at()) == (Some(Let), "mut", 2) {
        let span = site.span(0).to(site.span(1));
        let hint = Hint::foreign("Q# has no `let mut`", span, "write `mutable`");
        return Some(hint.mended_by(site.replace(0..2, Mutable, "mutable")));
    }
    let types = ["int", "bigint", "double", "float", "bool", "string", "result", "pauli", "qubit"];
    let ty = site.word(0).to_lowercase();
    let name =
        if site.kind(1) == Some(OpenBracket) { site.find(2, &[CloseBracket])? + 1 } else { 1 };
    let next = site.kind(name + 1)?;
    if !types.contains(&&*ty)
        || site.kind(name) != Some(Name)
        || !matches!(next, Equals | Semicolon)
    {
        return None;
    }
    let (advice, fix) = match (&*ty, next) {
        ("qubit", Equals) => ("write `use`".into(), site.rewrite(0..name, "use")),
        ("qubit", _) => {
            let size = if name > 3 { site.source_of(1..name) } else { "()" };
            let new = format!("use {} = Qubit{size}", site.source_of(name..name + 1));
            (format!("write `{new};`"), site.rewrite(0..name + 1, &new).filter(|_| name != 3))
        }
        _ => {
            let fix = site.rewrite(0..name, "let").filter(|_| next == Equals);
            ("write `let`, or `mutable` if the value changes".into(), fix)
        }
    };
    let span = site.span(0).to(site.span(name - 1));
    Some(Hint::foreign("a variable is not declared by its type", span, advice).with_fix(fix))
}

/// `using A.B;` and `open A.*;`
fn namespace_import(site: &Site) -> Option<Hint> {
    match (site.kind(0)?, site.at(), site.found()?) {
        (Use, 2, Dot | ColonColon) => {
            let message = format!("`{}` does not open a namespace", site.word(0));
            Some(
                Hint::foreign(message, site.span(0), "write `open`")
                    .mended_by(site.retag(0, Open, "open")),
            )
        }
        (Open, _, Star) => {
            let hint = Hint::foreign("`open` takes no `*`", site.span(0), "write `import`");
            Some(hint.mended_by(site.retag(0, Import, "import")))
        }
        _ => None,
    }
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
    // After the name of a type, `<>` is an empty list.
    let is_list = site.before(1) == Some(OpenGeneric);
    for first in pairs.filter(|first| !is_list && first + 1 < site.tokens.len()) {
        let written = site.text(first..first + 2);
        if let Some(&(_, meant, kind)) = OPERATORS.iter().find(|(other, ..)| *other == written) {
            let span = site.span(first).to(site.span(first + 1));
            let hint =
                Hint::foreign(format!("Q# has no `{written}`"), span, format!("write `{meant}`"));
            return Some(hint.mended_by(site.replace(first..first + 2, kind, meant)));
        }
    }
    let (message, advice, fix) = match site.found()? {
        _ if !site.follows_operand() => return None,
        Bar => {
            let fix = respell::word(site.source, site.span(at), "or").safe_if(false);
            ("`|` is only part of `? |`", "write `or`, or `|||` for bits", Some(fix))
        }
        LeftArrow if site.expects(";") && site.kind(0) != Some(Let) => {
            ("`<-` is only part of `w/`", "write `a w/= index <- value` to update an array", None)
        }
        LeftArrow if !site.expects("=") => {
            let fix = site.rewrite(at..at + 1, "< -");
            ("`<-` is only part of `w/`", "write `< -` to compare with a negative number", fix)
        }
        _ => return None,
    };
    Some(Hint::foreign(message, site.span(at), advice).with_fix(fix))
}

fn increment(site: &Site) -> Option<Hint> {
    let first = site.at().checked_sub(2).filter(|&first| first > 0)?;
    let (written, sign) = (site.text(first..first + 2), site.word(first));
    matches!(written, "++" | "--").then(|| {
        let advice = format!("write `set {} {sign}= 1`", site.word(first - 1));
        let target = site.source_of(usize::from(site.kind(0) == Some(Set))..first);
        let is_statement = site.found() == Some(Semicolon) && respell::is_atom(target);
        let fix = site.rewrite(0..first + 2, &format!("set {target} {sign}= 1"));
        Hint::foreign(
            format!("Q# has no `{written}`"),
            site.span(first).to(site.span(first + 1)),
            advice,
        )
        .with_fix(fix.filter(|_| is_statement).map(|it| it.safe_if(true)))
    })
}

fn conditional_colon(site: &Site) -> Option<Hint> {
    (site.found() == Some(Colon) && site.expects("|")).then(|| {
        let message = "the branches of `?` are separated by `|`";
        Hint::foreign(message, site.span(site.at()), "write `|`").mended_by(site.retag(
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
            let advice = match word {
                "Qubit" => "remove it".into(),
                _ => format!("remove it, or write `new {word} {{ Field = value }}`"),
            };
            let hint = Hint::foreign("`new` takes no arguments", site.span(name - 1), advice);
            Some(hint.mended_by(site.remove(name - 1)))
        }
        (Equals | Return | OpenParen | Comma, OpenBrace)
            if word.starts_with(char::is_uppercase) && !site.expects("{") =>
        {
            let advice = format!("write `new {word}`");
            let fix = Fix::guess("add `new`").insert_before(site.span(name), "new ");
            Some(
                Hint::foreign("a struct is built with `new`", site.span(name), advice)
                    .with_fix(Some(fix)),
            )
        }
        _ => None,
    }
}

/// `(x : Int) -> x` and `F(name : 1)`
fn colon_in_parentheses(site: &Site) -> Option<Hint> {
    let opener =
        site.open_bracket().filter(|_| site.found() == Some(Colon) && site.expects("+"))?;
    let is_call = opener > 0 && site.kind(opener - 1) == Some(Name);
    let (at, before) = (site.at(), site.span(site.at() - 1));
    let (message, advice, fix) = match site.kind(opener)? {
        OpenBracket => (
            "a slice is written with a range",
            "write `first..last`, which includes both",
            as_slice(site, opener),
        ),
        OpenParen if site.before(1) != Some(Name) => return None,
        OpenParen if is_call => {
            let label = Span { end: site.span(at + 1).start, ..before };
            let fix = Fix::guess(format!("remove `{} :`", site.word(at - 1))).remove(label);
            // In `F(q : Qubit)` it is the type that is too much.
            let is_type = site.word(at + 1).starts_with(char::is_uppercase)
                && site.kind(at + 1) == Some(Name);
            (
                "arguments have no names or types",
                "give only the values, in order",
                (!is_type).then_some(fix),
            )
        }
        OpenParen => {
            let fix = site.find(at, &[Comma, CloseParen]).map(|end| {
                Fix::guess("remove the type")
                    .remove(Span { start: before.end, ..site.span(end - 1) })
            });
            ("the parameters of a lambda have no types", "remove the type: it is inferred", fix)
        }
        _ => return None,
    };
    let fix = fix.and_then(|fix| keeping_comments(site.source, fix));
    Some(Hint::foreign(message, site.span(at), advice).with_fix(fix))
}

/// For `[first:end]`, either part of which may be left out.
fn as_slice(site: &Site, opener: usize) -> Option<Fix> {
    let close = site
        .find(site.at() + 1, &[CloseBracket, Colon])
        .filter(|&it| site.kind(it) != Some(Colon))?;
    let range = match (site.source_of(opener + 1..site.at()), site.source_of(site.at() + 1..close))
    {
        (first, end) if first.starts_with('-') || end.starts_with('-') => return None,
        (first, "") => format!("{first}..."),
        ("", end) => format!("...{}", shifted(end, -1)),
        (first, end) => format!("{first}..{}", shifted(end, -1)),
    };
    site.rewrite(opener + 1..close, &range)
}
