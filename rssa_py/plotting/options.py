"""The one list of accepted options, which docs/plots.md explains, and checked access to them."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from matplotlib.figure import Figure

from rssa_py.support.arguments import choice, flag, nearest, real_number, shown, whole_number


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


#: These choose the data, so a plot that cannot use one says so.
SELECTING = _names("base_series groups idx idy include numvalues numvectors slice vectors")
HONOURED = SELECTING | _names("""
    add_original add_ranges add_residuals na_pad order plot_contrib plot_method plot_type type
    main sub xlab ylab ann cex_main cex_lab cex_axis strip strip_left par_strip_text labels
    layout nc as_table superpose outer screens aspect asp figsize
    xlim ylim log scales axes xaxt yaxt las grid ref symmetric abline
    col col_line lty lwd pch cex alpha par_settings auto_key key
    col_regions zlim at breaks cuts colorkey fill_color fill_uncovered
    PI shaded shadecols fcol flty flwd
""")
IGNORED = _names("""
    adj alpha_regions axis between bg border box_ratio bty cache cex_sub check col_axis col_lab
    col_main col_sub col_symbol contour default_scales distribute_type drop_unused_levels family
    fg fill font font_axis font_lab font_main font_sub fontface fontfamily frame_plot hang
    horizontal index_cond interpolate jitter_x jitter_y lab label_style lattice_options legend
    lend ljoin mar mar_multi mgp more newpage oldstyle oma oma_multi page panel panel_first
    panel_last perm_cond pi_col pi_lty position prepanel pretty pty raw region shadebars showgap
    skip split tck tcl useRaster verbose xaxp xaxs xlab_top xpd xscale_components xy_labels
    xy_lines yax_flip yaxp yaxs ylab_right yscale_components
""")
# As in R, main=NULL removes the title, while col=NULL leaves the default.
_REMOVED_BY_NONE = _names("main sub xlab ylab")


class Options:
    """What the user passed, over the defaults of one plot."""

    def __init__(
        self, given: Mapping[str, Any], defaults: Mapping[str, Any], read: set[str]
    ) -> None:
        self._given, self._defaults, self._read = given, defaults, read

    def with_defaults(self, **defaults: Any) -> "Options":
        """Add defaults. Those that a caller set earlier win."""
        return Options(self._given, {**defaults, **self._defaults}, self._read)

    def without(self, *names: str) -> "Options":
        """Hide arguments that mean something else to the next step."""
        given = {name: value for name, value in self._given.items() if name not in names}
        return Options(given, self._defaults, self._read)

    def __contains__(self, name: str) -> bool:
        return name in self._given

    def get(self, name: str, default: Any = None) -> Any:
        self._read.add(name)
        return self._given.get(name, self._defaults.get(name, default))

    def flag(self, name: str, default: bool = False) -> bool:
        return flag(self.get(name, default), name)

    def choice(self, name: str, *choices: str) -> str:
        """One of `choices`, of which the first is the default."""
        return choice(self.get(name, choices[0]), name, choices)

    def count(self, name: str, default: int) -> int:
        return whole_number(self.get(name, default), name, 1)

    def size(self, name: str, default: float) -> float:
        return real_number(self.get(name, default), name, 0)

    def settings(self, name: str) -> dict[str, Any]:
        """What the user passed for an option that is a named list in R."""
        return as_settings(self._given.get(name, {}), name)

    def default(self, name: str) -> Any:
        return self._defaults.get(name)

    def unread(self) -> list[str]:
        """The arguments that choose data and that no step has looked at."""
        return sorted((SELECTING & set(self._given)) - self._read)


#: A type of result, the function that draws it, and the options that it takes by position.
PlotMethod: TypeAlias = tuple[type, Callable[[Any, Options], Figure], Sequence[str]]


def checked_options(function: str, options: Mapping[str, Any]) -> Options:
    """Refuse names that are not on the list."""
    for name in options:
        if name not in HONOURED | IGNORED:
            hint = nearest(name.replace(".", "_"), sorted(HONOURED | IGNORED))
            if not hint.startswith("Did"):
                hint = 'The page "Plots" of the manual lists the options.'
            raise TypeError(f"{function}() has no argument {name!r}. {hint}")
    given = {
        name: value
        for name, value in options.items()
        if value is not None or name in _REMOVED_BY_NONE
    }
    return Options(given, {}, set())


def as_settings(value: Any, name: str) -> dict[str, Any]:
    """A dict with the dots in its keys made underscores. R's empty list may be []."""
    if isinstance(value, Mapping):
        return {
            str(key).replace(".", "_"): as_settings(item, name) if isinstance(item, dict) else item
            for key, item in value.items()
            if item is not None
        }
    if name == "scales" and isinstance(value, str):
        return {"relation": value}
    if is_vector(value) and not len(value):
        return {}
    raise TypeError(f"{name} must be a dict, as R's named list, not {shown(value)}.")


def is_vector(value: Any) -> bool:
    return np.iterable(value) and not isinstance(value, str | bytes | Mapping)


def listed(value: Any) -> list[Any]:
    """The items of an R vector, which may have come as a scalar."""
    return [] if value is None else list(value) if is_vector(value) else [value]


def recycled(values: Sequence[Any], place: int, default: Any = None) -> Any:
    """The item at `place`, starting again after the last as R does."""
    return values[place % len(values)] if len(values) else default


def numbers(value: Any, name: str) -> list[float]:
    return [real_number(item, f"Each item of {name}") for item in listed(value)]


def pair(value: Any, name: str) -> list[Any]:
    items = listed(value)
    if len(items) != 2:
        raise ValueError(f"{name} must hold two values, but it is {shown(value)}.")
    return items
