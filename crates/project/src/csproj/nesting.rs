//! Measures the depth of XML before it is parsed, since the parser recurses.

use std::ops::Range;

/// The first start tag that lies inside more than `limit` elements.
pub(super) fn first_tag_below(xml: &str, limit: usize) -> Option<Range<usize>> {
    let (mut depth, mut end) = (0, 0);
    loop {
        let start = end + xml[end..].find('<')?;
        let rest = &xml[start..];
        let skipped = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
        if let Some((open, close)) = skipped.into_iter().find(|(open, _)| rest.starts_with(open)) {
            end = start + open.len() + rest[open.len()..].find(close)?;
            continue;
        }
        end = start + tag_length(rest)?;
        if rest.starts_with("</") {
            depth -= usize::from(depth > 0);
        } else if depth > limit {
            return Some(start..end);
        } else if !xml[..end].ends_with("/>") {
            depth += 1;
        }
    }
}

fn tag_length(text: &str) -> Option<usize> {
    let mut quote = None;
    let last = text.bytes().position(|byte| {
        match quote {
            None if matches!(byte, b'"' | b'\'') => quote = Some(byte),
            Some(open) if open == byte => quote = None,
            _ => {}
        }
        byte == b'>' && quote.is_none()
    });
    Some(last? + 1)
}
