//! What the system leaves to this process: memory and cores.

use std::fs;
use std::path::Path;

use obelus_cluster::{Member, digest};

use crate::dense::Width;

/// What a cluster must know of this process, whose machine has this name.
pub fn as_member(machine: String) -> Member {
    // Another width would lay out the amplitudes, and round them, in another way.
    let width = digest(Width::chosen().name());
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let allowed = status.lines().find(|line| line.starts_with("Cpus_allowed_list:"));
    Member {
        facts: vec![("vector instructions, which `OBELUS_SIMD` can choose", width)],
        machine,
        machine_room: shared_room(),
        process_room: own_room(),
        cores: (allowed.unwrap_or_default().to_owned(), cores()),
    }
}

pub(crate) fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// The bytes that states may take.
pub(crate) fn memory() -> u64 {
    shared_room().into_iter().chain(own_room()).min().unwrap_or(isize::MAX as u64)
}

fn shared_room() -> Option<u64> {
    machine_room().into_iter().chain(container_room()).min().map(for_states)
}

fn own_room() -> Option<u64> {
    mapping_room().map(for_states)
}

/// The rest of the process needs some room too.
fn for_states(room: u64) -> u64 {
    room - room / 16
}

/// The number after `key` in a file of `key number` lines.
fn field(path: impl AsRef<Path>, key: &str) -> Option<u64> {
    number_after(&fs::read_to_string(path).ok()?, key)
}

fn number_after(text: &str, key: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(key)?.split_whitespace().next()?.parse().ok())
}

fn machine_room() -> Option<u64> {
    field("/proc/meminfo", "MemAvailable:").map(|kib| kib << 10).or_else(physical_memory)
}

/// The least room in this process's control group and those above it, of either version.
fn container_room() -> Option<u64> {
    let groups = fs::read_to_string("/proc/self/cgroup").ok()?;
    let rooms = groups.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (root, limit, used) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max", "anon "),
            "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss "),
            _ => return None,
        };
        let room = |group: &Path| {
            let folder = Path::new(root).join(group);
            let used = field(folder.join("memory.stat"), used).unwrap_or(0);
            Some(field(folder.join(limit), "")?.saturating_sub(used))
        };
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(room).min()
    });
    rooms.min()
}

/// The bytes that may still be mapped, where the system sets a limit and tells it.
fn mapping_room() -> Option<u64> {
    let limits = fs::read_to_string("/proc/self/limits").ok()?;
    let room = |(limit, used)| {
        let limit = number_after(&limits, limit)?;
        Some(limit.saturating_sub(field("/proc/self/status", used)? << 10))
    };
    [("Max address space", "VmSize:"), ("Max data size", "VmData:")]
        .into_iter()
        .filter_map(room)
        .min()
}

/// For a machine without `/proc`.
#[cfg(target_os = "linux")]
fn physical_memory() -> Option<u64> {
    let system = rustix::system::sysinfo();
    (system.totalram as u64).checked_mul(system.mem_unit.into())
}

#[cfg(not(target_os = "linux"))]
fn physical_memory() -> Option<u64> {
    let mut system = sysinfo::System::new();
    system.refresh_memory_specifics(sysinfo::MemoryRefreshKind::nothing().with_ram());
    // macOS compresses other programs to make room, so it counts little as available.
    let bytes = if cfg!(windows) { system.available_memory() } else { system.total_memory() };
    Some(bytes).filter(|&bytes| bytes > 0)
}

/// The memory that this process holds. `None` where the system does not tell.
#[cfg(target_os = "linux")]
pub fn resident_bytes() -> Option<u64> {
    field("/proc/self/status", "VmRSS:").map(|kib| kib << 10)
}

/// The memory that this process holds. `None` where the system does not tell.
#[cfg(not(target_os = "linux"))]
pub fn resident_bytes() -> Option<u64> {
    memory_stats::memory_stats().map(|stats| stats.physical_mem as u64)
}
