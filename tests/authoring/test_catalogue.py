import os
import sys

import pytest

from orbitviz.authoring import catalogue
from orbitviz.support import progress
from orbitviz.support.errors import InputError
from orbitviz.support.tracebacks import ScriptError, script_errors

HEAD = "import orbitviz as ov\n"


def scene(name="fall", title='"Fall"', body="pass"):
    return f"@ov.scene({title})\ndef {name}():\n    {body}\n"


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return str(path)


@pytest.fixture
def bundle(tmp_path, monkeypatch):
    monkeypatch.setattr("orbitviz.authoring.catalogue.BUNDLED", tmp_path.resolve())
    monkeypatch.setattr("orbitviz.support.tracebacks.BUNDLED", tmp_path.resolve())
    return tmp_path


def test_the_listing_matches_the_scenes_themselves():
    entries = catalogue.bundled()
    assert "sandwich_toss" in [entry.name for entry in entries]
    for entry in entries:
        s = catalogue.load(entry.name)
        assert entry == catalogue.Entry(s.name, s.title, s.topic, s.question, s.path)


def test_topics_come_in_teaching_order(bundle):
    topics = [
        "",
        "Art",
        "Tides",
        "Kepler's laws",
        "Headline scenes",
    ]
    for name, topic in zip("abcde", topics, strict=True):
        write(bundle / f"{name}.py", HEAD + scene(name, f'"T", topic="{topic}"'))
    write(bundle / "broken.py", "def (")
    assert [entry.topic for entry in catalogue.bundled()] == topics[::-1]


def test_a_bundled_scene_refuses_with_a_bare_message(bundle):
    write(bundle / "fall.py", HEAD + scene(body='raise ov.InputError("Too low.")'))
    with pytest.raises(InputError, match=r"^Too low\.$"):
        catalogue.load("fall")()


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_scripts_load_as_editors_save_them(tmp_path, encoding, newline):
    source = "# coding: utf-8\n" + HEAD + scene(title='"Café – 90°"', body="1 / 0  # é")
    path = tmp_path / "my scène.v2.py"
    path.write_bytes(source.replace("\n", newline).encode(encoding))
    loaded = catalogue.load(str(path))
    assert loaded.title == "Café – 90°"
    with pytest.raises(ScriptError, match="line 5:\n    1 / 0  # é"):
        loaded()


def test_a_declared_code_page_is_honoured_and_a_guess_is_announced(tmp_path, capsys):
    path = tmp_path / "a.py"
    path.write_bytes(("# coding: cp1251\n" + HEAD + scene(title='"Луна"')).encode("cp1251"))
    assert (catalogue.load(str(path)).title, capsys.readouterr().err) == ("Луна", "")
    path.write_bytes((HEAD + scene(title='"é"')).encode("cp1252"))
    catalogue.load(str(path))
    assert "read as Windows-1252" in capsys.readouterr().err


def test_edits_are_seen_even_with_the_same_size_and_time(tmp_path):
    script = write(tmp_path / "a.py", HEAD + "from helper import T\n" + scene(title="T"))
    for title in ("one", "two"):
        os.utime(write(tmp_path / "helper.py", f"T = {title!r}"), (1e9, 1e9))
        assert catalogue.load(script).title == title
    assert not (tmp_path / "__pycache__").exists()


def test_helpers_of_one_name_do_not_collide(tmp_path):
    scenes = {}
    for name in ("left", "right"):
        write(tmp_path / name / "helper.py", f"NAME = {name!r}")
        body = "import helper; raise ov.InputError(helper.NAME)"
        scenes[name] = catalogue.load(write(tmp_path / name / "a.py", HEAD + scene(body=body)))
    for name, loaded in scenes.items():
        with pytest.raises(InputError, match=f"^{name}\n"):
            loaded()
        assert [path.name for path in loaded.sources] == ["a.py", "helper.py"]
    assert "helper" not in sys.modules


def test_local_packages_are_imported_and_listed(tmp_path):
    write(tmp_path / "kit/__init__.py", "from . import words")
    write(tmp_path / "kit/words.py", "import plain.deep\nT = plain.deep.T")
    write(tmp_path / "plain/deep.py", "T = 'Deep'")
    write(tmp_path / "unused.py", "")
    loaded = catalogue.load(
        write(tmp_path / "a.py", HEAD + "import kit\n" + scene("f", "kit.words.T"))
    )
    assert loaded.title == "Deep"
    assert [path.name for path in loaded.sources] == ["a.py", "__init__.py", "words.py", "deep.py"]


def test_a_script_is_an_ordinary_module_that_hides_no_library(tmp_path):
    (tmp_path / "json").mkdir()
    source = (
        "import dataclasses, json, pickle, random\n"
        "@dataclasses.dataclass\nclass Point:\n    x: 'int'\n"
        "T = json.dumps(pickle.loads(pickle.dumps(Point(random.randint(4, 4)))).x)\n"
        "if __name__ == '__main__':\n    raise SystemExit\n"
    )
    script = write(tmp_path / "random.py", HEAD + source + scene(title="T"))
    assert catalogue.load(script).title == "4"


def test_several_scenes_need_a_name(tmp_path):
    script = write(tmp_path / "a.py", HEAD + scene("up") + scene("down") + "def plain(): pass")
    assert catalogue.load(f"{script}:down").name == "down"
    for suffix, message in {
        "": r"several scenes: up, down.*a\.py:up",
        ":dwon": "Did you mean 'down'",
        ":plain": "Put @ov.scene",
    }.items():
        with pytest.raises(InputError, match=message):
            catalogue.load(script + suffix)
    borrower = write(tmp_path / "b.py", HEAD + "from a import up\n" + scene("mine"))
    assert catalogue.load(borrower).name == "mine"


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ("sandwich_tos", "Did you mean 'sandwich_toss'"),
        ("zzz", "orbitviz list"),
        ("", "Unknown scene"),
        ("empty", r"write empty\.py"),
        ("emty.py", r"Did you mean empty\.py"),
        ("empty.py", "holds no scene"),
        ("binary.py", "not text"),
        (".", "is a folder"),
        (r"C:\scenes\drop.py", r"no file C:\\scenes\\drop\.py\."),
        (r"C:\scenes\drop.py:drop", r"no file C:\\scenes\\drop\.py\."),
        ("x" * 5000 + "/a.py", "no file"),
    ],
    ids=lambda value: value[:20],
)
def test_what_is_not_a_scene(tmp_path, monkeypatch, spec, message):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "empty.py", "")
    (tmp_path / "binary.py").write_bytes(bytes(range(256)))
    with pytest.raises(InputError, match=message):
        catalogue.load(spec)


@pytest.mark.parametrize(
    ("source", "reason", "number"),
    [
        ("x = (1 +\n", "SyntaxError", 2),
        ("x = “a”\n", "SyntaxError", 2),
        ("import no_such_module\n", "ModuleNotFoundError", 2),
        ("import json\njson.loads('{')\n", "JSONDecodeError", 3),
        ("@ov.scene\ndef f(): pass\n", "needs a title", 2),
        ("@ov.scene('T')\ndef f(x): pass\n", "'x' needs a default", 2),
        (scene(body="return hieght"), "NameError", 4),
        (scene(body="import sys; sys.exit(0)"), r"called exit\(0\)", 4),
        (scene(body="fall()"), "RecursionError", 4),
        (scene(body="ov.Wrold()"), "AttributeError", 4),
        (scene(), "returned nothing, not a Show", 2),
        (scene(body="return ov.World()"), "returned a World", 2),
    ],
)
def test_mistakes_show_the_users_line(tmp_path, source, reason, number):
    script = write(tmp_path / "a.py", HEAD + source)
    with pytest.raises(ScriptError, match=reason) as caught:
        catalogue.load(script)()
    line = (HEAD + source).splitlines()[number - 1].strip()
    assert str(caught.value).endswith(f"a.py, line {number}:\n    {line}")
    assert str(caught.value).count(", line ") == 1


def test_a_mistake_in_a_helper_shows_the_helpers_line(tmp_path):
    write(tmp_path / "helper.py", "\n\nif True\n")
    with pytest.raises(ScriptError, match=r"helper\.py, line 3:\n    if True"):
        catalogue.load(write(tmp_path / "a.py", "import helper"))


def test_a_listener_can_abandon_work_through_a_users_code():
    class Abandoned(Exception):
        pass

    class Impatient(progress.Listener):
        def report(self, task, fraction):
            raise Abandoned

    with pytest.raises(Abandoned), progress.listening(Impatient()), script_errors():
        progress.report("Integrating", 0.5)
