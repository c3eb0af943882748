"""From a name or a folder to a Profile, or to every problem that it has."""

import hashlib
from dataclasses import replace

from dispatch_tui.audio.catalog import in_force
from dispatch_tui.counties.folders import BASE, find_folder, lineage
from dispatch_tui.counties.manual_files import read_manual
from dispatch_tui.counties.optional_tables import OptionalTable
from dispatch_tui.counties.problems import BrokenProfile, ProfileProblem
from dispatch_tui.counties.roster_files import RosterReader
from dispatch_tui.counties.run_card_file import run_cards
from dispatch_tui.counties.sound import SoundReader
from dispatch_tui.counties.street_cache import load_streets
from dispatch_tui.profile.profile import Profile


def load_profile(name: str) -> Profile:
    """Raises `BrokenProfile`, or plain `UnusableInput` if there is no such profile."""
    problems: list[ProfileProblem] = []
    folders = lineage(find_folder(name), problems)
    if folders[0].path != find_folder(BASE):
        raise BrokenProfile(problems)
    is_whole = not problems
    sounds = SoundReader(folders, problems)
    sound = sounds.read()
    reader = RosterReader(folders, problems, sounds.tone_columns)
    roster = reader.read()
    # With a file unread, the rest would seem to lack whatever that file holds.
    is_whole = is_whole and sounds.has_all_tones and reader.has_all_tables
    with in_force(sounds.catalogue):
        manual = read_manual(folders, roster, reader.columns, problems) if is_whole else None
    if problems or manual is None:
        raise BrokenProfile(problems)
    digest = hashlib.sha256()
    manual_files = (file.path for each in folders for file in each.files)
    for file in (*manual_files, *reader.files.values(), *sounds.files):
        digest.update(file.read_bytes())
    slips = reader.slips
    if cards := OptionalTable.find("runcards", folders, slips):
        roster = replace(roster, run_cards=run_cards(cards, roster, manual))
        digest.update(repr(sorted(roster.run_cards.items())).encode())
    streets, streets_digest = load_streets(folders, slips)
    digest.update(streets_digest.encode())
    own = folders[-1]
    is_sample = any(
        each.is_bundled and reader.files["units"].parent == each.path for each in folders
    )
    source = own.path.name if own.is_bundled else str(own.path)
    fingerprint, told = digest.hexdigest()[:16], tuple(map(str, sorted(slips)))
    return Profile(source, fingerprint, manual, roster, is_sample, sound, streets, told)
