"""Draws the benchmark's chart: our speed as a multiple of Mesa's, from the worst work to the best."""

import math

COLOURS = ("#1f6fb2", "#c2570c", "#3b8132")  # one for each release of Mesa
WIDTH, LEFT, RIGHT, TOP = 820, 290, 770, 78
HEADING, LINE, GAP = 28, 15, 11


def text(x, y, words, **style):
    attributes = "".join(f' {name.replace("_", "-")}="{value}"' for name, value in style.items())
    return f'<text x="{x:.0f}" y="{y + 4:.0f}"{attributes}>{words}</text>'


def line(x1, y1, x2, y2, colour, width=1):
    ends = f'x1="{x1:.0f}" y1="{y1:.0f}" x2="{x2:.0f}" y2="{y2:.0f}"'
    return f'<line {ends} stroke="{colour}" stroke-width="{width}"/>'


def dot(x, y, colour):
    return f'<circle cx="{x:.0f}" cy="{y:.0f}" r="3.5" fill="{colour}"/>'


def multiple(ratio):
    return f"{ratio:.{2 if ratio < 1 else 1}f}×"


def bar(ratios, x_of, y, colour):
    worst, best = min(ratios), max(ratios)
    return [
        line(x_of(worst), y, x_of(best), y, colour, 2),
        *(dot(x_of(ratio), y, colour) for ratio in ratios),
        text(x_of(worst) - 8, y, multiple(worst), fill=colour, text_anchor="end", font_weight=700),
        text(x_of(best) + 8, y, multiple(best), fill=colour),
    ]


def axis(powers, x_of, bottom):
    marks = [
        f'<rect x="{LEFT}" y="{TOP}" width="{x_of(1) - LEFT:.0f}" height="{bottom - TOP}"'
        ' fill="#f4f4f4"/>',
        text(x_of(1) - 8, TOP - 10, "slower than Mesa", text_anchor="end"),
        text(x_of(1) + 8, TOP - 10, "faster"),
    ]
    for power in powers:
        x, label = x_of(2**power), f"{2**power}×" if power >= 0 else f"1/{2**-power}×"
        marks.append(line(x, TOP, x, bottom, "#e0e0e0" if power else "#555"))
        marks.append(text(x, bottom + 12, label, text_anchor="middle"))
    return marks


def draw(sections, releases):
    """`sections[heading][row][release]` is a list of ratios, one for each work."""
    bars = [each for rows in sections.values() for row in rows.values() for each in row.values()]
    logs = [0, *(math.log2(ratio) for ratios in bars for ratio in ratios)]
    low, high = min(logs) - 0.9, max(logs) + 0.3  # with room for the labels

    def x_of(ratio):
        return LEFT + (RIGHT - LEFT) * (math.log2(ratio) - low) / (high - low)

    colours = dict(zip(releases, COLOURS))
    title = "Speed as a multiple of Mesa's own accumulation buffer"
    marks = [text(16, 20, title, font_size=16, font_weight=700)]
    for i, (release, colour) in enumerate(colours.items()):
        marks += [dot(20 + 100 * i, 44, colour), text(30 + 100 * i, 44, release, fill=colour)]
    marks.append(text(LEFT, 44, "A dot for each kind of frame. The worst is in bold.", fill="#555"))

    y = TOP
    for heading, rows in sections.items():
        marks.append(text(16, y + HEADING / 2, heading, font_weight=700))
        y += HEADING
        for name, row in rows.items():
            marks.append(line(16, y, WIDTH - 16, y, "#e0e0e0"))
            marks.append(text(16, y + (GAP + LINE * len(row)) / 2, name))
            for i, (release, ratios) in enumerate(row.items()):
                marks += bar(ratios, x_of, y + (GAP + LINE) / 2 + LINE * i, colours[release])
            y += GAP + LINE * len(row)

    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{y + 32}"'
            f' viewBox="0 0 {WIDTH} {y + 32}" font-family="sans-serif" font-size="12" fill="#222">',
            f"<title>{title}</title>",
            '<rect width="100%" height="100%" fill="white"/>',
            *axis(range(math.ceil(low), math.floor(high) + 1), x_of, y),
            *marks,
            "</svg>\n",
        ]
    )
