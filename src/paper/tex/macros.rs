//! A paper's own macros: reading their definitions, and expanding them.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use rustc_hash::FxHashMap;

use super::leipzig::{self, Abbreviation};
use super::scan::{self, argument, group, option};
use super::stream::{Input, Output, Token, tokens_of};
use crate::diagnostic::line_end;

/// The tokens that macros may produce in one formula.
const MAX_TOKENS_AT_ONCE: usize = 100_000;
/// The tokens that macros may produce in one paper or bibliography.
const MAX_TOKENS_IN_ALL: usize = 10_000_000;

/// The definitions that cannot be read, and are passed over, in one piece of TeX.
pub(super) const MAX_FAILURES: usize = 100;

/// The macros defined so far.
#[derive(Debug, Default)]
pub(crate) struct Macros {
    table: Table,
    produced: AtomicUsize,
    pub(super) downwards: Downwards,
}

/// Macros by name, backslash included.
#[derive(Debug, Default)]
struct Table {
    shown: FxHashMap<String, Macro>,
    /// What the solutions that are left out define or undefine, which only they can see.
    withheld: FxHashMap<String, Option<Macro>>,
    in_solution: bool,
}

impl Table {
    fn get(&self, name: &str) -> Option<&Macro> {
        let own = if self.in_solution { self.withheld.get(name) } else { None };
        own.map_or_else(|| self.shown.get(name), Option::as_ref)
    }

    fn set(&mut self, name: &str, meaning: Option<Macro>) {
        if self.in_solution {
            self.withheld.insert(name.to_owned(), meaning);
            return;
        }
        self.withheld.remove(name);
        match meaning {
            Some(meaning) => self.shown.insert(name.to_owned(), meaning),
            None => self.shown.remove(name),
        };
    }
}

/// The packages that have been told to put the root of every proof tree at its top.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Downwards {
    pub(super) bussproofs: bool,
    pub(super) ebproof: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Macro {
    parameters: usize,
    /// Makes the first parameter optional.
    default: Option<String>,
    body: String,
    /// In place of the body, after a star.
    starred: Option<String>,
    /// Whether the body is one of TeX's own commands, which `\let` has given a second name.
    is_alias: bool,
}

/// A definition that was read.
pub(crate) struct Defined {
    /// LaTeX that makes the definition whether or not the name is taken.
    pub(crate) latex: String,
    /// Whether it must stay in place: it replaces one of the paper's own, or goes with its solution.
    pub(crate) again: bool,
}

/// Expansion went past its limit, as that of a macro that uses itself does.
#[derive(Debug)]
pub(crate) struct Overflow {
    /// Where the macro stands in the text that was expanded.
    pub(crate) at: usize,
}

/// What [`MAX_TOKENS_AT_ONCE`] is a limit of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Limit {
    OfFormula,
    /// Of a macro, in a text that may hold many formulas.
    OfEachUse,
}

/// Whether this command defines a macro.
pub(crate) fn starts_definition(command: &str) -> bool {
    matches!(
        command,
        "\\newcommand"
            | "\\renewcommand"
            | "\\providecommand"
            | "\\DeclareMathOperator"
            | "\\def"
            | "\\gdef"
            | "\\DeclareRobustCommand"
            | "\\DeclarePairedDelimiter"
    )
}

/// Whether this command stays in the TeX, and changes what later commands mean.
fn is_setting(command: &str) -> bool {
    matches!(
        command,
        "\\usepackage"
            | "\\RequirePackage"
            | "\\newleipzig"
            | "\\renewleipzig"
            | "\\ebproofset"
            | "\\alwaysRootAtTop"
            | "\\alwaysRootAtBottom"
    )
}

impl Macros {
    pub(crate) fn is_empty(&self) -> bool {
        self.table.shown.is_empty() && self.table.withheld.is_empty()
    }

    pub(crate) fn contains(&self, command: &str) -> bool {
        self.table.get(command).is_some()
    }

    pub(crate) fn takes_option(&self, command: &str) -> bool {
        self.table.get(command).is_some_and(|own| own.default.is_some())
    }

    /// Says whether the TeX that follows stands in a solution that is left out.
    pub(crate) fn set_in_solution(&mut self, in_solution: bool) {
        self.table.in_solution = in_solution;
    }

    /// Whether only such a solution has defined this.
    pub(crate) fn is_withheld(&self, command: &str) -> bool {
        !self.contains(command) && self.table.withheld.get(command).is_some_and(Option::is_some)
    }

    /// Whether this is one of leipzig's commands.
    pub(crate) fn is_abbreviation(&self, command: &str) -> bool {
        self.table.get(command).is_some_and(|own| own.body.starts_with(leipzig::FONT))
    }

    /// Takes in the definitions in `tex`, and gives the rest of it.
    pub(crate) fn define(&mut self, tex: &str) -> (String, Vec<Defined>) {
        let (mut kept, mut defined, mut rest) = (String::new(), Vec::new(), tex);
        let mut failures = 0;
        let matters =
            |token: &str| matches!(token, "%" | "\\let") || is_setting(token) || starts_definition(token);
        while let Some((at, token)) = scan::tokens(rest).find(|(_, token)| matters(token)) {
            if token == "%" {
                let end = line_end(rest, at);
                kept.push_str(&rest[..end]);
                rest = &rest[end..];
                continue;
            }
            let (before, arguments) = rest.split_at(at + token.len());
            if token == "\\let"
                && let Some((alias, after)) = self.alias(arguments)
            {
                kept.push_str(&rest[..at]);
                defined.push(alias);
                rest = after;
                continue;
            }
            self.note_setting(token, &arguments[..arguments.floor_char_boundary(500)]);
            let Some((name, meaning, after)) =
                starts_definition(token).then(|| definition(&rest[at..])).flatten()
            else {
                // Each search for the end of a definition may read all the rest.
                failures += usize::from(starts_definition(token));
                if failures > MAX_FAILURES {
                    break;
                }
                kept.push_str(before);
                rest = arguments;
                continue;
            };
            kept.push_str(&rest[..at]);
            if token != "\\providecommand" || !self.contains(name) {
                let latex = meaning.latex(name);
                defined.push(Defined { latex, again: self.table.in_solution || self.contains(name) });
                self.table.set(name, Some(meaning.uncommented()));
            }
            rest = after;
        }
        kept.push_str(rest);
        (kept, defined)
    }

    /// Takes in what follows a `\let`, and gives the rest.
    fn alias<'a>(&mut self, tex: &'a str) -> Option<(Defined, &'a str)> {
        let command =
            |tex: &'a str| Some(tex.split_at(scan::token(tex).len())).filter(|(own, _)| scan::is_word(own));
        let (name, rest) = command(tex.trim_start())?;
        let (original, rest) = command(rest.trim_start_matches([' ', '=']))?;
        let again = self.table.in_solution || self.contains(name) || self.contains(original);
        let own = Macro { body: original.to_owned(), is_alias: true, ..Macro::default() };
        match original {
            "\\relax" | "\\undefined" => self.table.set(name, None),
            _ => self.table.set(name, Some(self.table.get(original).cloned().unwrap_or(own))),
        }
        Some((Defined { latex: format!("\\let{name}{original}\\relax"), again }, rest))
    }

    fn note_setting(&mut self, command: &str, arguments: &str) {
        let list =
            group(scan::optional(arguments).1.trim_start()).into_iter().flat_map(|(own, _)| own.split(','));
        match command {
            "\\usepackage" | "\\RequirePackage" => list.for_each(|package| self.note_package(package.trim())),
            "\\newleipzig" | "\\renewleipzig" => self.abbreviate(Abbreviation::read(arguments)),
            "\\alwaysRootAtTop" | "\\alwaysRootAtBottom" => {
                self.downwards.bussproofs = command.ends_with("Top")
            }
            "\\ebproofset" => list
                .filter(|option| option.contains("proof style"))
                .for_each(|option| self.downwards.ebproof = option.contains("downwards")),
            _ => {}
        }
    }

    /// The `\infer` of mathpartir takes its premises first, and that of `proof.sty` its conclusion.
    fn note_package(&mut self, package: &str) {
        let meaning = match package {
            "leipzig" => return self.abbreviate(Abbreviation::standard()),
            "mathpartir" if !self.contains("\\infer") => "\\inferrule",
            "proof" => "\\infer",
            _ => return,
        };
        self.table.set("\\infer", Some(Macro { body: meaning.into(), is_alias: true, ..Macro::default() }));
    }

    fn abbreviate(&mut self, abbreviations: impl IntoIterator<Item = Abbreviation>) {
        for Abbreviation { command, body } in abbreviations {
            self.table.set(&command, Some(Macro { body, ..Macro::default() }));
        }
    }

    /// The length of the definition that `tex` starts with.
    pub(crate) fn definition_length(tex: &str) -> Option<usize> {
        definition(tex).map(|(_, _, rest)| tex.len() - rest.len())
    }

    pub(crate) fn expand(&self, tex: &str) -> Result<String, Overflow> {
        self.expand_all_but(tex, "")
    }

    pub(super) fn expand_all_but(&self, tex: &str, kept: &str) -> Result<String, Overflow> {
        if self.is_empty() || !tex.contains('\\') {
            return Ok(tex.to_owned());
        }
        let (tokens, mut output) = (tokens_of(tex), Output::default());
        let meaning = |token: Token<'_>| self.meaning(token.text).filter(|_| token.text != kept);
        self.run(tokens, Limit::OfFormula, &meaning, &mut |token| _ = output.push(token.text))?;
        Ok(output.tex)
    }

    pub(super) fn meaning(&self, command: &str) -> Option<&Macro> {
        self.table.get(command)
    }

    /// Gives `emit` each token that `tokens` come to. What they produce counts towards the limits of this paper.
    pub(super) fn run<'a>(
        &self,
        mut tokens: Vec<Token<'a>>,
        extent: Limit,
        meaning: &dyn Fn(Token<'_>) -> Option<&'a Macro>,
        emit: &mut dyn FnMut(Token<'a>),
    ) -> Result<(), Overflow> {
        let renewed = || MAX_TOKENS_IN_ALL.min(self.produced.load(Relaxed) + MAX_TOKENS_AT_ONCE);
        let (mut limit, mut furthest) = (renewed(), 0);
        tokens.reverse();
        let mut input = Input(tokens);
        while let Some(token) = input.0.pop() {
            match meaning(token) {
                Some(meaning) if meaning.is_alias => emit(Token { text: &meaning.body, ..token }),
                Some(meaning) => {
                    if extent == Limit::OfEachUse && token.origin > furthest {
                        (limit, furthest) = (renewed(), token.origin);
                    }
                    let starred =
                        meaning.starred.as_ref().filter(|_| input.0.pop_if(|own| own.text == "*").is_some());
                    let arguments =
                        input.arguments(meaning.parameters, meaning.default.as_deref(), token.origin);
                    let body = Token { text: starred.unwrap_or(&meaning.body), ..token };
                    self.substitute(body, &arguments, &mut input, limit)?;
                }
                None => emit(token),
            }
        }
        Ok(())
    }

    fn substitute<'a>(
        &self,
        Token { text: body, origin }: Token<'a>,
        arguments: &[Vec<Token<'a>>],
        input: &mut Input<'a>,
        limit: usize,
    ) -> Result<(), Overflow> {
        let start = input.0.len();
        let mut body = scan::tokens(body).map(|(_, text)| Token { text, origin });
        while let Some(token) = body.next() {
            let argument = (token.text == "#")
                .then(|| arguments.get(body.next()?.text.parse::<usize>().ok()?.checked_sub(1)?));
            let tokens = argument.flatten().map_or(std::slice::from_ref(&token), Vec::as_slice);
            self.produced.fetch_add(tokens.len().max(1), Relaxed);
            if self.produced.load(Relaxed) > limit {
                return Err(Overflow { at: origin });
            }
            input.0.extend(tokens);
        }
        input.0[start..].reverse();
        Ok(())
    }
}

impl Macro {
    pub(super) fn uncommented(self) -> Self {
        Self { body: scan::uncommented(&self.body), ..self }
    }

    fn latex(&self, name: &str) -> String {
        if let Some(starred) = &self.starred {
            // The star is the first argument here.
            let [starred, body] =
                [starred, &self.body].map(|own| own.replace("#2", "#3").replace("#1", "#2"));
            return format!(
                "\\DeclareDocumentCommand{{{name}}}{{s O{{}} m}}{{\\IfBooleanTF{{#1}}{{{starred}}}{{{body}}}}}"
            );
        }
        let count = if self.parameters > 0 { format!("[{}]", self.parameters) } else { String::new() };
        let default = self.default.as_ref().map(|default| format!("[{default}]")).unwrap_or_default();
        format!("\\let{name}\\relax \\newcommand{{{name}}}{count}{default}{{{}}}", self.body)
    }
}

/// The name and meaning that `tex` starts by defining, and the rest.
pub(super) fn definition(tex: &str) -> Option<(&str, Macro, &str)> {
    let command = scan::token(tex);
    let rest = &tex[command.len()..];
    let (star, rest) = rest.strip_prefix('*').map_or(("", rest), |rest| ("*", rest));
    let (name, mut rest) = argument(rest)?;
    let name = Some(name.trim()).filter(|name| name.starts_with('\\') && scan::token(name) == *name)?;
    if command == "\\DeclarePairedDelimiter" {
        let (open, rest) = argument(rest)?;
        let (close, rest) = argument(rest)?;
        let (body, starred) = (format!("#1{open}#2#1{close}"), Some(format!("\\left{open}#2\\right{close}")));
        return Some((
            name,
            Macro { parameters: 2, default: Some(String::new()), body, starred, is_alias: false },
            rest,
        ));
    }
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
    fn paired_delimiters_take_a_size_or_a_star() {
        let tex = r"\DeclarePairedDelimiter\abs{\lvert}{\rvert}\abs{x}\abs*{y}\abs[\big]{z}";
        assert_eq!(expand(tex).unwrap(), r"\lvert x\rvert\left\lvert y\right\rvert\big\lvert z\big\rvert");
    }

    #[test]
    fn a_second_name_keeps_the_meaning_of_its_time() {
        assert_eq!(expand(r"\let\old\phi\let\phi=\varphi\old\phi").unwrap(), r"\phi\varphi");
        assert_eq!(expand(r"\def\a{1}\let\b\a\def\a{2}\a\b").unwrap(), "21");
    }

    #[test]
    fn a_definition_that_cannot_be_read_hides_no_later_one() {
        assert_eq!(expand(r"\def\a(#1){}\def\b{x}\b").unwrap(), r"\def\a(#1){}x");
    }

    #[test]
    fn a_macro_that_never_ends_is_stopped() {
        assert!(expand(r"\def\a{\a}\a").is_err());
        assert!(expand(r"\def\a#1{\a{#1#1}}\a x").is_err());
    }
}
