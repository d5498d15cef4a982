import math

from orbitviz.cli.spacing import too_few_rows
from tests.show.helpers import kepler


def test_rows_that_skip_laps_or_a_close_pass_get_a_warning_with_a_count_that_will_do():
    many = kepler(0.5, 1000)[0]
    assert "--samples 100000." in too_few_rows(many, 1001, 10**6)
    assert too_few_rows(many, 100_000, 10**6) is None
    assert "shorter run" in too_few_rows(many, 1001, 5000)
    assert "'Planet'" in too_few_rows(kepler(0.999, 0.9, anomaly=math.pi)[0], 1001, 10**6)
    assert too_few_rows(kepler(0.5, 3)[0], 1001, 10**6) is None
