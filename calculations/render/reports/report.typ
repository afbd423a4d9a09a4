// The look of a PDF report. pdf.py appends calls of these functions.

#set page(
  paper: "a4",
  margin: (left: 30mm, right: 15mm, y: 20mm),
  numbering: "1",
)
#set text(font: ("Libertinus Serif", "STIX Two Math", "DejaVu Sans"), size: 12pt)
#set par(justify: true, spacing: 0.9em, first-line-indent: (amount: 12.5mm, all: true))
#show math.equation: set text(font: ("STIX Two Math", "Libertinus Serif", "DejaVu Sans"))
#show heading: set par(justify: false)
#show heading: set text(size: 12pt)
#show heading: set block(above: 1.5em, below: 1em)
#show heading.where(level: 1): set text(size: 15pt)
#show heading.where(level: 2): set text(size: 13pt)
#show heading.where(level: 3): set text(style: "italic")

#let title-page(institution, title, about, people, imprint) = page(numbering: none, {
  set par(justify: false, first-line-indent: 0pt)
  set text(size: 14pt)
  set align(center)
  par(institution)
  v(3fr)
  par(text(size: 20pt, strong(title)))
  for line in about { par(line) }
  v(2fr)
  pad(left: 50%, align(left, for line in people { par(line) }))
  v(3fr)
  par(imprint)
})

#let introduction(body) = block(sticky: true, width: 100%, par(body))

// A line that cannot be broken any further shrinks to the width of the page.
#let formula(line, more: false) = block(width: 100%, sticky: more, context {
  let width = measure(line).width
  if width <= 165mm { line } else { scale(165mm / width * 100%, reflow: true, box(width: width, line)) }
})

#let var(letter, subscript, argument) = {
  emph(letter)
  if subscript != "" { sub(typographic: false, size: 0.7em, subscript) }
  if argument != "" { "(" + argument + ")" }
}

#let numbered-table(caption, widths, aligns, size, header, cells, legend, whole) = block(
  above: 1.4em, below: 1.4em, breakable: not whole,
  {
    set par(justify: false, first-line-indent: 0pt, leading: 0.5em)
    block(sticky: true, below: 0.7em, caption)
    set text(size: size)
    set table.cell(breakable: false) if widths.len() > 2
    table(
      columns: widths, align: aligns, inset: (x: 4pt, y: 4.5pt), stroke: 0.5pt,
      table.header(..header.map(cell => table.cell(align: center + horizon, cell))),
      ..cells,
    )
    if legend != none { block(above: 0.7em, legend) }
  },
)

#let numbered-figure(caption, svg, width) = block(
  above: 1.4em, below: 1.4em, width: 100%, breakable: false,
  {
    set par(justify: false, first-line-indent: 0pt)
    set align(center)
    image(bytes(svg), format: "svg", width: width, alt: caption)
    par(caption)
  },
)
