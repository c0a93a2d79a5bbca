// From what is typed in the search field to a test of one lattice. Every word must hold.
"use strict";

atlas.search = (() => {
  const POLYGONS = ["triangle", "quadrilateral", "pentagon", "hexagon", "heptagon", "octagon"];
  const MOST_SIDES = 1000;

  // So that 20-15*sqrt(2), 20 - 15 sqrt2 and 20−15√2 are the same determinant.
  const number = (text) =>
    text
      .replaceAll("−", "-")
      .replaceAll("ω", "w")
      .replace(/(?:sqrt|√)\(?(\d+)\)?/g, "√$1")
      .replace(/[*\s]/g, "");

  // The m of each angle π/m, with 0 for a cusp; or null.
  function anglesIn(text) {
    const plain = text.replace(/(?:π|pi) ?\/ ?/g, "").replace(/\\?inf(?:inity|ty)?|oo|∞/g, "0");
    const match = plain.match(/^\*?[([{]?([\d, ]+)[)\]}]?(?:\^(\d+))?$/);
    if (!match || match[2] > MOST_SIDES) return null;
    const period = match[1].split(/[, ]/.test(match[1]) ? /[, ]+/ : "").filter(Boolean).map(Number);
    const angles = Array(Number(match[2] ?? 1)).fill(period).flat();
    return angles.length >= 3 && !angles.includes(1) ? angles : null;
  }

  // Sorted angles are a signature, and match in any order. Others go round, either way.
  // Only a polygon has them in order, and only a polygon has an area.
  function hasAngles(wanted) {
    const sorted = (angles) => [...angles].sort((a, b) => (a || 1e9) - (b || 1e9)).join();
    const ways = [wanted.join(), [...wanted].reverse().join()];
    const signature = sorted(wanted);
    const isSame = ways.includes(signature)
      ? (angles) => sorted(angles) === signature
      : (angles) => ways.some((way) => `,${angles},${angles},`.includes(`,${way},`));
    return (item) => Boolean(item.area) && item.angles.length === wanted.length && isSame(item.angles);
  }

  function hasDeterminant(text) {
    const wanted = number(text);
    return (item) => {
      item.spellings ??= [number(item.determinant), number(item.determinant).replace(/√\d+/, "w")];
      return item.spellings.includes(wanted);
    };
  }

  // A part of a name begins after a dot. A field's name must be whole: sqrt2 is not sqrt21.
  function hasName(word) {
    const wanted = /^(?:z|[a-z]+\d{1,9})$/.test(word) ? `.${word}.` : `.${word}`;
    return (item) => {
      item.names ??= `.${item.name}.${(item.labels ?? []).map(([name]) => name).join(".")}.`.toLowerCase();
      return item.names.includes(wanted) || Boolean(item.motion?.includes(word));
    };
  }

  const equals = (key) => (value) => (item) => String(item[key]).toLowerCase() === value;
  const never = () => false;
  const KEYWORDS = new Map([
    ...["sides", "level", "norm", "symmetry", "polygon", "parent"].map((key) => [key, equals(key)]),
    ["det", hasDeterminant],
    ["determinant", hasDeterminant],
    ["angles", (value) => (anglesIn(value) ? hasAngles(anglesIn(value)) : never)],
    ["algebra", (value) => equals("algebra")(value === "none" ? "" : value.replaceAll(",", " "))],
  ]);

  function testOf(word) {
    const [, key, value] = word.match(/^([a-z]+):(.*)$/) ?? [];
    if (KEYWORDS.has(key)) return KEYWORDS.get(key)(value);
    const angles = anglesIn(word);
    const tests = /^\d+$/.test(word) ? ["sides", "level", "norm"].map((k) => equals(k)(word)) : [hasName(word)];
    tests.push(hasDeterminant(word), angles ? hasAngles(angles) : never);
    return (item) => tests.some((test) => test(item));
  }

  function wordsOf(query) {
    const text = query
      .replace(/[⁰¹²³⁴-⁹]+/g, "^$&")
      .normalize("NFKC")
      .toLowerCase()
      .replaceAll("−", "-")
      .replace(/\s+/g, " ")
      .trim()
      .replace(/ ?([,^*]) ?/g, "$1")
      .replace(/[([{][^)\]}]*/g, (inside) => inside.trim().replace(/^(.) /, "$1").replaceAll(" ", ","));
    if (anglesIn(text)) return [text];
    return text
      .replace(new RegExp(`\\b(${[...KEYWORDS.keys()].join("|")}) ?[:=] ?`, "g"), "$1:")
      .replace(/(^| )(\d+)[- ]?(?:sides?|sided|gons?)\b(?!:)/g, "$1sides:$2")
      .replace(new RegExp(`(^| )(${[...KEYWORDS.keys()].join("|")}) `, "g"), "$1$2:")
      .replace(new RegExp(`\\b(${POLYGONS.join("|")})s?\\b`, "g"), (_, name) => `sides:${POLYGONS.indexOf(name) + 3}`)
      .replace(/ ([+-]) /g, "$1")
      .replace(/([+-]\d+) (?=sqrt|[√ωw])/g, "$1")
      .split(" ")
      .filter(Boolean);
  }

  return (query) => {
    const tests = wordsOf(query).map(testOf);
    return (item) => tests.every((test) => test(item));
  };
})();
