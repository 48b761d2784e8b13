import shlex
from itertools import combinations
from types import SimpleNamespace

import pytest

from mazesmith import formats, load
from mazesmith.files import shipped
from mazesmith.generator.engine.fitness import read_fitness
from mazesmith.generator.make import make, request_of
from mazesmith.processes import pool
from mazesmith.rules import bots
from mazesmith.supply.packs import filling

SMALL = ("generate", "walker", "--size", "11x11")


@pytest.fixture
def out(tmp_path):
    return tmp_path / "packs" / "out.json"


def test_a_pack_is_rebuilt_by_its_recorded_command_whatever_the_jobs(cli, out, tmp_path, monkeypatch):
    options = (
        "--count",
        9,
        "--seed",
        -4,
        "--set",
        "braid=0.5",
        "--set",
        "straight=0",
        "--name",
        "Mé 'n' you",
    )
    assert cli(*SMALL, *options, "--jobs", 1, "-o", out) == (0, f"Wrote 9 run levels to {out}.\n", "")
    pack = formats.load(out)
    assert (pack.name, pack.levels[0].origin["seed"]) == ("Mé 'n' you", -4)
    assert make(request_of(pack.levels[5])) == pack.levels[5]
    monkeypatch.setattr(pool, "STARTUP_SECONDS", 0)
    assert cli(*shlex.split(pack.command)[1:], "--jobs", 2, "-o", tmp_path / "again.json")[0] == 0
    assert (tmp_path / "again.json").read_bytes() == out.read_bytes()
    assert list(out.parent.iterdir()) == [out]


def test_a_longer_pack_extends_a_shorter_and_other_seeds_share_nothing(cli, out):
    def pack(seed, count):
        cli(*SMALL, "--seed", seed, "--count", count, "-o", out)
        return load(out)

    assert pack(1, 8)[:3] == pack(1, 3)
    assert not set(pack(1, 8)) & set(pack(2, 8))


def test_any_two_levels_differ_by_the_diversity(cli, out):
    def least_difference(*options):
        assert cli("generate", "walker", "--count", 10, *options, "-o", out)[0] == 0
        return min(
            (a != b).mean() for a, b in combinations([each.grid() == ord("#") for each in load(out)], 2)
        )

    more = least_difference() + 0.005
    assert least_difference("--diversity", more) >= more


def test_a_job_that_runs_out_of_new_levels_says_so_and_spares_the_old_file(cli, out):
    cli(*SMALL, "-o", out)
    before = out.read_bytes()
    status, _, errors = cli("generate", "walker", "--size", "5x5", "--count", 3, "-o", out)
    assert status == 1
    assert "walker gave 1 of 3 levels" in errors
    assert "mirror images" in errors
    assert out.read_bytes() == before


def test_an_interrupted_job_resumes_without_redoing_finished_levels(cli, out, tmp_path, monkeypatch):
    job = (*SMALL, "--count", 100, "--jobs", 1)
    cli(*job, "-o", tmp_path / "whole.json")
    seeds = []

    def make_until_interrupted(request):
        seeds.append(request.seed)
        if len(seeds) == 20:
            raise KeyboardInterrupt
        return make(request)

    monkeypatch.setattr(filling, "breed", make_until_interrupted)
    status, _, errors = cli(*job, "-o", out)
    assert (status, out.exists()) == (130, False)
    assert "work so far is kept" in errors
    status, _, errors = cli(*job, "-o", out)
    assert status == 0
    assert "19 tasks done" in errors
    assert len(seeds) == len(set(seeds)) + 1
    assert out.read_bytes() == (tmp_path / "whole.json").read_bytes()
    assert list(out.parent.iterdir()) == [out]


def test_a_different_job_does_not_resume_from_anothers_work(cli, out):
    assert cli(*SMALL, "--count", 2, "--diversity", 0.9, "-o", out)[0] == 1
    assert cli("generate", "walker", "--size", "9x9", "--count", 2, "-o", out)[0] == 0
    assert [level.width for level in load(out)] == [9, 9]


def test_a_ramp_is_the_same_levels_from_easy_to_hard(cli, out):
    cli(*SMALL, "--count", 7, "-o", out)
    plain = load(out)
    cli(*SMALL, "--count", 7, "--ramp", "-o", out)
    assert load(out) == sorted(plain, key=filling.ramp_difficulty) != plain


def test_cleared_skips_what_the_bot_loses(cli, out, monkeypatch):
    cli(*SMALL, "--count", 4, "-o", out)
    plain = load(out)
    monkeypatch.setattr(bots, "play", lambda level: SimpleNamespace(cleared=level != plain[1]))
    cli(*SMALL, "--count", 3, "--cleared", "-o", out)
    assert load(out) == [plain[0], *plain[2:]]


def test_several_generators_share_the_count(cli, out):
    cli("generate", "walker,opener", "--size", "11x11", "--count", 5, "-o", out)
    assert [level.origin["generator"] for level in load(out)] == ["walker"] * 3 + ["opener"] * 2


def test_several_sizes_share_the_count(cli, out):
    cli("generate", "walker", "--size", "9x9,13x11", "--count", 3, "-o", out)
    assert [(level.width, level.height) for level in load(out)] == [(9, 9), (9, 9), (13, 11)]


def test_an_unmet_target_says_how_near_it_came(cli, out):
    status, _, errors = cli(*SMALL, "--target", "path=900", "--evaluations", 20, "-o", out)
    assert status == 0
    assert "level 1: path is" in errors
    assert "900" in errors


def test_a_mask_sets_the_size_and_pins_tiles(cli, out, tmp_path):
    (tmp_path / "mask.txt").write_text("\n".join(["?" * 11] * 3 + ["???.....???"] * 3 + ["?" * 11] * 3))
    assert cli("generate", "walker", "--mask", tmp_path / "mask.txt", "--evaluations", 20, "-o", out)[0] == 0
    [level] = load(out)
    assert (level.width, level.height) == (11, 9)
    assert not any("#" in row[3:8] for row in level.rows[3:6])


def test_a_shipped_level_with_free_tiles_is_a_mask(cli, out, tmp_path):
    rows = load(shipped("levels") / "chase.json")[0].rows
    (tmp_path / "mask.txt").write_text("\n".join([rows[0], *["?" * 28] * 7, *rows[8:]]))
    for generator in ("blocks", "walker"):
        assert (
            cli("generate", generator, "--mask", tmp_path / "mask.txt", "--evaluations", 20, "-o", out)[0]
            == 0
        )
        assert (load(out)[0].grid()[8:] == ord("#")).tolist() == [
            [tile == "#" for tile in row] for row in rows[8:]
        ]


def test_repeated_and_joined_options_all_count(cli, out):
    options = "--fitness path --fitness -loops --target path=20,turns=6 --set checkpoints=2,4;4,6,braid=0.5"
    assert cli(*SMALL, *options.split(), "--evaluations", 20, "-o", out)[0] == 0
    origin = load(out)[0].origin
    assert read_fitness(origin["fitness"]) == {"path": 1, "loops": -1}
    assert origin["targets"] == {"path": 20, "turns": 6}
    assert (origin["settings"]["checkpoints"], origin["settings"]["braid"]) == ("2,4;4,6", 0.5)


def test_a_mistyped_player_is_named(cli, out, tmp_path):
    cli(*SMALL, "-o", out)
    (tmp_path / "typed.csv").write_text(f"level_id,player,rating\n{load(out)[0].id},Ada,4\n")
    cli("ratings", "import", tmp_path / "typed.csv", "--pack", out)
    tasteful = (*SMALL, "--evaluations", 20, "-o", out, "--taste", "--player")
    assert "No player called 'Adda'" in cli(*tasteful, "Adda")[2]
    assert "No player" not in cli(*tasteful, "ada")[2]


def test_taste_is_recorded_in_each_level_instead_of_a_command(cli, out):
    assert cli(*SMALL, "--taste", "--player", "new", "--evaluations", 20, "-o", out)[0] == 0
    pack = formats.load(out)
    assert (pack.command, bool(pack.levels[0].origin["taste"])) == ("", True)
    assert make(request_of(pack.levels[0])) == pack.levels[0]


def test_a_file_for_each_level(cli, out):
    assert cli(*SMALL, "--count", 10, "-o", out.with_name("maze-{n}.tmx"))[0] == 0
    names = [f"maze-{number:02}.tmx" for number in range(1, 11)]
    assert sorted(path.name for path in out.parent.iterdir()) == [*names, "mazesmith-tiles.png"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("walkr", "Did you mean 'walker'"),
        ("walker --size big", "such as 28x31"),
        ("walker --size 9999x9", "limit"),
        ("walker --count 0", "1 or more"),
        ("walker --count 99999999", "256 MB"),
        ("walker,opener", "count of 2 or more"),
        ("walker --diversity 40", "share of tiles"),
        ("walker --diversity nan", "share of tiles"),
        ("walker --target path", "such as path=120"),
        ("walker --target path=long", "must be a number"),
        ("walker --set nothing=1", "Unknown walker run setting"),
        ("walker --mode race", "Unknown mode"),
        ("walker --player me", "only with --taste"),
        ("walker --jobs 0", "1 or more"),
        ("walker -o a.doc", "extension is unknown"),
        ("walker --count 2 -o a.tmx", "a-{n}.tmx"),
    ],
)
def test_wrong_usage_is_explained_before_any_work(cli, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    status, _, errors = cli("generate", "-o", "a.json", *arguments.split())
    assert status == 2
    assert message in errors
    assert list(tmp_path.iterdir()) == []


def test_an_unwritable_place_is_found_before_any_work(cli, tmp_path, monkeypatch):
    monkeypatch.delattr(filling, "breed")
    (tmp_path / "file").touch()
    status, _, errors = cli(*SMALL, "-o", tmp_path / "file" / "a.json")
    assert status == 1
    assert "a file stands where" in errors
