fn main() {
    ablej_build::compose();
}
