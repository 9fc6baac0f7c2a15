//! Inputs that are too large to keep. They are the same on every run.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use hayagriva::citationberg::Style;

use crate::Result;

pub(crate) const CHAPTER_BYTES: usize = 44_000;
pub(crate) const BIBLIOGRAPHY_ENTRIES: usize = 700;
const VOCABULARY: usize = 8_000;
const SYLLABLES: [&str; 20] = [
    "ka", "ter", "mi", "on", "su", "la", "ver", "di", "no", "ph", "ä", "ri", "ste", "um", "go", "bel", "an",
    "ti", "ro", "e",
];

const PROOFS: &str = "\
```lg
atom np s
word mary : np
word john : np
word loves : (np \\ s) / np
proof lifting : A ⊢ B / (A \\ B) = r⊗⇐ (r⇒⊗ (m⇒ ax′ ax′))
sentence plain : \"mary loves john\" ⊢ s
```
";

/// The same rolls from the same seed.
pub(crate) struct Dice(pub(crate) u64);

impl Dice {
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }
}

/// Makes up words, with a few that are common and many that are rare, as in real prose.
struct Writer {
    dice: Dice,
    cites: bool,
}

impl Writer {
    fn word(&mut self) -> String {
        let mut rank = (VOCABULARY as f64).powf(self.dice.below(10_000) as f64 / 10_000.0) as usize;
        let mut word = String::new();
        while rank > 0 {
            word += SYLLABLES[rank % SYLLABLES.len()];
            rank /= SYLLABLES.len();
        }
        word
    }

    fn words(&mut self, count: usize) -> String {
        (0..count).map(|_| self.word()).collect::<Vec<_>>().join(" ")
    }

    fn sentence(&mut self) -> String {
        let (start, middle, end) = (self.words(9), self.words(2), self.words(8));
        let entry = self.dice.below(BIBLIOGRAPHY_ENTRIES);
        match self.dice.below(12) {
            0 | 1 if self.cites => format!("So {start} {end} [@work{entry}, p. 12]. "),
            2 => format!("So {start} {end}.^[Or {middle}, {start}.] "),
            3..=6 => format!("So {start} *{middle}* '{end}'. "),
            _ => format!("So {start}, {middle} {end}. "),
        }
    }

    fn section(&mut self, number: usize) -> String {
        let mut text = format!("## Section {number}: {}\n\n", self.words(3));
        for _ in 0..3 {
            text.extend((0..6).map(|_| self.sentence()));
            text += &format!(
                "See [@next a].\n\n::: ex\na. So {}.\nb. So {}.\n:::\n\n",
                self.words(7),
                self.words(7)
            );
        }
        text + &format!("- {}\n- {}\n\n", self.words(10), self.words(10))
    }

    fn prose(&mut self, title: &str, bytes: usize) -> String {
        let mut text = format!("# {title}\n\n");
        let mut number = 0;
        while text.len() < bytes {
            number += 1;
            text += &self.section(number);
        }
        text
    }
}

/// The same kind of prose in LaTeX, in lines of twelve words.
pub(crate) fn latex_prose(seed: u64, bytes: usize) -> String {
    let (mut writer, mut text) = (Writer { dice: Dice(seed), cites: false }, String::new());
    for line in 1.. {
        let (start, middle, end) = (writer.words(5), writer.words(2), writer.words(5));
        text += &match line % 16 {
            0 | 8 => format!("{start} {middle} {end}.\n\n"),
            3 => format!("{start}\\footnote{{Or {middle}.}} {end}\n"),
            5 | 13 => format!("{start} $\\lambda x. f(x)$ {end} % {middle}\n"),
            2 | 6 | 10 | 14 => format!("{start} \\emph{{{middle}}} {end}\n"),
            _ => format!("{start} {middle} {end}\n"),
        };
        if text.len() >= bytes {
            break;
        }
    }
    text
}

/// A scholarly chapter with examples, footnotes and citations from [`bibliography`].
pub(crate) fn chapter(bytes: usize) -> String {
    Writer { dice: Dice(1), cites: true }.prose("A chapter", bytes)
}

/// Short paragraphs that cite the first `works` of [`bibliography`], alone and in pairs.
pub(crate) fn citations(count: usize, works: usize) -> String {
    let mut writer = Writer { dice: Dice(3), cites: false };
    let paragraph = |_| {
        let [a, b, c, d] = [(); 4].map(|()| writer.dice.below(works));
        format!("As @work{a} says, {} [@work{b}, p. 12] [see @work{c}; @work{d}].\n\n", writer.words(5))
    };
    (0..count / 4).map(paragraph).collect()
}

/// A style as XML.
pub(crate) fn csl(style: &Style) -> Result<String> {
    let xml = style.to_xml().map_err(|error| error.source)?;
    Ok(xml.replacen("<style", "<style xmlns=\"http://purl.org/net/xbiblio/csl\"", 1))
}

/// BibTeX, of about 350 bytes an entry.
pub(crate) fn bibliography(entries: usize) -> Result<String> {
    let mut writer = Writer { dice: Dice(2), cites: false };
    let mut text = String::new();
    for entry in 0..entries {
        let (kind, container) =
            [("article", "journal"), ("incollection", "booktitle"), ("book", "series")][entry % 3];
        writeln!(text, "@{kind}{{work{entry},")?;
        writeln!(
            text,
            "  author = {{M{{\\\"u}}{}, A{} and B{}{entry}, C.}},",
            writer.word(),
            writer.word(),
            writer.word()
        )?;
        writeln!(text, "  title = {{On {} in \\emph{{{}}}}},", writer.words(12), writer.words(2))?;
        writeln!(text, "  {container} = {{Studies in {}}},", writer.words(6))?;
        writeln!(
            text,
            "  publisher = {{Press of {}}},\n  address = {{Port {}}},",
            writer.words(3),
            writer.word()
        )?;
        writeln!(text, "  keywords = {{{}}},\n  volume = {{{}}},", writer.words(8), 1 + entry % 40)?;
        writeln!(text, "  pages = {{{entry}--{}}},\n  year = {{{}}},\n}}\n", entry + 25, 1950 + entry % 70)?;
    }
    Ok(text)
}

/// A book that both lgbook and mdBook build. Each chapter has a few proofs beside its prose.
pub(crate) fn book(folder: &Path, chapters: u64) -> Result<()> {
    fs::create_dir_all(folder.join("src"))?;
    fs::write(folder.join("book.toml"), "[book]\ntitle = \"A long book\"\nsrc = \"src\"\n")?;
    let mut summary = String::from("# Summary\n\n");
    for number in 1..=chapters {
        let title = format!("Chapter {number}");
        let prose = Writer { dice: Dice(number), cites: false }.prose(&title, CHAPTER_BYTES - 1_500);
        fs::write(folder.join(format!("src/chapter-{number}.md")), prose + PROOFS)?;
        writeln!(summary, "- [{title}](chapter-{number}.md)")?;
    }
    Ok(fs::write(folder.join("src/SUMMARY.md"), summary)?)
}
