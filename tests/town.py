"""A small county with a street file, for tests of taking a call. A test may replace any file."""

from dispatch_tui.counties.load import load_profile

FILES = {
    "profile.toml": 'name = "Test"\n',
    "departments.csv": "id,name\n1,Station 1\n2,Station 2\n3,Station 3\n",
    "units.csv": """id,name,type,department,reserve,cross_staffed
E9,Engine 9,engine,1,yes,
E1,Engine 1,engine,1,,
M1,Medic 1,medic,1,,
A1,Ambulance 1,ambulance,1,,E1
E2,Engine 2,engine,2,,
T2,Truck 2,truck,2,,
A2,Ambulance 2,ambulance,2,,
E3,Engine 3,engine,3,,
T3,Truck 3,truck,3,,
A3,Ambulance 3,ambulance,3,,
""",
    "boxes.csv": """box,town,due,due_ems
01,Ashby,1 2 3,
02,Ashby,2 1 3,3 2 1
03,City of Brook,3 2 1,
04,Quarry Road,3 1 2,
""",
    "streets.csv": """street,from,to,side,town,box,low_cross,high_cross,aliases
Main Street,1,99,,Ashby,01,Mill Lane,Second Street,
Main Street,200,299,,Ashby,02,Second Street,Dana Place;Dana Street,
Main Street,1,49,,City of Brook,03,,Fall Lane,
Second Street,2,98,even,Ashby,01,Main Street,,
Second Street,1,99,odd,Ashby,02,Main Street,,
Commonwealth Avenue,1,999,,Ashby,01,Mill Lane,,Comm Ave
Commonwealth Avenue,500,,,,02,,,
Dana Place,1,9,,Ashby,02,Main Street,,
Dana Street,1,99,,Ashby,02,Main Street,,
North Lee Street,1,99,,Ashby,01,,,
Porter Pk,1,20,,Ashby,01,,,
Fall Lane,1,99,,City of Brook,03,Main Street,Valley Road,
Valley Road,1,99,,City of Brook,03,Fall Lane,,
Quarry Road,1,99,,Quarry Road,04,,,
Town and Country Drive,1,99,,Ashby,01,,,
US Hwy 17,1,999,,Ashby,01,,,
E Street,1,99,,Ashby,01,,,
East Street,1,99,,Ashby,02,,,
""",
    "places.csv": "name,address,town\nAshby High School,40 Main Street,Ashby\n",
    "premises.csv": "address,town,note\n12 Comm Ave,Ashby,Oxygen in the home\n",
}


def write_town(folder, **changed):
    """A keyword is a file's name with `_` for its dot."""
    folder.mkdir(exist_ok=True)
    for name, text in (FILES | {k.replace("_", "."): v for k, v in changed.items()}).items():
        (folder / name).write_text(text, "utf-8")
    return folder


def town_profile(folder, **changed):
    return load_profile(str(write_town(folder, **changed)))
