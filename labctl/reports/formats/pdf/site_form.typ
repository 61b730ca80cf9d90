// The site form. Every word of a user's comes from sys.inputs as a string, and is never evaluated.
#let forms = json(bytes(sys.inputs.forms))
#let logos = json(bytes(sys.inputs.logos)).map(bytes)
#let (year, month, day) = forms.first().issued.split("-").map(int)
#set document(title: "Compaction test report", date: datetime(year: year, month: month, day: day))
#set text(font: json(bytes(sys.inputs.fonts)), fallback: false, size: 8pt, lang: "en", region: "gb", overhang: false)
#set par(leading: 0.55em, spacing: 0.7em)
#set block(spacing: 2.2mm)

#let thin = 0.3pt + luma(45%)
#let thick = 0.7pt + black
#let shade = black.transparentize(93%) // the watermark shows through
#let label-text(body) = text(size: 7pt, fill: luma(25%), body)
#let title(body) = block(sticky: true, below: 1.4mm, above: 2.8mm, strong(body))
#let sign(letter) = super(typographic: false, size: 0.75em, baseline: -0.3em, strong(letter))
#set table(stroke: thin, inset: (x: 1.2mm, y: 1.05mm))

#let marked(cell) = {
  if cell.struck { strike(cell.text) } else { cell.text }
  if cell.mark != none { h(0.4pt) + sign(cell.mark) }
}

#let watermark(words) = if words != "" {
  let stamp = text(size: 100pt, weight: "bold", fill: luma(87%), words)
  rotate(-52deg, context {
    let wide = measure(stamp).width
    scale(calc.min(1.5, 270mm / wide) * 100%, box(width: wide + 1pt, stamp))
  })
}

#let letterhead(f) = {
  let logo = if f.logo != none {
    box(inset: (right: 3mm), context {
      let picture = image.with(logos.at(f.logo))
      if measure(picture(height: 14mm)).width > 36mm { picture(width: 36mm) } else { picture(height: 14mm) }
    })
  }
  grid(
    columns: (auto, 1fr, 72mm), align: (horizon, horizon, right + horizon),
    logo,
    pad(right: 4mm, {
      text(size: 12pt, weight: "bold", f.laboratory)
      for line in f.address { linebreak() + line }
    }),
    [
      #text(size: 12pt, weight: "bold")[Compaction test report] \
      #f.method_title \
      #if f.number != none [Report *#f.number*, issued #f.issued] else [Unnumbered, issued #f.issued]
      #if f.replaces != none [\ *Replaces report #f.replaces*]
    ],
  )
}

#let particulars(f) = block(stroke: thick, table(
  columns: (auto, 1fr) * 3,
  stroke: (x, _) => (y: thin, left: if calc.even(x) { thin }),
  ..f.heading.map(((name, cell)) => (label-text(name), marked(cell))).flatten(),
))

#let readings(part) = block(breakable: false, stroke: thick, table(
  columns: (33mm,) + (1fr,) * part.columns,
  inset: (x, _) => (x: if x == 0 { 1.2mm } else { 0.2mm }, y: 1.15mm),
  align: (x, _) => horizon + if x == 0 { left } else { center },
  fill: (_, y) => if part.rows.at(y).look in ("head", "strong") { shade },
  ..for row in part.rows {
    let weight = if row.look in ("head", "strong") { strong } else { it => it }
    if row.look == "tins" { (table.hline(stroke: thick),) }
    (text(size: 7.5pt, weight(row.label)),)
    row.cells.map(cell => table.cell(colspan: cell.span, weight(marked(cell))))
  },
))

#let outcome(f) = {
  block(width: 100%, stroke: 1pt + black, fill: shade, inset: 2mm, below: 1.2mm, {
    if f.peak == () [#text(size: 11pt)[*No result*] \ #f.verdict.] else {
      grid(
        columns: (1fr, auto), align: (horizon, horizon + right), gutter: 2mm,
        ..f.peak.map(((name, value)) => (name, text(size: 12pt, weight: "bold", value))).flatten(),
      )
    }
  })
  table(
    columns: (auto, 1fr), stroke: (bottom: thin), align: (left, right), inset: (x: 0.6mm, y: 1.05mm),
    ..f.facts.map(((name, value)) => (label-text(name), value)).flatten(),
  )
  block(above: 1.4mm, text(size: 6.5pt, f.rounding))
}

#let equipment(f) = {
  title[Equipment and calibration]
  set text(size: 7.5pt)
  if f.equipment == () [Not recorded.] else {
    grid(columns: (1fr,) * 3, column-gutter: 3mm, row-gutter: 1.3mm, ..f.equipment.map(used => {
      [#used.name: #if used.overdue { strong(used.status) } else { used.status }]
    }))
  }
}

#let findings(f) = {
  title[Findings, deviations and remarks]
  set text(size: 7.5pt)
  let names = (info: [Note], warning: [*Warning*], error: [*ERROR*])
  if f.findings == () { block(sticky: true)[None recorded.] }
  for (index, (severity, words)) in f.findings.enumerate() {
    // The last one stays with the signatures, so that they never stand on a page alone.
    block(spacing: 1.3mm, sticky: index + 1 == f.findings.len(), grid(columns: (13mm, 1fr), names.at(severity), words))
  }
}

#let tick(on, name) = {
  box(width: 2.8mm, height: 2.8mm, stroke: thick, baseline: 0.45mm, if on {
    curve(stroke: 1pt, curve.move((0.5mm, 1.4mm)), curve.line((1.2mm, 2.2mm)), curve.line((2.4mm, 0.5mm)))
  })
  h(1.2mm) + strong(name) + h(4mm)
}

#let signatures(f) = block(breakable: false, above: 3mm, {
  let count = f.signatories.len()
  block(stroke: thick, below: 1.6mm, table(
    columns: (1fr,) * count, inset: 1.5mm,
    table.cell(colspan: count, {
      tick(f.standing in ("approved", "superseded"), "Approved")
      tick(f.standing == "rejected", "Not approved")
      f.approval
    }),
    ..f.signatories.map(who => table.cell(stroke: (bottom: none), strong(who))),
    ..f.signatories.map(_ => table.cell(stroke: (top: none), inset: (top: 10mm), label-text(grid(
      columns: (3fr, 1fr), column-gutter: 3mm, stroke: (top: thin), inset: (top: 1mm),
      [Signature and name], [Date],
    )))),
  ))
  set text(size: 7pt)
  [The results apply only to the sample tested. This report may be reproduced only in full.]
  if f.simulated [ *This test is simulated, and is no evidence about any soil.*]
  if f.hash != none [\ Last hash of the record: #text(font: "DejaVu Sans Mono", f.hash)]
})

#let annex(a) = {
  pagebreak()
  title(text(size: 11pt)[Annex: blows, drops and energy])
  par(a.nominal)
  let head(..names) = table.header(..names.pos().map(name => table.cell(fill: shade, strong(name))))
  table(
    columns: (1.5fr,) + (1fr,) * 7, align: (x, _) => horizon + if x == 0 { left } else { right },
    head[][Blows][Least \ drop, mm][Mean \ drop, mm][Greatest \ drop, mm][Drops out of tolerance][
      Delivered, \ kJ/m³][Nominal, \ kJ/m³],
    ..a.layers.map(row => row.cells.map(it => if row.total { table.cell(fill: shade, strong(it)) } else { it })).flatten(),
  )
  v(2mm)
  title(text(size: 11pt)[Annex: history])
  set text(size: 7pt)
  set table.cell(breakable: false)
  table(
    columns: (15mm, 34mm, 22mm, 1fr), stroke: (y: thin), inset: (y: 0.9mm),
    head[Event][When][By][What], ..a.history.flatten(),
  )
}

#for (index, f) in forms.enumerate() {
  // Each report counts its own pages.
  let (first, last) = ("first-", "last-").map(end => label(end + str(index)))
  let header = context if here().page() > locate(first).page() {
    text(size: 7pt)[Compaction test report, continued: #f.sample #h(1fr) #f.verdict]
  }
  let footer = context {
    let before = locate(first).page() - 1
    set text(size: 7pt)
    grid(
      columns: (1fr, auto, 22mm), stroke: (top: thin), align: (left, right, right),
      ..(
        if f.number != none [Report #f.number] else [Sample #f.sample],
        strong(f.watermark),
        [Page #(here().page() - before) of #(locate(last).page() - before)],
      ).map(it => pad(top: 1.2mm, it)),
    )
  }
  set page(
    paper: "a4", margin: (left: 15mm, right: 10mm, top: 12mm, bottom: 14mm), footer-descent: 2mm,
    background: watermark(f.watermark), header: header, footer: footer,
  )
  [#metadata(none)#first]
  letterhead(f)
  particulars(f)
  f.readings.map(readings).join()
  if f.key != () {
    block(above: 1.4mm, text(size: 7pt, f.key.map(((letter, words)) => [*#letter* #words]).join(h(4mm))))
  }
  block(breakable: false, above: 2.8mm, grid(
    columns: (1fr, 64mm), column-gutter: 2mm,
    image(bytes(f.chart), format: "svg", width: 100%, alt: "Dry density against water content"),
    outcome(f),
  ))
  equipment(f)
  findings(f)
  signatures(f)
  if f.annex != none { annex(f.annex) }
  [#metadata(none)#last]
}
