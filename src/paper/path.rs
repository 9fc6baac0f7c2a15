//! Paths by their spelling.

use std::path::{Component, Path, PathBuf};

/// `path` with `.` and `..` worked out by its spelling alone. The current folder is the empty path.
pub(crate) fn tidy(path: &Path) -> PathBuf {
    let mut result = PathBuf::new();
    for component in path.components() {
        match (component, result.components().next_back()) {
            (Component::CurDir, _) | (Component::ParentDir, Some(Component::RootDir)) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => drop(result.pop()),
            _ => result.push(component),
        }
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tidying_keeps_steps_that_leave_the_current_folder() {
        assert_eq!(tidy(Path::new("./a/../../b/./c")), Path::new("../b/c"));
        assert_eq!(tidy(Path::new("/../a")), Path::new("/a"));
        assert_eq!(tidy(Path::new(".")), Path::new(""));
    }
}
