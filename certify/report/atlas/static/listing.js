// A table and a gallery that filter and sort. Their whole state is in the URL's query.
"use strict";

document.addEventListener("DOMContentLoaded", () => {
  const { element, plural } = atlas;
  const PAGE_SIZE = 200;
  const byId = (id) => document.getElementById(id);
  const form = byId("controls");
  const fields = form.elements;
  const headings = [...byId("table").querySelectorAll("th")];
  const items = [...atlas.tables.values()]
    .flatMap((table) => table.items)
    .filter((item) => !(form.dataset.kind === "hereditary" && item.parent));
  items.forEach((item, place) => (item.place = place));
  let page = 1;

  const FILTERS = {
    sides: { values: (item) => [item.sides], words: String },
    angles: { values: (item) => item.angles, words: (m) => (m ? `π/${m}` : "cusp") },
    symmetry: { values: (item) => [item.symmetry], words: (n) => `order ${n}` },
    norm: { values: (item) => [item.norm], words: String },
    maximal: { values: (item) => [item.maximal], words: String },
  };
  const filters = Object.entries(FILTERS).filter(([name]) => fields[name]);
  const SORT_KEYS = { name: "place", area: "size" };
  const CELLS = {
    name: atlas.link,
    algebra: (item) => item.algebra.replaceAll(" ", ", ") || "none",
  };

  function compare(a, b) {
    const [x, y] = [Number(a), Number(b)];
    return Number.isNaN(x + y) ? (a > b) - (a < b) : x - y;
  }

  function matches() {
    const test = atlas.search(fields.search.value);
    const chosen = filters.map(([name, filter]) => [fields[name].value, filter]).filter(([value]) => value);
    const column = fields.order.value.replace("-", "");
    const [key, sign] = [SORT_KEYS[column] ?? column, fields.order.value.startsWith("-") ? -1 : 1];
    return items
      .filter((item) => chosen.every(([value, f]) => f.values(item).some((v) => String(v) === value)) && test(item))
      .sort((a, b) => sign * compare(a[key], b[key]));
  }

  function row(item) {
    const cell = (key) => element("td", { class: key }, CELLS[key]?.(item) ?? String(item[key]));
    return element("tr", {}, headings.map((heading) => cell(heading.dataset.key)));
  }

  function card([item, ...others]) {
    const picture = { src: atlas.url(item.thumbnail), alt: "", width: 200, height: 200, loading: "lazy" };
    const link = element(
      "a",
      { href: atlas.url(item.path) },
      element("img", picture),
      element("strong", {}, item.sequence),
      element("code", {}, item.name),
      others.length ? element("span", {}, `and ${plural(others.length, "more class", "more classes")}`) : [],
      element("span", {}, item.area ? `${item.sides} sides · area ${item.area}` : `${item.sides} walls`),
    );
    return element("li", {}, link);
  }

  function byPolygon(found) {
    const groups = new Map(found.map((item) => [item.thumbnail, []]));
    for (const item of found) groups.get(item.thumbnail).push(item);
    return [...groups.values()];
  }

  function show() {
    const found = matches();
    const isGallery = fields.view?.value === "gallery";
    const units = isGallery ? byPolygon(found) : found;
    const pages = Math.max(1, Math.ceil(units.length / PAGE_SIZE));
    page = Math.min(Math.max(1, page), pages);
    const shown = units.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
    byId("gallery").replaceChildren(...(isGallery ? shown.map(card) : []));
    byId("rows").replaceChildren(...(isGallery ? [] : shown.map(row)));
    byId("table").hidden = isGallery;
    const polygons = units.length < found.length ? `, with ${plural(units.length, "polygon")}` : "";
    const counts = [found, items].map((list) => list.length.toLocaleString("en"));
    byId("count").textContent = `Showing ${counts[0]} of ${counts[1]}${polygons}`;
    for (const pager of document.querySelectorAll(".pager")) {
      const [previous, words, next] = pager.children;
      pager.hidden = pages === 1;
      [previous.disabled, next.disabled] = [page === 1, page === pages];
      words.textContent = `Page ${page} of ${pages}`;
    }
    for (const heading of headings) {
      const directions = { [heading.dataset.key]: "ascending", [`-${heading.dataset.key}`]: "descending" };
      heading.setAttribute("aria-sort", directions[fields.order.value] ?? "none");
    }
  }

  let writing;
  function writeUrl() {
    const query = new URLSearchParams([...new FormData(form)].filter(([name, value]) => value !== defaults[name]));
    if (page > 1) query.set("page", page);
    const text = query.toString().replaceAll("%2C", ",").replaceAll("%3A", ":");
    // A browser limits how often a page may do this.
    try {
      history.replaceState(null, "", text ? `?${text}` : location.pathname);
    } catch {
      clearTimeout(writing);
      writing = setTimeout(writeUrl, 1000);
    }
  }

  function readUrl() {
    const query = new URLSearchParams(location.search);
    for (const [name, standard] of Object.entries(defaults)) {
      const [field, value] = [fields[name], query.get(name) ?? standard];
      // A value that no lattice here has must match nothing, and not everything.
      if (name in FILTERS && ![...field.options].some((o) => o.value === value)) field.add(new Option(value, value));
      field.value = value;
      if (field.value !== value) field.value = standard;
    }
    page = Number.parseInt(query.get("page")) || 1;
    show();
  }

  function go(newPage) {
    page = newPage;
    show();
    writeUrl();
  }

  for (const [name, { values, words }] of filters) {
    for (const value of [...new Set(items.flatMap(values))].sort(compare)) {
      fields[name].add(new Option(words(value), value));
    }
  }
  form.reset();
  const defaults = Object.fromEntries(new FormData(form));
  form.addEventListener("input", () => go(1));
  form.addEventListener("submit", (event) => event.preventDefault());
  // This event comes before the fields have their new values.
  form.addEventListener("reset", () => setTimeout(go, 0, 1));
  window.addEventListener("pageshow", (event) => event.persisted && readUrl());
  for (const heading of headings) {
    heading.querySelector("button")?.addEventListener("click", () => {
      const key = heading.dataset.key;
      fields.order.value = fields.order.value === key ? `-${key}` : key;
      go(1);
    });
  }
  for (const button of document.querySelectorAll(".pager button")) {
    button.addEventListener("click", () => {
      go(page + Number(button.value));
      byId("count").scrollIntoView({ block: "nearest" });
    });
  }
  readUrl();
});
