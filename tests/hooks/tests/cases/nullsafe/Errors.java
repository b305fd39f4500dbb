// features: nullsafe
class Errors {
    Object primitive(int n) { return n ?: "x"; } //~ error never null
    Object unknown(String text) { return text?.trin(); } //~ error `trin`
    Object unset() { String text; return text?.trim(); } //~ error `text` may not have a value
    void unhandled(java.io.Reader in) { in?.close(); } //~ error IOException
}
