// Puts the server's English sentences into another language, by matching them with templates.
//
// In a template, {name} is somebody's own text, and is copied; {#name} is a number; and {*name} is more of the
// server's words, translated in turn. One that ends the template after a colon or a full stop
// takes all the rest, so that nothing inside a person's reason is ever read as the server's.
// Of the ways to read a text, the one that leaves least unexplained is taken.

const MOST_CHARACTERS = 5000;
const MOST_STEPS = 50_000;
const NUMBER = /^[-+]?\d+(?:\.\d+)?(?:e[-+]?\d+)?/;
const TOO_HARD = Symbol();

const small = (text) => text.charAt(0).toLowerCase() + text.slice(1);

function compile([english, words]) {
  const [start, ...rest] = english.split(/\{([#*]?)(\w+)\}/);
  const holes = [];
  while (rest.length) holes.push({ kind: rest.shift(), name: rest.shift(), then: rest.shift() });
  if (/[:.] \{\w+\}$/.test(english)) holes.at(-1).kind = "rest";
  const literals = [start, ...holes.map(({ then }) => then)];
  const longest = literals.map((each) => each.slice(1, -1)).reduce((a, b) => (b.length > a.length ? b : a));
  return { start: small(start), holes, words, longest, size: literals.join("").length, isSentence: /[.?!:;]$/.test(english) };
}

/** Gives a function from English to the language of `sentences`. What it cannot place stays as it came. */
export function translator(sentences) {
  const templates = Object.entries(sentences).map(compile).sort((a, b) => b.size - a.size);
  const recent = new Map(); // a page redraws with every reading
  return (text) => {
    if (!text || !templates.length || text.length > MOST_CHARACTERS) return text;
    if (recent.size > 1000) recent.clear();
    if (!recent.has(text)) recent.set(text, translate(text, templates.filter(({ longest }) => text.includes(longest))));
    return recent.get(text);
  };
}

function translate(whole, templates) {
  const readings = new Map();
  let steps = 0;

  /** {words, cost, known}: the cost counts the characters that no template explains. Only what is known may have more after it. */
  function read(text) {
    if (readings.has(text)) return readings.get(text);
    const unknown = { words: text, cost: 2 * text.length, known: !text };
    readings.set(text, unknown);
    let best = unknown;
    for (const template of templates) {
      const ways = [...waysToRead(text, template)].sort((a, b) => a.cost - b.cost);
      // "from km 3 to 4 to km 5" can be cut in two places, and a guess would change somebody's words.
      const isSure = ways[0]?.cost !== ways[1]?.cost || ways[0]?.words === ways[1]?.words;
      if (ways[0]?.cost < best.cost) best = isSure ? ways[0] : { ...unknown, cost: ways[0].cost };
    }
    readings.set(text, best);
    return best;
  }

  function* waysToRead(text, { start, holes, words, isSentence }) {
    // A sentence inside another has lost its full stop.
    const stopped = isSentence && !/[.?!:;]$/.test(text) ? `${text}.` : text;
    if (++steps > MOST_STEPS) throw TOO_HARD;
    if (!(start ? small(stopped) : stopped).startsWith(start)) return;
    for (const { end, values, cost, known } of fill(stopped, start.length, holes)) {
      if (end < text.length && !(isSentence && /\s/.test(text[end]))) continue;
      const said = words.replace(/\{(\w+)\}/g, (_, name) => values[name]);
      const rest = read(text.slice(end + 1));
      yield {
        words: end > text.length ? said.replace(/[.।]$/, "") : said + text.charAt(end) + rest.words,
        cost: cost + rest.cost,
        known: known && rest.known,
      };
    }
  }

  function* fill(text, at, [hole, ...later]) {
    if (!hole) return yield { end: at, values: {}, cost: 0, known: true };
    const isLast = !hole.then && !later.length;
    for (const end of ends(text, at, hole, isLast)) {
      if (++steps > MOST_STEPS) throw TOO_HARD;
      const piece = text.slice(at, end);
      for (const after of fill(text, end + hole.then.length, later)) {
        const value = hole.kind === "*" ? read(piece) : { words: piece, cost: hole.kind ? 0 : piece.length, known: hole.kind !== "rest" };
        if (!value.known && !isLast) break;
        const values = { ...after.values, [hole.name]: value.words };
        yield { end: after.end, values, cost: value.cost + after.cost, known: value.known && after.known };
      }
    }
  }

  try {
    return read(whole).words;
  } catch (error) {
    if (error === TOO_HARD || error instanceof RangeError) return whole;
    throw error;
  }
}

function* ends(text, at, { kind, then }, isLast) {
  if (kind === "#") {
    const end = at + (text.slice(at).match(NUMBER)?.[0].length ?? 0);
    if (end > at && text.startsWith(then, end)) yield end;
  } else if (isLast) {
    if (at < text.length) yield text.length;
  } else {
    for (let end = text.indexOf(then, at + 1); end > at && end < text.length; end = text.indexOf(then, end + 1)) yield end;
  }
}
