"""Everything about addresses: their words, their parts, a county's street file, and look-up."""
