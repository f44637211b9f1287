"""Write README.md and its picture from the stored outputs of nbs/index.ipynb, which is also the site's front page."""

import base64
import re

import nbformat
from pages import NOTEBOOKS, ROOT, directives, is_hidden

PICTURE = "nbs/5_reference/false_findings.png"
DESCRIPTION = (
    "As the smallest arm grows more variable, F rejects a true null ever more often, and X² hardly does"
)


def main() -> None:
    parts = []
    for cell in nbformat.read(NOTEBOOKS / "index.ipynb", 4).cells:
        if cell.cell_type == "markdown":
            parts.append(re.sub(r"\]\((?=\d_)", "](nbs/", cell.source).replace("](../", "]("))
            continue
        if not is_hidden(cell) and "hide_input" not in directives(cell):
            parts.append(f"```python\n{cell.source}\n```")
        for output in cell.outputs:
            if "image/png" in output.data:
                (ROOT / PICTURE).write_bytes(base64.b64decode(output.data["image/png"]))
                parts.append(f"![{DESCRIPTION}]({PICTURE})")
            else:
                parts.append(f"```text\n{output.data['text/plain']}\n```")
    parts.append("<!-- Made from nbs/index.ipynb by `make export`. -->\n")
    (ROOT / "README.md").write_text("\n\n".join(parts), encoding="utf-8")


if __name__ == "__main__":
    main()
