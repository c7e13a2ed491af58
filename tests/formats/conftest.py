import pytest

from linlay import InputError
from linlay.formats.reading import read_indexed


@pytest.fixture
def saved(tmp_path):
    """Save text or bytes, and give the path."""

    def save(content, name="graph"):
        path = tmp_path / name
        path.unlink(missing_ok=True)  # overwriting makes some file systems flush
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def notes():
    return []


@pytest.fixture
def read(saved, notes):
    return lambda content, name="graph", **options: read_indexed(
        saved(content, name), notify=notes.append, **options
    )


@pytest.fixture
def sketch(read):
    """A graph in a few words: ``a b c | a-b b>c``."""

    def describe(*arguments, **options):
        graph = read(*arguments, **options)
        edges = [
            f"{graph.nodes[u]}{'>' if (u, v) in graph.arcs else '-'}{graph.nodes[v]}"
            for u, v in graph.edges
        ]
        return " ".join([*graph.nodes, "|", *edges])

    return describe


@pytest.fixture
def refusal(read):
    """The message of the error that reading must raise."""

    def message(*arguments, **options):
        with pytest.raises(InputError) as caught:
            read(*arguments, **options)
        return str(caught.value)

    return message
