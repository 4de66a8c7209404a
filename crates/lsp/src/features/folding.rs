//! The stretches of lines that can be folded away.

use gen_lsp_types::{FoldingRange, FoldingRangeKind};
use obelus_grammar::Kind;

use super::comments;
use crate::programs::View;

pub fn ranges(view: &View) -> Vec<FoldingRange> {
    let (tokens, line) =
        (obelus_grammar::scan(view.whole(), view.text), |offset| view.lines.line(offset));
    let (mut found, mut open, mut imports) = (Vec::new(), Vec::new(), Vec::new());
    let is_brace = |kind| matches!(kind, Kind::OpenBrace | Kind::OpenFields | Kind::CloseBrace);
    for token in &tokens {
        let here = line(token.span.start);
        if token.kind.opens() {
            open.push((token.kind, here));
        } else if token.kind.closes() {
            // A bracket that was left open ends with its block.
            while open.pop_if(|it| is_brace(token.kind) && !is_brace(it.0)).is_some() {}
            // The closing line stays in view, since it may go on with `else {`.
            let opener = open.pop_if(|it| is_brace(it.0) == is_brace(token.kind));
            found.extend(opener.map(|(_, start)| (start, here.saturating_sub(1), None)));
        } else if matches!(token.kind, Kind::Open | Kind::Import) {
            imports.push(here);
        }
    }
    let is_alone = |start: u32| {
        view.text[..start as usize]
            .trim_end_matches([' ', '\t'])
            .chars()
            .next_back()
            .is_none_or(|c| c == '\n')
    };
    let comments = comments::between(&tokens, view.text, view.whole()).into_iter();
    let comments = comments.filter(|it| is_alone(it.start)).map(|it| line(it.start)).collect();
    for (lines, kind) in
        [(imports, FoldingRangeKind::Imports), (comments, FoldingRangeKind::Comment)]
    {
        let runs = lines.chunk_by(|above, below| above + 1 >= *below);
        found.extend(runs.map(|run| (run[0], run[run.len() - 1], Some(kind.clone()))));
    }
    found.retain(|(start, end, _)| start < end);
    found.sort_by_key(|&(start, end, _)| (start, u32::MAX - end));
    found.dedup_by_key(|(start, ..)| *start);
    let range = |(start_line, end_line, kind)| FoldingRange {
        start_line,
        end_line,
        kind,
        ..Default::default()
    };
    found.into_iter().map(range).collect()
}
