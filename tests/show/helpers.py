import numpy as np

import orbitviz as ov
from orbitviz.picture import PAGE_HEIGHT, Box, Icon, Solid, Sphere, Text
from orbitviz.show.critic.legibility import page_faults


def kepler(eccentricity=0.5, laps=1.0, **elements):
    """A massless planet on an orbit of a = 1 round GM = 1, from periapsis."""
    world = ov.World(G=1)
    star = world.body("Focus", mass=1, fixed=True)
    orbit = ov.Orbit.from_elements(star, semi_major_axis=1, eccentricity=eccentricity, **elements)
    planet = world.body("Planet", orbit=orbit)
    return world.run(2 * np.pi * laps), star, planet


def shapes(picture, prefix, pane=0):
    return [shape for shape in picture.panes[pane].shapes if shape.key.startswith(prefix)]


def place_of(picture, name, pane=0):
    """A body's position from the camera's focus."""
    (shape,) = [
        shape
        for shape in shapes(picture, "body:", pane)
        if isinstance(shape, Sphere | Icon | Solid) and shape.key.endswith(f":{name}")
    ]
    return shape.centre if isinstance(shape, Sphere) else shape.position


def on_page(picture, points, pane=0):
    return picture.panes[pane].camera.project(points, picture.panes[pane].rect)[..., :2]


def share_of_frame(picture):
    """How much of the frame its largest view has to itself, less insets, charts and the card."""
    main = max(picture.panes, key=lambda pane: pane.rect[2] * pane.rect[3])
    x, y = np.meshgrid(np.arange(2, picture.width, 4), np.arange(2, PAGE_HEIGHT, 4))

    def inside(left, top, width, height):
        return (x > left) & (x < left + width) & (y > top) & (y < top + height)

    covers = [pane.rect for pane in picture.panes if pane.level > main.level]
    covers += [
        m.rect for m in picture.marks if isinstance(m, Box) and m.color != picture.background
    ]
    own = inside(*main.rect)
    for cover in covers:
        own &= ~inside(*cover)
    return own.mean()


def texts(picture):
    return [mark for mark in picture.marks if isinstance(mark, Text) and mark.text.strip()]


def words(picture):
    return [text.text for text in texts(picture) if text.opacity > 0.5]


def text_faults(picture):
    """Text that is too small, off the page, or on top of other text."""
    return [finding.text for finding in page_faults(picture)]
