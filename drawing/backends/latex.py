"""Text as LaTeX source that prints it literally, with any engine and no package but TikZ."""

import unicodedata
from collections.abc import Iterable, Iterator
from typing import Any

from ..geometry.scene import decimal

_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma "
    "sigma tau upsilon varphi chi psi omega"
)
_SPELLINGS = {
    **{character: f"\\{character}" for character in "#%&_"},
    **{chr(ord("α") + i): f"$\\{name}$" for i, name in enumerate(_GREEK.split()) if name != "-"},
    **{character: f"{character}{{}}" for character in "-,'"},  # these start ligatures
    "`": r"\`{}",
    "$": r"{\char36}",
    '"': r"{\ttfamily\char34}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "\\": r"$\backslash$",
    "|": r"$|$",
    "{": r"$\{$",
    "}": r"$\}$",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "–": r"\textendash{}",
    "—": r"\textemdash{}",
    "…": r"\dots{}",
    "ß": r"\ss{}",
    "æ": r"\ae{}",
    "Æ": r"\AE{}",
    "ø": r"\o{}",
    "Ø": r"\O{}",
    "ł": r"\l{}",
    "Ł": r"\L{}",
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)


def latex_text(text: str) -> str:
    r"""Escape ``text``. A character that TeX's own fonts lack becomes a ``\linlayglyph``.

    >>> print(latex_text("a_1 & 50% Erdős 点"))
    a\_1 \& 50\% Erd\H{o}s \linlayglyph{70B9}{点}
    """
    return "".join(_spelling(c) or f"\\linlayglyph{{{ord(c):04X}}}{{{c}}}" for c in text)


def foreign_characters(texts: Iterable[str]) -> list[str]:
    """The characters for which ``latex_text`` needs ``glyph_definitions``."""
    return sorted(character for character in set("".join(texts)) if not _spelling(character))


def glyph_definitions(characters: Iterable[str]) -> Iterator[str]:
    """Outlines from the installed fonts, since pdflatex cannot load those fonts itself."""
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import TextToPath

    from .fonts import fonts_for

    yield r"% Outlines of characters that TeX's fonts lack. If your document can set them, put"
    yield r"% \newcommand\linlayglyph[2]{#2} in its preamble."
    yield r"\providecommand\linlayglyph[2]{\csname linlayglyph#1\endcsname}"
    converter = TextToPath()  # measures in hundredths of the font size
    for character, path in sorted(fonts_for(characters).items()):
        font = FontProperties(fname=path, size=converter.FONT_SCALE)
        advance, _, _ = converter.get_text_width_height_descent(character, font, ismath=False)
        outline = "".join(_outline(*converter.get_text_path(font, character)))
        yield (
            f"\\expandafter\\def\\csname linlayglyph{ord(character):04X}\\endcsname{{%\n"
            f"  \\tikz[baseline=0pt, x=.01em, y=.01em]{{"
            f"\\useasboundingbox (0,0) rectangle ({decimal(advance)},70);\n"
            f"  \\fill{outline};}}}}"
        )


def _spelling(character: str) -> str | None:
    if character in _SPELLINGS or character.isascii():
        return _SPELLINGS.get(character, character)
    parts = unicodedata.normalize("NFD", character)
    letter, accent = parts[0], parts[1:]
    if letter.isascii() and letter.isalpha() and accent in _ACCENTS:
        base = r"\i" if letter == "i" else letter
        return f"\\{_ACCENTS[accent]}{{{base}}}"
    return None


def _outline(points: Any, codes: Any) -> Iterator[str]:
    from matplotlib.path import Path

    if not len(points):
        return
    pieces: Iterable[Any] = Path(points, codes).iter_bezier()
    for piece, code in pieces:
        controls = piece.control_points
        if code == Path.CURVE3:  # TikZ has cubic curves only
            start, middle, end = controls
            controls = [start, (start + 2 * middle) / 3, (end + 2 * middle) / 3, end]
        spelled = [f"({x:.1f},{y:.1f})" for x, y in controls]
        if code == Path.MOVETO:
            yield f"\n    {spelled[0]}"
        elif len(spelled) == 2:
            yield f"--{spelled[1]}"
        else:
            yield f"..controls{spelled[1]}and{spelled[2]}..{spelled[3]}"
