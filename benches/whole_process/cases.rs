//! What is measured, and beside what.

use std::collections::HashMap;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use hayagriva::archive::ArchivedStyle;
use tempfile::TempDir;

use crate::measure::{Cost, once, repeatedly, repeatedly_with_errors};
use crate::treebank::{self, Judgement};
use crate::{Args, Result, editor, generate, lexicon, playground, sentences, serve, thesis, written};

pub(crate) struct Case {
    pub(crate) name: &'static str,
    pub(crate) work: &'static str,
    task: Task,
    beside: Beside,
}

#[derive(Clone, Copy)]
enum Task {
    /// `lgbook check` on the file in `benches/papers` that has the case's name.
    Check,
    /// The same, for a file in `tests/cases`.
    CheckCase,
    /// The same, for a file in `tests/cases/rules`.
    CheckRules,
    /// The sentence of `ccg-long`, cut to a length that NLTK can finish.
    CheckShortCcg,
    CheckSixQuantifiers,
    /// The paper of this name, with a sixth quantifier in a clause of its own.
    CheckSixClauses(&'static str),
    CheckLexicon,
    /// `lgbook check` on the paper or folder that this environment variable names, as it is not ours to keep.
    CheckOutside(&'static str),
    CheckSentences(Treebank),
    /// The sentence that takes longest, in a paper of its own.
    CheckSlowestSentence(Treebank),
    /// Some have no proof, so it is enough that none is undecided.
    CheckSwappedSentences(Treebank),
    CheckWritten {
        trees: usize,
    },
    CheckDerivationsTenTimes,
    Fitting,
    Chapter {
        copies: usize,
        style: Option<&'static str>,
    },
    Citations {
        count: usize,
    },
    Book {
        chapters: u64,
    },
    Edit,
    /// Typing under `lgbook lsp`, in a paper that holds this file of the project.
    Keystroke(&'static str),
    Playground,
    CheckThesis,
    /// pdflatex on what `lgbook build` has left.
    TypesetThesis,
}

#[derive(Clone, Copy)]
enum Treebank {
    Generated(Judgement),
    /// The paper that [`SENTENCES`] names.
    Outside,
}

const GENERATED: Treebank = Treebank::Generated(Judgement::Good);
const PROOFS: &str = "LGBOOK_TREEBANK";
const SENTENCES: &str = "LGBOOK_SENTENCES";

impl Treebank {
    fn paper(self) -> Result<String> {
        Ok(match self {
            Self::Generated(judgement) => treebank::paper(judgement),
            Self::Outside => fs::read_to_string(std::env::var(SENTENCES)?)?,
        })
    }
}

#[derive(Clone, Copy)]
enum Beside {
    Nothing,
    Agda,
    Pandoc,
    Mdbook,
    Nltk,
    /// pdflatex on the same thesis with its trees written out.
    WrittenOut,
    /// The size of the playground's checker.
    Download,
    /// An earlier case with a tenth of the input.
    Smaller(&'static str),
}

const fn case(name: &'static str, work: &'static str, task: Task, beside: Beside) -> Case {
    Case { name, work, task, beside }
}

#[rustfmt::skip]
pub(crate) const CASES: &[Case] = &[
    case("small", "check one short proof", Task::Check, Beside::Nothing),
    case("derivations", "check 1,000 derivations", Task::Check, Beside::Agda),
    case("derivations-x10", "check 10,000 derivations", Task::CheckDerivationsTenTimes, Beside::Smaller("derivations")),
    case("written", "100 trees of 41 ambiguous words", Task::CheckWritten { trees: 100 }, Beside::Nothing),
    case("written-x10", "1,000 such trees", Task::CheckWritten { trees: 1_000 }, Beside::Smaller("written")),
    case("treebank", "274 proofs of TLGbank, of up to 69 words", Task::CheckOutside(PROOFS), Beside::Nothing),
    case("fitting", "the trees of those proofs, to HTML and LaTeX", Task::Fitting, Beside::Nothing),
    case("count", "count 63,611,542,461 proofs", Task::Check, Beside::Nothing),
    case("embedding", "26 words, 142,498,692 proofs, 1 reading", Task::Check, Beside::Nothing),
    case("scope", "5 quantifiers, 120 readings", Task::Check, Beside::Nothing),
    case("scope-six", "6 quantifiers, 720 readings", Task::CheckSixQuantifiers, Beside::Nothing),
    case("attachment", "21 unbracketed words, 28 readings", Task::Check, Beside::Nothing),
    case("crossing", "unbracketed `a a a b b b c c c`, 125,615 proofs", Task::Check, Beside::Nothing),
    case("attachment-count", "62 unbracketed words, a count of 62 digits", Task::Check, Beside::Nothing),
    case("scope-focused", "5 quantifiers in focused LG, 945 readings", Task::Check, Beside::Nothing),
    case("scope-focused-six", "6 quantifiers in focused LG, 10,395 readings", Task::CheckSixClauses("scope-focused"), Beside::Smaller("scope-focused")),
    case("attachment-L", "62 words in L, 6,564,120,420 proofs", Task::Check, Beside::Nothing),
    case("attachment-features", "the same, with features", Task::Check, Beside::Nothing),
    case("extraction", "30 words, a gap twelve clauses down, 13 readings", Task::Check, Beside::Nothing),
    case("scope-nlcl", "5 quantifiers in NL_CL, 945 readings", Task::Check, Beside::Nothing),
    case("scope-nlcl-six", "6 quantifiers in NL_CL, 10,395 readings", Task::CheckSixClauses("scope-nlcl"), Beside::Smaller("scope-nlcl")),
    case("lexicon", "5,000 words with five features, 200 sentences", Task::CheckLexicon, Beside::Nothing),
    case("grail", "23 grammars of Grail, 291 sentences", Task::CheckOutside("LGBOOK_GRAIL"), Beside::Nothing),
    case("sentences", "300 sentences of up to 70 words, with infixes and gaps", Task::CheckSentences(GENERATED), Beside::Nothing),
    case("sentences-slowest", "the slowest of them", Task::CheckSlowestSentence(GENERATED), Beside::Nothing),
    case("sentences-starred", "300 such sentences, each refuted", Task::CheckSentences(Treebank::Generated(Judgement::Starred)), Beside::Nothing),
    case("tlgbank", "274 sentences of TLGbank, of up to 69 words", Task::CheckSentences(Treebank::Outside), Beside::Nothing),
    case("tlgbank-slowest", "the slowest of them", Task::CheckSlowestSentence(Treebank::Outside), Beside::Nothing),
    case("tlgbank-swapped", "the same with two words of each swapped, all decided", Task::CheckSwappedSentences(Treebank::Outside), Beside::Nothing),
    case("infixation", "22 words, with a modifier that may be infixed", Task::CheckCase, Beside::Nothing),
    case("floating", "17 words, with two phrases that may move", Task::CheckCase, Beside::Nothing),
    case("bracketed", "15 words in LP, with all their brackets", Task::CheckCase, Beside::Nothing),
    case("four-quantifiers", "4 quantifiers that take scope by postulates", Task::CheckCase, Beside::Nothing),
    case("additives", "100 sequents with additives as own rules", Task::CheckRules, Beside::Nothing),
    case("anaphora", "sentences with Jäger's anaphora, 33 claims", Task::CheckRules, Beside::Nothing),
    case("from-nothing", "80 sequents of L, written out as own rules", Task::CheckRules, Beside::Nothing),
    case("ccg-english", "English in CCG, 68 claims", Task::CheckRules, Beside::Nothing),
    case("ccg-dutch", "Dutch in CCG, 22 claims", Task::CheckRules, Beside::Nothing),
    case("ccg-long", "40 words in CCG, 534,888 proofs", Task::Check, Beside::Nothing),
    case("ccg-short", "13 words in CCG, 9 proofs", Task::CheckShortCcg, Beside::Nltk),
    case("numerals", "17 inferences with numerals up to twelve", Task::CheckCase, Beside::Nothing),
    case("quantifiers", "47 inferences under axioms about all predicates", Task::CheckCase, Beside::Nothing),
    case("inferences", "60 inferences, with proofs and countermodels", Task::Check, Beside::Nothing),
    case("equivalence", "120 readings in 46 classes", Task::Check, Beside::Nothing),
    case("chapter", "a chapter and its bibliography, to HTML", Task::Chapter { copies: 1, style: None }, Beside::Pandoc),
    case("chapter-x10", "a chapter ten times as long", Task::Chapter { copies: 10, style: None }, Beside::Smaller("chapter")),
    case("chapter-apa", "the same chapter in the citation style of the APA", Task::Chapter { copies: 1, style: Some("apa") }, Beside::Pandoc),
    case("citations", "2,000 citations of 700 works, to HTML", Task::Citations { count: 2_000 }, Beside::Nothing),
    case("citations-x10", "20,000 citations of 7,000 works", Task::Citations { count: 20_000 }, Beside::Smaller("citations")),
    case("book-50", "50 chapters of 44 KB, to a site with search", Task::Book { chapters: 50 }, Beside::Mdbook),
    case("book-500", "500 such chapters", Task::Book { chapters: 500 }, Beside::Smaller("book-50")),
    case("thesis", "check 500 KB of LaTeX with 100 blocks and 200 spans", Task::CheckThesis, Beside::Nothing),
    case("thesis-pdflatex", "pdflatex on that thesis", Task::TypesetThesis, Beside::WrittenOut),
    case("edit", "from saving one of 50 chapters to its new page, under `serve`", Task::Edit, Beside::Nothing),
    case("keystroke", "a paper of 50 KB with a bibliography", Task::Keystroke("tests/cases/sentences.md"), Beside::Nothing),
    case("keystroke-proofs", "50 KB that are nearly all proofs with cuts", Task::Keystroke("tests/cases/cuts.md"), Beside::Nothing),
    case("keystroke-search", "50 KB whose searches take most of a second", Task::Keystroke("tests/cases/quantifiers.md"), Beside::Nothing),
    case("playground", "from the download to the first result, in Chromium", Task::Playground, Beside::Download),
];

const PAPER: &str = "paper.md";
const BIBLIOGRAPHY: &str = "references.bib";
const SIX_QUANTIFIERS: &str = "```lg\nsentence six : \"someone (thinks (everyone (thinks (someone (thinks \
    (everyone (thinks (someone (loves everyone)))))))))\" ⊢ s\n  readings 720\n```\n";
const SHORT_CCG: &str =
    "sentence short : \"John thinks the man saw the man in the park in the park\" ⊢ s\n  proofs 9\n```\n";
const SIX_CLAUSES: &str = "sentence six : \"someone thinks everyone thinks someone thinks \
    everyone thinks someone thinks everyone left\" ⊢ s\n  proofs 10395\n  readings 10395\n```\n";

impl Case {
    pub(crate) fn why_skipped(&self) -> Option<String> {
        let variable = match self.task {
            Task::CheckOutside(variable) => variable,
            Task::CheckSentences(Treebank::Outside)
            | Task::CheckSlowestSentence(Treebank::Outside)
            | Task::CheckSwappedSentences(Treebank::Outside) => SENTENCES,
            Task::Fitting => PROOFS,
            Task::TypesetThesis => {
                let is_missing = Command::new("pdflatex").arg("--version").output().is_err();
                return is_missing.then(|| "pdflatex is not installed".to_owned());
            }
            Task::Playground => {
                let is_missing = Command::new("chromedriver").arg("--version").output().is_err()
                    || !playground::folder().exists();
                return is_missing.then(|| "it needs chromedriver, and `playground/build`".to_owned());
            }
            _ => return None,
        };
        std::env::var_os(variable).is_none().then(|| format!("set {variable} to the path of its input"))
    }
}

pub(crate) struct Bench<'a> {
    args: &'a Args,
    lgbook: PathBuf,
    _installation: TempDir,
    measured: HashMap<&'static str, Cost>,
}

impl<'a> Bench<'a> {
    pub(crate) fn new(args: &'a Args) -> Result<Self> {
        // A copy, as `cargo install` makes one. The file that the linker wrote starts a millisecond slower.
        let installation = TempDir::new()?;
        let lgbook = installation.path().join(format!("lgbook{}", std::env::consts::EXE_SUFFIX));
        fs::copy(&args.lgbook, &lgbook)?;
        Ok(Self { args, lgbook, _installation: installation, measured: HashMap::new() })
    }

    /// What lgbook costs, and a sentence that compares it.
    pub(crate) fn run(&mut self, case: &Case) -> Result<(Cost, String)> {
        let folder = TempDir::new()?;
        let cost = self.measure(case, folder.path())?;
        self.measured.insert(case.name, cost);
        Ok((cost, self.compare(cost, case.beside, folder.path())?))
    }

    fn lgbook(&self, args: &[&str]) -> Command {
        let mut command = Command::new(&self.lgbook);
        command.args(args);
        command
    }

    fn measure(&self, case: &Case, folder: &Path) -> Result<Cost> {
        let paper = folder.join(PAPER);
        let mut command = self.lgbook(&["check", PAPER]);
        match case.task {
            Task::Check => fs::write(paper, kept_paper(case.name)?)?,
            Task::CheckCase => fs::write(paper, project_file(&format!("tests/cases/{}.md", case.name))?)?,
            Task::CheckRules => {
                fs::write(paper, project_file(&format!("tests/cases/rules/{}.md", case.name))?)?
            }
            Task::CheckShortCcg => {
                let long = kept_paper("ccg-long")?;
                let (lexicon, _) = long.split_once("sentence long").ok_or("ccg-long.md has no sentence")?;
                fs::write(paper, format!("{lexicon}{SHORT_CCG}"))?;
            }
            Task::CheckSentences(treebank) => fs::write(paper, treebank.paper()?)?,
            Task::CheckSlowestSentence(treebank) => {
                let mut slowest = (Duration::ZERO, String::new());
                for text in sentences::each_alone(&treebank.paper()?) {
                    fs::write(&paper, &text)?;
                    slowest = slowest.max((once(&mut command, folder)?.time, text));
                }
                fs::write(paper, slowest.1)?;
            }
            Task::CheckSwappedSentences(treebank) => {
                fs::write(paper, sentences::swapped(&treebank.paper()?))?;
                return repeatedly_with_errors(&mut command, folder);
            }
            Task::CheckSixQuantifiers => {
                let five = kept_paper("scope")?;
                let (lexicon, _) = five.split_once("```lg\nsentence").ok_or("scope.md has no sentence")?;
                fs::write(paper, format!("{lexicon}{SIX_QUANTIFIERS}"))?;
            }
            Task::CheckSixClauses(name) => {
                let five = kept_paper(name)?;
                let (lexicon, _) = five.split_once("sentence").ok_or("the paper has no sentence")?;
                fs::write(paper, format!("{lexicon}{SIX_CLAUSES}"))?;
            }
            Task::CheckLexicon => fs::write(paper, lexicon::paper())?,
            Task::CheckWritten { trees } => fs::write(paper, written::paper(trees))?,
            Task::CheckOutside(variable) => {
                command = self.lgbook(&["check"]);
                command.arg(Path::new(&std::env::var(variable)?).canonicalize()?);
            }
            Task::CheckDerivationsTenTimes => write_renamed_copies(&kept_paper("derivations")?, &paper)?,
            Task::Fitting => {
                // A copy, so that nothing is built beside the original.
                fs::write(paper, fs::read(std::env::var(PROOFS)?)?)?;
                command = self.lgbook(&["build", PAPER, "--to", "html,latex"]);
            }
            Task::Citations { count } => {
                let works = count * generate::BIBLIOGRAPHY_ENTRIES / 2_000;
                fs::write(
                    paper,
                    format!(
                        "---\nbibliography: {BIBLIOGRAPHY}\n---\n\n{}",
                        generate::citations(count, works)
                    ),
                )?;
                fs::write(folder.join(BIBLIOGRAPHY), generate::bibliography(works)?)?;
                command = self.lgbook(&["build", PAPER, "--to", "html"]);
            }
            Task::Chapter { copies, style } => {
                self.write_chapter(copies, style, folder)?;
                command = self.lgbook(&["build", PAPER, "--to", "html"]);
            }
            Task::Book { chapters } => {
                generate::book(folder, chapters)?;
                command = self.lgbook(&["build", "--to", "html"]);
            }
            Task::CheckThesis | Task::TypesetThesis => {
                thesis::write(folder)?;
                once(&mut self.lgbook(&["build", thesis::MAIN]), folder)?;
                command = match case.task {
                    Task::CheckThesis => self.lgbook(&["check", "--strict", thesis::MAIN]),
                    _ => thesis::pdflatex(thesis::MAIN),
                };
            }
            Task::Keystroke(path) => {
                return editor::keystrokes(self.lgbook(&[]), &project_file(path)?, folder);
            }
            Task::Playground => return playground::first_result(self.lgbook(&[]), folder),
            Task::Edit => {
                generate::book(folder, 50)?;
                return serve::edits(self.lgbook(&[]), folder);
            }
        }
        repeatedly(&mut command, folder, "book")
    }

    fn write_chapter(&self, copies: usize, style: Option<&str>, folder: &Path) -> Result<()> {
        let (text, bibliography) = match (&self.args.chapter, &self.args.bibliography) {
            (Some(chapter), Some(entries)) => {
                (fs::read_to_string(chapter)?.repeat(copies), fs::read(entries)?)
            }
            _ => (
                generate::chapter(copies * generate::CHAPTER_BYTES),
                generate::bibliography(generate::BIBLIOGRAPHY_ENTRIES)?.into_bytes(),
            ),
        };
        let mut setting = String::new();
        if let Some(name) = style {
            // pandoc needs a file, so both programs read one.
            let style = ArchivedStyle::by_name(name).ok_or("no such style")?.get();
            fs::write(folder.join("style.csl"), generate::csl(&style)?)?;
            setting = "csl: style.csl\n".into();
        }
        fs::write(
            folder.join(PAPER),
            format!("---\ntitle: A chapter\n{setting}bibliography: {BIBLIOGRAPHY}\n---\n\n{text}"),
        )?;
        Ok(fs::write(folder.join(BIBLIOGRAPHY), bibliography)?)
    }

    fn compare(&self, ours: Cost, beside: Beside, folder: &Path) -> Result<String> {
        let ratio = |other: Cost| other.time.as_secs_f64() / ours.time.as_secs_f64();
        let (name, program) = match beside {
            Beside::Nothing => return Ok(String::new()),
            Beside::Download => return playground::download(),
            Beside::Smaller(name) => {
                let growth = |&smaller| format!("{:.1} times the time of `{name}`", 1.0 / ratio(smaller));
                return Ok(self.measured.get(name).map(growth).unwrap_or_default());
            }
            Beside::WrittenOut => {
                let theirs = repeatedly(&mut thesis::written_out(folder)?, folder, "book")?;
                let (time, added) = (theirs.time_text(), 100.0 / ratio(theirs) - 100.0);
                return Ok(format!("with the trees written out: {time}, so the package adds {added:.0}%"));
            }
            _ if self.args.alone => return Ok(String::new()),
            Beside::Agda => ("Agda", "agda"),
            Beside::Pandoc => ("pandoc", "pandoc"),
            Beside::Mdbook => ("mdBook", "mdbook"),
            Beside::Nltk => ("NLTK", "python3"),
        };
        let probe: &[&str] =
            if matches!(beside, Beside::Nltk) { &["-c", "import nltk"] } else { &["--version"] };
        if !Command::new(program).args(probe).output().is_ok_and(|output| output.status.success()) {
            return Ok(format!("{name} is not installed"));
        }
        let mut command = Command::new(program);
        let theirs = match beside {
            Beside::Agda => {
                let export = fs::File::create(folder.join("Proofs.agda"))?;
                if !self
                    .lgbook(&["export", "agda", PAPER])
                    .current_dir(folder)
                    .stdout(export)
                    .status()?
                    .success()
                {
                    return Err("the export to Agda failed".into());
                }
                repeatedly(command.args(["--safe", "Proofs.agda"]), folder, "Proofs.agdai")
            }
            Beside::Pandoc => repeatedly(
                command.args(["-s", "--citeproc", "--mathml", PAPER, "-o", "paper.html"]),
                folder,
                "paper.html",
            ),
            Beside::Nltk => {
                let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/nltk_ccg.py");
                repeatedly(command.arg(script).arg(PAPER), folder, "book")
            }
            _ => repeatedly(command.arg("build"), folder, "book"),
        }?;
        let (time, memory) = (theirs.time_text(), theirs.memory_text());
        Ok(format!("{name}: {time} and {memory}, {:.1} times as long", ratio(theirs)))
    }
}

fn kept_paper(name: &str) -> Result<String> {
    project_file(&format!("benches/papers/{name}.md"))
}

fn project_file(path: &str) -> Result<String> {
    Ok(fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path))?)
}

/// Ten copies of a paper of proofs, with their names made distinct and the atoms declared once.
fn write_renamed_copies(text: &str, path: &Path) -> Result<()> {
    let mut file = fs::File::create(path)?;
    file.write_all(text.as_bytes())?;
    for copy in 1..10 {
        let renamed =
            text.replace("\nproof ", &format!("\nproof copy{copy}-")).replace("\natom ", "\n-- atom ");
        file.write_all(renamed.as_bytes())?;
    }
    Ok(())
}
