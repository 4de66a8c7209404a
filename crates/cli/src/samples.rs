//! Writes the bits of every shot to a file, in Stim's formats.

use std::path::PathBuf;

use obelus_diagnostics::Diagnostic;
use obelus_driver::Value;
use obelus_project::{Report, Sources};
use obelus_vm::random::Key;

/// The file is put together in memory, so that it is saved whole or not at all.
const MOST_BYTES: u64 = 1 << 32;

#[derive(Clone)]
pub struct SampleFile {
    path: PathBuf,
    /// Whether it is `b8`, with eight bits to a byte, and not `01`, with a line of digits.
    is_packed: bool,
}

/// What a file was given.
pub struct Written {
    pub bits: usize,
    /// Whether the values have parts that are neither `Result`s nor `Bool`s.
    pub is_partial: bool,
}

impl SampleFile {
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        let path = PathBuf::from(text);
        match path.extension().and_then(|extension| extension.to_str()) {
            Some(format @ ("01" | "b8")) => Ok(Self { is_packed: format == "b8", path }),
            _ => Err("the name must end in `.01` or `.b8`, which tells the format"),
        }
    }

    /// Call before the work, with the sources that it reads.
    pub fn check(&self, sources: &Sources) -> Result<(), Report> {
        obelus_project::check_output(&self.path, false, sources.paths())
    }

    /// Gives each value as many rows as its count, in an order that the seed shuffles.
    pub fn write(&self, counts: &[(Value, u64)], seed: u64) -> Result<Written, Report> {
        let (mut rows, mut bits) = (Vec::new(), Vec::new());
        let mut written = Written { bits: 0, is_partial: false };
        for (index, (value, _)) in counts.iter().enumerate() {
            bits.clear();
            self.list_bits(value, &mut bits, &mut written.is_partial)?;
            if index > 0 && bits.len() != written.bits {
                let reason = format!("shots return both {} and {} bits", written.bits, bits.len());
                return Err(self.refusal(&reason, "every row must have the same length"));
            }
            written.bits = bits.len();
            self.encode(&bits, &mut rows);
        }
        if written.bits == 0 {
            let help = "return the measurements, or leave out `--samples` to count other values";
            return Err(self.refusal("the program returns no `Result` or `Bool`", help));
        }
        let (width, shots) = (rows.len() / counts.len(), counts.iter().map(|it| it.1).sum::<u64>());
        let mut content = Vec::new();
        let size = shots.saturating_mul(width as u64);
        if size > MOST_BYTES || content.try_reserve_exact(size as usize).is_err() {
            let reason = format!("{shots} rows are too many to hold in memory");
            return Err(
                self.refusal(&reason, "take the shots in several runs, with different seeds")
            );
        }
        // No shot has this number, so the order is independent of the outcomes.
        let key = Key::new(seed, u64::MAX);
        let repeated = |(row, &(_, count))| std::iter::repeat_n(row, count as usize);
        for (place, row) in rows.chunks_exact(width).zip(counts).flat_map(repeated).enumerate() {
            // Each row takes any place so far, and the row that was there goes to the end.
            let start = key.after(place as u64).int_between(0, place as i64) as usize * width;
            content.extend_from_slice(row);
            content.copy_within(start..start + width, place * width);
            content[start..start + width].copy_from_slice(row);
        }
        obelus_project::save(&self.path, &content)?;
        Ok(written)
    }

    fn list_bits(
        &self,
        value: &Value,
        bits: &mut Vec<bool>,
        is_partial: &mut bool,
    ) -> Result<(), Report> {
        let mut waiting = vec![std::slice::from_ref(value).iter()];
        while let Some(items) = waiting.last_mut() {
            match items.next() {
                None => drop(waiting.pop()),
                Some(&(Value::Result(bit) | Value::Bool(bit))) => bits.push(bit),
                Some(Value::Array(items) | Value::Tuple(items)) => waiting.push(items.iter()),
                Some(Value::Struct(it)) => waiting.push(std::slice::from_ref(it.wrapped()).iter()),
                Some(Value::Loss) => {
                    let help = "return a `Bool` for it, such as `IsLossResult` gives";
                    return Err(self.refusal("a shot returns `Loss`, which is no bit", help));
                }
                Some(_) => *is_partial = true,
            }
        }
        Ok(())
    }

    fn encode(&self, bits: &[bool], rows: &mut Vec<u8>) {
        if self.is_packed {
            let byte =
                |bits: &[bool]| bits.iter().rev().fold(0, |byte, &bit| byte << 1 | u8::from(bit));
            rows.extend(bits.chunks(8).map(byte));
        } else {
            rows.extend(bits.iter().map(|&bit| b'0' + u8::from(bit)).chain([b'\n']));
        }
    }

    fn refusal(&self, reason: &str, help: &str) -> Report {
        let message = format!("cannot write `{}`: {reason}", self.path.display());
        Diagnostic::error("E0004", message).help(help).into()
    }
}
