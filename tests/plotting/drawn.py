"""What a figure shows."""

from matplotlib.legend import Legend


def panels(figure):
    return [axes for axes in figure.axes if axes.get_label() != "<colorbar>"]


def titles(figure):
    return [axes.get_title() for axes in panels(figure)]


def lines(figure):
    return [line for axes in figure.axes for line in axes.lines]


def values(figure):
    return [line.get_ydata() for line in lines(figure)]


def pictures(figure):
    return [axes.images[0].get_array().filled(float("nan")) for axes in panels(figure)]


def legend(figure):
    return [text.get_text() for key in figure.findobj(Legend) for text in key.get_texts()]


def ticks(axis):
    low, high = sorted(axis.get_view_interval())
    labelled = zip(axis.get_majorticklocs(), axis.get_majorticklabels(), strict=True)
    return [label.get_text() for place, label in labelled if low <= place <= high]


def cells(figure):
    """The (row, column) of each panel."""
    specs = [axes.get_subplotspec() for axes in panels(figure)]
    return [(spec.rowspan.start, spec.colspan.start) for spec in specs]
