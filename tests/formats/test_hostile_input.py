import base64
import gzip
import json
import tracemalloc
import zlib

import pytest

from mazesmith import MazesmithError, load
from mazesmith.formats.tiled.layer_data import zstd
from tests.formats.fuzzing import fuzz, seed_files


def test_damaged_files_give_levels_or_clear_errors(tmp_path):
    seeds = seed_files(tmp_path)
    read, refused = fuzz(seeds, tmp_path, rounds=1000)
    assert min(read, refused) > 60


def refusal(path):
    """The message, and the most memory that getting it took."""
    tracemalloc.start()
    try:
        with pytest.raises(MazesmithError) as error:
            load(path)
        return str(error.value), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def tiled_map(tmp_path, layers, side):
    size = {"width": side, "height": side}
    layers = [{"type": "tilelayer", "name": "walls", **size, **layer} for layer in layers]
    (tmp_path / "a.tmj").write_text(json.dumps({**size, "tilewidth": 1, "tileheight": 1, "layers": layers}))
    return tmp_path / "a.tmj"


@pytest.mark.parametrize("module", [zlib, gzip, zstd], ids=["zlib", "gzip", "zstd"])
def test_a_layer_is_never_unpacked_past_its_size(tmp_path, module):
    data = base64.b64encode(module.compress(bytes(2**24))).decode()
    path = tiled_map(tmp_path, [{"compression": module.__name__.split(".")[-1], "data": data}], 10)
    message, memory = refusal(path)
    assert "more than its limit of 10x10" in message
    assert memory < 2**21


def test_many_full_layers_are_refused_before_any_is_unpacked(tmp_path):
    message, _ = refusal(tiled_map(tmp_path, [{"compression": "zlib", "data": "never read"}] * 17, 2048))
    assert "limit of 256 MB" in message


def test_chunks_far_apart_are_refused(tmp_path):
    chunks = [{"x": x, "y": x, "width": 1, "height": 1, "data": [1]} for x in (0, 10**8)]
    path = tiled_map(tmp_path, [{"chunks": chunks}], 1)
    path.write_text(json.dumps(json.loads(path.read_text()) | {"infinite": True}))
    assert "limit of 2048x2048" in refusal(path)[0]


def test_xml_entities_are_refused(tmp_path):
    (tmp_path / "a.tmx").write_text('<!DOCTYPE map [<!ENTITY a "aaaa">]><map width="&a;"/>')
    assert "entities" in refusal(tmp_path / "a.tmx")[0]


@pytest.mark.parametrize(
    ("name", "head", "piece"),
    [
        ("a.txt", "", "#"),
        ("a.txt", "", "#\n"),
        ("a.txt", "", "#\n\n"),
        ("a.lay", "", "%\n"),
        ("a.map", "height 1\nwidth 1\nmap\n", ".\n"),
        ("a.tmx", '<map width="5000" height="5000"><layer><data>', "<tile/>"),
    ],
)
def test_an_oversized_level_is_refused_without_being_built(tmp_path, name, head, piece):
    (tmp_path / name).write_text(head + piece * 10**6)
    message, memory = refusal(tmp_path / name)
    assert "limit of 2048x2048" in message
    assert memory < 4 * (tmp_path / name).stat().st_size


def test_an_oversized_file_is_refused_unread(tmp_path):
    with (tmp_path / "a.json").open("wb") as stream:
        stream.truncate(257 * 2**20)
    message, memory = refusal(tmp_path / "a.json")
    assert "limit of 256 MB" in message
    assert memory < 2**20
