"""Reads any CAD's export of calls into plain frozen values."""

from dispatch_tui.exchange.calllog.logged import CallLog, LoggedCall, LoggedUnit, SkippedRow
from dispatch_tui.exchange.calllog.reader import read_call_log
from dispatch_tui.exchange.calllog.roles import ColumnRole

__all__ = ["CallLog", "ColumnRole", "LoggedCall", "LoggedUnit", "SkippedRow", "read_call_log"]
