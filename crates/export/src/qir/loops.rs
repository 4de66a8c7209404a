//! Loops, and their variables as `phi` instructions.

use std::collections::BTreeMap;

use obelus_diagnostics::{Diagnostic, Span};

use super::body::Body;
use super::variables::{Changes, Key, Typed, key_of};
use crate::{Assignment, Event};

impl Body {
    pub fn repeat<'a>(
        &mut self,
        starts: &[Assignment],
        span: Span,
        events: &mut impl Iterator<Item = &'a Event>,
    ) -> Result<(), Diagnostic> {
        (self.has_loops, self.uses_integers) = (true, true);
        let again = Key::Again(self.variables.open_loops.len());
        self.variables.open_loops.push(span);
        let firsts = self.values_of(starts)?;
        let (before, [head, exit]) =
            (self.current_block.clone(), self.new_labels(["loop", "exit"]));
        self.continue_in(&head);
        let names = Vec::from_iter(firsts.iter().map(|_| self.new_name()));
        for (&(key, (ty, _)), name) in firsts.iter().zip(&names) {
            self.variables.set(key, (ty, name.clone()));
        }
        self.variables.set(again, ("i1", "true".into()));
        // The `phi`s need the values that the body ends with.
        let (mut text, first_term) = (std::mem::take(&mut self.text), self.computed_in_order.len());
        self.block(events)?;
        self.forget_terms(first_term);
        let (last, value) =
            (&self.current_block, |key| self.variables.get(key).expect("the loop has set it"));
        for ((key, (ty, first)), name) in firsts.into_iter().zip(names) {
            text +=
                &format!("  {name} = phi {ty} [{first}, %{before}], [{}, %{last}]\n", value(key));
        }
        text += &self.text;
        self.text = text + &format!("  br i1 {}, label %{head}, label %{exit}\n", value(again));
        self.start(&exit);
        self.variables.open_loops.pop();
        Ok(())
    }

    pub fn next_iteration(&mut self, assignments: &[Assignment]) -> Result<(), Diagnostic> {
        let values = self.values_of(assignments)?;
        self.variables.redo(values.into_iter().collect());
        Ok(())
    }

    pub fn leave_loop(&mut self) {
        self.variables.set(Key::Again(self.variables.open_loops.len() - 1), ("i1", "false".into()));
    }

    /// Each arm comes with its last block.
    pub fn join_variables(&mut self, arms: [(&Changes, &String); 2]) {
        let changed = arms.iter().flat_map(|arm| arm.0).map(|(&key, &(ty, _))| (key, ty));
        for (key, ty) in BTreeMap::from_iter(changed) {
            if matches!(key, Key::Again(depth) if depth >= self.variables.open_loops.len()) {
                continue;
            }
            // A variable of a loop that was skipped is not looked at.
            let zero = match ty {
                "i1" => "false",
                "i64" => "0",
                _ => "0.0",
            };
            let [a, b] = arms.map(|(changes, block)| {
                let value = changes.get(&key).map(|it| &it.1).or(self.variables.get(key));
                format!("[{}, %{block}]", value.map_or(zero, String::as_str))
            });
            let merged = self.assign(&format!("phi {ty} {a}, {b}"));
            self.variables.set(key, (ty, merged));
        }
    }

    fn values_of(&mut self, assignments: &[Assignment]) -> Result<Vec<(Key, Typed)>, Diagnostic> {
        let span = self.variables.open_loops[self.variables.open_loops.len() - 1];
        let value_of = |(variable, value): &Assignment| {
            let value = self.needed_value(value, "a variable of this loop", span)?;
            Ok((key_of(variable), (self.ty(variable), value)))
        };
        assignments.iter().map(value_of).collect()
    }
}
