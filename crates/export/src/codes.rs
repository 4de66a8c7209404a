//! The code of each reason why a program cannot be recorded or written out.

pub const UNKNOWN_VALUE: &str = "E0601";
pub const UNBOUNDED_LOOP: &str = "E0602";
pub const NEEDS_SIMULATOR: &str = "E0603";
pub const CONDITIONAL_FAILURE: &str = "E0604";
pub const CONDITION: &str = "E0605";
pub const RETURN_VALUE: &str = "E0606";
pub const TOO_LARGE: &str = "E0607";
pub const BEYOND_STIM: &str = "E0608";
pub const TOO_LARGE_A_COUNT: &str = "E0609";
pub const BEYOND_PROFILE: &str = "E0612";
pub const EXTERNAL_CALL: &str = "E0613";
