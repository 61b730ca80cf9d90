# French.
# Written by a language model, and not yet checked by a laboratory that works in this language. See en.yaml for the keys.
words:
  mass: masse, poids
  density: densité, masse volumique, poids volumique
  volume: volume
  diameter: diamètre
  height: hauteur
  water: eau
  content: teneur
  water content: humidité
  gs: masse volumique des grains, densité des grains, poids spécifique des grains
  wet basis: base humide
  mould: moule
  tin: récipient, boîte, coupelle, capsule, gamelle
  base: embase, socle
  collar: hausse, rehausse
  lid: couvercle
  soil: sol, matériau
  sample: échantillon, éprouvette
  wet: humide
  compacted: compacté, compactée
  dry: sec, sèche, séché
  empty: vide
  full: plein, rempli, brut, poids total, masse totale
  net: nette
  plus: et, avec
  without: sans, moins
  inside: dans
  max: maximale
  optimum: optimale
  mean: moyenne, moyen
  measured: réelle, mesurée, étuve
  number: numéro
  trial: point
  test: essai
  location: sondage, profondeur
  method: méthode, norme
  rammer: dame
  left_out: exclu, rejeté, annulé
  project: projet, chantier
  summary: moyenne, somme
  result: résultat, corrigé, corrigée
  other: >-
    ajoutée, ajout, porosité, coups, couches, naturelle, corrigé, corrigée, refus, tamis, théorique, visée,
    souhaitée, limite, chute, mouillage
  other saturation: vides
  unrelated: observations, remarques, température
  filler: de, du, des, la, le, en, au
