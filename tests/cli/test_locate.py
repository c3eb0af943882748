def test_each_line_gets_one_record_in_order(cli):
    result = cli("locate --profile allegany --json", b"37 tipple\r\n\n20 Drover St\n\xff\n")
    exact, *others = result.records("location")
    assert (result.status, exact["asked"], exact["box"]) == (0, "37 tipple", "01-01")
    assert exact["cross"] == ["Towpath Road", "Colliery Street"]
    assert [(r["match"], len(r["choices"])) for r in others] == [
        ("none", 0),
        ("several", 2),
        ("none", 0),
    ]


def test_without_json_it_says_why_it_is_in_doubt(cli):
    lines = cli("locate --profile allegany", b"12 Coliery St\n").out.splitlines()
    assert lines == [
        "12 Coliery St may be misspelled.",
        "  1. 12 Colliery Street, Cumberland, box 01-01",
    ]
