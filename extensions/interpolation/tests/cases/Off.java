// differs with: interpolation
class Off {
    String greet(String name) { return "Hello \{name.concat("!")}"; } //~ error needs `--features interpolation`
}
