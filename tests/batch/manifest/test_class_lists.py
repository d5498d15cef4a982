"""Class lists as they come from a registry: with columns of their own, in a local code page."""

import pytest

import orbitviz as ov
from orbitviz.batch.manifest.planner import plan
from tests.batch.helpers import batch

NAMES = {
    "cp1251": ["Иванов Пётр", "Смирнова Анна"],
    "gbk": ["王伟", "李娜", "张敏"],
    "cp932": ["山田太郎", "佐藤花子", "髙橋一郎"],
    "cp949": ["김민준", "이서연", "박똠이"],
    "cp950": ["陳怡君", "林志豪"],
    "cp1250": ["Paweł", "Jiří Dvořák"],
    "cp1252": ["5 µm", "m³"],
    "cp1253": ["Γιώργος", "Μαρία"],
    "cp874": ["สมชาย", "สุดา"],
}


def sheet(folder, text, encoding="utf-8"):
    (folder / "class.csv").write_bytes(text.encode(encoding))
    return folder / "class.csv"


def register(folder, names, encoding):
    rows = "".join(f"{name},sandwich_toss,{{student}}.png,96x54\n" for name in names)
    return sheet(folder, "student,scene,output,size\n" + rows, encoding)


@pytest.mark.parametrize("encoding", NAMES)
def test_a_code_page_is_detected_with_a_notice_that_shows_the_result(tmp_path, capsys, encoding):
    jobs = plan(register(tmp_path, NAMES[encoding], encoding), tmp_path / "out")
    assert [job.shown["student"] for job in jobs] == NAMES[encoding]
    (notice,) = capsys.readouterr().err.splitlines()
    assert "--encoding" in notice and notice.split("'")[1] in NAMES[encoding][0]


def test_one_stray_byte_spoils_no_other_name(tmp_path, capsys):
    manifest = register(tmp_path, ["Пётр", "Zoë"], "utf-8")
    manifest.write_bytes(manifest.read_bytes().replace("ë".encode(), "ë".encode("cp1252")))
    assert [job.output for job in plan(manifest, tmp_path / "out")] == ["Пётр.png", "Zoë.png"]
    assert "line 3" in capsys.readouterr().err


def test_a_missing_name_is_asked_for(tmp_path):
    with pytest.raises(ov.InputError, match=r"row 3: .*needs a student"):
        plan(register(tmp_path, ["Ann", ""], "utf-8"), tmp_path / "out")


def test_a_named_encoding_is_used_without_a_notice(tmp_path, capsys):
    manifest, out = register(tmp_path, ["Zoë"], "mac_roman"), tmp_path / "out"
    listed = batch(manifest, "-o", out, "--dry-run", "--encoding", "mac-roman")
    assert ("Zoë.png" in listed.stdout, listed.stderr) == (True, "")
    assert ov.render_batch(manifest, out, encoding="mac_roman")[0].output == "Zoë.png"
    assert "UTF-8" not in capsys.readouterr().err


@pytest.mark.parametrize(
    ("encoding", "message"),
    [("klingon", "unknown"), ("base64", "unknown"), ("ascii", "not text in ascii"), (1251, "name")],
)
def test_an_encoding_that_will_not_do(tmp_path, encoding, message):
    with pytest.raises(ov.InputError, match=message):
        ov.render_batch(register(tmp_path, ["Пётр"], "cp1251"), tmp_path, encoding=encoding)


def test_other_columns_are_ignored_whatever_they_hold(tmp_path, capsys):
    manifest = sheet(
        tmp_path,
        "Name,Class,scene,radius,Remarks,Remarks,Score (%),# radii\n"
        'Ann,2b,sandwich_toss,22.125,"Late,\nagain",ill,"12,5",3\n',
    )
    (job,) = plan(manifest, tmp_path / "out")
    assert job.values["radius"] == 22125
    assert "remarks" not in job.shown
    (notice,) = capsys.readouterr().err.splitlines()
    assert "ignored" in notice and notice.endswith(": name, class, remarks, score.")


@pytest.mark.parametrize(
    ("heading", "meant"),
    [
        ("raduis (km)", "radius"),
        ("orbit radius", "radius"),
        ("laps", "mary_laps"),
        ("fsp", "fps"),
        ("ouput", "output"),
    ],
)
def test_a_column_that_looks_like_a_slip_is_refused(tmp_path, heading, meant):
    with pytest.raises(ov.InputError, match=f"row 1: Unknown column .*Did you mean '{meant}'"):
        plan(sheet(tmp_path, f"scene,{heading}\nsandwich_toss,2\n"), tmp_path / "out")


def test_a_stray_quote_in_a_remark_swallows_no_student(tmp_path):
    text = 'scene,output,remarks\nsandwich_toss,a.mp4,"late\nsandwich_toss,b.mp4\n'
    with pytest.raises(ov.InputError, match=r"row 2.*missing quote"):
        plan(sheet(tmp_path, text), tmp_path / "out")
