//! Words a mistake that no hint explains, by the one or two things most likely to be wanted.

use obelus_diagnostics::Diagnostic;

use super::site::Site;
use crate::problems::UNEXPECTED;
use crate::token::{Kind, LiteralKind};

/// The first row whose terminals would all fit names what is wanted.
const WANTED: &[(&[&str], &str)] = &[
    (&["let"], "a statement or a declaration"),
    (&["auto"], "`(...)` and a block, or a directive such as `auto;`"),
    (&["LITERAL"], "an expression"),
    (&["function"], "a declaration"),
    (&["TYPE_PARAM", "NAME"], "a type"),
    (&["TYPE_PARAM"], "a type parameter such as `'T`"),
    (&["Adj"], "`Adj` or `Ctl`"),
    (&["NAME"], "a name"),
    (&["STRING_END"], "the `}` that ends this part of the string"),
    (&["in"], "`in`"),
    (&["|"], "`|`"),
    (&["<-"], "`<-`"),
    (&[",", ")"], "`,` or `)`"),
    (&[",", "]"], "`,` or `]`"),
    (&[",", "}"], "`,` or `}`"),
    (&[")"], "`)`"),
    (&["]"], "`]`"),
    (&["{"], "`{`"),
    (&["OPEN_FIELDS", "["], "`{` and the fields, or `[` and a size"),
    (&["OPEN_FIELDS"], "`{`"),
    (&[";"], "`;`"),
    (&["fixup"], "`;` or `fixup`"),
    (&["until"], "`until`"),
    (&["apply"], "`apply`"),
    (&["="], "`=`"),
    (&[",", ">"], "`,` or `>`"),
    (&[":"], "`:`"),
    (&["("], "`(`"),
];

pub fn describe(site: &Site) -> Diagnostic {
    let fits = |terminals: &[&str]| terminals.iter().all(|terminal| site.expects(terminal));
    let row = WANTED.iter().find(|(terminals, _)| fits(terminals));
    let wanted = row.map_or("something else", |(_, wanted)| wanted);
    let found = match site.found() {
        None if site.closer.is_some() => "`}`".into(),
        None => "the end of the file".into(),
        Some(Kind::UntilEnd) => "the end of the condition".into(),
        Some(Kind::StringMiddle | Kind::StringEnd) => "`}`".into(),
        Some(
            Kind::StringStart | Kind::Literal(LiteralKind::String | LiteralKind::Interpolated),
        ) => "a string".into(),
        Some(_) => format!("`{}`", site.word(site.at())),
    };
    let problem = Diagnostic::error(UNEXPECTED, format!("expected {wanted}, found {found}"));
    // What is missing at the end of a line is shown there, not at the start of the next.
    let is_at_line_end = site.tokens.get(site.at()).is_none_or(|token| token.starts_line);
    match site.at().checked_sub(1).filter(|_| is_at_line_end) {
        Some(last) => problem.label(site.span(last), format!("add {wanted} after this")),
        None if site.follows_operand()
            && matches!(site.found(), Some(Kind::Name | Kind::Literal(_)))
            && (site.expects(";") || site.expects(",")) =>
        {
            problem.label(site.span(site.at()), format!("add an operator or {wanted} before this"))
        }
        None => problem.label(site.span(site.at()), format!("{wanted} belongs here")),
    }
}
