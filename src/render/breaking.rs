//! Breaking a run that is wider than the line.

use super::notation::{Mark, Piece, Run};
use crate::meaning::{Role, Token};

/// The cost of one more line, beside that of an empty one, which is 1.
const LINE_COST: f32 = 1.0;
/// The cost of a break that no bracket excuses, such as one in a row of closing brackets.
const LAST_RESORT: f32 = 0.6;
const OVERFLOW_COST: f32 = 100.0;

/// A place where a line may start.
struct Opportunity {
    index: usize,
    offset: f32,
    cost: f32,
}

/// Breaks `run` into few and even lines no wider than `width`, preferably before the turnstile or
/// before an outer connective. Only a single name can be left wider.
pub(crate) fn break_lines(run: Run, width: f32, piece_width: fn(&Piece) -> f32) -> Vec<Run> {
    if run.0.iter().map(piece_width).sum::<f32>() <= width {
        return vec![run];
    }
    let places = opportunities(&run, piece_width);
    let mut best = vec![(0.0, 0)];
    for (end, place) in places.iter().enumerate().skip(1) {
        let length = |start: usize| place.offset - places[start].offset;
        let starts = (0..end).rev().take_while(|&start| start + 1 == end || length(start) <= width);
        let costs = starts.map(|start| {
            let slack = 1.0 - length(start) / width;
            let fill = if slack < 0.0 { OVERFLOW_COST } else { slack * slack };
            (best[start].0 + LINE_COST + fill + place.cost, start)
        });
        let cheapest = costs.min_by(|a: &(f32, usize), b| a.0.total_cmp(&b.0));
        best.push(cheapest.expect("a line can always start at the place before"));
    }
    let (mut pieces, mut lines, mut end) = (run.0, Vec::new(), places.len() - 1);
    while end > 0 {
        end = best[end].1;
        lines.push(Run(pieces.split_off(places[end].index)));
    }
    lines.reverse();
    lines
}

/// The start of the run, each place to break it, and its end.
fn opportunities(run: &Run, piece_width: fn(&Piece) -> f32) -> Vec<Opportunity> {
    let mut places = vec![Opportunity { index: 0, offset: 0.0, cost: 0.0 }];
    let (mut offset, mut depth) = (0.0, 0.0f32);
    for (index, piece) in run.0.iter().enumerate() {
        let cost = match piece {
            Piece::Turnstile { .. } | Piece::Question(_) => Some(0.0),
            // A comma stays with what stands before it.
            _ if index > 0 && matches!(run.0[index - 1], Piece::Mark(Mark::Comma)) => {
                Some(0.3 - 0.25 / (1.0 + 0.5 * depth))
            }
            Piece::Mark(Mark::Comma) => None,
            Piece::Token(Token::Infix(_) | Token::Symbol(_, Role::Infix)) => Some(0.5),
            _ if piece.is_infix() => Some(0.5 - 0.25 / (1.0 + 0.5 * depth)),
            _ if index > 0 && matches!(run.0[index - 1], Piece::Token(Token::Dot | Token::Space)) => {
                Some(LAST_RESORT)
            }
            Piece::Token(Token::Open | Token::Close) | Piece::Connective(_) => Some(LAST_RESORT + LINE_COST),
            _ => None,
        };
        places.extend(cost.filter(|_| index > 0).map(|cost| Opportunity { index, offset, cost }));
        offset += piece_width(piece);
        match piece {
            Piece::Token(Token::Open) => depth += 1.0,
            Piece::Token(Token::Close) => depth = (depth - 1.0).max(0.0),
            _ => {}
        }
    }
    places.push(Opportunity { index: run.0.len(), offset, cost: 0.0 });
    places
}

/// Whether a run in prose may wrap before the piece at `index`. Formats already wrap after
/// connectives that have space around them; these are the other good places.
pub(crate) fn may_wrap_before(run: &Run, index: usize) -> bool {
    let Some([before, after]) = index.checked_sub(1).and_then(|start| run.0.get(start..=index)) else {
        return false;
    };
    let bracket_before = index > 1 && run.0[index - 2] == Piece::Token(Token::Close);
    let closing_row =
        index.is_multiple_of(8) && index > 8 && run.0[index - 8..index].iter().all(|own| own == after);
    match (before, after) {
        (Piece::Token(Token::Dot | Token::Comma), _)
        | (Piece::Token(Token::Space | Token::Close), Piece::Token(Token::Open)) => true,
        (Piece::Token(Token::Space), Piece::Token(_)) => bracket_before,
        (Piece::Token(Token::Space), _) => true,
        (Piece::Mark(Mark::Comma), _) => true,
        (Piece::Connective(sign), _) if sign.is_slash() && sign.is_infix() => {
            bracket_before || *after == Piece::Token(Token::Open)
        }
        _ => closing_row,
    }
}
