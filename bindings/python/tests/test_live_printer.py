"""The `live_printer` fixture, with python-escpos as the till."""

import socket

import pytest
from escpos.printer import Network

import tallyroll


@pytest.fixture
def till(live_printer):
    till = Network(live_printer.host, live_printer.port)
    yield till
    till.close()


def sell(till, item):
    till.textln(item)
    till.cut()


def test_wait_gives_each_job_once_and_in_order(live_printer, till):
    sell(till, "Tea")
    sell(till, "Cake")
    first, second = live_printer.wait(), live_printer.wait()
    assert (first.text.strip(), second.text.strip()) == ("Tea", "Cake")
    assert first.png == tallyroll.render(first.job).png
    assert live_printer.jobs() == [first, second]
    with pytest.raises(TimeoutError, match="no job ended"):
        live_printer.wait(0.05)


def test_a_job_waits_for_paper(live_printer, till):
    live_printer.set(paper="out")
    assert not till.is_online()
    sell(till, "Tea")
    with pytest.raises(TimeoutError, match="'paper': 'out'"):
        live_printer.wait(0.2)
    live_printer.set(paper="ok")
    assert "Tea" in live_printer.wait().text


def test_a_pulse_opens_the_drawer(live_printer, till):
    till.cashdraw(2)
    sell(till, "Cash")
    live_printer.wait()
    assert live_printer.sensors["drawer"] == "open"


@pytest.mark.live_printer(printer="generic-58", idle=0.1)
def test_a_mark_sets_the_printer_up(live_printer, till):
    till.textln("No cut")
    assert live_printer.wait().width == 384


def test_mistakes_are_exceptions(live_printer):
    with pytest.raises(tallyroll.TallyrollError, match="paper"):
        live_printer.set(paper="wet")
    with pytest.raises(tallyroll.TallyrollError, match="no printer is called"):
        tallyroll.LivePrinter(printer="nope")
    with pytest.raises(TypeError, match="listen"):
        tallyroll.LivePrinter(listen="9100")


def test_closing_frees_the_port():
    with tallyroll.LivePrinter() as printer:
        socket.create_connection((printer.host, printer.port)).close()
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection((printer.host, printer.port))
