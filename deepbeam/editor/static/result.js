// The results: showing them, dimming them, and going from a check or a part of the truss to its steps.

function setHeadline(lines, stale = false) {
  const line = ({ tone, words, more }) => make("p", { className: `banner ${tone}` }, make("b", {}, words), ` ${more}`);
  $("headline").replaceChildren(...lines.map(line));
  $("headline").classList.toggle("stale", stale);
}

/** From the first keystroke, nothing that is shown belongs to the beam in the form. */
function dim() {
  for (const part of document.querySelectorAll(".part, #headline")) part.classList.add("stale");
  $("trail").replaceChildren();
}

function showProblems(problems, goTo) {
  const item = ({ at, text }) => make("li", {}, $(`said:${at}`) ? button(text, () => goTo(at)) : text);
  $("problems").replaceChildren(...problems.map(item));
  if (!problems.length) return;
  const last = $("verdict").textContent ? " What is dimmed below is the last good result, and is not of this beam." : "";
  setHeadline([{ tone: "error", words: "Not computed.", more: last }]);
}

/** The server's writers have escaped every word that is the user's. */
function showParts({ parts, behind }) {
  for (const [name, html] of Object.entries(parts)) {
    $(name).lastElementChild.innerHTML = html;
    $(name).classList.remove("stale");
  }
  for (const row of parts.checks ? $("checks").querySelectorAll("[data-sheet] tbody tr") : []) {
    const [number, name] = row.cells;
    row.dataset.steps = behind[row.closest("[data-sheet]").dataset.sheet][number.textContent].join(" ");
    name.replaceChildren(make("button", {}, ...name.childNodes));
  }
}

/** An anchor is a step's number, and perhaps the place of a row in the table under that step.
 *  A rule of detailing has no step of its own, but a row of the table of rules. */
function anchored(sheet, anchor) {
  const [number, row] = anchor.split(".");
  const numbers = $("steps").querySelectorAll(`[data-sheet="${sheet}"] .step .number`);
  const step = [...numbers].find((found) => found.textContent === number)?.parentElement;
  if (row) return step?.nextElementSibling.querySelectorAll("tbody tr")[row];
  const rules = $("steps").querySelectorAll(`[data-sheet="${sheet}"] .noted td:first-child`);
  return step ?? [...rules].find((found) => found.textContent === number)?.parentElement;
}

function visit(element, block = "center") {
  if (!element.hasAttribute("tabindex")) element.tabIndex = -1;
  element.scrollIntoView({ block });
  element.focus({ preventScroll: true });
}

function follow(origin) {
  const sheet = origin.closest("[data-sheet]").dataset.sheet;
  const found = origin.dataset.steps.split(" ").map((anchor) => [anchor.split(".")[0], anchored(sheet, anchor)]).filter(([, step]) => step);
  for (const old of document.querySelectorAll(".chosen")) old.classList.remove("chosen");
  for (const element of [origin, ...found.map(([, step]) => step)]) element.classList.add("chosen");
  const numbers = [...new Set(found.map(([number]) => number))].sort((a, b) => a - b);
  const jumps = numbers.map((number) => button(number, () => visit(found.find(([own]) => own === number)[1]), { ariaLabel: `Step ${number}` }));
  const name = origin.querySelector("title, button").textContent;
  $("trail").replaceChildren(`${name}: `, ...jumps, button("Back", () => visit(origin.querySelector("button") ?? origin)));
  if (found.length) visit(found[0][1]);
}

/** `current` waits until the steps are those of the beam that is drawn. */
function wireResults(current) {
  const followed = async (event) => {
    const origin = event.target.closest("[data-steps]");
    if (origin && (await current(), origin.isConnected)) follow(origin);
  };
  $("output").addEventListener("click", followed);
  $("output").addEventListener("keydown", (event) => event.key === "Enter" && event.target.matches("path") && followed(event));
  for (const place of document.querySelectorAll("[data-to]")) place.onclick = () => visit($(place.dataset.to), "start");
}
