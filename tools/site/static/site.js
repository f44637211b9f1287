// Says so when a table or an equation is wider than the screen.
function markScrolling() {
  const frames = "article div.math, article .output, article .pst-scrollable-table-container";
  for (const frame of document.querySelectorAll(frames)) {
    if (frame.querySelector("table, mjx-container[display]")) {
      frame.classList.toggle("scrolls", frame.scrollWidth > frame.clientWidth + 2);
    }
  }
}

// A search result quotes the article's prose, without the theme's menus, code or raw LaTeX.
function proseOf(html, anchor) {
  const page = new DOMParser().parseFromString(html, "text/html");
  const part = (anchor && page.getElementById(anchor.slice(1))) || page.querySelector("article");
  part?.querySelectorAll(".headerlink, .contents, .math, .cell, script, style").forEach((node) => node.remove());
  return part?.textContent ?? "";
}

document.addEventListener("DOMContentLoaded", () => {
  if (typeof Search !== "undefined") Search.htmlToText = proseOf;
  // The theme has two buttons for each menu, and connects only the first, which it hides.
  for (const side of ["primary", "secondary"]) {
    const [first, ...others] = document.querySelectorAll(`.${side}-toggle`);
    others.forEach((button) => button.addEventListener("click", () => first.click()));
    // A link within the page loads nothing, so the drawer would stay open over its target.
    const drawer = document.getElementById(`pst-${side}-sidebar-modal`);
    drawer?.addEventListener("click", (event) => event.target.closest("a") && drawer.close());
  }
});
window.addEventListener("resize", markScrolling);
window.addEventListener("load", () => Promise.resolve(window.MathJax?.startup?.promise).then(markScrolling));
