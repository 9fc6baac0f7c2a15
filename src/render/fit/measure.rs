//! Widths with heights.

/// The room for a tree, or the room that it takes, in ems.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Measure {
    pub(crate) width: f32,
    pub(crate) height: f32,
}

impl Measure {
    pub(super) const UNBOUNDED: Self = Self { width: f32::INFINITY, height: f32::INFINITY };

    pub(super) fn fits(self, room: Self) -> bool {
        self.width <= room.width && self.height <= room.height
    }

    pub(super) fn times(self, factor: f32) -> Self {
        Self { width: self.width * factor, height: self.height * factor }
    }
}
