//! From the MathML that math-core writes to Typst math.

use roxmltree::Node;

use super::escape;

/// Typst stops evaluating and laying out well before a stack would overflow.
const MAX_DEPTH: usize = 48;

/// The formula without its dollars, or why Typst cannot show it. The `row_numbers` go in the
/// margin, in place of those that the MathML has in a last column.
pub(super) fn convert(mathml: &str, row_numbers: &[String]) -> Result<String, String> {
    let tree = roxmltree::Document::parse(mathml).map_err(|error| error.to_string())?;
    if tree.descendants().any(|node| node.ancestors().nth(MAX_DEPTH).is_some()) {
        return Err("it is nested too deeply".to_owned());
    }
    Converter { row_numbers }.row(tree.root_element())
}

struct Converter<'a> {
    row_numbers: &'a [String],
}

type Converted = Result<String, String>;

impl Converter<'_> {
    fn node(&self, node: Node<'_, '_>) -> Converted {
        let part = |index: usize| self.argument(children(node).nth(index));
        Ok(match node.tag_name().name() {
            "mi" => identifier(node),
            "mn" => number(&content(node)),
            "mo" => operator(node),
            "mtext" | "ms" => text(node),
            "mspace" => {
                // A negative space is written as a margin.
                length(node.attribute("width").or(style(node, "margin-left")))
                    .map(|width| format!("#h({width});"))
                    .unwrap_or_default()
            }
            "mrow" | "mstyle" | "semantics" | "mtd" => self.styled(node)?,
            "annotation" | "none" => String::new(),
            "mfrac"
                if node
                    .attribute("linethickness")
                    .is_some_and(|own| own.starts_with('0') && !own.contains('.')) =>
            {
                sized(node, format!("vec(delim: #none, {}, {})", part(0)?, part(1)?))
            }
            "mfrac" => sized(node, format!("frac({}, {})", part(0)?, part(1)?)),
            "msqrt" => format!("sqrt({})", or_empty(self.row(node)?)),
            "mroot" => format!("root({}, {})", part(1)?, part(0)?),
            "msub" => format!("attach({}, br: {})", part(0)?, part(1)?),
            "msup" => {
                match children(node).nth(1).map(content).filter(|own| own.chars().all(|c| "′″‴".contains(c)))
                {
                    Some(primes) if !primes.is_empty() => {
                        format!("attach({}, tr: {})", part(0)?, primes_of(&primes))
                    }
                    _ => format!("attach({}, tr: {})", part(0)?, part(1)?),
                }
            }
            "msubsup" => format!("attach({}, br: {}, tr: {})", part(0)?, part(1)?, part(2)?),
            "mover" | "munder" => self.marked(node)?,
            "munderover" => format!("attach({}, b: {}, t: {})", self.limits(node)?, part(1)?, part(2)?),
            "mmultiscripts" => self.multiscripts(node)?,
            "mphantom" => format!("#hide(${}$);", or_empty(self.row(node)?)),
            "mpadded" if node.attribute("width") == Some("0") => {
                format!("#box(width: 0pt, ${}$);", or_empty(self.row(node)?))
            }
            "mpadded" => self.row(node)?,
            "menclose" => self.enclosed(node)?,
            "mtable" => self.table(node)?,
            other => return Err(format!("it holds `<{other}>`")),
        })
    }

    fn argument(&self, node: Option<Node<'_, '_>>) -> Converted {
        node.map_or(Ok(String::new()), |node| self.node(node)).map(|text| or_empty(text.trim().to_owned()))
    }

    /// A space in Typst can show beside text, so there is one only where two tokens would merge.
    fn row(&self, node: Node<'_, '_>) -> Converted {
        let mut out = String::new();
        for child in children(node) {
            let text = self.node(child)?;
            if out.ends_with(char::is_alphanumeric) && text.starts_with(char::is_alphanumeric) {
                out.push(' ');
            }
            out.push_str(&text);
        }
        Ok(out.trim().to_owned())
    }

    fn styled(&self, node: Node<'_, '_>) -> Converted {
        let mut text = self.row(node)?;
        if text.is_empty() {
            return Ok(text);
        }
        if children(node).count() > 1
            && [children(node).next(), children(node).last()].into_iter().flatten().any(stretches)
        {
            text = format!("lr({text})");
        }
        let colour = style(node, "color").and_then(|colour| colour.strip_prefix('#'));
        if let Some(colour) =
            colour.filter(|own| own.len() == 6 && own.bytes().all(|byte| byte.is_ascii_hexdigit()))
        {
            text = format!("text(fill: #rgb(\"{colour}\"), {text})");
        }
        if style(node, "border").is_some() {
            text = framed(&text);
        }
        Ok(sized(node, text))
    }

    /// An accent, a line or a brace over or under something, or else a limit.
    fn marked(&self, node: Node<'_, '_>) -> Converted {
        let (base, mark) = (children(node).next(), children(node).nth(1));
        let (over, base_text) = (node.has_tag_name("mover"), self.argument(base)?);
        let side = if over { "over" } else { "under" };
        let symbol = mark.filter(|mark| mark.has_tag_name("mo")).map(content).unwrap_or_default();
        let is_accent = node.has_attribute("accent") || node.has_attribute("accentunder");
        Ok(match symbol.as_str() {
            "⏞" | "⏟" => format!("{side}brace({base_text})"),
            "⎴" | "⎵" => format!("{side}bracket({base_text})"),
            "⏜" | "⏝" => format!("{side}paren({base_text})"),
            "‾" | "_" | "\u{305}" | "\u{332}" => format!("{side}line({base_text})"),
            _ if is_accent && over && symbol.chars().count() == 1 => {
                format!("accent({base_text}, {})", escape::string(&symbol))
            }
            _ => format!(
                "attach({}, {}: {})",
                self.limits(node)?,
                if over { "t" } else { "b" },
                self.argument(mark)?
            ),
        })
    }

    /// The base of `node`, with its scripts above and below unless it lets them move.
    fn limits(&self, node: Node<'_, '_>) -> Converted {
        let base = children(node).next();
        let text = self.argument(base)?;
        let moves = base.is_some_and(|base| match base.attribute("movablelimits") {
            Some(value) => value == "true",
            None => content(base).starts_with(['∑', '∏', '∐', '⋀', '⋁', '⋂', '⋃', '⨁', '⨂']),
        });
        Ok(if moves { format!("limits({text}, inline: #false)") } else { format!("limits({text})") })
    }

    fn multiscripts(&self, node: Node<'_, '_>) -> Converted {
        let mut out = format!("attach({}", self.argument(children(node).next())?);
        let mut corners = ["br", "tr"].iter();
        for child in children(node).skip(1) {
            if child.has_tag_name("mprescripts") {
                corners = ["bl", "tl"].iter();
            } else if let Some(corner) = corners.next() {
                out.push_str(&format!(", {corner}: {}", self.argument(Some(child))?));
            }
        }
        Ok(out + ")")
    }

    fn enclosed(&self, node: Node<'_, '_>) -> Converted {
        let (text, notation) = (or_empty(self.row(node)?), node.attribute("notation").unwrap_or_default());
        Ok(match (notation.contains("updiagonal"), notation.contains("downdiagonal")) {
            (true, true) => format!("cancel({text}, cross: #true)"),
            (true, false) => format!("cancel({text})"),
            (false, true) => format!("cancel({text}, inverted: #true)"),
            (false, false) if notation.contains("horizontal") => format!("cancel({text}, angle: #90deg)"),
            (false, false) => framed(&text),
        })
    }

    /// An array, or the rows of `align` and its like.
    fn table(&self, node: Node<'_, '_>) -> Converted {
        let mut rows: Vec<Vec<_>> = children(node).map(|row| children(row).collect()).collect();
        let is_outermost = node
            .ancestors()
            .skip(1)
            .all(|outer| outer.parent_element().is_none_or(|own| children(own).count() == 1));
        let mut options = String::new();
        if is_outermost && !self.row_numbers.is_empty() {
            let mut numbers = self.row_numbers.iter();
            let is_number = |cell: &mut Node<'_, '_>| {
                cell.descendants().any(|own| own.attribute("width") == Some("2em"))
                    && content(*cell).starts_with('(')
            };
            let number = |row: &mut Vec<_>| {
                row.pop_if(is_number)
                    .and_then(|_| numbers.next())
                    .map_or("none".to_owned(), |own| escape::string(own))
            };
            options = format!("numbers: ({},), ", rows.iter_mut().map(number).collect::<Vec<_>>().join(", "));
        }
        let count = rows.iter().map(Vec::len).max().unwrap_or(0);
        if count == 0 {
            return Ok(String::new());
        }
        let column = |index: usize| rows.iter().find_map(|row| row.get(index).copied());
        let side = |index| match column(index).and_then(|cell| style(cell, "text-align")) {
            Some(side) if side.ends_with("left") => "left,",
            Some(side) if side.ends_with("right") => "right,",
            _ => "center,",
        };
        let joined = |index| column(index).and_then(|cell| style(cell, "padding-left")) == Some("0");
        let sides: String = (0..count).map(side).collect();
        let gaps: String = (1..count).map(|index| if joined(index) { "0em," } else { "1em," }).collect();
        let size = match (node.attribute("scriptlevel"), node.attribute("displaystyle")) {
            (Some("1"), _) => "script",
            (_, Some("true")) => "display",
            _ => "inline",
        };
        let cell = |row: &Vec<_>, index| {
            let lead = if joined(index) { "ord(#box())" } else { "" };
            Ok(format!("${size}({lead}{})$", self.argument(row.get(index).copied())?))
        };
        let cells: Result<Vec<_>, String> =
            rows.iter().flat_map(|row| (0..count).map(move |index| cell(row, index))).collect();
        Ok(format!(
            "#lg-array(({sides}), ({gaps}), {options}rules: ({}), {});",
            rules(node, &rows),
            cells?.join(", ")
        ))
    }
}

/// The lines that `|` and `\hline` draw in an array.
fn rules(table: Node<'_, '_>, rows: &[Vec<Node<'_, '_>>]) -> String {
    let has = |node: &Node<'_, '_>, side: &str| style(*node, &format!("border-{side}")).is_some();
    let first_row = rows.first().into_iter().flatten().enumerate();
    let across = first_row.filter(|(_, cell)| has(cell, "right")).map(|(index, _)| index + 1);
    let down = rows
        .iter()
        .enumerate()
        .filter(|(_, row)| row.iter().any(|cell| has(cell, "top")))
        .map(|(index, _)| index);
    let across = has(&table, "left")
        .then_some(0)
        .into_iter()
        .chain(across)
        .map(|x| format!("grid.vline(x: {x}, stroke: 0.04em),"));
    let down = has(&table, "top")
        .then_some(0)
        .into_iter()
        .chain(down)
        .map(|y| format!("grid.hline(y: {y}, stroke: 0.04em),"));
    across.chain(down).collect()
}

fn children<'a, 'input>(node: Node<'a, 'input>) -> impl Iterator<Item = Node<'a, 'input>> {
    node.children().filter(Node::is_element)
}

fn content(node: Node<'_, '_>) -> String {
    let text = node.descendants().filter(Node::is_text).filter_map(|text| text.text()).collect::<String>();
    // Invisible operators and variation selectors have no glyphs.
    text.replace(|c| matches!(c, '\u{2061}'..='\u{2064}' | '\u{fe00}'..='\u{fe0f}'), "")
}

fn style<'a>(node: Node<'a, '_>, property: &str) -> Option<&'a str> {
    let mut declarations =
        node.attribute("style")?.split(';').filter_map(|declaration| declaration.split_once(':'));
    declarations.find(|(name, _)| name.trim() == property).map(|(_, value)| value.trim())
}

fn framed(text: &str) -> String {
    format!("#lg-boxed(${text}$);")
}

fn or_empty(text: String) -> String {
    if text.is_empty() { "\"\"".to_owned() } else { text }
}

fn sized(node: Node<'_, '_>, text: String) -> String {
    match (node.attribute("scriptlevel"), node.attribute("displaystyle")) {
        (Some("1"), _) => format!("script({text})"),
        (Some("2"), _) => format!("sscript({text})"),
        (_, Some("true")) => format!("display({text})"),
        (_, Some("false")) => format!("inline({text})"),
        _ => text,
    }
}

fn length(length: Option<&str>) -> Option<String> {
    let length = length?;
    let (number, unit) = length.split_at(length.find(char::is_alphabetic)?);
    let ems = match unit {
        "em" | "rem" => 1.0,
        "ex" => 0.43,
        "pt" | "px" => 0.1,
        _ => return None,
    };
    Some(format!("{:.3}em", ems * number.parse::<f32>().ok().filter(|number| number.is_finite())?))
}

fn primes_of(marks: &str) -> String {
    format!("primes(#{})", marks.chars().map(|mark| mark as usize - '′' as usize + 1).sum::<usize>())
}

fn symbol(c: char) -> String {
    match c {
        '-' => "−".to_owned(),
        _ if c.is_whitespace() => "space".to_owned(),
        '+' | '=' | '←'..='∙' | '∝'..='⋿' => c.to_string(),
        _ if c.is_alphanumeric() => c.to_string(),
        _ => format!("\\{c}"),
    }
}

fn identifier(node: Node<'_, '_>) -> String {
    let name = content(node);
    let mut chars = name.chars();
    match (chars.next(), chars.next()) {
        (None, _) => name,
        (Some(c), None) if node.attribute("mathvariant") == Some("normal") && c.is_alphabetic() => {
            format!("upright({c})")
        }
        (Some(c), None) if c.is_alphanumeric() => symbol(c),
        (Some(c), None) => format!("ord({})", symbol(c)),
        _ => format!("ord({})", escape::string(&name)),
    }
}

fn number(digits: &str) -> String {
    if digits.bytes().all(|byte| byte.is_ascii_digit()) {
        digits.to_owned()
    } else {
        format!("ord({})", escape::string(digits))
    }
}

fn stretches(node: Node<'_, '_>) -> bool {
    let is_fence = || {
        content(node).starts_with(['(', ')', '[', ']', '{', '}', '⟨', '⟩', '⟦', '⟧', '⌈', '⌉', '⌊', '⌋', '‖'])
    };
    node.has_tag_name("mo")
        && !node.has_attribute("minsize")
        && node.attribute("stretchy").map_or_else(is_fence, |own| own == "true")
}

/// Typst spaces an operator by its class, so stated spaces choose the class.
fn operator(node: Node<'_, '_>) -> String {
    let name = content(node);
    let mut chars = name.chars();
    let text = match (chars.next(), chars.next()) {
        (None, _) => return name,
        (Some(c), None) => symbol(c),
        _ if name.starts_with(char::is_alphabetic) => return format!("op({})", escape::string(&name)),
        _ => escape::string(&name),
    };
    if let Some(size) = length(node.attribute("minsize")) {
        return format!("lr({text}, size: #{size})");
    }
    let is_large = name.starts_with(|c| matches!(c, '∏'..='∑' | '∫'..='∳' | '⋀'..='⋃' | '⨀'..='⨜'));
    match (node.attribute("lspace"), node.attribute("rspace")) {
        _ if is_large || stretches(node) => text,
        (None, None) if name == "\\" => format!("ord({text})"),
        (Some("0"), Some("0")) => format!("ord({text})"),
        (Some("0.2222em"), Some("0.2222em")) => format!("class(\"binary\", {text})"),
        (Some("0.2778em"), Some("0.2778em")) => format!("class(\"relation\", {text})"),
        _ => text,
    }
}

/// Text in math, which may hold HTML for its font.
fn text(node: Node<'_, '_>) -> String {
    let mut text = escape::string(&content(node));
    for inner in node.descendants().skip(1).filter(Node::is_element) {
        let function = match inner.tag_name().name() {
            "b" => "strong",
            "i" | "em" => "emph",
            "code" => "text.with(font: \"DejaVu Sans Mono\", size: 0.8em)",
            "u" => "underline",
            "s" => "strike",
            "span" if style(inner, "font-variant-caps").is_some() => "smallcaps",
            "span" if inner.attribute("class").is_some_and(|class| class.contains("sans")) => {
                return format!("abbr({text})");
            }
            _ => continue,
        };
        text = format!("{function}({text})");
    }
    format!("#word({text});")
}
