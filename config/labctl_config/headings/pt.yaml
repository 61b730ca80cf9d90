# Portuguese.
# Written by a language model, and not yet checked by a laboratory that works in this language. See en.yaml for the keys.
words:
  mass: peso, massa
  density: densidade, massa específica, peso específico, massa volúmica, baridade
  diameter: diâmetro
  height: altura
  water: água
  content: teor
  water content: umidade, humidade
  gs: densidade dos grãos, densidade real, massa específica dos grãos, massa específica dos sólidos
  wet basis: base úmida, base húmida
  dry basis: base seca
  mould: molde, cilindro
  tin: cápsula, recipiente
  tare: tara
  collar: colarinho
  lid: tampa
  soil: solo, material
  sample: amostra, provete, corpo de prova
  wet: úmido, úmida, húmido, húmida
  compacted: compactado, compactada
  dry: seco, seca
  empty: vazio, vazia
  full: cheio, cheia, bruto, bruta
  net: líquido, líquida
  plus: e, com, mais
  without: sem, menos
  inside: dentro, contido
  inside mould: no molde, no cilindro
  max: máximo, máxima
  optimum: ótimo, ótima, óptimo, óptima
  mean: média, médio
  measured: medida, estufa
  number: número
  trial: ponto, determinação
  test: ensaio
  location: furo, sondagem, profundidade
  method: método, norma
  rammer: soquete
  left_out: descartado, excluído, anulado
  project: projeto, obra
  customer: cliente
  description: descrição
  date: data
  summary: media, soma
  result: resultado, corrigido, corrigida
  other: >-
    adicionada, acrescentada, porosidade, golpes, camadas, higroscópica, corrigido, corrigida,
    retido, peneira, teórica, estimada, limite, queda
  other saturation: vazios, saturação
  unrelated: observações, temperatura
  qualifier: aparente
  filler: de, do, da, dos, das, em
