"""What `iossa`, `fossa` and `eossa` leave besides components: their groups, and the report."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from rssa_py.analysis.matrix import WCorMatrix
from rssa_py.decomposition.groups import numbered
from rssa_py.decomposition.model import Model, Refinement
from rssa_py.decomposition.recipe import Special
from rssa_py.decomposition.reconstruction import Reconstruction
from rssa_py.io.archive.components import decode_numbers, decode_replaced, encode_replaced
from rssa_py.io.archive.data import flattened
from rssa_py.io.archive.fields import COMPLEX, REAL, Fields, encode_number, type_code
from rssa_py.io.archive.names import decode_keys, encode_name
from rssa_py.separation.report import IossaResult
from rssa_py.support.arrays import read_only

_SHARES = ("tau", "initial_tau")
_MATRICES = ("wcor", "initial_wcor", "owcor")


def encode_refinement(model: Model) -> dict[str, Any] | None:
    if (refinement := model.refinement) is None:
        return None
    groups, every, report = refinement.groups, refinement.all_groups, refinement.report
    return {
        "components": encode_replaced(model),
        "last": numbered(refinement.indices),
        "projections": list(model.special),
        "group_names": None if groups is None else [encode_name(name) for name in groups],
        "groups": None if groups is None else [numbered(group) for group in groups.values()],
        "all_groups": None if every is None else [numbered(group) for group in every],
        "report": None if report is None else _encode_report(report, model),
    }


def decode_refinement(fields: Fields, model: Model) -> Model:
    """`model`, refined."""
    factors = decode_replaced(fields.record("components"), model)
    last = decode_numbers(fields, "last", factors)
    among = len(last) and np.array_equal(last, np.intersect1d(last, factors.indices))
    fields.require(among, "last", "some of the replaced components, in order")
    special, whole = Special(*fields.each("projections", Fields.integer, 2)), model.special
    possible = (whole, Special(whole.rows), Special())
    fields.require(special in possible, "projections", "counts of the projectors' vectors")

    def listed(name: str) -> Any:
        return fields.each(name, lambda items, k: decode_numbers(items, k, factors))

    groups = None
    if fields.given("groups"):
        members = listed("groups")
        groups = dict(zip(decode_keys(fields, "group_names", len(members)), members, strict=True))
    else:
        fields.require(not fields.given("group_names"), "group_names", "null without groups")
    refinement = Refinement(
        indices=last,
        groups=groups,
        all_groups=listed("all_groups") if fields.given("all_groups") else None,
        report=_decode_report(fields.record("report"), model) if fields.given("report") else None,
    )
    return replace(model, factors=factors, special=special, refinement=refinement)


def _encode_report(report: Any, model: Model) -> dict[str, Any]:
    start = report.initial_rec
    return {
        "call": report.call,
        "converged": bool(report.converged),
        "iterations": report.iter,
        "maxiter": report.maxiter,
        "tol": encode_number(report.tol),
        "kappa": None if report.kappa is None else encode_number(report.kappa),
        "cond": [encode_number(number) for number in report.cond],
        "names": [encode_name(name) for name in start],
        **{name: getattr(report, name) for name in _SHARES},
        **{name: getattr(report, name).values for name in _MATRICES},
        "initial_series": [flattened(part, model.labels) for part in start.values()],
        "initial_residuals": flattened(start.residuals, model.labels),
    }


def _decode_report(fields: Fields, model: Model) -> IossaResult:
    names = decode_keys(fields, "names")
    fields.require(names, "names", "at least one group")
    count, maxiter = len(names), fields.integer("maxiter", 1, np.inf)
    arrays: dict[str, Any] = {
        name: read_only(fields.array(name, [REAL], [count], finite=False)) for name in _SHARES
    }
    for name in _MATRICES:
        values = fields.array(name, [REAL, COMPLEX], [count, count], finite=False)
        arrays[name] = WCorMatrix(read_only(values), tuple(names))
    left, right = fields.each("cond", Fields.number, 2)
    return IossaResult(
        converged=fields.flag("converged"),
        iter=fields.integer("iterations", 0, maxiter),
        initial_rec=_decode_start(fields, model, names),
        cond=(left, right),
        kappa=fields.number("kappa") if fields.given("kappa") else None,
        maxiter=maxiter,
        tol=fields.number("tol"),
        call=fields.text("call"),
        **arrays,
    )


def _decode_start(fields: Fields, model: Model, names: Sequence[Hashable]) -> Reconstruction:
    def series(parent: Fields, name: str | int) -> Any:
        types, shape = [type_code(model.values.dtype)], model.values.shape
        return model.labels.restore(parent.array(name, types, shape, finite=False))

    parts = dict(zip(names, fields.each("initial_series", series, len(names)), strict=True))
    data, rest = model.labels.restore(model.values.copy()), series(fields, "initial_residuals")
    return Reconstruction(parts, data, rest, model.recipe.kind.name)
