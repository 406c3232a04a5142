"""Calls whose results need reading, so that only what is defined in them is compared."""

from collections.abc import Mapping

import numpy as np

from parity_tests.defined import members, root_set


def plain(name):
    """The result of a function as it is."""
    return lambda lib, *s, **options: getattr(lib, name)(*s, **options)


def components(lib, s, count):
    """The values, and fixed vectors through each product of a left and a right vector."""
    U, V = np.asarray(s.U), lib.calc_v(s, list(range(1, count + 1)))
    U, V = U.reshape(len(U), -1)[:, :count], V.reshape(len(V), -1)
    sigma, (left, right) = s.sigma[:count], (np.cos(np.arange(len(M)) ** 2.0) for M in (U, V))
    return {
        "sigma": sigma,
        "columns": U @ (sigma * (right @ V.conj())),
        "rows": V @ (sigma * (left @ U.conj())),
        "counts": (lib.nsigma(s), lib.nu(s), lib.nspecial(s)),
    }


def deferred(lib, s, neig):
    return components(lib, lib.decompose(s, neig=neig), min(neig, 2))


def reconstruction(lib, s, **options):
    r = lib.reconstruct(s, **options)
    return r, r.residuals


def in_stages(lib, s, groups):
    """Each group on its own and on a copy, so that the decomposition grows between them."""
    return tuple((lib.reconstruct(s, [g]), lib.reconstruct(lib.clone(s), [g])) for g in groups)


def characteristic_roots(lib, s, method, **options):
    found = lib.roots(lib.lrr(s, **options), method=method)
    return root_set(found), np.abs(found)


def parameters(lib, s, **options):
    found = lib.parestimate(s, **options)
    if not isinstance(found, Mapping):
        cycles = [np.sort(np.abs(own)) for own in (found.frequencies, 1 / found.periods)]
        return root_set(found.roots), found.moduli, np.exp(found.rates), np.array(cycles)
    roots = np.array([axis.roots for axis in found.values()], complex)
    sets = dict(zip(found, map(root_set, roots), strict=True))
    # The products show that the roots of the axes are paired alike.
    return sets | {"products": root_set(roots.prod(axis=0))}


def forecast_record(lib, s, **options):
    found = lib.forecast(s, **options)
    bounds = [] if options.get("only_intervals", True) else ["lower", "upper"]
    names = [*bounds, "fitted", "residuals", "mean"]
    return {name: np.asarray(getattr(found, name)) for name in names}


def bootstrap(name):
    """Without noise or with a seed the whole table is defined, and else the plain forecast."""

    def read(lib, s, **options):
        table = np.asarray(getattr(lib, name)(s, **options))
        return table[:, 0] if options["only_intervals"] else table

    return read


def refinement(name):
    def read(lib, s, **options):
        o = getattr(lib, name)(s, **options)
        chosen = [int(i) for i in np.ravel(o.ossa_set)]
        groups = [[i] for i in chosen] if name == "fossa" else members(o.iossa_groups)
        groups = [np.ravel(group).astype(int).tolist() for group in groups]
        found = {"groups": groups, "series": lib.reconstruct(o, groups)}
        found["sum"] = lib.reconstruct(o, [chosen])
        found["sigma"] = o.sigma[np.subtract(chosen, 1)]
        if name == "iossa":
            report = o.iossa_result
            for measure in ("wcor", "initial_wcor", "owcor", "cond"):
                found[measure] = np.array(getattr(report, measure))
            # Tau is 1 less a share, so it is exact only beside 1.
            found["tau"] = 1 - np.array([report.initial_tau, report.tau])
            found["iterations"] = report.iter, report.converged
        return found

    return read


def grouping(name, evidence):
    def read(lib, s, **options):
        found = getattr(lib, name)(s, **options)
        groups = {key: np.array(group) for key, group in dict(found or {}).items()}
        return {"groups": groups, evidence: getattr(found, evidence, np.nan)}

    return read


def gap_table(lib, **options):
    words = ["left", "internal", "right", "dense", "sparse"]
    return {
        L: np.array([[*np.ravel(gap[:2]), *map(words.index, gap[2:])] for gap in gaps])
        for L, gaps in lib.summarize_gaps(**options).items()
    }


def products(prefix):
    def read(lib, right, left, **options):
        matrix, times = getattr(lib, f"new_{prefix}mat")(**options), getattr(lib, f"{prefix}matmul")
        return times(matrix, right), times(matrix, left, transposed=True)

    return read


def bands(name):
    def read(lib, **options):
        found = getattr(lib, name)(**options)
        return found, found.residuals

    return read


def tapered(lib, groups, **options):
    s = lib.gssa(**options)
    return s.sigma[: max(groups[0])], lib.reconstruct(s, groups), lib.rforecast(s, groups, len=3)


def filter_coefficients(lib, s, groups):
    return lib.ssa_filter(s, groups).coefficients


def chain(first, then):
    """Decompose what one function returns, and hand that to another."""

    def read(lib, s, L, count, **options):
        again = lib.ssa(np.asarray(getattr(lib, first)(s, **options)), L, svd_method="svd")
        groups = [list(range(1, count + 1))]
        if then == "parestimate":
            return parameters(lib, again, groups=groups)
        return getattr(lib, then)(again, groups, len=5)

    return read
