//! The parameters of a generic callable or type.

use crate::Name;

#[derive(Clone, Debug)]
pub struct TypeParam {
    /// With its apostrophe, or its `#`.
    pub name: Name,
    /// Its constraints as they were written, such as `Eq`.
    pub classes: Vec<Name>,
}

impl TypeParam {
    pub fn is_characteristics(&self) -> bool {
        self.name.starts_with('#')
    }
}
