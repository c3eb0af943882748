"""The voice path: an announcement becomes tones and speech, on a sound device or in a file."""
