//! The paper's macros: where a definition ends, how long it holds, and which macros stand for `lg` or for files.

use rustc_hash::{FxHashMap, FxHashSet};

use super::cursor::Cursor;
use super::key::meanings;
use crate::diagnostic::Diagnostic;
use crate::paper::ast::UsedMacro;
use crate::paper::decode::MAX_FILE_BYTES;
use crate::paper::tex::{Macros, is_sign, scan, starts_definition};

/// A macro that uses one of these is expanded where it is used.
const FOLLOWED: [&str; 5] = ["\\lgspan", "\\input", "\\include", "\\subfile", "\\import"];

pub(super) struct Definition<'a> {
    /// A command, or the name of an environment.
    pub(super) name: &'a str,
    /// What it stands for, or what opens the environment.
    pub(super) body: &'a str,
    /// What closes the environment.
    pub(super) closing: &'a str,
    /// Of its optional argument.
    default: Option<&'a str>,
    /// As xparse specifies them.
    arguments: Option<&'a str>,
}

impl Definition<'_> {
    /// The same as a `\newcommand`, if `command` is one of xparse, and the arguments are of kinds that both have.
    pub(super) fn as_newcommand(&self, command: &str) -> Option<String> {
        let arguments =
            self.arguments.filter(|_| command.ends_with("DocumentCommand"))?.trim().trim_start_matches('+');
        let optional = arguments.strip_prefix('O').and_then(scan::argument);
        let rest = optional.map_or(arguments, |(_, rest)| rest);
        rest.chars().all(|own| matches!(own, 'm' | '+') || own.is_whitespace()).then_some(())?;
        let count = rest.matches('m').count() + usize::from(optional.is_some());
        let default = optional.map(|(own, _)| format!("[{own}]")).unwrap_or_default();
        let command = if command.starts_with("\\Provide") { "\\providecommand" } else { "\\renewcommand" };
        Some(scan::uncommented(&format!("{command}{}[{count}]{default}{{{}}}", self.name, self.body)))
    }
}

/// Passes the definition that `command` starts, if it starts one.
pub(super) fn read<'a>(command: &str, cursor: &mut Cursor<'a>) -> Result<Option<Definition<'a>>, Diagnostic> {
    let is_primitive = matches!(command, "\\def" | "\\gdef" | "\\edef" | "\\xdef");
    let is_xparse = command.ends_with("DocumentCommand") || command.ends_with("DocumentEnvironment");
    let is_environment = matches!(command, "\\newenvironment" | "\\renewenvironment")
        || command.ends_with("DocumentEnvironment");
    if !(starts_definition(command) || is_primitive || is_xparse || is_environment || command == "\\let") {
        return Ok(None);
    }
    cursor.eat("*");
    let name = argument(cursor)?.trim();
    if command == "\\let" {
        cursor.skip_space();
        cursor.eat("=");
        cursor.skip_space();
        return Ok(Some(Definition {
            name,
            body: cursor.token(),
            closing: "",
            default: None,
            arguments: None,
        }));
    }
    if is_primitive {
        cursor.at += cursor.rest().find(['{', '}', '\n']).unwrap_or(cursor.rest().len());
    }
    let default = std::iter::from_fn(|| cursor.option()).skip(1).last().map(|own| cursor.text(own));
    let arguments = is_xparse.then(|| argument(cursor)).transpose()?;
    let body = argument(cursor)?;
    let closing =
        if is_environment || command == "\\DeclarePairedDelimiter" { argument(cursor)? } else { "" };
    Ok(Some(Definition { name, body, closing, default, arguments }))
}

fn argument<'a>(cursor: &mut Cursor<'a>) -> Result<&'a str, Diagnostic> {
    cursor.skip_space();
    Ok(match cursor.group()? {
        Some(inside) => cursor.text(inside),
        None if cursor.rest().starts_with('}') => "",
        None => cursor.token(),
    })
}

struct Meaning {
    tex: String,
    body: String,
    /// The texts that TeX keeps under its name, where those are known.
    kept: Vec<String>,
}

#[derive(Default)]
pub(super) struct Definitions {
    in_force: FxHashMap<String, Meaning>,
    /// What ends with an open group: how many are open, and a macro with what it meant before.
    replaced: Vec<(usize, String, Option<Meaning>)>,
    followed: Macros,
    /// Those without commands in them, which may be part of the name of a file.
    names: Macros,
    bytes_used: usize,
}

impl Definitions {
    /// Takes in `tex`, which makes `definition` inside so many `scopes`.
    pub(super) fn add(&mut self, definition: &Definition<'_>, tex: &str, scopes: usize) {
        let Definition { name, body, default, .. } = *definition;
        let mut kept = match scan::token(tex) {
            _ if body.contains('@') => Vec::new(),
            "\\newcommand" | "\\renewcommand" | "\\DeclareRobustCommand" | "\\def" | "\\gdef" => {
                vec![body.to_owned()]
            }
            "\\let" => self.in_force.get(body).map_or(Vec::new(), |own| own.kept.clone()),
            _ => Vec::new(),
        };
        if kept.len() == 2 {
            // The text of a macro with an optional argument stays under its first name.
            kept.remove(0);
        } else if let Some(default) =
            default.filter(|_| tex.starts_with("\\newcommand") || tex.starts_with("\\renewcommand"))
        {
            kept.push(format!("\\@protected@testopt {name} \\{name} {{{default}}}"));
        }
        let meaning = Meaning { tex: tex.to_owned(), body: body.to_owned(), kept };
        let earlier = self.in_force.insert(name.to_owned(), meaning);
        if scopes > 0 && !tex.starts_with("\\gdef") {
            self.replaced.push((scopes, definition.name.to_owned(), earlier));
        }
        if !definition.body.contains('\\') {
            self.names.define(tex);
        }
        if scan::tokens(definition.body).any(|(_, own)| FOLLOWED.contains(&own) || self.is_followed(own)) {
            self.followed.define(tex);
        } else if self.is_followed(definition.name) {
            self.followed.define(&undefined(definition.name));
        }
    }

    /// Gives the TeX that undoes what held only inside more than so many `scopes`.
    pub(super) fn leave(&mut self, scopes: usize) -> String {
        let mut tex = String::new();
        while let Some((_, name, earlier)) = self.replaced.pop_if(|(own, ..)| *own > scopes) {
            tex.extend([undefined(&name).as_str(), earlier.as_ref().map_or("", |own| own.tex.as_str())]);
            match earlier {
                Some(earlier) => self.in_force.insert(name, earlier),
                None => self.in_force.remove(&name),
            };
        }
        tex
    }

    /// The macros in `tex`, and those in them. They are not looked for past a length that no check expands.
    pub(super) fn used_by(&mut self, tex: &str) -> Vec<UsedMacro> {
        let (mut used, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![tex]);
        while let Some(tex) = pending.pop() {
            for (_, command) in scan::tokens(tex).filter(|(_, token)| scan::is_word(token)) {
                if let Some(Meaning { body, kept, .. }) =
                    self.in_force.get(command).filter(|own| !own.kept.is_empty())
                    && self.bytes_used < MAX_FILE_BYTES
                    && seen.insert(command)
                {
                    self.bytes_used += body.len();
                    used.extend(
                        kept.iter()
                            .map(|own| UsedMacro { name: command[1..].to_owned(), digests: meanings(own) }),
                    );
                    pending.extend(Some(body.as_str()).filter(|own| kept[0] == *own));
                }
            }
        }
        used
    }

    /// Whether it shows something, and [`Self::used_by`] may not have all that it stands for.
    pub(super) fn is_opaque(&self, command: &str) -> bool {
        self.in_force.get(command).map_or_else(|| is_sign(command), |own| own.kept.is_empty())
    }

    pub(super) fn contains(&self, command: &str) -> bool {
        self.in_force.contains_key(command)
    }

    pub(super) fn is_followed(&self, command: &str) -> bool {
        !self.followed.is_empty() && self.followed.contains(command)
    }

    /// The name that TeX makes of `written`, unless that takes more than plain macros.
    pub(super) fn file_name(&self, written: &str) -> Option<String> {
        let name = self
            .names
            .expand(scan::uncommented(written).trim())
            .ok()
            .filter(|name| !name.contains(['\\', '#', '|']))?;
        Some(name.trim_matches('"').to_owned())
    }

    /// Passes the arguments of the followed macro at `start`, and gives what it expands to.
    pub(super) fn expand(&self, start: usize, cursor: &mut Cursor<'_>) -> Result<String, Diagnostic> {
        let name = cursor.text(start..cursor.at);
        if self.followed.takes_option(name) {
            cursor.option();
        }
        while cursor.rest().starts_with('{') {
            cursor.group()?;
        }
        let endless =
            |_| Diagnostic::error(cursor.span(start..cursor.at), format!("the macro `{name}` never ends"));
        self.followed.expand(cursor.text(start..cursor.at)).map_err(endless)
    }
}

fn undefined(name: &str) -> String {
    format!("\\let{name}\\relax ")
}
