//! Finding the trees in a text, and all that could hide one.

use super::expansion::Expansion;
use super::figure::Figure;
use super::marks::{Font, Shape, after_room, font_of};
use super::signs::shown_by;
use super::unread::Unread;
use crate::paper::tex::macros::{Downwards, Macros, starts_definition};
use crate::paper::tex::math::array::Array;
use crate::paper::tex::math::commands::{is_mention, switched_font, takes_delimiter};
use crate::paper::tex::math::tree::{self, bussproofs, opens_tree, tree_length};
use crate::paper::tex::scan::{self, Environment, MAX_DEPTH};
use crate::paper::tex::symbols::ACCENTS;

/// Each failure may have read all the rest of the text.
const MAX_UNREAD: usize = 200;

/// Commands that arrange what stands around trees, and draw none.
const ARRANGING: &str = r"\[ \] \\ \end \centering \raggedright \raggedleft \noindent \indent \par \newline \linebreak
    \vspace \smallskip \medskip \bigskip \vfill \newpage \clearpage \item \ex \exi \sn \ea \z \a \b \pex \xe \glt \label \tag
    \nonumber \notag \caption \subcaption \captionof \subfloat \subfigure \footnote \section \subsection \paragraph
    \scalebox \resizebox \adjustbox \rotatebox \raisebox \makebox \parbox \fbox \framebox \boxed \centerline \vcenter \vbox
    \color \textcolor \vphantom \multicolumn \hline \toprule \midrule \bottomrule \setlength \addtolength \arraycolsep
    \tabcolsep \inferLineSkip \inferLabelSkip \textwidth \linewidth \columnwidth \textheight \baselineskip \width \height
    \leavevmode \bgroup \egroup \begingroup \endgroup \and \pause \ebproofset \EnableBpAbbreviations \mathcal \mathbb";

/// Environments in which a tree is drawn by other means.
const PICTURES: [&str; 7] = ["tikzpicture", "forest", "picture", "pspicture", "dependency", "ccg", "ccgg"];

/// What a text is searched for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sought {
    /// The text is there for its trees, so whatever may be one must be read.
    Everything,
    /// It is a paper, with tables and commands of all kinds.
    Derivations,
}

/// The conclusions of one tree or table.
type Found = Result<Vec<Figure>, Unread>;

impl Expansion {
    pub(crate) fn figures(&self, sought: Sought) -> Vec<Found> {
        let (mut found, mut unread, mut tex) = (Vec::new(), 0, self.tex.as_str());
        while let Some(at) = tex.find('\\') {
            tex = &tex[at..];
            if unread == MAX_UNREAD {
                found.push(Err(Unread::new(&self.place(tex), "too much before this was not read")));
                break;
            }
            let (own, rest) = self.at_command(tex, sought);
            unread += usize::from(matches!(own, Some(Err(_))));
            found.extend(own);
            tex = rest;
        }
        found
    }

    /// What `tex` starts with, and the rest.
    fn at_command<'a>(&self, tex: &'a str, sought: Sought) -> (Option<Found>, &'a str) {
        let (command, rest) = tex.split_at(scan::token(tex).len());
        let unread = |reason: String| Unread::new(&self.place(tex), reason);
        let length = match command {
            "\\begin" => return self.at_environment(tex, sought),
            // Such a setting may stand before the environment that it is for.
            _ if command.starts_with("\\always") => return (None, rest),
            _ if bussproofs::may_open(command) => Some(stack_length(tex)),
            _ if opens_tree(command) => Some(tree_length(tex).unwrap_or(command.len())),
            _ => None,
        };
        match length.map(|length| tex.split_at(length)) {
            Some((own, rest)) => (Some(self.tree(own)), rest),
            None if sought == Sought::Derivations || is_harmless(command, rest) => (None, rest),
            None if starts_definition(command) => match Macros::definition_length(tex) {
                Some(length) if !scan::tokens(&tex[..length]).any(|(_, own)| opens_tree(own)) => {
                    (None, &tex[length..])
                }
                _ => (
                    Some(Err(unread("this definition cannot be followed".into())
                        .hint("move it out of the `lgcheck`"))),
                    rest,
                ),
            },
            None => {
                let unread = unread(format!("`{command}` is not known, and may draw a tree"));
                (
                    Some(Err(unread.hint("define it with `\\newcommand`, or move it out of the `lgcheck`"))),
                    rest,
                )
            }
        }
    }

    fn at_environment<'a>(&self, tex: &'a str, sought: Sought) -> (Option<Found>, &'a str) {
        let inside = &tex["\\begin".len()..];
        let name = scan::environment_name(inside).map_or("", |(name, _)| name);
        let (is_tree, is_table) =
            (name.trim_end_matches('*') == "prooftree", matches!(name, "array" | "tabular"));
        let is_picture = PICTURES.contains(&name) && sought == Sought::Everything;
        if !is_tree && !is_table && !is_picture {
            return (None, inside);
        }
        let place = self.place(tex);
        let Some(Environment { body, rest, .. }) = scan::environment(tex) else {
            return (Some(Err(Unread::new(&place, format!("this `{name}` is never closed")))), inside);
        };
        let whole = &tex[..tex.len() - rest.len()];
        let found = match name {
            _ if is_picture => {
                Err(Unread::new(&place, format!("a `{name}` is a picture, and may draw a tree")))
            }
            // It may set several trees, each but the last with a `\DisplayProof`.
            _ if is_tree && scan::tokens(body).any(|(_, own)| bussproofs::opens(own)) => {
                return (None, inside);
            }
            _ if is_tree => self.tree(whole),
            _ if nests_too_deep(whole) => Err(Unread::too_large(&place)),
            _ if !is_derivation(body, sought) => return (None, inside),
            _ if self.inserts_text(body) => {
                Err(Unread::new(&place, "the columns of this table add text to its cells"))
            }
            _ => Array::read(name, body)
                .map_err(|error| self.unread(error, whole))
                .and_then(|own| self.table(&own, &place)),
        };
        (Some(found), rest)
    }

    /// Whether the columns of an array have something like `@{not}`.
    fn inserts_text(&self, body: &str) -> bool {
        let columns = scan::argument(scan::optional(body).1).map_or("", |(own, _)| own);
        let signs = scan::tokens(columns).filter(|(_, own)| matches!(*own, "@" | "<" | ">" | "!"));
        let mut marks = signs
            .filter_map(|(at, _)| scan::argument(&columns[at + 1..]))
            .flat_map(|(own, _)| self.marks(own, Font::Math));
        marks.any(|own| matches!(own.shape, Shape::Name(..) | Shape::Sign(_)))
    }

    /// `tex` is one tree.
    fn tree(&self, tex: &str) -> Found {
        if nests_too_deep(tex) {
            return Err(Unread::too_large(&self.place(tex)));
        }
        let tree = match bussproofs::may_open(scan::token(tex)) {
            true => bussproofs::read(tex, false).map(Some),
            false => tree::read(tex, Downwards::default()),
        };
        match tree.map_err(|error| self.unread(error, tex))? {
            Some((tree, _)) => Ok(vec![self.figure(&tree, tex, 0)?]),
            None => Err(Unread::new(&self.place(tex), "this is no tree of bussproofs or ebproof")),
        }
    }
}

/// A tree of bussproofs ends with `\DisplayProof`, which an environment of the author's may supply.
fn stack_length(tex: &str) -> usize {
    let mut depth = 0_usize;
    for (at, token) in scan::tokens(tex) {
        match token {
            "\\DisplayProof" if depth == 0 => return at + token.len(),
            "}" | "\\end" | "\\begin" if depth == 0 => return at,
            "{" => depth += 1,
            "}" => depth -= 1,
            _ => {}
        }
    }
    tex.len()
}

fn nests_too_deep(tex: &str) -> bool {
    let mut depth = 0_usize;
    scan::tokens(tex).any(|(_, token)| {
        depth = (depth + usize::from(matches!(token, "{" | "\\begin")))
            .saturating_sub(usize::from(matches!(token, "}" | "\\end")));
        depth > MAX_DEPTH
    })
}

/// Whether an array draws lines of its own, and does not just set trees side by side.
fn is_derivation(body: &str, sought: Sought) -> bool {
    let has = |commands: &[&str]| scan::uses(body, commands);
    let has_trees = body.contains("{prooftree") || scan::tokens(body).any(|(_, own)| opens_tree(own));
    // Those of the arrays within it do not count.
    let own = body.split("\\begin").next().unwrap_or(body);
    let has_lines = |commands: &[&str]| scan::uses(own, commands);
    let is_ruled = match sought {
        Sought::Everything => has_lines(&["\\cline", "\\cmidrule", "\\hline", "\\dotfill"]),
        Sought::Derivations => {
            has_lines(&["\\cline", "\\cmidrule"]) && has(&["\\backslash", "\\textbackslash"])
        }
    };
    !has_trees && (is_ruled || has_lines(&["\\hrulefill", "\\leaders"]))
}

fn is_harmless(command: &str, rest: &str) -> bool {
    ARRANGING.split_whitespace().any(|own| own == command)
        || font_of(command).is_some()
        || switched_font(command).is_some()
        || is_mention(command)
        || takes_delimiter(command)
        || ACCENTS.iter().any(|(own, _)| *own == command)
        || after_room(command, rest).is_some()
        || shown_by(command).is_some()
}
