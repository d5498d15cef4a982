"""What a release offered is still on offer. The files beside this one are a release's own: never
edit them to make a test pass."""

import json
import shutil
from pathlib import Path

import pytest

import orbitviz as ov
from orbitviz import units
from orbitviz.batch import dependencies
from tests.release import survey

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "0f32d3f.json").read_text("utf-8"))
# Where a call gives up. A higher default changes no call that worked.
CEILINGS = {"max_steps"}


def missing(old, new):
    return [item for item in old if item not in new]


def assert_kept(old, new):
    """What theory puts at zero is rounding, which differs between processors: hence `abs`."""
    for name, value in old.items():
        wanted = pytest.approx(value, rel=1e-6, abs=1e-5) if isinstance(value, float) else value
        assert new[name] == wanted, name


def breaks(old, new):
    """Why a call written against the signature `old` might fail on, or differ under, `new`."""

    def by_position(arguments):
        return [a.partition("=")[0] for a in arguments if not a.startswith(("*, ", "**"))]

    def defaults(arguments):
        return dict(a.removeprefix("*, ").partition("=")[::2] for a in arguments if a[:2] != "**")

    before, now = defaults(old), defaults(new)
    reasons = [f"{name} is gone" for name in missing(before, now)]
    if by_position(new)[: len(by_position(old))] != by_position(old):
        reasons.append("the order has changed")
    for name, default in now.items():
        if name not in before and not default and not name.startswith("*"):
            reasons.append(f"{name} is new and required")
        elif name in CEILINGS and before.get(name) and default:
            if int(default) < int(before[name]):
                reasons.append(f"the default of {name} has fallen")
        elif before.get(name) and default != before[name]:
            reasons.append(f"the default of {name} has changed")
    return reasons


@pytest.mark.parametrize(
    ("new", "broken"),
    [
        (["a", "b=1", "*, c=2", "*, d=3"], False),
        (["a=0", "b=1", "c=2"], False),
        (["a", "b=1"], True),
        (["a", "*, b=1", "*, c=2"], True),
        (["a", "x=0", "b=1", "*, c=2"], True),
        (["a", "b=2", "*, c=2"], True),
        (["a", "b", "*, c=2"], True),
        (["a", "b=1", "*, c=2", "*, d"], True),
    ],
)
def test_a_break_in_a_signature_is_told_from_an_addition(new, broken):
    assert bool(breaks(["a", "b=1", "*, c=2"], new)) == broken


def test_a_ceiling_may_rise_but_not_fall():
    assert not breaks(["*, max_steps=10"], ["*, max_steps=50"])
    assert breaks(["*, max_steps=10"], ["*, max_steps=5"])


def test_names_and_units():
    assert all(getattr(ov, name) is not None for name in RELEASED["names"])
    assert {name: getattr(units, name) for name in RELEASED["units"]} == RELEASED["units"]


def test_calls_and_attributes():
    calls, attributes = survey.calls_and_attributes()
    assert not missing(RELEASED["calls"], calls)
    found = {name: breaks(old, calls[name]) for name, old in RELEASED["calls"].items()}
    assert not {name: reasons for name, reasons in found.items() if reasons}
    for kind, old in RELEASED["attributes"].items():
        assert not missing(old, attributes[kind]), kind


def test_add_takes_every_keyword_that_body_took():
    keywords = {"mass": 1.0, "radius": 2.0, "fixed": False, "solid": False, "spin": 3.0}
    keywords |= {"look": None, "color": "red"}
    body = ov.World().add(ov.MARS, position=(1, 0), velocity=(0, 2), pole=(0, 1), **keywords)
    assert {name: getattr(body, name) for name in keywords} == keywords
    assert (body.position[0], body.velocity[1], body.pole[1]) == (1, 2, 1)
    orbit = ov.Orbit.circular(ov.SUN, 5.0)
    assert ov.World().add(ov.MARS, gm=0, orbit=orbit).position[0] == 5


def test_commands_flags_and_json_keys():
    commands = survey.commands()
    for name, flags in RELEASED["commands"].items():
        assert not missing(flags, commands[name]), name
    assert not missing(RELEASED["json_keys"], survey.json_keys())


def test_bundled_scenes_keep_their_parameters_and_readings():
    scenes = survey.scenes()
    for name, old in RELEASED["scenes"].items():
        assert not missing(old["parameters"], scenes[name]["parameters"]), name
        assert not missing(old["readings"], scenes[name]["readings"]), name


@pytest.mark.parametrize("name", RELEASED["scripts"])
def test_a_released_script_runs_unchanged(name, tmp_path):
    script = HERE / "scripts" / name
    survey.command("check", script)
    assert_kept(RELEASED["scripts"][name], survey.readings(script))
    survey.command("render", script, "--sheet", "--size=640x360", "-o", tmp_path / "sheet.png")
    assert (tmp_path / "sheet.png").stat().st_size > 20_000


@pytest.mark.parametrize("manifest", ["course.toml", "class.csv"])
def test_a_batch_folder_that_the_release_wrote(manifest, tmp_path, monkeypatch):
    course = shutil.copytree(HERE / "course", tmp_path / "course")
    folder = course / f"made-from-{manifest.rpartition('.')[2]}"

    def report():
        return json.loads((folder / "report.json").read_text("utf-8"))

    def statuses():
        results = ov.render_batch(course / manifest, folder, jobs=1)
        assert not missing(RELEASED["batch_result"], dir(results[0]))
        return {result.status for result in results}

    old, headings = report(), (folder / "readings.csv").read_bytes().splitlines()[0]
    # To the orbitviz that made them, the records prove the files fresh. Another renders anew.
    monkeypatch.setattr(
        dependencies, "fingerprint", lambda: (course / "fingerprint").read_text().strip()
    )
    assert statuses() == {"cached"}
    monkeypatch.setattr(dependencies, "fingerprint", lambda: "a later release")
    assert statuses() == {"rendered"}

    new = report()
    assert not missing(old, new)
    assert new["version"] == old["version"]
    for before, now in zip(old["jobs"], new["jobs"], strict=True):
        for key in ("output", "status", "scene", "error"):
            assert now[key] == before[key]
        for key in ("parameters", "readings"):
            assert_kept(before[key], now[key])
    now_headed = (folder / "readings.csv").read_bytes().splitlines()[0]
    assert not missing(headings.split(b","), now_headed.split(b","))
