"""The public plotting functions. They import matplotlib when they are first called."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def plot(x: Any, *args: Any, **options: Any) -> "Figure":
    """Draw a decomposition, or any result that comes from one.

    Parameters
    ----------
    x : Decomposition or result
        The type of `x` chooses the plot and its own arguments, as in Rssa:

        - Decomposition: ``plot(x, type="values", vectors="eigen", plot_contrib=True,
          numvalues, numvectors, idx, idy, groups, slice)``. The other types are "vectors",
          "paired", "series" and "wcor".
        - Reconstruction: ``plot(x, slice, type="raw", plot_method="native", na_pad="left",
          base_series=None, add_original=True, add_residuals=True)``.
        - WCorMatrix: ``plot(x, grid)``. HeterogeneityMatrix: ``plot(x, col, main, xlab, ylab)``.
        - The result of `grouping_auto`: ``plot(x, superpose, order)``.
        - Forecast: ``plot(x, include)``.
        - LRR, the result of `parestimate` or `summarize_gaps`, series and images, and results
          with one of these for each group: ``plot(x)``.
    *args
        The arguments above that Rssa takes by position.
    **options
        Those arguments, and lattice and base graphics options such as `main`, `layout`,
        `superpose`, `col`, `lty`, `xlim`, `scales` and `auto_key`. The page "Plots" of the
        manual lists them all.

    Returns
    -------
    matplotlib.figure.Figure
        A notebook shows it once. In a script, call ``plt.show()`` or its `savefig`.

    Examples
    --------
    >>> import matplotlib.pyplot as plt
    >>> from rssa_py import datasets, ssa
    >>> figure = plot(ssa(datasets.co2, L=120), "vectors", idx="1:2")
    >>> [axes.get_title() for axes in figure.axes]
    ['1 (100%)', '2 (0.0017%)']
    >>> plt.close(figure)
    """
    from rssa_py.plotting.methods import draw

    return draw(x, args, options)


def clplot(x: Any, **options: Any) -> "Figure":
    r"""Draw the share of windows that meet no gap, against the window length.

    Only those windows enter the decomposition, so this helps to choose L.

    Parameters
    ----------
    x : series
        With NaN for each missing value.
    **options
        As in `plot`.

    Returns
    -------
    matplotlib.figure.Figure

    Notes
    -----
    If the gap-free stretches have the lengths :math:`n_j`, the percentage is
    :math:`100 \sum_j \max(n_j - L + 1, 0) / (N - L + 1)`, for L from 2 to (N + 1) // 2.

    Examples
    --------
    >>> import matplotlib.pyplot as plt
    >>> figure = clplot([1, 2, 3, None, 5, 6, 7])
    >>> figure.axes[0].lines[0].get_ydata().round().tolist()
    [67.0, 40.0, 0.0]
    >>> plt.close(figure)
    """
    from rssa_py.plotting.gaps import draw_series_gaps
    from rssa_py.plotting.options import checked_options

    return draw_series_gaps(x, checked_options("clplot", options))
