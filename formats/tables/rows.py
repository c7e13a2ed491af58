"""Cutting text into rows of cells, with the separator found from the text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import dropwhile, islice
from sys import intern

from ...layout.errors import InputError
from ..files.numbering import NUMBER
from ..files.quoting import FORMULA, QUOTED, unquoted
from ..files.text import Text, shown

Row = tuple[str, ...]

SAMPLE = 200  # rows that decide the separator
MAX_CELL_LINES = 100
SHEET_ERROR = r"#(?:N/A|[A-Z/0]{3,6}[!?])"
COMMENTS = ("#", "%", "//")
ARROWS = {  # and whether they give a direction; the last two of each kind are Mathematica's
    **dict.fromkeys(("--", "-", "–", "—", "<->", "↔", "\uf3d4", r"\[UndirectedEdge]"), False),
    **dict.fromkeys(("->", "-->", "→", "\uf3d5", r"\[DirectedEdge]"), True),
}

_TUPLE = r"\((?:[^()]|\([^()]*+\))*+\)"  # networkx writes the node (0, 1) just like that
_SET = r"\{(?:[^{}]|\{[^{}]*+\})*+\}"
_ATTRIBUTES = r"""\{['"][^'"]*+['"]:.*"""
_WORD = rf"""{_ATTRIBUTES}|(?:{QUOTED}|'[^']*+'|{_TUPLE}|{_SET})(?=\s|$)|\S+"""
_BRACKETED = r"\s*[(\[{][^(){}\[\],]*+,[^(){}\[\]]*+[)\]}][\s,;]*"  # as in (a, b)
_RULE = r"[|+: ]*+[-=][-=|+: ]++"
_NEEDS_CARE = re.compile(r"""["'({\[#%/;>–—→↔\uf3d4\uf3d5-]""")
# Lines whose commas are decimal commas or lie within names, and which blanks separate.
_BLANK_SEPARATED = (
    rf"{NUMBER}(?: +{NUMBER})+(?:\s.*)?|[^\s,;]+ +[^\s,;]+ +-?\d+,\d+|[^,;\t]*[^\s,;];"
)


@dataclass
class Table:
    """The rows that hold anything. ``separator`` is ``None`` where blanks separate the cells."""

    text: Text
    separator: str | None
    rows: list[Row] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    arrows: set[int] = field(default_factory=set)  # lines that read a -> b
    with_quotes: set[int] = field(default_factory=set)  # also lines
    is_underlined: bool = False  # a line of dashes marks the first row as the header

    @cached_property
    def cells(self) -> set[str]:
        return {cell for row in self.rows for cell in row}

    def close_gaps(self) -> None:
        """Where tabs are repeated to align the columns, empty cells mean nothing."""
        if self.separator == "\t" and "" in self.cells:
            closed = [tuple(filter(None, row)) for row in self.rows]
            if len({len(row) for row in closed} - {1}) == 1:
                self.rows = closed

    def error(self, row: int, cause: object) -> InputError:
        return self.text.error(self.lines[row], cause)

    def note(self, row: int, remark: str) -> None:
        self.text.note(self.lines[row], remark)

    def drop(self, count: int) -> None:
        del self.rows[:count], self.lines[:count]

    def part(self, start: int, end: int | None = None) -> "Table":
        return replace(self, rows=self.rows[start:end], lines=self.lines[start:end])

    def blocks(self) -> Iterator[range]:
        """The runs of rows that no empty line and no comment interrupts."""
        lines, start = self.lines, 0
        if lines and lines[-1] - lines[0] >= len(lines):
            for place in range(1, len(lines)):
                if lines[place] > lines[place - 1] + 1:
                    yield range(start, place)
                    start = place
        yield range(start, len(lines))

    def shown(self, row: int) -> str:
        return shown((self.separator or " ").join(self.rows[row]))


def either(*readings: tuple[str, str]) -> str:
    """A choice between readings, each given by its meaning and its format."""
    meanings = " or ".join(meaning for meaning, _ in readings)
    flags = " or ".join(f"--format {format}" for _, format in readings)
    return f"this may be {meanings}; say which with {flags}"


def split_table(text: Text, separators: str = "") -> Table:
    """``separators`` are those that the file's name or ``--format`` makes likely.

    A colon separates only where nothing else does.
    """
    if control := re.search(r"[\x00-\x08\x0e-\x1f]", text.content):
        raise text.error(text.line_at(control.start()), "this is binary data, not a known format")
    declared = re.match(r'(?i)"?sep=(.)"?\n', text.content)  # Excel's own hint
    table = Table(text, declared[1] if declared else _separator(text, separators))
    in_brackets = all(re.fullmatch(_BRACKETED, line) for line in data_lines(text))
    # Where linlay guards formulas it quotes the header, which no version did before it had guards.
    is_guarded, doubtful = text.content.startswith('"') and table.separator == ",", 0
    lines = islice(text.lines(), bool(declared), None)
    for number, line in _joined(lines, table.separator) if table.separator else lines:
        if table.separator == "|" and re.fullmatch(_RULE, line):  # as in Markdown
            table.is_underlined |= len(table.rows) == 1
            continue
        if not _NEEDS_CARE.search(line) and (cells := line.split(table.separator))[-1].strip():
            table.rows.append(tuple(map(intern, map(str.strip, cells))))
            table.lines.append(number)
            continue
        if line.lstrip().startswith(COMMENTS) and not re.match(SHEET_ERROR, line):
            if table.rows and not doubtful and _is_like_a_row(line.strip(), table):
                doubtful = number
            continue
        try:
            if in_brackets:
                cells = _members(line)
            else:
                cells = _delimited(line, table.separator) if table.separator else _words(line)
        except InputError as error:
            raise text.error(number, error) from None
        has_arrow = len(cells) > 2 and cells[1] in ARROWS and f'"{cells[1]}"' not in line
        if has_arrow and table.separator in (None, "\t") and ARROWS[cells.pop(1)]:
            table.arrows.add(number)
        if is_guarded:
            cells = [re.sub(rf"^'(?={FORMULA})", "", cell) for cell in cells]
        if cells:
            table.rows.append(tuple(map(intern, cells)))
            table.lines.append(number)
        if '"' in line:
            table.with_quotes.add(number)
    if doubtful:
        text.note(doubtful, "skipped as a comment; if that is a name, put it in double quotes")
    while table.rows and not any(row[0] for row in table.rows) and table.separator:
        table.rows = [row[1:] for row in table.rows]  # a sheet whose first column is empty
    return table


def _joined(lines: Iterator[tuple[int, str]], separator: str) -> Iterator[tuple[int, str]]:
    """A quoted cell of a sheet may hold line breaks."""
    mark = re.escape(separator)
    ends_open = re.compile(rf'(?:(?:"(?:[^"]|"")*+"|[^"{mark}]*+){mark})*+"(?:[^"]|"")*+')
    for number, line in lines:
        for _ in range(MAX_CELL_LINES if '"' in line else 0):
            if line.startswith(COMMENTS) or not ends_open.fullmatch(line):
                break
            line += "\n" + next(lines, (0, ""))[1]
        yield number, line


def _is_like_a_row(comment: str, table: Table) -> bool:
    cells = comment.split(table.separator)
    return len(cells) == len(table.rows[-1]) > 1 and re.match(r"[#%]\w", comment) is not None


def data_lines(text: Text) -> Iterator[str]:
    return (line.strip(" ") for _, line in text.lines() if not line.lstrip().startswith(COMMENTS))


def _separator(text: Text, likely: str) -> str | None:
    opaque = rf"{QUOTED}|{_ATTRIBUTES}|{_SET}|{_TUPLE}|\s#\s.*"
    bare = (re.sub(opaque, "_", line) for line in data_lines(text))
    sample = list(islice((line for line in bare if re.search(r"[\s,;|]", line)), SAMPLE))
    if not sample and ":" in text.content:
        return ":" if any(":" in re.sub(opaque, "_", line) for line in data_lines(text)) else None

    def separates(mark: str, line: str) -> bool:
        if mark in likely:
            return mark in line
        return mark in line.strip() and not re.fullmatch(_BLANK_SEPARATED, line.strip())

    counts = {mark: sum(separates(mark, line) for line in sample) for mark in "\t;,|"}
    below_titles = list(dropwhile(lambda line: "\t" not in line, sample))
    if any("\t" not in line for line in below_titles) or _tabs_are_padding(sample):
        counts["\t"] = 0  # tabs and spaces mixed freely are just blanks
    # A title has no separator. Ties go to the earlier mark, as commas occur within cells.
    best = max(counts, key=lambda mark: counts[mark])
    return best if counts[best] and 2 * counts[best] >= len(sample) - 1 else None


def _tabs_are_padding(sample: list[str]) -> bool:
    """As in ``a,<tab>b``."""
    return all(re.search(r"[,;] *\t", line) for line in sample)


def _delimited(line: str, separator: str) -> list[str]:
    if '"' in line:
        import csv

        padding = " " if separator == "\t" else " \t"
        mark = re.escape(separator)
        tight = re.sub(
            rf'((?:^|(?<={mark}))[{padding}]*+"(?:[^"]|"")*+")[{padding}]*+',
            lambda found: found[1].lstrip(),
            line,
        )
        try:
            cells = next(csv.reader([tight], delimiter=separator, strict=True))
        except (csv.Error, TypeError, ValueError):
            raise InputError(f"the quotes do not pair up in {shown(line)}") from None
    elif "#" in line or "(" in line:
        bare = re.sub(r"\s#\s.*", "", line)
        cells = bare.split(separator)
        if re.match(r"\s*\(", bare):  # tuples without quotes
            cells = re.findall(rf"(?:{_TUPLE}|[^{re.escape(separator)}])+", bare)
    else:
        cells = line.split(separator)
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _members(line: str) -> list[str]:
    inside = line.strip().rstrip(",; \t")[1:-1]
    members = re.findall(rf"\s*+({QUOTED}|'[^']*'|[^,]+)", inside)
    return [_unwrapped(member.strip()) for member in members]


def _words(line: str) -> list[str]:
    line = line.strip().removesuffix(";")
    if arrow := re.fullmatch(r"(\w[\w.-]*?) ?(<->|-->|--|->) ?(\w[\w.]*(?:-\w+)*)", line):
        return list(arrow.groups())
    words: list[str] = []
    for word in re.findall(_WORD, line):
        if word in COMMENTS or (word[0] == "#" and len(words) > 1):
            break
        if word[0] == "#":
            raise InputError(f"{shown(word)} may be a name or a comment; quote it, or write '# '")
        if word[0] == '"' and not re.fullmatch(QUOTED, word):
            raise InputError(f"the quotes do not pair up in {shown(line)}")
        words.append(_unwrapped(word))
    return words


def _unwrapped(word: str) -> str:
    return word[1:-1] if len(word) > 1 and word[0] == word[-1] == "'" else unquoted(word)
