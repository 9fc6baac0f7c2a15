//! The authors' own trees as the page shows them, whatever package has set them, with the place of each mark.

mod expansion;
mod figure;
mod find;
mod marks;
mod signs;
mod table;
mod unread;

pub(crate) use self::expansion::Expansion;
pub(crate) use self::figure::Figure;
pub(crate) use self::find::Sought;
pub(crate) use self::marks::{Font, Mark, Shape, marks_of};
pub(crate) use self::signs::is_sign;
pub(crate) use self::unread::Unread;
