# Spanish.
# Written by a language model, and not yet checked by a laboratory that works in this language. See en.yaml for the keys.
words:
  mass: peso, pesos, masa
  density: densidad, peso unitario, peso volumétrico, masa volumétrica, masa unitaria
  dry density: peso específico seco
  wet density: peso específico húmedo
  max dry density: mds, dmcs, pvsm
  volume: volumen, capacidad
  diameter: diámetro
  height: altura
  water: agua
  content: contenido
  water content: humedad
  gs: gravedad específica, densidad relativa de los sólidos, peso específico de los sólidos
  basis: en base, sobre base
  wet basis: base húmeda
  dry basis: base seca
  mould: molde, cilindro
  tin: recipiente, cápsula, tarro, lata, bandeja, pesafiltro
  tare: tara
  base: placa
  collar: collarín
  lid: tapa
  soil: suelo, material
  sample: muestra, probeta, espécimen
  wet: húmedo, húmeda
  compacted: compactado, compactada
  dry: seco, seca, secado, secada
  empty: vacío, vacía, solo
  full: lleno, llena, bruto
  net: neto, neta
  plus: y, con, más
  without: sin, menos
  inside: en, dentro
  max: máximo, máxima
  optimum: óptimo, óptima
  mean: promedio, media, medio
  measured: medido, medida, horno
  number: número, nro
  trial: punto, determinación, prueba
  test: ensayo
  location: calicata, sondeo, ubicación, profundidad
  method: método, norma, procedimiento
  rammer: pisón, martillo
  left_out: descartado, excluido, anulado
  project: proyecto, obra
  customer: cliente
  description: descripción
  date: fecha
  summary: promedio, media, suma
  result: resultado, corregido, corregida
  other: >-
    añadida, agregada, adicionada, porosidad, golpes, capas, higroscópica, corregido, corregida,
    retenido, tamiz, teórica, estimada, deseada, aire, límite, caída
  other saturation: vacíos, saturación
  unrelated: observaciones, temperatura
  filler: de, del, la, el, los, al
