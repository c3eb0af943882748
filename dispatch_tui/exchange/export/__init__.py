"""The record on its way out: calls, units' times, the journal, response times and NERIS."""
