//! Dependencies on GitHub. [`fetch`] puts them in a cache, and everything else only reads that.

mod cache;
mod checkout;
mod extract;
mod fetch;
mod git;
mod revision;
mod unfetched;

pub(crate) use cache::Cache;
pub use cache::cache_folder;
pub(crate) use checkout::{Checkout, below};
pub use fetch::{Fetched, fetch};
pub use revision::Revision;
pub(crate) use revision::{owner_fault, ref_fault, repo_fault};
pub(crate) use unfetched::unfetched;
