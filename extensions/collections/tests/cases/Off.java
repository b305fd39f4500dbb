// differs with: collections
class Off {
    Object list = ["a", "b"]; //~ error needs `--features collections`
    Object map = ["a": "b"]; //~ error needs `--features collections`
}
