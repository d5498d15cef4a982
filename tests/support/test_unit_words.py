"""Astronomers' units work, and ambiguous ones are refused."""

import pytest

import orbitviz as ov
from orbitviz.support.quantities import parse_quantity
from tests.heard import heard

PLANETS = [planet for name in ov.__all__ if isinstance(planet := getattr(ov, name), ov.Planet)]


@pytest.mark.parametrize("planet", PLANETS, ids=lambda planet: planet.name)
def test_a_bodys_mass_and_radius_are_units(planet):
    assert parse_quantity(f"1 M_{planet.name}", "kg") == pytest.approx(planet.mass, rel=1e-12)
    assert parse_quantity(f"1 R_{planet.name}", "km") == pytest.approx(planet.radius, rel=1e-12)


@pytest.mark.parametrize(
    "text", ["2 M_sun", "2Msun", "2 M☉", "2 M_⊙", "2 solar masses", "2 solMass"]
)
def test_spellings_of_a_solar_mass(text):
    assert parse_quantity(text, "kg") == pytest.approx(2 * 1.98841e30, rel=1e-5)


@pytest.mark.parametrize(
    ("text", "unit", "fix"),
    [
        ("2 tons", "kg", "tonne"),
        ("2 Ton", "kg", "tonne"),
        ("2 tons/m^3", "kg/m^3", "tonne"),
        ("1 kiloton", "kg", "kilotonne"),
        ("1 mt", "kg", "tonne"),
        ("1 MT", "kg", "tonne"),
        ("1 m_e", "kg", "M_earth"),
        ("1 M_E", "kg", "M_earth"),
        ("1 m_p", "kg", "proton_mass"),
        ("1 M_J", "kg", "M_jupiter"),
        ("1 r_e", "km", "R_earth"),
        ("1 Re", "km", "R_earth"),
    ],
)
def test_an_ambiguous_unit_is_refused_with_spellings_that_work(text, unit, fix):
    with pytest.raises(ov.InputError, match=f"ambiguous.*{fix}") as refusal:
        parse_quantity(text, unit)
    spellings = str(refusal.value).partition("Write ")[2].replace(" or the like", "").rstrip(".")
    for spelling in spellings.replace(" or ", ", ").split(", "):
        assert parse_quantity(f"1 {spelling}", "km" if unit == "km" else "kg") > 0


def test_a_doubtful_unit_keeps_its_meaning_with_a_notice():
    with heard() as said:
        assert parse_quantity("12 months", "day") == pytest.approx(365.25 * 86400)
        ov.param(1.0, unit="ton")
    assert "sidereal_month" in said[0] and "907.2 kg" in said[1]
