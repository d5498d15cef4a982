"""A hand-made Playable that holds every primitive, and a scene that offers it."""

from pathlib import Path
from types import SimpleNamespace

import numpy as np

from orbitviz.art.looks import craft
from orbitviz.art.themes import theme
from orbitviz.authoring.origins import named
from orbitviz.live.session.workbench import Built
from orbitviz.picture import (
    Arrows,
    Box,
    Camera,
    Cue,
    Glow,
    Icon,
    Line,
    Outline,
    Pane,
    Picture,
    Points,
    Solid,
    Sphere,
    Stage,
    Stroke,
    Text,
    Triangles,
)

AU = 1.495978707e11
LIGHT = np.array([0.6, -0.48, 0.64])
AIR = (0.4, 0.65, 1.0)


def tilted(angle):
    c, s = np.cos(angle), np.sin(angle)
    return np.array([[1.0, 0, 0], [0, c, s], [0, -s, c]])


def at(*point):
    return np.array(point, dtype=float)


def circle(radius, count=200):
    angle = np.linspace(0, 2 * np.pi, count)
    return radius * np.stack([np.cos(angle), np.sin(angle), 0 * angle], axis=1)


def system(rect, color, t, grains):
    """Lengths of about an au, seen from above the plane."""
    rng = np.random.default_rng(1)
    grid = np.stack(np.meshgrid(*[np.linspace(-1, 1, 12)] * 2), axis=-1).reshape(-1, 2)
    corner = (np.arange(11)[:, None] * 12 + np.arange(11)).reshape(-1, 1)
    faces = np.concatenate([corner + [0, 1, 13], corner + [0, 13, 12]]).astype(np.int32)  # noqa: RUF005
    well = np.c_[grid * 0.7, 0.3 * (grid**2).sum(1)] + at(-1.5, -3.6, 0)
    shades = np.c_[(grid + 1) / 2, np.full(len(grid), 0.6)]
    fan = np.vstack([at(0, 0, 0), circle(2.2)[:30]])
    blades = np.array([[0, i, i + 1] for i in range(1, 30)], np.int32)
    broken = circle(1.7)
    broken[120:130] = np.nan
    tails = np.array([[-2.4, 1.0, 0], [-2.4, 1.0, 0], [-1.4, 2.2, 0.0]])
    tips = tails + np.array([[0.8, 0.6, 0], [0, -1.2, 0], [0.12, 0, 0]])
    cloud = rng.normal(0, 0.25, (grains, 3)) + at(1.5, -3.3, 0)
    beads = rng.normal(0, 0.2, (40, 3)) + at(0, -3.3, 0)
    dark = max(color("background")) < 0.5
    eclipse = np.array([[0.32, 0.4, 0, 0.15, 0.4, 1.0]])
    shapes = [
        Sphere("earth", at(0, 0, 0), AU, AIR, tilted(0.4), LIGHT, "earth", AIR, shadows=eclipse),
        Sphere("sun", at(1.6, 3.6, 0) * AU, 0.35 * AU, AIR, np.eye(3), None, "sun", (1, 0.7, 0.3)),
        Sphere("ball", at(-0.5, 3.8, 0) * AU, 0.3 * AU, color("red"), np.eye(3), LIGHT),
        Sphere("mist", at(-2, 0, 0) * AU, 0.3 * AU, color("cyan"), np.eye(3), LIGHT, opacity=0.4),
        Triangles("well", well * AU, faces, shades),
        Triangles("sector", fan * AU, blades, color("green"), 0.35),
        Line(
            "trail",
            circle(2.2) * AU,
            color("orange"),
            np.linspace(3, 9, 200),
            np.linspace(0, 1, 200),
        ),
        Line("guide", broken * AU, color("grey"), 4, dash=16),
        Line("equator", circle(1.0) @ tilted(0.4) * AU, color("yellow"), 4),
        Arrows("field", tails * AU, tips * AU, color("pink"), 12, light=LIGHT),
        Points(
            "haze", (cloud + at(0.4, 5.6, 0)) * AU, color("orange"), 9.0, 0.4, soft=True, glows=dark
        ),
        Solid(
            "Mary",
            at(-1.9, -1.9, 0) * AU,
            craft.mesh("astronaut"),
            tilted(0.6),
            color("yellow"),
            170,
            LIGHT,
            nudge=(9, -20),
        ),
        Points("cloud", cloud * AU, color("blue"), 3.0, 0.8),
        Points("beads", beads * AU, rng.random((40, 3)), np.linspace(6, 16, 40), light=LIGHT),
        Icon("probe", at(2.2 * np.cos(t), -2.2 * np.sin(t), 0) * AU, "rocket", color("red"), 90, 1),
    ]
    stars = Points("stars", (rng.normal(0, 9, (200, 3)) + at(0, 60, -50)) * AU, color("ink"), 1.6)
    glow = Glow(0.2 * rng.random((5, 6)), AIR)
    return Pane(rect, Camera(tilted(0.9), 16 * AU, 2600.0, (14, -10)), shapes, stars, glow)


def horizon(rect, color):
    """A metre-sized view from just above a planet, looking along y."""
    planet = Sphere("earth", at(0, 0, -6.372e6), 6.371e6, AIR, tilted(1.0), LIGHT, "mars", AIR)
    rail = Line("rail", np.array([[0.4, -50, -0.5], [0.4, 1e4, -0.5]]), color("green"), 6)
    return Pane(rect, Camera(tilted(np.pi / 2), 10.0, 2600.0), [planet, rail])


def inset(rect, color):
    dot = Sphere("dot", at(0, 0, 0), 0.3, color("green"), np.eye(3), at(1, 0, 0), night=0.4)
    return Pane(rect, Camera(np.eye(3), 10.0, 2600.0), [dot], backed=True, level=2)


class Sampler:
    readings = ()

    def __init__(self, grains=400):
        self.grains = grains

    def outline(self):
        chapters = Cue(0, 2, "Set up"), Cue(2, 5, "Happen"), Cue(5, 8, "Result")
        captions = (Cue(0, 4, "Half of $x^2$"),)
        return Outline("Sampler", 8.0, captions, chapters, (Cue(3, 3, "impact"),), ("trails",), 4.0)

    def picture(self, t, stage=None):
        stage = stage or Stage()
        color, width = theme(stage.theme).color, 1080 * stage.aspect
        split = 0.6 * width
        x = np.linspace(0, 1, 60)
        wave = np.c_[split + 60 + 300 * x, 200 + 50 * np.sin(9 * x)]
        marks = [
            Box((split + 30, 110, 360, 180), color("panel"), 0.9, 18),
            Stroke(wave, color("blue"), 5),
            Text("Every <b>primitive</b>", 40, 70, 46, color("ink"), bold=True),
            Text("$v = \\sqrt{GM/r}$ here", width - 40, 70, 46, color("yellow"), "right"),
            Text("Over the planet", split / 2, 560, 36, color("ink"), "centre", halo=True),
        ]
        panes = [
            inset((split - 80, 700, 330, 240), color),
            system((0, 0, split, 1080), color, t, self.grains),
            horizon((split, 0, width - split, 1080), color),
        ]
        return Picture(width, color("background"), panes, marks, t)


def built(show):
    """`show` as the product of a scene with no parameters."""
    scene = SimpleNamespace(
        title="Sampler",
        question="",
        parameters={},
        presets={},
        sources=[Path(__file__)],
        values=dict,
    )
    return Built(named("sampler.py"), scene, {}, show, show.outline())
