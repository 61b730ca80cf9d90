# German. A compound stands under all of its ideas.
# Written by a language model, and not yet checked by a laboratory that works in this language. See en.yaml for the keys.
words:
  mass: masse, gewicht
  density: dichte, wichte
  dry density: trockendichte, trockenwichte, trockenrohdichte
  wet density: feuchtdichte, feuchtwichte, nassdichte
  max dry density: proctordichte
  wet mass: feuchtmasse, feuchtgewicht, nassgewicht
  dry mass: trockenmasse, trockengewicht
  water mass: wassermasse
  volume: volumen, inhalt, zylindervolumen, topfvolumen
  diameter: durchmesser
  height: höhe
  water: wasser, porenwasser
  water content: wassergehalt, feuchtegehalt, feuchtigkeit
  gs: korndichte
  mould: zylinder, versuchszylinder, proctortopf, proctorzylinder, topf
  mould mass: zylindermasse, zylindergewicht
  tin: behälter, behälters, schale, gefäß
  tare: tara
  base: grundplatte, bodenplatte
  collar: aufsatzring
  lid: deckel
  soil: boden, bodens
  sample: probe
  wet: feucht, feuchte, feuchter, feuchten, nass, nasse, nasser
  compacted: verdichtet, verdichtete, verdichteter, verdichteten
  dry: trocken, trockene, trockener, trockenen
  empty: leer, leerer, leere, leeren
  full: voll, voller, gefüllt, gefüllter, brutto
  net: netto
  plus: und, mit
  without: ohne
  inside: im, in
  max: maximale
  optimum: optimaler, optimale
  mean: mittel, mittelwert, mittlerer
  measured: gemessen, gemessener
  number: nummer
  trial: versuch, teilversuch, einzelversuch, punkt
  location: entnahmestelle, tiefe
  method: verfahren, norm
  rammer: fallgewicht
  left_out: verworfen, ungültig
  project: projekt, bauvorhaben
  customer: auftraggeber
  description: bodenart
  date: datum
  summary: mittel, mittelwert, summe
  result: ergebnis, korrigiert
  other: >-
    zugabe, wasserzugabe, soll, sättigungsgrad, porenzahl, porenanteil, luftporen, schläge,
    schichten, natürlicher, korrigiert, korrigierte, korrigierter, überkorn, fallhöhe
  other saturation: sättigung, sättigungslinie
  unrelated: bemerkung, bemerkungen, temperatur
  filler: der, des, die, das, von
