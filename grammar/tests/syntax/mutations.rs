//! Damages a valid program one token at a time.

use obelus_ast::{Edition, ItemKind};
use obelus_diagnostics::FileId;
use rand::prelude::*;

use crate::{errors, parse};

const PROGRAM: &str = r#"
open Std.Math;
newtype Pair = (First : Int, Second : Double);

@EntryPoint()
operation Main(count : Int, op : (Qubit => Unit is Adj)) : Result[] {
    use (qs, spare) = (Qubit[count], Qubit());
    mutable results = [Zero, size = count];
    for index in 0..count - 1 {
        if index % 2 == 0 and not Done(index) {
            Controlled Rx(qs[1...], (PI() / 2.0, qs[0]));
        } else {
            within {
                H(spare);
            } apply {
                op(spare);
            }
        }
        set results w/= index <- M(qs[index]);
    }
    repeat {
        Message($"round {count}");
    } until M(spare) == Zero;
    let pick = x -> x > 0 ? x | -x;
    return results;
}
"#;

#[test]
fn a_lost_token_gives_one_error_and_spares_the_next_declaration() {
    for token in obelus_grammar::tokenize(FileId(0), PROGRAM).unwrap() {
        let mut text = format!("{PROGRAM}function Last() : Unit {{}}\n");
        text.replace_range(token.span.range(), " ".repeat(token.span.range().len()).as_str());
        // Half of an interpolated string is several mistakes.
        if token.text(PROGRAM).contains('"') {
            continue;
        }
        let errors = errors(&text);
        assert!(errors.len() <= 1, "without {token:?}: {errors:?}");
        let (tree, _) = parse(&text, Edition::Modern);
        let last = &tree.namespaces[0].items.last().unwrap().kind;
        assert!(matches!(last, ItemKind::Callable(last) if &*last.name.name == "Last"), "{text}");
    }
}

#[test]
fn any_shuffle_of_tokens_gives_errors_inside_the_text() {
    let tokens = obelus_grammar::tokenize(FileId(0), PROGRAM).unwrap();
    let mut words: Vec<_> = tokens.iter().map(|token| token.text(PROGRAM)).collect();
    words.extend(["\n", "\n    ", "é", "'", "namespace", "struct", "new", "body", "control", "<"]);
    let mut random = StdRng::seed_from_u64(1);
    for _ in 0..300 {
        let mut damaged = words[..tokens.len()].to_vec();
        for _ in 0..random.random_range(1..40) {
            damaged[random.random_range(..tokens.len())] = words.choose(&mut random).unwrap();
        }
        let text = damaged.join(" ");
        for label in errors(&text).iter().flat_map(|error| &error.labels) {
            assert!(text.get(label.span.range()).is_some(), "{label:?} in {text}");
        }
    }
}
