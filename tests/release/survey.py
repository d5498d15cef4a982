"""Describes what the orbitviz that Python finds offers to programs, through its public doors alone.

To record a release, run this with that release on the path and keep what it prints:

    PYTHONPATH=its/checkout python tests/release/survey.py > tests/release/COMMIT.json
"""

import dataclasses
import inspect
import json
import re
from pathlib import Path

from click.testing import CliRunner

import orbitviz as ov
from orbitviz import units
from orbitviz.cli import main

SCRIPTS = sorted((Path(__file__).parent / "scripts").glob("*.py"))


def command(*arguments):
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


def signature(function):
    """Each argument as Python writes it, with `*` before those that must be named."""
    bare = [
        argument.replace(annotation=argument.empty)
        for name, argument in inspect.signature(function).parameters.items()
        if name != "self"
    ]
    return [("*, " if a.kind is a.KEYWORD_ONLY else "") + str(a) for a in bare]


def samples():
    """An object of each kind that the API hands out, since attributes live on instances."""
    world = ov.World(G=1)
    star = world.body("Star", 1, fixed=True)
    orbit = ov.Orbit.circular(star, 1)
    planet = world.body("Planet", orbit=orbit)
    swarm = world.swarm("Dust", (2, 0), (0, 0.7))
    pile = world.pile("Heap", radius=0.1, mass=1e-3, count=2, position=(9, 0))
    world.burn(planet, prograde=0.1)
    run = world.run(1)
    show = ov.Show(run)
    show.reading("one", 1.0)
    hold = show.hold(0)
    return [
        *(world, star, orbit, swarm, pile, run, run.event("burn"), ov.impact(planet), ov.EARTH),
        *(show, show.view(), show.plot("Plot"), show.bars("Bars"), hold, show.readings[0]),
        *(ov.Frame.inertial(), ov.scene("Title")(lambda: show), show.outline(), show.picture(0)),
    ]


def calls_and_attributes():
    calls, attributes = {}, {}
    for name in ov.__all__:
        thing = getattr(ov, name)
        if inspect.isfunction(thing):
            calls[name] = signature(thing)
    for made_by_users in (ov.World, ov.Show, ov.Planet):
        calls[made_by_users.__name__] = signature(made_by_users)
    for thing in samples():
        kind = type(thing).__name__
        names = [name for name in dir(thing) if not name.startswith("_")]
        methods = [name for name in names if inspect.ismethod(getattr(thing, name))]
        calls |= {f"{kind}.{name}": signature(getattr(thing, name)) for name in methods}
        attributes[kind] = [name for name in names if name not in methods]
    return calls, attributes


def commands():
    def spelling(option):
        return [name + ("" if getattr(option, "is_flag", True) else "=") for name in option.opts]

    return {
        name: [word for option in each.params for word in spelling(option)]
        for name, each in main.commands.items()
    }


def scenes():
    found = {}
    for entry in json.loads(command("list", "--json")):
        run = json.loads(command("run", entry["name"], "--json"))
        found[entry["name"]] = {key: list(run[key]) for key in ("parameters", "readings")}
    return found


def json_keys():
    def paths(value, path):
        if isinstance(value, list):
            return {found for item in value for found in paths(item, path + "[]")}
        if isinstance(value, dict):
            return {found for key in value for found in paths(value[key], f"{path}.{key}")}
        return {path}

    listed = json.loads(command("list", "--json"))
    ran = json.loads(command("run", "sandwich_toss", "--json"))
    return sorted(paths(listed, "list") | paths(ran, "run"))


def readings(script):
    return json.loads(command("run", script, "--json"))["readings"]


def survey():
    calls, attributes = calls_and_attributes()
    result = inspect.signature(ov.render_batch).return_annotation.__args__[0]
    return {
        "names": sorted(ov.__all__),
        "units": {name: size for name, size in vars(units).items() if isinstance(size, float)},
        "calls": calls,
        "attributes": attributes,
        "batch_result": [field.name for field in dataclasses.fields(result)],
        "commands": commands(),
        "json_keys": json_keys(),
        "scenes": scenes(),
        "scripts": {script.name: readings(script) for script in SCRIPTS},
    }


if __name__ == "__main__":
    text = json.dumps(survey(), indent=1, ensure_ascii=False)
    print(re.sub(r"\[\n[^\[\]{}]*\n *\]", lambda list_: " ".join(list_[0].split()), text))
