//! A paper's own macros: reading their definitions, and expanding them.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::scan::{self, argument, group, option};

/// The tokens that macros may produce in one formula.
const MAX_TOKENS_AT_ONCE: usize = 100_000;
/// The tokens that macros may produce in one paper or bibliography.
const MAX_TOKENS_IN_ALL: usize = 10_000_000;

/// The macros defined so far.
#[derive(Debug, Default)]
pub(crate) struct Macros {
    /// By name, backslash included.
    table: FxHashMap<String, Macro>,
    produced: Cell<usize>,
}

#[derive(Clone, Debug, Default)]
struct Macro {
    parameters: usize,
    /// Makes the first parameter optional.
    default: Option<String>,
    body: String,
}

/// A definition that was read.
pub(crate) struct Defined {
    /// LaTeX that makes the definition whether or not the name is taken.
    pub(crate) latex: String,
    /// Whether it replaces one of the paper's own.
    pub(crate) again: bool,
}

/// Expansion went past its limit, as that of a macro that uses itself does.
#[derive(Debug)]
pub(crate) struct Overflow;

/// Whether this command defines a macro.
pub(crate) fn starts_definition(command: &str) -> bool {
    matches!(
        command,
        "\\newcommand" | "\\renewcommand" | "\\providecommand" | "\\DeclareMathOperator" | "\\def" | "\\gdef"
    )
}

impl Macros {
    pub(crate) fn contains(&self, command: &str) -> bool {
        self.table.contains_key(command)
    }

    /// Takes in the definitions in `tex`, and gives the rest of it.
    pub(crate) fn define(&mut self, tex: &str) -> (String, Vec<Defined>) {
        let (mut kept, mut defined, mut rest) = (String::new(), Vec::new(), tex);
        while let Some((at, token)) = scan::tokens(rest).find(|(_, t)| *t == "%" || starts_definition(t)) {
            if token == "%" {
                let end = rest[at..].find('\n').map_or(rest.len(), |length| at + length);
                kept.push_str(&rest[..end]);
                rest = &rest[end..];
                continue;
            }
            let Some((name, meaning, after)) = definition(&rest[at..]) else { break };
            kept.push_str(&rest[..at]);
            if token != "\\providecommand" || !self.contains(name) {
                let latex = meaning.latex(name);
                let meaning = Macro { body: scan::uncommented(&meaning.body), ..meaning };
                defined.push(Defined { latex, again: self.table.insert(name.to_owned(), meaning).is_some() });
            }
            rest = after;
        }
        kept.push_str(rest);
        (kept, defined)
    }

    /// The length of the definition that `tex` starts with.
    pub(crate) fn definition_length(tex: &str) -> Option<usize> {
        definition(tex).map(|(_, _, rest)| tex.len() - rest.len())
    }

    pub(crate) fn expand(&self, tex: &str) -> Result<String, Overflow> {
        if self.table.is_empty() || !tex.contains('\\') {
            return Ok(tex.to_owned());
        }
        let limit = MAX_TOKENS_IN_ALL.min(self.produced.get() + MAX_TOKENS_AT_ONCE);
        let mut input = Input(tokens_of(tex));
        input.0.reverse();
        let (mut output, mut after_word) = (String::new(), false);
        while let Some(token) = input.0.pop() {
            if let Some(meaning) = self.table.get(token) {
                let arguments = input.arguments(meaning);
                self.substitute(meaning, &arguments, &mut input, limit)?;
                continue;
            }
            if after_word && token.starts_with(|c: char| c.is_ascii_alphabetic()) {
                output.push(' ');
            }
            output.push_str(token);
            after_word = scan::is_word(token);
        }
        Ok(output)
    }

    fn substitute<'a>(
        &self,
        meaning: &'a Macro,
        arguments: &[Vec<&'a str>],
        input: &mut Input<'a>,
        limit: usize,
    ) -> Result<(), Overflow> {
        let start = input.0.len();
        let mut body = scan::tokens(&meaning.body).map(|(_, token)| token);
        while let Some(token) = body.next() {
            let argument =
                (token == "#").then(|| arguments.get(body.next()?.parse::<usize>().ok()?.checked_sub(1)?));
            let tokens = argument.flatten().map_or(std::slice::from_ref(&token), Vec::as_slice);
            self.produced.set(self.produced.get() + tokens.len().max(1));
            if self.produced.get() > limit {
                return Err(Overflow);
            }
            input.0.extend(tokens);
        }
        input.0[start..].reverse();
        Ok(())
    }
}

impl Macro {
    fn latex(&self, name: &str) -> String {
        let count = if self.parameters > 0 { format!("[{}]", self.parameters) } else { String::new() };
        let default = self.default.as_ref().map(|default| format!("[{default}]")).unwrap_or_default();
        format!("\\let{name}\\relax \\newcommand{{{name}}}{count}{default}{{{}}}", self.body)
    }
}

/// The name and meaning that `tex` starts by defining, and the rest.
fn definition(tex: &str) -> Option<(&str, Macro, &str)> {
    let command = scan::token(tex);
    let rest = &tex[command.len()..];
    let (star, rest) = rest.strip_prefix('*').map_or(("", rest), |rest| ("*", rest));
    let (name, mut rest) = argument(rest)?;
    let name = Some(name.trim()).filter(|name| name.starts_with('\\') && scan::token(name) == *name)?;
    let mut meaning = Macro::default();
    while let Some(after) = rest.trim_start().strip_prefix(&format!("#{}", meaning.parameters + 1)) {
        (meaning.parameters, rest) = (meaning.parameters + 1, after);
    }
    if let Some((count, after)) = option(rest.trim_start()) {
        (meaning.parameters, rest) = (count.trim().parse().ok().filter(|&count| count <= 9)?, after);
    }
    if let Some((default, after)) = option(rest.trim_start()) {
        (meaning.default, rest) = (Some(default.to_owned()), after);
    }
    let (body, rest) = if command.ends_with("def") { group(rest.trim_start())? } else { argument(rest)? };
    meaning.body = match command {
        "\\DeclareMathOperator" => format!("\\operatorname{star}{{{body}}}"),
        _ => body.to_owned(),
    };
    Some((name, meaning, rest))
}

fn tokens_of(tex: &str) -> Vec<&str> {
    scan::tokens(tex).map(|(_, token)| token).collect()
}

/// The tokens still to be read, last first.
struct Input<'a>(Vec<&'a str>);

impl<'a> Input<'a> {
    fn arguments(&mut self, meaning: &'a Macro) -> Vec<Vec<&'a str>> {
        let optional = meaning.default.as_ref().map(|default| match self.0.pop_if(|token| *token == "[") {
            Some(_) => self.up_to("]"),
            None => tokens_of(default),
        });
        let mut arguments = Vec::from_iter(optional);
        while arguments.len() < meaning.parameters {
            while self.0.pop_if(|token| token.trim().is_empty()).is_some() {}
            arguments.push(match self.0.pop_if(|token| *token != "}") {
                Some("{") => self.up_to("}"),
                token => Vec::from_iter(token),
            });
        }
        arguments
    }

    fn up_to(&mut self, end: &str) -> Vec<&'a str> {
        let (mut tokens, mut depth) = (Vec::new(), 0_usize);
        while let Some(token) = self.0.pop().filter(|token| depth > 0 || *token != end) {
            depth = (depth + usize::from(token == "{")).saturating_sub(usize::from(token == "}"));
            tokens.push(token);
        }
        tokens
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn expand(tex: &str) -> Result<String, Overflow> {
        let mut macros = Macros::default();
        let (rest, _) = macros.define(tex);
        macros.expand(&rest)
    }

    #[test]
    fn each_way_to_define_a_macro_works() {
        assert_eq!(expand(r"\newcommand{\p}[2]{(#2,#1)}\p{a{b}} c").unwrap(), "(c,a{b})");
        assert_eq!(expand(r"\newcommand\s[2][g]{#2^#1}\s{x}\s[h]{y}").unwrap(), "x^gy^h");
        assert_eq!(expand(r"\def\l#1{\lambda#1}\l x").unwrap(), r"\lambda x");
        assert_eq!(expand(r"\DeclareMathOperator*{\m}{m}\m").unwrap(), r"\operatorname*{m}");
    }

    #[test]
    fn a_macro_that_never_ends_is_stopped() {
        assert!(expand(r"\def\a{\a}\a").is_err());
        assert!(expand(r"\def\a#1{\a{#1#1}}\a x").is_err());
    }
}
