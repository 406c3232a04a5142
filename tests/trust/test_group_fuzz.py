"""The parser of groups, on random text and on random nests of objects."""

import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd

from rssa_py.decomposition.groups import notation, numbered, parse_group, parse_groups
from tests.trust.cell import is_ours

LAST, CASES = 30, 10_000
PIECES = [*"0123456789:::,,,-+.eL c()\t\n\0;_", "12", "c(", "٣", "²", "\u2212", "1:", "9" * 25]
ODD = [
    *(None, True, np.True_, b"1", 1j, 2.5, np.nan, np.inf, pd.NA, 0, -1, 31, 10**400, "x", {1: 2}),
    *(Decimal(2), Fraction(1, 2), slice(3), np.array([True]), np.array(0), np.ma.masked, object()),
    *(range(3), range(1, 10**20), np.datetime64("2020"), np.timedelta64(1, "D"), np.array(["x"])),
]


def parsed(parse, group):
    """The numbers, or None for a refusal in our own words."""
    try:
        return parse(group, LAST)
    except (ValueError, TypeError) as error:
        if not is_ours(error):
            raise
        return None


def by_hand(text):
    """What the text means in R, read without a pattern. None if it is no group."""
    text, numbers = text.strip(), []
    if text[:1] == "c" and text[1:].lstrip()[:1] == "(" and text[-1] == ")":
        text = text[1:].lstrip()[1:-1]
    for item in text.split(",") if text.strip() else []:
        ends = [end.strip().removesuffix("L") for end in item.split(":")]
        if len(ends) > 2 or not all(end.isdecimal() and 1 <= int(end) <= LAST for end in ends):
            return None
        first, last = int(ends[0]), int(ends[-1])
        numbers += range(first, last + 1) if first <= last else range(first, last - 1, -1)
    return numbers


def valid_text(draw):
    def number():
        return f"{draw.choice(['', ' '])}{draw.randint(1, LAST)}{draw.choice(['', '', 'L', ' '])}"

    items = [
        ":".join(number() for _ in range(draw.randint(1, 2))) for _ in range(draw.randint(0, 3))
    ]
    return draw.choice(["{}", "c({})", " c ({}) "]).format(",".join(items))


def test_text_means_what_it_does_in_r_or_is_refused():
    draw, accepted = random.Random(1), 0
    for _ in range(CASES):
        text = valid_text(draw)
        for _ in range(draw.randint(0, 3)):
            place = draw.randint(0, len(text))
            text = text[:place] + draw.choice(PIECES) + text[place + draw.randint(0, 1) :]
        expected, one, each = by_hand(text), parsed(parse_group, text), parsed(parse_groups, text)
        if expected is None:
            assert one is each is None, text
            continue
        accepted += 1
        assert numbered(one) == list(dict.fromkeys(expected)), text
        assert [numbered(group) for group in each.values()] == [[k] for k in expected], text
        assert by_hand(notation(expected)) == expected
    assert CASES / 4 < accepted < CASES / 2


def nest(draw, depth=0):
    """An object, and the numbers that it stands for, or None."""
    choice, k = draw.random(), draw.randint(1, LAST)
    if choice < 0.15:
        return draw.choice(ODD), None
    if choice < 0.4:
        return draw.choice([int, float, np.uint8, np.float32, np.array, str, Fraction])(k), [k]
    if choice < 0.6 or depth == 3:
        run = range(k, draw.randint(1, LAST), draw.choice([1, -1, 3]))
        return draw.choice([lambda run: run, np.array, iter, pd.Index])(run), list(run)
    items = [nest(draw, depth + 1) for _ in range(draw.randint(0, 3))]
    holder = draw.choice([list, tuple, iter])([item for item, _ in items])
    if any(numbers is None for _, numbers in items):
        return holder, None
    return holder, [k for _, numbers in items for k in numbers]


def test_objects_mean_their_numbers_or_are_refused():
    draw = random.Random(2)
    for _ in range(CASES):
        group, expected = nest(draw)
        got = parsed(parse_group, group)
        assert (None if got is None else numbered(got)) == (
            expected and list(dict.fromkeys(expected))
        ), group
