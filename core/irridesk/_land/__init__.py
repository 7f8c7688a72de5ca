"""The field as it lies: its outline, its heights and its place on earth, from users' files."""
