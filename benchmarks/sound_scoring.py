"""Whether a transcript holds a field. It shares no code with the speech that it judges."""

import re
from collections.abc import Callable
from difflib import SequenceMatcher
from itertools import accumulate, pairwise

_ONES = "zero one two three four five six seven eight nine"
_TEENS = "ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_FIRSTS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth"
_VALUES = {
    **{word: value for value, word in enumerate(f"{_ONES} {_TEENS}".split())},
    **{word: 10 * value for value, word in enumerate(_TENS.split(), 2)},
    "oh": 0,
}
_SAME = {
    **{word: f"{value}th" for value, word in enumerate(_FIRSTS.split(), 1)},
    **dict(
        pair.split("=")
        for pair in re.findall(
            r"\S+",
            """street=st saint=st road=rd avenue=ave av=ave drive=dr lane=ln court=ct circle=cir
            boulevard=blvd bl=blvd place=pl alley=aly al=aly terrace=ter highway=hwy parkway=pkwy
            trail=trl tr=trl turnpike=tpke square=sq wy=way expressway=expy plaza=plz mount=mt
            fort=ft north=n south=s east=e west=w""",
        )
    ),
}


def _tokens(text: str) -> list[str]:
    text = re.sub(r"(?<=\d)(st|nd|rd)\b", "th", re.sub("['’]", "", text.lower()))
    tokens: list[str] = []
    last = ""
    for word in re.findall(r"\d+th\b|\d+|[a-z]+", text):
        if word in ("hundred", "thousand") and tokens and tokens[-1].isdecimal():
            tokens[-1] += "00" if word == "hundred" else "000"
        elif 0 < _VALUES.get(word, 0) < 10 and _VALUES.get(last, 0) >= 20:
            tokens[-1] = str(int(tokens[-1]) + _VALUES[word])
        else:
            tokens.append(str(_VALUES[word]) if word in _VALUES else _SAME.get(word, word))
        last = word
    return tokens


def shares(transcript: str, alerts: list[str]) -> list[str]:
    """The transcript of several alerts, cut into one piece for each, so that none helps another."""
    tokens, sent = _tokens(transcript), ["".join(_tokens(alert)) for alert in alerts]
    edges = [0, *accumulate(map(len, tokens))]
    steps = SequenceMatcher(None, "".join(sent), "".join(tokens), autojunk=False).get_opcodes()

    def cut(at: int) -> int:
        _, start, end, low, high = next(step for step in steps if step[1] <= at < step[2])
        place = low + (high - low) * (at - start) / (end - start)
        return min(range(len(edges)), key=lambda index: abs(edges[index] - place))

    cuts = [0, *map(cut, accumulate(map(len, sent[:-1]))), len(tokens)]
    return [" ".join(tokens[start:end]) for start, end in pairwise(cuts)]


def holds(transcript: str, field: str, spelling: Callable[[str], str] = str) -> bool:
    """Every letter and digit must be right. Case, spaces, punctuation and abbreviation are free.

    A number must be whole: 418 is not in 4418, nor in 4-418. Words are compared in `spelling`.
    """
    wanted = "".join(map(spelling, _tokens(field)))
    tokens = list(map(spelling, _tokens(transcript)))
    digits = [token.isdecimal() for token in tokens]
    return any(
        "".join(tokens[start:end]) == wanted
        for start in range(len(tokens))
        if not (start and digits[start - 1] and digits[start])
        for end in range(start + 1, len(tokens) + 1)
        if not (end < len(tokens) and digits[end - 1] and digits[end])
    )
