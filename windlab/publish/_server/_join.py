"""How learners find the server: its addresses, and their QR codes."""

import io
import ipaddress
import re
import socket
import sys
from html import escape
from pathlib import Path
from string import Template

import psutil
import segno

LOOPBACK = "127.0.0.1"
_NOT_THE_ROOM = re.compile(r"docker|br-|veth|virbr|vmnet|vmware|virtualbox|u?tun|tailscale", re.I)
_PAGE = Path(__file__).with_name("join.html")


def room_addresses() -> list[str]:
    """This computer's addresses on the networks that it has joined, the likeliest first."""
    state = psutil.net_if_stats()
    found = [
        (bool(_NOT_THE_ROOM.search(name)), address.is_link_local, not address.is_private, address)
        for name, entries in psutil.net_if_addrs().items()
        for entry in entries
        if entry.family == socket.AF_INET and name in state and state[name].isup
        if not (address := ipaddress.IPv4Address(entry.address)).is_loopback
    ]
    return [str(row[-1]) for row in sorted(found)]


def page(urls: list[str], in_room: bool, hands_out: bool) -> str:
    """The page for the projector."""
    advice = "Join the classroom's Wi-Fi, then point your camera at the code or type the address."
    if not in_room:
        advice = "Only this computer can open the book. To share it, start again with --room."
    elif len(urls) > 1:
        advice += " If one does not open, try the next."
    if hands_out:
        urls = [f"{url}copy" for url in urls]
        advice += " Your own notebook is in the list there."
    codes = "".join(
        f"<figure>{segno.make_qr(url).svg_inline(omitsize=True, light='#fff', title='QR code')}"
        f'<figcaption><a href="{escape(url)}">{escape(url)}</a></figcaption></figure>'
        for url in urls
    )
    page = Template(_PAGE.read_text(encoding="utf-8"))
    return page.substitute(advice=advice, codes=codes, size=58 if len(urls) == 1 else 40)


def terminal_code(url: str) -> str:
    """The code in block letters, or nothing for a console that lacks them."""
    text = io.StringIO()
    segno.make_qr(url).terminal(text, border=2, compact=True)
    try:
        text.getvalue().encode(sys.stdout.encoding or "ascii")
    except UnicodeError:
        return ""
    return text.getvalue()
