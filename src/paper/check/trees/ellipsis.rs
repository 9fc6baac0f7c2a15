//! A premise may have `(…)` for a constituent that the line under it spells out.

use super::tokens::characters;
use crate::paper::tex::{Figure, Mark};

/// Puts for each `(…)` the bracket that stands in its place in the line below, if the lines agree up to there.
/// It is a guess, which the step then has to bear out.
pub(super) fn fill_in(figure: &mut Figure) {
    for premise in &mut figure.premises {
        if let Some(line) = filled(&premise.line, &figure.line) {
            premise.line = line;
        }
        fill_in(premise);
    }
}

fn filled(line: &[Mark], below: &[Mark]) -> Option<Vec<Mark>> {
    let is_dots = |own: &Mark| own.is('…') || own.is('⋯');
    let last = line.iter().rposition(is_dots)?;
    let (mut below, mut filled) = (below.iter().peekable(), Vec::new());
    for (at, mark) in line[..=last].iter().enumerate().filter(|(_, own)| !own.is_space()) {
        while below.next_if(|own| own.is_space()).is_some() {}
        if !is_dots(mark) {
            let shown = |own| characters(std::slice::from_ref(own));
            filled.push(below.next().filter(|own| shown(own) == shown(mark)).map(|_| mark.clone())?);
            filled.extend(line.get(at + 1).filter(|own| own.is_space()).cloned());
            continue;
        }
        line[..at].iter().rfind(|own| !own.is_space()).filter(|own| own.is('('))?;
        let mut depth = 0;
        while let Some(own) = below.next_if(|own| depth > 0 || !own.is(')')) {
            depth += i32::from(own.is('(')) - i32::from(own.is(')'));
            filled.push(Mark { place: mark.place.clone(), ..own.clone() });
        }
    }
    Some([&filled, &line[last + 1..]].concat())
}
