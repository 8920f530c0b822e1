"""What a catalogue's headers cannot tell."""
