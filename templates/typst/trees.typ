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

// Lays a tree out in one loop: nested measuring would take exponential time. Needs context.
#let draw-tree(steps, size) = {
  let em = text.size * size
  // Whatever is set has its baseline 2 em below its top.
  let set-in(size, body) = box(text(size: size, box(height: 2 * em) + body))
  let (stack, marks) = ((), ())
  for step in steps {
    let premises = stack.slice(stack.len() - step.premises)
    stack = stack.slice(0, stack.len() - step.premises)
    let lines = step.lines.map(line => set-in(em, line))
    let widths = lines.map(line => measure(line).width)
    let own = calc.max(..widths)
    let (row, offsets) = (0pt, ())
    for premise in premises {
      offsets.push(row)
      row += premise.width + << tree.premise_gap | round(precision=2) >> * em
    }
    let (first, last) = if premises == () { (0pt, own) } else {
      (premises.first().start, offsets.last() + premises.last().end)
    }
    let start = (first + last - own) / 2
    let shift = calc.max(0pt, -start)
    let (from, to) = (calc.min(first, start) + shift, calc.max(last, start + own) + shift)
    let label = if step.label != none { set-in(<< tree.label_size | round(precision=2) >> * em, step.label) }
    let reach = if label == none { to } else { to + << tree.label_gap | round(precision=2) >> * em + measure(label).width }
    let bar = lines.len() * 1.2 * em + 0.15 * em
    let rise = bar + (-0.15, 0.1, 0.28).at(step.bars) * em
    for (premise, offset) in premises.zip(offsets) {
      marks.at(premise.index).parent = (index: marks.len(), x: offset + shift, y: rise)
    }
    let ink = lines.zip(widths).enumerate().map(((index, (line, width))) =>
      (start + shift + (own - width) / 2, (lines.len() - index - 1) * 1.2 * em + 2.35 * em, line))
    for index in range(step.bars) {
      ink.push((from, bar + index * 0.18 * em, line(length: to - from, stroke: 0.04 * em)))
    }
    if label != none { ink.push((to + << tree.label_gap | round(precision=2) >> * em, bar + (step.bars * 0.09 + 1.71) * em, label)) }
    let above = calc.max(if label == none { 0pt } else { 0.3 * em }, ..premises.map(premise => premise.height))
    stack.push((index: marks.len(), start: start + shift, end: start + shift + own,
      width: calc.max(reach, shift + row - << tree.premise_gap | round(precision=2) >> * em), height: rise + above))
    marks.push((ink: ink, parent: none))
  }
  let (width, height) = stack.last()
  let origins = marks.map(_ => (0pt, 0pt))
  box(width: width, height: height, for index in range(marks.len()).rev() {
    let (ink, parent) = marks.at(index)
    if parent != none {
      let (x, y) = origins.at(parent.index)
      origins.at(index) = (x + parent.x, y + parent.y)
    }
    let (x, y) = origins.at(index)
    for (dx, dy, body) in ink {
      place(top + left, dx: x + dx, dy: height - y - dy, box(width: measure(body).width + 1pt, body))
    }
  })
}

// Shrinks what is wider than `room`. Needs context.
#let shrink(body, room) = {
  let width = measure(body).width
  if width <= room { body } else { scale(room / width * 100%, reflow: true, box(width: width + 0.1pt, body)) }
}

#let tree(..steps, size: 100%, caption: none) = (steps: steps.pos(), size: size, caption: caption)

// Sets trees side by side, in as many rows as they need, with their conclusions in line.
#let lg-trees(..trees) = block(width: 100%, spacing: 1.35em, layout(room => {
  set par(justify: false, first-line-indent: 0pt)
  let gap = 1.3 * text.size
  let (rows, used) = ((), room.width)
  for tree in trees.pos() {
    let drawn = shrink(draw-tree(tree.steps, tree.size), room.width)
    let caption = if tree.caption != none { pad(top: 0.6em, text(size: 0.85em, style: "normal", tree.caption)) }
    let width = calc.min(room.width, calc.max(measure(drawn).width, measure(caption).width + 1pt))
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
