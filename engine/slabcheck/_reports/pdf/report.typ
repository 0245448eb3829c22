// Sets the blocks of blocks.py. Every text arrives as a string, and nothing is evaluated.

#let report = json(bytes(sys.inputs.report))
#let (navy, quiet, rule) = (rgb("17324a"), rgb("454d55"), 0.4pt + rgb("c5cbd1"))
#let small = 9pt
#let fills = (
  pass: "dbecf6", pass-mid: "b0d5eb", pass-high: "7db7dd", fail: "f08a82", accepted: "f6d3cf", open: "ffe49a",
  "none": "e6e8ea", band: "e3e9f2",
)
#let fill-of(tone) = if tone in fills { rgb(fills.at(tone)) }

// A long name without spaces may be broken anywhere, so that it stays in its cell.
#let unbroken = regex("[!-,.0-~]{24,}")
#let words(string) = if string.len() < 24 or not string.contains(unbroken) { string } else {
  show unbroken: run => run.text.clusters().chunks(4).map(part => box(part.join())).join()
  string
}

#set document(title: report.title, author: if report.author == "" { () } else { report.author })
#set text(font: "Libertinus Serif", size: 10pt, lang: "en", ligatures: false)
#set par(leading: 0.5em, spacing: 0.8em)
#set page(
  paper: if report.letter { "us-letter" } else { "a4" },
  margin: (left: 18mm, right: 12mm, top: 15mm, bottom: 19mm),
  footer: context {
    set text(size: small, fill: quiet)
    let title = report.title.clusters()
    grid(
      columns: (1fr, auto, auto),
      column-gutter: 1.5em,
      if title.len() > 45 { title.slice(0, 44).join() + "…" } else { report.title },
      report.footer,
      counter(page).display((number, last) => [Page #number of #last], both: true),
    )
  },
)
#set heading(numbering: (..numbers) => if numbers.pos().len() < 3 { numbering("1.1", ..numbers) })
#show heading: set text(fill: navy)
#show heading.where(level: 1): set text(size: 13pt)
#show heading.where(level: 1): set block(above: 1.5em, below: 0.6em)
#show heading.where(level: 2): set text(size: 11pt)
#show heading.where(level: 2): set block(above: 1.3em, below: 0.6em)
#show heading.where(level: 3): set text(size: 10pt)

// Formulas come as the page's MathML.
#let signs = (
  "−": $-$, "+": $+$, "⋅": $dot.op$, "×": $times$, "<": $<$, "≤": $<=$, ">": $>$, "≥": $>=$, "=": $=$, "≠": $!=$,
  "→": $->$, ",": $,$, ";": $;$, "and": $thick "and" thick$, "or": $thick "or" thick$,
).pairs().map(((name, sign)) => (name, sign.body)).to-dict()
#let fences = ("(", "{", "|", "⌈", "⌊")

#let formula(node) = {
  let (tag, children) = (node.tag, node.children)
  let own = if children.len() == 1 and type(children.first()) == str { children.first() } else { "" }
  if tag == "mn" or tag == "mtext" { return math.upright(text(own)) }
  if tag == "mi" { return if own.clusters().len() == 1 { $#symbol(own)$.body } else { math.op(own) } }
  if tag == "mo" { return signs.at(own, default: if own.clusters().len() == 1 { $#symbol(own)$.body } else { own }) }
  if tag == "mtable" {
    let rows = children.map(row => row.children.map(cell => math.display(formula(cell))))
    return math.mat(delim: none, align: left, row-gap: 0.7em, column-gap: 1em, ..rows)
  }
  let parts = children.map(formula)
  if tag == "mfrac" { return math.frac(..parts.map(math.display)) }
  if tag == "msub" { return math.attach(parts.at(0), br: parts.at(1)) }
  if tag == "msup" { return math.attach(parts.at(0), tr: parts.at(1)) }
  if tag == "msqrt" { return math.sqrt(parts.join()) }
  if tag == "mroot" { return math.root(parts.at(1), parts.at(0)) }
  let first = children.first()
  if first.tag == "mo" and first.children.first() in fences { math.lr(parts.join()) } else { parts.join() }
}

// Each outermost term is a box of its own, so that a line can end between two.
#let terms(source) = {
  let found = xml(bytes(source)).first().children.filter(node => node.tag == "math")
  found.enumerate().map(((number, node)) => {
    let body = formula(node)
    box(math.equation(math.display(if number == 0 { body } else { math.class("normal", []) + body })))
  })
}
#show math.equation: set text(size: 9.5pt, top-edge: "bounds", bottom-edge: "bounds")

#let valued(step) = [#terms(step.value).join()~#step.unit]
#let form((source, plain)) = {
  let parts = terms(source)
  if plain.len() < 70 { return [#"="~#parts.join()] }
  context [#"="~#if parts.all(part => measure(part).width < 160mm) { parts.join() } else { plain }]
}

#let set-step(step) = block(breakable: false, width: 100%, spacing: 0pt, inset: (y: 4pt), stroke: (top: rule), {
  if step.title + step.clause != "" {
    block(below: 5pt, text(size: small, fill: quiet)[#step.title #h(1fr) #step.clause])
  }
  set par(leading: 5pt)
  let result = box[#"=" #strong(valued(step))#if step.remark != "" { text(size: small, fill: quiet)[ (#step.remark)] }]
  pad(left: 6mm, par(hanging-indent: 8mm, (terms(step.symbol).join(), ..step.forms.map(form), result).join[ ]))
})

#let set-cell(cell) = if type(cell) == str { words(cell) } else {
  let weight = if cell.bold or cell.tone == "fail" { "bold" } else { "regular" }
  let ink = if cell.tone == "label" { quiet } else { black }
  let body = table.cell(fill: fill-of(cell.tone), colspan: cell.span, text(weight: weight, fill: ink, words(cell.text)))
  // A member's name is repeated on each page that its rows reach.
  if cell.tone == "band" and cell.text.len() < 300 { table.header(level: 2, body) } else { body }
}

#let set-table(one) = block(sticky: one.at("sticky", default: false), breakable: not one.at("whole", default: false), {
  set text(size: small)
  set par(leading: 0.4em)
  set table.cell(breakable: false) if one.cells.all(cell => type(cell) != str or cell.len() < 1500)
  let headers = one.headers.map(name => table.cell(fill: navy, text(fill: white, weight: "bold", {
    show regex("\\[.{1,9}\\]"): box
    words(name)
  })))
  table(
    columns: one.widths.map(width => if width == 0 { auto } else { width * 1fr }),
    inset: (x: 3.5pt, y: if one.height == 0 { 3pt } else { one.height * 0.5mm - 3pt }),
    stroke: (x: none, y: rule),
    ..if headers != () { (table.header(..headers),) },
    ..one.cells.map(set-cell),
  )
})

#let set-paragraph(one) = if one.style == "title" {
  block(above: 0.7em, text(size: 19pt, weight: "bold", fill: navy, words(one.text)))
} else if one.style == "banner" {
  let fill = fill-of(if one.tone == "" { "open" } else { one.tone })
  block(width: 100%, inset: 5pt, fill: fill, breakable: false, strong(words(one.text)))
} else if one.style == "small" {
  block(text(size: small, fill: quiet, words(one.text)))
} else {
  block(sticky: one.style == "lead", words(one.text))
}

#let set-figure(one) = block(breakable: false, width: 100%, above: 1em, {
  block(below: 0.4em, strong(words(one.caption)))
  let fitting = calc.min(1, 510 / one.width, 600 / one.height)
  align(center, image(bytes(one.svg), format: "svg", width: one.width * fitting * 1pt))
})

#let set-given(steps) = {
  set text(size: small)
  let cells = steps.map(step => (
    [#terms(step.symbol).join() = #valued(step)],
    [#step.title#if step.clause != "" { text(fill: quiet)[ (#step.clause)] }],
  ))
  grid(columns: (auto, 1fr, auto, 1fr), column-gutter: 7pt, row-gutter: 4.5pt, ..cells.flatten())
}

#for one in report.blocks {
  if one.kind == "heading" { heading(level: one.level, words(one.text)) }
  else if one.kind == "paragraph" { set-paragraph(one) }
  else if one.kind == "items" { list(..one.texts.map(words)) }
  else if one.kind == "table" { set-table(one) }
  else if one.kind == "figure" { set-figure(one) }
  else if one.kind == "given" { block(below: 7pt, breakable: false, set-given(one.steps)) }
  else if one.kind == "steps" { one.steps.map(set-step).join() }
  else if one.kind == "values" {
    let values = one.steps.map(step => box[#terms(step.symbol).join() = #valued(step)])
    block(text(size: small)[#one.text: #values.join[; ].])
  }
}
