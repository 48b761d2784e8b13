import json
import shutil
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from pathlib import Path

import pytest

from mazesmith.rules.replay import Playback, Replay
from mazesmith.ui.saves import replays
from mazesmith.ui.saves.json_file import JsonFile
from mazesmith.ui.saves.records import TABLE_LENGTH, HighScore, PlayerRecord, Records, SavedGame, Table
from mazesmith.ui.saves.settings import Settings
from mazesmith.wording import format_time

SAMPLES = Path(__file__).parent / "samples"


def louder(settings):
    settings.music_volume = 1.0


def test_version_1_files_open(home):
    home.mkdir()
    for name in ("settings", "scores"):
        shutil.copy(SAMPLES / f"{name}-v1.json", home / f"{name}.json")
    settings, records = (
        JsonFile("settings", Settings, pytest.fail).value,
        JsonFile("scores", Records, pytest.fail).value,
    )
    assert (settings.player, settings.window, settings.bindings["up"][0]) == ("Zoë", (960, 540), "key:I")
    assert records.top(Table("", "normal"))[0].score == 12340
    assert records.of("ZOË").best["0123456789abcdef"].medal == "gold"
    assert records.of("Zoë").packs == {"fedcba9876543210": [1, 2]}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_settings_saved_by_a_windows_editor_read_alike(home, encoding):
    home.mkdir()
    (home / "settings.json").write_bytes('{\r\n"player": "Zoë"\r\n}'.encode(encoding))
    assert JsonFile("settings", Settings, pytest.fail).value.player == "Zoë"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "damaged"),
        (b'{"player": ', "damaged"),
        (b"[1]", "damaged"),
        (b"[" * 100_000, "damaged"),
        (b'{"player": "\xff"}', "line 1"),
        (b'{"game_speed": 0}', "game_speed"),
        (b'{"version": "one"}', "damaged"),
        (b'{"format": "mazesmith-pack"}', "format"),
        (b'{"version": 3, "game_speed": "brisk"}', "version 3"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_unreadable_file_is_reported_once_and_never_written_over(home, content, cause):
    home.mkdir()
    (home / "settings.json").write_bytes(content)
    complaints = []
    saved = JsonFile("settings", Settings, complaints.append)
    saved.update(louder)
    assert saved.value == Settings(music_volume=1.0)
    assert (home / "settings.json").read_bytes() == content
    (complaint,) = complaints
    assert "settings.json" in complaint
    assert cause in complaint


def test_a_file_mended_during_play_is_kept(home):
    home.mkdir()
    (home / "settings.json").write_text("{")
    saved = JsonFile("settings", Settings, lambda text: None)
    (home / "settings.json").write_text('{"player": "Ada"}')
    saved.update(louder)
    stored = json.loads((home / "settings.json").read_text())
    assert (stored["player"], stored["music_volume"]) == ("Ada", 1.0)


def score(points, difficulty="normal"):
    entry = HighScore(player="A", score=points, level=1, difficulty=difficulty, day="2026-01-05")
    return lambda records: records.add_score(entry)


def test_two_games_at_once_keep_each_others_scores():
    first, second = JsonFile("scores", Records, pytest.fail), JsonFile("scores", Records, pytest.fail)
    first.update(score(10))
    second.update(score(20))
    assert [
        each.score for each in JsonFile("scores", Records, pytest.fail).value.top(Table("", "normal"))
    ] == [20, 10]


def test_each_difficulty_keeps_its_own_ten_best():
    records = Records()
    score(1, "hard")(records)
    for points in range(30):
        score(points)(records)
    assert [each.score for each in records.top(Table("", "normal"))] == list(range(29, 29 - TABLE_LENGTH, -1))
    assert len(records.scores) == TABLE_LENGTH + 1


@pytest.mark.parametrize(("seconds", "shown"), [(0, "0:00.0"), (59.99, "0:59.9"), (62.3, "1:02.3")])
def test_clock(seconds, shown):
    assert format_time(seconds) == shown


def test_two_games_on_one_folder_lose_none_of_each_others_records():
    def play(name):
        file = JsonFile("scores", Records, pytest.fail)
        for number in range(30):
            file.update(lambda records, number=number: records.of(f"{name} {number}"))

    with ThreadPoolExecutor(2) as games:
        list(games.map(play, "ab"))
    assert len(JsonFile("scores", Records, pytest.fail).value.players) == 60


def test_version_2_files_open(home):
    home.mkdir()
    for name in ("settings", "scores"):
        shutil.copy(SAMPLES / f"{name}-v2.json", home / f"{name}.json")
    settings = JsonFile("settings", Settings, pytest.fail).value
    assert (settings.text_size, settings.keep_smooth) == ("largest", False)
    records = JsonFile("scores", Records, pytest.fail).value
    tables = (Table("", "normal"), Table("endless", "normal"), Table("daily 2026-12-21", "normal", 50))
    assert [[entry.score for entry in records.top(table)] for table in tables] == [[12340], [900], [5000]]


def test_a_file_is_written_in_the_oldest_version_that_holds_it(home):
    home.mkdir()
    shutil.copy(SAMPLES / "scores-v1.json", home / "scores.json")
    scores, settings = JsonFile("scores", Records, pytest.fail), JsonFile("settings", Settings, pytest.fail)
    scores.update(lambda _: None)
    settings.update(louder)
    assert json.loads(scores.path.read_bytes()) == json.loads((SAMPLES / "scores-v1.json").read_bytes())
    assert json.loads(settings.path.read_bytes())["version"] == 1
    entry = HighScore(player="A", score=1, level=1, difficulty="easy", day="", game="endless")
    scores.update(lambda records: records.add_score(entry))
    settings.update(lambda value: setattr(value, "text_size", "large"))
    assert [json.loads(file.path.read_bytes())["version"] for file in (scores, settings)] == [2, 2]


def test_version_3_scores_open_with_a_game_that_can_still_be_continued(home):
    home.mkdir()
    shutil.copy(SAMPLES / "scores-v3.json", home / "scores.json")
    scores = JsonFile("scores", Records, pytest.fail)
    record = scores.value.of("Zoë")
    assert record.streak(date(2026, 12, 25)) == 2
    assert record.daily((date(2026, 12, 24), "run", "normal", 100)).ticks == 2222
    assert record.chases["fedcba9876543210"][2].medals == ("cleared", "score")
    (left,) = record.left
    assert left.entered in scores.value.scores
    assert Playback(Replay.from_bytes(left.replay)).finish().game.lives == left.standing.lives == 2
    scores.update(lambda _: None)
    assert json.loads(scores.path.read_bytes())["version"] == 3
    scores.update(lambda records: records.players.clear())
    assert json.loads(scores.path.read_bytes())["version"] == 2


def test_version_1_of_the_replays_titles_opens(home):
    home.mkdir()
    shutil.copy(SAMPLES / "replay-titles-v1.json", home / "replay-titles.json")
    assert list(replays.titles(pytest.fail).value.titles.values()) == ["Endless, level 1"]


def test_the_latest_games_left_are_kept_one_for_each_table():
    record = PlayerRecord()
    for mode, key in (("run", "x"), *(("chase", key) for key in "abcdeb")):
        record.keep_to_continue(
            SavedGame(key=key, title="", mode=mode, generator="blocks", seed=0, stored_standing={})
        )
    assert [each.key for each in record.left] == [*"bedc", "x"]
