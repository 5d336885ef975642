"""Météo-France's open climate data, by the hour or by the day."""

from windlab.records._reading._layout import Layout
from windlab.records._reading._table import Table

CODES = ("ffm",)
_MEANINGS = {
    "num_poste": "station",
    "alti": "elevation",
    **dict.fromkeys(["ff", "ffm"], "wind speed (m/s)"),
    **dict.fromkeys(["ff2", "ff2m"], "wind speed at 2 m (m/s)"),
    "fxi": "wind gust (m/s)",
    "dd": "direction",
    **dict.fromkeys(["t", "tm"], "air temperature (C)"),
    "pstat": "station pressure (hPa)",
    **dict.fromkeys(["pmer", "pmerm"], "sea level pressure (hPa)"),
    **dict.fromkeys(["glo", "glot"], "global radiation (J/cm2)"),
}


def recognise(table: Table) -> Layout | None:
    if "num_poste" not in table.names or not table.names & {"aaaammjjhh", "aaaammjj"}:
        return None
    station = "".join(table.first_cells(table.named("num_poste"))[:1])
    overseas = station.zfill(8) >= "97"  # a station's number begins with its department's
    return Layout(
        "Météo-France",
        _MEANINGS,
        closed=True,
        clock="local" if overseas else "UTC",
        sun_ends=True,
        height=10.0,
    )
