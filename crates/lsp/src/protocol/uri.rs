//! `file:` URIs and paths.

use std::path::{Path, PathBuf};

use gen_lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b':');

/// `None` for what is no file of this machine, such as a buffer without a name.
pub fn to_path(uri: &Uri) -> Option<PathBuf> {
    let (scheme, rest) = uri.0.split_once(':')?;
    let decoded = percent_decode_str(rest).decode_utf8().ok()?;
    let (host, path) = match decoded.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find('/')?),
        None => ("", &*decoded),
    };
    let path = PathBuf::from(match (host, cfg!(windows)) {
        ("" | "localhost", false) => path.to_owned(),
        ("" | "localhost", true) => path.trim_start_matches('/').to_owned(),
        (_, true) => format!("//{host}{path}"),
        (_, false) => return None,
    });
    (scheme.eq_ignore_ascii_case("file") && path.is_absolute()).then_some(path)
}

pub fn of_path(path: &Path) -> Uri {
    of_name(&obelus_project::display_name(path))
}

/// `name` is absolute, and has `/` between its parts.
fn of_name(name: &str) -> Uri {
    // Windows gives a canonical path one of these prefixes, which no editor understands.
    let name = match name.strip_prefix("//?/UNC/") {
        Some(share) => format!("//{share}"),
        None => name.strip_prefix("//?/").unwrap_or(name).to_owned(),
    };
    let lead = match name.as_bytes() {
        [b'/', b'/', ..] => "",
        [b'/', ..] => "//",
        _ => "///",
    };
    Uri(format!("file:{lead}{}", utf8_percent_encode(&name, ESCAPED)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn drives_and_shares_have_their_usual_uris() {
        for name in ["C:/a b/c.qs", "//?/C:/a b/c.qs"] {
            assert_eq!(of_name(name).0, "file:///C:/a%20b/c.qs");
        }
        for name in ["//host/share/c.qs", "//?/UNC/host/share/c.qs"] {
            assert_eq!(of_name(name).0, "file://host/share/c.qs");
        }
    }

    #[cfg(unix)]
    #[test]
    fn a_path_survives_its_uri_and_other_uris_have_none() {
        let path = Path::new("/a b/100%/#é?.qs");
        assert_eq!(of_path(path).0, "file:///a%20b/100%25/%23%C3%A9%3F.qs");
        assert_eq!(to_path(&of_path(path)).unwrap(), path);
        for same in ["file:/a.qs", "FILE://localhost/a.qs"] {
            assert_eq!(to_path(&same.into()).unwrap(), Path::new("/a.qs"));
        }
        for other in ["untitled:/a.qs", "file://", "file://host/a.qs", "file:a.qs", "a.qs"] {
            assert_eq!(to_path(&other.into()), None, "{other}");
        }
    }
}
