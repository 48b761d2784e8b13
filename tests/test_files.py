import pytest

from mazesmith import files
from mazesmith.errors import MazesmithError


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_text_reads_the_same_however_it_was_saved(tmp_path, encoding, line_end):
    path = tmp_path / "file"
    path.write_bytes(f"Zoë{line_end}#P.#{line_end}".encode(encoding))
    assert files.read_text(path) == "Zoë\n#P.#\n"


def test_an_unmarked_code_page_is_not_guessed():
    with pytest.raises(MazesmithError, match=r"names\.csv, line 2: byte 0xEB"):
        files.decode("a\nZoë".encode("cp1252"), "names.csv")


def test_an_oversized_file_is_refused_by_its_size(tmp_path):
    with (tmp_path / "big").open("wb") as stream:
        stream.truncate(files.MAX_FILE_BYTES + 1)
    with pytest.raises(MazesmithError, match="256 MB"):
        files.read_bytes(tmp_path / "big")


def test_an_interrupted_write_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "pack.json"
    files.write_file(path, "old")
    with pytest.raises(KeyboardInterrupt), files.replacing(path) as stream:
        stream.write(b"new")
        raise KeyboardInterrupt
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("pack.json", "old")]


def test_a_file_in_the_place_of_a_folder_is_named_as_the_cause(tmp_path):
    (tmp_path / "taken").touch()
    with pytest.raises(MazesmithError, match="a file stands where its folder should be"):
        files.write_file(tmp_path / "taken" / "pack.json", "")


@pytest.mark.parametrize("encoding", ["nonsense", "hex", "undefined"])
def test_a_codec_that_cannot_read_text_is_named(encoding):
    with pytest.raises(MazesmithError, match="not a known text encoding"):
        files.decode(b"text", "a.csv", encoding=encoding)


def test_can_write_in_makes_the_folder_leaves_it_empty_and_gives_up_at_the_first_refusal(
    tmp_path, monkeypatch
):
    assert files.can_write_in(tmp_path / "new" / "deep")
    assert not list((tmp_path / "new" / "deep").iterdir())
    tries = []

    def denied(path, *_):
        tries.append(path)
        raise PermissionError

    monkeypatch.setattr("os.open", denied)
    assert not files.can_write_in(tmp_path)
    assert len(tries) == 1
