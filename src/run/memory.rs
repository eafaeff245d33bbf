//! How much memory the process uses, and how much it may.

use std::fs::read_to_string;
use std::path::Path;
use std::sync::OnceLock;

pub(super) fn resident() -> usize {
    memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem)
}

/// The number that follows `label` in a file of the kernel. There is none for "max" or "unlimited".
fn number_after(text: &str, label: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

/// The least limit of the process's control groups and their ancestors, in either version. Past `memory.high` a process
/// is not killed, but slowed nearly to a halt.
fn of_control_groups(membership: &str, root: &Path) -> Option<u64> {
    let of_line = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (folder, files): (_, &[&str]) = match controllers {
            "" => (root.to_owned(), &["memory.max", "memory.high"]),
            _ if controllers.split(',').any(|name| name == "memory") => {
                (root.join("memory"), &["memory.limit_in_bytes"])
            }
            _ => return None,
        };
        let groups = Path::new(group.trim_start_matches('/')).ancestors();
        let paths = groups.flat_map(|group| files.iter().map(move |file| group.join(file)));
        paths.filter_map(|path| number_after(&read_to_string(folder.join(path)).ok()?, "")).min()
    };
    membership.lines().filter_map(of_line).min()
}

/// The default limit. It leaves room to save, and more under a bound on addresses, of which many are never resident.
pub(super) fn allowed() -> usize {
    static ALLOWED: OnceLock<usize> = OnceLock::new();
    *ALLOWED.get_or_init(|| {
        let [groups, machine, own] = ["/proc/self/cgroup", "/proc/meminfo", "/proc/self/limits"]
            .map(|file| read_to_string(file).unwrap_or_default());
        let resident = [
            of_control_groups(&groups, Path::new("/sys/fs/cgroup")),
            number_after(&machine, "MemTotal:").map(|kilobytes| kilobytes << 10),
        ];
        let addresses = ["Max address space", "Max data size"].map(|label| number_after(&own, label));
        let shares = resident
            .into_iter()
            .flatten()
            .map(|bytes| bytes / 10 * 9)
            .chain(addresses.into_iter().flatten().map(|bytes| bytes / 2));
        shares.min().and_then(|bytes| bytes.try_into().ok()).unwrap_or(usize::MAX)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_control_group_above_the_process_counts() {
        let root = tempfile::tempdir().unwrap();
        for (file, limit) in [
            ("job/memory.max", "5000"),
            ("job/step/memory.max", "max"),
            ("job/step/memory.high", "max"),
            ("job/soft/memory.high", "4000"),
            ("memory/old/memory.limit_in_bytes", "70"),
        ] {
            std::fs::create_dir_all(root.path().join(file).parent().unwrap()).unwrap();
            std::fs::write(root.path().join(file), limit).unwrap();
        }
        assert_eq!(of_control_groups("0::/job/step\n", root.path()), Some(5000));
        assert_eq!(of_control_groups("0::/job/soft\n", root.path()), Some(4000));
        assert_eq!(of_control_groups("5:cpu:/job\n4:memory:/old\n", root.path()), Some(70));
        assert_eq!(of_control_groups("0::/other\n", root.path()), None);
    }
}
