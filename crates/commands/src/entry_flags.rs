//! Reads the words after `--` as the flags of a Q# entry point.

use clap::{Arg, ArgAction, Command};
use obelus_driver::{EntryPoint, Parameter};

/// The words that are given for each parameter. A request for `--help` comes back as an error.
pub fn parse(entry: &EntryPoint, words: &[String]) -> Result<Vec<Vec<String>>, clap::Error> {
    if entry.parameters.is_empty() && words.is_empty() {
        return Ok(Vec::new());
    }
    let is_taken = |flag: &str| entry.parameters.iter().any(|parameter| parameter.flag == flag);
    let help = Arg::new("?").action(ArgAction::Help).help("Print help");
    let help = if is_taken("h") { help } else { help.short('h') };
    let command = Command::new(entry.name.clone())
        .bin_name("obelus run [PATH] --")
        .about(if entry.summary.is_empty() { &entry.name } else { &entry.summary }.clone())
        .no_binary_name(true)
        .disable_help_flag(true)
        .args(entry.parameters.iter().map(flag))
        .args((!is_taken("help")).then(|| help.long("help")));
    let matches = command.try_get_matches_from(with_items_attached(entry, words))?;
    let given = |parameter: &Parameter| {
        matches.get_many::<String>(&parameter.flag).into_iter().flatten().cloned().collect()
    };
    Ok(entry.parameters.iter().map(given).collect())
}

/// Writes each item of an array as `--flag=item`, or `-1e-05` and `-2..2` would be taken for flags.
fn with_items_attached(entry: &EntryPoint, words: &[String]) -> Vec<String> {
    let named = |word: &str| {
        let name = word.strip_prefix("--").or(word.strip_prefix('-').filter(|it| it.len() == 1))?;
        let name = name.split('=').next()?;
        entry.parameters.iter().find(|it| it.flag == name || it.other_flag() == Some(name))
    };
    let is_item = |word: &str| match word.strip_prefix('-') {
        Some(rest) => rest.starts_with(|c: char| c.is_ascii_digit()) || rest.parse::<f64>().is_ok(),
        None => true,
    };
    let (mut open, mut attached): (Option<&Parameter>, _) = (None, Vec::new());
    for word in words {
        match open {
            Some(array) if array.is_array() && is_item(word) => {
                attached.push(format!("--{}={word}", array.flag));
                continue;
            }
            // This is the value of that flag, whatever it looks like.
            Some(scalar) if !scalar.is_array() && !scalar.is_bool() => open = None,
            _ => open = named(word).filter(|it| it.is_array() || !word.contains('=')),
        }
        attached.push(word.clone());
    }
    attached
}

fn flag(parameter: &Parameter) -> Arg {
    let Parameter { flag, type_name, description, .. } = parameter.clone();
    let letter = flag.parse::<char>().ok();
    let flag =
        Arg::new(flag.clone()).long(flag).short(letter).value_name(type_name).help(description);
    let flag = flag.aliases(parameter.other_flag().map(String::from));
    if parameter.is_array() {
        flag.required(true).num_args(0..).action(ArgAction::Append)
    } else if parameter.is_bool() {
        flag.num_args(0..=1).default_value("false").default_missing_value("true")
    } else {
        flag.required(true).allow_hyphen_values(true)
    }
}
