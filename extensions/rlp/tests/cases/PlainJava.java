// features: rlp
// unchanged
class PlainJava {
    static int sign(int rlp) { return rlp < int.class.hashCode() || rlp < double[].class.hashCode() ? sign(rlp / 2) : 0; }
}
