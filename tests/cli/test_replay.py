import gzip
import json

from tests.rules.test_replay import SAMPLES, altered


def test_json_says_how_a_replay_ends(cli):
    status, out, _ = cli("replay", SAMPLES / "forge-3.mzreplay", "--json")
    ending = {"outcome": "cleared", "ticks": 20520, "score": 206260, "deaths": 8, "faithful": True}
    assert (status, json.loads(out)) == (0, ending)


def test_json_gives_what_was_played_and_not_what_the_file_claims(cli, tmp_path):
    document = json.loads(gzip.decompress((SAMPLES / "chase-1.mzreplay").read_bytes()))
    document["result"]["score"] = 999_999
    (path := tmp_path / "boast.mzreplay").write_text(json.dumps(document))
    status, out, _ = cli("replay", path, "--json")
    assert (status, json.loads(out)["score"], json.loads(out)["faithful"]) == (0, 9780, False)


def test_a_damaged_replay_prints_no_json(cli, tmp_path):
    (path := tmp_path / "cut.mzreplay").write_bytes(altered(commands=[[5]]))
    status, out, err = cli("replay", path, "--json")
    assert (status, out) == (1, "") and "damaged" in err
