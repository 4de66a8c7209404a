//! What a name of the classic library meant in the release that a file was written for.

use obelus_ast::{Edition, Ident};
use obelus_hir::ItemId;
use obelus_stdlib::Earlier;

use super::eras::SPLIT_FROM_CANON;
use super::library::public_item;
use super::{DeclarationId, Names, ScopeId};
use crate::doubts::Doubt;

/// This release moved the gates to `Intrinsic`, and split `Canon`.
const FIRST_OF_SPLIT_LIBRARY: u16 = 6;

impl Names<'_> {
    /// The oldest release that `scope` may be of. `None` if it is modern.
    pub(super) fn oldest_release(&self, scope: ScopeId) -> Option<u16> {
        let is_split = |namespace: &str| {
            let topic = namespace.strip_prefix("Microsoft.Quantum.").unwrap_or_default();
            topic == "Intrinsic" || SPLIT_FROM_CANON.contains(&topic)
        };
        let by_opens = || {
            let mut opens = self.chain(scope).flat_map(|it| &self[it].opens);
            if opens.any(|(name, _)| is_split(name)) { FIRST_OF_SPLIT_LIBRARY } else { 0 }
        };
        let is_classic = self[scope].edition == Edition::Classic;
        is_classic.then(|| self[scope].vintage.release.unwrap_or_else(by_opens))
    }

    /// For a type, on which all bodies must agree. The earlier form is tried first where a release
    /// is named.
    pub fn agreed_form(
        &mut self,
        scope: ScopeId,
        name: &str,
        found: DeclarationId,
    ) -> DeclarationId {
        let earlier = self.earlier_form(scope, name, found);
        self.findings.has_doubtful_type |= earlier.is_some();
        earlier.filter(|_| self[scope].vintage.has_earlier_types).unwrap_or(found)
    }

    /// For a value, which each place settles for itself.
    pub fn chosen_form(
        &mut self,
        scope: ScopeId,
        name: &Ident,
        found: DeclarationId,
    ) -> DeclarationId {
        let is_stated = self[scope].vintage.release.is_some();
        let earlier = self.earlier_form(scope, &name.name, found);
        earlier
            .filter(|_| self.doubts.is_earlier(Doubt::Item, name.span, is_stated))
            .unwrap_or(found)
    }

    /// An item that the library once had in the place of `found`.
    fn earlier_form(
        &self,
        scope: ScopeId,
        name: &str,
        found: DeclarationId,
    ) -> Option<DeclarationId> {
        let current =
            found.item.library_index().filter(|_| self[scope].edition == Edition::Classic)?;
        let release = self[scope].vintage.release.unwrap_or(0);
        let mut forms = obelus_stdlib::earlier(name).filter(|it| release <= it.until);
        // A namesake that was only exported elsewhere is another item, and no form of this one.
        let home = &*self.scope_of(found).namespace;
        let is_form = |it: &Earlier| it.namespace == home || obelus_stdlib::is_earlier(it.item);
        let form = forms.find(|it| it.item != current && is_form(it))?;
        Some(ItemId::of_library(form.item).itself())
    }
}

/// An item that `namespace` had in `release` or later, and has no more.
pub(super) fn removed_item(namespace: &str, name: &str, release: u16) -> Option<DeclarationId> {
    let mut forms = obelus_stdlib::earlier(name);
    if let Some(form) = forms.find(|it| it.namespace == namespace && release <= it.until) {
        return Some(ItemId::of_library(form.item).itself());
    }
    let was_whole = namespace == "Microsoft.Quantum.Canon" && release < FIRST_OF_SPLIT_LIBRARY;
    let mut parts = SPLIT_FROM_CANON.iter().filter(|_| was_whole);
    parts.find_map(|topic| {
        let part = format!("Microsoft.Quantum.{topic}");
        public_item(&part, name).or_else(|| removed_item(&part, name, release))
    })
}
