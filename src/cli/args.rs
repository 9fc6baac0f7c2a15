//! The command line. The comments on these types are the text of `--help`.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::PossibleValue;
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use clap_complete::Shell;

use super::console::Style;
use super::installation::GitSource;
use crate::book::{Format, Options};

const AFTER_HELP: &str = "\
Examples:
  lgbook init my-book           Start a book
  lgbook serve my-book          Write, with the result live in a browser
  lgbook build paper.md         Turn one paper into HTML and LaTeX
  lgbook build paper.tex        Write what a paper in LaTeX needs beside it
  lgbook check --strict         Check this folder's book, as CI would
  lgbook prove 'a |- b/(a\\b)'   Find a proof

Exit codes:
  0  All holds
  1  A paper has errors
  2  A wrong call, a bad book.toml, or a file that cannot be read or written";

/// Papers in Markdown or LaTeX with type-logical proofs: checked, then typeset.
#[derive(Debug, Parser)]
#[command(name = "lgbook", version, after_help = AFTER_HELP, arg_required_else_help = true)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub(super) command: Command,
}

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// Check a book or a paper, then typeset it; on an error nothing is written
    Build(Build),
    /// Check every proof and claim, and write nothing
    Check(Check),
    /// Search for proofs of a sequent
    Prove(Box<Prove>),
    /// Show the site in a browser, and rebuild it on every change; a paper in LaTeX is only rebuilt
    Serve(Serve),
    /// Start a small book with a GitHub Actions workflow; no file is overwritten
    Init {
        /// The folder, which is made if need be
        #[arg(default_value = ".", value_hint = ValueHint::DirPath)]
        dir: PathBuf,
        /// The repository that the workflow installs lgbook from [default: where this one came from]
        #[arg(long, value_name = "ADDRESS", value_parser = GitSource::address, value_hint = ValueHint::Url)]
        git: Option<String>,
        /// Start a paper in LaTeX, or add CI and a latexmkrc to those in the folder
        #[arg(long)]
        latex: bool,
    },
    /// Write a paper's proofs or inferences for another checker, to standard output
    #[command(subcommand)]
    Export(Export),
    /// Write the proof trees of a LaTeX paper as `lg`, to standard output
    Import {
        /// A `.tex` file
        #[arg(value_hint = ValueHint::FilePath)]
        paper: PathBuf,
        #[command(flatten)]
        access: Access,
    },
    /// Run the language server for an editor, over standard input and output
    Lsp {
        /// Some editors pass this, and it changes nothing
        #[arg(long, hide = true)]
        stdio: bool,
        #[command(flatten)]
        access: Access,
    },
    /// Write a completion script for a shell, to standard output
    Completions {
        /// The shell
        shell: Shell,
    },
}

#[derive(Debug, Args)]
pub(super) struct Build {
    /// A book's folder, or one paper in Markdown or LaTeX
    #[arg(default_value = ".")]
    pub(super) path: PathBuf,
    /// What to build, with commas between
    #[arg(
        long,
        value_name = "FORMATS",
        value_delimiter = ',',
        default_value = "html,latex",
        ignore_case = true
    )]
    to: Vec<FormatName>,
    /// Where to build; each format gets a folder there [default: book]
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    out: Option<PathBuf>,
    /// Write LaTeX with no preamble, and lgbook.sty, to \input into a journal's template
    #[arg(long)]
    body_only: bool,
    /// Write the whole book as one LaTeX, Typst or PDF document
    #[arg(long)]
    one_document: bool,
    /// The memory that one PDF may take [default: 2048]
    #[arg(long, value_name = "MIB")]
    pdf_memory: Option<u32>,
    /// The time that one PDF may take [default: 10, and more for a long one]
    #[arg(long, value_name = "SECONDS")]
    pdf_seconds: Option<u64>,
    #[command(flatten)]
    pub(super) checking: Checking,
}

#[derive(Debug, Args)]
pub(super) struct Check {
    /// Folders of books, or papers in Markdown or LaTeX
    #[arg(value_name = "PATH", default_value = ".")]
    pub(super) paths: Vec<PathBuf>,
    #[command(flatten)]
    pub(super) checking: Checking,
}

#[derive(Debug, Args)]
pub(super) struct Checking {
    /// How to write errors and warnings
    #[arg(long, value_enum, default_value_t)]
    pub(super) format: Style,
    /// Count warnings as errors
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    omissions: Omissions,
    #[command(flatten)]
    access: Access,
}

#[derive(Debug, Args)]
struct Omissions {
    /// Leave these out of the output; solutions are checked all the same
    #[arg(long, value_name = "PART", value_delimiter = ',', value_parser = ["solution", "playground"])]
    without: Vec<String>,
}

impl Omissions {
    fn applied_to(&self, options: Options) -> Options {
        let has = |part: &str| self.without.iter().any(|own| own == part);
        Options { without_solutions: has("solution"), without_playground: has("playground"), ..options }
    }
}

#[derive(Debug, Default, Args)]
pub(super) struct Access {
    /// Let papers read from DIR, outside the book's folder and git work tree [env: LGBOOK_ALLOW]
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    allow: Vec<PathBuf>,
}

#[derive(Debug, Args)]
pub(super) struct Prove {
    /// A sequent, such as 'np |- s / (np \ s)'; atoms need no declaration
    pub(super) sequent: String,
    /// Show every proof, not just a smallest one
    #[arg(long, conflicts_with = "count")]
    pub(super) all: bool,
    /// Show only how many proofs there are
    #[arg(long)]
    pub(super) count: bool,
    /// How to write a proof
    #[arg(long = "as", value_name = "FORM", value_enum, default_value_t)]
    pub(super) form: ProofForm,
    /// The steps that the search may take before it says "undecided"
    #[arg(long, value_name = "STEPS")]
    pub(super) budget: Option<u64>,
    #[command(flatten)]
    pub(super) grammar: Grammar,
    /// Draw a natural deduction with formulas alone on its nodes
    #[arg(long)]
    pub(super) prawitz: bool,
    /// Draw a proof that only joins neighbours as a table, as CCG does
    #[arg(long)]
    pub(super) table: bool,
    /// Draw a tree where the calculus would draw a table
    #[arg(long, conflicts_with = "table")]
    pub(super) no_table: bool,
    /// Put the meaning on each node
    #[arg(long)]
    pub(super) terms: bool,
    /// Show the I, B and C steps of NL_CL in place of its λ steps
    #[arg(long)]
    pub(super) combinators: bool,
}

/// What the statements of the same names settle in a paper.
#[derive(Debug, Args)]
pub(super) struct Grammar {
    /// LG (the default), LG0, NL, L, NLP, LP, NLλ, NLCL, AB, CCG or none
    #[arg(long, value_name = "NAME")]
    pub(super) calculus: Option<String>,
    /// cbv, cbn, direct or polarised; it decides which proofs are the same
    #[arg(long, value_name = "NAME")]
    pub(super) semantics: Option<String>,
    /// natural, gentzen, algebraic, display or focused
    #[arg(long, value_name = "NAME")]
    pub(super) system: Option<String>,
    /// Declare a mode
    #[arg(long, value_name = "NAME")]
    pub(super) mode: Vec<String>,
    /// Add a postulate, such as 'P1 : (A * B) * <>C |- A * (B * <>C)'
    #[arg(long, value_name = "POSTULATE")]
    pub(super) postulate: Vec<String>,
    /// The negative atoms, with spaces between [default: s]
    #[arg(long, value_name = "ATOMS")]
    pub(super) negative: Option<String>,
    /// How the sequent and the proof are written, such as result-first or superscripts
    #[arg(long, value_name = "WORDS")]
    pub(super) notation: Option<String>,
    /// Declare a symbol, such as '* = "•"'
    #[arg(long, value_name = "SYMBOL")]
    pub(super) symbol: Vec<String>,
    /// Take the rules of additives, anaphora, q or parasitic-gaps
    #[arg(long, value_name = "NAME")]
    pub(super) import: Vec<String>,
    /// Declare a connective, such as 'A & B'
    #[arg(long, value_name = "FORMULA")]
    pub(super) connective: Vec<String>,
    /// Declare a structural constant
    #[arg(long, value_name = "NAME")]
    pub(super) structure: Vec<String>,
    /// Add a rule, such as 'W : Γ[Δ, Δ] |- C ==> Γ[Δ] |- C'
    #[arg(long, value_name = "RULE")]
    pub(super) rule: Vec<String>,
    /// Add combinatory rules to CCG, such as '>B <Bx'
    #[arg(long, value_name = "NAMES")]
    pub(super) combinator: Vec<String>,
    /// Allow type raising in CCG, such as 'np to s / (s \ np)'
    #[arg(long, value_name = "INSTANCES")]
    pub(super) raise: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(super) enum ProofForm {
    /// A tree, drawn in the terminal
    #[default]
    Tree,
    /// A proof term, to paste into a paper
    Term,
    /// The axiom links, drawn in the terminal
    Links,
    /// An ebproof tree
    Latex,
    /// Typst source
    Typst,
}

#[derive(Debug, Args)]
pub(super) struct Serve {
    /// A book's folder, or one paper in Markdown or LaTeX
    #[arg(default_value = ".")]
    pub(super) path: PathBuf,
    /// The port on this machine; 0 takes any free one
    #[arg(long, value_name = "N", default_value_t = 3000)]
    pub(super) port: u16,
    #[command(flatten)]
    omissions: Omissions,
    #[command(flatten)]
    access: Access,
}

#[derive(Debug, Subcommand)]
pub(super) enum Export {
    /// A self-contained Agda module with every checked derivation
    Agda {
        /// A paper in Markdown or LaTeX
        #[arg(value_hint = ValueHint::FilePath)]
        paper: PathBuf,
        #[command(flatten)]
        access: Access,
    },
    /// The first-order inferences as TPTP problems, for an outside prover
    Tptp(Tptp),
}

#[derive(Debug, Args)]
pub(super) struct Tptp {
    /// A paper in Markdown or LaTeX
    #[arg(value_hint = ValueHint::FilePath)]
    pub(super) paper: PathBuf,
    /// Only the inference of this name
    pub(super) name: Option<String>,
    /// Write each inference to NAME.p in this folder
    #[arg(long, short, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub(super) out: Option<PathBuf>,
    #[command(flatten)]
    pub(super) access: Access,
}

/// Keeps clap out of the public API, where [`Format`] is.
#[derive(Clone, Copy, Debug)]
struct FormatName(Format);

impl ValueEnum for FormatName {
    fn value_variants<'a>() -> &'a [Self] {
        &[
            Self(Format::Html),
            Self(Format::Latex),
            Self(Format::Typst),
            Self(Format::Pdf),
            Self(Format::Arxiv),
        ]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.0.name()))
    }
}

impl Access {
    pub(super) fn options(&self) -> Options {
        let from_environment = std::env::var_os("LGBOOK_ALLOW").unwrap_or_default();
        let listed = std::env::split_paths(&from_environment).filter(|folder| !folder.as_os_str().is_empty());
        Options { allow: listed.chain(self.allow.iter().cloned()).collect(), ..Options::default() }
    }
}

impl Checking {
    pub(super) fn options(&self) -> Options {
        let is_set =
            |value: std::ffi::OsString| !["", "0", "false"].iter().any(|own| value.eq_ignore_ascii_case(own));
        let in_ci = matches!(self.format, Style::Github) || std::env::var_os("CI").is_some_and(is_set);
        Options { strict: self.strict, in_ci, ..self.omissions.applied_to(self.access.options()) }
    }
}

impl Serve {
    pub(super) fn options(&self) -> Options {
        Options {
            formats: vec![Format::Html],
            served: true,
            ..self.omissions.applied_to(self.access.options())
        }
    }
}

impl Build {
    pub(super) fn options(&self) -> Options {
        let usual = self.checking.options();
        Options {
            formats: self.to.iter().map(|name| name.0).collect(),
            out: self.out.clone(),
            body_only: self.body_only,
            one_document: self.one_document,
            pdf_memory: self.pdf_memory.map_or(usual.pdf_memory, |mebibytes| u64::from(mebibytes) << 20),
            pdf_time: self.pdf_seconds.map(Duration::from_secs),
            is_our_binary: true,
            ..usual
        }
    }
}
