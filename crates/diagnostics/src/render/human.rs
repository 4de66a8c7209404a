use super::Report;

/// Each diagnostic with the source lines that it is about.
pub fn human(reports: &[Report], _color: bool) -> String {
    super::short(reports)
}
