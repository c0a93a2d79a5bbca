// Filtering, sorting and copying. Every page can be read without this script.
"use strict";

document.documentElement.classList.add("scripted");

// So that 20-15*w, 20 - 15 sqrt(2) and 20−15√2 all find the same determinant.
function searchWords(text) {
  return text
    .toLowerCase()
    .replaceAll("−", "-")
    .replaceAll("²", "^2")
    .replace(/\s*\*?\s*(?:sqrt\(?2\)?|√2|ω|w)(?![a-z\d])/g, "w")
    .replace(/\s+([+-])\s+/g, "$1")
    .split(/\s+/)
    .filter(Boolean);
}

function connectControls(form, list, count) {
  const items = [...list.children];
  const searchable = new Map(items.map((item) => [item, searchWords(item.dataset.search).join(" ")]));
  let shownOrder = form.elements.order.options[0].value;

  function sort(order) {
    const key = order.replace("-", "");
    const sign = order.startsWith("-") ? -1 : 1;
    const sorted = [...items].sort((a, b) => sign * (a.dataset[key] - b.dataset[key]));
    list.replaceChildren(...sorted);
    shownOrder = order;
  }

  function update() {
    const { search, order, ...filters } = Object.fromEntries(new FormData(form));
    const words = searchWords(search);
    const wanted = Object.entries(filters).filter(([, value]) => value);
    for (const item of items) {
      item.hidden = !(
        words.every((word) => searchable.get(item).includes(word)) &&
        wanted.every(([key, value]) => item.dataset[key].split(" ").includes(value))
      );
    }
    if (order !== shownOrder) sort(order);
    const shown = items.filter((item) => !item.hidden).length;
    count.textContent = `Showing ${shown.toLocaleString("en")} of ${items.length.toLocaleString("en")}`;
  }

  form.addEventListener("input", update);
  form.addEventListener("submit", (event) => event.preventDefault());
  // These two events come before the fields have their new values.
  form.addEventListener("reset", () => setTimeout(update));
  window.addEventListener("pageshow", () => setTimeout(update));
  update();
}

async function copy(button) {
  const code = button.parentElement.querySelector("pre");
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = "Copied";
  } catch {
    getSelection().selectAllChildren(code);
    button.textContent = document.execCommand("copy") ? "Copied" : "Selected";
  }
}

const controls = document.getElementById("controls");
if (controls) {
  connectControls(controls, document.getElementById("items"), document.getElementById("count"));
}
for (const button of document.querySelectorAll("button.copy")) {
  button.addEventListener("click", () => copy(button));
  button.addEventListener("blur", () => (button.textContent = "Copy"));
}
