import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from orbitviz.support.errors import InputError
from orbitviz.support.quantities import exact_text, factor, format_quantity, parse_quantity, symbol


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        *[
            (text, "km", 7e6)
            for text in (
                *("7000km", "7e3 km", "7E+3km", "7000", " 7000. ", "7000 KM", "7000 kilometres"),
                *("7 000 km", "7\u00a0000\u00a0km", "7\u202f000\u2009km", "7'000 km", "7_000"),
                *("7,000,000 m", "7.000.000 m", "7,000.0", "7.000,0", "7 000,000", "7 Mm"),
                *("7x10^3", "7*10**3 km", "7·10³ km", "７０００ km"),
            )
        ],
        ("7,5 km", "m", 7500),
        ("0,125", "", 0.125),
        ("1234,567", "", 1234.567),
        ("1,234.5", "", 1234.5),
        ("3.141 592", "", 3.141592),
        ("−132.41 m/s", "km/s", -132.41),
        ("– .5", "", -0.5),
        ("1e−3", "", 0.001),
        ("6×10^24 kg", "kg", 6e24),
        ("6.0 × 10⁻²", "", 0.06),
        ("10^6 m", "km", 1e6),
        ("1/3", "", 1 / 3),
        ("-1/2 h", "s", -1800),
        ("1½ h", "s", 5400),
        ("5%", "", 0.05),
        ("5", "%", 0.05),
        ("120°", "deg", math.tau / 3),
        ("120 deg", "rad", math.tau / 3),
        ("120º", "deg", math.tau / 3),
        ("2 rad", "deg", 2),
        ("92 min", "h", 5520),
        ("300 mph", "m/s", 134.112),
        ("36 km/h", "m/s", 10),
        ("36 km per hour", "m/s", 10),
        ("5.2 AU", "km", 5.2 * 149_597_870_700),
        ("30 rpm", "rad/s", math.pi),
        ("9.8 m s⁻²", "m/s^2", 9.8),
        ("9.8 m/s/s", "m/s²", 9.8),
        ("3 g/cm3", "kg/m^3", 3000),
        ("2 km²/s²", "MJ/kg", 2e6),
        ("2 /s", "Hz", 2),
        ("10 yards", "m", 9.144),
    ],
)
def test_reads_what_people_type(text, unit, value):
    assert parse_quantity(text, unit) == pytest.approx(value, rel=1e-15)


@pytest.mark.parametrize(
    ("text", "unit", "message"),
    [
        ("7,000 km", "km", r"comma.*'7000 km'.*'7\.000 km'"),
        ("92 min", "km", "is a time, but a length is needed"),
        ("3 km", "deg", "is a length, but an angle is needed"),
        ("3°", "", "is an angle, but a plain number"),
        ("5%", "deg", "is a plain number, but an angle"),
        ("1 Hz", "rad/s", "is a frequency, but a rate of turning"),
        ("nan", "km", "not a finite number"),
        ("-inf", "", "not a finite number"),
        ("1e999", "", "too large"),
        ("1e308 km", "m", "too large"),
        ("7 kilometrs", "km", "Unknown unit 'kilometrs'"),
        ("20 degC", "K", "not a plain multiple"),
        ("1 km^99", "km", "not a unit"),
        ("1 km**9**9**9", "km", "not a unit"),
        ("1 h 30 min", "s", "not a unit"),
        ("9" * 200, "", "too long"),
        *[
            (text, "km", "not a number")
            for text in ("", "km", "9**9**9", "1/0", "1,2,3", "70 00", "1.2.3", "2+2", "abs(-1)")
        ],
    ],
)
def test_refuses_with_the_cause(text, unit, message):
    with pytest.raises(InputError, match=message):
        parse_quantity(text, unit)


def test_the_table_agrees_with_pint():
    registry = pint.UnitRegistry()
    names = "mm Gm au ly pc ft mi nmi ms week year century g t lb arcmin arcsec turn mph knot rpm"
    for name in [*names.split(), "kN", "MJ/kg", "km^2/s", "deg/h", "kPa", "ppm"]:
        expected = registry.Quantity(1, name).to_base_units().magnitude
        assert factor(name) == pytest.approx(expected, rel=1e-10), name


@pytest.mark.parametrize(
    ("value", "unit", "text"),
    [
        (22e6, "km", "22,000 km"),
        (-132.41, "m/s", "−132.4 m/s"),
        (math.radians(91.8), "deg", "91.8°"),
        (6e24, "kg", "6.0×10²⁴ kg"),
        (1234567.8, "", "1,234,568"),
        (9_999_999, "", "9,999,999"),
        (9_999_999.9, "", "1.0×10⁷"),
        (9.99996, "", "10"),
        (0.0001234, "", "0.0001234"),
        (-1.234e-5, "", "−1.234×10⁻⁵"),
        (-0.0, "m", "0 m"),
        (0.05, "%", "5%"),
        (2, "1/s", "2 /s"),
        (math.inf, "km", "∞ km"),
        (math.nan, "km", "undefined"),
    ],
)
def test_formats_for_reading(value, unit, text):
    assert format_quantity(value, unit) == text


def test_steady_numbers_keep_their_zeros():
    texts = [format_quantity(speed, "km/s", steady=True) for speed in (0, 7500, 7546)]
    assert texts == ["0.000 km/s", "7.500 km/s", "7.546 km/s"]


def test_symbols():
    units = ("deg/h", "m/s^2", "kg*m**2", "s^-1", "arcsec/century", "km²")
    assert [symbol(unit) for unit in units] == ["°/h", "m/s²", "kg·m²", "s⁻¹", "″/century", "km²"]


@settings(derandomize=True, deadline=None, max_examples=200)
@given(
    st.floats(-1e100, 1e100),
    st.sampled_from(["", "%", "km", "deg", "au", "km/h", "rpm", "MJ/kg", "1/day"]),
)
def test_exact_text_reads_back(value, unit):
    assert parse_quantity(exact_text(value, unit), unit) == value


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.text("0129.,' e-−+*^×/()²⁻½kms%°_", max_size=12))
def test_any_text_gives_a_finite_number_or_a_refusal(text):
    try:
        value = parse_quantity(text, "km")
    except InputError as error:
        assert "'" in str(error)
    else:
        assert math.isfinite(value)
