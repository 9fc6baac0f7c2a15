//! The page that a paper is set on, as far as its front matter tells.

use super::class::{Class, ClassChoice};
use super::commands::{calls, items, loads_package, package_call};
use super::geometry::{Extent, Geometry, MILLIMETRE, PaperSize};
use crate::paper::LatexMeta;
use crate::render::fit::{Fitter, Measure, Metrics, Scales};

/// Between two columns, where the page is ours.
const COLUMN_GAP: f32 = 20.0;
/// The share of the page's height that a tree may take, which leaves room for a heading and a caption.
const TREE_HEIGHT: f32 = 0.82;
/// The sizes of the standard classes, with those of their twins from `extsizes`.
const STANDARD_FONT_SIZES: [f32; 8] = [8.0, 9.0, 10.0, 11.0, 12.0, 14.0, 17.0, 20.0];

/// Packages that set the margins, with the options of `geometry` that come to the same.
const MARGIN_PACKAGES: [(&str, &str); 4] = [
    ("acl", "a4paper, margin=25mm, columnsep=6mm"),
    ("fullpage", "margin=1in"),
    ("a4wide", "a4paper, width=444pt, height=620pt, centering"),
    ("geometry", ""),
];

/// Where a figure or table goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Placement {
    Column,
    /// Across both columns.
    Wide,
    /// It is taller than a page, so it stays in the text and breaks with it.
    Fixed,
}

/// A page. Lengths are in points.
#[derive(Clone, Debug)]
pub(crate) struct PageLayout {
    pub(crate) class: Class,
    /// Whether the class has chapters above its sections.
    pub(crate) has_chapters: bool,
    /// The last size that was named. The extents hold what was made of it.
    pub(crate) paper: PaperSize,
    pub(crate) across: Extent,
    pub(crate) down: Extent,
    pub(crate) two_sided: bool,
    pub(crate) font_size: f32,
    pub(crate) two_columns: bool,
    pub(crate) column_gap: f32,
    /// Whether the margins are ours to set, as the author does not and the class has none for this paper.
    pub(crate) own_margins: bool,
    /// Whether it lies on its side among upright ones. Nothing floats from there.
    pub(crate) is_turned: bool,
}

/// A wish of the front matter that cannot be met.
pub(super) struct Unmet {
    /// As it is written.
    pub(super) value: String,
    pub(super) message: String,
    pub(super) hint: String,
}

impl PageLayout {
    /// A body that goes into an unknown template is fitted to the narrow text of a journal.
    pub(crate) fn of(latex: &LatexMeta, body_only: bool) -> Self {
        let choice = ClassChoice(latex);
        let (class, acl) = (choice.kind(), loads_package(&latex.preamble, "acl"));
        let is_ours = class == Class::Standard && !body_only;
        let two_columns = acl || choice.two_columns();
        let usual_paper =
            if matches!(class, Class::Standard | Class::Other) { PaperSize::A4 } else { PaperSize::LETTER };
        let stated_paper = latex.options.iter().rev().find_map(|option| PaperSize::named(option));
        let stated_paper = stated_paper.filter(|_| class != Class::Acmart);
        let is_usual_paper =
            stated_paper.is_none_or(|paper| [PaperSize::A4, PaperSize::LETTER].contains(&paper));
        let is_small_paper = stated_paper.is_some_and(PaperSize::is_small);
        let usual_size =
            if acl || (is_ours && !two_columns && !is_small_paper) { 11.0 } else { choice.usual_font_size() };
        let stated_size = choice.stated_font_size();
        let font_size =
            stated_size.filter(|size| !is_ours || STANDARD_FONT_SIZES.contains(size)).unwrap_or(usual_size);

        let options = geometry_options(latex);
        // Without `geometry`, a class that names no paper is set on ours.
        let paper = stated_paper.unwrap_or(if options.is_some() { usual_paper } else { PaperSize::A4 });
        let mut geometry = Geometry::new(paper, choice.two_sided(), font_size);
        if choice.has("landscape") {
            geometry.apply("landscape");
        }
        options.iter().flatten().for_each(|option| geometry.apply(option));
        let [mut across, mut down] = geometry.extents();
        let own_margins = options.is_none() && !body_only && (is_ours || !is_usual_paper);
        let block = choice.text_block(font_size);
        if options.is_none() {
            let (width, height) = match own_margins {
                true => own_text_size(across.paper, down.paper, two_columns),
                false => (block.width, block.height),
            };
            (across, down) = (Extent::centred(across.paper, width), Extent::centred(down.paper, height));
        }
        Self {
            class,
            has_chapters: choice.has_chapters(),
            paper: geometry.paper,
            across,
            down,
            two_sided: choice.two_sided(),
            font_size,
            two_columns,
            column_gap: geometry
                .column_gap
                .unwrap_or(if own_margins { COLUMN_GAP } else { block.column_gap })
                .clamp(0.0, across.text / 2.0),
            own_margins,
            is_turned: false,
        }
    }

    /// What `latex` asks of this page in vain.
    pub(super) fn unmet(&self, latex: &LatexMeta) -> Vec<Unmet> {
        let unknown = latex.options.iter().filter(|option| PaperSize::named(option).is_none());
        let papers = unknown
            .filter_map(|option| option.strip_suffix("paper"))
            .filter(|_| self.class == Class::Standard);
        let paper = |name: &str| Unmet {
            value: name.to_owned(),
            message: format!("`{name}` is no size of paper that lgbook knows"),
            hint: format!(
                "it knows `{}`; `geometry` takes any `paperwidth` and `paperheight`",
                PaperSize::names().collect::<Vec<_>>().join("`, `")
            ),
        };
        let size =
            ClassChoice(latex).stated_font_size().filter(|&size| size != self.font_size).map(|size| Unmet {
                value: format!("{size}pt"),
                message: format!(
                    "this class has no size of {size}pt, so the paper is set at {}pt",
                    self.font_size
                ),
                hint: "it has 8pt to 12pt, 14pt, 17pt and 20pt".to_owned(),
            });
        papers.map(paper).chain(size).collect()
    }

    pub(super) fn is_landscape(&self) -> bool {
        self.across.paper > self.down.paper
    }

    /// The same page on its side, with one column.
    pub(super) fn turned(&self) -> Self {
        Self { across: self.down, down: self.across, two_columns: false, is_turned: true, ..self.clone() }
    }

    /// Trees are a little smaller than the text, and no smaller than `\footnotesize`, which is two points below it.
    pub(crate) fn fitter(&self) -> Fitter {
        const SMALL_TREES: u8 = 90;
        let least = ((100.0 - 200.0 / self.font_size).ceil() as u8).clamp(75, SMALL_TREES);
        Fitter { metrics: Metrics::PRINT, scales: Scales { small_trees: SMALL_TREES, least } }
    }

    /// The room for a tree in a column, or across the page if `wide`.
    pub(crate) fn measure(&self, wide: bool) -> Measure {
        let width = self.across.text;
        let column = if self.two_columns && !wide { (width - self.column_gap) / 2.0 } else { width };
        Measure { width: column / self.font_size, height: TREE_HEIGHT * self.down.text / self.font_size }
    }
}

/// The options that `geometry` gets from the preamble and then from the front matter, if either sets margins.
fn geometry_options(latex: &LatexMeta) -> Option<Vec<String>> {
    let mut lists = Vec::new();
    for (package, usual) in MARGIN_PACKAGES {
        lists.extend(package_call(&latex.preamble, package).map(|call| format!("{usual}, {}", call.options)));
    }
    lists.extend(calls(&latex.preamble, "\\geometry").into_iter().map(|call| call.argument));
    let options = lists.iter().flat_map(|list| items(list)).map(str::to_owned).chain(latex.geometry.clone());
    (!lists.is_empty() || !latex.geometry.is_empty()).then(|| options.collect())
}

/// A line that is easy to read, where the paper has room for it.
fn own_text_size(paper_width: f32, paper_height: f32, two_columns: bool) -> (f32, f32) {
    let (width, height, share) = if two_columns { (172.0, 236.0, 0.85) } else { (146.0, 228.0, 0.82) };
    let width = if paper_width > paper_height { f32::INFINITY } else { width * MILLIMETRE };
    // The page number needs the same room on any paper.
    let tallest = (share * paper_height).min(paper_height - 36.0 * MILLIMETRE);
    (width.min((share - 0.02) * paper_width), (height * MILLIMETRE).min(tallest))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn column(latex: &LatexMeta) -> f32 {
        PageLayout::of(latex, false).measure(false).width.round()
    }

    #[test]
    fn the_measure_follows_margins_and_columns() {
        let mut latex = LatexMeta { geometry: vec!["margin=30mm".into()], ..LatexMeta::default() };
        assert_eq!(column(&latex), 39.0);
        latex.options.push("twocolumn".into());
        assert_eq!(column(&latex), 21.0);
    }

    #[test]
    fn the_measure_follows_the_paper_and_the_preamble() {
        assert_eq!(column(&LatexMeta { options: vec!["a5paper".into()], ..LatexMeta::default() }), 34.0);
        let preamble = "\\usepackage[left=5cm]{geometry}\n\\geometry{hmargin={5cm, 6cm}}".to_owned();
        assert_eq!(column(&LatexMeta { preamble, ..LatexMeta::default() }), 26.0);
    }
}
