@lombok.Data @lombok.experimental.FieldNameConstants @lombok.CustomLog
class Configured {
    final int fUnitPrice;
    boolean m_open;
    int unprefixed;

    @lombok.Builder static class Part { int fSize; }
}
