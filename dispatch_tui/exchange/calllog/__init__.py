"""Reads any CAD's export of calls into plain frozen values."""

from dispatch_tui.exchange.calllog.logged import CallLog, LoggedCall, LoggedUnit, Skipped
from dispatch_tui.exchange.calllog.reader import read_call_log
from dispatch_tui.exchange.calllog.roles import Role

__all__ = ["CallLog", "LoggedCall", "LoggedUnit", "Role", "Skipped", "read_call_log"]
