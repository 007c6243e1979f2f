"""The numbers and units of siunitx, as plainer TeX."""

from __future__ import annotations

import re
from collections.abc import Callable

from .symbols import pairs

_PREFIXES = pairs(
    """
    yocto y zepto z atto a femto f pico p nano n micro µ milli m centi c deci d deca da deka da hecto h kilo k
    mega M giga G tera T peta P exa E zetta Z yotta Y kibi Ki mebi Mi gibi Gi tebi Ti
    """
)
_UNITS = pairs(
    """
    metre m meter m gram g kilogram kg second s ampere A kelvin K mole mol candela cd becquerel Bq coulomb C
    farad F gray Gy hertz Hz henry H joule J katal kat lumen lm lux lx newton N ohm Ω pascal Pa radian rad
    siemens S sievert Sv steradian sr tesla T volt V watt W weber Wb degreeCelsius °C celsius °C day d hour h
    minute min litre L liter L hectare ha tonne t degree ° arcminute ′ arcsecond ″ electronvolt eV dalton Da
    astronomicalunit au atomicmassunit u angstrom Å bar bar barn b bel B decibel dB neper Np knot kn
    percent \\% byte B bit bit parsec pc year yr molar M gauss G
    um µm us µs ug µg ul µl uL µL uA µA uV µV uW µW
    """
)
_POWERS_BEFORE, _POWERS_AFTER = {"square": "2", "cubic": "3"}, {"squared": "2", "cubed": "3"}
_TOKEN = re.compile(
    r"\\(tothe|raiseto|of)\s*\{([^{}]*)\}|\\([a-zA-Z]+)\s*|\^\{([^{}]*)\}|\^(-?\d)|(\\?.)", re.S
)
_NUMBER = re.compile(r"([+-]?[\d.,]*(?:\(\d+\))?)(?:[eEdD]\+?(-?)0*(\d+))?")
_THIN = "\u202f"


def number_tex(typed: str) -> str:
    """``1.2e-3`` as 1.2 × 10⁻³, ``3 +- 1`` as 3 ± 1, and 12345 with its digits in groups."""
    parts = re.split(r"\s*(\+-|\\pm|x)\s*", typed.strip())
    signs = {"+-": " ± ", "\\pm": " ± ", "x": " × "}
    return "".join(signs.get(part) or _one_number(part) for part in parts)


def _one_number(typed: str) -> str:
    found = _NUMBER.fullmatch(typed.replace(" ", ""))
    if not found:
        return typed
    digits = re.sub(
        r"(?<![\d.,])\d{5,18}(?!\d)", lambda one: f"{int(one[0]):,}".replace(",", _THIN), found[1]
    )
    digits = digits.replace("-", "−")
    power = found[3] and rf"10\textsuperscript{{{found[2].replace('-', '−')}{found[3]}}}"
    return " × ".join(filter(None, [digits, power]))


def unit_tex(typed: str) -> str:
    r"""``\kilo\metre\per\second\squared`` as km s⁻². A unit that is typed as its sign stays."""
    units: list[list[str]] = []  # each with its sign, the sign of its power, and that power
    prefix = minus = power = ""
    for command, argument, name, braced, digit, other in _TOKEN.findall(typed):
        if name in _PREFIXES:
            prefix += _PREFIXES[name]
        elif name == "per":
            minus = "−"
        elif name in _POWERS_BEFORE or command == "raiseto":
            power = _POWERS_BEFORE.get(name, argument)
        elif units and command == "of":
            units[-1][0] += rf"\textsubscript{{{argument}}}"
        elif units and (raised := _POWERS_AFTER.get(name) or argument or braced or digit):
            units[-1][2] = raised.replace("-", "−")
        else:
            # The package's abbreviations, such as \GeV, are their own signs.
            known = _UNITS.get(name) or (name if len(name) < 5 and name != "mu" else f"\\{name}{{}}")
            gap = _THIN * bool(units and name and units[-1][0][-1] not in f"/{_THIN}")
            units.append(
                [gap + prefix + (known if name else _THIN if other in ".~ " else other), minus, power]
            )
            prefix = minus = power = ""
    return (
        "".join(
            sign + (rf"\textsuperscript{{{minus}{power or 1}}}" if minus or power else "")
            for sign, minus, power in units
        )
        + prefix
    )


def quantity_tex(number: str, unit: str) -> str:
    sign = unit_tex(unit)
    return number_tex(number) + _THIN * (sign not in ("", "°", "′", "″")) + sign


def angle_tex(typed: str) -> str:
    return "".join(
        number_tex(part) + sign for part, sign in zip(typed.split(";"), "°′″", strict=False) if part
    )


#: Each command with its number of arguments, and what makes its TeX of them.
COMMANDS: dict[str, tuple[int, Callable[..., str]]] = {
    "num": (1, number_tex),
    "ang": (1, angle_tex),
    "numrange": (2, lambda first, last: f"{number_tex(first)}–{number_tex(last)}"),
    **dict.fromkeys(["si", "unit"], (1, unit_tex)),
    **dict.fromkeys(["SI", "qty"], (2, quantity_tex)),
    **dict.fromkeys(
        ["SIrange", "qtyrange"],
        (3, lambda first, last, unit: f"{number_tex(first)}–{quantity_tex(last, unit)}"),
    ),
}
