"""Open every page of _docs/ in headless Chromium, and fail on what a reader would trip over.

That is a maths error, a broken link, an outside request, a picture without a description, or an equation or result
table clipped at 1,280 pixels. At 390 pixels the page must not overflow, and whatever is cut off must say that it
scrolls. Searches in an analyst's words must lead to the guide.
"""

import os
import re
import shutil
import sys
import threading
from collections.abc import Iterator
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urldefrag

from playwright.sync_api import Page, ViewportSize, sync_playwright

SITE = Path(__file__).parents[1] / "_docs"
INSPECT = """async () => {
    await window.MathJax?.startup?.promise;
    const all = selector => [...document.querySelectorAll(selector)];
    const prose = (document.querySelector("article") ?? document.createElement("p")).cloneNode(true);
    prose.querySelectorAll("pre, code, .math, .cell_output").forEach(node => node.remove());
    const clipped = node => node.scrollWidth > node.clientWidth + 2;
    return {
        faults: [
            ...all("div.math, mjx-container[display], .output.text_html, .output.text_html table")
                .filter(node => node.clientWidth && clipped(node))
                .map(node => "clipped: " + node.textContent.trim().slice(0, 60)),
            ...all("article img[src*=_images]").filter(node => /^$|_images/.test(node.alt)).map(() => "no description"),
            ...all("mjx-merror").map(node => "maths error: " + node.textContent),
            ...all(".math").filter(node => !node.querySelector("mjx-container")).map(() => "maths not rendered"),
            ...(prose.textContent.match(/\\$.{0,30}/g) ?? []).map(text => "maths left as text: " + text),
        ],
        links: all("a[href]").map(node => node.href),
        ids: all("[id]").map(node => node.id),
    };
}"""
INSPECT_NARROW = """async () => {
    await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
    const frames = [...document.querySelectorAll("article :is(div.math, .output, .pst-scrollable-table-container)")];
    const silent = frames.filter(node => node.querySelector("table, mjx-container[display]"))
        .filter(node => node.scrollWidth > node.clientWidth + 2 && !node.closest(".scrolls"));
    const root = document.documentElement;
    return [
        ...silent.map(node => "cut off on a phone: " + node.textContent.trim().slice(0, 60)),
        ...(root.scrollWidth > root.clientWidth + 2 ? ["wider than a phone"] : []),
    ];
}"""
WIDE, NARROW = ViewportSize(width=1280, height=720), ViewportSize(width=390, height=720)
SEARCHES = {  # and the page that must come first
    "CUPED": "ab_test",
    "ANOVA": "anova",
    "sample size": "planning",
    "stratified": "designs",
    "Welch": "anova",
    "crossover": "layouts",
    "interim": "interim_looks",
    "install": "index",
    "paired t-test": "usual_tests",
    "effect size": "usual_tests",
    "chi-square": "usual_tests",
    "p-value adjustment": "usual_tests",
}
# A page with one fault of each kind, which shows that the check can fail.
BAD_PAGE = """<script>MathJax = {tex: {packages: {"[-]": ["noundefined"]}}}</script>
<script src="_static/mathjax/tex-chtml.js"></script><article><p class="math">\\(\\nonsense\\)</p> $x$
<div class="output text_html" style="width: 9px; overflow: auto">estimate<table></table></div>
<a href="absent.html">a</a> <a href="index.html#absent">b</a> <img src="http://localhost:1/outside.png"></article>"""


class Handler(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: Any) -> None:
        pass


def visit(page: Page, base: str, names: list[str]) -> dict[str, list[str]]:
    """The faults of each page."""
    faults: dict[str, list[str]] = {name: [] for name in names}
    seen: list[str] = []

    def route(request: Any) -> None:
        url = request.request.url
        if not url.startswith(base):
            seen.append(f"outside request: {url}")
            request.abort()
        elif url == base + "bad.html":
            request.fulfill(body=BAD_PAGE, content_type="text/html")
        else:
            request.continue_()

    page.route("**/*", route)
    page.on("pageerror", lambda error: seen.append(f"script error: {error}"))
    page.on("response", lambda r: seen.append(f"missing file: {r.url}") if r.status >= 400 else None)
    found = {}
    for name in names:
        page.set_viewport_size(WIDE)
        page.goto(base + name)
        found[name] = page.evaluate(INSPECT)
        page.set_viewport_size(NARROW)
        faults[name] += page.evaluate(INSPECT_NARROW)
        faults[name] += [*dict.fromkeys(seen), *found[name]["faults"]]  # the browser may repeat a request
        seen.clear()
    for name in names:
        for url, anchor in {urldefrag(link) for link in found[name]["links"] if link.startswith(base)}:
            target = unquote(url.removeprefix(base))
            if not (SITE / target).is_file() or (anchor and unquote(anchor) not in found[target]["ids"]):
                faults[name].append(f"broken link: {target}#{anchor}")
    return faults


def search_faults(page: Page, base: str) -> Iterator[str]:
    for words, expected in SEARCHES.items():
        page.goto(f"{base}search.html?q={words}")
        first = page.wait_for_selector("ul.search a").get_attribute("href")  # type: ignore[union-attr]
        if not re.match(rf"(1_guide/\d+_)?{expected}\.html", str(first)):
            yield f"a search for {words} first finds {first}"
        page.wait_for_selector("ul.search p.context")
        if stray := re.search(r"\\\(|Skip to|Back to top|Repository", page.inner_text("ul.search")):
            yield f"a search for {words} shows {stray[0]}"


def menu_faults(page: Page, address: str) -> Iterator[str]:
    page.set_viewport_size(NARROW)
    for side in "primary", "secondary":
        page.goto(address)
        page.locator(f".{side}-toggle:visible").first.click()
        page.wait_for_timeout(500)  # it slides in
        if not page.locator(f"#pst-{side}-sidebar-modal a:visible").count():
            yield f"the {side} menu does not open on a phone"
    page.locator("#pst-secondary-sidebar-modal a:visible").first.click()
    if page.locator("dialog[open]").count():
        yield "the contents stay open after a tap"


def main() -> int:
    browser_path = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")
    names = [
        path.relative_to(SITE).as_posix()
        for path in sorted(SITE.rglob("*.html"))
        if "_static" not in path.parts
    ]
    if not browser_path or "index.html" not in names:
        sys.exit("This check needs the built site (make docs), and chromium on PATH or named by CHROMIUM.")
    with (
        ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=str(SITE))) as server,
        sync_playwright() as p,
    ):
        threading.Thread(target=server.serve_forever, daemon=True).start()
        base = f"http://127.0.0.1:{server.server_port}/"
        page = p.chromium.launch(executable_path=browser_path).new_page()
        faults = visit(page, base, [*names, "bad.html"])
        faults["search.html"] += search_faults(page, base)
        faults["5_reference/api.html"] += menu_faults(page, base + "5_reference/api.html")
        server.shutdown()
    planted = sorted(fault.partition(":")[0] for fault in faults.pop("bad.html"))
    assert planted == ["broken link"] * 2 + [
        "clipped",
        "cut off on a phone",
        "maths error",
        "maths left as text",
        "outside request",
    ], planted
    for name, found in faults.items():
        for fault in found:
            print(f"{name}: {fault}")
    failed = sum(map(bool, faults.values()))
    print(f"site: {len(names) - failed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
