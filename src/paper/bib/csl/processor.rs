//! Setting one work, through hayagriva.

use hayagriva::citationberg::taxonomy::{NameVariable, StandardVariable, Variable};
use hayagriva::citationberg::{
    Citation, DelimiterBehavior, FontStyle, IndependentStyle, InheritableNameOptions, Layout,
    LayoutRenderingElement as Element, Locale, LocaleOptions, NameAnd, NameForm, Names, NamesChild,
    Substitute, Text, ToAffixes, ToFormatting,
};
use hayagriva::{CitationItem, CitationRequest, standalone_citation};

use super::elements::Frame;
use super::request::{Authors, Request, Section};
use super::rich::{AddLink, Converter};
use super::specialise::{NameLimit, Specialised, specialise};
use super::style::CitationStyle;
use crate::diagnostic::Span;
use crate::paper::ast::{Inline, inlines};
use crate::parallel;

/// How many works one thread sets at a time.
const SHARE: usize = 8;

#[derive(Clone)]
pub(super) struct Processor<'a> {
    pub(super) style: &'a CitationStyle,
    /// The style's settings, with the elements for the work at hand as the layout of its citations.
    current: IndependentStyle,
    citation_names: InheritableNameOptions,
    list_names: InheritableNameOptions,
    /// Where math in a field is said to be.
    span: &'a Span,
}

/// A work in a citation.
pub(super) struct SetWork {
    pub(super) text: Vec<Inline>,
    /// Not every style has a place for a locator.
    pub(super) has_locator: bool,
}

impl<'a> Processor<'a> {
    pub(super) fn new(style: &'a CitationStyle, span: &'a Span) -> Self {
        let csl = &style.csl;
        let current = IndependentStyle {
            info: csl.info.clone(),
            default_locale: None,
            version: String::new(),
            citation: Citation::with_layout(Layout::with_elements(Vec::new())),
            bibliography: None,
            settings: csl.settings.clone(),
            macros: Vec::new(),
            locale: without_moving_marks(csl.locale.clone()),
        };
        let citation_names = csl.settings.options.apply(&csl.citation.name_options);
        let list_names = csl.bibliography.as_ref().map(|list| csl.settings.options.apply(&list.name_options));
        Self { style, current, citation_names, list_names: list_names.unwrap_or_default(), span }
    }

    /// What `set` gives for each index below `count`. Each thread gets a processor of its own.
    pub(super) fn in_parallel<T: Send>(
        &self,
        count: usize,
        set: impl Fn(&mut Self, usize) -> T + Sync,
    ) -> Vec<T> {
        let shares = parallel::map((0..count).step_by(SHARE), |start| {
            let mut own = self.clone();
            (start..count.min(start + SHARE)).map(|index| set(&mut own, index)).collect::<Vec<_>>()
        });
        shares.into_iter().flatten().collect()
    }

    pub(super) fn specialise<'w>(
        &self,
        elements: &[Element],
        request: &Request<'w>,
        sorting: Option<NameLimit>,
    ) -> Specialised<'w> {
        let names = if request.section == Section::List { &self.list_names } else { &self.citation_names };
        specialise(elements, request, self.style, names, sorting)
    }

    fn layout(&self, section: Section) -> &'a Layout {
        let list = self.style.csl.bibliography.as_ref().filter(|_| section == Section::List);
        list.map_or(&self.style.csl.citation.layout, |list| &list.layout)
    }

    /// Without what the layout puts around a whole citation or entry.
    pub(super) fn work(&mut self, request: &Request<'_>, links: Option<&dyn AddLink>) -> SetWork {
        let mut specialised = self.specialise(&self.layout(request.section).elements, request, None);
        let elements = std::mem::take(&mut specialised.elements);
        let mut text = self.set(elements, &specialised, request, links);
        if request.authors != Authors::Kept {
            inlines::trim_start_matching(&mut text, |c| c.is_whitespace() || ",:".contains(c));
            inlines::trim_end_matching(&mut text, |c| c.is_whitespace() || ",:".contains(c));
        }
        SetWork { text, has_locator: specialised.has_locator }
    }

    /// The label, if the style sets one apart, and the text of a work in the list.
    pub(super) fn entry(&mut self, request: &Request<'_>, links: &dyn AddLink) -> (Vec<Inline>, Vec<Inline>) {
        let layout = self.layout(Section::List);
        let mut specialised = self.specialise(&layout.elements, request, None);
        let mut elements = std::mem::take(&mut specialised.elements);
        let has_label =
            self.style.csl.bibliography.as_ref().is_some_and(|list| list.second_field_align.is_some());
        let label = if has_label { take_label(&mut elements) } else { Vec::new() };
        let frame = Frame { affixes: layout.to_affixes(), formatting: layout.to_formatting(), display: None };
        let text = self.set(vec![frame.around(elements, None)], &specialised, request, Some(links));
        (self.set(label, &specialised, request, None), text)
    }

    /// The authors as a sentence names them.
    pub(super) fn authors(&mut self, request: &Request<'_>) -> Vec<Inline> {
        let request = Request { authors: Authors::Alone, ..*request };
        let names_them = !self.style.is_in_notes() && !self.style.is_numeric();
        let own = names_them.then(|| self.work(&request, None).text).filter(|text| !text.is_empty());
        own.unwrap_or_else(|| self.elements(&[surnames()], &request))
    }

    pub(super) fn title(&mut self, request: &Request<'_>) -> Vec<Inline> {
        self.elements(&[title()], request)
    }

    fn elements(&mut self, elements: &[Element], request: &Request<'_>) -> Vec<Inline> {
        let mut specialised = self.specialise(elements, request, None);
        self.set(std::mem::take(&mut specialised.elements), &specialised, request, None)
    }

    fn set(
        &mut self,
        elements: Vec<Element>,
        specialised: &Specialised<'_>,
        request: &Request<'_>,
        links: Option<&dyn AddLink>,
    ) -> Vec<Inline> {
        if elements.is_empty() {
            return Vec::new();
        }
        let names = if request.section == Section::List { &self.list_names } else { &self.citation_names };
        self.current.settings.options.clone_from(names);
        self.current.citation.layout.elements = elements;
        self.current.macros.clone_from(&specialised.macros);
        let (items, code) =
            (vec![CitationItem::with_entry(&specialised.values.item)], Some(self.style.code.clone()));
        let set =
            standalone_citation(CitationRequest::new(items, &self.current, code, &self.style.locales, None));
        let mut converter = Converter {
            work: request.work,
            values: &specialised.values,
            links,
            span: self.span,
            out: self.style.punctuated(Vec::new()),
        };
        converter.children(&set.0);
        inlines::trim(&mut converter.out.text);
        converter.out.text
    }
}

/// The first element, or the first within a group that goes on to the authors.
fn take_label(elements: &mut Vec<Element>) -> Vec<Element> {
    fn has_names(element: &Element) -> bool {
        matches!(element, Element::Names(_))
            || matches!(element, Element::Group(group) if group.children.iter().any(has_names))
    }
    match elements.first_mut() {
        Some(first) if !has_names(first) => vec![elements.remove(0)],
        Some(Element::Group(group)) => take_label(&mut group.children),
        _ => Vec::new(),
    }
}

/// hayagriva moves only some marks into quotes, and some that should stay outside.
fn without_moving_marks(mut locales: Vec<Locale>) -> Vec<Locale> {
    locales.push(Locale { lang: None, info: None, terms: None, date: Vec::new(), style_options: None });
    for locale in &mut locales {
        let limit_day_ordinals_to_day_1 =
            locale.style_options.and_then(|own| own.limit_day_ordinals_to_day_1);
        locale.style_options =
            Some(LocaleOptions { limit_day_ordinals_to_day_1, punctuation_in_quote: Some(false) });
    }
    locales
}

fn title() -> Element {
    let mut text = Text::with_target(Variable::from(StandardVariable::Title));
    text.formatting.font_style = Some(FontStyle::Italic);
    Element::Text(text)
}

/// For a style whose citations name no authors.
fn surnames() -> Element {
    let mut names = Names::with_variables(vec![NameVariable::Author]);
    (names.name_form, names.and) = (Some(NameForm::Short), Some(NameAnd::Text));
    (names.et_al_min, names.et_al_use_first) = (Some(3), Some(1));
    names.delimiter_precedes_last = Some(DelimiterBehavior::Never);
    names.delimiter_precedes_et_al = Some(DelimiterBehavior::Never);
    let editors = Element::Names(Names::with_variables(vec![NameVariable::Editor]));
    names.children.push(NamesChild::Substitute(Substitute { children: vec![editors, title()] }));
    Element::Names(names)
}
