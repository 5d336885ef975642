"""The rules that keep a file from being misread, whatever its source."""

import numpy as np
import pandas as pd
import pytest

import windlab as wl
from tests.records.conftest import times
from windlab.records import OptionNeeded

HOURS = np.datetime64("2024-03-13T00:00") + 60 * np.arange(96)


def hourly(header, *columns):
    rows = zip(HOURS, *(np.resize(column, HOURS.size) for column in columns), strict=True)
    return f"{header}\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "Date,Time,Speed,Gust,Dir\n2024-01-01 00:00,5,8,120\n2024-01-01 01:00,5,8,120\n",
            "5 names",
        ),
        ("Timestamp Wind run Spd\n" + "2024-01-01 00:00 3 5\n" * 2, "do not line up"),
        ("Date Time Speed\n" + "2024-01-01 00:00 5 8\n" * 2, "do not line up"),
        ("time,speed,gust\n1,2024-01-01 00:00,5,8\n2,2024-01-01 01:00,5,8\n", "line up"),
        ("n speed gust\n1 5 8\n" + "2 8\n" * 9, "fewer cells"),
    ],
)
def test_names_that_do_not_line_up_are_refused(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


def test_an_empty_cell_among_spaces_does_not_bring_the_gust_forward(read):
    record = read(
        "Date        Time   Speed  Gust\n2024-01-13  00:00    5.0   8.0\n"
        "2024-01-13  01:00          9.0\n2024-01-13  02:00    4.0\n"
    )
    assert record.speed.tolist() == [5, 4]


@pytest.mark.parametrize("pad", [str.rjust, str.ljust])
@pytest.mark.parametrize("gap", [1, 2])
def test_names_and_times_with_spaces_are_parted_by_position(read, pad, gap):
    rows = [
        ("Date", "Time", "Wind run", "Mean wind speed", "Max gust"),
        ("13/03/2024", "1:00 pm", "3", "5.5", "8"),
        ("13/03/2024", "2:00 pm", "4", "", "9"),
        ("13/03/2024", "10:00 pm", "6", "10.5", "14"),
    ]
    widths = [max(map(len, column)) + gap for column in zip(*rows, strict=True)]
    record = read("\n".join("".join(map(pad, row, widths)) for row in rows))
    assert (*record.speed, *record.gust, *record.hour) == (5.5, 10.5, 8, 14, 13, 22)


@pytest.mark.parametrize("names", ["Timestamp", "Date Time"])
def test_a_time_of_several_words_among_single_spaces(read, names):
    record = read(f"{names} Speed Gust\n2024-01-01 1:00 AM 5 8\n2024-01-01 1:00 PM 6 9\n")
    assert (*record.speed, *record.hour) == (5, 6, 1, 13)


def test_a_strong_wind_that_narrows_the_gap_before_it_is_kept(read):
    rows = (f"2024-03-13 {hour:02}:00 {hour:4.1f}" for hour in range(13))
    assert read("\n".join(["Local time        Spd", *rows])).speed.tolist() == [*range(13)]


@pytest.mark.parametrize("form", ["%d%m%Y", "%m%d%Y", "%Y%m%d"])
@pytest.mark.parametrize("saved", [str, int])  # a spreadsheet drops the first zero
def test_dates_with_no_separator(read, form, saved):
    days = pd.date_range("2019-01-01", "2020-12-31")
    record = read("Fecha,Hora,Speed\n" + "".join(f"{saved(f'{d:{form}}')},6,4\n" for d in days))
    assert (record.time == days + pd.Timedelta(hours=6)).all()


@pytest.mark.parametrize("last", ["Total,,,2208,2880,384", "Mean,,,11.5,15,4"])
def test_a_row_of_totals_does_not_change_the_times(read, last):
    stamps = pd.date_range("2024-03-13", periods=96, freq="30min")
    rows = "".join(f"{t.year},{t.month},{t.day},{t.hour},{t.minute},4\n" for t in stamps)
    assert (read(f"Year,Month,Day,Hour,Minute,Speed\n{rows}{last}\n").time == stamps).all()


def test_sunshine_with_its_unit_in_every_cell(read):
    record = read(hourly("time,Speed,Solar", "9 mph", ["0 w/m²", "512 W/m^2"]))
    assert record.irradiance[:2].tolist() == [0, 512]


def test_a_gust_goes_with_any_mean_of_its_own_anemometer(read):
    names = (
        "time,Wind Speed (m/s),Wind Gust (m/s),Max Daily Gust (m/s),Avg Wind Speed (10 mins) (m/s)"
    )
    record = read(hourly(names, 4, 8, 20, 5))
    assert (record.speed[0], record.gust[0]) == (5, 8)
    assert read(hourly("time,Speed 1,Speed 2,Speed 2 max", 4, 5, 8), column=2).gust is None


def test_commas_inside_the_names(read):
    record = read(hourly("time,Gust, km/h,Wind speed, km/h", 36, [18, 9]))
    assert (record.speed[:2].tolist(), record.gust[0]) == ([5, 2.5], 10)


@pytest.mark.parametrize(
    "text",
    [
        "Time,Speed,Dir\n,m/s,deg\n,40,40\n2024-01-01 00:00,5.5,100\n2024-01-01 01:00,6.5,110\n",
        "What,Speed\nHeight,40\na,5.5\nb,6.5\n",
        "Speed,Dir\nm/s,deg\n40,38\n5.5,100\n6.5,110\n",
        "Temp,Speed,Dir\n40,40,40\n9,5.5,100\n9,6.5,110\n",
        "Speed at 40 m,Dir\n0.1 m/s,deg\n55,100\n65,110\n",
    ],
)
def test_a_row_of_heights_or_units_is_not_data(read, text):
    record = read(text)
    assert (*record.speed, record.height) == pytest.approx((5.5, 6.5, 40))


def test_rows_are_not_repeats_when_their_time_was_not_understood(read):
    rows = [
        f"2024-03-{day},{hour} o'clock,{hour // 23}\n" for day in (13, 14) for hour in range(24)
    ]
    record = read("Date,Time,Speed\n" + "".join(rows))
    assert len(record) == 48 and "in 'Time' was not understood" in " ".join(record.warnings)
    record = read("Date,Speed\n" + "".join(f"{row[:10]},{row[-2:]}" for row in rows))
    said = " ".join(record.warnings)
    assert len(record) == 48 and "24 rows for each time" in said and "daily means" not in said


def test_am_and_pm_in_a_column_of_their_own(read):
    record = read("Date,Time,,Speed\n2024-03-13,12:00,AM,3\n2024-03-13,12:00,PM,3\n")
    assert record.hour.tolist() == [0, 12]


@pytest.mark.parametrize(("lost", "warned"), [(2, False), (4, True)])
def test_losing_more_than_a_few_rows_in_a_hundred_is_a_warning(read, lost, warned):
    record = read(hourly("time,speed (m/s)", [""] * lost + list(range(1, 25)) * 4))
    assert any("rows (4%) with no speed" in warning for warning in record.warnings) == warned


def test_a_calm_written_in_place_of_the_direction(read):
    assert read("speed,direction\n4,NE\n,Calm\n,\n3,W\n").speed.tolist() == [4, 0, 3]


def test_a_mean_above_its_gust_is_a_misreading(read):
    text = hourly("time,speed (m/s),gust (m/s)", [8, 9], [5, 6])
    with pytest.raises(OptionNeeded, match="above the gust .* in 96 of 96 rows"):
        read(text)
    assert read(text, column="speed").gust is None


def test_each_anemometer_has_its_own_gust_and_deviation(read):
    names = (
        "time,Spd40mNMax,Spd40mSMax,Spd20mMax,Spd40mS,Spd40mN,Spd20m,Spd40mNStd,Spd40mSStd,DirStd"
    )
    record = read(hourly(names, 9, 8, 7, [5, 4], 6, 3, 0.9, 0.8, 12))
    assert (record.speed[0], record.gust[0], record.speed_std[0]) == (5, 8, 0.8)


@pytest.mark.parametrize(
    "other",
    ["Indoor Temperature", "Temperatur Innen", "In Temp", "TemperatureIce10m", "Soil temp 10 m"]
    + ["PTemp_C", "Logger temperature", "Water Temp", "Temperatura interior", "Gearbox temp"]
    + ["Surface temperature", "Module temp", "Bin 3 temperature"],
)
def test_only_the_outdoor_air_gives_the_temperature(read, other):
    record = read(hourly(f"time,speed,{other},Temperature", [3, 4], 35, 10))
    assert (record.temperature_c[0], record.pressure) == (10, None)


@pytest.mark.parametrize("first", ["", -999, 3.3])
def test_the_next_column_is_tried_if_one_fails(read, first):
    record = read(hourly("time,speed (m/s),station pressure,BP_mbar", [3, 4], first, 770))
    assert record.pressure[0] == 77_000
    assert not any("pressure" in warning for warning in record.warnings)


@pytest.mark.parametrize("other", ["Direct Normal", "Wave direction", "Gust direction"])
def test_only_the_vane_gives_the_direction(read, other):
    record = read(f"speed,{other},Wind Dir (10s deg)\n3,100,27\n")
    assert record.direction_deg.tolist() == [270]


@pytest.mark.parametrize(
    "name", ["speed Ch10", "speed sensor 20", "speed 60 s mean", "speed 10min"]
)
def test_not_every_number_in_a_name_is_a_height(read, name):
    assert read(f"{name}\n3\n4\n").height is None


@pytest.mark.parametrize(
    ("header", "offset"),
    [
        ("Time (UTC-5),speed", -5),
        ('"Time, GMT-03:30",speed', -3.5),
        ("Time zone: UTC-5\ntime,speed", -5),
        ("All times are in UTC+05:45\ntime,speed", 5.75),
        ("time (Africa/Nairobi),speed", 3),
    ],
)
def test_the_files_own_clock_overrules_its_longitude(read, header, offset):
    text = hourly(f"Latitude: 0\nLongitude: 120\n{header}", [3, 4])
    record = read(text)
    assert (times(record)[0], record.utc_offset_hours) == ("2024-03-13T00:00", offset)
    assert read(text, utc_offset_hours=0).time[0] == HOURS[0] - round(60 * offset)


@pytest.mark.parametrize(
    "text",
    [
        "Gusts of 60 mph were seen\nspeed\n5\n6\n",
        "Units: English\nspeed\n5\n6\n",
        "speed,gust (km/h)\n5,9\n6,9\n",
        "speed,temperature (°F)\n5,60\n6,60\n",
        "speed\n" + "15\n22\n" * 6,
    ],
)
def test_a_hint_of_another_unit_is_a_question(read, text):
    with pytest.raises(OptionNeeded) as caught:
        read(text)
    assert caught.value.option == "unit" and "knots" in caught.value.choices
    assert read(text, unit="km/h").reading.unit == "km/h"


def test_a_form_can_answer_one_question_after_another(read):
    text = "Readings of 12 km/h or so\nwhen,a,b\n01/02/2024,1,36\n02/02/2024,2,18\n"
    answers, options = {"column": "b", "unit": "km/h", "day_first": False}, {}
    for _ in answers:
        with pytest.raises(OptionNeeded, match="^wind.csv: ") as caught:
            read(text, **options)
        error = caught.value
        assert answers[error.option] in error.choices and "--" not in error.question
        options[error.option] = answers[error.option]
    record = read(text, **options)
    assert (record.speed.tolist(), record.month.tolist()) == ([10, 5], [1, 2])


def test_a_small_table_above_the_main_one_is_passed_over(read):
    record = read(
        "time,wind speed (m/s),dir\n2024-03-13 00:00,20,1\n\n" + hourly("time,speed", [3, 4])
    )
    assert (len(record), record.mean_speed) == (96, 3.5)


@pytest.mark.parametrize(
    "names",
    ["U (m/s),V (m/s),W (m/s)", "eastward_wind,northward_wind,x", "uwnd,vwnd,x", "uas,vas,x"]
    + ["10m_u_component_of_wind,10m_v_component_of_wind,x"],
)
def test_components(read, names):
    record = read(hourly(f"time,{names}", [0, -3], [-2, -4], 0.1))
    assert record.speed[:2].tolist() == [2, 5]
    assert record.direction_deg[:2] == pytest.approx([0, 36.87], abs=0.01)


@pytest.mark.parametrize("names", ["u850,v850,x", "u,v,pressure_level"])
def test_components_aloft_are_refused(read, names):
    with pytest.raises(ValueError, match="pressure level"):
        read(hourly(f"time,{names}", 3, 4, 850))


SUN = np.maximum(900 * np.sin(np.pi * (np.arange(24) - 5.5) / 12), 0).round()


@pytest.mark.parametrize(
    ("name", "factor"),
    [("GHI", 1), ("Solar Radiation (W/m^2)", 1), ("SlrkW (kW/m²)", 0.001)]
    + [("Radiação global (kJ/m²)", 3.6), ("Globalstrahlung [J/cm2]", 0.36), ("G(h) Wh/m2", 1)],
)
def test_sunshine_in_any_unit(read, name, factor):
    others = "Clearsky GHI,DNI (W/m2),POA irradiance (W/m2),Shortwave out (W/m2)"
    record = read(hourly(f"time,speed (m/s),{others},{name}", [3, 4], 1, 2, 3, 4, factor * SUN))
    assert record.irradiance[:24] == pytest.approx(SUN)
    assert not any("sunshine" in warning for warning in record.warnings)


def test_empty_nights_are_dark_and_not_missing(read):
    record = read(hourly("time,speed,GHI (W/m2)", [3, 4], [value or "" for value in SUN]))
    assert record.irradiance[:24] == pytest.approx(SUN)


def test_what_cannot_be_sunshine_is_not_used(read):
    assert read(hourly("time,speed,solar (W/m2)", [3, 4], np.cumsum(SUN))).irradiance is None
    assert read(hourly("time,speed,Shortwave in\n,m/s,mV", [3, 4], SUN)).irradiance is None


def test_the_sun_betrays_a_wrong_clock_and_the_advice_mends_it(read):
    text = hourly("time,speed (m/s),GHI (W/m2)", [3, 4], np.roll(SUN, 6))
    assert any("--utc-offset -6" in warning for warning in read(text).warnings)
    record = read(text, utc_offset_hours=-6)
    assert record.hourly_mean(record.irradiance) == pytest.approx(SUN)


def test_a_dataframe_is_read_as_a_file_would_be():
    index = pd.date_range("2024-01-01", periods=3, freq="h", tz="America/Lima")
    frame = pd.DataFrame({"gust (km/h)": 50, "wind 6 m (km/h)": [18, np.nan, 9]}, index)
    for source in (frame, frame.reset_index(), frame["wind 6 m (km/h)"]):
        record = wl.read_wind(source, quiet=True)
        assert (record.speed.tolist(), record.height) == ([5, 2.5], 6)
        assert (record.hour.tolist(), record.utc_offset_hours) == ([0, 2], -5)
    with pytest.raises(OptionNeeded, match="^DataFrame: No column is named"):
        wl.read_wind(pd.DataFrame({"a": [1.5, 2], "b": [3, 4]}))
    with pytest.raises(ValueError, match=r"not a list.*WindRecord\(speeds\)"):
        wl.read_wind([3, 4])


@pytest.mark.parametrize(
    "text",
    [
        "Elevation: 1,624 m\nn,speed\n1,3.5\n",
        'speed,elevation\n3.5,"1,624"\n',
        "speed;altitude\n3,5;1.624\n",
        "speed;altitude (ft)\n3,5;5 328\n",
    ],
)
def test_an_elevation_with_a_mark_for_thousands(read, text):
    assert read(text).elevation == pytest.approx(1624, abs=0.1)


@pytest.mark.parametrize("note", ["Times are 5 hours behind UTC", "Export time 10:00 UTC"])
def test_not_every_mention_of_utc_names_the_clock(read, note):
    record = read(hourly(f"Latitude: 0\nLongitude: -75\n{note}\ntime,speed", [3, 4]))
    assert (record.time[0], record.utc_offset_hours) == (HOURS[0], None)
