//! TeX's conditionals. Where it is not plain which branch TeX takes, both are read.

use rustc_hash::FxHashMap;

use super::cursor::Cursor;
use crate::diagnostic::Diagnostic;

/// The macros that start with `\if`, have no `\fi`, and need no group after them.
const MACROS: [&str; 7] = ["f", "def", "undef", "defempty", "defvoid", "defstring", "defmacro"];

#[derive(Default)]
pub(super) struct Conditionals {
    /// Those of `\newif`, without the `\if`, each with its value if that is known.
    switches: FxHashMap<String, Option<bool>>,
    /// For each open one, whether TeX is known to take the branch that is being read.
    open: Vec<bool>,
    doubts: usize,
}

impl Conditionals {
    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    pub(super) fn close_to(&mut self, depth: usize) {
        self.doubts -= self.open.drain(depth.min(self.open.len())..).filter(|is_known| !is_known).count();
    }

    pub(super) fn are_in_doubt(&self) -> bool {
        self.doubts > 0
    }

    /// Takes note of `\newif\ifdraft`, `\drafttrue` and `\draftfalse`. The value is not known if it is set `in_group`.
    pub(super) fn note(&mut self, command: &str, in_group: bool, cursor: &mut Cursor<'_>) {
        if command == "\\newif" {
            cursor.skip_space();
            self.switches
                .extend(cursor.token().strip_prefix("\\if").map(|name| (name.to_owned(), Some(false))));
        }
        let is_certain = !in_group && !self.are_in_doubt();
        for (ending, value) in [("true", true), ("false", false)] {
            if let Some(own) =
                command.strip_suffix(ending).and_then(|name| self.switches.get_mut(name.get(1..)?))
            {
                *own = is_certain.then_some(value);
            }
        }
    }

    /// Forgets the value of each switch that a definition may set.
    pub(super) fn doubt_in(&mut self, command: &str) {
        let name = ["true", "false"].iter().find_map(|ending| command.strip_suffix(ending)?.get(1..));
        if let Some(own) = name.or(command.strip_prefix("\\if")).and_then(|name| self.switches.get_mut(name))
        {
            *own = None;
        }
    }

    /// Follows `command` if it opens, parts or closes a conditional. Says whether that has passed over text.
    pub(super) fn follow(&mut self, command: &str, cursor: &mut Cursor<'_>) -> Result<bool, Diagnostic> {
        let start = cursor.at - command.len();
        let goes_on = match command {
            "\\fi" => {
                self.close_to(self.depth().saturating_sub(1));
                return Ok(false);
            }
            "\\else" if self.open.pop_if(|is_known| *is_known).is_some() => {
                self.pass_branch(start, cursor)?
            }
            _ if !self.opens(command, cursor) => return Ok(false),
            _ => match self.value(command, cursor) {
                Some(false) => self.pass_branch(start, cursor)?,
                value => {
                    self.doubts += usize::from(value.is_none());
                    self.open.push(value.is_some());
                    return Ok(false);
                }
            },
        };
        self.open.extend(goes_on.then_some(true));
        Ok(true)
    }

    /// Macros such as `\ifthenelse` take groups, and have no `\fi`.
    fn opens(&self, command: &str, cursor: &Cursor<'_>) -> bool {
        command.strip_prefix("\\if").is_some_and(|name| {
            matches!(name, "true" | "false")
                || self.switches.contains_key(name)
                || !MACROS.contains(&name) && !cursor.rest().trim_ascii_start().starts_with('{')
        })
    }

    fn value(&self, command: &str, cursor: &Cursor<'_>) -> Option<bool> {
        match &command["\\if".len()..] {
            "true" => Some(true),
            "false" => Some(false),
            "" => ["0\n", "0 "]
                .iter()
                .any(|own| cursor.rest().trim_start_matches(' ').starts_with(own))
                .then_some(false),
            name => *self.switches.get(name)?,
        }
    }

    /// Says whether another branch follows.
    fn pass_branch(&self, start: usize, cursor: &mut Cursor<'_>) -> Result<bool, Diagnostic> {
        let (opening, mut depth) = (start..cursor.at, 0_usize);
        while let Some(token) = cursor.next(&[]) {
            match token {
                "\\else" | "\\fi" if depth == 0 => return Ok(token == "\\else"),
                "\\fi" => depth -= 1,
                // What is skipped is not defined, and so is no conditional.
                "\\newif" => {
                    cursor.skip_space();
                    cursor.token();
                }
                _ => depth += usize::from(self.opens(token, cursor)),
            }
        }
        Err(Diagnostic::error(cursor.span(opening), "this conditional is never closed")
            .hint("end it with `\\fi`"))
    }
}
