from itertools import product

import pytest

from widgets.styles import THEMES, TextStyle, style_of, theme_for

WORDS = (
    TextStyle.PLAIN,
    TextStyle.DIM,
    TextStyle.KEY,
    TextStyle.FREE,
    TextStyle.ALERTED,
    TextStyle.MOVING,
    TextStyle.WORKING,
    TextStyle.AIR,
)
GROUNDS = (TextStyle.PLAIN, TextStyle.CHOSEN, TextStyle.BAR, TextStyle.WARNING, TextStyle.ALARM)


def luminance(color):
    linear = [
        v / 12.92 if v <= 0.04045 else ((v + 0.055) / 1.055) ** 2.4
        for v in color.get_truecolor().normalized
    ]
    return sum(weight * v for weight, v in zip((0.2126, 0.7152, 0.0722), linear, strict=True))


@pytest.mark.parametrize("theme", THEMES)
def test_every_ink_can_be_read_on_every_ground(theme):
    """4.5 to 1 is WCAG's least contrast for text."""
    faint = []
    for ink, ground in product(WORDS, GROUNDS):
        style = style_of(ink | ground, theme)
        dark, light = sorted(map(luminance, (style.color, style.bgcolor)))
        if (light + 0.05) / (dark + 0.05) < 4.5:
            faint.append((ink, ground))
    assert faint == []


def test_a_terminal_gets_no_more_colors_than_it_has():
    assert theme_for("light", "256", no_colour=False) == "light"
    few, none = theme_for("light", "standard", False), theme_for("light", "truecolor", True)
    for ink, ground in product(WORDS, GROUNDS):
        style = style_of(ink | ground, few)
        assert {style.color.number, style.bgcolor.number} <= set(range(16))
        assert style.color != style.bgcolor
        assert style_of(ink | ground, none).without_color == style_of(ink | ground, none)
    assert style_of(TextStyle.ALARM, none).reverse
