//! What the commands that take no argument show.

use crate::paper::tex::math::converter::convert;
use crate::paper::tex::symbols::{PACKAGE_SYMBOLS, SIZES, SYMBOLS};

/// Those that the converter lacks, or for which it has a character that `lg` takes for another.
#[rustfmt::skip]
const SIGNS: [(&str, &str); 16] = [
    ("\\bullet", "•"), ("\\backslash", "\\"), ("\\setminus", "\\"), ("\\smallsetminus", "\\"), ("\\diagdown", "\\"),
    ("\\diagup", "/"), ("\\Diamond", "◇"), ("\\lozenge", "◇"), ("\\Box", "□"), ("\\square", "□"),
    ("\\vardiamondsuit", "◆"), ("\\blacklozenge", "◆"), ("\\Diamondblack", "◆"), ("\\coloneqq", ":="),
    ("\\colon", ":"), ("\\prime", "'"),
];

#[rustfmt::skip]
const UNSEEN: [&str; 27] = [
    "$", "\\(", "\\)", "\\!", "\\displaystyle", "\\textstyle", "\\scriptstyle", "\\scriptscriptstyle", "\\smaller",
    "\\larger", "\\strut", "\\mathstrut", "\\xspace", "\\ensuremath", "\\mathord", "\\mathbin", "\\mathrel", "\\mathop",
    "\\mathopen", "\\mathclose", "\\mathpunct", "\\smash", "\\mathclap", "\\mathllap", "\\mathrlap", "\\boldmath",
    "\\limits",
];

const SPACES: [&str; 9] =
    ["~", "\\;", "\\:", "\\>", "\\hfil", "\\hfill", "\\hss", "\\medspace", "\\thickspace"];

/// The characters that a token shows: none if it only changes how others look, and a space for any room that it makes.
pub(super) fn shown_by(token: &str) -> Option<String> {
    let mut listed = SIGNS.iter().chain(SYMBOLS).chain(PACKAGE_SYMBOLS);
    match token {
        _ if UNSEEN.contains(&token) || SIZES.contains(&token) => Some(String::new()),
        _ if SPACES.contains(&token) => Some(" ".to_owned()),
        _ if !token.starts_with('\\') => Some(token.to_owned()),
        // It would join two lines in one.
        "\\\\" => None,
        _ => listed
            .find(|(own, _)| *own == token)
            .map(|(_, text)| (*text).to_owned())
            .or_else(|| in_math(token)),
    }
}

fn in_math(command: &str) -> Option<String> {
    let mathml = format!("<math>{}</math>", convert(command).ok()?);
    let tree = roxmltree::Document::parse(&mathml).ok()?;
    let text = tree.descendants().filter(|node| node.is_text()).filter_map(|node| node.text());
    let text: String =
        text.flat_map(str::chars).filter(|own| !matches!(own, '\u{fe00}'..='\u{fe0f}')).collect();
    if text.is_empty() { mathml.starts_with("<math><mspace").then(|| " ".to_owned()) } else { Some(text) }
}

/// One character for all that look alike.
pub(super) fn plain(sign: char) -> char {
    match sign {
        '∖' | '⧵' => '\\',
        '⋅' => '·',
        '∙' => '•',
        '◦' => '∘',
        '∗' => '*',
        '⋄' | '◊' | '♢' => '◇',
        '◻' => '□',
        '♦' => '◆',
        '⟹' => '⇒',
        '⟶' => '→',
        '−' | '‐' => '-',
        '′' | '’' => '\'',
        '∣' => '|',
        '∶' => ':',
        other => other,
    }
}

/// Whether a command shows something in a tree, though the paper does not define it.
pub(crate) fn is_sign(command: &str) -> bool {
    command.starts_with('\\') && shown_by(command).is_some()
}
