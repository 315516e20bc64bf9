// The look of every PDF. The writer defines `palette` before this, and adds the content after it.

#let code(body) = text(font: "DejaVu Sans Mono", size: 0.8em, body)

#let minor(body) = block(spacing: 0.65em, text(size: 0.9em, fill: palette.quiet, body))

#let listing(body) = block(width: 100%, fill: luma(245), inset: 0.6em, radius: 2pt, code(body))

// Formulas come broken to the column's width. One that no break can save is scaled down.
#let formula(body) = block(spacing: 0.85em, inset: (left: 1em), layout(room => {
  let natural = measure(body).width
  if natural <= room.width { body } else {
    scale(room.width / natural * 100%, reflow: true, box(width: natural, body))
  }
}))

#let ruled(shares, header, ..cells) = {
  set text(size: 0.9em)
  table(
    columns: shares,
    inset: (x: 0.4em, y: 0.32em),
    stroke: (_, y) => if y == 0 { (bottom: 0.5pt + palette.rule) },
    table.header(..header.map(name => text(fill: palette.quiet, name))),
    ..cells,
    table.hline(stroke: 0.5pt + palette.rule),
  )
}

#let beside(body, picture, width) = grid(
  columns: (1fr, width), gutter: 3mm, body, align(center, picture),
)

#let panel(colour, body) = block(layout(room => {
  set block(spacing: 0.7em)
  let ruled = if colour != none { (stroke: (left: 2pt + colour), inset: (left: 0.8em, y: 0.25em)) }
  let tall = measure(body, width: room.width).height > 150mm
  block(width: 100%, breakable: tall, ..ruled, body)
}))

// Typst fills one column before it starts the next, which would leave half of a short sheet empty.
#let balanced(gutter, width, height, parts) = context {
  let heights = parts.map(part => measure(part, width: (width - gutter) / 2).height + 3mm)
  let total = heights.sum(default: 0mm)
  let middles = heights.enumerate().map(((i, own)) => heights.slice(0, i).sum(default: 0mm) + own / 2)
  let second = if total < height - 25mm { middles.position(middle => middle > total / 2) }
  columns(2, gutter: gutter, for (index, part) in parts.enumerate() {
    if index == second { colbreak(weak: true) }
    part
  })
}

#let publication(
  title: "", heading-title: [], subtitle: [], column-count: 1, width: 0mm, height: 0mm,
  margin: 0mm, gutter: 0mm, size: 10pt, ..parts,
) = {
  let dense = column-count > 1
  set document(title: title, date: none)
  set page(
    width: width, height: height, margin: margin,
    footer: context align(center, text(fill: palette.quiet, size: 0.85em,
      counter(page).display("1 / 1", both: true))),
  )
  set text(font: "New Computer Modern", size: size, hyphenate: false, ligatures: false)
  set par(spacing: 0.8em, leading: 0.55em)
  set block(spacing: if dense { 1.15em } else { 1.6em })
  show math.equation.where(block: true): set align(left)
  show math.equation.where(block: true): set par(leading: 0.7em)
  show link: set text(fill: palette.accent)
  show heading: set text(fill: palette.accent)
  show heading.where(level: 1): it => block(
    width: 100%, above: 1.3em, below: 0.7em, sticky: true, inset: (bottom: 0.35em),
    stroke: (bottom: 0.6pt + palette.accent), text(size: 1.25 * size, it.body),
  )
  show heading.where(level: 2): set text(size: 1.05 * size)
  block(below: 0.8em, text(size: 1.9em, weight: "bold", fill: palette.accent, heading-title))
  block(above: 0pt, below: 1.5em, minor(subtitle))
  if dense {
    balanced(gutter, width - 2 * margin, height - 2 * margin, parts.pos())
  } else {
    parts.pos().join(parbreak())
  }
}
