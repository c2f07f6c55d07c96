#!/usr/bin/env python3
"""Draws the manual's pictures into this folder.

The SVG files need only Python. With --tool HOFFMAN, Chromium also takes report.png from a real report.
"""
from __future__ import annotations

import argparse
import math
import os
import subprocess
import tempfile
from collections.abc import Sequence
from html import escape
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
Point = tuple[float, float]

# The colours of the reports.
INK, FAINT, BLUE, ORANGE = "#1c2430", "#5d6878", "#1f5fbf", "#c8560f"
WASH, SOLID, GREY, CREAM = "#e6edf9", "#a9c2e8", "#eef0f4", "#fbe9dc"


class Picture:
    """An SVG on white, so that it reads on a dark page too. Both axes have one scale, and y points up."""

    def __init__(self, title: str, size: Point, origin: Point, scale: float = 1) -> None:
        self.origin, self.scale = origin, scale
        width, height = size
        self.parts = [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
            ' font-family="Helvetica, Arial, sans-serif" font-size="14">',
            f"<title>{escape(title)}</title>",
            '<rect width="100%" height="100%" rx="8" fill="#fff"/>',
        ]

    def pixel(self, point: Point) -> Point:
        return round(self.origin[0] + self.scale * point[0], 1), round(self.origin[1] - self.scale * point[1], 1)

    def path(self, points: Sequence[Point]) -> str:
        return " ".join("{},{}".format(*self.pixel(point)) for point in points)

    def polygon(self, corners: Sequence[Point], fill: str, edge: str = "none") -> None:
        self.parts.append(f'<polygon points="{self.path(corners)}" fill="{fill}" stroke="{edge}"/>')

    def line(self, points: Sequence[Point], colour: str, width: float = 1.5, dashed: bool = False) -> None:
        dashes = ' stroke-dasharray="6 4"' if dashed else ""
        self.parts.append(
            f'<polyline points="{self.path(points)}" fill="none" stroke="{colour}" stroke-width="{width}"{dashes}/>'
        )

    def arrow(self, points: Sequence[Point], colour: str = FAINT) -> None:
        (x0, y0), (x, y) = points[-2:]
        angle, length = math.atan2(y - y0, x - x0), 9 / self.scale
        barbs = [(x - length * math.cos(angle + turn), y - length * math.sin(angle + turn)) for turn in (-0.45, 0.45)]
        self.line(points, colour)
        self.polygon([(x, y), *barbs], colour)

    def dot(self, point: Point, colour: str) -> None:
        x, y = self.pixel(point)
        self.parts.append(f'<circle cx="{x}" cy="{y}" r="5" fill="{colour}"/>')

    def text(self, point: Point, lines: str, colour: str = INK, anchor: str = "middle", bold: bool = False) -> None:
        x, y = self.pixel(point)
        style = f'fill="{colour}" text-anchor="{anchor}"' + (' font-weight="bold"' if bold else "")
        for k, line in enumerate(lines.split("\n")):
            self.parts.append(f'<text x="{x}" y="{y + 18 * k:g}" {style}>{escape(line)}</text>')

    def save(self, name: str) -> None:
        (FOLDER / name).write_text("\n".join([*self.parts, "</svg>\n"]), "utf-8")


def wedge(w: float = 0.2, e: float = 0.3) -> Picture:
    """The triangle ±x + wy ≤ 1, y ≥ 0 on its side, within the same rows widened by e."""
    picture = Picture("A thin triangle, and the points that violate its rows by at most e", (720, 270), (60, 135), 80)
    tip, worst = (1 / w, 0.0), ((1 + e) / w, 0.0)
    half = 1 + e + w * e
    picture.polygon([(-e, half), worst, (-e, -half)], WASH, SOLID)
    picture.polygon([(0, 1), tip, (0, -1)], SOLID, BLUE)
    picture.text((1.4, -0.05), "the solutions", bold=True)
    picture.text((2.9, 1.25), "points that violate no row by more than e", BLUE, "start")
    picture.line([(2.85, 1.25), (2.3, 0.7)], BLUE, 1)
    picture.line([(2, -(1 - 2 * w)), (2, -(1 + e - 2 * w))], ORANGE, 2.5)
    picture.text((2, -1.15), "violation e", ORANGE, "start")
    picture.line([tip, worst], ORANGE, 2.5)
    picture.dot(tip, BLUE)
    picture.dot(worst, ORANGE)
    picture.text(((tip[0] + worst[0]) / 2, -0.5), "distance H · e", ORANGE, bold=True)
    picture.text((worst[0] + 0.15, -0.05), "the worst point", ORANGE, "start")
    return picture


def distance() -> Picture:
    """max y subject to y ≤ 2, 0.08x + y ≤ 2.16, 0 ≤ x ≤ 8 and y ≥ 0."""
    picture = Picture("A point with a good objective, far from the optimal set", (720, 250), (30, 225), 70)
    nearest, point = (2.0, 2.0), (7.0, 1.45)
    picture.polygon([(0, 0), (0, 2), nearest, (8, 1.52), (8, 0)], WASH, SOLID)
    picture.text((4, 0.55), "the feasible set", BLUE)
    picture.line([nearest, (8.2, 2)], FAINT, 1, dashed=True)
    picture.text((8.3, 1.95), "optimal value", FAINT, "start")
    picture.line([point, (point[0], 2)], FAINT, 2.5)
    picture.text((point[0] - 0.4, 2.15), "a small error in the objective", FAINT)
    picture.line([(0, 2), nearest], BLUE, 6)
    picture.text((1, 2.2), "the optimal set", BLUE, bold=True)
    picture.line([point, nearest], ORANGE, 2.5)
    picture.text((4.2, 1.4), "a large distance", ORANGE, bold=True)
    picture.dot(nearest, BLUE)
    picture.dot(point, ORANGE)
    picture.text((point[0], 1.1), "a solver's point", ORANGE)
    picture.arrow([(8.9, 0.2), (8.9, 1.2)])
    picture.text((8.9, -0.05), "better", FAINT)
    return picture


def flow() -> Picture:
    """The way from a file to an answer, and the way of a certificate to another checker."""
    picture = Picture("The flow of data from a model to a proved answer", (760, 290), (0, 290))

    def box(x: float, y: float, name: str, note: str, fill: str) -> None:
        picture.polygon([(x - 62, y - 36), (x - 62, y + 36), (x + 62, y + 36), (x + 62, y - 36)], fill, FAINT)
        picture.text((x, y + 13), name, bold=True)
        picture.text((x, y - 6), note)

    box(76, 190, "model", "a file or arrays,\nand a point", GREY)
    box(228, 190, "reader", "keeps every\nnumber exact", SOLID)
    box(380, 190, "search", "fast, and\nnot trusted", CREAM)
    box(532, 190, "verifier", "computes the\nproved bounds", SOLID)
    box(684, 190, "answer", "text, JSON\nor a report", GREY)
    box(532, 60, "certificate", "the proof,\nas JSON", GREY)
    box(228, 60, "checker", "separate, with\nits own readers", WASH)
    for x in (76, 228, 380, 532):
        picture.arrow([(x + 62, 190), (x + 90, 190)])
    picture.arrow([(228, 226), (228, 254), (532, 254), (532, 226)])
    picture.text((380, 262), "the exact rows", FAINT)
    picture.text((456, 134), "a proposed proof", FAINT)
    picture.line([(456, 148), (456, 184)], FAINT, 0.5)
    picture.arrow([(532, 154), (532, 96)])
    picture.arrow([(470, 60), (290, 60)])
    picture.arrow([(76, 154), (76, 60), (166, 60)])
    return picture


def photograph(tool: str) -> None:
    """The top of the report that the README's caption names."""
    with tempfile.TemporaryDirectory() as scratch:
        page = Path(scratch, "report.html")
        command = [tool, "ranges", "examples/cell.lp", "--objective-gap", "0.1", "--report", str(page)]
        subprocess.run(command, cwd=FOLDER.parents[1], check=True, stdout=subprocess.DEVNULL)
        browser = ["chromium", "--headless", "--disable-gpu", "--disable-background-networking", "--hide-scrollbars"]
        if os.geteuid() == 0:
            browser.append("--no-sandbox")
        shot = [f"--user-data-dir={scratch}", "--window-size=1100,613", f"--screenshot={FOLDER / 'report.png'}"]
        subprocess.run([*browser, *shot, page.as_uri()], check=True, stderr=subprocess.DEVNULL)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tool", help="the hoffman command, on the path or by its absolute name")
    arguments = parser.parse_args()
    wedge().save("wedge.svg")
    distance().save("distance.svg")
    flow().save("flow.svg")
    if arguments.tool:
        photograph(arguments.tool)


if __name__ == "__main__":
    main()
