"""In a crowd, which bodies belong together, which stand out, and so their colours and labels."""

import itertools
from collections.abc import Callable, Sequence

import numpy as np

from orbitviz.art import themes
from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.show.direct.survey import Circuit, Survey
from orbitviz.show.model.vectors import size

_LEAST_CROWD = 6
_MOST_LABELS = 10
_MOST_NOTABLE = 3  # of each kind


def families(survey: Survey, bodies: Sequence[Body]) -> list[list[Body]]:
    """Those that share an orbit, or else a plane, if that sorts most of them into a few."""
    circuits = [survey.circuits[body] for body in bodies if body in survey.circuits]
    if len(circuits) < _LEAST_CROWD:
        return []
    for alike, fewest in ((same_orbit, 1), (_same_plane, 2)):
        groups = [group for group in _grouped(circuits, alike) if len(group) > 1]
        sorted_out = sum(map(len, groups))
        if len(groups) >= fewest and sorted_out >= max(0.75 * len(circuits), 2.5 * len(groups)):
            return groups
    return []


def same_orbit(a: Circuit, b: Circuit) -> bool:
    return (
        _same_plane(a, b)
        and abs(a.axes[0] / b.axes[0] - 1) < 0.003
        and size(a.apses[0] - b.apses[0]) < 0.03
    )


def _same_plane(a: Circuit, b: Circuit) -> bool:
    return a.parent is b.parent and abs(a.normals[0] @ b.normals[0]) > 0.9995


def _grouped(
    circuits: list[Circuit], alike: Callable[[Circuit, Circuit], bool]
) -> list[list[Body]]:
    groups: list[list[Circuit]] = []
    for circuit in circuits:
        if group := next((group for group in groups if alike(group[0], circuit)), None):
            group.append(circuit)
        else:
            groups.append([circuit])
    return [[circuit.body for circuit in group] for group in groups]


def notable(survey: Survey) -> list[Body]:
    """Those that a lecturer would point at in a crowd, most of all first."""
    bodies, styles = survey.bodies, survey.roster.styles
    looks = [(styles[body].icon, styles[body].texture, styles[body].chosen) for body in bodies]
    unusual = [body for body, look in zip(bodies, looks, strict=True) if looks.count(look) <= 2]
    usual_gm = float(np.median(np.abs(survey.gm)))
    heavy = sorted((b for b in bodies if abs(b.gm) > 10 * usual_gm), key=lambda b: -abs(b.gm))
    acting = list(
        dict.fromkeys(b for run in survey.roster.runs for e in run.events for b in e.bodies)
    )
    before, after = survey.unbound
    leaving = [body for body in after if body not in before]
    few = [kind for kind in (acting, before, leaving) if len(kind) <= _MOST_NOTABLE]
    found = [*heavy[:_MOST_NOTABLE], *unusual, *itertools.chain(*few)]
    return [body for body in dict.fromkeys(found) if body in survey.index]


def hosts(survey: Survey) -> dict[Swarm, Body]:
    """Where each of several swarms starts round a plain body of its own, as galaxies do."""
    plain = [b for b in survey.bodies if b.gm > 0 and not survey.roster.styles[b].look]
    found = {}
    for swarm in survey.swarms if len(plain) > 1 else []:
        some = swarm.positions[:: len(swarm) // 300 + 1]
        nearest = size(some[:, None] - np.array([body.position for body in plain])).argmin(axis=1)
        host = plain[np.bincount(nearest).argmax()]
        surrounds = (
            size(some.mean(axis=0) - host.position) < 0.3 * size(some - host.position).mean()
        )
        if surrounds and np.bincount(nearest).max() > 0.9 * len(some):
            found[swarm] = host
    return found if len(set(found.values())) == len(found) > 1 else {}


def share_colors(survey: Survey) -> None:
    """Give one colour to each family, to a swarm and its host, and to the rest of a crowd."""
    styles = survey.roster.styles
    for swarm, host in hosts(survey).items():
        if not styles[swarm].chosen:
            styles[swarm].color = styles[host].color
    free = [body for body in survey.bodies if not styles[body].chosen and not styles[body].look]
    groups = families(survey, free)
    if not groups and len(free) > _MOST_LABELS:
        singled_out = notable(survey)
        groups = [[body for body in free if body not in singled_out]]
    if not groups:
        _tell_apart(survey, free)
        return
    grouped = set(itertools.chain(*groups))
    taken = {style.color for subject, style in styles.items() if subject not in free}
    spare = itertools.cycle([name for name in themes.CYCLE if name not in taken] or themes.CYCLE)
    for group in [*groups, *([body] for body in free if body not in grouped)]:
        color = next(spare)
        for body in group:
            styles[body].color = color


def _tell_apart(survey: Survey, free: list[Body]) -> None:
    """Where colours have run out, no two that go round one body have the same."""
    styles = survey.roster.styles
    for i, body in enumerate(free if len(styles) > len(themes.CYCLE) else []):
        parent = survey.parents.get(body)
        kin = [b for b in survey.bodies if b is parent or survey.parents.get(b) is parent]
        taken = {styles[b].color for b in kin if b not in free[i:]}
        if styles[body].color in taken:
            spare = (name for name in themes.CYCLE[::-1] if name not in taken)
            styles[body].color = next(spare, styles[body].color)


def unnamed(survey: Survey, bodies: Sequence[Body]) -> set[Body]:
    """Those that go without a label, so that the rest can be read."""
    styles = survey.roster.styles
    labelled = [body for body in bodies if styles[body].label]
    if len(labelled) <= _MOST_LABELS:  # but a swarm's label will do for the body in its midst
        return {b for s, b in hosts(survey).items() if styles[s].label and not styles[b].named}
    wanted = [body for body in notable(survey) if body in labelled]
    if groups := families(survey, labelled):
        grouped = set(itertools.chain(*groups))
        wanted += [body for body in labelled if body not in grouped][:_MOST_NOTABLE]
        wanted += [group[0] for group in groups if len(groups) <= len(themes.CYCLE)]
    elif len(labelled) <= 2 * _MOST_LABELS:
        wanted += sorted((body for body in labelled if body.gm), key=lambda body: -body.gm)
    kept = list(dict.fromkeys(wanted))[:_MOST_LABELS]
    return {body for body in labelled if body not in kept and not styles[body].named}
