// The look of a PDF package. pdf.py defines `paper` and `title` above this, and adds the document below it.

#let ink = rgb("#1c2733")
#let grey = rgb("#56657a")
#let tones = ("pass": rgb("#17633a"), "incomplete": rgb("#8a5200"), "fail": rgb("#a3271f"), "": ink)
#let sans = "DejaVu Sans"

#let side = 20mm
#let shares = (2.4, 1, 1.6, 1.6, 1.35)

// A long text takes smaller type until it fits its cell. Given its width, it is measured once for all pages.
#let fitted(value, width) = {
  let sized(size) = block(width: width, { set par(leading: 0.25em); text(size, value) })
  sized((9pt, 7.5pt, 6pt, 5pt).find(size => size == 5pt or measure(sized(size)).height <= 11pt))
}

#let title-block = context {
  let page-number = here().page()
  let fields = query(<fields>).filter(f => f.location().page() <= page-number).last().value
  let cell(label, value, share) = stack(
    spacing: 3.5pt,
    text(5.5pt, font: sans, fill: grey, upper(label)),
    block(height: 10pt, fitted(value, (page.width - 2 * side) * share / shares.sum() - 8pt)),
  )
  let field(label, ..columns) = cell(label, fields.at(label), columns.pos().map(i => shares.at(i)).sum())
  table(
    align: top, columns: shares.map(share => share * 1fr), stroke: 0.5pt + ink, inset: (x: 4pt, top: 3pt, bottom: 1.5pt),
    table.cell(colspan: 3, field("Project", 0, 1, 2)), field("Number", 3), field("Date", 4),
    field("Beam", 0), field("Revision", 1), field("Prepared by", 2), field("Checked by", 3),
    cell("Sheet", [sheet #page-number of #counter(page).final().first()], shares.last()),
  )
}

#set document(title: title, date: none)
#set page(paper: paper, margin: (x: side, top: 33mm, bottom: 14mm), header: title-block, header-ascent: 4mm)
#set text(10pt, font: ("Libertinus Serif", sans), fill: ink, lang: "en", hyphenate: false, ligatures: false, overhang: false)
#set par(leading: 0.55em, spacing: 0.85em)
#set list(spacing: 0.6em)
#show heading: set text(font: sans)
#show heading.where(level: 1): it => block(
  width: 100%, stroke: (bottom: 1pt + ink), inset: (bottom: 5pt), above: 1.6em, below: 0.9em, sticky: true, text(12pt, it.body),
)
#show heading.where(level: 2): it => block(above: 1.3em, below: 0.6em, sticky: true, text(10.5pt, it.body))
#show heading.where(level: 3): it => block(above: 0.9em, below: 0.55em, sticky: true, text(8.8pt, fill: grey, it.body))
#show heading.where(level: 4): it => block(above: 0.9em, below: 0.55em, sticky: true, text(8.8pt, fill: grey, it.body))
#show math.equation.where(block: true): set align(left)

#let headline(words) = block(below: 0.9em, text(16pt, font: sans, weight: "bold", words))
#let toned(tone, words) = text(weight: "bold", fill: tones.at(tone), words)
#let caption(words) = block(above: 1.1em, below: 0.7em, sticky: true, text(8.5pt, font: sans, weight: "bold", words))
#let bullets(title, ..items) = { if title != "" { caption(title) }; text(9.3pt, list(..items)) }
#let columned(title, ..halves) = {
  caption(title)
  text(9.3pt, grid(columns: (1fr, 1fr), column-gutter: 10pt, ..halves.pos().map(half => list(..half))))
}
#let contents(depth) = block(breakable: false, above: 1.1em, {
  caption("Contents")
  let entries = context query(heading).filter(it => it.level <= depth).map(it => box(link(it.location(), {
    text(weight: if it.level == 1 { "bold" } else { "regular" }, it.body); [, #it.location().page()]
  }))).join([#h(0.4em) · #h(0.4em)])
  text(9.3pt, entries)
})

// A drawing keeps the size that it was drawn at, and so the size of its letters, unless the page is narrower.
#let drawn(svg, width) = layout(size => image(bytes(svg), format: "svg", width: calc.min(width, size.width)))
#let picture(svg, width) = block(above: 7pt, below: 7pt, width: 100%, drawn(svg, width))
// A tall one goes to the foot of this page or of the next, so that it leaves no gap.
#let floating(svg, width) = place(bottom, float: true, clearance: 8pt, drawn(svg, width))
#let narrow = state("narrow", false)
#let beside(svg, width, working) = block(above: 4pt, below: 7pt, grid(
  columns: (width, 1fr), column-gutter: 6pt, drawn(svg, width), { narrow.update(true); working; narrow.update(false) },
))

#let banner(tone, words, ..lines) = block(
  width: 100%, inset: 9pt, breakable: false, fill: tones.at(tone).lighten(93%), stroke: (left: 3pt + tones.at(tone)),
  { text(10.5pt, font: sans, weight: "bold", fill: tones.at(tone), words); for line in lines.pos() { parbreak(); line } },
)

#let listed(align, head, roomy: false, ..cells) = text(if align.len() > 11 { 7.2pt } else if align.len() > 7 { 8.2pt } else { 9pt }, table(
  columns: align.clusters().map(a => if a == "w" or (a == "r" and "w" not in align) { 1fr } else { auto }),
  align: align.clusters().map(a => if a == "r" { right } else { left }),
  stroke: (_, y) => (bottom: if y == 0 { 0.7pt + ink } else { 0.3pt + luma(205) }),
  inset: (x: if align.len() > 11 { 2.5pt } else { 4pt }, y: if roomy { 5.5pt } else if cells.pos().len() > 12 * align.len() { 2pt } else { 2.3pt }),
  table.header(..head.map(strong)),
  ..cells,
))

// The cells of a row, and under them a note that starts in the column `first`. The two stay on one page.
#let noted(first, note, ..cells) = (
  ..cells.pos().slice(0, first).map(cell => table.cell(rowspan: 2, breakable: false, cell)),
  ..cells.pos().slice(first).map(cell => table.cell(stroke: (bottom: none), cell)),
  table.cell(colspan: cells.pos().len() - first, stroke: (top: none), inset: (top: 1pt, bottom: 3.5pt), note),
)

// Beside a figure, a step has no room for a margin, so its source follows its words.
#let step(number, words, source, ..maths) = block(
  breakable: false, width: 100%, above: 0pt, below: 0pt, inset: (y: if maths.pos() == () { 2.5pt } else { 4pt }),
  stroke: (top: 0.3pt + luma(215)),
  context {
    let (numbered, cited) = (text(weight: "bold", fill: grey, number), text(8.5pt, fill: grey, source))
    let body = { words; for line in maths.pos() { block(above: 6pt, below: 0pt, line) } }
    if narrow.get() {
      grid(columns: (7mm, 1fr), numbered, [#body#h(1em, weak: true)#h(1fr)#box(cited)])
    } else {
      grid(columns: (7mm, 1fr, auto), column-gutter: (0pt, 8pt), numbered, body, align(right, cited))
    }
  },
)

#let kept(gap, body) = block(sticky: true, above: gap, below: gap, body)
#let aside(words, size) = block(above: 5pt, below: 5pt, text(size, words))
