// Notation. The two differences are mirror images.
#let word(name) = math.class("normal", box(text(font: "New Computer Modern", style: "normal", name)))
#let atom(name) = word(text(style: "italic", name) + h(0.04em))
#let con(name) = word(smallcaps(name))
#let abbr(name) = math.class("normal", math.sans(math.upright(name)))
#let ord(symbol) = math.class("normal", symbol)
#let high(index) = math.attach("", tr: index)
#let low(index) = math.attach("", br: index)
#let ldiff = math.class("binary", $⦸$.body)
#let rdiff = math.class("binary", box(scale(x: -100%, $⦸$)))

// A tree is a list of steps, each after its premises. A sequent may have several lines.
#let infer(premises, label, ..lines, bars: 1) = (premises: premises, label: label, bars: bars, lines: lines.pos())
#let hypo(..lines) = infer(0, none, ..lines, bars: 0)

#let (premise-gap, label-gap, label-size) = (<< tree.premise_gap | round(precision=2) >>, << tree.label_gap | round(precision=2) >>, << tree.label_size | round(precision=2) >>)

// How far to the right the steps of `next` must go to keep clear of those of `row`, under which they may slide.
#let clearing(row, next, em) = {
  let (clearance, shifts) = (0.8 * em, ())
  let highest = calc.max(..row.map(old => old.top)) + clearance
  for own in next.filter(own => own.bottom < highest) {
    let level = row.filter(old => old.bottom < own.top + clearance and own.bottom < old.top + clearance)
    shifts += level.map(old => old.right + premise-gap * em - own.left)
  }
  calc.max(..shifts)
}

#let moved(boxes, dx, dy) = boxes.map(own =>
  (left: own.left + dx, right: own.right + dx, bottom: own.bottom + dy, top: own.top + dy))

// Where the parts of one step go, counted from a point at its foot. Needs context.
#let lay-out-step(step, premises, em) = {
  // Whatever is set has its baseline 2 em below its top.
  let set-in(size, body) = {
    let body = text(size: size, box(height: 2 * em) + body)
    let width = measure(body).width
    (width: width, body: box(width: width + 1pt, body))
  }
  let lines = step.lines.map(line => set-in(em, line))
  let own = calc.max(..lines.map(line => line.width))
  let (row, offsets) = ((), ())
  for premise in premises {
    offsets.push(if row == () { 0pt } else { clearing(row, premise.boxes, em) })
    row += moved(premise.boxes, offsets.last(), 0pt)
  }
  let (first, last) = if premises == () { (0pt, own) } else {
    (premises.first().start, offsets.last() + premises.last().end)
  }
  let start = (first + last - own) / 2
  let (from, to) = (calc.min(first, start), calc.max(last, start + own))
  let bar = (lines.len() * 1.2 + 0.15) * em
  let rise = bar + (-0.15, 0.1, 0.28).at(step.bars) * em
  let ink = lines.rev().enumerate().map(((index, line)) =>
    (start + (own - line.width) / 2, (index * 1.2 + 2.35) * em, line.body))
  ink += range(step.bars).map(index => (from, bar + index * 0.18 * em, line(length: to - from, stroke: 0.04 * em)))
  if step.label != none {
    let label = set-in(label-size * em, step.label)
    ink.push((to + label-gap * em, bar + (step.bars * 0.09 + 1.71) * em, label.body))
    to += label-gap * em + label.width
  }
  let boxes = moved(row, 0pt, rise) + ((left: start, right: start + own, bottom: 0pt, top: rise),)
  if step.bars > 0 { boxes.push((left: from, right: to, bottom: rise - 0.2 * em, top: rise + 0.2 * em)) }
  ((start: start, end: start + own, boxes: boxes), ink, offsets.map(offset => (offset, rise)))
}

// Draws a tree in two loops: nested measuring would take exponential time. Needs context.
#let draw-tree(steps, size, room) = {
  let (stack, laid) = ((), ())
  for step in steps {
    let premises = stack.slice(stack.len() - step.premises)
    let (extent, ink, corners) = lay-out-step(step, premises, text.size * size)
    stack = stack.slice(0, stack.len() - step.premises) + (extent,)
    laid.push((ink, corners))
  }
  let boxes = stack.last().boxes
  let start = calc.min(..boxes.map(own => own.left))
  let (width, height) = (calc.max(..boxes.map(own => own.right)) - start, calc.max(..boxes.map(own => own.top)))
  let origins = ((-start, 0pt),)
  let drawn = box(width: width, height: height, for (ink, corners) in laid.rev() {
    let (x, y) = origins.pop()
    origins += corners.map(((dx, dy)) => (x + dx, y + dy))
    for (dx, dy, body) in ink { place(top + left, dx: x + dx, dy: height - y - dy, body) }
  })
  let factor = calc.min(1, room.width / width, 0.92 * room.height / height)
  (width * factor, if factor == 1 { drawn } else { scale(factor * 100%, reflow: true, drawn) })
}

#let tree(..steps, size: 100%, caption: none) = (steps: steps.pos(), size: size, caption: caption)

// Sets trees side by side, in as many rows as they need, with their conclusions in line.
#let lg-trees(..trees) = block(width: 100%, spacing: 1.35em, layout(room => {
  set par(justify: false, first-line-indent: 0pt)
  let gap = 1.3 * text.size
  let (rows, used) = ((), room.width)
  for tree in trees.pos() {
    let (width, drawn) = draw-tree(tree.steps, tree.size, room)
    let caption = if tree.caption != none { pad(top: 0.6em, text(size: 0.85em, style: "normal", tree.caption)) }
    let width = calc.min(room.width, calc.max(width, measure(caption).width + 1pt))
    if used + gap + width > room.width { rows.push(()); used = -gap }
    rows.last().push((width: width, drawn: drawn, caption: caption))
    used += gap + width
  }
  for row in rows {
    let spare = room.width - row.map(cell => cell.width + gap).sum() + gap
    block(width: 100%, breakable: false, spacing: 1.4em, align(center, grid(
      columns: row.map(cell => cell.width),
      column-gutter: gap + spare / (row.len() + 3),
      align: (_, y) => center + if y == 0 { bottom } else { top },
      ..row.map(cell => cell.drawn),
      ..row.map(cell => cell.caption),
    )))
  }
}))
