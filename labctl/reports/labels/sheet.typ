#let input(name) = json(bytes(sys.inputs.at(name)))
#let sheet = input("sheet")
#let (width, height, gap) = (sheet.width * 1mm, sheet.height * 1mm, sheet.gap * 1mm)
#let quiet = 10 // modules of white that a scanner needs on either side

#set document(title: "Tin labels")
#set page(paper: "a4", margin: (
  x: (210mm - sheet.across * (width + gap) + gap) / 2,
  top: (297mm - sheet.down * height) / 2,
  bottom: 0mm,
))
#set text(font: input("fonts"), weight: "bold", size: height * 0.17)

#let sticker(tin: "", widths: ()) = {
  let module = calc.min(0.5mm, (width - 2mm) / (widths.sum() + 2 * quiet))
  let bar((index, wide)) = rect(width: wide * module, height: height * 0.5, fill: if calc.even(index) { black }, stroke: none)
  stack(spacing: height * 0.07, box(stack(dir: ltr, ..widths.enumerate().map(bar))), tin)
}

#for page in input("labels").chunks(sheet.across * sheet.down) {
  pagebreak(weak: true)
  grid(
    columns: (width,) * sheet.across, rows: height, column-gutter: gap, align: center + horizon,
    ..page.map(each => sticker(..each)),
  )
}
