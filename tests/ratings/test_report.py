import json
import random
import re
from html.parser import HTMLParser

import numpy as np
import pytest

from mazesmith.formats import Pack, save
from mazesmith.level.measures import measure
from mazesmith.ratings.report.figures import mean_over_players, summary
from mazesmith.ratings.report.heat_maps import count_by_tile, draw_heat_maps
from mazesmith.ratings.scope import Scope
from mazesmith.ratings.store import Store
from tests.ratings.helpers import fill, full_play, level_of, play_of, report_of

LEVEL = level_of(1, "chase")


class Parsed(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags = set()
        self.addresses = []
        self.text = ""
        self.feed(html)
        self.text = " ".join(self.text.split())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.addresses += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize(("count", "t"), [(4, 3.182), (12, 2.201), (32, 2.040), (122, 1.980)])
def test_intervals_match_the_tables_of_students_t(count, t):
    plays = [play_of(LEVEL, str(n), 2 + 2 * (n % 2)) for n in range(count)]
    stars, players = mean_over_players(plays + plays[:1] * 9, Scope())
    assert (stars.high, players) == (pytest.approx(3 + t / (count - 1) ** 0.5, abs=0.001), count)


def test_intervals_at_the_edges():
    def of(*stars):
        return mean_over_players([play_of(LEVEL, str(n), each) for n, each in enumerate(stars)], Scope())[0]

    assert of() is None and of(4).low is None
    assert of(5, 5, 5).low < of(5, 5, 5).high == 5


def test_a_summary_counts_each_person_once_and_only_what_was_recorded():
    plays = [full_play(LEVEL, "ADA", outcome="lost", seconds=99, deaths=3, rating=2)]
    plays += [full_play(LEVEL, seconds=seconds) for seconds in (10, 5, 5)]
    plays += [play_of(LEVEL, "bo", None), play_of(LEVEL, "cy", 1, outcome="quit")]
    figures = summary(plays, Scope())
    assert (figures.plays, figures.ratings, figures.players, figures.histogram) == (6, 5, 3, [1, 0, 0, 1, 0])
    assert (figures.cleared, figures.seconds, figures.deaths, figures.stars) == (0.5, 10, 1.5, 2.25)


def test_heat_maps_count_each_tile_and_ignore_places_outside():
    counts = count_by_tile(np.array([(1, 2), (1, 2), (3, 1), (1, 900)], np.uint16), LEVEL)
    assert (counts[1, 2], counts[3, 1], counts.sum()) == (2, 1, 3)
    store = Store()
    fill(store, [LEVEL], [full_play(LEVEL), full_play(LEVEL), full_play(LEVEL, death_places=())])
    with store.database.reading() as connection:
        drawn = draw_heat_maps(connection, LEVEL, [play.id for play in store.plays()])
    assert (drawn.most_visits, drawn.most_deaths) == (3, 2)
    assert len({drawn.level, drawn.routes, drawn.deaths}) == 3


def test_the_page_stands_alone_and_keeps_text_as_text():
    markup = "<script>a</script><iframe>{{ 7 * 7 }}"
    level = level_of(1, "chase")
    level.origin["generator"] = markup
    fill(Store(), [level], [full_play(level, markup, comment=markup)])
    parsed = Parsed(report_of(Store(), Pack(markup, [level])))
    assert not parsed.tags & {"script", "iframe", "link"}
    assert parsed.text.count(markup) == 7
    assert {address[:5] for address in parsed.addresses if address[0] != "#"} == {"data:"}


def test_the_page_tells_what_predicts_ratings():
    levels = [level_of(seed) for seed in range(60)]
    dice = random.Random(0)
    stars = [
        min(5, max(1, round(measure(level)["density"] * 16 - 1 + dice.gauss(0, 0.4)))) for level in levels
    ]
    fill(Store(), levels, map(play_of, levels, ["ada"] * 60, stars))
    text = Parsed(report_of(Store())).text
    assert "Players like solid walls" in text and "solid walls (run)" in text
    mean, model = map(
        float, re.search(r"Guessing the mean(\d\.\d\d).*The taste model(\d\.\d\d)", text).groups()
    )
    assert mean == pytest.approx(np.std(stars), abs=0.1) and model < 0.7 * mean


def test_the_command_reports_on_nothing_on_unrated_plays_and_on_one_pack(cli, tmp_path):
    out = tmp_path / "report.html"
    other = level_of(2)
    assert cli("ratings", "report", "-o", out)[0] == 0
    assert "no ratings yet" in out.read_text(encoding="utf-8")
    fill(Store(), [LEVEL, other], [play_of(LEVEL, rating=None), play_of(other, "bo")])
    save(Pack("mine", [level_of(3), LEVEL]), tmp_path / "pack.json")
    assert cli("ratings", "report", "-o", out, "--pack", tmp_path / "pack.json")[0] == 0
    text = Parsed(out.read_text(encoding="utf-8")).text
    assert "Level 2 · scatter" in text and "1 play with no rating" in text and other.id not in text
    assert cli("ratings", "report", "-o", Store().path)[0] == 2


GOOD, FAIR, BAD, UNPLAYED = LEVELS = [level_of(seed) for seed in range(10, 14)]


@pytest.fixture
def figures(cli, tmp_path):
    """Eight people in the playtest "spring" agree. Their namesakes in "summer" love the bad level."""
    plays = [
        full_play(
            level, f"P0{n}", rating=stars - n % 2, outcome=outcome, playtest="spring", source="playtest"
        )
        for n in range(8)
        for level, stars, outcome in (
            (GOOD, 5, "cleared"),
            (FAIR, 4, "cleared" if n < 6 else "lost"),
            (BAD, 2, "lost"),
        )
    ]
    plays += [play_of(BAD, f"P0{n}", 5, playtest="summer", source="playtest") for n in range(2)]
    fill(Store(), LEVELS[:3], [*plays, play_of(BAD, "Designer", 5)])
    save(Pack("maze", [BAD, GOOD, UNPLAYED, FAIR]), tmp_path / "old.json")
    save(Pack("maze", [GOOD, FAIR]), tmp_path / "new.json")

    def call(*options):
        assert cli("ratings", "report", "-o", tmp_path / "out.json", *options)[0] == 0
        return json.loads((tmp_path / "out.json").read_text())

    return call


def test_the_json_has_verdicts_best_first_and_the_share_who_cleared(figures, tmp_path):
    found = figures("--pack", tmp_path / "old.json", "--playtest", "spr")
    assert [(e["id"], e["verdict"], e["raters"], e["cleared"], e["numbers"]) for e in found["levels"]] == [
        (GOOD.id, "keep", 8, 1, {"maze": 2}),
        (FAIR.id, "keep", 8, 0.75, {"maze": 4}),
        (BAD.id, "cut", 8, 0, {"maze": 1}),
    ]
    for each, mean in zip(found["levels"], (4.5, 3.5, 1.5), strict=True):
        assert each["low"] < mean < each["high"] and each["estimate"] == pytest.approx(mean, abs=0.15)
    assert [each["id"] for each in found["unrated"]] == [UNPLAYED.id]


@pytest.mark.parametrize(
    ("options", "raters"),
    [
        ((), 11),
        (("--same-people",), 9),
        (("--source", "Playtest"), 10),
        (("--playtest", "summer", "--playtest", "none"), 3),
        (("--player", "designer,p07", "--player", "P06"), 3),
    ],
)
def test_the_report_can_be_narrowed_and_a_code_is_another_person_in_each_playtest(figures, options, raters):
    assert {each["id"]: each["raters"] for each in figures(*options)["levels"]}[BAD.id] == raters


@pytest.mark.usefixtures("figures")
@pytest.mark.parametrize(
    ("option", "value", "cause"),
    [
        ("--playtest", "s", "several"),
        ("--playtest", "winter", "'spring'"),
        ("--source", "web", "by-eye"),
        ("--player", "Zed", "'P00'"),
    ],
)
def test_a_filter_that_matches_nothing_lists_what_there_is(cli, tmp_path, option, value, cause):
    status, _, err = cli("ratings", "report", "-o", tmp_path / "r.html", option, value)
    assert status and cause in err


def test_two_packs_are_compared(figures, tmp_path):
    packs = "--pack", tmp_path / "old.json", "--pack", tmp_path / "new.json"
    [gap] = figures(*packs, "--playtest", "spring")["comparisons"]
    assert (gap["better"], gap["worse"], gap["raters"]) == ("new", "old", 8)
    assert 0.5 < gap["low"] < 4 - 9.5 / 3 < gap["high"] < 1.2


@pytest.mark.usefixtures("figures")
def test_the_page_opens_with_what_to_do_and_can_hide_names():
    named, hidden = (Parsed(report_of(Store(), hide_names=hide)).text for hide in (False, True))
    assert named.index("Keep 2 and cut 1") < named.index("What predicts") and "P01 in summer" in named
    assert not re.search("P0|Designer", hidden) and "Player 11" in hidden


@pytest.mark.usefixtures("figures")
def test_the_report_never_replaces_a_pack(cli, tmp_path):
    before = (tmp_path / "old.json").read_bytes()
    assert cli("ratings", "report", "-o", tmp_path / "old.json")[0] == 2
    assert (tmp_path / "old.json").read_bytes() == before
