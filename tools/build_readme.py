"""Write README.md from nbs/index.ipynb, which is also the site's front page."""

import re

from pages import NOTEBOOKS, ROOT, executed


def main() -> None:
    parts = []
    for cell in executed(NOTEBOOKS / "index.ipynb").cells:
        if cell.cell_type == "markdown":
            parts.append(re.sub(r"\]\((?=\d_|reference/)", "](nbs/", cell.source))
        else:
            parts.append(f"```python\n{cell.source}\n```")
            parts += [f"```text\n{output.data['text/plain']}\n```" for output in cell.outputs]
    parts.append("<!-- Made from nbs/index.ipynb by `make export`. -->\n")
    (ROOT / "README.md").write_text("\n\n".join(parts), encoding="utf-8")


if __name__ == "__main__":
    main()
