"""The main path in Firefox and in WebKit."""

import pytest

from tests.browser.other_browsers import firefox, webkit

BOX = "document.querySelector('.wl-box')"


@pytest.fixture
def tab(request, tmp_path):
    with request.param(tmp_path) as opened:
        yield opened


@pytest.mark.parametrize(  # an iPhone cannot open the book from a file
    ("tab", "way"), [(firefox, "file"), (firefox, "http"), (webkit, "http")], indirect=["tab"]
)
def test_answer_is_checked_and_kept(tab, live_site, host, way):
    name = "workbook/07-energy-conversion.html"
    url = (live_site / name).as_uri() if way == "file" else host.url(name)
    tab.go(url)
    tab.wait_for(f"({BOX}.querySelector('textarea').focus(), true)")
    tab.type("metered_kwh / rated_power / 2.16", shift_enter=True)
    said = f"{BOX}.querySelector('.wl-note').textContent"
    assert tab.wait_for(said) == "capacity_factor = 0.1883: right."
    tab.go(url)
    assert tab.wait_for(said) == "capacity_factor = 0.1883: right."

    tab.wait_for(f"(area = {BOX}.querySelector('textarea'), area.focus(), area.select(), true)")
    tab.type("if True:\nfrom scipy.special import gamma\nprint(gamma(5))", shift_enter=True)
    assert tab.wait_for(f"{BOX}.querySelector('.wl-printed, .wl-error').textContent") == "24.0"
