// differs with: nullsafe
class Off {
    Object chain(String text) { return text?.trim(); } //~ error needs `--features nullsafe`
    Object fallback(String text) { return text ?: ""; } //~ error needs `--features nullsafe`
}
