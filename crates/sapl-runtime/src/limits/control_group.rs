//! The memory limit of the process's control group, which is the least of its own and its ancestors'.
//!
//! `/proc/self/cgroup` gives the group's path in each hierarchy: `4:memory:/jobs/7` in version 1,
//! and `0::/jobs/7` in version 2. A hierarchy is nearly always mounted whole at its usual place. In
//! a container only a part of it may be, which `/proc/self/mountinfo` then describes.

use std::fs;
use std::path::{Component, Path, PathBuf};

struct Version {
    file_system: &'static str,
    /// The controller that names the hierarchy. Version 2 has one hierarchy, and names none.
    controller: &'static str,
    usual_place: &'static str,
    limit_file: &'static str,
}

const FIRST: Version = Version {
    file_system: "cgroup",
    controller: "memory",
    usual_place: "sys/fs/cgroup/memory",
    limit_file: "memory.limit_in_bytes",
};

const SECOND: Version = Version {
    file_system: "cgroup2",
    controller: "",
    usual_place: "sys/fs/cgroup",
    limit_file: "memory.max",
};

/// The limit in bytes, as the files under `root` give it.
pub fn memory_limit(root: &Path) -> Option<usize> {
    let groups = read(&root.join("proc/self/cgroup")).unwrap_or_default();
    [FIRST, SECOND].iter().filter_map(|version| version.limit(root, &groups)).min()
}

impl Version {
    fn limit(&self, root: &Path, groups: &str) -> Option<usize> {
        let group = groups.lines().find_map(|line| self.group(line)).unwrap_or(Path::new(""));
        let usual_place = root.join(self.usual_place);
        let usual = self.least_limit(&usual_place, group);
        if group.as_os_str().is_empty() || usual_place.join(group).is_dir() {
            return usual;
        }
        let mounts = read(&root.join("proc/self/mountinfo")).unwrap_or_default();
        let mounted = mounts.lines().filter_map(|line| {
            let (part, place) = self.mount(line)?;
            self.least_limit(&root.join(place), group.strip_prefix(part).ok()?)
        });
        mounted.chain(usual).min()
    }

    /// The group that a line of `/proc/self/cgroup` names, if it is in this hierarchy. The path of
    /// one outside the process's namespace starts with `..`, and leads nowhere.
    fn group<'a>(&self, line: &'a str) -> Option<&'a Path> {
        let (controllers, path) = line.split_once(':')?.1.split_once(':')?;
        let path = Path::new(path.trim_start_matches('/'));
        let is_visible = !path.components().any(|part| part == Component::ParentDir);
        (self.is_among(controllers) && is_visible).then_some(path)
    }

    /// The part of this hierarchy that a line of `/proc/self/mountinfo` mounts, and where.
    fn mount(&self, line: &str) -> Option<(PathBuf, PathBuf)> {
        let (mount, source) = line.split_once(" - ")?;
        let (file_system, options) = (source.split(' ').next()?, source.split(' ').nth(2)?);
        let is_ours = file_system == self.file_system
            && (self.controller.is_empty() || self.is_among(options));
        let mut paths = mount.split(' ').skip(3).map(unescape);
        is_ours.then(|| paths.next().zip(paths.next()))?
    }

    fn is_among(&self, names: &str) -> bool {
        names.split(',').any(|name| name == self.controller)
    }

    fn least_limit(&self, place: &Path, group: &Path) -> Option<usize> {
        let limit = |group| read(&place.join(group).join(self.limit_file))?.trim().parse().ok();
        group.ancestors().filter_map(limit).min()
    }
}

/// A path of `/proc/self/mountinfo`, made relative.
fn unescape(field: &str) -> PathBuf {
    let path = field.trim_start_matches('/').replace("\\040", " ").replace("\\011", "\t");
    path.replace("\\012", "\n").replace("\\134", "\\").into()
}

fn read(path: &Path) -> Option<String> {
    fs::read(path).ok().map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
}

#[cfg(test)]
mod tests {
    use std::fs;

    fn limit(files: &[(&str, &str)]) -> Option<usize> {
        let root = tempfile::tempdir().unwrap();
        for (name, contents) in files {
            let path = root.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, contents).unwrap();
        }
        super::memory_limit(root.path())
    }

    #[test]
    fn the_least_limit_on_the_way_to_the_root_counts() {
        let files = [
            ("proc/self/cgroup", "0::/a/b:1/c\n"),
            ("sys/fs/cgroup/a/memory.max", "3000\n"),
            ("sys/fs/cgroup/a/b:1/memory.max", "5000\n"),
            ("sys/fs/cgroup/a/b:1/c/memory.max", "max\n"),
            ("sys/fs/cgroup/other/memory.max", "10\n"),
        ];
        assert_eq!(limit(&files), Some(3000));
    }

    #[test]
    fn version_1_follows_the_memory_controller() {
        let files = [
            ("proc/self/cgroup", "5:cpu:/other\n4:blkio,memory:/a/b\n1:name=systemd:/\n0::/\n"),
            ("sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"),
            ("sys/fs/cgroup/memory/a/b/memory.limit_in_bytes", "4096\n"),
            ("sys/fs/cgroup/memory/other/memory.limit_in_bytes", "10\n"),
        ];
        assert_eq!(limit(&files), Some(4096));
    }

    #[test]
    fn a_part_of_a_hierarchy_may_be_mounted_anywhere() {
        let mounts = "30 23 0:29 /box /cpu rw - cgroup cgroup rw,cpu\n\
                      31 23 0:30 /box /my\\040groups rw shared:9 - cgroup cgroup rw,memory\n";
        let files = [
            ("proc/self/cgroup", "4:memory:/box/job\n"),
            ("proc/self/mountinfo", mounts),
            ("cpu/job/memory.limit_in_bytes", "10\n"),
            ("my groups/memory.limit_in_bytes", "8192\n"),
            ("my groups/job/memory.limit_in_bytes", "4096\n"),
        ];
        assert_eq!(limit(&files), Some(4096));
    }

    #[test]
    fn a_group_that_cannot_be_found_has_the_roots_limit() {
        for groups in ["", "nonsense", "0::/absent\n", "0::/../outside\n"] {
            let files = [
                ("proc/self/cgroup", groups),
                ("sys/fs/cgroup/memory.max", "7000\n"),
                ("sys/fs/outside/memory.max", "10\n"),
            ];
            assert_eq!(limit(&files), Some(7000), "{groups}");
        }
        assert_eq!(limit(&[]), None);
    }
}
