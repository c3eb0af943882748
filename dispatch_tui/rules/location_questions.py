"""What to ask the dispatcher about a call's location, and what each answer would change."""

from dataclasses import dataclass

from dispatch_tui.addresses.keys import building_key
from dispatch_tui.addresses.locator import MOST_CHOICES
from dispatch_tui.addresses.matches import AddressDoubt, AddressMatch, KnownAddress
from dispatch_tui.addresses.parts import only_narrows
from dispatch_tui.addresses.towns import same_town
from dispatch_tui.model.question import AnswerChoice, CallQuestion
from dispatch_tui.profile.profile import Profile

_OF_ANOTHER_STREET = (AddressDoubt.MISSPELLED, AddressDoubt.INCOMPLETE)
"""With one of these, the street that was typed may be one that the file lacks."""
_BORNE_OUT_BY_A_BOX = (AddressDoubt.IN_A_GAP, AddressDoubt.EXTRA_WORDS, AddressDoubt.SEVERAL)


@dataclass(frozen=True, slots=True)
class LocationDoubt:
    profile: Profile
    address: str
    town: str
    box: str
    """Like the address and the town, it is as typed."""
    match: AddressMatch

    def question(self, *, has_box: bool, is_confirmed: bool) -> CallQuestion | None:
        """`is_confirmed`: the dispatcher has seen the doubt, and has answered it with a box."""
        roster, found = self.profile.roster, self.match.found
        if self.box and not roster.box(self.box):
            return self._of_box(f"Box {self.box} is no longer in the county.")
        if self.box and found and found.box.casefold() not in ("", self.box.casefold()):
            return self._of_box(f"The street file has {self.address} outside box {self.box}.")
        if self.match.choices and not (self.box and (is_confirmed or self._box_settles_it())):
            return self._of_address()
        if has_box or len(roster.boxes) < 2:
            return None
        if found and found.box:
            return CallQuestion(f"The street file gives box {found.box}, which the county lacks.")
        return self._of_town()

    def _box_settles_it(self) -> bool:
        is_in_box = [each.box.casefold() == self.box.casefold() for each in self.match.choices]
        if self.match.doubt in _OF_ANOTHER_STREET:
            return not is_in_box[0]
        return self.match.doubt in _BORNE_OUT_BY_A_BOX and is_in_box.count(True) == 1

    def _of_box(self, text: str) -> CallQuestion:
        found = self.match.found
        if not (found and self.profile.roster.box(found.box)):
            return CallQuestion(text)
        return CallQuestion(text, (AnswerChoice(found.label, {"box": found.box}),), is_clear=True)

    def _of_address(self) -> CallQuestion:
        where = ", ".join(filter(None, (self.address, self.town)))
        choices = [AnswerChoice(known.label, self._fields(known)) for known in self.match.choices]
        is_clear = self.match.is_clear and bool(choices[0].fields)
        text = f"{where} {self.match.doubt}."
        return CallQuestion(text, tuple(choice for choice in choices if choice.fields), is_clear)

    def _fields(self, known: KnownAddress) -> dict[str, str]:
        """As few as will do, since a field that is typed no longer follows the address."""
        twins = [e for e in self.match.choices if e.address == known.address and e is not known]
        is_one_town = [each for each in twins if each.town == known.town]
        is_note = not only_narrows(known.rest)
        zip = known.zip if any(each.zip != known.zip for each in is_one_town) else ""
        words = (known.place or known.address, "" if is_note else known.rest, zip)
        address = " ".join(filter(None, words))
        fields = {}
        if building_key(address) != building_key(self.address) or is_note or zip:
            fields["address"] = address
        if known.town and known.town != self.town and (self.town or len(twins) > len(is_one_town)):
            fields["town"] = known.town
        box = self.profile.roster.box(known.box)
        if box and box.id != self.box and (self.box or is_one_town or not known.is_listed):
            fields["box"] = box.id
            fields |= {} if same_town(box.town, known.town) else {"town": known.town}
        return fields | ({"note": known.rest.strip(" ,")} if is_note else {})

    def _of_town(self) -> CallQuestion:
        towns, boxes = self.profile.locator.towns, self.profile.roster.boxes.values()
        town = self.town or (self.match.found.town if self.match.found else "")
        named = towns.named(town) if town or len(towns.all) > 1 else towns.all
        if len(named) == 1:
            own = [box.id for box in boxes if box.town and same_town(box.town, named[0])]
            choices = tuple(AnswerChoice(f"box {id}", {"box": id}) for id in own[:MOST_CHOICES])
            return CallQuestion(f"{self.address} needs a box in {named[0]}.", choices)
        near = named or towns.near(town)
        offered = near or (towns.all if len(towns.all) <= MOST_CHOICES else [])
        choices = tuple(AnswerChoice(name, {"town": name}) for name in offered[:MOST_CHOICES])
        if town:
            text = f"{town} is more than one town." if named else f"No town {town}."
        else:
            text = f"{self.address} needs a town or a box."
        return CallQuestion(text, choices, is_clear=len(near) == 1)
