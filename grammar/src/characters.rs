//! The classes of characters that names, blanks and quotes are made of.

/// What may be taken for the end of a string in the wrong quotes.
pub const QUOTES: [char; 7] = ['\'', '‘', '’', '“', '”', '„', '"'];

pub fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

/// Classic Q# also allows combining marks and connectors, which `is_alphanumeric` leaves out.
pub fn continues_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || (!c.is_ascii() && unicode_ident::is_xid_continue(c))
}

/// Non-breaking and zero-width spaces come with text that is pasted from a web page.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{2060}' | '\u{feff}')
}

/// The token that a typographic character looks like.
pub fn ascii_twin(character: char) -> Option<&'static str> {
    Some(match character {
        '−' | '–' | '—' | '‐' | '‑' => "-",
        '×' | '∗' | '⋅' | '·' => "*",
        '÷' | '∕' | '⁄' => "/",
        '≤' => "<=",
        '≥' => ">=",
        '≠' => "!=",
        '←' => "<-",
        '→' => "->",
        '⇒' => "=>",
        '…' => "...",
        '；' | '\u{37e}' => ";",
        '：' => ":",
        '，' => ",",
        '（' => "(",
        '）' => ")",
        '＝' => "=",
        _ => return None,
    })
}
