//! Citation styles, built in or from a file.

use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Once};

use hayagriva::archive::ArchivedStyle;
use hayagriva::citationberg::taxonomy::{StandardVariable, Term};
use hayagriva::citationberg::{
    CitationFormat, IndependentStyle, InheritableNameOptions, LabelPluralize,
    LayoutRenderingElement as Element, Locale, LocaleCode, LocalizedTerm, Name, Style, StyleCategory,
    StyleClass, TermForm, TextTarget, VariablelessLabel,
};
use rustc_hash::FxHashMap;

use super::locale::locales;
use super::output::{Output, Role};
use super::punctuation::Punctuated;
use super::request::Section;
use super::{case, limits};
use crate::diagnostic::{Diagnostic, Source, Span, nearest};
use crate::paper::ast::Inline;
use crate::paper::world::{FileError, World, has_extension};

/// A style with the terms of a language.
pub(in crate::paper) struct CitationStyle {
    /// Without its macros.
    pub(super) csl: IndependentStyle,
    pub(super) macros: FxHashMap<String, Vec<Element>>,
    pub(super) code: LocaleCode,
    pub(super) locales: Vec<Locale>,
    pub(super) is_default: bool,
    /// Whether it says where the letter of "2006a" goes. If not, that follows the first year.
    pub(super) places_year_suffix: bool,
    citation_names: InheritableNameOptions,
    list_names: InheritableNameOptions,
    /// For a `names` that has no `name`.
    pub(super) plain_name: Name,
}

impl CitationStyle {
    /// The styles and their languages would be most of what a reader of the playground downloads.
    pub(in crate::paper) const IS_AVAILABLE: bool = !cfg!(target_family = "wasm");

    /// Has a free thread decode the default style and the English terms, which are then kept.
    pub(in crate::paper) fn prepare() {
        static STARTED: Once = Once::new();
        STARTED.call_once(|| rayon::spawn(|| drop((locales("en"), default_style()))));
    }

    /// The default style stands in for one that cannot be used.
    pub(in crate::paper) fn new(
        choice: Option<&(PathBuf, Span)>,
        language: &str,
        world: &dyn World,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let loaded = choice.and_then(|(name, span)| {
            let warn =
                |why| Diagnostic::warning(span.clone(), format!("the citation style cannot be used: {why}"));
            load(name, world).map_err(|why| diagnostics.push(warn(why))).ok()
        });
        let is_default = loaded.is_none();
        let mut csl = loaded.unwrap_or_else(default_style);
        let macros: FxHashMap<_, _> = csl.macros.drain(..).map(|own| (own.name, own.children)).collect();
        let layouts = csl.bibliography.iter().map(|list| &list.layout).chain([&csl.citation.layout]);
        let places_year_suffix =
            layouts.map(|layout| &layout.elements).chain(macros.values()).any(|own| has_year_suffix(own));
        // A British style stays British in a paper that only says `en`.
        let own = csl
            .default_locale
            .as_ref()
            .map(|code| &*code.0)
            .filter(|code| code.split('-').next() == Some(language));
        let (code, locales) = locales(own.unwrap_or(language));
        let base = code.0.split('-').next();
        csl.locale.retain(|own| own.lang.as_ref().is_none_or(|lang| *lang == code || Some(&*lang.0) == base));
        let citation_names = csl.settings.options.apply(&csl.citation.name_options);
        let list_names = csl.bibliography.as_ref().map(|list| csl.settings.options.apply(&list.name_options));
        let (list_names, plain_name) =
            (list_names.unwrap_or_else(|| citation_names.clone()), Name::default());
        Self {
            csl,
            macros,
            code,
            locales,
            is_default,
            places_year_suffix,
            citation_names,
            list_names,
            plain_name,
        }
    }

    /// Those that the names in this section inherit.
    pub(super) fn name_options(&self, section: Section) -> &InheritableNameOptions {
        if section == Section::List { &self.list_names } else { &self.citation_names }
    }

    /// Whether it cites by a number, or by a label such as `Lam58`.
    pub(super) fn is_numeric(&self) -> bool {
        self.csl.info.category.iter().any(|category| {
            matches!(
                category,
                StyleCategory::CitationFormat { format: CitationFormat::Numeric | CitationFormat::Label }
            )
        })
    }

    pub(super) fn is_in_notes(&self) -> bool {
        self.csl.settings.class == StyleClass::Note
    }

    /// Those that apply, from the most specific.
    pub(super) fn all_locales(&self) -> impl Iterator<Item = &Locale> {
        let own = [Some(&*self.code.0), self.code.0.split('-').next(), None].into_iter().flat_map(|wanted| {
            self.csl.locale.iter().filter(move |locale| locale.lang.as_ref().map(|code| &*code.0) == wanted)
        });
        own.chain(&self.locales)
    }

    /// `text`, to be continued as the language punctuates.
    pub(super) fn punctuated(&self, text: Vec<Inline>) -> Punctuated {
        let in_quotes = self.all_locales().find_map(|locale| locale.style_options?.punctuation_in_quote);
        Punctuated { text, marks_go_in_quotes: in_quotes == Some(true) }
    }

    pub(super) fn term(&self, term: Term, form: TermForm) -> Option<&LocalizedTerm> {
        let mut forms = std::iter::successors(Some(form), |form| form.fallback());
        forms.find_map(|form| self.all_locales().find_map(|locale| locale.term(term, form)))
    }

    /// Such as "eds." or "pp.".
    pub(super) fn label<'a>(
        &'a self,
        term: Term,
        is_several: bool,
        label: &'a VariablelessLabel,
    ) -> Output<'a> {
        let is_plural = label.plural == LabelPluralize::Always
            || label.plural == LabelPluralize::Contextual && is_several;
        let word = Output::new(self.word(term, label.form, is_plural), Role::Affix);
        let word =
            case::change(word.without_periods(label.strip_periods), label.text_case, self.code.is_english());
        word.formatted(label.formatting).affixed(&label.affixes)
    }

    /// It is empty if no locale has the term.
    pub(super) fn word(&self, term: impl Into<Term>, form: TermForm, is_plural: bool) -> &str {
        let term = self.term(term.into(), form);
        term.and_then(|term| if is_plural { term.multiple() } else { term.single() }).unwrap_or_default()
    }
}

fn has_year_suffix(elements: &[Element]) -> bool {
    elements.iter().any(|element| match element {
        Element::Text(text) => {
            matches!(text.target, TextTarget::Variable { var, .. } if var == StandardVariable::YearSuffix.into())
        }
        Element::Group(group) => has_year_suffix(&group.children),
        Element::Choose(choose) => {
            let otherwise = choose.otherwise.iter().map(|branch| &branch.children);
            choose.branches().map(|branch| &branch.children).chain(otherwise).any(|own| has_year_suffix(own))
        }
        _ => false,
    })
}

fn default_style() -> IndependentStyle {
    static STYLE: LazyLock<IndependentStyle> = LazyLock::new(|| {
        IndependentStyle::from_xml(include_str!("default.csl")).expect("the default style is valid")
    });
    STYLE.clone()
}

/// The style of this name, or in this file. A file that is absent may be a built-in style's.
fn load(name: &Path, world: &dyn World) -> Result<IndependentStyle, String> {
    let stem = name.file_stem().unwrap_or_default().to_string_lossy();
    let by_id = || ArchivedStyle::by_id(&format!("http://www.zotero.org/styles/{stem}"));
    let archived = ArchivedStyle::by_name(&stem).or_else(by_id).map(ArchivedStyle::get).and_then(independent);
    if !has_extension(name, "csl") {
        return archived.ok_or_else(|| {
            let names = ArchivedStyle::all().iter().flat_map(|style| style.names()).copied();
            match nearest(&stem, names) {
                Some(near) => format!("no built-in style has this name, but there is `{near}`"),
                None => "no built-in style has this name, and it does not end in `.csl`".into(),
            }
        });
    }
    match world.source(name) {
        Ok(file) => from_file(&file, world),
        Err(FileError::NotFound) if let Some(style) = archived => Ok(style),
        Err(error) => Err(error.to_string()),
    }
}

fn independent(style: Style) -> Option<IndependentStyle> {
    match style {
        Style::Independent(style) => Some(style),
        Style::Dependent(_) => None,
    }
}

/// Many a journal's file only points to the style that it shares, which is beside it or built in.
fn from_file(file: &Source, world: &dyn World) -> Result<IndependentStyle, String> {
    let dependent = match parse(file.text())? {
        Style::Independent(style) => return Ok(style),
        Style::Dependent(style) => style,
    };
    let address = &dependent.parent_link.href;
    let name = format!("{}.csl", address.rsplit('/').next().unwrap_or_default());
    let parent = match world.source(&file.path().with_file_name(&name)) {
        Ok(parent) => Some(parse(parent.text()).map_err(|why| format!("it points to `{name}`, and {why}"))?),
        Err(_) => ArchivedStyle::by_id(address).map(ArchivedStyle::get),
    };
    let parent = parent.and_then(independent);
    let parent =
        parent.ok_or(format!("it only points to the style {address}; save that beside it as `{name}`"))?;
    Ok(IndependentStyle { default_locale: dependent.default_locale.or(parent.default_locale), ..parent })
}

fn parse(xml: &str) -> Result<Style, String> {
    limits::check_nesting(xml)?;
    let style = Style::from_xml(xml).map_err(|error| {
        let reason = error.source.to_string();
        // serde goes on to list all that would have been right.
        format!("it is not a style in CSL 1.0: {}", reason.split(", expected").next().unwrap_or_default())
    })?;
    if let Style::Independent(style) = &style {
        limits::check_macros(style)?;
    }
    Ok(style)
}
