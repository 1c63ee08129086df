// What the pages add where scripts run. Every link, fold and filter also works without this file.

// The card: a cited statement with its verdict, on hover or keyboard focus.

const card = document.createElement("div");
Object.assign(card, { id: "statement-card", role: "tooltip", hidden: true });
document.body.append(card);

const MARGIN = 8; // pixels between the card and the edge of the window
const LINGER = 250; // milliseconds, for the pointer to cross from the link to the card
let citation = null; // the link whose card is shown
let closing;

async function showCard(link) {
  clearTimeout(closing);
  if (link === citation) return;
  hideCard();
  citation = link;
  await window.MathJax?.startup?.promise;
  if (link !== citation) return;
  window.MathJax?.typesetClear?.([card]);
  card.innerHTML = window.STATEMENTS[link.dataset.statement];
  card.hidden = false;
  link.setAttribute("aria-describedby", card.id);
  placeCard();
  await window.MathJax?.typesetPromise?.([card]);
  placeCard();
}

// Below the link if there is room, and otherwise above it.
function placeCard() {
  if (!citation) return;
  const link = citation.getBoundingClientRect();
  const lastLeft = document.documentElement.clientWidth - card.offsetWidth - MARGIN;
  const fitsBelow = link.bottom + card.offsetHeight + MARGIN < innerHeight;
  const top = fitsBelow ? link.bottom + 4 : link.top - card.offsetHeight - 4;
  card.style.left = `${Math.max(MARGIN, Math.min(link.left, lastLeft))}px`;
  card.style.top = `${Math.max(MARGIN, top)}px`;
}

function hideCard() {
  clearTimeout(closing);
  citation?.removeAttribute("aria-describedby");
  citation = null;
  card.hidden = true;
}

function hideCardSoon() {
  clearTimeout(closing);
  closing = setTimeout(hideCard, LINGER);
}

for (const link of document.querySelectorAll("a[data-statement]")) {
  link.addEventListener("mouseenter", () => showCard(link));
  link.addEventListener("focus", () => showCard(link));
  link.addEventListener("mouseleave", hideCardSoon);
  link.addEventListener("blur", hideCardSoon);
  link.addEventListener("click", hideCard);
}
card.addEventListener("mouseenter", () => clearTimeout(closing));
card.addEventListener("mouseleave", hideCardSoon);
addEventListener("scroll", placeCard, { passive: true });
addEventListener("keydown", (event) => event.key === "Escape" && hideCard());

// A link to a check or to a line opens the folds around it, and its evidence.

function revealTarget() {
  const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  if (!target) return;
  if (!target.checkVisibility?.()) document.querySelector(".filter [value=all]")?.click();
  for (let around = target; around; around = around.parentElement) {
    if (around.matches("details")) around.open = true;
  }
  target.closest("div.check, table.map tr")?.querySelector("details")?.setAttribute("open", "");
  target.scrollIntoView({ behavior: "instant" });
}

addEventListener("hashchange", revealTarget);
addEventListener("load", async () => {
  await window.MathJax?.startup?.promise; // typesetting moves the target
  revealTarget();
});

// The claims page opens the results that match its filter, and can filter by words too.

function filterClaims(filter, search) {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const filtering = words.length > 0 || !filter.querySelector("[value=all]").checked;
  for (const result of document.querySelectorAll("details.result")) {
    const name = result.querySelector(".claim").textContent;
    for (const check of result.querySelectorAll("div.check")) {
      const text = `${name} ${check.textContent}`.toLowerCase();
      check.hidden = !words.every((word) => text.includes(word));
    }
    result.hidden = !result.querySelector("div.check:not([hidden])");
    result.open = filtering;
  }
}

for (const filter of document.querySelectorAll(".claims-filter")) {
  const search = document.createElement("input");
  Object.assign(search, { type: "search", placeholder: "With these words, such as 3.29 or spline" });
  search.setAttribute("aria-label", "Words that a check must hold");
  filter.append(search);
  filter.addEventListener("input", () => filterClaims(filter, search));
}

// Paper has no clicks. The style sheet unfolds for print too, but not in every browser.

addEventListener("beforeprint", () => {
  const closed = document.querySelectorAll("article details:not([open], .hide)");
  closed.forEach((fold) => (fold.open = true));
  addEventListener("afterprint", () => closed.forEach((fold) => (fold.open = false)), { once: true });
});
