"""The page in headless Chromium."""

import re
from contextlib import ExitStack

import numpy as np
import pytest
from playwright.sync_api import expect
from scipy.ndimage import uniform_filter

from orbitviz.art.text.lettering import plain
from orbitviz.authoring import catalogue
from orbitviz.authoring.origins import named
from orbitviz.film.raster.painter import Painter
from orbitviz.live import app
from orbitviz.picture import Stage
from tests.live.helpers import (
    PATIENCE,
    SCRIPT,
    chromium,
    drawn,
    film_time,
    hold_at,
    send,
    serving,
    stage_pixels,
    stage_size,
    write_script,
)
from tests.live.sampler import Sampler, built
from tests.own_things import assert_all_three_show, write_course

WINDOW = {"width": 860, "height": 480}


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def visit(browser):
    """Serve something and open it, paused. Any console error or outside request fails the test."""
    faults = []

    def watch(page):
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda line: line.type == "error" and faults.append(line.text))
        page.on("request", lambda sent: "//127.0.0.1:" in sent.url or faults.append(sent.url))

    def opened(what, theme="dark", **options):
        prepared = app.prepare(named(what), {}) if isinstance(what, str) else (built(what),)
        url = stack.enter_context(serving(*prepared, theme=theme))
        context = stack.enter_context(browser.new_context(viewport=WINDOW, **options))
        context.set_default_timeout(PATIENCE * 1000)
        context.on("page", watch)
        page = context.new_page()
        page.goto(url)
        drawn(page)
        hold_at(page, 0)
        return page

    with ExitStack() as stack:
        yield opened
    assert faults == []


def reading(page, name):
    return page.locator(f"[data-reading={name}] td").first


def enter(page, name, text):
    field = page.locator(f"input[name={name}]")
    field.fill(text)
    field.press("Enter")


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def live_and_film(page, show, time, theme="dark"):
    hold_at(page, time)
    width, height = stage_size(page)
    film = Painter(width, height).rgb(show.picture(time, Stage(width / height, theme)))
    live = stage_pixels(page)
    # The stage may end on a fraction of a pixel.
    return live[: height - 2, : width - 2].astype(float), film[:-2, :-2].astype(float)


def assert_alike(live, film):
    """Edges are smoothed differently, but no patch of 9 by 9 pixels may differ by much."""
    assert np.abs(live - film).mean() < 3
    assert np.abs(uniform_filter(live - film, (9, 9, 1))).max() < 32


def test_every_primitive_looks_as_in_the_film_on_a_dense_screen(visit):
    page = visit(Sampler(), device_scale_factor=1.5)
    assert_alike(*live_and_film(page, Sampler(), 1.0))
    page.keyboard.press("t")
    assert_alike(*live_and_film(page, Sampler(), 2.0, "light"))


def test_each_headline_scene_looks_as_in_the_film(visit):
    page = visit("sandwich_toss")
    for name in ["falling_astronaut", "slingshot", "tidal_stretching", "sandwich_toss"]:
        made, _ = app.prepare(named(name), {})
        page.get_by_label("Scene", exact=True).select_option(name)
        expect(page).to_have_title(f"{made.scene.title} · orbitviz")
        assert_alike(*live_and_film(page, made.show, round(made.outline.seconds / 2)))
    # An inset half way through growing over the main view, and then the ride.
    for time in (18.5, 22):
        assert_alike(*live_and_film(page, made.show, time))


SETTLED = "title => document.title == title || !problem.hidden"
SHOWN = "t => stage.dataset.time == t && stage.ariaBusy == 'false' || !problem.hidden"
TRIANGLES = """async () => {
  const { stage } = await import("/main.js");
  const layers = stage.frame.panes.flatMap(({ canvas, layers }) =>
    stage.objects.get(canvas).layers.slice(0, layers.length));
  const shapes = layers.filter(({ shape }) => shape.role != "sky");
  return shapes.reduce((sum, { model }) => sum + model.index.length / 3, 0);
}"""


def test_every_bundled_scene_draws(visit):
    page = visit("sandwich_toss")
    page.set_viewport_size({"width": 600, "height": 280})
    for entry in catalogue.bundled():
        page.select_option("#scene", entry.name, force=True)
        page.wait_for_function(SETTLED, arg=f"{plain(entry.title)} · orbitviz", polling=10)
        middle = page.evaluate("scrub.max / 2")
        send(page, "pause")
        send(page, "seek", time=middle)
        page.wait_for_function(SHOWN, arg=middle, polling=10)
        assert page.text_content("#error") == "", entry.name
        assert page.evaluate(TRIANGLES) > 0, entry.name


def test_a_texture_that_comes_late_goes_to_its_own_planet(visit, tmp_path):
    script = str(write_script(tmp_path))
    page, held = visit(script), []
    page.get_by_label("Previous path").click()
    page.route("**/textures/*", lambda route: held.append(route))
    with page.expect_request("**/textures/*"):
        page.get_by_label("Planet").select_option("mars")
    page.get_by_label("Planet").select_option("earth")
    expect(reading(page, "setting")).to_contain_text("earth")
    send(page, "seek", time=1)
    expect(page.locator("#stage")).to_have_attribute("data-time", "1")
    held.pop().continue_()
    for planet, time in [("earth", 2), ("mars", 3)]:
        page.get_by_label("Planet").select_option(planet)
        expect(reading(page, "setting")).to_contain_text(planet)
        show = app.prepare(named(script), {"planet": planet})[0].show
        assert_alike(*live_and_film(page, show, time))


def test_a_body_is_at_the_same_place_live_and_in_film(visit, tmp_path):
    script = str(write_script(tmp_path))
    page, show = visit(script), app.prepare(named(script), {})[0].show
    for layer in ["Labels", "Trails"]:
        page.get_by_label(layer).click()
    hold_at(page, 3)
    width, height = stage_size(page)
    stage = Stage(width / height, hidden=frozenset({"labels", "trails"}))

    def ball(pixels):
        red, green, blue = np.moveaxis(pixels.astype(float), 2, 0)
        magenta = np.maximum(np.minimum(red, blue) - green - 30, 0)
        return [np.average(axis, weights=magenta) for axis in np.indices(magenta.shape)]

    film = Painter(width, height).rgb(show.picture(3, stage))
    assert ball(stage_pixels(page)) == pytest.approx(ball(film), abs=0.5)


def test_the_classroom_sequence(visit):
    page = visit("sandwich_toss")
    outcome = reading(page, "outcome")
    expect(outcome).to_have_text("caught")
    enter(page, "sandwich_laps", "2")
    expect(outcome).to_have_text("crashed")
    enter(page, "throw", "−1")
    expect(reading(page, "flight_time")).to_have_text(f"{5321.75 / 3600:.3f} h")
    expect(outcome).to_have_text("crashed")
    enter(page, "sandwich_laps", "1")
    page.get_by_label("Mary laps slider").press("ArrowRight")
    enter(page, "throw", "0.164")
    expect(reading(page, "miss_distance")).to_have_text("3,216 km")
    expect(outcome).to_have_text("missed")
    page.get_by_role("button", name=re.compile("escape")).click()
    expect(outcome).to_have_text("escaped")
    expect(page.locator("#command")).to_have_text("orbitviz render sandwich_toss -p throw=0.42")
    button(page, "Reset").click()
    expect(outcome).to_have_text("caught")

    enter(page, "radius", "3 kg")
    expect(page.get_by_role("alert")).to_contain_text("3 kg")
    enter(page, "radius", "5e6 m")
    expect(page.get_by_role("alert")).to_contain_text("inside the Earth")
    page.wait_for_function("t => stage.dataset.time > t", arg=film_time(page))
    enter(page, "radius", "7000km")
    expect(page.get_by_role("alert")).to_have_count(0)
    expect(reading(page, "throw_speed")).to_contain_text("−132.4")


def test_keys_and_a_clicker(visit):
    page = visit(Sampler())
    stage, keys = page.locator("#stage"), page.keyboard
    for key, time in [("PageDown", 2), ("PageDown", 5), ("PageUp", 2), ("End", 8), ("Home", 0)]:
        keys.press(key)
        expect(stage).to_have_attribute("data-time", str(time))
    expect(page.locator("#caption")).to_have_text("Half of x²")
    keys.press("ArrowRight")
    expect(stage).to_have_attribute("data-time", str(1 / 30))
    button(page, "Go to impact").click()
    expect(stage).to_have_attribute("data-time", "3")
    keys.press("]")
    expect(page.get_by_label("Speed")).to_have_value("2")
    keys.press("p")
    keys.press(" ")  # plays, though a button that was clicked has the focus
    expect(stage).to_have_attribute("data-time", "5")
    expect(button(page, "Play")).to_be_visible()
    keys.press("?")
    expect(page.get_by_role("dialog")).to_contain_text("PageDown")
    keys.press("Escape")
    keys.press("f")
    expect(page.locator("aside")).to_be_hidden()
    assert page.evaluate("document.fullscreenElement !== null")


def test_mouse_orbit_and_zoom_and_the_way_back(visit):
    page = visit("sandwich_toss")
    hold_at(page, 15)
    scripted = stage_pixels(page)
    back = button(page, "Reset view")
    width, height = stage_size(page)
    inset = catalogue.load("sandwich_toss")().picture(15, Stage(width / height)).panes[1]
    x, y, across, down = (round(length * height / 1080) for length in inset.rect)
    for move, over_inset in [("drag", False), ("wheel", False), ("drag", True)]:
        page.mouse.move(*((x + 20, y + 40) if over_inset else (140, 250)))
        if move == "drag":
            page.mouse.down()
            page.mouse.move(200, 150)
            page.mouse.up()
        else:
            page.mouse.wheel(0, -300)
        expect(back).to_be_enabled()
        hold_at(page, 14)
        hold_at(page, 15)
        changed = (stage_pixels(page) != scripted).any(axis=2)
        in_inset, in_main = (
            changed[y + 3 : y + down - 3, x + 3 : x + across - 3],
            changed[:, : x - 3],
        )
        moved, other = (in_inset, in_main) if over_inset else (in_main, in_inset)
        assert moved.mean() > 0.02
        assert not other.any()
        back.click()
        expect(back).to_be_disabled()
    hold_at(page, 14)
    hold_at(page, 15)
    assert np.array_equal(stage_pixels(page), scripted)


def test_a_reload_a_second_tab_and_a_closed_tab_keep_everything(visit):
    first = visit("sandwich_toss")
    enter(first, "sandwich_laps", "2")
    expect(reading(first, "outcome")).to_have_text("crashed")
    hold_at(first, 9)

    def assert_kept(page):
        expect(page.locator("#stage")).to_have_attribute("data-time", "9")
        expect(page.locator("[name=sandwich_laps]")).to_have_value("2")
        expect(reading(page, "outcome")).to_have_text("crashed")

    first.reload()
    assert_kept(first)
    second = first.context.new_page()
    second.goto(first.url)
    assert_kept(second)
    expect(first.get_by_role("dialog")).to_contain_text("another tab")
    second.close()
    with first.expect_navigation():
        button(first, "Bring it back here").click()
    assert_kept(first)


def test_a_users_script_its_controls_its_edits_and_its_video(visit, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = visit(str(write_script(tmp_path)))
    setting = reading(page, "setting")
    expect(page.locator("#question")).to_have_text("Does <i>it</i> fall?")
    assert page.locator("img, b, i, body script").count() == 0
    button(page, "<b>High</b>").click()
    expect(setting).to_have_text("9000 earth True")
    page.get_by_label("Planet").select_option("mars")
    page.get_by_label("Trail", exact=True).click()
    expect(setting).to_have_text("9000 mars False")
    hold_at(page, 2)

    write_script(tmp_path, SCRIPT.replace("ov.World()", "ov.Wrold()"))
    expect(page.get_by_role("alert")).to_contain_text("world = ov.Wrold()")
    write_script(tmp_path, SCRIPT.replace('{trail}"', '{trail}!"'))
    expect(setting).to_have_text("9000 mars False!")
    expect(page.get_by_role("alert")).to_have_count(0)
    assert film_time(page) == 2

    write_script(tmp_path, SCRIPT.replace("seconds=8", "seconds=0.2"))
    expect(setting).to_have_text("9000 mars False")
    button(page, "Render this").click()
    link = page.get_by_role("link", name="drop.mp4").get_attribute("href")
    size = page.evaluate("async url => (await (await fetch(url)).blob()).size", link)
    assert size == (tmp_path / "output" / "drop.mp4").stat().st_size


def test_every_control_has_a_name(visit):
    outline = visit("slingshot").locator("body").aria_snapshot()
    controls = re.findall(r"- '?(?:button|slider|textbox|combobox|checkbox)(.*)", outline)
    assert len(controls) > 25
    assert all(control.startswith(' "') for control in controls)


COUNT_WORK = """() => {
  window.work = 0;
  window.later = setTimeout.bind(window);
  const count = (owner, name) => {
    const original = owner[name];
    owner[name] = function (...given) { work++; return original.apply(this, given); };
  };
  count(window, "setTimeout");
  count(window, "requestAnimationFrame");
  count(WebSocket.prototype, "send");
  count(WebGL2RenderingContext.prototype, "clear");
}"""


def test_a_paused_page_does_nothing(visit):
    page = visit(Sampler(grains=50_000))
    expect(page.locator("#thinned")).to_have_text("Drawing 16,667 of 50,000 grains")
    hold_at(page, 1)
    page.evaluate(COUNT_WORK)
    assert page.evaluate("() => new Promise(done => later(() => done(work), 400))") == 0
    assert page.evaluate("document.getAnimations().length") == 0
    hold_at(page, 2)
    assert page.evaluate("work") > 0


def test_switching_scenes_reuses_the_pages_objects(visit, tmp_path):
    script = str(write_script(tmp_path))
    page = visit(script)
    held = []
    for spec, title in [("sandwich_toss", "toss"), (script, "Drop")] * 3:
        page.get_by_label("Scene", exact=True).select_option(spec)
        expect(page).to_have_title(re.compile(title))
        hold_at(page, 0)
        held.append(page.locator("canvas").count())
    assert held == [3] * 6  # one for each of the toss's views, and the marks


def test_an_overlay_an_icon_and_a_theme_of_ones_own(visit, tmp_path):
    write_course(tmp_path)
    page = visit(str(tmp_path / "scripts/ours.py"), str(tmp_path / "ours.toml"))
    assert_all_three_show(stage_pixels(page))
    expect(page.locator("#command")).to_contain_text("ours.toml")
    for background in ("rgb(7, 11, 22)", "rgb(251, 250, 247)", "rgb(0, 33, 71)"):
        page.keyboard.press("t")
        expect(page.locator("body")).to_have_css("background-color", background)
