//! Text that TeX shows or drops, and does not obey.

use rustc_hash::FxHashSet;

use super::cursor::{Cursor, never_closed};
use crate::diagnostic::Diagnostic;

const ENVIRONMENTS: &str = "verbatim verbatimtab boxedverbatim spverbatim Verbatim BVerbatim LVerbatim
    SaveVerbatim VerbatimOut lstlisting minted tcblisting comment filecontents code spec luacode CCSXML";

/// The environments and signs that open such text.
pub(super) struct Verbatim {
    environments: FxHashSet<String>,
    pub(super) signs: Vec<u8>,
}

impl Verbatim {
    pub(super) fn new() -> Self {
        Self { environments: ENVIRONMENTS.split_whitespace().map(str::to_owned).collect(), signs: Vec::new() }
    }

    /// Takes note if `command` declares an environment or a sign.
    pub(super) fn declare(&mut self, command: &str, cursor: &mut Cursor<'_>) -> Result<(), Diagnostic> {
        match command {
            "\\lstnewenvironment"
            | "\\DefineVerbatimEnvironment"
            | "\\excludecomment"
            | "\\excludeversion"
            | "\\newtcblisting" => {
                cursor.option();
                self.environments.insert(cursor.name()?.to_owned());
            }
            "\\includecomment" | "\\includeversion" | "\\newtheorem" => {
                _ = self.environments.remove(cursor.name()?)
            }
            "\\newminted" => {
                let own = cursor.option().map(|name| cursor.text(name).to_owned());
                self.environments.insert(own.unwrap_or(format!("{}code", cursor.name()?)));
            }
            "\\MakeShortVerb" | "\\DefineShortVerb" | "\\lstMakeShortInline" => {
                let sign = short_sign(cursor)?;
                self.signs.retain(|&own| Some(own) != sign);
                self.signs.extend(sign);
            }
            "\\DeleteShortVerb" | "\\UndefineShortVerb" | "\\lstDeleteShortInline" => {
                let sign = short_sign(cursor)?;
                self.signs.retain(|&own| Some(own) != sign);
            }
            _ => {}
        }
        Ok(())
    }

    /// Takes note of an environment that the paper defines by the TeX that `opens` it.
    pub(super) fn define(&mut self, name: &str, opens: &str) {
        let last = opens.trim_end_matches(['%', ' ', '\n']).rsplit('\\').next().unwrap_or_default();
        if self.environments.contains(last) || opens.contains("\\VerbatimEnvironment") {
            self.environments.insert(name.to_owned());
        } else {
            self.environments.remove(name);
        }
    }

    /// Passes the environment that was opened at `start` if it is verbatim, and says whether it is.
    pub(super) fn pass_environment(
        &self,
        name: &str,
        start: usize,
        cursor: &mut Cursor<'_>,
    ) -> Result<bool, Diagnostic> {
        if !self.environments.contains(name.trim_end_matches('*')) {
            return Ok(false);
        }
        let end = format!("\\end{{{name}}}");
        let length =
            cursor.rest().find(&end).ok_or_else(|| never_closed(cursor.span(start..cursor.at), name))?;
        cursor.at += length + end.len();
        Ok(true)
    }

    /// The same for what `token` opens within a line.
    pub(super) fn pass_inline(&self, token: &str, cursor: &mut Cursor<'_>) -> bool {
        let opening = match token {
            "\\verb" | "\\Verb" | "\\spverb" | "\\lstinline" | "\\mintinline" => {
                cursor.eat("*");
                if token != "\\verb" {
                    cursor.option();
                }
                if token == "\\mintinline" {
                    cursor.environment();
                }
                cursor.rest().chars().next().inspect(|own| cursor.at += own.len_utf8())
            }
            "\\url" | "\\href" | "\\nolinkurl" | "\\detokenize" if cursor.eat("{") => Some('{'),
            "\\string" => return !cursor.token().is_empty(),
            _ if matches!(token.as_bytes(), [own] if self.signs.contains(own)) => token.chars().next(),
            _ => None,
        };
        let Some(opening) = opening else { return false };
        let mut depth = 0_usize;
        let closes = |own: char| match own {
            '{' | '}' if opening == '{' && token != "\\verb" => {
                let is_last = own == '}' && depth == 0;
                depth = if own == '{' { depth + 1 } else { depth.saturating_sub(1) };
                is_last
            }
            _ => own == opening || own == '\n',
        };
        cursor.at = cursor
            .rest()
            .match_indices(closes)
            .next()
            .map_or(cursor.end, |(at, own)| cursor.at + at + own.len());
        true
    }
}

fn short_sign(cursor: &mut Cursor<'_>) -> Result<Option<u8>, Diagnostic> {
    cursor.eat("*");
    cursor.option();
    let sign = Some(cursor.name()?).filter(|own| !own.is_empty()).unwrap_or_else(|| cursor.token());
    Ok(sign.bytes().last().filter(|own| own.is_ascii_punctuation() && !b"\\{}%".contains(own)))
}
