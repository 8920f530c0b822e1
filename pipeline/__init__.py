"""From a catalogue file to a stored edition: read, recognise, repair, normalise, verify, validate, store."""
