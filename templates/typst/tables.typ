// A derivation as a table is a list of rows of cells. A cell spans the columns from `first` up to `end`, under a line
// that is "none", "single", "double" or "dotted".
#let proof-cell(first, end, stroke, label, ..lines) = (first: first, end: end, stroke: stroke, label: label, lines: lines.pos())
#let proof-table(..rows, size: 100%, caption: none) = (rows: rows.pos(), size: size, caption: caption)

// Unlike in a grid, a cell that is wider than its columns widens them all alike. Needs context.
#let draw-proof-table(rows, em) = {
  // Whatever is set has its baseline 2 em below its top.
  let set-in(size, body) = {
    let body = text(size: size, box(height: 2 * em) + body)
    let width = measure(body).width
    (width: width, body: box(width: width + 1pt, body))
  }
  let rows = rows.map(row => row.map(cell =>
    cell + (label: set-in(0.7 * em, cell.label), lines: cell.lines.map(line => set-in(em, line)))))
  let (gap, widths) = (0.8 * em, (0pt,) * rows.last().last().end)
  let span(widths, first, end) = widths.slice(first, end).map(width => width + gap).sum(default: 0pt) - gap
  for cell in rows.flatten() {
    let lack = calc.max(cell.label.width + 1.1 * em, ..cell.lines.map(line => line.width)) - span(widths, cell.first, cell.end)
    for column in range(cell.first, cell.end) { widths.at(column) += calc.max(0pt, lack) / (cell.end - cell.first) }
  }
  let (ink, y) = ((), -0.22 * em)
  for (number, row) in rows.enumerate() {
    let count = calc.max(..row.map(cell => cell.lines.len()))
    for cell in row {
      let (x, width) = (span(widths, 0, cell.first) + gap, span(widths, cell.first, cell.end))
      let length = width - if cell.label.width > 0pt { cell.label.width + 0.1 * em } else { 0pt }
      let stroke = if cell.stroke == "dotted" { (thickness: 0.06 * em, dash: (0.06 * em, 0.16 * em)) } else { 0.04 * em }
      let shifts = ("none": (), double: (-0.09, 0.09)).at(cell.stroke, default: (0,))
      ink += shifts.map(shift => (x, y + shift * em, line(length: length, stroke: stroke)))
      ink.push((x + width - cell.label.width, y - 1.825 * em, cell.label.body))
      let skipped = if number == 0 { count - cell.lines.len() } else { 0 }
      ink += cell.lines.enumerate(start: skipped).map(((index, line)) =>
        (x + (width - line.width) / 2, y + (index * 1.2 - 0.93) * em, line.body))
    }
    y += (count * 1.2 + 0.6) * em
  }
  box(width: span(widths, 0, widths.len()), height: y - 0.38 * em,
    for (dx, dy, body) in ink { place(top + left, dx: dx, dy: dy, body) })
}

// Sets tables side by side, and shrinks them if they turn out too large.
#let lg-proof-tables(..tables) = block(width: 100%, breakable: false, spacing: 1.35em, layout(room => {
  set par(justify: false, first-line-indent: 0pt)
  let tables = tables.pos()
  let drawn = tables.map(own => draw-proof-table(own.rows, text.size * own.size))
  let captions = tables.map(own =>
    if own.caption != none { pad(top: 0.6em, text(size: 0.85em, style: "normal", own.caption)) })
  let widths = drawn.zip(captions).map(((own, caption)) =>
    calc.max(measure(own).width, calc.min(room.width, measure(caption).width + 1pt)))
  let gap = calc.max(1.3 * text.size, (room.width - widths.sum()) / (tables.len() + 3))
  let row = box(width: widths.sum() + gap * (tables.len() - 1), grid(
    columns: widths, column-gutter: gap, align: (_, y) => center + if y == 0 { bottom } else { top }, ..drawn, ..captions))
  let size = measure(row)
  let factor = calc.min(1, room.width / size.width, 0.92 * room.height / size.height)
  align(center, if factor == 1 { row } else { scale(factor * 100%, reflow: true, row) })
}))
