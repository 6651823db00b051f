"""A bar chart in SVG, legible on a light page and on a dark one."""

from html import escape

WIDTH, LABELS, ROW = 720, 200, 26


def bar_chart(title: str, bars: list[tuple[str, float]], highlighted: str) -> str:
    """Bars whose label starts with `highlighted` stand out."""
    height = ROW * len(bars) + 50
    scale = (WIDTH - LABELS - 70) / max(value for _, value in bars)
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" '
             f'width="{WIDTH}" font-family="sans-serif" font-size="14" role="img">',
             f"<title>{escape(title)}</title>",
             f'<rect width="{WIDTH}" height="{height}" fill="#fff"/>',
             f'<text x="12" y="24" font-weight="bold">{escape(title)}</text>']
    for row, (label, value) in enumerate(sorted(bars, key=lambda bar: bar[1])):
        y = 40 + row * ROW
        colour = "#1f6feb" if label.startswith(highlighted) else "#9aa4af"
        parts += [f'<text x="{LABELS - 8}" y="{y + 15}" text-anchor="end">{escape(label)}</text>',
                  f'<rect x="{LABELS}" y="{y}" width="{value * scale:.1f}" height="20" '
                  f'fill="{colour}"/>',
                  f'<text x="{LABELS + value * scale + 6:.1f}" y="{y + 15}">{value:.2f}</text>']
    return "\n".join(parts + ["</svg>\n"])
