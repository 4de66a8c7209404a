//! Moves the text of each stub to the package of its intrinsic, whose own text is blanked.

use obelus_diagnostics::{Diagnostic, SourceMap, Span};
use obelus_project::{Report, SourceText, Sources};

use super::blanked;
use super::outline::{Declaration, Outline, intrinsics};
use super::verdict::UNUSABLE;

/// The program with each stub in the place of its intrinsic. It must have compiled.
pub(crate) fn inlined(sources: &Sources) -> Result<Sources, Report> {
    let mut inlined = sources.clone();
    let Some(package) = sources.stub_package() else { return Ok(inlined) };
    let all = intrinsics(sources);
    for (at, file) in (0..).zip(&sources.files).filter(|(_, file)| file.package == package) {
        for stub in Outline::of(at, file).declarations() {
            for (intrinsic, _) in all.iter().filter(|(_, names)| names.contains(&stub.full_name)) {
                let home = intrinsic.span.file.0 as usize;
                if intrinsic.has_own_specialization || intrinsic.full_name != stub.full_name {
                    return Err(cannot_be_inlined(&sources.files[home], intrinsic));
                }
                let mut spans = doc_marks(sources.files[home].text(), intrinsic.span);
                spans.push(intrinsic.span);
                inlined.files[home] = blanked(inlined.files[home].clone(), spans);
                inlined.files[at as usize].package = sources.files[home].package;
            }
        }
    }
    inlined.packages.pop();
    inlined.files.iter_mut().filter(|it| it.package == package).for_each(|it| it.package = 0);
    Ok(inlined)
}

/// The third slash of each line of the doc comment above `item`, which would pass to the next item.
fn doc_marks(text: &str, item: Span) -> Vec<Span> {
    let lines = text[..item.start as usize].trim_end().rsplit('\n').map(str::trim_start);
    let mark = |line: &str| {
        let start = (line.as_ptr().addr() - text.as_ptr().addr()) as u32 + 2;
        Span { start, end: start + 1, ..item }
    };
    lines.take_while(|line| line.starts_with("///")).map(mark).collect()
}

fn cannot_be_inlined(file: &SourceText, intrinsic: &Declaration) -> Report {
    let mut texts = SourceMap::default();
    let name = Span { file: texts.add_file(file.source.clone()), ..intrinsic.name_span };
    let label = match intrinsic.has_own_specialization {
        true => "it has a specialization of its own".to_owned(),
        false => format!("its stub must then stand in `namespace {}`", intrinsic.namespace),
    };
    let message = format!("the stub of `{}` cannot be written in its place", intrinsic.full_name);
    Report::new(texts, vec![Diagnostic::error(UNUSABLE, message).label(name, label)])
}
