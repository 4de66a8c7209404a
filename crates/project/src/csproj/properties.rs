//! The properties of MSBuild, and the expansion of `$(Name)`.

use std::collections::HashMap;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use crate::manifest::MAX_MANIFEST_BYTES;
use crate::paths::{absolute, folder_of, resolve};

/// Text that only MSBuild can evaluate, such as a call of a .NET method.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Unknown;

/// Of the properties that MSBuild and the SDK set. Any other that no file sets is empty.
const SDK_PREFIXES: [&str; 9] = [
    "baseintermediateoutputpath",
    "baseoutputpath",
    "intermediateoutputpath",
    "msbuild",
    "netcoresdk",
    "outdir",
    "outputpath",
    "targetframework",
    "usingmicrosoftnetsdk",
];

pub(super) struct Properties {
    project: PathBuf,
    /// By name, in lower case.
    values: HashMap<String, Result<String, Unknown>>,
}

/// The properties as one file sees them.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub properties: &'a Properties,
    pub file: &'a Path,
}

impl Properties {
    /// With the settings of a plain `dotnet build`.
    pub fn new(project: &Path) -> Self {
        let system = if cfg!(windows) { "Windows_NT" } else { "Unix" };
        let name = &*escape(Path::new(project.file_stem().unwrap_or_default()));
        let defaults = [
            ("configuration", "Debug"),
            ("platform", "AnyCPU"),
            ("os", system),
            ("assemblyname", name),
            ("rootnamespace", name),
        ];
        let values = defaults.map(|(name, value)| (name.to_owned(), Ok(value.to_owned())));
        Self { project: project.to_owned(), values: values.into() }
    }

    pub fn set(&mut self, name: &str, value: Result<String, Unknown>) {
        self.values.insert(name.to_ascii_lowercase(), value);
    }
}

impl Scope<'_> {
    /// The result keeps its `%` escapes.
    pub fn expand(self, mut text: &str) -> Result<String, Unknown> {
        let mut expanded = String::new();
        while let Some((before, after)) = text.split_once("$(") {
            let length = reference_length(after).ok_or(Unknown)?;
            expanded += before;
            expanded += &self.reference(after[..length].trim())?;
            text = &after[length + 1..];
            if expanded.len() as u64 > MAX_MANIFEST_BYTES {
                return Err(Unknown);
            }
        }
        expanded += text;
        if expanded.contains("@(") || expanded.contains("%(") { Err(Unknown) } else { Ok(expanded) }
    }

    /// The rest of `text`, if it starts with a property that nothing here sets, as those of the SDK.
    pub fn after_undefined(self, text: &str) -> Option<&str> {
        let (name, rest) = text.trim().strip_prefix("$(")?.split_once(')')?;
        (is_name(name) && self.get(name).is_none()).then_some(rest)
    }

    /// Whether `text` is a path below such a property.
    pub fn starts_undefined(self, text: &str) -> bool {
        self.after_undefined(text).is_some_and(|rest| rest.starts_with(['/', '\\']))
    }

    fn reference(self, inside: &str) -> Result<String, Unknown> {
        if is_name(inside) {
            let is_of_sdk =
                SDK_PREFIXES.iter().any(|it| inside.to_ascii_lowercase().starts_with(it));
            return self.get(inside).unwrap_or(if is_of_sdk {
                Err(Unknown)
            } else {
                Ok(String::new())
            });
        }
        let call = inside.strip_prefix("[MSBuild]::").and_then(|call| call.strip_suffix(')'));
        let (function, arguments) = call.and_then(|call| call.split_once('(')).ok_or(Unknown)?;
        if arguments.contains("$([") {
            return Err(Unknown);
        }
        let argument = |text: &str| Ok(unescape(&self.expand(text.trim().trim_matches('\''))?));
        let arguments: Vec<_> = arguments.split(',').map(argument).collect::<Result<_, _>>()?;
        let above = |start: &str, name: &str| {
            let start = absolute(&resolve(folder_of(self.file), start));
            start.ancestors().map(|folder| folder.join(name)).find(|path| path.is_file())
        };
        let found = match (function, &arguments[..]) {
            ("GetPathOfFileAbove", [name]) => above(".", name),
            ("GetPathOfFileAbove", [name, start]) => above(start, name),
            ("GetDirectoryNameOfFileAbove", [start, name]) => {
                above(start, name).map(|path| folder_of(&path).to_owned())
            }
            _ => return Err(Unknown),
        };
        Ok(found.map(|path| escape(&path)).unwrap_or_default())
    }

    fn get(self, name: &str) -> Option<Result<String, Unknown>> {
        let lowered = name.to_ascii_lowercase();
        let part = |part: Option<&std::ffi::OsStr>| escape(Path::new(part.unwrap_or_default()));
        let (project, file) = (&self.properties.project, self.file);
        Some(Ok(match lowered.as_str() {
            "msbuildprojectdirectory" => escape(&absolute(folder_of(project))),
            "msbuildprojectfullpath" => escape(&absolute(project)),
            "msbuildprojectfile" => part(project.file_name()),
            "msbuildprojectname" => part(project.file_stem()),
            "msbuildprojectextension" => ".csproj".to_owned(),
            "msbuildthisfiledirectory" => {
                format!("{}{MAIN_SEPARATOR}", escape(&absolute(folder_of(file))))
            }
            "msbuildthisfilefullpath" => escape(&absolute(file)),
            "msbuildthisfile" => part(file.file_name()),
            "msbuildthisfilename" => part(file.file_stem()),
            _ => {
                let set = self.properties.values.get(&lowered).cloned();
                return set.or_else(|| std::env::var(name).ok().map(Ok));
            }
        }))
    }
}

fn is_name(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-'))
}

/// The length of what stands between `$(` and its closing parenthesis.
pub(super) fn reference_length(text: &str) -> Option<usize> {
    let mut depth = 1;
    text.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    })
}

/// A folder's name may hold what would otherwise be a wildcard or a separator.
fn escape(path: &Path) -> String {
    let spell =
        |c: char| if "%*?;$@".contains(c) { format!("%{:02X}", c as u8) } else { c.to_string() };
    path.to_string_lossy().chars().map(spell).collect()
}

/// Turns each `%` with two hexadecimal digits into that character.
pub(super) fn unescape(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let digits = piece.get(..2).filter(|it| it.bytes().all(|byte| byte.is_ascii_hexdigit()));
        match digits.and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(code) => plain.extend([char::from(code)].into_iter().chain(piece[2..].chars())),
            None => plain.extend(["%", piece]),
        }
    }
    plain
}
