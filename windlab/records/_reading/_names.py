"""What a column's name says that it holds, in English, Spanish, Portuguese, French or German."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from windlab.records._reading import _weather_names
from windlab.records._reading._weather_names import any_word as _words
from windlab.units import FOOT, KM_H, KNOT, MPH

SPEED_UNITS = {
    "m/s": 1.0,
    "km/h": KM_H,
    "mph": MPH,
    "knots": KNOT,
    "ft/s": FOOT,
    "0.1 m/s": 0.1,
    "cm/s": 0.01,
}
USUAL_UNITS = ("m/s", "km/h", "mph", "knots")
PRESSURES = ("pressure", "sea-level pressure")
_METRES_A_SECOND = (
    r"(?<![a-z])m ?/ ?s(?:e[cg])?|(?<![a-z\d])m[ .]?s(?: ?[-^*]+1|(?!-\d))|mps"
    r"|met(?:er|re|ro)s? ?(?:/|per|por|par|pro) ?se[cgk][a-z]*"
)
_SPELLINGS = {
    "0.1 m/s": rf"(?:0[.,]1|tenths? of(?: a)?|1/10) ?(?:{_METRES_A_SECOND})",
    "cm/s": r"cm ?/ ?s",
    "km/h": r"kms? ?[/ .p]? ?h(?:r|our|ora)?|k[p/]h"
    r"|[kq]u?ilomet[a-z]+ ?(?:/|per|por|par|pro) ?[hs]\w*",
    "mph": r"mp/?h|mi(?:les?|llas|lhas)? ?(?:/|per|por|an) ?h(?:r|our|ora)?",
    "knots": r"kts?|kn|knots?|sknt|nudos?|n(?:oe|œ)uds?|knoten|(?<=[(\[])nos|em nos|nos$",
    "ft/s": r"f(?:ee)?t ?(?:/|per) ?s(?:ec|econd)?|fps",
    "m/s": _METRES_A_SECOND,
    "Beaufort": r"bft|beaufort",
}
_UNITS = {
    unit: re.compile(rf"(?:(?<![a-z])|(?<=speed))(?:{text})(?![a-z])")
    for unit, text in _SPELLINGS.items()
}


_WIND = _words(r"wind\w*|wnd|vientos?|ventos?|vents?|ws|wspd|wspeed|anem\w*")
_SPEED = _words(
    r"\w*speeds?\w*|w?spd\w*|wdsp|ws(?:avg|mean|max|min|std|sd)?|wsp|vel|veloc\w+|vitesses?|rapidez"
    r"|vit|\w*geschw\w*|sknt|anem\w*|awnd|vv|ff"
)
_SYMBOL = _words(r"v|wind|vientos?|ventos?|vents?|vmed|vmoy|vavg|vmean|sfcwind|windstarke")
MEAN = _words(r"av|ave|avg|average\w*|mean|med|medi[ao]|promedio|moy|moyen\w*|mittel|mittler\w*")
_VECTOR_MEAN = _words(r"rslt|result\w*|vec|vect\w*|vektor\w*")
_FILLER = _words(r"at|in|a|de|du|do|del|en|em|hourly|daily|sfc|hub|height|[nsew]{1,2}")
NOT_MEAN = _words(
    r"\w*gust\w*|gst|wpgt|\w*max\w*|\w*minim\w+|(?:ws|spd|\w*speed)?(?:min|std|sd)|mn|mx|peak\w*"
    r"|top|hi|high\w*|low\w*|fastest|extrem\w*|lull|rachas?|rafagas?|rajadas?|rafales?|pico|pointe"
    r"|\w*boen?|\w*boee\w*|\w*boen\w+|\w*spitze\w*|hochst\w*|st ?d?dev\w*|dev|deviation|sig|sigma"
    r"|desv\w*|ecart|\w*abw\w*|var|variance|range|ti|turbul\w+|median\w*|percentile"
    r"|raj|raf|tmx|tmn"
)
_NOT_A_VALUE = _words(
    r"flags?|qc|quality|qualit\w+|calidad|source|uncert\w*|code|status|units?|count|samples"
    r"|attributes|error|offset|slope|serial|backup|monthly"
)
_NOT_WIND = _words(
    r"rotor|shaft|generator|rpm|tip|current|sound|vertical|vert|\w*chill|run|u|eastward|northward"
    r"|zonal|meridional|component|ratio|cut|rated|vehicle|water"
)
_DIRECTION = _words(
    r"dir|wdir|wddir|winddir\w*|\w*direc[tc]?[ia]o\w*|\w*richtung|wd|drct|rumbo|vane|^dd$"
)
_NOT_A_VANE = _words(r"waves?|swell|current|sun|solar|rotor|nacelle|yaw")
GUST = re.compile(r"gust|\bgst\b|wpgt|racha|rafaga|raja|rafale|\bra[fj]\b|boen?\b|boee")
_ALOFT = re.compile(r"(?<![\d.])\d{2,4} ?(?:hpa|mb(?:ar)?)(?![a-z])")
_BARE_HEIGHT = re.compile(r"([a-z]+) ?(\d{2,3})(?![\d.,]| ?(?:%|s\b|sec|h\b|hr|hz|min))")
_NUMBERED = (
    "ch",
    "channel",
    "sensor",
    "no",
    "id",
    "station",
    "site",
    "logger",
    "node",
    "nrg",
    "wmo",
)
_SIMPLE_ROLES = {
    "year": r"year|yr|yy|yyyy|ano|anio|annee|an|jahr",
    "month": r"month|mo|mon|mes|mois|monat",
    "day": r"day|dy|dia|jour|tag",
    "day of year": r"doy|day of (?:the )?year|julian day",
    "hour": r"(?:hour|hr|hh|hhmm|h|hora|horario|heure|stunde|uhrzeit)(?: (?!of max|pa$)\w+){0,2}",
    "minute": r"minutes?|minutos?|mi",
    "station": r"stn|(?:station|location|site|estacion|estacao|stations)(?: id| name| code)?",
    "latitude": r"lat|latitude?(?: deg\w*| y)?",
    "longitude": r"lon|long|longitude?(?: deg\w*| x)?",
    "elevation": r"(?:elev|elevation|elevacion|altitude?)(?: m| ft| feet)?",
    "pressure level": r"(?:pressure|isobaric) ?levels?|isobaric in ?h ?pa|plev|level h ?pa",
    "unit": r"(?:speed )?(?:units?|unidade?|unite|einheit)",
    "height": r"(?:height|altura|hauteur|hohe)s?(?: m)?",
}
_TIME = _words(
    r"date\w*|(?:local|utc|obs|unix)?time(?:stamp)?|fecha\w*|data|\w*datum|zeit\w*|horodat\w+|valid"
    r"|yyyymmdd\w*|aaaamm(?:jj|dd)\w*"
)
_POWER = _words(r"power|output|potencia|puissance|\w*leistung|p|pel|w|kw|mw|watts?|kilowatts?")
_NOT_POWER = _words(r"cp|ct|coef\w*|\w*beiwert|density|thrust|kwh|energy|reactive|factor")
_HEIGHT = re.compile(
    r"(\d+(?:[.,]\d+)?)[ -]?(met(?:er|re|ro)s?|m(?=[nsewab]{0,2}(?:avg|mean)?\b)|ft|feet)(?! ?/)"
)
_PERIOD = re.compile(
    r"(?<![A-Za-z\d])(?:1|2|5|10|15|30|60)[ -]?(?:[Mm]inut\w+|min|MIN| Min)(?![a-z])"
)


@dataclass(frozen=True)
class Meaning:
    """The role of a column. `rank` is higher the more plainly the name, `said`, gives it."""

    role: str = ""
    unit: str | None = None
    height: float | None = None
    rank: int = 0
    said: str = ""


def fold(text: str) -> str:
    """Lower case with no accents, and single spaces for underscores and padding."""
    if text.isascii():
        return " ".join(text.replace("_", " ").lower().split())
    letters = unicodedata.normalize("NFKD", text.replace("−", "-").replace("_", " "))
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).lower().split())


def words_of(name: str) -> str:
    """The words of a name, without digits or signs: "Spd80mNStd" gives "spd m n std"."""
    return " ".join(re.findall(r"[a-z]+", fold(_parted(name)).replace("σ", " sigma ")))


def _parted(name: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", name)


def speed_units(text: str) -> list[str]:
    """Every unit of speed that the text names."""
    found, rest = [], fold(text)
    for unit, pattern in _UNITS.items():
        rest, count = pattern.subn(" ", rest)
        found += [unit] * bool(count)
    return found


def is_speed_unit(text: str) -> bool:
    """Whether the text is a unit of speed and nothing more."""
    bare = fold(text).strip("()[] .")
    return any(pattern.fullmatch(bare) for pattern in _UNITS.values())


def height_in(text: str) -> float | None:
    """A height [m] such as "80m" or "33 ft"."""
    if found := _HEIGHT.search(fold(text)):
        value = float(found[1].replace(",", ".")) * (FOOT if found[2][0] == "f" else 1)
        return round(value, 2) if 0 < value <= 500 else None
    return None


@lru_cache(maxsize=4096)
def meaning(name: str) -> Meaning:
    """Classify a column by its name."""
    return replace(_meaning(_PERIOD.sub(" ", name[:200])), said=name)  # "10 min" is no minimum


def _meaning(name: str) -> Meaning:
    words, height = words_of(name), height_in(name)
    for role, pattern in _SIMPLE_ROLES.items():
        if re.fullmatch(pattern, words) and not re.search(r"\d ?m\b", fold(name)):
            return Meaning(role)
    if _NOT_A_VALUE.search(words):
        return Meaning()
    unit = next(iter(speed_units(name) or speed_units(_parted(name))), None)
    height = height or _bare_height(name)
    not_mean = NOT_MEAN.search(re.sub(r"\bmn\b", "", words) if height else words)
    if _TIME.search(words) and not (unit or _SPEED.search(words) or _DIRECTION.search(words)):
        return Meaning("" if not_mean else "time")
    aloft = _ALOFT.search(fold(name))
    mislabelled = _DIRECTION.match(words) and not _SPEED.search(words)  # "Dir. Vento (m/s)"
    if _DIRECTION.search(words) and (not unit or mislabelled):
        role = "" if not_mean or aloft or _NOT_A_VANE.search(words) else "direction"
        return Meaning(role, None, height, rank=int(words != "dd") + bool(_WIND.search(words)))
    if rank := _speed_rank(name, words, unit):
        rank += bool(rank > 1 and MEAN.search(words))
        if _VECTOR_MEAN.search(words):  # lower than the plain mean whenever the wind veers
            rank = min(rank, 2)
        if aloft:
            return Meaning("aloft", unit)
        return Meaning("not mean" if not_mean else "speed", unit, height, rank)
    if not_mean:
        return Meaning("not mean", height=height) if GUST.search(words) else Meaning()
    for kind in (_weather_names.temperature, _weather_names.pressure, _weather_names.irradiance):
        if not aloft and (found := kind(fold(name), words)):
            return Meaning(found[0], found[1], height_in(name), found[2])
    return Meaning()


def _bare_height(name: str) -> float | None:
    """The 80 in "WS80", but not the number of a channel or the length of a mean."""
    found = _BARE_HEIGHT.search(fold(name))
    if found and found[1] not in _NUMBERED and 10 <= int(found[2]) <= 300:
        return float(found[2]) if int(found[2]) % 5 == 0 else None
    return None


def _speed_rank(name: str, words: str, unit: str | None) -> int:
    if _NOT_WIND.search(words):
        return 0
    if _SPEED.search(words):
        doubtful = unit is None and re.search(r"\b(?:vv|ff)\b", words)
        return 1 if doubtful else 2 + bool(_WIND.search(words) or re.search(r"spd|sknt", words))
    if unit:
        return 1 + bool(_SYMBOL.search(words))
    rest = _FILLER.sub("", MEAN.sub("", NOT_MEAN.sub("", _SYMBOL.sub("", words))))
    return int(bool(_SYMBOL.search(words)) and rest.strip() in ("", "m") and "°" not in name)


def is_qualifier(text: str) -> bool:
    """Whether the text only adds to another name: a unit, a height, "mean" or "max"."""
    rest = fold(text)
    for pattern in _UNITS.values():
        rest = pattern.sub(" ", rest)
    rest = NOT_MEAN.sub("", MEAN.sub("", words_of(_HEIGHT.sub(" ", rest))))
    return not _FILLER.sub("", rest).strip()


def is_power(name: str) -> bool:
    """Whether a name says a machine's power."""
    words = words_of(name)
    excluded = _NOT_POWER.search(words) or NOT_MEAN.search(words) or "/m" in fold(name)
    return bool(_POWER.search(words)) and not excluded and meaning(name).role != "speed"


def power_unit(text: str) -> str | None:
    """The unit of power that the text names: "W", "kW" or "MW"."""
    spellings = {"kW": r"k ?w|[kq]u?ilo[wv]at\w+", "MW": r"mw|megawatts?", "W": r"w|watts?|vatios"}
    words = words_of(text)
    return next((unit for unit, word in spellings.items() if _words(word).search(words)), None)
