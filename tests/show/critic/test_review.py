from orbitviz.show.critic.findings import Defect, Finding, lasting
from orbitviz.show.critic.review import defects
from tests.show.critic.helpers import spans, stage


def test_each_unbroken_spell_that_outlasts_its_patience_is_one_defect():
    finding = Finding("kind", "thing", "Words.", patience=0.4)
    stills = [(i / 5, [finding] * int(count)) for i, count in enumerate("1210110011110")]
    assert lasting(stills) == [Defect("kind", 0, 0.4, "Words."), Defect("kind", 1.6, 2.2, "Words.")]


def test_every_act_is_inspected_and_reported_in_order_of_the_whole_films_time():
    first, view, *_ = stage()
    view.note(r"$\oops$", at=1, until=3)
    second, *_ = stage((0, 0), (0.03, 0), (4, 4))
    second.caption("Far too many words for half a second.", at=4, seconds=0.5)
    found = defects(first.then(second))
    assert [defect.kind for defect in found] == ["not typeset", "merged bodies", "brief caption"]
    assert all(map(spans, found, (1, 9, 13), (3, 18, 13.5)))
