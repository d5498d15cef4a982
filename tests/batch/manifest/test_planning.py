import codecs
from pathlib import Path

import pytest

import orbitviz as ov
from orbitviz.batch.manifest.planner import plan
from tests.batch.helpers import batch, course

EXAMPLES = Path(__file__).parents[3] / "examples"
TOSS = '[[job]]\nscene = "sandwich_toss"\n'
CLEAN = "scene,output,radius,mary_laps,gap\n"
CLEAN += "sandwich_toss,é 1.mp4,7500.5 km,2,0.25\nslingshot,b.gif,,,\n"


def planned(tmp_path, content, name="m.toml"):
    path = tmp_path / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return [(job.output, job.values, job.options) for job in plan(path, tmp_path / "out")]


def test_sweeps_are_crossed_and_name_their_files(tmp_path):
    jobs = planned(
        tmp_path,
        '[defaults]\nsize = "640x360"\nparams = { radius = 30000 }\n'
        + TOSS
        + 'output = "{index:02d}/{theme}-{gap}-{radius}.mp4"\nfps = 12\n'
        'sweep = { theme = ["dark", "light"], gap = { from = 0.1, to = 0.3, step = 0.1 } }\n'
        + TOSS
        + 'sweep.radius = { from = "1e7 m", to = 20000, count = 3 }\n',
    )
    assert [output for output, _, _ in jobs] == [
        *(f"0{i + 1}/dark-0.{i + 1}-30000km.mp4" for i in range(3)),
        *(f"0{i + 4}/light-0.{i + 1}-30000km.mp4" for i in range(3)),
        *(f"sandwich_toss-{radius}km.mp4" for radius in (10000, 15000, 20000)),
    ]
    assert (jobs[5][1]["gap"], jobs[5][1]["radius"]) == (0.3, 3e7)
    assert jobs[5][2] == {"size": (640, 360), "fps": 12, "theme": "light"}


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
        CLEAN.replace("\n", "\r").encode("cp1252"),
        CLEAN.replace(",", ";").replace("0.5", "0,5").replace("0.25", "0,25"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        CLEAN.replace("0.25", '"0,25"').replace("7500.5", "7500.50"),
        "Week 3, scenes\n,,\n" + CLEAN.replace("\n", "\n\n,,,,\n"),
        CLEAN.replace("scene,output,radius,mary_laps", " Scene , OUTPUT,Radius,Mary Laps"),
        CLEAN.replace("radius", "radius (m)").replace("7500.5 km", "7500500"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace("radius", "radius（m）").replace("7500.5 km", "7500500"),
    ],
)
def test_a_sheet_reads_the_same_however_it_was_saved(tmp_path, saved):
    clean = planned(tmp_path, CLEAN, "clean.csv")
    assert (clean[0][0], clean[0][1]["radius"], clean[0][1]["gap"]) == ("é 1.mp4", 7500500, 0.25)
    assert planned(tmp_path, saved, "saved.csv") == clean


def test_every_mistake_is_reported_at_once_with_its_row(tmp_path):
    (tmp_path / "m.csv").write_text(
        "scene,output,radius,gaps,size\n"
        "sandwich_tos,a.mp4,,,\n"
        'sandwich_toss,b.mp4,"7,000 km",,33x17\n'
        "sandwich_toss,c.mp4,,red,\n"
        "sandwich_toss,C.MP4,,,\n"
        "sandwich_toss,../d.mp4,,,\n"
        "slingshot,e.mp4,7000,,\n"
        "sandwich_toss,f.mp4,7,5,,oops\n"
    )
    result = batch(tmp_path / "m.csv", "-o", tmp_path / "out")
    assert result.exit_code == 2
    lines = result.stderr.splitlines()
    for row, words in [
        (1, "column 'gaps'"),
        (2, "Did you mean 'sandwich_toss'"),
        (3, "7,000"),
        (3, "odd side"),
        (5, "so does row 4"),
        (6, "outside the output folder"),
        (7, "parameter of slingshot 'radius'"),
        (8, "has no heading"),
    ]:
        assert any(f"row {row}" in line.split(":")[0] and words in line for line in lines), words
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (TOSS + 'output = "a.mp4"\nsweep.gap = [0.1, 0.2]', "more than once"),
        (TOSS + "sweep.gap = { from = 0.1, to = 0.2, step = 1e-12 }", "limit.*10,000"),
        (
            TOSS + "sweep.gap = {from=0.1, to=0.2, count=200}\nsweep.mary_laps = {from=1, to=99}",
            "19,800",
        ),
        (TOSS + "sweep.gap = { from = 0.2, to = 0.1, step = 0.1 }", "never take"),
        (TOSS + "sweep.gap = []", "list of values"),
        (TOSS + "params.gap = [1, 2]", "under `sweep`"),
        (TOSS + "params.gap = nan", "gap"),
        (TOSS + "radius = 7000", "under `params`"),
        (TOSS + 'output = "{laps}.mp4"', "Unknown name 'laps'"),
        (TOSS + 'output = "{scene.__class__}.mp4"', "Unknown name"),
        (TOSS + 'output = "{.mp4"', "stray brace"),
        (TOSS + 'output = "/tmp/a.mp4"', "outside"),
        (TOSS + "output = '..\\a.mp4'", "outside"),
        (TOSS + "output = 'C:\\a.mp4'", "outside"),
        (TOSS + 'output = ".orbitviz/a.mp4"', "batch needs"),
        (TOSS + 'output = "a.avi"', "format"),
        (TOSS + 'output = "a.mp4"\n' + TOSS + 'output = "a.mp4/b.gif"', "so does job 1"),
        (TOSS + 'output = "a.mp4"\n' + TOSS + 'output = "a.webm"\nparams.gap = 0.2', "a.srt"),
        ('[[job]]\nscene = "gone.py"', "no file"),
        ("[[jobs]]", "Did you mean 'job'"),
        ("[[job]]\nscene = sandwich_toss", "not valid TOML.*line 2"),
        ("", "no jobs"),
    ],
)
def test_a_bad_manifest_is_refused(tmp_path, content, message):
    with pytest.raises(ov.InputError, match=message):
        planned(tmp_path, content)


def test_toml_pasted_with_no_break_spaces(tmp_path):
    assert planned(tmp_path, TOSS.replace(" ", "\u00a0")) == planned(tmp_path, TOSS)


def test_a_point_is_ambiguous_among_decimal_commas(tmp_path):
    with pytest.raises(ov.InputError, match=r"row 2: radius.*ambiguous"):
        planned(tmp_path, "scene;radius;gap\nsandwich_toss;22.000;0,1\n", "m.csv")


def test_a_link_cannot_lead_out_of_the_folder(tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out/away").symlink_to(tmp_path)
    with pytest.raises(ov.InputError, match="outside"):
        planned(tmp_path, TOSS + 'output = "away/a.mp4"')


def test_a_job_knows_the_files_that_its_script_needs(tmp_path):
    (found,) = plan(course(tmp_path, "[[job]]"), tmp_path / "out")
    assert {file.name for file in found.files} == {"lap.py", "shapes.py", "scale.txt"}


@pytest.mark.parametrize(
    ("name", "line"), [("headline.toml", "7 of 7"), ("students.csv", "3 of 3")]
)
def test_the_examples_pass_a_dry_run_that_writes_nothing(tmp_path, name, line):
    result = batch(EXAMPLES / name, "-o", tmp_path / "out", "--dry-run")
    assert (result.exit_code, line in result.stdout) == (0, True)
    assert not list(tmp_path.iterdir())
