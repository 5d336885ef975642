import pytest

from tests.records.conftest import times

HEAD = "NUM_POSTE;NOM_USUEL;LAT;LON;ALTI;AAAAMMJJHH;FF;QFF;DD;FXY;FXI;FF2;T;U;PMER;PSTAT;VV;GLO\n"


def rows(station, longitude):
    return "".join(
        f"{station};ESSAI;42.1;{longitude};900;20210611{hour};{hour - 6};1;200;7;9;;15;80;"
        f"1013;910;20000;{hour * 18}\n"
        for hour in (10, 11)
    )


def test_the_hourly_file(read):
    record = read(HEAD + rows("20004002", 9.1))
    assert (*record.speed, record.gust[0], record.pressure[0]) == (4, 5, 9, 91_000)
    assert (record.height, record.elevation, record.temperature_c[0]) == (10, 900, 15)
    assert times(record)[0] == "2021-06-11T11:00" and "every height" not in str(record.reading)
    assert record.irradiance[0] == pytest.approx(550)  # 198 J/cm² in the hour up to the next row


def test_overseas_times_are_already_local(read):
    assert times(read(HEAD + rows("97418110", 55.5)))[0] == "2021-06-11T10:00"


def test_the_daily_file(read):
    head = "NUM_POSTE;AAAAMMJJ;TM;FFM;FXI\n"
    assert read(head + "1;20210611;15;4.5;12\n1;20210612;15;3;9\n").speed.tolist() == [4.5, 3]


def test_the_stations_of_a_department_are_not_mixed(read):
    with pytest.raises(ValueError, match="2 places"):
        read(HEAD + rows("20004002", 9.1) + rows("20004003", 9.1).replace(";1;200", ".5;1;200"))
